/* From shades to dots that are lit or not. */
#ifndef TONE_H
#define TONE_H

#include "picture/canvas.h"

enum picture_dither { DITHER_FLOYD, DITHER_ATKINSON, DITHER_BAYER, DITHER_NONE };

struct tone {
	double threshold; /* 0-1, or negative to go by the picture's own levels */
	enum picture_dither dither;
	bool invert;
};

void canvas_to_dots(const struct canvas *canvas, struct tone tone, struct vfd_bitmap *dots);

#endif
