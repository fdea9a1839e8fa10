/* One line of text that moves through its area. Failures end the tool. */
#ifndef MARQUEE_H
#define MARQUEE_H

#include "common/output.h"
#include "text/text.h"

/* Starts zeroed. */
struct marquee {
	const struct vfd_style *style;
	struct vfd_strip strip; /* all of the line */
};

/* Newlines are shown as spaces. Returns false if the text is too long, and is cut. */
bool marquee_set_text(struct marquee *marquee, const struct vfd_style *style,
		      const struct vfd_text *text);
/*
 * Sends one frame. At offset 0 the start of the text is at its own edge of the area, and with each
 * step it moves a dot further out. If round is not 0, a second copy follows that many dots behind.
 */
void marquee_show(struct marquee *marquee, struct output *output, int offset, int round);
/*
 * The offset at which a changed text looks most as the old one did, so that what is in view does
 * not jump when a part before it grows or shrinks.
 */
int marquee_match(const struct marquee *marquee, const struct marquee *old, int offset);
/* Scrolls the text in at one edge and out at the other, a dot each period. */
void marquee_run(struct marquee *marquee, struct output *output, int64_t period, bool loops);

#endif
