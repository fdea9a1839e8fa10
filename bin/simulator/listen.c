#include "simulator/listen.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/input.h"
#include "link/clock.h"
#include "link/tty-settings.h"
#include "simulator/uart.h"

static volatile sig_atomic_t power_cut;

#define QUIET_MS 10
#define LONGEST_BURST (50 * VFD_MS)
/* No two clocks agree. If ours did, bits at a whole ratio of speeds would be read on an edge. */
#define CLOCK_SKEW 1.001

/* The module's end of the pty. */
struct line {
	const struct listener *listener;
	int master;
	int baud; /* as the listener's, until a power cut brings in a new setting */
	FILE *record;
};

static void remove_link(void *link)
{
	unlink(link);
}

/* A link is replaced only if it leads nowhere, or to the pty that we have just been given. */
static void make_link(const char *link, const char *target)
{
	struct stat node, ours;

	if (lstat(link, &node) == 0 && S_ISLNK(node.st_mode) &&
	    (stat(link, &node) < 0 || (stat(target, &ours) == 0 && node.st_rdev == ours.st_rdev)))
		unlink(link);
	if (symlink(target, link) < 0)
		die(VFD_DEVICE_FAILED, "cannot make the link %s: %s", link, strerror(errno));
	tool_on_exit(remove_link, (void *)link);
}

/* We keep the far end open too, so that programs can come and go. */
static int open_pty(const struct listener *listener)
{
	const int master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	const char *name = master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0
				   ? ptsname(master)
				   : NULL;
	const int slave = name ? open(name, O_RDWR | O_NOCTTY | O_CLOEXEC) : -1;

	if (slave < 0 || !vfd_tty_make_raw(slave, false) ||
	    !vfd_tty_set_framing(slave, listener->sim->model->family->default_baud, false))
		die(VFD_DEVICE_FAILED, "cannot make a pty: %s", strerror(errno));
	make_link(listener->link, name);
	return master;
}

/* Opened for writing too, so that a FIFO stays open between writers. */
static void open_port_input(struct input *input, const char *path)
{
	struct stat node;

	if (stat(path, &node) == 0 && S_ISFIFO(node.st_mode) && open(path, O_RDWR | O_CLOEXEC) < 0)
		die(VFD_BAD_INPUT, "cannot open %s: %s", path, strerror(errno));
	input_open(input, path);
}

static void take_port_input(struct vfd_sim *sim, struct input *input)
{
	size_t size;
	int levels = 0;

	do {
		const char *line = input_line(input, &size);

		if (line && vfd_parse_int("--port-input", line, 0, 0xFF, &levels, &failure))
			vfd_sim_drive_port(sim, (uint8_t)levels);
		else if (line)
			warn("%s", failure.message);
	} while (input->at < input->end);
}

/* A pty keeps the speed that a program has set, but no parity. */
static void cross(const struct line *line, bool to_module, const uint8_t *bytes, size_t size,
		  void (*take)(void *line, uint8_t byte))
{
	struct vfd_tty_settings settings;

	if (!line->baud || !vfd_tty_get_settings(line->master, &settings)) {
		for (size_t i = 0; i < size; i++)
			take((void *)line, bytes[i]);
		return;
	}
	if (settings.baud <= 0)
		return; /* the port has hung up */

	const struct uart port = { .baud = settings.baud };
	const struct uart module = { .baud = line->baud * CLOCK_SKEW };
	const struct uart_burst burst = { to_module ? port : module, bytes, size, 0 };

	uart_receive(to_module ? &module : &port, &burst, take, (void *)line);
}

static void hear(void *context, uint8_t byte)
{
	const struct line *line = context;

	vfd_sim_push(line->listener->sim, byte);
	if (line->record)
		putc(byte, line->record);
}

/* A reply that nobody reads is lost once the pty is full, as on a wire. */
static void reply(void *context, uint8_t byte)
{
	const struct line *line = context;

	if (write(line->master, &byte, 1) < 0)
		return;
}

static bool take_bytes(const struct line *line)
{
	const struct listener *listener = line->listener;
	uint8_t bytes[VFD_QUEUE_SIZE];
	const ssize_t size = read(line->master, bytes, sizeof(bytes));

	if (size <= 0)
		return false;
	cross(line, true, bytes, (size_t)size, hear);
	listener->on_bytes(listener->context);
	if (line->record && (fflush(line->record) != 0 || ferror(line->record)))
		die_writing(line->record == stdout ? "standard output" : listener->record);
	return true;
}

static void send_replies(const struct line *line)
{
	struct vfd_queue *replies = &line->listener->sim->replies;

	while (replies->count) {
		const uint8_t byte = (uint8_t)vfd_queue_take(replies);

		cross(line, false, &byte, 1, reply);
	}
}

/* Where a K610 keeps its speed. NULL for a 7806, which has jumpers. */
static const struct vfd_field *baud_field(const struct vfd_model *model)
{
	const enum vfd_op op = vfd_model_comms_op(model);

	return vfd_model_has(model, op) ? vfd_field_find(vfd_model_spec(model, op), "baud") : NULL;
}

static void store_baud(struct vfd_sim *sim, int baud)
{
	const struct vfd_field *field = baud_field(sim->model);
	struct vfd_command comms = { .arg = { sim->eeprom.comms } };
	char word[16];

	snprintf(word, sizeof(word), "%d", baud);
	if (field && vfd_field_parse(field, word, &comms, NULL))
		sim->eeprom.comms = (uint8_t)comms.arg[0];
}

static void cut_power(struct line *line)
{
	struct vfd_sim *sim = line->listener->sim;
	const struct vfd_field *field = baud_field(sim->model);
	const struct vfd_command comms = { .arg = { sim->eeprom.comms } };

	vfd_sim_restart(sim);
	if (line->baud && field)
		line->baud = (int)strtol(field->words[vfd_field_get(field, &comms)], NULL, 10);
}

static FILE *open_record(const char *path)
{
	if (!path)
		return NULL;

	FILE *record = strcmp(path, "-") == 0 ? stdout : fopen(path, "we");

	if (!record)
		die_writing(path);
	return record;
}

static void note_power_cut(int signal_number)
{
	power_cut = signal_number;
}

void listener_run(const struct listener *listener)
{
	struct input port = { .ended = true };
	struct line line = { listener, -1, listener->baud, open_record(listener->record) };
	int64_t changed = 0;

	if (line.baud)
		store_baud(listener->sim, line.baud);
	if (listener->port_input)
		open_port_input(&port, listener->port_input);
	tool_catch_signals();
	sigaction(SIGUSR1,
		  &(struct sigaction){ .sa_handler = note_power_cut, .sa_flags = SA_RESTART },
		  NULL);
	listener->on_quiet(listener->context);
	line.master = open_pty(listener);
	while (!stop_signal) {
		struct pollfd waits[] = { { line.master, POLLIN, 0 },
					  { port.ended ? -1 : port.fd, POLLIN, 0 } };
		const int ready = poll(waits, VFD_COUNT(waits), changed ? QUIET_MS : 100);

		/* Before the read, so that what was sent after the signal is not lost to it. */
		if (power_cut) {
			power_cut = 0;
			cut_power(&line);
			listener->on_quiet(listener->context);
		}

		if (waits[0].revents && take_bytes(&line) && !changed)
			changed = vfd_clock_now();
		if (waits[1].revents)
			take_port_input(listener->sim, &port);
		send_replies(&line);
		if (changed && (!ready || vfd_clock_now() - changed > LONGEST_BURST)) {
			listener->on_quiet(listener->context);
			changed = 0;
		}
	}
	/* What a sender wrote just before the signal still counts. */
	for (int i = 0; i < 256 && take_bytes(&line); i++)
		continue;
	stop_signal = 0;
	if (line.record && line.record != stdout && fclose(line.record) != 0)
		die_writing(listener->record);
}
