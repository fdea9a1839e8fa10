/* A fallback chain of font files that ends in our own font, all on one baseline. */
#ifndef CHAIN_H
#define CHAIN_H

#include "text/text.h"

/* With a size of 0, one is chosen for the style's area. Failures end the tool. */
struct vfd_face *chain_open(const char *const *paths, int count, int size,
			    const struct vfd_style *style);
/*
 * Sets the height of a line. It is the fonts' own if that many rows hold it, and else that of the
 * text's dots. Returns false if even those need more rows.
 */
bool chain_fit_line(const struct vfd_style *style, const struct vfd_text *text, int rows);

#endif
