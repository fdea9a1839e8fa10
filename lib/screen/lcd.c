/*
 * What a 7806's LCD mode does to a screen. Where its cells lie is only assumed, so we follow its
 * text by address, and only for as long as the glass shows nothing else.
 */
#include <string.h>

#include "screen/effect.h"

enum { RING = 40, SECOND_RING = 0x40 };

static bool is_followed(const struct vfd_screen *screen)
{
	return screen->lcd.state == VFD_DD_BLANK || screen->lcd.state == VFD_DD_ALONE;
}

static bool is_blank(const struct vfd_screen *screen)
{
	return screen->lcd.state == VFD_DD_BLANK &&
	       vfd_screen_is_dark(screen, vfd_screen_area(screen));
}

/* The two character sets share the space and the user glyphs. */
static bool depends_on_set(uint8_t code)
{
	return code != ' ' && code >= 0x10;
}

static bool knows_next_address(const struct vfd_modes *modes)
{
	return modes->graphic == 0 && modes->entry == VFD_ENTRY_INCREMENT &&
	       modes->address != VFD_UNSET &&
	       (modes->address & VFD_ADDRESS_CG || (modes->address & ~SECOND_RING) < RING);
}

static bool follows_character(const struct vfd_screen *screen, uint8_t code)
{
	if (!knows_next_address(&screen->modes) || screen->own_glyphs)
		return false;
	if (screen->modes.address & VFD_ADDRESS_CG)
		return is_followed(screen);
	return (screen->modes.extended != VFD_UNSET || !depends_on_set(code)) &&
	       (screen->lcd.state == VFD_DD_ALONE || is_blank(screen));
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
		return is_followed(screen) ? VFD_EFFECT_MODE : VFD_EFFECT_IN_PLACE;
	case VFD_OP_LCD_ENTRY:
	case VFD_OP_CG_ADDRESS:
	case VFD_OP_DD_ADDRESS:
		return VFD_EFFECT_MODE;
	case VFD_OP_LCD_DISPLAY:
	case VFD_OP_BUS_WIDTH:
	case VFD_OP_LUMINANCE:
		return VFD_EFFECT_SETTING;
	default:
		return vfd_op_lcd_lines(command->op) == screen->settings.lcd_lines
			       ? VFD_EFFECT_MODE
			       : VFD_EFFECT_IN_PLACE;
	}
}

static void step_address(struct vfd_modes *modes)
{
	if (!knows_next_address(modes))
		modes->address = VFD_UNSET;
	else if (modes->address & VFD_ADDRESS_CG)
		modes->address = VFD_ADDRESS_CG | ((modes->address + 1) & 0x3F);
	else if ((modes->address & ~SECOND_RING) == RING - 1)
		modes->address = ~modes->address & SECOND_RING;
	else
		modes->address++;
}

static void lose_track(struct vfd_screen *screen)
{
	vfd_screen_draw_unknown(screen);
	screen->lcd.state = VFD_DD_MIXED;
}

static void write_character(struct vfd_screen *screen, uint8_t code)
{
	struct vfd_modes *modes = &screen->modes;
	struct vfd_lcd_memory *lcd = &screen->lcd;
	const bool placed = modes->graphic == 0 && modes->address != VFD_UNSET;
	const bool followed = follows_character(screen, code);

	if (!placed)
		memset(lcd->cg, 0xFF, sizeof(lcd->cg));
	else if (modes->address & VFD_ADDRESS_CG)
		lcd->cg[modes->address & 0x3F] = code;
	if (!followed) {
		lose_track(screen);
	} else if (!(modes->address & VFD_ADDRESS_CG)) {
		lcd->dd[modes->address] =
			(int16_t)(code |
				  (depends_on_set(code) && modes->extended ? VFD_LCD_EXTENDED : 0));
		lcd->state = VFD_DD_ALONE;
		vfd_screen_draw_unknown(screen);
	}
	/* It may have been a character of graphic mode. */
	if (modes->graphic == VFD_UNSET) {
		modes->x = modes->y = VFD_UNSET;
		modes->cursor_sure = false;
	}
	step_address(modes);
}

static void clear(struct vfd_screen *screen)
{
	for (int x = 0; x < screen->lit.width; x++)
		vfd_screen_draw(screen, x, 0, UINT64_MAX, VFD_PEN_SET);
	vfd_lcd_memory_blank(&screen->lcd);
	screen->modes.address = 0;
	if (screen->modes.entry != VFD_UNSET)
		screen->modes.entry |= VFD_ENTRY_INCREMENT;
}

void vfd_lcd_apply(struct vfd_screen *screen, const struct vfd_command *command, uint8_t value)
{
	struct vfd_modes *modes = &screen->modes;
	const enum vfd_op op = command->op;
	const int arg = command->arg[0];

	if (op != VFD_OP_TEXT && op != VFD_OP_READ_DATA && op != VFD_OP_READ_CURSOR)
		modes->graphic = 0;
	if (op == VFD_OP_TEXT) {
		write_character(screen, value);
	} else if (op == VFD_OP_LCD_CLEAR) {
		clear(screen);
	} else if (op == VFD_OP_LCD_ENTRY) {
		modes->entry = arg;
	} else if (op == VFD_OP_CG_ADDRESS || op == VFD_OP_DD_ADDRESS) {
		modes->address = arg | (op == VFD_OP_CG_ADDRESS ? VFD_ADDRESS_CG : 0);
	} else if (op == VFD_OP_LCD_DISPLAY) {
		screen->settings.power = arg;
	} else if (op == VFD_OP_LUMINANCE) {
		screen->settings.brightness = arg & 3;
	} else if (op == VFD_OP_LCD_HOME) {
		if (!is_followed(screen))
			lose_track(screen); /* undoing a shift paints every cell */
		modes->address = 0;
	} else if (op == VFD_OP_LCD_MOVE) {
		modes->address = VFD_UNSET;
	} else if (op == VFD_OP_READ_DATA) {
		if (modes->entry & VFD_ENTRY_SHIFT)
			lose_track(screen);
		step_address(modes);
	} else if (op == VFD_OP_LCD_SHIFT) {
		lose_track(screen);
	} else if (vfd_op_lcd_lines(op) && vfd_op_lcd_lines(op) != screen->settings.lcd_lines) {
		if (!is_blank(screen))
			lose_track(screen);
		screen->settings.lcd_lines = vfd_op_lcd_lines(op);
	}
}
