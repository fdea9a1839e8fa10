/* Holds a screen from a file to what the rest of this folder takes for granted. */
#include "screen/screen.h"

static bool is_within(int value, int low, int high)
{
	return value >= low && value <= high;
}

static bool has_font(const struct vfd_model *model, int font)
{
	return is_within(font, 0, VFD_FONT_20X28) &&
	       vfd_model_has(model, vfd_op_of_font((enum vfd_font)font));
}

static bool bitmap_is_valid(const struct vfd_bitmap *bitmap, const struct vfd_model *model)
{
	if (bitmap->width != model->width || bitmap->height != model->height)
		return false;
	for (int x = 0; x < VFD_MAX_WIDTH; x++) {
		const uint64_t inside = x < model->width ? vfd_rows(0, model->height - 1) : 0;

		if (bitmap->column[x] & ~inside)
			return false;
	}
	return true;
}

static bool bitmaps_are_valid(const struct vfd_screen *screen, const struct vfd_model *model)
{
	return bitmap_is_valid(&screen->lit, model) && bitmap_is_valid(&screen->known, model) &&
	       bitmap_is_valid(&screen->in_glyph, model) &&
	       bitmap_is_valid(&screen->stale, model) && bitmap_is_valid(&screen->written, model);
}

/* A mode that the model cannot change has the value that it starts with. */
static bool mode_is_valid(int value, int start, int low, int high)
{
	return value == start || (start == VFD_UNSET && is_within(value, low, high));
}

static bool cursor_is_valid(const struct vfd_modes *modes)
{
	if (modes->x == VFD_UNSET)
		return modes->y == VFD_UNSET && !modes->cursor_sure;
	return is_within(modes->x, 0, UINT16_MAX) && is_within(modes->y, 0, UINT16_MAX) &&
	       is_within(modes->cursor_sure, 0, 1);
}

static bool lcd_modes_are_valid(const struct vfd_modes *modes, const struct vfd_model *model)
{
	const int last_dd = VFD_DD_SECOND_RING + VFD_DD_RING_SIZE - 1;
	const int last_cg = VFD_ADDRESS_CG + VFD_CG_SIZE - 1;

	if (!vfd_model_has_lcd(model))
		return modes->entry == VFD_UNSET && modes->address == VFD_UNSET;
	if (!is_within(modes->entry, VFD_UNSET, VFD_ENTRY_INCREMENT | VFD_ENTRY_SHIFT))
		return false;
	return is_within(modes->address, VFD_UNSET, last_dd) ||
	       is_within(modes->address, VFD_ADDRESS_CG, last_cg);
}

static bool modes_are_valid(const struct vfd_modes *modes, const struct vfd_model *model)
{
	struct vfd_modes start;

	vfd_modes_init(&start, model);
	if (modes->font != VFD_UNSET && !has_font(model, modes->font))
		return false;
	return mode_is_valid(modes->write_mode, start.write_mode, 0, 0xFF) &&
	       mode_is_valid(modes->extended, start.extended, 0, 1) &&
	       mode_is_valid(modes->spacing, start.spacing, 1, 2) &&
	       mode_is_valid(modes->proportional, start.proportional, 0, 1) &&
	       mode_is_valid(modes->graphic, start.graphic, 0, 1) && cursor_is_valid(modes) &&
	       lcd_modes_are_valid(modes, model);
}

static bool settings_are_valid(const struct vfd_settings *settings, const struct vfd_model *model)
{
	const int most_brightness = vfd_model_has(model, VFD_OP_LUMINANCE) ? 3 : 7;
	const int most_power = vfd_model_has(model, VFD_OP_LCD_DISPLAY) ? 7 : 1;

	if (!is_within(settings->brightness, VFD_UNSET, most_brightness) ||
	    !is_within(settings->power, VFD_UNSET, most_power))
		return false;
	if (settings->lcd_lines == VFD_UNSET)
		return true;
	return vfd_model_has(model, VFD_OP_LCD_LINES_2) && is_within(settings->lcd_lines, 2, 4);
}

/* No byte of it may begin a command when it is written back. */
static bool lcd_is_valid(const struct vfd_lcd_memory *lcd, const struct vfd_model *model)
{
	const int last_state = vfd_model_has_lcd(model) ? VFD_DD_MIXED : VFD_DD_UNKNOWN;
	const int most_cg = vfd_model_has_lcd(model) ? 0xFF : VFD_UNSET;

	for (size_t i = 0; i < VFD_COUNT(lcd->dd); i++)
		if (!is_within(lcd->dd[i], 0, VFD_LCD_EXTENDED | 0xFF) ||
		    (uint8_t)lcd->dd[i] == VFD_RS_PREFIX)
			return false;
	for (size_t i = 0; i < VFD_COUNT(lcd->cg); i++)
		if (!is_within(lcd->cg[i], VFD_UNSET, most_cg) || lcd->cg[i] == VFD_RS_PREFIX)
			return false;
	return is_within(lcd->state, VFD_DD_UNKNOWN, last_state);
}

static bool character_is_valid(const struct vfd_rom_character *character,
			       const struct vfd_model *model)
{
	const int most_spacing = vfd_model_has(model, VFD_OP_SPACING_2) ? 2 : 1;

	if (!has_font(model, character->font) || !vfd_is_character(model, character->code))
		return false;

	const int width = vfd_rom_width((enum vfd_font)character->font, character->code);

	if (width == 0 || character->width != width)
		return false;
	return is_within(character->spacing, 1, most_spacing) &&
	       is_within(character->extended, 0, model->family->has_extended_set) &&
	       character->x >= 0 &&
	       vfd_rects_meet(vfd_character_cell(character), vfd_model_screen(model));
}

static bool characters_are_valid(const struct vfd_screen *screen, const struct vfd_model *model)
{
	if (screen->own_glyphs || !is_within(screen->count, 0, VFD_SCREEN_CHARACTERS))
		return false;
	for (int i = 0; i < screen->count; i++)
		if (!character_is_valid(&screen->character[i], model))
			return false;
	return true;
}

bool vfd_screen_is_valid(const struct vfd_screen *screen, const struct vfd_model *model)
{
	return bitmaps_are_valid(screen, model) && characters_are_valid(screen, model) &&
	       modes_are_valid(&screen->modes, model) &&
	       modes_are_valid(&screen->intended, model) &&
	       settings_are_valid(&screen->settings, model) && lcd_is_valid(&screen->lcd, model) &&
	       is_within(screen->macros.used, VFD_UNSET, VFD_MACRO_SPACE);
}
