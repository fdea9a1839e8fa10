/* Pictures of any size, at the size of their dots. */
#ifndef CANVAS_H
#define CANVAS_H

#include "draw/bitmap.h"
#include "picture/grid.h"

enum { PICTURE_SIDE_MAX = 65535, PICTURE_PIXELS_MAX = 200000000 };

enum picture_fit { FIT_SHRINK, FIT_SCALE, FIT_CROP };

/* The pixels that one dot covers. */
struct canvas_dot {
	struct pixel least, most;
	float mean[CHANNELS]; /* from 0 to 1, once the canvas has ended */
};

struct canvas {
	/* The caller sets these. */
	int room_width, room_height;
	enum picture_fit fit;
	int quarter_turns; /* clockwise */
	int align, valign; /* the halves of any overhang that a crop takes from the left, the top */

	bool from_png, is_animated_png;
	const char *array_advice;  /* another way to read an array that may be no XBM, or NULL */
	int own_width, own_height; /* in pixels, once turned */
	int width, height;         /* of the dots, once turned */
	int first_dot, step_right, step_down; /* where those lie among the dots before the turn */
	/* While that holds, of a picture that is neither scaled nor turned, dot[] is left unset. */
	bool is_black_and_white;
	struct vfd_bitmap white;
	int lowest_row; /* of the pixels in that */

	/* Before the turn */
	int source_width, source_height;
	int scaled_width, scaled_height;
	struct vfd_rect kept; /* of the scaled picture */
	/* How many pixels differ from the one before by a little, as most of a photograph's do. */
	uint64_t gradual_pixels;
	struct canvas_dot dot[VFD_MAX_WIDTH * VFD_MAX_HEIGHT];
	/* If it is scaled: of each dot's pixels, weighted by how much of the dot they cover. */
	uint64_t sum[VFD_MAX_WIDTH * VFD_MAX_HEIGHT][CHANNELS];
	struct grid grid;
};

bool canvas_begin(struct canvas *canvas, uint32_t width, uint32_t height, struct vfd_error *error);
/* Pixels of row y, from column x on in steps, as the passes of an interlaced PNG have them. */
void canvas_add(struct canvas *canvas, int y, int x, int step, const struct pixel *pixels,
		int count);
/* Once all pixels are added. An enlarged grid is scaled anew, by a whole number. */
void canvas_end(struct canvas *canvas);

/* x and y count in the turned picture. */
static inline const struct canvas_dot *canvas_dot(const struct canvas *canvas, int x, int y)
{
	return &canvas->dot[canvas->first_dot + x * canvas->step_right + y * canvas->step_down];
}

static inline float canvas_mean(const struct canvas *canvas, int x, int y, enum channel channel)
{
	return canvas_dot(canvas, x, y)->mean[channel];
}

#endif
