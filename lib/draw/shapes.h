/* Shapes other than rectangles. Each lights dots of a bitmap, and is clipped to it. */
#ifndef VFD_SHAPES_H
#define VFD_SHAPES_H

#include "draw/bitmap.h"

/* The same dots whichever end comes first. */
void vfd_bitmap_line(struct vfd_bitmap *bitmap, int x1, int y1, int x2, int y2);

void vfd_bitmap_circle(struct vfd_bitmap *bitmap, int x, int y, int radius, bool filled);
/*
 * A line graph, from 0 in the area's bottom row to the maximum in its top row. Each value has a
 * column, and the last is at the right. Values past the range are drawn at the limit.
 */
void vfd_bitmap_graph(struct vfd_bitmap *bitmap, struct vfd_rect area, const double *values,
		      size_t count, double maximum);
/* Solid bars from the bottom, which share the width. There are no more values than columns. */
void vfd_bitmap_chart(struct vfd_bitmap *bitmap, struct vfd_rect area, const double *values,
		      int count, double maximum);
/* value / maximum of the steps, rounded, and held between 0 and all of them. */
int vfd_share_of(int steps, double value, double maximum);

#endif
