/* Text through the 7806's LCD mode. */
#include "text/text.h"

enum { USER_GLYPHS = 8, MAX_ROWS = 4, MAX_COLUMNS = 40 };

struct grid {
	int rows;
	size_t size[MAX_ROWS];
	char32_t character[MAX_ROWS][MAX_COLUMNS];
};

int vfd_lcd_row_address(int row)
{
	return (row & 1) * 0x40 + (row >> 1) * 0x14;
}

void vfd_put_lcd_glyph(struct vfd_stream *stream, int slot, const uint8_t rows[8])
{
	uint8_t data[8];

	/* CG RAM ignores the top bit, which keeps a row from being the RS prefix. */
	for (int y = 0; y < 8; y++)
		data[y] = rows[y] == VFD_RS_PREFIX ? rows[y] | 0x80 : rows[y];
	vfd_stream_put(stream, VFD_OP_CG_ADDRESS, slot * 8);
	vfd_stream_put_command(stream, &(struct vfd_command){ VFD_OP_TEXT, { 0 } }, data,
			       sizeof(data));
}

static void fill_grid(struct grid *grid, struct vfd_lcd_text *lcd, const struct vfd_text *text,
		      int rows, size_t columns)
{
	int row = 0;

	*grid = (struct grid){ .rows = 1 };
	lcd->cut = text->overflowed;
	for (size_t i = 0; i < text->size; i++) {
		const char32_t c =
			text->character[i] == VFD_NO_BREAK_SPACE ? ' ' : text->character[i];

		if (c == '\n') {
			row++;
		} else if (row < rows && grid->size[row] < columns) {
			grid->character[row][grid->size[row]++] = c;
			grid->rows = row + 1;
		} else {
			lcd->cut |= c != ' ';
		}
	}
	for (row = grid->rows - 1; lcd->pad && grid->size[row] < columns;)
		grid->character[row][grid->size[row]++] = ' ';
}

static int count_in(const struct grid *grid, enum vfd_charset charset)
{
	int count = 0;

	for (int row = 0; row < grid->rows; row++)
		for (size_t i = 0; i < grid->size[row]; i++)
			count += vfd_charset_code(charset, grid->character[row][i]) >= 0;
	return count;
}

/* A character tries the same slot every time, so that separate runs seldom take each other's. */
static uint8_t user_glyph(struct vfd_stream *stream, struct vfd_lcd_text *lcd,
			  char32_t slots[USER_GLYPHS], char32_t character)
{
	struct vfd_glyph glyph;
	uint8_t rows[8] = { 0 };

	if (!vfd_font_glyph(VFD_FONT_5X7, character, &glyph)) {
		lcd->lacking = lcd->lacking ? lcd->lacking : character;
		character = VFD_REPLACEMENT;
	}
	for (unsigned i = 0; i < USER_GLYPHS; i++) {
		const uint8_t slot = (character + i) % USER_GLYPHS;

		if (!slots[slot]) {
			slots[slot] = character;
			for (int dot = 0; dot < 5 * 8; dot++)
				rows[dot / 5] |= (uint8_t)((glyph.column[dot % 5] >> dot / 5 & 1)
							   << (4 - dot % 5));
			vfd_put_lcd_glyph(stream, slot, rows);
		}
		if (slots[slot] == character)
			return slot;
	}
	lcd->out_of_glyphs = true;
	return '?';
}

/* One set serves all rows: the sheets don't say whether a change redraws what is there. */
static enum vfd_charset put_charset(struct vfd_stream *stream, const struct vfd_lcd_text *lcd,
				    const struct grid *grid)
{
	const bool has_lcd_font = vfd_model_has(stream->model, VFD_OP_FONT_7X7);
	const enum vfd_charset other = vfd_charset_of(stream->model, VFD_FONT_5X7, true);
	bool extended = lcd->charset == (int)other;

	if (lcd->charset == VFD_UNSET && has_lcd_font)
		extended = count_in(grid, other) > count_in(grid, VFD_CHARSET_KATAKANA);
	vfd_stream_put(stream, has_lcd_font ? VFD_OP_FONT_7X7 : VFD_OP_FONT_5X7,
		       extended ? VFD_FONT_EXTENDED : 0);
	return extended ? other : VFD_CHARSET_KATAKANA;
}

static int rows_of(const struct vfd_model *model, int lines)
{
	const int most = vfd_model_has(model, VFD_OP_LCD_LINES_4) ? MAX_ROWS : 2;

	return lines ? VFD_MIN(lines, most) : most;
}

bool vfd_lcd_check_place(const struct vfd_model *model, int lines, int row, int column,
			 struct vfd_error *error)
{
	const int rows = rows_of(model, lines);

	if (!model->lcd_columns)
		return vfd_fail(error, VFD_BAD_USAGE,
				"%s has no LCD mode: only the 7806 family has", model->name);
	if (row < 0 || row >= rows || column < 0 || column >= model->lcd_columns)
		return vfd_fail(error, VFD_BAD_USAGE,
				"%d,%d is off the LCD: %s has rows 0-%d and columns 0-%d", row,
				column, model->name, rows - 1, model->lcd_columns - 1);
	return true;
}

bool vfd_put_lcd_text(struct vfd_stream *stream, struct vfd_lcd_text *lcd,
		      const struct vfd_text *text, struct vfd_error *error)
{
	const struct vfd_model *model = stream->model;
	const int rows = rows_of(model, lcd->lines);
	char32_t slots[USER_GLYPHS] = { 0 };
	struct vfd_text folded;
	struct grid grid;

	if (!vfd_lcd_check_place(model, lcd->lines, lcd->row, lcd->column, error))
		return false;
	vfd_text_fold(&folded, text, VFD_FONT_5X7, NULL);
	fill_grid(&grid, lcd, &folded, rows - lcd->row, (size_t)(model->lcd_columns - lcd->column));

	const enum vfd_charset charset = put_charset(stream, lcd, &grid);
	const int lines = lcd->lines || lcd->row + grid.rows <= 2 ? lcd->lines : MAX_ROWS;

	if (lines > 2 || (lines && rows_of(model, 0) > 2))
		vfd_stream_put(stream, (enum vfd_op)(VFD_OP_LCD_LINES_2 + lines - 2), 0);
	vfd_stream_put(stream, VFD_OP_LCD_ENTRY, VFD_ENTRY_INCREMENT);
	for (int row = 0; row < grid.rows; row++) {
		uint8_t codes[MAX_COLUMNS] = { 0 };

		for (size_t i = 0; i < grid.size[row]; i++) {
			const int code = vfd_charset_code(charset, grid.character[row][i]);

			codes[i] = code >= 0
					   ? (uint8_t)code
					   : user_glyph(stream, lcd, slots, grid.character[row][i]);
		}
		vfd_stream_put(stream, VFD_OP_DD_ADDRESS,
			       vfd_lcd_row_address(lcd->row + row) + lcd->column);
		vfd_stream_put_command(stream, &(struct vfd_command){ VFD_OP_TEXT, { 0 } }, codes,
				       grid.size[row]);
	}
	return vfd_stream_commit(stream, error);
}
