/* What all kinds of link do alike: connecting, the busy and reset lines, and calling the driver. */
#include "link/link.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/sum.h"
#include "link/clock.h"
#include "link/node.h"

#define RESET_PULSE (100 * VFD_US)

bool vfd_link_init(struct vfd_link *link, const struct vfd_device *device,
		   const struct vfd_driver *driver, struct vfd_error *error)
{
	static const struct vfd_driver *const drivers[] = {
		[VFD_LINK_TTY] = &vfd_driver_tty,
		[VFD_LINK_SPI] = &vfd_driver_spi,
		[VFD_LINK_LCD_BUS] = &vfd_driver_lcd_bus,
		[VFD_LINK_K610_BUS] = &vfd_driver_k610_bus,
	};

	*link = (struct vfd_link){
		.device = *device,
		.driver = driver ? driver : drivers[device->kind],
		.fd = -1,
		.busy_line.fd = -1,
		.reset_line.fd = -1,
	};
	link->state = vfd_allocate(link->driver->state_size, error);
	return link->state != NULL;
}

void vfd_link_destroy(struct vfd_link *link)
{
	if (link->state)
		vfd_link_disconnect(link);
	free(link->state);
}

bool vfd_link_connect(struct vfd_link *link, struct vfd_error *error)
{
	if (link->driver->open(link, error)) {
		link->gone = false;
		link->out_of_step = true;
		return true;
	}

	const int cause = link->fd >= 0 ? errno : 0;

	vfd_link_disconnect(link);
	errno = cause;
	return false;
}

void vfd_link_disconnect(struct vfd_link *link)
{
	if (link->fd >= 0)
		close(link->fd);
	link->fd = -1;
	link->gone = true;
	memset(link->state, 0, link->driver->state_size);
}

bool vfd_link_has_gone(const struct vfd_link *link)
{
	struct pollfd state = { link->fd, 0, 0 };
	struct stat node;

	if (link->gone || link->fd < 0)
		return link->gone;
	if (poll(&state, 1, 0) > 0 && state.revents & (POLLHUP | POLLERR))
		return true;
	return fstat(link->fd, &node) == 0 && S_ISCHR(node.st_mode) && !node.st_nlink;
}

uint64_t vfd_link_settings(const struct vfd_link *link)
{
	const struct vfd_device *device = &link->device;
	const uint64_t settings[] = {
		device->model->family->bus,
		(uint64_t)device->baud,
		device->parity,
		(uint64_t)device->speed,
		device->falling_edge,
		device->lsb_first,
		device->i80,
		link->wiring,
	};

	return vfd_sum(settings, sizeof(settings)) | 1;
}

static bool pulse_reset(struct vfd_link *link, struct vfd_error *error)
{
	if (!vfd_lines_set(&link->reset_line, 1, 0, error))
		return false;
	vfd_clock_wait(RESET_PULSE);
	if (!vfd_lines_set(&link->reset_line, 1, 1, error))
		return false;
	vfd_clock_wait(link->device.model->family->reset_us * VFD_US);
	return true;
}

static bool request_line(struct vfd_lines *line, const struct vfd_pin *pin,
			 enum vfd_direction direction, struct vfd_error *error)
{
	if (!vfd_pin_is_wired(pin))
		return true;
	return vfd_lines_request(line, pin, 1, direction, direction == VFD_OUTPUT, error);
}

bool vfd_link_claim(struct vfd_link *link, bool pulses_reset, struct vfd_error *error)
{
	link->broken = false;
	link->replies.count = 0;
	if (!request_line(&link->busy_line, &link->device.busy, VFD_INPUT, error))
		return false;
	if (!request_line(&link->reset_line, &link->device.reset, VFD_OUTPUT, error))
		return false;
	if (pulses_reset && !pulse_reset(link, error))
		return false;
	if (link->driver->claim && !link->driver->claim(link, error))
		return false;
	link->out_of_step = false;
	return true;
}

void vfd_link_unclaim(struct vfd_link *link)
{
	if (link->driver->release)
		link->driver->release(link);
	vfd_lines_release(&link->busy_line);
	vfd_lines_release(&link->reset_line);
}

bool vfd_link_transmit(struct vfd_link *link, const struct vfd_paced_byte *batch, size_t count,
		       struct vfd_error *error)
{
	link->broken = !link->driver->send(link, batch, count, error);
	return !link->broken;
}

bool vfd_link_drain(struct vfd_link *link, struct vfd_error *error)
{
	bool ok = true;

	if (link->driver->drain)
		ok = link->driver->drain(link, error);
	if (ok)
		ok = vfd_link_await_module(link, error);
	link->broken |= !ok;
	return ok;
}

int vfd_link_receive(struct vfd_link *link, int64_t deadline, struct vfd_error *error)
{
	if (!vfd_link_shares_input(link))
		return vfd_queue_take(&link->replies);
	return link->driver->receive(link, deadline, error);
}

void vfd_link_explain_silence(const struct vfd_link *link, struct vfd_error *error)
{
	const struct vfd_device *device = &link->device;
	char reader[80];

	if (device->kind == VFD_LINK_TTY &&
	    vfd_node_find_reader(device->path, reader, sizeof(reader)))
		vfd_error_set(
			error, VFD_DEVICE_FAILED,
			"%s: no reply from the module: %s has the port open too, and may have "
			"taken it",
			device->path, reader);
	else if (device->kind == VFD_LINK_TTY)
		vfd_error_set(
			error, VFD_DEVICE_FAILED,
			"%s: no reply from the module. Likely causes: it is not at %d baud with "
			"%s parity ('vfd-ctl probe' finds out); its TXD is not wired; its HB line "
			"is high; it is still at the factory setting of %s; a getty or "
			"ModemManager reads the port too",
			device->path, device->baud, device->parity ? "even" : "no",
			device->model->family->factory_links);
	else
		vfd_error_set(
			error, VFD_DEVICE_FAILED,
			"%s: no reply from the module. Likely causes: nothing that was sent asks "
			"for one; its output is not wired; it is set to another interface, clock "
			"edge or bit order",
			device->path);
}
