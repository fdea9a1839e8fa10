/*
 * latency FRAME1 FRAME2: how soon a frame's first byte is on a K610's port. It is the module, and
 * with the one operand "draw" also the command that vfd-watch runs.
 */
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/tool.h"
#include "link/clock.h"
#include "proto/scanner.h"

enum { TRIES = 51, END_TIMES = 9, FRAME_MAX = 4096 };

/* Longer than any frame's bytes and the polls between them. */
#define QUIET (60 * VFD_MS)

struct bench {
	char **frames;
	int port;
	int end_times; /* from the command */
	struct vfd_scanner scanner;
	uint8_t key;
};

static void copy_frame(const char *path, int to)
{
	uint8_t bytes[FRAME_MAX];
	const int from = open(path, O_RDONLY | O_CLOEXEC);
	const ssize_t size = read(from, bytes, sizeof(bytes));

	if (size <= 0 || write(to, bytes, (size_t)size) != size)
		die(VFD_BAD_INPUT, "cannot copy %s", path);
	close(from);
}

static int draw(void)
{
	copy_frame("next-frame", STDOUT_FILENO);

	const int64_t now = vfd_clock_now();

	return write(END_TIMES, &now, sizeof(now)) < 0;
}

static void choose_frame(const char *path)
{
	unlink("next-frame");
	if (symlink(path, "next-frame") < 0)
		die(VFD_BAD_INPUT, "cannot make a link to %s", path);
}

/* Answers for the keys. Returns when a byte of anything else came, or 0 if none did in that time.
 */
static int64_t await_drawing(struct bench *bench, int64_t patience)
{
	const int64_t deadline = vfd_clock_now() + patience;
	uint8_t byte;

	while (poll(&(struct pollfd){ bench->port, POLLIN, 0 }, 1, vfd_clock_ms_until(deadline)) >
	       0) {
		const int64_t now = vfd_clock_now();

		if (read(bench->port, &byte, 1) != 1)
			break;
		vfd_scanner_push(&bench->scanner, byte);
		if (bench->scanner.phase == VFD_PHASE_CODE)
			continue;
		if (bench->scanner.command.op != VFD_OP_PORT_READ)
			return now;
		if (write(bench->port, &bench->key, 1) != 1)
			break;
	}
	return 0;
}

static int64_t await_frame(struct bench *bench)
{
	const int64_t first_byte = await_drawing(bench, 5 * VFD_SECOND);

	if (!first_byte)
		die(VFD_DEVICE_FAILED, "no frame came");
	bench->key = 0;
	/* The odd time lets the next try fall anywhere between two polls. */
	while (await_drawing(bench, QUIET + random() % (20 * VFD_MS)))
		continue;
	return first_byte;
}

static int64_t command_end(const struct bench *bench)
{
	int64_t time;

	if (read(bench->end_times, &time, sizeof(time)) != sizeof(time))
		die(VFD_BAD_INPUT, "the command did not run");
	return time;
}

/* The script has the port in $0. */
static pid_t start(const struct bench *bench, const char *script, int input)
{
	const pid_t child = fork();

	if (child == 0) {
		dup2(input, STDIN_FILENO);
		execlp("sh", "sh", "-c", script, ptsname(bench->port), NULL);
		_exit(127);
	}
	if (child < 0)
		die(VFD_DEVICE_FAILED, "cannot fork");
	return child;
}

static void stop(pid_t child)
{
	kill(child, SIGTERM);
	waitpid(child, NULL, 0);
}

static int compare(const void *a, const void *b)
{
	const int64_t first = *(const int64_t *)a, second = *(const int64_t *)b;

	return (first > second) - (first < second);
}

static void report(const char *what, int64_t *times)
{
	qsort(times, TRIES, sizeof(times[0]), compare);

	const int64_t median = times[TRIES / 2], slow = times[TRIES * 9 / 10];

	printf("%-44s %6.1f %6.1f\n", what, (double)median / 1e6, (double)slow / 1e6);
}

static void measure_loop(struct bench *bench)
{
	int64_t times[TRIES];
	int feed[2];

	if (pipe2(feed, O_CLOEXEC) < 0)
		die(VFD_DEVICE_FAILED, "cannot make a pipe");

	const pid_t sender =
		start(bench, "exec vfd-send -d $0,refresh=off --diff --follow", feed[0]);

	for (int i = 0; i < TRIES; i++) {
		copy_frame(bench->frames[i % 2], feed[1]);

		const int64_t written = vfd_clock_now();

		times[i] = await_frame(bench) - written;
	}
	stop(sender);
	report("the end of a loop's turn, with --follow", times);
}

static void measure_watch(struct bench *bench)
{
	int64_t from_end[TRIES], commands[TRIES], from_key[TRIES];

	choose_frame(bench->frames[1]);

	const pid_t watch =
		start(bench, "exec vfd-watch -d $0,refresh=off --keys -n 3600 latency draw",
		      STDIN_FILENO);

	await_frame(bench);
	command_end(bench);
	for (int i = 0; i < TRIES; i++) {
		choose_frame(bench->frames[0]);

		const int64_t asked = vfd_clock_now();

		kill(watch, SIGUSR1);
		from_end[i] = await_frame(bench);
		commands[i] = command_end(bench) - asked;
		from_end[i] -= asked + commands[i];
		choose_frame(bench->frames[1]);

		const int64_t pressed = vfd_clock_now();

		bench->key = 3;
		from_key[i] = await_frame(bench) - pressed;
		command_end(bench);
	}
	stop(watch);
	report("the command's end", from_end);
	report("SIGUSR1, to the command's end", commands);
	report("a key", from_key);
}

int main(int argc, char **argv)
{
	struct bench bench = { .frames = argv + 1 };
	int ends[2];

	if (argc == 2 && strcmp(argv[1], "draw") == 0)
		return draw();
	if (argc != 3)
		die(VFD_BAD_USAGE, "usage: latency FRAME1 FRAME2");
	bench.port = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (bench.port < 0 || unlockpt(bench.port) < 0 || pipe2(ends, O_CLOEXEC) < 0)
		die(VFD_DEVICE_FAILED, "cannot make a pty");
	/* Or the port would hang up between the two tools. */
	open(ptsname(bench.port), O_RDWR | O_NOCTTY | O_CLOEXEC);
	dup2(ends[1], END_TIMES);
	bench.end_times = ends[0];
	vfd_scanner_init(&bench.scanner, vfd_model_find("180x32", NULL));
	printf("%-44s %6s %6s\n", "ms to the first byte, from", "median", "90%");
	measure_loop(&bench);
	measure_watch(&bench);
	return tool_finish(VFD_OK);
}
