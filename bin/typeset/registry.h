/* The codes of a font that is not Unicode. An X11 font names its code set in its registry. */
#ifndef REGISTRY_H
#define REGISTRY_H

#include <iconv.h>
#include <uchar.h>

#include "common/tool.h"

/* Zeroed, it gives each character its own number as the code. */
struct registry {
	bool converts;
	iconv_t converter;
	int size;       /* of a character in iconv's set, in bytes; 0 for any */
	bool seven_bit; /* the font's codes are the last two bytes, without their top bits */
};

/* As in "ISO8859" and "2". A set that iconv lacks gets a warning, and is taken as Unicode. */
void registry_open(struct registry *registry, const char *path, const char *name,
		   const char *encoding);
/* False if the set lacks the character. */
bool registry_encode(const struct registry *registry, char32_t character, uint32_t *code);

#endif
