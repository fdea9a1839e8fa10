/* Draws a remembered screen on a module that may show anything. */
#include <stdlib.h>

#include "screen/update.h"

/* Leaves out the lcd-clear and the lcd-lines that would make graphics blink. */
static void keep_what_shows(struct vfd_screen *want)
{
	vfd_screen_prune(want);
	if (want->lcd.state == VFD_DD_CLEAR_OWED)
		want->lcd.state = VFD_DD_BLANK;
	if (want->lcd.state != VFD_DD_ALONE)
		want->settings.lcd_lines = VFD_UNSET;
	if (want->lcd.state == VFD_DD_BLANK)
		vfd_lcd_forget_glyphs(&want->lcd);
}

static void forget_module(struct vfd_screen *have, const struct vfd_screen *want,
			  const struct vfd_model *model)
{
	vfd_screen_init(have, model);
	have->lit = want->lit; /* so that no unknown dot counts as one to invert */
	have->written = want->written;
	have->without_windows = want->without_windows;
	have->intended = want->intended;
	have->macros = want->macros;
}

void vfd_screen_repaint(struct vfd_stream *stream, struct vfd_screen *screen)
{
	const size_t start = stream->size;
	struct vfd_screen *want = vfd_allocate(sizeof(*want), &stream->error);

	if (!want)
		return;

	const struct vfd_update update = {
		.want = want,
		.area = vfd_screen_area(screen),
		.own = &want->known,
	};

	vfd_screen_copy(want, screen);
	keep_what_shows(want);
	forget_module(screen, want, stream->model);
	vfd_put_settings(stream, &want->settings);
	vfd_screen_follow(screen, stream, start);
	vfd_screen_update(stream, screen, &update);
	vfd_put_cursor_as_seen(stream, screen, want);
	free(want);
}
