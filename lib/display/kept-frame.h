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

/*
 * Has the screen follow whole commands, forgetting no more than the cell for LCD text. lines is the
 * LCD's after them. Returns their last frame, which the caller frees, if that can be played again
 * and needs to be; else NULL.
 */
struct vfd_kept_frame *vfd_follow_frame(struct vfd_screen *screen, struct vfd_scanner *scanner,
					int lines, const uint8_t *bytes, size_t size);
/*
 * Puts the commands that draw the frame's dots again, and has have follow them. Its known dots end
 * as they were. It puts nothing if that would cover any of the foreign dots.
 */
void vfd_replay_frame(struct vfd_stream *stream, struct vfd_screen *have,
		      const struct vfd_kept_frame *frame, const struct vfd_bitmap *foreign);

#endif
