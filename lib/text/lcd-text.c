/* Text through the 7806's LCD mode. */
#include "proto/power-up.h"
#include "text/text.h"

enum { MAX_ROWS = 4, MAX_COLUMNS = 40 };

struct grid {
	int rows;
	size_t size[MAX_ROWS];
	char32_t character[MAX_ROWS][MAX_COLUMNS];
};

/* The user glyphs of one text. */
struct glyphs {
	char32_t character[VFD_USER_GLYPHS]; /* 0 while it is free */
	unsigned ours, spare; /* a bit for each: those to use first, and those to use then */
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
		const char32_t c = vfd_drawn_as(text->character[i]);

		if (c == '\n') {
			row++;
		} else if (row < rows && grid->size[row] < columns) {
			grid->character[row][grid->size[row]++] = c;
			grid->rows = row + 1;
		} else {
			lcd->cut |= c != ' ';
		}
	}
	for (row = lcd->width ? 0 : grid->rows - 1; row < grid->rows; row++)
		while ((lcd->pad || lcd->width) && grid->size[row] < columns)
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

/*
 * A run cannot know which user glyphs the rest of the screen shows. So rows 0 and 1 each own half
 * of them, and text that starts elsewhere, or needs more, may change what another run wrote.
 */
static struct glyphs share_glyphs(const struct vfd_lcd_text *lcd, int rows)
{
	struct glyphs glyphs = { .ours = lcd->slots };

	if (!lcd->slots) {
		const unsigned half = rows > 1 ? 0xFF : lcd->row % 2 ? 0xF0 : 0x0F;

		glyphs.ours = half;
		glyphs.spare = 0xFF & ~half;
	}
	for (int slot = 0; slot < VFD_USER_GLYPHS; slot++)
		glyphs.character[slot] = lcd->own_glyphs[slot];
	return glyphs;
}

/* A character tries the same slot every time, so that a feed seldom moves one. Or -1. */
static int find_slot(const struct glyphs *glyphs, unsigned allowed, char32_t character)
{
	for (unsigned i = 0; i < VFD_USER_GLYPHS; i++) {
		const unsigned slot = (character + i) % VFD_USER_GLYPHS;

		if (allowed >> slot & 1 &&
		    (!glyphs->character[slot] || glyphs->character[slot] == character))
			return (int)slot;
	}
	return -1;
}

static uint8_t user_glyph(struct vfd_stream *stream, struct vfd_lcd_text *lcd,
			  struct glyphs *glyphs, char32_t character)
{
	struct vfd_glyph glyph;
	uint8_t rows[8] = { 0 };

	if (!vfd_font_glyph(VFD_FONT_5X7, character, &glyph)) {
		lcd->lacking = lcd->lacking ? lcd->lacking : character;
		character = VFD_REPLACEMENT;
	}

	const int own_slot = find_slot(glyphs, glyphs->ours, character);
	const int slot = own_slot >= 0 ? own_slot : find_slot(glyphs, glyphs->spare, character);

	if (slot < 0) {
		lcd->out_of_glyphs = true;
		return '?';
	}
	lcd->may_share_glyphs |= !lcd->slots && (own_slot < 0 || lcd->column || lcd->row > 1 ||
						 (lcd->row && glyphs->ours == 0xFF));
	if (!glyphs->character[slot]) {
		glyphs->character[slot] = character;
		for (int dot = 0; dot < 5 * 8; dot++)
			rows[dot / 5] |=
				(uint8_t)((glyph.column[dot % 5] >> dot / 5 & 1) << (4 - dot % 5));
		vfd_put_lcd_glyph(stream, slot, rows);
	}
	return (uint8_t)slot;
}

/* The user's own glyphs become the codes 0 to 7, which no text holds, and no font has. */
static void fold_text(struct vfd_text *folded, const struct vfd_lcd_text *lcd,
		      const struct vfd_text *text)
{
	struct vfd_text marked = *text;

	for (size_t i = 0; i < text->size; i++)
		for (char32_t slot = 0; slot < VFD_USER_GLYPHS; slot++)
			if (text->character[i] == lcd->own_glyphs[slot])
				marked.character[i] = slot;
	vfd_text_fold(folded, &marked, VFD_FONT_5X7, NULL, VFD_TAB_STOP);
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
	vfd_stream_put(stream, vfd_op_of_font(vfd_model_power_up(stream->model).font),
		       extended ? VFD_FONT_EXTENDED : 0);
	return extended ? other : VFD_CHARSET_KATAKANA;
}

int vfd_lcd_rows(const struct vfd_model *model, int lines)
{
	const int most = vfd_model_has(model, VFD_OP_LCD_LINES_4) ? MAX_ROWS : 2;

	return lines ? VFD_MIN(lines, most) : most;
}

bool vfd_lcd_check_place(const struct vfd_model *model, int lines, int row, int column,
			 struct vfd_error *error)
{
	const int rows = vfd_lcd_rows(model, lines);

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
	const int rows = vfd_lcd_rows(model, lcd->lines);
	const int columns = model->lcd_columns - lcd->column;
	struct vfd_text folded;
	struct grid grid;

	if (!vfd_lcd_check_place(model, lcd->lines, lcd->row, lcd->column, error))
		return false;
	if (lcd->width > columns)
		return vfd_fail(error, VFD_BAD_USAGE,
				"a field of %d does not fit: from column %d on, a row has %d",
				lcd->width, lcd->column, columns);
	fold_text(&folded, lcd, text);
	fill_grid(&grid, lcd, &folded, rows - lcd->row,
		  (size_t)(lcd->width ? lcd->width : columns));

	struct glyphs glyphs = share_glyphs(lcd, grid.rows);

	const enum vfd_charset charset = put_charset(stream, lcd, &grid);
	const int lines = lcd->lines || lcd->row + grid.rows <= 2 ? lcd->lines : MAX_ROWS;

	if (lines > 2 || (lines && vfd_lcd_rows(model, 0) > 2))
		vfd_stream_put(stream, vfd_op_of_lcd_lines(lines), 0);
	vfd_stream_put(stream, VFD_OP_LCD_ENTRY, VFD_ENTRY_INCREMENT);
	for (int row = 0; row < grid.rows; row++) {
		uint8_t codes[MAX_COLUMNS] = { 0 };

		for (size_t i = 0; i < grid.size[row]; i++) {
			const char32_t c = grid.character[row][i];
			const int code =
				c < VFD_USER_GLYPHS ? (int)c : vfd_charset_code(charset, c);

			codes[i] = code >= 0 ? (uint8_t)code : user_glyph(stream, lcd, &glyphs, c);
		}
		vfd_stream_put(stream, VFD_OP_DD_ADDRESS,
			       vfd_lcd_row_address(lcd->row + row) + lcd->column);
		vfd_stream_put_command(stream, &(struct vfd_command){ VFD_OP_TEXT, { 0 } }, codes,
				       grid.size[row]);
	}
	return vfd_stream_commit(stream, error);
}
