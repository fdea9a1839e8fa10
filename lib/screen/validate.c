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
	uint64_t outside = 0;

	for (int x = 0; x < VFD_MAX_WIDTH; x++)
		outside |= bitmap->column[x] &
			   ~(x < model->width ? vfd_rows(0, model->height - 1) : 0);
	return bitmap->width == model->width && bitmap->height == model->height && !outside;
}

/* A mode that the model cannot change has the value that it starts with. */
static bool mode_is_valid(int value, int start, int low, int high)
{
	return value == start || (start == VFD_UNSET && is_within(value, low, high));
}

static bool modes_are_valid(const struct vfd_modes *modes, const struct vfd_model *model)
{
	const int lcd_limit = model->lcd_columns ? INT16_MAX : VFD_UNSET;
	struct vfd_modes start;

	vfd_modes_init(&start, model);
	return mode_is_valid(modes->write_mode, start.write_mode, 0, 0xFF) &&
	       (modes->font == VFD_UNSET || has_font(model, modes->font)) &&
	       mode_is_valid(modes->extended, start.extended, 0, 1) &&
	       mode_is_valid(modes->spacing, start.spacing, 1, 2) &&
	       mode_is_valid(modes->proportional, start.proportional, 0, 1) &&
	       mode_is_valid(modes->graphic, start.graphic, 0, 1) &&
	       is_within(modes->x, VFD_UNSET, UINT16_MAX) &&
	       is_within(modes->y, VFD_UNSET, UINT16_MAX) &&
	       (modes->x == VFD_UNSET) == (modes->y == VFD_UNSET) &&
	       is_within(modes->cursor_sure, 0, modes->x != VFD_UNSET) &&
	       is_within(modes->entry, VFD_UNSET, VFD_MIN(3, lcd_limit)) &&
	       (is_within(modes->address, VFD_UNSET, VFD_MIN(0x67, lcd_limit)) ||
		is_within(modes->address, VFD_ADDRESS_CG,
			  VFD_MIN(VFD_ADDRESS_CG + 0x3F, lcd_limit)));
}

static bool settings_are_valid(const struct vfd_settings *settings, const struct vfd_model *model)
{
	return is_within(settings->brightness, VFD_UNSET, model->lcd_columns ? 3 : 7) &&
	       is_within(settings->power, VFD_UNSET, model->lcd_columns ? 7 : 1) &&
	       (settings->lcd_lines == VFD_UNSET ||
		(vfd_model_has(model, VFD_OP_LCD_LINES_2) && is_within(settings->lcd_lines, 2, 4)));
}

static bool lcd_is_valid(const struct vfd_lcd_memory *lcd, const struct vfd_model *model)
{
	bool valid = is_within(lcd->state, 0, model->lcd_columns ? VFD_DD_MIXED : 0);

	for (size_t i = 0; i < VFD_COUNT(lcd->dd); i++)
		valid &= is_within(lcd->dd[i], 0, VFD_LCD_EXTENDED + 0xFF) &&
			 (lcd->dd[i] & 0xFF) != VFD_RS_PREFIX;
	for (size_t i = 0; i < VFD_COUNT(lcd->cg); i++)
		valid &= is_within(lcd->cg[i], VFD_UNSET, model->lcd_columns ? 0xFF : VFD_UNSET) &&
			 lcd->cg[i] != VFD_RS_PREFIX;
	return valid;
}

static bool character_is_valid(const struct vfd_rom_character *character,
			       const struct vfd_model *model)
{
	return has_font(model, character->font) && vfd_is_character(model, character->code) &&
	       character->width &&
	       character->width == vfd_rom_width((enum vfd_font)character->font, character->code) &&
	       is_within(character->spacing, 1, 1 + vfd_model_has(model, VFD_OP_SPACING_2)) &&
	       character->extended <= (model->lcd_columns > 0) && character->x >= 0 &&
	       vfd_rects_meet(vfd_character_cell(character), vfd_model_screen(model));
}

bool vfd_screen_is_valid(const struct vfd_screen *screen, const struct vfd_model *model)
{
	bool valid =
		bitmap_is_valid(&screen->lit, model) && bitmap_is_valid(&screen->known, model) &&
		bitmap_is_valid(&screen->in_glyph, model) &&
		bitmap_is_valid(&screen->stale, model) &&
		bitmap_is_valid(&screen->written, model) && !screen->own_glyphs &&
		modes_are_valid(&screen->modes, model) &&
		modes_are_valid(&screen->intended, model) &&
		settings_are_valid(&screen->settings, model) && lcd_is_valid(&screen->lcd, model) &&
		is_within(screen->macros.used, VFD_UNSET, VFD_MACRO_SPACE) &&
		is_within(screen->count, 0, VFD_SCREEN_CHARACTERS);

	for (int i = 0; valid && i < screen->count; i++)
		valid = character_is_valid(&screen->character[i], model);
	return valid;
}
