/* An update goes in four steps: LCD memory, characters, inversions, and then the planner. */
#include "screen/update.h"

#include <stdlib.h>

#include "plan/candidates.h"

/* What is left to do once the characters are written. */
struct dots {
	struct vfd_bitmap flips;     /* of glyphs and unknown dots, which can only be inverted */
	struct vfd_bitmap flippable; /* those, and the plain dots that inverting would put right */
	struct vfd_bitmap needed;    /* plain dots that are wrong or unsure */
	struct vfd_bitmap unsure, writable;
};

static void find_dots(struct dots *dots, const struct vfd_screen *have,
		      const struct vfd_update *update)
{
	const struct vfd_screen *want = update->want;
	const struct vfd_rect area = update->area;

	vfd_bitmap_init(&dots->flips, want->lit.width, want->lit.height);
	dots->flippable = dots->needed = dots->unsure = dots->writable = dots->flips;
	for (int x = area.x1; x <= area.x2; x++) {
		const uint64_t rows = vfd_rows(area.y1, area.y2);
		const uint64_t differ = (want->lit.column[x] ^ have->lit.column[x]) & rows;
		const uint64_t plain = vfd_screen_plain(want, x) & rows;
		const uint64_t sure = vfd_screen_plain(have, x);

		dots->flips.column[x] = differ & ~plain & ~sure;
		dots->flippable.column[x] = dots->flips.column[x] | (differ & plain & sure);
		dots->unsure.column[x] = plain & ~sure;
		dots->needed.column[x] = plain & (differ | ~sure);
		dots->writable.column[x] =
			dots->needed.column[x] | (plain & update->own->column[x]);
	}
}

/* From those rows of column x, first sideways and then up and down, as far as all is allowed. */
static struct vfd_rect grow(const struct vfd_bitmap *allowed, int x, uint64_t rows)
{
	struct vfd_rect box = { x, 0, x, 0 };
	uint64_t common = allowed->column[x];

	while (box.x1 > 0 && !(rows & ~allowed->column[box.x1 - 1])) {
		common &= allowed->column[box.x1 - 1];
		box.x1--;
	}
	while (box.x2 + 1 < allowed->width && !(rows & ~allowed->column[box.x2 + 1])) {
		common &= allowed->column[box.x2 + 1];
		box.x2++;
	}
	common = vfd_run_around(common, vfd_top_row(rows));
	box.y1 = vfd_top_row(common);
	box.y2 = vfd_bottom_row(common);
	return box;
}

/* A large box of allowed dots that holds x,y. */
static struct vfd_rect box_around(const struct vfd_bitmap *allowed, int x, int y)
{
	const struct vfd_rect tall = grow(allowed, x, vfd_run_around(allowed->column[x], y));
	const struct vfd_rect wide = grow(allowed, x, vfd_rows(y, y));
	const int tall_dots = vfd_rect_width(tall) * vfd_rect_height(tall);
	const int wide_dots = vfd_rect_width(wide) * vfd_rect_height(wide);

	return tall_dots >= wide_dots ? tall : wide;
}

static void put_inverts(struct vfd_stream *stream, struct dots *dots, struct vfd_bitmap *have_lit)
{
	for (int x = 0; x < dots->flips.width; x++) {
		while (dots->flips.column[x]) {
			const int y = vfd_top_row(dots->flips.column[x]);
			const struct vfd_rect box = box_around(&dots->flippable, x, y);

			vfd_stream_put_area(stream, VFD_OP_INVERT, box, NULL, 0);
			vfd_bitmap_paint(have_lit, VFD_PAINT_INVERT, box);
			vfd_bitmap_paint(&dots->flips, VFD_PAINT_CLEAR, box);
			vfd_bitmap_paint(&dots->flippable, VFD_PAINT_CLEAR, box);
		}
	}
}

static void put_with_pens(struct vfd_stream *stream, const struct dots *dots,
			  const struct vfd_update *update)
{
	const uint64_t *lit = update->want->lit.column;
	struct vfd_bitmap stencil = dots->flips;
	struct vfd_change change = { .area = update->area, .want = &stencil, .pen = VFD_PEN_XOR };

	for (int x = 0; x < stencil.width; x++)
		stencil.column[x] |= dots->needed.column[x] & ~dots->unsure.column[x];
	vfd_plan(stream, &change);
	for (int x = 0; x < stencil.width; x++)
		stencil.column[x] = ~(dots->unsure.column[x] & ~lit[x]);
	change.pen = VFD_PEN_AND;
	vfd_plan(stream, &change);
	for (int x = 0; x < stencil.width; x++)
		stencil.column[x] = dots->unsure.column[x] & lit[x];
	change.pen = VFD_PEN_OR;
	vfd_plan(stream, &change);
}

/* Too much for a thread's stack. */
struct workspace {
	struct dots dots;
	struct vfd_screen trial;
};

/* One candidate. It leaves the trial screen with the characters written, but not the dots. */
static void put_glass(struct vfd_stream *stream, struct workspace *work,
		      const struct vfd_update *update, int erase_limit)
{
	struct vfd_screen *have = &work->trial;
	struct dots *dots = &work->dots;
	struct vfd_candidates candidates;

	vfd_put_characters(stream, have, update, erase_limit);
	find_dots(dots, have, update);
	vfd_candidates_begin(&candidates, stream);
	if (update->may_use_pens) {
		put_with_pens(stream, dots, update);
		vfd_candidates_weigh(&candidates);
	}
	put_inverts(stream, dots, &have->lit);
	vfd_plan(stream, &(struct vfd_change){ .area = vfd_bitmap_bounds(&dots->writable),
					       .want = &update->want->lit,
					       .have = &have->lit,
					       .writable = &dots->writable,
					       .unsure = &dots->unsure,
					       .keeps_write_mode = update->keeps_write_mode });
	vfd_candidates_weigh(&candidates);
	vfd_candidates_end(&candidates);
}

static void update_dots(struct vfd_stream *stream, struct vfd_screen *have,
			const struct vfd_update *update, struct workspace *work)
{
	/* In bytes: no spaces, a few, or as many as cost what clearing an area does. */
	static const int erase_limits[] = { 0, 3, 5, 8 };
	struct vfd_candidates candidates;

	vfd_screen_prune(have);

	const size_t tries =
		vfd_has_characters_to_erase(have, update) ? VFD_COUNT(erase_limits) : 1;

	vfd_stream_assume(stream, &have->modes);
	vfd_candidates_begin(&candidates, stream);
	for (size_t i = 0; i < tries; i++) {
		vfd_screen_copy(&work->trial, have);
		put_glass(stream, work, update, erase_limits[i]);
		vfd_candidates_weigh(&candidates);
	}
	vfd_candidates_end(&candidates);
	vfd_screen_follow(have, stream, candidates.start);
}

void vfd_screen_update(struct vfd_stream *stream, struct vfd_screen *have,
		       const struct vfd_update *update)
{
	vfd_update_lcd(stream, have, update->want);
	if (vfd_rect_is_empty(update->area))
		return;

	struct workspace *work = vfd_allocate(sizeof(*work), &stream->error);

	if (work)
		update_dots(stream, have, update, work);
	free(work);
}
