/* vfd-area: shapes from the command line into a stream. */

#include <string.h>
#include <unistd.h>

#include "common/output.h"
#include "common/series.h"
#include "proto/control.h"

enum operation { SET = VFD_PAINT_UNOUTLINE + 1, UNSET, LINE, CIRCLE, DISC, BAR, VBAR, GRAPH };

#define OPERATIONS                                                                           \
	VFD_WORDS("fill", "clear", "invert", "outline", "unoutline", "set", "unset", "line", \
		  "circle", "disc", "bar", "vbar", "graph")

enum { MAXIMUM };

static const struct tool tool = {
	.name = "vfd-area",
	.operands = "OPERATION...",
	.about = "Draw rectangles, lines, circles, bars and graphs. Corners are inclusive.\n"
		 "\n"
		 "  fill, clear, invert, outline, unoutline X1,Y1,X2,Y2\n"
		 "  set, unset X,Y\n"
		 "  line X1,Y1,X2,Y2\n"
		 "  circle, disc X,Y,R\n"
		 "  bar, vbar X1,Y1,X2,Y2 PERCENT\n"
		 "  graph X1,Y1,X2,Y2 V,V,...     or - for values on standard input\n",
	.example = "vfd-area -m 180x32 outline 0,0,179,31 bar 40,20,175,27 62",
	.device = TOOL_DEVICE_OPTIONAL,
	.added_in = { [MAXIMUM] = 1 },
	.options = {
		[MAXIMUM] = { "max", "N", "the value at the top of a graph; default 100", 0 },
	},
};

struct drawing {
	struct vfd_stream *stream;
	struct args *args;
	double maximum;
	bool drew_graph, read_input;
};

static void warn_past_range(const char *operation, double value, double maximum)
{
	warn("warning: %s: %g is outside 0 to %g, and is drawn at the limit", operation, value,
	     maximum);
}

static void draw_graph(struct drawing *drawing, struct vfd_rect area)
{
	const char *values = next_operand(drawing->args, "graph", "V,V,... or - after its corners");
	struct series series = { .count = 0 };

	if (strcmp(values, "-") != 0) {
		if (series_add(&series, values) < 0)
			die(failure.status, "%s%s", failure.message,
			    access(values, R_OK) ? "" : ": to read a file, write - <FILE");
	} else if (drawing->read_input) {
		die(VFD_BAD_USAGE, "only one graph can take its values from standard input");
	} else {
		series_read(&series);
		drawing->read_input = true;
	}
	if (!series.count)
		die(strcmp(values, "-") == 0 ? VFD_BAD_INPUT : VFD_BAD_USAGE,
		    "the graph has no values");
	for (size_t age = 0; age < VFD_MIN(series.count, (size_t)vfd_rect_width(area)); age++) {
		const double value = series.value[series.count - 1 - age];

		if (value < 0 || value > drawing->maximum) {
			warn_past_range("graph", value, drawing->maximum);
			break;
		}
	}
	must(vfd_draw_graph(drawing->stream, area, series.value, series.count, drawing->maximum,
			    &failure));
	drawing->drew_graph = true;
}

static void draw_bar(struct drawing *drawing, const char *name, struct vfd_rect area, bool upright)
{
	const char *text = next_operand(drawing->args, name, "a PERCENT after its corners");
	double percent = 0;

	must(parse_measure("percent", text, strlen(text), &percent));
	if (percent < 0 || percent > 100)
		warn_past_range(name, percent, 100);
	must((upright ? vfd_draw_vbar : vfd_draw_bar)(drawing->stream, area, percent, &failure));
}

static void draw_next(struct drawing *drawing)
{
	struct vfd_stream *stream = drawing->stream;
	const char *name =
		next_operand(drawing->args, "it", "an operation, such as fill 0,0,9,9: see --help");
	const int operation = word_of("operation", name, OPERATIONS);
	const bool is_dot = operation == SET || operation == UNSET;
	const bool is_round = operation == CIRCLE || operation == DISC;
	const char *form = is_dot ? "X,Y" : is_round ? "X,Y,R" : "X1,Y1,X2,Y2";
	const char *place = next_operand(drawing->args, name, form);

	if (is_dot) {
		const struct point dot = point_of(name, place, stream->model);

		vfd_put_dot(stream, dot.x, dot.y, operation == SET);
	} else if (is_round) {
		const struct circle circle = circle_of(name, place, stream->model);

		must((operation == DISC ? vfd_draw_disc : vfd_draw_circle)(
			stream, circle.centre.x, circle.centre.y, circle.radius, &failure));
	} else if (operation == LINE) {
		const struct segment line = segment_of(name, place, stream->model);

		must(vfd_draw_line(stream, line.from.x, line.from.y, line.to.x, line.to.y,
				   &failure));
	} else if (operation == GRAPH) {
		draw_graph(drawing, area_of(name, place, stream->model));
	} else if (operation == BAR || operation == VBAR) {
		draw_bar(drawing, name, area_of(name, place, stream->model), operation == VBAR);
	} else {
		must(vfd_draw_area(stream, (enum vfd_paint)operation,
				   area_of(name, place, stream->model), &failure));
	}
}

int main(int argc, char **argv)
{
	struct output output;
	struct args args;
	struct drawing drawing = { .stream = &output.stream, .args = &args, .maximum = 100 };

	tool_start(&tool, argc, argv, &args);
	output_begin(&output, tool_model(&args), args.device);
	if (args.option[MAXIMUM])
		must(parse_measure("--max", args.option[MAXIMUM], strlen(args.option[MAXIMUM]),
				   &drawing.maximum));
	do
		draw_next(&drawing);
	while (args.count);
	if (!drawing.drew_graph)
		refuse_options(&args, BIT(MAXIMUM), "is for a graph; a bar takes a percentage");
	return output_finish(&output, VFD_OK);
}
