/* Dots, a word a column with row 0 in bit 0, so that most drawing is a few masks. */
#ifndef VFD_BITMAP_H
#define VFD_BITMAP_H

#include "proto/model.h"

struct vfd_bitmap {
	int width, height;
	uint64_t column[VFD_MAX_WIDTH];
};

/* Rows first to last, both within 0-63. */
static inline uint64_t vfd_rows(int first, int last)
{
	return (UINT64_MAX >> (63 - last)) & (UINT64_MAX << first);
}

static inline int vfd_top_row(uint64_t dots)
{
	return __builtin_ctzll(dots);
}

static inline int vfd_bottom_row(uint64_t dots)
{
	return 63 - __builtin_clzll(dots);
}

/* The topmost run of adjacent dots. Adding its first dot carries it away: 10110 + 10 is 11000. */
static inline uint64_t vfd_top_run(uint64_t dots)
{
	return dots & ~(dots + (dots & -dots));
}

/* The run of adjacent dots that holds row y, or none. */
static inline uint64_t vfd_run_around(uint64_t dots, int y)
{
	uint64_t run = 0;

	for (; dots && !(run >> y & 1); dots ^= run)
		run = vfd_top_run(dots);
	return run >> y & 1 ? run : 0;
}

static inline uint64_t vfd_move_down(uint64_t dots, int rows)
{
	if (rows <= -64 || rows >= 64)
		return 0;
	return rows < 0 ? dots >> -rows : dots << rows;
}

static inline struct vfd_rect vfd_bitmap_area(const struct vfd_bitmap *bitmap)
{
	return vfd_rect_at(0, 0, bitmap->width, bitmap->height);
}

void vfd_bitmap_init(struct vfd_bitmap *bitmap, int width, int height);

/* The smallest area that holds every lit dot. It is empty if there is none. */
struct vfd_rect vfd_bitmap_bounds(const struct vfd_bitmap *bitmap);
/* By 180 degrees. */
void vfd_bitmap_turn_over(struct vfd_bitmap *bitmap);

/* All of these clip to the bitmap. */

/* Draws those of the dots that lie within the mask into column x. */
void vfd_bitmap_draw(struct vfd_bitmap *bitmap, int x, uint64_t dots, uint64_t mask,
		     enum vfd_pen pen);
void vfd_bitmap_paint(struct vfd_bitmap *bitmap, enum vfd_paint paint, struct vfd_rect area);
/* Copies all of source, with its top left corner at x,y. */
void vfd_bitmap_paste(struct vfd_bitmap *bitmap, int x, int y, const struct vfd_bitmap *source);
/* A cell is the 8 dots of one byte; those outside clip are left alone. */
void vfd_bitmap_draw_byte(struct vfd_bitmap *bitmap, struct vfd_rect cell, struct vfd_rect clip,
			  uint8_t byte, enum vfd_pen pen);

/* Fills in vfd_packing_size() bytes. Dots of a byte that lie outside the area are 0. */
size_t vfd_bitmap_pack(const struct vfd_bitmap *bitmap, struct vfd_rect area,
		       struct vfd_packing packing, uint8_t *bytes);

#endif
