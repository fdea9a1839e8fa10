/*
 * Turns a stream into one that leaves the same glass, but sends only what changes. Drawing is held
 * back in a screen until the end, or until a command comes that the screen cannot express. Then the
 * glass is brought up to date, and that command goes as it came.
 */
#ifndef VFD_DIFFER_H
#define VFD_DIFFER_H

#include "screen/screen.h"

/* How things stood before the input in hand, in case it is cheaper as it came. */
struct vfd_diff_start {
	size_t offset; /* in the output */
	struct vfd_scanner scanner;
	struct vfd_modes modes; /* that the input counts on */
	struct vfd_screen have;
};

struct vfd_differ {
	bool rotates;   /* by 180 degrees; the caller's to set */
	bool refreshes; /* stale dots of its own are written again; likewise */
	/* A checksum counts every byte, so from a request on, all goes as it came. */
	bool saw_checksum, sends_as_given;
	bool saw_pens, begun;
	/* What the glass should show before the input, if not what it does; the caller's to set. */
	const struct vfd_screen *wanted_before;
	struct vfd_scanner scanner; /* follows the input */
	struct vfd_modes modes;     /* as the input has left them, once it has begun */
	struct vfd_bitmap own;      /* every dot that the input has set */
	struct vfd_bitmap drawn;    /* those that it has written in the last call, with any pen */
	/* Room to work in, which would be too much for a thread's stack. */
	struct vfd_screen want, turned;
	struct vfd_diff_start start;
};

void vfd_differ_init(struct vfd_differ *differ, const struct vfd_model *model);
/* After a request for a checksum: sends differences again, of input that starts in hex mode. */
void vfd_differ_resume(struct vfd_differ *differ);
/* Shows it bytes that are yet to be diffed, so that a checksum can count those before it. */
void vfd_differ_peek(struct vfd_differ *differ, const uint8_t *bytes, size_t size);
/*
 * Takes whole commands, of which only the last frame is shown. The screen is what the module shows,
 * and becomes what it will once the stream is sent. On failure the screen is unknown.
 */
bool vfd_diff(struct vfd_differ *differ, struct vfd_screen *screen, const uint8_t *bytes,
	      size_t size, struct vfd_stream *stream, struct vfd_error *error);

#endif
