#include "listing/statement.h"

#include <string.h>

#include "base/value.h"

#define BLANKS " \t\r"
#define WORD_ENDS BLANKS "\n#\""
#define DIRECTIVES VFD_WORDS("data", "end", "unfinished")

enum { WORD_MAX = 64 };

struct reader {
	const char *line, *at;
	struct vfd_statement *statement;
	struct vfd_error *error;
};

/* Steps to the next token and notes its column. Returns false at the end of the statement. */
static bool more(struct reader *reader)
{
	reader->at += strspn(reader->at, BLANKS);
	if (!*reader->at || *reader->at == '\n' || *reader->at == '#')
		return false;
	reader->statement->column = (int)(reader->at - reader->line) + 1;
	return true;
}

static void take_word(struct reader *reader, char word[WORD_MAX])
{
	const size_t size = VFD_MAX(strcspn(reader->at, WORD_ENDS), 1);
	const size_t kept = VFD_MIN(size, WORD_MAX - 1);

	memcpy(word, reader->at, kept);
	word[kept] = '\0';
	reader->at += size;
}

/* Returns what follows the first word of name, if text starts with that word. */
static const char *match_first_word(const char *name, const char *text)
{
	const size_t size = strcspn(text, WORD_ENDS);

	if (!name || strncmp(name, text, size) != 0 || (name[size] && name[size] != ' '))
		return NULL;
	return name + size + (name[size] == ' ');
}

bool vfd_statement_begins(const char *text)
{
	text += strspn(text, BLANKS);
	for (int op = 0; op < VFD_OP_COUNT; op++)
		if (match_first_word(vfd_op_name((enum vfd_op)op), text))
			return true;
	for (const char *const *word = DIRECTIVES; *word; word++)
		if (match_first_word(*word, text))
			return true;
	return false;
}

static bool read_name(struct reader *reader, const char *first)
{
	const char *variants[VFD_OP_COUNT + 1] = { NULL };
	enum vfd_op ops[VFD_OP_COUNT];
	char second[WORD_MAX] = "";
	int count = 0, index = 0;

	for (int op = 0; op < VFD_OP_COUNT; op++) {
		variants[count] = match_first_word(vfd_op_name((enum vfd_op)op), first);
		if (variants[count])
			ops[count++] = (enum vfd_op)op;
	}
	if (!count)
		return vfd_fail(
			reader->error, VFD_BAD_INPUT,
			"'%s' is not a command: vfd-stream(5) lists them, and bytes go after raw",
			first);
	if (*variants[0]) {
		if (more(reader))
			take_word(reader, second);
		if (!vfd_parse_word(first, second, variants, &index, reader->error))
			return false;
	}
	reader->statement->command.op = ops[index];
	return true;
}

static bool add_byte(struct reader *reader, int byte)
{
	struct vfd_statement *statement = reader->statement;

	if (statement->size == VFD_STATEMENT_BYTES)
		return vfd_fail(reader->error, VFD_BAD_INPUT,
				"a line holds at most %d bytes: split it", VFD_STATEMENT_BYTES);
	statement->bytes[statement->size++] = (uint8_t)byte;
	return true;
}

static bool read_string(struct reader *reader)
{
	for (reader->at++; *reader->at != '"';) {
		const int column = (int)(reader->at - reader->line) + 1;
		int byte = (uint8_t)*reader->at++;

		if (!byte || byte == '\n')
			return vfd_fail(reader->error, VFD_BAD_INPUT,
					"the string has no closing \"");
		if (byte > 0x7F || (byte == '\\' && (byte = vfd_parse_escape(&reader->at)) < 0)) {
			reader->statement->column = column;
			return vfd_fail(reader->error, VFD_BAD_INPUT,
					"a string holds ASCII, and \\xNN for other ROM codes; "
					"vfd-text takes any text");
		}
		if (!add_byte(reader, byte))
			return false;
	}
	reader->at++;
	return true;
}

static bool read_hex_byte(struct reader *reader, const char *word)
{
	const int byte = vfd_hex_pair(word);

	if (byte < 0 || word[2])
		return vfd_fail(reader->error, VFD_BAD_INPUT,
				"'%s' is not a byte: write two hex digits, or a \"string\"", word);
	return add_byte(reader, byte);
}

static bool read_hex_choice(struct reader *reader, const char *value)
{
	reader->statement->hex = VFD_HEX_ALL;
	return strcmp(value, "all") == 0 || vfd_parse_int("hex", value, 1, VFD_STATEMENT_BYTES,
							  &reader->statement->hex, reader->error);
}

static bool read_bytes(struct reader *reader)
{
	const bool is_text = reader->statement->command.op == VFD_OP_TEXT;
	char word[WORD_MAX];
	bool ok = true;

	while (ok && more(reader)) {
		if (*reader->at == '"') {
			ok = read_string(reader);
			continue;
		}
		take_word(reader, word);
		ok = is_text && strncmp(word, "hex=", 4) == 0 ? read_hex_choice(reader, word + 4)
							      : read_hex_byte(reader, word);
	}
	return ok;
}

static bool refuse_param(struct reader *reader, const struct vfd_spec *spec, const char *word)
{
	char list[200] = "";

	for (const struct vfd_field *field = spec->fields; field->name; field++)
		if (field->style != VFD_FIELD_SPARE)
			vfd_append(list, sizeof(list), " %s=", field->name);
	return vfd_fail(reader->error, VFD_BAD_INPUT, "'%s' does not take '%s': it takes%s%s",
			spec->name, word, *list ? list : " no parameters",
			spec->payload ? ", and its bytes on data lines" : "");
}

/* A choice that is left out is its first word, but a setting for the EEPROM is never guessed. */
static bool is_required(const struct vfd_spec *spec, const struct vfd_field *field)
{
	return field->style != VFD_FIELD_SPARE &&
	       (!field->words || spec->traits & VFD_WRITES_EEPROM);
}

static bool read_params(struct reader *reader, const struct vfd_spec *spec, int name_column)
{
	bool given[VFD_MAX_FIELDS + 1] = { false };
	ptrdiff_t next = 0;
	char word[WORD_MAX];

	while (more(reader)) {
		take_word(reader, word);

		char *equals = strchr(word, '=');

		if (equals)
			*equals = '\0';
		if (equals && strcmp(word, "hex") == 0) {
			if (!read_hex_choice(reader, equals + 1))
				return false;
			continue;
		}

		const struct vfd_field *field =
			equals ? vfd_field_find(spec, word) : &spec->fields[next];

		if (equals ? !field : !field->name)
			return refuse_param(reader, spec, word);
		if (given[field - spec->fields])
			return vfd_fail(reader->error, VFD_BAD_INPUT, "%s is given twice",
					field->name);
		if (!vfd_field_parse(field, equals ? equals + 1 : word, &reader->statement->command,
				     reader->error))
			return false;
		given[field - spec->fields] = true;
		next = field - spec->fields + 1;
	}
	reader->statement->column = name_column;
	for (const struct vfd_field *field = spec->fields; field->name; field++)
		if (!given[field - spec->fields] && is_required(spec, field))
			return vfd_fail(reader->error, VFD_BAD_INPUT, "'%s' needs %s=", spec->name,
					field->name);
	return true;
}

bool vfd_statement_read(struct vfd_statement *statement, const struct vfd_model *model,
			const char *line, struct vfd_error *error)
{
	struct reader reader = { line, line, statement, error };
	char word[WORD_MAX];
	int directive;

	statement->kind = VFD_STATEMENT_EMPTY;
	statement->command = (struct vfd_command){ VFD_OP_UNKNOWN, { 0 } };
	statement->hex = 0;
	statement->size = 0;
	if (!more(&reader))
		return true;
	take_word(&reader, word);
	for (directive = 0; DIRECTIVES[directive]; directive++)
		if (strcmp(word, DIRECTIVES[directive]) == 0)
			break;
	statement->kind = (enum vfd_statement_kind)directive;
	if (statement->kind == VFD_STATEMENT_DATA)
		return read_bytes(&reader);
	if (statement->kind != VFD_STATEMENT_COMMAND)
		return !more(&reader) ||
		       vfd_fail(error, VFD_BAD_INPUT, "'%s' stands alone on its line", word);
	const int column = statement->column;

	if (!read_name(&reader, word))
		return false;
	statement->column = column;
	if (statement->command.op == VFD_OP_COMMS)
		statement->command.op = vfd_model_comms_op(model);
	if (!vfd_model_require(model, statement->command.op, error))
		return false;
	if (vfd_op_has(statement->command.op, VFD_IS_RUN))
		return read_bytes(&reader);
	return read_params(&reader, vfd_model_spec(model, statement->command.op), column);
}
