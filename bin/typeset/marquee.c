/* Text that scrolls through its area. */
#include "common/pace.h"
#include "typeset/typeset.h"

static char32_t shown_as(char32_t character)
{
	return character == '\n' ? ' ' : character;
}

char32_t marquee_prepare(struct marquee *marquee, const struct vfd_style *style,
			 const struct vfd_text *text)
{
	const struct vfd_text *line = vfd_style_spell(style, text, &marquee->scratch);
	int *start_of = marquee->start_of;
	struct vfd_glyph glyph;
	char32_t lacking = 0;

	marquee->style = style;
	marquee->line = line;
	start_of[0] = 0;
	if (line->overflowed)
		die(VFD_BAD_INPUT, "--scroll takes at most %d characters", VFD_TEXT_MAX);
	for (size_t i = 0; i < line->size; i++) {
		if (!vfd_style_glyph(style, shown_as(line->character[i]), &glyph) && !lacking)
			lacking = line->character[i];
		start_of[i + 1] = start_of[i] + glyph.advance;
	}
	return lacking;
}

static void render(const struct marquee *marquee, int left, struct vfd_bitmap *dots)
{
	const struct vfd_style *style = marquee->style;
	const struct vfd_text *line = marquee->line;
	const int top = vfd_style_top(style, vfd_style_height(style));
	struct vfd_glyph glyph;

	vfd_bitmap_init(dots, style->model->width, style->model->height);
	for (size_t i = 0; i < line->size; i++) {
		const int x = left + marquee->start_of[i];

		if (x + VFD_GLYPH_WIDTH < style->area.x1 ||
		    x - VFD_GLYPH_WIDTH / 4 > style->area.x2)
			continue;
		vfd_style_glyph(style, shown_as(line->character[i]), &glyph);
		for (int column = 0; column < glyph.width; column++)
			vfd_bitmap_draw(dots, x + glyph.left + column, glyph.column[column] << top,
					UINT64_MAX, VFD_PEN_OR);
	}
	if (style->flags & VFD_TEXT_INVERT)
		vfd_bitmap_paint(dots, VFD_PAINT_INVERT, style->area);
}

void marquee_run(const struct marquee *marquee, struct output *output, int64_t period, bool loops)
{
	const struct vfd_style *style = marquee->style;
	const int steps = vfd_rect_width(style->area) + marquee->start_of[marquee->line->size];
	struct pace pace = { .period = period };
	struct vfd_bitmap want, have;
	struct vfd_change change = { .area = style->area, .want = &want, .steady = true };

	do {
		for (int step = 1; step <= steps && !stop_signal; step++) {
			if (step < steps && pace_skips(&pace, output))
				continue;
			render(marquee, style->area.x2 + 1 - step, &want);
			pace_wait(&pace, output);
			vfd_plan(&output->stream, &change);
			output_flush_frame(output);
			have = want;
			change.have = output_wants_whole_frames(output) ? NULL : &have;
		}
	} while (loops && !stop_signal);
}
