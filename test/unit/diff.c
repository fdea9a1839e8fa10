/* The differ, against a simulator whose ROM has random shapes and whose glass starts scribbled on.
 */
#include "proto/control.h"
#include "proto/power-up.h"
#include "screen/differ.h"
#include "screen/update.h"
#include "unit.h"

static struct vfd_sim plain, diffed;
static struct vfd_stream frame, sent;
static struct vfd_differ differ;
static struct vfd_screen screen;

static void begin(const struct vfd_model *model)
{
	vfd_stream_release(&frame);
	vfd_stream_release(&sent);
	vfd_stream_init(&frame, model);
	vfd_stream_init(&sent, model);
	vfd_sim_init(&plain, model);
	plain.reshape = reshape_at_random;
	if (model->lcd_columns)
		vfd_sim_feed(&plain,
			     (const uint8_t *)(random_between(0, 1) ? "shifted!\x0F\x1C"
								    : "a cursor\x0F\x0D"),
			     10);
	else
		vfd_sim_feed(
			&plain,
			(const uint8_t[]){ 0x1E, 0x1A, (uint8_t)(random_between(0, 255) & 0xD3) },
			3);
	scribble(&plain.glass);
	diffed = plain;
	vfd_differ_init(&differ, model);
	differ.refreshes = true;
	vfd_screen_init(&screen, model);
}

static void diff_frame(void)
{
	struct vfd_error error;

	CHECK(vfd_stream_commit(&frame, &error), "%s", error.message);
	vfd_stream_drain(&sent);
	CHECK(vfd_diff(&differ, &screen, vfd_stream_data(&frame), frame.size, &sent, &error), "%s",
	      error.message);
	EXPECT(vfd_screen_is_valid(&screen, frame.model));
	vfd_sim_feed(&plain, frame.data, frame.size);
}

static void expect_same(int round)
{
	struct vfd_bitmap a, b;

	vfd_sim_view(&plain, &a);
	vfd_sim_view(&diffed, &b);
	CHECK(!memcmp(&plain.glass, &diffed.glass, sizeof(a)), "%s: round %d: the glass differs",
	      frame.model->name, round);
	/* Where an underscore that no stream asked for stands after an area is anyone's guess. */
	CHECK(!memcmp(&a, &b, sizeof(a)) || screen.intended.write_mode == VFD_UNSET,
	      "%s: round %d: the cursor differs", frame.model->name, round);
	CHECK(plain.brightness == diffed.brightness &&
		      !memcmp(&plain.eeprom, &diffed.eeprom, sizeof(plain.eeprom)),
	      "%s: round %d: a setting differs", frame.model->name, round);
	while (plain.replies.count || diffed.replies.count)
		CHECK(vfd_queue_take(&plain.replies) == vfd_queue_take(&diffed.replies),
		      "%s: round %d: a reply differs", frame.model->name, round);
}

static void run_frames(void (*draw)(struct vfd_stream *), int rounds)
{
	const struct vfd_model *model;

	EACH_MODEL (model) {
		for (int round = 0; round < rounds; round++) {
			if (round % 6 == 0)
				begin(model);
			vfd_stream_reset(&frame);
			if (random_between(0, 2))
				vfd_put_clear(&frame);
			else /* A frame may rely on the modes of the last, but not on a cursor that
				is unknown. */
				vfd_stream_need_cursor(&frame, 6, 11);
			for (int n = random_between(0, 6); n; n--)
				draw(&frame);
			if (!random_between(0, 7))
				vfd_screen_expire(&screen, model);
			diff_frame();
			vfd_sim_feed(&diffed, sent.data, sent.size);
			expect_same(round);
		}
	}
}

TEST(any_mix_of_the_tools_output_leaves_the_same_glass_whatever_the_rom_looks_like)
{
	run_frames(draw_as_a_tool, 150);
}

TEST(random_commands_leave_the_same_glass_and_replies)
{
	run_frames(put_random_command, 600);
}

static void put_text(struct vfd_stream *stream, int most)
{
	uint8_t text[64];
	const int size = random_between(1, most);

	for (int i = 0; i < size; i++)
		text[i] = (uint8_t) "ab c\xB1\xE4"[random_between(0, 5)];
	vfd_stream_put_command(stream, &(struct vfd_command){ VFD_OP_TEXT, { 0 } }, text,
			       (size_t)size);
}

/* On a 7806 LCD text in any lines and set; on a K610 a cursor that leaves and comes back. */
static void draw_in_corners(struct vfd_stream *stream)
{
	static const int modes[] = { 0, 0, VFD_MODE_DOWNWARDS, VFD_MODE_BACKWARDS,
				     VFD_MODE_DOWNWARDS | VFD_MODE_BACKWARDS };
	const struct vfd_model *model = stream->model;

	if (vfd_model_has(model, VFD_OP_LCD_LINES_2) && random_between(0, 1))
		vfd_stream_put(stream, vfd_op_of_lcd_lines(random_between(2, 4)), 0);
	if (vfd_model_has_lcd(model)) {
		vfd_stream_put(stream, vfd_op_of_font(vfd_model_power_up(model).font),
			       random_between(0, 5) ? 0 : VFD_FONT_EXTENDED);
		vfd_stream_put(stream, VFD_OP_LCD_ENTRY, VFD_ENTRY_INCREMENT);
		vfd_stream_put(stream, VFD_OP_DD_ADDRESS,
			       random_between(0, 1) * 0x40 + random_between(0, 30));
		put_text(stream, 6);
		return;
	}
	vfd_stream_put(stream, VFD_OP_WRITE_MODE, modes[random_between(0, 4)]);
	if (!random_between(0, 2))
		vfd_stream_put(stream, VFD_OP_FONT_5X7, 0);
	if (!random_between(0, 2))
		vfd_stream_need_cursor(stream, random_between(0, 1) ? 250 : 9,
				       random_between(0, 1) ? 250 : 9);
	else if (!random_between(0, 3))
		vfd_stream_put(stream, VFD_OP_RETURN, 0);
	put_text(stream, 50);
}

TEST(changes_of_lcd_lines_and_a_cursor_far_off_the_screen_leave_the_same_glass)
{
	run_frames(draw_in_corners, 120);
}

static void run_without_a_blink(void)
{
	struct vfd_bitmap last = diffed.glass, changed, in_cell;

	vfd_bitmap_init(&changed, last.width, last.height);
	in_cell = changed;
	for (int i = 0; i < screen.count; i++)
		vfd_bitmap_paint(&in_cell, VFD_PAINT_FILL,
				 vfd_character_cell(&screen.character[i]));
	for (size_t i = 0; i < sent.size; i++) {
		vfd_sim_push(&diffed, sent.data[i]);
		for (int x = 0; x < last.width; x++) {
			const uint64_t now = last.column[x] ^ diffed.glass.column[x];

			CHECK(!(now & changed.column[x] & ~in_cell.column[x]),
			      "%s: byte %zu changes column %d twice", frame.model->name, i, x);
			changed.column[x] |= now;
		}
		last = diffed.glass;
	}
}

TEST(no_dot_outside_a_character_blinks_and_an_unchanged_frame_sends_nothing)
{
	const struct vfd_model *model;

	EACH_MODEL (model) {
		struct vfd_stream all;

		vfd_stream_init(&all, model);
		begin(model);
		for (int round = 0; round < 40; round++) {
			vfd_stream_reset(&frame);
			vfd_put_clear(&frame);
			for (int n = random_between(1, 5); n; n--)
				draw_without_pens(&frame);
			diff_frame();
			run_without_a_blink();
			expect_same(round);
			vfd_stream_put_wire(&all, sent.data, sent.size);
			diff_frame();
			CHECK(!sent.size, "%s: round %d: %zu bytes for no change", model->name,
			      round, sent.size);
		}
		expect_clean(&all);
		vfd_stream_release(&all);
	}
}

TEST(frames_without_a_clear_and_known_macros_do_not_blink_either)
{
	const struct vfd_model *model;

	EACH_MODEL (model) {
		const bool has_macros = vfd_model_has(model, VFD_OP_MACRO_RUN);
		struct vfd_stream body;

		vfd_stream_init(&body, model);
		begin(model);
		for (int round = 0; round < 40; round++) {
			vfd_stream_reset(&body);
			body.hex_mode = false;
			if (round % 5 == 0)
				vfd_put_clear(&body);
			for (int n = random_between(1, 2); n; n--)
				draw_without_pens(&body);
			vfd_stream_reset(&frame);
			if (has_macros && body.size <= VFD_MACRO_MAX && round % 2) {
				vfd_stream_put(&frame, VFD_OP_UNLOCK, 0);
				vfd_stream_put(&frame, VFD_OP_MACRO_ERASE, 0);
				vfd_stream_put_command(
					&frame, &(struct vfd_command){ VFD_OP_MACRO_DEFINE, { 1 } },
					body.data, body.size);
				vfd_stream_put(&frame, VFD_OP_MACRO_RUN, 1);
			} else {
				vfd_stream_put_values(&frame, body.data, body.size);
			}
			diff_frame();
			run_without_a_blink();
			expect_same(round);
		}
		vfd_stream_release(&body);
	}
}

TEST(a_refresh_and_a_repaint_bring_back_the_screen_after_a_power_cut)
{
	const struct vfd_model *model;

	EACH_MODEL (model) {
		for (int round = 0; round < 20; round++) {
			begin(model);
			vfd_put_clear(&frame);
			vfd_put_brightness(&frame, 50);
			vfd_put_cursor_style(&frame, VFD_CURSOR_OFF);
			for (int n = random_between(1, 5); n; n--)
				draw_without_pens(&frame);
			diff_frame();
			vfd_sim_restart(&diffed);
			scribble(&diffed.glass);
			vfd_stream_reset(&frame);
			if (round % 2 == 0)
				vfd_screen_expire(&screen, model);
			diff_frame();
			if (round % 2 == 1)
				vfd_screen_repaint(&sent, &screen);
			vfd_sim_feed(&diffed, sent.data, sent.size);
			expect_same(round);
		}
	}
}

TEST(rotated_frames_are_the_simulators_picture_turned_over)
{
	const struct vfd_model *model;

	EACH_MODEL (model) {
		begin(model);
		differ.rotates = true;
		plain.reshape = NULL;
		vfd_bitmap_turn_over(&diffed.glass);
		for (int round = 0; round < 30; round++) {
			vfd_stream_reset(&frame);
			if (round % 4 == 3)
				vfd_put_clear(&frame);
			draw_without_pens(&frame);
			diff_frame();
			vfd_sim_feed(&diffed, sent.data, sent.size);

			struct vfd_bitmap seen = diffed.glass;

			vfd_bitmap_turn_over(&seen);
			CHECK(!memcmp(&seen, &plain.glass, sizeof(seen)), "%s: round %d",
			      model->name, round);
		}
	}
}
