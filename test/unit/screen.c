/* What a screen makes of commands, against the simulator. */
#include "screen/effect.h"
#include "unit.h"

static struct vfd_sim sim;
static struct vfd_screen screen;

TEST(a_screen_marks_as_written_every_dot_that_a_command_changes)
{
	const struct vfd_model *model;

	EACH_MODEL (model) {
		struct vfd_stream stream;

		vfd_stream_init(&stream, model);
		for (int round = 0; round < 400; round++) {
			if (round % 8 == 0) {
				vfd_sim_init(&sim, model);
				sim.reshape = reshape_at_random;
				vfd_screen_power_up(&screen, model);
				EXPECT(vfd_screen_is_valid(&screen, model));
			}

			const struct vfd_bitmap before = sim.glass;
			const bool was_shifted = sim.lcd.shift != 0;

			vfd_bitmap_init(&screen.written, model->width, model->height);
			vfd_stream_reset(&stream);
			put_random_command(&stream);
			vfd_sim_feed(&sim, stream.data, stream.size);
			vfd_screen_follow(&screen, &stream, 0);
			if (was_shifted || sim.scanner.in_cg_ram)
				vfd_screen_draw_unknown(&screen);
			for (int x = 0; x < model->width; x++) {
				const uint64_t now = sim.glass.column[x];

				CHECK(!((before.column[x] ^ now) & ~screen.written.column[x]),
				      "%s: round %d: column %d is not marked", model->name, round,
				      x);
				CHECK(!((screen.lit.column[x] ^ now) &
					vfd_screen_plain(&screen, x)),
				      "%s: round %d: column %d is wrong", model->name, round, x);
			}
		}
		vfd_stream_release(&stream);
	}
}

static void follow(const struct vfd_model *model, const char *bytes, size_t size)
{
	struct vfd_stream stream;

	vfd_stream_init(&stream, model);
	vfd_stream_put_wire(&stream, (const uint8_t *)bytes, size);
	vfd_screen_follow(&screen, &stream, 0);
	vfd_stream_release(&stream);
}

#define FOLLOW(model, bytes) follow(model, bytes, sizeof(bytes) - 1)

TEST(a_screen_marks_just_the_cell_of_a_character_with_any_pen)
{
	const struct vfd_model *model = vfd_model_find("gu180x32d-k610a4", NULL);

	vfd_screen_power_up(&screen, model);
	FOLLOW(model, "ab");
	vfd_bitmap_init(&screen.written, model->width, model->height);
	FOLLOW(model, "\x1A\x03\x10\x03\x07x");

	const struct vfd_rect marked = vfd_bitmap_bounds(&screen.written);

	EXPECT(marked.x1 == 3 && marked.y1 == 0 && marked.x2 == 8 && marked.y2 == 6);
}

static void define_macro(const struct vfd_model *model, int slot, int size)
{
	char bytes[3 + VFD_MACRO_MAX] = { VFD_ESCAPE, (char)slot, (char)size };

	memset(bytes + 3, 'x', (size_t)size);
	follow(model, bytes, 3 + (size_t)size);
}

TEST(a_macro_that_the_eeprom_has_no_room_for_is_not_known)
{
	static const struct {
		const char *model;
		int space;
	} boards[] = { { "gu180x32d-k610a4", 480 }, { "gu180x32d-k610a8", 472 } };

	for (size_t i = 0; i < VFD_COUNT(boards); i++) {
		const struct vfd_model *model = vfd_model_find(boards[i].model, NULL);

		for (int over = 0; over <= 1; over++) {
			vfd_screen_power_up(&screen, model);
			FOLLOW(model, "\x1B\x55\x1B\x4D");
			define_macro(model, 1, 250);
			define_macro(model, 2, boards[i].space - 250 + over);
			FOLLOW(model, "\x01");
			EXPECT(!vfd_screen_is_unknown(&screen));
			FOLLOW(model, "\x02");
			EXPECT(vfd_screen_is_unknown(&screen) == over);
		}
	}
}
