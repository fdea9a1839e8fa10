/* Where a tool's stream goes: a device, standard output, or a picture on the user's terminal. */
#ifndef OUTPUT_H
#define OUTPUT_H

#include "common/tool.h"
#include "link/link.h"
#include "proto/stream.h"

/* Reads the device spec, which may be NULL, but opens nothing. Returns the stream to draw into. */
struct vfd_stream *output_begin(const struct vfd_model *model, const char *spec);
/* For a tool that is pointless without -d. */
void output_require_device(const char *spec);
/* Of kind VFD_LINK_NONE if the stream does not go to a device. */
const struct vfd_device *output_device(void);
/* Opens the device if need be. NULL if there is none. */
struct vfd_link *output_link(void);
/* Whether someone sees the stream as it is written, so that it is worth pacing. */
bool output_is_watched(void);

/* Checks what the stream holds against the link, and sends it. */
void output_flush(void);
/* Sends whole commands that the caller has checked. */
void output_write(const uint8_t *bytes, size_t size);
/* Fails, into failure, unless replies can come back and be printed. */
bool output_can_read(void);
/* Flushes, and waits for replies. */
void output_read(uint8_t *replies, size_t count);
/* On one line, in hex. */
void print_replies(const uint8_t *replies, size_t count);
/* Before any wait: from here on another writer may come between, so the module's modes are lost. */
void output_pause(void);
/* Lets other writers in. */
void output_yield(void);
/* Flushes, waits until the module is ready for more, and returns the exit status. */
int output_finish(enum vfd_status status);

#endif
