/* The bytes that an analyser of Saleae Logic 1 or 2 has decoded, a row for each. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "dump/dump.h"

bool saleae_begin(struct csv_state *csv, const struct csv_row *header, const struct csv_row *first)
{
	csv->name_column = csv_find_column(header, VFD_WORDS("name", "Analyzer Name"));
	csv->value_column = csv_find_column(
		header, VFD_WORDS("Value", "data", "MOSI", "Decoded Protocol Result"));
	csv->error_columns[0] = csv_find_column(header, VFD_WORDS("Parity Error", "error"));
	csv->error_columns[1] = csv_find_column(header, VFD_WORDS("Framing Error"));
	if (csv->value_column == CSV_NONE)
		return false;
	if (csv->value_column >= first->count ||
	    csv_find_column(header, VFD_WORDS("name", "Analyzer Name", "Packet ID", "Value")) !=
		    CSV_NONE)
		return true;

	/* A channel of levels may be called MOSI or Data too. */
	const char *value = first->field[csv->value_column];

	return strcmp(value, "0") != 0 && strcmp(value, "1") != 0;
}

/* Logic 1 puts spaces among them, as in 0b 0001 1011. */
static int read_bits(const char *text)
{
	int value = 0;

	for (; *text == '0' || *text == '1' || *text == ' '; text++)
		if (*text != ' ')
			value = VFD_MIN(2 * value + *text - '0', 256);
	return *text ? CSV_NONE : value;
}

/* Logic writes what its display shows: 0x1B, 27, 0b00011011, or characters with '27' for the rest.
 */
static int read_value(struct csv_state *csv, const char *text)
{
	const char *hex = strstr(text, "0x"), *escape = text + 1;
	const size_t size = strlen(text), digits = strspn(text, DIGITS);
	char *end;

	if (hex) {
		const unsigned long value = strtoul(hex, &end, 16);

		return end > hex + 2 && strchr(" )", *end) ? (int)VFD_MIN(value, 256) : CSV_NONE;
	}
	if (strncmp(text, "0b", 2) == 0 && size > 2)
		return read_bits(text + 2);
	if (size == 2 && strspn(text, HEX_DIGITS) == 2 && csv->style != CSV_DECIMAL &&
	    (digits < 2 || text[0] == '0' || csv->style == CSV_BARE_HEX)) {
		csv->style = CSV_BARE_HEX;
		return (int)strtoul(text, NULL, 16);
	}
	if (digits == size && (size > 1 || csv->style == CSV_DECIMAL)) {
		csv->style = CSV_DECIMAL;
		return (int)VFD_MIN(strtoul(text, NULL, 10), 256);
	}
	if (csv->style != CSV_CHARACTERS && (digits || csv->style != CSV_UNKNOWN))
		return CSV_NONE;
	csv->style = CSV_CHARACTERS;
	if (size == 1 || strcmp(text, "' '") == 0)
		return (uint8_t)text[size / 2];
	if (text[0] == '\\')
		return vfd_parse_escape(&escape);
	if (text[0] != '\'')
		return strcmp(text, "COMMA") == 0 ? ',' : CSV_NONE;

	const unsigned long code = strtoul(text + 1, &end, 10);

	return *end == '\'' ? (int)VFD_MIN(code, 256) : CSV_NONE;
}

bool saleae_row(struct dump *dump, const struct csv_row *row, double time, struct vfd_error *error)
{
	struct csv_state *csv = &dump->csv;

	if (row->count <= VFD_MAX(csv->value_column, csv->name_column))
		return vfd_fail(error, VFD_BAD_INPUT,
				"the row is cut short: export with the radix set to hex");

	const char *text = row->field[csv->value_column];

	/* Logic 2 has rows with no value for other events, such as SPI's enable. */
	if (!*text)
		return true;
	if (csv->name_column != CSV_NONE &&
	    !hex_follows_analyser(dump, row->field[csv->name_column]))
		return true;

	const int value = read_value(csv, text);

	if (value < 0 || value > 0xFF)
		return vfd_fail(error, VFD_BAD_INPUT,
				"'%.20s' is not clearly a byte: export with the radix set to hex",
				text);
	for (size_t i = 0; i < VFD_COUNT(csv->error_columns); i++)
		if (csv->error_columns[i] != CSV_NONE && csv->error_columns[i] < row->count)
			dump->line_errors += *row->field[csv->error_columns[i]] != '\0';
	if (!(csv->time_unit > 0))
		hex_emit(dump, (uint8_t)value);
	else
		dump_emit_timed(dump, (uint8_t)value, llround(time * 1e9));
	return true;
}
