/* Macros that were shrunk and spilled, against the same bytes sent as they are. */
#include "macro/macro.h"
#include "unit.h"

static struct vfd_macro_set set;
static struct vfd_sim plain, packed;

static int pick(int a, int b)
{
	return random_between(0, 1) ? a : b;
}

/* From few values, so that it often repeats what is so already. */
static void put_likely_idle(struct vfd_stream *stream)
{
	static const enum vfd_op bare[] = { VFD_OP_FONT_5X7,  VFD_OP_FONT_5X7, VFD_OP_FONT_MINI,
					    VFD_OP_HOME,      VFD_OP_RETURN,   VFD_OP_BACKSPACE,
					    VFD_OP_CLEAR_DOT, VFD_OP_SET_DOT,  VFD_OP_CLEAR_LINE,
					    VFD_OP_RESET };
	const struct vfd_command cursor = { VFD_OP_CURSOR, { pick(0, 20), pick(7, 9) } };
	const int kind = random_between(0, 9);

	if (kind < 3)
		vfd_stream_put(stream, bare[random_between(0, VFD_COUNT(bare) - 1)], 0);
	else if (kind < 5)
		vfd_stream_put_area(stream, (enum vfd_op)pick(VFD_OP_CLEAR, VFD_OP_FILL),
				    (struct vfd_rect){ 0, 0, pick(20, 50), pick(9, 15) }, NULL, 0);
	else if (kind == 5)
		vfd_stream_put(stream, VFD_OP_WRITE_MODE, pick(0, VFD_PEN_XOR));
	else if (kind == 6)
		vfd_stream_put_command(stream, &cursor, NULL, 0);
	else if (kind == 7 && vfd_model_has(stream->model, VFD_OP_FONT_SELECT))
		vfd_stream_put(stream, VFD_OP_FONT_SELECT, pick(0x01, random_between(0, 0x7F)));
	else
		vfd_stream_put_values(stream, &(uint8_t){ (uint8_t)pick(' ', 'A') }, 1);
}

static bool may_be_stored(const struct vfd_stream *stream)
{
	set.model = stream->model;
	set.slot[1].size = 0;
	set.called = 0;
	return stream->error.status == VFD_OK && stream->hex_mode &&
	       vfd_macro_read(&set, 1, stream->data, stream->size, NULL) && !set.called;
}

/* Too long for one macro, if only by the fonts at its end. */
static void make_body(struct vfd_stream *body)
{
	const size_t size = (size_t)pick(random_between(1, 40), random_between(200, 420));

	while (body->size < size) {
		struct vfd_stream part;

		vfd_stream_init(&part, body->model);
		if (random_between(0, 7))
			put_likely_idle(&part);
		else
			put_random_command(&part);
		/* How long a graphic-area is depends on a write mode that the part has not seen. */
		if (may_be_stored(&part) && part.data[0] != 0x1F)
			vfd_stream_put_wire(body, part.data, part.size);
		vfd_stream_release(&part);
	}
	for (int i = 0; i <= VFD_MACRO_MAX; i++)
		vfd_stream_put(body, VFD_OP_FONT_5X7, 0);
}

/* Other macros than 0 meet any glass and any modes. */
static void leave_as_others_might(struct vfd_sim *sim)
{
	const uint8_t modes[] = {
		(uint8_t)random_between(0x1C, 0x1E), 0x1A,
		(uint8_t)random_between(0, 3),       0x10,
		(uint8_t)random_between(0, 90),      (uint8_t)random_between(7, 16)
	};

	scribble(&sim->glass);
	vfd_sim_feed(sim, modes, sizeof(modes));
}

static void expect_same_module(int round)
{
	struct vfd_bitmap a, b;

	vfd_sim_view(&plain, &a);
	vfd_sim_view(&packed, &b);
	CHECK(!memcmp(&a, &b, sizeof(a)) && !memcmp(&plain.glass, &packed.glass, sizeof(a)),
	      "%s: round %d: the screen differs", plain.model->name, round);
	CHECK(plain.x == packed.x && plain.y == packed.y && plain.font == packed.font &&
		      plain.spacing == packed.spacing && plain.write_mode == packed.write_mode &&
		      plain.brightness == packed.brightness,
	      "%s: round %d: a mode differs", plain.model->name, round);
}

/* Returns whether the body could be made to fit. */
static bool try_body(const struct vfd_stream *body, int slot, int round)
{
	struct vfd_stream definitions;

	memset(&set, 0, sizeof(set));
	set.model = body->model;
	EXPECT(vfd_macro_read(&set, slot, body->data, body->size, NULL));
	if (!vfd_macro_fit(&set, true, NULL))
		return false;
	vfd_stream_init(&definitions, body->model);
	for (int i = 0; i < VFD_MACRO_SLOTS; i++)
		vfd_macro_put(&definitions, &set, i);
	vfd_sim_init(&plain, body->model);
	plain.reshape = reshape_at_random;
	if (slot)
		leave_as_others_might(&plain);
	packed = plain;
	vfd_sim_feed(&plain, body->data, body->size);
	vfd_sim_feed(&packed, definitions.data, definitions.size);
	if (slot)
		vfd_sim_push(&packed, (uint8_t)slot);
	else
		vfd_sim_restart(&packed);
	vfd_sim_push(&packed, 0x00); /* any byte ends a self-test, as the last font did */
	vfd_stream_release(&definitions);
	expect_same_module(round);
	return true;
}

TEST(a_shrunk_and_packed_macro_gives_the_same_screen_as_unpacked)
{
	const struct vfd_model *model;
	int fitted = 0, spilled = 0;

	EACH_MODEL (model) {
		for (int round = 0; round < 80 && vfd_model_has(model, VFD_OP_MACRO_RUN); round++) {
			struct vfd_stream body;

			vfd_stream_init(&body, model);
			make_body(&body);
			fitted += try_body(&body, round % 2, round);
			spilled += set.spilled != 0;
			vfd_stream_release(&body);
		}
	}
	CHECK(fitted > 700 && spilled > 50, "only %d fitted, and %d spilled", fitted, spilled);
}
