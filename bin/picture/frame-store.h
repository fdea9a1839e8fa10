/* Frames that wait to be shown. Failures end the tool. */
#ifndef FRAME_STORE_H
#define FRAME_STORE_H

#include "common/tool.h"
#include "draw/bitmap.h"

/* Frames in order: the first in memory, the rest in a temporary file. Starts zeroed. */
enum { FRAMES_IN_MEMORY = 256 };

struct frame_store {
	size_t count;
	FILE *rest;
	struct vfd_bitmap frame[FRAMES_IN_MEMORY];
};

void frame_store_add(struct frame_store *store, const struct vfd_bitmap *frame);
void frame_store_get(const struct frame_store *store, size_t index, struct vfd_bitmap *frame);

#endif
