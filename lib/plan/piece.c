/* The planner's units: the dots that need covering, and the command that covers a box of them. */
#include <string.h>

#include "plan/planner.h"

struct vfd_rect vfd_need_bounds(const struct vfd_need *need, struct vfd_rect within)
{
	struct vfd_rect box = vfd_rect_clip(within, need->box);
	uint64_t any = 0;

	if (vfd_rect_is_empty(box))
		return box;

	const uint64_t rows = vfd_rows(box.y1, box.y2);

	while (box.x1 <= box.x2 && !(need->column[box.x1] & rows))
		box.x1++;
	while (box.x1 <= box.x2 && !(need->column[box.x2] & rows))
		box.x2--;
	for (int x = box.x1; x <= box.x2; x++)
		any |= need->column[x] & rows;
	if (any) {
		box.y1 = vfd_top_row(any);
		box.y2 = vfd_bottom_row(any);
	}
	return box;
}

void vfd_need_copy(struct vfd_need *copy, const struct vfd_need *need, struct vfd_rect within)
{
	const struct vfd_rect box = vfd_rect_clip(within, need->box);

	copy->box = box;
	for (int x = box.x1; x <= box.x2 && box.y1 <= box.y2; x++)
		copy->column[x] = need->column[x] & vfd_rows(box.y1, box.y2);
}

void vfd_need_cover(struct vfd_need *need, const struct vfd_piece *piece)
{
	const struct vfd_rect box = piece->box, met = vfd_rect_clip(box, need->box);
	const bool hollow = piece->form == VFD_FORM_OUTLINE || piece->form == VFD_FORM_UNOUTLINE;

	if (vfd_rect_is_empty(met))
		return;

	const uint64_t rows = vfd_rows(box.y1, box.y2);
	const uint64_t inner = hollow ? vfd_rows(box.y1, box.y1) | vfd_rows(box.y2, box.y2) : rows;

	for (int x = met.x1; x <= met.x2; x++)
		need->column[x] &= ~(x == box.x1 || x == box.x2 ? rows : inner);
}

static void prefer(struct vfd_piece *piece, enum vfd_form form, int price)
{
	if (price < piece->price) {
		piece->form = form;
		piece->price = price;
	}
}

/* Whether vertical bytes can cover those rows. A K610's always write 8. */
static bool fits_vertical(const struct vfd_planner *planner, struct vfd_rect box, uint64_t allowed)
{
	if (!planner->has_holes)
		return true;

	const uint64_t run = vfd_run_around(allowed, box.y1);

	return run >> box.y2 & 1 && (!planner->has_strips || __builtin_popcountll(run) >= 8);
}

/* Where horizontal bytes that cover the box can start, or VFD_UNSET. */
static int horizontal_start(const struct vfd_planner *planner, struct vfd_rect box)
{
	const uint64_t rows = vfd_rows(box.y1, box.y2);
	int start = VFD_MIN(box.x1, planner->bounds.x2 - 7);

	for (int x = start + 7; planner->has_holes && x >= start; x--) {
		if (!(rows & ~planner->may_image[x]))
			continue;
		start = x - 8;
		if (x <= box.x2 || start < planner->bounds.x1)
			return VFD_UNSET;
	}
	return start;
}

struct vfd_piece vfd_piece_choose(const struct vfd_planner *planner, struct vfd_rect box,
				  struct vfd_allowed_rows allowed)
{
	const int width = vfd_rect_width(box), height = vfd_rect_height(box);
	const uint64_t rows = vfd_rows(box.y1, box.y2);
	const bool sets = !(rows & ~allowed.set), clears = !(rows & ~allowed.clear);
	struct vfd_piece piece = { box, VFD_FORM_VERTICAL, VFD_PRICE_NEVER };

	/* A guess at what its parts will cost, dear enough to lose against any one command. */
	if (planner->has_holes)
		piece = (struct vfd_piece){ box, VFD_FORM_SEVERAL,
					    (2 + width * ((height + 1) / 2)) *
						    planner->area_price };
	if ((height <= 8 || !planner->has_strips) && fits_vertical(planner, box, allowed.image))
		prefer(&piece, VFD_FORM_VERTICAL,
		       planner->image_price + (height + 7) / 8 * width * planner->data_price);
	/* A change of write mode is shared among the strips that want it: charge each a part. */
	if (width <= 8 && planner->may_go_down && horizontal_start(planner, box) != VFD_UNSET)
		prefer(&piece, VFD_FORM_HORIZONTAL,
		       planner->image_price + height * planner->data_price +
			       planner->mode_price / 4);
	if (sets || clears)
		prefer(&piece, sets ? VFD_FORM_FILL : VFD_FORM_CLEAR, planner->area_price);
	else if (planner->may_invert && !(rows & ~allowed.invert))
		prefer(&piece, VFD_FORM_INVERT, planner->area_price);
	/* How 16H and 17H mind a pen is not documented. */
	if ((sets || clears) && width == 1 && height == 1 && planner->has_strips &&
	    planner->pen == VFD_PEN_SET)
		prefer(&piece, VFD_FORM_DOT, planner->dot_price);
	return piece;
}

void vfd_pieces_add(struct vfd_pieces *pieces, struct vfd_piece piece)
{
	if (pieces->count == VFD_PLAN_PIECES)
		piece.price = VFD_PRICE_NEVER;
	else
		pieces->piece[pieces->count++] = piece;
	pieces->price = VFD_MIN(pieces->price + piece.price, VFD_PRICE_NEVER);
}

void vfd_pieces_copy(struct vfd_pieces *copy, const struct vfd_pieces *pieces)
{
	copy->count = pieces->count;
	copy->price = pieces->price;
	memcpy(copy->piece, pieces->piece, (size_t)pieces->count * sizeof(pieces->piece[0]));
}

/* A byte writes 8 dots however few need it: turn the spare ones to where other dots wait. */
static void spread_vertical(const struct vfd_planner *planner, struct vfd_rect *box,
			    uint64_t allowed)
{
	const uint64_t run = vfd_run_around(allowed, box->y1);
	const struct vfd_rect bounds = vfd_rect_clip(
		planner->bounds,
		(struct vfd_rect){ 0, vfd_top_row(run), VFD_MAX_WIDTH, vfd_bottom_row(run) });
	const int height = VFD_MIN((vfd_rect_height(*box) + 7) / 8 * 8, vfd_rect_height(bounds));
	const int highest = VFD_MAX(box->y2 - height + 1, bounds.y1);
	const int lowest = VFD_MIN(box->y1, bounds.y2 - height + 1);
	int best = -1, top = lowest;

	for (int y = lowest; y >= highest && lowest > highest; y--) {
		const uint64_t spare = vfd_rows(y, y + height - 1) & ~vfd_rows(box->y1, box->y2);
		int count = 0;

		for (int x = box->x1; x <= box->x2; x++)
			count += (planner->need.column[x] & spare) != 0;
		if (count > best) {
			best = count;
			top = y;
		}
	}
	box->y1 = top;
	box->y2 = top + height - 1;
}

/* A box up to where its dots stop being alike: first at a hole, then at any change. */
static struct vfd_rect first_part(const struct vfd_planner *planner, struct vfd_rect box)
{
	const uint64_t rows = vfd_rows(box.y1, box.y2);
	const uint64_t *const kinds[] = { planner->may_image, planner->may_set,
					  planner->may_clear };
	struct vfd_rect first = box;

	for (size_t i = 0; i < VFD_COUNT(kinds) && first.x2 == box.x2; i++)
		for (first.x2 = box.x1;
		     first.x2 < box.x2 && !((kinds[i][first.x2 + 1] ^ kinds[i][box.x1]) & rows);)
			first.x2++;
	if (first.x2 == box.x2) {
		const uint64_t lit = planner->may_set[box.x1];
		const uint64_t alike = lit >> box.y1 & 1 ? lit : planner->may_clear[box.x1];

		first.y2 = VFD_MIN(vfd_bottom_row(vfd_run_around(alike, box.y1)), box.y2);
	}
	return first;
}

static struct vfd_allowed_rows allowed_in(const struct vfd_planner *planner,
					  const struct vfd_need *need, struct vfd_rect box)
{
	struct vfd_allowed_rows allowed = { UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX };

	for (int x = box.x1; x <= box.x2; x++) {
		allowed.set &= planner->may_set[x];
		allowed.clear &= planner->may_clear[x];
		allowed.invert &= need->column[x] & planner->may_flip[x];
		allowed.image &= planner->may_image[x];
	}
	return allowed;
}

void vfd_pieces_take(const struct vfd_planner *planner, struct vfd_pieces *pieces,
		     struct vfd_need *need, struct vfd_rect box)
{
	struct vfd_allowed_rows allowed;
	struct vfd_piece piece;

	/* A loop, since a box may have hundreds of parts, and a thread little stack. */
	for (;;) {
		box = vfd_need_bounds(need, box);
		if (vfd_rect_is_empty(box))
			return;
		allowed = allowed_in(planner, need, box);
		piece = vfd_piece_choose(planner, box, allowed);
		if (piece.form != VFD_FORM_SEVERAL)
			break;
		vfd_pieces_take(planner, pieces, need, first_part(planner, box));
	}
	if (piece.price == VFD_PRICE_NEVER) {
		/* An earlier piece took a corner off what was to be inverted. */
		for (int y = box.y1; y <= box.y2; y += 8)
			vfd_pieces_take(planner, pieces, need,
					vfd_rect_clip(box, vfd_rect_at(0, y, VFD_MAX_WIDTH, 8)));
		return;
	}
	if (piece.form == VFD_FORM_VERTICAL) {
		spread_vertical(planner, &piece.box, allowed.image);
	} else if (piece.form == VFD_FORM_HORIZONTAL) {
		piece.box.x1 = horizontal_start(planner, box);
		piece.box.x2 = piece.box.x1 + 7;
	}
	vfd_pieces_add(pieces, piece);
	vfd_need_cover(need, &piece);
}
