/* The parts of vfd-port. Failures end the tool. */
#ifndef PORT_H
#define PORT_H

#include "common/output.h"

/* vfd-port's config. */
struct port {
	struct output *output;
	const char *spec;
	const char *const *names; /* of its lines, from bit 0 */
	unsigned shown;           /* the lines to read or watch */
	int64_t interval;
	int count; /* events or bytes after which to stop, or 0 */

	bool listens; /* takes what a K610 sends by itself, and never asks */
	const char *key_names;

	bool write_only;
	int64_t linger;
};

/* Sends a command that has one reply, and returns that. */
uint8_t port_ask(const struct port *port, enum vfd_op op);

/* The name that "CODE=NAME,..." gives a code, or NULL. It checks the whole list. */
const char *port_key_name(const char *names, int code);
/* Warns, and returns false, if a K610 does not seem to scan keys. */
bool port_check_scanning(const struct port *port);
void port_watch(const struct port *port, bool keys);

/* Joins standard input and output to the peripheral. Returns false if bytes came in damaged. */
bool port_bridge(const struct port *port, const struct vfd_command *setup);

#endif
