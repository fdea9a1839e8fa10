/* vfd-send --diff: decides when a frame is whole, and shows it. Failures end the tool. */
#ifndef FRAMES_H
#define FRAMES_H

#include "send/stage.h"

/* Starts zeroed but for the first three. */
struct frames {
	struct stage *stage;
	bool follows;
	int64_t settle;

	int64_t waiting_since; /* of the oldest bytes that are not shown yet, or 0 */
	bool hinted;

	/* For the hint. A burst is what comes between two long pauses. */
	size_t burst_start;                        /* among the bytes that wait */
	struct vfd_bitmap first_burst, last_burst; /* the dots that they wrote */
	struct vfd_screen sketch;
};

/* Each is given the whole commands that wait, and returns how many bytes of them it has shown. */

/* After a read. Where skips is set, only the newest of several frames is shown. */
size_t frames_take(struct frames *frames, const uint8_t *bytes, size_t size, bool skips);
/* While a pipe is silent. It lowers *patience to when it wants to be called again. */
size_t frames_await(struct frames *frames, const uint8_t *bytes, size_t size, int64_t silence,
		    int64_t *patience);
/* At the end of a file. */
size_t frames_finish(struct frames *frames, const uint8_t *bytes, size_t size);

#endif
