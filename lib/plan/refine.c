/* Local search: lifts a few neighbouring pieces, and covers afresh what only they covered. */
#include "plan/planner.h"

enum { GROUP_MAX = 3, NARROW = 40 };

/* One round of all groups of a size; the narrow ones apart, since they are so much quicker. */
struct pass {
	int size;
	bool wide;
};

struct group {
	int count;
	int index[GROUP_MAX]; /* rising */
};

static void find_left(struct vfd_planner *planner, const struct vfd_pieces *pieces,
		      const struct group *group, struct vfd_rect box, struct vfd_need *left)
{
	vfd_need_copy(left, &planner->need, box);
	for (int i = 0, next = 0; i < pieces->count; i++) {
		if (next < group->count && group->index[next] == i)
			next++;
		else
			vfd_need_cover(left, &pieces->piece[i]);
	}
	planner->work += 4 + pieces->count / 4 + vfd_rect_width(box) / 4;
}

void vfd_need_left(struct vfd_planner *planner, const struct vfd_pieces *pieces, int index,
		   struct vfd_rect box, struct vfd_need *left)
{
	find_left(planner, pieces, &(struct group){ 1, { index } }, box, left);
}

/* The cheaper of the two covers, or one of VFD_PRICE_NEVER if none can come under limit. */
static void cover(struct vfd_planner *planner, struct vfd_need *need, struct vfd_pieces *pieces,
		  int limit)
{
	struct vfd_pieces *other = &planner->fresh_by_rows;
	struct vfd_need copy;

	vfd_pieces_empty(pieces);
	vfd_pieces_empty(other);
	vfd_need_copy(&copy, need, need->box);
	vfd_cover_by_rows(planner, &copy, other);
	/* Cutting columns of a long strip is slow, and seldom pays where rows were far off. */
	if (vfd_rect_width(copy.box) > 64 && other->price > limit + planner->image_price) {
		pieces->price = VFD_PRICE_NEVER;
		return;
	}
	vfd_cover_by_columns(planner, need, pieces);
	if (other->price < pieces->price)
		vfd_pieces_copy(pieces, other);
}

static void replace(struct vfd_pieces *pieces, const struct group *group,
		    const struct vfd_pieces *with)
{
	for (int i = group->count - 1; i >= 0; i--) {
		pieces->price -= pieces->piece[group->index[i]].price;
		pieces->count--;
		pieces->piece[group->index[i]] = pieces->piece[pieces->count];
	}
	for (int i = 0; i < with->count; i++)
		vfd_pieces_add(pieces, with->piece[i]);
}

static bool improve(struct vfd_planner *planner, struct vfd_pieces *pieces, struct group group,
		    const struct pass *pass)
{
	struct vfd_rect box = pieces->piece[group.index[0]].box;
	struct vfd_pieces *fresh = &planner->fresh;
	struct vfd_need left;
	int price = 0;

	for (int i = 0; i < group.count; i++) {
		box = vfd_rect_join(box, pieces->piece[group.index[i]].box);
		price += pieces->piece[group.index[i]].price;
	}
	if ((vfd_rect_width(box) > NARROW) != pass->wide)
		return false;
	find_left(planner, pieces, &group, box, &left);
	cover(planner, &left, fresh, price);
	if (fresh->price >= price || pieces->count + fresh->count > VFD_PLAN_PIECES)
		return false;
	replace(pieces, &group, fresh);
	return true;
}

static bool are_near(const struct vfd_planner *planner, const struct vfd_pieces *pieces, int i,
		     int j)
{
	const struct vfd_rect a = pieces->piece[i].box, b = pieces->piece[j].box;
	const int reach = planner->image_price / planner->data_price;

	return a.x1 - reach <= b.x2 && b.x1 - reach <= a.x2 && a.y1 - 4 <= b.y2 && b.y1 - 4 <= a.y2;
}

static bool improve_threes(struct vfd_planner *planner, struct vfd_pieces *pieces, int i, int j,
			   const struct pass *pass, long limit)
{
	const bool joined = are_near(planner, pieces, i, j);

	planner->work += 1 + (pieces->count - j) / 4;
	for (int k = j + 1; k < pieces->count && planner->work < limit; k++) {
		const int near_pairs =
			joined + are_near(planner, pieces, i, k) + are_near(planner, pieces, j, k);

		if (near_pairs < 2)
			continue;

		const bool improved =
			improve(planner, pieces, (struct group){ 3, { i, j, k } }, pass);

		if (improved)
			return true;
	}
	return false;
}

/* Returns whether any group got cheaper. */
static bool improve_all(struct vfd_planner *planner, struct vfd_pieces *pieces,
			const struct pass *pass, long limit)
{
	bool improved = false;

	for (int i = 0; i < pieces->count && planner->work < limit; i++) {
		if (pass->size == 1) {
			improved |= improve(planner, pieces, (struct group){ 1, { i } }, pass);
			continue;
		}
		for (int j = i + 1; j < pieces->count && planner->work < limit; j++) {
			if (pass->size == 3)
				improved |= improve_threes(planner, pieces, i, j, pass, limit);
			else if (are_near(planner, pieces, i, j))
				improved |= improve(planner, pieces, (struct group){ 2, { i, j } },
						    pass);
		}
	}
	return improved;
}

void vfd_refine(struct vfd_planner *planner, struct vfd_pieces *pieces, long work)
{
	static const struct pass passes[] = { { 1, false }, { 1, true },  { 2, false },
					      { 2, true },  { 3, false }, { 3, true } };
	const long limit = planner->work + work;
	size_t next = 0;

	while (next < VFD_COUNT(passes) && pieces->price < VFD_PRICE_NEVER) {
		const bool improved = improve_all(planner, pieces, &passes[next], limit);

		/* Pieces that were cut anew give the cheaper passes something new to try. */
		if (improved && passes[next].size > 1)
			next = 0;
		else
			next++;
	}
}

void vfd_refine_without(struct vfd_planner *planner, struct vfd_pieces *pieces, enum vfd_form form)
{
	struct vfd_pieces *fresh = &planner->fresh;
	struct vfd_need left;

	for (int i = pieces->count - 1; i >= 0 && pieces->price < VFD_PRICE_NEVER; i--) {
		const struct group group = { 1, { i } };

		if (pieces->piece[i].form != form)
			continue;
		find_left(planner, pieces, &group, pieces->piece[i].box, &left);
		cover(planner, &left, fresh, VFD_PRICE_NEVER);
		replace(pieces, &group, fresh);
	}
}
