/*
 * The tokens of typed bytes: numbers, strings, brackets and comments. In a trial they go to the
 * survey, and after it they are read in the style that it found.
 */
#include <stdlib.h>
#include <string.h>

#include "dump/dump.h"

#define WORD_ENDS SEPARATORS "{}[]()/#\"'\xC2\xE2"

enum { DEPTH_MAX = 1000 };

/* Each opening quote, and its closing one. Word processors mix up the curly ones. */
static const char *const quotes[][2] = {
	{ "\"", "\"" }, { "'", "'" }, { "‘", "’" },       { "’", "’" },       { "“", "”" },
	{ "”", "”" },   { "`", "'" }, { "\x91", "\x92" }, { "\x93", "\x94" },
};

/* Up to the closing quote; with "", to the end of the line. */
static bool take_string(struct dump *dump, const char **at, const char *closing,
			struct vfd_error *error)
{
	while (*closing ? !skip(at, closing) : **at != '\0') {
		const char *next = *at + 1;
		int byte = (uint8_t)(*at)[0];

		if (!byte)
			return vfd_fail(error, VFD_BAD_INPUT, "the string has no closing quote");
		if (byte > 0x7F)
			return vfd_fail(error, VFD_BAD_INPUT,
					"a string holds ASCII, and \\xNN for other ROM codes");
		if (byte == '\\')
			byte = vfd_parse_escape(&next);
		if (byte < 0)
			return vfd_fail(error, VFD_BAD_INPUT,
					"unknown escape: write \\xNN, or \\\\");
		hex_emit(dump, (uint8_t)byte);
		*at = next;
	}
	return true;
}

/* The string of bytes.fromhex('1b 43'), or one of ['0x1b', '0x43']. */
static bool take_hex_string(struct dump *dump, const char **at, struct vfd_error *error)
{
	const char quote[] = { **at, '\0' };

	++*at;

	const bool prefixed = SKIP_ANY(at, "0x", "0X");

	if (prefixed && vfd_hex_digit(**at) >= 0 && (*at)[1] == *quote) {
		hex_emit(dump, (uint8_t)vfd_hex_digit(**at));
		++*at;
	}
	for (*at += strspn(*at, " "); vfd_hex_pair(*at) >= 0; *at += 2 + strspn(*at + 2, " "))
		hex_emit(dump, (uint8_t)vfd_hex_pair(*at));
	return skip(at, quote) ||
	       vfd_fail(error, VFD_BAD_INPUT, "this string is not hex, as those above are");
}

/* Whether the string at that quote is one byte in hex, as '0x1b' and '1b' are. */
static bool is_byte_in_quotes(const char *quote)
{
	const char *c = quote + 1;
	const bool prefixed = SKIP_ANY(&c, "0x", "0X");
	const size_t digits = strspn(c, HEX_DIGITS);

	return c[digits] == *quote && (digits == 2 || (digits == 1 && prefixed));
}

static void open_bracket(struct dump *dump, const char *bracket)
{
	struct typed_state *typed = &dump->hex.typed;

	if (!typed->depth)
		typed->array_start = dump->hex.size;
	typed->depth = VFD_MIN(typed->depth + 1, DEPTH_MAX);
	typed->in_list |= *bracket == '[' || (*bracket == '(' && strchr(bracket, ','));
	typed->survey.has_array = true;
}

static void close_bracket(struct dump *dump)
{
	struct typed_state *typed = &dump->hex.typed;
	const uint64_t size = dump->hex.size - typed->array_start;

	typed->depth--;
	if (typed->depth || !typed->declared_size)
		return;
	if (!typed->of_pointers && (!size || size % typed->declared_size))
		hex_doubt(dump,
			  "an array does not list as many bytes as it is declared with, and only "
			  "those listed were read: write out the 0s that C would add");
	typed->declared_size = 0;
}

/* Rust's [0x20; 16]. */
static bool is_repeat(const char *c)
{
	if (*c != '[')
		return false;
	c += 1 + strcspn(c + 1, ";,[]\"/");
	if (*c != ';')
		return false;
	c = after_blanks(c + 1);

	const size_t digits = strspn(c, DIGITS);

	return digits && *after_blanks(c + digits) == ']';
}

static bool take_word(struct dump *dump, const char *line, const char **at, struct vfd_error *error)
{
	struct typed_state *typed = &dump->hex.typed;
	const struct number number = number_parse(*at, VFD_MAX(strcspn(*at, WORD_ENDS), 1));

	if (dump->hex.is_trial && number.notation != NOTATION_NONE) {
		if (!typed->depth)
			survey_number(&typed->survey, line, &number);
	} else if (!number_take(dump, &number, error)) {
		return false;
	}
	*at += number.size;
	return true;
}

/* The datasheets join bytes with +, and Python joins strings. In an array it is a sum. */
static bool take_plus(const struct typed_state *typed, const char **at, struct vfd_error *error)
{
	const char *next = after_blanks(*at + 1);
	const size_t size = strcspn(next, WORD_ENDS);
	const bool is_sign = next == *at + 1;

	if (typed->depth && !is_sign && *next >= '0' && *next <= '9' &&
	    number_parse(next, size).notation != NOTATION_HEX)
		return vfd_fail(error, VFD_BAD_INPUT, "a sum is not worked out: write its value");
	*at = next;
	return true;
}

/* A call of Python's, up to its bracket. */
static bool take_call(struct dump *dump, const char **at, bool from_hex, struct vfd_error *error)
{
	open_bracket(dump, *at - 1);
	if (from_hex && (**at == '\'' || **at == '"'))
		return take_hex_string(dump, at, error);
	/* bytes(5) is five zeros, so only a list or a string may follow. */
	return (!from_hex && strchr("b[()", **at)) ||
	       vfd_fail(error, VFD_BAD_INPUT, "only b'...' or a list can be read here");
}

static bool take_token(struct dump *dump, const char *line, const char **at,
		       struct vfd_error *error)
{
	struct typed_state *typed = &dump->hex.typed;
	const char *start = *at;

	if (*start >= '0' && *start <= '9')
		return take_word(dump, line, at, error);
	if (SKIP_ANY(at, "bytes.fromhex(", "bytearray.fromhex("))
		return take_call(dump, at, true, error);
	if (SKIP_ANY(at, "bytearray(", "bytes("))
		return take_call(dump, at, false, error);
	if (typed->style.hex_strings && (*start == '\'' || *start == '"'))
		return take_hex_string(dump, at, error);
	/* Python's b'...' and the shell's $'...'. */
	if ((*start == 'b' || *start == '$') && (start[1] == '"' || start[1] == '\''))
		++*at;
	for (size_t i = 0; i < VFD_COUNT(quotes); i++) {
		if (!skip(at, quotes[i][0]))
			continue;
		typed->survey.strings += dump->hex.is_trial;
		typed->survey.hex_strings +=
			dump->hex.is_trial && typed->in_list && is_byte_in_quotes(start);
		return take_string(dump, at, quotes[i][1], error);
	}
	if (*start == '+')
		return take_plus(typed, at, error);
	if (is_repeat(start))
		return vfd_fail(error, VFD_BAD_INPUT,
				"a repeat is not worked out: write each value");
	if (SKIP_ANY(at, "{", "[", "("))
		open_bracket(dump, start);
	else if (typed->depth && SKIP_ANY(at, "}", "]", ")"))
		close_bracket(dump);
	else if (!SKIP_ANY(at, "\xC2\xA0", "\xEF\xBB\xBF"))
		return take_word(dump, line, at, error);
	return true;
}

/* How many short numbers, each after that mark, make up all of the text. Or else 0. */
static int count_listed(const char *c, const char *mark)
{
	int count = 0;

	for (; *c; count++) {
		const size_t size = skip(&c, mark) ? strcspn(c, SEPARATORS "#") : 0;

		if (!size || size > 4 || number_parse(c, size).notation == NOTATION_NONE)
			return 0;
		c += size + strspn(c + size, SEPARATORS);
	}
	return count;
}

static bool refuse_hash_bytes(struct vfd_error *error)
{
	return vfd_fail(error, VFD_BAD_INPUT,
			"# begins a comment, and these look like bytes: take each # off");
}

/* A comment, or a line for C's preprocessor. */
static bool take_hash(struct dump *dump, const char *text, struct vfd_error *error)
{
	struct typed_state *typed = &dump->hex.typed;
	const char *word = after_blanks(text + 1);
	const int bytes = count_listed(text, "#");

	typed->has_hash_byte |= bytes > 0;
	if (bytes > 1)
		return refuse_hash_bytes(error);
	if (typed->depth && BEGINS(text, "#if 0", "#else", "#elif ", "#include"))
		return vfd_fail(error, VFD_BAD_INPUT,
				"the preprocessor decides what this array holds: run cpp -P on it");
	/* "# if" may begin a remark, but "# endif" does not. */
	if (typed->depth && BEGINS(word, "endif"))
		hex_doubt(dump,
			  "what stands under #if was read as if that were true: run cpp -P on it");
	return true;
}

/* A line with an escape outside any quotes is what printf would be given. */
static bool is_for_printf(struct dump *dump, const char *line)
{
	struct typed_state *typed = &dump->hex.typed;

	if (typed->in_comment || typed->depth || line[strcspn(line, "\\\"'#/\xE2")] != '\\')
		return false;

	const int listed = count_listed(line, "");

	if (dump->hex.is_trial) {
		typed->survey.printf_lines += !listed;
		typed->survey.listed_escapes += listed;
		typed->survey.has_escape_gap |= strpbrk(line, SEPARATORS) != NULL;
	}
	return !listed || dump->format != DUMP_PLAIN_HEX;
}

/* Lines of od and hexdump that mean nothing without their offsets. */
static bool check_needs_no_offset(const struct typed_state *typed, const char *line,
				  const char *text, struct vfd_error *error)
{
	const char *escape = strchr(text, '\\');
	/* od -c has four columns for each character, as in "  \n". */
	const bool is_cell = escape && (escape - line) % 4 == 2 &&
			     strncmp(escape - 2, "  ", 2) == 0 && escape[1] &&
			     strchr(" ", escape[2]);

	if (text[0] == '*' && is_blank(text + 1))
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"without offsets, a * does not say how many lines it stands for: dump with -v");
	if (is_cell && (strlen(text) > 2 || typed->has_two_digits) && *line == ' ' &&
	    !strpbrk(text, "\"'#/"))
		return vfd_fail(error, VFD_BAD_INPUT,
				"this looks like od -c without its offsets: dump with od -tx1");
	return true;
}

/* Steps over separators and comments, and says whether a statement ended among them. */
static bool skip_gap(struct typed_state *typed, const char **at)
{
	bool ended = false;

	for (;;) {
		if (typed->in_comment) {
			const char *end = strstr(*at, "*/");

			typed->in_comment = !end;
			*at = end ? end + 2 : strchr(*at, '\0');
		}

		const size_t size = strspn(*at, typed->in_declaration ? BLANKS : SEPARATORS);

		ended |= memchr(*at, ';', size) != NULL;
		*at += size;
		if (skip(at, "//"))
			*at += strlen(*at);
		if (!skip(at, "/*"))
			return ended;
		typed->in_comment = true;
	}
}

/* Line numbers and offsets rise in any radix, until another dump begins. */
static void skip_line_number(struct dump *dump, const char **at)
{
	struct typed_state *typed = &dump->hex.typed;
	const char *digits = *at + strspn(*at, "[($");
	char *end;
	const uint64_t number = strtoull(digits, &end, 16);

	if (end == digits || !strchr(SEPARATORS ".)]hH", *end) ||
	    (number > 1 && number <= typed->line_number))
		hex_doubt(
			dump,
			"the first word of each line was left out, but they are not all rising numbers: give each line its own");
	typed->line_number = number;
	*at += strcspn(*at, SEPARATORS);
	*at += strspn(*at, SEPARATORS);
}

bool typed_read(struct dump *dump, const char **at, struct vfd_error *error)
{
	struct typed_state *typed = &dump->hex.typed;
	const char *line = *at;

	typed->survey.in_line = 0;
	*at += strspn(*at, BLANKS);
	if (dump->format == DUMP_NUMBERED && !strchr("#/", **at) && !typed->in_comment)
		skip_line_number(dump, at);
	if (!typed->in_comment && !check_needs_no_offset(typed, line, *at, error))
		return false;
	if (is_for_printf(dump, *at))
		return take_string(dump, at, "", error);
	for (bool starts_statement = true;; starts_statement = false) {
		starts_statement |= skip_gap(typed, at);
		if (!**at)
			return true;
		if (**at == '#')
			return take_hash(dump, *at, error);
		if (!declaration_check(typed, *at, error))
			return false;
		if (declaration_skip(typed, at, starts_statement))
			continue;
		if (!take_token(dump, line, at, error))
			return false;
	}
}

bool typed_finish(struct dump *dump, struct vfd_error *error)
{
	const struct typed_state *typed = &dump->hex.typed;

	if (typed->in_comment)
		return vfd_fail(error, VFD_BAD_INPUT, "the input ends inside a comment");
	if (typed->depth)
		return vfd_fail(error, VFD_BAD_INPUT, "the input ends inside an array");
	if (typed->in_declaration)
		return vfd_fail(error, VFD_BAD_INPUT, "the input ends inside a declaration");
	if (typed->has_hash_byte && !dump->hex.size && !dump->hex.is_trial)
		return refuse_hash_bytes(error);
	return number_check_radix(dump, error);
}
