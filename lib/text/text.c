/* A layout into commands: ROM characters, and the planner for all that lies between them. */
#include "text/text.h"

/* Writing this many unchanged characters again costs less than moving the cursor past them. */
enum { BRIDGE = 2 };

struct writer {
	struct vfd_stream *stream;
	const struct vfd_style *style;
	const struct vfd_layout *layout, *shown;
	struct vfd_bitmap want, have;
	struct vfd_bitmap unsure; /* where the ROM wrote, whose glyphs we know only roughly */
};

static struct vfd_rect cell_area(const struct vfd_layout *layout, const struct vfd_cell *cell)
{
	return vfd_rect_at(cell->x, cell->y, cell->width, layout->line_height);
}

static void put_bitmap(struct writer *writer, struct vfd_rect area)
{
	const struct vfd_style *style = writer->style;
	struct vfd_change change = { .area = vfd_rect_clip(area, style->area),
				     .want = &writer->want,
				     .steady = style->flags & VFD_TEXT_BLANK,
				     .pen = style->pen };
	struct vfd_rect touched = { VFD_MAX_WIDTH, VFD_MAX_HEIGHT, -1, -1 };
	bool sure = true;

	if (vfd_rect_is_empty(change.area))
		return;
	for (int x = change.area.x1; writer->shown && x <= change.area.x2; x++) {
		const uint64_t rows = vfd_rows(change.area.y1, change.area.y2);
		const uint64_t unsure = writer->unsure.column[x] & rows;
		const uint64_t dots =
			unsure | ((writer->want.column[x] ^ writer->have.column[x]) & rows);

		sure &= !unsure;
		if (dots)
			touched = vfd_rect_join(touched, (struct vfd_rect){ x, vfd_top_row(dots), x,
									    vfd_bottom_row(dots) });
	}
	if (writer->shown && sure)
		change.have = &writer->have;
	else if (writer->shown)
		change.area = touched;
	vfd_plan(writer->stream, &change);
}

static bool is_shown(const struct writer *writer, const struct vfd_cell *cell)
{
	for (int i = 0; writer->shown && i < writer->shown->cell_count; i++) {
		const struct vfd_cell *old = &writer->shown->cell[i];

		if (old->x == cell->x && old->y == cell->y)
			return old->code == cell->code &&
			       (old->extended == cell->extended || cell->code < 0x80);
	}
	return false;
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

static bool is_due(const struct writer *writer, const struct vfd_cell *cell)
{
	const struct vfd_cell *end = writer->layout->cell + writer->layout->cell_count;
	const struct vfd_modal *modal = &writer->stream->modal;
	const bool in_run = modal->x == cell->x &&
			    modal->y == cell->y + writer->layout->line_height &&
			    cell > writer->layout->cell;

	for (const struct vfd_cell *ahead = cell; ahead <= cell + (in_run ? BRIDGE : 0); ahead++) {
		if (ahead == end || ahead->y != cell->y || ahead->code == VFD_AS_BITMAP)
			return false;
		if (!is_shown(writer, ahead))
			return true;
	}
	return false;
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

static void recall(struct writer *writer, bool inverted)
{
	const struct vfd_layout *shown = writer->shown;

	writer->have = shown->dots;
	if (inverted)
		vfd_bitmap_paint(&writer->have, VFD_PAINT_INVERT, writer->style->area);
	vfd_bitmap_init(&writer->unsure, shown->dots.width, shown->dots.height);
	for (const struct vfd_cell *cell = shown->cell; cell < shown->cell + shown->cell_count;
	     cell++)
		if (cell->code != VFD_AS_BITMAP && cell->code != ' ')
			vfd_bitmap_paint(&writer->unsure, VFD_PAINT_FILL, cell_area(shown, cell));
}

void vfd_put_layout(struct vfd_stream *stream, const struct vfd_style *style,
		    const struct vfd_layout *layout, const struct vfd_layout *shown)
{
	struct writer writer = {
		.stream = stream, .style = style, .layout = layout, .shown = shown
	};
	const bool inverted = style->flags & VFD_TEXT_INVERT;
	const bool blank = style->flags & VFD_TEXT_BLANK;
	bool uses_rom = false;

	for (const struct vfd_cell *cell = layout->cell; cell < layout->cell + layout->cell_count;
	     cell++) {
		uses_rom |= cell->code != VFD_AS_BITMAP;
		if (is_due(&writer, cell))
			put_character(&writer, cell);
	}
	writer.want = layout->dots;
	if (inverted && !uses_rom)
		vfd_bitmap_paint(&writer.want, VFD_PAINT_INVERT, style->area);
	if (shown)
		recall(&writer, inverted);
	if (blank)
		put_around_rom(&writer, style->area);
	for (int i = 0; !blank && i < layout->line_count; i++) {
		put_around_rom(&writer, layout->line[i]);
		if (inverted && uses_rom && !vfd_rect_is_empty(layout->line[i]))
			vfd_stream_put_area(stream, VFD_OP_INVERT, layout->line[i], NULL, 0);
	}
}
