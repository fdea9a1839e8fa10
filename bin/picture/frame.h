/* A picture's dots at their place on the screen, and the commands that draw them. */
#ifndef FRAME_H
#define FRAME_H

#include "picture/config.h"
#include "proto/stream.h"

struct frame {
	struct vfd_bitmap screen; /* blank but for the picture */
	struct vfd_rect area;     /* the dots to write */
};

void frame_place(struct frame *frame, const struct img_config *config,
		 const struct vfd_bitmap *picture);
/*
 * The cheapest commands, or those of the packing that was asked for. Previous is what the glass
 * shows, or NULL.
 */
void frame_put(struct vfd_stream *stream, const struct img_config *config,
	       const struct frame *frame, const struct frame *previous);
/* How many bytes at the start of what frame_put() has put clear or fill the whole area, or 0. */
size_t frame_ground_size(const struct vfd_stream *stream, const struct frame *frame);
/* Every dot, for a differ alone: that finds the cheap commands, and those that all firmware has. */
void frame_put_whole(struct vfd_stream *stream, const struct frame *frame);

#endif
