/* The calls into HarfBuzz, and into FriBidi, which tells it the directions. */
#ifndef HARFBUZZ_H
#define HARFBUZZ_H

#include "typeset/shape.h"

struct run {
	struct vfd_line line;
	int font;  /* its place in the chain */
	int level; /* of embedding; an odd one is read from right to left */
	uint32_t script;
};

struct harfbuzz;

/* NULL if either library is missing. */
struct harfbuzz *harfbuzz_new(struct font_file *const *files, int count);
/*
 * Gives each character of the line its level and its script, at its place in the text.
 * Returns whether the line's paragraph is read from right to left.
 */
bool harfbuzz_analyse(struct harfbuzz *harfbuzz, struct vfd_line line, int8_t *levels,
		      uint32_t *scripts);
/* What stands for a character among those that are read from right to left, as ) does for (. */
char32_t harfbuzz_mirror(const struct harfbuzz *harfbuzz, char32_t character);
/* Adds the run's glyphs. */
void harfbuzz_shape(struct harfbuzz *harfbuzz, const struct run *run, struct shaped_line *shaped);

#endif
