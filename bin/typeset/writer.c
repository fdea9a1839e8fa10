#include "typeset/writer.h"

#include "common/wall-clock.h"
#include "text/normal-form.h"
#include "typeset/chain.h"
#include "typeset/remedy.h"

void writer_begin(struct writer *writer, const struct text_config *config)
{
	writer->config = config;
	writer->style = config->style;
	writer->lcd = config->lcd;
	writer->text.for_shaping = config->style.face != NULL;
	output_begin(&writer->output, config->style.model, config->device);
}

static void choose_font(struct writer *writer)
{
	const struct vfd_text nothing = { .size = 0 };
	struct vfd_style whole = writer->style;

	if (writer->has_pages)
		whole.part = VFD_FIRST_LINES;
	/* Text that scrolls has no width to fit. */
	writer->style.font = vfd_largest_font(&writer->layout, &whole,
					      writer->config->scrolls ? &nothing : &writer->text);
}

void writer_fit_style(struct writer *writer)
{
	struct vfd_style *style = &writer->style;
	const int rows = vfd_rect_height(style->area);

	if (style->face)
		chain_fit_line(style, &writer->text, rows);
	if (writer->config->chooses_font)
		choose_font(writer);
	must(vfd_style_check(style, &failure));
	if (!writer->config->takes_one_row || style->flags & VFD_TEXT_WRAP)
		return;
	/* The lines to come may take any font. */
	if (writer->config->chooses_font && !writer->config->scrolls)
		return;
	/* The lines to come may need all the rows that the font has. */
	if (style->face && writer->config->follows)
		chain_fit_line(style, &writer->text, INT16_MAX);

	const int height = VFD_MIN(vfd_style_height(style), rows);
	const int top = vfd_style_top(style, height);
	/* The row below keeps lines apart, and with it a K610 needs one strip, not two. */
	const int gap = !style->face && height == 7 &&
			!(style->flags & (VFD_TEXT_INVERT | VFD_TEXT_BOTTOM));

	style->area.y2 = VFD_MIN(top + height - 1 + gap, style->area.y2);
	style->area.y1 = top;
	style->flags &= ~(unsigned)(VFD_TEXT_MIDDLE | VFD_TEXT_BOTTOM);
}

static void report_cut(struct writer *writer)
{
	if (writer->config->is_strict)
		die(VFD_BAD_INPUT, "the text does not fit%s", remedy_for_cut(writer));
	if (!writer->said_cut)
		warn("warning: the text does not fit, and is cut%s", remedy_for_cut(writer));
	writer->said_cut = true;
}

static void report_lacking(struct writer *writer, char32_t lacking)
{
	if (writer->said_lacking)
		return;
	writer->said_lacking = true;
	if (!vfd_can_normalize())
		warn("utf8proc was left out of this build or is not installed, so accents are not composed and no plainer letter is tried");
	if (writer->config->is_strict)
		die(VFD_BAD_INPUT, "the font has no U+%04X: give --font-file a font that has it",
		    (unsigned)lacking);
	warn("warning: the font has no U+%04X, so a replacement is shown: give --font-file a font that has it",
	     (unsigned)lacking);
}

void writer_report(struct writer *writer, bool cut, char32_t lacking)
{
	if (cut)
		report_cut(writer);
	if (lacking)
		report_lacking(writer, lacking);
}

void writer_check_encoding(struct writer *writer, const struct vfd_text *text)
{
	if (!text->seems_misread || writer->said_misread)
		return;
	writer->said_misread = true;
	warn("warning: the text is not UTF-8, and looks wrong as Windows-1252: convert it, as with iconv -f CP1251 -t UTF-8");
}

bool writer_lay_out(struct writer *writer)
{
	const struct vfd_style *style = &writer->style;
	struct vfd_layout *layout = &writer->layout;
	const int rows = vfd_rect_height(style->area);

	if (writer->config->uses_lcd)
		return false;
	/* One line that is too high is no reason to end a feed. */
	if (style->face && writer->config->follows && !chain_fit_line(style, &writer->text, rows)) {
		style->face->height = rows;
		writer_report(writer, true, 0);
	}
	if (writer->config->chooses_font && writer->config->follows && !writer->config->scrolls)
		choose_font(writer);
	if (writer->config->page_time)
		writer->style.page = wall_clock_now() / writer->config->page_time;
	vfd_layout_text(layout, style, &writer->text);
	if (writer->config->is_strict && writer->has_pages &&
	    layout->size.lines > layout->line_count)
		layout->size.cut = true;
	return layout->size.cut;
}

static void put_lcd_text(struct writer *writer)
{
	struct vfd_lcd_text *lcd = &writer->lcd;

	must(vfd_put_lcd_text(&writer->output.stream, lcd, &writer->text, &failure));
	writer_report(writer, lcd->cut, lcd->lacking);
	if (lcd->out_of_glyphs && writer->config->is_strict)
		die(VFD_BAD_INPUT, "LCD mode has 8 user glyphs, and too few are free for the text");
	if (lcd->out_of_glyphs && !writer->said_out_of_glyphs)
		warn("warning: LCD mode has 8 user glyphs, and too few are free: further characters are shown as ?");
	if (lcd->may_share_glyphs && !writer->said_shared)
		warn("warning: this text redefines user glyphs that other text on the screen may show: give each its own with --slots");
	writer->said_out_of_glyphs |= lcd->out_of_glyphs;
	writer->said_shared |= lcd->may_share_glyphs;
}

static void check_cells(struct writer *writer)
{
	if (!writer->layout.splits_cell || writer->said_split)
		return;
	writer->said_split = true;
	warn("warning: a cell opens a quote and does not close it: a tab or newline ends a cell even in quotes");
}

void writer_show(struct writer *writer)
{
	const struct vfd_layout *layout = &writer->layout;

	if (writer->config->uses_lcd) {
		put_lcd_text(writer);
	} else {
		writer_report(writer, layout->size.cut, layout->size.missing);
		check_cells(writer);
		vfd_put_layout(&writer->output.stream, &writer->style, layout);
	}
	if (writer->config->follows)
		output_flush_frame(&writer->output);
	else
		output_flush(&writer->output);
}
