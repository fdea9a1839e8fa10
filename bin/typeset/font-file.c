#include "typeset/font-file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/library.h"

#if HAVE_FREETYPE2

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BDF_H
#include FT_GZIP_H
#include FT_TRUETYPE_TABLES_H

#include "text/normal-form.h"
#include "typeset/psf.h"
#include "typeset/raster.h"
#include "typeset/registry.h"

#define USED(X)                  \
	X(FT_Init_FreeType)      \
	X(FT_New_Face)           \
	X(FT_New_Memory_Face)    \
	X(FT_Gzip_Uncompress)    \
	X(FT_Get_BDF_Charset_ID) \
	X(FT_Set_Charmap)        \
	X(FT_Select_Size)        \
	X(FT_Set_Pixel_Sizes)    \
	X(FT_Get_Char_Index)     \
	X(FT_Load_Sfnt_Table)    \
	X(FT_Load_Glyph)

enum { CACHED_GLYPHS = 256, SYMBOL_BASE = 0xF000 };

struct font_file {
	struct {
		USED(VFD_FUNCTION_POINTER)
	} call;
	const char *path;
	char *bdf; /* what FreeType reads in place of a PSF */
	FT_Library library;
	FT_Face font;
	struct registry registry;
	struct font_metrics metrics;
	double scale; /* below 1 for a colour font, whose large pictures we shrink */
	struct {
		uint32_t number; /* plus 1, so that 0 is none */
		struct file_glyph glyph;
	} cache[CACHED_GLYPHS];
};

static void *allocate(FT_Memory memory, long size)
{
	(void)memory;
	return malloc((size_t)size);
}

static void release(FT_Memory memory, void *block)
{
	(void)memory;
	free(block);
}

/* FreeType reads no console fonts, so it is given the same glyphs as a BDF. */
static bool open_as_psf(struct font_file *file, FILE *stream)
{
	uint8_t *packed = vfd_allocate((size_t)2 * PSF_SIZE_MAX, &failure);

	must(packed);

	const size_t size = fread(packed, 1, PSF_SIZE_MAX, stream);
	FT_ULong unpacked_size = PSF_SIZE_MAX;
	size_t bdf_size = 0;
	struct FT_MemoryRec_ memory = { NULL, allocate, release, NULL };
	const bool is_gzip = file->call.FT_Gzip_Uncompress(&memory, packed + PSF_SIZE_MAX,
							   &unpacked_size, packed, size) == 0;

	file->bdf = psf_to_bdf(is_gzip ? packed + PSF_SIZE_MAX : packed,
			       is_gzip ? unpacked_size : size, &bdf_size);
	free(packed);
	return file->bdf && file->call.FT_New_Memory_Face(file->library, (const FT_Byte *)file->bdf,
							  (FT_Long)bdf_size, 0, &file->font) == 0;
}

static void choose_charmap(struct font_file *file)
{
	FT_Face font = file->font;
	const char *registry = NULL, *encoding = NULL;

	if (font->charmap || !font->num_charmaps)
		return;
	file->call.FT_Set_Charmap(font, font->charmaps[0]);
	if (font->charmaps[0]->encoding == FT_ENCODING_APPLE_ROMAN)
		registry_open(&file->registry, file->path, "Apple", "Macintosh");
	else if (!file->call.FT_Get_BDF_Charset_ID(font, &encoding, &registry) && registry)
		registry_open(&file->registry, file->path, registry, encoding ? encoding : "");
}

struct font_file *font_file_open(const char *path)
{
	struct font_file *file = vfd_allocate(sizeof(*file), &failure);
	FILE *stream = fopen(path, "rbe");

	if (!stream)
		die(VFD_BAD_INPUT, "cannot open %s: %s", path, strerror(errno));
	must(file);
	if (!VFD_LIBRARY_LOAD(&file->call, USED, "libfreetype.so.6"))
		die(VFD_BAD_USAGE, "--font-file needs FreeType: install libfreetype.so.6");
	file->path = path;
	file->scale = 1;
	if (file->call.FT_Init_FreeType(&file->library) ||
	    (file->call.FT_New_Face(file->library, path, 0, &file->font) &&
	     !open_as_psf(file, stream)))
		die(VFD_BAD_INPUT,
		    "%s is damaged, or not a BDF, PCF, TTF or OTF font, nor a console's PSF", path);
	fclose(stream);
	choose_charmap(file);
	return file;
}

void *font_file_table(const struct font_file *file, uint32_t tag, size_t *size)
{
	FT_ULong length = 0;

	if (file->call.FT_Load_Sfnt_Table(file->font, tag, 0, NULL, &length) || !length)
		return NULL;

	FT_Byte *table = vfd_allocate(length, &failure);

	must(table);
	if (file->call.FT_Load_Sfnt_Table(file->font, tag, 0, table, &length))
		die(VFD_BAD_INPUT, "%s is damaged: one of its tables cannot be read", file->path);
	*size = length;
	return table;
}

bool font_file_scales(const struct font_file *file)
{
	return FT_IS_SCALABLE(file->font) || FT_HAS_COLOR(file->font);
}

static int em_of(const FT_Bitmap_Size *strike)
{
	return (int)(strike->y_ppem + 32) / 64;
}

/* A strike is a size at which a bitmap font was drawn. */
static int choose_strike(const struct font_file *file, int size, bool exact)
{
	const FT_Bitmap_Size *strikes = file->font->available_sizes;
	char list[120] = "";
	int nearest = 0;

	for (int i = 0; i < file->font->num_fixed_sizes; i++) {
		if (!size || size == strikes[i].height || size == em_of(&strikes[i]))
			return i;
		if (abs(strikes[i].height - size) < abs(strikes[nearest].height - size))
			nearest = i;
		if (strikes[i].height <= VFD_MAX_HEIGHT)
			vfd_append(list, sizeof(list), " %d", strikes[i].height);
	}
	if (exact && *list)
		die(VFD_BAD_USAGE, "%s is a bitmap font, and has no size %d: use%s", file->path,
		    size, list);
	return nearest;
}

void font_file_set_size(struct font_file *file, int size, bool exact)
{
	FT_Face font = file->font;
	const bool shrinks = !FT_IS_SCALABLE(font) && FT_HAS_COLOR(font);

	if (FT_IS_SCALABLE(font)
		    ? file->call.FT_Set_Pixel_Sizes(font, 0, (FT_UInt)size)
		    : file->call.FT_Select_Size(font, choose_strike(file, size, exact && !shrinks)))
		die(VFD_BAD_INPUT, "%s cannot be drawn at that size", file->path);

	const FT_Size_Metrics *metrics = &font->size->metrics;
	const double line = (double)(metrics->ascender - metrics->descender) / 64;

	if (shrinks && line > size)
		file->scale = size / line;
	file->metrics.size = shrinks ? size : metrics->y_ppem;
	file->metrics.ascent = (int)((double)metrics->ascender * file->scale + 63) / 64;
	file->metrics.descent = (int)(63 - (double)metrics->descender * file->scale) / 64;
}

struct font_metrics font_file_metrics(const struct font_file *file)
{
	return file->metrics;
}

static uint32_t look_up(const struct font_file *file, char32_t character)
{
	const FT_CharMapRec *charmap = file->font->charmap;
	uint32_t code = character;

	if (!registry_encode(&file->registry, character, &code))
		return 0;

	const FT_UInt number = file->call.FT_Get_Char_Index(file->font, code);

	/* An icon font for Windows keeps its letters' glyphs in the private use area. */
	if (!number && charmap && charmap->encoding == FT_ENCODING_MS_SYMBOL && code <= 0xFF)
		return file->call.FT_Get_Char_Index(file->font, SYMBOL_BASE + code);
	return number;
}

uint32_t font_file_find(struct font_file *file, char32_t character)
{
	const uint32_t number = look_up(file, character);
	const struct file_glyph *glyph = number ? font_file_glyph(file, number) : NULL;

	if (!glyph || glyph->above + glyph->below)
		return number;
	/* Fonts of icons have blank glyphs for some letters and digits, which would be lost. */
	if (character < 0x80)
		return character == ' ' ? number : 0;
	return vfd_character_kind(character) == VFD_KIND_LETTER ? 0 : number;
}

const struct file_glyph *font_file_glyph(struct font_file *file, uint32_t number)
{
	struct file_glyph *glyph = &file->cache[number % CACHED_GLYPHS].glyph;
	const FT_Int32 flags =
		FT_LOAD_RENDER | (FT_HAS_COLOR(file->font) ? FT_LOAD_COLOR : FT_LOAD_TARGET_MONO);

	if (file->cache[number % CACHED_GLYPHS].number == number + 1)
		return glyph;
	file->cache[number % CACHED_GLYPHS].number = number + 1;
	if (file->call.FT_Load_Glyph(file->font, number, flags))
		die(VFD_BAD_INPUT, "%s is damaged, or FreeType cannot draw its glyph %u",
		    file->path, (unsigned)number);
	raster_to_glyph(file->font->glyph, file->scale, glyph);
	return glyph;
}

#endif
