#include "simulator/snapshot.h"

#include <png.h>
#include <stdlib.h>

#include "common/file.h"

enum { PIXELS_PER_DOT = 6, MARGIN = 3, SHADES = 256 };

void snapshot_write_pbm(const char *path, const struct vfd_bitmap *view, struct vfd_rect area)
{
	uint8_t bytes[VFD_MAX_WIDTH * VFD_MAX_HEIGHT / 8];
	struct vfd_bitmap black = *view;
	struct new_file file;

	vfd_bitmap_paint(&black, VFD_PAINT_INVERT, area);
	new_file_open(&file, path);
	fprintf(file.stream, "P4\n%d %d\n", vfd_rect_width(area), vfd_rect_height(area));
	fwrite(bytes, 1, vfd_bitmap_pack(&black, area, (struct vfd_packing){ false, false }, bytes),
	       file.stream);
	new_file_commit(&file);
}

/* How much of a pixel, counted from the start of its dot's pitch, the phosphor covers. */
static double coverage(int pixel, double size)
{
	return VFD_MAX(VFD_MIN(size - pixel, 1), 0);
}

/* Unlit phosphor shows faintly, and lit dots glow a little onto their surroundings. */
static uint8_t shade(const struct vfd_sim *sim, const struct vfd_bitmap *view, struct vfd_rect area,
		     int x, int y, double covered)
{
	const bool on_glass = x >= area.x1 && x <= area.x2 && y >= area.y1 && y <= area.y2;
	const double power = 0.4 + 0.6 * sim->brightness / 100;
	double glow = 0;

	for (int i = 0; i < 9; i++)
		glow += on_glass && vfd_bitmap_get(view, x + i % 3 - 1, y + i / 3 - 1)
				? 0.018 * power
				: 0;

	const double dot = vfd_bitmap_get(view, x, y) ? power : 0.07 + glow;

	return (uint8_t)((SHADES - 1) * (on_glass ? covered * dot + (1 - covered) * glow : 0));
}

void snapshot_write_png(const char *path, const struct vfd_sim *sim, const struct vfd_bitmap *view,
			struct vfd_rect area)
{
	const int *dot = sim->model->dot_um, *pitch = sim->model->pitch_um;
	const int across = PIXELS_PER_DOT, down = (across * pitch[1] + pitch[0] / 2) / pitch[0];
	const int width = (vfd_rect_width(area) + 2 * MARGIN) * across;
	const int height = (vfd_rect_height(area) + 2 * MARGIN) * down;
	png_image image = { .version = PNG_IMAGE_VERSION,
			    .width = (uint32_t)width,
			    .height = (uint32_t)height,
			    .format = PNG_FORMAT_RGB_COLORMAP,
			    .colormap_entries = SHADES };
	uint8_t *pixels = vfd_allocate((size_t)width * (size_t)height, &failure), *pixel = pixels;
	uint8_t palette[SHADES][3];
	struct new_file file;

	must(pixels);
	for (int i = 0; i < SHADES; i++) {
		palette[i][0] = (uint8_t)(5 + i * i / 760);
		palette[i][1] = (uint8_t)(9 + i * 246 / 255);
		palette[i][2] = (uint8_t)(11 + i * 208 / 255);
	}
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			*pixel++ =
				shade(sim, view, area, area.x1 + x / across - MARGIN,
				      area.y1 + y / down - MARGIN,
				      coverage(x % across, 1.0 * across * dot[0] / pitch[0]) *
					      coverage(y % down, 1.0 * down * dot[1] / pitch[1]));
	new_file_open(&file, path);

	const bool written = png_image_write_to_stdio(&image, file.stream, 0, pixels, 0, palette);

	free(pixels);
	if (!written && !ferror(file.stream))
		die(VFD_DEVICE_FAILED, "cannot write %s: %s", path, image.message);
	new_file_commit(&file);
}
