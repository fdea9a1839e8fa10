/* The options that would let a text be shown whole. Each is tried before it is suggested. */
#ifndef REMEDY_H
#define REMEDY_H

#include "typeset/writer.h"

/* The end of a message, such as ": try --wrap or -f auto", or "". It lasts one call. */
const char *remedy_for_cut(const struct writer *writer);

#endif
