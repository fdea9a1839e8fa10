#include "typeset/remedy.h"

enum { WITH_WRAP = 1, WITH_PAGES = 2, WITH_AUTO_FONT = 4 };

struct remedies {
	const char *option[4];
	int count;
};

static bool fits_with(const struct writer *writer, unsigned changes)
{
	static struct vfd_layout layout; /* large, and the writer's own is still to be shown */
	struct vfd_style style = writer->config->style;

	if (writer->has_pages)
		style.part = VFD_FIRST_LINES;
	if (changes & WITH_WRAP)
		style.flags |= VFD_TEXT_WRAP;
	if (changes & WITH_PAGES)
		style.part = VFD_ONE_PAGE;
	if (changes & WITH_AUTO_FONT || writer->config->chooses_font)
		style.font = vfd_largest_font(&layout, &style, &writer->text);
	vfd_layout_text(&layout, &style, &writer->text);
	return !layout.size.cut;
}

static void suggest(struct remedies *remedies, const char *option)
{
	remedies->option[remedies->count++] = option;
}

static void suggest_arrangements(struct remedies *remedies, const struct writer *writer)
{
	const struct vfd_style *style = &writer->style;
	const bool is_plain = !style->column_count && !(style->flags & VFD_TEXT_WRAP);
	const bool may_page = style->part == VFD_FIRST_LINES && style->pen == VFD_PEN_SET;
	const bool is_one_line = writer->layout.size.lines == 1;

	if (is_plain && fits_with(writer, WITH_WRAP))
		suggest(remedies, "--wrap");
	else if (may_page && fits_with(writer, WITH_PAGES))
		suggest(remedies, "--page 5s");
	else if (is_plain && may_page && !is_one_line && fits_with(writer, WITH_WRAP | WITH_PAGES))
		suggest(remedies, "--wrap --page 5s");
	if (is_plain && is_one_line && style->part != VFD_ONE_PAGE && style->pen == VFD_PEN_SET)
		suggest(remedies, "--scroll");
}

static const char *word_before(const struct remedies *remedies, int index)
{
	if (index == 0)
		return ": try ";
	return index == remedies->count - 1 ? " or " : ", ";
}

const char *remedy_for_cut(const struct writer *writer)
{
	static char message[80];
	struct remedies remedies = { .count = 0 };

	if (writer->text.overflowed) {
		snprintf(message, sizeof(message), ": at most %d characters are read",
			 VFD_TEXT_MAX);
		return message;
	}
	if (writer->config->uses_lcd || writer->config->scrolls)
		return "";
	/* A feed's line that is too high is cut however it is arranged. */
	if (!fits_with(writer, 0))
		suggest_arrangements(&remedies, writer);
	if (writer->style.face)
		suggest(&remedies, "a smaller --size");
	else if (fits_with(writer, WITH_AUTO_FONT))
		suggest(&remedies, "-f auto");
	message[0] = '\0';
	for (int i = 0; i < remedies.count; i++)
		vfd_append(message, sizeof(message), "%s%s", word_before(&remedies, i),
			   remedies.option[i]);
	return message;
}
