/* The public link calls: each checks, takes a turn, sends, and ends the turn. */
#include "display/port-watch.h"
#include "display/state.h"
#include "link/clock.h"

struct vfd_link *vfd_link_open(const struct vfd_model *model, const char *spec,
			       struct vfd_error *error)
{
	const struct vfd_display_hooks hooks = { .stop = NULL };
	struct vfd_device device;

	if (!vfd_device_parse(&device, model, spec, error))
		return NULL;
	return vfd_display_link(vfd_display_open(&device, NULL, hooks, error));
}

void vfd_link_close(struct vfd_link *link)
{
	vfd_display_close(vfd_link_display(link));
}

/* The scanner is the one that will follow those bytes. */
static bool check_stream(const struct vfd_link *link, const struct vfd_scanner *scanner,
			 const uint8_t *bytes, size_t size, struct vfd_error *error)
{
	struct vfd_checker checker;

	vfd_checker_init(&checker, &link->device);
	checker.scanner = *scanner;
	if (!vfd_checker_feed(&checker, bytes, size, error))
		return false;
	return vfd_checker_finish(&checker, error);
}

bool vfd_link_send(struct vfd_link *link, const uint8_t *bytes, size_t size,
		   struct vfd_error *error)
{
	struct vfd_display *display = vfd_link_display(link);

	if (!check_stream(link, &display->scanner, bytes, size, error))
		return false;

	const bool ok = vfd_display_write(display, bytes, size, error);

	return vfd_display_end_call(display, ok, error);
}

bool vfd_link_query(struct vfd_link *link, const uint8_t *bytes, size_t size, uint8_t *replies,
		    size_t count, struct vfd_error *error)
{
	struct vfd_display *display = vfd_link_display(link);

	if (!count)
		return vfd_link_send(link, bytes, size, error);
	if (count > VFD_QUEUE_SIZE)
		return vfd_fail(error, VFD_BAD_USAGE, "a query takes at most %d replies",
				VFD_QUEUE_SIZE);
	if (!vfd_device_check_reading(&link->device, error))
		return false;
	if (!check_stream(link, &display->scanner, bytes, size, error))
		return false;

	bool ok = vfd_display_expect_replies(display, error);

	if (ok)
		ok = vfd_display_write(display, bytes, size, error);
	if (ok)
		ok = vfd_display_read(display, replies, count, error);
	return vfd_display_end_call(display, ok, error);
}

bool vfd_link_show(struct vfd_link *link, const uint8_t *bytes, size_t size,
		   struct vfd_error *error)
{
	struct vfd_display *display = vfd_link_display(link);
	bool ok = true;

	if (!display->feed)
		display->feed = vfd_feed_new(link->device.model, error);
	if (!display->feed)
		return false;

	struct vfd_differ *differ = vfd_feed_differ(display->feed);

	if (!size)
		bytes = (const uint8_t *)"";
	if (!check_stream(link, &differ->scanner, bytes, size, error))
		return false;
	/* A difference is spelt for hex mode, which an earlier stream may have left off. */
	if (vfd_scanner_has_left_hex_mode(&display->scanner))
		ok = vfd_display_write_command(display, VFD_OP_HEX_ON, 0, error);
	if (ok)
		ok = vfd_display_show(display, display->feed, bytes, size, error);
	/* A request for a checksum ends the sending of differences, but only for this call. */
	if (differ->saw_checksum)
		vfd_differ_resume(differ);
	return vfd_display_end_call(display, ok, error);
}

bool vfd_link_read_key(struct vfd_link *link, int timeout_ms, int *key, struct vfd_error *error)
{
	struct vfd_display *display = vfd_link_display(link);

	*key = VFD_NO_KEY;
	if (timeout_ms < 0)
		return vfd_fail(error, VFD_BAD_USAGE, "a timeout is 0 ms or more, not %d",
				timeout_ms);
	if (!vfd_device_check_command(&link->device, VFD_OP_PORT_READ, error)) {
		vfd_error_locate(error, "cannot read keys");
		return false;
	}

	const int64_t deadline = vfd_clock_now() + timeout_ms * VFD_MS;
	const int code = vfd_display_next_key(display, VFD_POLL_INTERVAL, deadline, error);

	if (code >= 0)
		*key = code;
	return vfd_display_end_call(display, code != VFD_LINK_BROKE, error);
}

void vfd_link_tune(const struct vfd_link *link, struct vfd_stream *stream)
{
	stream->wire = vfd_device_wire(&link->device);
}
