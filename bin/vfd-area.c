/* vfd-area: shapes from the command line into a stream. */
#include "common/output.h"
#include "proto/control.h"

enum { SET = VFD_PAINT_UNOUTLINE + 1, UNSET, BAR };

#define OPERATIONS \
	VFD_WORDS("fill", "clear", "invert", "outline", "unoutline", "set", "unset", "bar")

static const struct tool tool = {
	.name = "vfd-area",
	.operands = "OPERATION...",
	.about = "Draw rectangles, dots and progress bars. Corners are inclusive.\n"
		 "\n"
		 "  fill, clear, invert, outline, unoutline X1,Y1,X2,Y2\n"
		 "  set, unset X,Y\n"
		 "  bar X1,Y1,X2,Y2 PERCENT\n",
	.example = "vfd-area -m 180x32 outline 0,0,179,31 bar 40,20,175,27 62",
	.device = TOOL_DEVICE_OPTIONAL,
};

static void paint(struct vfd_stream *stream, enum vfd_paint how, struct vfd_rect area)
{
	if (!vfd_rect_is_empty(area))
		must(vfd_draw_area(stream, how, area, &failure));
}

/* Each dot is written once, so a bar that is drawn again does not blink. */
static void draw_bar(struct vfd_stream *stream, struct vfd_rect area, double percent)
{
	const int frame = vfd_rect_width(area) > 2 && vfd_rect_height(area) > 2;
	const struct vfd_rect inside = { area.x1 + frame, area.y1 + frame, area.x2 - frame,
					 area.y2 - frame };
	const int edge = inside.x1 + (int)(vfd_rect_width(inside) * percent / 100 + 0.5);

	if (frame)
		paint(stream, VFD_PAINT_OUTLINE, area);
	paint(stream, VFD_PAINT_FILL,
	      (struct vfd_rect){ inside.x1, inside.y1, edge - 1, inside.y2 });
	paint(stream, VFD_PAINT_CLEAR, (struct vfd_rect){ edge, inside.y1, inside.x2, inside.y2 });
}

static void draw_next(struct vfd_stream *stream, struct args *args)
{
	const char *name =
		next_operand(args, "it", "an operation, such as fill 0,0,9,9: see --help");
	const int operation = word_of("operation", name, OPERATIONS);

	if (operation == SET || operation == UNSET) {
		const struct vfd_rect dot =
			point_of(name, next_operand(args, name, "X,Y"), stream->model);

		vfd_put_dot(stream, dot.x1, dot.y1, operation == SET);
		return;
	}

	const struct vfd_rect area =
		area_of(name, next_operand(args, name, "X1,Y1,X2,Y2"), stream->model);

	if (operation == BAR)
		draw_bar(stream, area,
			 percent_of("percent",
				    next_operand(args, name, "a PERCENT after its corners")));
	else
		paint(stream, (enum vfd_paint)operation, area);
}

int main(int argc, char **argv)
{
	struct output output;
	struct args args;

	tool_start(&tool, argc, argv, &args);
	output_begin(&output, tool_model(&args), args.device);

	do
		draw_next(&output.stream, &args);
	while (args.count);
	return output_finish(&output, VFD_OK);
}
