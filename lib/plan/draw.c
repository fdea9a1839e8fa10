/* The public calls that draw no text. They check what they are given, and add all or nothing. */
#include <math.h>

#include "draw/shapes.h"
#include "plan/candidates.h"
#include "plan/plan.h"

enum { RADIUS_MAX = 999 };

static bool check_point(const struct vfd_model *model, int x, int y, struct vfd_error *error)
{
	return vfd_model_check_area(model, (struct vfd_rect){ x, y, x, y }, error);
}

static void begin_bitmap(struct vfd_bitmap *bitmap, const struct vfd_stream *stream)
{
	vfd_bitmap_init(bitmap, stream->model->width, stream->model->height);
}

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

bool vfd_draw_bitmap(struct vfd_stream *stream, int x, int y, const struct vfd_bitmap *bitmap,
		     const struct vfd_bitmap *previous, struct vfd_error *error)
{
	struct vfd_bitmap want, have;

	if (!check_point(stream->model, x, y, error))
		return false;

	const struct vfd_change change = { .area = vfd_rect_at(x, y, bitmap->width, bitmap->height),
					   .want = &want,
					   .have = previous ? &have : NULL };

	if (!vfd_model_check_area(stream->model, change.area, error))
		return false;
	if (previous && (previous->width != bitmap->width || previous->height != bitmap->height))
		return vfd_fail(error, VFD_BAD_USAGE, "the previous bitmap is %dx%d, not %dx%d",
				previous->width, previous->height, bitmap->width, bitmap->height);
	begin_bitmap(&want, stream);
	have = want;
	vfd_bitmap_paste(&want, x, y, bitmap);
	if (previous)
		vfd_bitmap_paste(&have, x, y, previous);
	vfd_plan(stream, &change);
	return vfd_stream_commit(stream, error);
}

/* Lights those dots, and leaves all others as they are. */
static bool light_dots(struct vfd_stream *stream, const struct vfd_bitmap *dots,
		       struct vfd_error *error)
{
	const struct vfd_rect area = vfd_bitmap_bounds(dots);
	struct vfd_candidates candidates;
	struct vfd_bitmap dark;

	begin_bitmap(&dark, stream);
	vfd_candidates_begin(&candidates, stream);
	vfd_plan(stream, &(struct vfd_change){ .area = area,
					       .want = dots,
					       .have = &dark,
					       .writable = dots,
					       .unsure = dots });
	vfd_candidates_weigh(&candidates);
	if (vfd_model_has(stream->model, VFD_OP_WRITE_MODE)) {
		vfd_plan(stream,
			 &(struct vfd_change){ .area = area, .want = dots, .pen = VFD_PEN_OR });
		vfd_candidates_weigh(&candidates);
	}
	vfd_candidates_end(&candidates);
	return vfd_stream_commit(stream, error);
}

bool vfd_draw_line(struct vfd_stream *stream, int x1, int y1, int x2, int y2,
		   struct vfd_error *error)
{
	struct vfd_bitmap dots;

	if (!check_point(stream->model, x1, y1, error) ||
	    !check_point(stream->model, x2, y2, error))
		return false;
	begin_bitmap(&dots, stream);
	vfd_bitmap_line(&dots, x1, y1, x2, y2);
	return light_dots(stream, &dots, error);
}

static bool draw_round(struct vfd_stream *stream, int x, int y, int radius, bool filled,
		       struct vfd_error *error)
{
	struct vfd_bitmap dots;

	if (!check_point(stream->model, x, y, error))
		return false;
	if (radius < 0 || radius > RADIUS_MAX)
		return vfd_fail(error, VFD_BAD_USAGE, "a radius is 0 to %d dots, not %d",
				RADIUS_MAX, radius);
	begin_bitmap(&dots, stream);
	vfd_bitmap_circle(&dots, x, y, radius, filled);
	if (vfd_rect_is_empty(vfd_bitmap_bounds(&dots)))
		return vfd_fail(error, VFD_BAD_USAGE,
				"a circle of radius %d lies wholly off the screen", radius);
	return light_dots(stream, &dots, error);
}

bool vfd_draw_circle(struct vfd_stream *stream, int x, int y, int radius, struct vfd_error *error)
{
	return draw_round(stream, x, y, radius, false, error);
}

bool vfd_draw_disc(struct vfd_stream *stream, int x, int y, int radius, struct vfd_error *error)
{
	return draw_round(stream, x, y, radius, true, error);
}

static bool check_value(double value, struct vfd_error *error)
{
	return !isnan(value) || vfd_fail(error, VFD_BAD_USAGE, "a value is not a number");
}

/* A bar under 3 dots wide or high has no room for an outline. */
static struct vfd_rect inside_of_bar(struct vfd_rect area)
{
	const int outline = vfd_rect_width(area) > 2 && vfd_rect_height(area) > 2;

	return (struct vfd_rect){ area.x1 + outline, area.y1 + outline, area.x2 - outline,
				  area.y2 - outline };
}

/* Three rectangles are as a rule cheapest, but a small bar may be cheaper as an image. */
static bool put_bar(struct vfd_stream *stream, struct vfd_rect area, struct vfd_rect lit,
		    struct vfd_rect dark, struct vfd_error *error)
{
	struct vfd_candidates candidates;
	struct vfd_bitmap dots;

	begin_bitmap(&dots, stream);
	vfd_bitmap_paint(&dots, VFD_PAINT_FILL, area);
	vfd_bitmap_paint(&dots, VFD_PAINT_CLEAR, dark);
	vfd_candidates_begin(&candidates, stream);
	if (inside_of_bar(area).x1 > area.x1)
		vfd_stream_put_area(stream, VFD_OP_OUTLINE, area, NULL, 0);
	if (!vfd_rect_is_empty(lit))
		vfd_stream_put_area(stream, VFD_OP_FILL, lit, NULL, 0);
	if (!vfd_rect_is_empty(dark))
		vfd_stream_put_area(stream, VFD_OP_CLEAR, dark, NULL, 0);
	vfd_candidates_weigh(&candidates);
	vfd_plan(stream, &(struct vfd_change){ .area = area, .want = &dots, .steady = true });
	vfd_candidates_weigh(&candidates);
	vfd_candidates_end(&candidates);
	return vfd_stream_commit(stream, error);
}

bool vfd_draw_bar(struct vfd_stream *stream, struct vfd_rect area, double percent,
		  struct vfd_error *error)
{
	if (!vfd_model_check_area(stream->model, area, error) || !check_value(percent, error))
		return false;

	struct vfd_rect lit = inside_of_bar(area), dark = lit;

	dark.x1 += vfd_share_of(vfd_rect_width(lit), percent, 100);
	lit.x2 = dark.x1 - 1;
	return put_bar(stream, area, lit, dark, error);
}

bool vfd_draw_vbar(struct vfd_stream *stream, struct vfd_rect area, double percent,
		   struct vfd_error *error)
{
	if (!vfd_model_check_area(stream->model, area, error) || !check_value(percent, error))
		return false;

	struct vfd_rect lit = inside_of_bar(area), dark = lit;

	dark.y2 -= vfd_share_of(vfd_rect_height(lit), percent, 100);
	lit.y1 = dark.y2 + 1;
	return put_bar(stream, area, lit, dark, error);
}

static bool check_series(const struct vfd_model *model, struct vfd_rect area, const double *values,
			 size_t count, double maximum, struct vfd_error *error)
{
	if (!vfd_model_check_area(model, area, error))
		return false;
	if (!isfinite(maximum) || maximum <= 0)
		return vfd_fail(error, VFD_BAD_USAGE, "the maximum must be above 0");
	for (size_t i = 0; i < count; i++)
		if (!check_value(values[i], error))
			return false;
	return true;
}

static bool replace_area(struct vfd_stream *stream, struct vfd_rect area,
			 const struct vfd_bitmap *dots, struct vfd_error *error)
{
	vfd_plan(stream, &(struct vfd_change){ .area = area, .want = dots, .steady = true });
	return vfd_stream_commit(stream, error);
}

bool vfd_draw_graph(struct vfd_stream *stream, struct vfd_rect area, const double *values,
		    size_t count, double maximum, struct vfd_error *error)
{
	struct vfd_bitmap dots;

	if (!check_series(stream->model, area, values, count, maximum, error))
		return false;
	begin_bitmap(&dots, stream);
	vfd_bitmap_graph(&dots, area, values, count, maximum);
	return replace_area(stream, area, &dots, error);
}

bool vfd_draw_chart(struct vfd_stream *stream, struct vfd_rect area, const double *values,
		    size_t count, double maximum, struct vfd_error *error)
{
	struct vfd_bitmap dots;

	if (!check_series(stream->model, area, values, count, maximum, error))
		return false;
	if (count > (size_t)vfd_rect_width(area))
		return vfd_fail(error, VFD_BAD_USAGE, "%zu bars do not fit %d columns", count,
				vfd_rect_width(area));
	begin_bitmap(&dots, stream);
	vfd_bitmap_chart(&dots, area, values, (int)count, maximum);
	return replace_area(stream, area, &dots, error);
}
