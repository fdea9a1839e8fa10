/* BDF, PCF, TTF and OTF, hinted for one bit a dot. */
#include <errno.h>
#include <ft2build.h>
#include <string.h>
#include <unistd.h>
#include FT_FREETYPE_H

#include "typeset/typeset.h"

struct font_file {
	struct vfd_face face; /* first, so that a pointer to it is one to all */
	FT_Library library;
	FT_Face font;
	int ascent;
};

static FT_GlyphSlot render(const struct font_file *file, char32_t character)
{
	const FT_UInt index = FT_Get_Char_Index(file->font, character);

	if (!index || FT_Load_Glyph(file->font, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO))
		return NULL;

	const unsigned char mode = file->font->glyph->bitmap.pixel_mode;

	return mode == FT_PIXEL_MODE_MONO || mode == FT_PIXEL_MODE_GRAY ? file->font->glyph : NULL;
}

static bool is_ink(const FT_Bitmap *bitmap, int x, int y)
{
	const unsigned char *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;

	return bitmap->pixel_mode == FT_PIXEL_MODE_MONO ? row[x / 8] << x % 8 & 0x80
							: row[x] >= 0x80;
}

static void draw_box(const struct font_file *file, struct vfd_glyph *glyph)
{
	const int bottom = VFD_MAX(VFD_MIN(file->ascent, file->face.height) - 1, 0),
		  top = bottom / 5;

	glyph->left = 0;
	glyph->width = VFD_MAX(file->face.height / 2, 3);
	glyph->advance = glyph->width + 1;
	for (int x = 0; x < glyph->width; x++)
		glyph->column[x] = x % (glyph->width - 1)
					   ? vfd_rows(top, top) | vfd_rows(bottom, bottom)
					   : vfd_rows(top, bottom);
}

static bool load(struct vfd_face *face, char32_t character, struct vfd_glyph *glyph)
{
	const struct font_file *file = (const struct font_file *)face;
	FT_GlyphSlot slot = render(file, character);

	if (!slot) {
		draw_box(file, glyph);
		if (character == ' ')
			glyph->width = 0;
		return character == ' ';
	}
	glyph->left = slot->bitmap_left;
	glyph->width = (int)VFD_MIN(slot->bitmap.width, VFD_GLYPH_WIDTH);
	glyph->advance = (int)VFD_MAX(VFD_MIN((slot->advance.x + 32) / 64, VFD_MAX_WIDTH), 0);
	for (int x = 0; x < glyph->width; x++) {
		glyph->column[x] = 0;
		for (int y = 0; y < (int)slot->bitmap.rows; y++)
			glyph->column[x] |= vfd_move_down(is_ink(&slot->bitmap, x, y),
							  file->ascent - slot->bitmap_top + y);
		glyph->column[x] &= vfd_rows(0, VFD_MIN(face->height, VFD_MAX_HEIGHT) - 1);
	}
	return true;
}

static void take_line_metrics(struct font_file *file)
{
	const FT_Size_Metrics *metrics = &file->font->size->metrics;

	file->ascent = (int)((metrics->ascender + 63) / 64);
	file->face.height = VFD_MAX(file->ascent + (int)((63 - metrics->descender) / 64), 1);
}

static void choose_strike(const struct font_file *file, const char *path, int size)
{
	char list[120] = "";

	for (int i = 0; i < file->font->num_fixed_sizes; i++) {
		const FT_Bitmap_Size *strike = &file->font->available_sizes[i];

		if ((!size || size == strike->height || size == (strike->y_ppem + 32) / 64) &&
		    !FT_Select_Size(file->font, i))
			return;
		vfd_append(list, sizeof(list), " %d", strike->height);
	}
	die(VFD_BAD_USAGE, "%s is a bitmap font, and has no size %d: use%s", path, size, list);
}

struct vfd_face *face_open(const char *path, int size, int rows)
{
	static struct font_file only;
	struct font_file *file = &only;

	if (access(path, R_OK) < 0)
		die(VFD_BAD_INPUT, "cannot open %s: %s", path, strerror(errno));
	if (FT_Init_FreeType(&file->library) || FT_New_Face(file->library, path, 0, &file->font))
		die(VFD_BAD_INPUT, "%s is damaged, or not a BDF, PCF, TTF or OTF font", path);
	if (!file->font->charmap && file->font->num_charmaps)
		FT_Set_Charmap(file->font, file->font->charmaps[0]);
	if (!FT_IS_SCALABLE(file->font))
		choose_strike(file, path, size);
	else if (FT_Set_Pixel_Sizes(file->font, 0,
				    (FT_UInt)(size ? size : VFD_MAX(VFD_MIN(rows * 3 / 4, 12), 1))))
		die(VFD_BAD_INPUT, "%s cannot be drawn at that size", path);
	file->face.load = load;
	take_line_metrics(file);
	return &file->face;
}

void face_trim_line(struct vfd_face *face, const struct vfd_text *text, int rows)
{
	struct font_file *file = (struct font_file *)face;
	int above = 1, below = 0;

	take_line_metrics(file);
	if (face->height <= rows)
		return;
	/* With the digits, so that a clock stands still. */
	for (size_t i = 0; i < text->size + 10; i++) {
		FT_GlyphSlot slot =
			render(file, i < 10 ? (char32_t)('0' + i) : text->character[i - 10]);

		if (slot) {
			above = VFD_MAX(above, slot->bitmap_top);
			below = VFD_MAX(below, (int)slot->bitmap.rows - slot->bitmap_top);
		}
	}
	file->ascent = above;
	face->height = above + below;
}
