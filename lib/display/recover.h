/* After a writer was killed, and after the device was unplugged. */
#ifndef VFD_RECOVER_H
#define VFD_RECOVER_H

#include "link/link.h"

/* Fillers are bytes that end any command, and do as little as possible once it has ended. */
uint8_t vfd_filler(const struct vfd_model *model, size_t index);
/* How many would bring that scanner to rest. */
uint32_t vfd_fillers_needed(const struct vfd_scanner *scanner);
/* Enough for an image of the whole screen. */
uint32_t vfd_fillers_for_screen(const struct vfd_model *model);

/* With the lock held, and a record that says that its last writer never finished. */
bool vfd_link_recover(struct vfd_link *link, struct vfd_error *error);
/* The same for a module in any state, which takes some seconds. */
bool vfd_link_resync(struct vfd_link *link, struct vfd_error *error);

/* Opens the device, waiting for it as long as reconnect= allows. */
bool vfd_link_open_device(struct vfd_link *link, struct vfd_error *error);
bool vfd_link_has_gone(const struct vfd_link *link);
/*
 * After a failure. If the device has gone, it waits for it as long as reconnect= allows, takes the
 * lock and repaints. Otherwise it returns false, with the error as it was or a clearer one.
 */
bool vfd_link_reconnect(struct vfd_link *link, struct vfd_error *error);

#endif
