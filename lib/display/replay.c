/* Playing a kept frame again, with as little blinking as it allows. */
#include <stdlib.h>

#include "display/frame-walk.h"
#include "display/kept-frame.h"
#include "screen/merge.h"
#include "screen/update.h"

struct replay {
	struct vfd_stream *stream;
	struct vfd_screen *have;
	const struct vfd_kept_frame *frame;
	const struct vfd_bitmap *foreign;
	struct vfd_bitmap played;   /* the dots that the characters sent so far have settled */
	struct vfd_screen original; /* have, as it came */
	struct vfd_screen meant;    /* by the frame so far */
	struct vfd_screen wanted;
};

static void draw_dots(struct replay *replay, const struct vfd_screen *source,
		      const struct vfd_bitmap *dots)
{
	const struct vfd_update update = {
		.want = &replay->wanted,
		.area = vfd_screen_area(source),
		.own = dots,
	};

	vfd_screen_merge(&replay->wanted, replay->have, source, dots);
	vfd_screen_update(replay->stream, replay->have, &update);
}

/* The dots of that area that will be as the frame meant them, once they have been drawn. */
static struct vfd_bitmap settled_dots(const struct replay *replay, struct vfd_rect area)
{
	struct vfd_bitmap dots = replay->played;
	struct vfd_bitmap within = dots;

	vfd_bitmap_add(&dots, &replay->meant.known);
	vfd_bitmap_empty(&within);
	vfd_bitmap_paint(&within, VFD_PAINT_FILL, area);
	vfd_bitmap_keep(&dots, &within);
	return dots;
}

static bool covers(struct vfd_bitmap dots, struct vfd_rect area)
{
	vfd_bitmap_paint(&dots, VFD_PAINT_INVERT, area);
	return !vfd_bitmap_meets_area(&dots, area);
}

/* Returns false if the frame cannot be played, because this would leave it half drawn. */
static bool play_character(struct replay *replay, const struct vfd_scanner *scanner,
			   struct vfd_step step)
{
	struct vfd_screen *meant = &replay->meant;
	const struct vfd_rect cell = vfd_frame_cell(meant, scanner->model, step.value);
	const bool mixes = meant->modes.graphic == 1;

	if (vfd_rect_is_empty(cell))
		return true;
	vfd_screen_prune(meant);

	/* The characters that it touches are lost with it, and so are drawn first. */
	const struct vfd_rect area = vfd_screen_widen(meant, cell);
	const struct vfd_bitmap beneath = settled_dots(replay, area);
	const bool is_alone = !mixes && vfd_rect_holds(cell, area);

	if (!vfd_bitmap_meets_area(&replay->frame->dots, area))
		return true;
	if (vfd_bitmap_meets_area(replay->foreign, area))
		return !vfd_bitmap_meets_area(&replay->played, area);
	if (mixes && vfd_screen_pen(meant) == VFD_PEN_XOR && !covers(beneath, cell))
		return false;
	if (!is_alone)
		draw_dots(replay, meant, &beneath);
	vfd_put_modes(replay->stream, replay->have, &meant->modes);
	vfd_stream_put_values(replay->stream, &step.value, 1);
	vfd_frame_apply(replay->have, scanner, step);
	vfd_bitmap_paint(&replay->played, VFD_PAINT_FILL, area);
	return true;
}

/* An unknown dot is inverted where two screens differ in its lit, so they must start alike. */
static void agree_on_unknown_dots(struct replay *replay, const struct vfd_bitmap *earlier)
{
	for (int x = 0; x < earlier->width; x++) {
		const uint64_t fresh = replay->played.column[x] & ~earlier->column[x];

		vfd_bitmap_draw(&replay->have->lit, x, replay->meant.lit.column[x],
				fresh & ~replay->have->known.column[x], VFD_PEN_SET);
	}
}

static bool play_cells(struct replay *replay)
{
	const struct vfd_kept_frame *frame = replay->frame;
	struct vfd_scanner scanner = frame->scanner;

	for (size_t i = 0; i < frame->size; i++) {
		const struct vfd_step step = vfd_scanner_push(&scanner, frame->bytes[i]);

		if (step.role == VFD_ROLE_CHARACTER &&
		    vfd_frame_part(&replay->meant, &scanner, step.value) == VFD_PART_CELL) {
			const struct vfd_bitmap earlier = replay->played;

			if (!play_character(replay, &scanner, step))
				return false;
			agree_on_unknown_dots(replay, &earlier);
		}
		vfd_frame_apply(&replay->meant, &scanner, step);
	}
	/* The frame may have inverted them since. */
	vfd_bitmap_keep(&replay->played, &frame->dots);
	draw_dots(replay, &replay->meant, &replay->played);
	return true;
}

static bool play_whole(struct replay *replay)
{
	const struct vfd_kept_frame *frame = replay->frame;
	struct vfd_screen *have = replay->have;
	struct vfd_scanner scanner = frame->scanner;
	uint8_t header[VFD_HEADER_MAX];
	size_t header_size = 0;
	bool sends = false;

	if (!vfd_bitmap_is_empty(replay->foreign))
		return false;
	vfd_put_modes(replay->stream, have, &frame->before.modes);
	for (size_t i = 0; i < frame->size; i++) {
		const struct vfd_step step = vfd_scanner_push(&scanner, frame->bytes[i]);

		/* Hex forms are spelt afresh, but an RS prefix is part of its command. */
		if (step.role != VFD_ROLE_PREFIX || !scanner.hex_pending)
			header[header_size++] = step.value;
		if (step.role == VFD_ROLE_PREFIX || step.role == VFD_ROLE_HEADER)
			continue;
		if (vfd_step_completes(step))
			sends = vfd_frame_part(have, &scanner, step.value) != VFD_PART_NO_DRAWING;
		if (sends) {
			vfd_stream_put_values(replay->stream, header, header_size);
			vfd_screen_apply(have, &scanner, step);
		}
		header_size = 0;
	}

	const size_t start = replay->stream->size;

	vfd_put_settings(replay->stream, &replay->original.settings);
	vfd_screen_follow(have, replay->stream, start);
	return true;
}

/* What others have drawn over the frame since goes back on top. */
static void restore_the_rest(struct replay *replay)
{
	const struct vfd_screen *original = &replay->original;
	struct vfd_screen *have = replay->have;
	struct vfd_bitmap dots = original->known;

	vfd_bitmap_remove(&dots, &replay->frame->dots);
	draw_dots(replay, original, &dots);
	vfd_put_cursor_as_seen(replay->stream, have, original);
	have->macros = original->macros;
	have->intended = original->intended;
	have->stale = original->stale;
}

void vfd_replay_frame(struct vfd_stream *stream, struct vfd_screen *have,
		      const struct vfd_kept_frame *frame, const struct vfd_bitmap *foreign)
{
	struct replay *replay = vfd_allocate(sizeof(*replay), &stream->error);
	const size_t start = stream->size;

	if (!replay)
		return;
	replay->stream = stream;
	replay->have = have;
	replay->frame = frame;
	replay->foreign = foreign;
	vfd_bitmap_init(&replay->played, have->lit.width, have->lit.height);
	vfd_screen_copy(&replay->original, have);
	vfd_screen_copy(&replay->meant, &frame->before);

	const bool played = frame->plays_whole ? play_whole(replay) : play_cells(replay);

	if (played) {
		restore_the_rest(replay);
	} else {
		stream->size = start;
		vfd_screen_copy(have, &replay->original);
	}
	vfd_stream_forget(stream);
	free(replay);
}
