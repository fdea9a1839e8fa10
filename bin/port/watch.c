/* Line changes and key presses, an event a line. */
#include <string.h>

#include "display/watch.h"
#include "port/port.h"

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

static bool is_done(const struct port *port, int events)
{
	return stop_signal || (port->count && events >= port->count);
}

static void watch_keys(const struct port *port, struct vfd_display *display, int64_t interval)
{
	for (int events = 0; !is_done(port, events); events++) {
		const int code = vfd_display_next_key(display, interval, INT64_MAX, &failure);

		must(code != VFD_LINK_BROKE);
		if (code < 0)
			return;

		const char *name = port_key_name(port->key_names, code);

		if (name)
			puts(name);
		else
			printf("0x%02X\n", (unsigned)code);
		flush_stdout();
	}
}

static void watch_lines(const struct port *port, struct vfd_display *display, int64_t interval)
{
	for (int events = 0, last = VFD_UNSET; !is_done(port, events);) {
		const int levels = vfd_display_next_reading(display, interval, INT64_MAX, &failure);
		/* Sent unasked, even the first reading is news; of which lines, there is no
		 * telling. */
		const unsigned changed = last != VFD_UNSET ? (unsigned)(levels ^ last)
					 : port->listens   ? 0xFF
							   : 0;

		must(levels != VFD_LINK_BROKE);
		for (int bit = 0; levels >= 0 && port->names[bit] && !is_done(port, events);
		     bit++) {
			if ((changed & port->shown) >> bit & 1) {
				printf("%s %d\n", port->names[bit], levels >> bit & 1);
				events++;
			}
		}
		last = levels;
		flush_stdout();
	}
}

void port_watch(const struct port *port, bool keys)
{
	output_be_patient(port->output);
	(keys ? watch_keys : watch_lines)(port, output_display(port->output),
					  port->listens ? VFD_NEVER_POLL : port->interval);
}
