/* What comes back from a module. All who open a tty share its input, so it is read in a turn. */
#include "display/state.h"
#include "link/clock.h"

/* A reply that nobody waited for has come by then, if it ever will. */
#define REPLY_TIME (100 * VFD_MS)
/* Nobody was listening, if a key has lain in the record for this long. */
#define KEY_LIFE (2 * VFD_SECOND)

int vfd_display_receive(struct vfd_display *display, int64_t deadline, struct vfd_error *error)
{
	const int byte = vfd_link_receive(&display->link, deadline, error);

	if (byte >= 0 && display->record.head.unread)
		display->record.head.unread--;
	return byte;
}

bool vfd_display_expect_replies(struct vfd_display *display, struct vfd_error *error)
{
	struct vfd_record_head *head = &display->record.head;

	if (!vfd_display_acquire(display, error))
		return false;
	if (display->turn.input_sorted || !vfd_link_shares_input(&display->link))
		return true;

	const int64_t now = vfd_clock_now();
	const int64_t replies_due = VFD_MIN(head->asked_at, now) + REPLY_TIME;
	bool changed = head->unread > 0;
	int byte = VFD_NO_REPLY;

	if (head->unasked_at < now - KEY_LIFE)
		head->unasked_count = 0;
	for (int i = 0; i < 4 * VFD_QUEUE_SIZE; i++) {
		const bool is_reply = head->unread > 0;

		byte = vfd_display_receive(display, is_reply ? replies_due : 0, error);
		if (byte < 0)
			break;
		if (is_reply || head->unasked_count == VFD_UNASKED_MAX)
			continue;
		head->unasked[head->unasked_count] = (uint8_t)byte;
		head->unasked_count++;
		head->unasked_at = now;
		changed = true;
	}
	head->unread = 0;
	display->turn.input_sorted = true;
	if (changed)
		vfd_record_save_head(&display->record);
	return byte != VFD_LINK_BROKE;
}

void vfd_display_explain_silence(const struct vfd_display *display, struct vfd_error *error)
{
	vfd_link_explain_silence(&display->link, error);
}

bool vfd_display_read(struct vfd_display *display, uint8_t *replies, size_t count,
		      struct vfd_error *error)
{
	const struct vfd_device *device = &display->link.device;

	if (!vfd_display_acquire(display, error))
		return false;
	if (!vfd_display_settle(display, error))
		return false;
	for (size_t i = 0; i < count; i++) {
		const int reply =
			vfd_display_receive(display, vfd_clock_now() + device->timeout, error);

		if (reply == VFD_NO_REPLY && i)
			vfd_error_set(error, VFD_DEVICE_FAILED,
				      "%s: timeout: %zu of %zu replies came", device->path, i,
				      count);
		else if (reply == VFD_NO_REPLY)
			vfd_display_explain_silence(display, error);
		if (reply < 0)
			return false;
		replies[i] = (uint8_t)reply;
	}
	return true;
}
