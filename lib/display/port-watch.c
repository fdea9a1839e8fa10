#include "display/port-watch.h"

#include <poll.h>

#include "display/state.h"
#include "link/clock.h"

/* Another asker may take a key from the port before we see it, and leave it in the record. */
#define LOOK_IN_RECORD (200 * VFD_MS)
#define LOOK_FOR_STOP (100 * VFD_MS)
/* A silent module is asked seldom and briefly, so that others can still draw. */
#define SILENT_INTERVAL VFD_SECOND
#define SILENT_TIMEOUT (200 * VFD_MS)

/*
 * A 7806's keys are switches from its lines to ground. It starts with all lines as inputs, but
 * without pull-ups. So those are turned on before each reading, in case it has lost power.
 */
static bool pull_lines_up(struct vfd_display *display, struct vfd_error *error)
{
	if (!display->port.set_up_switches &&
	    !vfd_display_write_command(display, VFD_OP_PORT_GPIO, VFD_PORT_LINES_7806, error))
		return false;
	display->port.set_up_switches = true;
	return vfd_display_write_command(display, VFD_OP_PORT_WRITE, VFD_PORT_LINES_7806, error);
}

static void take_unasked(struct vfd_display *display)
{
	struct vfd_record_head *head = &display->record.head;

	if (!head->unasked_count)
		return;
	/* What comes after a silence is a late reply, and no key. */
	for (uint32_t i = 0; i < head->unasked_count && !display->port.is_silent; i++)
		vfd_queue_put(&display->port.readings, head->unasked[i]);
	head->unasked_count = 0;
	vfd_record_save_head(&display->record);
}

void vfd_display_outlast_silence(struct vfd_display *display)
{
	display->port.outlasts_silence = true;
}

/* Returns whether to go on. */
static bool take_silence(struct vfd_display *display, struct vfd_error *error)
{
	if (!display->port.outlasts_silence) {
		vfd_display_explain_silence(display, error);
		return false;
	}
	if (!display->port.is_silent)
		vfd_display_notify(display, "warning: %s: the module has stopped answering",
				   display->link.device.path);
	display->port.is_silent = true;
	return true;
}

/* Late replies may still be on their way, also to other programs' questions. */
static bool end_silence(struct vfd_display *display, struct vfd_error *error)
{
	const int64_t deadline = vfd_clock_now() + SILENT_TIMEOUT;
	int reply = 0;

	while (reply >= 0 && vfd_clock_now() < deadline)
		reply = vfd_display_receive(display, deadline, error);
	display->port.is_silent = false;
	return reply != VFD_LINK_BROKE;
}

static bool ask_port(struct vfd_display *display, struct vfd_error *error)
{
	if (!vfd_display_write_command(display, VFD_OP_PORT_READ, 0, error))
		return false;
	if (!vfd_display_settle(display, error))
		return false;

	const int64_t timeout = display->link.device.timeout;
	const int64_t wait = display->port.is_silent ? VFD_MIN(timeout, SILENT_TIMEOUT) : timeout;
	const int reply = vfd_display_receive(display, vfd_clock_now() + wait, error);

	if (reply == VFD_NO_REPLY)
		return take_silence(display, error);
	if (reply < 0)
		return false;
	if (display->port.is_silent)
		return end_silence(display, error);
	vfd_queue_put(&display->port.readings, (uint8_t)reply);
	return true;
}

static int64_t pause_after_reading(const struct vfd_display *display, int64_t interval)
{
	if (interval == VFD_NEVER_POLL)
		return LOOK_IN_RECORD;
	return display->port.is_silent ? SILENT_INTERVAL : interval;
}

static bool take_readings(struct vfd_display *display, bool asks, struct vfd_error *error)
{
	if (!vfd_display_acquire_urgently(display, error))
		return false;
	if (!vfd_display_expect_replies(display, error))
		return false;
	take_unasked(display);
	if (display->port.reads_switches && !pull_lines_up(display, error))
		return false;
	if (asks && !ask_port(display, error))
		return false;
	return vfd_display_yield(display, error);
}

/* Returns whether it is time for a turn. It reads nothing, as it has no lock. */
static bool await_turn(const struct vfd_display *display, bool listens, int64_t deadline)
{
	const int64_t next_poll = display->port.next_poll;
	struct pollfd input = { display->link.fd, POLLIN, 0 };

	for (int64_t now = vfd_clock_now(); now < next_poll; now = vfd_clock_now()) {
		const int64_t until = VFD_MIN(VFD_MIN(next_poll, deadline), now + LOOK_FOR_STOP);

		if (listens && poll(&input, 1, vfd_clock_ms_until(until)) > 0)
			return true;
		if (now >= deadline || vfd_display_is_stopped(display))
			return false;
		if (!listens)
			vfd_clock_wait_until(until);
	}
	return !vfd_display_is_stopped(display);
}

int vfd_display_next_reading(struct vfd_display *display, int64_t interval, int64_t deadline,
			     struct vfd_error *error)
{
	const struct vfd_link *link = &display->link;
	struct vfd_port_watch *port = &display->port;
	const bool listens = interval == VFD_NEVER_POLL;

	if (!vfd_display_yield(display, error))
		return VFD_LINK_BROKE;
	while (!port->readings.count && await_turn(display, listens, deadline)) {
		if (take_readings(display, !listens, error)) {
			port->next_poll = vfd_clock_now() + pause_after_reading(display, interval);
			continue;
		}

		/* A question can simply be asked again, and the next turn waits for the device. */
		const bool again =
			display->turn.held && link->device.reconnect && vfd_link_has_gone(link);

		vfd_display_release(display);
		if (!again)
			return VFD_LINK_BROKE;
	}
	return vfd_queue_take(&port->readings);
}

static int next_switch(struct vfd_display *display, int64_t interval, int64_t deadline,
		       struct vfd_error *error)
{
	struct vfd_port_watch *port = &display->port;

	port->reads_switches = true;
	while (!port->lines_pressed) {
		const int levels = vfd_display_next_reading(display, interval, deadline, error);
		const uint8_t low = (uint8_t)(~levels & VFD_PORT_LINES_7806);

		if (levels < 0)
			return levels;
		port->lines_pressed = (uint8_t)(low & ~port->lines_low);
		port->lines_low = low;
		if (!port->lines_pressed && vfd_clock_now() >= deadline)
			return VFD_NO_REPLY;
	}

	const uint8_t lowest = (uint8_t)(port->lines_pressed & -port->lines_pressed);

	port->lines_pressed ^= lowest;
	return lowest;
}

int vfd_display_next_key(struct vfd_display *display, int64_t interval, int64_t deadline,
			 struct vfd_error *error)
{
	struct vfd_port_watch *port = &display->port;

	if (!vfd_model_can(display->link.device.model, VFD_CAN_SCAN_KEYS))
		return next_switch(display, interval, deadline, error);
	for (;;) {
		const int code = vfd_display_next_reading(display, interval, deadline, error);
		/* What a module sends by itself is always news; an answer only if it differs. */
		const bool news = code != port->last_key || interval == VFD_NEVER_POLL;

		if (code < 0)
			return code;
		port->last_key = (uint8_t)code;
		/* No sheet says what no key reads as: we take both 00H and FFH. */
		if (news && code != 0x00 && code != 0xFF)
			return code;
		if (!port->readings.count && vfd_clock_now() >= deadline)
			return VFD_NO_REPLY;
	}
}
