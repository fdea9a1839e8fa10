/* What comes back from a module. All who open a tty share its input, so it is read under the lock.
 */
#include "link/clock.h"
#include "link/link.h"

/* A reply that nobody waited for has come by then, if it ever will. */
#define REPLY_TIME (100 * VFD_MS)
/* Nobody was listening, if a key has lain in the record for this long. */
#define KEY_LIFE (2 * VFD_SECOND)

int vfd_link_receive(struct vfd_link *link, int64_t deadline, struct vfd_error *error)
{
	if (!link->driver->receive)
		return vfd_queue_take(&link->replies);

	const int byte = link->driver->receive(link, deadline, error);

	link->record.head.unread -= byte >= 0 && link->record.head.unread;
	return byte;
}

bool vfd_link_expect_replies(struct vfd_link *link, struct vfd_error *error)
{
	struct vfd_record_head *head = &link->record.head;

	if (!vfd_link_acquire(link, error))
		return false;
	if (link->input_sorted || !link->driver->receive)
		return true;

	const int64_t now = vfd_clock_now(),
		      replies_due = VFD_MIN(head->asked_at, now) + REPLY_TIME;
	bool changed = head->unread;
	int byte = VFD_NO_REPLY;

	if (head->unasked_at < now - KEY_LIFE)
		head->unasked_count = 0;
	for (int i = 0; i < 4 * VFD_QUEUE_SIZE; i++) {
		const bool is_reply = head->unread;

		if ((byte = vfd_link_receive(link, is_reply ? replies_due : 0, error)) < 0)
			break;
		if (!is_reply && head->unasked_count < VFD_UNASKED_MAX) {
			head->unasked[head->unasked_count++] = (uint8_t)byte;
			head->unasked_at = now;
			changed = true;
		}
	}
	head->unread = 0;
	link->input_sorted = true;
	if (changed)
		vfd_record_save_head(&link->record);
	return byte != VFD_LINK_BROKE;
}

void vfd_link_explain_silence(const struct vfd_link *link, struct vfd_error *error)
{
	const struct vfd_device *device = &link->device;

	if (device->kind == VFD_LINK_TTY)
		vfd_error_set(
			error, VFD_DEVICE_FAILED,
			"%s: no reply from the module. Likely causes: it is not at %d baud with "
			"%s parity; its TXD is not wired; its HB line is high; it is still at "
			"the factory setting of %s",
			device->path, device->baud, device->parity ? "even" : "no",
			device->model->family->has_rs ? "parallel and SPI" : "SPI");
	else
		vfd_error_set(
			error, VFD_DEVICE_FAILED,
			"%s: no reply from the module. Likely causes: nothing that was sent asks "
			"for one; its output is not wired; it is set to another interface, clock "
			"edge or bit order",
			device->path);
}

bool vfd_link_read(struct vfd_link *link, uint8_t *replies, size_t count, struct vfd_error *error)
{
	if (!vfd_link_acquire(link, error) || !vfd_link_settle(link, error))
		return false;
	for (size_t i = 0; i < count; i++) {
		const int reply =
			vfd_link_receive(link, vfd_clock_now() + link->device.timeout, error);

		if (reply == VFD_NO_REPLY && i)
			vfd_error_set(error, VFD_DEVICE_FAILED,
				      "%s: timeout: %zu of %zu replies came", link->device.path, i,
				      count);
		else if (reply == VFD_NO_REPLY)
			vfd_link_explain_silence(link, error);
		if (reply < 0)
			return false;
		replies[i] = (uint8_t)reply;
	}
	return true;
}
