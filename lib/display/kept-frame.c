/* Following a frame, and keeping it. replay.c plays it again. */
#include "display/kept-frame.h"

#include <stdlib.h>
#include <string.h>

#include "display/frame-walk.h"
#include "screen/look-ahead.h"

void vfd_kept_frames_cover(struct vfd_kept_frames *frames, const struct vfd_bitmap *dots)
{
	int count = 0;

	for (int i = 0; i < frames->count; i++) {
		struct vfd_kept_frame *frame = frames->frame[i];

		vfd_bitmap_remove(&frame->dots, dots);
		if (vfd_bitmap_is_empty(&frame->dots)) {
			free(frame);
			continue;
		}
		frames->frame[count] = frame;
		count++;
	}
	frames->count = count;
}

void vfd_kept_frames_add(struct vfd_kept_frames *frames, struct vfd_kept_frame *frame)
{
	if (frames->count == VFD_MOST_KEPT_FRAMES) {
		const struct vfd_bitmap oldest = frames->frame[0]->dots;

		vfd_kept_frames_cover(frames, &oldest);
	}
	frames->frame[frames->count] = frame;
	frames->count++;
}

void vfd_kept_frames_release(struct vfd_kept_frames *frames)
{
	for (int i = 0; i < frames->count; i++)
		free(frames->frame[i]);
	frames->count = 0;
}

struct parts {
	bool cell, anywhere, unknown;
};

static struct parts follow(struct vfd_screen *screen, struct vfd_scanner *scanner,
			   const uint8_t *bytes, size_t size)
{
	struct parts parts = { .cell = false };

	for (size_t i = 0; i < size; i++) {
		const struct vfd_step step = vfd_scanner_push(scanner, bytes[i]);

		if (vfd_step_completes(step)) {
			const enum vfd_frame_part part =
				vfd_frame_part(screen, scanner, step.value);

			parts.cell |= part == VFD_PART_CELL;
			parts.anywhere |= part == VFD_PART_ANYWHERE;
			parts.unknown |= part == VFD_PART_UNKNOWN;
		}
		vfd_frame_apply(screen, scanner, step);
	}
	return parts;
}

/* The frame counts as written for the lines that it ends with. */
static void prepare_lcd(struct vfd_screen *screen, int lines)
{
	const int before = screen->settings.lcd_lines;

	if (before != VFD_UNSET && before != lines)
		vfd_screen_forget_area(screen, vfd_screen_area(screen));
	screen->settings.lcd_lines = lines;
	vfd_lcd_cover(&screen->lcd);
}

static bool can_replay(const struct vfd_kept_frame *frame, struct parts parts)
{
	if (parts.unknown)
		return false;
	/* Only after a clear is it sure to give the same result twice. */
	if (parts.anywhere)
		return vfd_clears_screen(&frame->scanner, frame->bytes, frame->size);
	return parts.cell;
}

struct vfd_kept_frame *vfd_follow_frame(struct vfd_screen *screen, struct vfd_scanner *scanner,
					int lines, const uint8_t *bytes, size_t size)
{
	const size_t earlier = vfd_last_frame_end(scanner, bytes, size);
	struct vfd_kept_frame *frame = malloc(sizeof(*frame) + size - earlier);

	prepare_lcd(screen, lines);
	if (!frame) {
		follow(screen, scanner, bytes, size);
		return NULL;
	}
	follow(screen, scanner, bytes, earlier);
	vfd_bitmap_empty(&screen->written);
	vfd_screen_copy(&frame->before, screen);
	frame->scanner = *scanner;
	frame->size = size - earlier;
	memcpy(frame->bytes, bytes + earlier, frame->size);

	const struct parts parts = follow(screen, scanner, frame->bytes, frame->size);

	frame->plays_whole = parts.anywhere;
	frame->dots = screen->written;
	vfd_bitmap_add(&frame->dots, &frame->before.known);
	vfd_bitmap_remove(&frame->dots, &screen->known);
	if (can_replay(frame, parts) && !vfd_bitmap_is_empty(&frame->dots))
		return frame;
	free(frame);
	return NULL;
}
