#include "text/face.h"

void vfd_strip_draw(struct vfd_strip *strip, const struct vfd_glyph *glyph, int x, int row)
{
	const int left = strip->origin + x + glyph->left;

	if (!glyph->width)
		return;
	strip->left = VFD_MIN(strip->left, left);
	strip->right = VFD_MAX(strip->right, left + glyph->width);
	for (int i = VFD_MAX(-left, 0); i < glyph->width && left + i < strip->width; i++)
		strip->column[left + i] |= vfd_move_down(glyph->column[i], row);
}
