#include "typeset/harfbuzz.h"

#include <stdlib.h>

#include "base/library.h"

#if HAVE_FREETYPE2 && HAVE_HARFBUZZ && HAVE_FRIBIDI

#include <fribidi.h>
#include <hb-ot.h>

#define HARFBUZZ_USED(X)                          \
	X(hb_blob_create)                         \
	X(hb_face_create_for_tables)              \
	X(hb_font_create)                         \
	X(hb_font_create_sub_font)                \
	X(hb_font_set_scale)                      \
	X(hb_font_set_ppem)                       \
	X(hb_font_set_funcs)                      \
	X(hb_font_funcs_create)                   \
	X(hb_font_funcs_set_nominal_glyph_func)   \
	X(hb_font_funcs_set_glyph_h_advance_func) \
	X(hb_unicode_funcs_get_default)           \
	X(hb_unicode_script)                      \
	X(hb_unicode_mirroring)                   \
	X(hb_buffer_create)                       \
	X(hb_buffer_clear_contents)               \
	X(hb_buffer_set_flags)                    \
	X(hb_buffer_set_direction)                \
	X(hb_buffer_set_script)                   \
	X(hb_buffer_add_utf32)                    \
	X(hb_buffer_get_glyph_infos)              \
	X(hb_buffer_get_glyph_positions)          \
	X(hb_font_get_face)                       \
	X(hb_ot_layout_has_substitution)          \
	X(hb_shape)

#define FRIBIDI_USED(X)              \
	X(fribidi_get_bidi_types)    \
	X(fribidi_get_bracket_types) \
	X(fribidi_get_par_embedding_levels_ex)

/* HarfBuzz counts in these parts of a dot. */
enum { UNITS = 64 };

struct font {
	const struct harfbuzz *harfbuzz;
	struct font_file *file;
	hb_font_t *shaper;
};

struct harfbuzz {
	struct {
		HARFBUZZ_USED(VFD_FUNCTION_POINTER)
	} call;
	struct {
		FRIBIDI_USED(VFD_FUNCTION_POINTER)
	} bidi;
	hb_unicode_funcs_t *unicode;
	hb_buffer_t *buffer;
	FriBidiCharType types[VFD_TEXT_MAX];
	FriBidiBracketType brackets[VFD_TEXT_MAX];
	struct font fonts[];
};

static hb_bool_t find_glyph(hb_font_t *font, void *file, hb_codepoint_t character,
			    hb_codepoint_t *number, void *unused)
{
	(void)font;
	(void)unused;
	*number = font_file_find(file, character);
	return *number != 0;
}

static hb_position_t advance_of(hb_font_t *font, void *file, hb_codepoint_t number, void *unused)
{
	(void)font;
	(void)unused;
	return font_file_glyph(file, number)->dots.advance * UNITS;
}

static hb_blob_t *load_table(hb_face_t *face, hb_tag_t tag, void *context)
{
	const struct font *font = context;
	size_t size = 0;
	char *table = font_file_table(font->file, tag, &size);

	(void)face;
	return font->harfbuzz->call.hb_blob_create(table, (unsigned)size, HB_MEMORY_MODE_WRITABLE,
						   table, free);
}

/*
 * The tables come through FreeType, since HarfBuzz cannot unpack a WOFF. A bitmap font has none.
 * Glyphs and advances come from us, so that they follow the registry and the hinting.
 */
static hb_font_t *open_shaper(struct font *font)
{
	const struct harfbuzz *harfbuzz = font->harfbuzz;
	const int size = font_file_metrics(font->file).size;
	hb_face_t *face = harfbuzz->call.hb_face_create_for_tables(load_table, font, NULL);
	hb_font_t *tables = harfbuzz->call.hb_font_create(face);
	hb_font_funcs_t *ours = harfbuzz->call.hb_font_funcs_create();

	harfbuzz->call.hb_font_set_scale(tables, size * UNITS, size * UNITS);
	harfbuzz->call.hb_font_set_ppem(tables, (unsigned)size, (unsigned)size);
	harfbuzz->call.hb_font_funcs_set_nominal_glyph_func(ours, find_glyph, NULL, NULL);
	harfbuzz->call.hb_font_funcs_set_glyph_h_advance_func(ours, advance_of, NULL, NULL);

	hb_font_t *shaper = harfbuzz->call.hb_font_create_sub_font(tables);

	harfbuzz->call.hb_font_set_funcs(shaper, ours, font->file, NULL);
	return shaper;
}

struct harfbuzz *harfbuzz_new(struct font_file *const *files, int count)
{
	struct harfbuzz *harfbuzz =
		vfd_allocate(sizeof(*harfbuzz) + (size_t)count * sizeof(struct font), &failure);

	must(harfbuzz);
	if (!VFD_LIBRARY_LOAD(&harfbuzz->call, HARFBUZZ_USED, "libharfbuzz.so.0") ||
	    !VFD_LIBRARY_LOAD(&harfbuzz->bidi, FRIBIDI_USED, "libfribidi.so.0")) {
		free(harfbuzz);
		return NULL;
	}
	harfbuzz->unicode = harfbuzz->call.hb_unicode_funcs_get_default();
	harfbuzz->buffer = harfbuzz->call.hb_buffer_create();
	for (int i = 0; i < count; i++) {
		struct font *font = &harfbuzz->fonts[i];

		*font = (struct font){ .harfbuzz = harfbuzz, .file = files[i] };
		font->shaper = open_shaper(font);
	}
	return harfbuzz;
}

/* Directions and joining depend on what lies beyond a wrapped line's ends. */
static struct vfd_line paragraph_of(struct vfd_line line)
{
	while (line.start && line.text->character[line.start - 1] != '\n')
		line.start--;
	line.end = vfd_text_line_end(line.text, line.end);
	return line;
}

/* Digits, punctuation and marks take the script before them, or at the start the one after. */
static void find_scripts(const struct harfbuzz *harfbuzz, struct vfd_line line, uint32_t *scripts)
{
	hb_script_t current = HB_SCRIPT_COMMON;

	for (size_t i = line.start; i < line.end; i++) {
		const hb_script_t script = harfbuzz->call.hb_unicode_script(
			harfbuzz->unicode, line.text->character[i]);

		if (script != HB_SCRIPT_COMMON && script != HB_SCRIPT_INHERITED &&
		    script != HB_SCRIPT_UNKNOWN) {
			for (size_t j = line.start; current == HB_SCRIPT_COMMON && j < i; j++)
				scripts[j] = script;
			current = script;
		}
		scripts[i] = current;
	}
}

bool harfbuzz_analyse(struct harfbuzz *harfbuzz, struct vfd_line line, int8_t *levels,
		      uint32_t *scripts)
{
	const struct vfd_line paragraph = paragraph_of(line);
	const char32_t *characters = line.text->character + paragraph.start;
	const FriBidiStrIndex size = (FriBidiStrIndex)(paragraph.end - paragraph.start);
	FriBidiParType direction = FRIBIDI_PAR_ON;

	harfbuzz->bidi.fribidi_get_bidi_types(characters, size, harfbuzz->types);
	harfbuzz->bidi.fribidi_get_bracket_types(characters, size, harfbuzz->types,
						 harfbuzz->brackets);
	if (!harfbuzz->bidi.fribidi_get_par_embedding_levels_ex(harfbuzz->types, harfbuzz->brackets,
								size, &direction,
								levels + paragraph.start))
		die(VFD_BAD_INPUT, "out of memory for the directions of the text");
	find_scripts(harfbuzz, paragraph, scripts);
	return FRIBIDI_IS_RTL(direction);
}

char32_t harfbuzz_mirror(const struct harfbuzz *harfbuzz, char32_t character)
{
	return harfbuzz->call.hb_unicode_mirroring(harfbuzz->unicode, character);
}

static int dots_of(hb_position_t position)
{
	const int units = VFD_MAX(VFD_MIN(position, VFD_MAX_WIDTH * UNITS), -VFD_MAX_WIDTH * UNITS);

	return (units + (units < 0 ? -UNITS : UNITS) / 2) / UNITS;
}

/*
 * For a font with no tables HarfBuzz makes up Arabic ligatures, and versions 5 and 6 make wrong
 * ones. So they are turned off, and the one that is required, lam with alef, is made here.
 */
static void join_lam_and_alef(struct shaped_line *shaped)
{
	enum { LAM_INITIAL = 0xFEDF, FIRST_LIGATURE = 0xFEF5 };
	static const char32_t final_alefs[] = { 0xFE82, 0xFE84, 0xFE88, 0xFE8E };
	struct shaped_glyph *lam = &shaped->glyph[shaped->count - 1], *alef = lam - 1;

	/* The medial lam follows the initial one in Unicode, and each ligature's two forms do too.
	 */
	for (char32_t i = 0; i < 2 * VFD_COUNT(final_alefs); i++) {
		if (lam->number != font_file_find(lam->file, LAM_INITIAL + i % 2) ||
		    alef->number != font_file_find(lam->file, final_alefs[i / 2]) ||
		    !font_file_find(lam->file, FIRST_LIGATURE + i))
			continue;
		*alef = *lam;
		alef->number = font_file_find(lam->file, FIRST_LIGATURE + i);
		alef->advance = font_file_glyph(lam->file, alef->number)->dots.advance;
		shaped->count--;
		return;
	}
}

void harfbuzz_shape(struct harfbuzz *harfbuzz, const struct run *run, struct shaped_line *shaped)
{
	const struct vfd_line line = run->line;
	const struct font *font = &harfbuzz->fonts[run->font];
	const hb_feature_t no_ligatures = { HB_TAG('r', 'l', 'i', 'g'), 0, 0,
					    HB_FEATURE_GLOBAL_END };
	const bool has_no_tables = run->script == HB_SCRIPT_ARABIC &&
				   !harfbuzz->call.hb_ot_layout_has_substitution(
					   harfbuzz->call.hb_font_get_face(font->shaper));
	hb_buffer_t *buffer = harfbuzz->buffer;
	unsigned count;

	harfbuzz->call.hb_buffer_clear_contents(buffer);
	harfbuzz->call.hb_buffer_set_flags(buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
	harfbuzz->call.hb_buffer_set_direction(buffer, run->level % 2 ? HB_DIRECTION_RTL
								      : HB_DIRECTION_LTR);
	harfbuzz->call.hb_buffer_set_script(buffer, (hb_script_t)run->script);
	harfbuzz->call.hb_buffer_add_utf32(buffer, line.text->character, (int)line.text->size,
					   (unsigned)line.start, (int)(line.end - line.start));
	harfbuzz->call.hb_shape(font->shaper, buffer, &no_ligatures, has_no_tables);

	const hb_glyph_info_t *infos = harfbuzz->call.hb_buffer_get_glyph_infos(buffer, &count);
	const hb_glyph_position_t *places =
		harfbuzz->call.hb_buffer_get_glyph_positions(buffer, NULL);

	if (count > SHAPED_MAX - shaped->count)
		die(VFD_BAD_INPUT, "a line of the text makes more than %d glyphs", SHAPED_MAX);
	for (unsigned i = 0; i < count; i++) {
		shaped->glyph[shaped->count++] = (struct shaped_glyph){
			.file = font->file,
			.number = infos[i].codepoint,
			.cluster = infos[i].cluster,
			.dx = dots_of(places[i].x_offset),
			.dy = dots_of(places[i].y_offset),
			.advance = dots_of(places[i].x_advance),
		};
		if (has_no_tables && i)
			join_lam_and_alef(shaped);
	}
}

#else

struct harfbuzz *harfbuzz_new(struct font_file *const *files, int count)
{
	(void)files;
	(void)count;
	return NULL;
}

/* With no struct harfbuzz, none of these can be called. */

bool harfbuzz_analyse(struct harfbuzz *harfbuzz, struct vfd_line line, int8_t *levels,
		      uint32_t *scripts)
{
	(void)harfbuzz, (void)line, (void)levels, (void)scripts;
	abort();
}

char32_t harfbuzz_mirror(const struct harfbuzz *harfbuzz, char32_t character)
{
	(void)harfbuzz, (void)character;
	abort();
}

void harfbuzz_shape(struct harfbuzz *harfbuzz, const struct run *run, struct shaped_line *shaped)
{
	(void)harfbuzz, (void)run, (void)shaped;
	abort();
}

#endif
