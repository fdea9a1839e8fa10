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

void hex_emit(struct dump *dump, uint8_t byte)
{
	struct hex_state *hex = &dump->hex;

	if (hex->line_size < HEX_REPEAT_MAX)
		hex->line[hex->line_size] = byte;
	hex->line_size++;
	hex->offset++;
	dump->sink.bytes(dump->sink.context, &byte, 1);
}

static bool skip(const char **at, const char *text)
{
	const bool matches = strncmp(*at, text, strlen(text)) == 0;

	*at += matches ? strlen(text) : 0;
	return matches;
}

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
	const unsigned long value = strtoul(word + (binary ? 2 : 0), &end, binary ? 2 : 0);

	if (end == word || end + (*end == 'u' || *end == 'U') != word + size || value > 0xFF)
		return vfd_fail(error, VFD_BAD_INPUT, "'%.*s' is not a byte as C writes one",
				(int)VFD_MIN(size, 20), word);
	hex_emit(dump, (uint8_t)value);
	return true;
}

static bool take_word(struct dump *dump, const char *word, size_t size, struct vfd_error *error)
{
	const bool suffixed = size > 1 && (word[size - 1] | 0x20) == 'h';
	const size_t prefix = word[0] == '0' && (word[1] | 0x20) == 'x' ? 2 : word[0] == '$';
	const char *digits = word + prefix;
	size_t count = size - prefix - suffixed;

	if (dump->hex.depth && !suffixed)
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
	if (count == 1 && (prefix || suffixed)) {
		hex_emit(dump, (uint8_t)vfd_hex_digit(*digits));
		return true;
	}
	if (count % 2 || (count > 2 && (prefix || suffixed)))
		return vfd_fail(error, VFD_BAD_INPUT,
				"'%.*s' is not a byte: write two hex digits for each",
				(int)VFD_MIN(size, 20), word);
	for (; count; count -= 2, digits += 2)
		hex_emit(dump, (uint8_t)vfd_hex_pair(digits));
	return true;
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
	struct hex_state *hex = &dump->hex;

	/* Python's b'...' and the shell's $'...'. */
	if ((**at == 'b' || **at == '$') && ((*at)[1] == '"' || (*at)[1] == '\''))
		++*at;
	for (size_t i = 0; i < VFD_COUNT(quotes); i++)
		if (skip(at, quotes[i][0]))
			return take_string(dump, at, quotes[i][1], error);
	if (skip(at, "{") || skip(at, "[")) {
		hex->depth = VFD_MIN(hex->depth + 1, 1000);
	} else if (hex->depth && (skip(at, "}") || skip(at, "]"))) {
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

bool hex_tokens(struct dump *dump, const char *line, const char **at, struct vfd_error *error)
{
	struct hex_state *hex = &dump->hex;
	const char *escape = strchr(line, '\\');

	/* A line with an escape outside any quotes is what printf would be given. */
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
