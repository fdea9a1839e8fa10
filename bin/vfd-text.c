/* vfd-text: text into a stream. */
#include <stdlib.h>
#include <string.h>

#include "common/pace.h"
#include "typeset/chain.h"
#include "typeset/follow.h"
#include "typeset/marquee.h"

enum {
	AT,
	AREA,
	FONT,
	ALIGN,
	VALIGN,
	WRAP,
	COLUMNS,
	PAGE,
	STRICT,
	INVERT,
	PEN,
	SPACING,
	PROPORTIONAL,
	CHARSET,
	FONT_FILE,
	SIZE,
	LCD,
	LINES,
	WIDTH,
	GLYPHS,
	SLOTS,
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
	.added_in = { [WIDTH] = 1, [GLYPHS] = 1, [SLOTS] = 1, [COLUMNS] = 2, [PAGE] = 2, [STRICT] = 2 },
	.options = {
		[AT] = { "at", "X,Y", "the top left corner", 0 },
		[AREA] = { "area", "X1,Y1,X2,Y2", "keep within this, and blank the rest of it", 0 },
		[FONT] = { "font", "FONT", "mini, 5x7 (default), 7x7, 7x15, 10x14, 20x28 or auto", 'f' },
		[ALIGN] = { "align", "HOW", "left, center, right; --valign top, middle, bottom", 0 },
		[VALIGN] = { "valign", "HOW", NULL, 0 },
		[WRAP] = { "wrap", NULL, "break long lines between words", 0 },
		[COLUMNS] = { "columns", "HOW,...", "set tabbed fields as a table: left, center, right", 0 },
		[PAGE] = { "page", "TIME", "of a long text, the page that the clock chooses", 0 },
		[STRICT] = { "strict", NULL, "fail if the text is cut, or a character is a box", 0 },
		[INVERT] = { "invert", NULL, "dark on light; on a K610, see --pen and, or, xor", 0 },
		[PEN] = { "pen", "PEN", NULL, 0 },
		[SPACING] = { "spacing", "N", "1 or 2 dots between characters; see --proportional", 0 },
		[PROPORTIONAL] = { "proportional", NULL, NULL, 0 },
		[CHARSET] = { "charset", "SET", "only katakana, international or cyrillic", 0 },
		[FONT_FILE] = { "font-file", "FILE", "a font, at --size N dots; repeat it for fallbacks", 0 },
		[SIZE] = { "size", "N", NULL, 0 },
		[LCD] = { "lcd", "ROW,COL", "7806 LCD mode: --lines, --width, --glyphs, --slots", 0 },
		[LINES] = { "lines", "N", NULL, 0 },
		[WIDTH] = { "width", "N", NULL, 0 },
		[GLYPHS] = { "glyphs", "CHARACTERS", NULL, 0 },
		[SLOTS] = { "slots", "FIRST,LAST", NULL, 0 },
		[FOLLOW] = { "follow", NULL, "show each input line as it comes", 0 },
		[SCROLL] = { "scroll", NULL, "move it along, at --fps N; with --loop for ever", 0 },
		[FPS] = { "fps", "N", NULL, 0 },
		[LOOP] = { "loop", NULL, NULL, 0 },
	},
};

#define LCD_OPTIONS (BIT(LINES) | BIT(WIDTH) | BIT(GLYPHS) | BIT(SLOTS))

static void check_options(const struct args *args)
{
	if (args->option[LCD])
		refuse_options(args,
			       ~(BIT(LCD) | LCD_OPTIONS | BIT(CHARSET) | BIT(FOLLOW) | BIT(STRICT)),
			       "does not apply to --lcd");
	else
		refuse_options(args, LCD_OPTIONS, "needs --lcd");
	if (args->option[FONT_FILE])
		refuse_options(args, BIT(FONT) | BIT(CHARSET) | BIT(PROPORTIONAL),
			       "does not apply to --font-file");
	else
		refuse_options(args, BIT(SIZE), "needs --font-file; -f chooses a ROM font");
	if (args->option[FONT] && strpbrk(args->option[FONT], "./"))
		die(VFD_BAD_USAGE,
		    "--font chooses a font of the module; for a file, use --font-file");
	if (args->option[PAGE])
		refuse_options(args, BIT(FOLLOW) | BIT(SCROLL) | BIT(PEN),
			       "does not apply to --page");
	if (args->option[COLUMNS])
		refuse_options(args, BIT(WRAP) | BIT(SCROLL), "does not apply to --columns");
	if (args->option[SCROLL])
		refuse_options(args,
			       (args->option[FOLLOW] ? 0 : BIT(ALIGN)) | BIT(WRAP) | BIT(PEN) |
				       BIT(CHARSET),
			       "does not apply to --scroll");
	else
		refuse_options(args, BIT(FPS) | BIT(LOOP), "needs --scroll");
	if (args->option[FOLLOW])
		refuse_options(args, BIT(PEN),
			       "does not apply to --follow, which replaces what is there");
	if (args->option[FOLLOW] && !operands_are_stdin(args))
		die(VFD_BAD_USAGE, "--follow reads standard input, and takes no TEXT");
}

static bool chooses_font(const struct args *args)
{
	return args->option[FONT] && strcmp(args->option[FONT], "auto") == 0;
}

static void parse_columns(struct vfd_style *style, const char *list)
{
	for (const char *rest = list;; rest++) {
		const size_t size = strcspn(rest, ",");
		char word[41];

		if (style->column_count == VFD_TABLE_COLUMNS)
			die(VFD_BAD_USAGE, "--columns takes at most %d columns", VFD_TABLE_COLUMNS);
		snprintf(word, sizeof(word), "%.*s", (int)size, rest);
		style->column[style->column_count++] =
			(enum vfd_align)word_of("--columns", word, VFD_ALIGN_WORDS);
		rest += size;
		if (!*rest)
			return;
	}
}

static void parse_style(struct vfd_style *style, const struct args *args,
			const struct vfd_model *model)
{
	static const unsigned across[] = { 0, VFD_TEXT_CENTER, VFD_TEXT_RIGHT },
			      down[] = { 0, VFD_TEXT_MIDDLE, VFD_TEXT_BOTTOM };
	const bool blanks = args->option[AREA] || args->option[FOLLOW] || args->option[SCROLL] ||
			    args->option[PAGE];

	style->model = model;
	style->area = option_place(args, AT, AREA, model);
	if (!chooses_font(args))
		style->font = (enum vfd_font)option_word(
			args, FONT, VFD_WORDS(VFD_FONT_NAMES, "auto"), VFD_FONT_5X7);
	style->pen = option_pen(args, PEN, model);
	style->spacing = option_number(args, SPACING, 1, 2, 1);
	style->proportional = args->option[PROPORTIONAL];
	style->charset = option_word(args, CHARSET, VFD_CHARSET_WORDS, VFD_UNSET);
	style->flags = across[option_word(args, ALIGN, VFD_ALIGN_WORDS, 0)] |
		       down[option_word(args, VALIGN, VFD_WORDS("top", "middle", "bottom"), 0)] |
		       (args->option[WRAP] ? VFD_TEXT_WRAP : 0) |
		       (args->option[INVERT] ? VFD_TEXT_INVERT : 0) |
		       (blanks && style->pen == VFD_PEN_SET ? VFD_TEXT_BLANK : 0);
	if (args->option[FOLLOW])
		style->part = VFD_LAST_LINES;
	if (args->option[PAGE])
		style->part = VFD_ONE_PAGE;
	if (args->option[COLUMNS])
		parse_columns(style, args->option[COLUMNS]);
	if (args->option[FONT_FILE])
		style->face = chain_open(args->repeats, args->repeat_count,
					 option_number(args, SIZE, 1, VFD_MAX_HEIGHT, 0), style);
}

static void parse_glyphs(struct vfd_lcd_text *lcd, const struct args *args)
{
	struct vfd_text text = { .size = 0 };
	int slots[2] = { 0 };

	if (args->option[GLYPHS])
		vfd_text_add(&text, args->option[GLYPHS], strlen(args->option[GLYPHS]));
	if (text.size > VFD_USER_GLYPHS)
		die(VFD_BAD_USAGE, "--glyphs takes at most %d characters, one for each user glyph",
		    VFD_USER_GLYPHS);
	memcpy(lcd->own_glyphs, text.character, text.size * sizeof(text.character[0]));
	if (!args->option[SLOTS])
		return;
	numbers_of("--slots", "FIRST,LAST", args->option[SLOTS], slots);
	if (slots[0] < 0 || slots[0] > slots[1] || slots[1] >= VFD_USER_GLYPHS)
		die(VFD_BAD_USAGE, "--slots %d,%d is no range of the user glyphs 0-7", slots[0],
		    slots[1]);
	lcd->slots = (uint8_t)vfd_rows(slots[0], slots[1]);
}

static void parse_lcd(struct vfd_lcd_text *lcd, const struct vfd_style *style,
		      const struct args *args)
{
	const int lines = option_number(args, LINES, 2, 4, 0);
	const struct point cell = cell_of("--lcd", args->option[LCD], style->model, lines);

	*lcd = (struct vfd_lcd_text){ .row = cell.y,
				      .column = cell.x,
				      .lines = lines,
				      .charset = style->charset,
				      .pad = args->option[FOLLOW],
				      .width = option_number(args, WIDTH, 1, 40, 0) };
	parse_glyphs(lcd, args);
}

static struct text_config parse_config(int argc, char **argv)
{
	struct args args;

	tool_start(&tool, argc, argv, &args);
	check_options(&args);

	struct text_config config = {
		.device = args.device,
		.uses_lcd = args.option[LCD],
		.follows = args.option[FOLLOW],
		.scrolls = args.option[SCROLL],
		.loops = args.option[LOOP],
		.chooses_font = chooses_font(&args),
		.is_strict = args.option[STRICT],
		.page_time = option_time(&args, PAGE, 0),
		.takes_one_row = (args.option[FOLLOW] || args.option[SCROLL]) && !args.option[AREA],
		.period = pace_period(args.option[FPS], 20),
		.words = operands_are_stdin(&args) ? NULL : args.operand,
		.word_count = args.count,
	};

	if (args.option[PAGE] && !config.page_time)
		die(VFD_BAD_USAGE, "--page needs a time over 0, as in 5s");
	parse_style(&config.style, &args, tool_model(&args));
	if (config.uses_lcd)
		parse_lcd(&config.lcd, &config.style, &args);
	return config;
}

static void read_text(struct writer *writer, struct input *input)
{
	const struct text_config *config = writer->config;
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
	input->endless_hint =
		"nothing is drawn until the input ends; to show each line as it comes, add --follow";
	while (!text->overflowed && (line = input_line(input, &size))) {
		vfd_text_add(text, line, size);
		vfd_text_put(text, '\n');
	}
	if (config->scrolls && text->size && !text->overflowed)
		text->size--; /* the last newline */
}

/* Fields that commas or spaces part would pass for headings. */
static void check_tabs(const struct writer *writer)
{
	bool has_words = false;

	for (size_t i = 0; i < writer->text.size; i++) {
		if (writer->text.character[i] == '\t')
			return;
		has_words |= writer->text.character[i] > ' ';
	}
	if (has_words && writer->style.column_count > 1)
		warn("warning: --columns parts fields at tabs, and the text has none");
}

static void scroll(struct writer *writer)
{
	const struct text_config *config = writer->config;
	const bool paced = output_is_watched(&writer->output) || config->loops;
	struct marquee marquee = { .style = NULL };

	if (!marquee_set_text(&marquee, &writer->style, &writer->text))
		die(VFD_BAD_INPUT, "--scroll takes at most %d characters", VFD_TEXT_MAX);
	writer_report(writer, false, marquee.strip.lacking);
	marquee_run(&marquee, &writer->output, paced ? config->period : 0, config->loops);
	free(marquee.strip.column);
}

int main(int argc, char **argv)
{
	static struct writer writer; /* large, and a run touches little of it */
	const struct text_config config = parse_config(argc, argv);
	struct input input;

	writer_begin(&writer, &config);
	input_open(&input, NULL);
	if (!config.follows)
		read_text(&writer, &input);
	writer_check_encoding(&writer, &writer.text);
	writer_fit_style(&writer);
	if (config.follows && config.scrolls) {
		follow_titles(&writer, &input);
	} else if (config.follows) {
		follow_pages(&writer, &input);
	} else if (config.scrolls) {
		scroll(&writer);
	} else {
		check_tabs(&writer);
		writer_lay_out(&writer);
		writer_show(&writer);
	}
	return output_finish(&writer.output, VFD_OK);
}
