#include "draw/shapes.h"

#include <stdlib.h>

/* step / steps of the way from one to the other, rounded. Neither is negative. */
static int between(int from, int to, int step, int steps)
{
	return steps ? (2 * (from * (steps - step) + to * step) + steps) / (2 * steps) : from;
}

void vfd_bitmap_line(struct vfd_bitmap *bitmap, int x1, int y1, int x2, int y2)
{
	const int steps = VFD_MAX(abs(x2 - x1), abs(y2 - y1));

	for (int step = 0; step <= steps; step++)
		vfd_bitmap_set(bitmap, between(x1, x2, step, steps), between(y1, y2, step, steps),
			       true);
}

/* A dot is within if its centre is less than half a dot past the radius: r² + r < (r + ½)². */
static bool is_within(int dx, int dy, int radius)
{
	return dx * dx + dy * dy <= radius * radius + radius;
}

void vfd_bitmap_circle(struct vfd_bitmap *bitmap, int x, int y, int radius, bool filled)
{
	const struct vfd_rect box =
		vfd_rect_clip((struct vfd_rect){ x - radius, y - radius, x + radius, y + radius },
			      vfd_bitmap_area(bitmap));

	for (int column = box.x1; column <= box.x2; column++) {
		for (int row = box.y1; row <= box.y2; row++) {
			const int dx = abs(column - x), dy = abs(row - y);
			const bool is_rim =
				!is_within(dx + 1, dy, radius) || !is_within(dx, dy + 1, radius);

			if (is_within(dx, dy, radius) && (filled || is_rim))
				vfd_bitmap_set(bitmap, column, row, true);
		}
	}
}

int vfd_share_of(int steps, double value, double maximum)
{
	if (value >= maximum)
		return steps;
	return value > 0 ? (int)(steps * (value / maximum) + 0.5 + 1e-9) : 0;
}

void vfd_bitmap_graph(struct vfd_bitmap *bitmap, struct vfd_rect area, const double *values,
		      size_t count, double maximum)
{
	const int shown = (int)VFD_MIN(count, (size_t)vfd_rect_width(area));
	int last_y = 0;

	for (int i = 0; i < shown; i++) {
		const int x = area.x2 - shown + 1 + i;
		const int y = area.y2 - vfd_share_of(vfd_rect_height(area) - 1,
						     values[count - (size_t)(shown - i)], maximum);

		vfd_bitmap_line(bitmap, i ? x - 1 : x, i ? last_y : y, x, y);
		last_y = y;
	}
}

void vfd_bitmap_chart(struct vfd_bitmap *bitmap, struct vfd_rect area, const double *values,
		      int count, double maximum)
{
	/* Each bar has a gap after it, which for the last lies outside the area. */
	const int gap = vfd_rect_width(area) >= 2 * count - 1;
	const int span = vfd_rect_width(area) + gap;

	for (int i = 0; i < count; i++) {
		const int height = vfd_share_of(vfd_rect_height(area), values[i], maximum);
		const struct vfd_rect bar = { area.x1 + i * span / count, area.y2 - height + 1,
					      area.x1 + (i + 1) * span / count - gap - 1, area.y2 };

		vfd_bitmap_paint(bitmap, VFD_PAINT_FILL, bar);
	}
}
