/* Rectangles, and the four ways in which bytes tile one. */
#ifndef VFD_RECT_H
#define VFD_RECT_H

#include "base/base.h"

static inline int vfd_rect_width(struct vfd_rect rect)
{
	return rect.x2 - rect.x1 + 1;
}

static inline int vfd_rect_height(struct vfd_rect rect)
{
	return rect.y2 - rect.y1 + 1;
}

static inline bool vfd_rect_is_empty(struct vfd_rect rect)
{
	return rect.x2 < rect.x1 || rect.y2 < rect.y1;
}

static inline struct vfd_rect vfd_rect_at(int x, int y, int width, int height)
{
	return (struct vfd_rect){ x, y, x + width - 1, y + height - 1 };
}

static inline struct vfd_rect vfd_rect_clip(struct vfd_rect a, struct vfd_rect b)
{
	return (struct vfd_rect){ VFD_MAX(a.x1, b.x1), VFD_MAX(a.y1, b.y1), VFD_MIN(a.x2, b.x2),
				  VFD_MIN(a.y2, b.y2) };
}

static inline bool vfd_rects_meet(struct vfd_rect a, struct vfd_rect b)
{
	return !vfd_rect_is_empty(vfd_rect_clip(a, b));
}

static inline bool vfd_rect_holds(struct vfd_rect outer, struct vfd_rect inner)
{
	return inner.x1 >= outer.x1 && inner.y1 >= outer.y1 && inner.x2 <= outer.x2 &&
	       inner.y2 <= outer.y2;
}

static inline struct vfd_rect vfd_rect_join(struct vfd_rect a, struct vfd_rect b)
{
	return (struct vfd_rect){ VFD_MIN(a.x1, b.x1), VFD_MIN(a.y1, b.y1), VFD_MAX(a.x2, b.x2),
				  VFD_MAX(a.y2, b.y2) };
}

/* The top or left dot of a byte is its MSB. */
struct vfd_packing {
	bool vertical;   /* a byte is 8 dots of a column, not of a row */
	bool by_columns; /* bytes go down and then right, not right and then down */
};

static inline uint32_t vfd_packing_size(struct vfd_packing packing, struct vfd_rect area)
{
	const int width = vfd_rect_width(area), height = vfd_rect_height(area);

	if (vfd_rect_is_empty(area))
		return 0;
	return (uint32_t)(packing.vertical ? width * ((height + 7) / 8) : (width + 7) / 8 * height);
}

/* The 8 dots of byte number index, which may reach past the area. */
static inline struct vfd_rect vfd_packing_cell(struct vfd_packing packing, struct vfd_rect area,
					       uint32_t index)
{
	const int width = packing.vertical ? 1 : 8, height = packing.vertical ? 8 : 1;
	const int across = (vfd_rect_width(area) + width - 1) / width;
	const int down = (vfd_rect_height(area) + height - 1) / height;
	const int column = packing.by_columns ? (int)index / down : (int)index % across;
	const int row = packing.by_columns ? (int)index % down : (int)index / across;

	return vfd_rect_at(area.x1 + column * width, area.y1 + row * height, width, height);
}

#endif
