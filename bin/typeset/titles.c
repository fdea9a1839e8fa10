/* A feed of titles. The place of a moving one follows from the time, so a slow link skips steps. */
#include <stdlib.h>
#include <string.h>

#include "common/pace.h"
#include "link/clock.h"
#include "typeset/follow.h"
#include "typeset/likeness.h"
#include "typeset/marquee.h"

#define PAUSE_AT_START (1500 * VFD_MS)
#define READER_POLL (2 * VFD_MS)

struct titles {
	struct writer *writer;
	struct vfd_text line;
	struct marquee marquee;
	bool has_title;
	bool is_due; /* the title is not shown yet */
	bool starts_afresh;
	int round; /* the steps until a moving title is back at its start; 0 for a still one */
	int offset;
	int64_t began;
};

static void take_title(struct titles *titles, const char *bytes, size_t size)
{
	struct vfd_text *line = &titles->line, *title = &titles->writer->text;

	vfd_text_begin_line(line, title->for_shaping);
	vfd_text_add(line, bytes, size);
	writer_check_encoding(titles->writer, line);
	writer_report(titles->writer, line->size > FOLLOW_LINE_MAX, 0);
	line->size = VFD_MIN(line->size, FOLLOW_LINE_MAX);
	for (size_t i = 0; i < line->size; i++)
		line->character[i] = line->character[i] == '\n' ? ' ' : line->character[i];
	/* A player that repeats its title every second must not keep it at its start. */
	if (titles->has_title && line->size == title->size &&
	    memcmp(line->character, title->character, line->size * sizeof(char32_t)) == 0)
		return;
	titles->starts_afresh |= !is_little_changed(title, line);
	memcpy(title->character, line->character, line->size * sizeof(char32_t));
	title->size = line->size;
	titles->has_title = titles->is_due = true;
}

static int64_t time_of_round(const struct titles *titles)
{
	return PAUSE_AT_START + (titles->round - 1) * titles->writer->config->period;
}

/* Sets the marquee to the title, and with goes_on leaves it where the last title was. */
static void set_moving_title(struct titles *titles, bool goes_on)
{
	struct writer *writer = titles->writer;
	struct marquee *marquee = &titles->marquee;
	const struct marquee old = *marquee;
	const int64_t now = vfd_clock_now();
	int64_t elapsed = goes_on ? (now - titles->began) % time_of_round(titles) : 0;
	int offset = 0;

	marquee->strip.column = NULL;

	const bool whole = marquee_set_text(marquee, &writer->style, &writer->text);

	writer_report(writer, !whole, marquee->strip.lacking);
	/* The gap before the title comes again is about four characters wide. */
	titles->round = marquee->strip.width + 3 * vfd_style_height(&writer->style);
	if (goes_on && titles->offset) {
		offset = VFD_MIN(marquee_match(marquee, &old, titles->offset), titles->round - 1);
		elapsed += (offset - titles->offset) * writer->config->period;
	}
	titles->offset = offset;
	titles->began = now - elapsed;
	free(old.strip.column);
}

static void show_new_title(struct titles *titles)
{
	struct writer *writer = titles->writer;
	const bool goes_on = titles->round && !titles->starts_afresh;

	titles->is_due = titles->starts_afresh = false;
	if (writer_lay_out(writer)) {
		set_moving_title(titles, goes_on);
		marquee_show(&titles->marquee, &writer->output, titles->offset, titles->round);
	} else {
		titles->round = titles->offset = 0;
		writer_show(writer);
	}
}

/* Shows what is due, and returns how long it is until the next step. */
static int64_t move(struct titles *titles)
{
	const int64_t period = titles->writer->config->period;
	struct output *output = &titles->writer->output;

	if (titles->is_due)
		show_new_title(titles);
	if (!titles->round || !output_is_watched(output))
		return VFD_SECOND;

	const int64_t now = vfd_clock_now();
	const int64_t moving = (now - titles->began) % time_of_round(titles) - PAUSE_AT_START;
	const int offset = moving < 0 ? 0 : 1 + (int)(moving / period);

	if (offset != titles->offset) {
		if (output_is_backed_up(output))
			return READER_POLL;
		titles->offset = offset;
		marquee_show(&titles->marquee, output, offset, titles->round);
	}
	return now + (moving < 0 ? -moving : period - moving % period) - vfd_clock_now();
}

static int64_t await_title(void *context, int64_t silence)
{
	struct titles *titles = context;
	const int64_t next_step = vfd_clock_now() + move(titles);
	const int64_t patience = output_await_input(&titles->writer->output, silence);

	return VFD_MIN(patience, next_step - vfd_clock_now());
}

/* The last title is shown to its end, and is left standing at its start. */
static void finish_round(struct titles *titles)
{
	struct output *output = &titles->writer->output;
	const bool loops = titles->writer->config->loops;

	if (titles->is_due)
		show_new_title(titles);
	if (output_is_watched(output) && (titles->round || loops)) {
		const int64_t now = vfd_clock_now(), length = time_of_round(titles);
		const int64_t end =
			loops ? INT64_MAX : now + length - (now - titles->began) % length;

		while (!stop_signal && vfd_clock_now() < end) {
			const int64_t patience = await_title(titles, INPUT_IDLE);

			sleep_until(VFD_MIN(end, vfd_clock_now() + patience));
		}
	} else {
		while (++titles->offset < titles->round && !stop_signal)
			marquee_show(&titles->marquee, output, titles->offset, titles->round);
	}
	if (titles->round && !stop_signal)
		marquee_show(&titles->marquee, output, 0, titles->round);
}

void follow_titles(struct writer *writer, struct input *input)
{
	const bool skips = input->live && output_is_watched(&writer->output);
	struct titles titles = { .writer = writer };
	size_t size;

	input->on_wait = await_title;
	input->context = &titles;
	for (const char *line; (line = input_line(input, &size));) {
		take_title(&titles, line, size);
		if (!skips || !input_holds_line(input))
			move(&titles);
	}
	if (!stop_signal)
		finish_round(&titles);
	input->on_wait = NULL;
	free(titles.marquee.strip.column);
}
