/* A screen as text. */
#ifndef PREVIEW_H
#define PREVIEW_H

#include "draw/bitmap.h"

struct preview {
	const char *caption;
	bool ascii;        /* # and . with no frame, a character a dot */
	int lines_printed; /* by the last print, which the next one replaces on a terminal */
};

void preview_print(struct preview *preview, const struct vfd_bitmap *dots, struct vfd_rect area);

#endif
