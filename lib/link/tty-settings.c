/* The C library's termios has no 76800 baud, and cannot be included beside the kernel's. */
#include "link/tty-settings.h"

#include <asm/ioctls.h>
#include <asm/termbits.h>
#include <sys/ioctl.h>

/* On PowerPC the plain struct holds the speeds. */
#ifndef TCGETS2
#define termios2 termios
#define TCGETS2 TCGETS
#define TCSETS2 TCSETS
#endif

#define COOKED_INPUT                                                                        \
	(IGNBRK | BRKINT | PARMRK | INPCK | ISTRIP | INLCR | IGNCR | ICRNL | IUCLC | IXON | \
	 IXOFF | IXANY)
#define COOKED_LOCAL (ECHO | ECHONL | ICANON | ISIG | IEXTEN)
#define FRAMING (CSIZE | CSTOPB | PARODD | CMSPAR)

bool vfd_tty_get_settings(int fd, struct vfd_tty_settings *settings)
{
	struct termios2 now;

	if (ioctl(fd, TCGETS2, &now) < 0)
		return false;
	*settings = (struct vfd_tty_settings){
		.baud = (int)now.c_ospeed,
		.parity = now.c_cflag & PARENB,
		.is_framed = (now.c_cflag & FRAMING) == CS8 && now.c_ispeed == now.c_ospeed,
		.cts = now.c_cflag & CRTSCTS,
		.is_raw = !(now.c_iflag & COOKED_INPUT) && !(now.c_oflag & OPOST) &&
			  !(now.c_lflag & COOKED_LOCAL) && now.c_cc[VMIN] == 1 &&
			  (now.c_cflag & (CLOCAL | CREAD | HUPCL)) == (CLOCAL | CREAD),
	};
	return true;
}

/* A speed goes by its code if it has one, since stty and most programs can read no other. */
static tcflag_t code_of(int baud)
{
	static const struct {
		int baud;
		tcflag_t code;
	} codes[] = { { 1200, B1200 },   { 2400, B2400 },   { 4800, B4800 },  { 9600, B9600 },
		      { 19200, B19200 }, { 38400, B38400 }, { 57600, B57600 } };

	for (size_t i = 0; i < VFD_COUNT(codes); i++)
		if (codes[i].baud == baud)
			return codes[i].code;
	return BOTHER;
}

bool vfd_tty_set_framing(int fd, int baud, bool parity)
{
	struct termios2 settings;

	if (ioctl(fd, TCGETS2, &settings) < 0)
		return false;
	settings.c_cflag &= ~(tcflag_t)(CBAUD | CIBAUD | FRAMING | PARENB);
	settings.c_cflag |= code_of(baud) | CS8 | (parity ? PARENB : 0U);
	settings.c_ispeed = (speed_t)baud;
	settings.c_ospeed = (speed_t)baud;
	return ioctl(fd, TCSETS2, &settings) == 0;
}

bool vfd_tty_make_raw(int fd, bool cts)
{
	struct termios2 settings;

	if (ioctl(fd, TCGETS2, &settings) < 0)
		return false;
	settings.c_iflag &= ~(tcflag_t)(COOKED_INPUT | IGNPAR);
	settings.c_oflag &= ~(tcflag_t)OPOST;
	settings.c_lflag &= ~(tcflag_t)COOKED_LOCAL;
	/* HUPCL would drop DTR on close, which resets some adapter boards. */
	settings.c_cflag &= ~(tcflag_t)(CRTSCTS | HUPCL);
	settings.c_cflag |= CLOCAL | CREAD | (cts ? CRTSCTS : 0U);
	/* With 0, a read that finds nothing looks like the end of the file. */
	settings.c_cc[VMIN] = 1;
	settings.c_cc[VTIME] = 0;
	return ioctl(fd, TCSETS2, &settings) == 0;
}
