/* Fillers are bytes that end any command, and do as little as possible once it has ended. */
#ifndef VFD_FILLERS_H
#define VFD_FILLERS_H

#include "proto/scanner.h"
#include "proto/stream.h"

enum {
	/* The end of a hex form and of the longest header, any byte of which may be a slow one. */
	VFD_HEADER_FILLERS = 2 + VFD_HEADER_MAX,
	VFD_MACRO_FILLERS = VFD_MACRO_MAX + 3,
};

uint8_t vfd_filler(const struct vfd_model *model, size_t index);
/* How many would bring that scanner to rest. */
uint32_t vfd_fillers_needed(const struct vfd_scanner *scanner);
/* Enough for an image of the whole screen. */
uint32_t vfd_fillers_for_screen(const struct vfd_model *model);

#endif
