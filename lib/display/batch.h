/* Writing within a turn: bytes go in batches, each noted in the record before it goes. */
#ifndef VFD_BATCH_H
#define VFD_BATCH_H

#include "display/state.h"

/* A batch goes on past its size to the end of a header, which a kill then seldom cuts. */
enum { VFD_BATCH_SIZE = 64 };

/* Leaves word in the record that the glass is about to change. */
void vfd_batch_begin_writing(struct vfd_display *display);
bool vfd_batch_is_between_commands(const struct vfd_display *display);
/*
 * Sends the start of those bytes: up to the first end of a command from size_at_rest on, or less.
 * *taken is how many the record now holds, also after a failure.
 */
bool vfd_batch_send(struct vfd_display *display, const uint8_t *bytes, size_t size,
		    size_t size_at_rest, size_t *taken, struct vfd_error *error);
/* Commits the stream, and sends it all. */
bool vfd_batch_send_stream(struct vfd_display *display, struct vfd_stream *stream,
			   struct vfd_error *error);
/* Sends vfd_filler() from first up to end, past the scanner, to a module that is in some command.
 */
bool vfd_batch_send_fillers(struct vfd_display *display, size_t first, size_t end, uint32_t busy_us,
			    struct vfd_error *error);

#endif
