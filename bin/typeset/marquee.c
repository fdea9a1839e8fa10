#include "typeset/marquee.h"

#include <stdlib.h>

#include "common/pace.h"
#include "text/measure.h"

bool marquee_set_text(struct marquee *marquee, const struct vfd_style *style,
		      const struct vfd_text *text)
{
	struct vfd_strip *strip = &marquee->strip;
	struct vfd_measured measured;

	vfd_measure_as_one_line(&measured, style, text);

	const struct vfd_line line = { &measured.text, 0, measured.text.size };
	struct vfd_strip trial = { .column = NULL };
	int advance = 0;

	/* A slanted glyph may reach past either end. */
	vfd_style_draw(style, line, measured.extent, &trial);
	for (size_t i = 0; i < line.end; i++)
		advance += measured.extent[i].advance;
	free(strip->column);
	*strip = (struct vfd_strip){ .width = VFD_MAX(advance, trial.right) - trial.left,
				     .origin = -trial.left };
	strip->column = vfd_allocate(((size_t)strip->width + 1) * sizeof(uint64_t), &failure);
	must(strip->column);
	vfd_style_draw(style, line, measured.extent, strip);
	marquee->style = style;
	return !measured.text.overflowed;
}

/* Counted from where the text starts to be read. Beyond its ends, it is blank. */
static uint64_t column_at(const struct vfd_strip *strip, int along)
{
	if (along < 0 || along >= strip->width)
		return 0;
	return strip->column[strip->right_to_left ? strip->width - 1 - along : along];
}

int marquee_match(const struct marquee *marquee, const struct marquee *old, int offset)
{
	const int growth = marquee->strip.width - old->strip.width;
	int best = offset, most_alike = -1;

	for (int n = 0; n <= abs(growth); n++) {
		const int trial = growth < 0 ? offset - n : offset + n;
		int alike = 0;

		for (int i = 0; i < vfd_rect_width(marquee->style->area); i++)
			alike += column_at(&marquee->strip, trial + i) ==
				 column_at(&old->strip, offset + i);
		if (alike > most_alike && trial > 0) {
			most_alike = alike;
			best = trial;
		}
	}
	return best;
}

static void render(const struct marquee *marquee, int offset, int round, struct vfd_bitmap *dots)
{
	const struct vfd_style *style = marquee->style;
	const struct vfd_strip *strip = &marquee->strip;
	const struct vfd_rect area = style->area;
	const int height = vfd_style_height(style), top = vfd_style_top(style, height);
	const bool mirrored = strip->right_to_left;

	vfd_bitmap_init(dots, style->model->width, style->model->height);
	for (int i = 0; i < vfd_rect_width(area); i++) {
		const int along = round ? (offset + i) % round : offset + i;

		vfd_bitmap_draw(dots, mirrored ? area.x2 - i : area.x1 + i,
				column_at(strip, along) << top, vfd_rows(top, top + height - 1),
				VFD_PEN_OR);
	}
	if (style->flags & VFD_TEXT_INVERT)
		vfd_bitmap_paint(dots, VFD_PAINT_INVERT, area);
}

void marquee_show(struct marquee *marquee, struct output *output, int offset, int round)
{
	struct vfd_bitmap want;
	const struct vfd_change change = { .area = marquee->style->area,
					   .want = &want,
					   .steady = true };

	render(marquee, offset, round, &want);
	vfd_plan(&output->stream, &change);
	output_flush_frame(output);
}

void marquee_run(struct marquee *marquee, struct output *output, int64_t period, bool loops)
{
	const int first = 1 - vfd_rect_width(marquee->style->area), last = marquee->strip.width;
	struct pace pace = { .period = period };

	do {
		for (int offset = first; offset <= last && !stop_signal; offset++) {
			if (offset < last && pace_skips(&pace, output))
				continue;
			pace_wait(&pace, output);
			marquee_show(marquee, output, offset, 0);
		}
	} while (loops && !stop_signal);
}
