#include "common/output.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "common/input.h"
#include "link/clock.h"
#include "screen/update.h"
#include "sim/sim.h"

#define WAITER_POLL (5 * VFD_MS)
#define IDLE_POLL (250 * VFD_MS)
#define READER_PATIENCE (5 * VFD_SECOND)

static bool is_same_tty(int fd)
{
	struct stat ours, theirs;

	return isatty(fd) && fstat(STDOUT_FILENO, &ours) == 0 && fstat(fd, &theirs) == 0 &&
	       ours.st_rdev == theirs.st_rdev;
}

/* A session leader, such as a service, gets any tty that it opens as its controlling one. */
static bool is_own_terminal(void)
{
	const bool controlling = tcgetsid(STDOUT_FILENO) >= 0;

	if (is_same_tty(STDIN_FILENO) && is_same_tty(STDERR_FILENO))
		return true;
	return controlling &&
	       (getsid(0) != getpid() || is_same_tty(STDIN_FILENO) || is_same_tty(STDERR_FILENO));
}

static void show_preview(struct output *output)
{
	struct vfd_bitmap view;

	if (!output->preview_due)
		return;
	output->preview_due = false;
	vfd_sim_view(output->sim, &view);
	preview_print(&output->preview, &view, vfd_bitmap_area(&view));
}

void output_warn(struct output *output, const char *message)
{
	warn("%s", message);
	/* The next picture would be drawn over it. */
	if (isatty(STDERR_FILENO))
		output->preview.lines_printed = 0;
}

void output_close(struct output *output)
{
	if (output->display)
		vfd_display_wind_up(output->display);
	vfd_display_close(output->display);
	vfd_stream_release(&output->stream);
	vfd_sim_free(output->sim);
	vfd_feed_free(output->feed);
	free(output->glass);
}

static void clean_up(void *context)
{
	output_close(context);
}

static void give_way(void *context)
{
	struct output *output = context;

	vfd_stream_forget(&output->stream);
	if (output->display)
		must(vfd_display_give_way(output->display, &failure));
}

void output_begin(struct output *output, const struct vfd_model *model, const char *spec)
{
	*output = (struct output){ .device = { .model = model, .kind = VFD_LINK_NONE } };
	vfd_stream_init(&output->stream, model);
	tool_on_exit(clean_up, output);
	tool_on_wait(give_way, output);
	if (spec && strcmp(spec, "-") != 0) {
		must(vfd_device_parse(&output->device, model, spec, &failure));
		output->stream.wire = vfd_device_wire(&output->device);
		if (output->device.parity && model->features & VFD_HAS_ONLY_8N1)
			warn("warning: the datasheet of %s lists no parity, so parity=even will probably give garbage",
			     model->name);
	} else if (isatty(STDOUT_FILENO) && is_own_terminal()) {
		output->sim = vfd_sim_new(model, &failure);
		must(output->sim);
		output->preview.caption = "preview only (add -d to send)";
	} else if (isatty(STDOUT_FILENO)) {
		const char *path = ttyname(STDOUT_FILENO);

		must(vfd_device_parse(&output->device, model, path ? path : "/dev/stdout",
				      &failure));
		output->device.keep_line_settings = true;
	}
}

void output_require_device(const char *spec)
{
	if (!spec)
		die(VFD_BAD_USAGE,
		    "no device: name one with -d, as in -d /dev/ttyUSB0, or set VFD_DEVICE");
}

const char *device_for_question(const char *spec)
{
	if (spec || !isatty(STDOUT_FILENO) || !is_own_terminal())
		return spec;
	spec = device_from_environment();
	output_require_device(spec);
	return spec;
}

static void notify(const char *message)
{
	warn("%s", message);
}

/* A writer that was stopped with the lock would stop all others, so Ctrl-Z is put off. */
static void hold_off_suspension(bool held)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGTSTP);
	sigprocmask(held ? SIG_BLOCK : SIG_UNBLOCK, &signals, NULL);
}

static bool is_suspension_pending(void)
{
	sigset_t pending;

	sigpending(&pending);
	return sigismember(&pending, SIGTSTP);
}

static bool is_held(const struct output *output)
{
	return output->display && vfd_display_is_held(output->display);
}

static bool should_give_way(void *context)
{
	const struct output *output = context;

	if (is_suspension_pending())
		return true;
	return output->is_feed && vfd_display_owes_turn(output->display);
}

struct vfd_display *output_display(struct output *output)
{
	const struct vfd_display_hooks hooks = { &stop_signal, notify, hold_off_suspension };

	if (output->display || !output_has_device(output))
		return output->display;
	tool_catch_signals();
	output->display = vfd_display_open(&output->device, NULL, hooks, &failure);
	must(output->display);
	prctl(PR_SET_TIMERSLACK, 1); /* a sleep then overshoots by 25 us, not 85 */
	return output->display;
}

bool output_is_watched(const struct output *output)
{
	struct stat node;

	if (output_has_device(output) || output->sim)
		return true;
	if (fstat(STDOUT_FILENO, &node) < 0)
		return false;
	return S_ISFIFO(node.st_mode) || S_ISSOCK(node.st_mode);
}

static void write_standard_output(const uint8_t *bytes, size_t size)
{
	struct pollfd reader = { STDOUT_FILENO, POLLOUT, 0 };

	while (size) {
		if (stop_signal && would_block(STDOUT_FILENO))
			return;

		const ssize_t done = write(STDOUT_FILENO, bytes, size);

		if (done >= 0) {
			bytes += done;
			size -= (size_t)done;
		} else if (errno == EAGAIN) {
			poll(&reader, 1, 1000);
		} else if (errno != EINTR) {
			die_writing("standard output");
		}
	}
}

void output_write(struct output *output, const uint8_t *bytes, size_t size)
{
	if (output->sim) {
		vfd_sim_feed(output->sim, bytes, size);
		output->preview_due = true;
	} else if (output_display(output)) {
		must(vfd_display_write_sharing(output->display, bytes, size, should_give_way,
					       output, &failure));
	} else {
		write_standard_output(bytes, size);
	}
}

static void check_stream(struct output *output)
{
	struct vfd_stream *stream = &output->stream;
	struct vfd_checker checker;

	must(vfd_stream_commit(stream, &failure));
	if (output_has_device(output)) {
		vfd_checker_init(&checker, &output->device);
		must(vfd_checker_feed(&checker, stream->data, stream->size, &failure));
		must(vfd_checker_finish(&checker, &failure));
	}
}

void output_flush(struct output *output)
{
	struct vfd_stream *stream = &output->stream;

	check_stream(output);
	if (stream->size || !output->preview.lines_printed)
		output_write(output, stream->data, stream->size);
	vfd_stream_drain(stream);
}

static struct vfd_feed *feed_of(struct output *output)
{
	if (!output->feed)
		output->feed = vfd_feed_new(output->device.model, &failure);
	must(output->feed);
	return output->feed;
}

struct vfd_differ *output_differ(struct output *output)
{
	return vfd_feed_differ(feed_of(output));
}

static struct vfd_glass *glass_of(struct output *output)
{
	if (output->glass)
		return output->glass;
	output->glass = vfd_allocate(sizeof(*output->glass), &failure);
	must(output->glass);
	vfd_glass_init(output->glass, output->device.model);
	output_differ(output)->refreshes = true;
	return output->glass;
}

/* Puts what leads to that frame where there is no device. */
static void put_difference(struct output *output, const uint8_t *bytes, size_t size,
			   struct vfd_stream *difference)
{
	struct vfd_glass *glass = glass_of(output);

	if (output->expiry_time && vfd_clock_now() >= output->expiry_time) {
		vfd_screen_expire(&glass->screen, output->device.model);
		output->expiry_time = vfd_clock_now() + VFD_DEFAULT_REFRESH;
	}
	must(vfd_feed_plan(output->feed, glass, bytes, size, difference, &failure));
	vfd_feed_commit(output->feed, glass, bytes, size);

	const struct vfd_screen *replayed = vfd_feed_replay(output->feed, glass, difference);

	must(vfd_stream_commit(difference, &failure));
	if (replayed)
		vfd_screen_copy(&glass->screen, replayed);
}

void output_write_difference(struct output *output, const uint8_t *bytes, size_t size)
{
	struct vfd_stream difference;

	if (output_display(output)) {
		must(vfd_display_show(output->display, feed_of(output), bytes, size, &failure));
		vfd_display_be_patient(output->display);
		return;
	}
	vfd_stream_init(&difference, output->device.model);
	put_difference(output, bytes, size, &difference);
	if (difference.size || !output->preview.lines_printed)
		output_write(output, difference.data, difference.size);
	vfd_stream_release(&difference);
}

static int64_t refresh_time(struct output *output)
{
	if (!output->feed || !output_differ(output)->begun)
		return INT64_MAX;
	if (output->display)
		return vfd_display_refresh_time(output->display);
	return output->expiry_time ? output->expiry_time : INT64_MAX;
}

void output_keep_running(struct output *output)
{
	if (output_display(output))
		vfd_display_be_patient(output->display);
	/* A pipe may well end at a module, which can lose power like any other. */
	else if (!output->expiry_time && output_is_watched(output))
		output->expiry_time = vfd_clock_now() + VFD_DEFAULT_REFRESH;
}

void output_flush_frame(struct output *output)
{
	struct vfd_stream *stream = &output->stream;

	must(vfd_stream_commit(stream, &failure));
	output_keep_running(output);
	output_write_difference(output, vfd_stream_data(stream), stream->size);
	vfd_stream_reset(stream);
	if (output->display)
		output_yield(output);
}

bool output_can_read(const struct output *output)
{
	if (output->device.keep_line_settings)
		return vfd_fail(
			&failure, VFD_BAD_USAGE,
			"replies would be printed to the module: name it with -d, not with >");
	return vfd_device_check_reading(&output->device, &failure);
}

void output_read(struct output *output, uint8_t *replies, size_t count)
{
	must(output_can_read(output));
	must(vfd_display_expect_replies(output_display(output), &failure));
	check_stream(output);
	/* In one turn, or the replies might go to another. */
	must(vfd_display_write(output->display, output->stream.data, output->stream.size,
			       &failure));
	vfd_stream_drain(&output->stream);
	must(vfd_display_read(output_display(output), replies, count, &failure));
}

void print_replies(const uint8_t *replies, size_t count)
{
	for (size_t i = 0; i < count; i++)
		printf("%02X%c", replies[i], i + 1 < count ? ' ' : '\n');
	flush_stdout();
}

void output_yield(struct output *output)
{
	/* From here on another writer may come between, so the module's modes are lost. */
	vfd_stream_forget(&output->stream);
	show_preview(output);
	if (!output->display)
		return;
	/* A difference is worked out from whatever modes the record has by then. */
	if (output->feed && !output_differ(output)->sends_as_given)
		must(vfd_display_yield(output->display, &failure));
	else
		must(vfd_display_pause(output->display, is_suspension_pending(), &failure));
}

void output_share(struct output *output)
{
	if (is_held(output) && should_give_way(output))
		output_yield(output);
}

bool output_is_backed_up(const struct output *output)
{
	struct pollfd reader = { STDOUT_FILENO, 0, 0 };
	int unread = 0;

	if (output->display || output->sim || !output_is_watched(output))
		return false;
	if (ioctl(STDOUT_FILENO, FIONREAD, &unread) < 0 || !unread)
		return false;
	/* A reader that has gone is waited for no longer. */
	return poll(&reader, 1, 0) == 0;
}

void output_await_reader(const struct output *output)
{
	const int64_t deadline = vfd_clock_now() + READER_PATIENCE;

	while (output_is_backed_up(output) && vfd_clock_now() < deadline)
		vfd_clock_wait(VFD_MS);
}

int64_t output_idle(struct output *output)
{
	/* So that the screen is back as soon as the device is, and not only with the next frame. */
	if (output->display)
		must(vfd_display_keep_connected(output->display, &failure));

	if (vfd_clock_now() >= refresh_time(output))
		output_write_difference(output, (const uint8_t *)"", 0);
	output_yield(output);

	const int64_t until_refresh = refresh_time(output) - vfd_clock_now();
	const int64_t longest = is_held(output) ? WAITER_POLL : IDLE_POLL;

	return VFD_MIN(until_refresh, longest);
}

int64_t output_await_input(void *context, int64_t silence)
{
	const int64_t patience = output_idle(context);

	/* Those who wrap this act when a feed falls idle. */
	return silence < INPUT_IDLE ? VFD_MIN(patience, INPUT_IDLE - silence) : patience;
}

int output_finish(struct output *output, enum vfd_status status)
{
	const bool has_leftover = output->stream.size || output->stream.error.status != VFD_OK;

	if (has_leftover && !stop_signal)
		output_flush(output);
	if (output->display)
		must(vfd_display_settle(output->display, &failure));
	show_preview(output);
	return tool_finish(status);
}
