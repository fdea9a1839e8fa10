/* The readers of each format. Each takes one picture from the input onto the canvas. */
#ifndef READERS_H
#define READERS_H

#include "common/input.h"
#include "picture/canvas.h"

bool picture_read_png(struct input *input, struct canvas *canvas, struct vfd_error *error);
bool picture_read_pnm(struct input *input, struct canvas *canvas, struct vfd_error *error);

bool picture_read_xbm(struct input *input, struct canvas *canvas, struct vfd_error *error);

#endif
