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

void vfd_screen_use_own_glyphs(struct vfd_screen *screen)
{
	struct vfd_modes *modes = &screen->modes;

	screen->own_glyphs = true;
	modes->write_mode = VFD_MAX(modes->write_mode, 0);
	modes->font = modes->font == VFD_UNSET ? VFD_FONT_5X7 : modes->font;
	modes->extended = modes->extended == 1;
	modes->spacing = VFD_MAX(modes->spacing, 1);
	modes->proportional = modes->proportional == 1;
	modes->y = modes->x == VFD_UNSET ? 7 : modes->y;
	modes->x = VFD_MAX(modes->x, 0);
	modes->cursor_sure = true;
}
