/*
 * Two dynamic programs that cover a set of dots. Cutting rows first suits lines of text; cutting
 * columns first suits bars and curves.
 */
#include "plan/planner.h"

enum {
	ROW_WORDS = VFD_MAX_WIDTH / 64,
	STACK_REACH = 24, /* the most steps of a slice that takes several pieces */
};

/* A bit for each column, counted from the left of the need's box. */
struct row {
	uint64_t word[ROW_WORDS];
};

/* Runs of columns are bridged wherever the gap costs less than a new image. */
static int band_price(const struct vfd_planner *planner, const struct row *band, int words,
		      int column_price)
{
	int price = 0, end = -VFD_MAX_WIDTH * 8;

	for (int i = 0; i < words; i++) {
		for (uint64_t bits = band->word[i]; bits;) {
			const uint64_t run = vfd_top_run(bits);
			const int start = i * 64 + vfd_top_row(run);

			price += VFD_MIN((start - end) * column_price, planner->image_price);
			end = i * 64 + vfd_bottom_row(run) + 1;
			price += (end - start) * column_price;
			bits ^= run;
		}
	}
	return price;
}

/* The columns of a need's box, but for those that are just like the one before. */
struct distinct_columns {
	int count;
	int16_t x[VFD_MAX_WIDTH];
};

static void find_distinct_columns(const struct vfd_planner *planner, const struct vfd_need *need,
				  struct distinct_columns *columns)
{
	columns->count = 0;
	for (int x = need->box.x1; x <= need->box.x2; x++) {
		if (x > need->box.x1 && need->column[x] == need->column[x - 1] &&
		    planner->may_set[x] == planner->may_set[x - 1] &&
		    planner->may_clear[x] == planner->may_clear[x - 1])
			continue;
		columns->x[columns->count] = (int16_t)x;
		columns->count++;
	}
}

/* Whether one fill or clear would do for all of a band. */
static bool is_plain(const struct vfd_planner *planner, const struct vfd_need *need,
		     const struct distinct_columns *columns, uint64_t rows)
{
	uint64_t set = rows, clear = rows;
	int first = 0;

	while (first < columns->count && !(need->column[columns->x[first]] & rows))
		first++;
	for (int i = first; i < columns->count; i++) {
		const int x = columns->x[i];

		set &= planner->may_set[x];
		clear &= planner->may_clear[x];
		if (set != rows && clear != rows && need->column[x] & rows)
			return false;
	}
	return true;
}

static void take_band(struct vfd_planner *planner, struct vfd_need *need, struct vfd_pieces *pieces,
		      int top, int bottom)
{
	const int column_price = (bottom - top + 8) / 8 * planner->data_price;
	const uint64_t rows = vfd_rows(top, bottom);
	struct vfd_rect box = { need->box.x1, top, need->box.x1, bottom };
	struct distinct_columns columns;

	find_distinct_columns(planner, need, &columns);

	const bool plain = is_plain(planner, need, &columns, rows);

	for (int x = need->box.x1; x <= need->box.x2; x++) {
		if (!(need->column[x] & rows))
			continue;
		if (!plain && (x - box.x2 - 1) * column_price >= planner->image_price) {
			vfd_pieces_take(planner, pieces, need, box);
			box.x1 = x;
		}
		box.x2 = x;
	}
	vfd_pieces_take(planner, pieces, need, box);
}

static uint64_t turn_to_rows(const struct vfd_need *need, struct row *rows)
{
	const struct vfd_rect box = need->box;
	uint64_t used = 0;

	for (int y = box.y1; y <= box.y2; y++)
		rows[y] = (struct row){ { 0 } };
	for (int i = 0; i < vfd_rect_width(box); i++) {
		used |= need->column[box.x1 + i];
		for (uint64_t dots = need->column[box.x1 + i]; dots; dots &= dots - 1)
			rows[vfd_top_row(dots)].word[i / 64] |= UINT64_C(1) << i % 64;
	}
	return used;
}

/* Past its first byte, a band is only worth ending where a byte does. */
static bool is_worth_ending(uint64_t used_rows, int top, int y, int last_row)
{
	if (y - top < 8)
		return used_rows >> y & 1;
	return (y - top) % 8 == 7 || y == last_row;
}

void vfd_cover_by_rows(struct vfd_planner *planner, struct vfd_need *need,
		       struct vfd_pieces *pieces)
{
	need->box = vfd_need_bounds(need, need->box);

	const struct vfd_rect box = need->box;
	const int words = (vfd_rect_width(box) + 63) / 64;
	const int tallest = planner->has_strips ? 8 : VFD_MAX_HEIGHT;
	struct row rows[VFD_MAX_HEIGHT];
	int price_from[VFD_MAX_HEIGHT + 1] = { 0 }, band_end[VFD_MAX_HEIGHT] = { 0 };

	if (vfd_rect_is_empty(box))
		return;

	const uint64_t used = turn_to_rows(need, rows);
	struct distinct_columns columns;

	find_distinct_columns(planner, need, &columns);
	for (int top = box.y2; top >= box.y1; top--) {
		struct row band = { { 0 } };
		bool plain = true;

		band_end[top] = top;
		price_from[top] = used >> top & 1 ? VFD_PRICE_NEVER : price_from[top + 1];
		for (int y = top; used >> top & 1 && y <= VFD_MIN(box.y2, top + tallest - 1); y++) {
			for (int i = 0; i < words; i++)
				band.word[i] |= rows[y].word[i];
			if (!is_worth_ending(used, top, y, box.y2))
				continue;

			int price = band_price(planner, &band, words,
					       (y - top + 8) / 8 * planner->data_price);

			plain = plain && is_plain(planner, need, &columns, vfd_rows(top, y));
			price = price_from[y + 1] +
				(plain ? VFD_MIN(price, planner->area_price) : price);

			if (price <= price_from[top]) {
				price_from[top] = price;
				band_end[top] = y;
			}
		}
	}
	for (int top = box.y1; top <= box.y2; top = band_end[top] + 1)
		if (used >> top & 1)
			take_band(planner, need, pieces, top, band_end[top]);
	planner->work += 8 + (long)vfd_rect_width(box) * vfd_rect_height(box) / 4;
}

struct slice {
	int x1, x2;
	uint64_t dots;
	struct vfd_allowed_rows allowed;
};

static void narrow(struct vfd_allowed_rows *allowed, struct vfd_allowed_rows other)
{
	allowed->set &= other.set;
	allowed->clear &= other.clear;
	allowed->invert &= other.invert;
	allowed->image &= other.image;
}

static int find_steps(const struct vfd_planner *planner, const struct vfd_need *need,
		      struct vfd_column_step *steps)
{
	int count = 0;

	for (int x = need->box.x1; x <= need->box.x2; x++) {
		const uint64_t dots = need->column[x];
		const struct vfd_allowed_rows allowed = { planner->may_set[x],
							  planner->may_clear[x],
							  dots & planner->may_flip[x],
							  planner->may_image[x] };

		/* Beside holes an image may be impossible, and then columns that differ must part.
		 */
		if (dots && (!count || dots != need->column[x - 1] ||
			     (planner->has_holes &&
			      dots & (planner->may_set[x] ^ planner->may_set[x - 1]))))
			steps[count++] =
				(struct vfd_column_step){ x, x, dots, allowed, allowed, 0, 0 };
		if (!count)
			continue;
		narrow(&steps[count - 1].with_gap, allowed);
		if (dots) {
			steps[count - 1].x2 = x;
			narrow(&steps[count - 1].own, allowed);
		}
	}
	return count;
}

static struct vfd_rect slice_box(const struct slice *slice, uint64_t dots)
{
	return (struct vfd_rect){ slice->x1, vfd_top_row(dots), slice->x2, vfd_bottom_row(dots) };
}

/* The dots of a stack's next piece: the top run if it is taller than a byte and solid. */
static uint64_t next_in_stack(const struct slice *slice, uint64_t dots)
{
	const uint64_t run = vfd_top_run(dots), byte = dots & UINT64_C(0xFF) << vfd_top_row(dots);
	const bool solid = !(run & ~slice->allowed.set) || !(run & ~slice->allowed.clear);

	if (!solid)
		return byte;
	return run > byte ? run : run | byte;
}

/* As one piece or as a stack of them; *stacked says which. */
static int slice_price(const struct vfd_planner *planner, const struct slice *slice, bool *stacked)
{
	const int whole =
		vfd_piece_choose(planner, slice_box(slice, slice->dots), slice->allowed).price;
	int stack = 0;

	*stacked = false;
	if (slice->dots >> vfd_top_row(slice->dots) <= 0xFF)
		return whole;
	for (uint64_t dots = slice->dots; dots && stack < whole;) {
		const uint64_t part = next_in_stack(slice, dots);

		stack += vfd_piece_choose(planner, slice_box(slice, part), slice->allowed).price;
		dots ^= part;
	}
	*stacked = stack < whole;
	return VFD_MIN(stack, whole);
}

static void extend(struct slice *slice, const struct vfd_column_step *steps, int first, int last)
{
	if (last == first)
		*slice = (struct slice){ steps[first].x1, 0, 0, steps[first].own };
	else
		narrow(&slice->allowed, steps[last - 1].with_gap);
	narrow(&slice->allowed, steps[last].own);
	slice->x2 = steps[last].x2;
	slice->dots |= steps[last].dots;
}

static void take_slice(struct vfd_planner *planner, struct vfd_need *need,
		       struct vfd_pieces *pieces, const struct slice *slice)
{
	bool stacked;

	slice_price(planner, slice, &stacked);
	for (uint64_t dots = slice->dots; dots;) {
		const uint64_t part = stacked ? next_in_stack(slice, dots) : dots;

		vfd_pieces_take(planner, pieces, need, slice_box(slice, part));
		dots ^= part;
	}
}

void vfd_cover_by_columns(struct vfd_planner *planner, struct vfd_need *need,
			  struct vfd_pieces *pieces)
{
	struct vfd_column_step *steps = planner->steps;
	struct slice slice = { 0 };
	bool stacked;

	need->box = vfd_need_bounds(need, need->box);
	if (vfd_rect_is_empty(need->box))
		return;

	const int count = find_steps(planner, need, steps);

	steps[count].price = 0;
	for (int first = count - 1; first >= 0; first--) {
		steps[first].price = VFD_PRICE_NEVER;
		for (int last = first; last < count; last++) {
			extend(&slice, steps, first, last);
			if (last - first >= STACK_REACH &&
			    slice.dots >> vfd_top_row(slice.dots) > 0xFF)
				break;

			const int price =
				slice_price(planner, &slice, &stacked) + steps[last + 1].price;

			planner->work += stacked ? 3 : 1;
			if (price < steps[first].price) {
				steps[first].price = price;
				steps[first].last = last;
			}
			/* So far behind that no longer slice can make it up. */
			if (price > steps[first].price + 4 * planner->image_price)
				break;
		}
	}
	for (int first = 0; first < count; first = steps[first].last + 1) {
		for (int last = first; last <= steps[first].last; last++)
			extend(&slice, steps, first, last);
		take_slice(planner, need, pieces, &slice);
	}
	planner->work += 8 + vfd_rect_width(need->box) / 2;
}
