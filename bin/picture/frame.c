#include "picture/frame.h"

#include "plan/plan.h"
#include "proto/scanner.h"

enum { STRIP_ROWS = 8 };

void frame_place(struct frame *frame, const struct img_config *config,
		 const struct vfd_bitmap *picture)
{
	const struct vfd_rect place = config->place;
	const int x = place.x1 + (vfd_rect_width(place) - picture->width) * config->align / 2;
	const int y = place.y1 + (vfd_rect_height(place) - picture->height) * config->valign / 2;

	vfd_bitmap_init(&frame->screen, config->model->width, config->model->height);
	vfd_bitmap_paste(&frame->screen, x, y, picture);
	frame->area = config->blanks ? place : vfd_rect_at(x, y, picture->width, picture->height);
}

void frame_put(struct vfd_stream *stream, const struct img_config *config,
	       const struct frame *frame, const struct frame *previous)
{
	struct vfd_change change = { .area = frame->area,
				     .want = &frame->screen,
				     .steady = config->blanks || previous,
				     .pen = config->pen };

	if (previous && vfd_rect_holds(previous->area, frame->area))
		change.have = &previous->screen;
	if (!config->packed)
		vfd_plan(stream, &change);
	else if (config->uses_strips)
		vfd_put_packed_strips(stream, &change, config->layout.packing);
	else
		vfd_put_packed(stream, &change, config->layout.packing);
}

size_t frame_ground_size(const struct vfd_stream *stream, const struct frame *frame)
{
	struct vfd_scanner scanner;

	vfd_scanner_init(&scanner, stream->model);
	for (size_t i = 0; i < stream->size; i++) {
		const struct vfd_command *command = &scanner.command;

		if (vfd_scanner_push(&scanner, stream->data[i]).role != VFD_ROLE_COMMAND)
			continue;
		if (command->op != VFD_OP_CLEAR && command->op != VFD_OP_FILL)
			return 0;
		return vfd_rect_holds(vfd_command_area(command), frame->area) ? i + 1 : 0;
	}
	return 0;
}

/* From the first column with a lit dot in those rows to the last. Empty if there is none. */
static struct vfd_rect lit_part(const struct vfd_bitmap *dots, struct vfd_rect strip)
{
	const uint64_t rows = vfd_rows(strip.y1, strip.y2);

	while (strip.x1 <= strip.x2 && !(dots->column[strip.x1] & rows))
		strip.x1++;
	while (strip.x1 < strip.x2 && !(dots->column[strip.x2] & rows))
		strip.x2--;
	return strip;
}

void frame_put_whole(struct vfd_stream *stream, const struct frame *frame)
{
	const struct vfd_rect area = frame->area;
	struct vfd_change change = { .want = &frame->screen };

	/* A K610's strips need a pen to stay in a lower area, and the differ uses none unasked. */
	if (vfd_model_has(stream->model, VFD_OP_GRAPHIC) && vfd_rect_height(area) < STRIP_ROWS)
		change.pen = VFD_PEN_OR;
	/* The differ takes as long over a blank byte as over any other. */
	vfd_stream_put_area(stream, VFD_OP_CLEAR, area, NULL, 0);
	for (int y = area.y1; y <= area.y2; y += STRIP_ROWS) {
		const struct vfd_rect strip = { area.x1, y, area.x2,
						VFD_MIN(y + STRIP_ROWS - 1, area.y2) };

		change.area = lit_part(&frame->screen, strip);
		if (!vfd_rect_is_empty(change.area))
			vfd_put_packed(stream, &change, (struct vfd_packing){ .vertical = true });
	}
}
