#include "screen/move.h"

#include "draw/dot-set.h"

static void turn_into_dots(struct vfd_screen *screen, const struct vfd_model *model, int index)
{
	const struct vfd_rom_character *character = &screen->character[index];
	const enum vfd_font font = (enum vfd_font)character->font;
	const enum vfd_charset charset = vfd_charset_of(model, font, character->extended);
	const int top = vfd_character_cell(character).y1;
	uint64_t shown[VFD_WIDEST_ROM_GLYPH];
	struct vfd_glyph glyph;

	vfd_font_glyph(font, vfd_charset_character(charset, character->code), &glyph);
	if (glyph.width > character->width)
		vfd_glyph_trim(&glyph);
	vfd_screen_visible(screen, index, shown);
	for (int i = 0; i < character->width; i++) {
		const uint64_t dots = i < glyph.width ? vfd_move_down(glyph.column[i], top) : 0;

		vfd_bitmap_draw(&screen->lit, character->x + i, dots, shown[i], VFD_PEN_XOR);
		vfd_bitmap_draw(&screen->in_glyph, character->x + i, 0, shown[i], VFD_PEN_SET);
	}
}

bool vfd_screen_crop(struct vfd_screen *screen, const struct vfd_model *model, struct vfd_rect area)
{
	struct vfd_bitmap outside = screen->known;

	for (int i = 0; i < screen->count; i++) {
		const struct vfd_rect cell = vfd_character_cell(&screen->character[i]);

		if (!vfd_rect_holds(area, vfd_rect_clip(cell, vfd_screen_area(screen))))
			turn_into_dots(screen, model, i);
	}
	vfd_screen_prune(screen);
	vfd_bitmap_paint(&outside, VFD_PAINT_CLEAR, area);

	const bool loses = vfd_bitmaps_meet(&screen->lit, &outside);

	vfd_bitmap_remove(&screen->known, &outside);
	vfd_bitmap_keep(&screen->lit, &screen->known);
	return loses;
}

static struct vfd_bitmap moved(const struct vfd_bitmap *dots, int across, int down)
{
	struct vfd_bitmap result;

	vfd_bitmap_init(&result, dots->width, dots->height);
	for (int x = 0; x < dots->width; x++)
		vfd_bitmap_draw(&result, x + across, vfd_move_down(dots->column[x], down),
				vfd_rows(0, dots->height - 1), VFD_PEN_SET);
	return result;
}

struct sweep {
	struct vfd_rect room;
	struct vfd_rect ink;       /* round all that may be lit, before any move */
	struct vfd_bitmap written; /* by the picture, at any of the moves so far */
};

static void begin_sweep(struct sweep *sweep, const struct vfd_screen *screen)
{
	struct vfd_bitmap ink = screen->lit;

	vfd_bitmap_keep(&ink, &screen->known);
	sweep->written = ink;
	for (int i = 0; i < screen->count; i++) {
		struct vfd_rect cell = vfd_character_cell(&screen->character[i]);

		vfd_bitmap_paint(&sweep->written, VFD_PAINT_FILL, cell);
		/* The spacing is dark, so it may leave the screen. */
		cell.x2 -= screen->character[i].spacing;
		vfd_bitmap_paint(&ink, VFD_PAINT_FILL, cell);
	}
	sweep->ink = vfd_bitmap_bounds(&ink);
	sweep->room = vfd_rect_at(0, 0, 1, 1);
}

static void try_to_widen(struct sweep *sweep, const struct vfd_screen *screen, int across, int down)
{
	const struct vfd_rect old = sweep->room;
	const struct vfd_rect room =
		vfd_rect_join(old, (struct vfd_rect){ old.x1 + across, old.y1 + down,
						      old.x2 + across, old.y2 + down });
	const struct vfd_rect inked = { sweep->ink.x1 + room.x1, sweep->ink.y1 + room.y1,
					sweep->ink.x2 + room.x2, sweep->ink.y2 + room.y2 };
	const struct vfd_bitmap further = moved(&sweep->written, across, down);
	struct vfd_bitmap foreign = further;

	if (!vfd_rect_is_empty(sweep->ink) && !vfd_rect_holds(vfd_screen_area(screen), inked))
		return;
	vfd_bitmap_remove(&foreign, &screen->known);
	if (!vfd_bitmap_is_empty(&foreign))
		return;
	vfd_bitmap_add(&sweep->written, &further);
	sweep->room = room;
}

struct vfd_rect vfd_screen_room(const struct vfd_screen *screen, int reach)
{
	struct sweep sweep;

	begin_sweep(&sweep, screen);
	for (int i = 0; i < reach; i++) {
		try_to_widen(&sweep, screen, -1, 0);
		try_to_widen(&sweep, screen, 1, 0);
		try_to_widen(&sweep, screen, 0, -1);
		try_to_widen(&sweep, screen, 0, 1);
	}
	return sweep.room;
}

void vfd_screen_move(struct vfd_screen *screen, int across, int down)
{
	vfd_bitmap_keep(&screen->lit, &screen->known);
	screen->lit = moved(&screen->lit, across, down);
	screen->in_glyph = moved(&screen->in_glyph, across, down);
	for (int i = 0; i < screen->count; i++) {
		struct vfd_rom_character *character = &screen->character[i];

		character->x = (int16_t)(character->x + across);
		character->y = (uint8_t)(character->y + down);
	}
	if (screen->modes.cursor_sure) {
		screen->modes.x = VFD_MAX(screen->modes.x + across, 0);
		screen->modes.y = VFD_MAX(screen->modes.y + down, 0);
	}
}
