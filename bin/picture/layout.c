#include "picture/layout.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "picture/canvas.h"

size_t byte_layout_size(struct byte_layout layout)
{
	return vfd_packing_size(layout.packing, vfd_rect_at(0, 0, layout.width, layout.height));
}

void byte_layout_describe(struct byte_layout layout, char text[LAYOUT_TEXT_MAX])
{
	snprintf(text, LAYOUT_TEXT_MAX, "%dx%d dots: %s bytes by %s, the %s dot in the %s",
		 layout.width, layout.height, layout.packing.vertical ? "vertical" : "horizontal",
		 layout.packing.by_columns ? "columns" : "rows",
		 layout.packing.vertical ? "top" : "left", layout.lsb_first ? "LSB" : "MSB");
}

/* The decimal number there, or 0 if no picture is that large. */
static int side_at(const char *text)
{
	const long side = strtol(text, NULL, 10);

	return side > 0 && side <= PICTURE_SIDE_MAX ? (int)side : 0;
}

/* The first size such as 128x32. A hex number has the width 0, and so is none. */
static void find_size(const char *source, struct byte_layout *layout)
{
	for (const char *x = strchr(source, 'x'); x; x = strchr(x + 1, 'x')) {
		const char *start = x;

		while (start > source && isdigit((unsigned char)start[-1]))
			start--;
		if (side_at(start) && side_at(x + 1)) {
			layout->width = side_at(start);
			layout->height = side_at(x + 1);
			return;
		}
	}
}

bool byte_layout_find(const char *source, struct byte_layout *layout)
{
	char text[LAYOUT_TEXT_MAX];

	*layout = (struct byte_layout){ .width = 0 };
	find_size(source, layout);
	for (int choice = 0; choice < 8; choice++) {
		layout->packing.vertical = choice & 1;
		layout->packing.by_columns = choice & 2;
		layout->lsb_first = choice & 4;
		byte_layout_describe(*layout, text);
		if (strstr(source, text))
			return true;
	}
	return false;
}

void byte_layout_options(struct byte_layout layout, char text[LAYOUT_TEXT_MAX])
{
	if (layout.width)
		snprintf(text, LAYOUT_TEXT_MAX, "--unpack %dx%d", layout.width, layout.height);
	else
		snprintf(text, LAYOUT_TEXT_MAX, "--unpack WxH");
	vfd_append(text, LAYOUT_TEXT_MAX, " --packing %s%s%s",
		   layout.packing.vertical ? "vertical" : "horizontal",
		   layout.packing.by_columns ? " --order columns" : "",
		   layout.lsb_first ? " --lsb-first" : "");
}

/* As in "#define LOGO_WIDTH 16" and "const int logoWidth = 16;". 0 if there is none. */
static int find_constant(const char *source, const char *ending)
{
	for (const char *at = strcasestr(source, ending); at; at = strcasestr(at + 1, ending)) {
		const char *end = at + strlen(ending);
		const int value = side_at(end + strspn(end, " \t=("));

		if (value)
			return value;
	}
	return 0;
}

struct byte_layout byte_layout_guess(const char *source)
{
	struct byte_layout layout = { .width = find_constant(source, "width"),
				      .height = find_constant(source, "height") };

	if (!layout.width || !layout.height) {
		layout.width = 0;
		find_size(source, &layout);
	}
	return layout;
}
