/* Chooses a font for a text and its area. */
#include "text/text.h"

/* The mini font has fewer characters than the others, which all have the same. */
static size_t count_boxes(const struct vfd_text *text, enum vfd_font font)
{
	struct vfd_text spelt;
	size_t count = 0;

	vfd_text_fold(&spelt, text, font, NULL, 1);
	for (size_t i = 0; i < spelt.size; i++) {
		const char32_t c = vfd_drawn_as(spelt.character[i]);

		if (c != '\n' && !vfd_font_has(font, c))
			count++;
	}
	return count;
}

enum vfd_font vfd_largest_font(struct vfd_layout *layout, const struct vfd_style *style,
			       const struct vfd_text *text)
{
	static const enum vfd_font by_size[] = { VFD_FONT_20X28, VFD_FONT_10X14, VFD_FONT_7X15,
						 VFD_FONT_7X7,   VFD_FONT_5X7,   VFD_FONT_MINI };
	struct vfd_style trial = *style;
	enum vfd_font best = VFD_FONT_MINI;
	bool best_fits = false;

	if (trial.part == VFD_ONE_PAGE)
		trial.part = VFD_FIRST_LINES;
	for (size_t i = 0; i < VFD_COUNT(by_size); i++) {
		trial.font = by_size[i];
		if (!vfd_style_check(&trial, NULL))
			continue;
		if (trial.font == VFD_FONT_MINI &&
		    count_boxes(text, VFD_FONT_MINI) > count_boxes(text, VFD_FONT_5X7))
			continue;
		vfd_layout_text(layout, &trial, text);
		if (!layout->size.cut && !layout->breaks_word)
			return trial.font;
		if (!best_fits) {
			best = trial.font;
			best_fits = !layout->size.cut;
		}
	}
	return best;
}
