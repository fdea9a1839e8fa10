/* The planner's strategy: a few ways to start, each refined, and the cheapest in link time. */
#include <stdlib.h>

#include "plan/candidates.h"
#include "plan/planner.h"

/* About 0.2 ms of refining for each start, on a desktop core. */
enum { REFINE_WORK = 8000 };

static int byte_price(const struct vfd_stream *stream, uint32_t busy_us)
{
	const struct vfd_family *family = stream->model->family;

	return (int)(vfd_wire_cost(stream->wire,
				   (busy_us ? busy_us : family->busy_us) + family->scan_us) /
		     VFD_US);
}

static int header_price(const struct vfd_stream *stream, enum vfd_op op)
{
	uint8_t header[VFD_HEADER_MAX];
	const size_t size = vfd_encode_header(stream->model, &(struct vfd_command){ op, { 0 } }, 0,
					      header, NULL);

	return ((int)size - 1) * byte_price(stream, 0) +
	       byte_price(stream, vfd_model_spec(stream->model, op)->busy_us);
}

static void set_prices(struct vfd_planner *planner, const struct vfd_stream *stream)
{
	const enum vfd_op image = planner->has_strips ? VFD_OP_GRAPHIC : VFD_OP_IMAGE_VERTICAL_ROWS;

	planner->data_price = byte_price(stream, vfd_model_spec(stream->model, image)->data_us);
	planner->image_price = header_price(stream, image);
	planner->area_price = header_price(stream, VFD_OP_FILL);
	if (planner->has_strips) {
		const int cursor = header_price(stream, VFD_OP_CURSOR);

		planner->image_price += cursor;
		planner->dot_price = cursor + header_price(stream, VFD_OP_SET_DOT);
		planner->mode_price = header_price(stream, VFD_OP_WRITE_MODE);
	}
}

/* Narrows what set_up() allows to the writable dots. */
static void leave_holes(struct vfd_planner *planner, const struct vfd_change *change)
{
	const struct vfd_rect area = change->area;
	const uint64_t rows = vfd_rows(area.y1, area.y2);
	const bool images = !(planner->has_strips && change->keeps_write_mode);

	planner->has_holes = !images || (planner->has_strips && vfd_rect_height(area) < 8);
	for (int x = area.x1; x <= area.x2; x++) {
		const uint64_t writable = change->writable->column[x] & rows;

		planner->has_holes |= writable != rows;
		planner->has_unsure |= (change->unsure->column[x] & writable) != 0;
		planner->may_set[x] &= writable;
		planner->may_clear[x] &= writable;
		planner->may_image[x] = images ? writable : 0;
		planner->may_flip[x] = ~change->unsure->column[x];
		planner->need.column[x] =
			(planner->need.column[x] | change->unsure->column[x]) & writable;
	}
}

static void set_up(struct vfd_planner *planner, const struct vfd_stream *stream,
		   const struct vfd_change *change)
{
	const struct vfd_rect area = change->area;
	const uint64_t rows = vfd_rows(area.y1, area.y2);
	const enum vfd_pen pen = change->pen;

	planner->want = change->want;
	planner->has_strips = vfd_model_has(stream->model, VFD_OP_GRAPHIC);
	planner->may_invert = pen == VFD_PEN_XOR || (pen == VFD_PEN_SET && change->have);
	/* 18H writes 8 rows, so in a lower area it has to flip the dots that differ. */
	planner->pen = pen;
	if (planner->has_strips && pen == VFD_PEN_SET && vfd_rect_height(area) < 8 &&
	    !change->writable)
		planner->pen = VFD_PEN_XOR;
	planner->bounds = planner->pen == VFD_PEN_SET ? area : vfd_model_screen(stream->model);
	planner->may_go_down = planner->has_strips && vfd_rect_width(planner->bounds) >= 8;
	planner->work = 0;
	planner->has_holes = false;
	planner->has_unsure = false;
	for (int x = area.x1; x <= area.x2; x++) {
		const uint64_t lit = change->want->column[x] & rows, dark = rows & ~lit;
		uint64_t *need = &planner->need.column[x];

		planner->may_image[x] = UINT64_MAX;
		planner->may_flip[x] = UINT64_MAX;
		planner->may_set[x] = pen == VFD_PEN_SET || pen == VFD_PEN_OR ? lit : 0;
		planner->may_clear[x] = pen == VFD_PEN_SET || pen == VFD_PEN_AND ? dark : 0;
		if (pen == VFD_PEN_SET)
			*need = change->have ? (lit ^ change->have->column[x]) & rows : rows;
		else
			*need = pen == VFD_PEN_AND ? dark : lit;
	}
	if (change->writable)
		leave_holes(planner, change);
	planner->need.box = area;
	planner->need.box = vfd_need_bounds(&planner->need, area);
	set_prices(planner, stream);
}

static void try_pieces(struct vfd_candidates *candidates, struct vfd_planner *planner,
		       struct vfd_pieces *pieces)
{
	if (pieces->price < VFD_PRICE_NEVER) {
		vfd_emit_pieces(planner, pieces, candidates->stream);
		vfd_candidates_weigh(candidates);
	}
}

/* Covers what start leaves, in both ways, and keeps in best whatever beats it. */
static void search_from(struct vfd_planner *planner, const struct vfd_pieces *start,
			const struct vfd_need *left, struct vfd_pieces *best)
{
	struct vfd_pieces *way = planner->way;
	struct vfd_need need;

	vfd_pieces_copy(&way[0], start);
	vfd_need_copy(&need, left, left->box);
	vfd_cover_by_rows(planner, &need, &way[0]);
	vfd_pieces_copy(&way[1], start);
	vfd_need_copy(&need, left, left->box);
	vfd_cover_by_columns(planner, &need, &way[1]);
	for (int i = 0; i < 2; i++) {
		const int rival = VFD_MIN(way[!i].price, best->price);

		if (way[i].price > rival + rival / 4)
			continue;
		vfd_refine(planner, &way[i], REFINE_WORK);
		if (way[i].price < best->price)
			vfd_pieces_copy(best, &way[i]);
	}
}

static void search(struct vfd_planner *planner, struct vfd_pieces *best)
{
	struct vfd_pieces *shapes = &planner->shapes;
	struct vfd_need left;

	vfd_pieces_empty(shapes);
	best->count = 0;
	best->price = VFD_PRICE_NEVER;
	vfd_need_copy(&left, &planner->need, planner->need.box);
	vfd_take_shapes(planner, &left, shapes, false);
	search_from(planner, shapes, &left, best);
	if (shapes->count) {
		vfd_pieces_empty(shapes);
		search_from(planner, shapes, &planner->need, best);
	}
	if (planner->has_unsure) {
		vfd_need_copy(&left, &planner->need, planner->need.box);
		vfd_take_shapes(planner, &left, shapes, true);
		search_from(planner, shapes, &left, best);
	}
}

/* Plain bands, which no plan may cost more than. The last overlaps, to stay within bounds. */
static void cover_whole(const struct vfd_planner *planner, struct vfd_rect area,
			struct vfd_pieces *pieces)
{
	vfd_pieces_empty(pieces);
	for (int y = area.y1; y <= area.y2; y += planner->has_strips ? 8 : VFD_MAX_HEIGHT) {
		const int top = VFD_MIN(y, planner->bounds.y2 - 7);
		const struct vfd_rect band = { area.x1, top, area.x2, top + 7 };

		vfd_pieces_add(pieces, (struct vfd_piece){ planner->has_strips ? band : area,
							   VFD_FORM_VERTICAL, 0 });
	}
}

/* Returns false, having put nothing, if holes make it take more pieces than a plan holds. */
static bool try_one_pass(struct vfd_planner *planner, struct vfd_stream *stream,
			 const struct vfd_change *change)
{
	struct vfd_pieces *pieces = &planner->best;
	struct vfd_candidates candidates;
	bool goes_down = false;

	set_up(planner, stream, change);
	if (vfd_rect_is_empty(planner->need.box))
		return true;
	vfd_candidates_begin(&candidates, stream);
	search(planner, pieces);
	try_pieces(&candidates, planner, pieces);
	for (int i = 0; i < pieces->count; i++)
		goes_down |= pieces->piece[i].form == VFD_FORM_HORIZONTAL;
	if (goes_down) {
		planner->may_go_down = false;
		vfd_refine_without(planner, pieces, VFD_FORM_HORIZONTAL);
		try_pieces(&candidates, planner, pieces);
	}

	const int64_t whole_price =
		(int64_t)planner->data_price *
		vfd_packing_size((struct vfd_packing){ .vertical = true }, change->area);

	if (!planner->has_holes && candidates.best_time / VFD_US > whole_price) {
		cover_whole(planner, change->area, pieces);
		try_pieces(&candidates, planner, pieces);
	}
	vfd_candidates_end(&candidates);
	return candidates.best_time != INT64_MAX;
}

static void plan_one_pass(struct vfd_planner *planner, struct vfd_stream *stream,
			  const struct vfd_change *change)
{
	struct vfd_change half = *change;

	if (try_one_pass(planner, stream, change))
		return;
	half.area.x2 = (change->area.x1 + change->area.x2) / 2;
	plan_one_pass(planner, stream, &half);
	half.area.x1 = half.area.x2 + 1;
	half.area.x2 = change->area.x2;
	plan_one_pass(planner, stream, &half);
}

static void plan_steady(struct vfd_planner *planner, struct vfd_stream *stream,
			const struct vfd_change *change)
{
	struct vfd_change pass = *change;

	if (vfd_model_has(stream->model, VFD_OP_GRAPHIC) && vfd_rect_height(change->area) < 8) {
		pass.pen = VFD_PEN_AND;
		plan_one_pass(planner, stream, &pass);
		pass.pen = VFD_PEN_OR;
	}
	plan_one_pass(planner, stream, &pass);
}

static void plan_over_paint(struct vfd_planner *planner, struct vfd_stream *stream,
			    const struct vfd_change *change, enum vfd_paint paint)
{
	struct vfd_change rest = *change;
	struct vfd_bitmap ground;

	vfd_bitmap_init(&ground, stream->model->width, stream->model->height);
	vfd_bitmap_paint(&ground, paint, change->area);
	vfd_stream_put_area(stream, vfd_op_of_paint(paint), change->area, NULL, 0);
	rest.have = &ground;
	plan_one_pass(planner, stream, &rest);
}

static bool is_mostly_lit(const struct vfd_change *change)
{
	const struct vfd_rect area = change->area;
	int lit = 0;

	for (int x = area.x1; x <= area.x2; x++)
		lit += __builtin_popcountll(change->want->column[x] & vfd_rows(area.y1, area.y2));
	return 2 * lit > vfd_rect_width(area) * vfd_rect_height(area);
}

static void plan_over_unknown(struct vfd_planner *planner, struct vfd_stream *stream,
			      const struct vfd_change *change)
{
	struct vfd_candidates candidates;

	vfd_candidates_begin(&candidates, stream);
	plan_steady(planner, stream, change);
	vfd_candidates_weigh(&candidates);
	if (!change->steady) {
		plan_over_paint(planner, stream, change,
				is_mostly_lit(change) ? VFD_PAINT_FILL : VFD_PAINT_CLEAR);
		vfd_candidates_weigh(&candidates);
	}
	vfd_candidates_end(&candidates);
}

void vfd_plan(struct vfd_stream *stream, const struct vfd_change *change)
{
	if (vfd_rect_is_empty(change->area))
		return;

	/* Not zeroed, which would take longer than planning a small change. */
	struct vfd_planner *planner = malloc(sizeof(*planner));

	if (!planner)
		vfd_error_set(&stream->error, VFD_BAD_INPUT, "out of memory for the planner");
	else if (change->have || change->pen != VFD_PEN_SET)
		plan_one_pass(planner, stream, change);
	else
		plan_over_unknown(planner, stream, change);
	free(planner);
}
