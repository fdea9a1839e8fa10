#include "common/output.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "common/input.h"
#include "link/clock.h"
#include "screen/update.h"
#include "sim/sim.h"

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

/* After an interrupt or an error too, the module is left at rest and as streams expect it. */
static void clean_up(void *context)
{
	struct output *output = context;
	struct vfd_link *link = output->link;

	if (link && link->held && !link->broken) {
		if (stop_signal && vfd_model_has(output->device.model, VFD_OP_HEX_ON) &&
		    !link->scanner.hex_mode) {
			vfd_stream_reset(&output->stream);
			vfd_stream_put(&output->stream, VFD_OP_HEX_ON, 0);
			link->stop = NULL;
			vfd_link_write(link, output->stream.data, output->stream.size, NULL);
		}
		vfd_link_settle(link, NULL);
	}
	vfd_link_close(link);
	vfd_stream_release(&output->stream);
	free(output->sim);
	free(output->differ);
	free(output->screen);
}

void output_begin(struct output *output, const struct vfd_model *model, const char *spec)
{
	*output = (struct output){ .device = { .model = model, .kind = VFD_LINK_NONE } };
	vfd_stream_init(&output->stream, model);
	tool_on_exit(clean_up, output);
	if (spec && strcmp(spec, "-") != 0) {
		must(vfd_device_parse(&output->device, model, spec, &failure));
		output->stream.wire = vfd_device_wire(&output->device);
	} else if (isatty(STDOUT_FILENO) && is_own_terminal()) {
		must((output->sim = vfd_allocate(sizeof(*output->sim), &failure)));
		vfd_sim_init(output->sim, model);
		output->preview.caption = "preview: -d or a pipe sends it";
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

static void say_waiting(const char *path)
{
	warn("waiting for another program to finish with %s", path);
}

struct vfd_link *output_link(struct output *output)
{
	if (output->link || output->device.kind == VFD_LINK_NONE)
		return output->link;
	must((output->link = vfd_link_attach(&output->device, NULL, &failure)));
	output->link->stop = &stop_signal;
	output->link->on_waiting = say_waiting;
	tool_catch_signals();
	prctl(PR_SET_TIMERSLACK, 1); /* a sleep then overshoots by 25 us, not 85 */
	return output->link;
}

bool output_is_watched(const struct output *output)
{
	struct stat node;

	return output->device.kind != VFD_LINK_NONE || output->sim ||
	       (fstat(STDOUT_FILENO, &node) == 0 &&
		(S_ISFIFO(node.st_mode) || S_ISSOCK(node.st_mode)));
}

void output_write(struct output *output, const uint8_t *bytes, size_t size)
{
	if (output->sim) {
		vfd_sim_feed(output->sim, bytes, size);
		output->preview_due = true;
	} else if (output_link(output)) {
		must(vfd_link_write(output->link, bytes, size, &failure));
	} else {
		for (ssize_t done; size; bytes += done, size -= (size_t)done) {
			done = write(STDOUT_FILENO, bytes, size);
			if (done < 0 && errno != EINTR && errno != EAGAIN)
				die_writing("standard output");
			if (done < 0)
				poll(&(struct pollfd){ STDOUT_FILENO, POLLOUT, 0 }, 1, 1000);
			done = VFD_MAX(done, 0);
		}
	}
}

void output_flush(struct output *output)
{
	struct vfd_stream *stream = &output->stream;
	struct vfd_checker checker;

	must(vfd_stream_commit(stream, &failure));
	if (output->device.kind != VFD_LINK_NONE) {
		vfd_checker_init(&checker, &output->device);
		must(vfd_checker_feed(&checker, stream->data, stream->size, &failure) &&
		     vfd_checker_finish(&checker, &failure));
	}
	if (stream->size || !output->preview.lines_printed)
		output_write(output, stream->data, stream->size);
	vfd_stream_drain(stream);
}

static struct vfd_screen *own_screen(struct output *output)
{
	if (!output->screen) {
		must((output->screen = vfd_allocate(sizeof(*output->screen), &failure)));
		vfd_screen_init(output->screen, output->device.model);
	}
	return output->screen;
}

struct vfd_differ *output_differ(struct output *output)
{
	if (!output->differ) {
		must((output->differ = vfd_allocate(sizeof(*output->differ), &failure)));
		vfd_differ_init(output->differ, output->device.model);
	}
	return output->differ;
}

void output_write_difference(struct output *output, const uint8_t *bytes, size_t size)
{
	if (output_link(output)) {
		must(vfd_link_write_difference(output->link, output_differ(output), bytes, size,
					       &failure));
		return;
	}
	must(vfd_diff(output_differ(output), own_screen(output), bytes, size, &output->stream,
		      &failure));
	output_flush(output);
}

/* Returns when the next one is due. */
static int64_t refresh(struct output *output)
{
	if (output->link && output->differ && output->differ->begun) {
		if (vfd_clock_now() >= vfd_link_refresh_time(output->link))
			output_write_difference(output, (const uint8_t *)"", 0);
		return vfd_link_refresh_time(output->link);
	}
	if (output->refresh_time && vfd_clock_now() >= output->refresh_time) {
		vfd_screen_repaint(&output->stream, output->screen);
		vfd_stream_forget(&output->stream);
		output_flush(output);
		output->refresh_time = vfd_clock_now() + VFD_DEFAULT_REFRESH;
	}
	return output->refresh_time ? output->refresh_time : INT64_MAX;
}

void output_flush_frame(struct output *output)
{
	struct vfd_stream *stream = &output->stream;

	must(vfd_stream_commit(stream, &failure));
	if (output_wants_whole_frames(output)) {
		output_write_difference(output, vfd_stream_data(stream), stream->size);
		vfd_stream_reset(stream);
		return;
	}
	/* A pipe may well end at a module, which can lose power like any other. */
	if (output_is_watched(output)) {
		vfd_screen_follow(own_screen(output), stream, 0);
		if (!output->refresh_time)
			output->refresh_time = vfd_clock_now() + VFD_DEFAULT_REFRESH;
	}
	output_flush(output);
	refresh(output);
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
	output_flush(output);
	must(vfd_link_read(output_link(output), replies, count, &failure));
}

void print_replies(const uint8_t *replies, size_t count)
{
	for (size_t i = 0; i < count; i++)
		printf("%02X%c", replies[i], i + 1 < count ? ' ' : '\n');
	flush_stdout();
}

void output_pause(struct output *output)
{
	vfd_stream_forget(&output->stream);
	show_preview(output);
}

void output_yield(struct output *output)
{
	const struct vfd_link *link = output->link;

	output_pause(output);
	/* Not while the module would misread another writer's first bytes. */
	if (link && !link->scanner.luminance_next &&
	    link->scanner.hex_mode == vfd_model_has(output->device.model, VFD_OP_HEX_ON))
		must(vfd_link_yield(output->link, &failure));
}

int64_t output_idle(struct output *output)
{
	const int64_t due = refresh(output);

	output_yield(output);
	return VFD_MIN(due - vfd_clock_now(), VFD_SECOND);
}

int64_t output_await_input(void *context, int64_t silence)
{
	if (silence < INPUT_IDLE) {
		output_pause(context);
		return INPUT_IDLE - silence;
	}
	return output_idle(context);
}

int output_finish(struct output *output, enum vfd_status status)
{
	if (!stop_signal && output->stream.size + output->stream.error.status)
		output_flush(output);
	if (output->link)
		must(vfd_link_settle(output->link, &failure));
	show_preview(output);
	return tool_finish(status);
}
