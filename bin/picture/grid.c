#include "picture/grid.h"

/* A few bars or boxes are no grid, however evenly they lie. */
enum { FEWEST_EDGES = 4 };

/* Where the colour changes along one axis. An edge at n lies between pixels n - 1 and n. */
struct edges {
	int count, first, last;
	int divisor; /* the greatest of their distances from each other */
};

static int greatest_divisor(int a, int b)
{
	while (b) {
		const int rest = a % b;

		a = b;
		b = rest;
	}
	return a;
}

static int bit_at(const struct grid *grid, int x, int y)
{
	const int index = y * grid->width + x;

	return (int)(grid->bits[index / 64] >> index % 64 & 1);
}

void grid_begin(struct grid *grid, int width, int height, bool is_scaled)
{
	if (width != grid->width || height != grid->height)
		grid->cell = grid->factor = 0;
	grid->width = width;
	grid->height = height;
	grid->possible = is_scaled && width <= GRID_SIDE_MAX && height <= GRID_SIDE_MAX;
	grid->colour_count = grid->too_wide_cells = grid->too_high_cells = 0;
}

void grid_add(struct grid *grid, int y, int x, int step, const struct pixel *pixels, int count)
{
	for (int i = 0; i < count && grid->possible; i++) {
		const int index = y * grid->width + x + i * step;
		int colour = 0;

		while (colour < grid->colour_count &&
		       !pixel_equals(&grid->colour[colour], &pixels[i]))
			colour++;
		grid->possible = colour < 2;
		if (grid->possible && colour == grid->colour_count)
			grid->colour[grid->colour_count++] = pixels[i];
		grid->bits[index / 64] &= ~(UINT64_C(1) << index % 64);
		grid->bits[index / 64] |= (uint64_t)(colour & 1) << index % 64;
	}
}

static struct edges find_edges(const struct grid *grid, bool across)
{
	const int length = across ? grid->width : grid->height;
	const int breadth = across ? grid->height : grid->width;
	struct edges edges = { 0, 0, 0, 0 };

	for (int at = 1; at < length; at++) {
		bool changes = false;

		for (int i = 0; i < breadth && !changes; i++)
			changes = across ? bit_at(grid, at, i) != bit_at(grid, at - 1, i)
					 : bit_at(grid, i, at) != bit_at(grid, i, at - 1);
		if (!changes)
			continue;
		edges.first = edges.count++ ? edges.first : at;
		edges.last = at;
		edges.divisor = greatest_divisor(edges.divisor, at - edges.first);
	}
	return edges;
}

static void find_cell(struct grid *grid, struct edges x, struct edges y)
{
	const int cell = greatest_divisor(x.divisor, y.divisor);

	if (grid->cell) {
		grid->cell =
			greatest_divisor(greatest_divisor(grid->cell, cell),
					 greatest_divisor(x.count ? x.first + grid->phase_x : 0,
							  y.count ? y.first + grid->phase_y : 0));
		grid->phase_x %= grid->cell;
		grid->phase_y %= grid->cell;
	} else if (x.count >= FEWEST_EDGES && y.count >= FEWEST_EDGES) {
		grid->cell = cell;
		grid->phase_x = (cell - x.first % cell) % cell;
		grid->phase_y = (cell - y.first % cell) % cell;
	}
}

/* The cells that differ from a margin in the colour of the top left pixel. */
static struct vfd_rect find_content(const struct grid *grid, struct vfd_rect all)
{
	struct vfd_rect content = { all.x2, all.y2, -1, -1 };

	for (int row = 0; row <= all.y2; row++) {
		for (int column = 0; column <= all.x2; column++) {
			const struct pixel pixel = grid_cell(grid, column, row);

			if (!pixel_equals(&pixel, &grid->colour[0]))
				content = vfd_rect_join(content, vfd_rect_at(column, row, 1, 1));
		}
	}
	return content;
}

/* The first of that many cells, with the content as near their middle as the margins allow. */
static int centred_start(int first, int last, int count, int total)
{
	return VFD_MAX(VFD_MIN((first + last + 1 - count) / 2, total - count), 0);
}

static bool trim(struct grid *grid, struct vfd_rect all, int room_width, int room_height)
{
	const struct vfd_rect content = find_content(grid, all);
	const int width = VFD_MIN(vfd_rect_width(all), room_width);
	const int height = VFD_MIN(vfd_rect_height(all), room_height);
	const bool even_margin = content.x1 == content.y1 && all.x2 - content.x2 == content.x1 &&
				 all.y2 - content.y2 == content.x1;

	if (grid->factor && (vfd_rect_is_empty(content) || vfd_rect_holds(grid->shown, content)))
		return true;
	/* With cells of one pixel, only an even margin tells a QR code from any other drawing. */
	if (grid->cell == 1 && !even_margin)
		return false;
	if (vfd_rect_width(content) > width || vfd_rect_height(content) > height) {
		grid->too_wide_cells = grid->cell > 1 ? vfd_rect_width(content) : 0;
		grid->too_high_cells = grid->cell > 1 ? vfd_rect_height(content) : 0;
		return false;
	}
	grid->shown = vfd_rect_at(centred_start(content.x1, content.x2, width, all.x2 + 1),
				  centred_start(content.y1, content.y2, height, all.y2 + 1), width,
				  height);
	grid->factor = 1;
	return true;
}

bool grid_fit(struct grid *grid, int room_width, int room_height)
{
	const int last_cell = grid->cell;

	if (!grid->possible)
		return false;
	find_cell(grid, find_edges(grid, true), find_edges(grid, false));
	if (!grid->cell)
		return false;
	if (grid->cell != last_cell)
		grid->factor = 0;

	const struct vfd_rect all = { 0, 0, (grid->width - 1 + grid->phase_x) / grid->cell,
				      (grid->height - 1 + grid->phase_y) / grid->cell };
	const int factor =
		VFD_MIN(room_width / vfd_rect_width(all), room_height / vfd_rect_height(all));

	if (!factor)
		return trim(grid, all, room_width, room_height);
	grid->shown = all;
	grid->factor = factor;
	return true;
}

struct pixel grid_cell(const struct grid *grid, int column, int row)
{
	return grid->colour[bit_at(grid, VFD_MAX(column * grid->cell - grid->phase_x, 0),
				   VFD_MAX(row * grid->cell - grid->phase_y, 0))];
}
