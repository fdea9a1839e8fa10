#include "picture/details.h"

#include <math.h>

#define GROUND_SHARE 0.3F            /* of the dots, for a colour to be the ground */
#define PHOTOGRAPH_GROUND_SHARE 0.5F /* likewise, in a photograph or a JPEG of a drawing */
#define FIGURE_CONTRAST 0.3F         /* from the ground, in any one channel */
#define PHOTOGRAPH_SHARE 0.2F        /* of the pixels, that are gradual */

enum { TRANSPARENT = 0 };
enum { COLOUR_STEPS = 8, COLOURS = COLOUR_STEPS * COLOUR_STEPS * COLOUR_STEPS * COLOUR_STEPS };

struct ground {
	float channel[OPACITY + 1];
	bool lit;
};

struct point {
	int16_t x, y;
};

static const struct point sides[] = { { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 } };

static int colour_of(const struct canvas_dot *dot)
{
	int colour = 0;

	for (enum channel c = RED; c <= OPACITY; c++)
		colour = colour * COLOUR_STEPS + (int)(dot->mean[c] * (COLOUR_STEPS - 1) + 0.5F);
	return colour;
}

/* The dots as runs of equal ones, which in a drawing are few. */
struct runs {
	int count;
	struct run {
		int16_t x, y, length;
		int16_t colour; /* in a few steps for each channel */
	} run[VFD_MAX_WIDTH * VFD_MAX_HEIGHT];
};

static bool is_all_of(const struct canvas_dot *dot, const struct pixel *pixel)
{
	return pixel_equals(&dot->least, pixel) && pixel_equals(&dot->most, pixel);
}

/* How many dots from there to the right are of one plain colour. A mixed dot stands alone. */
static int run_length(const struct canvas *canvas, int x, int y)
{
	const struct canvas_dot *first = canvas_dot(canvas, x, y);
	const struct canvas_dot *dot = first;
	int length = 1;

	if (!is_all_of(first, &first->least))
		return 1;
	for (; x + length < canvas->width; length++) {
		dot += canvas->step_right;
		if (!is_all_of(dot, &first->least))
			break;
	}
	return length;
}

static void find_runs(const struct canvas *canvas, struct runs *runs)
{
	runs->count = 0;
	for (int y = 0; y < canvas->height; y++) {
		for (int x = 0; x < canvas->width;) {
			const struct run run = { (int16_t)x, (int16_t)y,
						 (int16_t)run_length(canvas, x, y),
						 (int16_t)colour_of(canvas_dot(canvas, x, y)) };

			runs->run[runs->count++] = run;
			x += run.length;
		}
	}
}

/* Returns the commonest. */
static int count_colours(const struct runs *runs, int count[COLOURS])
{
	int commonest = TRANSPARENT;

	for (int i = 0; i < runs->count; i++) {
		const struct run run = runs->run[i];

		count[run.colour] += run.length;
		if (count[run.colour] > count[commonest])
			commonest = run.colour;
	}
	return commonest;
}

/* Transparency if there is some, and else the commonest colour if it is common enough. */
static bool find_ground(const struct canvas *canvas, const struct runs *runs,
			const struct vfd_bitmap *dots, float share, struct ground *ground)
{
	const int total = canvas->width * canvas->height;
	int count[COLOURS] = { 0 };
	const int commonest = count_colours(runs, count);
	const bool is_transparent = count[TRANSPARENT] > total / 50;
	const int colour = is_transparent ? TRANSPARENT : commonest;
	struct ground mean = { .lit = false };
	int lit = 0;

	if (!is_transparent && (float)count[colour] < share * (float)total)
		return false;
	for (int i = 0; i < runs->count; i++) {
		const struct run run = runs->run[i];
		float part[OPACITY + 1];

		if (run.colour != colour)
			continue;
		lit += vfd_bitmap_get(dots, run.x, run.y) * run.length;
		for (enum channel c = RED; c <= OPACITY; c++)
			part[c] = canvas_mean(canvas, run.x, run.y, c) / (float)count[colour];
		for (int dot = 0; dot < run.length; dot++)
			for (enum channel c = RED; c <= OPACITY; c++)
				mean.channel[c] += part[c];
	}
	mean.lit = 2 * lit > count[colour];
	*ground = mean;
	return true;
}

/* One quantity over a dot's pixels: its mean, its least and its most. */
struct sample {
	float mean, least, most;
};

static struct sample sample_channel(const struct canvas *canvas, int x, int y, enum channel c)
{
	const struct canvas_dot *dot = canvas_dot(canvas, x, y);

	return (struct sample){ canvas_mean(canvas, x, y, c),
				(float)dot->least.channel[c] / PIXEL_FULL,
				(float)dot->most.channel[c] / PIXEL_FULL };
}

enum quantity { LIGHTNESS, DARKNESS, CONTRAST /* with the ground */ };

static struct sample sample(const struct canvas *canvas, const struct ground *ground,
			    enum quantity quantity, int x, int y)
{
	const struct sample light = sample_channel(canvas, x, y, LIGHT);
	struct sample contrast = { 0, 0, 0 };

	if (quantity == LIGHTNESS)
		return light;
	if (quantity == DARKNESS)
		return (struct sample){ 1 - light.mean, 1 - light.most, 1 - light.least };
	for (enum channel c = RED; c <= OPACITY; c++) {
		const struct sample own = sample_channel(canvas, x, y, c);
		const float level = ground->channel[c];

		contrast.mean = VFD_MAX(contrast.mean, fabsf(own.mean - level));
		contrast.most =
			VFD_MAX(contrast.most, VFD_MAX(own.most - level, level - own.least));
	}
	return contrast;
}

static bool is_inside(const struct canvas *canvas, int x, int y)
{
	return x >= 0 && y >= 0 && x < canvas->width && y < canvas->height;
}

/*
 * A line thinner than half a dot never reaches the cut, but it leaves a ridge. Shrunk 8 times, a
 * white line of 1 pixel on black gives the dots across it 0, 1/8, 0. The ridge's dot must hold a
 * pixel of real contrast, and on both sides the level must fall by half within two dots.
 */
static bool is_ridge(const struct canvas *canvas, const struct ground *ground,
		     enum quantity quantity, int x, int y)
{
	const struct sample own = sample(canvas, ground, quantity, x, y);
	const float height = own.mean - own.least, range = own.most - own.least;
	const float one_pixel = (float)canvas->scaled_width / (float)canvas->source_width;
	bool falls[VFD_COUNT(sides)];

	if (range < 0.4F || height < 0.3F * range * one_pixel)
		return false;
	for (size_t side = 0; side < VFD_COUNT(sides); side++) {
		float level[2];

		for (int far = 0; far < 2; far++) {
			const int to_x = x + sides[side].x * (far + 1);
			const int to_y = y + sides[side].y * (far + 1);

			level[far] = is_inside(canvas, to_x, to_y)
					     ? sample(canvas, ground, quantity, to_x, to_y).mean
					     : own.least;
		}
		/* Of two equal dots, the first is the ridge. */
		falls[side] = (side < 2 ? level[0] <= own.mean : level[0] < own.mean) &&
			      VFD_MIN(level[0], level[1]) < own.mean - height / 2;
	}
	return (falls[0] && falls[2]) || (falls[1] && falls[3]);
}

static void restore_lines(const struct canvas *canvas, const struct ground *ground,
			  const struct vfd_bitmap *cut, struct vfd_bitmap *dots)
{
	for (int y = 0; y < canvas->height; y++) {
		for (int x = 0; x < canvas->width; x++) {
			const bool lit = vfd_bitmap_get(cut, x, y);

			if (is_ridge(canvas, ground, lit ? DARKNESS : LIGHTNESS, x, y) ||
			    (lit == ground->lit && is_ridge(canvas, ground, CONTRAST, x, y)))
				vfd_bitmap_set(dots, x, y, !lit);
		}
	}
}

/* Dots that stand out from the ground in colour, but that the cut has made the same as it. */
struct figures {
	struct vfd_bitmap lost, unvisited;
	struct vfd_bitmap seen; /* what the cut does show against the ground */
	int count;              /* of the dots of the figure in hand */
	struct point point[VFD_MAX_WIDTH * VFD_MAX_HEIGHT];
};

static void collect_figure(struct figures *figures, struct point start)
{
	figures->point[0] = start;
	figures->count = 1;
	vfd_bitmap_set(&figures->unvisited, start.x, start.y, false);
	for (int i = 0; i < figures->count; i++) {
		for (size_t side = 0; side < VFD_COUNT(sides); side++) {
			const struct point next = { (int16_t)(figures->point[i].x + sides[side].x),
						    (int16_t)(figures->point[i].y +
							      sides[side].y) };

			if (vfd_bitmap_get(&figures->unvisited, next.x, next.y))
				figures->point[figures->count++] = next;
			vfd_bitmap_set(&figures->unvisited, next.x, next.y, false);
		}
	}
}

/* How many sides of a dot, or of a figure, lie against what. */
struct border {
	int seen, ground;
};

static struct border border_of(const struct canvas *canvas, const struct figures *figures,
			       struct point point)
{
	struct border border = { 0, 0 };

	for (size_t side = 0; side < VFD_COUNT(sides); side++) {
		const int x = point.x + sides[side].x, y = point.y + sides[side].y;

		if (vfd_bitmap_get(&figures->seen, x, y))
			border.seen++;
		else if (is_inside(canvas, x, y) && !vfd_bitmap_get(&figures->lost, x, y))
			border.ground++;
	}
	return border;
}

/*
 * A figure that stands by itself, as lettering beside a logo does, is drawn whole. One that carries
 * a part that is seen, as a dark disc carries a white letter, is drawn by its outline. One that
 * lies mostly against such parts is their detail, as a pupil is an eye's, and is right as it is.
 */
static void draw_figure(const struct canvas *canvas, const struct figures *figures,
			bool is_photograph, bool lit, struct vfd_bitmap *dots)
{
	struct border whole = { 0, 0 };

	for (int i = 0; i < figures->count; i++) {
		const struct border border = border_of(canvas, figures, figures->point[i]);

		whole.seen += border.seen;
		whole.ground += border.ground;
	}
	if (whole.seen >= whole.ground || (is_photograph && whole.seen))
		return;
	for (int i = 0; i < figures->count; i++) {
		const struct border border = border_of(canvas, figures, figures->point[i]);

		if (!border.seen && (border.ground || whole.seen < whole.ground / 6 || !whole.seen))
			vfd_bitmap_set(dots, figures->point[i].x, figures->point[i].y, lit);
	}
}

/* A dot at a figure's edge counts if the figure covers half of it. */
static bool stands_out(const struct canvas *canvas, const struct ground *ground, int x, int y)
{
	const struct sample contrast = sample(canvas, ground, CONTRAST, x, y);

	return contrast.mean >= VFD_MAX(FIGURE_CONTRAST, contrast.most / 2);
}

static void find_lost_dots(const struct canvas *canvas, const struct runs *runs,
			   const struct ground *ground, struct figures *figures)
{
	vfd_bitmap_init(&figures->lost, canvas->width, canvas->height);
	for (int i = 0; i < runs->count; i++) {
		const struct run run = runs->run[i];

		if (!vfd_bitmap_get(&figures->seen, run.x, run.y) &&
		    stands_out(canvas, ground, run.x, run.y))
			vfd_bitmap_paint(&figures->lost, VFD_PAINT_FILL,
					 vfd_rect_at(run.x, run.y, run.length, 1));
	}
}

static void restore_figures(const struct canvas *canvas, const struct runs *runs,
			    const struct ground *ground, bool is_photograph,
			    struct vfd_bitmap *dots)
{
	static struct figures figures;

	figures.seen = *dots;
	if (ground->lit)
		vfd_bitmap_paint(&figures.seen, VFD_PAINT_INVERT, vfd_bitmap_area(dots));
	find_lost_dots(canvas, runs, ground, &figures);
	figures.unvisited = figures.lost;
	for (int x = 0; x < dots->width; x++) {
		while (figures.unvisited.column[x]) {
			const int y = vfd_top_row(figures.unvisited.column[x]);

			collect_figure(&figures, (struct point){ (int16_t)x, (int16_t)y });
			draw_figure(canvas, &figures, is_photograph, !ground->lit, dots);
		}
	}
}

/* As QR codes are. A cut loses nothing of those. */
static bool is_black_and_white(const struct canvas *canvas)
{
	for (int i = 0; i < canvas->width * canvas->height; i++) {
		const struct canvas_dot *dot = &canvas->dot[i];
		const bool is_black = !dot->most.channel[RED] && !dot->most.channel[GREEN] &&
				      !dot->most.channel[BLUE];

		if (dot->least.channel[OPACITY] != PIXEL_FULL ||
		    (!is_black && dot->least.channel[LIGHT] != PIXEL_FULL))
			return false;
	}
	return true;
}

void details_restore(const struct canvas *canvas, struct vfd_bitmap *dots)
{
	const bool is_photograph =
		(float)canvas->gradual_pixels >
		PHOTOGRAPH_SHARE * (float)canvas->source_width * (float)canvas->source_height;
	const struct vfd_bitmap cut = *dots;
	const float share = is_photograph ? PHOTOGRAPH_GROUND_SHARE : GROUND_SHARE;
	static struct runs runs;
	struct ground ground;

	if (is_black_and_white(canvas))
		return;
	find_runs(canvas, &runs);
	if (!find_ground(canvas, &runs, dots, share, &ground))
		return;
	restore_figures(canvas, &runs, &ground, is_photograph, dots);
	if (!is_photograph && canvas->scaled_width < canvas->source_width)
		restore_lines(canvas, &ground, &cut, dots);
}
