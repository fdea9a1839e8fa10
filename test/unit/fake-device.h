/* A module behind a serial adapter, with a node and a record in files, and trouble for each. */
#ifndef FAKE_DEVICE_H
#define FAKE_DEVICE_H

#include <sys/types.h>

#include "display/display.h"
#include "unit.h"

enum { WRONG_BAUD = 38400 };

enum mishap {
	NO_MISHAP,
	KILL,
	STOP,      /* SIGSTOP, for longer than a refresh period */
	INTERRUPT, /* SIGINT */
	POWER_CUT, /* it is back when that turn ends */
	UNPLUG,
	UNPLUG_WITH_POWER,
	MISHAP_COUNT,
};

struct fake_device {
	struct vfd_sim module;
	char path[64];
	/* It strikes after that many more bytes, and is then NO_MISHAP. */
	enum mishap mishap;
	int bytes_to_mishap;
	bool renumbers; /* an adapter comes back under another number */
	volatile sig_atomic_t interrupted;
	char notices[2000]; /* a line each, from the links of fake_open() */
	bool logs;
};

extern struct fake_device fake;
extern const struct vfd_driver fake_driver;

void fake_begin(const struct vfd_model *model);
/* Close all displays first. */
void fake_end(void);
/* With those keys of a device spec, or "". */
struct vfd_link *fake_open(const char *keys);
/* In place of vfd_display_close(). */
void fake_close(struct vfd_display *display);

typedef bool link_call(struct vfd_link *link, const uint8_t *bytes, size_t size,
		       struct vfd_error *error);

/* Hands a listing's stream to vfd_link_send() or vfd_link_show(). */
bool fake_put(struct vfd_link *link, link_call *call, const char *listing, struct vfd_error *error);
/* Whether the glass is as that listing would leave a module that has just started. */
bool fake_shows(const char *listing);

void fake_strike(enum mishap mishap);
void fake_await_adapter(void);
void fake_chmod(mode_t mode);
void fake_remove_records(void);
void fake_damage_records(void);
void fake_let_records_be_written(bool allowed);

#endif
