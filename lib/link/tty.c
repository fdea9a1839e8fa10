/*
 * Pacing on a UART. Bytes go in bursts for as long as the wire is slower than the module. We work
 * out ourselves when the wire is free, since the kernel does not count an adapter's FIFO.
 */
#include "link/tty.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "link/clock.h"

/* How far we write ahead of the wire, so that a late wake-up leaves no hole in a burst. */
#define LEAD (20 * VFD_MS)
/* USB can bunch together writes made less than this far apart. */
#define USB_JITTER (2 * VFD_MS)

static bool fail_io(const struct vfd_link *link, struct vfd_error *error)
{
	return vfd_fail(error, VFD_DEVICE_FAILED, "%s: the device has gone (%s): was it unplugged?",
			link->device.path, strerror(errno));
}

static bool fail_stalled(const struct vfd_link *link, struct vfd_error *error)
{
	const struct vfd_device *device = &link->device;

	return vfd_fail(error, VFD_DEVICE_FAILED, "%s: timeout: it took no bytes for %g s: %s",
			device->path, (double)device->timeout / 1e9,
			device->cts ? "the busy line CTS is held off; check its wiring"
				    : "is the other end reading?");
}

static bool write_all(struct vfd_link *link, const uint8_t *bytes, size_t size,
		      struct vfd_error *error)
{
	for (int64_t deadline = vfd_clock_now() + link->device.timeout; size;) {
		const ssize_t written = write(link->fd, bytes, size);

		if (written > 0) {
			bytes += written;
			size -= (size_t)written;
			deadline = vfd_clock_now() + link->device.timeout;
		} else if (written < 0 && errno != EAGAIN && errno != EINTR) {
			return fail_io(link, error);
		} else if (!poll(&(struct pollfd){ link->fd, POLLOUT, 0 }, 1,
				 vfd_clock_ms_until(deadline)) ||
			   vfd_clock_now() > deadline) {
			return fail_stalled(link, error);
		}
	}
	return true;
}

/* If the kernel still holds bytes that should have left, as under CTS, the gap starts later. */
static bool wait_out(struct vfd_link *link, int64_t until, struct vfd_error *error)
{
	const int64_t byte_time = vfd_device_wire(&link->device).byte_time;
	const struct vfd_tty *tty = link->state;
	int64_t deadline = 0;
	int queued = 0;

	vfd_clock_wait_until(until);
	for (int before = INT32_MAX; ioctl(link->fd, TIOCOUTQ, &queued) == 0 && queued;
	     before = queued) {
		if (queued < before)
			deadline = vfd_clock_now() + link->device.timeout;
		if (vfd_clock_now() > deadline)
			return fail_stalled(link, error);
		vfd_clock_wait(byte_time);
	}
	if (deadline)
		vfd_clock_wait(link->ready - tty->wire_free + byte_time * VFD_MIN(tty->burst, 16));
	return true;
}

static bool await_next_write(struct vfd_link *link, struct vfd_error *error)
{
	const struct vfd_tty *tty = link->state;

	if (link->busy_line.fd >= 0)
		return wait_out(link, link->ready, error) && vfd_link_await_module(link, error);
	if (tty->gap_due)
		return wait_out(link, tty->next_write, error);
	vfd_clock_wait_until(tty->next_write);
	return true;
}

static bool send_batch(struct vfd_link *link, const struct vfd_paced_byte *batch, size_t count,
		       struct vfd_error *error)
{
	const int64_t byte_time = vfd_device_wire(&link->device).byte_time;
	struct vfd_tty *tty = link->state;

	for (const struct vfd_paced_byte *end = batch + count; batch < end;) {
		uint8_t burst[VFD_BATCH_MAX];
		int64_t size = 0, busy;

		do {
			burst[size++] = batch->byte;
			busy = batch++->busy;
		} while (batch < end && busy <= byte_time);
		if (!await_next_write(link, error) || !write_all(link, burst, (size_t)size, error))
			return false;

		/* From the actual write, so a late one is never made up for. Clocks run up to 0.4%
		 * slow. */
		const int64_t now = vfd_clock_now();

		tty->wire_free =
			VFD_MAX(now, tty->wire_free) + size * (byte_time + byte_time / 256);
		link->ready = tty->wire_free + busy + (tty->is_usb ? USB_JITTER : 0);
		tty->burst = size;
		tty->gap_due = busy > byte_time;
		tty->next_write = tty->gap_due ? link->ready - byte_time : tty->wire_free - LEAD;
	}
	return true;
}

static bool drain(struct vfd_link *link, struct vfd_error *error)
{
	return wait_out(link, link->ready, error);
}

static int receive(struct vfd_link *link, int64_t deadline, struct vfd_error *error)
{
	for (;;) {
		const int waiting = poll(&(struct pollfd){ link->fd, POLLIN, 0 }, 1,
					 vfd_clock_ms_until(deadline));
		uint8_t byte;

		if (!waiting)
			return VFD_NO_REPLY;

		const ssize_t size = read(link->fd, &byte, 1);

		if (size == 1)
			return byte;
		errno = size ? errno : EIO;
		if (errno != EAGAIN && errno != EINTR) {
			fail_io(link, error);
			return VFD_LINK_BROKE;
		}
	}
}

const struct vfd_driver vfd_driver_tty = {
	.state_size = sizeof(struct vfd_tty),
	.open = vfd_tty_open,
	.claim = vfd_tty_claim,
	.send = send_batch,
	.drain = drain,
	.receive = receive,
	.close = vfd_tty_close,
};
