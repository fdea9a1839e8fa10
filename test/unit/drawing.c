/* Random drawing, as the tools do it and as any program might. */
#include "proto/control.h"
#include "text/text.h"
#include "unit.h"

void reshape_at_random(struct vfd_glyph *glyph, enum vfd_font font, bool extended, uint8_t code)
{
	unsigned short seed[3] = { code, (unsigned short)font, extended };

	for (int x = 0; x < glyph->width && code != ' '; x++)
		glyph->column[x] =
			(uint64_t)nrand48(seed) & vfd_rows(0, vfd_font_size(font).height - 1);
}

static void random_words(struct vfd_text *text)
{
	static const char *const words[] = { "12:", "0", "1", "W",  " ", "  ",
					     "é",   "Ж", "~", "\n", "`" };

	text->size = 0;
	for (int n = random_between(1, 9); n; n--) {
		const char *word = words[random_between(0, VFD_COUNT(words) - 1)];

		vfd_text_add(text, word, strlen(word));
	}
}

/* Few places, so that one frame often has characters where the last one did. */
static void draw_text(struct vfd_stream *stream, enum vfd_pen pen)
{
	static struct vfd_layout layout;
	static struct vfd_text text;
	struct vfd_style style = { .model = stream->model, .charset = VFD_UNSET, .pen = pen };

	do {
		style.area = vfd_model_screen(stream->model);
		style.area.x1 = 3 * random_between(0, 4);
		style.area.y1 = 4 * random_between(0, 3);
		style.font = random_between(0, 1)
				     ? VFD_FONT_5X7
				     : (enum vfd_font)random_between(0, VFD_FONT_20X28);
		style.flags = (random_between(0, 3) ? 0 : VFD_TEXT_INVERT) |
			      (pen || random_between(0, 5) ? 0 : VFD_TEXT_BLANK);
		style.spacing = 1 + !random_between(0, 5);
	} while (!vfd_style_check(&style, NULL));
	random_words(&text);
	vfd_layout_text(&layout, &style, &text);
	vfd_put_layout(stream, &style, &layout);
}

static void draw(struct vfd_stream *stream, enum vfd_pen pen)
{
	const int kind = random_between(0, 4);
	struct vfd_bitmap dots;

	vfd_stream_forget(stream);
	vfd_bitmap_init(&dots, stream->model->width, stream->model->height);
	scribble(&dots);
	if (kind == 0)
		vfd_plan(stream, &(struct vfd_change){ .area = random_area(stream->model),
						       .want = &dots,
						       .pen = pen });
	else if (kind == 1)
		EXPECT(vfd_draw_area(stream, (enum vfd_paint)random_between(0, 4),
				     random_area(stream->model), NULL));
	else
		draw_text(stream, pen);
}

void draw_without_pens(struct vfd_stream *stream)
{
	draw(stream, VFD_PEN_SET);
}

void draw_as_a_tool(struct vfd_stream *stream)
{
	static struct vfd_text text;
	const bool has_pens = vfd_model_has(stream->model, VFD_OP_WRITE_MODE);
	const int kind = random_between(0, 15);

	if (kind == 0) {
		vfd_put_brightness(stream, random_between(1, 100));
	} else if (kind == 1) {
		vfd_put_cursor_style(stream, (enum vfd_cursor)random_between(0, 1));
	} else if (kind == 2) {
		vfd_put_reset(stream);
	} else if (kind == 3 && has_pens) {
		EXPECT(vfd_stream_add_listing(
			stream,
			random_between(0, 2)
				? "macro-run 1"
				: "unlock\nmacro-erase\nmacro-define 1\nfont 5x7\ncursor 6 11\ntext \"M\"\ninvert 0 0 9 9\nend",
			NULL));
	} else if (kind <= 6 && !has_pens) {
		random_words(&text);
		EXPECT(vfd_put_lcd_text(
			stream,
			&(struct vfd_lcd_text){ .row = random_between(0, 1), .charset = VFD_UNSET },
			&text, NULL));
	} else {
		draw(stream,
		     has_pens && kind < 9 ? (enum vfd_pen)random_between(1, 3) : VFD_PEN_SET);
	}
}

static enum vfd_op random_op(const struct vfd_stream *stream)
{
	for (;;) {
		const enum vfd_op op = (enum vfd_op)random_between(
			VFD_OP_TEXT, random_between(0, 1) ? VFD_OP_FONT_20X28 : VFD_OP_COUNT - 1);

		/* A checksum counts what was left out before it; the length of a 1FH needs the
		 * mode. */
		if (vfd_model_has(stream->model, op) && op != VFD_OP_CHECKSUM &&
		    op != VFD_OP_LUMINANCE && op != VFD_OP_GRAPHIC_AREA && op != VFD_OP_HEX_OFF)
			return random_between(0, 3) ? op : VFD_OP_TEXT;
	}
}

void put_random_command(struct vfd_stream *stream)
{
	struct vfd_command command = { random_op(stream), { 0 } };
	const struct vfd_spec *spec = vfd_model_spec(stream->model, command.op);
	uint8_t payload[256];
	size_t size = spec->payload || command.op == VFD_OP_TEXT ? (size_t)random_between(1, 5) : 0;

	for (const struct vfd_field *field = spec->fields; field->name; field++)
		command.arg[field->arg] |= random_between(0, 0xFF) & field->mask;
	for (int i = 0; spec->layout[i] == 'x' || spec->layout[i] == 'y'; i++)
		command.arg[i] = (i < 2 ? 0 : command.arg[i - 2]) + random_between(0, 20);
	if (spec->layout[0] == 'c')
		command.arg[0] = random_between(spec->code & spec->code_mask,
						spec->last_code & spec->code_mask);
	if (spec->payload == VFD_PAYLOAD_AREA)
		size = vfd_packing_size(vfd_op_packing(command.op, 0), vfd_command_area(&command));
	if (spec->payload == VFD_PAYLOAD_PATTERN)
		size = VFD_PATTERN_SIZE;
	for (size_t i = 0; i < size; i++)
		payload[i] =
			(uint8_t)(command.op == VFD_OP_TEXT || command.op == VFD_OP_MACRO_DEFINE
					  ? random_between(' ', 'b')
					  : random_between(0, 0xFF));
	if (spec->payload == VFD_PAYLOAD_STRING) {
		memset(payload, 'A', size);
		payload[size++] = 0;
	}
	vfd_stream_put_command(stream, &command, payload, size);
	if (command.op == VFD_OP_BUS_WIDTH)
		vfd_stream_put(stream, VFD_OP_LUMINANCE, random_between(0, 3));
}
