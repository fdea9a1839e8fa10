#include "send/frames.h"

#include "common/input.h"
#include "link/clock.h"
#include "screen/look-ahead.h"

#define HINT_AFTER (500 * VFD_MS)

size_t frames_finish(struct frames *frames, const uint8_t *bytes, size_t size)
{
	if (size)
		stage_draw(frames->stage, bytes, size);
	frames->waiting_since = 0;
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

size_t frames_take(struct frames *frames, const uint8_t *bytes, size_t size, bool skips)
{
	struct vfd_differ *differ = output_differ(frames->stage->output);
	size_t shown = 0;

	vfd_differ_peek(differ, bytes, size);
	for (size_t end;
	     !stop_signal && (end = (skips ? vfd_last_frame_end : vfd_first_frame_end)(
				      stage_scanner(frames->stage), bytes + shown, size - shown));)
		shown += frames_finish(frames, bytes + shown, end);
	if (shown < size && !frames->waiting_since)
		frames->waiting_since = vfd_clock_now();
	if (!stop_signal && (size - shown >= INPUT_BUFFER / 2 ||
			     (frames->follows && skips &&
			      vfd_clock_now() >= deadline_of(frames, bytes + shown, size - shown))))
		shown += frames_finish(frames, bytes + shown, size - shown);
	return shown;
}

size_t frames_await(struct frames *frames, const uint8_t *bytes, size_t size, int64_t silence,
		    int64_t *patience)
{
	if (!size || frames->hinted)
		return 0;

	const int64_t left = frames->follows
				     ? VFD_MIN(frames->settle - silence,
					       deadline_of(frames, bytes, size) - vfd_clock_now())
				     : HINT_AFTER - silence;

	if (left > 0) {
		*patience = VFD_MIN(*patience, left);
		return 0;
	}
	if (frames->follows)
		return frames_finish(frames, bytes, size);
	warn("the pipe is still open, so this frame is not shown yet; if a loop writes to it, add --follow");
	frames->hinted = true;
	return 0;
}
