/* A screen as text. */
#ifndef SCREEN_H
#define SCREEN_H

#include "draw/bitmap.h"

struct screen {
	const char *caption;
	bool ascii;        /* # and . with no frame, a character a dot */
	int lines_printed; /* by the last print, which the next one replaces on a terminal */
};

void screen_print(struct screen *screen, const struct vfd_bitmap *dots, struct vfd_rect area);

#endif
