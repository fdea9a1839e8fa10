/* The inside of a display, for this folder alone. */
#ifndef VFD_DISPLAY_STATE_H
#define VFD_DISPLAY_STATE_H

#include "display/display.h"
#include "display/record.h"

enum { VFD_NOTICES_MAX = 4, VFD_NOTICE_SIZE = 600 };

/* What is true of the turn in hand. */
struct vfd_turn {
	bool held;
	bool claimed; /* the link is set up */
	int64_t began;
	bool record_changed;
	bool cannot_repeat; /* it has done what no repaint would make up for */
	bool input_sorted;  /* by vfd_display_expect_replies() */
};

/* What a stream that gave way gets back at its next turn. */
struct vfd_kept_modes {
	bool any_set; /* the stream has ever changed one */
	bool owed, hex_off;
	struct vfd_modes modes;
};

struct vfd_port_watch {
	struct vfd_queue readings;
	int64_t next_poll;
	uint8_t last_key;
	bool reads_switches, set_up_switches;
	bool outlasts_silence, is_silent;
	uint8_t lines_low, lines_pressed; /* pressed: gone low, and not yet reported */
};

struct vfd_display {
	struct vfd_link link;
	struct vfd_display_hooks hooks;
	struct vfd_scanner scanner; /* follows what is sent */
	struct vfd_turn turn;
	uint64_t turns;
	int64_t last_turn_ended;
	bool was_claimed; /* since the link was connected */
	bool patient;
	pid_t process; /* that connected it */
	bool said_record_trouble;
	/* Saying something may have to wait for a reader, so it is put off until the turn ends. */
	char notice[VFD_NOTICES_MAX][VFD_NOTICE_SIZE];
	int notice_count;
	struct vfd_kept_modes kept;
	struct vfd_port_watch port;
	struct vfd_feed *feed; /* of vfd_link_show(), or NULL */
	/* The record from before an unplug, until it is on the glass again; or NULL. */
	struct vfd_screen_record *unplugged;
	bool was_repainted; /* so a feed has yet to add what the record cannot express */
	struct vfd_screen_record record; /* true during a turn */
	struct vfd_screen scratch;       /* too large for a small stack */
};

/* state.c */

void vfd_display_notify(struct vfd_display *display, const char *format, ...) VFD_PRINTF(2);
void vfd_display_deliver_notices(struct vfd_display *display);
/* Before bytes that may change the glass. */
void vfd_display_claim_record(struct vfd_display *display);

/* acquire.c */

/* Takes a turn ahead of those who only want to draw. */
bool vfd_display_acquire_urgently(struct vfd_display *display, struct vfd_error *error);
/* Ends the turn without settling. */
void vfd_display_release(struct vfd_display *display);
/*
 * After a failure. If the device has gone, it waits for it as long as reconnect= allows, takes a
 * turn and repaints. Otherwise it returns false, with the error as it was or a clearer one.
 */
bool vfd_display_reconnect(struct vfd_display *display, struct vfd_error *error);

#endif
