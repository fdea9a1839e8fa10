/* Line changes and key presses, an event a line. */
#include <string.h>

#include "common/pace.h"
#include "link/clock.h"
#include "port/port.h"

struct watcher {
	const struct port *port;
	bool keys;
	int last; /* VFD_UNSET before the first reading */
	int events;
};

uint8_t port_ask(const struct port *port, enum vfd_op op)
{
	uint8_t reply;

	vfd_stream_put(&port->output->stream, op, 0);
	output_read(port->output, &reply, 1);
	return reply;
}

const char *port_key_name(const char *names, int code)
{
	static char found[64];
	const char *result = NULL;

	for (const char *entry = names; entry;
	     entry = strchr(entry, ',') ? strchr(entry, ',') + 1 : NULL) {
		const int size = (int)strcspn(entry, ","), digits = (int)strcspn(entry, "=,");
		char number[16];

		if (digits + 1 >= size || digits >= (int)sizeof(number) ||
		    size - digits > (int)sizeof(found))
			die(VFD_BAD_USAGE, "--names '%.*s' is not CODE=NAME, as in 0x03=ok", size,
			    entry);
		snprintf(number, sizeof(number), "%.*s", digits, entry);
		if (number_of("--names: key code", number, 0, 0xFF) == code) {
			snprintf(found, sizeof(found), "%.*s", size - digits - 1,
				 entry + digits + 1);
			result = found;
		}
	}
	return result;
}

static bool is_done(const struct watcher *watcher)
{
	return stop_signal || (watcher->port->count && watcher->events >= watcher->port->count);
}

static void take_reading(struct watcher *watcher, uint8_t value)
{
	const struct port *port = watcher->port;
	/* Sent unasked, even the first reading is news; of which lines, there is no telling. */
	const unsigned first = port->listens ? 0xFF : 0;
	const unsigned changed =
		watcher->last == VFD_UNSET ? first : (unsigned)(value ^ watcher->last);

	/* No sheet says what no key reads as: we take both 00H and FFH. */
	if (watcher->keys && (value != watcher->last || port->listens) && value != 0x00 &&
	    value != 0xFF) {
		const char *name = port_key_name(port->key_names, value);

		if (name)
			puts(name);
		else
			printf("0x%02X\n", value);
		watcher->events++;
	}
	for (int bit = 0; !watcher->keys && port->names[bit] && !is_done(watcher); bit++) {
		if ((changed & port->shown) >> bit & 1) {
			printf("%s %d\n", port->names[bit], value >> bit & 1);
			watcher->events++;
		}
	}
	watcher->last = value;
	flush_stdout();
}

static void take_unasked(struct watcher *watcher, struct vfd_link *link, int64_t deadline)
{
	int byte = VFD_NO_REPLY;

	while (!is_done(watcher) && (byte = vfd_link_receive(link, deadline, &failure)) >= 0)
		take_reading(watcher, (uint8_t)byte);
	must(byte != VFD_LINK_BROKE);
}

void port_watch(const struct port *port, bool keys)
{
	struct watcher watcher = { port, keys, VFD_UNSET, 0 };
	struct vfd_link *link = output_link(port->output);

	must(vfd_link_acquire(link, &failure));
	link->keeps_input = true;
	/* The lock is free between readings, so that a menu can draw while this runs. */
	while (!is_done(&watcher)) {
		if (port->listens) {
			output_yield(port->output);
			take_unasked(&watcher, link, vfd_clock_now() + 200 * VFD_MS);
			continue;
		}
		must(vfd_link_acquire(link, &failure));
		take_unasked(&watcher, link, 0);
		if (!is_done(&watcher))
			take_reading(&watcher, port_ask(port, VFD_OP_PORT_READ));
		output_yield(port->output);
		if (!is_done(&watcher))
			sleep_until(vfd_clock_now() + port->interval);
	}
}
