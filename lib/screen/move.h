/* Cropping a screen, and moving its picture about within the dots that it knows. */
#ifndef VFD_MOVE_H
#define VFD_MOVE_H

#include "screen/screen.h"

/*
 * Forgets all outside the area. A character that the edge cuts becomes dots, in our own glyph.
 * Returns whether anything was lost that may be lit.
 */
bool vfd_screen_crop(struct vfd_screen *screen, const struct vfd_model *model,
		     struct vfd_rect area);
/* The moves, of up to reach dots each way, that keep the picture whole. 0,0 is always one. */
struct vfd_rect vfd_screen_room(const struct vfd_screen *screen, int reach);
/* By one of those. What it leaves behind is dark. */
void vfd_screen_move(struct vfd_screen *screen, int across, int down);

#endif
