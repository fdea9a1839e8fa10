/* One pixel of a picture. */
#ifndef PIXEL_H
#define PIXEL_H

#include "base/base.h"

enum channel { RED, GREEN, BLUE, OPACITY, LIGHT, CHANNELS };

enum { PIXEL_FULL = 65535 };

/* All but the opacity are already multiplied by it: transparent is unlit. */
struct pixel {
	uint16_t channel[CHANNELS];
};

static inline struct pixel pixel_of(uint32_t red, uint32_t green, uint32_t blue, uint32_t opacity)
{
	const uint32_t grey = (red * 299 + green * 587 + blue * 114) / 1000;

	return (struct pixel){ { [RED] = (uint16_t)(red * opacity / PIXEL_FULL),
				 [GREEN] = (uint16_t)(green * opacity / PIXEL_FULL),
				 [BLUE] = (uint16_t)(blue * opacity / PIXEL_FULL),
				 [OPACITY] = (uint16_t)opacity,
				 [LIGHT] = (uint16_t)(grey * opacity / PIXEL_FULL) } };
}

static inline struct pixel grey_pixel(uint16_t light)
{
	return (struct pixel){ { [RED] = light,
				 [GREEN] = light,
				 [BLUE] = light,
				 [OPACITY] = PIXEL_FULL,
				 [LIGHT] = light } };
}

#endif
