/* What a cut by brightness loses of a drawing: figures as dark as their ground, and thin lines. */
#ifndef DETAILS_H
#define DETAILS_H

#include "picture/canvas.h"

/* The dots hold such a cut. A picture with no plain ground, as most photographs are, is left. */
void details_restore(const struct canvas *canvas, struct vfd_bitmap *dots);

#endif
