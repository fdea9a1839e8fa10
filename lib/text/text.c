/* A layout into commands: ROM characters, and the planner for all that lies between them. */
#include "text/text.h"

struct writer {
	struct vfd_stream *stream;
	const struct vfd_style *style;
	const struct vfd_layout *layout;
	struct vfd_bitmap want;
};

static struct vfd_rect cell_area(const struct vfd_layout *layout, const struct vfd_cell *cell)
{
	return vfd_rect_at(cell->x, cell->y, cell->width, layout->line_height);
}

static void put_bitmap(struct writer *writer, struct vfd_rect area)
{
	const struct vfd_style *style = writer->style;
	const struct vfd_change change = { .area = vfd_rect_clip(area, style->area),
					   .want = &writer->want,
					   .steady = style->flags & VFD_TEXT_BLANK,
					   .pen = style->pen };

	if (!vfd_rect_is_empty(change.area))
		vfd_plan(writer->stream, &change);
}

void vfd_put_rom_character(struct vfd_stream *stream, const struct vfd_rom_character *character)
{
	const size_t before = stream->size;

	vfd_stream_need(stream, vfd_op_of_font((enum vfd_font)character->font),
			character->extended ? VFD_FONT_EXTENDED : 0);
	if (vfd_model_has(stream->model, VFD_OP_SPACING_1))
		vfd_stream_need(stream,
				character->spacing == 1 ? VFD_OP_SPACING_1 : VFD_OP_SPACING_2, 0);
	if (vfd_model_has(stream->model, VFD_OP_MONOSPACE))
		vfd_stream_need(stream, VFD_OP_MONOSPACE, 0);
	if (stream->size != before)
		stream->modal.x = VFD_UNSET; /* no sheet says that a font change keeps the cursor */
	vfd_stream_need_cursor(stream, character->x, character->y);
	vfd_stream_put_command(stream, &(struct vfd_command){ VFD_OP_TEXT, { 0 } },
			       &character->code, 1);
	stream->modal.x = character->x + character->width + character->spacing;
	stream->modal.y = character->y;
}

static void put_character(struct writer *writer, const struct vfd_cell *cell)
{
	struct vfd_stream *stream = writer->stream;
	const struct vfd_style *style = writer->style;
	const struct vfd_rom_character character = {
		.x = cell->x,
		.y = (uint8_t)(cell->y + writer->layout->line_height),
		.font = (uint8_t)style->font,
		.extended = cell->extended,
		.code = (uint8_t)cell->code,
		.width = (uint8_t)(cell->width - style->spacing),
		.spacing = (uint8_t)style->spacing,
	};

	if (vfd_model_has(stream->model, VFD_OP_WRITE_MODE))
		vfd_stream_need(stream, VFD_OP_WRITE_MODE, (int)style->pen);
	vfd_put_rom_character(stream, &character);
}

/* Plans what the ROM leaves of a box of whole lines. */
static void put_around_rom(struct writer *writer, struct vfd_rect box)
{
	const struct vfd_layout *layout = writer->layout;
	struct vfd_rect rest = { box.x1, box.y1, box.x2, box.y1 - 1 }; /* of the line in hand */

	for (const struct vfd_cell *cell = layout->cell; cell < layout->cell + layout->cell_count;
	     cell++) {
		const struct vfd_rect taken = cell_area(layout, cell);

		if (cell->code == VFD_AS_BITMAP || taken.y1 < box.y1 || taken.y1 > box.y2)
			continue;
		if (taken.y1 > rest.y2) {
			put_bitmap(writer, rest);
			put_bitmap(writer,
				   (struct vfd_rect){ box.x1, rest.y2 + 1, box.x2, taken.y1 - 1 });
			rest = (struct vfd_rect){ box.x1, taken.y1, box.x2, taken.y2 };
		}
		put_bitmap(writer, (struct vfd_rect){ rest.x1, rest.y1, taken.x1 - 1, rest.y2 });
		rest.x1 = taken.x2 + 1;
	}
	put_bitmap(writer, rest);
	put_bitmap(writer, (struct vfd_rect){ box.x1, rest.y2 + 1, box.x2, box.y2 });
}

void vfd_put_layout(struct vfd_stream *stream, const struct vfd_style *style,
		    const struct vfd_layout *layout)
{
	struct writer writer = { .stream = stream, .style = style, .layout = layout };
	const bool inverted = style->flags & VFD_TEXT_INVERT;
	const bool blank = style->flags & VFD_TEXT_BLANK;
	bool uses_rom = false;

	for (const struct vfd_cell *cell = layout->cell; cell < layout->cell + layout->cell_count;
	     cell++) {
		if (cell->code == VFD_AS_BITMAP)
			continue;
		put_character(&writer, cell);
		uses_rom = true;
	}
	writer.want = layout->dots;
	if (inverted && !uses_rom)
		vfd_bitmap_paint(&writer.want, VFD_PAINT_INVERT, style->area);
	if (blank)
		put_around_rom(&writer, style->area);
	for (int i = 0; !blank && i < layout->line_count; i++) {
		put_around_rom(&writer, layout->line[i]);
		if (inverted && uses_rom && !vfd_rect_is_empty(layout->line[i]))
			vfd_stream_put_area(stream, VFD_OP_INVERT, layout->line[i], NULL, 0);
	}
}
