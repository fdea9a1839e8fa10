/* A simulated module on a pty. */
#ifndef LISTEN_H
#define LISTEN_H

#include "sim/sim.h"

struct listener {
	struct vfd_sim *sim;
	const char *link;                /* the symlink to make */
	const char *port_input;          /* a file of levels or key codes, a line each; or NULL */
	const char *record;              /* where to keep the bytes that it hears; or NULL */
	int baud;                        /* of the module, or 0 if it hears a port at any speed */
	void (*on_bytes)(void *context); /* before any reply to them goes out */
	void (*on_quiet)(void *context); /* after a burst, and now and then during a long one */
	void *context;
};

/* Serves until a signal comes. Failures end the tool. */
void listener_run(const struct listener *listener);

#endif
