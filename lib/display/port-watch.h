/* Following a module's port, with the lock free between readings so that others can draw. */
#ifndef VFD_PORT_WATCH_H
#define VFD_PORT_WATCH_H

#include "display/display.h"

#define VFD_POLL_INTERVAL (20 * VFD_MS)
/* In place of an interval: never ask, and take only what a K610 sends by itself. */
#define VFD_NEVER_POLL INT64_C(-1)

/* From here on a module that does not answer, as in a power cut, gets a warning and no error. */
void vfd_display_outlast_silence(struct vfd_display *display);

/* Each returns a byte, VFD_NO_REPLY at the deadline or once told to stop, or VFD_LINK_BROKE. */

/* The levels of the lines, changed or not. */
int vfd_display_next_reading(struct vfd_display *display, int64_t interval, int64_t deadline,
			     struct vfd_error *error);
/* The code of a key that has just gone down. On a 7806 that is the bit of a line that went low. */
int vfd_display_next_key(struct vfd_display *display, int64_t interval, int64_t deadline,
			 struct vfd_error *error);

#endif
