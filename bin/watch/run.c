#include "watch/run.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "link/clock.h"

/* For a group to end by itself, and after each signal. */
#define GRACE (250 * VFD_MS)

void run_init(struct run *run, int64_t timeout)
{
	run->pipe = -1;
	run->timeout = timeout;
	/* If it were ignored, no status would be kept. */
	signal(SIGCHLD, SIG_DFL);
	/* Orphans come to us, or a container's init that never waits would keep their group alive.
	 */
	prctl(PR_SET_CHILD_SUBREAPER, 1);
}

/* Returns 0 or an errno. */
static int spawn(pid_t *child, char *const *words, int output)
{
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	sigset_t none;

	sigemptyset(&none);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawn_file_actions_init(&files);

	int error = posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);

	/* Outside the terminal's foreground, reading from it would stop the command. */
	if (!error)
		error = posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null",
							 O_RDONLY, 0);
	if (!error)
		error = posix_spawnp(child, words[0], &files, &attributes, words, environ);
	posix_spawn_file_actions_destroy(&files);
	posix_spawnattr_destroy(&attributes);
	return error;
}

/* Returns 0 or an errno. */
static int launch(struct run *run, char *const *words)
{
	pid_t child;
	int ends[2];

	if (pipe2(ends, O_CLOEXEC) < 0)
		return errno;

	const int error = spawn(&child, words, ends[1]);

	close(ends[1]);
	run->pipe = ends[0];
	fcntl(run->pipe, F_SETFL, O_NONBLOCK);
	run->leader = error ? 0 : child;
	run->group = run->leader;
	return error;
}

void run_start(struct run *run, char *const *words)
{
	run->is_going = true;
	run->began = vfd_clock_now();
	run->fault.status = VFD_OK;
	run->size = 0;

	const int error = launch(run, words);

	if (error)
		vfd_error_set(&run->fault, VFD_BAD_INPUT, "cannot run %.100s: %s", words[0],
			      strerror(error));
}

static bool has_failed(const struct run *run)
{
	return run->fault.status != VFD_OK;
}

static void close_pipe(struct run *run)
{
	if (run->pipe >= 0)
		close(run->pipe);
	run->pipe = -1;
}

static void read_output(struct run *run)
{
	while (run->pipe >= 0 && run->size <= RUN_OUTPUT_MAX) {
		const ssize_t size =
			read(run->pipe, run->output + run->size, sizeof(run->output) - run->size);

		if (size < 0)
			return;
		if (size == 0)
			close_pipe(run);
		run->size += (size_t)size;
	}
	if (run->size > RUN_OUTPUT_MAX)
		vfd_error_set(&run->fault, VFD_BAD_INPUT,
			      "the command wrote over %d KiB, which is the limit for a frame",
			      RUN_OUTPUT_MAX >> 10);
}

static void take_status(struct run *run, int status)
{
	run->leader = 0;
	if (has_failed(run))
		return;
	if (WIFSIGNALED(status))
		vfd_error_set(&run->fault, VFD_BAD_INPUT, "the command was ended by signal %d (%s)",
			      WTERMSIG(status), strsignal(WTERMSIG(status)));
	else if (WEXITSTATUS(status))
		vfd_error_set(&run->fault, VFD_BAD_INPUT, "the command failed with status %d",
			      WEXITSTATUS(status));
}

static void reap(struct run *run)
{
	for (;;) {
		int status;
		const pid_t child = waitpid(-1, &status, WNOHANG);

		if (child <= 0)
			break;
		if (child == run->leader)
			take_status(run, status);
	}
	/* From here on, its number may be another's. */
	if (run->group && kill(-run->group, 0) < 0)
		run->group = 0;
}

static void await_group(struct run *run)
{
	const int64_t deadline = vfd_clock_now() + GRACE;

	while (run->group && vfd_clock_now() < deadline) {
		vfd_clock_wait(VFD_MS);
		reap(run);
	}
}

static void signal_group(struct run *run, int signal_number)
{
	if (run->group)
		kill(-run->group, signal_number);
	await_group(run);
}

void run_stop(struct run *run)
{
	/* The child of "setsid -f" leaves the group only after its parent has ended. */
	if (!run->leader)
		await_group(run);
	signal_group(run, SIGTERM);
	signal_group(run, SIGKILL);
	close_pipe(run);
	run->leader = 0;
	run->group = 0;
	run->is_going = false;
}

static bool is_over(const struct run *run)
{
	return has_failed(run) || (!run->leader && run->pipe < 0);
}

bool run_advance(struct run *run)
{
	reap(run);
	if (!run->is_going)
		return false;
	read_output(run);
	if (!is_over(run) && vfd_clock_now() - run->began >= run->timeout)
		vfd_error_set(&run->fault, VFD_BAD_INPUT, "%s after the --timeout of %g s",
			      run->leader ? "the command was still running"
					  : "a child of the command still held its output open",
			      (double)run->timeout / 1e9);
	return is_over(run);
}
