/* What the command line of vfd-img asks for. */
#ifndef IMG_CONFIG_H
#define IMG_CONFIG_H

#include "picture/tone.h"

struct img_config {
	const struct vfd_model *model;
	const char *device, *previous;
	char **files; /* a NULL among them is standard input */
	int file_count;
	enum picture_fit fit;
	int align, valign; /* the halves of the spare room that lie to the left, and above */
	int quarter_turns;
	int64_t period;
	struct vfd_rect place;
	bool blanks, loops, packed, uses_strips, bare;
	struct tone tone;
	enum vfd_pen pen;
	struct vfd_packing packing;
	const char *array;
};

#endif
