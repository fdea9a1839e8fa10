/* What both families can do, but each by commands of its own. */
#ifndef VFD_CONTROL_H
#define VFD_CONTROL_H

#include "proto/stream.h"

enum vfd_cursor { VFD_CURSOR_OFF, VFD_CURSOR_ON, VFD_CURSOR_FLASH };

void vfd_put_clear(struct vfd_stream *stream);
/* To the power-up defaults. */
void vfd_put_reset(struct vfd_stream *stream);
void vfd_put_power(struct vfd_stream *stream, bool on);
/* The nearest step; only 0 is dark. */
void vfd_put_brightness(struct vfd_stream *stream, int percent);
void vfd_put_cursor_style(struct vfd_stream *stream, enum vfd_cursor style);
void vfd_put_dot(struct vfd_stream *stream, int x, int y, bool lit);

#endif
