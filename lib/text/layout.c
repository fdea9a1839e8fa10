/* Chooses the lines that an area shows, and places each character. */
#include "text/table.h"

struct placer {
	struct vfd_layout *layout;
	const struct vfd_style *style;
	struct vfd_measured measured;
	struct vfd_table table;
	int pitch;     /* of the lines */
	bool extended; /* the ROM's set that was last used */
};

/* Whether the module itself can write in this style. */
static bool suits_rom(const struct vfd_style *style)
{
	/* Text that is written and then inverted would blink. */
	if (style->flags & VFD_TEXT_INVERT && (style->flags & VFD_TEXT_BLANK || style->pen))
		return false;
	/* Our narrow glyphs may not be as wide as the ROM's, so its P spacing could not be laid
	 * out. */
	return !style->proportional &&
	       (style->spacing == 1 || vfd_model_has(style->model, VFD_OP_SPACING_2));
}

static int code_in(const struct vfd_style *style, char32_t character, bool extended)
{
	const enum vfd_charset charset = vfd_charset_of(style->model, style->font, extended);

	if (style->charset != VFD_UNSET && extended != (style->charset != VFD_CHARSET_KATAKANA))
		return VFD_AS_BITMAP;
	return vfd_charset_code(charset, vfd_drawn_as(character));
}

/* The set of the first character that only one of them has. */
static bool starts_extended(const struct vfd_style *style, const struct vfd_text *text)
{
	for (size_t i = 0; i < VFD_MIN(text->size, VFD_LAYOUT_CELLS); i++) {
		const bool in_extended = code_in(style, text->character[i], true) >= 0;

		if (in_extended != (code_in(style, text->character[i], false) >= 0))
			return in_extended;
	}
	return false;
}

static void choose_code(const struct vfd_style *style, char32_t character, struct vfd_cell *cell,
			bool *extended)
{
	const struct vfd_model *model = style->model;

	/* The spacing that the ROM adds must stay in the area. How wide its mini space is, is
	 * doubtful. */
	if (!suits_rom(style) || (style->font == VFD_FONT_MINI && vfd_drawn_as(character) == ' ') ||
	    (cell->x + cell->width - 1 > style->area.x2 && style->area.x2 < model->width - 1))
		return;
	if (code_in(style, character, *extended) < 0 && code_in(style, character, !*extended) >= 0)
		*extended = !*extended;
	cell->code = (int16_t)code_in(style, character, *extended);
	cell->extended = *extended;
}

static void add_cells(struct placer *placer, struct vfd_span span, int x, int y)
{
	struct vfd_layout *layout = placer->layout;
	const struct vfd_measured *measured = &placer->measured;

	for (size_t i = span.start; i < span.end && layout->cell_count < VFD_LAYOUT_CELLS; i++) {
		struct vfd_cell *cell = &layout->cell[layout->cell_count++];

		*cell = (struct vfd_cell){ (int16_t)x, (int16_t)y, measured->extent[i].advance,
					   VFD_AS_BITMAP, false };
		choose_code(placer->style, measured->text.character[i], cell, &placer->extended);
		x += cell->width;
	}
}

static int left_edge(const struct vfd_column *column, int width)
{
	const int spare = VFD_MAX(column->width - width, 0);

	if (column->align == VFD_ALIGN_RIGHT)
		return column->x + spare;
	if (column->align == VFD_ALIGN_CENTER)
		return column->x + spare / 2;
	return column->x;
}

/* Returns the box that it covers. */
static struct vfd_rect place_span(struct placer *placer, struct vfd_span span,
				  const struct vfd_column *column, int y)
{
	struct vfd_layout *layout = placer->layout;
	const struct vfd_line line = { &placer->measured.text, span.start, span.end };
	struct vfd_rect box =
		vfd_rect_at(left_edge(column, span.width), y, span.width, layout->line_height);
	uint64_t dots[VFD_MAX_WIDTH] = { 0 };
	struct vfd_strip strip = { .column = dots,
				   .width = layout->dots.width,
				   .origin = box.x1,
				   .lacking = layout->size.missing };

	vfd_style_draw(placer->style, line, placer->measured.extent, &strip);
	for (int x = VFD_MAX(strip.left, 0); x < VFD_MIN(strip.right, strip.width); x++)
		vfd_bitmap_draw(&layout->dots, x, dots[x] << y, vfd_rows(box.y1, box.y2),
				VFD_PEN_OR);
	if (!placer->style->face)
		add_cells(placer, span, box.x1, y);
	layout->size.missing = strip.lacking;
	layout->size.cut |= span.cut;
	box.x1 = strip.left;
	box.x2 = VFD_MAX(box.x2, strip.right - 1);
	return vfd_rect_clip(box, placer->style->area);
}

static struct vfd_column whole_width(const struct vfd_style *style)
{
	struct vfd_column column = { .x = style->area.x1, .width = vfd_rect_width(style->area) };

	if (style->flags & VFD_TEXT_RIGHT)
		column.align = VFD_ALIGN_RIGHT;
	else if (style->flags & VFD_TEXT_CENTER)
		column.align = VFD_ALIGN_CENTER;
	return column;
}

static bool is_blank(const struct placer *placer, struct vfd_span line)
{
	return !line.cut && vfd_span_trim(&placer->measured, line).end == line.start;
}

static void place_row(struct placer *placer, struct vfd_span row, int y)
{
	const struct vfd_column heading = whole_width(placer->style);
	const struct vfd_column *columns = placer->table.column;
	int count = placer->table.count;
	size_t next = row.start;

	if (vfd_row_is_heading(&placer->measured, placer->style, row)) {
		columns = &heading;
		count = 1;
	}
	for (int i = 0; i < count && next < row.end; i++)
		place_span(placer, vfd_next_cell(&placer->measured, &columns[i], &next),
			   &columns[i], y);
	row.start = VFD_MIN(next, row.end);
	placer->layout->size.cut |= !is_blank(placer, row);
}

/* Returns the box that it covers, which in a table is as wide as the area. */
static struct vfd_rect place_line(struct placer *placer, struct vfd_span line, int y)
{
	const struct vfd_column column = whole_width(placer->style);

	if (!placer->style->column_count)
		return place_span(placer, line, &column, y);
	place_row(placer, line, y);
	return vfd_rect_at(column.x, y, column.width, placer->layout->line_height);
}

/* Where the line starts that is that many after the one at start. */
static size_t skip_lines(const struct placer *placer, size_t start, int count)
{
	for (int i = 0; i < count; i++)
		vfd_next_line(&placer->measured, placer->style, &start);
	return start;
}

/* Makes the layout that many lines, from the one at start on. */
static void place_lines(struct placer *placer, size_t start, int count)
{
	struct vfd_layout *layout = placer->layout;
	const struct vfd_style *style = placer->style;
	const int top = vfd_style_top(style, (count - 1) * placer->pitch + layout->line_height);

	vfd_bitmap_init(&layout->dots, style->model->width, style->model->height);
	layout->line_count = count;
	layout->cell_count = 0;
	for (int i = 0; i < count; i++) {
		const struct vfd_span line = vfd_next_line(&placer->measured, style, &start);

		layout->line[i] = place_line(placer, line, top + i * placer->pitch);
		layout->breaks_word |= start == line.end;
	}
}

/* Finds the size of the whole text. Returns its lines up to the last that is not blank. */
static int count_lines(struct placer *placer)
{
	struct vfd_text_size *size = &placer->layout->size;
	int filled = 0;

	for (size_t next = 0; next < placer->measured.text.size;) {
		const struct vfd_span line = vfd_next_line(&placer->measured, placer->style, &next);

		size->width = VFD_MAX(size->width, line.needed);
		size->height = size->lines * placer->pitch + placer->layout->line_height;
		size->lines++;
		if (!is_blank(placer, line))
			filled = size->lines;
	}
	return filled;
}

static void place_part(struct placer *placer, int first, int count)
{
	const size_t start = skip_lines(placer, 0, first);

	if (placer->style->column_count)
		vfd_table_fit(&placer->table, &placer->measured, placer->style, start,
			      skip_lines(placer, start, count));
	place_lines(placer, start, count);
}

/* Every page is placed, so that the same faults are found whichever is shown. */
static void place_page(struct placer *placer, int lines, int room)
{
	const int pages = (lines + room - 1) / room;
	const int first = (int)(placer->style->page % pages) * room;
	size_t start = 0;

	if (placer->style->column_count)
		vfd_table_fit(&placer->table, &placer->measured, placer->style, 0, VFD_TEXT_MAX);
	for (int left = lines; left > 0; left -= room) {
		place_lines(placer, start, VFD_MIN(left, room));
		start = skip_lines(placer, start, VFD_MIN(left, room));
	}
	place_lines(placer, skip_lines(placer, 0, first), VFD_MIN(lines - first, room));
}

/* The lines into which the text's last one is wrapped. */
static int count_newest_lines(const struct placer *placer)
{
	const struct vfd_text *text = &placer->measured.text;
	int count = 0;

	for (size_t next = 0; next < text->size; count++) {
		if (next && text->character[next - 1] == '\n')
			count = 0;
		vfd_next_line(&placer->measured, placer->style, &next);
	}
	return count;
}

void vfd_layout_text(struct vfd_layout *layout, const struct vfd_style *style,
		     const struct vfd_text *text)
{
	struct placer placer; /* large, so not zeroed */

	layout->line_height = vfd_style_height(style);
	placer.layout = layout;
	placer.style = style;
	placer.pitch = style->face ? layout->line_height : vfd_font_size(style->font).line_pitch;
	vfd_measure(&placer.measured, style, text);
	placer.extended = starts_extended(style, &placer.measured.text);
	layout->breaks_word = false;
	layout->splits_cell = placer.measured.has_open_quote;
	layout->size = (struct vfd_text_size){ .cut = placer.measured.text.overflowed };

	const int room = (vfd_rect_height(style->area) - layout->line_height) / placer.pitch + 1;
	const int filled = count_lines(&placer);
	const int shown = VFD_MIN(layout->size.lines, room);

	if (style->part == VFD_LAST_LINES) {
		place_part(&placer, layout->size.lines - shown, shown);
		layout->size.cut |= count_newest_lines(&placer) > room;
	} else if (style->part == VFD_ONE_PAGE && filled > room) {
		place_page(&placer, filled, room);
	} else {
		place_part(&placer, 0, shown);
		layout->size.cut |= filled > room;
	}
}
