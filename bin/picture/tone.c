#include "picture/tone.h"

#include "picture/details.h"

/* Less contrast than this is rounding, not a shape. */
#define FAINTEST (1.5F / 255)

struct shades {
	int width, height;
	float low, high;
	float level[VFD_MAX_HEIGHT][VFD_MAX_WIDTH];
};

static void measure(struct shades *shades, const struct canvas *canvas, enum channel channel)
{
	float low = 1, high = 0;

	shades->width = canvas->width;
	shades->height = canvas->height;
	for (int y = 0; y < canvas->height; y++) {
		for (int x = 0; x < canvas->width; x++) {
			const float level = canvas_mean(canvas, x, y, channel);

			shades->level[y][x] = level;
			low = VFD_MIN(low, level);
			high = VFD_MAX(high, level);
		}
	}
	shades->low = low;
	shades->high = high;
}

static float mean_level(const struct shades *shades)
{
	const float count = (float)(shades->width * shades->height);
	float mean = 0;

	for (int y = 0; y < shades->height; y++)
		for (int x = 0; x < shades->width; x++)
			mean += shades->level[y][x] / count;
	return mean;
}

static bool has_shape(const struct shades *shades)
{
	return shades->high - shades->low > FAINTEST;
}

/* A dark figure on transparency is drawn by its outline; a dark card with round corners is not. */
static void choose_shades(struct shades *shades, const struct canvas *canvas)
{
	measure(shades, canvas, LIGHT);
	if (shades->high >= 0.5F)
		return;

	const bool light_has_shape = has_shape(shades);

	measure(shades, canvas, OPACITY);
	if (!has_shape(shades) || (light_has_shape && mean_level(shades) > 0.75F))
		measure(shades, canvas, LIGHT);
}

static float bayer(int x, int y)
{
	int rank = 0;

	for (int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return ((float)rank + 0.5F) / 64;
}

static void spread(struct shades *shades, int x, int y, float error, enum picture_dither dither)
{
	static const struct {
		int dx, dy;
		float share[2]; /* Floyd-Steinberg's, and Atkinson's */
	} neighbours[] = {
		{ 1, 0, { 7.F / 16, .125F } },  { 2, 0, { 0, .125F } },
		{ -1, 1, { 3.F / 16, .125F } }, { 0, 1, { 5.F / 16, .125F } },
		{ 1, 1, { 1.F / 16, .125F } },  { 0, 2, { 0, .125F } },
	};

	for (size_t i = 0; i < VFD_COUNT(neighbours); i++) {
		const int to_x = x + neighbours[i].dx, to_y = y + neighbours[i].dy;

		if (to_x >= 0 && to_x < shades->width && to_y < shades->height)
			shades->level[to_y][to_x] += error * neighbours[i].share[dither];
	}
}

/* Takes low as black and high as white. Returns how many dots it lit. */
static int cut(struct shades *shades, float low, float high, float threshold,
	       enum picture_dither dither, struct vfd_bitmap *dots)
{
	int count = 0;

	vfd_bitmap_init(dots, shades->width, shades->height);
	for (int y = 0; y < shades->height; y++) {
		for (int x = 0; x < shades->width; x++) {
			const float level = (shades->level[y][x] - low) / (high - low);
			const bool lit = level > 0 && level >= (dither == DITHER_BAYER ? bayer(x, y)
										       : threshold);

			if (dither == DITHER_FLOYD || dither == DITHER_ATKINSON)
				spread(shades, x, y, (level - (float)lit) * (high - low), dither);
			dots->column[x] |= (uint64_t)lit << y;
			count += lit;
		}
	}
	return count;
}

static void cut_by_own_levels(struct shades *shades, const struct canvas *canvas,
			      enum picture_dither dither, struct vfd_bitmap *dots)
{
	choose_shades(shades, canvas);

	/* A picture of wide range is cut at half, which holds still from frame to frame. */
	const bool narrow = has_shape(shades) && shades->high - shades->low < 0.75F;
	const int lit = cut(shades, 0, 1, 0.5F, dither, dots);

	if (narrow && (dither == DITHER_NONE || !lit || lit == dots->width * dots->height)) {
		choose_shades(shades, canvas);
		cut(shades, shades->low, shades->high, 0.5F, dither, dots);
	}
}

/* Dithering shows all shades but the darkest and the lightest, so only those can be lost. */
static void dither_with_details(struct shades *shades, const struct canvas *canvas,
				enum picture_dither dither, const struct vfd_bitmap *plain,
				struct vfd_bitmap *dots)
{
	const struct vfd_bitmap detailed = *dots;

	cut_by_own_levels(shades, canvas, dither, dots);
	for (int y = 0; y < dots->height; y++) {
		for (int x = 0; x < dots->width; x++) {
			const float light = canvas_mean(canvas, x, y, LIGHT);
			const bool lit = vfd_bitmap_get(&detailed, x, y);

			if (lit != vfd_bitmap_get(plain, x, y) &&
			    (lit ? light < 0.1F : light > 0.9F))
				vfd_bitmap_set(dots, x, y, lit);
		}
	}
}

static void choose_dots(const struct canvas *canvas, struct tone tone, struct vfd_bitmap *dots)
{
	static struct shades shades;
	struct vfd_bitmap plain;

	if (tone.threshold >= 0) {
		/* Less one step, since levels were rounded down. */
		measure(&shades, canvas, LIGHT);
		cut(&shades, 0, 1, (float)(tone.threshold - 1.0 / PIXEL_FULL), DITHER_NONE, dots);
	} else {
		cut_by_own_levels(&shades, canvas, DITHER_NONE, &plain);
		*dots = plain;
		details_restore(canvas, dots);
		if (tone.dither != DITHER_NONE)
			dither_with_details(&shades, canvas, tone.dither, &plain, dots);
	}
}

void canvas_to_dots(const struct canvas *canvas, struct tone tone, struct vfd_bitmap *dots)
{
	/* No threshold or dither would change a dot of that. */
	if (canvas->is_black_and_white)
		*dots = canvas->white;
	else
		choose_dots(canvas, tone, dots);
	if (tone.invert)
		vfd_bitmap_paint(dots, VFD_PAINT_INVERT, vfd_bitmap_area(dots));
}
