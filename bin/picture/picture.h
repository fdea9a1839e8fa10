/* Reads a picture of any format that we know. */
#ifndef PICTURE_H
#define PICTURE_H

#include "common/input.h"
#include "picture/tone.h"

enum picture_result { PICTURE_READ, PICTURE_END, PICTURE_BAD };

/* The next picture of any kind; an input that has none at all is bad. */
enum picture_result picture_read(struct input *input, bool first, struct canvas *canvas,
				 struct vfd_error *error);

/* A file's name as the shell would take it, for a command that we suggest. It lasts one call. */
const char *picture_file_word(const struct input *input);

#endif
