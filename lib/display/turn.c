#include "display/turn.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>

#include "link/clock.h"

#define POLL_PERIOD VFD_MS
#define TICK (16 * VFD_US)
/*
 * A waiter makes its range one byte longer for every PULSE that it has waited. One that has been
 * stopped falls behind, and is passed over. So a range of 3 bytes at tick 1000 is of a waiter that
 * came at 16 ms, and was last awake between 144 and 208 ms.
 */
#define PULSE (64 * VFD_MS)
#define PULSE_BITS 16
#define ASLEEP_AFTER (4 * PULSE)
#define ORDINARY (INT64_C(1) << 61) /* urgent waiters lie below this offset */

static void set_range(int fd, short type, int64_t start, int64_t size)
{
	fcntl(fd, F_OFD_SETLK,
	      &(struct flock){
		      .l_type = type, .l_whence = SEEK_SET, .l_start = start, .l_len = size });
}

/* The kernel names one lock of a range, and not the lowest. */
static bool has_waiter(int fd, int64_t start, int64_t end, int64_t now)
{
	struct flock lock = {
		.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = start, .l_len = end - start
	};

	if (start >= end || fcntl(fd, F_OFD_GETLK, &lock) < 0 || lock.l_type == F_UNLCK)
		return false;
	if (lock.l_len <= 0 || lock.l_len > 1 << PULSE_BITS)
		return false; /* some other program's */

	const int64_t awake =
		(lock.l_start % ORDINARY >> PULSE_BITS) * TICK + (lock.l_len - 1) * PULSE;

	return (now - awake < ASLEEP_AFTER && awake - now < ASLEEP_AFTER) ||
	       has_waiter(fd, start, lock.l_start, now) ||
	       has_waiter(fd, lock.l_start + lock.l_len, end, now);
}

bool vfd_turn_is_awaited(const struct vfd_display *display, bool only_urgently)
{
	return display->link.fd >= 0 &&
	       has_waiter(display->link.fd, 0, only_urgently ? ORDINARY : 2 * ORDINARY,
			  vfd_clock_now());
}

static bool wait_in_line(struct vfd_display *display, int64_t came, int64_t place,
			 struct vfd_error *error)
{
	const struct vfd_device *device = &display->link.device;
	int64_t waited = 0;

	for (int64_t now = came;;) {
		if (!has_waiter(display->link.fd, 0, place, now)) {
			if (flock(display->link.fd, LOCK_EX | LOCK_NB) == 0)
				return true;
			if (errno != EWOULDBLOCK && errno != EINTR)
				return vfd_fail(error, VFD_DEVICE_FAILED, "%s: cannot lock: %s",
						device->path, strerror(errno));
		}
		if (vfd_display_is_stopped(display))
			return vfd_link_fail_stopped(error);
		if (waited > device->lock_timeout)
			return vfd_fail(error, VFD_DEVICE_FAILED,
					"%s: another program has held its lock for %g s: "
					"fuser names it, and timeout= sets how long to wait",
					device->path, (double)device->lock_timeout / 1e9);
		set_range(display->link.fd, F_RDLCK, place,
			  VFD_MIN(1 + (now - came) / PULSE, 1 << PULSE_BITS));
		vfd_clock_wait(POLL_PERIOD);

		/* Time for which we were stopped ourselves does not count. */
		const int64_t later = vfd_clock_now(), step = VFD_MIN(later - now, ASLEEP_AFTER);

		if (waited <= VFD_SECOND && waited + step > VFD_SECOND)
			vfd_display_notify(display, "waiting for another program to finish with %s",
					   device->path);
		waited += step;
		now = later;
	}
}

bool vfd_turn_take(struct vfd_display *display, bool urgent, struct vfd_error *error)
{
	if (display->link.fd < 0)
		return true;

	const int64_t came = vfd_clock_now();
	const int64_t place = (urgent ? 0 : ORDINARY) + (came / TICK << PULSE_BITS) % ORDINARY;
	const bool taken = wait_in_line(display, came, place, error);

	set_range(display->link.fd, F_UNLCK, 0, 0);
	return taken;
}

void vfd_turn_end(struct vfd_display *display)
{
	if (display->link.fd >= 0)
		flock(display->link.fd, LOCK_UN);
}
