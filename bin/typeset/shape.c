#include "typeset/shape.h"

#include "base/library.h"

#if HAVE_FREETYPE2

#include "text/normal-form.h"
#include "typeset/harfbuzz.h"

enum { OWN_FONT = -1 };

struct shaper {
	struct font_file *const *files;
	int file_count;
	struct harfbuzz *harfbuzz; /* NULL if it or FriBidi is missing */
	/* For each character of the text. */
	int8_t font[VFD_TEXT_MAX], level[VFD_TEXT_MAX];
	uint32_t script[VFD_TEXT_MAX];
	size_t run_count;
	struct run runs[VFD_TEXT_MAX];
	struct shaped_line shaped;
};

struct shaper *shaper_new(struct font_file *const *files, int count)
{
	struct shaper *shaper = vfd_allocate(sizeof(*shaper), &failure);

	must(shaper);
	shaper->files = files;
	shaper->file_count = count;
	shaper->harfbuzz = harfbuzz_new(files, count);
	return shaper;
}

static bool clings(char32_t c)
{
	return c >= 0x300 && (vfd_steers_shaping(c) || vfd_character_kind(c) == VFD_KIND_MARK);
}

static int8_t first_font_with(const struct shaper *shaper, const char32_t *c, size_t count)
{
	/* Some fonts have a picture for it. */
	if (*c == '\t')
		return OWN_FONT;
	for (int font = 0; font < shaper->file_count; font++) {
		size_t found = 0;

		while (found < count && ((found && vfd_steers_shaping(c[found])) ||
					 font_file_find(shaper->files[font], c[found])))
			found++;
		if (found == count)
			return (int8_t)font;
	}
	return OWN_FONT;
}

/* A letter and its marks come from one font if any has them all, since only then do they fit. */
static void choose_fonts(struct shaper *shaper, struct vfd_line line)
{
	const char32_t *c = line.text->character;

	for (size_t start = line.start, end; start < line.end; start = end) {
		for (end = start + 1; end < line.end && clings(c[end]);)
			end++;

		const int8_t font = first_font_with(shaper, c + start, end - start);

		for (size_t i = start; i < end; i++)
			shaper->font[i] =
				(int8_t)(font == OWN_FONT ? first_font_with(shaper, c + i, 1)
							  : font);
	}
}

/* A run is a stretch of one font, one script and one direction. */
static void find_runs(struct shaper *shaper, struct vfd_line line)
{
	shaper->run_count = 0;
	for (size_t i = line.start; i < line.end; i++) {
		if (i == line.start || shaper->font[i] != shaper->font[i - 1] ||
		    shaper->level[i] != shaper->level[i - 1] ||
		    shaper->script[i] != shaper->script[i - 1])
			shaper->runs[shaper->run_count++] = (struct run){ { line.text, i, i },
									  shaper->font[i],
									  shaper->level[i],
									  shaper->script[i] };
		shaper->runs[shaper->run_count - 1].line.end++;
	}
}

/*
 * Rule L2 of Unicode's bidirectional algorithm: from the highest level down, each stretch of at
 * least that level is reversed. So runs a b c d with levels 0 1 2 1 are seen as a d c b.
 */
static void order_runs(struct run *runs, size_t count)
{
	int highest = 0;

	for (size_t i = 0; i < count; i++)
		highest = VFD_MAX(highest, runs[i].level);
	for (int level = highest; level > 0; level--) {
		for (size_t start = 0, end; start < count; start = end + 1) {
			for (end = start; end < count && runs[end].level >= level;)
				end++;
			for (size_t i = 0; i < (end - start) / 2; i++) {
				const struct run left = runs[start + i];

				runs[start + i] = runs[end - 1 - i];
				runs[end - 1 - i] = left;
			}
		}
	}
}

static bool needs_shaping(char32_t c)
{
	/* Hebrew to Myanmar, Khmer and Mongolian, and the presentation forms. */
	return (c >= 0x590 && c < 0x10A0) || (c >= 0x1780 && c < 0x18B0) ||
	       (c >= 0xFB1D && c < 0xFE00) || (c >= 0xFE70 && c < 0xFEFD);
}

static void add_unshaped(struct shaper *shaper, const struct run *run)
{
	struct font_file *file = run->font == OWN_FONT ? NULL : shaper->files[run->font];
	struct shaped_line *shaped = &shaper->shaped;
	const bool backwards = run->level % 2;

	for (size_t n = 0; n < run->line.end - run->line.start && shaped->count < SHAPED_MAX; n++) {
		const size_t i = backwards ? run->line.end - 1 - n : run->line.start + n;
		const char32_t c = run->line.text->character[i];
		struct shaped_glyph glyph = { .file = file, .number = c, .cluster = i };

		if (vfd_steers_shaping(c))
			continue;
		if (file && needs_shaping(c))
			die(VFD_BAD_USAGE,
			    "U+%04X cannot be drawn rightly without HarfBuzz and FriBidi: one was left out of this build or is not installed",
			    (unsigned)c);
		if (file) {
			glyph.number = font_file_find(file, c);
			glyph.advance = font_file_glyph(file, glyph.number)->dots.advance;
		} else if (backwards) {
			glyph.number = harfbuzz_mirror(shaper->harfbuzz, c);
		}
		shaped->glyph[shaped->count++] = glyph;
	}
}

const struct shaped_line *shaper_shape(struct shaper *shaper, struct vfd_line line)
{
	struct shaped_line *shaped = &shaper->shaped;

	shaped->count = 0;
	shaped->right_to_left = false;
	if (line.start == line.end)
		return shaped;
	choose_fonts(shaper, line);
	if (shaper->harfbuzz)
		shaped->right_to_left =
			harfbuzz_analyse(shaper->harfbuzz, line, shaper->level, shaper->script);
	find_runs(shaper, line);
	order_runs(shaper->runs, shaper->run_count);
	for (const struct run *run = shaper->runs; run < shaper->runs + shaper->run_count; run++) {
		if (shaper->harfbuzz && run->font != OWN_FONT)
			harfbuzz_shape(shaper->harfbuzz, run, shaped);
		else
			add_unshaped(shaper, run);
	}
	return shaped;
}

#endif
