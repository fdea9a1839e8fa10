/* Text into an area: as ROM characters wherever that is sure to be right, else as bitmaps. */
#ifndef VFD_TEXT_H
#define VFD_TEXT_H

#include "plan/plan.h"
#include "text/charset.h"
#include "text/face.h"

enum vfd_align { VFD_ALIGN_LEFT, VFD_ALIGN_CENTER, VFD_ALIGN_RIGHT };

#define VFD_ALIGN_WORDS VFD_WORDS("left", "center", "right")

enum { VFD_TABLE_COLUMNS = 32 };

/* What is shown of more lines than fit. */
enum vfd_part {
	VFD_FIRST_LINES,
	VFD_LAST_LINES, /* as in a log, where only the newest line counts as cut */
	VFD_ONE_PAGE,   /* what any page cuts or lacks counts for all */
};

struct vfd_style {
	const struct vfd_model *model;
	struct vfd_rect area;
	unsigned flags; /* enum vfd_text_flag */
	enum vfd_font font;
	struct vfd_face *face; /* in place of font, or NULL */
	int spacing;           /* 1 or 2 */
	bool proportional;
	int charset; /* the only enum vfd_charset to use, or VFD_UNSET */
	enum vfd_pen pen;
	enum vfd_part part;
	int64_t page; /* for VFD_ONE_PAGE; after the last comes the first again */
	/* If there are any, tabs part the cells of a table. The last serves for all after it. */
	int column_count;
	enum vfd_align column[VFD_TABLE_COLUMNS];
};

enum { VFD_LAYOUT_CELLS = 2048, VFD_LAYOUT_LINES = VFD_MAX_HEIGHT, VFD_AS_BITMAP = -1 };

/* One character, with the spacing after it. */
struct vfd_cell {
	int16_t x, y, width;
	int16_t code;  /* in the ROM, or VFD_AS_BITMAP */
	bool extended; /* which of the 7806's two sets */
};

struct vfd_layout {
	struct vfd_bitmap dots; /* the screen with the text on it, in look-alikes for the ROM's */
	int line_height;
	int line_count, cell_count;
	struct vfd_rect line[VFD_LAYOUT_LINES];
	struct vfd_cell cell[VFD_LAYOUT_CELLS];
	struct vfd_text_size size;
	bool breaks_word; /* wrapping found no space to end a line at */
	bool splits_cell; /* one of a table opens a quote that it does not close */
};

/* Fails with VFD_BAD_USAGE if the model or the area cannot take the style. */
bool vfd_style_check(const struct vfd_style *style, struct vfd_error *error);
int vfd_style_height(const struct vfd_style *style);
/* The text as the style's font spells it. */
void vfd_style_spell(const struct vfd_style *style, const struct vfd_text *text,
		     struct vfd_text *spelt);
/* Fills in an extent for each character of a spelt text. */
void vfd_style_measure(const struct vfd_style *style, const struct vfd_text *text,
		       struct vfd_extent *extents);
void vfd_style_draw(const struct vfd_style *style, struct vfd_line line,
		    const struct vfd_extent *extents, struct vfd_strip *strip);
/* The top of a block of that height, by the style's vertical alignment. */
int vfd_style_top(const struct vfd_style *style, int height);

void vfd_layout_text(struct vfd_layout *layout, const struct vfd_style *style,
		     const struct vfd_text *text);
/*
 * The largest ROM font in which the whole text fits, if possible with no word broken, or else the
 * smallest. The layout is only room to work in.
 */
enum vfd_font vfd_largest_font(struct vfd_layout *layout, const struct vfd_style *style,
			       const struct vfd_text *text);
void vfd_put_layout(struct vfd_stream *stream, const struct vfd_style *style,
		    const struct vfd_layout *layout);

/* A code of the ROM, with all that decides which dots it writes. Plain bytes, for files. */
struct vfd_rom_character {
	int16_t x; /* x and y are the cursor, so the glyph's bottom row is y - 1 */
	uint8_t y;
	uint8_t font; /* enum vfd_font */
	uint8_t extended;
	uint8_t code;
	uint8_t width, spacing;
};

/* Puts it with whatever font, spacing and cursor it lacks. The write mode is the caller's care. */
void vfd_put_rom_character(struct vfd_stream *stream, const struct vfd_rom_character *character);

enum { VFD_USER_GLYPHS = 8 };

/* Text through the 7806's LCD mode, with user glyphs for what the ROM lacks. */
struct vfd_lcd_text {
	int row, column;
	int lines;   /* to switch to, or 0 to switch only if the rows need it */
	int charset; /* or VFD_UNSET */
	bool pad;    /* blank the rest of the last row */
	int width;   /* of a field, whose rest is blanked in every row; or 0 */
	/* The character that stands for each glyph that the user has defined, or 0. */
	char32_t own_glyphs[VFD_USER_GLYPHS];
	uint8_t slots; /* a bit for each user glyph that may be redefined, or 0 for any */
	/* Results */
	bool cut, out_of_glyphs;
	bool may_share_glyphs; /* with text that another run has written */
	char32_t lacking;
};

/* With that many lines, or with 0, as many as the model can have. */
bool vfd_lcd_check_place(const struct vfd_model *model, int lines, int row, int column,
			 struct vfd_error *error);
bool vfd_put_lcd_text(struct vfd_stream *stream, struct vfd_lcd_text *lcd,
		      const struct vfd_text *text, struct vfd_error *error);
/* Defines user glyph 0-7 from 8 rows of 5 dots, the left one in bit 4. */
void vfd_put_lcd_glyph(struct vfd_stream *stream, int slot, const uint8_t rows[8]);
/* How many rows that many lines give, where 0 is the most that the model has. */
int vfd_lcd_rows(const struct vfd_model *model, int lines);
/* The DD RAM address at which an LCD row starts. */
int vfd_lcd_row_address(int row);

#endif
