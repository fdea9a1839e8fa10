/* One font file, through FreeType, at one bit a dot. Failures end the tool. */
#ifndef FONT_FILE_H
#define FONT_FILE_H

#include "common/tool.h"
#include "text/font.h"

struct font_file;

/* Its row 0 is the top of its own dots. */
struct file_glyph {
	struct vfd_glyph dots;
	int above, below; /* rows over and under the baseline */
};

struct font_metrics {
	int size; /* of the em, in dots */
	int ascent, descent;
};

struct font_file *font_file_open(const char *path);
/* An OpenType table, unpacked, which the caller frees. NULL if the font has none with that tag. */
void *font_file_table(const struct font_file *file, uint32_t tag, size_t *size);
/* False for a bitmap font, which has only the sizes that were drawn. */
bool font_file_scales(const struct font_file *file);
/*
 * Call it before the rest. A bitmap font takes its first size for 0. If it lacks the size, it
 * takes the nearest, or with exact set refuses.
 */
void font_file_set_size(struct font_file *file, int size, bool exact);
struct font_metrics font_file_metrics(const struct font_file *file);
/* The number of a character's glyph, or 0 if the font lacks it. */
uint32_t font_file_find(struct font_file *file, char32_t character);
/* It lasts until the next call. */
const struct file_glyph *font_file_glyph(struct font_file *file, uint32_t number);

#endif
