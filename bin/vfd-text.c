/* vfd-text: text into a stream. */
#include <string.h>

#include "common/input.h"
#include "common/output.h"
#include "common/pace.h"
#include "text/normal-form.h"
#include "typeset/chain.h"
#include "typeset/marquee.h"

enum {
	AT,
	AREA,
	FONT,
	ALIGN,
	VALIGN,
	WRAP,
	INVERT,
	PEN,
	SPACING,
	PROPORTIONAL,
	CHARSET,
	FONT_FILE,
	SIZE,
	LCD,
	LINES,
	FOLLOW,
	SCROLL,
	FPS,
	LOOP
};

static const struct tool tool = {
	.name = "vfd-text",
	.operands = "[TEXT...]",
	.about = "Write text, from the operands or standard input.\n",
	.example = "vfd-text -m 180x32 -d /dev/ttyUSB0 --at 40,0 'Grüße, 21°C'",
	.device = TOOL_DEVICE_OPTIONAL,
	.repeatable = "font-file",
	.options = {
		[AT] = { "at", "X,Y", "the top left corner", 0 },
		[AREA] = { "area", "X1,Y1,X2,Y2", "keep within this, and blank the rest of it", 0 },
		[FONT] = { "font", "FONT", "mini, 5x7 (default), 7x7, 7x15, 10x14 or 20x28", 'f' },
		[ALIGN] = { "align", "HOW", "left, center or right", 0 },
		[VALIGN] = { "valign", "HOW", "top, middle or bottom", 0 },
		[WRAP] = { "wrap", NULL, "break long lines between words", 0 },
		[INVERT] = { "invert", NULL, "dark on light", 0 },
		[PEN] = { "pen", "PEN", "set (default), or on a K610 and, or, xor", 0 },
		[SPACING] = { "spacing", "N", "1 or 2 dots between characters", 0 },
		[PROPORTIONAL] = { "proportional", NULL, "give narrow characters less room", 0 },
		[CHARSET] = { "charset", "SET", "only katakana, international or cyrillic", 0 },
		[FONT_FILE] = { "font-file", "FILE", "a BDF, PCF, TTF or OTF font, at --size N dots", 0 },
		[SIZE] = { "size", "N", NULL, 0 },
		[LCD] = { "lcd", "ROW,COL", "through a 7806's LCD mode, with --lines 2, 3 or 4", 0 },
		[LINES] = { "lines", "N", NULL, 0 },
		[FOLLOW] = { "follow", NULL, "show each input line as it comes", 0 },
		[SCROLL] = { "scroll", NULL, "as a marquee, at --fps N; with --loop for ever", 0 },
		[FPS] = { "fps", "N", NULL, 0 },
		[LOOP] = { "loop", NULL, NULL, 0 },
	},
};

struct config {
	const char *device;
	struct vfd_style style;
	bool uses_lcd;
	struct vfd_lcd_text lcd;
	bool follows, scrolls, loops;
	bool takes_one_row; /* of a place that has room for more */
	int64_t period;
	char **words; /* NULL to read standard input */
	int word_count;
};

struct writer {
	const struct config *config;
	struct output output;
	struct vfd_style style; /* the config's, fitted to the text */
	struct vfd_lcd_text lcd;
	struct input input;
	struct vfd_text text;
	struct vfd_layout layouts[2]; /* by turns the one in hand and the one that is shown */
	size_t shown_count;
	struct marquee marquee;
	bool passed_over; /* the text is not shown yet */
	bool said_cut, said_lacking;
};

static void check_options(const struct args *args)
{
	if (args->option[LCD])
		refuse_options(args, ~(BIT(LCD) | BIT(LINES) | BIT(CHARSET) | BIT(FOLLOW)),
			       "does not apply to --lcd");
	else
		refuse_options(args, BIT(LINES), "needs --lcd");
	if (args->option[FONT_FILE])
		refuse_options(args, BIT(FONT) | BIT(CHARSET) | BIT(PROPORTIONAL),
			       "does not apply to --font-file");
	else
		refuse_options(args, BIT(SIZE), "needs --font-file; -f chooses a ROM font");
	if (args->option[SCROLL])
		refuse_options(args, BIT(ALIGN) | BIT(WRAP) | BIT(PEN) | BIT(CHARSET) | BIT(FOLLOW),
			       "does not apply to --scroll");
	else
		refuse_options(args, BIT(FPS) | BIT(LOOP), "needs --scroll");
	if (args->option[FOLLOW])
		refuse_options(args, BIT(PEN),
			       "does not apply to --follow, which replaces what is there");
	if (args->option[FOLLOW] && !operands_are_stdin(args))
		die(VFD_BAD_USAGE, "--follow reads standard input, and takes no TEXT");
}

static void parse_style(struct vfd_style *style, const struct args *args,
			const struct vfd_model *model)
{
	static const unsigned across[] = { 0, VFD_TEXT_CENTER, VFD_TEXT_RIGHT },
			      down[] = { 0, VFD_TEXT_MIDDLE, VFD_TEXT_BOTTOM };
	const bool moves = args->option[FOLLOW] || args->option[SCROLL];

	style->model = model;
	style->area = option_place(args, AT, AREA, model);
	style->font = (enum vfd_font)option_word(args, FONT, VFD_FONT_WORDS, VFD_FONT_5X7);
	style->pen = option_pen(args, PEN, model);
	style->spacing = option_number(args, SPACING, 1, 2, 1);
	style->proportional = args->option[PROPORTIONAL];
	style->charset = option_word(args, CHARSET, VFD_CHARSET_WORDS, VFD_UNSET);
	style->flags =
		across[option_word(args, ALIGN, VFD_WORDS("left", "center", "right"), 0)] |
		down[option_word(args, VALIGN, VFD_WORDS("top", "middle", "bottom"), 0)] |
		(args->option[WRAP] ? VFD_TEXT_WRAP : 0) |
		(args->option[INVERT] ? VFD_TEXT_INVERT : 0) |
		((args->option[AREA] || moves) && style->pen == VFD_PEN_SET ? VFD_TEXT_BLANK : 0);
	style->keep_last = args->option[FOLLOW];
	if (args->option[FONT_FILE])
		style->face = chain_open(args->repeats, args->repeat_count,
					 option_number(args, SIZE, 1, VFD_MAX_HEIGHT, 0), style);
}

static void parse_lcd(struct vfd_lcd_text *lcd, const struct vfd_style *style,
		      const struct args *args)
{
	int place[2] = { 0 };

	numbers_of("--lcd", "ROW,COL", args->option[LCD], place);
	*lcd = (struct vfd_lcd_text){ .row = place[0],
				      .column = place[1],
				      .lines = option_number(args, LINES, 2, 4, 0),
				      .charset = style->charset,
				      .pad = args->option[FOLLOW] };
	must(vfd_lcd_check_place(style->model, lcd->lines, lcd->row, lcd->column, &failure));
}

static struct config parse_config(int argc, char **argv)
{
	struct args args;

	tool_start(&tool, argc, argv, &args);
	check_options(&args);

	struct config config = {
		.device = args.device,
		.uses_lcd = args.option[LCD],
		.follows = args.option[FOLLOW],
		.scrolls = args.option[SCROLL],
		.loops = args.option[LOOP],
		.takes_one_row = (args.option[FOLLOW] || args.option[SCROLL]) && !args.option[AREA],
		.period = pace_period(args.option[FPS], 20),
		.words = operands_are_stdin(&args) ? NULL : args.operand,
		.word_count = args.count,
	};

	parse_style(&config.style, &args, tool_model(&args));
	if (config.uses_lcd)
		parse_lcd(&config.lcd, &config.style, &args);
	return config;
}

/* Once the text is known, a font file's line can be as low as its ink. */
static void fit_style(struct writer *writer)
{
	struct vfd_style *style = &writer->style;

	*style = writer->config->style;
	if (style->face)
		chain_fit_line(style, &writer->text, vfd_rect_height(style->area));
	must(vfd_style_check(style, &failure));
	if (writer->config->takes_one_row && !(style->flags & VFD_TEXT_WRAP)) {
		const int height = vfd_style_height(style), top = vfd_style_top(style, height);
		/* The row below keeps lines apart, and with it a K610 needs one strip, not two. */
		const int gap = !style->face && height == 7 &&
				!(style->flags & (VFD_TEXT_INVERT | VFD_TEXT_BOTTOM));

		style->area.y2 = VFD_MIN(top + height - 1 + gap, style->area.y2);
		style->area.y1 = top;
		style->flags &= ~(unsigned)(VFD_TEXT_MIDDLE | VFD_TEXT_BOTTOM);
	}
}

/* Each kind of warning comes once, however long a feed runs. */
static void report(struct writer *writer, bool cut, char32_t lacking)
{
	if (cut && !writer->said_cut)
		warn("warning: the text does not fit, and is cut%s",
		     writer->config->uses_lcd || writer->style.flags & VFD_TEXT_WRAP
			     ? ""
			     : ": try --wrap, --scroll or -f mini");
	if (lacking && !writer->said_lacking)
		warn("warning: the font has no U+%04X, so a replacement is shown: give --font-file a font that has it",
		     (unsigned)lacking);
	if (lacking && !writer->said_lacking && !vfd_can_normalize())
		warn("utf8proc was left out of this build or is not installed, so accents are not composed and no plainer letter is tried");
	writer->said_cut |= cut;
	writer->said_lacking |= lacking != 0;
}

static void write_text(struct writer *writer)
{
	struct vfd_stream *stream = &writer->output.stream;
	struct vfd_lcd_text *lcd = &writer->lcd;
	const size_t count = output_wants_whole_frames(&writer->output) ? 0 : writer->shown_count++;
	struct vfd_layout *layout = &writer->layouts[count % 2];

	if (writer->config->uses_lcd) {
		const bool was_out = lcd->out_of_glyphs;

		must(vfd_put_lcd_text(stream, lcd, &writer->text, &failure));
		report(writer, lcd->cut, lcd->lacking);
		if (lcd->out_of_glyphs && !was_out)
			warn("warning: LCD mode has 8 user glyphs, and further characters are shown as ?");
	} else {
		vfd_layout_text(layout, &writer->style, &writer->text);
		report(writer, layout->cut, layout->lacking);
		vfd_put_layout(stream, &writer->style, layout,
			       count ? &writer->layouts[(count + 1) % 2] : NULL);
	}
	(writer->config->follows ? output_flush_frame : output_flush)(&writer->output);
}

static void add_line(struct vfd_text *text, const char *line, size_t size)
{
	vfd_text_add(text, line, size);
	vfd_text_put(text, '\n');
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
	text->size -= start;
	text->overflowed = false;
	memmove(text->character, text->character + start, text->size * sizeof(text->character[0]));
}

static void write_passed_over(struct writer *writer)
{
	if (writer->passed_over)
		write_text(writer);
	writer->passed_over = false;
}

static int64_t await_line(void *context, int64_t silence)
{
	struct writer *writer = context;

	write_passed_over(writer);
	return output_await_input(&writer->output, silence);
}

static void follow(struct writer *writer)
{
	struct input *input = &writer->input;
	/* On a device, a line that the next would replace at once only makes that late. */
	const bool skips = input->live && output_wants_whole_frames(&writer->output);
	size_t size;

	input->on_wait = await_line;
	input->context = writer;
	for (const char *line; (line = input_line(input, &size));) {
		forget_old_lines(&writer->text, writer->config->uses_lcd ? 0 : VFD_LAYOUT_LINES);
		add_line(&writer->text, line, VFD_MIN(size, VFD_TEXT_MAX / 4));
		writer->passed_over = true;
		if (!skips || !input_holds_line(input))
			write_passed_over(writer);
	}
	if (!stop_signal)
		write_passed_over(writer);
}

static void read_text(struct writer *writer)
{
	const struct config *config = writer->config;
	struct vfd_text *text = &writer->text;
	const char *line;
	size_t size;

	if (config->words) {
		for (int i = 0; i < config->word_count; i++) {
			vfd_text_add(text, " ", i > 0);
			vfd_text_add(text, config->words[i], strlen(config->words[i]));
		}
		return;
	}
	while (!text->overflowed && (line = input_line(&writer->input, &size)))
		add_line(text, line, size);
	text->size -= text->size && !text->overflowed && config->scrolls; /* the last newline */
}

int main(int argc, char **argv)
{
	static struct writer writer; /* large, and a run touches little of it */
	const struct config config = parse_config(argc, argv);

	writer.config = &config;
	writer.lcd = config.lcd;
	writer.text.for_shaping = config.style.face != NULL;
	output_begin(&writer.output, config.style.model, config.device);
	input_open(&writer.input, NULL);
	if (!config.follows)
		read_text(&writer);
	fit_style(&writer);
	if (config.follows) {
		follow(&writer);
	} else if (config.scrolls) {
		const bool paced = output_is_watched(&writer.output) || config.loops;

		marquee_set_text(&writer.marquee, &writer.style, &writer.text);
		report(&writer, false, writer.marquee.strip.lacking);
		marquee_run(&writer.marquee, &writer.output, paced ? config.period : 0,
			    config.loops);
	} else {
		write_text(&writer);
	}
	return output_finish(&writer.output, VFD_OK);
}
