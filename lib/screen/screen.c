#include "screen/screen.h"

#include <string.h>

#include "proto/power-up.h"

void vfd_lcd_forget_glyphs(struct vfd_lcd_memory *lcd)
{
	for (size_t i = 0; i < VFD_COUNT(lcd->cg); i++)
		lcd->cg[i] = VFD_UNSET;
}

void vfd_screen_init(struct vfd_screen *screen, const struct vfd_model *model)
{
	memset(screen, 0, offsetof(struct vfd_screen, character));
	vfd_bitmap_init(&screen->lit, model->width, model->height);
	screen->known = screen->in_glyph = screen->stale = screen->written = screen->lit;
	vfd_modes_init(&screen->modes, model);
	screen->intended = screen->modes;
	screen->settings = (struct vfd_settings){ VFD_UNSET, VFD_UNSET, VFD_UNSET };
	vfd_lcd_forget_glyphs(&screen->lcd);
	screen->macros.used = VFD_UNSET;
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
	screen->without_windows = true;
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

void vfd_settings_inherit(struct vfd_settings *settings, const struct vfd_settings *earlier)
{
	if (settings->brightness == VFD_UNSET)
		settings->brightness = earlier->brightness;
	if (settings->power == VFD_UNSET)
		settings->power = earlier->power;
	if (settings->lcd_lines == VFD_UNSET)
		settings->lcd_lines = earlier->lcd_lines;
}

void vfd_screen_expire(struct vfd_screen *screen, const struct vfd_model *model)
{
	vfd_bitmap_paint(&screen->stale, VFD_PAINT_FILL, vfd_screen_area(screen));
	vfd_modes_init(&screen->modes, model);
	screen->refresh_owed = true;
	/* Saying it again might make graphics blink, so that is done only where it matters. */
	if (screen->lcd.state != VFD_DD_ALONE && screen->lcd.state != VFD_DD_MIXED &&
	    screen->settings.lcd_lines == vfd_model_power_up(model).lcd_lines)
		screen->settings.lcd_lines = VFD_UNSET;
}

enum demand { KNOWN, PLAIN, DARK };

static uint64_t dots_that_meet(const struct vfd_screen *screen, int x, enum demand demand)
{
	if (demand == KNOWN)
		return screen->known.column[x];
	if (demand == PLAIN)
		return vfd_screen_plain(screen, x);
	return vfd_screen_plain(screen, x) & ~screen->lit.column[x];
}

static bool meets(const struct vfd_screen *screen, struct vfd_rect area, enum demand demand)
{
	area = vfd_rect_clip(area, vfd_screen_area(screen));
	if (vfd_rect_is_empty(area))
		return true;
	for (int x = area.x1; x <= area.x2; x++)
		if (vfd_rows(area.y1, area.y2) & ~dots_that_meet(screen, x, demand))
			return false;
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

/* The dots that the pen leaves the same whatever they were. */
static uint64_t settled_by(enum vfd_pen pen, uint64_t dots)
{
	switch (pen) {
	case VFD_PEN_SET:
		return UINT64_MAX;
	case VFD_PEN_AND:
		return ~dots;
	case VFD_PEN_OR:
		return dots;
	default:
		return 0;
	}
}

void vfd_screen_draw(struct vfd_screen *screen, int x, uint64_t dots, uint64_t mask,
		     enum vfd_pen pen)
{
	if (x < 0 || x >= screen->lit.width)
		return;

	const uint64_t written = mask & vfd_rows(0, screen->lit.height - 1);
	const uint64_t settled = written & settled_by(pen, dots);

	vfd_bitmap_draw(&screen->lit, x, dots, written, pen);
	screen->known.column[x] |= settled;
	screen->in_glyph.column[x] &= ~settled;
	screen->stale.column[x] &= ~settled;
	screen->written.column[x] |= written;
}

/* Of plain dots that are lit so, those in which a glyph shows when it is written with that pen. */
static uint64_t showing_glyph(enum vfd_pen pen, uint64_t lit)
{
	if (pen == VFD_PEN_AND)
		return lit;
	return pen == VFD_PEN_OR ? ~lit : UINT64_MAX;
}

void vfd_screen_add_character(struct vfd_screen *screen, const struct vfd_rom_character *character,
			      enum vfd_pen pen)
{
	const struct vfd_rect cell =
		vfd_rect_clip(vfd_character_cell(character), vfd_screen_area(screen));
	const bool has_glyph = character->code != ' ';

	if (vfd_rect_is_empty(cell))
		return;

	const uint64_t rows = vfd_rows(cell.y1, cell.y2);

	for (int x = cell.x1; x <= cell.x2; x++) {
		const uint64_t shown = rows & showing_glyph(pen, screen->lit.column[x]);

		vfd_screen_draw(screen, x, 0, rows, pen);
		if (has_glyph && x < character->x + character->width)
			screen->in_glyph.column[x] |= shown;
	}
	if (has_glyph)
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

struct vfd_rect vfd_screen_glyph_box(const struct vfd_screen *screen, int index)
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
		const struct vfd_rect box = vfd_screen_glyph_box(screen, i);
		uint64_t shown = 0;

		for (int x = box.x1; x <= box.x2; x++) {
			shown |= unclaimed.column[x] & vfd_rows(box.y1, box.y2);
			unclaimed.column[x] &= ~vfd_rows(box.y1, box.y2);
		}
		if (shown) {
			first--;
			screen->character[first] = screen->character[i];
		}
	}
	screen->count -= first;
	memmove(screen->character, screen->character + first,
		(size_t)screen->count * sizeof(screen->character[0]));
}

void vfd_screen_visible(const struct vfd_screen *screen, int index, uint64_t *columns)
{
	const struct vfd_rect box = vfd_screen_glyph_box(screen, index);

	memset(columns, 0, screen->character[index].width * sizeof(columns[0]));
	for (int x = box.x1; x <= box.x2; x++)
		columns[x - box.x1] = screen->in_glyph.column[x] & vfd_rows(box.y1, box.y2);
	for (int later = index + 1; later < screen->count; later++) {
		const struct vfd_rect hidden =
			vfd_rect_clip(box, vfd_screen_glyph_box(screen, later));

		if (vfd_rect_is_empty(hidden))
			continue;
		for (int x = hidden.x1; x <= hidden.x2; x++)
			columns[x - box.x1] &= ~vfd_rows(hidden.y1, hidden.y2);
	}
}
