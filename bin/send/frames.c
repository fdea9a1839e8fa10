#include "send/frames.h"

#include <string.h>

#include "common/input.h"
#include "draw/dot-set.h"
#include "link/clock.h"
#include "screen/look-ahead.h"

#define HINT_AFTER (500 * VFD_MS)

size_t frames_finish(struct frames *frames, const uint8_t *bytes, size_t size)
{
	if (size)
		stage_draw(frames->stage, bytes, size);
	frames->waiting_since = 0;
	frames->burst_start = 0;
	return size;
}

/*
 * A scroller is never silent for long, and never clears. Nor does a frame that began with a clear
 * wait for ever, but it gets longer, since showing half of it would blink.
 */
static int64_t deadline_of(const struct frames *frames, const uint8_t *bytes, size_t size)
{
	const bool clears = vfd_clears_screen(stage_scanner(frames->stage), bytes, size);

	return frames->waiting_since +
	       (clears ? VFD_MAX(10 * frames->settle, VFD_SECOND) : frames->settle);
}

/* Returns 0 if no frame ends in those bytes. */
static size_t frame_end(const struct frames *frames, const uint8_t *bytes, size_t size, bool skips)
{
	const struct vfd_scanner *scanner = stage_scanner(frames->stage);

	if (skips)
		return vfd_last_frame_end(scanner, bytes, size);
	return vfd_first_frame_end(scanner, bytes, size);
}

/* Whether a frame must be shown though more of it may come. */
static bool is_overdue(const struct frames *frames, const uint8_t *bytes, size_t size, bool skips)
{
	if (size >= INPUT_BUFFER / 2)
		return true;
	return frames->follows && skips && vfd_clock_now() >= deadline_of(frames, bytes, size);
}

size_t frames_take(struct frames *frames, const uint8_t *bytes, size_t size, bool skips)
{
	size_t shown = 0;

	vfd_differ_peek(output_differ(frames->stage->output), bytes, size);
	while (!stop_signal) {
		const size_t end = frame_end(frames, bytes + shown, size - shown, skips);

		if (!end)
			break;
		shown += frames_finish(frames, bytes + shown, end);
	}
	if (shown < size && !frames->waiting_since)
		frames->waiting_since = vfd_clock_now();
	if (!stop_signal && is_overdue(frames, bytes + shown, size - shown, skips))
		shown += frames_finish(frames, bytes + shown, size - shown);
	return shown;
}

static void sketch_burst(struct frames *frames, const uint8_t *bytes, size_t size)
{
	struct vfd_scanner scanner = *stage_scanner(frames->stage);

	vfd_screen_init(&frames->sketch, scanner.model);
	for (size_t i = 0; i < size; i++) {
		const struct vfd_step step = vfd_scanner_push(&scanner, bytes[i]);

		if (i == frames->burst_start)
			vfd_bitmap_empty(&frames->sketch.written);
		vfd_screen_apply(&frames->sketch, &scanner, step);
	}
	frames->burst_start = size;
}

static bool are_same_dots(const struct vfd_bitmap *a, const struct vfd_bitmap *b)
{
	return memcmp(a->column, b->column, sizeof(a->column)) == 0;
}

/* A loop writes the same dots again after a pause, and a slow command goes on to others. */
static bool ends_turn_of_loop(struct frames *frames, const uint8_t *bytes, size_t size)
{
	const struct vfd_bitmap *dots = &frames->sketch.written;

	sketch_burst(frames, bytes, size);
	if (vfd_bitmap_is_empty(dots))
		return false;
	if (are_same_dots(dots, &frames->first_burst) || are_same_dots(dots, &frames->last_burst))
		return true;
	if (vfd_bitmap_is_empty(&frames->first_burst))
		frames->first_burst = *dots;
	frames->last_burst = *dots;
	return false;
}

/* Until the bytes that wait count as a frame, or as a burst. */
static int64_t time_left(const struct frames *frames, const uint8_t *bytes, size_t size,
			 int64_t silence)
{
	if (!frames->follows)
		return HINT_AFTER - silence;

	const int64_t until_deadline = deadline_of(frames, bytes, size) - vfd_clock_now();

	return VFD_MIN(frames->settle - silence, until_deadline);
}

size_t frames_await(struct frames *frames, const uint8_t *bytes, size_t size, int64_t silence,
		    int64_t *patience)
{
	if (size == frames->burst_start || frames->hinted)
		return 0;

	const int64_t left = time_left(frames, bytes, size, silence);

	if (left > 0) {
		*patience = VFD_MIN(*patience, left);
		return 0;
	}
	if (frames->follows)
		return frames_finish(frames, bytes, size);
	if (!ends_turn_of_loop(frames, bytes, size))
		return 0;
	warn("a loop seems to write to the pipe, and its last frame is not shown yet: add --follow");
	frames->hinted = true;
	return 0;
}
