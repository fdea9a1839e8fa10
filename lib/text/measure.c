#include "text/measure.h"

static void measure_digit_and_space(struct vfd_measured *measured, const struct vfd_style *style)
{
	measured->text.size = 0;
	for (const char *c = "0\n "; *c; c++)
		vfd_text_put(&measured->text, (char32_t)*c);
	vfd_style_measure(style, &measured->text, measured->extent);
	measured->digit = measured->extent[0];
	measured->space = measured->extent[2];
}

static int advance_of(const struct vfd_measured *measured, size_t start, size_t end)
{
	int advance = 0;

	for (size_t i = start; i < end; i++)
		advance += measured->extent[i].advance;
	return advance;
}

/* The tabs that lead a line to the stop at that column. It may have none. */
static struct vfd_line tabs_before(struct vfd_line line, size_t column)
{
	const size_t stop = line.start + column;
	struct vfd_line tabs = { line.text, stop, stop };

	while (stop <= line.end && stop - tabs.start < VFD_TAB_STOP &&
	       line.text->character[tabs.start - 1] == '\t')
		tabs.start--;
	return tabs;
}

/* A column is as wide as a digit, unless some line has wider characters before the stop. */
static int place_of_stop(const struct vfd_measured *measured, size_t column)
{
	const struct vfd_text *text = &measured->text;
	int x = (int)column * measured->digit.advance;

	for (struct vfd_line line = { text, 0, 0 }; line.start < text->size;
	     line.start = line.end + 1) {
		line.end = vfd_text_line_end(text, line.start);

		const struct vfd_line tabs = tabs_before(line, column);

		if (tabs.start == tabs.end)
			continue;

		const int before = advance_of(measured, line.start, tabs.start);

		x = VFD_MAX(x, before + measured->space.advance);
	}
	return x;
}

static void share_width(struct vfd_measured *measured, struct vfd_line tabs, int width)
{
	for (size_t i = tabs.start; i < tabs.end; i++) {
		const int share = VFD_MIN(width / (int)(tabs.end - i), INT16_MAX);

		measured->extent[i].advance = (int16_t)share;
		measured->extent[i].reach = (int16_t)VFD_MIN(share, measured->space.reach);
		width -= share;
	}
}

/* One past the last column that has a tab, or 0. */
static size_t last_stop(const struct vfd_text *text)
{
	size_t last = 0, column = 0;

	for (size_t i = 0; i < text->size; i++) {
		column = text->character[i] == '\n' ? 0 : column + 1;
		if (text->character[i] == '\t')
			last = VFD_MAX(last, column);
	}
	return last;
}

/* Tabs that reach the same column reach the same dot, however wide the characters are. */
static void line_up_tabs(struct vfd_measured *measured)
{
	const struct vfd_text *text = &measured->text;
	const size_t last = last_stop(text);

	for (size_t column = VFD_TAB_STOP; column <= last; column += VFD_TAB_STOP) {
		const int x = place_of_stop(measured, column);

		for (struct vfd_line line = { text, 0, 0 }; line.start < text->size;
		     line.start = line.end + 1) {
			line.end = vfd_text_line_end(text, line.start);

			const struct vfd_line tabs = tabs_before(line, column);

			if (tabs.start < tabs.end)
				share_width(measured, tabs,
					    x - advance_of(measured, line.start, tabs.start));
		}
	}
}

/* As a spreadsheet writes some cells: in quotes, with each quote inside doubled. */
static bool is_quoted(const char32_t *cell, size_t size)
{
	if (size < 2 || cell[0] != '"')
		return false;

	size_t i = 1;

	while (i < size - 1 && (cell[i] != '"' || cell[i + 1] == '"'))
		i += cell[i] == '"' ? 2 : 1;
	return i == size - 1 && cell[i] == '"';
}

/* As the first part of a quoted cell that has a tab or a newline in it. */
static bool leaves_quote_open(const char32_t *cell, size_t size)
{
	size_t quotes = 0;

	for (size_t i = 0; i < size; i++)
		quotes += cell[i] == '"';
	return size > 1 && cell[0] == '"' && quotes % 2;
}

/* Copies it down to the end of the text, which lies no further on. */
static void put_cell(struct vfd_text *text, const char32_t *cell, size_t size)
{
	const size_t quotes = is_quoted(cell, size);

	for (size_t i = quotes; i < size - quotes; i++) {
		if (quotes && cell[i] == '"')
			i++;
		vfd_text_put(text, cell[i]);
	}
}

/* Makes each cell a line. */
static void part_cells(struct vfd_measured *measured)
{
	struct vfd_text *text = &measured->text;
	const char32_t *c = text->character;
	const size_t size = text->size;

	text->size = 0;
	for (size_t start = 0, end = 0; start < size; start = end + 1) {
		end = start;
		while (end < size && c[end] != '\t' && c[end] != '\n')
			end++;
		measured->has_open_quote |= leaves_quote_open(c + start, end - start);
		put_cell(text, c + start, end - start);
		if (end < size) {
			measured->has_tabs |= c[end] == '\t';
			measured->was_tab[text->size] = c[end] == '\t';
			vfd_text_put(text, '\n');
		}
	}
}

void vfd_measure(struct vfd_measured *measured, const struct vfd_style *style,
		 const struct vfd_text *text)
{
	if (style->column_count || last_stop(text))
		measure_digit_and_space(measured, style);
	vfd_style_spell(style, text, &measured->text);
	measured->has_tabs = false;
	measured->has_open_quote = false;
	if (style->column_count)
		part_cells(measured);
	vfd_style_measure(style, &measured->text, measured->extent);
	line_up_tabs(measured);
}

void vfd_measure_as_one_line(struct vfd_measured *measured, const struct vfd_style *style,
			     const struct vfd_text *text)
{
	char32_t *character = measured->text.character;

	vfd_style_spell(style, text, &measured->text);
	for (size_t i = 0; i < measured->text.size; i++)
		if (character[i] == '\n' || character[i] == '\t')
			character[i] = ' ';
	vfd_style_measure(style, &measured->text, measured->extent);
}

/* The first of those characters whose dots do not fit that width, or end. */
static size_t first_beyond(const struct vfd_measured *measured, size_t start, size_t end, int width)
{
	int x = 0;

	for (size_t i = start; i < end; i++) {
		if (measured->extent[i].reach && x + measured->extent[i].reach > width)
			return i;
		x += measured->extent[i].advance;
	}
	return end;
}

struct vfd_span vfd_span_cut(const struct vfd_measured *measured, size_t start, size_t end,
			     int width)
{
	struct vfd_span span = { .start = start, .end = first_beyond(measured, start, end, width) };
	int x = 0;

	span.width = advance_of(measured, start, span.end);
	for (size_t i = start; i < end; i++) {
		if (!vfd_is_blank(measured->text.character[i])) {
			span.needed = x + measured->extent[i].reach;
			span.cut |= i >= span.end;
		}
		x += measured->extent[i].advance;
	}
	return span;
}

/* The end of the last word that ends by limit, or else limit. */
static size_t end_of_words(const struct vfd_text *text, size_t start, size_t limit)
{
	for (size_t i = limit; i > start; i--)
		if (vfd_is_blank(text->character[i]) && !vfd_is_blank(text->character[i - 1]))
			return i;
	return limit;
}

static struct vfd_span next_row(const struct vfd_measured *measured, size_t *next)
{
	const struct vfd_text *text = &measured->text;
	struct vfd_span row = { .start = *next, .end = vfd_text_line_end(text, *next) };

	while (row.end < text->size && measured->was_tab[row.end])
		row.end = vfd_text_line_end(text, row.end + 1);
	*next = row.end + 1;
	return row;
}

static struct vfd_span next_line_of_words(const struct vfd_measured *measured,
					  const struct vfd_style *style, size_t *next)
{
	const struct vfd_text *text = &measured->text;
	const int width = vfd_rect_width(style->area);
	const size_t start = *next, newline = vfd_text_line_end(text, start);
	const size_t limit = first_beyond(measured, start, newline, width);
	size_t end = newline;

	if (style->flags & VFD_TEXT_WRAP && limit > start && limit < newline)
		end = end_of_words(text, start, limit);
	*next = end;
	while (*next < newline && vfd_is_blank(text->character[*next]))
		++*next;
	if (*next == newline)
		++*next;
	return vfd_span_cut(measured, start, end, width);
}

struct vfd_span vfd_next_line(const struct vfd_measured *measured, const struct vfd_style *style,
			      size_t *next)
{
	if (style->column_count)
		return next_row(measured, next);
	return next_line_of_words(measured, style, next);
}

struct vfd_span vfd_span_trim(const struct vfd_measured *measured, struct vfd_span span)
{
	const char32_t *c = measured->text.character;

	while (span.end > span.start && (vfd_is_blank(c[span.end - 1]) || c[span.end - 1] == '\n'))
		span.end--;
	return span;
}
