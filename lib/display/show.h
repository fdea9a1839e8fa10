/* Drawing by the record. These take the lock, and leave it to the caller to yield. */
#ifndef VFD_SHOW_H
#define VFD_SHOW_H

#include "link/link.h"
#include "screen/differ.h"

/* Takes whole commands that have been through a vfd_checker. With none, it only refreshes. */
bool vfd_link_write_difference(struct vfd_link *link, struct vfd_differ *differ,
			       const uint8_t *bytes, size_t size, struct vfd_error *error);
/* When the next refresh is due, as of our last turn. */
int64_t vfd_link_refresh_time(const struct vfd_link *link);
/* Draws all that the record knows again. */
bool vfd_link_repaint(struct vfd_link *link, struct vfd_error *error);

#endif
