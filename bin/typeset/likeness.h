/* Whether a title is the last one with a small change, or a new one. */
#ifndef LIKENESS_H
#define LIKENESS_H

#include "text/unicode.h"

/* Numbers may change freely, and of the other characters a quarter. */
bool is_little_changed(const struct vfd_text *old, const struct vfd_text *new);

#endif
