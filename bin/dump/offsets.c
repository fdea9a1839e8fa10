/* Dumps whose lines start with an offset: those of xxd, hexdump, od and tshark. */
#include <stdlib.h>
#include <string.h>

#include "dump/dump.h"

/* A * may stand for this much, so that a wrong offset is an error and not an endless run. */
enum { REPEAT_LIMIT = 256 << 20, CELL_WIDTH = 4 };

struct row {
	size_t size;
	size_t word; /* the size of its words, or 1 */
	uint8_t byte[HEX_ROW_MAX + 16];
};

/* Whether that is the row's text column. Programs differ in their spaces, and editors trim them. */
static bool is_text_of(const struct row *row, const char *text)
{
	for (size_t i = 0; i < row->size; i++) {
		const uint8_t byte = row->byte[i];

		text += strspn(text, " ");
		if (byte != ' ' && *text++ != (byte > ' ' && byte < 0x7F ? byte : '.'))
			return false;
	}
	return is_blank(text);
}

/* Returns the size in bytes of a group of hex digits that stands alone there, or 0. */
static size_t group_at(const char *c, const struct row *row)
{
	const size_t digits = strspn(c, HEX_DIGITS);

	if (digits % 2 || !strchr(BLANKS, c[digits]) || row->size + digits / 2 > HEX_ROW_MAX)
		return 0;
	return digits / 2;
}

static void add_group(struct row *row, const char *c, size_t size, bool reversed)
{
	for (size_t i = 0; i < size; i++)
		row->byte[row->size++] =
			(uint8_t)vfd_hex_pair(c + 2 * (reversed ? size - 1 - i : i));
	row->word = VFD_MAX(row->word, size);
}

/* xxd -e pads a last group on its left, so only the text column tells where the groups end. */
static bool read_xxd_reversed(const char *c, struct row *row, bool needs_text)
{
	for (;;) {
		const size_t padding = strspn(c, BLANKS);
		const size_t size = group_at(c + padding, row);

		/* Its whole groups have a power of two. */
		if (!size || (needs_text && padding == 1 && (size & (size - 1))))
			return false;
		add_group(row, c + padding, size, true);
		c += padding + 2 * size;

		const size_t gap = strspn(c, BLANKS);

		if (!c[gap])
			return !needs_text;
		if (gap >= 2 && is_text_of(row, c))
			return true;
	}
}

static bool read_xxd(const char **at, struct row *row, bool in_order)
{
	const char *start = *at;
	struct row reversed = { 0, 0, { 0 } };

	for (*at += strspn(*at, BLANKS); **at && **at != '|';) {
		const size_t size = group_at(*at, row);

		if (!size)
			return false;
		add_group(row, *at, size, false);
		*at += 2 * size;

		/* Some programs leave a gap after eight single bytes. */
		const size_t gap = strspn(*at, BLANKS);

		*at += gap;
		if (gap > 2 || (gap == 2 && (row->word > 1 || row->size != 8 ||
					     is_text_of(row, *at) || group_at(*at, row) != 1)))
			break;
	}
	/* Only xxd -e pads a group on its left. */
	if (!in_order && strspn(start, " ") > 2 && read_xxd_reversed(start, &reversed, true))
		return false;
	/* A text column that fits neither order is out of date, as after an edit. */
	return row->size &&
	       (in_order || is_text_of(row, *at) || !read_xxd_reversed(start, &reversed, true));
}

static bool read_bits(const char **at, struct row *row)
{
	while (**at == ' ' && strspn(*at + 1, "01") == 8 && strchr(BLANKS, (*at)[9]) &&
	       row->size < HEX_ROW_MAX) {
		row->byte[row->size++] = (uint8_t)strtoul(*at + 1, NULL, 2);
		*at += 9;
	}
	return row->size && (is_blank(*at) || is_text_of(row, *at));
}

/* A text column stands in bars or angles, after a wide gap, or after 16 bytes and a small gap. */
static bool read_bytes(const char **at, struct row *row)
{
	for (;;) {
		const size_t gap = strspn(*at, BLANKS);

		*at += gap;
		if (!**at || (row->size && (**at == '|' || **at == '>')))
			return true;
		if (row->size && (gap > 2 || (gap == 2 && row->size == 16)) && is_text_of(row, *at))
			return true;
		if (group_at(*at, row) != 1 || (gap > 1 && row->size % 8))
			return false;
		add_group(row, *at, 1, false);
		*at += 2;
	}
}

static bool take_word(const char **at, struct row *row, bool octal, bool big_endian)
{
	const size_t digits = strspn(*at, octal ? "01234567" : HEX_DIGITS);
	const size_t size = octal ? 2 : digits / 2;
	const bool fits =
		octal ? digits == 6 && **at <= '1' : digits == 4 || digits == 8 || digits == 16;

	if (!fits || !strchr(BLANKS, (*at)[digits]) || row->size + size > HEX_ROW_MAX ||
	    (row->size && size != row->word))
		return false;

	const uint64_t word = strtoull(*at, NULL, octal ? 8 : 16);

	for (size_t i = 0; i < size; i++)
		row->byte[row->size++] = (uint8_t)(word >> 8 * (big_endian ? size - 1 - i : i));
	row->word = size;
	*at += digits;
	return true;
}

/* od and hexdump write words as the host has them, and today's hosts have the low byte first. */
static bool read_words(const char **at, struct row *row, bool octal, bool big_endian)
{
	const size_t hexdump_gap = octal ? 2 : 4;

	for (;;) {
		const size_t gap = strspn(*at, BLANKS);

		if (!(*at)[gap] || (*at)[gap] == '>')
			return row->size;
		*at += gap;
		/* Decimal words are padded with spaces, and so have other gaps. */
		if (gap != 1 && gap != hexdump_gap)
			return false;
		if (!take_word(at, row, octal, big_endian))
			return false;
	}
}

/* od -c and od -b: four columns for each character, escape or octal number. */
static bool read_characters(const char **at, struct row *row, struct offset_state *state)
{
	for (; strnlen(*at, CELL_WIDTH) == CELL_WIDTH && **at == ' ' && row->size < HEX_ROW_MAX;
	     *at += CELL_WIDTH) {
		const char cell[] = { (*at)[1], (*at)[2], (*at)[3], '\0' };
		const char *escape = cell + 2;
		long byte = -1;

		if (cell[0] == ' ' && cell[1] == ' ' && (uint8_t)cell[2] < 0x7F)
			byte = (uint8_t)cell[2];
		else if (cell[0] == ' ' && cell[1] == '\\')
			byte = vfd_parse_escape(&escape);
		else if (strspn(cell, "01234567") == 3)
			byte = strtol(cell, NULL, 8);
		if (byte < 0 || byte > 0xFF)
			return false;
		state->not_decimal |=
			cell[0] == '0' || cell[0] == '3' || cell[strspn(cell, " " DIGITS)] != '\0';
		row->byte[row->size++] = (uint8_t)byte;
	}
	return is_blank(*at);
}

static bool read_row(struct dump *dump, const char **at, struct row *row)
{
	switch (dump->hex.layout.cells) {
	case CELLS_BITS:
		return read_bits(at, row);
	case CELLS_XXD:
		return dump->format != DUMP_LITTLE_ENDIAN &&
		       read_xxd(at, row, dump->format == DUMP_BIG_ENDIAN);
	case CELLS_XXD_REVERSED:
		return dump->format != DUMP_BIG_ENDIAN &&
		       read_xxd_reversed(*at, row, dump->format != DUMP_LITTLE_ENDIAN);
	case CELLS_BYTES:
		return read_bytes(at, row);
	case CELLS_CHARACTERS:
		return read_characters(at, row, &dump->hex.offsets);
	default:
		return read_words(at, row, dump->hex.layout.cells == CELLS_OCTAL_WORDS,
				  dump->format == DUMP_BIG_ENDIAN);
	}
}

/* Whether the word after the first is as wide, as in plain hex. */
static bool has_twin(const char *line, size_t size)
{
	return strspn(line + size + strspn(line + size, BLANKS ":"), HEX_DIGITS) == size;
}

/* Returns how many digits it has, if the line starts with one of this layout's. */
static size_t offset_size(const struct hex_reading *hex, const char *line)
{
	const size_t size = strspn(line, HEX_DIGITS), gap = strspn(line + size, BLANKS);
	const bool is_zero = strspn(line, "0") == size, begun = hex->offsets.begun;
	const char next = line[size + gap];
	bool fits;

	if (size < 4 || size > 16 || (hex->layout.radix == 8 && size != 7 && !begun))
		return 0;
	if (hex->layout.cells <= CELLS_XXD_REVERSED)
		fits = line[size] == ':' && (line[size + 1] == ' ' || !has_twin(line, size));
	else if (!next)
		fits = begun || (size == 7 && is_zero);
	else if (!gap || (!begun && (next == '#' || next == '/')))
		fits = false;
	/* Short ones, and those before words, would be plain hex but for their gaps and zeros. */
	else if (size < 6)
		fits = hex->layout.cells == CELLS_BYTES &&
		       (begun || is_zero || (size == 4 && (gap == 2 || gap == 3)));
	else
		fits = hex->layout.cells == CELLS_BYTES || size == 7 || begun || is_zero;
	return fits ? size : 0;
}

static void emit_held(struct dump *dump, size_t dropped)
{
	struct offset_state *state = &dump->hex.offsets;

	for (; state->held > dropped; state->held--)
		hex_emit(dump, state->row[state->row_size - state->held]);
	state->held = 0;
}

/* Some last bytes may be the padding of a word, or spaces after the last character. */
static size_t padding_before(const struct offset_state *state, uint64_t offset, bool is_last)
{
	if (!is_last || state->repeating || offset >= state->offset)
		return 0;

	const uint64_t excess = state->offset - offset;

	return excess <= state->held ? (size_t)excess : 0;
}

/* Only a * explains a gap between two offsets, and only one of whole rows. */
static bool explains_gap(const struct dump *dump, uint64_t gap)
{
	const struct offset_state *state = &dump->hex.offsets;
	const uint64_t limit = dump->repeat_limit ? dump->repeat_limit : REPEAT_LIMIT;

	if (!state->repeating)
		return gap == 0;
	return gap <= limit && state->row_size && gap % state->row_size == 0;
}

static void repeat_row(struct dump *dump, uint64_t size)
{
	const struct offset_state *state = &dump->hex.offsets;

	if (dump->hex.is_trial) {
		dump->hex.size += size;
		return;
	}
	for (uint64_t i = 0; i < size; i++)
		hex_emit(dump, state->row[i % state->row_size]);
}

static bool take_offset(struct dump *dump, const char *line, size_t size, struct vfd_error *error)
{
	struct offset_state *state = &dump->hex.offsets;
	char *end;
	const uint64_t offset = strtoull(line, &end, dump->hex.layout.radix);
	const size_t padding = padding_before(state, offset, is_blank(line + size));
	const uint64_t gap = offset + padding - state->offset;
	/* An excerpt may start anywhere, and one dump may follow another. */
	const bool starts = !state->begun || (!state->repeating && !offset);

	if (end != line + size || (!starts && !explains_gap(dump, gap)))
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"offset %.*s does not follow from the line above: bytes are missing or "
			"added; mend the offsets, cut them off, or dump with od -tx1",
			(int)size, line);
	emit_held(dump, padding);
	if (!starts)
		repeat_row(dump, gap);
	state->offset = offset;
	state->begun = true;
	state->repeating = false;
	return true;
}

/* How many of a row's last bytes may be padding. */
static size_t most_padding(enum hex_cells cells, const struct row *row)
{
	if (cells == CELLS_CHARACTERS)
		return row->size;
	return cells == CELLS_HEX_WORDS || cells == CELLS_OCTAL_WORDS ? row->word - 1 : 0;
}

static void take_row(struct dump *dump, const struct row *row)
{
	struct offset_state *state = &dump->hex.offsets;
	const enum hex_cells cells = dump->hex.layout.cells;
	const size_t most = most_padding(cells, row);
	const uint8_t padding = cells == CELLS_CHARACTERS ? ' ' : 0;

	memcpy(state->row, row->byte, row->size);
	state->row_size = row->size;
	state->offset += row->size;
	state->has_long_groups |= row->word > 2;
	while (state->held < most && row->byte[row->size - 1 - state->held] == padding)
		state->held++;
	for (size_t i = 0; i + state->held < row->size; i++)
		hex_emit(dump, row->byte[i]);
}

bool offsets_read(struct dump *dump, const char **at, struct vfd_error *error)
{
	struct offset_state *state = &dump->hex.offsets;
	const size_t indent = strspn(*at, BLANKS);
	const char *line = *at + indent;
	const size_t size = offset_size(&dump->hex, line);
	struct row row = { 0, 1, { 0 } };

	*at = line;
	if (state->row_size && line[0] == '*' && is_blank(line + 1)) {
		state->repeating = true;
		return true;
	}
	if (!size || (state->begun && indent != state->indent))
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"this line does not start with an offset as those above do: cut it out, "
			"or dump with od -tx1");

	/* A first offset may be a word of plain hex by chance. Then only the next is a proof. */
	const bool is_marked = size == 7 || (size > 7 && line[size] == ':');
	const bool is_weak = !state->begun && !is_marked && has_twin(line, size);
	const bool is_od_zero = size == 6 && strspn(line, "0") == size && !is_weak;

	dump->hex.proofs += !state->begun && (is_marked || is_od_zero);
	state->indent = indent;
	if (!take_offset(dump, line, size, error))
		return false;
	*at += size + (line[size] == ':');
	if (!is_blank(*at) && !read_row(dump, at, &row))
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"'%.20s' is not in a layout that we know, or not in that of the lines above: "
			"dump with xxd, hexdump -C or od -tx1",
			*at);
	/* Only hexdump pads a short line of words, and its offsets are hex. */
	if (dump->hex.layout.cells == CELLS_HEX_WORDS && strspn(*at, BLANKS) > 4 && is_blank(*at) &&
	    dump->hex.layout.radix != 16)
		return vfd_fail(error, VFD_BAD_INPUT,
				"this line is hexdump's, and those above are od's");
	dump->hex.proofs += is_weak ? 0 : 2;
	take_row(dump, &row);
	return true;
}

bool offsets_finish(struct dump *dump, struct vfd_error *error)
{
	const struct offset_state *state = &dump->hex.offsets;

	if (state->repeating)
		return vfd_fail(error, VFD_BAD_INPUT,
				"no offset after the last * says how long it runs: dump with -v");
	if (state->held)
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"the last offset is missing, and only that says whether the last bytes are padding");
	return dump->hex.layout.cells != CELLS_CHARACTERS || state->not_decimal ||
	       !dump->hex.size ||
	       vfd_fail(error, VFD_BAD_INPUT,
			"these may be characters, octal or decimal: dump with od -tx1");
}
