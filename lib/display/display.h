/*
 * One module as programs share it. A call that needs the device takes a turn, unless it has one,
 * and leaves it to the caller to yield.
 */
#ifndef VFD_DISPLAY_H
#define VFD_DISPLAY_H

#include "display/feed.h"
#include "link/link.h"

struct vfd_display;

/* How a program takes part. Each may be NULL. */
struct vfd_display_hooks {
	/* Once *stop is set, sending ends after the command in hand, and waits end soon. */
	const volatile sig_atomic_t *stop;
	void (*notify)(const char *message); /* of what the user should know, but is no failure */
	void (*on_turn)(bool held);
};

/* acquire.c */

/* driver is NULL but in tests. Nothing is locked or sent yet. */
struct vfd_display *vfd_display_open(const struct vfd_device *device,
				     const struct vfd_driver *driver,
				     struct vfd_display_hooks hooks, struct vfd_error *error);
void vfd_display_close(struct vfd_display *display);
/* Takes a turn, and mends what a killed writer left. */
bool vfd_display_acquire(struct vfd_display *display, struct vfd_error *error);
/* The same, but it sends nothing, and leaves the link to the caller. The screen becomes unknown. */
bool vfd_display_acquire_bare(struct vfd_display *display, struct vfd_error *error);
/* Waits until the module is ready for more. */
bool vfd_display_settle(struct vfd_display *display, struct vfd_error *error);
/* Settles, and ends the turn. */
bool vfd_display_yield(struct vfd_display *display, struct vfd_error *error);
/* Ends a public call: ends the turn, whether the call went well or not. */
bool vfd_display_end_call(struct vfd_display *display, bool ok, struct vfd_error *error);
/* If the device has gone and reconnect= allows, waits for it and draws the screen again. */
bool vfd_display_keep_connected(struct vfd_display *display, struct vfd_error *error);
/* Copies what the record knows of the glass. It sends nothing, and changes no setting. */
bool vfd_display_recall(struct vfd_display *display, struct vfd_screen *screen,
			struct vfd_error *error);

/* state.c */

const struct vfd_device *vfd_display_device(const struct vfd_display *display);
bool vfd_display_is_held(const struct vfd_display *display);
bool vfd_display_is_stopped(const struct vfd_display *display);
/* How many turns it has had. */
uint64_t vfd_display_turns(const struct vfd_display *display);
/* Whether the record knows nothing of the glass. It needs a turn, as does the next. */
bool vfd_display_is_unknown(const struct vfd_display *display);
const struct vfd_known_macros *vfd_display_macros(const struct vfd_display *display);
/* From here on it waits for a turn however long that takes, as a feed must. */
void vfd_display_be_patient(struct vfd_display *display);
/* For when bytes have been garbled. */
void vfd_display_forget_screen(struct vfd_display *display);

/* send.c. These take whole commands that have been through a vfd_checker. */

bool vfd_display_write(struct vfd_display *display, const uint8_t *bytes, size_t size,
		       struct vfd_error *error);
/* The same, but it gives way between commands whenever should_give_way says so. */
bool vfd_display_write_sharing(struct vfd_display *display, const uint8_t *bytes, size_t size,
			       bool (*should_give_way)(void *context), void *context,
			       struct vfd_error *error);
bool vfd_display_write_command(struct vfd_display *display, enum vfd_op op, int arg,
			       struct vfd_error *error);
/* Sends that many bytes which end any command, each with that pause after it. */
bool vfd_display_write_fillers(struct vfd_display *display, size_t count, uint32_t busy_us,
			       struct vfd_error *error);
/* Whether a stream has had a fair turn and another writer waits, or one waits to read keys. */
bool vfd_display_owes_turn(const struct vfd_display *display);
/* Yields, and has the next turn start with the font, modes and cursor as they are now. */
bool vfd_display_give_way(struct vfd_display *display, struct vfd_error *error);
/* The same before a wait, unless only bytes that the stream does not expect would allow it. */
bool vfd_display_pause(struct vfd_display *display, bool insists, struct vfd_error *error);
/* After an interrupt or an error: leaves the module at rest and as streams expect it. */
void vfd_display_wind_up(struct vfd_display *display);
/* Draws all that the record knows again. */
bool vfd_display_repaint(struct vfd_display *display, struct vfd_error *error);
/* The same for a module in any state, which takes some seconds. */
bool vfd_display_resync(struct vfd_display *display, struct vfd_error *error);

/* show.c */

/* Sends only what differs from the record. With no bytes, it only refreshes. */
bool vfd_display_show(struct vfd_display *display, struct vfd_feed *feed, const uint8_t *bytes,
		      size_t size, struct vfd_error *error);
/* When the next refresh is due, as of our last turn. */
int64_t vfd_display_refresh_time(const struct vfd_display *display);

/* reply.c */

/* Before asking. What has come so far is no reply to us: keys are left for whoever listens. */
bool vfd_display_expect_replies(struct vfd_display *display, struct vfd_error *error);
/* Returns a byte, VFD_NO_REPLY, or VFD_LINK_BROKE and an error. */
int vfd_display_receive(struct vfd_display *display, int64_t deadline, struct vfd_error *error);
/* Settles, then waits for that many replies. Silence fails with its likely causes. */
bool vfd_display_read(struct vfd_display *display, uint8_t *replies, size_t count,
		      struct vfd_error *error);
void vfd_display_explain_silence(const struct vfd_display *display, struct vfd_error *error);

/* The header's struct vfd_link is the first member of a display. */

static inline struct vfd_link *vfd_display_link(struct vfd_display *display)
{
	return (struct vfd_link *)display;
}

static inline struct vfd_display *vfd_link_display(struct vfd_link *link)
{
	return (struct vfd_display *)link;
}

#endif
