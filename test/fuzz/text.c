/* Any bytes as text, which must never become a command that text has no use for. */
#include "text/text.h"
#include "fuzz.h"
#include "proto/parser.h"

static void check(const struct vfd_record *record, void *context)
{
	const struct vfd_spec *spec = vfd_record_spec(record);

	(void)context;
	assert(record->command.op != VFD_OP_UNKNOWN && record->command.op != VFD_OP_MACRO_RUN);
	assert(record->command.op != VFD_OP_TAB);
	assert(!record->cut_short && !record->hex_forms && !spec->escaped);
	assert(!(spec->traits & (VFD_REPLIES | VFD_USES_PORT)));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct vfd_layout layout;
	static struct vfd_text text;
	struct vfd_stream stream;
	struct vfd_parser parser;
	size_t length;

	if (size < 2)
		return 0;

	const struct vfd_model *model = fuzz_model(data[0]);
	const struct vfd_style style = { .model = model,
					 .area = { 3, 1, 40, 15 },
					 .flags = data[1] & 0x7FU,
					 .font = (enum vfd_font)(data[0] / 8 % 2),
					 .spacing = 1,
					 .charset = VFD_UNSET };
	struct input *input = fuzz_input(data + 2, size - 2);

	text.size = 0;
	text.overflowed = false;
	for (const char *line; (line = input_line(input, &length)); vfd_text_put(&text, '\n'))
		vfd_text_add(&text, line, length);
	for (size_t i = 0; i < text.size; i++)
		assert(text.character[i] >= ' ' || text.character[i] == '\n' ||
		       text.character[i] == '\t');
	vfd_stream_init(&stream, model);
	vfd_layout_text(&layout, &style, &text);
	vfd_put_layout(&stream, &style, &layout);
	assert(stream.error.status == VFD_OK);
	vfd_put_lcd_text(&stream, &(struct vfd_lcd_text){ .charset = VFD_UNSET }, &text, NULL);
	vfd_parser_init(&parser, model, check, NULL);
	vfd_parser_feed(&parser, stream.data, stream.size);
	vfd_parser_finish(&parser, NULL);
	vfd_stream_release(&stream);
	return 0;
}
