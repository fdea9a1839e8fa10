/* The cheapest commands from one screen to the next. */
#ifndef VFD_UPDATE_H
#define VFD_UPDATE_H

#include "screen/effect.h"

struct vfd_update {
	const struct vfd_screen *want;
	struct vfd_rect area; /* which cuts no cell of want */
	/* Dots that may be written though they are right already, where that is cheaper. */
	const struct vfd_bitmap *own;
	bool keeps_write_mode; /* which the stream relies on, and has never named */
	bool may_use_pens;     /* they are assumed on image data, so only if the stream has them */
};

/*
 * Puts the commands, and brings the screen that the module has up to date. No dot changes twice,
 * but for those in the cell of a character that is written. Where the wanted screen's dots are
 * unknown, they are only inverted as it says.
 */
void vfd_screen_update(struct vfd_stream *stream, struct vfd_screen *have,
		       const struct vfd_update *update);

/* repaint.c */

/* Draws all that is known of a screen over any contents, and restores its settings. */
void vfd_screen_repaint(struct vfd_stream *stream, struct vfd_screen *screen);

/* refresh.c */

/* Sends hex mode, settings and user glyphs again, and has the next update write all LCD text. */
void vfd_put_refresh(struct vfd_stream *stream, struct vfd_screen *have,
		     const struct vfd_screen *want);
/* Sends all that is known of them. It takes for granted that no dot changes. */
void vfd_put_user_glyphs(struct vfd_stream *stream, struct vfd_screen *have,
			 const struct vfd_lcd_memory *want);

/* update-lcd.c */

/* Gives DD RAM and CG RAM what is known of them in want. */
void vfd_update_lcd(struct vfd_stream *stream, struct vfd_screen *have,
		    const struct vfd_screen *want);

/* characters.c and spaces.c */

/* Where spaces are written beside the characters, so that the planner has less to clear. */
struct vfd_spaces {
	int erase_limit; /* over a run of old characters, if that adds at most so many bytes */
	bool pads_runs;  /* at the ends of each run of new ones */
};

/* Writes those that the module lacks. */
void vfd_put_characters(struct vfd_stream *stream, struct vfd_screen *have,
			const struct vfd_update *update, struct vfd_spaces spaces);
/* Whether an erase_limit, and whether pads_runs, would make a difference. */
bool vfd_has_characters_to_erase(const struct vfd_screen *have, const struct vfd_update *update);
bool vfd_has_runs_to_pad(const struct vfd_screen *have, const struct vfd_update *update);

/* put-modes.c */

/* Gives the module whatever is known of those modes. */
void vfd_put_modes(struct vfd_stream *stream, struct vfd_screen *have,
		   const struct vfd_modes *want);
/* Gives it only those that a cursor on the glass would give away. */
void vfd_put_cursor_as_seen(struct vfd_stream *stream, struct vfd_screen *have,
			    const struct vfd_screen *want);
/* Takes a 7806 out of LCD mode if want is in graphic mode, where its block cursor does not show. */
void vfd_hide_block(struct vfd_stream *stream, struct vfd_screen *have,
		    const struct vfd_screen *want);
/* Whether a 7806 shows its cursor in LCD mode, for all that we know. */
bool vfd_may_show_block(const struct vfd_model *model, const struct vfd_settings *settings);
void vfd_put_settings(struct vfd_stream *stream, const struct vfd_settings *settings);
/* Tells the stream what it need not repeat. */
void vfd_stream_assume(struct vfd_stream *stream, const struct vfd_modes *modes);

#endif
