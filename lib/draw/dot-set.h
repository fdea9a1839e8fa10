/* Bitmaps of one size as sets of dots. */
#ifndef VFD_DOT_SET_H
#define VFD_DOT_SET_H

#include "draw/bitmap.h"

static inline void vfd_bitmap_empty(struct vfd_bitmap *set)
{
	for (int x = 0; x < set->width; x++)
		set->column[x] = 0;
}

static inline void vfd_bitmap_add(struct vfd_bitmap *set, const struct vfd_bitmap *other)
{
	for (int x = 0; x < set->width; x++)
		set->column[x] |= other->column[x];
}

static inline void vfd_bitmap_remove(struct vfd_bitmap *set, const struct vfd_bitmap *other)
{
	for (int x = 0; x < set->width; x++)
		set->column[x] &= ~other->column[x];
}

/* Keeps only the dots that are in the other too. */
static inline void vfd_bitmap_keep(struct vfd_bitmap *set, const struct vfd_bitmap *other)
{
	for (int x = 0; x < set->width; x++)
		set->column[x] &= other->column[x];
}

static inline bool vfd_bitmaps_meet(const struct vfd_bitmap *a, const struct vfd_bitmap *b)
{
	uint64_t common = 0;

	for (int x = 0; x < a->width; x++)
		common |= a->column[x] & b->column[x];
	return common != 0;
}

static inline bool vfd_bitmap_is_empty(const struct vfd_bitmap *set)
{
	return !vfd_bitmaps_meet(set, set);
}

static inline bool vfd_bitmap_meets_area(const struct vfd_bitmap *set, struct vfd_rect area)
{
	uint64_t common = 0;

	area = vfd_rect_clip(area, vfd_bitmap_area(set));
	if (vfd_rect_is_empty(area))
		return false;
	for (int x = area.x1; x <= area.x2; x++)
		common |= set->column[x];
	return (common & vfd_rows(area.y1, area.y2)) != 0;
}

#endif
