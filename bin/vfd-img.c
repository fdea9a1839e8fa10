#include <string.h>
#include <unistd.h>

#include "common/output.h"
#include "common/pace.h"
#include "picture/frame-store.h"
#include "picture/picture.h"
#include "plan/plan.h"

enum {
	AT,
	AREA,
	FIT,
	THRESHOLD,
	DITHER,
	INVERT,
	PEN,
	PREVIOUS,
	FPS,
	LOOP,
	PACKING,
	ORDER,
	GRAPHIC_AREA,
	DATA,
	C_ARRAY
};

static const struct tool tool = {
	.name = "vfd-img",
	.operands = "[FILE...]",
	.about = "Draw PNG, PBM, PGM or PPM pictures, one or many frames. White is lit.\n",
	.example = "vfd-img -m 180x32 --at 4,0 logo.png | vfd-send -d /dev/ttyUSB0",
	.device = TOOL_DEVICE_OPTIONAL,
	.options = {
		[AT] = { "at", "X,Y", "the top left corner", 0 },
		[AREA] = { "area", "X1,Y1,X2,Y2", "fit into this, and blank the rest of it", 0 },
		[FIT] = { "fit", "HOW", "shrink (default), scale or crop", 0 },
		[THRESHOLD] = { "threshold", "PERCENT", "light what is at least this bright", 0 },
		[DITHER] = { "dither", "METHOD", "floyd, atkinson or bayer", 0 },
		[INVERT] = { "invert", NULL, "swap lit and unlit", 0 },
		[PEN] = { "pen", "PEN", "set (default), or on a K610 and, or, xor", 0 },
		[PREVIOUS] = { "previous", "FILE", "send only what differs from this picture", 0 },
		[FPS] = { "fps", "N", "hold this pace, skipping frames if need be", 0 },
		[LOOP] = { "loop", NULL, "repeat the frames until interrupted", 0 },
		[PACKING] = { "packing", "BYTES", "vertical or horizontal bytes, unplanned", 0 },
		[ORDER] = { "order", "ORDER", "bytes go by rows or by columns, unplanned", 0 },
		[GRAPHIC_AREA] = { "graphic-area", NULL, "use a K610's 1FH, which needs firmware 3", 0 },
		[DATA] = { "data", NULL, "write the packed bytes alone", 0 },
		[C_ARRAY] = { "c-array", "NAME", "write them as C", 0 },
	},
};

struct config {
	struct vfd_rect place;
	bool blanks, loops, packed, uses_strips, bare;
	struct tone tone;
	enum vfd_pen pen;
	struct vfd_packing packing;
	const char *array;
};

static struct config config;
static struct canvas canvas;
static struct frame_store store;
static struct pace pace;
static struct vfd_stream *stream;
static struct vfd_bitmap shown;
static struct vfd_rect known = { 0, 0, -1, -1 }; /* the part of the screen that shown is true of */

static void parse_packing(const struct args *args, const struct vfd_model *model)
{
	config.array = args->option[C_ARRAY];
	config.bare = args->option[DATA] || config.array;
	config.packed = args->option[PACKING] || args->option[ORDER] || args->option[GRAPHIC_AREA];
	config.uses_strips =
		!config.bare && !args->option[GRAPHIC_AREA] && vfd_model_has(model, VFD_OP_GRAPHIC);
	config.packing.vertical =
		!option_word(args, PACKING, VFD_WORDS("vertical", "horizontal"), 0);
	/* Of 18H's two ways with horizontal bytes, only downwards is confirmed. */
	config.packing.by_columns = option_word(args, ORDER, VFD_WORDS("rows", "columns"),
						config.uses_strips && !config.packing.vertical);
	if (args->option[GRAPHIC_AREA])
		must(vfd_model_require(model, VFD_OP_GRAPHIC_AREA, &failure));
	if (config.packed || config.pen != VFD_PEN_SET)
		refuse_options(args, BIT(PREVIOUS),
			       "needs the planner: it goes with no pen or packing");
	if (config.bare)
		refuse_options(args,
			       BIT(PEN) | BIT(PREVIOUS) | BIT(FPS) | BIT(LOOP) | BIT(GRAPHIC_AREA) |
				       (config.array ? BIT(DATA) : 0),
			       "does not go with --data or --c-array");
	if (config.bare && (args->device || (!config.array && isatty(STDOUT_FILENO))))
		die(VFD_BAD_USAGE, "packed bytes are not commands: write them to a file or a pipe");
	if (config.array &&
	    (strchr("0123456789", *config.array) ||
	     config.array[strspn(
		     config.array,
		     "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")]))
		die(VFD_BAD_USAGE, "--c-array '%s' is not a C name: use letters, digits and _",
		    config.array);
}

static void parse_config(const struct args *args, const struct vfd_model *model)
{
	config.place = option_place(args, AT, AREA, model);
	config.pen = option_pen(args, PEN, model);
	config.blanks = args->option[AREA] && config.pen == VFD_PEN_SET;
	config.loops = args->option[LOOP];
	config.tone.threshold = args->option[THRESHOLD]
					? percent_of("--threshold", args->option[THRESHOLD]) / 100
					: -1;
	config.tone.dither = (enum picture_dither)option_word(
		args, DITHER, VFD_WORDS("floyd", "atkinson", "bayer"), DITHER_NONE);
	config.tone.invert = args->option[INVERT];
	if (args->option[DITHER])
		refuse_options(args, BIT(THRESHOLD),
			       "and --dither are two ways to the same end: use one");
	canvas.room_width = vfd_rect_width(config.place);
	canvas.room_height = vfd_rect_height(config.place);
	canvas.fit = (enum picture_fit)option_word(args, FIT, VFD_WORDS("shrink", "scale", "crop"),
						   FIT_SHRINK);
	pace.period = pace_period(args->option[FPS], config.loops ? 10 : 0);
	parse_packing(args, model);
}

/* Puts a frame on a blank screen, and returns the area that it claims. */
static struct vfd_rect place_frame(const struct vfd_bitmap *frame, struct vfd_bitmap *screen)
{
	vfd_bitmap_init(screen, stream->model->width, stream->model->height);
	vfd_bitmap_paste(screen, config.place.x1, config.place.y1, frame);
	return config.blanks
		       ? config.place
		       : vfd_rect_at(config.place.x1, config.place.y1, frame->width, frame->height);
}

static void write_packed(const struct vfd_bitmap *screen, struct vfd_rect area)
{
	static bool begun;
	uint8_t bytes[VFD_MAX_WIDTH * VFD_MAX_HEIGHT / 8];
	const size_t size = vfd_bitmap_pack(screen, area, config.packing, bytes);

	if (config.array && !begun)
		printf("/* %dx%d dots: %s bytes by %s, the %s dot in the MSB; %zu bytes a frame */\n"
		       "static const unsigned char %s[] = {\n",
		       vfd_rect_width(area), vfd_rect_height(area),
		       config.packing.vertical ? "vertical" : "horizontal",
		       config.packing.by_columns ? "columns" : "rows",
		       config.packing.vertical ? "top" : "left", size, config.array);
	begun = true;
	for (size_t i = 0; config.array && i < size; i++)
		printf("%c0x%02x,%s", i % 12 ? ' ' : '\t', bytes[i],
		       i % 12 == 11 || i + 1 == size ? "\n" : "");
	if (!config.array)
		fwrite(bytes, 1, size, stdout);
	flush_stdout();
}

static void show(const struct vfd_bitmap *frame)
{
	struct vfd_bitmap want;
	struct vfd_change change = { .area = place_frame(frame, &want),
				     .want = &want,
				     .pen = config.pen };

	if (config.bare) {
		write_packed(&want, change.area);
		return;
	}
	/* A smaller frame blanks what is left of a larger one. */
	if (!vfd_rect_is_empty(known) && config.pen == VFD_PEN_SET) {
		change.area = vfd_rect_join(change.area, known);
		change.have = memcmp(&change.area, &known, sizeof(known)) == 0 ? &shown : NULL;
		change.steady = true;
	}
	pace_wait(&pace);
	if (stop_signal)
		return;
	if (config.packed)
		(config.uses_strips ? vfd_put_packed_strips : vfd_put_packed)(stream, &change,
									      config.packing);
	else
		vfd_plan(stream, &change);
	output_flush();
	shown = want;
	known = change.area;
}

static void remember(const struct vfd_bitmap *frame, const struct input *input)
{
	(void)input;
	known = place_frame(frame, &shown);
}

static void record(const struct vfd_bitmap *frame, const struct input *input)
{
	(void)input;
	frame_store_add(&store, frame);
}

/* The newest frame of a feed that was passed over, to show if no other follows. */
static struct vfd_bitmap passed_over;

static void show_passed_over(void)
{
	if (passed_over.width)
		show(&passed_over);
	passed_over.width = 0;
}

static void pause_feed(void)
{
	show_passed_over();
	output_pause();
}

static void play_live(const struct vfd_bitmap *frame, const struct input *input)
{
	if (config.loops)
		frame_store_add(&store, frame);
	passed_over = *frame;
	if ((input->at == input->end && !input_is_ready(input, 0)) || !pace_skips(&pace))
		show_passed_over();
}

/* A feed that keeps us waiting sets the pace itself, and has built up no backlog to skip. */
static void idle_feed(void)
{
	output_yield();
	pace.due = pace.period < INPUT_IDLE ? 0 : pace.due;
}

static void read_frames(const char *path,
			void (*take)(const struct vfd_bitmap *, const struct input *))
{
	static struct input input;
	struct vfd_bitmap frame;

	input_open(&input, path);
	input.on_pause = pause_feed;
	input.on_idle = idle_feed;
	for (bool first = true; !stop_signal; first = false) {
		const enum picture_result result = picture_read(&input, first, &canvas, &failure);

		must_in(input.name, result != PICTURE_BAD);
		if (result == PICTURE_END)
			break;
		canvas_to_dots(&canvas, config.tone, &frame);
		take(&frame, &input);
	}
	input_close(&input);
}

static void play_stored(void)
{
	struct vfd_bitmap frame;

	for (size_t i = 0; i < store.count && !stop_signal; i++) {
		if ((config.loops || i + 1 < store.count) && pace_skips(&pace))
			continue;
		frame_store_get(&store, i, &frame);
		show(&frame);
	}
}

int main(int argc, char **argv)
{
	struct args args;
	bool live = false;

	tool_start(&tool, argc, argv, &args);

	const struct vfd_model *model = tool_model(&args);
	const int count =
		VFD_MAX(args.count, 1); /* with none, the NULL after them is standard input */

	parse_config(&args, model);
	stream = output_begin(model, args.device);
	if (args.option[PREVIOUS])
		read_frames(args.option[PREVIOUS], remember);

	for (int i = 0; i < count; i++)
		live |= input_is_live(args.operand[i]);
	/* Files are read to the end first, so that a damaged one sends nothing. */
	for (int i = 0; i < count; i++)
		if (!live || (!input_is_live(args.operand[i]) && strcmp(args.operand[i], "-") != 0))
			read_frames(args.operand[i], record);
	store.count = live ? 0 : store.count;
	for (int i = 0; live && i < count; i++)
		read_frames(args.operand[i], play_live);
	show_passed_over();
	for (bool once = !live; (once || config.loops) && !stop_signal; once = false)
		play_stored();
	if (config.array)
		puts("};");
	return output_finish(VFD_OK);
}
