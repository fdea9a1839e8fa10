/* Where a tool's stream goes: a device, standard output, or a picture on the user's terminal. */
#ifndef OUTPUT_H
#define OUTPUT_H

#include "common/preview.h"
#include "common/tool.h"
#include "display/display.h"
#include "proto/stream.h"

struct output {
	struct vfd_stream stream;    /* to draw into */
	struct vfd_device device;    /* of kind VFD_LINK_NONE if the stream goes to none */
	struct vfd_display *display; /* NULL until it is opened */
	struct vfd_sim *sim;         /* what the user's own terminal is shown, or NULL */
	struct preview preview;
	bool preview_due;
	struct vfd_feed *feed;   /* NULL until it is needed */
	struct vfd_glass *glass; /* stands in for the record where there is no device; likewise */
	int64_t expiry_time;     /* of that glass, or 0 if nobody watches it */
	bool is_feed;            /* live input is being passed on, and gives way to other writers */
};

/* Reads the device spec, which may be NULL, but opens nothing. */
void output_begin(struct output *output, const struct vfd_model *model, const char *spec);
/*
 * Leaves the module at rest and as streams expect it. It is called at any exit, unless the tool has
 * since set an exit handler of its own.
 */
void output_close(struct output *output);
/* Warns, so that a live preview does not hide it. */
void output_warn(struct output *output, const char *message);
/* For a tool that is pointless without -d. */
void output_require_device(const char *spec);
/*
 * The device for a run that asks the module something. A preview could not answer, so on the user's
 * terminal VFD_DEVICE stands in for a missing spec, or the tool ends.
 */
const char *device_for_question(const char *spec);
/* Opens the device if need be. NULL if there is none. */
struct vfd_display *output_display(struct output *output);
/* For a feed. It waits for a slow writer however long that takes, and refreshes a pipe. */
void output_keep_running(struct output *output);
/* Whether someone sees the stream as it is written, so that it is worth pacing. */
bool output_is_watched(const struct output *output);

/* Checks what the stream holds against the link, and sends it. */
void output_flush(struct output *output);
/* Sends whole commands that the caller has checked. */
void output_write(struct output *output, const uint8_t *bytes, size_t size);
/* The same, but only what differs from the screen. With no bytes, it only refreshes. */
void output_write_difference(struct output *output, const uint8_t *bytes, size_t size);
struct vfd_differ *output_differ(struct output *output);

static inline bool output_has_device(const struct output *output)
{
	return output->device.kind != VFD_LINK_NONE;
}

/*
 * For feeds, in place of output_flush(). The stream holds a whole frame, of which only the changes
 * go out. From then on the feed's area is refreshed, also while it waits.
 */
void output_flush_frame(struct output *output);
/* Yields, and refreshes if that is due. Returns how long it may be until the next call. */
int64_t output_idle(struct output *output);
/* Fails, into failure, unless replies can come back and be printed. */
bool output_can_read(const struct output *output);
/* Flushes, and waits for replies. */
void output_read(struct output *output, uint8_t *replies, size_t count);
/* On one line, in hex. */
void print_replies(const uint8_t *replies, size_t count);

/* Between the commands of a feed: lets other writers in, if it is their turn or Ctrl-Z waits. */
void output_share(struct output *output);
/* Whether the reader of a pipe has yet to take what was written. */
bool output_is_backed_up(const struct output *output);
/* Waits until it has, so that a pipe holds a feed back as a device does. */
void output_await_reader(const struct output *output);
/* Lets other writers in. */
void output_yield(struct output *output);
/* An input's on_wait, whose context is the output: output_idle(). */
int64_t output_await_input(void *context, int64_t silence);
/* Flushes, waits until the module is ready for more, and returns the exit status. */
int output_finish(struct output *output, enum vfd_status status);

#endif
