/*
 * Opening and setting up a serial port. libserialport only tells us what kind of port it is. Its
 * sp_open() cannot be used beside other writers: it reads the settings, makes ioctls that take
 * milliseconds on USB, and writes the old settings back, and version 0.1.2 refuses to do so under
 * our lock.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <libserialport.h>
#include <linux/major.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

#include "link/clock.h"
#include "link/node.h"
#include "link/tty.h"

static const speed_t speeds[] = { B4800, B9600, B19200, B38400 };

static bool adopt_line_settings(struct vfd_device *device, const struct termios *settings,
				struct vfd_error *error)
{
	device->parity = settings->c_cflag & PARENB;
	device->cts = settings->c_cflag & CRTSCTS;
	for (size_t i = 0; i < VFD_COUNT(speeds); i++) {
		device->baud = VFD_BAUD_OF(i);
		if (cfgetospeed(settings) == speeds[i] &&
		    device->baud >= device->model->family->lowest_baud)
			return true;
	}
	return vfd_fail(
		error, VFD_DEVICE_FAILED,
		"%s is at a speed that the module lacks: set it with stty, or use -d %s,baud=N",
		device->path, device->path);
}

static bool is_pty(int fd)
{
	struct stat node;

	return fstat(fd, &node) == 0 && major(node.st_rdev) >= UNIX98_PTY_SLAVE_MAJOR &&
	       major(node.st_rdev) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

static bool is_usb(const char *name)
{
	char *path = realpath(name, NULL); /* version 0.1.1 fails on a symlink */
	struct sp_port *port = NULL;
	const bool usb = path && sp_get_port_by_name(path, &port) == SP_OK &&
			 sp_get_port_transport(port) == SP_TRANSPORT_USB;

	if (port)
		sp_free_port(port);
	free(path);
	return usb;
}

bool vfd_tty_open(struct vfd_link *link, struct vfd_error *error)
{
	struct vfd_device *device = &link->device;
	const int64_t deadline = vfd_clock_now() + device->lock_timeout;
	struct vfd_tty *tty = link->state;
	struct termios settings;

	/* EBUSY: a program has it with TIOCEXCL, as libserialport 0.1.2 does for a moment. */
	while ((link->fd = vfd_node_open(device->path, error)) < 0) {
		if (errno != EBUSY || vfd_clock_now() > deadline || vfd_link_is_stopped(link))
			return false;
		vfd_clock_wait(10 * VFD_MS);
	}
	if (tcgetattr(link->fd, &settings) < 0)
		return vfd_fail(
			error, VFD_DEVICE_FAILED,
			"%s is not a serial port, spidev or GPIO chip; to write a file, use > FILE",
			device->path);
	tty->is_usb = is_usb(device->path);
	return !device->keep_line_settings || adopt_line_settings(device, &settings, error);
}

/* What has come in is left alone: it may be keys that another program waits for. */
bool vfd_tty_claim(struct vfd_link *link, struct vfd_error *error)
{
	const struct vfd_device *device = &link->device;
	struct termios settings;

	if (tcgetattr(link->fd, &settings) == 0) {
		cfmakeraw(&settings);
		settings.c_iflag &= ~(tcflag_t)(IXOFF | IXANY | INPCK);
		/* HUPCL would drop DTR on close, which resets some adapter boards. */
		settings.c_cflag &= ~(tcflag_t)(CSTOPB | PARODD | CMSPAR | CRTSCTS | HUPCL);
		settings.c_cflag |= CLOCAL | CREAD | (device->parity ? PARENB : 0U) |
				    (device->cts ? CRTSCTS : 0);
		cfsetspeed(&settings,
			   speeds[__builtin_ctz((unsigned)(device->baud / VFD_BAUD_OF(0)))]);
		/* EINVAL: a pty has taken all but the parity, which it has no use for. */
		if (tcsetattr(link->fd, TCSANOW, &settings) == 0 ||
		    (errno == EINVAL && is_pty(link->fd)))
			return true;
	}
	return vfd_fail(error, VFD_DEVICE_FAILED, "%s: cannot set %d baud: %s", device->path,
			device->baud, strerror(errno));
}

/* Bytes that are stuck would make close() wait for 30 s. */
void vfd_tty_release(struct vfd_link *link)
{
	struct termios settings;

	if (!link->broken)
		return;
	tcflush(link->fd, TCOFLUSH);
	/* A USB adapter cannot be flushed, so it is let run empty. */
	if (link->device.cts && tcgetattr(link->fd, &settings) == 0) {
		settings.c_cflag &= ~(tcflag_t)CRTSCTS;
		tcsetattr(link->fd, TCSANOW, &settings);
	}
}

/* The 8250 driver makes ports whether or not there is a UART, and gives those the type 0. */
static bool lacks_uart(const char *name)
{
	char path[VFD_PATH_MAX], type = '\0';

	snprintf(path, sizeof(path), "/sys/class/tty/%s/type", name);

	const int fd = open(path, O_RDONLY | O_CLOEXEC);
	const bool lacks = fd >= 0 && read(fd, &type, 1) == 1 && type == '0';

	if (fd >= 0)
		close(fd);
	return lacks;
}

/* From sysfs alone: sp_list_ports() opens ports, which can raise DTR on what is attached. */
size_t vfd_tty_list(void (*each)(const char *path, const char *description))
{
	glob_t found = { 0 };
	size_t count = 0;

	glob("/sys/class/tty/*/device", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *name = basename(dirname(found.gl_pathv[i]));
		struct sp_port *port;
		char path[VFD_PATH_MAX];

		snprintf(path, sizeof(path), "/dev/%s", name);
		if (lacks_uart(name) || sp_get_port_by_name(path, &port) != SP_OK)
			continue;

		const char *description = sp_get_port_description(port);

		each(path,
		     description && strcmp(description, name) != 0 ? description : "serial port");
		sp_free_port(port);
		count++;
	}
	globfree(&found);
	return count;
}
