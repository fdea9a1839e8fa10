/* One call of vfd_diff(), as its parts share it. */
#ifndef VFD_DIFF_RUN_H
#define VFD_DIFF_RUN_H

#include "screen/differ.h"

struct vfd_diff_run {
	struct vfd_differ *differ;
	/* What the module shows once the output so far is sent. */
	struct vfd_screen *have;
	/* What it would show after the input so far. When rotating, as the viewer sees it. */
	struct vfd_screen *want;
	struct vfd_stream *stream;  /* the output */
	struct vfd_stream settings; /* that follow the drawing so far, and wait for it */
	bool out_of_date;           /* the glass may lack some of the drawing so far */
	bool superseded;            /* a later frame will clear what is drawn now */
	bool sent_in_place;         /* some of the input could not be held back */
	bool last_frame_clears_lcd;
	bool ends_with_modes; /* which a later program may rely on */
};

/* route.c */

/* Holds back what the wanted screen can express, and sends the rest as it came. */
void vfd_diff_take(struct vfd_diff_run *run, const uint8_t *bytes, size_t size);

/* catch-up.c */

void vfd_diff_release_settings(struct vfd_diff_run *run);
/* Gives the module the dots of that area and the modes, so that a command can go as it came. */
void vfd_diff_catch_up(struct vfd_diff_run *run, struct vfd_rect area);
/* Gives it all its dots. Its modes are left as they fall, unless something depends on them. */
void vfd_diff_finish(struct vfd_diff_run *run);

/* as-given.c */

void vfd_diff_note_start(struct vfd_diff_run *run);
/* Replaces the finished difference by its input, if that is cheaper and no dot changes twice. */
void vfd_diff_prefer_input(struct vfd_diff_run *run, const uint8_t *bytes, size_t size);

#endif
