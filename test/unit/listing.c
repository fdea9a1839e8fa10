#include "listing/listing.h"
#include "unit.h"

enum { LONGEST = 1500 };

static char text[2][VFD_LISTING_MAX + 200 * LONGEST];

static void list(const struct vfd_record *record, void *context)
{
	char **end = context;

	*end = vfd_listing_write(record, (struct vfd_listing_style){ 0 }, *end);
}

static void decode(const struct vfd_model *model, const uint8_t *bytes, size_t size, bool in_pieces,
		   char *end)
{
	struct vfd_parser parser;

	vfd_parser_init(&parser, model, list, &end);
	for (size_t done = 0, piece; done < size; done += piece) {
		piece = in_pieces ? (size_t)random_between(1, 3) : size;
		piece = VFD_MIN(piece, size - done);
		vfd_parser_feed(&parser, bytes + done, piece);
	}
	vfd_parser_finish(&parser, NULL);
	*end = '\0';
}

TEST(a_listing_gives_back_any_bytes_however_they_were_fed)
{
	const struct vfd_model *model;
	struct vfd_stream stream;
	struct vfd_error error;
	uint8_t bytes[LONGEST];

	EACH_MODEL (model) {
		vfd_stream_init(&stream, model);
		for (int round = 0; round < 600; round++) {
			const size_t size = (size_t)random_between(1, round % 4 ? 40 : LONGEST);

			random_stream(bytes, size);
			decode(model, bytes, size, false, text[0]);
			decode(model, bytes, size, true, text[1]);
			CHECK(strcmp(text[0], text[1]) == 0, "pieces matter:\n%s\n%s", text[0],
			      text[1]);
			vfd_stream_reset(&stream);
			CHECK(vfd_stream_add_listing(&stream, text[0], &error), "%s\n%s",
			      error.message, text[0]);
			CHECK(stream.size == size && !memcmp(stream.data, bytes, size), "%s:\n%s",
			      model->name, text[0]);
		}
		vfd_stream_release(&stream);
	}
}

TEST(the_fullest_macro_fits_the_listing_buffer)
{
	struct vfd_parser parser;
	uint8_t bytes[3 + 255] = { 0x1B, 0x01, 0xFF };

	for (int code = 0; code < 0x20; code++) {
		char *end = text[0];

		memset(bytes + 3, code, 255);
		vfd_parser_init(&parser, vfd_model_at(0), list, &end);
		vfd_parser_feed(&parser, bytes, sizeof(bytes));
		CHECK(end > text[0] && end - text[0] < VFD_LISTING_MAX / 2, "code %d takes %td",
		      code, end - text[0]);
	}
}

static int64_t busy_of(const char *model, const char *bytes, size_t size)
{
	struct vfd_scanner scanner;
	uint32_t last = 0;

	vfd_scanner_init(&scanner, vfd_model_find(model, NULL));
	for (size_t i = 0; i < size; i++)
		last = vfd_scanner_push(&scanner, (uint8_t)bytes[i]).busy_us;
	return last;
}

#define LAST_BUSY(model, bytes) busy_of(model, bytes, sizeof(bytes) - 1)

TEST(k610_busy_times_are_the_sheets_plus_the_scan_period)
{
	EXPECT(LAST_BUSY("180x32", "\x08") == 150);
	EXPECT(LAST_BUSY("180x32", "A") == 500);
	EXPECT(LAST_BUSY("180x32", "`") == 150);
	EXPECT(LAST_BUSY("180x32", "`41") == 500);
	EXPECT(LAST_BUSY("180x32", "\x18\x02\x55") == 350);
	EXPECT(LAST_BUSY("180x32", "\x11\0\0\0") == 150);
	EXPECT(LAST_BUSY("180x32", "\x11\0\0\0\0") == 1150);
	EXPECT(LAST_BUSY("180x32", "\x0E") == 2600);
	EXPECT(LAST_BUSY("180x32", "\x19") == 600);
	EXPECT(LAST_BUSY("180x32", "\x1B\x4D") == 80100);
	EXPECT(LAST_BUSY("180x32", "\x1B\x4C") == 10100);
	EXPECT(LAST_BUSY("180x32", "\x1B\x49\x02") == 10100);
	EXPECT(LAST_BUSY("180x32", "\x1B\x44\x80") == 20100);
	EXPECT(LAST_BUSY("180x32", "\x1B\x01\x02Z") == 10100);
	EXPECT(LAST_BUSY("180x32", "\x01") == 130100);
	EXPECT(LAST_BUSY("180x32", "\x1B\x01\x02ZZ\x01") == 1100);
	EXPECT(LAST_BUSY("180x32", "\x1A\x10Z") == 550);
}

TEST(the_7806_busy_times_follow_its_mode)
{
	EXPECT(LAST_BUSY("128x32d", "A") == 40);
	EXPECT(LAST_BUSY("128x32d", "\x0F\xF0\0\7Z") == 250);
	EXPECT(LAST_BUSY("128x32d", "\x0F\xF1\0\0\0\0F") == 540);
	EXPECT(LAST_BUSY("128x32d", "\x0F\xF1\0\0\0\0v\x0F") == 250);
	EXPECT(LAST_BUSY("128x32d", "\x0F\x01") == 150);
	EXPECT(LAST_BUSY("140x32", "\x0F\x01") == 300);
	EXPECT(LAST_BUSY("128x32d", "\x0F\x02") == 500);
	EXPECT(LAST_BUSY("128x32d", "\x0F\x0C") == 50);
	EXPECT(LAST_BUSY("128x32d", "\x0F\x18") == 150);
	EXPECT(LAST_BUSY("128x32d", "\x0F\x07Z") == 190);
	EXPECT(LAST_BUSY("280x16", "\x0F\x07Z") == 340);
	EXPECT(LAST_BUSY("128x32d", "\x0F\x0DZ") == 60);
}
