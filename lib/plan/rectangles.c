/* Finds the rectangles and outlines that stand in for many image bytes, and takes them greedily. */
#include "plan/planner.h"

enum { CANDIDATES = 96 };

struct search {
	struct vfd_planner *planner;
	struct vfd_need *need;
	bool by_dots;
	int least; /* that a shape has to save */
	int count;
	struct candidate {
		struct vfd_piece piece;
		int saving;
	} candidate[CANDIDATES];
};

static int saving_of(const struct search *search, const struct vfd_piece *piece)
{
	const struct vfd_need *need = search->need;
	struct vfd_need after;
	int saving = 0;

	vfd_need_copy(&after, need, (struct vfd_rect){ piece->box.x1, 0, piece->box.x2, 63 });
	vfd_need_cover(&after, piece);
	for (int x = after.box.x1; x <= after.box.x2; x++) {
		if (piece->form == VFD_FORM_INVERT &&
		    vfd_rows(piece->box.y1, piece->box.y2) & ~need->column[x])
			return 0;
		if (search->by_dots)
			saving += __builtin_popcountll(after.column[x] ^ need->column[x]);
		else if (after.column[x] != need->column[x])
			saving += vfd_bytes_to_cover(need->column[x]) -
				  vfd_bytes_to_cover(after.column[x]);
	}
	return saving;
}

static void offer(struct search *search, enum vfd_form form, struct vfd_rect box)
{
	struct candidate next = { { box, form, search->planner->area_price }, 0 };
	int weakest = 0;

	next.saving = saving_of(search, &next.piece);
	if (next.saving < search->least)
		return;
	if (search->count < CANDIDATES) {
		search->candidate[search->count++] = next;
		return;
	}
	for (int i = 1; i < CANDIDATES; i++)
		if (search->candidate[i].saving < search->candidate[weakest].saving)
			weakest = i;
	if (next.saving > search->candidate[weakest].saving)
		search->candidate[weakest] = next;
}

/* Follows a run of rows rightwards from x1, and offers each rectangle that can grow no further. */
static void sweep(struct search *search, enum vfd_form form, const uint64_t *allowed, int x1, int x,
		  uint64_t run, uint64_t fresh)
{
	const struct vfd_need *need = search->need;

	while (x <= need->box.x2 && (allowed[x] & run) == run)
		x++;

	const struct vfd_rect box = { x1, vfd_top_row(run), x - 1, vfd_bottom_row(run) };

	if (vfd_rect_width(box) *
		    (search->by_dots ? vfd_rect_height(box) : (vfd_rect_height(box) + 7) / 8) >=
	    search->least) {
		const struct vfd_rect used = vfd_need_bounds(need, box);

		if (!vfd_rect_is_empty(used))
			offer(search, form, used);
	}
	for (uint64_t rest = x <= need->box.x2 ? allowed[x] & run : 0; rest & fresh;) {
		const uint64_t part = vfd_top_run(rest);

		if (part & fresh)
			sweep(search, form, allowed, x1, x, part, fresh);
		rest ^= part;
	}
}

static void find_rectangles(struct search *search, enum vfd_form form, const uint64_t *allowed)
{
	const struct vfd_rect box = search->need->box;
	uint64_t before = 0;

	for (int x = box.x1; x <= box.x2; x++) {
		const uint64_t here = allowed[x] & vfd_rows(box.y1, box.y2);

		/* Rows that were allowed a column earlier belong to a rectangle begun there. */
		for (uint64_t rest = here; rest & ~before;) {
			const uint64_t run = vfd_top_run(rest);

			if (run & ~before)
				sweep(search, form, allowed, x, x, run, ~before);
			rest ^= run;
		}
		before = here;
	}
}

/* An outline's left side is a run of needed dots whose two ends go on rightwards. */
static void find_outlines(struct search *search, enum vfd_form form, const uint64_t *allowed)
{
	const struct vfd_need *need = search->need;

	for (int x1 = need->box.x1; x1 < need->box.x2; x1++) {
		for (uint64_t rest = need->column[x1] & allowed[x1]; rest;) {
			const uint64_t side = vfd_top_run(rest);
			const int y1 = vfd_top_row(side), y2 = vfd_bottom_row(side);
			const uint64_t ends = vfd_rows(y1, y1) | vfd_rows(y2, y2);
			int x2 = x1;

			rest ^= side;
			if (side == ends || (x1 > need->box.x1 &&
					     (need->column[x1 - 1] & ends &
					      (search->by_dots ? allowed[x1 - 1] : ends)) == ends))
				continue;
			for (int x = x1 + 1; x <= need->box.x2 && (allowed[x] & ends) == ends; x++)
				if ((allowed[x] & side) == side && need->column[x] & side & ~ends)
					x2 = x;
			if (x2 > x1 + 1)
				offer(search, form, (struct vfd_rect){ x1, y1, x2, y2 });
		}
	}
}

void vfd_take_shapes(struct vfd_planner *planner, struct vfd_need *need, struct vfd_pieces *pieces,
		     bool by_dots)
{
	const int bytes = planner->area_price / planner->data_price + 1;
	struct search search = { .planner = planner,
				 .need = need,
				 .by_dots = by_dots,
				 .least = by_dots ? 8 * bytes : bytes };
	uint64_t flippable[VFD_MAX_WIDTH];

	find_rectangles(&search, VFD_FORM_FILL, planner->may_set);
	find_rectangles(&search, VFD_FORM_CLEAR, planner->may_clear);
	for (int x = need->box.x1; x <= need->box.x2; x++)
		flippable[x] = need->column[x] & planner->may_flip[x];
	if (planner->may_invert)
		find_rectangles(&search, VFD_FORM_INVERT, flippable);
	find_outlines(&search, VFD_FORM_OUTLINE, planner->may_set);
	find_outlines(&search, VFD_FORM_UNOUTLINE, planner->may_clear);

	while (search.count) {
		struct candidate *best = search.candidate;

		for (int i = 1; i < search.count; i++)
			if (search.candidate[i].saving > best->saving)
				best = &search.candidate[i];

		/* Shapes taken since it was weighed may have done some of its work. */
		const int saving = saving_of(&search, &best->piece);

		if (saving >= best->saving) {
			vfd_pieces_add(pieces, best->piece);
			vfd_need_cover(need, &best->piece);
		}
		if (saving >= best->saving || saving < search.least)
			*best = search.candidate[--search.count];
		else
			best->saving = saving;
	}
}
