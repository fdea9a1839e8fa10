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
	struct vfd_bitmap lit, unsure, to_fill, fillable; /* of put_fills_first() */
};

static void plan_rest(struct vfd_stream *stream, const struct vfd_update *update,
		      const struct dots *dots, const struct vfd_bitmap *lit,
		      const struct vfd_bitmap *unsure)
{
	const struct vfd_change change = {
		.area = vfd_bitmap_bounds(&dots->writable),
		.want = &update->want->lit,
		.have = lit,
		.writable = &dots->writable,
		.unsure = unsure,
		.keeps_write_mode = update->keeps_write_mode,
	};

	vfd_plan(stream, &change);
}

/*
 * Glyphs leave so few dots writable that the planner cuts a line across them into crumbs. So this
 * fills each stroke whole before it plans the rest. Returns false if there is no stroke.
 */
static bool put_fills_first(struct vfd_stream *stream, const struct vfd_update *update,
			    struct workspace *work)
{
	enum { SHORTEST_STROKE = 3 };
	const struct dots *dots = &work->dots;
	const size_t start = stream->size;

	work->lit = work->trial.lit;
	work->unsure = dots->unsure;
	work->fillable = work->to_fill = dots->needed;
	for (int x = 0; x < work->lit.width; x++) {
		work->fillable.column[x] = dots->writable.column[x] & update->want->lit.column[x];
		work->to_fill.column[x] &= work->fillable.column[x];
	}
	for (int x = 0; x < work->lit.width; x++) {
		while (work->to_fill.column[x]) {
			const int y = vfd_top_row(work->to_fill.column[x]);
			const struct vfd_rect box = box_around(&work->fillable, x, y);

			vfd_bitmap_paint(&work->to_fill, VFD_PAINT_CLEAR, box);
			if (vfd_rect_width(box) * vfd_rect_height(box) < SHORTEST_STROKE)
				continue;
			vfd_stream_put_area(stream, VFD_OP_FILL, box, NULL, 0);
			vfd_bitmap_paint(&work->lit, VFD_PAINT_FILL, box);
			vfd_bitmap_paint(&work->unsure, VFD_PAINT_CLEAR, box);
		}
	}
	if (stream->size == start)
		return false;
	plan_rest(stream, update, dots, &work->lit, &work->unsure);
	return true;
}

static bool meets_glyphs(const struct vfd_screen *want, struct vfd_rect area)
{
	return !vfd_rect_is_empty(area) && want->count > 0 && !vfd_screen_is_plain(want, area);
}

static void put_without_pens(struct vfd_stream *stream, const struct vfd_update *update,
			     struct workspace *work)
{
	struct dots *dots = &work->dots;
	struct vfd_candidates candidates;

	put_inverts(stream, dots, &work->trial.lit);
	vfd_candidates_begin(&candidates, stream);
	plan_rest(stream, update, dots, &work->trial.lit, &dots->unsure);
	vfd_candidates_weigh(&candidates);
	if (meets_glyphs(update->want, vfd_bitmap_bounds(&dots->needed)) &&
	    put_fills_first(stream, update, work))
		vfd_candidates_weigh(&candidates);
	vfd_candidates_end(&candidates);
}

/* Whether all that is to do lies in an area of which every dot is known and may be written. */
static bool is_open_area(const struct dots *dots, struct vfd_rect area)
{
	if (vfd_rect_is_empty(area))
		return false;
	for (int x = 0; x < dots->writable.width; x++) {
		const bool inside = x >= area.x1 && x <= area.x2;

		if (dots->flips.column[x] || dots->unsure.column[x])
			return false;
		if (inside && dots->writable.column[x] != vfd_rows(area.y1, area.y2))
			return false;
	}
	return true;
}

static void put_dots(struct vfd_stream *stream, const struct vfd_update *update,
		     struct workspace *work)
{
	struct vfd_candidates candidates;

	find_dots(&work->dots, &work->trial, update);
	if (!update->may_use_pens) {
		put_without_pens(stream, update, work);
		return;
	}

	const struct vfd_change open = {
		.area = vfd_bitmap_bounds(&work->dots.writable),
		.want = &update->want->lit,
		.have = &work->trial.lit,
	};

	/*
	 * Under 8 rows the planner mixes XOR images with areas, if it may write every dot. They are
	 * not weighed against others, since their write mode pays only over several frames.
	 */
	if (vfd_rect_height(open.area) < 8 && is_open_area(&work->dots, open.area)) {
		vfd_plan(stream, &open);
		return;
	}
	vfd_candidates_begin(&candidates, stream);
	put_with_pens(stream, &work->dots, update);
	vfd_candidates_weigh(&candidates);
	put_without_pens(stream, update, work);
	vfd_candidates_weigh(&candidates);
	vfd_candidates_end(&candidates);
}

static void update_dots(struct vfd_stream *stream, struct vfd_screen *have,
			const struct vfd_update *update, struct workspace *work)
{
	/* No spaces, a few, or as many as cost what clearing an area does. */
	static const struct vfd_spaces tries[] = {
		{ 0, false }, { 3, false }, { 5, false }, { 8, false }, { 0, true }, { 5, true },
	};
	struct vfd_candidates candidates;

	vfd_screen_prune(have);

	const bool may_erase = vfd_has_characters_to_erase(have, update);
	const bool may_pad = vfd_has_runs_to_pad(have, update);

	vfd_stream_assume(stream, &have->modes);
	vfd_candidates_begin(&candidates, stream);
	for (size_t i = 0; i < VFD_COUNT(tries); i++) {
		if ((tries[i].erase_limit && !may_erase) || (tries[i].pads_runs && !may_pad))
			continue;
		vfd_screen_copy(&work->trial, have);
		vfd_put_characters(stream, &work->trial, update, tries[i]);
		put_dots(stream, update, work);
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
