#include "listing/listing.h"

#include "listing/print.h"

enum { COMMENT_COLUMN = 40, BYTES_PER_LINE = 16, BYTES_IN_COMMENT = 10, INDENT = 4 };
enum { DEEPEST_INDENT = (VFD_MACRO_SLOTS + 2) * INDENT };

struct lister {
	char *out;
	const char *line; /* where it would start if it held no colour codes */
	struct vfd_listing_style style;
};

static void list_record(const struct vfd_record *record, void *context);

static inline void tint(struct lister *lister, const char *code)
{
	if (lister->style.colour) {
		lister->out = vfd_print_string(lister->out, code);
		lister->line += strlen(code);
	}
}

static inline void begin_line(struct lister *lister, const char *word, int indent, bool trouble)
{
	lister->line = lister->out;
	memset(lister->out, ' ', DEEPEST_INDENT);
	lister->out += lister->style.depth * INDENT + indent;
	tint(lister, trouble ? "\033[1;31m" : "\033[1;36m");
	lister->out = vfd_print_string(lister->out, word);
	tint(lister, "\033[m");
}

static void begin_comment(struct lister *lister)
{
	const ptrdiff_t used = lister->out - lister->line;

	memset(lister->out, ' ', COMMENT_COLUMN);
	lister->out += VFD_MAX(COMMENT_COLUMN - used, 2);
	tint(lister, "\033[2m");
	lister->out = VFD_PRINT_LITERAL(lister->out, "# ");
}

static void end_line(struct lister *lister)
{
	tint(lister, "\033[m");
	*lister->out++ = '\n';
}

static char *print_params(char *out, const struct vfd_record *record)
{
	for (const struct vfd_field *field = vfd_record_spec(record)->fields; field->name;
	     field++) {
		const int value = vfd_field_get(field, &record->command);

		if (field->style == VFD_FIELD_SPARE && !value)
			continue;
		memcpy(out, field->label, sizeof(field->label));
		out += field->label_size;
		if (field->words)
			out = vfd_print_string(out, field->words[value]);
		else if (field->style == VFD_FIELD_PLAIN)
			out = vfd_print_decimal(out, (uint64_t)value);
		else
			out = vfd_print_hex(VFD_PRINT_LITERAL(out, "0x"), (unsigned)value);
	}
	return out;
}

static char *print_text(char *out, const struct vfd_record *record)
{
	size_t i = 0;

	out = VFD_PRINT_LITERAL(out, " \"");
	for (uint8_t c; i < record->data_size && (c = record->data[i]) >= ' ' && c <= '~' &&
			c != '"' && c != '\\';
	     i++)
		*out++ = (char)c;
	/* The rest without branches: in a dump of noise they could not be predicted. */
	for (; i < record->data_size; i++) {
		const uint8_t c = record->data[i];
		const bool plain = (uint8_t)(c - ' ') < 0x7F - ' ';
		const bool quoted = (c == '"') | (c == '\\');
		const char first[] = { '\\', (char)c }, second[] = { 'x', (char)c };

		out[0] = first[plain & !quoted];
		out[1] = second[quoted];
		vfd_print_hex(out + 2, c);
		out += 4 - 3 * plain + quoted;
	}
	*out++ = '"';
	return out;
}

static char *print_meaning(char *out, const struct vfd_record *record)
{
	return record->command.op == VFD_OP_TEXT ? print_text(out, record)
						 : print_params(out, record);
}

/* The offset, the first bytes and the busy time. */
static void put_facts(struct lister *lister, const struct vfd_record *record)
{
	const size_t shown = VFD_MIN(record->wire_size, BYTES_IN_COMMENT);
	int shift = 16;

	begin_comment(lister);

	char *out = VFD_PRINT_LITERAL(lister->out, "0x");

	while (shift < 56 && record->offset >> (shift + 8))
		shift += 8;
	for (; shift >= 0; shift -= 8)
		out = vfd_print_hex(out, (unsigned)(record->offset >> shift));
	*out++ = ' ';
	out = vfd_print_bytes(out, record->wire, shown);
	if (shown < record->wire_size)
		out = vfd_print_decimal(VFD_PRINT_LITERAL(out, " +"), record->wire_size - shown);
	out = vfd_print_decimal(VFD_PRINT_LITERAL(out, "  "), record->busy_us);
	out = VFD_PRINT_LITERAL(out, " us");
	if (record->overruns.count)
		out = VFD_PRINT_LITERAL(out, "  OVERRUN");
	lister->out = out;
}

static void list_bytes(struct lister *lister, const char *word, int indent, const uint8_t *bytes,
		       size_t size)
{
	for (size_t i = 0; i < size; i += BYTES_PER_LINE) {
		begin_line(lister, word, indent, false);
		lister->out =
			vfd_print_bytes(lister->out, bytes + i, VFD_MIN(size - i, BYTES_PER_LINE));
		*lister->out++ = '\n';
	}
}

/* Whether the assembler, given the command by name, would spell it as the stream does. */
static bool can_be_named(const struct vfd_record *record)
{
	const enum vfd_op op = record->command.op;
	const enum vfd_payload payload = vfd_record_spec(record)->payload;

	if (op == VFD_OP_UNKNOWN || record->odd_spelling ||
	    !vfd_model_has(record->scanner->model, op))
		return false;
	if (record->cut_short && (payload != VFD_PAYLOAD_AREA || record->scanner->hex_pending))
		return false;
	if (op == VFD_OP_MACRO_DEFINE && record->scanner->stored)
		return false;
	if (payload >= VFD_PAYLOAD_AREA)
		return record->hex_forms == 0;
	return record->hex_forms <= 1 || record->hex_forms == record->values;
}

static void explain_raw(struct lister *lister, const struct vfd_record *record)
{
	put_facts(lister, record);
	if (record->command.op != VFD_OP_UNKNOWN) {
		lister->out = VFD_PRINT_LITERAL(lister->out, "  ");
		lister->out = vfd_print_string(lister->out, vfd_record_name(record));
		if (!record->payload_index)
			lister->out = print_meaning(lister->out, record);
	} else if (!record->cut_short) {
		lister->out = VFD_PRINT_LITERAL(lister->out, "  unknown");
	}
	if (record->cut_short)
		lister->out = VFD_PRINT_LITERAL(lister->out, "  truncated");
}

static void list_raw(struct lister *lister, const struct vfd_record *record)
{
	const size_t first = VFD_MIN(record->wire_size, BYTES_PER_LINE);

	begin_line(lister, "raw", 0, true);
	lister->out = vfd_print_bytes(lister->out, record->wire, first);
	if (!lister->style.bare)
		explain_raw(lister, record);
	end_line(lister);
	list_bytes(lister, "raw", 0, record->wire + first, record->wire_size - first);
}

__attribute__((flatten)) static void list_header(struct lister *lister,
						 const struct vfd_record *record)
{
	begin_line(lister, vfd_record_spec(record)->name, 0, false);
	lister->out = print_meaning(lister->out, record);
	if (record->hex_forms && record->hex_forms == record->values)
		lister->out = VFD_PRINT_LITERAL(lister->out, " hex=all");
	else if (record->hex_forms)
		lister->out = vfd_print_decimal(VFD_PRINT_LITERAL(lister->out, " hex="),
						record->last_hex);
	if (!lister->style.bare)
		put_facts(lister, record);
	end_line(lister);
}

static void list_unfinished(struct lister *lister, const struct vfd_record *record)
{
	begin_line(lister, "unfinished", INDENT, true);
	if (!lister->style.bare) {
		begin_comment(lister);
		lister->out = VFD_PRINT_LITERAL(lister->out, "truncated, bytes missing: ");
		lister->out = vfd_print_decimal(lister->out, record->scanner->payload_left);
	}
	end_line(lister);
}

static void list_record(const struct vfd_record *record, void *context)
{
	struct lister *lister = context;

	if (!can_be_named(record)) {
		list_raw(lister, record);
		return;
	}
	if (!record->payload_index)
		list_header(lister, record);
	if (record->command.op == VFD_OP_MACRO_DEFINE) {
		lister->style.depth++;
		vfd_record_parse_body(record, list_record, lister, NULL);
		lister->style.depth--;
		begin_line(lister, "end", 0, false);
		*lister->out++ = '\n';
	} else if (vfd_record_spec(record)->payload == VFD_PAYLOAD_STRING) {
		begin_line(lister, "data", INDENT, false);
		lister->out = print_text(lister->out, record);
		*lister->out++ = '\n';
	} else if (record->command.op != VFD_OP_TEXT && !lister->style.without_data) {
		list_bytes(lister, "data", INDENT, record->data, record->data_size);
	}
	if (record->cut_short)
		list_unfinished(lister, record);
}

char *vfd_listing_write(const struct vfd_record *record, struct vfd_listing_style style, char *out)
{
	struct lister lister = { .out = out, .line = out, .style = style };

	list_record(record, &lister);
	return lister.out;
}
