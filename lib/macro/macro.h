/* K610 macro bodies: read from streams, checked, and made to fit the EEPROM. */
#ifndef VFD_MACRO_H
#define VFD_MACRO_H

#include "proto/stream.h"

/* A body may start out larger than the EEPROM, and shrink to fit. */
enum { VFD_MACRO_DRAFT = 16384 };

/* As the module stores it: with hex forms undone. A slot of size 0 is free. */
struct vfd_macro {
	size_t size;
	uint8_t body[VFD_MACRO_DRAFT];
};

/* Starts zeroed but for the model. */
struct vfd_macro_set {
	const struct vfd_model *model;
	struct vfd_macro slot[VFD_MACRO_SLOTS];
	unsigned called;  /* a bit for each slot that a body runs */
	unsigned spilled; /* and for each that macro 0 goes on in */
	size_t dropped;   /* bytes of commands that changed nothing */
	bool could_spill; /* it did not fit, but macro 0 would go into the free slots */
};

/* How much of a macro one kind of command takes. */
struct vfd_macro_share {
	size_t commands, bytes;
};

bool vfd_macro_check_model(const struct vfd_model *model, struct vfd_error *error);
/* Takes a stream of whole commands that writes no EEPROM. */
bool vfd_macro_read(struct vfd_macro_set *set, int slot, const uint8_t *bytes, size_t size,
		    struct vfd_error *error);
/* Changes bodies only if they don't fit as they are. */
bool vfd_macro_fit(struct vfd_macro_set *set, bool may_spill, struct vfd_error *error);
size_t vfd_macro_total(const struct vfd_macro_set *set);
/* Adds to the shares, which are indexed by enum vfd_op. */
void vfd_macro_tally(const struct vfd_macro_set *set, int slot, struct vfd_macro_share *shares);
void vfd_macro_put(struct vfd_stream *stream, const struct vfd_macro_set *set, int slot);

#endif
