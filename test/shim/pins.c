#include "pins.h"

void pins_fault(struct pins *pins, const char *what)
{
	fprintf(pins->log, "! %s\n", what);
}

void pins_take(struct pins *pins, uint8_t byte, int64_t begin, int64_t end)
{
	if (begin < pins->ready)
		pins_fault(pins, "overrun");
	fprintf(pins->log, "D %02X\n", byte);
	pins->took = end;
	pins->ready = end + vfd_sim_push(&pins->sim, byte) * VFD_US * pins->slowness;
}

static void latch(struct pins *pins, int64_t now)
{
	const bool rs = pins->levels & PIN_RS;
	uint8_t byte = (uint8_t)(pins->levels >> 8);

	if (now < pins->ready)
		pins_fault(pins, "overrun");
	pins->took = now;
	if (pins->sim.lcd.four_bits && !pins->second_nibble) {
		pins->held = byte & 0xF0;
		pins->second_nibble = true;
		pins->ready = now + (pins->slowness ? 40 * VFD_US : 0);
		return;
	}
	byte = pins->second_nibble ? pins->held | byte >> 4 : byte;
	pins->second_nibble = false;
	fprintf(pins->log, "%c %02X\n", rs ? 'D' : 'C', byte);
	pins->ready = now + vfd_sim_bus_write(&pins->sim, rs, byte) * VFD_US * pins->slowness;
}

static void begin_read(struct pins *pins, int64_t now)
{
	const bool rs = pins->levels & PIN_RS;

	if (!pins->second_nibble) {
		pins->held =
			vfd_sim_bus_read(&pins->sim, rs) | (!rs && now < pins->ready ? 0x80 : 0);
		if (rs)
			fprintf(pins->log, "R %02X\n", pins->held);
		if (rs && now < pins->ready)
			pins_fault(pins, "read while busy");
	}
	pins->driven = pins->second_nibble ? pins->held << 4 & 0xF0 : pins->held;
	pins->second_nibble = pins->sim.lcd.four_bits && !pins->second_nibble;
}

void pins_change(struct pins *pins, unsigned levels, int64_t now)
{
	const unsigned rose = levels & ~pins->levels, fell = ~levels & pins->levels;

	if ((rose | fell) & PIN_STROBE && (rose | fell) & ~(unsigned)PIN_STROBE)
		pins_fault(pins, "the strobe changed together with another line");
	pins->levels = levels;
	if (rose & PIN_RESET) {
		fputs("reset\n", pins->log);
		vfd_sim_restart(&pins->sim);
		pins->ready = now + (vfd_model_has_lcd(pins->sim.model) ? 3 : 30) * VFD_MS;
	} else if (pins->sim.model->family->bus == VFD_BUS_K610) {
		if ((pins->falling ? fell : rose) & PIN_STROBE)
			pins_take(pins, (uint8_t)(levels >> 8), now, now);
	} else if (pins->i80 ? fell & PIN_READ : rose & PIN_STROBE && levels & PIN_READ) {
		begin_read(pins, now);
	} else if (pins->i80 ? rose & PIN_STROBE : fell & PIN_STROBE && !(levels & PIN_READ)) {
		latch(pins, now);
	} else if (pins->i80 ? rose & PIN_READ : fell & PIN_STROBE) {
		pins->driven = -1;
	}
}

void pins_print_screen(const struct pins *pins, FILE *file)
{
	struct vfd_bitmap view;

	vfd_sim_view(&pins->sim, &view);
	for (int y = 0; y < view.height; y++) {
		for (int x = 0; x < view.width; x++)
			fputc(vfd_bitmap_get(&view, x, y) ? '#' : '.', file);
		fputc('\n', file);
	}
}
