/* Sending only what differs from the record. */
#include "display/recover.h"
#include "link/clock.h"

int64_t vfd_display_refresh_time(const struct vfd_display *display)
{
	const int64_t last = display->record.head.expired_at;

	if (!display->link.device.refresh)
		return INT64_MAX;
	/* A time to come is of another boot, or is damage. */
	if (last > vfd_clock_now())
		return 0;
	return last + display->link.device.refresh;
}

bool vfd_display_show(struct vfd_display *display, struct vfd_differ *differ, const uint8_t *bytes,
		      size_t size, struct vfd_error *error)
{
	const struct vfd_device *device = &display->link.device;
	struct vfd_screen_record *record = &display->record;
	struct vfd_stream stream;
	struct vfd_screen after;

	if (!vfd_display_acquire(display, error))
		return false;
	/* Only here: whoever sends a stream as it is expects just its bytes to arrive. */
	if (record->head.may_be_garbled && !vfd_recover_garbled(display, false, error))
		return false;
	if (vfd_clock_now() >= vfd_display_refresh_time(display)) {
		vfd_screen_expire(&record->screen, device->model);
		record->head.expired_at = vfd_clock_now();
	}
	differ->refreshes = device->refresh;
	vfd_screen_copy(&after, &record->screen);
	vfd_stream_init(&stream, device->model);
	stream.wire = vfd_device_wire(device);

	bool ok = vfd_diff(differ, &after, bytes, size, &stream, error);

	if (ok)
		ok = vfd_display_write(display, stream.data, stream.size, error);
	if (ok) {
		vfd_screen_copy(&record->screen, &after);
		display->turn.record_changed = true;
	}
	vfd_stream_release(&stream);
	return ok;
}
