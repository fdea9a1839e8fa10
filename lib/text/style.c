/* What a text style allows, and the glyphs that it gives. */
#include "base/value.h"
#include "text/text.h"

static bool check_font(const struct vfd_style *style, struct vfd_error *error)
{
	const struct vfd_model *model = style->model;
	char list[80] = "";

	if (style->face || vfd_model_has_font(model, style->font))
		return true;
	for (int font = 0; VFD_FONT_WORDS[font]; font++)
		if (vfd_model_has_font(model, (enum vfd_font)font))
			vfd_append(list, sizeof(list), "%s%s", font ? ", " : "",
				   VFD_FONT_WORDS[font]);
	return vfd_fail(error, VFD_BAD_USAGE, "%s has no %s font: use one of %s", model->name,
			VFD_FONT_WORDS[style->font], list);
}

static bool check_charset(const struct vfd_style *style, struct vfd_error *error)
{
	const struct vfd_model *model = style->model;
	const enum vfd_charset extended = vfd_charset_of(model, VFD_FONT_5X7, true);

	if (style->charset == VFD_UNSET)
		return true;
	if (extended == VFD_CHARSET_K610)
		return vfd_fail(error, VFD_BAD_USAGE,
				"%s has one character set: there is none to choose", model->name);
	if (style->charset != VFD_CHARSET_KATAKANA && style->charset != (int)extended)
		return vfd_fail(error, VFD_BAD_USAGE,
				"%s has no %s character set: use katakana or %s", model->name,
				VFD_CHARSET_WORDS[style->charset], VFD_CHARSET_WORDS[extended]);
	return true;
}

bool vfd_style_check(const struct vfd_style *style, struct vfd_error *error)
{
	if (!vfd_model_check_area(style->model, style->area, error) || !check_font(style, error) ||
	    !check_charset(style, error))
		return false;
	if (vfd_style_height(style) > vfd_rect_height(style->area))
		return vfd_fail(error, VFD_BAD_USAGE,
				"the text is %d dots high and does not fit rows %d-%d: "
				"use a smaller font or give it more room",
				vfd_style_height(style), style->area.y1, style->area.y2);
	return true;
}

int vfd_style_height(const struct vfd_style *style)
{
	return style->face ? style->face->height : vfd_font_size(style->font).height;
}

/* With the spacing in its advance. Returns false if it is a replacement. */
static bool own_glyph(const struct vfd_style *style, char32_t character, struct vfd_glyph *glyph)
{
	const bool found = vfd_font_glyph(style->font, vfd_drawn_as(character), glyph);

	if (style->proportional)
		vfd_glyph_trim(glyph);
	glyph->advance += style->spacing;
	return found;
}

void vfd_style_spell(const struct vfd_style *style, const struct vfd_text *text,
		     struct vfd_text *spelt)
{
	vfd_text_fold(spelt, text, style->font, style->face,
		      style->column_count ? 1 : VFD_TAB_STOP);
}

void vfd_style_measure(const struct vfd_style *style, const struct vfd_text *text,
		       struct vfd_extent *extents)
{
	struct vfd_glyph glyph;

	for (size_t start = 0, end; start < text->size; start = end + 1) {
		end = vfd_text_line_end(text, start);
		if (style->face)
			style->face->measure(style->face, (struct vfd_line){ text, start, end },
					     extents);
		for (size_t i = start; !style->face && i < end; i++) {
			own_glyph(style, text->character[i], &glyph);
			extents[i] =
				(struct vfd_extent){ (int16_t)glyph.advance, (int16_t)glyph.width };
		}
	}
}

void vfd_style_draw(const struct vfd_style *style, struct vfd_line line,
		    const struct vfd_extent *extents, struct vfd_strip *strip)
{
	struct vfd_glyph glyph;
	int x = 0;

	strip->left = strip->right = strip->origin;
	if (style->face) {
		style->face->draw(style->face, line, extents, strip);
		return;
	}
	for (size_t i = line.start; i < line.end; i++) {
		const char32_t character = line.text->character[i];
		const bool found = own_glyph(style, character, &glyph);

		if (!found && !strip->lacking)
			strip->lacking = character;
		if (character == '\t')
			glyph.width = VFD_MIN(glyph.width, extents[i].advance);
		vfd_strip_draw(strip, &glyph, x, 0);
		x += extents[i].advance;
	}
}

int vfd_style_top(const struct vfd_style *style, int height)
{
	const int spare = vfd_rect_height(style->area) - height;

	if (style->flags & VFD_TEXT_BOTTOM)
		return style->area.y1 + spare;
	return style->area.y1 + (style->flags & VFD_TEXT_MIDDLE ? spare / 2 : 0);
}
