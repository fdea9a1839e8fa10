/* vfd-area: shapes from the command line into a stream. */

#include <float.h>
#include <string.h>

#include "common/output.h"
#include "common/series.h"
#include "proto/control.h"

#define READER_POLL (2 * VFD_MS)

enum operation {
	FILL = VFD_PAINT_FILL,
	CLEAR = VFD_PAINT_CLEAR,
	INVERT = VFD_PAINT_INVERT,
	OUTLINE = VFD_PAINT_OUTLINE,
	UNOUTLINE = VFD_PAINT_UNOUTLINE,
	SET,
	UNSET,
	LINE,
	CIRCLE,
	DISC,
	BAR,
	VBAR,
	GRAPH,
	CHART,
};

#define OPERATIONS                                                                           \
	VFD_WORDS("fill", "clear", "invert", "outline", "unoutline", "set", "unset", "line", \
		  "circle", "disc", "bar", "vbar", "graph", "chart")

enum { MINIMUM, MAXIMUM, FOLLOW };

static const struct tool tool = {
	.name = "vfd-area",
	.operands = "OPERATION...",
	.about = "Draw rectangles, lines, circles, bars and graphs. Corners are inclusive;\n"
		 "-1 is the last dot, and 50% the middle.\n"
		 "\n"
		 "  fill, clear, invert, outline, unoutline X1,Y1,X2,Y2\n"
		 "  set, unset X,Y\n"
		 "  line X1,Y1,X2,Y2\n"
		 "  circle, disc X,Y,R\n"
		 "  bar, vbar X1,Y1,X2,Y2 PERCENT      or - for standard input\n"
		 "  graph, chart X1,Y1,X2,Y2 V,V,...   likewise\n",
	.example = "vfd-area -m 180x32 chart 0,0,-1,-8 20,90,45 bar 0,-5,-1,-1 62",
	.device = TOOL_DEVICE_OPTIONAL,
	.options = {
		[MINIMUM] = { "min", "N|auto", "the bottom of a graph or chart; default 0", 0 },
		[MAXIMUM] = { "max", "N|auto", "its top; default 100", 0 },
		[FOLLOW] = { "follow", NULL, "draw again for each line of standard input", 0 },
	},
	.added_in = { [MAXIMUM] = 1, [MINIMUM] = 2, [FOLLOW] = 2 },
};

struct drawing {
	struct output output;
	const struct args *args;
	struct range range;
	bool follows;
	struct series fed; /* from standard input */
	bool frame_is_due;
	char warning[160]; /* held back until nothing can be refused any more */
	bool has_warned;

	/* Of the frame that is being drawn. */
	struct args rest;
	bool uses_range, uses_input;
	struct vfd_bitmap replaced; /* dots that no longer depend on what was there before */
};

static void parse_limit(const char *what, const char *text, double *limit, bool *is_auto)
{
	*is_auto = text && strcmp(text, "auto") == 0;
	if (text && !*is_auto && !parse_measure(what, text, strlen(text), limit))
		die(VFD_BAD_USAGE, "%s '%.40s' is not a number or auto", what, text);
}

static struct range parse_range(const struct args *args)
{
	struct range range = { .low = 0, .high = 100 };

	parse_limit("--min", args->option[MINIMUM], &range.low, &range.low_is_auto);
	parse_limit("--max", args->option[MAXIMUM], &range.high, &range.high_is_auto);
	if (!range.low_is_auto && !range.high_is_auto && range.high <= range.low)
		die(VFD_BAD_USAGE,
		    "--max is %g, and must be above %g, which is --min: change one, or make it auto",
		    range.high, range.low);
	return range;
}

static void note_past_range(struct drawing *drawing, enum operation operation, double value,
			    struct range range)
{
	const bool is_bar = operation == BAR || operation == VBAR;
	const char *remedy = value < range.low ? "; try --min auto" : "; try --max auto";
	char place[64];

	if (drawing->warning[0] || (value >= range.low && value <= range.high))
		return;
	/* An end that is auto may be a figure of our own, which would only puzzle. */
	if (range.low_is_auto)
		snprintf(place, sizeof(place), "above %g", range.high);
	else if (range.high_is_auto)
		snprintf(place, sizeof(place), "below %g", range.low);
	else
		snprintf(place, sizeof(place), "outside %g to %g", range.low, range.high);
	snprintf(drawing->warning, sizeof(drawing->warning),
		 "%s: %g is %s, and is drawn at the limit%s", OPERATIONS[operation], value, place,
		 is_bar ? "" : remedy);
}

static void warn_once(struct drawing *drawing)
{
	if (!drawing->warning[0] || drawing->has_warned)
		return;
	warn("warning: %s", drawing->warning);
	drawing->has_warned = true;
}

/* Returns the empty series that it is given, filled in, or else that of standard input. */
static const struct series *take_values(struct drawing *drawing, const char *name,
					struct series *series)
{
	const char *text =
		next_operand(&drawing->rest, name,
			     series->kind == SERIES_BAR ? "a PERCENT after its corners"
							: "V,V,... or - after its corners");

	if (strcmp(text, "-") != 0) {
		series_from_operand(series, text);
		return series;
	}
	if (drawing->uses_input)
		die(VFD_BAD_USAGE,
		    "only one graph, chart or bar can take its values from standard input");
	drawing->uses_input = true;
	drawing->fed.kind = series->kind;
	drawing->fed.columns = series->columns;
	if (!drawing->follows)
		series_read(&drawing->fed);
	return &drawing->fed;
}

static void draw_bar(struct drawing *drawing, enum operation operation, struct vfd_rect area)
{
	struct vfd_stream *stream = &drawing->output.stream;
	struct series own = { .kind = SERIES_BAR };
	const double percent = take_values(drawing, OPERATIONS[operation], &own)->value[0];

	note_past_range(drawing, operation, percent, (struct range){ .low = 0, .high = 100 });
	if (operation == VBAR)
		must(vfd_draw_vbar(stream, area, percent, &failure));
	else
		must(vfd_draw_bar(stream, area, percent, &failure));
}

/* In halves, so that no difference of two values overflows. */
static double height_over(double value, double low)
{
	return value / 2 - low / 2;
}

static void draw_series(struct drawing *drawing, enum operation operation, struct vfd_rect area)
{
	struct vfd_stream *stream = &drawing->output.stream;
	struct series own = { .kind = operation == CHART ? SERIES_CHART : SERIES_GRAPH,
			      .columns = vfd_rect_width(area) };
	const struct series *series = take_values(drawing, OPERATIONS[operation], &own);
	const struct range range = series_fit(series, drawing->range);
	const double top = VFD_MAX(VFD_MIN(height_over(range.high, range.low), DBL_MAX), DBL_MIN);
	double heights[VFD_MAX_WIDTH];
	size_t count;
	const double *values = series_shown(series, &count);

	for (size_t i = 0; i < count; i++) {
		note_past_range(drawing, operation, values[i], range);
		heights[i] = height_over(values[i], range.low);
	}
	if (operation == CHART)
		must(vfd_draw_chart(stream, area, heights, count, top, &failure));
	else
		must(vfd_draw_graph(stream, area, heights, count, top, &failure));
	drawing->uses_range = true;
}

static void refuse_blinking(const struct drawing *drawing, struct vfd_rect inverted)
{
	for (int x = inverted.x1; x <= inverted.x2; x++)
		if (vfd_rows(inverted.y1, inverted.y2) & ~drawing->replaced.column[x])
			die(VFD_BAD_USAGE,
			    "with --follow, invert would swap its dots back in every frame: fill, clear or draw values over them first");
}

static void draw_in_area(struct drawing *drawing, enum operation operation, struct vfd_rect area)
{
	if (operation == INVERT && drawing->follows)
		refuse_blinking(drawing, area);
	if (operation == BAR || operation == VBAR)
		draw_bar(drawing, operation, area);
	else if (operation == GRAPH || operation == CHART)
		draw_series(drawing, operation, area);
	else
		must(vfd_draw_area(&drawing->output.stream, (enum vfd_paint)operation, area,
				   &failure));
	if (operation == OUTLINE || operation == UNOUTLINE)
		vfd_bitmap_paint(&drawing->replaced, VFD_PAINT_OUTLINE, area);
	else
		vfd_bitmap_paint(&drawing->replaced, VFD_PAINT_FILL, area);
}

static void draw_next(struct drawing *drawing)
{
	struct vfd_stream *stream = &drawing->output.stream;
	const struct vfd_model *model = stream->model;
	struct args *rest = &drawing->rest;
	const char *name =
		next_operand(rest, "it", "an operation, such as fill 0,0,9,9: see --help");
	const enum operation operation = (enum operation)word_of("operation", name, OPERATIONS);

	if (operation == SET || operation == UNSET) {
		const struct point dot = point_of(name, next_operand(rest, name, "X,Y"), model);

		vfd_put_dot(stream, dot.x, dot.y, operation == SET);
	} else if (operation == CIRCLE || operation == DISC) {
		const struct circle circle =
			circle_of(name, next_operand(rest, name, "X,Y,R"), model);
		const struct point centre = circle.centre;

		if (operation == DISC)
			must(vfd_draw_disc(stream, centre.x, centre.y, circle.radius, &failure));
		else
			must(vfd_draw_circle(stream, centre.x, centre.y, circle.radius, &failure));
	} else if (operation == LINE) {
		const struct segment line =
			segment_of(name, next_operand(rest, name, "X1,Y1,X2,Y2"), model);

		must(vfd_draw_line(stream, line.from.x, line.from.y, line.to.x, line.to.y,
				   &failure));
	} else {
		draw_in_area(drawing, operation,
			     area_of(name, next_operand(rest, name, "X1,Y1,X2,Y2"), model));
	}
}

static void draw_frame(struct drawing *drawing)
{
	const struct vfd_model *model = drawing->output.stream.model;

	drawing->rest = *drawing->args;
	drawing->uses_input = false;
	vfd_bitmap_init(&drawing->replaced, model->width, model->height);
	do
		draw_next(drawing);
	while (drawing->rest.count);
	if (!drawing->uses_range)
		refuse_options(drawing->args, BIT(MINIMUM) | BIT(MAXIMUM),
			       "is for a graph or a chart; a bar takes a percentage");
}

static void show_due_frame(struct drawing *drawing)
{
	if (!drawing->frame_is_due)
		return;
	drawing->frame_is_due = false;
	draw_frame(drawing);
	warn_once(drawing);
	output_flush_frame(&drawing->output);
}

static int64_t await_line(void *context, int64_t silence)
{
	struct drawing *drawing = context;

	if (drawing->frame_is_due && output_is_backed_up(&drawing->output))
		return READER_POLL;
	show_due_frame(drawing);
	return output_await_input(&drawing->output, silence);
}

/* Whether a frame would only make the next one late. A file's frames are all shown. */
static bool is_behind(const struct output *output, const struct input *input)
{
	if (!input->live)
		return false;
	return output_has_device(output) ? input_holds_line(input) : output_is_backed_up(output);
}

/* The first frame has been drawn with no values, to find every mistake on the command line. */
static void follow(struct drawing *drawing)
{
	struct input input;

	if (!drawing->uses_input)
		die(VFD_BAD_USAGE,
		    "--follow needs a bar, vbar, graph or chart with - in place of its values");
	vfd_stream_reset(&drawing->output.stream);
	input_open(&input, NULL);
	input.on_wait = await_line;
	input.context = drawing;
	while (series_follow(&drawing->fed, &input)) {
		drawing->frame_is_due = true;
		if (!is_behind(&drawing->output, &input))
			show_due_frame(drawing);
	}
	if (stop_signal)
		return;
	show_due_frame(drawing);
	if (!drawing->fed.count)
		warn("warning: %s has no values, so nothing is drawn", input.name);
}

int main(int argc, char **argv)
{
	struct args args;
	struct drawing drawing = { .args = &args };

	tool_start(&tool, argc, argv, &args);
	output_begin(&drawing.output, tool_model(&args), args.device);
	drawing.range = parse_range(&args);
	drawing.follows = args.option[FOLLOW];
	draw_frame(&drawing);
	if (drawing.follows)
		follow(&drawing);
	warn_once(&drawing);
	return output_finish(&drawing.output, VFD_OK);
}
