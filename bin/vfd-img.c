/* vfd-img: pictures and frames into a stream. */
#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "common/pace.h"
#include "picture/player.h"
#include "text/text.h"

enum {
	AT,
	AREA,
	ALIGN,
	VALIGN,
	ROTATE,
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
	C_ARRAY,
	UNPACK,
	LSB_FIRST
};

static const struct tool tool = {
	.name = "vfd-img",
	.operands = "[FILE...]",
	.about = "Draw PNG, PBM, PGM, PPM or XBM pictures, one or many frames. White is lit.\n",
	.example = "vfd-img -m 180x32 --at 4,0 logo.png | vfd-send -d /dev/ttyUSB0",
	.device = TOOL_DEVICE_OPTIONAL,
	.added_in = { [ALIGN] = 1, [VALIGN] = 1, [ROTATE] = 1, [UNPACK] = 2, [LSB_FIRST] = 2 },
	.options = {
		[AT] = { "at", "X,Y", "the top left corner", 0 },
		[AREA] = { "area", "X1,Y1,X2,Y2", "fit into this, and blank the rest of it", 0 },
		[ALIGN] = { "align", "HOW", "left, center, right; --valign top, middle, bottom", 0 },
		[VALIGN] = { "valign", "HOW", NULL, 0 },
		[ROTATE] = { "rotate", "DEGREES", "90, 180 or 270, clockwise", 0 },
		[FIT] = { "fit", "HOW", "shrink (default), scale, crop; none for --data", 0 },
		[THRESHOLD] = { "threshold", "PERCENT", "light what is at least this bright", 0 },
		[DITHER] = { "dither", "METHOD", "floyd, atkinson or bayer", 0 },
		[INVERT] = { "invert", NULL, "swap lit and unlit", 0 },
		[PEN] = { "pen", "PEN", "set (default), or on a K610 and, or, xor", 0 },
		[PREVIOUS] = { "previous", "FILE", "send only what differs from this picture", 0 },
		[FPS] = { "fps", "N", "hold this pace, skipping frames; --loop repeats them", 0 },
		[LOOP] = { "loop", NULL, NULL, 0 },
		[PACKING] = { "packing", "BYTES", "vertical or horizontal; --order rows or columns", 0 },
		[ORDER] = { "order", "ORDER", NULL, 0 },
		[GRAPHIC_AREA] = { "graphic-area", NULL, "use a K610's 1FH, which needs firmware 3", 0 },
		[DATA] = { "data", NULL, "write the packed bytes alone; --c-array NAME as C", 0 },
		[C_ARRAY] = { "c-array", "NAME", NULL, 0 },
		[UNPACK] = { "unpack", "WxH", "read such bytes, or C; --lsb-first for either way", 0 },
		[LSB_FIRST] = { "lsb-first", NULL, NULL, 0 },
	},
};

static bool is_c_name(const char *name)
{
	if (!*name || isdigit((unsigned char)*name))
		return false;
	while (*name == '_' || isalnum((unsigned char)*name))
		name++;
	return !*name;
}

static void parse_size(struct byte_layout *layout, const char *text)
{
	const size_t length = strcspn(text, "xX");
	char width[16];

	if (!length || length >= sizeof(width) || !text[length])
		die(VFD_BAD_USAGE, "--unpack '%.40s' is not a size: write WxH, as in 128x32", text);
	snprintf(width, sizeof(width), "%.*s", (int)length, text);
	layout->width = number_of("the width of --unpack", width, 1, VFD_MAX_WIDTH);
	layout->height = number_of("the height of --unpack", text + length + 1, 1, VFD_MAX_HEIGHT);
}

static void parse_bare(struct img_config *config, const struct args *args)
{
	config->array = args->option[C_ARRAY];
	config->bare = args->option[DATA] || config->array;
	if (!config->bare)
		return;
	refuse_options(args,
		       BIT(PEN) | BIT(PREVIOUS) | BIT(FPS) | BIT(LOOP) | BIT(GRAPHIC_AREA) |
			       (config->array ? BIT(DATA) : 0),
		       "does not go with --data or --c-array");
	if (args->device || (!config->array && isatty(STDOUT_FILENO)))
		die(VFD_BAD_USAGE, "packed bytes are not commands: write them to a file or a pipe");
	if (config->array && !is_c_name(config->array))
		die(VFD_BAD_USAGE, "--c-array '%s' is not a C name: use letters, digits and _",
		    config->array);
}

static void parse_packing(struct img_config *config, const struct args *args)
{
	const char *unpack = args->option[UNPACK];
	const bool graphic_area = args->option[GRAPHIC_AREA];
	struct vfd_packing *packing = &config->layout.packing;

	if (unpack)
		parse_size(&config->layout, unpack);
	else if (!config->bare)
		refuse_options(
			args, BIT(LSB_FIRST),
			"goes with --data, --c-array or --unpack: a module takes the MSB first");
	config->layout.lsb_first = args->option[LSB_FIRST];
	config->packed =
		graphic_area || (!unpack && (args->option[PACKING] || args->option[ORDER]));
	config->uses_strips = config->packed && !config->bare && !graphic_area &&
			      vfd_model_has(config->model, VFD_OP_GRAPHIC);
	packing->vertical = !option_word(args, PACKING, VFD_WORDS("vertical", "horizontal"), 0);
	/* Of 18H's two ways with horizontal bytes, only downwards is confirmed. */
	packing->by_columns = option_word(args, ORDER, VFD_WORDS("rows", "columns"),
					  config->uses_strips && !packing->vertical);
	if (graphic_area)
		must(vfd_model_require(config->model, VFD_OP_GRAPHIC_AREA, &failure));
	if (config->packed || config->pen != VFD_PEN_SET)
		refuse_options(args, BIT(PREVIOUS),
			       "needs the planner: it goes with no pen or packing");
}

static void parse_fit(struct img_config *config, const struct args *args)
{
	enum { FIT_NONE = FIT_CROP + 1 };
	const int fit =
		option_word(args, FIT, VFD_WORDS("shrink", "scale", "crop", "none"), FIT_SHRINK);

	config->was_told_to_fit = args->option[FIT] || args->option[AREA];
	config->keeps_size = fit == FIT_NONE;
	config->fit = config->keeps_size ? FIT_CROP : (enum picture_fit)fit;
	if (!config->keeps_size)
		return;
	if (!config->bare)
		die(VFD_BAD_USAGE,
		    "--fit none goes with --data or --c-array; to draw at full size, use --fit crop");
	refuse_options(args, BIT(AT) | BIT(AREA) | BIT(ALIGN) | BIT(VALIGN),
		       "does not go with --fit none");
	config->place = vfd_rect_at(0, 0, VFD_MAX_WIDTH, VFD_MAX_HEIGHT);
}

static void parse_config(struct img_config *config, const struct args *args)
{
	const struct vfd_model *model = tool_model(args);

	*config = (struct img_config){ .model = model,
				       .device = args->device,
				       .previous = args->option[PREVIOUS],
				       .files = args->operand,
				       .file_count = VFD_MAX(args->count, 1) };
	config->place = option_place(args, AT, AREA, model);
	config->pen = option_pen(args, PEN, model);
	config->blanks = args->option[AREA] && config->pen == VFD_PEN_SET;
	config->loops = args->option[LOOP];
	config->tone.threshold = args->option[THRESHOLD]
					 ? percent_of("--threshold", args->option[THRESHOLD]) / 100
					 : -1;
	config->tone.dither = (enum picture_dither)option_word(
		args, DITHER, VFD_WORDS("floyd", "atkinson", "bayer"), DITHER_NONE);
	config->tone.invert = args->option[INVERT];
	if (args->option[DITHER])
		refuse_options(args, BIT(THRESHOLD),
			       "and --dither are two ways to the same end: use one");
	config->align = option_word(args, ALIGN, VFD_ALIGN_WORDS, 0);
	config->valign = option_word(args, VALIGN, VFD_WORDS("top", "middle", "bottom"), 0);
	config->quarter_turns = option_word(args, ROTATE, VFD_WORDS("0", "90", "180", "270"), 0);
	/* The first run of a loop has no previous picture yet. */
	if (config->previous && strcmp(config->previous, "-") != 0 &&
	    access(config->previous, F_OK) < 0 && errno == ENOENT)
		config->previous = NULL;
	config->period = pace_period(args->option[FPS], config->loops ? 10 : 0);
	parse_bare(config, args);
	parse_fit(config, args);
	parse_packing(config, args);
}

int main(int argc, char **argv)
{
	struct img_config config;
	struct args args;

	tool_start(&tool, argc, argv, &args);
	parse_config(&config, &args);
	return play_pictures(&config);
}
