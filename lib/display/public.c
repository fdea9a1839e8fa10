/* The public link calls: each checks, locks, sends and lets go. */
#include "display/show.h"
#include "display/watch.h"
#include "link/clock.h"
#include "proto/stream.h"

struct vfd_link *vfd_link_open(const struct vfd_model *model, const char *spec,
			       struct vfd_error *error)
{
	struct vfd_device device;

	return vfd_device_parse(&device, model, spec, error)
		       ? vfd_link_attach(&device, NULL, (struct vfd_link_hooks){ NULL, NULL, NULL },
					 error)
		       : NULL;
}

/* The scanner is the one that will follow those bytes. */
static bool check_stream(const struct vfd_link *link, const struct vfd_scanner *scanner,
			 const uint8_t *bytes, size_t size, struct vfd_error *error)
{
	struct vfd_checker checker;

	vfd_checker_init(&checker, &link->device);
	checker.scanner = *scanner;
	return vfd_checker_feed(&checker, bytes, size, error) &&
	       vfd_checker_finish(&checker, error);
}

bool vfd_link_end_call(struct vfd_link *link, bool ok, struct vfd_error *error)
{
	if (ok && vfd_link_yield(link, error))
		return true;
	vfd_link_release(link);
	vfd_scanner_init(&link->scanner, link->device.model);
	return false;
}

bool vfd_link_query(struct vfd_link *link, const uint8_t *bytes, size_t size, uint8_t *replies,
		    size_t count, struct vfd_error *error)
{
	if (count > VFD_QUEUE_SIZE)
		return vfd_fail(error, VFD_BAD_USAGE, "a query takes at most %d replies",
				VFD_QUEUE_SIZE);
	if ((count && !vfd_device_check_reading(&link->device, error)) ||
	    !check_stream(link, &link->scanner, bytes, size, error))
		return false;

	const bool ok = (!count || vfd_link_expect_replies(link, error)) &&
			vfd_link_write(link, bytes, size, error) &&
			(!count || vfd_link_read(link, replies, count, error));

	return vfd_link_end_call(link, ok, error);
}

bool vfd_link_show(struct vfd_link *link, const uint8_t *bytes, size_t size,
		   struct vfd_error *error)
{
	if (!link->differ && !(link->differ = vfd_differ_new(link->device.model, error)))
		return false;
	bytes = size ? bytes : (const uint8_t *)"";
	if (!check_stream(link, &link->differ->scanner, bytes, size, error))
		return false;

	/* A difference is spelt for hex mode, which an earlier stream may have left off. */
	const bool ok = (!vfd_scanner_has_left_hex_mode(&link->scanner) ||
			 vfd_link_write_command(link, VFD_OP_HEX_ON, 0, error)) &&
			vfd_link_write_difference(link, link->differ, bytes, size, error);

	/* A request for a checksum ends the sending of differences, but only for this call. */
	if (!ok || link->differ->saw_checksum)
		vfd_differ_init(link->differ, link->device.model);
	return vfd_link_end_call(link, ok, error);
}

bool vfd_link_read_key(struct vfd_link *link, int timeout_ms, int *key, struct vfd_error *error)
{
	*key = VFD_NO_KEY;
	if (timeout_ms < 0)
		return vfd_fail(error, VFD_BAD_USAGE, "a timeout is 0 ms or more, not %d",
				timeout_ms);
	if (!vfd_device_check_command(&link->device, VFD_OP_PORT_READ, error)) {
		vfd_error_locate(error, "cannot read keys");
		return false;
	}

	const int code = vfd_link_next_key(link, VFD_POLL_INTERVAL,
					   vfd_clock_now() + timeout_ms * VFD_MS, error);

	if (code >= 0)
		*key = code;
	return vfd_link_end_call(link, code != VFD_LINK_BROKE, error);
}

bool vfd_link_send(struct vfd_link *link, const uint8_t *bytes, size_t size,
		   struct vfd_error *error)
{
	return vfd_link_query(link, bytes, size, NULL, 0, error);
}

void vfd_link_tune(const struct vfd_link *link, struct vfd_stream *stream)
{
	stream->wire = vfd_device_wire(&link->device);
}
