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
