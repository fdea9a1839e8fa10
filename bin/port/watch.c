/* Line changes and key presses, an event a line. */
#include <string.h>
#include <unistd.h>

#include "display/port-watch.h"
#include "link/clock.h"
#include "port/port.h"

#define KEY_PATIENCE (3 * VFD_SECOND)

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

static void doubt_scanning(const struct port *port, const char *reason)
{
	const struct vfd_device *device = &port->output->device;
	char comms[64];

	warn("%s, so the module may not be scanning keys. These set that up%s:", reason,
	     port->listens ? ", with auto-send from its next power-up" : "");
	suggest_command("vfd-macro", device->model, port->spec, "unlock");
	suggest_command("vfd-port", device->model, port->spec, "key-scan");
	if (!port->listens)
		return;
	snprintf(comms, sizeof(comms), "comms %d%s auto-send=on", device->baud,
		 device->parity ? " parity=even" : "");
	suggest_command("vfd-ctl", device->model, port->spec, comms);
}

/* The mode cannot be read. But lines that are not scanned seldom all read low, as no key does. */
bool port_check_scanning(const struct port *port)
{
	const uint8_t levels = port_ask(port, VFD_OP_PORT_READ);
	char reason[40];

	if (levels == 0)
		return true;
	snprintf(reason, sizeof(reason), "the port reads 0x%02X at the start", levels);
	doubt_scanning(port, reason);
	return false;
}

static int await_key(struct vfd_display *display, int64_t interval, int64_t deadline)
{
	const int code = vfd_display_next_key(display, interval, deadline, &failure);

	must(code != VFD_LINK_BROKE);
	return code;
}

static int await_first_key(const struct port *port, struct vfd_display *display, int64_t interval)
{
	bool may_doubt = vfd_model_can(port->output->device.model, VFD_CAN_SCAN_KEYS);

	if (may_doubt && !port->listens)
		may_doubt = port_check_scanning(port);
	/* Only a user at a terminal is likely to be trying the keys. */
	if (may_doubt && isatty(STDERR_FILENO)) {
		const int code = await_key(display, interval, vfd_clock_now() + KEY_PATIENCE);

		if (code >= 0 || stop_signal)
			return code;
		doubt_scanning(port, "no key has come yet");
	}
	return await_key(display, interval, INT64_MAX);
}

static void watch_keys(const struct port *port, struct vfd_display *display, int64_t interval)
{
	for (int events = 0; !is_done(port, events); events++) {
		const int code = events ? await_key(display, interval, INT64_MAX)
					: await_first_key(port, display, interval);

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
	output_keep_running(port->output);
	(keys ? watch_keys : watch_lines)(port, output_display(port->output),
					  port->listens ? VFD_NEVER_POLL : port->interval);
}
