/* The public drawing calls: they check what they are given, then commit or leave no trace. */
#include <stdlib.h>
#include <string.h>

#include "text/text.h"

bool vfd_draw_area(struct vfd_stream *stream, enum vfd_paint paint, struct vfd_rect area,
		   struct vfd_error *error)
{
	if ((unsigned)paint > VFD_PAINT_UNOUTLINE)
		return vfd_fail(error, VFD_BAD_USAGE, "%d is not an enum vfd_paint", (int)paint);
	if (!vfd_model_check_area(stream->model, area, error))
		return false;
	vfd_stream_put_area(stream, vfd_op_of_paint(paint), area, NULL, 0);
	return vfd_stream_commit(stream, error);
}

bool vfd_draw_text(struct vfd_stream *stream, struct vfd_rect area, enum vfd_font font,
		   unsigned flags, const char *text, struct vfd_error *error)
{
	const struct vfd_style style = { .model = stream->model,
					 .area = area,
					 .flags = flags,
					 .font = font,
					 .spacing = 1,
					 .charset = VFD_UNSET };
	struct {
		struct vfd_text text;
		struct vfd_layout layout;
	} * work;

	if ((unsigned)font > VFD_FONT_20X28 || flags >= 2 * VFD_TEXT_BLANK)
		return vfd_fail(error, VFD_BAD_USAGE, "font %d or flags 0x%X are unknown",
				(int)font, flags);
	if (!vfd_style_check(&style, error) || !(work = vfd_allocate(sizeof(*work), error)))
		return false;
	vfd_text_add(&work->text, text, strlen(text));
	vfd_layout_text(&work->layout, &style, &work->text);
	vfd_put_layout(stream, &style, &work->layout, NULL);
	free(work);
	return vfd_stream_commit(stream, error);
}

bool vfd_draw_bitmap(struct vfd_stream *stream, int x, int y, const struct vfd_bitmap *bitmap,
		     const struct vfd_bitmap *previous, struct vfd_error *error)
{
	const struct vfd_model *model = stream->model;
	struct vfd_bitmap want, have;

	if (!vfd_model_check_area(model, (struct vfd_rect){ x, y, x, y }, error))
		return false;

	const struct vfd_change change = { .area = vfd_rect_at(x, y, bitmap->width, bitmap->height),
					   .want = &want,
					   .have = previous ? &have : NULL };

	if (!vfd_model_check_area(model, change.area, error))
		return false;
	if (previous && (previous->width != bitmap->width || previous->height != bitmap->height))
		return vfd_fail(error, VFD_BAD_USAGE, "the previous bitmap is %dx%d, not %dx%d",
				previous->width, previous->height, bitmap->width, bitmap->height);
	vfd_bitmap_init(&want, model->width, model->height);
	have = want;
	vfd_bitmap_paste(&want, x, y, bitmap);
	if (previous)
		vfd_bitmap_paste(&have, x, y, previous);
	vfd_plan(stream, &change);
	return vfd_stream_commit(stream, error);
}
