/* Bytes to one device and back, over a driver for each kind. It knows of no screen or turn. */
#ifndef VFD_LINK_H
#define VFD_LINK_H

#include <signal.h>

#include "base/queue.h"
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
	/* Sets the device up, since others may have changed it while it was not claimed. */
	bool (*claim)(struct vfd_link *link, struct vfd_error *error);
	/* Keeps link->ready up to date. Drivers without receive queue replies as they send. */
	bool (*send)(struct vfd_link *link, const struct vfd_paced_byte *batch, size_t count,
		     struct vfd_error *error);
	/* Waits until all that was sent has left the host. */
	bool (*drain)(struct vfd_link *link, struct vfd_error *error);
	int (*receive)(struct vfd_link *link, int64_t deadline, struct vfd_error *error);
	/* Gives back what claim took. */
	void (*release)(struct vfd_link *link);
};

struct vfd_link {
	struct vfd_device device;
	const struct vfd_driver *driver;
	const volatile sig_atomic_t *stop; /* once that is set, waits end soon; may be NULL */
	void *state;                       /* the driver's own */
	int fd;                            /* -1 while it is not connected */
	/* A parallel bus's lines by number, whatever the spec calls them; else 0. */
	unsigned unit;   /* the strobe's, which tells the modules of one chip apart */
	uint64_t wiring; /* a sum of the others' */
	struct vfd_queue replies;
	int64_t ready; /* when the module can take the next byte */
	struct vfd_lines busy_line, reset_line;
	bool out_of_step; /* a 4-bit bus may be in any state, until it is next claimed */
	bool broken;      /* the last write or wait failed, so another would only wait again */
	bool gone;
};

extern const struct vfd_driver vfd_driver_tty, vfd_driver_spi, vfd_driver_lcd_bus,
	vfd_driver_k610_bus;

/* link.c */

/* driver is NULL but in tests. Nothing is opened yet. Destroy it even if this fails. */
bool vfd_link_init(struct vfd_link *link, const struct vfd_device *device,
		   const struct vfd_driver *driver, struct vfd_error *error);
void vfd_link_destroy(struct vfd_link *link);
/* One try. On failure, errno is ENOTTY if the node is of the wrong kind. */
bool vfd_link_connect(struct vfd_link *link, struct vfd_error *error);
void vfd_link_disconnect(struct vfd_link *link);
bool vfd_link_has_gone(const struct vfd_link *link);
/* A sum of all that decides whether the module understands us. It is not 0. */
uint64_t vfd_link_settings(const struct vfd_link *link);

/* Takes the lines and sets the device up. Unclaim it even if this fails. */
bool vfd_link_claim(struct vfd_link *link, bool pulses_reset, struct vfd_error *error);
void vfd_link_unclaim(struct vfd_link *link);

/* These need the claim. */

bool vfd_link_transmit(struct vfd_link *link, const struct vfd_paced_byte *batch, size_t count,
		       struct vfd_error *error);
/* Waits until all has left the host, and the module is ready for more. */
bool vfd_link_drain(struct vfd_link *link, struct vfd_error *error);
/* Returns a byte, VFD_NO_REPLY, or VFD_LINK_BROKE and an error. */
int vfd_link_receive(struct vfd_link *link, int64_t deadline, struct vfd_error *error);
void vfd_link_explain_silence(const struct vfd_link *link, struct vfd_error *error);

/* Whether replies come by themselves into a queue that all who open the device share. */
static inline bool vfd_link_shares_input(const struct vfd_link *link)
{
	return link->driver->receive != NULL;
}

static inline bool vfd_link_is_stopped(const struct vfd_link *link)
{
	return link->stop && *link->stop;
}

static inline bool vfd_link_fail_stopped(struct vfd_error *error)
{
	return vfd_fail(error, VFD_DEVICE_FAILED, "interrupted");
}

/* wait.c, for drivers. Once the program is told to stop, a wait of more than a moment fails. */

bool vfd_link_wait_until(const struct vfd_link *link, int64_t time, struct vfd_error *error);
/* Whether a wait that began then has lasted too long. */
bool vfd_link_is_overdue(const struct vfd_link *link, int64_t start);
/* Waits for link->ready, and then for the busy line if there is one. */
bool vfd_link_await_module(struct vfd_link *link, struct vfd_error *error);

#endif
