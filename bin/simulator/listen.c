#include "simulator/listen.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "common/input.h"
#include "link/clock.h"

static volatile sig_atomic_t power_cut;

#define QUIET_MS 10
#define LONGEST_BURST (50 * VFD_MS)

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
	struct termios settings;

	if (slave < 0 || tcgetattr(slave, &settings) < 0)
		die(VFD_DEVICE_FAILED, "cannot make a pty: %s", strerror(errno));
	cfmakeraw(&settings);
	cfsetspeed(&settings, listener->sim->model->family->default_baud == 9600 ? B9600 : B19200);
	tcsetattr(slave, TCSANOW, &settings);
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

static bool take_bytes(const struct listener *listener, int master, FILE *record)
{
	uint8_t bytes[VFD_QUEUE_SIZE];
	const ssize_t size = read(master, bytes, sizeof(bytes));

	if (size <= 0)
		return false;
	vfd_sim_feed(listener->sim, bytes, (size_t)size);
	listener->on_bytes(listener->context);
	if (record &&
	    (fwrite(bytes, 1, (size_t)size, record) != (size_t)size || fflush(record) != 0))
		die_writing(listener->record);
	return true;
}

static void note_power_cut(int signal_number)
{
	power_cut = signal_number;
}

void listener_run(const struct listener *listener)
{
	struct input port = { .ended = true };
	FILE *record = listener->record ? fopen(listener->record, "we") : NULL;
	int64_t changed = 0;

	if (listener->record && !record)
		die_writing(listener->record);
	if (listener->port_input)
		open_port_input(&port, listener->port_input);
	tool_catch_signals();
	sigaction(SIGUSR1,
		  &(struct sigaction){ .sa_handler = note_power_cut, .sa_flags = SA_RESTART },
		  NULL);
	listener->on_quiet(listener->context);

	const int master = open_pty(listener);

	while (!stop_signal) {
		struct pollfd waits[] = { { master, POLLIN, 0 },
					  { port.ended ? -1 : port.fd, POLLIN, 0 } };
		const int ready = poll(waits, VFD_COUNT(waits), changed ? QUIET_MS : 100);

		/* Before the read, so that what was sent after the signal is not lost to it. */
		if (power_cut) {
			power_cut = 0;
			vfd_sim_restart(listener->sim);
			listener->on_quiet(listener->context);
		}

		if (waits[0].revents && take_bytes(listener, master, record) && !changed)
			changed = vfd_clock_now();
		if (waits[1].revents)
			take_port_input(listener->sim, &port);
		/* A reply that nobody reads is lost once the pty is full, as on a wire. */
		for (int reply; (reply = vfd_queue_take(&listener->sim->replies)) >= 0;)
			if (write(master, &(uint8_t){ (uint8_t)reply }, 1) < 0)
				break;
		if (changed && (!ready || vfd_clock_now() - changed > LONGEST_BURST)) {
			listener->on_quiet(listener->context);
			changed = 0;
		}
	}
	/* What a sender wrote just before the signal still counts. */
	for (int i = 0; i < 256 && take_bytes(listener, master, record); i++)
		continue;
	stop_signal = 0;
	if (record && fclose(record) != 0)
		die_writing(listener->record);
}
