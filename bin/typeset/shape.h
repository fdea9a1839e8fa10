/* Characters into glyphs in the order in which they are seen, by FriBidi and HarfBuzz. */
#ifndef SHAPE_H
#define SHAPE_H

#include "text/face.h"
#include "typeset/font-file.h"

/* Some scripts make several glyphs of a character. */
enum { SHAPED_MAX = 4 * VFD_TEXT_MAX };

struct shaped_glyph {
	struct font_file *file; /* NULL for our own font, whose advance is the caller's to add */
	uint32_t number;        /* of the glyph; in our own font, the character */
	size_t cluster;         /* where in the text the characters that it shows start */
	int dx, dy;             /* from the cursor, to the right and upwards */
	int advance;
};

struct shaped_line {
	bool right_to_left;
	size_t count;
	struct shaped_glyph glyph[SHAPED_MAX]; /* from left to right */
};

struct shaper;

/* The files are a fallback chain, and have their sizes set. Failures end the tool. */
struct shaper *shaper_new(struct font_file *const *files, int count);
/* The result lasts until the next call. */
const struct shaped_line *shaper_shape(struct shaper *shaper, struct vfd_line line);

#endif
