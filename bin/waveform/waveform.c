/* Gathers changes of level into windows, and hands each to the decoder. */
#include "waveform/waveform.h"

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
	wave->window[0] = wave->window[wave->held - 1];
	wave->held = 1;
	wave->windows++;
	return ok;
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
	wave->broken_bytes += wave->clocked.bits > 0;
	wave->broken_bytes += nibbles->mismatches + (nibbles->holds_one && !nibbles->is_read);
	return true;
}
