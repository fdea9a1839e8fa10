/* Pictures of any size into dots, in memory that grows only with their width. */
#ifndef PICTURE_H
#define PICTURE_H

#include "common/input.h"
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

/* Each reads one picture. */
bool picture_read_png(struct input *input, struct canvas *canvas, struct vfd_error *error);
bool picture_read_pnm(struct input *input, struct canvas *canvas, struct vfd_error *error);

enum picture_result { PICTURE_READ, PICTURE_END, PICTURE_BAD };

/* The next picture of any kind; an input that has none at all is bad. */
enum picture_result picture_read(struct input *input, bool first, struct canvas *canvas,
				 struct vfd_error *error);

/* Frames in order: the first in memory, the rest in a temporary file. Starts zeroed. */
enum { FRAMES_IN_MEMORY = 256 };

struct frame_store {
	size_t count;
	FILE *rest;
	struct vfd_bitmap frame[FRAMES_IN_MEMORY];
};

void frame_store_add(struct frame_store *store, const struct vfd_bitmap *frame);
void frame_store_get(const struct frame_store *store, size_t index, struct vfd_bitmap *frame);

#endif
