/* Places on the command line, where a coordinate may count from the far edge or be a share. */

#include <string.h>

#include "common/tool.h"
#include "draw/shapes.h"
#include "text/text.h"

static bool is_share(const char *text)
{
	return text[strlen(text) - 1] == '%';
}

/* How many of size dots lie before the line that N% or -N% names. */
static int dots_before_share(const char *what, const char *text, int size)
{
	const bool from_far_edge = text[0] == '-';
	const char *digits = text + from_far_edge;
	char number[FIELD_SIZE];
	double percent = 0;

	snprintf(number, sizeof(number), "%.*s", (int)strlen(digits) - 1, digits);
	if (!vfd_parse_decimal(what, number, 0, 100, &percent, NULL))
		die(VFD_BAD_USAGE, "%s '%s' is not a share from 0%% to 100%%", what, text);
	return vfd_share_of(size, from_far_edge ? 100 - percent : percent, 100);
}

/* One that is off the screen stays as it was written, for the message that refuses it. */
static int counted_dot(const char *what, const char *text, int size)
{
	const int number = number_of(what, text, -FIELD_LIMIT, FIELD_LIMIT);

	return number < 0 && number >= -size ? size + number : number;
}

static int first_dot(const char *what, const char *text, int size)
{
	return is_share(text) ? dots_before_share(what, text, size) : counted_dot(what, text, size);
}

static int last_dot(const char *what, const char *text, int size)
{
	if (is_share(text))
		return dots_before_share(what, text, size) - 1;
	return counted_dot(what, text, size);
}

/* No dot lies after 100%, so there a point is the last one. */
static int single_dot(const char *what, const char *text, int size)
{
	const int dot = first_dot(what, text, size);

	return is_share(text) ? VFD_MIN(dot, size - 1) : dot;
}

static struct point point_from(const char *what, const struct field xy[2],
			       const struct vfd_model *model)
{
	struct point point;

	point.x = single_dot(what, xy[0].text, model->width);
	point.y = single_dot(what, xy[1].text, model->height);
	must(vfd_model_check_area(model, vfd_rect_at(point.x, point.y, 1, 1), &failure));
	return point;
}

struct point point_of(const char *what, const char *text, const struct vfd_model *model)
{
	struct field fields[2];

	fields_of(what, "X,Y", text, fields);
	return point_from(what, fields, model);
}

struct segment segment_of(const char *what, const char *text, const struct vfd_model *model)
{
	struct field fields[4];
	struct segment line;

	fields_of(what, "X1,Y1,X2,Y2", text, fields);
	line.from = point_from(what, fields, model);
	line.to = point_from(what, fields + 2, model);
	return line;
}

struct circle circle_of(const char *what, const char *text, const struct vfd_model *model)
{
	struct field fields[3];
	const char *radius = fields[2].text;
	struct circle circle;

	fields_of(what, "X,Y,R", text, fields);
	circle.centre = point_from(what, fields, model);
	if (is_share(radius) && radius[0] != '-')
		circle.radius =
			dots_before_share(what, radius, VFD_MIN(model->width, model->height));
	else
		circle.radius = number_of(what, radius, -FIELD_LIMIT, FIELD_LIMIT);
	return circle;
}

struct vfd_rect area_of(const char *what, const char *text, const struct vfd_model *model)
{
	struct field fields[4];
	struct vfd_rect area;

	fields_of(what, "X1,Y1,X2,Y2", text, fields);
	area.x1 = first_dot(what, fields[0].text, model->width);
	area.y1 = first_dot(what, fields[1].text, model->height);
	area.x2 = last_dot(what, fields[2].text, model->width);
	area.y2 = last_dot(what, fields[3].text, model->height);
	/* The library's message would name only numbers that the user did not write. */
	if (strpbrk(text, "-%") && vfd_rect_is_empty(area) && VFD_MIN(area.x2, area.y2) >= -1)
		die(VFD_BAD_USAGE,
		    "%s '%.40s' holds no dot: on %s it is %d,%d,%d,%d, and the top left corner must come first",
		    what, text, model->name, area.x1, area.y1, area.x2, area.y2);
	must(vfd_model_check_area(model, area, &failure));
	return area;
}

struct point cell_of(const char *what, const char *text, const struct vfd_model *model, int lines)
{
	struct field fields[2];
	struct point cell;

	fields_of(what, "ROW,COL", text, fields);
	cell.y = single_dot(what, fields[0].text, vfd_lcd_rows(model, lines));
	cell.x = single_dot(what, fields[1].text, model->lcd_columns);
	must(vfd_lcd_check_place(model, lines, cell.y, cell.x, &failure));
	return cell;
}

struct vfd_rect option_place(const struct args *args, int at, int area,
			     const struct vfd_model *model)
{
	struct vfd_rect place = vfd_model_screen(model);

	if (args->option[area]) {
		refuse_options(args, BIT(at), "and --area both give the place: use one");
		return area_of("--area", args->option[area], model);
	}
	if (args->option[at]) {
		const struct point corner = point_of("--at", args->option[at], model);

		place.x1 = corner.x;
		place.y1 = corner.y;
	}
	return place;
}
