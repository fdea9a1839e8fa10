/* The bytes that an analyser of Saleae Logic 1 or 2 has decoded, a row for each. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "dump/dump.h"

static bool holds_bytes(const struct csv_state *csv, const struct csv_row *header,
			const struct csv_row *first)
{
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

/* An export of one analyser does not name it, but that of SPI has a column for each line. */
static void choose_column(struct dump *dump, const struct csv_row *header)
{
	const int column = csv_find_column(header, VFD_WORDS(dump->channel));

	if (column == CSV_NONE)
		return;
	dump->csv.value_column = column;
	dump->hex.found_channel = true;
}

bool saleae_begin(struct dump *dump, const struct csv_row *header, const struct csv_row *first)
{
	struct csv_state *csv = &dump->csv;

	csv->name_column = csv_find_column(header, VFD_WORDS("name", "Analyzer Name"));
	csv->value_column = csv_find_column(
		header, VFD_WORDS("Value", "data", "MOSI", "Decoded Protocol Result"));
	csv->error_columns[0] = csv_find_column(header, VFD_WORDS("Parity Error", "error"));
	csv->error_columns[1] = csv_find_column(header, VFD_WORDS("Framing Error"));
	if (!holds_bytes(csv, header, first))
		return false;
	if (dump->channel && csv->name_column == CSV_NONE)
		choose_column(dump, header);
	return true;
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

/* It may stand beside other words, as in "A (0x41)" and "0x41 (framing error)". */
static int read_hex(const char *text, const char *hex)
{
	char *end;
	const unsigned long value = strtoul(hex, &end, 16);
	const bool is_word = (hex == text || strchr(" (", hex[-1])) && strchr(" )", *end);

	if (end <= hex + 2 || !is_word || strstr(end, "0x"))
		return CSV_NONE;
	return (int)VFD_MIN(value, 256);
}

/* A character, an escape, or a code in quotes. */
static int read_character(const char *text)
{
	const size_t size = strlen(text);
	const char *rest = text + 1;

	if (size == 1 || strcmp(text, "' '") == 0)
		return (uint8_t)text[size / 2];
	if (strcmp(text, "COMMA") == 0)
		return ',';
	if (text[0] == '\\') {
		const int code = vfd_parse_escape(&rest);

		return *rest ? CSV_NONE : code;
	}

	const size_t digits = strspn(rest, DIGITS);

	if (text[0] != '\'' || !digits || strcmp(rest + digits, "'") != 0)
		return CSV_NONE;
	return (int)VFD_MIN(strtoul(rest, NULL, 10), 256);
}

/* Logic writes what its display shows: 0x1B, 27, 0b00011011, or characters. */
static int read_value(struct csv_state *csv, const char *text)
{
	const char *hex = strstr(text, "0x");
	const size_t size = strlen(text), digits = strspn(text, DIGITS);

	if (hex)
		return read_hex(text, hex);
	if (BEGINS(text, "0b") && size > 2)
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
	return read_character(text);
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
	dump->line_errors += strcasestr(text, " error") != NULL;
	for (size_t i = 0; i < VFD_COUNT(csv->error_columns); i++)
		if (csv->error_columns[i] != CSV_NONE && csv->error_columns[i] < row->count)
			dump->line_errors += *row->field[csv->error_columns[i]] != '\0';
	if (!(csv->time_unit > 0))
		hex_emit(dump, (uint8_t)value);
	else
		dump_emit_timed(dump, (uint8_t)value, llround(time * 1e9));
	return true;
}
