/* Breaks text into lines, and places each character. */
#include <string.h>

#include "text/measure.h"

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

static void add_cells(struct vfd_layout *layout, const struct vfd_style *style,
		      const struct vfd_measured *measured, struct vfd_span line,
		      struct vfd_rect box, bool *extended)
{
	for (size_t i = line.start; i < line.end && layout->cell_count < VFD_LAYOUT_CELLS; i++) {
		struct vfd_cell *cell = &layout->cell[layout->cell_count++];

		*cell = (struct vfd_cell){ (int16_t)box.x1, (int16_t)box.y1,
					   measured->extent[i].advance, VFD_AS_BITMAP, false };
		choose_code(style, measured->text.character[i], cell, extended);
		box.x1 += cell->width;
	}
}

static void place_line(struct vfd_layout *layout, const struct vfd_style *style,
		       const struct vfd_measured *measured, struct vfd_span line, int y,
		       bool *extended)
{
	const struct vfd_rect area = style->area;
	const int spare = VFD_MAX(vfd_rect_width(area) - line.width, 0);
	int x = area.x1 + (style->flags & VFD_TEXT_CENTER ? spare / 2 : 0);

	if (style->flags & VFD_TEXT_RIGHT)
		x = area.x1 + spare;

	struct vfd_rect box = vfd_rect_at(x, y, line.width, layout->line_height);
	uint64_t columns[VFD_MAX_WIDTH] = { 0 };
	struct vfd_strip strip = { .column = columns,
				   .width = layout->dots.width,
				   .origin = x,
				   .lacking = layout->size.missing };

	vfd_style_draw(style, (struct vfd_line){ &measured->text, line.start, line.end },
		       measured->extent, &strip);
	layout->size.missing = strip.lacking;
	for (x = VFD_MAX(strip.left, 0); x < VFD_MIN(strip.right, strip.width); x++)
		vfd_bitmap_draw(&layout->dots, x, columns[x] << y, vfd_rows(box.y1, box.y2),
				VFD_PEN_OR);
	if (!style->face)
		add_cells(layout, style, measured, line, box, extended);
	box.x1 = strip.left;
	box.x2 = VFD_MAX(box.x2, strip.right - 1);
	layout->line[layout->line_count++] = vfd_rect_clip(box, area);
	layout->size.cut |= line.cut;
}

void vfd_layout_text(struct vfd_layout *layout, const struct vfd_style *style,
		     const struct vfd_text *text)
{
	const int height = vfd_style_height(style);
	const int pitch = style->face ? height : vfd_font_size(style->font).line_pitch;
	const int room = (vfd_rect_height(style->area) - height) / pitch + 1;
	struct vfd_span lines[VFD_LAYOUT_LINES];
	struct vfd_measured measured;
	int count = 0;

	vfd_measure(&measured, style, text);
	text = &measured.text;
	vfd_bitmap_init(&layout->dots, style->model->width, style->model->height);
	layout->line_height = height;
	layout->line_count = layout->cell_count = 0;
	layout->size = (struct vfd_text_size){ .cut = text->overflowed };
	for (size_t next = 0; next < text->size;) {
		const struct vfd_span line = vfd_next_line(&measured, style, &next);

		layout->size.width = VFD_MAX(layout->size.width, line.needed);
		layout->size.height = layout->size.lines++ * pitch + height;
		if (count == room && style->keep_last)
			memmove(lines, lines + 1, (size_t)--count * sizeof(lines[0]));
		if (count < room)
			lines[count++] = line;
		else
			layout->size.cut |= line.needed > 0;
	}

	const int top = vfd_style_top(style, (count - 1) * pitch + height);
	bool extended = starts_extended(style, text);

	for (int i = 0; i < count; i++)
		place_line(layout, style, &measured, lines[i], top + i * pitch, &extended);
}
