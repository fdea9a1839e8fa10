/* Scaling by area averaging. */
#include <string.h>

#include "picture/canvas.h"

bool canvas_begin(struct canvas *canvas, uint32_t width, uint32_t height, struct vfd_error *error)
{
	const int64_t room_width = canvas->room_width, room_height = canvas->room_height;

	if (!width || !height || width > PICTURE_SIDE_MAX || height > PICTURE_SIDE_MAX ||
	    (uint64_t)width * height > PICTURE_PIXELS_MAX)
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"%ux%u is past the limit: a picture has 1 to %d pixels a side, and at most %d million",
			width, height, PICTURE_SIDE_MAX, PICTURE_PIXELS_MAX / 1000000);
	canvas->scaled_width = canvas->source_width = (int)width;
	canvas->scaled_height = canvas->source_height = (int)height;
	if (canvas->fit == FIT_SCALE ||
	    (canvas->fit == FIT_SHRINK && (width > room_width || height > room_height))) {
		const bool wide = width * room_height >= height * room_width;

		canvas->scaled_width =
			(int)(wide ? room_width
				   : VFD_MAX((width * room_height + height / 2) / height, 1));
		canvas->scaled_height =
			(int)(wide ? VFD_MAX((height * room_width + width / 2) / width, 1)
				   : room_height);
	}
	canvas->width = VFD_MIN(canvas->scaled_width, canvas->room_width);
	canvas->height = VFD_MIN(canvas->scaled_height, canvas->room_height);
	for (int y = 0; y < canvas->height; y++)
		memset(canvas->sum[y], 0, (size_t)canvas->width * sizeof(canvas->sum[0][0]));
	return true;
}

/* Along an axis a pixel is scaled units long and a dot source units, so that both are whole. */
static uint64_t overlap(uint32_t pixel, uint32_t dot, uint32_t scaled, uint32_t source)
{
	return VFD_MIN((pixel + 1) * scaled, (dot + 1) * source) -
	       VFD_MAX(pixel * scaled, dot * source);
}

void canvas_add(struct canvas *canvas, int y, int x, int step, const struct pixel *pixels,
		int count)
{
	const uint32_t across = (uint32_t)canvas->scaled_width,
		       wide = (uint32_t)canvas->source_width;
	const uint32_t down = (uint32_t)canvas->scaled_height,
		       high = (uint32_t)canvas->source_height;
	const uint32_t row = (uint32_t)y;

	for (uint32_t dot_y = row * down / high;
	     dot_y < (uint32_t)canvas->height && dot_y * high < (row + 1) * down; dot_y++) {
		const uint64_t share = overlap(row, dot_y, down, high);
		uint32_t first = 0;

		for (int i = 0; i < count; i++) {
			const uint32_t column = (uint32_t)(x + i * step);

			while ((first + 1) * wide <= column * across)
				first++;
			for (uint32_t dot = first;
			     dot < (uint32_t)canvas->width && dot * wide < (column + 1) * across;
			     dot++) {
				const uint64_t weight = share * overlap(column, dot, across, wide);

				canvas->sum[dot_y][dot].light += weight * pixels[i].light;
				canvas->sum[dot_y][dot].opacity += weight * pixels[i].opacity;
			}
		}
	}
}
