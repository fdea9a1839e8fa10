/* The simulator's screen as picture files. Failures end the tool. */
#ifndef GLASS_H
#define GLASS_H

#include "sim/sim.h"

/* Dot for dot, with white lit. */
void glass_write_pbm(const char *path, const struct vfd_bitmap *view, struct vfd_rect area);
/* As the glass looks: blue-green dots of the model's size and pitch. */
void glass_write_png(const char *path, const struct vfd_sim *sim, const struct vfd_bitmap *view,
		     struct vfd_rect area);

#endif
