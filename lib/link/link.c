/* A link's life: opening, taking and giving up the lock, and closing. */
#include "link/link.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "display/recover.h"
#include "display/turn.h"
#include "link/clock.h"

/* One who polls without a pause would otherwise keep all others out. */
#define URGENT_AFTER (5 * VFD_MS)

struct vfd_link *vfd_link_attach(const struct vfd_device *device, const struct vfd_driver *driver,
				 struct vfd_link_hooks hooks, struct vfd_error *error)
{
	static const struct vfd_driver *const drivers[] = {
		[VFD_LINK_TTY] = &vfd_driver_tty,
		[VFD_LINK_SPI] = &vfd_driver_spi,
		[VFD_LINK_LCD_BUS] = &vfd_driver_lcd_bus,
		[VFD_LINK_K610_BUS] = &vfd_driver_k610_bus,
	};
	struct vfd_link *link = vfd_allocate(sizeof(*link), error);

	if (!link)
		return NULL;
	link->device = *device;
	link->driver = driver ? driver : drivers[device->kind];
	link->hooks = hooks;
	link->fd = link->busy_line.fd = link->reset_line.fd = link->record.fd = -1;
	vfd_scanner_init(&link->scanner, device->model);
	vfd_screen_init(&link->record.screen, device->model);
	link->state = vfd_allocate(link->driver->state_size, error);
	if (link->state && vfd_link_open_device(link, error))
		return link;
	vfd_link_close(link);
	return NULL;
}

void vfd_link_notify(const struct vfd_link *link, const char *format, ...)
{
	char message[600];
	va_list args;

	if (!link->hooks.notify)
		return;
	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	link->hooks.notify(message);
}

void vfd_link_release(struct vfd_link *link)
{
	if (!link->held)
		return;
	/* After a failure the file keeps the screen from before this turn, and says so. */
	if (link->record_changed && !link->broken && vfd_scanner_at_rest(&link->scanner)) {
		link->record.head.writing = false;
		link->record.head.fillers = link->record.head.risks = 0;
		vfd_record_save(&link->record);
	}
	vfd_record_close(&link->record);
	if (link->driver->release)
		link->driver->release(link);
	vfd_lines_release(&link->busy_line);
	vfd_lines_release(&link->reset_line);
	vfd_turn_end(link);
	link->held = link->record_changed = false;
	link->turn_ended = vfd_clock_now();
	if (link->hooks.on_turn)
		link->hooks.on_turn(false);
}

void vfd_link_close(struct vfd_link *link)
{
	if (!link)
		return;
	vfd_link_release(link);
	if (link->fd >= 0)
		close(link->fd);
	free(link->differ);
	free(link->state);
	free(link);
}

static bool claim_side_lines(struct vfd_link *link, struct vfd_error *error)
{
	const struct vfd_device *device = &link->device;

	if (vfd_pin_is_wired(&device->busy) &&
	    !vfd_lines_request(&link->busy_line, &device->busy, 1, VFD_INPUT, 0, error))
		return false;
	if (!vfd_pin_is_wired(&device->reset))
		return true;
	if (!vfd_lines_request(&link->reset_line, &device->reset, 1, VFD_OUTPUT, 1, error))
		return false;
	if (link->was_held)
		return true;
	vfd_screen_init(&link->record.screen, device->model);
	vfd_record_claim(&link->record, device, link->fd);
	link->record.head.fillers = 0;
	vfd_link_begin_writing(link);
	if (!vfd_lines_set(&link->reset_line, 1, 0, error))
		return false;
	vfd_clock_wait(100 * VFD_US);
	if (!vfd_lines_set(&link->reset_line, 1, 1, error))
		return false;
	vfd_clock_wait(device->model->family->reset_us * VFD_US);
	return true;
}

static bool begin_turn(struct vfd_link *link, struct vfd_error *error)
{
	link->held = true;
	link->broken = link->cannot_repeat = link->input_sorted = false;
	link->turn_began = vfd_clock_now();
	link->turns++;
	if (link->hooks.on_turn)
		link->hooks.on_turn(true);
	vfd_record_load(&link->record, &link->device, link->fd);

	const bool unfinished = link->record.head.writing;

	if (!claim_side_lines(link, error) ||
	    (link->driver->claim && !link->driver->claim(link, error)))
		return false;
	/* Others may have changed modes and macros while they had the lock. */
	vfd_scanner_assume_slowest(&link->scanner);
	for (int slot = 0; slot < VFD_MACRO_SLOTS; slot++)
		link->scanner.macro_us[slot] = (uint32_t)(link->device.macro_time / VFD_US);
	link->replies.count = 0;
	link->was_held = true;
	return (!unfinished || vfd_link_recover(link, error)) &&
	       (link->reconnecting || vfd_link_restore_modes(link, error));
}

static bool acquire(struct vfd_link *link, bool urgent, struct vfd_error *error)
{
	if (link->held)
		return true;
	/* Before the record is read, which would be found void and take our memory with it. */
	if (vfd_link_has_gone(link))
		vfd_error_set(error, VFD_DEVICE_FAILED, "%s: the device has gone",
			      link->device.path);
	else if (vfd_turn_take(link, urgent, error) && begin_turn(link, error))
		return true;
	if (vfd_link_reconnect(link, error))
		return true;
	link->broken = true;
	vfd_link_release(link);
	return false;
}

bool vfd_link_acquire(struct vfd_link *link, struct vfd_error *error)
{
	return acquire(link, false, error);
}

bool vfd_link_acquire_urgently(struct vfd_link *link, struct vfd_error *error)
{
	return acquire(link, vfd_clock_now() - link->turn_ended >= URGENT_AFTER, error);
}

bool vfd_link_settle(struct vfd_link *link, struct vfd_error *error)
{
	while (link->held && ((link->driver->drain && !link->driver->drain(link, error)) ||
			      !vfd_link_await_module(link, error))) {
		link->broken = true;
		if (!vfd_link_reconnect(link, error))
			return false;
	}
	return true;
}

bool vfd_link_yield(struct vfd_link *link, struct vfd_error *error)
{
	if (!vfd_link_settle(link, error))
		return false;
	vfd_link_release(link);
	return true;
}
