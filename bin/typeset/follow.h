/* vfd-text --follow: the lines of a feed, each shown as it comes. */
#ifndef FOLLOW_H
#define FOLLOW_H

#include "common/input.h"
#include "typeset/writer.h"

/* A line of a feed is cut to this many characters, which leaves room for older ones. */
enum { FOLLOW_LINE_MAX = VFD_TEXT_MAX / 4 };

/* Lines scroll up like a log, until a form feed or a clear-screen sequence starts a new page. */
void follow_pages(struct writer *writer, struct input *input);
/* Each line is a title in place of the last. One that does not fit scrolls round. */
void follow_titles(struct writer *writer, struct input *input);

#endif
