/* What can be asked of a display without touching the device. */
#include "display/state.h"

#include <stdarg.h>
#include <stdio.h>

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
	return vfd_screen_is_unknown(&display->record.screen);
}

void vfd_display_forget_screen(struct vfd_display *display)
{
	vfd_screen_init(&display->record.screen, display->link.device.model);
}

void vfd_display_notify(const struct vfd_display *display, const char *format, ...)
{
	char message[600];
	va_list args;

	if (!display->hooks.notify)
		return;
	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	display->hooks.notify(message);
}
