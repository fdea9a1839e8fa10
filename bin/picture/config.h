/* What the command line of vfd-img asks for. */
#ifndef IMG_CONFIG_H
#define IMG_CONFIG_H

#include "picture/layout.h"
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
	bool blanks, loops;
	struct tone tone;
	enum vfd_pen pen;

	struct byte_layout layout; /* with a size only if the input is packed */
	bool packed, uses_strips;  /* commands have that packing, and are a K610's 18H */
	bool bare;                 /* packed bytes are written, and no commands */
	bool keeps_size;           /* of those, whatever the screen's is */
	bool was_told_to_fit;
	const char *array;
};

#endif
