/* Scaling by area averaging. */
#include "picture/canvas.h"

#include <stdlib.h>
#include <string.h>

enum { GRADUAL_STEP = PIXEL_FULL / 20 };

struct size {
	int width, height;
};

static struct size room_before_turn(const struct canvas *canvas)
{
	return canvas->quarter_turns % 2 ? (struct size){ canvas->room_height, canvas->room_width }
					 : (struct size){ canvas->room_width, canvas->room_height };
}

static struct size fitted(const struct canvas *canvas, int64_t width, int64_t height)
{
	const struct size room = room_before_turn(canvas);

	if (canvas->fit == FIT_CROP ||
	    (canvas->fit == FIT_SHRINK && width <= room.width && height <= room.height))
		return (struct size){ (int)width, (int)height };
	if (width * room.height >= height * room.width)
		return (struct size){ room.width,
				      (int)VFD_MAX((height * room.width + width / 2) / width, 1) };
	return (struct size){ (int)VFD_MAX((width * room.height + height / 2) / height, 1),
			      room.height };
}

static bool is_scaled(const struct canvas *canvas)
{
	return canvas->scaled_width != canvas->source_width ||
	       canvas->scaled_height != canvas->source_height;
}

static void clear_sums(struct canvas *canvas)
{
	const size_t count = (size_t)canvas->width * (size_t)canvas->height;
	struct canvas_dot empty = { .mean = { 0 } };

	memset(&empty.least, 0xFF, sizeof(empty.least));
	for (size_t i = 0; i < count; i++)
		canvas->dot[i] = empty;
	memset(canvas->sum, 0, count * sizeof(canvas->sum[0]));
}

static void start_scaling(struct canvas *canvas, struct size source, struct size scaled)
{
	const struct size room = room_before_turn(canvas);
	const int width = VFD_MIN(scaled.width, room.width);
	const int height = VFD_MIN(scaled.height, room.height);
	/* The halves cut from each side, clockwise from the left. A turn moves them round. */
	const int cut[] = { canvas->align, canvas->valign, 2 - canvas->align, 2 - canvas->valign };
	const int turns = canvas->quarter_turns;
	const int steps[] = { 1, -width, -1, width }; /* to the right, up, left and down */

	canvas->source_width = source.width;
	canvas->source_height = source.height;
	canvas->scaled_width = scaled.width;
	canvas->scaled_height = scaled.height;
	canvas->kept =
		vfd_rect_at((scaled.width - width) * cut[turns] / 2,
			    (scaled.height - height) * cut[(turns + 1) % 4] / 2, width, height);
	canvas->width = turns % 2 ? height : width;
	canvas->height = turns % 2 ? width : height;
	canvas->first_dot =
		(const int[]){ 0, width * (height - 1), width * height - 1, width - 1 }[turns];
	canvas->step_right = steps[turns];
	canvas->step_down = steps[(turns + 3) % 4];
	canvas->gradual_pixels = 0;
	canvas->is_black_and_white = !is_scaled(canvas) && !turns;
	canvas->lowest_row = 0;
	vfd_bitmap_init(&canvas->white, canvas->width, canvas->height);
	if (is_scaled(canvas))
		clear_sums(canvas);
}

bool canvas_begin(struct canvas *canvas, uint32_t width, uint32_t height, struct vfd_error *error)
{
	if (!width || !height || width > PICTURE_SIDE_MAX || height > PICTURE_SIDE_MAX ||
	    (uint64_t)width * height > PICTURE_PIXELS_MAX)
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"%ux%u is past the limit: a picture has 1 to %d pixels a side, and at most %d million",
			width, height, PICTURE_SIDE_MAX, PICTURE_PIXELS_MAX / 1000000);

	const struct size source = { (int)width, (int)height };

	canvas->own_width = canvas->quarter_turns % 2 ? source.height : source.width;
	canvas->own_height = canvas->quarter_turns % 2 ? source.width : source.height;
	start_scaling(canvas, source, fitted(canvas, width, height));
	grid_begin(&canvas->grid, source.width, source.height, is_scaled(canvas));
	return true;
}

/* Along an axis a pixel is scaled units long and a dot source units, so that both are whole. */
static uint64_t overlap(uint32_t pixel, uint32_t dot, uint32_t scaled, uint32_t source)
{
	return VFD_MIN((pixel + 1) * scaled, (dot + 1) * source) -
	       VFD_MAX(pixel * scaled, dot * source);
}

static void add_to_dot(struct canvas *canvas, int index, struct pixel pixel, uint64_t weight)
{
	struct canvas_dot *dot = &canvas->dot[index];

	for (int c = 0; c < CHANNELS; c++) {
		canvas->sum[index][c] += weight * pixel.channel[c];
		dot->least.channel[c] = VFD_MIN(dot->least.channel[c], pixel.channel[c]);
		dot->most.channel[c] = VFD_MAX(dot->most.channel[c], pixel.channel[c]);
	}
}

static void add_scaled(struct canvas *canvas, int y, int x, int step, const struct pixel *pixels,
		       int count)
{
	const uint32_t across = (uint32_t)canvas->scaled_width,
		       wide = (uint32_t)canvas->source_width;
	const uint32_t down = (uint32_t)canvas->scaled_height,
		       high = (uint32_t)canvas->source_height;
	const uint32_t row = (uint32_t)y;
	const struct vfd_rect kept = canvas->kept;

	for (uint32_t dot_y = VFD_MAX(row * down / high, (uint32_t)kept.y1);
	     dot_y <= (uint32_t)kept.y2 && dot_y * high < (row + 1) * down; dot_y++) {
		const uint64_t share = overlap(row, dot_y, down, high);
		const int row_start = ((int)dot_y - kept.y1) * vfd_rect_width(kept) - kept.x1;
		uint32_t first = (uint32_t)kept.x1;

		for (int i = 0; i < count; i++) {
			const uint32_t column = (uint32_t)(x + i * step);

			while ((first + 1) * wide <= column * across)
				first++;
			for (uint32_t dot = first;
			     dot <= (uint32_t)kept.x2 && dot * wide < (column + 1) * across; dot++)
				add_to_dot(canvas, row_start + (int)dot, pixels[i],
					   share * overlap(column, dot, across, wide));
		}
	}
}

static inline struct canvas_dot dot_of_pixel(struct pixel pixel)
{
	struct canvas_dot dot = { .least = pixel, .most = pixel };

	for (int c = 0; c < CHANNELS; c++)
		dot.mean[c] = (float)pixel.channel[c] / PIXEL_FULL;
	return dot;
}

/* Frames that were made for the screen have a pixel for each dot, and mostly runs of one colour. */
static void add_unscaled(struct canvas *canvas, int y, int x, int step, const struct pixel *pixels,
			 int count)
{
	const struct vfd_rect kept = canvas->kept;
	const int row_start = (y - kept.y1) * vfd_rect_width(kept) - kept.x1;
	struct canvas_dot dot = { .mean = { 0 } };

	if (y < kept.y1 || y > kept.y2)
		return;
	for (int i = 0; i < count && x <= kept.x2; i++, x += step) {
		if (!pixel_equals(&pixels[i], &dot.least))
			dot = dot_of_pixel(pixels[i]);
		if (x >= kept.x1)
			canvas->dot[row_start + x] = dot;
	}
}

/* Returns false at the first pixel that is neither. */
static bool add_black_and_white(struct canvas *canvas, int y, int x, int step,
				const struct pixel *pixels, int count)
{
	const struct pixel black = grey_pixel(0);
	const struct vfd_rect kept = canvas->kept;
	const uint64_t row = vfd_move_down(1, y - kept.y1) & vfd_rows(0, canvas->height - 1);

	for (int i = 0; i < count; i++, x += step) {
		if (pixel_equals(&pixels[i], &black))
			continue;
		if (pixels[i].channel[LIGHT] != PIXEL_FULL)
			return false;
		if (x >= kept.x1 && x <= kept.x2)
			canvas->white.column[x - kept.x1] |= row;
	}
	return true;
}

static void admit_shades(struct canvas *canvas)
{
	const struct canvas_dot shades[] = { dot_of_pixel(grey_pixel(0)),
					     dot_of_pixel(grey_pixel(PIXEL_FULL)) };
	struct canvas_dot *dot = canvas->dot;

	for (int y = 0; y < canvas->height && y + canvas->kept.y1 <= canvas->lowest_row; y++)
		for (int x = 0; x < canvas->width; x++)
			*dot++ = shades[canvas->white.column[x] >> y & 1];
	canvas->is_black_and_white = false;
}

static void add_to_dots(struct canvas *canvas, int y, int x, int step, const struct pixel *pixels,
			int count)
{
	if (is_scaled(canvas))
		add_scaled(canvas, y, x, step, pixels, count);
	else
		add_unscaled(canvas, y, x, step, pixels, count);
}

void canvas_add(struct canvas *canvas, int y, int x, int step, const struct pixel *pixels,
		int count)
{
	uint64_t gradual = 0;

	if (canvas->is_black_and_white) {
		canvas->lowest_row = VFD_MAX(canvas->lowest_row, y);
		if (add_black_and_white(canvas, y, x, step, pixels, count))
			return;
		admit_shades(canvas);
	}
	for (int i = 1; i < count; i++) {
		const int change = abs(pixels[i].channel[LIGHT] - pixels[i - 1].channel[LIGHT]);

		gradual += (change > 0) & (change < GRADUAL_STEP);
	}
	canvas->gradual_pixels += gradual;
	grid_add(&canvas->grid, y, x, step, pixels, count);
	add_to_dots(canvas, y, x, step, pixels, count);
}

static void rescale_grid(struct canvas *canvas)
{
	const struct size room = room_before_turn(canvas);
	struct grid *grid = &canvas->grid;

	if (!grid_fit(grid, room.width, room.height))
		return;

	const struct size cells = { vfd_rect_width(grid->shown), vfd_rect_height(grid->shown) };

	start_scaling(canvas, cells,
		      (struct size){ cells.width * grid->factor, cells.height * grid->factor });
	canvas->is_black_and_white = false;
	for (int y = 0; y < cells.height; y++) {
		for (int x = 0; x < cells.width; x++) {
			const struct pixel pixel =
				grid_cell(grid, grid->shown.x1 + x, grid->shown.y1 + y);

			add_to_dots(canvas, y, x, 1, &pixel, 1);
		}
	}
}

void canvas_end(struct canvas *canvas)
{
	rescale_grid(canvas);
	if (!is_scaled(canvas))
		return;

	const double full = (double)PIXEL_FULL * canvas->source_width * canvas->source_height;

	for (int i = 0; i < canvas->width * canvas->height; i++)
		for (int c = 0; c < CHANNELS; c++)
			canvas->dot[i].mean[c] = (float)((double)canvas->sum[i][c] / full);
}
