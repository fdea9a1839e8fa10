#include "picture/player.h"

#include <string.h>

#include "common/output.h"
#include "common/pace.h"
#include "link/clock.h"
#include "picture/frame-store.h"
#include "picture/frame.h"
#include "picture/pack.h"
#include "picture/source.h"

struct player {
	const struct img_config *config;
	struct output output;
	struct source source;
	struct packer packer;
	struct frame_store store;
	struct pace pace;
	struct frame previous;   /* of --previous */
	struct vfd_rect claimed; /* by all frames so far */
	/* The newest frame of a feed that was passed over, to show if no other follows. */
	struct vfd_bitmap passed_over;
	int64_t behind_since;
	bool has_shown, hinted;
	bool is_feed; /* there may be more than one frame */
};

/*
 * The differ changes no dot twice, so it never clears first. Where no record tells what the glass
 * shows that is often far cheaper, so such a clear is handed over ahead of the frame.
 */
static void open_feed(struct player *player, const struct frame *frame)
{
	struct output *output = &player->output;
	struct vfd_stream *stream = &output->stream;

	frame_put(stream, player->config, frame, NULL);

	const size_t size = frame_ground_size(stream, frame);

	if (size)
		output_write_difference(output, vfd_stream_data(stream), size);
	output_flush_frame(output);
}

static void send_frame(struct player *player, const struct frame *frame)
{
	const struct img_config *config = player->config;
	struct output *output = &player->output;
	const bool is_first = !player->has_shown;

	player->has_shown = true;
	if (is_first && config->previous) {
		/* What --previous says of the glass goes before the record. */
		frame_put(&output->stream, config, frame, &player->previous);
		output_flush(output);
	} else if (!player->is_feed || config->packed || config->pen != VFD_PEN_SET) {
		frame_put(&output->stream, config, frame, NULL);
		output_flush(output);
	} else if (is_first && !output_has_device(output)) {
		open_feed(player, frame);
	} else {
		frame_put_whole(&output->stream, frame);
		output_flush_frame(output);
	}
}

static void show(struct player *player, const struct vfd_bitmap *picture)
{
	const struct img_config *config = player->config;
	struct frame frame;

	if (config->bare) {
		pack_frame(&player->packer, picture);
		return;
	}
	frame_place(&frame, config, picture);
	/* A smaller frame blanks what is left of a larger one. */
	if (config->pen == VFD_PEN_SET && !vfd_rect_is_empty(player->claimed))
		frame.area = vfd_rect_join(frame.area, player->claimed);
	player->claimed = frame.area;
	pace_wait(&player->pace, &player->output);
	if (!stop_signal)
		send_frame(player, &frame);
}

static void take_as_previous(void *context, const struct vfd_bitmap *picture,
			     const struct input *input)
{
	struct player *player = context;

	(void)input;
	frame_place(&player->previous, player->config, picture);
	player->claimed = player->previous.area;
}

static void store_frame(void *context, const struct vfd_bitmap *frame, const struct input *input)
{
	struct player *player = context;

	(void)input;
	frame_store_add(&player->store, frame);
}

static void drop_frame(void *context, const struct vfd_bitmap *frame, const struct input *input)
{
	(void)context;
	(void)frame;
	(void)input;
}

static void show_passed_over(struct player *player)
{
	if (player->passed_over.width)
		show(player, &player->passed_over);
	player->passed_over.width = 0;
}

static bool has_more_waiting(const struct input *input)
{
	return input->at < input->end || input_is_ready(input, 0);
}

static bool is_behind(const struct output *output, const struct input *input)
{
	return output_has_device(output) ? has_more_waiting(input) : output_is_backed_up(output);
}

/* We cannot know that skipping is wanted, so the user is told how to ask for it. */
static void notice_lag(struct player *player, const struct input *input)
{
	const int64_t now = vfd_clock_now();

	if (!is_behind(&player->output, input)) {
		player->behind_since = 0;
		return;
	}
	if (!player->behind_since)
		player->behind_since = now;
	if (now - player->behind_since < VFD_SECOND || player->hinted)
		return;
	warn("frames come faster than they can be shown, and fall behind; with --fps N, late ones are skipped");
	player->hinted = true;
}

static void play_live(void *context, const struct vfd_bitmap *frame, const struct input *input)
{
	struct player *player = context;

	if (player->config->loops)
		frame_store_add(&player->store, frame);
	if (input->live && !player->pace.period)
		notice_lag(player, input);
	player->output.is_feed = input->live;
	player->passed_over = *frame;
	if (!has_more_waiting(input) || !pace_skips(&player->pace, &player->output))
		show_passed_over(player);
}

static int64_t await_feed(void *context, int64_t silence)
{
	struct player *player = context;

	show_passed_over(player);
	/* A feed that keeps us waiting sets the pace itself, and has no backlog to skip. */
	if (silence >= INPUT_IDLE && player->pace.period < INPUT_IDLE)
		player->pace.due = 0;
	return output_await_input(&player->output, silence);
}

static void read_frames(struct player *player, const char *path, frame_fn *take)
{
	struct input input;

	input_open(&input, path);
	input.on_wait = await_feed;
	input.context = player;
	source_read(&player->source, &input, take, player);
	input_close(&input);
}

static void play_stored(struct player *player)
{
	const size_t count = player->store.count;
	struct vfd_bitmap frame;

	for (size_t i = 0; i < count && !stop_signal; i++) {
		if ((player->config->loops || i + 1 < count) &&
		    pace_skips(&player->pace, &player->output))
			continue;
		frame_store_get(&player->store, i, &frame);
		show(player, &frame);
	}
}

/* Files are read to the end first, so that a damaged one sends nothing. */
static void play_files(struct player *player)
{
	const struct img_config *config = player->config;

	for (int i = 0; i < config->file_count; i++)
		read_frames(player, config->files[i], store_frame);
	player->is_feed = config->loops || player->store.count > 1;
	play_stored(player);
}

/* Any files among the feeds are checked first, if they can be read twice. */
static void play_feeds(struct player *player)
{
	const struct img_config *config = player->config;
	char **files = config->files;

	for (int i = 0; i < config->file_count; i++)
		if (!input_is_live(files[i]) && strcmp(files[i], "-") != 0)
			read_frames(player, files[i], drop_frame);
	player->is_feed = true;
	for (int i = 0; i < config->file_count; i++)
		read_frames(player, files[i], play_live);
	show_passed_over(player);
}

static void play(struct player *player)
{
	const struct img_config *config = player->config;
	bool has_feed = false;

	for (int i = 0; i < config->file_count; i++)
		has_feed |= input_is_live(config->files[i]);
	if (has_feed)
		play_feeds(player);
	else
		play_files(player);
	while (config->loops && !stop_signal)
		play_stored(player);
}

int play_pictures(const struct img_config *config)
{
	static struct player player; /* megabytes, of which a run touches little */

	player.config = config;
	player.claimed = vfd_rect_at(0, 0, 0, 0);
	player.pace.period = config->period;
	player.packer.config = config;
	source_begin(&player.source, config);
	output_begin(&player.output, config->model, config->device);
	if (config->previous)
		read_frames(&player, config->previous, take_as_previous);
	play(&player);
	pack_finish(&player.packer);
	return output_finish(&player.output, VFD_OK);
}
