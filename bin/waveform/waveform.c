/* Gathers changes of level into windows, and hands each to the decoder. */
#include "waveform/waveform.h"

#include <stdlib.h>

bool waveform_add_channel(struct waveform *wave, const char *name, struct vfd_error *error)
{
	if (wave->channel_count == WAVEFORM_CHANNELS)
		return vfd_fail(error, VFD_BAD_INPUT,
				"there are over %d channels: export only the module's lines",
				WAVEFORM_CHANNELS);
	snprintf(wave->channel[wave->channel_count].name, WAVEFORM_NAME_MAX, "%s", name);
	wave->channel_count++;
	return true;
}

/* The lines that say when there is a byte. Data lines need a level only then. */
static uint32_t timing_lines(const struct waveform *wave)
{
	if (wave->decoder == DECODE_UART)
		return wave->uart.line;
	return LINES_STROBES | LINE_BIT(LINE_SCK) | LINE_BIT(LINE_CS);
}

/* A line may be unknown before its first level and after its last, but not between them. */
static void doubt_lost_levels(struct waveform *wave)
{
	uint32_t regained = 0;

	for (int i = 1; i < wave->held; i++) {
		wave->lost |= wave->window[i].unknown & ~wave->window[i - 1].unknown;
		regained |= wave->lost & ~wave->window[i].unknown;
	}
	regained &= timing_lines(wave);
	for (int i = 0; regained && i < wave->channel_count; i++)
		if (wave->channel[i].bit & regained)
			waveform_doubt(
				wave,
				"'%s' has no known level for a while: bytes may be wrong or missing there",
				wave->channel[i].name);
}

bool waveform_flush(struct waveform *wave, struct vfd_error *error)
{
	bool ok;

	if (!wave->held || (wave->held == 1 && !wave->windows))
		return true;
	if (wave->decoder == DECODE_UART)
		ok = uart_decode(wave, error);
	else if (wave->decoder == DECODE_LCD_BUS)
		ok = lcd_bus_decode(wave, error);
	else
		ok = clocked_decode(wave, error);
	doubt_lost_levels(wave);
	wave->window[0] = wave->window[wave->held - 1];
	wave->held = 1;
	wave->windows++;
	return ok;
}

bool waveform_preview(const struct waveform *wave, struct vfd_error *error)
{
	struct waveform *copy = vfd_allocate(sizeof(*copy), error);

	if (!copy)
		return false;
	*copy = *wave;

	const bool ok = waveform_flush(copy, error);

	free(copy);
	return ok;
}

/*
 * Whether the module has had no part in the levels so far. Other chips may share its lines, and
 * must not fill the first window, by which a decoder chooses its edge or pairs its nibbles.
 */
static bool is_unaddressed(const struct waveform *wave)
{
	const struct moment moments[] = { wave->window[0], wave->now };

	if (wave->windows || wave->held != 1)
		return false;
	if (wave->decoder == DECODE_LCD_BUS)
		return !(moment_edges(&moments[1]) & LINES_STROBES);
	return wave->decoder == DECODE_SPI && wave->now.high & LINE_BIT(LINE_CS);
}

bool waveform_advance(struct waveform *wave, int64_t time, struct vfd_error *error)
{
	const struct moment *last = &wave->window[VFD_MAX(wave->held - 1, 0)];
	struct moment *now = &wave->now;

	if (wave->held && time < now->time)
		return vfd_fail(error, VFD_BAD_INPUT,
				"the time goes backwards: give one capture at a time");
	now->time = time;
	if (!wave->held && now->unknown == wave->lines)
		return true;
	if (wave->held && now->high == last->high && now->unknown == last->unknown)
		return true;
	if (is_unaddressed(wave))
		wave->held = 0;
	wave->window[wave->held] = *now;
	wave->held++;
	return wave->held < WAVEFORM_WINDOW || waveform_flush(wave, error);
}

bool waveform_finish(struct waveform *wave, struct vfd_error *error)
{
	const struct nibbles *nibbles = &wave->lcd_bus.nibbles;

	if (!waveform_flush(wave, error))
		return false;
	if (wave->decoder == DECODE_UART)
		uart_finish(wave);
	waveform_doubt_unread(wave);
	wave->broken_bytes += wave->clocked.bits > 0;
	wave->broken_bytes += nibbles->mismatches + (nibbles->holds_one && !nibbles->is_read);
	return true;
}
