/* The parts of vfd-text that the library has no use for. Failures end the tool. */
#ifndef TYPESET_H
#define TYPESET_H

#include "common/output.h"
#include "text/text.h"

/* A font file through FreeType. With a size of 0, one is chosen for that many rows. */
struct vfd_face *face_open(const char *path, int size, int rows);
/* If a line is higher than that many rows, drops those above and below the text's ink. */
void face_trim_line(struct vfd_face *face, const struct vfd_text *text, int rows);

/* One line of text, laid out to be shown at any offset. */
struct marquee {
	const struct vfd_style *style;
	const struct vfd_text *line;
	struct vfd_text scratch;
	int start_of[VFD_TEXT_MAX + 1]; /* the last is the width of all */
};

/* Returns a character that the font lacks, or 0. */
char32_t marquee_prepare(struct marquee *marquee, const struct vfd_style *style,
			 const struct vfd_text *text);
/* Scrolls the text through the style's area, a dot each period. */
void marquee_run(const struct marquee *marquee, struct output *output, int64_t period, bool loops);

#endif
