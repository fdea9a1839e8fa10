/* The one strict reader of numbers, words and times, for options, device specs and listings. */
#ifndef VFD_VALUE_H
#define VFD_VALUE_H

#include "base/base.h"

#define VFD_WORDS(...) ((const char *const[]){ __VA_ARGS__, NULL })

/* 0-15, or -1. */
static inline int vfd_hex_digit(int c)
{
	if (c >= '0' && c <= '9')
		return c - '0';
	c |= 0x20;
	return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

/* The byte that two hex digits at text spell, or -1. */
static inline int vfd_hex_pair(const char *text)
{
	const int high = vfd_hex_digit(text[0]), low = high < 0 ? -1 : vfd_hex_digit(text[1]);

	return low < 0 ? -1 : high << 4 | low;
}

/* In each, what names the value in the message, and a failure is VFD_BAD_USAGE. */

/* Decimal (08 is eight) or 0x hex. */
bool vfd_parse_int(const char *what, const char *text, int low, int high, int *value,
		   struct vfd_error *error);
/* Digits with an optional point, in any locale. */
bool vfd_parse_decimal(const char *what, const char *text, double low, double high, double *value,
		       struct vfd_error *error);
/* A decimal and one of us, ms and s; at most an hour. */
bool vfd_parse_time(const char *what, const char *text, int64_t *time, struct vfd_error *error);
/* The place of text in a NULL-ended list. */
bool vfd_parse_word(const char *what, const char *text, const char *const *words, int *index,
		    struct vfd_error *error);

/*
 * Reads the escape after a backslash at *text, as in C but with at most two hex digits, and
 * steps over it. Returns the byte, or -1.
 */
int vfd_parse_escape(const char **text);

#endif
