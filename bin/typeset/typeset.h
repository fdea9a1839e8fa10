/* The parts of vfd-text that the library has no use for. Failures end the tool. */
#ifndef TYPESET_H
#define TYPESET_H

#include "common/tool.h"
#include "text/text.h"

/* A font file through FreeType. With a size of 0, one is chosen for that many rows. */
struct vfd_face *face_open(const char *path, int size, int rows);
/* If a line is higher than that many rows, drops those above and below the text's ink. */
void face_trim_line(struct vfd_face *face, const struct vfd_text *text, int rows);

/* Scrolls text through the style's area, a dot each period. Returns a character that it lacks, or
 * 0. */
char32_t marquee_prepare(const struct vfd_style *style, const struct vfd_text *text);
void marquee_run(struct vfd_stream *stream, const struct vfd_style *style, int64_t period,
		 bool loops);

#endif
