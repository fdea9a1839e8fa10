#include "screen/lcd-cells.h"

#include "proto/power-up.h"

enum { CELL_HEIGHT = 8 };

static int lines_of(const struct vfd_model *model, const struct vfd_settings *settings)
{
	if (settings->lcd_lines != VFD_UNSET)
		return settings->lcd_lines;
	return vfd_model_power_up(model).lcd_lines;
}

static struct vfd_rect row_of_cells(const struct vfd_model *model, int lines, int row)
{
	const int width = model->lcd_columns * model->lcd_cell_width;
	const int margin = (model->height / lines - CELL_HEIGHT) / 2;

	return vfd_rect_at((model->width - width) / 2, row * model->height / lines + margin, width,
			   CELL_HEIGHT);
}

struct vfd_rect vfd_lcd_cell(const struct vfd_model *model, const struct vfd_settings *settings,
			     int address)
{
	const int lines = lines_of(model, settings);

	for (int row = 0; row < lines; row++) {
		const struct vfd_rect cells = row_of_cells(model, lines, row);
		const int column = address - vfd_lcd_row_address(row);

		if (column >= 0 && column < model->lcd_columns)
			return vfd_rect_at(cells.x1 + column * model->lcd_cell_width, cells.y1,
					   model->lcd_cell_width, CELL_HEIGHT);
	}
	return vfd_rect_at(0, 0, 0, 0);
}

void vfd_lcd_gaps(const struct vfd_model *model, const struct vfd_settings *settings,
		  struct vfd_bitmap *gaps)
{
	const int lines = lines_of(model, settings);

	vfd_bitmap_init(gaps, model->width, model->height);
	vfd_bitmap_paint(gaps, VFD_PAINT_FILL, vfd_model_screen(model));
	for (int row = 0; row < lines; row++)
		vfd_bitmap_paint(gaps, VFD_PAINT_CLEAR, row_of_cells(model, lines, row));
}
