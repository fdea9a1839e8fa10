/* A link: the lock, the pacing and the replies that all kinds share, over a driver for each. */
#ifndef VFD_LINK_H
#define VFD_LINK_H

#include <signal.h>

#include "base/queue.h"
#include "link/gpio.h"
#include "link/record.h"

/* One byte of a stream, and all that a driver has to know of it. */
struct vfd_paced_byte {
	uint8_t byte;
	bool is_prefix; /* which the 7806's parallel bus leaves out */
	bool rs_low;
	enum vfd_op op; /* the command that the byte completes, or VFD_OP_UNKNOWN */
	int64_t busy;
};

enum { VFD_BATCH_MAX = 64, VFD_NO_REPLY = -1, VFD_LINK_BROKE = -2 };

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
	void (*close)(struct vfd_link *link);
};

struct vfd_link {
	struct vfd_device device;
	const struct vfd_driver *driver;
	void *state; /* the driver's own */
	int fd;      /* holds the lock; -1 on a link that needs none */
	bool held, was_held;
	bool broken; /* the last write or wait failed, so another would only wait again */
	struct vfd_scanner scanner;
	struct vfd_queue replies;
	int64_t ready; /* when the module can take the next byte */
	struct vfd_lines busy_line, reset_line;
	struct vfd_screen_record record; /* true while the lock is held */
	bool record_changed;

	/* Set by the caller, if it wants. Once *stop is set, sending ends after the command in
	 * hand. */
	const volatile sig_atomic_t *stop;
	void (*on_waiting)(const char *path); /* another writer has had the lock for a while */
	bool keeps_input; /* what came while the lock was not held is wanted, not stale */
};

extern const struct vfd_driver vfd_driver_tty, vfd_driver_spi, vfd_driver_lcd_bus,
	vfd_driver_k610_bus;

/* driver is NULL but in tests. Nothing is locked or sent yet. */
struct vfd_link *vfd_link_attach(const struct vfd_device *device, const struct vfd_driver *driver,
				 struct vfd_error *error);
/* Takes the lock, unless it has it. Writing does so by itself. */
bool vfd_link_acquire(struct vfd_link *link, struct vfd_error *error);
/* Sends whole commands that have been through a vfd_checker. */
bool vfd_link_write(struct vfd_link *link, const uint8_t *bytes, size_t size,
		    struct vfd_error *error);
/* Sends bytes past the scanner, for a module that is in some unknown command. */
bool vfd_link_write_blind(struct vfd_link *link, uint8_t byte, size_t count, uint32_t busy_us,
			  struct vfd_error *error);
/* Waits until the module is ready for more. */
bool vfd_link_settle(struct vfd_link *link, struct vfd_error *error);
/* Settles and lets other writers in. */
bool vfd_link_yield(struct vfd_link *link, struct vfd_error *error);
/* The same without settling, after a failure. */
void vfd_link_release(struct vfd_link *link);
/* Returns a byte, VFD_NO_REPLY, or VFD_LINK_BROKE and an error. */
int vfd_link_receive(struct vfd_link *link, int64_t deadline, struct vfd_error *error);
/* Settles, then waits for that many replies. Silence fails with its likely causes. */
bool vfd_link_read(struct vfd_link *link, uint8_t *replies, size_t count, struct vfd_error *error);
void vfd_link_explain_silence(const struct vfd_link *link, struct vfd_error *error);

static inline bool vfd_link_is_stopped(const struct vfd_link *link)
{
	return link->stop && *link->stop;
}

/* For drivers: waits for the lock alone. */
bool vfd_link_lock(struct vfd_link *link, struct vfd_error *error);
/* For drivers: waits for link->ready, and then for the busy line if there is one. */
bool vfd_link_await_module(struct vfd_link *link, struct vfd_error *error);

#endif
