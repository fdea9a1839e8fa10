/* Pictures of any size into dots, in memory that grows only with their width. */
#ifndef CANVAS_H
#define CANVAS_H

#include "draw/bitmap.h"

enum { PICTURE_SIDE_MAX = 65535, PICTURE_PIXELS_MAX = 200000000 };

enum picture_fit { FIT_SHRINK, FIT_SCALE, FIT_CROP };
enum picture_dither { DITHER_FLOYD, DITHER_ATKINSON, DITHER_BAYER, DITHER_NONE };

/* Both out of 65535. Light is already multiplied by opacity: transparent is unlit. */
struct pixel {
	uint16_t light, opacity;
};

/* The picture at the size of its dots. The caller sets the first three. */
struct canvas {
	int room_width, room_height;
	enum picture_fit fit;

	bool from_png;
	int source_width, source_height;
	int scaled_width, scaled_height; /* before any crop */
	int width, height;
	/* Sums, each pixel weighted by how much of the dot it covers. */
	struct {
		uint64_t light, opacity;
	} sum[VFD_MAX_HEIGHT][VFD_MAX_WIDTH];
};

bool canvas_begin(struct canvas *canvas, uint32_t width, uint32_t height, struct vfd_error *error);
/* Pixels of row y, from column x on in steps, as the passes of an interlaced PNG have them. */
void canvas_add(struct canvas *canvas, int y, int x, int step, const struct pixel *pixels,
		int count);

static inline struct pixel pixel_of(uint32_t red, uint32_t green, uint32_t blue, uint32_t opacity)
{
	const uint32_t grey = (red * 299 + green * 587 + blue * 114) / 1000;

	return (struct pixel){ (uint16_t)(grey * opacity / 65535), (uint16_t)opacity };
}

struct tone {
	double threshold; /* 0-1, or negative to go by the picture's own levels */
	enum picture_dither dither;
	bool invert;
};

void canvas_to_dots(const struct canvas *canvas, struct tone tone, struct vfd_bitmap *dots);

#endif
