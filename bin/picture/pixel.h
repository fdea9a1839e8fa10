/* One pixel of a picture. */
#ifndef PIXEL_H
#define PIXEL_H

#include <string.h>

#include "base/base.h"

enum channel { RED, GREEN, BLUE, OPACITY, LIGHT, CHANNELS };

enum { PIXEL_FULL = 65535 };

/* All but the opacity are already multiplied by it: transparent is unlit. */
struct pixel {
	uint16_t channel[CHANNELS];
};

static inline bool pixel_equals(const struct pixel *a, const struct pixel *b)
{
	return memcmp(a, b, sizeof(*a)) == 0;
}

static inline struct pixel grey_pixel(uint16_t light)
{
	return (struct pixel){ { [RED] = light,
				 [GREEN] = light,
				 [BLUE] = light,
				 [OPACITY] = PIXEL_FULL,
				 [LIGHT] = light } };
}

/* Levels go from 0 to PIXEL_FULL. A wide one has two bytes, the high one first. */
void levels_from_bytes(uint16_t *levels, const uint8_t *bytes, size_t count, bool are_wide);
/* With 1 to 4 channels: grey, grey and opacity, RGB, or RGB and opacity. */
void pixels_from_levels(struct pixel *pixels, const uint16_t *levels, size_t count, int channels);

#endif
