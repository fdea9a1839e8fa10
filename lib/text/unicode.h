/* Text as people bring it, into the characters to show. None of this depends on the locale. */
#ifndef VFD_UNICODE_H
#define VFD_UNICODE_H

#include "text/font.h"

enum { VFD_TEXT_MAX = 8192, VFD_NO_BREAK_SPACE = 0xA0 };

/* Its only control character is the newline. Starts zeroed. */
struct vfd_text {
	size_t size;
	bool overflowed; /* more was added than fits */
	char32_t character[VFD_TEXT_MAX];
};

/* Returns how many bytes it wrote. */
size_t vfd_utf8_write(char32_t character, char bytes[4]);

/*
 * Takes UTF-8 or Windows-1252. Drops terminal escapes and invisible characters, expands tabs, and
 * composes accents.
 */
void vfd_text_add(struct vfd_text *text, const char *bytes, size_t size);
void vfd_text_put(struct vfd_text *text, char32_t character);
/* Respells text in what a ROM font has: half-width Katakana, and capitals for the mini font. */
void vfd_text_fold(struct vfd_text *folded, const struct vfd_text *text, enum vfd_font font);

#endif
