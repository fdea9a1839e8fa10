#include <string.h>

#include "common/input.h"
#include "common/output.h"
#include "common/pace.h"
#include "typeset/typeset.h"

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

static struct vfd_style style;
static struct vfd_lcd_text lcd;
static bool uses_lcd, is_one_row;
static struct vfd_text text;
static struct input input;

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
	if (args->option[FOLLOW] && args->count &&
	    (args->count > 1 || strcmp(*args->operand, "-") != 0))
		die(VFD_BAD_USAGE, "--follow reads standard input, and takes no TEXT");
}

static void parse_style(const struct args *args, const struct vfd_model *model)
{
	static const unsigned across[] = { 0, VFD_TEXT_CENTER, VFD_TEXT_RIGHT },
			      down[] = { 0, VFD_TEXT_MIDDLE, VFD_TEXT_BOTTOM };
	const bool moves = args->option[FOLLOW] || args->option[SCROLL];

	style.model = model;
	style.area = option_place(args, AT, AREA, model);
	style.font = (enum vfd_font)option_word(args, FONT, VFD_FONT_WORDS, VFD_FONT_5X7);
	style.pen = option_pen(args, PEN, model);
	style.spacing = option_number(args, SPACING, 1, 2, 1);
	style.proportional = args->option[PROPORTIONAL];
	style.charset = option_word(args, CHARSET, VFD_CHARSET_WORDS, VFD_UNSET);
	style.flags =
		across[option_word(args, ALIGN, VFD_WORDS("left", "center", "right"), 0)] |
		down[option_word(args, VALIGN, VFD_WORDS("top", "middle", "bottom"), 0)] |
		(args->option[WRAP] ? VFD_TEXT_WRAP : 0) |
		(args->option[INVERT] ? VFD_TEXT_INVERT : 0) |
		((args->option[AREA] || moves) && style.pen == VFD_PEN_SET ? VFD_TEXT_BLANK : 0);
	style.keep_last = args->option[FOLLOW];
	is_one_row = moves && !args->option[AREA];
	if (args->option[FONT_FILE])
		style.face = face_open(args->option[FONT_FILE],
				       option_number(args, SIZE, 1, VFD_MAX_HEIGHT, 0),
				       vfd_rect_height(style.area));
}

static void parse_lcd(const struct args *args)
{
	int place[2] = { 0 };

	numbers_of("--lcd", "ROW,COL", args->option[LCD], place);
	uses_lcd = true;
	lcd = (struct vfd_lcd_text){ .row = place[0],
				     .column = place[1],
				     .lines = option_number(args, LINES, 2, 4, 0),
				     .charset = style.charset,
				     .pad = args->option[FOLLOW] };
	must(vfd_lcd_check_place(style.model, lcd.lines, lcd.row, lcd.column, &failure));
}

/* Once the text is known, a font file's line can be as low as its ink. */
static void settle_style(void)
{
	if (style.face)
		face_trim_line(style.face, &text, vfd_rect_height(style.area));
	must(vfd_style_check(&style, &failure));
	if (is_one_row && !(style.flags & VFD_TEXT_WRAP)) {
		const int height = vfd_style_height(&style), top = vfd_style_top(&style, height);
		/* The row below keeps lines apart, and with it a K610 needs one strip, not two. */
		const int gap = !style.face && height == 7 &&
				!(style.flags & (VFD_TEXT_INVERT | VFD_TEXT_BOTTOM));

		style.area.y2 = VFD_MIN(top + height - 1 + gap, style.area.y2);
		style.area.y1 = top;
		style.flags &= ~(unsigned)(VFD_TEXT_MIDDLE | VFD_TEXT_BOTTOM);
		is_one_row = false;
	}
}

/* Each kind of warning comes once, however long a feed runs. */
static void report(bool cut, char32_t lacking)
{
	static bool said_cut, said_lacking;

	if (cut && !said_cut)
		warn("warning: the text does not fit, and is cut%s",
		     uses_lcd || style.flags & VFD_TEXT_WRAP ? ""
							     : ": try --wrap, --scroll or -f mini");
	if (lacking && !said_lacking)
		warn("warning: the font has no U+%04X, so a replacement is shown: give --font-file a font that has it",
		     (unsigned)lacking);
	said_cut |= cut;
	said_lacking |= lacking != 0;
}

static void write_text(struct vfd_stream *stream)
{
	static struct vfd_layout layouts[2];
	static size_t count;
	struct vfd_layout *layout = &layouts[count % 2];

	if (uses_lcd) {
		const bool was_out = lcd.out_of_glyphs;

		must(vfd_put_lcd_text(stream, &lcd, &text, &failure));
		report(lcd.cut, lcd.lacking);
		if (lcd.out_of_glyphs && !was_out)
			warn("warning: LCD mode has 8 user glyphs, and further characters are shown as ?");
	} else {
		vfd_layout_text(layout, &style, &text);
		report(layout->cut, layout->lacking);
		vfd_put_layout(stream, &style, layout, count ? &layouts[(count + 1) % 2] : NULL);
		count++;
	}
	output_flush();
}

static void add_line(const char *line, size_t size)
{
	vfd_text_add(&text, line, size);
	vfd_text_put(&text, '\n');
}

/* Keeps as many old lines as any area has rows, and leaves most of the room to the new one. */
static void forget_old_lines(void)
{
	size_t start = text.size;

	for (int lines = 0; start && text.size - start < VFD_TEXT_MAX / 2; start--)
		if (text.character[start - 1] == '\n' &&
		    lines++ == (uses_lcd ? 0 : VFD_LAYOUT_LINES))
			break;
	while (start && start < text.size && text.character[start - 1] != '\n')
		start++;
	text.size -= start;
	text.overflowed = false;
	memmove(text.character, text.character + start, text.size * sizeof(text.character[0]));
}

static void follow(struct vfd_stream *stream)
{
	size_t size;

	input.on_pause = output_pause;
	input.on_idle = output_yield;
	for (const char *line; (line = input_line(&input, &size));) {
		forget_old_lines();
		add_line(line, VFD_MIN(size, VFD_TEXT_MAX / 4));
		write_text(stream);
	}
}

static void read_text(const struct args *args)
{
	const char *line;
	size_t size;

	if (args->count && (args->count > 1 || strcmp(*args->operand, "-") != 0)) {
		for (int i = 0; i < args->count; i++) {
			vfd_text_add(&text, " ", i > 0);
			vfd_text_add(&text, args->operand[i], strlen(args->operand[i]));
		}
		return;
	}
	while (!text.overflowed && (line = input_line(&input, &size)))
		add_line(line, size);
	text.size -= text.size && !text.overflowed && args->option[SCROLL]; /* the last newline */
}

int main(int argc, char **argv)
{
	struct args args;

	tool_start(&tool, argc, argv, &args);
	check_options(&args);
	parse_style(&args, tool_model(&args));
	if (args.option[LCD])
		parse_lcd(&args);

	const int64_t period = pace_period(args.option[FPS], 20);
	struct vfd_stream *stream = output_begin(style.model, args.device);

	input_open(&input, NULL);
	if (!args.option[FOLLOW])
		read_text(&args);
	settle_style();
	if (args.option[FOLLOW]) {
		follow(stream);
	} else if (args.option[SCROLL]) {
		report(false, marquee_prepare(&style, &text));
		marquee_run(stream, &style, output_is_watched() || args.option[LOOP] ? period : 0,
			    args.option[LOOP]);
	} else {
		write_text(stream);
	}
	return output_finish(VFD_OK);
}
