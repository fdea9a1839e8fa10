/* Messages, and how a tool ends. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/tool.h"

struct vfd_error failure;
volatile sig_atomic_t stop_signal;
static const char *tool_name = "vfdtools";
static void (*exit_handler)(void *context);
static void *exit_context;
static void (*wait_handler)(void *context);
static void *wait_context;

static void exit_by(int signal_number)
{
	_exit(128 + signal_number);
}

/*
 * A device would get the number of a closed stream, and the module our messages. What takes its
 * place is open the wrong way round, so that using it still fails.
 */
static void plug_closed_streams(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0)
			open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

void tool_introduce(const char *name)
{
	static const int ending[] = { SIGINT, SIGTERM, SIGHUP };

	tool_name = name;
	plug_closed_streams();
	/* The first process of a container gets only the signals that it catches. */
	for (size_t i = 0; getpid() == 1 && i < VFD_COUNT(ending); i++)
		if (signal(ending[i], exit_by) == SIG_IGN)
			signal(ending[i], SIG_IGN);
}

void tool_on_wait(void (*let_go)(void *context), void *context)
{
	wait_handler = let_go;
	wait_context = context;
}

void tool_prepare_to_wait(void)
{
	void (*let_go)(void *context) = wait_handler;

	/* It may have something to say itself. */
	wait_handler = NULL;
	if (let_go)
		let_go(wait_context);
	wait_handler = let_go;
}

bool would_block(int fd)
{
	struct pollfd output = { fd, POLLOUT, 0 };

	return poll(&output, 1, 0) == 0;
}

enum { MESSAGE_SIZE = 1024 };

static void say(char *text)
{
	vfd_mask_controls(text);
	fprintf(stderr, "%s: %s\n", tool_name, text);
}

void warn(const char *format, ...)
{
	char text[MESSAGE_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	if (would_block(STDERR_FILENO))
		tool_prepare_to_wait();
	say(text);
}

void tool_on_exit(void (*cleanup)(void *context), void *context)
{
	exit_handler = cleanup;
	exit_context = context;
}

static void clean_up(void)
{
	void (*cleanup)(void *context) = exit_handler;

	exit_handler = NULL;
	wait_handler = NULL;
	if (cleanup)
		cleanup(exit_context);
}

/* So that a shell sees the signal, and ends its loop. */
static noreturn void end_by(int signal_number)
{
	signal(signal_number, SIG_DFL);
	raise(signal_number);
	exit(128 + signal_number);
}

void die(enum vfd_status status, const char *format, ...)
{
	char text[MESSAGE_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	if (would_block(STDOUT_FILENO) || would_block(STDERR_FILENO))
		clean_up();
	fflush(stdout);
	if (!stop_signal)
		say(text);
	clean_up();
	if (stop_signal)
		end_by(stop_signal);
	exit((int)status);
}

void die_writing(const char *name)
{
	if (errno != EPIPE)
		die(VFD_DEVICE_FAILED, "cannot write %s: %s", name, strerror(errno));
	clean_up();
	end_by(SIGPIPE);
}

void flush_stdout(void)
{
	if (wait_handler && would_block(STDOUT_FILENO))
		tool_prepare_to_wait();
	if (fflush(stdout) != 0 || ferror(stdout))
		die_writing("standard output");
}

int tool_finish(enum vfd_status status)
{
	clean_up();
	flush_stdout();
	if (stop_signal)
		end_by(stop_signal);
	return (int)status;
}

static void note_signal(int signal_number)
{
	stop_signal = signal_number;
}

void tool_catch_signals(void)
{
	const struct sigaction action = { .sa_handler = note_signal };
	struct sigaction hangup;

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) /* nohup */
		sigaction(SIGHUP, &action, NULL);
}

bool wants_colour(int fd)
{
	const char *no_colour = getenv("NO_COLOR"), *term = getenv("TERM");

	return isatty(fd) && !(no_colour && *no_colour) && !(term && strcmp(term, "dumb") == 0);
}

void append_shell_word(char *text, size_t size, const char *word)
{
	const char *quote = strpbrk(word, " \t\n\"'\\$`&|;<>()[]{}*?!#~") ? "'" : "";

	vfd_append(text, size, "%s", quote);
	for (; *word; word++) {
		if (*word == '\'')
			vfd_append(text, size, "'\\''");
		else
			vfd_append(text, size, "%c", *word);
	}
	vfd_append(text, size, "%s", quote);
}

void suggest_command(const char *tool, const struct vfd_model *model, const char *spec,
		     const char *actions)
{
	char word[4096] = "";

	append_shell_word(word, sizeof(word), spec);
	fprintf(stderr, "  %s -m %s -d %s %s\n", tool, model->name, word, actions);
}
