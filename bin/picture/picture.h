/* Reads a picture of any format that we know. */
#ifndef PICTURE_H
#define PICTURE_H

#include "common/input.h"
#include "picture/tone.h"

enum picture_result { PICTURE_READ, PICTURE_END, PICTURE_BAD };

/* The next picture of any kind; an input that has none at all is bad. */
enum picture_result picture_read(struct input *input, bool first, struct canvas *canvas,
				 struct vfd_error *error);

/* Puts plain dots on the canvas, to be fitted like any picture. */
bool picture_of_dots(const struct vfd_bitmap *dots, struct canvas *canvas, struct vfd_error *error);

#endif
