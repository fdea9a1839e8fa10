/* Finds the cells of a picture of two colours that was enlarged, as QR codes and pixel art are. */
#ifndef GRID_H
#define GRID_H

#include "base/rect.h"
#include "picture/pixel.h"

enum { GRID_SIDE_MAX = 4096 };

/* Starts zeroed. Frames of one size share their cells, so that they do not jump about. */
struct grid {
	int width, height; /* in pixels */
	bool possible;     /* no third colour has come */
	int colour_count;
	struct pixel colour[2];

	int cell;             /* its side in pixels; 0 until one is found */
	int phase_x, phase_y; /* how much of the first cell lies before the picture's edge */
	/* Results, in cells */
	struct vfd_rect shown;
	int factor;                         /* dots a cell */
	int too_wide_cells, too_high_cells; /* the size of one that does not fit; else 0 */

	/* A bit a pixel, set for the second colour. */
	uint64_t bits[GRID_SIDE_MAX * GRID_SIDE_MAX / 64];
};

/* A picture that is not scaled keeps its grid anyway. */
void grid_begin(struct grid *grid, int width, int height, bool is_scaled);
void grid_add(struct grid *grid, int y, int x, int step, const struct pixel *pixels, int count);
/* Whether the picture is a grid that fits that many dots, if need be with less of its margin. */
bool grid_fit(struct grid *grid, int room_width, int room_height);
struct pixel grid_cell(const struct grid *grid, int column, int row);

#endif
