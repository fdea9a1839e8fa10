#include "picture/pixel.h"

void levels_from_bytes(uint16_t *levels, const uint8_t *bytes, size_t count, bool are_wide)
{
	if (are_wide) {
		for (size_t i = 0; i < count; i++)
			levels[i] = (uint16_t)(bytes[2 * i] << 8 | bytes[2 * i + 1]);
	} else {
		for (size_t i = 0; i < count; i++)
			levels[i] = (uint16_t)(bytes[i] * (PIXEL_FULL / UINT8_MAX));
	}
}

static inline struct pixel pixel_of(uint32_t red, uint32_t green, uint32_t blue, uint32_t opacity)
{
	const uint32_t grey = (red * 299 + green * 587 + blue * 114) / 1000;

	if (opacity == PIXEL_FULL)
		return (struct pixel){ { (uint16_t)red, (uint16_t)green, (uint16_t)blue, PIXEL_FULL,
					 (uint16_t)grey } };
	return (struct pixel){ { [RED] = (uint16_t)(red * opacity / PIXEL_FULL),
				 [GREEN] = (uint16_t)(green * opacity / PIXEL_FULL),
				 [BLUE] = (uint16_t)(blue * opacity / PIXEL_FULL),
				 [OPACITY] = (uint16_t)opacity,
				 [LIGHT] = (uint16_t)(grey * opacity / PIXEL_FULL) } };
}

void pixels_from_levels(struct pixel *pixels, const uint16_t *levels, size_t count, int channels)
{
	const struct pixel *end = pixels + count;

	switch (channels) {
	case 1:
		for (; pixels < end; levels++)
			*pixels++ = grey_pixel(levels[0]);
		break;
	case 2:
		for (; pixels < end; levels += 2)
			*pixels++ = pixel_of(levels[0], levels[0], levels[0], levels[1]);
		break;
	case 3:
		for (; pixels < end; levels += 3)
			*pixels++ = pixel_of(levels[0], levels[1], levels[2], PIXEL_FULL);
		break;
	default:
		for (; pixels < end; levels += 4)
			*pixels++ = pixel_of(levels[0], levels[1], levels[2], levels[3]);
	}
}
