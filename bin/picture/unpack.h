/* Reads packed bytes, as they are or as text such as a C array. Failures end the tool. */
#ifndef UNPACK_H
#define UNPACK_H

#include "common/input.h"
#include "draw/bitmap.h"
#include "picture/layout.h"

struct unpacker {
	struct byte_layout layout;
	bool expects_frames; /* so a file of several needs no warning */
	void (*take)(void *context, const struct vfd_bitmap *picture);
	void *context;
};

/* Text is read to its end first; bytes give each picture as soon as it is whole. */
void unpack_input(const struct unpacker *unpacker, struct input *input);

#endif
