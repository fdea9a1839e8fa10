#include "frames.h"

#include "proto/control.h"
#include "text/text.h"

void put_test_macro(struct vfd_stream *stream)
{
	EXPECT(vfd_stream_add_listing(stream,
				      "unlock\nmacro-erase\nmacro-define 1\nwrite-mode\nfont 5x7\n"
				      "cursor 9 11\ntext \"M\"\nfill 20 2 30 6\nend\nlock",
				      NULL));
}

/* Few places, so that writers often cover each other. */
static struct vfd_rect some_area(void)
{
	const int x = 9 * random_between(0, 5);
	const int y = 4 * random_between(0, 2);

	return vfd_rect_at(x, y, 6 * random_between(1, 5), 8);
}

static const char *some_words(bool for_lcd)
{
	static const char *const words[] = { "12:0", "12:1", "Old", "A `", "1€", "é" };

	return words[random_between(0, for_lcd ? 3 : 5)];
}

static void put_picture(struct vfd_stream *stream)
{
	const struct vfd_rect area = some_area();
	struct vfd_bitmap dots;

	vfd_bitmap_init(&dots, 5, vfd_rect_height(area));
	for (int x = 0; x < dots.width; x++)
		dots.column[x] = (uint64_t)random_between(0, 255);
	EXPECT(vfd_draw_bitmap(stream, area.x1, area.y1, &dots, NULL, NULL));
}

static void put_text(struct vfd_stream *stream)
{
	const unsigned flags[] = { 0, VFD_TEXT_BLANK, VFD_TEXT_INVERT };
	const struct vfd_rect area = some_area();
	const unsigned chosen = flags[random_between(0, 2)];

	EXPECT(vfd_draw_text(stream, area, VFD_FONT_5X7, chosen, some_words(false), NULL));
}

static void put_xor_text_over_text(struct vfd_stream *stream)
{
	const struct vfd_rect area = some_area();
	char listing[160];

	snprintf(listing, sizeof(listing),
		 "write-mode\nfont 5x7\ncursor %d %d\ntext \"AB\"\n"
		 "write-mode pen=xor\ncursor %d %d\ntext \"x\"\nwrite-mode",
		 area.x1, area.y2, area.x1 + 3, area.y2);
	EXPECT(vfd_stream_add_listing(stream, listing, NULL));
}

static void put_lcd_text(struct vfd_stream *stream, int row, int column, const char *words)
{
	static struct vfd_text text;
	struct vfd_lcd_text place = { .row = row, .column = column, .charset = VFD_UNSET };

	text.size = 0;
	vfd_text_add(&text, words, strlen(words));
	EXPECT(vfd_put_lcd_text(stream, &place, &text, NULL));
}

void put_user_glyph(struct vfd_stream *stream)
{
	put_lcd_text(stream, 0, 3, "€");
}

static enum drawing_kind put_drawing(struct vfd_stream *stream, bool may_define_glyph)
{
	static const enum vfd_paint paints[] = { VFD_PAINT_FILL, VFD_PAINT_CLEAR };
	const int choice = random_between(0, 9);

	vfd_stream_forget(stream);
	if (choice < 2)
		EXPECT(vfd_draw_area(stream, paints[choice], some_area(), NULL));
	if (choice == 2)
		put_picture(stream);
	if (choice <= 2)
		return DOTS;
	if (choice <= 6) {
		put_text(stream);
		return CHARACTERS;
	}
	if (vfd_model_has_lcd(stream->model) && choice == 9 && may_define_glyph) {
		put_user_glyph(stream);
		return USER_GLYPH;
	}
	if (vfd_model_has_lcd(stream->model)) {
		const int row = random_between(0, 1);
		const int column = random_between(0, 4);

		put_lcd_text(stream, row, column, some_words(true));
		return OPAQUE_CHARACTERS;
	}
	if (choice <= 8) {
		put_xor_text_over_text(stream);
		return OPAQUE_CHARACTERS;
	}
	EXPECT(vfd_stream_add_listing(stream, "macro-run 1", NULL));
	return MACRO;
}

struct frame random_frame(const struct vfd_model *model, bool may_define_glyph)
{
	struct frame frame = { .count = 0 };

	vfd_stream_init(&frame.stream, model);
	if (!random_between(0, 4)) {
		vfd_put_clear(&frame.stream);
		frame.drawing[frame.count++] = (struct drawing){ CLEAR, 0, frame.stream.size };
	}
	for (int n = random_between(1, 2); n; n--) {
		struct drawing *drawing = &frame.drawing[frame.count++];

		drawing->start = frame.stream.size;
		drawing->kind = put_drawing(&frame.stream, may_define_glyph);
		drawing->end = frame.stream.size;
	}
	EXPECT(vfd_stream_commit(&frame.stream, NULL));
	return frame;
}
