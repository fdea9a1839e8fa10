/* Steps through a line of text. */
#ifndef SCAN_H
#define SCAN_H

#include <string.h>

#include "base/value.h"

#define BLANKS " \t"
#define DIGITS "0123456789"
#define HEX_DIGITS "0123456789abcdefABCDEF"

static inline const char *after_blanks(const char *text)
{
	return text + strspn(text, BLANKS);
}

static inline bool is_blank(const char *text)
{
	return !*after_blanks(text);
}

/* Steps over the text if it stands there. */
static inline bool skip(const char **at, const char *text)
{
	size_t size = 0;

	while (text[size] && (*at)[size] == text[size])
		size++;
	*at += text[size] ? 0 : size;
	return !text[size];
}

/* Returns the first of the texts that stands there, or NULL. */
static inline const char *skip_one_of(const char **at, const char *const *texts)
{
	while (*texts && !skip(at, *texts))
		texts++;
	return *texts;
}

/* Whether those characters are all of one of the words. */
static inline bool is_one_of(const char *text, size_t size, const char *const *words)
{
	while (*words && (strlen(*words) != size || memcmp(text, *words, size) != 0))
		words++;
	return *words;
}

#define SKIP_ANY(at, ...) skip_one_of(at, VFD_WORDS(__VA_ARGS__))
#define BEGINS(text, ...) SKIP_ANY(&(const char *){ text }, __VA_ARGS__)

#endif
