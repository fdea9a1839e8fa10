#include "send/stage.h"

#include <string.h>

#include "common/wall-clock.h"
#include "draw/dot-set.h"
#include "proto/control.h"
#include "screen/move.h"
#include "screen/rotation.h"
#include "screen/update.h"

static const struct vfd_model *model_of(const struct stage *stage)
{
	return stage->output->device.model;
}

static bool is_whole_screen(const struct stage *stage)
{
	return vfd_rect_holds(stage->area, vfd_model_screen(model_of(stage)));
}

static bool is_needed(const struct stage *stage)
{
	return stage->orbit.reach || !is_whole_screen(stage);
}

static void start_afresh(struct stage *stage)
{
	vfd_scanner_init(&stage->scanner, model_of(stage));
	vfd_screen_init(&stage->canvas, model_of(stage));
	stage->canvas.without_windows = true;
	stage->is_redrawn = false;
	stage->has_surely_left = false;
}

void stage_begin(struct stage *stage, struct output *output, struct vfd_rect area,
		 struct orbit orbit)
{
	stage->output = output;
	stage->area = area;
	stage->orbit = orbit;
	stage->step = -1;
	if (is_needed(stage))
		start_afresh(stage);
}

const struct vfd_scanner *stage_scanner(struct stage *stage)
{
	return is_needed(stage) ? &stage->scanner : &output_differ(stage->output)->scanner;
}

static void warn_once(struct stage *stage, bool *said, const char *message)
{
	if (!*said)
		output_warn(stage->output, message);
	*said = true;
}

static void switch_hex_mode(struct vfd_stream *stream, bool from, bool to)
{
	if (vfd_model_has_hex_mode(stream->model) && from != to)
		vfd_stream_put(stream, to ? VFD_OP_HEX_ON : VFD_OP_HEX_OFF, 0);
}

/* Whether the scanner's command does more than a picture of the canvas would. */
static bool must_be_kept(const struct stage *stage, enum vfd_effect effect)
{
	const enum vfd_op op = stage->scanner.command.op;

	if (op == VFD_OP_RESET || op == VFD_OP_LCD_CLEAR)
		return is_whole_screen(stage);
	return effect == VFD_EFFECT_SETTING || op == VFD_OP_HEX_OFF ||
	       vfd_is_for_lcd(&stage->canvas.modes, model_of(stage), op);
}

static bool has_left_area(const struct stage *stage)
{
	struct vfd_bitmap outside = stage->canvas.written;

	vfd_bitmap_paint(&outside, VFD_PAINT_CLEAR, stage->area);
	return !vfd_bitmap_is_empty(&outside);
}

/* Whether the canvas cannot show what the scanner's command draws. */
static bool is_lost(const struct stage *stage, enum vfd_effect effect)
{
	if (effect != VFD_EFFECT_IN_PLACE && effect != VFD_EFFECT_OVERLAP)
		return false;
	return !vfd_runs_plain_macro(&stage->canvas.macros, &stage->scanner);
}

/* Takes one command, and keeps of it what is no drawing. Returns its size. */
static size_t follow_command(struct stage *stage, const uint8_t *bytes, size_t size,
			     struct vfd_stream *kept)
{
	struct vfd_screen *canvas = &stage->canvas;
	struct vfd_scanner *scanner = &stage->scanner;
	const struct vfd_settings settings = canvas->settings;
	const struct vfd_bitmap written_before = canvas->written;
	bool keeps = false;
	bool loses = false;
	size_t taken = 0;

	vfd_bitmap_empty(&canvas->written);
	if (output_differ(stage->output)->rotates)
		vfd_screen_use_own_glyphs(canvas, model_of(stage));
	do {
		const struct vfd_step step = vfd_scanner_push(scanner, bytes[taken]);

		if (vfd_step_completes(step)) {
			const enum vfd_effect effect =
				vfd_screen_effect(canvas, scanner, step.value);

			loses |= is_lost(stage, effect);
			keeps = must_be_kept(stage, effect);
		}
		vfd_screen_apply(canvas, scanner, step);
		taken++;
	} while (taken < size && !vfd_scanner_at_rest(scanner));
	/* A change of the LCD's lines paints all its cells again. */
	if (vfd_op_lcd_lines(scanner->command.op))
		vfd_bitmap_paint(&canvas->written, VFD_PAINT_FILL, vfd_screen_area(canvas));
	if (loses)
		stage->can_move = false;
	else if (has_left_area(stage))
		stage->has_surely_left = true;
	vfd_bitmap_add(&canvas->written, &written_before);
	if (keeps)
		vfd_stream_put_wire(kept, bytes, taken);
	else if (memcmp(&settings, &canvas->settings, sizeof(settings)) != 0)
		vfd_put_settings(kept, &canvas->settings); /* of a reset or a macro */
	return taken;
}

static bool knows_all_drawn(const struct stage *stage)
{
	struct vfd_bitmap unknown = stage->canvas.written;

	vfd_bitmap_remove(&unknown, &stage->canvas.known);
	return !vfd_bitmap_meets_area(&unknown, stage->area);
}

static void follow_frame(struct stage *stage, const uint8_t *bytes, size_t size,
			 struct vfd_stream *kept)
{
	struct vfd_display *display = output_display(stage->output);
	struct vfd_differ *differ = output_differ(stage->output);

	if (display) {
		must(vfd_display_acquire(display, &failure));
		stage->canvas.macros = *vfd_display_macros(display);
	}
	/* A checksum counts the bytes as they were written. */
	vfd_differ_peek(differ, bytes, size);
	stage->can_move = !differ->saw_checksum;
	switch_hex_mode(kept, differ->scanner.hex_mode, stage->scanner.hex_mode);
	for (size_t done = 0; done < size;)
		done += follow_command(stage, bytes + done, size - done, kept);
	switch_hex_mode(kept, stage->scanner.hex_mode, true);
	if (!knows_all_drawn(stage))
		stage->can_move = false;
}

static int64_t present_step(const struct stage *stage)
{
	return wall_clock_now() / stage->orbit.period;
}

/* Within a step the place is held if it can be, or a frame whose size varies would jump about. */
static void choose_place(struct stage *stage)
{
	const struct vfd_rect room = vfd_screen_room(&stage->picture, stage->orbit.reach);
	const int64_t step = present_step(stage);
	struct point *place = &stage->place;

	if (step != stage->step)
		*place = orbit_place(room, step);
	stage->step = step;
	place->x = VFD_MIN(VFD_MAX(place->x, room.x1), room.x2);
	place->y = VFD_MIN(VFD_MAX(place->y, room.y1), room.y2);
	if (room.x1 == room.x2 && room.y1 == room.y2)
		warn_once(
			stage, &stage->said_no_room,
			"warning: the frame has no room to orbit: clear a margin round what it draws");
}

static void compose_picture(struct stage *stage)
{
	vfd_screen_copy(&stage->picture, &stage->canvas);
	if (vfd_screen_crop(&stage->picture, model_of(stage), stage->area))
		warn_once(stage, &stage->said_cut,
			  "warning: the frame is cut to --area; its coordinates are the screen's");
	if (stage->orbit.reach)
		choose_place(stage);
	vfd_screen_move(&stage->picture, stage->place.x, stage->place.y);
}

/* Only its dots, since all else has gone out as it came. */
static void put_picture(struct stage *stage, struct vfd_stream *stream, struct vfd_screen *picture)
{
	const struct vfd_update update = {
		.want = picture,
		.area = vfd_screen_area(picture),
		.own = &picture->known,
		.keeps_write_mode = picture->modes.write_mode == VFD_UNSET,
	};

	picture->lcd.state = VFD_DD_UNKNOWN;
	vfd_screen_prune(picture);
	vfd_screen_init(&stage->drawn, stream->model);
	stage->drawn.lit = picture->lit; /* so that no unknown dot counts as one to invert */
	vfd_screen_update(stream, &stage->drawn, &update);
	vfd_put_cursor_as_seen(stream, &stage->drawn, picture);
}

/* Puts back what the frames before this one meant, so that it can go on from there. */
static void undo_redrawing(struct stage *stage, struct vfd_stream *stream, bool hex_mode)
{
	put_picture(stage, stream, &stage->before);
	vfd_put_modes(stream, &stage->drawn, &stage->before.modes);
	switch_hex_mode(stream, true, hex_mode);
	stage->is_redrawn = false;
}

static void warn_as_it_came(struct stage *stage)
{
	if (stage->orbit.reach || has_left_area(stage))
		warn_once(
			stage, &stage->said_as_it_came,
			"warning: the frame cannot be moved or kept to an area: it has LCD text, or drawing that cannot be compared; see \"Differences\" in vfd-send(1)");
}

static bool must_redraw(const struct stage *stage)
{
	return stage->is_redrawn || stage->place.x || stage->place.y || has_left_area(stage);
}

bool stage_draw(struct stage *stage, const uint8_t *bytes, size_t size)
{
	const bool hex_mode = stage->scanner.hex_mode;
	struct vfd_stream stream;

	if (!is_needed(stage)) {
		output_write_difference(stage->output, bytes, size);
		return true;
	}
	vfd_stream_init(&stream, model_of(stage));
	vfd_screen_copy(&stage->before, &stage->canvas);
	follow_frame(stage, bytes, size, &stream);
	if (!stage->can_move && stage->has_surely_left) {
		vfd_stream_release(&stream);
		return false;
	}
	if (stage->can_move)
		compose_picture(stage);
	else
		warn_as_it_came(stage);
	if (stage->can_move && must_redraw(stage)) {
		put_picture(stage, &stream, &stage->picture);
		stage->is_redrawn = true;
	} else {
		vfd_stream_reset(&stream);
		if (stage->is_redrawn)
			undo_redrawing(stage, &stream, hex_mode);
		vfd_stream_put_wire(&stream, bytes, size);
	}
	must(vfd_stream_commit(&stream, &failure));
	output_write_difference(stage->output, vfd_stream_data(&stream), stream.size);
	vfd_stream_release(&stream);
	return true;
}

void stage_put_clear(const struct stage *stage, struct vfd_stream *stream, bool on_glass)
{
	const struct vfd_rect screen = vfd_model_screen(model_of(stage));
	struct vfd_rect area = stage->area;

	if (on_glass && output_differ(stage->output)->rotates)
		area = vfd_rect_at(screen.x2 - area.x2, screen.y2 - area.y2, vfd_rect_width(area),
				   vfd_rect_height(area));
	if (is_whole_screen(stage))
		vfd_put_clear(stream);
	else
		vfd_stream_put_area(stream, VFD_OP_CLEAR, area, NULL, 0);
}

bool stage_replace(struct stage *stage, const uint8_t *bytes, size_t size)
{
	const bool could_move = stage->can_move;
	const bool was_redrawn = stage->is_redrawn;
	struct vfd_stream frame;

	vfd_screen_copy(&stage->replaced, &stage->canvas);
	start_afresh(stage);
	/* So that a pen can cross the edge of the area, and still be followed. */
	vfd_bitmap_paint(&stage->canvas.known, VFD_PAINT_FILL, vfd_screen_area(&stage->canvas));
	vfd_stream_init(&frame, model_of(stage));
	stage_put_clear(stage, &frame, false);
	vfd_stream_put_wire(&frame, bytes, size);
	must(vfd_stream_commit(&frame, &failure));

	const bool is_shown = stage_draw(stage, frame.data, frame.size);

	vfd_stream_release(&frame);
	if (is_shown)
		return true;
	/* The last frame stays, and so goes on with its orbit. */
	vfd_screen_copy(&stage->canvas, &stage->replaced);
	stage->can_move = could_move;
	stage->is_redrawn = was_redrawn;
	return false;
}

int64_t stage_idle(struct stage *stage)
{
	const int64_t period = stage->orbit.period;

	if (!stage->orbit.reach || !stage->can_move)
		return output_idle(stage->output);
	if (present_step(stage) != stage->step)
		stage_draw(stage, (const uint8_t *)"", 0);

	const int64_t patience = output_idle(stage->output);
	const int64_t until_next_step = (stage->step + 1) * period - wall_clock_now();

	return VFD_MIN(patience, until_next_step);
}
