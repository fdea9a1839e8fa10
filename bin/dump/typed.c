/* Hex as it is typed and pasted: plain, C arrays, \x strings, and the datasheets' 1BH 'TEXT'. */
#include <stdlib.h>
#include <string.h>

#include "dump/dump.h"

#define SEPARATORS " \t,;:"
#define WORD_ENDS SEPARATORS "{}[]()/#\"'"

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
		int byte = (uint8_t) * *at;

		if (!byte)
			return vfd_fail(error, VFD_BAD_INPUT, "the string has no closing quote");
		if (byte > 0x7F)
			return vfd_fail(error, VFD_BAD_INPUT,
					"a string holds ASCII, and \\xNN for other ROM codes");
		if (byte == '\\' && (byte = vfd_parse_escape(&next)) < 0)
			return vfd_fail(error, VFD_BAD_INPUT,
					"unknown escape: write \\xNN, or \\\\");
		hex_emit(dump, (uint8_t)byte);
		*at = next;
	}
	return true;
}

static bool take_c_number(struct dump *dump, const char *word, size_t size, struct vfd_error *error)
{
	const bool binary = word[0] == '0' && (word[1] | 0x20) == 'b';
	char *end;
	const int radix = binary                                                    ? 2
			  : dump->format == DUMP_DECIMAL && (word[1] | 0x20) != 'x' ? 10
										    : 0;
	const unsigned long value = strtoul(word + (binary ? 2 : 0), &end, radix);

	if (end == word || end + (*end == 'u' || *end == 'U') != word + size || value > 0xFF)
		return vfd_fail(error, VFD_BAD_INPUT, "'%.*s' is not a byte as C writes one",
				(int)VFD_MIN(size, 20), word);
	hex_emit(dump, (uint8_t)value);
	return true;
}

/* A dump either pads its bytes to two digits or does not: a mix has lost a digit, or has a column
 * too many. */
static bool take_bare_word(struct dump *dump, const char *word, size_t size,
			   struct vfd_error *error)
{
	struct typed_state *typed = &dump->hex.typed;
	const bool reversed = dump->format == DUMP_LITTLE_ENDIAN;

	typed->padded |= size > 2 || (size == 2 && *word == '0');
	typed->unpadded |= size == 1;
	typed->has_letter |= strspn(word, DIGITS) < size;
	typed->has_two_digits |= size > 1;
	if (size > 1 && size % 2)
		return vfd_fail(error, VFD_BAD_INPUT,
				"'%.*s' is not a byte: write two hex digits for each%s",
				(int)VFD_MIN(size, 20), word,
				typed->has_letter || size > 3
					? ""
					: "; for decimal numbers, use vfd-decode --input decimal");
	if (typed->padded && typed->unpadded && dump->format != DUMP_PLAIN_HEX)
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"some bytes here have one digit and others a leading 0: give each two digits, "
			"or use vfd-decode --input plain-hex, or --input numbered for line numbers");
	if (size == 1)
		hex_emit(dump, (uint8_t)vfd_hex_digit(*word));
	for (size_t i = 0; i + 1 < size; i += 2)
		hex_emit(dump, (uint8_t)vfd_hex_pair(word + (reversed ? size - 2 - i : i)));
	return true;
}

static bool take_word(struct dump *dump, const char *word, size_t size, struct vfd_error *error)
{
	const bool suffixed = size > 1 && (word[size - 1] | 0x20) == 'h';
	const size_t prefix = word[0] == '0' && (word[1] | 0x20) == 'x' ? 2 : word[0] == '$';
	const char *digits = word + prefix;
	size_t count = size - prefix - suffixed;

	if ((dump->hex.typed.depth || dump->hex.typed.c_numbers || dump->format == DUMP_DECIMAL) &&
	    !suffixed)
		return take_c_number(dump, word, size, error);
	/* 0F0H, as assemblers write it. */
	if (suffixed && count == 3 && *digits == '0') {
		digits++;
		count--;
	}
	if (!count || strspn(digits, "0123456789abcdefABCDEF") < count)
		return vfd_fail(error, VFD_BAD_INPUT,
				"'%.*s' is not hex, a quoted string or a command of a listing",
				(int)VFD_MIN(size, 20), word);
	if (!prefix && !suffixed)
		return take_bare_word(dump, word, size, error);
	if (count > 2)
		return vfd_fail(error, VFD_BAD_INPUT,
				"'%.*s' is not a byte: write two hex digits for each",
				(int)VFD_MIN(size, 20), word);
	hex_emit(dump, (uint8_t)(count == 1 ? vfd_hex_digit(*digits) : vfd_hex_pair(digits)));
	return true;
}

/* The string of bytes.fromhex('1b 43'), or one of ['0x1b', '0x43']. */
static bool take_hex_string(struct dump *dump, const char **at, struct vfd_error *error)
{
	const char quote = *(*at)++;
	const bool prefixed = skip(at, "0x") || skip(at, "0X");

	if (prefixed && vfd_hex_digit(**at) >= 0 && (*at)[1] == quote)
		hex_emit(dump, (uint8_t)vfd_hex_digit(*(*at)++));
	for (; vfd_hex_pair(*at += strspn(*at, " ")) >= 0; *at += 2)
		hex_emit(dump, (uint8_t)vfd_hex_pair(*at));
	return skip(at, (const char[]){ quote, '\0' }) ||
	       vfd_fail(error, VFD_BAD_INPUT, "this string is not hex, as those above are");
}

/* Steps over "static const uint8_t name[] =", and over a whole "int name_len = 5;". */
static void skip_declaration(const char **at)
{
	const size_t size = strspn(
		*at, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_[]* \t");

	if ((*at)[size] != '=' || (**at >= '0' && **at <= '9'))
		return;
	*at += size + 1;

	const size_t number = strspn(*at, " \t0123456789");

	if ((*at)[number] == ';')
		*at += number;
}

static bool take_token(struct dump *dump, const char **at, struct vfd_error *error)
{
	struct typed_state *hex = &dump->hex.typed;
	const bool from_hex = skip(at, "bytes.fromhex(") || skip(at, "bytearray.fromhex(");

	hex->depth = VFD_MIN(hex->depth + from_hex, 1000);
	if ((from_hex || hex->hex_strings) && (**at == '\'' || **at == '"'))
		return take_hex_string(dump, at, error);
	/* bytes(5) is five zeros, so only a list or a string may follow. */
	if ((skip(at, "bytearray(") || skip(at, "bytes(")) &&
	    (hex->depth = VFD_MIN(hex->depth + 1, 1000)))
		return strchr("b[()", **at) ||
		       vfd_fail(error, VFD_BAD_INPUT, "only b'...' or a list can be read here");
	/* Python's b'...' and the shell's $'...'. */
	if ((**at == 'b' || **at == '$') && ((*at)[1] == '"' || (*at)[1] == '\''))
		++*at;
	for (size_t i = 0; i < VFD_COUNT(quotes); i++)
		if (skip(at, quotes[i][0]))
			return take_string(dump, at, quotes[i][1], error);
	if (skip(at, "{") || skip(at, "[") || skip(at, "(")) {
		hex->depth = VFD_MIN(hex->depth + 1, 1000);
	} else if (hex->depth && (skip(at, "}") || skip(at, "]") || skip(at, ")"))) {
		hex->depth--;
	} else if (skip(at, "/*")) {
		hex->in_comment = true;
	} else if (!skip(at, "\xC2\xA0") && !skip(at, "\xEF\xBB\xBF") && !skip(at, "+")) {
		const size_t size = VFD_MAX(strcspn(*at, WORD_ENDS "\xC2\xE2"), 1);

		if (!take_word(dump, *at, size, error))
			return false;
		*at += size;
	}
	return true;
}

bool typed_finish(struct dump *dump, struct vfd_error *error)
{
	const struct typed_state *typed = &dump->hex.typed;

	if (typed->in_comment || typed->depth)
		return vfd_fail(error, VFD_BAD_INPUT, "the input ends inside %s",
				typed->depth ? "an array" : "a comment");
	return !typed->unpadded || typed->has_letter || !typed->has_two_digits ||
	       dump->format == DUMP_PLAIN_HEX ||
	       vfd_fail(
		       error, VFD_BAD_INPUT,
		       "these numbers may be hex or decimal: say which with vfd-decode --input plain-hex or decimal");
}

bool typed_read(struct dump *dump, const char **at, struct vfd_error *error)
{
	struct typed_state *hex = &dump->hex.typed;
	const char *line = *at += strspn(*at, BLANKS), *escape = strchr(line, '\\');

	if (dump->format == DUMP_NUMBERED)
		*at += strcspn(*at, SEPARATORS);
	if (!hex->in_comment && line[0] == '*' && !line[1 + strspn(line + 1, BLANKS)])
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"without offsets, a * does not say how many lines it stands for: dump with -v");

	/* A line with an escape outside any quotes is what printf would be given. */
	if (escape && escape - line >= 2 && escape[-1] == ' ' && escape[-2] == ' ' &&
	    !strpbrk(line, "\"'#/"))
		return vfd_fail(error, VFD_BAD_INPUT,
				"this looks like od -c without its offsets: leave -An out");
	if (escape && !hex->in_comment && !hex->depth &&
	    strcspn(line, "\"'#/\xE2") > (size_t)(escape - line))
		return take_string(dump, at, "", error);
	for (bool first = true;;) {
		if (hex->in_comment) {
			const char *end = strstr(*at, "*/");

			if (!end)
				return true;
			*at = end + 2;
			hex->in_comment = false;
		}
		*at += strspn(*at, SEPARATORS);
		if (first && !hex->depth && strncmp(*at, "/*", 2) != 0) {
			first = false;
			skip_declaration(at);
			continue;
		}
		if (!**at || **at == '#' || strncmp(*at, "//", 2) == 0)
			return true;
		if (!take_token(dump, at, error))
			return false;
	}
}
