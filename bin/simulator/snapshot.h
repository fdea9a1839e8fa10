/* The simulator's screen as picture files. Failures end the tool. */
#ifndef SNAPSHOT_H
#define SNAPSHOT_H

#include "sim/sim.h"

/* Dot for dot, with white lit. */
void snapshot_write_pbm(const char *path, const struct vfd_bitmap *view, struct vfd_rect area);
/* As the glass looks: blue-green dots of the model's size and pitch. */
void snapshot_write_png(const char *path, const struct vfd_sim *sim, const struct vfd_bitmap *view,
			struct vfd_rect area);

#endif
