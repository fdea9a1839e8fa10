/* A 7806's parallel bus: M68 or i80, with 8 data lines or 4. */
#include "waveform/waveform.h"

enum { FUNCTION_MASK = 0xE0, FUNCTION_SET = 0x20, BUSY_FLAG = 0x80, STILL_WRITES = 16 };

struct strobe {
	bool rs, is_read, is_known;
	uint8_t data;
};

bool nibbles_take(struct nibbles *nibbles, bool rs, bool is_read, uint8_t *byte)
{
	if (nibbles->four_bits && !nibbles->holds_one) {
		nibbles->holds_one = true;
		nibbles->high = *byte & 0xF0;
		nibbles->rs = rs;
		nibbles->is_read = is_read;
		return false;
	}
	if (nibbles->holds_one) {
		nibbles->holds_one = false;
		nibbles->mismatches += rs != nibbles->rs || is_read != nibbles->is_read;
		*byte = nibbles->high | *byte >> 4;
	}
	if (!rs && !is_read && (*byte & FUNCTION_MASK) == FUNCTION_SET)
		nibbles->four_bits = !(*byte & VFD_BUS_8_BITS);
	return true;
}

/* D0 to D3 may all float, as they do on a 4-bit bus. */
static bool has_known_levels(const struct moment *moment)
{
	const uint32_t low = moment->unknown & LINES_LOW_NIBBLE;

	if (low && low != LINES_LOW_NIBBLE)
		return false;
	return !(moment->unknown & (LINES_HIGH_NIBBLE | LINE_BIT(LINE_RS)));
}

/*
 * Whether E, /WR or /RD ends at that moment. The other lines are taken from the moment before,
 * since they need hold for less than an analyser's sample.
 */
static bool find_strobe(const struct moment *moment, struct strobe *strobe)
{
	const uint32_t rose = moment_edges(moment) & moment->high;
	const uint32_t fell = moment_edges(moment) & ~moment->high;
	const struct moment *before = moment - 1;

	if (!(fell & LINE_BIT(LINE_E)) && !(rose & (LINE_BIT(LINE_WR) | LINE_BIT(LINE_RD))))
		return false;
	*strobe = (struct strobe){
		.rs = before->high & LINE_BIT(LINE_RS),
		.is_read = before->high & LINE_BIT(LINE_RW) || rose & LINE_BIT(LINE_RD),
		.is_known = has_known_levels(before),
		.data = (uint8_t)before->high,
	};
	return true;
}

/* How often the window makes no sense for four lines, if the module starts in that state. */
static uint64_t count_faults(const struct waveform *wave, struct nibbles nibbles)
{
	uint64_t faults = 0;
	bool only_zeros = false, has_begun = false;
	struct strobe strobe;

	for (int i = 1; i < wave->held; i++) {
		if (!find_strobe(&wave->window[i], &strobe))
			continue;
		/* With 8 bits, four lines can only send 30H and 20H. Some put 00H between. */
		if (!nibbles.four_bits && !strobe.is_read) {
			const bool is_width = (strobe.data & FUNCTION_MASK) == FUNCTION_SET;

			faults += strobe.rs || (strobe.data && !is_width);
			faults += strobe.data == FUNCTION_SET && only_zeros;
			only_zeros = !strobe.data && (only_zeros || !has_begun);
			has_begun = true;
		}
		nibbles_take(&nibbles, strobe.rs, strobe.is_read, &strobe.data);
	}
	return faults + nibbles.mismatches;
}

/* A module starts with 8 bits, but a capture of four lines may start after the switch. */
static void choose_start(struct waveform *wave)
{
	static const struct nibbles starts[] = {
		{ .four_bits = false },
		{ .four_bits = true },
		{ .four_bits = true, .holds_one = true, .is_read = true }, /* half a byte is lost */
	};
	size_t best = 0;

	for (size_t i = 1; i < VFD_COUNT(starts); i++)
		if (count_faults(wave, starts[i]) < count_faults(wave, starts[best]))
			best = i;
	wave->lcd_bus.nibbles = starts[best];
}

static void doubt_low_lines(struct waveform *wave)
{
	uint32_t moved = 0;
	int strobes = 0;
	struct strobe strobe;

	for (int i = 1; i < wave->held; i++) {
		moved |= moment_edges(&wave->window[i]);
		strobes += find_strobe(&wave->window[i], &strobe);
	}
	if (strobes >= STILL_WRITES && !(moved & LINES_LOW_NIBBLE) && moved & LINES_HIGH_NIBBLE &&
	    !wave->lcd_bus.nibbles.four_bits)
		waveform_doubt(
			wave,
			"D0 to D3 never change: if the bus has 4 bits, give just its four lines "
			"with --channel data=D4:D5:D6:D7");
}

static void take_strobe(struct waveform *wave, struct strobe strobe, int64_t time)
{
	struct lcd_bus *bus = &wave->lcd_bus;
	const bool is_second = bus->nibbles.holds_one;
	const bool follows_read = is_second && bus->nibbles.is_read;
	uint8_t byte = strobe.data;

	if (!is_second)
		waveform_begin_byte(wave, time);
	if (!is_second && strobe.is_read && !strobe.rs && strobe.is_known && !(byte & BUSY_FLAG))
		waveform_note_ready(wave);
	bus->has_read_data |= strobe.is_read && strobe.rs;
	if (!nibbles_take(&bus->nibbles, strobe.rs, strobe.is_read, &byte) || strobe.is_read ||
	    follows_read)
		return;
	if (bus->has_read_data && strobe.rs)
		waveform_doubt(wave, "reads of data are left out, though they move the LCD cursor: "
				     "text that follows one may stand further on");
	bus->has_read_data = false;
	wave->sink.bus(wave->sink.context, strobe.rs, byte, waveform_end_byte(wave, time));
}

bool lcd_bus_decode(struct waveform *wave, struct vfd_error *error)
{
	const bool has_eight_lines = wave->lines & LINES_LOW_NIBBLE;
	struct strobe strobe;

	if (!wave->windows && !has_eight_lines)
		choose_start(wave);
	for (int i = 1; i < wave->held; i++) {
		waveform_watch_busy(wave, &wave->window[i]);
		if (!find_strobe(&wave->window[i], &strobe))
			continue;
		if (!strobe.is_known && !strobe.is_read)
			return waveform_refuse_unknown(error);
		take_strobe(wave, strobe, wave->window[i].time);
	}
	if (!wave->windows && has_eight_lines)
		doubt_low_lines(wave);
	return true;
}
