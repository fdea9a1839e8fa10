/* Letters and their accents. */
#ifndef VFD_ACCENTS_H
#define VFD_ACCENTS_H

#include <uchar.h>

/* The character of to at the place where from has this one, or 0. */
char32_t vfd_translate(const char32_t *from, const char32_t *to, char32_t character);
/* The character with that accent, or 0. */
char32_t vfd_compose(char32_t base, char32_t mark);
/* The character without its accent, or 0. */
char32_t vfd_unaccented(char32_t character);

#endif
