/*
 * Opening and setting up a serial port. libserialport sets a real one up, but only in a turn: it
 * reads the settings, makes ioctls that take milliseconds on USB, and writes the old settings back.
 * So the descriptor that waits for the turn, and then carries the bytes, is our own.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <libserialport.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "link/clock.h"
#include "link/node.h"
#include "link/tty-settings.h"
#include "link/tty.h"

#define BUSY_RETRY (10 * VFD_MS)

/* A driver reports the speed that its divisor gives, and a UART bears an error of 2%. */
static bool is_near(int baud, int wanted)
{
	return abs(baud - wanted) <= wanted / 50;
}

static bool adopt_line_settings(struct vfd_device *device, const struct vfd_tty_settings *settings,
				struct vfd_error *error)
{
	device->parity = settings->parity;
	device->cts = settings->cts;
	for (const char *const *word = vfd_model_bauds(device->model); *word; word++) {
		device->baud = (int)strtol(*word, NULL, 10);
		if (is_near(settings->baud, device->baud))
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

	return fstat(fd, &node) == 0 && vfd_node_is_pty(node.st_rdev);
}

/* NULL for what sysfs lacks: a pty, or a node under a name of its own as in a container. */
static struct sp_port *find_port(const char *name)
{
	char *path = realpath(name, NULL); /* version 0.1.1 fails on a symlink */
	struct sp_port *port = NULL;

	if (path)
		sp_get_port_by_name(path, &port);
	free(path);
	return port;
}

static bool is_usb(const char *name)
{
	struct sp_port *port = find_port(name);

	if (!port)
		return false;

	const bool usb = sp_get_port_transport(port) == SP_TRANSPORT_USB;

	sp_free_port(port);
	return usb;
}

static bool fail_first_look(const struct vfd_device *device, struct vfd_error *error)
{
	/* Some drivers give the second for a request that they do not know. */
	if (errno != ENOTTY && errno != EINVAL)
		return vfd_fail(error, VFD_DEVICE_FAILED, "%s: cannot read its settings: %s",
				device->path, strerror(errno));
	return vfd_fail(error, VFD_DEVICE_FAILED,
			"%s is not a serial port, spidev or GPIO chip; to write a file, use > FILE",
			device->path);
}

bool vfd_tty_open(struct vfd_link *link, struct vfd_error *error)
{
	struct vfd_device *device = &link->device;
	const int64_t deadline = vfd_clock_now() + device->lock_timeout;
	struct vfd_tty *tty = link->state;
	struct vfd_tty_settings settings;

	/* EBUSY: a program has it with TIOCEXCL, perhaps only for a moment. */
	for (;;) {
		const bool is_last = vfd_clock_now() > deadline || vfd_link_is_stopped(link);

		link->fd = vfd_node_open(device->path, NULL);
		if (link->fd >= 0)
			break;
		if (errno != EBUSY || is_last) {
			vfd_node_explain(device->path, error);
			return false;
		}
		vfd_clock_wait(BUSY_RETRY);
	}
	if (!vfd_tty_get_settings(link->fd, &settings))
		return fail_first_look(device, error);
	tty->is_usb = is_usb(device->path);
	return !device->keep_line_settings || adopt_line_settings(device, &settings, error);
}

/*
 * Version 0.1.2 opens the port, fails to take the lock that we hold, and leaves the port open and
 * untouched. That serves us well: it never comes to set TIOCEXCL, which a kill would leave set.
 */
static bool open_in_turn(struct sp_port *port)
{
	int fd = -1;

	if (sp_open(port, SP_MODE_READ_WRITE) == SP_OK)
		return true;
	return sp_get_port_handle(port, &fd) == SP_OK && fd >= 0;
}

static bool configure(struct sp_port *port, const struct vfd_device *device)
{
	struct sp_port_config *config = NULL;

	if (sp_new_config(&config) != SP_OK)
		return false;
	sp_set_config_baudrate(config, device->baud);
	sp_set_config_bits(config, 8);
	sp_set_config_parity(config, device->parity ? SP_PARITY_EVEN : SP_PARITY_NONE);
	sp_set_config_stopbits(config, 1);
	sp_set_config_xon_xoff(config, SP_XONXOFF_DISABLED);

	const bool ok = sp_set_config(port, config) == SP_OK;

	sp_free_config(config);
	return ok;
}

/* Fails on a port that the library cannot find, or that has no modem lines. */
static bool set_up_by_library(const struct vfd_device *device)
{
	struct sp_port *port = find_port(device->path);
	bool ok = false;

	if (!port)
		return false;
	if (open_in_turn(port)) {
		ok = configure(port, device);
		sp_close(port);
	}
	sp_free_port(port);
	return ok;
}

static bool has_framing(const struct vfd_link *link, const struct vfd_tty_settings *settings)
{
	const struct vfd_device *device = &link->device;

	if (!settings->is_framed || !is_near(settings->baud, device->baud))
		return false;
	return settings->parity == device->parity || is_pty(link->fd); /* which keeps no parity */
}

/* A virtual console or a USB gadget has none, and ignores what speed it is given. */
static bool has_modem_lines(int fd)
{
	int lines = 0;

	return ioctl(fd, TIOCMGET, &lines) == 0;
}

static bool fail_setting(const struct vfd_device *device, const char *cause,
			 struct vfd_error *error)
{
	return vfd_fail(error, VFD_DEVICE_FAILED, "%s: cannot set %d baud with %s parity: %s",
			device->path, device->baud, device->parity ? "even" : "no", cause);
}

/* What has come in is left alone: it may be keys that another program waits for. */
bool vfd_tty_claim(struct vfd_link *link, struct vfd_error *error)
{
	const struct vfd_device *device = &link->device;
	struct vfd_tty_settings settings;

	if (!vfd_tty_get_settings(link->fd, &settings))
		return fail_setting(device, strerror(errno), error);
	if (has_framing(link, &settings) && settings.is_raw && settings.cts == device->cts)
		return true;

	bool framed = set_up_by_library(device);

	/* The library sets CRTSCTS in the wrong field, and 0.1.1 leaves HUPCL on. */
	if (!vfd_tty_make_raw(link->fd, device->cts))
		return fail_setting(device, strerror(errno), error);
	if (!framed)
		framed = vfd_tty_set_framing(link->fd, device->baud, device->parity);
	if (!framed || !vfd_tty_get_settings(link->fd, &settings))
		return fail_setting(device, strerror(errno), error);
	/* A driver leaves out what it cannot do, without an error. */
	if (!settings.is_raw || (!has_framing(link, &settings) && has_modem_lines(link->fd)))
		return fail_setting(device, "the port does not take that setting", error);
	return true;
}

bool vfd_tty_change(struct vfd_link *link, int baud, bool parity, struct vfd_error *error)
{
	link->device.baud = baud;
	link->device.parity = parity;
	return vfd_tty_claim(link, error);
}

/* Bytes that are stuck would make close() wait for 30 s. */
void vfd_tty_release(struct vfd_link *link)
{
	if (!link->broken)
		return;
	tcflush(link->fd, TCOFLUSH);
	/* A USB adapter cannot be flushed, so it is let run empty. */
	if (link->device.cts)
		vfd_tty_make_raw(link->fd, false);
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
