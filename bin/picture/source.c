#include "picture/source.h"

#include "picture/advice.h"
#include "picture/picture.h"
#include "picture/unpack.h"

void source_begin(struct source *source, const struct img_config *config)
{
	struct canvas *canvas = &source->canvas;

	source->config = config;
	canvas->room_width = vfd_rect_width(config->place);
	canvas->room_height = vfd_rect_height(config->place);
	canvas->fit = config->fit;
	canvas->quarter_turns = config->quarter_turns;
	canvas->align = config->align;
	canvas->valign = config->valign;
}

static void report_losses(struct source *source)
{
	const struct input *input = source->input;
	const struct canvas *canvas = &source->canvas;
	const struct grid *grid = &canvas->grid;

	if (canvas->is_animated_png && !source->said_animated)
		warn("warning: %s is animated, and only its first frame is shown; for all, use: ffmpeg -i %s -f image2pipe -c:v png - | vfd-img --fps 10",
		     input->name, advice_file_word(input));
	if (grid->too_wide_cells && !source->said_grid)
		warn("warning: %s is a grid of %dx%d cells, but there are only %dx%d dots: cells are lost, and a QR code will not scan",
		     input->name, grid->too_wide_cells, grid->too_high_cells, canvas->room_width,
		     canvas->room_height);
	if (canvas->array_advice)
		warn("warning: %s is read as an XBM, with the LSB first, but its array is not named as in one; if it shows mirrored, use: %s",
		     input->name, canvas->array_advice);
	source->said_animated |= canvas->is_animated_png;
	source->said_grid |= grid->too_wide_cells != 0;
}

/* On a screen that would be seen, but a program takes packed bytes for the picture as it was. */
static void check_packed_size(struct source *source)
{
	const struct canvas *canvas = &source->canvas;
	const char *name = source->input->name;

	if (canvas->width == canvas->own_width && canvas->height == canvas->own_height)
		return;
	if (source->config->keeps_size)
		die(VFD_BAD_INPUT, "%s is %dx%d, but at most %dx%d dots can be packed", name,
		    canvas->own_width, canvas->own_height, VFD_MAX_WIDTH, VFD_MAX_HEIGHT);
	if (source->config->was_told_to_fit || source->said_shrunk)
		return;

	const bool can_keep =
		canvas->own_width <= VFD_MAX_WIDTH && canvas->own_height <= VFD_MAX_HEIGHT;

	warn("warning: %s is %dx%d, but is packed as %dx%d to fit the screen; if that is meant, give --fit shrink%s",
	     name, canvas->own_width, canvas->own_height, canvas->width, canvas->height,
	     can_keep ? "; for its own size, give --fit none" : "");
	source->said_shrunk = true;
}

static void pass_canvas_on(struct source *source)
{
	struct vfd_bitmap frame;

	report_losses(source);
	if (source->config->bare)
		check_packed_size(source);
	canvas_to_dots(&source->canvas, source->config->tone, &frame);
	source->take(source->context, &frame, source->input);
}

static void take_unpacked(void *context, const struct vfd_bitmap *picture)
{
	struct source *source = context;

	must(picture_of_dots(picture, &source->canvas, &failure));
	pass_canvas_on(source);
}

static void read_pictures(struct source *source, struct input *input)
{
	for (bool first = true; !stop_signal; first = false) {
		const enum picture_result result =
			picture_read(input, first, &source->canvas, &failure);

		must_in(input->name, result != PICTURE_BAD);
		if (result == PICTURE_END)
			return;
		pass_canvas_on(source);
	}
}

void source_read(struct source *source, struct input *input, frame_fn *take, void *context)
{
	const struct img_config *config = source->config;
	const struct unpacker unpacker = { .layout = config->layout,
					   .expects_frames = config->period || config->bare,
					   .take = take_unpacked,
					   .context = source };

	source->input = input;
	source->take = take;
	source->context = context;
	if (config->layout.width)
		unpack_input(&unpacker, input);
	else
		read_pictures(source, input);
}
