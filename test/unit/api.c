/* The public header, as a program would use it. */
#include "unit.h"

static void note(const struct vfd_record *record, void *context)
{
	size_t size;

	vfd_record_data(record, &size);
	vfd_append(context, 200, "%s@%d x=%d %zu;", vfd_record_name(record),
		   (int)vfd_record_offset(record), vfd_record_param(record, "x"), size);
}

TEST(a_parser_names_what_it_is_fed_and_what_is_missing)
{
	char seen[200] = "";
	struct vfd_error error;
	struct vfd_parser *parser =
		vfd_parser_new(vfd_model_find("180X32", NULL), note, seen, NULL);

	vfd_parser_feed(parser, (const uint8_t *)"\x10\x30", 2);
	vfd_parser_feed(parser, (const uint8_t *)"\x0FHi\x18\x03\x01", 6);
	EXPECT(!vfd_parser_finish(parser, &error) && error.status == VFD_BAD_INPUT);
	EXPECT(strstr(error.message, "2 bytes short"));
	CHECK(strcmp(seen, "cursor@0 x=48 0;text@3 x=-1 2;graphic@5 x=-1 1;") == 0, "%s", seen);
	vfd_parser_free(parser);
}

TEST(a_call_that_fails_adds_nothing)
{
	struct vfd_stream *stream = vfd_stream_new(vfd_model_find("140x32", NULL), NULL);
	struct vfd_bitmap *bitmap = vfd_bitmap_new(10, 10, NULL),
			  *other = vfd_bitmap_new(9, 10, NULL);
	const struct vfd_rect area = { 0, 0, 139, 31 };
	struct vfd_error error;

	EXPECT(vfd_draw_area(stream, VFD_PAINT_FILL, area, &error));
	EXPECT(!vfd_draw_area(stream, VFD_PAINT_FILL, (struct vfd_rect){ 0, 0, 140, 31 }, &error));
	EXPECT(error.status == VFD_BAD_USAGE && strstr(error.message, "columns 0-139"));
	EXPECT(!vfd_draw_text(stream, area, VFD_FONT_20X28, 0, "x", &error) &&
	       strstr(error.message, "20x28"));
	EXPECT(!vfd_draw_bitmap(stream, 131, 0, bitmap, NULL, &error));
	EXPECT(!vfd_draw_bitmap(stream, INT32_MAX, 0, bitmap, NULL, NULL));
	EXPECT(!vfd_draw_bitmap(stream, 0, 0, bitmap, other, &error) &&
	       strstr(error.message, "9x10"));
	EXPECT(!vfd_stream_add_listing(stream, "lcd-clear\nport-read", &error) &&
	       strstr(error.message, "2:1: "));
	EXPECT(!vfd_bitmap_new(0, 1, &error) && !vfd_bitmap_new(1, 65, &error));
	EXPECT(vfd_stream_size(stream) == 7 && !memcmp(vfd_stream_data(stream),
						       "\x0F\xF1\0\0\x8B\x1F"
						       "F",
						       7));
	vfd_bitmap_free(bitmap);
	vfd_bitmap_free(other);
	vfd_stream_free(stream);
	vfd_stream_free(NULL);
	vfd_link_close(NULL);
}

static bool holds(const struct vfd_stream *stream, const char *bytes, size_t size)
{
	return vfd_stream_size(stream) == size && !memcmp(vfd_stream_data(stream), bytes, size);
}

static int count_lit(const struct vfd_sim *sim)
{
	struct vfd_bitmap *screen = vfd_sim_screen(sim, NULL);
	int count = 0;

	for (int dot = 0; dot < VFD_MAX_WIDTH * VFD_MAX_HEIGHT; dot++)
		count += vfd_bitmap_get(screen, dot % VFD_MAX_WIDTH, dot / VFD_MAX_WIDTH);
	vfd_bitmap_free(screen);
	return count;
}

static int lit_after(struct vfd_sim *sim, struct vfd_stream *stream)
{
	vfd_sim_feed(sim, vfd_stream_data(stream), vfd_stream_size(stream));
	vfd_stream_reset(stream);
	return count_lit(sim);
}

TEST(clear_brightness_and_power_do_the_same_on_every_model)
{
	const struct vfd_model *model;

	EACH_MODEL (model) {
		struct vfd_stream *stream = vfd_stream_new(model, NULL);
		struct vfd_sim *sim = vfd_sim_new(model, NULL);

		EXPECT(vfd_draw_line(stream, 9, 3, 0, 3, NULL) && lit_after(sim, stream) == 10);
		EXPECT(vfd_stream_add_brightness(stream, 0, NULL) && lit_after(sim, stream) == 0);
		EXPECT(vfd_stream_add_brightness(stream, 1, NULL) && lit_after(sim, stream) == 10);
		EXPECT(vfd_stream_add_power(stream, false, NULL) && lit_after(sim, stream) == 0);
		EXPECT(vfd_stream_add_power(stream, true, NULL) && lit_after(sim, stream) == 10);
		EXPECT(vfd_stream_add_clear(stream, NULL) && lit_after(sim, stream) == 0);
		EXPECT(!vfd_stream_add_brightness(stream, 101, NULL) && !vfd_stream_size(stream));
		vfd_sim_free(sim);
		vfd_stream_free(stream);
	}

	struct vfd_stream *stream = vfd_stream_new(vfd_model_find("180x32", NULL), NULL);

	EXPECT(vfd_stream_add_brightness(stream, 100, NULL) && holds(stream, "\x1B\xFF", 2));
	vfd_stream_free(stream);
	vfd_sim_free(NULL);
}

TEST(a_model_says_what_it_has)
{
	const struct vfd_model *k610 = vfd_model_find("180x32", NULL);
	const struct vfd_model *lcd = vfd_model_find("128x32d", NULL);

	EXPECT(vfd_model_can(k610, VFD_CAN_STORE_MACROS) &&
	       !vfd_model_can(lcd, VFD_CAN_STORE_MACROS));
	EXPECT(vfd_model_can(lcd, VFD_CAN_READ_KEYS) &&
	       !vfd_model_can(vfd_model_find("140x32", NULL), VFD_CAN_READ_KEYS));
	EXPECT(vfd_model_can(k610, VFD_CAN_SCAN_KEYS) && !vfd_model_can(lcd, VFD_CAN_SCAN_KEYS));
	EXPECT(vfd_model_can(k610, VFD_CAN_USE_PENS) && !vfd_model_can(lcd, VFD_CAN_USE_PENS));
	EXPECT(!vfd_model_can(k610, VFD_CAN_ACT_AS_LCD) && vfd_model_can(lcd, VFD_CAN_ACT_AS_LCD));
	EXPECT(!vfd_model_can(k610, VFD_CAN_BRIDGE) && vfd_model_can(lcd, VFD_CAN_BRIDGE));
	EXPECT(!vfd_model_has_font(k610, VFD_FONT_20X28) &&
	       vfd_model_has_font(lcd, VFD_FONT_20X28));
	EXPECT(!vfd_model_can(k610, (enum vfd_capability)99) &&
	       !vfd_model_has_font(k610, (enum vfd_font)99));
}

static struct vfd_text_size measure(int width, unsigned flags, const char *text)
{
	struct vfd_text_size size;

	EXPECT(vfd_measure_text(vfd_model_find("180x32", NULL), vfd_rect_at(0, 0, width, 16),
				VFD_FONT_5X7, flags, text, &size, NULL));
	return size;
}

TEST(measuring_gives_the_least_room_that_text_needs)
{
	struct vfd_text_size size = measure(20, 0, "Hello  \nyou");

	EXPECT(size.width == 29 && size.height == 15 && size.lines == 2 && size.cut &&
	       !size.missing);
	EXPECT(measure(28, 0, "Hello").cut && !measure(29, 0, "Hello").cut);
	size = measure(30, VFD_TEXT_WRAP, "one two three");
	EXPECT(size.width == 29 && size.height == 23 && size.lines == 3 && size.cut);
	EXPECT(measure(100, 0, "a漢").missing == 0x6F22);
	size = measure(100, 0, "");
	EXPECT(!size.width && !size.height && !size.lines && !size.cut);
}

TEST(a_bitmap_is_made_from_bytes_in_any_packing)
{
	/* Where the dot of the second byte's top bit lies, in 16x16 dots. */
	static const struct {
		unsigned flags;
		int x, y;
	} cases[] = {
		{ 0, 8, 0 },
		{ VFD_BYTES_BY_COLUMNS, 0, 1 },
		{ VFD_BYTES_VERTICAL, 1, 0 },
		{ VFD_BYTES_VERTICAL | VFD_BYTES_BY_COLUMNS, 0, 8 },
		{ VFD_BYTES_LSB_FIRST, 15, 0 },
		{ VFD_BYTES_VERTICAL | VFD_BYTES_LSB_FIRST, 1, 7 },
	};
	const uint8_t bytes[32] = { 0, 0x80 };
	struct vfd_error error;

	for (size_t i = 0; i < VFD_COUNT(cases); i++) {
		struct vfd_bitmap *bitmap =
			vfd_bitmap_from_bytes(16, 16, cases[i].flags, bytes, sizeof(bytes), NULL);
		const struct vfd_rect lit = vfd_bitmap_bounds(bitmap);

		CHECK(lit.x1 == cases[i].x && lit.x2 == lit.x1 && lit.y1 == cases[i].y &&
			      lit.y2 == lit.y1,
		      "flags %u", cases[i].flags);
		vfd_bitmap_free(bitmap);
	}
	EXPECT(!vfd_bitmap_from_bytes(9, 2, 0, bytes, 3, &error) &&
	       strstr(error.message, "take 4 bytes, not 3"));
	EXPECT(!vfd_bitmap_from_bytes(8, 1, 8, bytes, 1, NULL));
}

TEST(shapes_touch_nothing_else_and_no_dot_twice)
{
	static struct vfd_sim sim;
	const struct vfd_model *model;

	EACH_MODEL (model) {
		struct vfd_stream *stream = vfd_stream_new(model, NULL);

		for (int round = 0; round < 30; round++) {
			const struct vfd_rect area = random_area(model);
			double values[40];

			for (size_t i = 0; i < VFD_COUNT(values); i++)
				values[i] = random_between(-10, 110);
			vfd_sim_init(&sim, model);
			scribble(&sim.glass);
			vfd_stream_reset(stream);
			EXPECT(round % 4 == 0   ? vfd_draw_bar(stream, area, values[0], NULL)
			       : round % 4 == 1 ? vfd_draw_vbar(stream, area, values[0], NULL)
			       : round % 4 == 2 ? vfd_draw_line(stream, area.x2, area.y1, area.x1,
								area.y2, NULL)
						: vfd_draw_graph(stream, area, values,
								 VFD_COUNT(values), 100, NULL));
			run_watched(&sim, stream, area, true);
			expect_clean(stream);
		}
		vfd_stream_free(stream);
	}
}
