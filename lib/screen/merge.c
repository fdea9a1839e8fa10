#include "screen/merge.h"

enum { MOST_ROUNDS = 8 };

struct merging {
	struct vfd_screen *merged;
	const struct vfd_bitmap *chosen;
	struct vfd_bitmap wrong; /* dots of glyphs that may belong to the wrong character so far */
};

/* A glyph's dot belongs to the last character over it, so one that is added covers others. */
static void add_if_lacking(struct merging *merging, const struct vfd_screen *source, int index,
			   bool is_over)
{
	struct vfd_screen *merged = merging->merged;
	const struct vfd_rect box = vfd_screen_glyph_box(source, index);
	uint64_t shown[VFD_WIDEST_ROM_GLYPH];
	uint64_t lacking = 0;

	if (!vfd_bitmap_meets_area(&merging->wrong, box))
		return;
	vfd_screen_visible(source, index, shown);
	for (int x = box.x1; x <= box.x2; x++) {
		shown[x - box.x1] &=
			is_over ? merging->chosen->column[x] : ~merging->chosen->column[x];
		lacking |= shown[x - box.x1] & merging->wrong.column[x];
	}
	if (!lacking || merged->count == VFD_SCREEN_CHARACTERS)
		return;
	merged->character[merged->count] = source->character[index];
	merged->count++;
	for (int x = box.x1; x <= box.x2; x++) {
		merging->wrong.column[x] |= merged->in_glyph.column[x] & vfd_rows(box.y1, box.y2);
		merging->wrong.column[x] &= ~shown[x - box.x1];
	}
}

static void merge_characters(struct vfd_screen *merged, const struct vfd_screen *under,
			     const struct vfd_screen *over, const struct vfd_bitmap *chosen)
{
	struct merging merging = { merged, chosen, merged->in_glyph };

	vfd_bitmap_keep(&merging.wrong, chosen);
	for (int round = 0; round < MOST_ROUNDS && !vfd_bitmap_is_empty(&merging.wrong); round++) {
		vfd_screen_prune(merged);
		for (int i = 0; i < over->count; i++)
			add_if_lacking(&merging, over, i, true);
		for (int i = 0; i < under->count; i++)
			add_if_lacking(&merging, under, i, false);
	}
	/* Characters that cover each other in a circle, or too many. */
	vfd_bitmap_remove(&merged->known, &merging.wrong);
	vfd_bitmap_remove(&merged->in_glyph, &merging.wrong);
	vfd_screen_prune(merged);
}

static void forget_character(struct vfd_screen *screen, int index)
{
	const struct vfd_rect box = vfd_screen_glyph_box(screen, index);
	uint64_t shown[VFD_WIDEST_ROM_GLYPH];

	vfd_screen_visible(screen, index, shown);
	for (int x = box.x1; x <= box.x2; x++) {
		screen->known.column[x] &= ~shown[x - box.x1];
		screen->in_glyph.column[x] &= ~shown[x - box.x1];
	}
	vfd_screen_prune(screen);
}

static bool forget_a_cut_character(struct vfd_screen *screen)
{
	for (int i = 0; i < screen->count; i++) {
		if (!vfd_screen_is_known(screen, vfd_character_cell(&screen->character[i]))) {
			forget_character(screen, i);
			return true;
		}
	}
	return false;
}

static void take_dots(struct vfd_bitmap *bitmap, const struct vfd_bitmap *source,
		      const struct vfd_bitmap *chosen)
{
	for (int x = 0; x < bitmap->width; x++)
		vfd_bitmap_draw(bitmap, x, source->column[x], chosen->column[x], VFD_PEN_SET);
}

void vfd_screen_merge(struct vfd_screen *merged, const struct vfd_screen *under,
		      const struct vfd_screen *over, const struct vfd_bitmap *chosen)
{
	vfd_screen_copy(merged, under);
	if (vfd_bitmap_is_empty(chosen))
		return;
	take_dots(&merged->lit, &over->lit, chosen);
	take_dots(&merged->known, &over->known, chosen);
	take_dots(&merged->in_glyph, &over->in_glyph, chosen);
	vfd_lcd_cover(&merged->lcd);

	struct vfd_bitmap forgotten = merged->known;

	merge_characters(merged, under, over, chosen);
	while (forget_a_cut_character(merged))
		continue;
	/* An update would invert an unknown dot whose lit differs. */
	vfd_bitmap_remove(&forgotten, &merged->known);
	take_dots(&merged->lit, &under->lit, &forgotten);
	/* The lcd-clear would erase what could not be drawn again. */
	if (merged->lcd.state == VFD_DD_CLEAR_OWED &&
	    !vfd_screen_is_known(merged, vfd_screen_area(merged)))
		merged->lcd.state = VFD_DD_UNKNOWN;
}

/* Returns whether it added any. */
static bool complete_cell(struct vfd_bitmap *dots, struct vfd_rect cell,
			  const struct vfd_bitmap *allowed)
{
	uint64_t added = 0;

	if (!vfd_bitmap_meets_area(dots, cell))
		return false;
	for (int x = cell.x1; x <= cell.x2; x++) {
		const uint64_t rows = vfd_rows(cell.y1, cell.y2) & allowed->column[x];

		added |= rows & ~dots->column[x];
		dots->column[x] |= rows;
	}
	return added != 0;
}

void vfd_screen_complete_cells(const struct vfd_screen *screen, struct vfd_bitmap *dots,
			       const struct vfd_bitmap *allowed)
{
	for (bool grew = true; grew;) {
		grew = false;
		for (int i = 0; i < screen->count; i++) {
			const struct vfd_rect cell = vfd_character_cell(&screen->character[i]);

			grew |= complete_cell(dots, vfd_rect_clip(cell, vfd_screen_area(screen)),
					      allowed);
		}
	}
}
