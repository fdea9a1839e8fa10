#include "display/watch.h"

#include <poll.h>

#include "display/recover.h"
#include "link/clock.h"

/* Another asker may take a key from the port before we see it, and leave it in the record. */
#define LOOK_IN_RECORD (200 * VFD_MS)

/*
 * A 7806's keys are switches from its lines to ground. It starts with all lines as inputs, but
 * without pull-ups. So those are turned on before each reading, in case it has lost power.
 */
static bool pull_lines_up(struct vfd_link *link, struct vfd_error *error)
{
	if (!link->set_up_switches &&
	    !vfd_link_write_command(link, VFD_OP_PORT_GPIO, VFD_PORT_LINES_7806, error))
		return false;
	link->set_up_switches = true;
	return vfd_link_write_command(link, VFD_OP_PORT_WRITE, VFD_PORT_LINES_7806, error);
}

static bool take_readings(struct vfd_link *link, bool asks, struct vfd_error *error)
{
	struct vfd_record_head *head = &link->record.head;
	uint8_t reply;

	if (!vfd_link_acquire_urgently(link, error) || !vfd_link_expect_replies(link, error))
		return false;
	for (uint32_t i = 0; i < head->unasked_count; i++)
		vfd_queue_put(&link->readings, head->unasked[i]);
	if (head->unasked_count) {
		head->unasked_count = 0;
		vfd_record_save_head(&link->record);
	}
	if (link->reads_switches && !pull_lines_up(link, error))
		return false;
	if (asks && (!vfd_link_write_command(link, VFD_OP_PORT_READ, 0, error) ||
		     !vfd_link_read(link, &reply, 1, error)))
		return false;
	if (asks)
		vfd_queue_put(&link->readings, reply);
	return vfd_link_yield(link, error);
}

/* Returns whether it is time for a turn. It reads nothing, as it has no lock. */
static bool await_turn(const struct vfd_link *link, bool listens, int64_t deadline)
{
	for (int64_t now = vfd_clock_now(); now < link->next_poll; now = vfd_clock_now()) {
		const int64_t until =
			VFD_MIN(VFD_MIN(link->next_poll, deadline), now + 100 * VFD_MS);

		if (listens &&
		    poll(&(struct pollfd){ link->fd, POLLIN, 0 }, 1, vfd_clock_ms_until(until)) > 0)
			return true;
		if (now >= deadline || vfd_link_is_stopped(link))
			return false;
		if (!listens)
			vfd_clock_wait_until(until);
	}
	return !vfd_link_is_stopped(link);
}

int vfd_link_next_reading(struct vfd_link *link, int64_t interval, int64_t deadline,
			  struct vfd_error *error)
{
	const bool listens = interval == VFD_NEVER_POLL;

	if (!vfd_link_yield(link, error))
		return VFD_LINK_BROKE;
	while (!link->readings.count && await_turn(link, listens, deadline)) {
		if (take_readings(link, !listens, error)) {
			link->next_poll = vfd_clock_now() + (listens ? LOOK_IN_RECORD : interval);
			continue;
		}

		/* A question can simply be asked again, and the next turn waits for the device. */
		const bool again = link->held && link->device.reconnect && vfd_link_has_gone(link);

		vfd_link_release(link);
		if (!again)
			return VFD_LINK_BROKE;
	}
	return vfd_queue_take(&link->readings);
}

static int next_switch(struct vfd_link *link, int64_t interval, int64_t deadline,
		       struct vfd_error *error)
{
	link->reads_switches = true;
	while (!link->lines_pressed) {
		const int levels = vfd_link_next_reading(link, interval, deadline, error);
		const uint8_t low = (uint8_t)(~levels & VFD_PORT_LINES_7806);

		if (levels < 0)
			return levels;
		link->lines_pressed = (uint8_t)(low & ~link->lines_low);
		link->lines_low = low;
		if (!link->lines_pressed && vfd_clock_now() >= deadline)
			return VFD_NO_REPLY;
	}

	const uint8_t lowest = (uint8_t)(link->lines_pressed & -link->lines_pressed);

	link->lines_pressed ^= lowest;
	return lowest;
}

int vfd_link_next_key(struct vfd_link *link, int64_t interval, int64_t deadline,
		      struct vfd_error *error)
{
	if (!vfd_model_can(link->device.model, VFD_CAN_SCAN_KEYS))
		return next_switch(link, interval, deadline, error);
	for (;;) {
		const int code = vfd_link_next_reading(link, interval, deadline, error);
		/* What a module sends by itself is always news; an answer only if it differs. */
		const bool news = code != link->last_key || interval == VFD_NEVER_POLL;

		if (code < 0)
			return code;
		link->last_key = (uint8_t)code;
		/* No sheet says what no key reads as: we take both 00H and FFH. */
		if (news && code != 0x00 && code != 0xFF)
			return code;
		if (!link->readings.count && vfd_clock_now() >= deadline)
			return VFD_NO_REPLY;
	}
}
