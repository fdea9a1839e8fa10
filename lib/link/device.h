/* Device specs, and what the link that one names can carry. Nothing here opens anything. */
#ifndef VFD_DEVICE_H
#define VFD_DEVICE_H

#include "proto/scanner.h"
#include "proto/timing.h"

enum vfd_link_kind {
	VFD_LINK_TTY,
	VFD_LINK_SPI,
	VFD_LINK_LCD_BUS,
	VFD_LINK_K610_BUS,
	VFD_LINK_NONE, /* a stream that is only written out, and may go over any link later */
};

enum { VFD_PATH_MAX = 256, VFD_SPEC_MAX = 2048 };

#define VFD_DEFAULT_REFRESH (30 * VFD_SECOND)

struct vfd_pin {
	char chip[VFD_PATH_MAX]; /* empty: the chip that has a line of that name */
	char line[32];           /* a number or a name; empty: not wired */
};

struct vfd_device {
	const struct vfd_model *model;
	enum vfd_link_kind kind;
	char path[VFD_PATH_MAX];

	int baud;
	bool keep_line_settings; /* take baud and parity from the tty as it is */
	bool parity, cts;

	int speed;
	bool falling_edge, lsb_first;

	bool i80;
	struct vfd_pin rs, strobe, read; /* strobe is E or /WR; read is R/W or /RD */
	struct vfd_pin data[8];
	int data_count;

	struct vfd_pin busy, reset;
	bool busy_low;
	int64_t timeout, lock_timeout, macro_time;
	int64_t refresh, reconnect; /* each 0 for never */
	double slow;
};

static inline bool vfd_pin_is_wired(const struct vfd_pin *pin)
{
	return pin->line[0];
}

bool vfd_device_parse(struct vfd_device *device, const struct vfd_model *model, const char *spec,
		      struct vfd_error *error);

struct vfd_wire vfd_device_wire(const struct vfd_device *device);
/* Fails, with the cause, if no reply can come back. */
bool vfd_device_check_reading(const struct vfd_device *device, struct vfd_error *error);
/* Fails, with the cause, if the model lacks the command or the link cannot carry it. */
bool vfd_device_check_command(const struct vfd_device *device, enum vfd_op op,
			      struct vfd_error *error);

/* Checks a stream in pieces, ahead of sending it. */
struct vfd_checker {
	const struct vfd_device *device;
	struct vfd_scanner scanner;
	uint64_t offset;
	uint64_t whole; /* the offset up to which commands are whole */
};

void vfd_checker_init(struct vfd_checker *checker, const struct vfd_device *device);
bool vfd_checker_feed(struct vfd_checker *checker, const uint8_t *bytes, size_t size,
		      struct vfd_error *error);
bool vfd_checker_finish(const struct vfd_checker *checker, struct vfd_error *error);

#endif
