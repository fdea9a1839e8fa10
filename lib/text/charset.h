/* What the ROMs hold, code by code. */
#ifndef VFD_CHARSET_H
#define VFD_CHARSET_H

#include "text/font.h"

enum vfd_charset {
	VFD_CHARSET_KATAKANA,
	VFD_CHARSET_INTERNATIONAL,
	VFD_CHARSET_CYRILLIC,
	VFD_CHARSET_K610,
	VFD_CHARSET_MINI,
};

#define VFD_CHARSET_WORDS VFD_WORDS("katakana", "international", "cyrillic")

/* The set that a font command selects. */
enum vfd_charset vfd_charset_of(const struct vfd_model *model, enum vfd_font font, bool extended);
/* What a code shows, as far as we know; VFD_REPLACEMENT where we don't. */
char32_t vfd_charset_character(enum vfd_charset charset, uint8_t code);
/* The code for a character, or -1 unless we are sure of it: then it is drawn as a bitmap. */
int vfd_charset_code(enum vfd_charset charset, char32_t character);

#endif
