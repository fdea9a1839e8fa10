/* Takes out of a macro the commands that change nothing. */
#ifndef VFD_SHRINK_H
#define VFD_SHRINK_H

#include "proto/model.h"

/* The body holds whole commands, with hex forms undone. Returns its new size. */
size_t vfd_shrink_body(const struct vfd_model *model, bool runs_at_power_up, uint8_t *body,
		       size_t size);

#endif
