/* A feed as a log, or as pages. */
#include <string.h>

#include "link/clock.h"
#include "typeset/follow.h"

/* A new page waits this long for its other lines, so that their rows do not blink. */
#define PAGE_PATIENCE (100 * VFD_MS)

struct pages {
	struct writer *writer;
	struct vfd_text line;
	bool pending;      /* the writer's text is not shown yet */
	int64_t page_due;  /* while a new page waits; else 0 */
	int waiting_lines; /* of that page */
};

static void forget_start(struct vfd_text *text, size_t count)
{
	text->size -= count;
	memmove(text->character, text->character + count, text->size * sizeof(text->character[0]));
}

/* Keeps at most that many old lines, and leaves most of the room to the new one. */
static void forget_old_lines(struct vfd_text *text, int kept)
{
	size_t start = text->size;

	for (int lines = 0; start && text->size - start < VFD_TEXT_MAX / 2; start--)
		if (text->character[start - 1] == '\n' && lines++ == kept)
			break;
	while (start && start < text->size && text->character[start - 1] != '\n')
		start++;
	forget_start(text, start);
}

/* Tabs and respelling make a text longer, and it is the newest lines that would overflow. */
static void make_room_to_spell(struct writer *writer)
{
	struct vfd_text *text = &writer->text;
	struct vfd_text spelt;

	for (;;) {
		const size_t second_line = vfd_text_line_end(text, 0) + 1;

		if (second_line >= text->size)
			return;
		vfd_style_spell(&writer->style, text, &spelt);
		if (!spelt.overflowed)
			return;
		forget_start(text, second_line);
	}
}

static void show_pending(struct pages *pages)
{
	if (pages->pending) {
		make_room_to_spell(pages->writer);
		writer_lay_out(pages->writer);
		writer_show(pages->writer);
	}
	pages->pending = false;
	pages->page_due = 0;
}

static int64_t await_line(void *context, int64_t silence)
{
	struct pages *pages = context;
	const int64_t patience = pages->page_due - vfd_clock_now();

	if (patience > 0)
		return VFD_MIN(patience, output_await_input(&pages->writer->output, silence));
	show_pending(pages);
	return output_await_input(&pages->writer->output, silence);
}

static void add_line(struct pages *pages, const char *bytes, size_t size, bool skips)
{
	struct writer *writer = pages->writer;
	const bool keeps_lines = !writer->config->uses_lcd && (!writer->config->takes_one_row ||
							       writer->style.flags & VFD_TEXT_WRAP);
	struct vfd_text *line = &pages->line;

	vfd_text_begin_line(line, writer->text.for_shaping);
	vfd_text_add(line, bytes, size);
	writer_check_encoding(writer, line);
	if (line->turned_page && keeps_lines) {
		if (!skips || vfd_clock_now() >= pages->page_due)
			show_pending(pages);
		if (!pages->page_due)
			pages->page_due = vfd_clock_now() + PAGE_PATIENCE;
		pages->waiting_lines = 0;
		writer->has_pages = true;
	}
	forget_old_lines(&writer->text, keeps_lines && !line->turned_page ? VFD_LAYOUT_LINES : 0);
	for (size_t i = 0; i < VFD_MIN(line->size, FOLLOW_LINE_MAX); i++)
		vfd_text_put(&writer->text, line->character[i]);
	/* A form feed often has a line to itself, which is no line of the page. */
	if (line->size || !size || bytes[size - 1] != '\f')
		vfd_text_put(&writer->text, '\n');
	pages->waiting_lines++;
	pages->pending = true;
}

void follow_pages(struct writer *writer, struct input *input)
{
	/* On a device, a line that the next would replace at once only makes that late. */
	const bool skips = input->live && output_has_device(&writer->output);
	struct pages pages = { .writer = writer };
	size_t size;

	input->on_wait = await_line;
	input->context = &pages;
	for (const char *line; (line = input_line(input, &size));) {
		add_line(&pages, line, size, skips);

		/* A file gives the same stream however fast it is read. */
		const bool page_waits = pages.page_due && pages.waiting_lines < VFD_LAYOUT_LINES &&
					(!input->live || vfd_clock_now() < pages.page_due);

		if (!page_waits && (!skips || !input_holds_line(input)))
			show_pending(&pages);
	}
	if (!stop_signal)
		show_pending(&pages);
	input->on_wait = NULL;
}
