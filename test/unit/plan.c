#include "plan/plan.h"
#include "unit.h"

enum { ROUNDS = 120 };

static struct vfd_sim sim;
static struct vfd_stream stream;
static struct vfd_bitmap want, have;

static void begin(const struct vfd_model *model)
{
	vfd_stream_release(&stream);
	vfd_stream_init(&stream, model);
	vfd_sim_init(&sim, model);
	want = sim.glass;
}

/* Other contents, and on a K610 some other write mode. */
static void disturb(void)
{
	scribble(&sim.glass);
	if (vfd_model_has(sim.model, VFD_OP_WRITE_MODE))
		vfd_sim_feed(&sim,
			     (const uint8_t[]){ 0x1A, (uint8_t)(random_between(0, 255) & 0xC3) },
			     2);
	vfd_stream_reset(&stream);
	have = sim.glass;
}

static void expect_drawn(const struct vfd_change *change)
{
	struct vfd_bitmap expected = have;

	for (int x = change->area.x1; x <= change->area.x2; x++)
		vfd_bitmap_draw(&expected, x, want.column[x],
				vfd_rows(change->area.y1, change->area.y2), change->pen);
	CHECK(memcmp(&expected, &sim.glass, sizeof(expected)) == 0,
	      "%s: wrong dots in %d,%d,%d,%d with pen %d", sim.model->name, change->area.x1,
	      change->area.y1, change->area.x2, change->area.y2, (int)change->pen);
}

static void refuse_bytes_over_the_edge(void)
{
	struct vfd_sim twin;

	vfd_sim_init(&twin, sim.model);
	for (size_t i = 0; i < stream.size; i++) {
		const bool vertical = twin.write_mode & VFD_MODE_VERTICAL;

		if (twin.scanner.payload_left && twin.scanner.command.op == VFD_OP_GRAPHIC)
			EXPECT(twin.x + (vertical ? 1 : 8) <= sim.model->width &&
			       twin.y + (vertical ? 8 : 1) <= sim.model->height);
		vfd_sim_push(&twin, stream.data[i]);
	}
}

TEST(any_bitmap_anywhere_is_exact_in_confirmed_forms_and_spares_its_neighbours)
{
	const struct vfd_model *model;

	EACH_MODEL (model) {
		begin(model);
		for (int round = 0; round < ROUNDS; round++) {
			const bool pens = vfd_model_has(model, VFD_OP_WRITE_MODE) && round % 3 == 0;
			const struct vfd_change change = {
				.area = random_area(model),
				.want = &want,
				.have = round % 4 ? NULL : &have,
				.steady = round % 4 == 1,
				.pen = (enum vfd_pen)(pens ? random_between(1, 3) : 0)
			};

			disturb();
			scribble(&want);
			vfd_plan(&stream, &change);
			run_watched(&sim, &stream, change.area,
				    change.have || change.steady || pens);
			expect_drawn(&change);
			expect_clean(&stream);
			refuse_bytes_over_the_edge();
		}
	}
}

TEST(dots_that_are_not_writable_stay_and_unsure_ones_are_written_without_a_pen)
{
	const struct vfd_model *model;

	EACH_MODEL (model) {
		begin(model);
		for (int round = 0; round < ROUNDS / 3; round++) {
			struct vfd_bitmap writable, unsure, believed;
			const struct vfd_change change = { .area = random_area(model),
							   .want = &want,
							   .have = &believed,
							   .writable = &writable,
							   .unsure = &unsure,
							   .keeps_write_mode = round % 5 == 0 };

			disturb();
			scribble(&want);
			vfd_bitmap_init(&unsure, model->width, model->height);
			writable = unsure;
			believed = have;
			vfd_bitmap_paint(&writable, VFD_PAINT_FILL, vfd_model_screen(model));
			scribble(&writable);
			scribble(&unsure);
			for (int x = 0; x < model->width; x++)
				believed.column[x] ^= unsure.column[x] & 0x5555;
			vfd_plan(&stream, &change);
			run_watched(&sim, &stream, change.area, true);
			for (int x = 0; x < model->width; x++)
				vfd_bitmap_draw(&want, x, have.column[x], ~writable.column[x],
						VFD_PEN_SET);
			expect_drawn(&change);
			expect_clean(&stream);
			EXPECT(stream.modal.write_mode == VFD_UNSET ||
			       (!change.keeps_write_mode &&
				!(stream.modal.write_mode & VFD_MODE_PEN)));
		}
	}
}

static int64_t whole_frame_time(const struct vfd_change *change)
{
	struct vfd_stream whole;

	vfd_stream_init(&whole, stream.model);
	whole.wire = stream.wire;
	(vfd_model_has(stream.model, VFD_OP_GRAPHIC) ? vfd_put_packed_strips : vfd_put_packed)(
		&whole, change, (struct vfd_packing){ .vertical = true });

	const int64_t time = vfd_stream_link_time(&whole, 0);

	vfd_stream_release(&whole);
	return time;
}

TEST(frames_are_exact_never_flicker_and_never_cost_more_than_whole)
{
	const struct vfd_model *model;

	EACH_MODEL (model) {
		const struct vfd_change change = { .area = vfd_model_screen(model),
						   .want = &want,
						   .have = &have };

		begin(model);
		for (int round = 0; round < ROUNDS; round++) {
			have = sim.glass;
			scribble(&want);
			for (int x = 0; round % 20 == 19 && x < model->width; x++)
				vfd_bitmap_draw(&want, x,
						(uint64_t)random_between(0, 0xFFFFFF) *
							0x10100010001,
						UINT64_MAX, VFD_PEN_SET);
			stream.wire = round % 5 ? vfd_wire_uart(9600 << round % 3, round % 2)
						: (struct vfd_wire){ 80 * VFD_US, false };
			vfd_stream_drain(&stream);
			vfd_plan(&stream, &change);
			run_watched(&sim, &stream, change.area, true);
			expect_drawn(&change);
			EXPECT(vfd_stream_link_time(&stream, 0) <= whole_frame_time(&change));

			have = want;
			vfd_stream_drain(&stream);
			vfd_plan(&stream, &change);
			CHECK(stream.size == 0, "an unchanged frame sent %zu bytes", stream.size);
		}
	}
}

TEST(every_packing_is_exact_and_spares_its_neighbours)
{
	const struct vfd_model *model;

	EACH_MODEL (model) {
		const bool k610 = vfd_model_has(model, VFD_OP_GRAPHIC);

		begin(model);
		for (int round = 0; round < 48; round++) {
			const struct vfd_change change = {
				.area = random_area(model),
				.want = &want,
				.pen = (enum vfd_pen)(k610 ? random_between(0, 3) : 0)
			};

			disturb();
			scribble(&want);
			(k610 && round & 4 ? vfd_put_packed_strips : vfd_put_packed)(
				&stream, &change, (struct vfd_packing){ round & 1, round & 2 });
			run_watched(&sim, &stream, change.area, false);
			expect_drawn(&change);
		}
	}
}

#define EXPECT_PLAN(bytes) expect_plan(bytes, sizeof(bytes) - 1)

static void expect_plan(const char *bytes, size_t size)
{
	vfd_stream_drain(&stream);
	vfd_plan(&stream, &(struct vfd_change){ .area = vfd_model_screen(stream.model),
						.want = &want,
						.have = &have });
	CHECK(stream.size == size && memcmp(stream.data, bytes, size) == 0,
	      "the plan has %zu bytes from %02X", stream.size, stream.data[0]);
	have = want;
}

TEST(each_kind_of_change_gets_its_own_command)
{
	begin(vfd_model_find("180x32", NULL));
	have = want;
	vfd_bitmap_set(&want, 5, 6, true);
	EXPECT_PLAN("\x10\x05\x06\x16");
	vfd_bitmap_paint(&want, VFD_PAINT_INVERT, (struct vfd_rect){ 2, 3, 40, 20 });
	EXPECT_PLAN("\x13\x02\x03\x28\x14");
	vfd_bitmap_paint(&want, VFD_PAINT_OUTLINE, (struct vfd_rect){ 50, 1, 170, 30 });
	EXPECT_PLAN("\x14\x32\x01\xAA\x1E");
	/* Rows 12 to 19 lie across two bands, and take one strip. */
	want.column[60] |= 0x81 << 12;
	want.column[61] |= 0x42 << 12;
	want.column[63] |= 0x24 << 12;
	EXPECT_PLAN("\x1A\x80\x10\x3C\x0C\x18\x04\x81\x42\x00\x24");
	/* The write mode is remembered. */
	want.column[70] |= 0xA5 << 12;
	EXPECT_PLAN("\x10\x46\x0C\x18\x01\xA5");
}
