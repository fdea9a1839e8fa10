/* The room that text takes along its lines, and where those must end. */
#ifndef VFD_MEASURE_H
#define VFD_MEASURE_H

#include "text/text.h"

/* Text as the font spells it. */
struct vfd_measured {
	struct vfd_text text;
	struct vfd_extent extent[VFD_TEXT_MAX];
	bool was_tab[VFD_TEXT_MAX]; /* in a table each cell is a line, so that it is shaped alone */
	struct vfd_extent digit, space;
	bool has_tabs, has_open_quote; /* of a table */
};

/* Characters start to end - 1. */
struct vfd_span {
	size_t start, end;
	int width;  /* with the spacing after its last character */
	int needed; /* the width that its dots take, with those of any part that is cut */
	bool cut;
};

void vfd_measure(struct vfd_measured *measured, const struct vfd_style *style,
		 const struct vfd_text *text);
/* The same, with spaces for newlines. */
void vfd_measure_as_one_line(struct vfd_measured *measured, const struct vfd_style *style,
			     const struct vfd_text *text);
/* As many of those characters as fit that width. */
struct vfd_span vfd_span_cut(const struct vfd_measured *measured, size_t start, size_t end,
			     int width);
/* The line, or row of a table, that starts at *next, which moves on to the following one. */
struct vfd_span vfd_next_line(const struct vfd_measured *measured, const struct vfd_style *style,
			      size_t *next);
/* Moves its end before any blanks and empty cells. */
struct vfd_span vfd_span_trim(const struct vfd_measured *measured, struct vfd_span span);

#endif
