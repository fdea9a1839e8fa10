#include "screen/screen.h"

#include <string.h>

#include "proto/power-up.h"

void vfd_modes_init(struct vfd_modes *modes, const struct vfd_model *model)
{
	/* What a model cannot change is known from the start. */
	*modes = (struct vfd_modes){
		.write_mode = vfd_model_has(model, VFD_OP_WRITE_MODE) ? VFD_UNSET : 0,
		.font = VFD_UNSET,
		.extended = model->lcd_columns ? VFD_UNSET : 0,
		.spacing = vfd_model_has(model, VFD_OP_SPACING_2) ? VFD_UNSET : 1,
		.proportional = vfd_model_has(model, VFD_OP_PROPORTIONAL) ? VFD_UNSET : 0,
		.x = VFD_UNSET,
		.y = VFD_UNSET,
		.graphic = model->lcd_columns ? VFD_UNSET : 1,
		.entry = VFD_UNSET,
		.address = VFD_UNSET,
	};
}

void vfd_screen_init(struct vfd_screen *screen, const struct vfd_model *model)
{
	memset(screen, 0, offsetof(struct vfd_screen, character));
	vfd_bitmap_init(&screen->lit, model->width, model->height);
	screen->known = screen->in_glyph = screen->stale = screen->written = screen->lit;
	vfd_modes_init(&screen->modes, model);
	screen->intended = screen->modes;
	screen->settings = (struct vfd_settings){ VFD_UNSET, VFD_UNSET, VFD_UNSET };
	memset(screen->lcd.cg, 0xFF, sizeof(screen->lcd.cg));
	screen->macros.used = VFD_UNSET;
}

void vfd_modes_power_up(struct vfd_modes *modes, const struct vfd_model *model)
{
	const struct vfd_power_up start = vfd_model_power_up(model);

	*modes = (struct vfd_modes){
		.write_mode = start.write_mode,
		.font = (int)start.font,
		.spacing = start.spacing,
		.x = start.x,
		.y = start.y,
		.cursor_sure = true,
		.graphic = start.graphic,
		.entry = vfd_model_has_lcd(model) ? start.lcd_entry : VFD_UNSET,
		.address = vfd_model_has_lcd(model) ? 0 : VFD_UNSET,
	};
}

void vfd_lcd_memory_blank(struct vfd_lcd_memory *lcd)
{
	for (size_t i = 0; i < VFD_COUNT(lcd->dd); i++)
		lcd->dd[i] = ' ';
	lcd->state = VFD_DD_BLANK;
}

void vfd_screen_power_up(struct vfd_screen *screen, const struct vfd_model *model)
{
	const struct vfd_power_up start = vfd_model_power_up(model);

	vfd_screen_init(screen, model);
	vfd_bitmap_paint(&screen->known, VFD_PAINT_FILL, vfd_screen_area(screen));
	vfd_modes_power_up(&screen->modes, model);
	screen->intended = screen->modes;
	screen->settings.brightness = start.brightness;
	if (vfd_model_has(model, VFD_OP_POWER_ON))
		screen->settings.power = true;
	if (vfd_model_has(model, VFD_OP_LCD_LINES_2))
		screen->settings.lcd_lines = start.lcd_lines;
	if (vfd_model_has_lcd(model))
		vfd_lcd_memory_blank(&screen->lcd);
}

size_t vfd_screen_size(const struct vfd_screen *screen)
{
	return offsetof(struct vfd_screen, character) +
	       (size_t)screen->count * sizeof(screen->character[0]);
}

void vfd_screen_copy(struct vfd_screen *copy, const struct vfd_screen *screen)
{
	memcpy(copy, screen, vfd_screen_size(screen));
}

void vfd_screen_expire(struct vfd_screen *screen, const struct vfd_model *model)
{
	vfd_bitmap_paint(&screen->stale, VFD_PAINT_FILL, vfd_screen_area(screen));
	vfd_modes_init(&screen->modes, model);
	screen->refresh_owed = true;
	if (screen->lcd.state != VFD_DD_ALONE)
		screen->settings.lcd_lines = VFD_UNSET;
}

enum demand { KNOWN, PLAIN, DARK };

static bool meets(const struct vfd_screen *screen, struct vfd_rect area, enum demand demand)
{
	area = vfd_rect_clip(area, vfd_screen_area(screen));
	for (int x = area.x1; x <= area.x2 && area.y1 <= area.y2; x++) {
		const uint64_t good =
			(demand == KNOWN ? screen->known.column[x] : vfd_screen_plain(screen, x)) &
			~(demand == DARK ? screen->lit.column[x] : 0);

		if (vfd_rows(area.y1, area.y2) & ~good)
			return false;
	}
	return true;
}

bool vfd_screen_is_known(const struct vfd_screen *screen, struct vfd_rect area)
{
	return meets(screen, area, KNOWN);
}

bool vfd_screen_is_plain(const struct vfd_screen *screen, struct vfd_rect area)
{
	return meets(screen, area, PLAIN);
}

bool vfd_screen_is_dark(const struct vfd_screen *screen, struct vfd_rect area)
{
	return meets(screen, area, DARK);
}

bool vfd_screen_is_unknown(const struct vfd_screen *screen)
{
	return screen->lcd.state != VFD_DD_ALONE &&
	       vfd_rect_is_empty(vfd_bitmap_bounds(&screen->known));
}

void vfd_screen_draw(struct vfd_screen *screen, int x, uint64_t dots, uint64_t mask,
		     enum vfd_pen pen)
{
	/* A dot ends the same whatever it was, if it is set, or ANDed with 0, or ORed with 1. */
	const uint64_t settled[] = { [VFD_PEN_SET] = mask,
				     [VFD_PEN_AND] = mask & ~dots,
				     [VFD_PEN_OR] = mask & dots,
				     [VFD_PEN_XOR] = 0 };

	vfd_bitmap_draw(&screen->lit, x, dots, mask, pen);
	vfd_bitmap_draw(&screen->known, x, UINT64_MAX, settled[pen], VFD_PEN_SET);
	vfd_bitmap_draw(&screen->in_glyph, x, 0, settled[pen], VFD_PEN_SET);
	vfd_bitmap_draw(&screen->stale, x, 0, settled[pen], VFD_PEN_SET);
	vfd_bitmap_draw(&screen->written, x, UINT64_MAX, mask, VFD_PEN_SET);
}

void vfd_screen_add_character(struct vfd_screen *screen, const struct vfd_rom_character *character,
			      enum vfd_pen pen)
{
	const struct vfd_rect cell =
		vfd_rect_clip(vfd_character_cell(character), vfd_screen_area(screen));
	const int glyph_end = character->code == ' ' ? 0 : character->x + character->width;

	if (vfd_rect_is_empty(cell))
		return;
	for (int x = cell.x1; x <= cell.x2; x++) {
		const uint64_t rows = vfd_rows(cell.y1, cell.y2), lit = screen->lit.column[x];
		/* AND shows the glyph where dots were lit, OR where they were dark, XOR everywhere.
		 */
		const uint64_t shown = rows & (pen == VFD_PEN_AND  ? lit
					       : pen == VFD_PEN_OR ? ~lit
								   : UINT64_MAX);

		vfd_screen_draw(screen, x, 0, rows, pen);
		if (x < glyph_end)
			screen->in_glyph.column[x] |= shown;
	}
	if (character->code != ' ')
		screen->character[screen->count++] = *character;
	if (screen->count == VFD_SCREEN_CHARACTERS)
		vfd_screen_prune(screen);
}

void vfd_screen_forget_area(struct vfd_screen *screen, struct vfd_rect area)
{
	vfd_bitmap_paint(&screen->known, VFD_PAINT_CLEAR, area);
	vfd_bitmap_paint(&screen->in_glyph, VFD_PAINT_CLEAR, area);
	vfd_screen_prune(screen);
	if (screen->lcd.state == VFD_DD_CLEAR_OWED)
		screen->lcd.state = VFD_DD_UNKNOWN;
}

void vfd_screen_draw_unknown(struct vfd_screen *screen)
{
	vfd_screen_forget_area(screen, vfd_screen_area(screen));
	vfd_bitmap_paint(&screen->written, VFD_PAINT_FILL, vfd_screen_area(screen));
}

struct vfd_rect vfd_screen_widen(const struct vfd_screen *screen, struct vfd_rect area)
{
	for (bool grew = true; grew;) {
		const struct vfd_rect before = area;

		for (int i = 0; i < screen->count; i++) {
			const struct vfd_rect cell = vfd_character_cell(&screen->character[i]);

			if (vfd_rects_meet(cell, area))
				area = vfd_rect_join(area, cell);
		}
		grew = memcmp(&before, &area, sizeof(area)) != 0;
	}
	return vfd_rect_clip(area, vfd_screen_area(screen));
}

static struct vfd_rect glyph_box(const struct vfd_screen *screen, int index)
{
	struct vfd_rect box = vfd_character_cell(&screen->character[index]);

	box.x2 -= screen->character[index].spacing;
	return vfd_rect_clip(box, vfd_screen_area(screen));
}

void vfd_screen_prune(struct vfd_screen *screen)
{
	struct vfd_bitmap unclaimed = screen->in_glyph;
	int first = screen->count;

	for (int i = screen->count - 1; i >= 0; i--) {
		const struct vfd_rect box = glyph_box(screen, i);
		uint64_t shown = 0;

		for (int x = box.x1; x <= box.x2; x++) {
			shown |= unclaimed.column[x] & vfd_rows(box.y1, box.y2);
			unclaimed.column[x] &= ~vfd_rows(box.y1, box.y2);
		}
		if (shown)
			screen->character[--first] = screen->character[i];
	}
	screen->count -= first;
	memmove(screen->character, screen->character + first,
		(size_t)screen->count * sizeof(screen->character[0]));
}

void vfd_screen_visible(const struct vfd_screen *screen, int index, uint64_t *columns)
{
	const struct vfd_rect box = glyph_box(screen, index);

	memset(columns, 0, screen->character[index].width * sizeof(columns[0]));
	for (int x = box.x1; x <= box.x2; x++)
		columns[x - box.x1] = screen->in_glyph.column[x] & vfd_rows(box.y1, box.y2);
	for (int later = index + 1; later < screen->count; later++) {
		const struct vfd_rect hidden = vfd_rect_clip(box, glyph_box(screen, later));

		for (int x = hidden.x1; x <= hidden.x2 && hidden.y1 <= hidden.y2; x++)
			columns[x - box.x1] &= ~vfd_rows(hidden.y1, hidden.y2);
	}
}

int vfd_rom_width(enum vfd_font font, uint8_t code)
{
	struct vfd_glyph glyph;

	/* Codes under 10H are a 7806's user glyphs, which no sheet shows in graphic mode. */
	if (font != VFD_FONT_MINI)
		return code < 0x10 ? 0 : vfd_font_size(font).width;
	if (code < 0x20 || code > 0x5F)
		return 0;
	vfd_font_glyph(font, vfd_charset_character(VFD_CHARSET_MINI, code), &glyph);
	return glyph.width;
}
