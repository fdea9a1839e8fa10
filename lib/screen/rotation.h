/* Screens for a module that is upside down. It cannot turn its own glyphs, so ours are drawn. */
#ifndef VFD_ROTATION_H
#define VFD_ROTATION_H

#include "screen/screen.h"

/* By 180 degrees. The dots of ROM characters become unknown. */
void vfd_screen_turn_over(struct vfd_screen *screen);
/* Has text drawn in our glyphs. Any guess at unknown modes will do, and power-up's is the best. */
void vfd_screen_use_own_glyphs(struct vfd_screen *screen, const struct vfd_model *model);

#endif
