/*
 * Keeps frames to an area and in their orbit, on their way to the output. A frame that must change
 * is followed on a screen, which is cropped and moved, and then drawn afresh. Failures end the
 * tool.
 */
#ifndef STAGE_H
#define STAGE_H

#include "common/output.h"
#include "send/orbit.h"

struct stage {
	struct output *output;
	struct vfd_rect area;
	struct orbit orbit;

	struct vfd_scanner scanner; /* follows the frames */
	bool can_move;              /* the canvas holds all that they have drawn */
	bool has_surely_left;       /* a command that it follows has drawn outside the area */
	bool is_redrawn;            /* the output has had a picture of ours in place of theirs */
	int64_t step;               /* of the orbit, when the place was chosen */
	struct point place;
	bool said_no_room, said_as_it_came, said_cut;
	struct vfd_screen canvas;   /* as the frames mean it */
	struct vfd_screen before;   /* the same, without the frame in hand */
	struct vfd_screen replaced; /* the same, before stage_replace() */
	struct vfd_screen picture;  /* cropped and moved */
	struct vfd_screen drawn;    /* by what we put in the frame's place */
};

/* The stage must start zeroed. */
void stage_begin(struct stage *stage, struct output *output, struct vfd_rect area,
		 struct orbit orbit);
/* As the frames so far have left it. */
const struct vfd_scanner *stage_scanner(struct stage *stage);
/*
 * Shows whole commands, over what is there. It returns false, and sends nothing, if they draw
 * outside the area and cannot be cut to it.
 */
bool stage_draw(struct stage *stage, const uint8_t *bytes, size_t size);
/* The same in place of all that the area holds. They must start and end in hex mode. */
bool stage_replace(struct stage *stage, const uint8_t *bytes, size_t size);
/* Puts a clear of the area. On the glass, it lies elsewhere if the frames are rotated. */
void stage_put_clear(const struct stage *stage, struct vfd_stream *stream, bool on_glass);
/* As output_idle(), and it moves the frame on when that is due. */
int64_t stage_idle(struct stage *stage);

#endif
