/* What the writers of random frames meant by them. Only the simulator is asked. */
#ifndef MEANT_H
#define MEANT_H

#include "frames.h"

enum { WRITER_COUNT = 4, ENDED = WRITER_COUNT };

struct meant {
	struct vfd_sim ideal; /* it gets each frame as it was written, and has no trouble */
	/* The dots that each writer was the last to draw, and then those of all that have ended. */
	struct vfd_bitmap dots[WRITER_COUNT + 1];
	/* The rest is for the limits that vfd-internals(7) states. */
	struct vfd_bitmap characters; /* the cells of all that came since the last clear */
	struct vfd_bitmap cut;        /* those that another writer has partly covered */
	struct vfd_bitmap glyph_cells;
	bool saw_opaque;
	int macro_writer; /* who last ran the macro */
};

void meant_begin(struct meant *meant, const struct vfd_sim *module);
/* Returns the dots that the frame decides. They are that writer's from now on. */
struct vfd_bitmap meant_take_frame(struct meant *meant, int writer, const struct frame *frame);
/* Those of a writer's dots that must be right once the glass has healed. */
struct vfd_bitmap meant_promised(const struct meant *meant, int writer);
/* Nothing is promised of that writer's dots any more. */
void meant_forget(struct meant *meant, int writer);
/* Finds one of those dots that the glass shows wrongly. */
bool meant_find_wrong(const struct meant *meant, const struct vfd_bitmap *dots,
		      const struct vfd_bitmap *glass, int *x, int *y);

#endif
