/* The public link calls: each checks, locks, sends and lets go. */
#include "link/link.h"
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

bool vfd_link_query(struct vfd_link *link, const uint8_t *bytes, size_t size, uint8_t *replies,
		    size_t count, struct vfd_error *error)
{
	struct vfd_checker checker;

	vfd_checker_init(&checker, &link->device);
	checker.scanner = link->scanner;
	if (count > VFD_QUEUE_SIZE)
		return vfd_fail(error, VFD_BAD_USAGE, "a query takes at most %d replies",
				VFD_QUEUE_SIZE);
	if ((count && !vfd_device_check_reading(&link->device, error)) ||
	    !vfd_checker_feed(&checker, bytes, size, error) || !vfd_checker_finish(&checker, error))
		return false;
	if ((!count || vfd_link_expect_replies(link, error)) &&
	    vfd_link_write(link, bytes, size, error) &&
	    (!count || vfd_link_read(link, replies, count, error)) && vfd_link_yield(link, error))
		return true;
	vfd_link_release(link);
	vfd_scanner_init(&link->scanner, link->device.model);
	return false;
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
