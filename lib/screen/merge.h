/* One screen from the dots of two. */
#ifndef VFD_MERGE_H
#define VFD_MERGE_H

#include "draw/dot-set.h"
#include "screen/screen.h"

/*
 * Makes merged a copy of under, with the chosen dots as over has them. A character that is left
 * with an unknown dot in its cell could not be written, and is forgotten.
 */
void vfd_screen_merge(struct vfd_screen *merged, const struct vfd_screen *under,
		      const struct vfd_screen *over, const struct vfd_bitmap *chosen);
/* Adds the cells of the characters that those dots touch, as far as allowed. */
void vfd_screen_complete_cells(const struct vfd_screen *screen, struct vfd_bitmap *dots,
			       const struct vfd_bitmap *allowed);

#endif
