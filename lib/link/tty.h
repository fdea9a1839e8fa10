/* Opening and setting up a serial port, for tty.c; and finding one, for users. */
#ifndef VFD_TTY_H
#define VFD_TTY_H

#include "link/link.h"

bool vfd_tty_open(struct vfd_link *link, struct vfd_error *error);
bool vfd_tty_claim(struct vfd_link *link, struct vfd_error *error);
void vfd_tty_close(struct vfd_link *link);

/* Calls back with the path and a description of each serial port. */
void vfd_tty_list(void (*each)(const char *path, const char *description));

#endif
