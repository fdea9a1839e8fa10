#include "link/link.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "link/clock.h"
#include "screen/effect.h"

/* A batch is short enough for an interrupt to take effect at once. */
#define BATCH_TIME (30 * VFD_MS)
#define LOCK_POLL (2 * VFD_MS)

struct vfd_link *vfd_link_attach(const struct vfd_device *device, const struct vfd_driver *driver,
				 struct vfd_error *error)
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
	link->fd = link->busy_line.fd = link->reset_line.fd = link->record.fd = -1;
	if (!(link->state = vfd_allocate(link->driver->state_size, error))) {
		free(link);
		return NULL;
	}
	vfd_scanner_init(&link->scanner, device->model);
	if (link->driver->open(link, error))
		return link;
	vfd_link_close(link);
	return NULL;
}

void vfd_link_release(struct vfd_link *link)
{
	/* After a failure the file keeps the screen from before this turn, and says so. */
	if (link->record_changed && !link->broken && vfd_scanner_at_rest(&link->scanner)) {
		link->record.head.writing = false;
		vfd_record_save(&link->record);
	}
	link->record_changed = false;
	vfd_record_close(&link->record);
	if (link->driver->release)
		link->driver->release(link);
	vfd_lines_release(&link->busy_line);
	vfd_lines_release(&link->reset_line);
	if (link->fd >= 0)
		flock(link->fd, LOCK_UN);
	link->held = false;
}

void vfd_link_close(struct vfd_link *link)
{
	if (!link)
		return;
	if (link->driver->close)
		link->driver->close(link);
	vfd_link_release(link);
	if (link->fd >= 0)
		close(link->fd);
	free(link->state);
	free(link);
}

bool vfd_link_lock(struct vfd_link *link, struct vfd_error *error)
{
	const struct vfd_device *device = &link->device;
	const int64_t start = vfd_clock_now();
	bool told = false;

	while (link->fd >= 0 && flock(link->fd, LOCK_EX | LOCK_NB) < 0) {
		const int64_t waited = vfd_clock_now() - start;

		if (errno != EWOULDBLOCK && errno != EINTR)
			return vfd_fail(error, VFD_DEVICE_FAILED, "%s: cannot lock: %s",
					device->path, strerror(errno));
		if (vfd_link_is_stopped(link))
			return vfd_fail(error, VFD_DEVICE_FAILED, "interrupted");
		if (waited > device->lock_timeout)
			return vfd_fail(error, VFD_DEVICE_FAILED,
					"%s: another program has held its lock for %g s: "
					"fuser names it, and timeout= sets how long to wait",
					device->path, (double)device->lock_timeout / 1e9);
		if (waited > VFD_SECOND && link->on_waiting && !told) {
			link->on_waiting(device->path);
			told = true;
		}
		vfd_clock_wait(LOCK_POLL);
	}
	return true;
}

/* Leaves word in the record before the first byte, in case there is no chance to after the last. */
static void begin_writing(struct vfd_link *link)
{
	if (link->record_changed && link->record.head.writing)
		return;
	link->record_changed = true;
	link->record.head.writing = true;
	vfd_record_save(&link->record);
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
	begin_writing(link);
	if (!vfd_lines_set(&link->reset_line, 1, 0, error))
		return false;
	vfd_clock_wait(100 * VFD_US);
	if (!vfd_lines_set(&link->reset_line, 1, 1, error))
		return false;
	vfd_clock_wait(device->model->family->reset_us * VFD_US);
	return true;
}

bool vfd_link_acquire(struct vfd_link *link, struct vfd_error *error)
{
	if (link->held)
		return true;
	if (!vfd_link_lock(link, error))
		return false;
	if (vfd_record_load(&link->record, &link->device, link->fd) && link->record.head.writing)
		vfd_screen_init(&link->record.screen, link->device.model);
	link->broken = false;
	if (!claim_side_lines(link, error) ||
	    (link->driver->claim && !link->driver->claim(link, error))) {
		vfd_link_release(link);
		return false;
	}
	/* Others may have changed modes and macros while they had the lock. */
	vfd_scanner_assume_slowest(&link->scanner);
	for (int slot = 0; slot < VFD_MACRO_SLOTS; slot++)
		link->scanner.macro_us[slot] = (uint32_t)(link->device.macro_time / VFD_US);
	link->replies.count = 0;
	link->held = link->was_held = true;
	return true;
}

bool vfd_link_await_module(struct vfd_link *link, struct vfd_error *error)
{
	const struct vfd_device *device = &link->device;
	unsigned level;

	vfd_clock_wait_until(link->ready);
	if (link->busy_line.fd < 0)
		return true;
	for (const int64_t start = vfd_clock_now();
	     vfd_lines_get(&link->busy_line, &level, error);) {
		const int64_t waited = vfd_clock_now() - start;

		if (level == device->busy_low)
			return true;
		if (waited > device->timeout)
			return vfd_fail(error, VFD_DEVICE_FAILED,
					"timeout: the busy line %s%s%s has been %s for %g s: "
					"check its wiring, the module's power and busy-level=",
					device->busy.chip, device->busy.chip[0] ? ":" : "",
					device->busy.line, level ? "high" : "low",
					(double)device->timeout / 1e9);
		vfd_clock_wait(VFD_MIN(waited / 4, VFD_MS));
	}
	return false;
}

static int64_t scaled(const struct vfd_link *link, uint32_t busy_us)
{
	return (int64_t)((double)(busy_us * VFD_US) * link->device.slow);
}

static struct vfd_paced_byte pace_byte(struct vfd_link *link, uint8_t byte)
{
	const struct vfd_step step = vfd_scanner_push(&link->scanner, byte);

	/* Asking for keys leaves the glass alone, and so the records of others too. */
	if (step.role >= VFD_ROLE_COMMAND && link->scanner.command.op != VFD_OP_PORT_READ &&
	    !link->record.head.stamp_is_ours) {
		vfd_record_claim(&link->record, &link->device, link->fd);
		vfd_record_save_head(&link->record);
	}
	vfd_screen_apply(&link->record.screen, &link->scanner, step);
	return (struct vfd_paced_byte){
		.byte = byte,
		.is_prefix = step.role == VFD_ROLE_PREFIX,
		.rs_low = step.rs_low,
		.op = step.role == VFD_ROLE_COMMAND ? link->scanner.command.op : VFD_OP_UNKNOWN,
		.busy = scaled(link, step.busy_us),
	};
}

static bool must_stop(const struct vfd_link *link)
{
	return vfd_link_is_stopped(link) && vfd_scanner_at_rest(&link->scanner) &&
	       !link->scanner.luminance_next;
}

bool vfd_link_write(struct vfd_link *link, const uint8_t *bytes, size_t size,
		    struct vfd_error *error)
{
	struct vfd_screen *screen = &link->record.screen;

	if (!size)
		return true;
	if (!vfd_link_acquire(link, error))
		return false;
	begin_writing(link);
	for (size_t done = 0; done < size;) {
		struct vfd_paced_byte batch[VFD_BATCH_MAX];
		const struct vfd_modes before = screen->modes;
		int64_t time = 0;
		size_t count = 0;

		while (done < size && count < VFD_BATCH_MAX && time < BATCH_TIME &&
		       !must_stop(link)) {
			batch[count] = pace_byte(link, bytes[done++]);
			time += batch[count++].busy;
		}
		if (memcmp(&before, &screen->modes, sizeof(before)) != 0)
			screen->intended = screen->modes;
		if (!count)
			return vfd_fail(error, VFD_DEVICE_FAILED, "interrupted");
		link->broken = !link->driver->send(link, batch, count, error);
		if (link->broken)
			return false;
	}
	return true;
}

bool vfd_link_write_blind(struct vfd_link *link, uint8_t byte, size_t count, uint32_t busy_us,
			  struct vfd_error *error)
{
	struct vfd_paced_byte batch[VFD_BATCH_MAX / 4];

	for (size_t i = 0; i < VFD_COUNT(batch); i++)
		batch[i] = (struct vfd_paced_byte){ .byte = byte, .busy = scaled(link, busy_us) };
	for (size_t done = 0; done < count; done += VFD_COUNT(batch)) {
		if (vfd_link_is_stopped(link))
			return vfd_fail(error, VFD_DEVICE_FAILED, "interrupted");
		if (!vfd_link_acquire(link, error) ||
		    !link->driver->send(link, batch, VFD_MIN(count - done, VFD_COUNT(batch)),
					error))
			return false;
	}
	return true;
}

bool vfd_link_settle(struct vfd_link *link, struct vfd_error *error)
{
	link->broken = link->held && ((link->driver->drain && !link->driver->drain(link, error)) ||
				      !vfd_link_await_module(link, error));
	return !link->broken;
}

bool vfd_link_yield(struct vfd_link *link, struct vfd_error *error)
{
	if (!vfd_link_settle(link, error))
		return false;
	vfd_link_release(link);
	return true;
}

int vfd_link_receive(struct vfd_link *link, int64_t deadline, struct vfd_error *error)
{
	if (link->driver->receive)
		return link->driver->receive(link, deadline, error);
	return vfd_queue_take(&link->replies);
}

void vfd_link_explain_silence(const struct vfd_link *link, struct vfd_error *error)
{
	const struct vfd_device *device = &link->device;

	if (device->kind == VFD_LINK_TTY)
		vfd_error_set(
			error, VFD_DEVICE_FAILED,
			"%s: no reply from the module. Likely causes: it is not at %d baud with "
			"%s parity; its TXD is not wired; its HB line is high; it is still at "
			"the factory setting of %s",
			device->path, device->baud, device->parity ? "even" : "no",
			device->model->family->has_rs ? "parallel and SPI" : "SPI");
	else
		vfd_error_set(
			error, VFD_DEVICE_FAILED,
			"%s: no reply from the module. Likely causes: nothing that was sent asks "
			"for one; its output is not wired; it is set to another interface, clock "
			"edge or bit order",
			device->path);
}

bool vfd_link_read(struct vfd_link *link, uint8_t *replies, size_t count, struct vfd_error *error)
{
	if (!vfd_link_acquire(link, error) || !vfd_link_settle(link, error))
		return false;
	for (size_t i = 0; i < count; i++) {
		const int reply =
			vfd_link_receive(link, vfd_clock_now() + link->device.timeout, error);

		if (reply == VFD_NO_REPLY && i)
			vfd_error_set(error, VFD_DEVICE_FAILED,
				      "%s: timeout: %zu of %zu replies came", link->device.path, i,
				      count);
		else if (reply == VFD_NO_REPLY)
			vfd_link_explain_silence(link, error);
		if (reply < 0)
			return false;
		replies[i] = (uint8_t)reply;
	}
	return true;
}
