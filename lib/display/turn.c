#include "display/turn.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>

#include "link/clock.h"

#define POLL_PERIOD VFD_MS
/* An urgent waiter stands where it would, had it come this much sooner. So it starves nobody. */
#define HEAD_START (200 * VFD_MS)
/*
 * A place is a count of ticks, odd for an urgent waiter. A waiter makes its range one byte longer
 * for every PULSE that it has waited. One that has been stopped falls behind, and is passed over.
 * So a range of 3 bytes at tick 1000 is of a waiter that came at 16 ms, and was last awake between
 * 144 and 208 ms.
 */
#define TICK (16 * VFD_US)
#define PULSE (64 * VFD_MS)
#define PULSE_BITS 16
#define LONGEST_RANGE (1 << PULSE_BITS)
#define ASLEEP_AFTER (4 * PULSE)
/* Release 1.1.0 has its ordinary waiters here too, and its urgent ones below. */
#define QUEUE_START (INT64_C(1) << 61)
#define QUEUE_END (2 * QUEUE_START)

struct waiter {
	int fd;
	int64_t came, place;
};

static struct waiter join_queue(int fd, bool urgent)
{
	const int64_t now = vfd_clock_now();
	const int64_t came = urgent ? VFD_MAX(now - HEAD_START, 0) : now;
	const int64_t tick = came / TICK / 2 * 2 + urgent;

	return (struct waiter){ fd, came, QUEUE_START + (tick << PULSE_BITS) % QUEUE_START };
}

static void set_range(int fd, short type, int64_t start, int64_t size)
{
	const struct flock range = {
		.l_type = type, .l_whence = SEEK_SET, .l_start = start, .l_len = size
	};

	fcntl(fd, F_OFD_SETLK, &range);
}

static bool counts(const struct flock *range, bool only_urgent, int64_t now)
{
	const int64_t tick = range->l_start % QUEUE_START >> PULSE_BITS;
	const int64_t last_awake = tick * TICK + (range->l_len - 1) * PULSE;
	const bool urgent = tick % 2 || range->l_start < QUEUE_START;

	if (only_urgent && !urgent)
		return false;
	return now - last_awake < ASLEEP_AFTER && last_awake - now < ASLEEP_AFTER;
}

/* The kernel names one lock of a range, and not the lowest. */
static bool has_waiter(int fd, int64_t start, int64_t end, bool only_urgent, int64_t now)
{
	struct flock found = {
		.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = start, .l_len = end - start
	};

	if (fd < 0 || start >= end)
		return false;
	if (fcntl(fd, F_OFD_GETLK, &found) < 0 || found.l_type == F_UNLCK)
		return false;
	if (found.l_len <= 0 || found.l_len > LONGEST_RANGE)
		return false; /* some other program's */
	return counts(&found, only_urgent, now) ||
	       has_waiter(fd, start, found.l_start, only_urgent, now) ||
	       has_waiter(fd, found.l_start + found.l_len, end, only_urgent, now);
}

bool vfd_turn_is_awaited(const struct vfd_display *display, bool only_urgently)
{
	const int64_t now = vfd_clock_now();

	return has_waiter(display->link.fd, 0, QUEUE_END, only_urgently, now) ||
	       has_waiter(display->record.file.fd, 0, QUEUE_END, only_urgently, now);
}

/* Returns 0 with the lock, EWOULDBLOCK while it is another's turn, or the cause of a failure. */
static int try_lock(const struct waiter *waiter, int64_t now)
{
	if (has_waiter(waiter->fd, 0, waiter->place, false, now))
		return EWOULDBLOCK;
	if (flock(waiter->fd, LOCK_EX | LOCK_NB) == 0)
		return 0;
	return errno == EINTR ? EWOULDBLOCK : errno;
}

/* Between two lengths of the wait. Returns whether to wait on. */
static bool report_wait(struct vfd_display *display, int64_t before, int64_t waited,
			struct vfd_error *error)
{
	const struct vfd_device *device = &display->link.device;
	const double limit = (double)device->lock_timeout / 1e9;

	if (before <= VFD_SECOND && waited > VFD_SECOND)
		vfd_display_notify(display, "waiting for another program to finish with %s",
				   device->path);
	if (before > device->lock_timeout || waited <= device->lock_timeout)
		return true;
	if (!display->patient)
		return vfd_fail(error, VFD_DEVICE_FAILED,
				"%s: another program has held its lock for %g s: "
				"fuser names it, and timeout= sets how long to wait",
				device->path, limit);
	vfd_display_notify(
		display,
		"warning: %s: another program has held its lock for %g s, and we wait on: fuser names it",
		device->path, limit);
	return true;
}

static bool wait_in_queue(struct vfd_display *display, const struct waiter *waiter,
			  struct vfd_error *error)
{
	int64_t now = vfd_clock_now();

	for (int64_t waited = 0;;) {
		const int cause = try_lock(waiter, now);

		if (!cause)
			return true;
		if (cause != EWOULDBLOCK)
			return vfd_fail(error, VFD_DEVICE_FAILED, "%s: cannot lock: %s",
					display->link.device.path, strerror(cause));
		if (vfd_display_is_stopped(display))
			return vfd_link_fail_stopped(error);
		set_range(waiter->fd, F_RDLCK, waiter->place,
			  VFD_MIN(1 + (now - waiter->came) / PULSE, LONGEST_RANGE));
		vfd_clock_wait(POLL_PERIOD);

		const int64_t later = vfd_clock_now();
		/* Time for which we were stopped ourselves does not count. */
		const int64_t step = VFD_MIN(later - now, ASLEEP_AFTER);

		if (!report_wait(display, waited, waited + step, error))
			return false;
		waited += step;
		now = later;
	}
}

bool vfd_turn_take(struct vfd_display *display, int fd, bool urgent, struct vfd_error *error)
{
	if (fd < 0)
		return true;

	const struct waiter waiter = join_queue(fd, urgent);
	const bool taken = wait_in_queue(display, &waiter, error);

	set_range(fd, F_UNLCK, 0, 0);
	return taken;
}

void vfd_turn_end(int fd)
{
	if (fd >= 0)
		flock(fd, LOCK_UN);
}
