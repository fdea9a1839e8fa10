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

enum { LOOK_FOR_STOP_MS = 100 };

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

/* In short steps, so that a stop is seen whenever its signal came. */
static bool is_ready(const struct vfd_link *link, short events, int64_t deadline)
{
	struct pollfd port = { link->fd, events, 0 };
	const int left_ms = vfd_clock_ms_until(deadline);

	return poll(&port, 1, VFD_MIN(left_ms, LOOK_FOR_STOP_MS)) > 0;
}

static bool write_all(struct vfd_link *link, const uint8_t *bytes, size_t size,
		      struct vfd_error *error)
{
	for (int64_t start = vfd_clock_now(); size;) {
		const ssize_t written = write(link->fd, bytes, size);

		if (written > 0) {
			bytes += written;
			size -= (size_t)written;
			start = vfd_clock_now();
		} else if (written < 0 && errno != EAGAIN && errno != EINTR) {
			return fail_io(link, error);
		} else if (vfd_link_is_overdue(link, start)) {
			return fail_stalled(link, error);
		} else {
			is_ready(link, POLLOUT, start + link->device.timeout);
		}
	}
	return true;
}

/* A pty has no such line. */
static bool is_cts_off(int fd)
{
	int lines = 0;

	if (ioctl(fd, TIOCMGET, &lines) < 0)
		return false;
	return !(lines & TIOCM_CTS);
}

/*
 * The kernel does not count what a USB adapter holds back for CTS, so we look at the line itself.
 * Sets *waited if it was off.
 */
static bool await_cts(struct vfd_link *link, bool *waited, struct vfd_error *error)
{
	const int64_t start = vfd_clock_now();

	while (link->device.cts && is_cts_off(link->fd)) {
		if (vfd_link_is_overdue(link, start))
			return fail_stalled(link, error);
		*waited = true;
		vfd_clock_wait(VFD_MS);
	}
	return true;
}

static bool await_empty(struct vfd_link *link, bool *waited, struct vfd_error *error)
{
	int64_t start = 0;

	for (int queued = 0, before = INT32_MAX;; before = queued) {
		if (ioctl(link->fd, TIOCOUTQ, &queued) < 0)
			return fail_io(link, error);
		if (!queued)
			return true;
		if (queued < before)
			start = vfd_clock_now();
		if (vfd_link_is_overdue(link, start))
			return fail_stalled(link, error);
		*waited = true;
		vfd_clock_wait(vfd_device_wire(&link->device).byte_time);
	}
}

/* If the kernel still holds bytes that should have left, as under CTS, the gap starts later. */
static bool wait_out(struct vfd_link *link, int64_t until, struct vfd_error *error)
{
	const int64_t byte_time = vfd_device_wire(&link->device).byte_time;
	const struct vfd_tty *tty = link->state;
	bool waited = false;

	if (!vfd_link_wait_until(link, until, error))
		return false;
	if (!await_empty(link, &waited, error))
		return false;
	if (waited)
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

/* Copies the bytes up to the first that keeps the module busy for longer than the next takes. */
static size_t gather_burst(uint8_t *burst, const struct vfd_paced_byte *batch, size_t count,
			   int64_t byte_time)
{
	for (size_t i = 0; i < count; i++) {
		burst[i] = batch[i].byte;
		if (batch[i].busy > byte_time)
			return i + 1;
	}
	return count;
}

/* It counts from the actual write, so a late one is never made up for. */
static void note_burst(struct vfd_link *link, int64_t size, int64_t busy, int64_t byte_time)
{
	struct vfd_tty *tty = link->state;
	const int64_t slow_byte_time = byte_time + byte_time / 256; /* clocks are up to 0.4% slow */
	const int64_t now = vfd_clock_now();

	tty->wire_free = VFD_MAX(now, tty->wire_free) + size * slow_byte_time;
	link->ready = tty->wire_free + busy + (tty->is_usb ? USB_JITTER : 0);
	tty->burst = size;
	tty->gap_due = busy > byte_time;
	tty->next_write = tty->gap_due ? link->ready - byte_time : tty->wire_free - LEAD;
}

static bool send_batch(struct vfd_link *link, const struct vfd_paced_byte *batch, size_t count,
		       struct vfd_error *error)
{
	const int64_t byte_time = vfd_device_wire(&link->device).byte_time;

	for (size_t done = 0; done < count;) {
		uint8_t burst[VFD_BATCH_MAX];
		const size_t size = gather_burst(burst, batch + done, count - done, byte_time);

		if (!await_next_write(link, error))
			return false;
		if (!write_all(link, burst, size, error))
			return false;
		done += size;
		note_burst(link, (int64_t)size, batch[done - 1].busy, byte_time);
	}
	return true;
}

static bool claim(struct vfd_link *link, struct vfd_error *error)
{
	bool waited = false;

	if (!vfd_tty_claim(link, error))
		return false;
	return await_cts(link, &waited, error);
}

static bool drain(struct vfd_link *link, struct vfd_error *error)
{
	const struct vfd_tty *tty = link->state;
	bool waited = false;

	if (!wait_out(link, link->ready, error))
		return false;
	if (!await_cts(link, &waited, error))
		return false;
	if (waited)
		vfd_clock_wait(link->ready - tty->wire_free +
			       vfd_device_wire(&link->device).byte_time * tty->burst);
	return true;
}

static int receive(struct vfd_link *link, int64_t deadline, struct vfd_error *error)
{
	for (;;) {
		uint8_t byte;

		while (!is_ready(link, POLLIN, deadline)) {
			if (vfd_clock_now() >= deadline)
				return VFD_NO_REPLY;
			if (vfd_link_is_stopped(link)) {
				vfd_link_fail_stopped(error);
				return VFD_LINK_BROKE;
			}
		}

		const ssize_t size = read(link->fd, &byte, 1);

		if (size == 1)
			return byte;
		if (size == 0)
			errno = EIO;
		if (errno != EAGAIN && errno != EINTR) {
			fail_io(link, error);
			return VFD_LINK_BROKE;
		}
	}
}

const struct vfd_driver vfd_driver_tty = {
	.state_size = sizeof(struct vfd_tty),
	.open = vfd_tty_open,
	.claim = claim,
	.send = send_batch,
	.drain = drain,
	.receive = receive,
	.release = vfd_tty_release,
};
