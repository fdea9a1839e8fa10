/* A link: the turns, the pacing and the record that all kinds share, over a driver for each. */
#ifndef VFD_LINK_H
#define VFD_LINK_H

#include <signal.h>

#include "base/queue.h"
#include "display/record.h"
#include "link/gpio.h"

/* One byte of a stream, and all that a driver has to know of it. */
struct vfd_paced_byte {
	uint8_t byte;
	bool is_prefix; /* which the 7806's parallel bus leaves out */
	bool rs_low;
	enum vfd_op op; /* the command that the byte completes, or VFD_OP_UNKNOWN */
	int64_t busy;
};

enum { VFD_BATCH_MAX = 96, VFD_NO_REPLY = -1, VFD_LINK_BROKE = -2 };

struct vfd_link;

/* All but open and send may be NULL. */
struct vfd_driver {
	size_t state_size; /* of link->state, which starts zeroed */
	bool (*open)(struct vfd_link *link, struct vfd_error *error);
	/* Under the lock: sets the device up, since another writer may have changed it. */
	bool (*claim)(struct vfd_link *link, struct vfd_error *error);
	/* Keeps link->ready up to date. Drivers without receive queue replies as they send. */
	bool (*send)(struct vfd_link *link, const struct vfd_paced_byte *batch, size_t count,
		     struct vfd_error *error);
	/* Waits until all that was sent has left the host. */
	bool (*drain)(struct vfd_link *link, struct vfd_error *error);
	int (*receive)(struct vfd_link *link, int64_t deadline, struct vfd_error *error);
	/* Gives back what claim took, before the lock goes. */
	void (*release)(struct vfd_link *link);
};

/* How a program takes part. Each may be NULL. */
struct vfd_link_hooks {
	/* Once *stop is set, sending ends after the command in hand, and waits end soon. */
	const volatile sig_atomic_t *stop;
	void (*notify)(const char *message); /* of what the user should know, but is no failure */
	void (*on_turn)(bool held);
};

struct vfd_link {
	struct vfd_device device;
	const struct vfd_driver *driver;
	struct vfd_link_hooks hooks;
	void *state; /* the driver's own */
	int fd;      /* holds the lock; -1 on a link that needs none */
	struct vfd_scanner scanner;
	struct vfd_queue replies;
	int64_t ready; /* when the module can take the next byte */
	struct vfd_lines busy_line, reset_line;

	bool held, was_held;
	uint64_t turns;
	int64_t turn_began, turn_ended;
	bool broken; /* the last write or wait failed, so another would only wait again */
	bool gone, reconnecting;
	bool cannot_repeat; /* this turn has done what no repaint would make up for */
	bool input_sorted;  /* in this turn, by vfd_link_expect_replies() */

	struct vfd_screen_record record; /* true while the lock is held */
	bool record_changed;

	/* What a feed that gave way gets back at its next turn. */
	bool sets_modes, keeps_modes, kept_hex_off;
	struct vfd_modes kept_modes;

	/* For watch.c */
	struct vfd_queue readings;
	int64_t next_poll;
	uint8_t last_key;
	bool reads_switches, set_up_switches;
	uint8_t lines_low, lines_pressed; /* pressed: gone low, and not yet reported */

	struct vfd_differ *differ; /* of vfd_link_show(), or NULL */
};

extern const struct vfd_driver vfd_driver_tty, vfd_driver_spi, vfd_driver_lcd_bus,
	vfd_driver_k610_bus;

/* link.c */

/* driver is NULL but in tests. Nothing is locked or sent yet. */
struct vfd_link *vfd_link_attach(const struct vfd_device *device, const struct vfd_driver *driver,
				 struct vfd_link_hooks hooks, struct vfd_error *error);
/* Takes the lock, unless it has it, and mends what a killed writer left. Writing does so by itself.
 */
bool vfd_link_acquire(struct vfd_link *link, struct vfd_error *error);
/* The same, ahead of those who only want to draw. */
bool vfd_link_acquire_urgently(struct vfd_link *link, struct vfd_error *error);
/* Waits until the module is ready for more. */
bool vfd_link_settle(struct vfd_link *link, struct vfd_error *error);
/* Settles and lets other writers in. */
bool vfd_link_yield(struct vfd_link *link, struct vfd_error *error);
/* The same without settling, after a failure. */
void vfd_link_release(struct vfd_link *link);
void vfd_link_notify(const struct vfd_link *link, const char *format, ...) VFD_PRINTF(2);

static inline bool vfd_link_is_stopped(const struct vfd_link *link)
{
	return link->hooks.stop && *link->hooks.stop;
}

static inline bool vfd_link_fail_stopped(struct vfd_error *error)
{
	return vfd_fail(error, VFD_DEVICE_FAILED, "interrupted");
}

/* public.c */

/* Ends a public call: lets go of the lock, whether the call went well or not. */
bool vfd_link_end_call(struct vfd_link *link, bool ok, struct vfd_error *error);

/* write.c */

/* Sends whole commands that have been through a vfd_checker. */
bool vfd_link_write(struct vfd_link *link, const uint8_t *bytes, size_t size,
		    struct vfd_error *error);
/* The same, but it gives way between commands whenever should_give_way says so. */
bool vfd_link_write_sharing(struct vfd_link *link, const uint8_t *bytes, size_t size,
			    bool (*should_give_way)(void *context), void *context,
			    struct vfd_error *error);
bool vfd_link_write_command(struct vfd_link *link, enum vfd_op op, int arg,
			    struct vfd_error *error);
/* Sends vfd_filler() from first up to end, past the scanner, to a module that is in some command.
 */
bool vfd_link_write_fillers(struct vfd_link *link, size_t first, size_t end, uint32_t busy_us,
			    struct vfd_error *error);
/* Leaves word in the record that the glass is about to change. */
void vfd_link_begin_writing(struct vfd_link *link);
/* Yields, and has the next turn start with the font, modes and cursor as they are now. */
bool vfd_link_give_way(struct vfd_link *link, struct vfd_error *error);
void vfd_link_keep_modes(struct vfd_link *link);
bool vfd_link_restore_modes(struct vfd_link *link, struct vfd_error *error);

/* reply.c */

/* Before asking. What has come so far is no reply to us: keys are left for whoever listens. */
bool vfd_link_expect_replies(struct vfd_link *link, struct vfd_error *error);
/* Returns a byte, VFD_NO_REPLY, or VFD_LINK_BROKE and an error. */
int vfd_link_receive(struct vfd_link *link, int64_t deadline, struct vfd_error *error);
/* Settles, then waits for that many replies. Silence fails with its likely causes. */
bool vfd_link_read(struct vfd_link *link, uint8_t *replies, size_t count, struct vfd_error *error);
void vfd_link_explain_silence(const struct vfd_link *link, struct vfd_error *error);

/* wait.c, for drivers. Once the program is told to stop, a wait of more than a moment fails. */

bool vfd_link_wait_until(const struct vfd_link *link, int64_t time, struct vfd_error *error);
/* Whether a wait that began then has lasted too long. */
bool vfd_link_is_overdue(const struct vfd_link *link, int64_t start);
/* Waits for link->ready, and then for the busy line if there is one. */
bool vfd_link_await_module(struct vfd_link *link, struct vfd_error *error);

#endif
