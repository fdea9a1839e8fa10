/* What can be asked of a display without a byte to the module, and what it tells the user. */
#include "display/state.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const struct vfd_device *vfd_display_device(const struct vfd_display *display)
{
	return &display->link.device;
}

bool vfd_display_is_held(const struct vfd_display *display)
{
	return display->turn.held;
}

bool vfd_display_is_stopped(const struct vfd_display *display)
{
	return vfd_link_is_stopped(&display->link);
}

uint64_t vfd_display_turns(const struct vfd_display *display)
{
	return display->turns;
}

bool vfd_display_is_unknown(const struct vfd_display *display)
{
	return vfd_screen_is_unknown(&display->record.glass.screen);
}

void vfd_display_forget_screen(struct vfd_display *display)
{
	vfd_record_void(&display->record, display->link.device.model);
}

const struct vfd_known_macros *vfd_display_macros(const struct vfd_display *display)
{
	return &display->record.glass.screen.macros;
}

void vfd_display_be_patient(struct vfd_display *display)
{
	display->patient = true;
}

void vfd_display_deliver_notices(struct vfd_display *display)
{
	for (int i = 0; i < display->notice_count; i++)
		display->hooks.notify(display->notice[i]);
	display->notice_count = 0;
}

void vfd_display_notify(struct vfd_display *display, const char *format, ...)
{
	va_list args;

	if (!display->hooks.notify || display->notice_count == VFD_NOTICES_MAX)
		return;

	char *notice = display->notice[display->notice_count];

	va_start(args, format);
	vsnprintf(notice, VFD_NOTICE_SIZE, format, args);
	va_end(args);
	for (int i = 0; i < display->notice_count; i++)
		if (strcmp(display->notice[i], notice) == 0)
			return;
	display->notice_count++;
	if (!display->turn.held)
		vfd_display_deliver_notices(display);
}

void vfd_display_claim_record(struct vfd_display *display)
{
	if (vfd_record_claim(&display->record, &display->link) || display->said_record_trouble)
		return;
	vfd_display_notify(
		display,
		"warning: %s: its node is read-only, so only programs with the same VFD_STATE_DIR will know what we draw",
		display->link.device.path);
	display->said_record_trouble = true;
}
