/* Pieces, and unplanned images, into commands. */
#include "plan/planner.h"

enum { IMAGE_MAX = VFD_MAX_WIDTH * VFD_MAX_HEIGHT / 8 };

static const struct vfd_packing rightwards = { .vertical = true };
static const struct vfd_packing downwards = { .by_columns = true };

static int mode_of(struct vfd_packing packing, enum vfd_pen pen)
{
	return (packing.vertical ? VFD_MODE_VERTICAL : 0) |
	       (packing.by_columns ? VFD_MODE_DOWNWARDS : 0) | (int)pen;
}

void vfd_put_packed(struct vfd_stream *stream, const struct vfd_change *change,
		    struct vfd_packing packing)
{
	uint8_t bytes[IMAGE_MAX];
	const size_t size = vfd_bitmap_pack(change->want, change->area, packing, bytes);
	enum vfd_op op = VFD_OP_GRAPHIC_AREA;

	if (vfd_model_has(stream->model, op))
		vfd_stream_need(stream, VFD_OP_WRITE_MODE, mode_of(packing, change->pen));
	else if (packing.vertical)
		op = packing.by_columns ? VFD_OP_IMAGE_VERTICAL_COLUMNS
					: VFD_OP_IMAGE_VERTICAL_ROWS;
	else
		op = packing.by_columns ? VFD_OP_IMAGE_HORIZONTAL_COLUMNS
					: VFD_OP_IMAGE_HORIZONTAL_ROWS;
	vfd_stream_put_area(stream, op, change->area, bytes, size);
}

static void put_graphic(struct vfd_stream *stream, const uint8_t *bytes, size_t size)
{
	for (size_t done = 0; done < size; done += UINT8_MAX)
		vfd_stream_put_command(stream, &(struct vfd_command){ VFD_OP_GRAPHIC, { 0 } },
				       bytes + done, VFD_MIN(size - done, UINT8_MAX));
}

void vfd_put_packed_strips(struct vfd_stream *stream, const struct vfd_change *change,
			   struct vfd_packing packing)
{
	const struct vfd_rect area = change->area;
	const bool tiles =
		(packing.vertical ? vfd_rect_height(area) : vfd_rect_width(area)) % 8 == 0;
	struct vfd_bitmap source = *change->want;
	enum vfd_pen pen = change->pen;
	uint8_t bytes[IMAGE_MAX];

	if (pen == VFD_PEN_SET && !tiles) {
		vfd_stream_put_area(stream, VFD_OP_CLEAR, area, NULL, 0);
		pen = VFD_PEN_OR;
	}
	/* The spare dots of a byte must be ones for AND to leave the neighbours alone. */
	if (pen == VFD_PEN_AND)
		vfd_bitmap_paint(&source, VFD_PAINT_INVERT, area);

	const uint32_t size = (uint32_t)vfd_bitmap_pack(&source, area, packing, bytes);

	for (uint32_t i = 0; i < size && pen == VFD_PEN_AND; i++)
		bytes[i] ^= 0xFF;
	vfd_stream_need(stream, VFD_OP_WRITE_MODE, mode_of(packing, pen));
	for (uint32_t start = 0, end = 1; start < size; start = end++) {
		const struct vfd_rect cell = vfd_packing_cell(packing, area, start);

		while (end < size &&
		       (packing.by_columns ? vfd_packing_cell(packing, area, end).x1 == cell.x1
					   : vfd_packing_cell(packing, area, end).y1 == cell.y1))
			end++;
		vfd_stream_need_cursor(stream, cell.x1, cell.y1);
		put_graphic(stream, bytes + start, end - start);
	}
}

/* How many bytes of a vertical strip at that row would be 60H, and so go twice. */
static int count_doubled(const struct vfd_bitmap *want, struct vfd_rect box, int y)
{
	enum { HEX_PREFIX_REVERSED = 0x06 };
	int count = 0;

	for (int x = box.x1; x <= box.x2; x++)
		count += (want->column[x] >> y & 0xFF) == HEX_PREFIX_REVERSED;
	return count;
}

/*
 * Slides a strip, as far as the dots that only it covers allow, to where it has the fewest. A line
 * in rows 1 and 2 is all 60H from row 0, and so costs double; from row 1 it is all C0H.
 */
static void avoid_hex_prefix(struct vfd_planner *planner, struct vfd_pieces *pieces, int index)
{
	struct vfd_rect *box = &pieces->piece[index].box;
	int fewest = count_doubled(planner->want, *box, box->y1);
	struct vfd_need left;

	if (!fewest)
		return;
	vfd_need_left(planner, pieces, index, *box, &left);

	const struct vfd_rect own = vfd_need_bounds(&left, *box);

	for (int y = VFD_MAX(own.y2 - 7, planner->bounds.y1);
	     y <= VFD_MIN(own.y1, planner->bounds.y2 - 7); y++) {
		const int count = count_doubled(planner->want, *box, y);

		if (count < fewest) {
			fewest = count;
			box->y1 = y;
			box->y2 = y + 7;
		}
	}
}

static void put_strip(const struct vfd_planner *planner, const struct vfd_need *need,
		      const struct vfd_piece *piece, struct vfd_stream *stream)
{
	const struct vfd_packing packing =
		piece->form == VFD_FORM_VERTICAL ? rightwards : downwards;
	const struct vfd_rect box = piece->box;
	const struct vfd_bitmap *source = planner->want;
	struct vfd_bitmap stencil;
	uint8_t bytes[VFD_MAX_WIDTH];

	/* With a pen, a byte names the dots to act on and leaves the others alone. */
	if (planner->pen != VFD_PEN_SET) {
		for (int x = box.x1; x <= box.x2; x++) {
			const uint64_t dots =
				x >= need->box.x1 && x <= need->box.x2 ? need->column[x] : 0;

			stencil.column[x] = planner->pen == VFD_PEN_AND ? ~dots : dots;
		}
		source = &stencil;
	}

	const size_t size = vfd_bitmap_pack(source, box, packing, bytes);

	vfd_stream_need(stream, VFD_OP_WRITE_MODE, mode_of(packing, planner->pen));
	vfd_stream_need_cursor(stream, box.x1, box.y1);
	put_graphic(stream, bytes, size);
}

static void put_piece(const struct vfd_planner *planner, const struct vfd_need *need,
		      const struct vfd_piece *piece, struct vfd_stream *stream)
{
	static const enum vfd_op area_ops[] = {
		[VFD_FORM_FILL] = VFD_OP_FILL,           [VFD_FORM_CLEAR] = VFD_OP_CLEAR,
		[VFD_FORM_INVERT] = VFD_OP_INVERT,       [VFD_FORM_OUTLINE] = VFD_OP_OUTLINE,
		[VFD_FORM_UNOUTLINE] = VFD_OP_UNOUTLINE,
	};
	const struct vfd_rect box = piece->box;

	if (piece->form < VFD_COUNT(area_ops)) {
		vfd_stream_put_area(stream, area_ops[piece->form], box, NULL, 0);
	} else if (piece->form == VFD_FORM_DOT) {
		const bool lit = planner->may_set[box.x1] >> box.y1 & 1;

		vfd_stream_need_cursor(stream, box.x1, box.y1);
		vfd_stream_put(stream, lit ? VFD_OP_SET_DOT : VFD_OP_CLEAR_DOT, 0);
	} else if (planner->has_strips) {
		put_strip(planner, need, piece, stream);
	} else {
		vfd_put_packed(stream, &(struct vfd_change){ .area = box, .want = planner->want },
			       rightwards);
	}
}

void vfd_emit_pieces(struct vfd_planner *planner, struct vfd_pieces *pieces,
		     struct vfd_stream *stream)
{
	const int mode = stream->modal.write_mode;
	const bool down_first = mode == VFD_UNSET || mode == mode_of(downwards, planner->pen);
	const enum vfd_form order[] = {
		VFD_FORM_INVERT,
		VFD_FORM_CLEAR,
		VFD_FORM_FILL,
		VFD_FORM_UNOUTLINE,
		VFD_FORM_OUTLINE,
		down_first ? VFD_FORM_HORIZONTAL : VFD_FORM_VERTICAL,
		down_first ? VFD_FORM_VERTICAL : VFD_FORM_HORIZONTAL,
		VFD_FORM_DOT,
	};
	struct vfd_need need;

	for (int i = 0; i < pieces->count; i++)
		if (pieces->piece[i].form == VFD_FORM_VERTICAL && stream->hex_mode &&
		    !planner->has_holes && planner->pen == VFD_PEN_SET)
			avoid_hex_prefix(planner, pieces, i);
	vfd_need_copy(&need, &planner->need, planner->need.box);
	for (size_t turn = 0; turn < VFD_COUNT(order); turn++) {
		for (int i = 0; i < pieces->count; i++) {
			if (pieces->piece[i].form != order[turn])
				continue;
			put_piece(planner, &need, &pieces->piece[i], stream);
			vfd_need_cover(&need, &pieces->piece[i]);
		}
	}
}
