#include "screen/rotation.h"

void vfd_screen_turn_over(struct vfd_screen *screen)
{
	for (int x = 0; x < screen->lit.width; x++) {
		screen->known.column[x] = vfd_screen_plain(screen, x);
		screen->in_glyph.column[x] = 0;
	}
	screen->count = 0;
	vfd_bitmap_turn_over(&screen->lit);
	vfd_bitmap_turn_over(&screen->known);
	vfd_bitmap_turn_over(&screen->stale);
	vfd_bitmap_turn_over(&screen->written);
}

static void guess(int *mode, int value)
{
	if (*mode == VFD_UNSET)
		*mode = value;
}

void vfd_screen_use_own_glyphs(struct vfd_screen *screen, const struct vfd_model *model)
{
	struct vfd_modes *modes = &screen->modes;
	struct vfd_modes start;

	vfd_modes_power_up(&start, model);
	guess(&modes->write_mode, start.write_mode);
	guess(&modes->font, start.font);
	guess(&modes->extended, start.extended);
	guess(&modes->spacing, start.spacing);
	guess(&modes->proportional, start.proportional);
	guess(&modes->x, start.x);
	guess(&modes->y, start.y);
	modes->cursor_sure = true;
	screen->own_glyphs = true;
}
