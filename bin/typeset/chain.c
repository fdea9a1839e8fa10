#include "typeset/chain.h"

#include "base/library.h"
#include "typeset/shape.h"

#if HAVE_FREETYPE2

struct chain {
	struct vfd_face face; /* first, so that a pointer to it is one to all */
	struct font_file *files[TOOL_MAX_REPEATS];
	int count;
	struct shaper *shaper;
	enum vfd_font own_font;
	int extra_spacing;
	int ascent;
	struct file_glyph own_glyph; /* the last that was asked for */
};

/* Rows over and under the baseline. */
struct rows {
	int above, below;
};

static struct chain *chain_of(struct vfd_face *face)
{
	return (struct chain *)face;
}

static bool has(struct vfd_face *face, char32_t character)
{
	const struct chain *chain = chain_of(face);
	bool found = vfd_steers_shaping(character);

	for (int i = 0; i < chain->count && !found && character != '\n'; i++)
		found = font_file_find(chain->files[i], character);
	return found;
}

/* A shaped glyph with its dots, and with the whole of its advance. */
struct placed {
	const struct file_glyph *glyph;
	int advance;
	bool is_replacement;
};

static struct placed place(struct chain *chain, const struct shaped_glyph *shaped)
{
	struct file_glyph *own = &chain->own_glyph;
	struct placed placed = { own, shaped->advance, false };

	if (shaped->file) {
		placed.glyph = font_file_glyph(shaped->file, shaped->number);
	} else {
		placed.is_replacement =
			!vfd_font_glyph(chain->own_font, vfd_drawn_as(shaped->number), &own->dots);
		own->above = vfd_font_size(chain->own_font).height;
		placed.advance = own->dots.width + own->above / 7;
	}
	placed.advance += placed.advance ? chain->extra_spacing : 0;
	return placed;
}

/* Characters that share glyphs cannot be parted, so the first of them takes the room of all. */
static void measure(struct vfd_face *face, struct vfd_line line, struct vfd_extent *extents)
{
	const struct shaped_line *shaped = shaper_shape(chain_of(face)->shaper, line);

	for (size_t i = line.start; i < line.end; i++)
		extents[i] = (struct vfd_extent){ 0, 0 };
	for (const struct shaped_glyph *g = shaped->glyph; g < shaped->glyph + shaped->count; g++) {
		const struct placed placed = place(chain_of(face), g);
		const struct vfd_glyph *dots = &placed.glyph->dots;
		struct vfd_extent *extent = &extents[g->cluster];
		/* Such a line grows at its left, but the gap after its last glyph is at the right.
		 */
		const int reach =
			shaped->right_to_left ? placed.advance : g->dx + dots->left + dots->width;

		if (dots->width)
			extent->reach = (int16_t)VFD_MAX(extent->reach, extent->advance + reach);
		extent->advance = (int16_t)VFD_MIN(VFD_MAX(extent->advance + placed.advance, 0),
						   2 * VFD_MAX_WIDTH);
	}
}

static void draw(struct vfd_face *face, struct vfd_line line, const struct vfd_extent *extents,
		 struct vfd_strip *strip)
{
	struct chain *chain = chain_of(face);
	const struct shaped_line *shaped = shaper_shape(chain->shaper, line);
	int x = 0;

	strip->right_to_left = shaped->right_to_left;
	for (const struct shaped_glyph *g = shaped->glyph; g < shaped->glyph + shaped->count; g++) {
		const struct placed placed = place(chain, g);

		if (!g->file && g->number == '\t') {
			x += extents[g->cluster].advance;
			continue;
		}
		if (placed.is_replacement && !strip->lacking)
			strip->lacking = g->number;
		vfd_strip_draw(strip, &placed.glyph->dots, x + g->dx,
			       chain->ascent - g->dy - placed.glyph->above);
		x += placed.advance;
	}
}

/* Fonts that scale follow the first bitmap font, unless a size is given. Returns the size. */
static int set_sizes(const struct chain *chain, int given, int rows)
{
	bool any_scales = false;
	int size = given;

	for (int i = 0; i < chain->count; i++)
		any_scales |= font_file_scales(chain->files[i]);
	for (int i = 0; i < chain->count; i++) {
		if (font_file_scales(chain->files[i]))
			continue;
		font_file_set_size(chain->files[i], size, !any_scales && !i);
		size = size ? size : font_file_metrics(chain->files[i]).size;
	}
	size = size ? size : VFD_MAX(VFD_MIN(rows * 3 / 4, 12), 1);
	for (int i = 0; i < chain->count; i++)
		if (font_file_scales(chain->files[i]))
			font_file_set_size(chain->files[i], size, false);
	return size;
}

/* Capitals are about 0.7 of the size high. */
static enum vfd_font own_font_for(int size)
{
	if (size >= 36)
		return VFD_FONT_20X28;
	return size >= 18 ? VFD_FONT_10X14 : VFD_FONT_5X7;
}

struct vfd_face *chain_open(const char *const *paths, int count, int size,
			    const struct vfd_style *style)
{
	static struct chain only;
	struct chain *chain = &only;

	chain->face = (struct vfd_face){ .has = has, .measure = measure, .draw = draw };
	chain->extra_spacing = style->spacing - 1; /* a font's advance has a gap already */
	for (; chain->count < count; chain->count++)
		chain->files[chain->count] = font_file_open(paths[chain->count]);
	size = set_sizes(chain, size, vfd_rect_height(style->area));
	chain->own_font = own_font_for(size);
	chain->shaper = shaper_new(chain->files, count);
	return &chain->face;
}

static struct rows join(struct rows a, struct rows b)
{
	return (struct rows){ VFD_MAX(a.above, b.above), VFD_MAX(a.below, b.below) };
}

static struct rows rows_of_text(struct chain *chain, const struct vfd_text *text)
{
	struct rows rows = { 1, 0 };

	for (struct vfd_line line = { text, 0, 0 }; line.start < text->size;
	     line.start = line.end + 1) {
		line.end = vfd_text_line_end(text, line.start);

		const struct shaped_line *shaped = shaper_shape(chain->shaper, line);

		for (size_t i = 0; i < shaped->count; i++) {
			const struct shaped_glyph *g = &shaped->glyph[i];
			const struct file_glyph *glyph = place(chain, g).glyph;

			if (!vfd_is_blank(text->character[g->cluster]))
				rows = join(rows, (struct rows){ glyph->above + g->dy,
								 glyph->below - g->dy });
		}
	}
	return rows;
}

/* So that a clock stands still, whichever digits it shows. */
static struct rows rows_of_digits(struct chain *chain)
{
	struct vfd_text digits = { .size = 0 };

	for (char32_t digit = '0'; digit <= '9'; digit++)
		if (has(&chain->face, digit))
			vfd_text_put(&digits, digit);
	return rows_of_text(chain, &digits);
}

bool chain_fit_line(const struct vfd_style *style, const struct vfd_text *text, int rows)
{
	struct chain *chain = chain_of(style->face);
	struct vfd_text spelt;

	vfd_style_spell(style, text, &spelt);

	const struct rows dots = rows_of_text(chain, &spelt);
	struct rows line = dots;

	for (int i = 0; i < chain->count; i++) {
		const struct font_metrics metrics = font_file_metrics(chain->files[i]);

		line = join(line, (struct rows){ metrics.ascent, metrics.descent });
	}
	if (line.above + line.below > rows)
		line = join(dots, rows_of_digits(chain));
	if (line.above + line.below > rows)
		line = dots;
	chain->ascent = line.above;
	chain->face.height = line.above + line.below;
	return chain->face.height <= rows;
}

#else

struct vfd_face *chain_open(const char *const *paths, int count, int size,
			    const struct vfd_style *style)
{
	(void)paths, (void)count, (void)size, (void)style;
	die(VFD_BAD_USAGE,
	    "--font-file needs FreeType, which was left out of this build: run make deps, then make");
}

bool chain_fit_line(const struct vfd_style *style, const struct vfd_text *text, int rows)
{
	(void)text;
	return vfd_style_height(style) <= rows;
}

#endif
