/*
 * A frame that drew what a screen cannot express, such as LCD text beside graphics. Its feed keeps
 * it, so as to play that part again.
 */
#ifndef VFD_KEPT_FRAME_H
#define VFD_KEPT_FRAME_H

#include "draw/dot-set.h"
#include "screen/screen.h"

struct vfd_kept_frame {
	struct vfd_bitmap dots; /* that only it can draw again, and that nobody has covered since */
	bool plays_whole;       /* it has a command of which we cannot tell where it draws */
	struct vfd_scanner scanner;
	struct vfd_screen before;
	size_t size;
	uint8_t bytes[];
};

enum { VFD_MOST_KEPT_FRAMES = 16 };

struct vfd_kept_frames {
	struct vfd_kept_frame *frame[VFD_MOST_KEPT_FRAMES]; /* the oldest first */
	int count;
};

/* Takes the frame over. If there are too many, the oldest goes. */
void vfd_kept_frames_add(struct vfd_kept_frames *frames, struct vfd_kept_frame *frame);
/* Those dots have been drawn over. A frame with none left is freed. */
void vfd_kept_frames_cover(struct vfd_kept_frames *frames, const struct vfd_bitmap *dots);
void vfd_kept_frames_release(struct vfd_kept_frames *frames);

/*
 * Has the screen follow whole commands, forgetting no more than the cell for LCD text. lines is the
 * LCD's after them. Returns their last frame, which the caller frees, if that can be played again
 * and needs to be; else NULL.
 */
struct vfd_kept_frame *vfd_follow_frame(struct vfd_screen *screen, struct vfd_scanner *scanner,
					int lines, const uint8_t *bytes, size_t size);
/*
 * Puts the commands that draw the frames' dots again, and has have follow them. Other dots that
 * they touch end as the memory has them. A character that would cover a foreign dot is left out.
 */
void vfd_replay_frames(struct vfd_stream *stream, struct vfd_screen *have,
		       const struct vfd_kept_frames *frames, const struct vfd_screen *memory,
		       const struct vfd_bitmap *foreign);

#endif
