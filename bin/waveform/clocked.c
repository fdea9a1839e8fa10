/* SPI and a K610's parallel bus: one data line or eight, taken on an edge that the module sets. */
#include "waveform/waveform.h"

static uint32_t clock_line(const struct waveform *wave)
{
	return LINE_BIT(wave->decoder == DECODE_SPI ? LINE_SCK : LINE_E);
}

static uint32_t data_lines(const struct waveform *wave)
{
	return wave->decoder == DECODE_SPI ? LINE_BIT(LINE_MOSI) : LINES_DATA;
}

/* Data changes before the edge that takes it: for a falling one, while the clock is high. */
static void choose_edge(struct waveform *wave)
{
	const struct vfd_device *device = wave->device;
	const bool is_given = device->kind == VFD_LINK_SPI || device->kind == VFD_LINK_K610_BUS;
	int changes[2] = { 0, 0 };

	for (const struct moment *moment = wave->window + 1; moment < wave->window + wave->held;
	     moment++)
		if (moment_edges(moment) & data_lines(wave) && !(moment->high & LINE_BIT(LINE_CS)))
			changes[(moment->high & clock_line(wave)) != 0]++;

	const bool looks_falling = changes[1] > changes[0];

	wave->clocked.falling = is_given ? device->falling_edge : looks_falling;
	if (wave->clocked.falling != looks_falling && changes[0] != changes[1])
		waveform_doubt(
			wave,
			"the sender seems to mean the other edge of the clock: try --link edge=%s",
			looks_falling ? "falling" : "rising");
}

/* After a command that has a reply, a 00H on SPI only clocks that out. */
static bool is_read(struct clocked *clocked, uint8_t byte)
{
	struct vfd_scanner *scanner = &clocked->scanner;

	if (clocked->reply_due && !byte) {
		clocked->reply_due = false;
		return true;
	}

	const struct vfd_step step = vfd_scanner_push(scanner, byte);

	clocked->reply_due =
		step.role == VFD_ROLE_COMMAND &&
		vfd_model_spec(scanner->model, scanner->command.op)->traits & VFD_REPLIES;
	return false;
}

static void take_bit(struct waveform *wave, const struct moment *moment)
{
	struct clocked *clocked = &wave->clocked;

	if (!clocked->bits)
		waveform_begin_byte(wave, moment->time);
	clocked->byte = (uint8_t)((unsigned)clocked->byte << 1 | (moment->high >> LINE_MOSI & 1));
	clocked->bits = (clocked->bits + 1) % 8;
	if (clocked->bits)
		return;

	const uint8_t byte =
		wave->device->lsb_first ? vfd_reverse_bits(clocked->byte) : clocked->byte;

	if (!is_read(clocked, byte))
		wave->sink.timed(wave->sink.context, byte, waveform_end_byte(wave, moment->time));
}

static void take_byte(struct waveform *wave, const struct moment *moment)
{
	waveform_begin_byte(wave, moment->time);
	wave->sink.timed(wave->sink.context, (uint8_t)moment->high,
			 waveform_end_byte(wave, moment->time));
}

bool clocked_decode(struct waveform *wave, struct vfd_error *error)
{
	struct clocked *clocked = &wave->clocked;
	const uint32_t clock = clock_line(wave);

	if (!wave->windows) {
		choose_edge(wave);
		vfd_scanner_init(&clocked->scanner, wave->device->model);
	}
	for (const struct moment *moment = wave->window + 1; moment < wave->window + wave->held;
	     moment++) {
		const bool is_high = moment->high & clock;
		const bool takes = moment_edges(moment) & clock && is_high != clocked->falling;
		/* In a slow capture, CS may rise in the sample that has a byte's last edge. */
		const bool ends_byte = clocked->bits == 7;
		const bool is_selected = !(moment->high & LINE_BIT(LINE_CS));

		waveform_watch_busy(wave, moment);
		if (takes && (is_selected || ends_byte)) {
			if (moment->unknown & data_lines(wave))
				return waveform_refuse_unknown(error);
			if (wave->decoder == DECODE_SPI)
				take_bit(wave, moment);
			else
				take_byte(wave, moment);
		}
		if (!is_selected) {
			wave->broken_bytes += clocked->bits > 0;
			clocked->bits = 0;
		}
	}
	return true;
}
