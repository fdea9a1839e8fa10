#include "display/recover.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "display/show.h"
#include "link/clock.h"

enum {
	/* The end of a hex form and of the longest header, any byte of which may be a slow one. */
	HEADER_FILLERS = 2 + VFD_HEADER_MAX,
	LONGEST_BODY = VFD_MACRO_MAX + 3,
	MOST_FILLERS = 1 << 16,
};

#define RETRY_PERIOD (50 * VFD_MS)
#define LONGEST_BATCH (3 * VFD_SECOND)

/*
 * A K610 gets carriage returns, which are harmless after 1BH too, where 00H would define a macro.
 * To a 7806 at rest any byte but 0FH is a character, so it gets the command 0F 06 (entry mode as at
 * power-up) over and over. The 04H before the first takes the place of a code that may be owed.
 */
uint8_t vfd_filler(const struct vfd_model *model, size_t index)
{
	if (!model->family->has_rs)
		return vfd_commands_k610[VFD_OP_RETURN].code;
	return index % 2 ? VFD_RS_PREFIX : index ? 0x06 : 0x04;
}

uint32_t vfd_fillers_needed(const struct vfd_scanner *scanner)
{
	struct vfd_scanner ahead;
	uint32_t count = 0;

	if (vfd_scanner_at_rest(scanner) || scanner->phase == VFD_PHASE_PAYLOAD)
		return scanner->payload_left;
	/* Fillers that complete a header may call for a payload of their own. */
	for (ahead = *scanner; !vfd_scanner_at_rest(&ahead) && ahead.phase != VFD_PHASE_PAYLOAD &&
			       count < LONGEST_BODY;)
		vfd_scanner_push(&ahead, vfd_filler(ahead.model, count++));
	return count + ahead.payload_left;
}

uint32_t vfd_fillers_for_screen(const struct vfd_model *model)
{
	return (uint32_t)((model->width + 7) * (model->height + 7) / 8) + HEADER_FILLERS;
}

static bool send_fillers(struct vfd_link *link, uint32_t count, bool in_eeprom_write,
			 struct vfd_error *error)
{
	const struct vfd_model *model = link->device.model;
	const enum vfd_op image =
		model->family->has_rs ? VFD_OP_IMAGE_VERTICAL_ROWS : VFD_OP_GRAPHIC;
	const uint32_t extra_us = model->family->scan_us + model->family->cursor_us;
	const uint32_t header_us =
		vfd_model_spec(model, in_eeprom_write ? VFD_OP_PORT_DIRECTION : VFD_OP_FILL)
			->busy_us;
	const uint32_t body_us =
		vfd_model_spec(model, in_eeprom_write ? VFD_OP_MACRO_DEFINE : image)->data_us;
	/* A 7806's must end with a whole pair. */
	const size_t total = count ? VFD_MIN(count + 2, MOST_FILLERS) | 1 : 0;
	const size_t header = VFD_MIN(total, HEADER_FILLERS), body = VFD_MIN(total, LONGEST_BODY);

	/* On a 7806's parallel bus, any command ends the one before. */
	return link->device.kind == VFD_LINK_LCD_BUS ||
	       (vfd_link_write_fillers(link, 0, header, header_us + extra_us, error) &&
		vfd_link_write_fillers(link, header, body, body_us + extra_us, error) &&
		vfd_link_write_fillers(link, body, total,
				       vfd_model_spec(model, image)->data_us + extra_us, error));
}

static bool bring_to_rest(struct vfd_link *link, uint32_t fillers, bool in_eeprom_write,
			  struct vfd_error *error)
{
	const struct vfd_model *model = link->device.model;
	const bool has_hex_mode = vfd_model_has(model, VFD_OP_HEX_ON);

	vfd_scanner_abandon(&link->scanner);
	link->scanner.luminance_next = false;
	vfd_modes_init(&link->record.screen.modes, model);
	/* Fillers may have ended a write-mode command, and so have switched the cursor on. */
	return send_fillers(link, fillers, in_eeprom_write && has_hex_mode, error) &&
	       /* Only a 00H ends a scrolling text, and after the fillers it can begin no macro. */
	       (!fillers || !vfd_model_has(model, VFD_OP_SCROLL_TEXT) ||
		vfd_link_write(link, &(uint8_t){ 0 }, 1, error)) &&
	       vfd_link_write_command(link, has_hex_mode ? VFD_OP_HEX_ON : VFD_OP_LCD_ENTRY,
				      has_hex_mode ? 0 : VFD_ENTRY_INCREMENT, error) &&
	       (!has_hex_mode || vfd_link_write_command(link, VFD_OP_WRITE_MODE, 0, error));
}

bool vfd_link_recover(struct vfd_link *link, struct vfd_error *error)
{
	struct vfd_record_head *head = &link->record.head;
	const uint32_t risks = head->risks;
	const int64_t now = vfd_clock_now();

	if (risks & VFD_RISK_MACROS) {
		link->record.screen.macros = (struct vfd_known_macros){ .used = VFD_UNSET };
		vfd_link_notify(
			link,
			"warning: %s: a program ended while it was writing macros: the EEPROM must be flashed again",
			link->device.path);
	}
	if (risks & VFD_RISK_SETTING)
		vfd_link_notify(
			link,
			"warning: %s: a program ended while it was changing a comms or port setting: set that again",
			link->device.path);
	/* What it had written may still be on its way. */
	if (head->ready_at > now &&
	    !vfd_link_wait_until(link, VFD_MIN(head->ready_at, now + LONGEST_BATCH), error))
		return false;
	head->risks = 0;
	return bring_to_rest(link, head->fillers, risks & VFD_RISK_EEPROM_NOW, error) &&
	       vfd_link_repaint(link, error);
}

bool vfd_link_resync(struct vfd_link *link, struct vfd_error *error)
{
	if (!vfd_link_acquire(link, error))
		return false;
	link->record.screen.macros = (struct vfd_known_macros){ .used = VFD_UNSET };
	return bring_to_rest(link, vfd_fillers_for_screen(link->device.model), true, error) &&
	       vfd_link_repaint(link, error);
}

static void close_device(struct vfd_link *link)
{
	if (link->fd >= 0)
		close(link->fd);
	link->fd = -1;
	memset(link->state, 0, link->driver->state_size);
}

bool vfd_link_has_gone(const struct vfd_link *link)
{
	struct pollfd state = { link->fd, 0, 0 };
	struct stat node;

	return link->gone ||
	       (link->fd >= 0 &&
		((poll(&state, 1, 0) > 0 && state.revents & (POLLHUP | POLLERR)) ||
		 (fstat(link->fd, &node) == 0 && S_ISCHR(node.st_mode) && !node.st_nlink)));
}

bool vfd_link_open_device(struct vfd_link *link, struct vfd_error *error)
{
	const int64_t start = vfd_clock_now();
	bool told = false;

	/* A new node may be root's for a moment, so any failure is waited out but the wrong kind.
	 */
	while (!link->driver->open(link, error)) {
		if (link->fd >= 0 && errno == ENOTTY)
			return false;
		close_device(link);
		if (vfd_clock_now() - start >= link->device.reconnect || vfd_link_is_stopped(link))
			return false;
		if (!told)
			vfd_link_notify(link, "waiting up to %g s for %s",
					(double)link->device.reconnect / 1e9, link->device.path);
		told = true;
		vfd_clock_wait(RETRY_PERIOD);
	}
	link->gone = false;
	/* The module may have got its power at the same moment, and be running macro 0. */
	return !(told || link->was_held) ||
	       vfd_link_wait_until(link,
				   vfd_clock_now() + link->device.model->family->reset_us * VFD_US +
					   link->device.macro_time,
				   error);
}

static bool reopen(struct vfd_link *link, struct vfd_error *error)
{
	link->broken = true;
	vfd_link_release(link);
	close_device(link);
	link->gone = true;
	if (vfd_link_open_device(link, error)) {
		link->was_held = false;
		return true;
	}
	return vfd_fail(error, VFD_DEVICE_FAILED,
			"%s: the device has gone, and has not come back in %g s", link->device.path,
			(double)link->device.reconnect / 1e9);
}

bool vfd_link_reconnect(struct vfd_link *link, struct vfd_error *error)
{
	const bool was_writing = link->held && link->record_changed;
	struct vfd_screen_record last = link->record;
	bool ok = false;

	if (!vfd_link_has_gone(link) || link->reconnecting || vfd_link_is_stopped(link))
		return false;
	if (!link->device.reconnect || (was_writing && link->cannot_repeat))
		return vfd_fail(
			error, VFD_DEVICE_FAILED, "%s: the device has gone: was it unplugged?%s",
			link->device.path,
			link->device.reconnect ? "" : " With reconnect=TIME we would wait for it");
	if (was_writing)
		vfd_link_keep_modes(link);
	else
		vfd_record_catch_up(&last, &link->device, link->fd);
	last.screen.macros =
		(struct vfd_known_macros){ .used = VFD_UNSET }; /* it may be another module */
	link->reconnecting = true;
	while (!ok && vfd_link_has_gone(link) && reopen(link, error)) {
		ok = vfd_link_acquire(link, error);
		/* Another writer may have been quicker, and have repainted already. */
		if (!ok || (!was_writing && !vfd_screen_is_unknown(&link->record.screen)))
			continue;
		vfd_screen_copy(&link->record.screen, &last.screen);
		ok = bring_to_rest(link, last.head.writing ? last.head.fillers : 0, false, error) &&
		     vfd_link_repaint(link, error);
	}
	link->reconnecting = false;
	return ok && vfd_link_restore_modes(link, error);
}
