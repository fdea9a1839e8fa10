/* vfd-watch: runs a command on the tick, and shows what it draws. */
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "base/queue.h"
#include "common/guess.h"
#include "display/port-watch.h"
#include "link/clock.h"
#include "port/port.h"
#include "send/stage.h"
#include "watch/frame.h"
#include "watch/run.h"
#include "watch/tick.h"

enum { INTERVAL, COUNT, TIMEOUT, ERREXIT, KEYS, AREA, ON_EXIT, ROTATE, ORBIT, ORBIT_TIME };

static const struct tool tool = {
	.name = "vfd-watch",
	.operands = "COMMAND [ARGUMENT...]",
	.about = "Run a command again and again, and show the stream that it writes.\n"
		 "One operand goes to sh -c. SIGUSR1 runs it at once.\n",
	.example = "vfd-watch 'date +%T | vfd-text -f 10x14'",
	.device = TOOL_DEVICE_USUAL,
	.takes_command = true,
	.options = {
		[INTERVAL] = { "interval", "TIME", "run at each multiple of this time; default 1s", 'n' },
		[COUNT] = { "count", "N", "end after N runs", 0 },
		[TIMEOUT] = { "timeout", "TIME", "end a run that takes longer; default 30s", 0 },
		[ERREXIT] = { "errexit", NULL, "end when a run fails", 'e' },
		[KEYS] = { "keys", NULL, "also run for each key, with its code in $VFD_KEY", 0 },
		[AREA] = { "area", "X1,Y1,X2,Y2", "replace only this part of the screen", 0 },
		[ON_EXIT] = { "on-exit", "keep|clear", "what becomes of the screen; default keep", 0 },
		[ROTATE] = { "rotate", "180", "for a module that is upside down", 0 },
		[ORBIT] = ORBIT_OPTION,
		[ORBIT_TIME] = ORBIT_TIME_OPTION,
	},
};

enum { LAST_CLEAR_SECONDS = 1 };

struct config {
	const struct vfd_model *model;
	const char *device;
	int64_t interval, timeout;
	int count; /* 0 for no end */
	bool ends_on_failure, reads_keys, clears_on_exit, rotates;
	struct vfd_rect area;
	struct orbit orbit;
	char **words;
};

struct watch {
	const struct config *config;
	struct output output;
	struct ticker ticker;
	int signals;   /* SIGCHLD and SIGUSR1 are read from it */
	bool is_asked; /* for a run, whatever the time */
	int64_t runs;  /* that are over */
	bool has_shown, is_failing;
	struct vfd_queue keys;
	int64_t next_poll;
	struct model_check check;
	struct stage stage;
	struct run run;
};

static int64_t interval_of(const char *text)
{
	double seconds = 0;
	int64_t interval = 0;

	if (text[strspn(text, "0123456789.")]) {
		must(vfd_parse_time("--interval", text, &interval, &failure));
		return interval;
	}
	must(vfd_parse_decimal("--interval", text, 0, 3600, &seconds, &failure));
	return (int64_t)(seconds * 1e6 + 0.5) * VFD_US;
}

static char **command_of(const struct args *args)
{
	static char shell[] = "/bin/sh", flag[] = "-c", end_of_flags[] = "--";
	static char *words[] = { shell, flag, end_of_flags, NULL, NULL };

	if (!args->count || !*args->operand[0])
		die(VFD_BAD_USAGE, "it needs a command, as in %s", tool.example);
	if (args->count > 1)
		return args->operand;
	words[3] = args->operand[0];
	return words;
}

static struct config parse_config(int argc, char **argv)
{
	struct args args;

	tool_start(&tool, argc, argv, &args);

	const struct vfd_model *model = tool_model(&args);
	const struct config config = {
		.model = model,
		.device = args.device,
		.interval = args.option[INTERVAL] ? interval_of(args.option[INTERVAL]) : VFD_SECOND,
		.timeout = option_time(&args, TIMEOUT, 30 * VFD_SECOND),
		.count = option_number(&args, COUNT, 1, INT32_MAX, 0),
		.ends_on_failure = args.option[ERREXIT],
		.reads_keys = args.option[KEYS],
		.clears_on_exit = option_word(&args, ON_EXIT, VFD_WORDS("keep", "clear"), 0),
		.rotates = option_word(&args, ROTATE, VFD_WORDS("0", "180"), 0),
		.area = args.option[AREA] ? area_of("--area", args.option[AREA], model)
					  : vfd_model_screen(model),
		.orbit = option_orbit(&args, ORBIT, ORBIT_TIME),
		.words = command_of(&args),
	};

	if (!config.timeout)
		die(VFD_BAD_USAGE, "--timeout needs a time over 0, as in 30s");
	if (config.reads_keys)
		output_require_device(config.device);
	return config;
}

static void stop_by(int signal_number)
{
	stop_signal = signal_number;
}

/* Whatever would end us at once would leave the command running. Returns what to read from. */
static int catch_signals(void)
{
	const struct sigaction stop = { .sa_handler = stop_by };
	sigset_t awaited;

	tool_catch_signals();
	sigaction(SIGQUIT, &stop, NULL);
	sigaction(SIGPIPE, &stop, NULL);
	sigaction(SIGALRM, &stop, NULL);
	sigaction(SIGUSR2, &stop, NULL);
	sigemptyset(&awaited);
	sigaddset(&awaited, SIGCHLD);
	sigaddset(&awaited, SIGUSR1);
	sigprocmask(SIG_BLOCK, &awaited, NULL);

	const int fd = signalfd(-1, &awaited, SFD_CLOEXEC | SFD_NONBLOCK);

	if (fd < 0)
		die(VFD_DEVICE_FAILED, "cannot wait for signals: %s", strerror(errno));
	return fd;
}

/* Sending ends on a stop signal, so that is put aside. The alarm ends any wait in its place. */
static void clear_at_last(struct watch *watch)
{
	struct output *output = &watch->output;
	struct vfd_stream *stream = &output->stream;
	const int cause = stop_signal;

	if (output->display)
		vfd_display_wind_up(output->display);
	vfd_stream_reset(stream);
	stage_put_clear(&watch->stage, stream, true);
	stop_signal = 0;
	alarm(LAST_CLEAR_SECONDS);
	if (output->display) {
		if (!vfd_display_write(output->display, stream->data, stream->size, NULL) ||
		    !vfd_display_yield(output->display, NULL))
			warn("warning: the device is gone or busy, so the screen is not cleared");
	} else if (cause != SIGPIPE) {
		output_flush(output);
		output_yield(output);
	}
	alarm(0);
	stop_signal = cause;
}

static void clean_up(void *context)
{
	struct watch *watch = context;

	run_stop(&watch->run);
	if (watch->config->clears_on_exit && watch->has_shown)
		clear_at_last(watch);
	output_close(&watch->output);
}

/* Asks once, so that the wait between polls is ours, and the command's end can cut it short. */
static int ask_for_key(struct watch *watch)
{
	watch->next_poll = vfd_clock_now() + VFD_POLL_INTERVAL;

	const int code = vfd_display_next_key(watch->output.display, 0, 0, &failure);

	must(code != VFD_LINK_BROKE);
	return code;
}

static void begin_keys(struct watch *watch)
{
	if (vfd_model_can(watch->config->model, VFD_CAN_SCAN_KEYS))
		port_check_scanning(
			&(struct port){ .output = &watch->output, .spec = watch->config->device });
	/* One that is down already was not meant for us. */
	while (ask_for_key(watch) >= 0)
		continue;
	vfd_display_outlast_silence(watch->output.display);
}

static void poll_keys(struct watch *watch)
{
	if (!watch->config->reads_keys || vfd_clock_now() < watch->next_poll)
		return;

	const int code = ask_for_key(watch);

	if (code >= 0)
		vfd_queue_put(&watch->keys, (uint8_t)code);
}

static void set_variable(const char *name, const char *value)
{
	if (setenv(name, value, true) < 0)
		die(VFD_DEVICE_FAILED, "cannot set %s: %s", name, strerror(errno));
}

static void start_if_due(struct watch *watch)
{
	char code[8];

	if (watch->run.is_going || stop_signal)
		return;
	if (!watch->is_asked && !watch->keys.count && ticker_wait(&watch->ticker) > 0)
		return;
	unsetenv("VFD_KEY");
	if (watch->keys.count) {
		snprintf(code, sizeof(code), "0x%02X", (uint8_t)vfd_queue_take(&watch->keys));
		set_variable("VFD_KEY", code);
	}
	watch->is_asked = false;
	ticker_serve(&watch->ticker);
	run_start(&watch->run, watch->config->words);
}

static void report_failure(struct watch *watch, const struct vfd_error *fault)
{
	char message[sizeof(fault->message) + 64];

	if (!watch->runs || watch->config->ends_on_failure)
		die(VFD_BAD_INPUT, "%s", fault->message);
	snprintf(message, sizeof(message), "warning: %s; the last screen stays", fault->message);
	if (!watch->is_failing)
		output_warn(&watch->output, message);
	watch->is_failing = true;
}

static bool show_frame(struct watch *watch, const struct vfd_stream *frame, struct vfd_error *fault)
{
	const unsigned said = watch->check.said;
	const bool had_shown = watch->has_shown;

	watch->has_shown = true; /* before, since a signal may end the tool in mid-frame */

	const bool is_shown = stage_replace(&watch->stage, vfd_stream_data(frame), frame->size);

	output_yield(&watch->output);
	if (!is_shown) {
		watch->has_shown = had_shown;
		return vfd_fail(
			fault, VFD_BAD_INPUT,
			"the frame clears or draws outside --area, and cannot be cut to it: "
			"it has LCD text, or drawing that cannot be compared");
	}
	if (!watch->runs && !frame->size)
		output_warn(
			&watch->output,
			"warning: the command wrote nothing, so the screen is blank; its tools need no -d");
	watch->is_failing = false;
	model_check_begin(&watch->check, watch->config->model, "the command's output");
	watch->check.said = said;
	model_check_feed(&watch->check, vfd_stream_data(frame), frame->size);
	return true;
}

static void finish_run(struct watch *watch)
{
	struct run *run = &watch->run;
	struct vfd_stream *frame = &watch->output.stream;

	/* A quick run that happened to span a tick is followed at once, or a clock would skip. */
	if (vfd_clock_now() - run->began >= watch->ticker.interval)
		ticker_serve(&watch->ticker);

	bool ok = run->fault.status == VFD_OK;

	if (ok)
		ok = frame_put_checked(frame, &watch->output.device, run->output, run->size,
				       &run->fault);
	if (ok)
		ok = show_frame(watch, frame, &run->fault);
	if (!ok)
		report_failure(watch, &run->fault);
	vfd_stream_reset(frame);
	run_stop(run);
	watch->runs++;
}

/* How long until there is something to do that no descriptor would tell of. */
static int64_t time_to_spare(const struct watch *watch)
{
	const struct run *run = &watch->run;
	const int64_t now = vfd_clock_now();
	int64_t time = ticker_wait(&watch->ticker);

	if (run->is_going)
		time = run->fault.status == VFD_OK ? run->began + run->timeout - now : 0;
	else if (watch->is_asked || watch->keys.count)
		time = 0;
	return watch->config->reads_keys ? VFD_MIN(time, watch->next_poll - now) : time;
}

static void await_event(struct watch *watch, int64_t patience)
{
	enum { SIGNALS, COMMAND, READER, SOURCES };
	const int64_t spare = time_to_spare(watch);
	const int64_t time = VFD_MAX(VFD_MIN(patience, spare), 0);
	const struct timespec limit = { (time_t)(time / VFD_SECOND), (long)(time % VFD_SECOND) };
	struct pollfd sources[SOURCES] = {
		[SIGNALS] = { watch->signals, POLLIN, 0 },
		[COMMAND] = { watch->run.pipe, POLLIN, 0 },
		[READER] = { watch->output.display ? -1 : STDOUT_FILENO, 0, 0 },
	};
	struct signalfd_siginfo signal;

	/* A stop signal that comes just before is seen at the limit. */
	if (!stop_signal)
		ppoll(sources, SOURCES, &limit, NULL);
	/* With a screen that does not change, no write would find that the reader has gone. */
	if (sources[READER].revents && !stop_signal)
		stop_signal = SIGPIPE;
	while (read(watch->signals, &signal, sizeof(signal)) > 0)
		watch->is_asked |= signal.ssi_signo == SIGUSR1;
}

static bool is_done(const struct watch *watch)
{
	return stop_signal || (watch->config->count && watch->runs == watch->config->count);
}

int main(int argc, char **argv)
{
	static struct watch watch; /* large */
	const struct config config = parse_config(argc, argv);
	struct output *output = &watch.output;

	watch.config = &config;
	watch.signals = catch_signals();
	watch.ticker.interval = config.interval;
	watch.is_asked = true;
	set_variable("VFD_MODEL", config.model->name);
	run_init(&watch.run, config.timeout);
	output_begin(output, config.model, config.device);
	tool_on_exit(clean_up, &watch);
	if (config.reads_keys)
		must(output_can_read(output) &&
		     vfd_device_check_command(&output->device, VFD_OP_PORT_READ, &failure));
	output_differ(output)->rotates = config.rotates;
	stage_begin(&watch.stage, output, config.area, config.orbit);
	output_keep_running(output);
	if (config.reads_keys)
		begin_keys(&watch);
	while (!is_done(&watch)) {
		poll_keys(&watch);
		start_if_due(&watch);
		await_event(&watch, stage_idle(&watch.stage));
		if (run_advance(&watch.run) && !stop_signal)
			finish_run(&watch);
	}
	return output_finish(output, VFD_OK);
}
