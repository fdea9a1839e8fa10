/* Our look-alikes of the ROM fonts. Two sizes are drawn, in fonts/; the others are derived. */
#ifndef VFD_FONT_H
#define VFD_FONT_H

#include <uchar.h>

#include "draw/bitmap.h"

#define VFD_FONT_NAMES "mini", "5x7", "7x7", "7x15", "10x14", "20x28"
#define VFD_FONT_WORDS VFD_WORDS(VFD_FONT_NAMES)

enum { VFD_GLYPH_WIDTH = 96, VFD_REPLACEMENT = 0xFFFD };

struct vfd_glyph {
	int left;    /* from the cursor to the first column; 0 in a ROM font */
	int width;   /* columns */
	int advance; /* from the cursor to the next, before any spacing */
	uint64_t column[VFD_GLYPH_WIDTH];
};

struct vfd_font_size {
	int width; /* of the mini font, its usual one */
	int height;
	int line_pitch;
};

struct vfd_font_size vfd_font_size(enum vfd_font font);
bool vfd_font_has(enum vfd_font font, char32_t character);
/* Gives the replacement glyph, and false, for a character that we lack. */
bool vfd_font_glyph(enum vfd_font font, char32_t character, struct vfd_glyph *glyph);
/* Drops the blank columns on either side, as proportional spacing does. */
void vfd_glyph_trim(struct vfd_glyph *glyph);

#endif
