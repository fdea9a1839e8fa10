#include "draw/bitmap.h"

#include <stdlib.h>

void vfd_bitmap_init(struct vfd_bitmap *bitmap, int width, int height)
{
	*bitmap = (struct vfd_bitmap){ .width = width, .height = height };
}

struct vfd_bitmap *vfd_bitmap_new(int width, int height, struct vfd_error *error)
{
	if (width < 1 || width > VFD_MAX_WIDTH || height < 1 || height > VFD_MAX_HEIGHT) {
		vfd_error_set(error, VFD_BAD_USAGE, "a bitmap is 1x1 to %dx%d dots, not %dx%d",
			      VFD_MAX_WIDTH, VFD_MAX_HEIGHT, width, height);
		return NULL;
	}

	struct vfd_bitmap *bitmap = vfd_allocate(sizeof(*bitmap), error);

	if (bitmap)
		vfd_bitmap_init(bitmap, width, height);
	return bitmap;
}

struct vfd_bitmap *vfd_bitmap_from_bytes(int width, int height, unsigned flags,
					 const uint8_t *bytes, size_t size, struct vfd_error *error)
{
	const struct vfd_packing packing = { flags & VFD_BYTES_VERTICAL,
					     flags & VFD_BYTES_BY_COLUMNS };
	struct vfd_bitmap *bitmap = vfd_bitmap_new(width, height, error);

	if (!bitmap)
		return NULL;

	const struct vfd_rect area = vfd_bitmap_area(bitmap);
	const uint32_t needed = vfd_packing_size(packing, area);

	if (size != needed || flags >= 2 * VFD_BYTES_LSB_FIRST) {
		if (size != needed)
			vfd_error_set(error, VFD_BAD_USAGE, "%dx%d dots take %u bytes, not %zu",
				      width, height, (unsigned)needed, size);
		else
			vfd_error_set(error, VFD_BAD_USAGE, "flags 0x%X are unknown", flags);
		vfd_bitmap_free(bitmap);
		return NULL;
	}
	for (uint32_t i = 0; i < needed; i++)
		vfd_bitmap_draw_byte(bitmap, vfd_packing_cell(packing, area, i), area,
				     flags & VFD_BYTES_LSB_FIRST ? vfd_reverse_bits(bytes[i])
								 : bytes[i],
				     VFD_PEN_SET);
	return bitmap;
}

void vfd_bitmap_free(struct vfd_bitmap *bitmap)
{
	free(bitmap);
}

void vfd_bitmap_set(struct vfd_bitmap *bitmap, int x, int y, bool lit)
{
	if (y >= 0 && y < bitmap->height)
		vfd_bitmap_draw(bitmap, x, lit ? UINT64_MAX : 0, vfd_rows(y, y), VFD_PEN_SET);
}

bool vfd_bitmap_get(const struct vfd_bitmap *bitmap, int x, int y)
{
	return x >= 0 && x < bitmap->width && y >= 0 && y < bitmap->height &&
	       bitmap->column[x] >> y & 1;
}

struct vfd_rect vfd_bitmap_bounds(const struct vfd_bitmap *bitmap)
{
	struct vfd_rect box = { 0, 0, -1, -1 };
	uint64_t rows = 0;

	for (int x = 0; x < bitmap->width; x++) {
		box.x1 = rows ? box.x1 : x;
		box.x2 = bitmap->column[x] ? x : box.x2;
		rows |= bitmap->column[x];
	}
	if (rows) {
		box.y1 = vfd_top_row(rows);
		box.y2 = vfd_bottom_row(rows);
	}
	return box;
}

void vfd_bitmap_turn_over(struct vfd_bitmap *bitmap)
{
	const struct vfd_bitmap before = *bitmap;

	for (int x = 0; x < before.width; x++) {
		uint64_t turned = 0;

		for (uint64_t dots = before.column[before.width - 1 - x]; dots; dots &= dots - 1)
			turned |= UINT64_C(1) << (before.height - 1 - vfd_top_row(dots));
		bitmap->column[x] = turned;
	}
}

void vfd_bitmap_draw(struct vfd_bitmap *bitmap, int x, uint64_t dots, uint64_t mask,
		     enum vfd_pen pen)
{
	if (x < 0 || x >= bitmap->width)
		return;

	uint64_t *column = &bitmap->column[x];

	mask &= vfd_rows(0, bitmap->height - 1);
	if (pen == VFD_PEN_SET || pen == VFD_PEN_AND)
		*column &= dots | ~mask;
	if (pen == VFD_PEN_SET || pen == VFD_PEN_OR)
		*column |= dots & mask;
	if (pen == VFD_PEN_XOR)
		*column ^= dots & mask;
}

void vfd_bitmap_paint(struct vfd_bitmap *bitmap, enum vfd_paint paint, struct vfd_rect area)
{
	const struct vfd_rect seen = vfd_rect_clip(area, vfd_bitmap_area(bitmap));
	const bool hollow = paint == VFD_PAINT_OUTLINE || paint == VFD_PAINT_UNOUTLINE;
	const uint64_t dots =
		paint == VFD_PAINT_CLEAR || paint == VFD_PAINT_UNOUTLINE ? 0 : UINT64_MAX;

	if (vfd_rect_is_empty(seen))
		return;

	const uint64_t edges = vfd_move_down(1, area.y1) | vfd_move_down(1, area.y2);

	for (int x = seen.x1; x <= seen.x2; x++) {
		const bool inside = hollow && x != area.x1 && x != area.x2;

		vfd_bitmap_draw(bitmap, x, dots, inside ? edges : vfd_rows(seen.y1, seen.y2),
				paint == VFD_PAINT_INVERT ? VFD_PEN_XOR : VFD_PEN_SET);
	}
}

void vfd_bitmap_paste(struct vfd_bitmap *bitmap, int x, int y, const struct vfd_bitmap *source)
{
	const uint64_t mask = vfd_move_down(vfd_rows(0, source->height - 1), y);

	for (int i = 0; i < source->width; i++)
		vfd_bitmap_draw(bitmap, x + i, vfd_move_down(source->column[i], y), mask,
				VFD_PEN_SET);
}

void vfd_bitmap_draw_byte(struct vfd_bitmap *bitmap, struct vfd_rect cell, struct vfd_rect clip,
			  uint8_t byte, enum vfd_pen pen)
{
	const struct vfd_rect seen =
		vfd_rect_clip(vfd_rect_clip(cell, clip), vfd_bitmap_area(bitmap));

	for (int x = seen.x1; x <= seen.x2; x++) {
		for (int y = seen.y1; y <= seen.y2; y++) {
			const bool lit = byte << (x - cell.x1 + y - cell.y1) & 0x80;

			vfd_bitmap_draw(bitmap, x, lit ? UINT64_MAX : 0, vfd_rows(y, y), pen);
		}
	}
}

static uint8_t pack_cell(const struct vfd_bitmap *bitmap, struct vfd_rect cell)
{
	unsigned byte = 0;

	for (int x = cell.x1; x <= cell.x2; x++)
		for (int y = cell.y1; y <= cell.y2; y++)
			byte |= (unsigned)(bitmap->column[x] >> y & 1)
				<< (7 - (x - cell.x1 + y - cell.y1));
	return (uint8_t)byte;
}

size_t vfd_bitmap_pack(const struct vfd_bitmap *bitmap, struct vfd_rect area,
		       struct vfd_packing packing, uint8_t *bytes)
{
	const uint32_t size = vfd_packing_size(packing, area);

	for (uint32_t i = 0; i < size; i++)
		bytes[i] =
			pack_cell(bitmap, vfd_rect_clip(vfd_packing_cell(packing, area, i), area));
	return size;
}
