/*
 * What a 7806's LCD mode does to a screen. Where its cells lie is only assumed, so we follow its
 * text by address, and only for as long as the glass shows nothing else.
 */
#include "screen/effect.h"
#include "screen/lcd-cells.h"

/* The two character sets share the space and the user glyphs. */
bool vfd_lcd_depends_on_set(uint8_t code)
{
	return code != ' ' && code >= VFD_FIRST_ROM_CODE;
}

bool vfd_lcd_is_blank(const struct vfd_screen *screen)
{
	return screen->lcd.state == VFD_DD_BLANK &&
	       vfd_screen_is_dark(screen, vfd_screen_area(screen));
}

static bool shows_only_dd_ram(const struct vfd_screen *screen)
{
	return screen->lcd.state == VFD_DD_ALONE || vfd_lcd_is_blank(screen);
}

static bool follows_character(const struct vfd_screen *screen, uint8_t code)
{
	const struct vfd_modes *modes = &screen->modes;

	if (!vfd_modes_know_address(modes) || screen->own_glyphs)
		return false;
	if (modes->address & VFD_ADDRESS_CG)
		return vfd_lcd_is_followed(&screen->lcd);
	if (modes->extended == VFD_UNSET && vfd_lcd_depends_on_set(code))
		return false;
	return shows_only_dd_ram(screen);
}

/* A change of lines paints every cell from DD RAM, and may do so in the present character set. */
static bool follows_lines(const struct vfd_screen *screen)
{
	for (size_t i = 0; i < VFD_COUNT(screen->lcd.dd); i++) {
		const int cell = screen->lcd.dd[i];
		const int extended = (cell & VFD_LCD_EXTENDED) != 0;

		if (vfd_lcd_depends_on_set((uint8_t)cell) && extended != screen->modes.extended)
			return false;
	}
	return shows_only_dd_ram(screen);
}

static enum vfd_effect lines_effect(const struct vfd_screen *screen, int lines)
{
	if (lines == screen->settings.lcd_lines)
		return VFD_EFFECT_MODE;
	return follows_lines(screen) ? VFD_EFFECT_DRAWING : VFD_EFFECT_IN_PLACE;
}

enum vfd_effect vfd_lcd_effect(const struct vfd_screen *screen, const struct vfd_command *command,
			       uint8_t value)
{
	switch (command->op) {
	case VFD_OP_TEXT:
		return follows_character(screen, value) ? VFD_EFFECT_DRAWING : VFD_EFFECT_IN_PLACE;
	case VFD_OP_LCD_CLEAR:
		return VFD_EFFECT_DRAWING;
	case VFD_OP_LCD_HOME:
		return vfd_lcd_is_followed(&screen->lcd) ? VFD_EFFECT_MODE : VFD_EFFECT_IN_PLACE;
	case VFD_OP_LCD_ENTRY:
	case VFD_OP_CG_ADDRESS:
	case VFD_OP_DD_ADDRESS:
		return VFD_EFFECT_MODE;
	case VFD_OP_LCD_DISPLAY:
	case VFD_OP_BUS_WIDTH:
	case VFD_OP_LUMINANCE:
		return VFD_EFFECT_SETTING;
	default:
		if (vfd_op_lcd_lines(command->op))
			return lines_effect(screen, vfd_op_lcd_lines(command->op));
		return VFD_EFFECT_IN_PLACE;
	}
}

static void forget_dots(struct vfd_screen *screen)
{
	vfd_screen_forget_area(screen, vfd_screen_area(screen));
}

static void mark_all_written(struct vfd_screen *screen)
{
	vfd_bitmap_paint(&screen->written, VFD_PAINT_FILL, vfd_screen_area(screen));
}

static void lose_track(struct vfd_screen *screen)
{
	forget_dots(screen);
	screen->lcd.state = VFD_DD_MIXED;
}

static void write_dd_ram(struct vfd_screen *screen, uint8_t code)
{
	const bool extended = vfd_lcd_depends_on_set(code) && screen->modes.extended;

	screen->lcd.dd[screen->modes.address] =
		(int16_t)(extended ? code | VFD_LCD_EXTENDED : code);
	screen->lcd.state = VFD_DD_ALONE;
	forget_dots(screen);
}

void vfd_lcd_write_character(struct vfd_screen *screen, const struct vfd_model *model, uint8_t code)
{
	struct vfd_modes *modes = &screen->modes;
	const bool placed = modes->graphic == 0 && modes->address != VFD_UNSET;
	const bool in_cg_ram = placed && modes->address & VFD_ADDRESS_CG;

	if (!vfd_modes_know_address(modes))
		mark_all_written(screen);
	else if (!in_cg_ram)
		vfd_bitmap_paint(&screen->written, VFD_PAINT_FILL,
				 vfd_lcd_cell(model, &screen->settings, modes->address));
	if (!placed)
		vfd_lcd_forget_glyphs(&screen->lcd);
	if (in_cg_ram)
		screen->lcd.cg[modes->address & ~VFD_ADDRESS_CG] = code;
	if (!follows_character(screen, code))
		lose_track(screen);
	else if (!in_cg_ram)
		write_dd_ram(screen, code);
	else if (screen->lcd.state == VFD_DD_ALONE)
		forget_dots(screen); /* a cell may show that glyph */
	vfd_modes_write_character(modes, code);
}

static void clear(struct vfd_screen *screen)
{
	for (int x = 0; x < screen->lit.width; x++)
		vfd_screen_draw(screen, x, 0, UINT64_MAX, VFD_PEN_SET);
	vfd_lcd_memory_blank(&screen->lcd);
}

static void set_lines(struct vfd_screen *screen, int lines)
{
	if (lines == screen->settings.lcd_lines)
		return;
	if (screen->settings.lcd_lines != VFD_UNSET)
		mark_all_written(screen);
	if (!follows_lines(screen))
		lose_track(screen);
	else if (screen->lcd.state == VFD_DD_ALONE)
		forget_dots(screen);
	screen->settings.lcd_lines = lines;
}

void vfd_lcd_apply(struct vfd_screen *screen, const struct vfd_command *command)
{
	switch (command->op) {
	case VFD_OP_LCD_CLEAR:
		clear(screen);
		break;
	case VFD_OP_LCD_DISPLAY:
		screen->settings.power = command->arg[0];
		break;
	case VFD_OP_LUMINANCE:
		screen->settings.brightness = command->arg[0] & 3;
		break;
	case VFD_OP_LCD_HOME:
		/* It undoes any shift, and that paints every cell. */
		if (!vfd_lcd_is_followed(&screen->lcd))
			lose_track(screen);
		break;
	case VFD_OP_READ_DATA:
		if (screen->modes.entry == VFD_UNSET || screen->modes.entry & VFD_ENTRY_SHIFT)
			lose_track(screen);
		break;
	case VFD_OP_LCD_SHIFT:
		mark_all_written(screen);
		lose_track(screen);
		break;
	default:
		if (vfd_op_lcd_lines(command->op))
			set_lines(screen, vfd_op_lcd_lines(command->op));
	}
}
