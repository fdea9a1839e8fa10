/* Fonts from elsewhere. They shape a line as a whole, so they are not asked glyph by glyph. */
#ifndef VFD_FACE_H
#define VFD_FACE_H

#include "text/unicode.h"

/* The room that a character takes along its line. */
struct vfd_extent {
	int16_t advance; /* to the next character, with the spacing */
	int16_t reach;   /* to the end of its own dots; 0 if no line may break before it */
};

/* Characters start to end - 1 of a text, with no newline among them. */
struct vfd_line {
	const struct vfd_text *text;
	size_t start, end;
};

/* Columns to draw a line into, with the top of the line in row 0. What misses them is dropped. */
struct vfd_strip {
	uint64_t *column;
	int width;
	int origin; /* the column at which the line starts */
	/* Results */
	int left, right;    /* the columns of its dots, which may lie outside; right is one past */
	bool right_to_left; /* it is read from its right end */
	char32_t lacking;   /* the first character that no font has, or 0 */
};

struct vfd_face {
	int height;
	bool (*has)(struct vfd_face *face, char32_t character);
	/* Fills in the extents of the line's characters, at their places in the text. */
	void (*measure)(struct vfd_face *face, struct vfd_line line, struct vfd_extent *extents);
	/* A tab is as wide as its extent says. */
	void (*draw)(struct vfd_face *face, struct vfd_line line, const struct vfd_extent *extents,
		     struct vfd_strip *strip);
};

/* Draws a glyph with the cursor x columns past the origin, and its row 0 in that row. */
void vfd_strip_draw(struct vfd_strip *strip, const struct vfd_glyph *glyph, int x, int row);

#endif
