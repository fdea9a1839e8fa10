/* A feed's frames, sent to the device as differences from the record. */
#include "display/batch.h"
#include "display/recover.h"
#include "link/clock.h"

static int64_t expiry_time(const struct vfd_display *display)
{
	const int64_t last = display->record.head.expired_at;

	if (!display->link.device.refresh)
		return INT64_MAX;
	/* A time to come is of another boot, or is damage. */
	if (last > vfd_clock_now())
		return 0;
	return last + display->link.device.refresh;
}

int64_t vfd_display_refresh_time(const struct vfd_display *display)
{
	return display->was_repainted ? 0 : expiry_time(display);
}

/* If the device goes meanwhile, the record is left as it was, so that all can be done again. */
static bool send_all_or_nothing(struct vfd_display *display, struct vfd_stream *stream,
				struct vfd_error *error)
{
	struct vfd_link *link = &display->link;
	struct vfd_screen *screen = &display->record.glass.screen;

	vfd_screen_copy(&display->scratch, screen);

	bool ok = vfd_batch_send_stream(display, stream, error);

	/* Until then, an unplug could still lose some of it. */
	if (ok && link->device.reconnect)
		ok = vfd_link_drain(link, error);
	if (!ok && vfd_link_has_gone(link))
		vfd_screen_copy(screen, &display->scratch);
	/* Half a difference may have covered dots that its other half would have put back. */
	else if (!ok)
		vfd_glass_disown_written(&display->record.glass);
	vfd_stream_drain(stream);
	display->turn.record_changed = true;
	return ok;
}

static bool show_frame(struct vfd_display *display, struct vfd_feed *feed, const uint8_t *bytes,
		       size_t size, struct vfd_stream *stream, struct vfd_error *error)
{
	const struct vfd_device *device = &display->link.device;
	struct vfd_screen_record *record = &display->record;

	/* Only here: whoever sends a stream as it is expects just its bytes to arrive. */
	if (record->head.may_be_garbled && !vfd_recover_garbled(display, false, error))
		return false;
	vfd_glass_claim_written(&record->glass);
	if (vfd_clock_now() >= expiry_time(display)) {
		vfd_screen_expire(&record->glass.screen, device->model);
		record->head.expired_at = vfd_clock_now();
	}
	display->was_repainted = false;
	vfd_feed_differ(feed)->refreshes = device->refresh;
	if (!vfd_feed_plan(feed, &record->glass, bytes, size, stream, error))
		return false;
	if (!send_all_or_nothing(display, stream, error)) {
		vfd_feed_cancel(feed);
		return false;
	}
	vfd_feed_commit(feed, &record->glass, bytes, size);
	return true;
}

static bool replay(struct vfd_display *display, struct vfd_feed *feed, struct vfd_stream *stream,
		   struct vfd_error *error)
{
	const struct vfd_screen *after = vfd_feed_replay(feed, &display->record.glass, stream);

	if (!after)
		return true;
	if (!send_all_or_nothing(display, stream, error))
		return false;
	vfd_screen_copy(&display->record.glass.screen, after);
	return true;
}

bool vfd_display_show(struct vfd_display *display, struct vfd_feed *feed, const uint8_t *bytes,
		      size_t size, struct vfd_error *error)
{
	struct vfd_stream stream;
	bool ok = vfd_display_acquire(display, error);

	vfd_stream_init(&stream, display->link.device.model);
	stream.wire = vfd_device_wire(&display->link.device);
	while (ok) {
		if (show_frame(display, feed, bytes, size, &stream, error)) {
			size = 0;
			if (replay(display, feed, &stream, error))
				break;
		}
		ok = vfd_display_reconnect(display, error);
	}
	vfd_stream_release(&stream);
	return ok;
}
