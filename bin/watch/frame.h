/* Whether what a command wrote will do as a frame. */
#ifndef WATCH_FRAME_H
#define WATCH_FRAME_H

#include "link/device.h"
#include "proto/stream.h"

/* Puts the bytes, safe from the frames around them. Or it fails with the cause, and puts none. */
bool frame_put_checked(struct vfd_stream *frame, const struct vfd_device *device,
		       const uint8_t *bytes, size_t size, struct vfd_error *error);

#endif
