/* Looks over typed hex for what would make its plain reading wrong. */
#include <stdlib.h>
#include <string.h>

#include "dump/dump.h"

#define SEPARATORS " \t,;:"

/* Of the lines that hold nothing but bare words. */
struct survey {
	int lines, words, most_in_a_line;
	size_t width; /* of all words, or 0 if they differ */
	bool all_indented, all_bits, all_decimal, all_in_fours;
	int numbered, counted[2]; /* lines whose first word is their number; is their offset in
				     either radix */
	bool first_is_marked, first_is_unpadded;
	unsigned long first_number;
	uint64_t bytes; /* but for each line's first word */
};

static void survey_first_word(struct survey *survey, const char *line, const char *word,
			      size_t size)
{
	const bool is_decimal = strspn(word, DIGITS) >= size;
	const unsigned long number = strtoul(word, NULL, 10);
	const char *rest = word + size + strspn(word + size, SEPARATORS);

	if (!*rest)
		return;
	if (!survey->lines) {
		survey->first_number = number;
		survey->first_is_unpadded = size == 1;
		/* As in "1: 1B 43" and in the output of cat -n. */
		survey->first_is_marked =
			is_decimal && strchr(rest, ' ') && !strpbrk(rest, ":\t") &&
			(strncmp(word + size, ": ", 2) == 0 || (word > line && word[size] == '\t'));
	}
	survey->numbered += is_decimal && survey->first_number <= 1 &&
			    number == survey->first_number + (unsigned long)survey->lines;
	survey->counted[0] += is_decimal && number == survey->bytes;
	survey->counted[1] +=
		strspn(word, HEX_DIGITS) >= size && strtoul(word, NULL, 16) == survey->bytes;
}

static void survey_line(struct survey *survey, const char *line)
{
	const char *word = line + strspn(line, SEPARATORS);
	int count = 0;

	survey_first_word(survey, line, word, strcspn(word, SEPARATORS));
	for (size_t size; (size = strcspn(word, SEPARATORS));
	     word += size + strspn(word + size, SEPARATORS)) {
		/* 0x1D has four characters, but is no word of four digits. */
		const size_t digits = strspn(word, HEX_DIGITS) == size ? size : 0;

		survey->width = !survey->words++ || digits == survey->width ? digits : 0;
		survey->all_bits &= size == 8 && strspn(word, "01") == size;
		survey->all_decimal &= strspn(word, DIGITS) == size;
		survey->all_in_fours &=
			word + size - line == (ptrdiff_t)4 * (count + 1) && size < 4;
		survey->bytes += count++ ? (size + 1) / 2 : 0;
	}
	survey->most_in_a_line = VFD_MAX(survey->most_in_a_line, count);
	survey->all_indented &= *line == ' ';
	survey->lines++;
}

static bool refuse(struct vfd_error *error, const char *readings, const char *formats)
{
	return vfd_fail(error, VFD_BAD_INPUT, "%s: say which with vfd-decode --input %s", readings,
			formats);
}

static bool check_survey(const struct survey *survey, struct vfd_error *error)
{
	const int lines = survey->lines;
	const bool has_words = survey->width == 4 || survey->width == 8 || survey->width == 16;

	if (survey->all_bits && survey->words > 1)
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"these may be bits or hex: write 0b before each byte in braces, or use vfd-decode --input plain-hex");
	if (survey->first_is_marked ||
	    (survey->numbered == lines && lines > 2 - survey->first_is_unpadded) ||
	    (lines > 1 && (survey->counted[0] == lines || survey->counted[1] == lines) &&
	     survey->most_in_a_line > 4))
		return refuse(error,
			      "the first column may be line numbers or offsets, or else bytes",
			      "numbered or plain-hex");
	if (survey->width == 6 && survey->all_decimal && survey->all_indented)
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"these may be octal words: dump with od -An -tx1, or use vfd-decode --input plain-hex");
	/* od -An indents its lines; a line of 16 bytes in groups has been cut from some dump. */
	if (has_words &&
	    (survey->all_indented ||
	     (survey->most_in_a_line > 1 && (size_t)survey->most_in_a_line * survey->width >= 32)))
		return refuse(error, "words with no offsets may have their bytes either way round",
			      "little-endian (od, hexdump) or big-endian (xxd)");
	if (survey->all_in_fours && survey->all_indented && survey->words > 1 &&
	    (survey->all_decimal || survey->width == 1))
		return refuse(error, "these may be hex, decimal or characters",
			      "plain-hex or decimal");
	return true;
}

/* Whether every string is a byte in hex, as in ['0x1b', '0x43'] and ['1b', '43']. */
static bool lists_hex_strings(const struct hex_sample *sample)
{
	bool in_list = false;
	int count = 0;

	for (int i = 0; i < sample->count; i++) {
		for (const char *c = sample->line[i]; (c = strpbrk(c, "'\"[(")); c++) {
			const char quote = *c;

			in_list |= quote == '[' || (quote == '(' && strchr(c, ','));
			if (quote == '[' || quote == '(')
				continue;

			const size_t prefix = c[1] == '0' && (c[2] | 0x20) == 'x' ? 2 : 0,
				     digits = strspn(c + 1 + prefix, HEX_DIGITS);

			c += 1 + prefix + digits;
			if (!in_list || *c != quote || digits > 2 || digits < (prefix ? 1 : 2))
				return false;
			count++;
		}
	}
	return count;
}

/* 0x10, 10, 20 has been cut out of C, whose bare numbers are decimal. */
static bool check_prefixes(struct dump *dump, const struct hex_sample *sample,
			   struct vfd_error *error)
{
	bool prefixed = false, decimal = false, lettered = false, commas = false;

	for (int i = 0; i < sample->count; i++) {
		const char *word = sample->line[i], *end = word + strcspn(word, "#/\"'{[(\\");

		for (size_t size; (word += strspn(word, SEPARATORS)) < end; word += size) {
			size = strcspn(word, SEPARATORS);
			prefixed |= word[0] == '0' && (word[1] | 0x20) == 'x';
			decimal |= size > 1 && strspn(word, DIGITS) == size &&
				   strtoul(word, NULL, 10) > 7;
			lettered |= size == 2 && strspn(word, HEX_DIGITS) == size &&
				    strspn(word, DIGITS) < size;
			commas |= word[size] == ',';
		}
	}
	dump->hex.typed.c_numbers = prefixed && commas && !lettered;
	return !prefixed || !decimal || lettered || commas ||
	       refuse(error, "beside 0x, a bare number may be hex or decimal",
		      "plain-hex or decimal");
}

bool typed_survey(struct dump *dump, const struct hex_sample *sample, struct vfd_error *error)
{
	struct survey survey = {
		.all_indented = true, .all_bits = true, .all_decimal = true, .all_in_fours = true
	};
	bool bare = true;

	dump->hex.typed.hex_strings = lists_hex_strings(sample);
	if (dump->format != DUMP_HEX)
		return true;
	for (int i = 0; i < sample->count; i++) {
		const char *line = sample->line[i];
		const char stray = line[strspn(line, SEPARATORS HEX_DIGITS "xX")];

		if (!stray)
			survey_line(&survey, line);
		bare &= !stray || stray == '#' || stray == '*';
	}
	return (!bare || !survey.lines || check_survey(&survey, error)) &&
	       check_prefixes(dump, sample, error);
}
