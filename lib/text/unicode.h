/* Text as people bring it, into the characters to show. None of this depends on the locale. */
#ifndef VFD_UNICODE_H
#define VFD_UNICODE_H

#include "text/font.h"

enum { VFD_TEXT_MAX = 8192, VFD_TAB_STOP = 8, VFD_NO_BREAK_SPACE = 0xA0 };

/* Its only control characters are the newline and the tab. Starts zeroed. */
struct vfd_text {
	size_t size;
	bool overflowed;    /* more was added than fits */
	bool seems_misread; /* some was not UTF-8, and probably not Windows-1252 */
	bool for_shaping;   /* it keeps the invisible characters that steer direction and joining */
	/* If it has pages, a form feed or a terminal's clear-screen sequence empties it. */
	bool has_pages, turned_page;
	char32_t character[VFD_TEXT_MAX];
};

/* Steps over one character of UTF-8, or over one byte of Windows-1252 where it is not that. */
char32_t vfd_utf8_read(const char **at, const char *end);
/* Returns how many bytes it wrote. */
size_t vfd_utf8_write(char32_t character, char bytes[4]);

/*
 * Takes UTF-8 or Windows-1252. Drops terminal escapes and invisible characters, and composes
 * accents.
 */
void vfd_text_add(struct vfd_text *text, const char *bytes, size_t size);
/* Empties the text for the next line of a feed, which has pages. */
void vfd_text_begin_line(struct vfd_text *text, bool for_shaping);
void vfd_text_put(struct vfd_text *text, char32_t character);
/* The place of the next newline from there on, or the text's size. */
size_t vfd_text_line_end(const struct vfd_text *text, size_t from);
/* Whether it is one of the invisible characters that steer direction and joining. */
bool vfd_steers_shaping(char32_t character);

/* Whether it is a space or a tab. */
bool vfd_is_blank(char32_t character);
/* A space for a tab or a no-break space, and else the character itself. */
char32_t vfd_drawn_as(char32_t character);

struct vfd_face;

/*
 * Respells text in what a font has: half-width Katakana, capitals for the mini font, and plainer
 * forms of what it lacks. A character that has none stays, and is drawn as a replacement.
 * The face, if not NULL, is asked first. A tab is repeated for each column up to the next stop.
 */
void vfd_text_fold(struct vfd_text *folded, const struct vfd_text *text, enum vfd_font font,
		   struct vfd_face *face, int tab_stop);

#endif
