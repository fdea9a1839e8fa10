/* A tty's settings as the kernel has them, at any speed. Each function fails with errno. */
#ifndef VFD_TTY_SETTINGS_H
#define VFD_TTY_SETTINGS_H

#include "base/base.h"

struct vfd_tty_settings {
	int baud;
	bool parity;    /* of any kind */
	bool is_framed; /* 8 data bits, 1 stop bit, and a parity that is even if there is one */
	bool cts;
	bool is_raw; /* bytes pass untouched both ways, and closing leaves the modem lines alone */
};

bool vfd_tty_get_settings(int fd, struct vfd_tty_settings *settings);
bool vfd_tty_set_framing(int fd, int baud, bool parity);
bool vfd_tty_make_raw(int fd, bool cts);

#endif
