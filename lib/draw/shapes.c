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
