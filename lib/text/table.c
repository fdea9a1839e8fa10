#include "text/table.h"

#include <limits.h>

bool vfd_row_is_heading(const struct vfd_measured *measured, const struct vfd_style *style,
			struct vfd_span row)
{
	const bool is_plain_list = style->column_count == 1 && !measured->has_tabs;

	return !is_plain_list && vfd_text_line_end(&measured->text, row.start) == row.end;
}

/* Spaces that pad a cell are dropped, but not those that indent one at the left. */
struct vfd_span vfd_next_cell(const struct vfd_measured *measured, const struct vfd_column *column,
			      size_t *next)
{
	const struct vfd_text *text = &measured->text;
	struct vfd_span cell = { .start = *next, .end = vfd_text_line_end(text, *next) };

	*next = cell.end + 1;
	cell = vfd_span_trim(measured, cell);
	while (column->align != VFD_ALIGN_LEFT && cell.start < cell.end &&
	       text->character[cell.start] == ' ')
		cell.start++;
	return vfd_span_cut(measured, cell.start, cell.end, column->width);
}

static void widen_to_row(struct vfd_table *table, const struct vfd_measured *measured,
			 struct vfd_span row)
{
	size_t next = row.start;

	for (int i = 0; i < VFD_TABLE_COLUMNS && next < row.end; i++) {
		struct vfd_column *column = &table->column[i];
		const struct vfd_column endless = { .align = column->align, .width = INT_MAX };
		const struct vfd_span cell = vfd_next_cell(measured, &endless, &next);
		const int width = VFD_MAX(cell.width, cell.needed);

		if (!width)
			continue;
		column->width = VFD_MAX(column->width, width);
		column->overhang = VFD_MIN(column->overhang, width - cell.needed);
		table->count = VFD_MAX(table->count, i + 1);
	}
}

/* An empty column takes no gap. */
static int total_width(const struct vfd_table *table, int gap)
{
	int total = 0;

	for (int i = 0; i < table->count; i++)
		if (table->column[i].width)
			total += table->column[i].width + gap;
	return VFD_MAX(total - gap, 0);
}

static int last_overhang(const struct vfd_table *table)
{
	for (int i = table->count - 1; i >= 0; i--)
		if (table->column[i].width)
			return table->column[i].overhang;
	return 0;
}

/* The widest with that alignment, or NULL. Of equals the last: a time tends to come first. */
static struct vfd_column *widest(struct vfd_table *table, enum vfd_align align)
{
	struct vfd_column *found = NULL;

	for (struct vfd_column *column = table->column; column < table->column + table->count;
	     column++)
		if (column->align == align && (!found || column->width >= found->width))
			found = column;
	return found;
}

/* Numbers stand at the right, and mislead when they are cut, so those columns come last. */
static struct vfd_column *column_to_cut(struct vfd_table *table)
{
	struct vfd_column *column = widest(table, VFD_ALIGN_LEFT);

	if (!column || !column->width)
		column = widest(table, VFD_ALIGN_CENTER);
	if (!column || !column->width)
		column = widest(table, VFD_ALIGN_RIGHT);
	return column;
}

static void cut_columns(struct vfd_table *table, int gap, int room)
{
	while (total_width(table, gap) - last_overhang(table) > room) {
		struct vfd_column *column = column_to_cut(table);
		const int excess = total_width(table, gap) - room;

		column->width = VFD_MAX(column->width - excess, 0);
	}
}

/* With no column to take the spare room, all share it. */
static void place_columns(struct vfd_table *table, int gap, struct vfd_rect area,
			  const struct vfd_column *takes_spare)
{
	int spare = VFD_MAX(vfd_rect_width(area) - total_width(table, gap), 0);
	int x = area.x1;

	for (int i = 0; i < table->count; i++) {
		struct vfd_column *column = &table->column[i];
		int share = spare / (table->count - i);

		if (takes_spare)
			share = column == takes_spare ? spare : 0;
		spare -= share;
		column->x = x;
		x += share;
		if (column->width) {
			x += column->width + gap;
			column->width += share;
		}
	}
}

void vfd_table_fit(struct vfd_table *table, const struct vfd_measured *measured,
		   const struct vfd_style *style, size_t start, size_t end)
{
	const int gap = measured->space.advance;

	table->count = style->column_count;
	for (int i = 0; i < VFD_TABLE_COLUMNS; i++)
		table->column[i] = (struct vfd_column){
			.align = style->column[VFD_MIN(i, style->column_count - 1)],
			.overhang = INT_MAX,
		};
	for (size_t next = start; next < VFD_MIN(end, measured->text.size);) {
		const struct vfd_span row = vfd_next_line(measured, style, &next);

		if (!vfd_row_is_heading(measured, style, row))
			widen_to_row(table, measured, row);
	}

	const struct vfd_column *takes_spare = widest(table, VFD_ALIGN_LEFT);

	cut_columns(table, gap, vfd_rect_width(style->area));
	place_columns(table, gap, style->area, takes_spare);
}
