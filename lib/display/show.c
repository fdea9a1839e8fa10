/* Sending only what differs from the record. */
#include "display/show.h"

#include "link/clock.h"
#include "screen/update.h"

int64_t vfd_link_refresh_time(const struct vfd_link *link)
{
	const int64_t last = link->record.head.expired_at;

	if (!link->device.refresh)
		return INT64_MAX;
	/* A time to come is of another boot, or is damage. */
	return last > vfd_clock_now() ? 0 : last + link->device.refresh;
}

/* The link follows the bytes by itself, but the screen that they were made from knows more. */
static bool write_towards(struct vfd_link *link, struct vfd_stream *stream,
			  const struct vfd_screen *after, struct vfd_error *error)
{
	if (!vfd_stream_commit(stream, error) ||
	    !vfd_link_write(link, stream->data, stream->size, error))
		return false;
	vfd_screen_copy(&link->record.screen, after);
	link->record_changed = true;
	return true;
}

static void begin_stream(struct vfd_stream *stream, const struct vfd_link *link)
{
	vfd_stream_init(stream, link->device.model);
	stream->wire = vfd_device_wire(&link->device);
}

bool vfd_link_write_difference(struct vfd_link *link, struct vfd_differ *differ,
			       const uint8_t *bytes, size_t size, struct vfd_error *error)
{
	struct vfd_screen_record *record = &link->record;
	struct vfd_stream stream;
	struct vfd_screen after;

	if (!vfd_link_acquire(link, error))
		return false;
	if (vfd_clock_now() >= vfd_link_refresh_time(link)) {
		vfd_screen_expire(&record->screen, link->device.model);
		record->head.expired_at = vfd_clock_now();
	}
	differ->refreshes = link->device.refresh;
	vfd_screen_copy(&after, &record->screen);
	begin_stream(&stream, link);

	const bool ok = vfd_diff(differ, &after, bytes, size, &stream, error) &&
			write_towards(link, &stream, &after, error);

	vfd_stream_release(&stream);
	return ok;
}

bool vfd_link_repaint(struct vfd_link *link, struct vfd_error *error)
{
	struct vfd_stream stream;
	struct vfd_screen after;

	if (!vfd_link_acquire(link, error))
		return false;
	vfd_screen_copy(&after, &link->record.screen);
	begin_stream(&stream, link);
	vfd_screen_repaint(&stream, &after);

	const bool ok = write_towards(link, &stream, &after, error);

	vfd_stream_release(&stream);
	return ok;
}
