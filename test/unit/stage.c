/* Frames in an orbit and in an area, against the same frames as they were written. */
#include "send/stage.h"
#include "draw/dot-set.h"
#include "proto/control.h"
#include "unit.h"

TEST(an_orbit_moves_by_one_dot_and_visits_all_places_equally)
{
	enum { MOST = 9, START = 29000000 };

	for (int size = 0; size < MOST * MOST; size++) {
		const int width = size % MOST + 1, height = size / MOST + 1;
		const struct vfd_rect room = vfd_rect_at(-width / 2, 1 - height, width, height);
		int visits[MOST][MOST] = { { 0 } };
		int diagonals = 0;

		for (int step = START; step < START + 2 * width * height; step++) {
			const struct point from = orbit_place(room, step);
			const struct point to = orbit_place(room, step + 1);
			const int across = abs(to.x - from.x), down = abs(to.y - from.y);

			EXPECT(vfd_rect_holds(room, vfd_rect_at(from.x, from.y, 1, 1)));
			CHECK(across <= 1 && down <= 1, "%dx%d: a jump", width, height);
			CHECK(across || down || width == 1 || height == 1, "%dx%d: a rest", width,
			      height);
			diagonals += across && down;
			visits[from.x - room.x1][from.y - room.y1]++;
		}
		EXPECT(diagonals <= 2);
		for (int i = 0; i < width * height; i++)
			CHECK(visits[i % width][i / width] == 2, "%dx%d: uneven", width, height);
	}
}

static struct vfd_sim plain, staged;
static struct output output;
static struct stage stage;

static void begin(const struct vfd_model *model, struct vfd_rect area, int reach)
{
	vfd_sim_init(&plain, model);
	vfd_sim_init(&staged, model);
	output = (struct output){ .device = { .model = model, .kind = VFD_LINK_NONE },
				  .sim = &staged };
	memset(&stage, 0, sizeof(stage));
	stage.said_no_room = stage.said_as_it_came = stage.said_cut = true;
	stage_begin(&stage, &output, area, (struct orbit){ reach, INT64_MAX });
}

/* The orbit stays at its step 0, so the stage takes the nearest place that there is room for. */
static void aim_at_random(void)
{
	stage.step = 0;
	stage.place.x = random_between(-stage.orbit.reach, stage.orbit.reach);
	stage.place.y = random_between(-stage.orbit.reach, stage.orbit.reach);
}

static void end(void)
{
	output.sim = NULL;
	output_close(&output);
}

/* Within the area, no dot is lost. Outside it, all is lit. */
static void expect_moved(struct vfd_rect area, struct point place)
{
	const struct vfd_model *model = output.device.model;
	struct vfd_bitmap expected;

	vfd_bitmap_init(&expected, model->width, model->height);
	vfd_bitmap_paint(&expected, VFD_PAINT_FILL, vfd_model_screen(model));
	vfd_bitmap_paint(&expected, VFD_PAINT_CLEAR, area);
	for (int x = area.x1; x <= area.x2; x++) {
		for (int y = area.y1; y <= area.y2; y++) {
			const struct vfd_rect dot = vfd_rect_at(x + place.x, y + place.y, 1, 1);

			if (!vfd_bitmap_get(&plain.glass, x, y))
				continue;
			CHECK(vfd_rect_holds(area, dot), "%s: %d,%d is lost", model->name, x, y);
			vfd_bitmap_paint(&expected, VFD_PAINT_FILL, dot);
		}
	}
	for (int x = 0; x < model->width; x++)
		CHECK(staged.glass.column[x] == expected.column[x], "%s: column %d is wrong",
		      model->name, x);
}

static void draw_anything(struct vfd_stream *frame)
{
	if (random_between(0, 3)) {
		draw_as_a_tool(frame);
		return;
	}
	/* No sheet says where an area command leaves it. */
	vfd_stream_need_cursor(frame, 20, 12);
	put_random_command(frame);
}

TEST(frames_of_any_commands_orbit_whole_or_stay_as_they_were_written)
{
	const struct vfd_model *model;
	int moves = 0, stays = 0;

	EACH_MODEL (model) {
		struct vfd_stream frame;

		vfd_stream_init(&frame, model);
		begin(model, vfd_model_screen(model), 3);
		plain.reshape = staged.reshape = reshape_at_random;
		for (int round = 0; round < 80; round++) {
			vfd_stream_drain(&frame);
			vfd_stream_forget(&frame);
			if (round % 3 == 0)
				vfd_put_clear(&frame);
			draw_anything(&frame);
			vfd_sim_feed(&plain, frame.data, frame.size);
			aim_at_random();
			stage_draw(&stage, vfd_stream_data(&frame), frame.size);
			expect_moved(vfd_model_screen(model),
				     stage.can_move ? stage.place : (struct point){ 0, 0 });
			moves += stage.can_move && (stage.place.x || stage.place.y);
			stays += !stage.can_move;
		}
		vfd_stream_release(&frame);
		end();
	}
	CHECK(moves > 500 && stays > 20, "%d moved and %d stayed", moves, stays);
}

TEST(a_frame_replaces_its_area_and_touches_no_other_dot)
{
	const struct vfd_model *model;

	EACH_MODEL (model) {
		const struct vfd_rect screen = vfd_model_screen(model);
		struct vfd_stream frame;

		vfd_stream_init(&frame, model);
		for (int round = 0; round < 12; round++) {
			const struct vfd_rect area = random_area(model);

			begin(model, area, round % 3);
			vfd_bitmap_paint(&staged.glass, VFD_PAINT_FILL, screen);
			for (int i = 0; i < 4; i++) {
				vfd_stream_reset(&frame);
				if (random_between(0, 1))
					vfd_put_clear(&frame);
				draw_without_pens(&frame);
				draw_without_pens(&frame);
				vfd_sim_init(&plain, model);
				vfd_sim_feed(&plain, frame.data, frame.size);
				aim_at_random();
				stage_replace(&stage, vfd_stream_data(&frame), frame.size);
				expect_moved(area, stage.place);
			}
			end();
		}
		vfd_stream_release(&frame);
	}
}
