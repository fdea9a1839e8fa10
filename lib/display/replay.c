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
	int index; /* of that frame */
	const struct vfd_screen *memory;
	/* By each frame: foreign dots, and the cells that it or a later one cannot play. */
	struct vfd_bitmap avoided[VFD_MOST_KEPT_FRAMES];
	bool needs_glyphs;
	struct vfd_bitmap played;   /* the dots that the characters sent so far have settled */
	struct vfd_bitmap touched;  /* by all frames so far */
	struct vfd_screen original; /* have, as it came */
	struct vfd_screen meant;    /* by the frame so far */
	struct vfd_screen wanted;
};

static const struct vfd_bitmap *avoided(const struct replay *replay)
{
	return &replay->avoided[replay->index];
}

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

/* The dots of that area that are not avoided. */
static struct vfd_bitmap free_dots(const struct replay *replay, struct vfd_rect area)
{
	struct vfd_bitmap dots = replay->played;

	vfd_bitmap_empty(&dots);
	vfd_bitmap_paint(&dots, VFD_PAINT_FILL, area);
	vfd_bitmap_remove(&dots, avoided(replay));
	return dots;
}

/* Whether each dot of the cell is as the frame meant it so far. */
static bool is_settled(const struct replay *replay, struct vfd_rect cell)
{
	struct vfd_bitmap unsettled = replay->meant.known;

	vfd_bitmap_keep(&unsettled, &replay->have->known);
	vfd_bitmap_add(&unsettled, &replay->played);
	vfd_bitmap_paint(&unsettled, VFD_PAINT_INVERT, cell);
	return !vfd_bitmap_meets_area(&unsettled, cell);
}

/* Returns false if its cell is to be avoided from now on, and so the replay must start over. */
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
	const struct vfd_bitmap dots = free_dots(replay, area);
	struct vfd_bitmap beneath = dots;

	if (!vfd_bitmap_meets_area(&replay->frame->dots, area))
		return true;
	vfd_bitmap_keep(&beneath, &meant->known);
	if (mixes || !vfd_rect_holds(cell, area))
		draw_dots(replay, meant, &beneath);
	if (!vfd_bitmap_meets_area(&dots, cell)) {
		vfd_bitmap_add(&replay->touched, &beneath);
		return true;
	}

	const bool inverts = mixes && vfd_screen_pen(meant) == VFD_PEN_XOR;

	if (vfd_bitmap_meets_area(avoided(replay), cell) ||
	    (inverts && !is_settled(replay, cell))) {
		for (int i = 0; i <= replay->index; i++)
			vfd_bitmap_paint(&replay->avoided[i], VFD_PAINT_FILL, cell);
		return false;
	}
	replay->needs_glyphs |= step.value < VFD_FIRST_ROM_CODE;
	vfd_put_modes(replay->stream, replay->have, &meant->modes);
	vfd_stream_put_values(replay->stream, &step.value, 1);
	vfd_frame_apply(replay->have, scanner, step);
	vfd_bitmap_add(&replay->played, &dots);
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

	vfd_bitmap_empty(&replay->played);
	vfd_screen_copy(&replay->meant, &frame->before);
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
	vfd_bitmap_add(&replay->touched, &replay->played);
	/* The frame may have inverted them since. */
	vfd_bitmap_keep(&replay->played, &frame->dots);
	draw_dots(replay, &replay->meant, &replay->played);
	return true;
}

/* The write mode decides how long an image is. With another, its dots could be run as commands. */
static void assure_image_size(struct replay *replay, const struct vfd_scanner *scanner)
{
	const size_t start = replay->stream->size;

	vfd_stream_put(replay->stream, VFD_OP_WRITE_MODE, scanner->write_mode);
	vfd_screen_follow(replay->have, replay->stream, start);
}

static void play_whole(struct replay *replay)
{
	const struct vfd_kept_frame *frame = replay->frame;
	struct vfd_screen *have = replay->have;
	struct vfd_scanner scanner = frame->scanner;
	uint8_t header[VFD_HEADER_MAX];
	size_t header_size = 0;
	bool sends = false;

	if (!vfd_bitmap_is_empty(avoided(replay)))
		return;
	replay->needs_glyphs = true;
	vfd_put_modes(replay->stream, have, &frame->before.modes);
	for (size_t i = 0; i < frame->size; i++) {
		const struct vfd_step step = vfd_scanner_push(&scanner, frame->bytes[i]);

		/* Hex forms are spelt afresh, but an RS prefix is part of its command. */
		if (step.role != VFD_ROLE_PREFIX || !scanner.hex_pending) {
			header[header_size] = step.value;
			header_size++;
		}
		if (step.role == VFD_ROLE_PREFIX || step.role == VFD_ROLE_HEADER)
			continue;
		if (vfd_step_completes(step))
			sends = vfd_frame_part(have, &scanner, step.value) != VFD_PART_NO_DRAWING;
		if (step.role == VFD_ROLE_COMMAND && scanner.command.op == VFD_OP_GRAPHIC_AREA)
			assure_image_size(replay, &scanner);
		if (sends) {
			vfd_stream_put_values(replay->stream, header, header_size);
			vfd_screen_apply(have, &scanner, step);
		}
		header_size = 0;
	}

	const size_t start = replay->stream->size;

	vfd_bitmap_paint(&replay->touched, VFD_PAINT_FILL, vfd_screen_area(have));
	vfd_put_settings(replay->stream, &replay->original.settings);
	vfd_screen_follow(have, replay->stream, start);
}

/* A glyph paints the cells that hold it, even covered ones. So it goes first, if at all. */
static void put_user_glyphs(struct replay *replay)
{
	struct vfd_screen *have = replay->have;

	vfd_put_user_glyphs(replay->stream, have, &replay->memory->lcd);
	vfd_screen_forget_area(have, vfd_screen_area(have));
	vfd_bitmap_paint(&replay->touched, VFD_PAINT_FILL, vfd_screen_area(have));
}

/* Plays all, since one may play over the next. Returns false if it has to start over. */
static bool play_frames(struct replay *replay, const struct vfd_kept_frames *frames)
{
	const bool sends_glyphs = replay->needs_glyphs;

	vfd_bitmap_empty(&replay->touched);
	if (sends_glyphs)
		put_user_glyphs(replay);
	for (replay->index = 0; replay->index < frames->count; replay->index++) {
		replay->frame = frames->frame[replay->index];
		if (replay->frame->plays_whole)
			play_whole(replay);
		else if (!play_cells(replay))
			return false;
		vfd_stream_forget(replay->stream);
	}
	return sends_glyphs == replay->needs_glyphs;
}

/* What has been drawn over the frames since goes back on top. */
static void restore_the_rest(struct replay *replay, const struct vfd_kept_frames *frames)
{
	const struct vfd_screen *memory = replay->memory;
	const struct vfd_screen *original = &replay->original;
	struct vfd_screen *have = replay->have;
	struct vfd_bitmap stale = original->stale;
	struct vfd_bitmap dots = original->known;

	vfd_bitmap_add(&dots, &replay->touched);
	vfd_bitmap_keep(&dots, &memory->known);
	for (int i = 0; i < frames->count; i++) {
		vfd_bitmap_remove(&dots, &frames->frame[i]->dots);
		vfd_bitmap_remove(&stale, &frames->frame[i]->dots);
	}
	vfd_screen_complete_cells(memory, &dots, &memory->known);
	draw_dots(replay, memory, &dots);
	vfd_put_cursor_as_seen(replay->stream, have, original);
	have->macros = original->macros;
	have->intended = original->intended;
	have->stale = stale;
}

void vfd_replay_frames(struct vfd_stream *stream, struct vfd_screen *have,
		       const struct vfd_kept_frames *frames, const struct vfd_screen *memory,
		       const struct vfd_bitmap *foreign)
{
	struct replay *replay = vfd_allocate(sizeof(*replay), &stream->error);
	const size_t start = stream->size;

	if (!replay)
		return;
	replay->stream = stream;
	replay->have = have;
	replay->memory = memory;
	for (int i = 0; i < frames->count; i++)
		replay->avoided[i] = *foreign;
	vfd_bitmap_init(&replay->played, have->lit.width, have->lit.height);
	replay->touched = replay->played;
	vfd_screen_copy(&replay->original, have);
	while (!play_frames(replay, frames)) {
		stream->size = start;
		vfd_stream_forget(stream);
		vfd_screen_copy(have, &replay->original);
	}
	restore_the_rest(replay, frames);
	vfd_stream_forget(stream);
	free(replay);
}
