/* The part of an update that writes a 7806's DD RAM and CG RAM. */
#include "proto/power-up.h"
#include "screen/update.h"

static void put_followed(struct vfd_stream *stream, struct vfd_screen *have, enum vfd_op op,
			 const uint8_t *payload, size_t size)
{
	const size_t start = stream->size;

	vfd_stream_put_command(stream, &(struct vfd_command){ op, { 0 } }, payload, size);
	vfd_screen_follow(have, stream, start);
}

static void put_byte(struct vfd_stream *stream, struct vfd_screen *have, int address, int value)
{
	const uint8_t code = (uint8_t)value;
	const bool needs_set = !(address & VFD_ADDRESS_CG) && vfd_lcd_depends_on_set(code);
	const int extended = (value & VFD_LCD_EXTENDED) != 0;
	struct vfd_modes modes;

	vfd_modes_init(&modes, stream->model);
	modes.graphic = 0;
	modes.entry = VFD_ENTRY_INCREMENT;
	modes.address = address;
	if (needs_set && have->modes.extended != extended) {
		modes.font = (int)vfd_model_power_up(stream->model).font;
		modes.extended = extended;
	}
	vfd_put_modes(stream, have, &modes);
	put_followed(stream, have, VFD_OP_TEXT, &code, 1);
}

static bool lacks_glyph_row(const struct vfd_screen *have, const struct vfd_screen *want, int row)
{
	return want->lcd.cg[row] != VFD_UNSET && want->lcd.cg[row] != have->lcd.cg[row];
}

static bool lacks_user_glyphs(const struct vfd_screen *have, const struct vfd_screen *want)
{
	for (int row = 0; row < VFD_CG_SIZE; row++)
		if (lacks_glyph_row(have, want, row))
			return true;
	return false;
}

static bool needs_lcd_clear(const struct vfd_screen *have, const struct vfd_screen *want)
{
	if (want->lcd.state == VFD_DD_ALONE)
		return have->lcd.state != VFD_DD_ALONE && !vfd_lcd_is_blank(have);
	/* Over DD RAM that may well be blank, graphics do without: it would make them blink. */
	if (vfd_lcd_is_unknown(&have->lcd))
		return lacks_user_glyphs(have, want);
	return have->lcd.state != VFD_DD_BLANK;
}

void vfd_update_lcd(struct vfd_stream *stream, struct vfd_screen *have,
		    const struct vfd_screen *want)
{
	const int lines = want->settings.lcd_lines;

	if (!vfd_lcd_is_followed(&want->lcd))
		return;
	if (lines != VFD_UNSET && lines != have->settings.lcd_lines)
		put_followed(stream, have, vfd_op_of_lcd_lines(lines), NULL, 0);
	if (needs_lcd_clear(have, want))
		put_followed(stream, have, VFD_OP_LCD_CLEAR, NULL, 0);
	if (have->lcd.state == VFD_DD_UNKNOWN)
		have->lcd.state = VFD_DD_CLEAR_OWED;
	for (int row = 0; row < VFD_CG_SIZE; row++)
		if (lacks_glyph_row(have, want, row))
			put_byte(stream, have, VFD_ADDRESS_CG | row, want->lcd.cg[row]);
	if (want->lcd.state != VFD_DD_ALONE)
		return;
	for (int address = 0; address < (int)VFD_COUNT(want->lcd.dd); address++)
		if (vfd_is_dd_cell(address) && want->lcd.dd[address] != have->lcd.dd[address])
			put_byte(stream, have, address, want->lcd.dd[address]);
	/* Even if all are spaces, since the two screens must know the same to go on alike. */
	have->lcd.state = VFD_DD_ALONE;
	vfd_screen_forget_area(have, vfd_screen_area(have));
}
