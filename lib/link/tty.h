/* Opening and setting up a serial port, for tty.c; and finding one, for users. */
#ifndef VFD_TTY_H
#define VFD_TTY_H

#include "link/link.h"

struct vfd_tty {
	bool is_usb, gap_due;
	int64_t wire_free, next_write;
	int64_t burst; /* the size of the last, of which a FIFO may still hold some */
};

bool vfd_tty_open(struct vfd_link *link, struct vfd_error *error);
bool vfd_tty_claim(struct vfd_link *link, struct vfd_error *error);
/* Takes a claimed link to another speed and parity. */
bool vfd_tty_change(struct vfd_link *link, int baud, bool parity, struct vfd_error *error);
void vfd_tty_release(struct vfd_link *link);

/* Calls back with the path and a description of each serial port. Returns how many. */
size_t vfd_tty_list(void (*each)(const char *path, const char *description));

#endif
