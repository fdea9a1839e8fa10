/* Every PNG, a row at a time. Interlaced ones go pass by pass, so they need no more memory. */
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "picture/readers.h"

struct rows {
	int channels;
	bool is_wide; /* with 16 bits a channel */
	uint8_t *bytes;
	uint16_t *levels;
	struct pixel *pixels;
};

static void on_error(png_structp png, png_const_charp message)
{
	vfd_error_set(png_get_error_ptr(png), VFD_BAD_INPUT, "damaged PNG: %s", message);
	png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
	/* They are about colour profiles and the like, which one bit a dot does not show. */
	(void)png;
	(void)message;
}

struct source {
	struct input *input;
	struct canvas *canvas;
};

static void on_read(png_structp png, png_bytep bytes, size_t size)
{
	const struct source *source = png_get_io_ptr(png);

	if (input_read(source->input, bytes, size) != size)
		png_error(png, "it ends early");
	/* Most builds of libpng know nothing of animations, so their chunk is seen as it passes. */
	if (png_get_io_state(png) & PNG_IO_CHUNK_HDR && size == 8 &&
	    memcmp(bytes + 4, "acTL", 4) == 0)
		source->canvas->is_animated_png = true;
}

static void read_pass(png_structp png, struct canvas *canvas, const struct rows *rows, int pass)
{
	const int x = pass < 0 ? 0 : PNG_PASS_START_COL(pass),
		  across = pass < 0 ? 1 : PNG_PASS_COL_OFFSET(pass);
	const int top = pass < 0 ? 0 : PNG_PASS_START_ROW(pass),
		  down = pass < 0 ? 1 : PNG_PASS_ROW_OFFSET(pass);
	const int count = (canvas->source_width - x + across - 1) / across;

	for (int y = top; count > 0 && y < canvas->source_height; y += down) {
		png_read_row(png, rows->bytes, NULL);
		levels_from_bytes(rows->levels, rows->bytes, (size_t)count * (size_t)rows->channels,
				  rows->is_wide);
		pixels_from_levels(rows->pixels, rows->levels, (size_t)count, rows->channels);
		canvas_add(canvas, y, x, across, rows->pixels, count);
	}
}

static bool allocate_rows(struct rows *rows, size_t width, struct vfd_error *error)
{
	const size_t size = width * (size_t)rows->channels * sizeof(uint16_t);

	rows->bytes = vfd_allocate(size, error);
	rows->levels = vfd_allocate(size, error);
	rows->pixels = vfd_allocate(width * sizeof(struct pixel), error);
	return rows->bytes && rows->levels && rows->pixels;
}

static bool decode(png_structp png, png_infop info, struct canvas *canvas, struct rows *rows,
		   struct vfd_error *error)
{
	if (setjmp(png_jmpbuf(png)))
		return false;
	png_set_user_limits(png, PNG_UINT_31_MAX,
			    PNG_UINT_31_MAX); /* ours has the clearer message */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_read_info(png, info);

	const uint32_t width = png_get_image_width(png, info);

	if (!canvas_begin(canvas, width, png_get_image_height(png, info), error))
		return false;
	png_set_expand(png);
	png_read_update_info(png, info);
	rows->channels = png_get_channels(png, info);
	rows->is_wide = png_get_bit_depth(png, info) == 16;
	if (!allocate_rows(rows, width, error))
		return false;
	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE)
		read_pass(png, canvas, rows, -1);
	else
		for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
			read_pass(png, canvas, rows, pass);
	png_read_end(png, NULL);
	return true;
}

bool picture_read_png(struct input *input, struct canvas *canvas, struct vfd_error *error)
{
	png_structp png =
		png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
	png_infop info = png ? png_create_info_struct(png) : NULL;
	struct rows rows = { .channels = 0 };
	struct source source = { input, canvas };
	bool ok;

	if (info) {
		png_set_read_fn(png, &source, on_read);
		ok = decode(png, info, canvas, &rows, error);
	} else {
		ok = vfd_fail(error, VFD_BAD_INPUT, "out of memory for a PNG");
	}
	png_destroy_read_struct(&png, &info, NULL);
	free(rows.bytes);
	free(rows.levels);
	free(rows.pixels);
	return ok;
}
