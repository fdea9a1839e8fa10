/* Shapes other than rectangles. Each lights dots of a bitmap, and is clipped to it. */
#ifndef VFD_SHAPES_H
#define VFD_SHAPES_H

#include "draw/bitmap.h"

/* The same dots whichever end comes first. */
void vfd_bitmap_line(struct vfd_bitmap *bitmap, int x1, int y1, int x2, int y2);

#endif
