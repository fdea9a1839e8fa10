#include "base/library.h"

#if HAVE_FREETYPE2

#include "typeset/raster.h"

struct shade {
	double light, opacity;
};

static struct shade shade_at(const FT_Bitmap *bitmap, ptrdiff_t x, ptrdiff_t y)
{
	const unsigned char *row = bitmap->buffer + y * bitmap->pitch;
	const unsigned char mode = bitmap->pixel_mode;

	if (mode == FT_PIXEL_MODE_BGRA)
		return (struct shade){ (row[4 * x] * 0.114 + row[4 * x + 1] * 0.587 +
					row[4 * x + 2] * 0.299) /
					       255,
				       row[4 * x + 3] / 255.0 };

	const int bits = mode == FT_PIXEL_MODE_MONO    ? 1
			 : mode == FT_PIXEL_MODE_GRAY2 ? 2
			 : mode == FT_PIXEL_MODE_GRAY4 ? 4
						       : 8;
	const int full = (1 << bits) - 1;
	const double ink = (double)(row[x * bits / 8] >> (8 - bits - x * bits % 8) & full) / full;

	return (struct shade){ ink, ink };
}

/* The mean of the pixels that one dot covers. */
static struct shade shade_of_dot(const FT_Bitmap *bitmap, double scale, int x, int y)
{
	const int left = (int)(x / scale), right = (int)((x + 1) / scale);
	const int top = (int)(y / scale), bottom = (int)((y + 1) / scale);
	const double share = 1.0 / VFD_MAX((right - left) * (bottom - top), 1);
	struct shade mean = { 0, 0 };

	for (int row = top; row < VFD_MIN(bottom, (int)bitmap->rows); row++) {
		for (int column = left; column < VFD_MIN(right, (int)bitmap->width); column++) {
			const struct shade shade = shade_at(bitmap, column, row);

			mean.light += shade.light * share;
			mean.opacity += shade.opacity * share;
		}
	}
	return mean;
}

/*
 * A coloured picture keeps its inner shapes if it is cut between its own lightest and darkest
 * parts: a yellow face is lit and its brown eyes are not. One with little contrast, such as a red
 * heart, is lit all over.
 */
static double least_light(const FT_Bitmap *bitmap, double scale, int width, int height)
{
	double low = 1, high = 0;

	for (int dot = 0; bitmap->pixel_mode == FT_PIXEL_MODE_BGRA && dot < width * height; dot++) {
		const struct shade shade = shade_of_dot(bitmap, scale, dot % width, dot / width);

		if (shade.opacity > 0.9) {
			low = VFD_MIN(low, shade.light / shade.opacity);
			high = VFD_MAX(high, shade.light / shade.opacity);
		}
	}
	return high - low > 0.4 ? (low + high) / 2 : 0;
}

/* Without the maths library, whose loading would slow every run of vfd-text. */
static int rounded(double value, int low, int high)
{
	value = VFD_MAX(VFD_MIN(value, high), low);
	return (int)(value + (value < 0 ? -0.5 : 0.5));
}

void raster_to_glyph(const FT_GlyphSlotRec *slot, double scale, struct file_glyph *glyph)
{
	const FT_Bitmap *bitmap = &slot->bitmap;
	const int width = rounded(bitmap->width * scale, 0, VFD_GLYPH_WIDTH);
	const int height = rounded(bitmap->rows * scale, 0, VFD_MAX_HEIGHT);
	const double least = least_light(bitmap, scale, width, height);
	const int top = rounded(slot->bitmap_top * scale, -VFD_MAX_WIDTH, VFD_MAX_WIDTH);
	uint64_t rows = 0;

	glyph->dots.left = rounded(slot->bitmap_left * scale, -VFD_MAX_WIDTH, VFD_MAX_WIDTH);
	glyph->dots.width = width;
	glyph->dots.advance = rounded((double)slot->advance.x * scale / 64, 0, VFD_MAX_WIDTH);
	for (int x = 0; x < width; x++) {
		glyph->dots.column[x] = 0;
		for (int y = 0; y < height; y++) {
			const struct shade shade = shade_of_dot(bitmap, scale, x, y);

			if (shade.opacity >= 0.5 && shade.light >= least * shade.opacity)
				glyph->dots.column[x] |= UINT64_C(1) << y;
		}
		rows |= glyph->dots.column[x];
	}
	/* Bitmap fonts pad their glyphs, and a line is fitted to the dots alone. */
	for (int x = 0; rows && x < width; x++)
		glyph->dots.column[x] >>= vfd_top_row(rows);
	glyph->above = rows ? top - vfd_top_row(rows) : 0;
	glyph->below = rows ? vfd_bottom_row(rows) + 1 - top : 0;
	/* One that is higher than any screen must be refused as such, and not be cut in silence. */
	if (rows >> (VFD_MAX_HEIGHT - 1))
		glyph->below = rounded(bitmap->rows * scale, 0, VFD_MAX_WIDTH) - top;
}

#endif
