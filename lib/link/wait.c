/* The waits that all drivers share. */
#include "link/clock.h"
#include "link/link.h"

/* Long enough for any command of the tables to end, so a stop leaves the module at rest. */
#define GRACE (300 * VFD_MS)

bool vfd_link_wait_until(const struct vfd_link *link, int64_t time, struct vfd_error *error)
{
	while (time - vfd_clock_now() > GRACE) {
		if (vfd_link_is_stopped(link))
			return vfd_link_fail_stopped(error);
		vfd_clock_wait(GRACE / 3);
	}
	vfd_clock_wait_until(time);
	return true;
}

bool vfd_link_is_overdue(const struct vfd_link *link, int64_t start)
{
	const int64_t waited = vfd_clock_now() - start;

	return waited > link->device.timeout || (waited > GRACE && vfd_link_is_stopped(link));
}

bool vfd_link_await_module(struct vfd_link *link, struct vfd_error *error)
{
	const struct vfd_device *device = &link->device;
	unsigned level;

	if (!vfd_link_wait_until(link, link->ready, error))
		return false;
	if (link->busy_line.fd < 0)
		return true;

	const int64_t start = vfd_clock_now();

	while (vfd_lines_get(&link->busy_line, &level, error)) {
		const int64_t waited = vfd_clock_now() - start;

		if (level == device->busy_low)
			return true;
		if (vfd_link_is_overdue(link, start))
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
