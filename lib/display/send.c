/* Sending streams as they are: over as many turns as it takes, and through an unplug. */
#include "display/batch.h"
#include "display/recover.h"
#include "display/turn.h"
#include "link/clock.h"

/* For this long a stream keeps the device though another writer waits. */
#define FAIR_TURN (50 * VFD_MS)

enum { SHARED_BATCH_SIZE = 24 };

/* A write to the EEPROM is part of a flash, however it reached us. */
static bool is_flashing(const struct vfd_display *display)
{
	return vfd_op_has(display->scanner.command.op, VFD_WRITES_EEPROM);
}

bool vfd_display_write_sharing(struct vfd_display *display, const uint8_t *bytes, size_t size,
			       bool (*should_give_way)(void *context), void *context,
			       struct vfd_error *error)
{
	for (size_t done = 0, taken = 0; done < size; done += taken) {
		const bool may_give_way =
			should_give_way && display->turn.held && !is_flashing(display);
		const bool gives_way = may_give_way && should_give_way(context);
		size_t size_at_rest = should_give_way ? SHARED_BATCH_SIZE : VFD_BATCH_SIZE;

		if (gives_way && !vfd_batch_is_between_commands(display))
			size_at_rest = 1;
		else if (gives_way && !vfd_display_give_way(display, error))
			return false;
		if (!vfd_display_acquire(display, error))
			return false;
		if (vfd_batch_send(display, bytes + done, size - done, size_at_rest, &taken, error))
			continue;
		if (!vfd_display_reconnect(display, error))
			return false;
	}
	return true;
}

bool vfd_display_write(struct vfd_display *display, const uint8_t *bytes, size_t size,
		       struct vfd_error *error)
{
	return vfd_display_write_sharing(display, bytes, size, NULL, NULL, error);
}

bool vfd_display_write_command(struct vfd_display *display, enum vfd_op op, int arg,
			       struct vfd_error *error)
{
	const struct vfd_command command = { op, { arg } };
	uint8_t header[VFD_HEADER_MAX];
	const size_t size =
		vfd_encode_header(display->link.device.model, &command, 0, header, error);

	if (!size)
		return false;
	return vfd_display_write(display, header, size, error);
}

bool vfd_display_write_fillers(struct vfd_display *display, size_t count, uint32_t busy_us,
			       struct vfd_error *error)
{
	if (!vfd_display_acquire(display, error))
		return false;
	return vfd_batch_send_fillers(display, 0, count, busy_us, error);
}

bool vfd_display_owes_turn(const struct vfd_display *display)
{
	const bool has_time_left = vfd_clock_now() - display->turn.began < FAIR_TURN;

	if (!display->turn.held || is_flashing(display))
		return false;
	return vfd_turn_is_awaited(display, has_time_left);
}

bool vfd_display_give_way(struct vfd_display *display, struct vfd_error *error)
{
	if (!display->turn.held)
		return true;
	/* First, so that a device that has gone is noticed while the modes are still in hand. */
	if (!vfd_display_settle(display, error))
		return false;
	vfd_keep_modes(display);
	/* It must not be cut off halfway for having let a slow writer in. */
	display->patient = true;
	if (display->kept.hex_off && !vfd_display_write_command(display, VFD_OP_HEX_ON, 0, error))
		return false;
	return vfd_display_yield(display, error);
}

bool vfd_display_pause(struct vfd_display *display, bool insists, struct vfd_error *error)
{
	/* Hex mode takes bytes to switch, which a stream that checks its sums would not expect. */
	if (vfd_scanner_has_left_hex_mode(&display->scanner) && !insists &&
	    !vfd_turn_is_awaited(display, false))
		return true;
	return vfd_display_give_way(display, error);
}

void vfd_display_wind_up(struct vfd_display *display)
{
	struct vfd_link *link = &display->link;

	if (!display->turn.held || link->broken)
		return;
	link->device.reconnect = 0;
	if (vfd_link_is_stopped(link) && vfd_scanner_has_left_hex_mode(&display->scanner)) {
		link->stop = NULL;
		vfd_display_write_command(display, VFD_OP_HEX_ON, 0, NULL);
	}
	vfd_display_settle(display, NULL);
}

bool vfd_display_repaint(struct vfd_display *display, struct vfd_error *error)
{
	if (!vfd_display_acquire(display, error))
		return false;
	if (vfd_recover_screen(display, error))
		return true;
	return vfd_display_reconnect(display, error);
}

bool vfd_display_resync(struct vfd_display *display, struct vfd_error *error)
{
	if (!vfd_display_acquire(display, error))
		return false;
	vfd_macros_forget(&display->record.glass.screen.macros);
	while (!vfd_recover_garbled(display, true, error))
		if (!vfd_display_reconnect(display, error))
			return false;
	return true;
}
