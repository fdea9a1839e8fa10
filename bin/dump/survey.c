/* Looks over the first lines of typed bytes for what would make their plain reading wrong. */
#include <stdlib.h>
#include <string.h>

#include "dump/dump.h"

#define SAY_WHICH ": say which with vfd-decode --input "

static void survey_first_column(struct survey *survey, const char *line,
				const struct number *number)
{
	const char *after = number->text + number->size;
	const char *rest = after + strspn(after, SEPARATORS);
	const unsigned long decimal = strtoul(number->text, NULL, 10);

	if (!*rest || *rest == '#' || *rest == '/' || number->notation != NOTATION_BARE)
		return;
	if (!survey->lines) {
		/* As in "1: 1B 43", and in the output of cat -n. */
		const bool has_colon = strncmp(after, ": ", 2) == 0;
		const bool has_tab = *line == ' ' && *after == '\t';
		const size_t data = strcspn(rest, "#/");
		const size_t first = strcspn(rest, " ");
		const bool has_spaces = first + strspn(rest + first, " ") < data;

		survey->first_number = decimal;
		survey->first_is_unpadded = number->size == 1;
		survey->first_is_marked = number->is_decimal && (has_colon || has_tab) &&
					  has_spaces && strcspn(rest, ":\t") >= data;
	}
	survey->numbered += number->is_decimal && survey->first_number <= 1 &&
			    decimal == survey->first_number + (unsigned long)survey->lines;
	survey->counted[0] += number->is_decimal && decimal == survey->bytes;
	survey->counted[1] += strtoul(number->text, NULL, 16) == survey->bytes;
}

static void survey_bare(struct survey *survey, const struct number *number)
{
	const size_t size = number->size;

	survey->bare_decimal += number->is_decimal;
	survey->has_lettered_byte |= size == 2 && !number->is_decimal;
	survey->has_decimal_over_7 |=
		size > 1 && number->is_decimal && strtoul(number->text, NULL, 10) > 7;
	survey->bytes_of_bits += size == 8 && strspn(number->text, "01") == size;
	survey->octal_words +=
		size == 6 && strspn(number->text, "01234567") == size && *number->text <= '1';
	survey->unlike_od |= strspn(number->text, DIGITS "abcdef") < size;
	if (size <= 2)
		return;
	survey->long_words++;
	survey->binary_words += number->bits > 0;
	survey->is_surely_binary |= number->bits == 8 || size % 2;
}

void survey_number(struct survey *survey, const char *line, const struct number *number)
{
	const bool is_bare = number->notation == NOTATION_BARE;
	const size_t size = number->size;
	const char *end = number->text + size;

	if (survey->in_line) {
		survey->bytes += is_bare ? (size + 1) / 2 : 1;
	} else {
		/* A line with a comment is not od's, however it is indented. */
		const bool is_indented = *line == ' ' && !strpbrk(line, "#/");

		survey_first_column(survey, line, number);
		survey->lines++;
		survey->indented_lines += is_indented;
		survey->lines_indented_by_one += is_indented && number->text == line + 1;
	}
	survey->in_line++;
	survey->most_in_a_line = VFD_MAX(survey->most_in_a_line, survey->in_line);
	survey->width = is_bare && (!survey->numbers || size == survey->width) ? size : 0;
	survey->numbers++;
	/* od puts each decimal number or character at the right of a cell, with no 0 before it. */
	if (!survey->pitch)
		survey->pitch = end - line;
	survey->aligned += end - line == survey->pitch * survey->in_line && survey->pitch >= 4 &&
			   (size % 2 || *number->text != '0') && strchr(BLANKS, *end);
	survey->characters += size == 1 && (end - line) % 4 == 0 && strchr(" ", *end) &&
			      strncmp(end - 4, "   ", 3) == 0;
	survey->has_commas |= *end == ',';
	survey->unlike_od |= !strchr(BLANKS, *end);
	survey->with_0x += number->notation == NOTATION_0X;
	if (is_bare)
		survey_bare(survey, number);
}

static bool may_have_offsets(const struct survey *survey)
{
	return survey->counted[0] == survey->lines || survey->counted[1] == survey->lines;
}

static bool has_counting_column(const struct survey *survey)
{
	const int lines = survey->lines;

	if (survey->first_is_marked)
		return true;
	if (survey->numbered == lines && lines >= (survey->first_is_unpadded ? 2 : 3))
		return true;
	return may_have_offsets(survey) && lines > 1 && survey->most_in_a_line > 4;
}

/* od -An indents its lines by one, and a line of 16 bytes in groups has been cut from some dump. */
static bool may_be_swapped(const struct survey *survey)
{
	const size_t width = survey->width;

	if ((width != 4 && width != 8 && width != 16) || survey->unlike_od)
		return false;
	if (survey->most_in_a_line == 1)
		return survey->lines_indented_by_one == survey->lines;
	return survey->indented_lines == survey->lines ||
	       (size_t)survey->most_in_a_line * width >= 32;
}

/* What may well have been typed is read as it stands. Whole lines of od's are not. */
struct second_reading survey_columns(const struct survey *survey)
{
	const int numbers = survey->numbers;
	const bool is_indented = survey->indented_lines == survey->lines;
	const bool has_od_lines =
		survey->lines_indented_by_one == survey->lines && survey->most_in_a_line > 1;
	const bool has_decimal_cells = survey->aligned == numbers &&
				       survey->bare_decimal == numbers &&
				       survey->most_in_a_line > 1;
	struct second_reading second = { NULL, has_od_lines };

	if (!numbers || survey->has_array)
		return second;
	/* Short lines may count up by chance, so they get only a warning. */
	if (has_counting_column(survey) || (may_have_offsets(survey) && survey->lines > 2))
		return (struct second_reading){
			"the first column may be line numbers or offsets, or else bytes" SAY_WHICH
			"numbered or plain-hex",
			has_counting_column(survey)
		};
	if (survey->strings || survey->binary_words == numbers)
		return second;
	if (is_indented && !survey->unlike_od && survey->octal_words == numbers) {
		second.text =
			"these may be octal words: dump with od -tx1, or use vfd-decode --input plain-hex";
	} else if (may_be_swapped(survey)) {
		second.text =
			"words with no offsets may have their bytes either way round" SAY_WHICH
			"little-endian (od, hexdump) or big-endian (xxd)";
	} else if (is_indented && (survey->characters == numbers || has_decimal_cells)) {
		second.text =
			"these may be hex or decimal, or else characters or octal, for which dump with od -tx1" SAY_WHICH
			"plain-hex or decimal";
		second.is_refused = survey->width != 2 && numbers > 1;
	}
	return second;
}

const char *survey_radix(const struct survey *survey)
{
	if (survey->bytes_of_bits == survey->numbers && survey->numbers > 1)
		return "these may be bits or hex: write 0b before each byte, or use vfd-decode --input plain-hex";
	if (survey->listed_escapes > 1 && survey->has_escape_gap && !survey->printf_lines)
		return "what stands between these \\x may be bytes too: put quotes round "
		       "it all if so, or else use vfd-decode --input plain-hex";
	if (survey->binary_words == survey->long_words && survey->binary_words > 1 &&
	    !survey->is_surely_binary)
		return "these may be hex, or binary as C writes it" SAY_WHICH
		       "plain-hex or decimal";
	if (survey->with_0x && survey->has_decimal_over_7 && !survey->has_lettered_byte &&
	    !survey->has_commas)
		return "beside 0x, a bare number may be hex or decimal" SAY_WHICH
		       "plain-hex or decimal";
	return NULL;
}

struct typed_style survey_style(const struct survey *survey, bool guesses_radix)
{
	return (struct typed_style){
		/* 0x10, 10, 20 has been cut out of C, whose bare numbers are decimal. */
		.c_numbers = guesses_radix && survey->with_0x && survey->has_commas &&
			     !survey->has_lettered_byte,
		.binary = guesses_radix && survey->is_surely_binary &&
			  survey->binary_words == survey->long_words,
		.hex_strings = survey->strings && survey->hex_strings == survey->strings,
		.single_values = survey->has_single_value && !survey->has_array,
	};
}
