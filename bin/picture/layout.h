/* How a picture's dots lie in packed bytes, and how a comment or a command line says that. */
#ifndef LAYOUT_H
#define LAYOUT_H

#include "base/base.h"
#include "base/rect.h"

struct byte_layout {
	int width, height;
	struct vfd_packing packing;
	bool lsb_first;
};

enum { LAYOUT_TEXT_MAX = 96 };

size_t byte_layout_size(struct byte_layout layout);
/* For the comment above our own arrays. */
void byte_layout_describe(struct byte_layout layout, char text[LAYOUT_TEXT_MAX]);
/* Finds such a comment. */
bool byte_layout_find(const char *source, struct byte_layout *layout);
/* The options of vfd-img that read it. A width of 0 is left for the user to fill in. */
void byte_layout_options(struct byte_layout layout, char text[LAYOUT_TEXT_MAX]);
/* For others' arrays: the size that the source names, if any, in the commonest packing. */
struct byte_layout byte_layout_guess(const char *source);

#endif
