/*
 * What sigrok's decoders print, as in "210-290 uart-1: 1B", and what PulseView exports. No line
 * says its row or its format. So each format is a layout, with the rows of bits and without, and
 * where bits or packets repeat a value they must agree with it.
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "dump/dump.h"

enum { BITS_MIN = 5, BITS_MAX = 8, PAIRS_MIN = 4 };
enum { RECENT = sizeof(((struct annotation_state *)0)->recent) };

#define ONE_ROW "show one row, as with -A uart=rx-data or -A spi=mosi-data"

static bool refuse(const char *cause, struct vfd_error *error)
{
	return vfd_fail(error, VFD_BAD_INPUT, "%s: " ONE_ROW ", in format=hex", cause);
}

/* A character, or "[1B]" for a code that has none. */
static int ascii_value(const char *text, size_t size)
{
	if (size == 4 && text[0] == '[' && text[3] == ']')
		return vfd_hex_pair(text + 1);
	return size == 1 ? (uint8_t)*text : -1;
}

/* sigrok pads each format to the width of FFH, except decimal. */
static size_t width_of(unsigned long value, int radix)
{
	if (radix == 10)
		return 1U + (value > 9) + (value > 99);
	if (radix == 2)
		return 8;
	return radix == 8 ? 3 : 2;
}

/* Takes one value in the layout's format, and a space after it. Returns -1 if there is none. */
static int take_value(const char **at, int radix)
{
	const char *text = *at;
	const size_t size = radix ? strcspn(text, " ") : strlen(text);
	char *end;

	*at += size + strspn(text + size, " ");
	if (!radix)
		return ascii_value(text, size);

	const unsigned long value = strtoul(text, &end, radix);

	if (vfd_hex_digit(*text) < 0 || end != text + size || value > 0xFF)
		return -1;
	return size == width_of(value, radix) ? (int)value : -1;
}

static void emit(struct dump *dump, int value)
{
	struct annotation_state *state = &dump->hex.annotations;

	state->shows_hex |= value < 0x10 || value >> 4 > 9 || (value & 0xF) > 9;
	hex_emit(dump, (uint8_t)value);
}

/* Two rows of SPI take turns: the same byte as a transfer, or the 00H or FFH of an idle MISO. */
static void note_pairs(struct annotation_state *state, int value)
{
	const uint64_t place = state->singles;
	const int other = state->recent[(place - 1) % RECENT];
	const int before = place < 2 ? value : state->recent[(place - 2) % RECENT];

	state->varies[place % 2] |= value != before || (value != 0x00 && value != 0xFF);
	state->pairs_differ |= place % 2 && value != other;
}

static bool may_be_two_rows(const struct dump *dump)
{
	const struct annotation_state *state = &dump->hex.annotations;

	if (!state->is_spi || state->is_checked || state->singles != dump->hex.size)
		return false;
	if (state->singles / 2 < PAIRS_MIN || state->singles % 2)
		return false;
	return !state->pairs_differ || state->varies[0] != state->varies[1];
}

static void emit_single(struct dump *dump, int value)
{
	struct annotation_state *state = &dump->hex.annotations;

	note_pairs(state, value);
	state->recent[state->singles % RECENT] = (uint8_t)value;
	state->singles++;
	emit(dump, value);
}

/* Whether the count values of the text are the last ones that had a line each. */
static bool repeats_singles(const struct dump *dump, const char *text, uint64_t count)
{
	const struct annotation_state *state = &dump->hex.annotations;

	for (uint64_t left = count; left && count <= state->singles; left--) {
		const int value = take_value(&text, dump->hex.layout.radix);

		if (left <= RECENT && value != state->recent[(state->singles - left) % RECENT])
			return false;
	}
	return count <= state->singles;
}

/* A packet or a transfer. The first shows whether their bytes have lines of their own too. */
static bool take_packet(struct dump *dump, const char *text, uint64_t count,
			struct vfd_error *error)
{
	struct annotation_state *state = &dump->hex.annotations;
	const bool repeats = repeats_singles(dump, text, count);

	if (state->packets == PACKETS_UNSEEN)
		state->packets =
			repeats || dump->hex.layout.has_bits ? PACKETS_REPEAT : PACKETS_ARE_DATA;
	if (state->packets == PACKETS_REPEAT && (!repeats || count != state->singles))
		return refuse("some bytes may be here twice", error);
	state->singles = 0;
	while (state->packets == PACKETS_ARE_DATA && *text)
		emit(dump, take_value(&text, dump->hex.layout.radix));
	return true;
}

/* A value that the bits above it spell, in either order. An excerpt may lack its first bits. */
static bool take_spelt(struct dump *dump, int value, struct vfd_error *error)
{
	struct annotation_state *state = &dump->hex.annotations;
	const int reversed = vfd_reverse_bits(state->bits) >> (8 - state->bit_count);
	const bool agrees =
		state->bit_count >= BITS_MIN && (value == state->bits || value == reversed);

	if (!agrees && (dump->hex.size || state->bit_count == BITS_MAX))
		return refuse("this value is not what the bits above it spell", error);
	state->is_checked |= agrees;
	state->bits = 0;
	state->bit_count = 0;
	emit_single(dump, value);
	return true;
}

static bool take_data(struct dump *dump, const char *text, struct vfd_error *error)
{
	struct annotation_state *state = &dump->hex.annotations;
	const struct hex_layout *layout = &dump->hex.layout;
	const bool is_bit = (*text == '0' || *text == '1') && !text[1];
	uint64_t count = 0;
	int value = 0;

	if (layout->has_bits && is_bit && state->bit_count < BITS_MAX) {
		state->bits = (uint8_t)(state->bits << 1 | (*text - '0'));
		state->bit_count++;
		return true;
	}
	for (const char *c = text; *c && value >= 0; count++)
		value = take_value(&c, layout->radix);
	if (value < 0)
		return refuse("this is no byte, or not in the format of those above", error);
	dump->hex.proofs++;
	if (count > 1 || (layout->has_bits && !state->bit_count && dump->hex.size))
		return take_packet(dump, text, count, error);
	if (layout->has_bits)
		return take_spelt(dump, value, error);
	if (state->frame == FRAME_FULL && dump->hex.channel_count == 1)
		return refuse("this frame has had its byte", error);
	if (state->frame == FRAME_BEGUN)
		state->frame = FRAME_FULL;
	emit_single(dump, value);
	return true;
}

/* Whether it is a part of a frame, or a fault of one. */
static bool take_remark(struct dump *dump, const char *text)
{
	const size_t size = strlen(text);
	const bool is_fault = is_one_of(text, size,
					VFD_WORDS("Parity error", "Frame error", "Break condition",
						  "CS# was deasserted during this data word!"));

	if (strcmp(text, "Start bit") == 0)
		dump->hex.annotations.frame = FRAME_BEGUN;
	dump->line_errors += is_fault && !dump->hex.is_trial;
	return is_fault || is_one_of(text, size, VFD_WORDS("Start bit", "Stop bit", "Parity bit"));
}

/* Where the samples are numbered, a line that starts with the one above is another row's. */
static bool check_samples(struct dump *dump, const char *line, const char *text,
			  struct vfd_error *error)
{
	struct annotation_state *state = &dump->hex.annotations;
	char *end;
	const uint64_t first = strtoull(line, &end, 10);

	if (end == line || *end != '-' || dump->hex.layout.has_bits || strchr(text + 1, ' '))
		return true;
	if (first < state->middle && first >= state->first)
		return refuse("this overlaps the value above, so it is of another row", error);
	state->first = first;
	state->middle = first / 2 + strtoull(end + 1, NULL, 10) / 2;
	return true;
}

const char *annotation_text(const char *line)
{
	const char *name = line + strspn(line, DIGITS "- \t"), *text = NULL;

	if (!isalpha((uint8_t)*name))
		return NULL;
	/* The text may be a colon, and PulseView puts the row after the decoder. */
	for (const char *colon = name; *colon; colon++)
		if (colon[0] == ':' && colon[1] == ' ' && (!text || colon > text))
			text = colon + 2;
	return text;
}

static bool read_annotation(struct dump *dump, const char **at, struct vfd_error *error)
{
	const char *line = *at, *text = annotation_text(line);
	const char *start = line + strspn(line, DIGITS "- \t");
	char name[HEX_NAME_MAX];

	if (!text)
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"this is no annotation of sigrok's, as those above are: cut it out");
	snprintf(name, sizeof(name), "%.*s", (int)(text - 2 - start), start);
	dump->hex.proofs++;
	*at = text;
	if (strncasecmp(name, "parallel", 8) == 0)
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"sigrok's parallel decoder shows no RS, and leaves out the last byte: "
			"export the levels with -O vcd, and use --input vcd");

	const bool is_spi = strncasecmp(name, "spi", 3) == 0;

	/* An SPI transfer may be empty. */
	if (take_remark(dump, text) || strcasestr(name, " bits") || (!*text && is_spi))
		return true;
	if (!*text)
		return refuse("this line has lost its value", error);
	if (!hex_follows_analyser(dump, name))
		return true;
	dump->hex.annotations.is_spi = is_spi;
	return check_samples(dump, line, text, error) && take_data(dump, text, error);
}

static bool finish_annotations(struct dump *dump, struct vfd_error *error)
{
	const struct annotation_state *state = &dump->hex.annotations;

	if (dump->hex.layout.has_bits && !state->is_checked)
		return refuse("there are bits, but no byte that they spell", error);
	if (dump->hex.is_trial)
		return true;
	if (may_be_two_rows(dump))
		dump->doubt = "every other value may be of a second row: if so, " ONE_ROW;
	else if (dump->hex.layout.radix == 16 && !state->shows_hex && !state->is_checked)
		dump->doubt =
			"the values were read as hex, but none shows that they are not decimal: "
			"if they are, decode again with format=hex";
	return true;
}

#define LAYOUT(base, bits)                                                              \
	{                                                                               \
		.read = read_annotation, .finish = finish_annotations, .radix = (base), \
		.has_bits = (bits), .prevails = (base) == 16                            \
	}

/* Hex is sigrok's default, so what may be hex is hex. */
const struct hex_layout annotation_layouts[] = {
	LAYOUT(16, false), LAYOUT(16, true), LAYOUT(10, false), LAYOUT(10, true),
	LAYOUT(8, false),  LAYOUT(8, true),  LAYOUT(2, false),  LAYOUT(2, true),
	LAYOUT(0, false),  LAYOUT(0, true),  { .read = NULL },
};
