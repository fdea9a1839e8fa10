/* Which channel is which line: by their usual names, or as --channel says. */
#include <ctype.h>
#include <string.h>

#include "base/value.h"
#include "waveform/waveform.h"

enum { NONE = -1, UART_CHANNELS = 32 };

#define WRITE_STROBES (LINE_BIT(LINE_E) | LINE_BIT(LINE_WR))
#define SPI_LINES (LINE_BIT(LINE_MOSI) | LINE_BIT(LINE_SCK))
#define BUS_LINES (LINE_BIT(LINE_MOSI) - 1)

/* The first name of each is also its key in --channel. SIN is the module's pin for both links. */
static const char *const names[LINE_COUNT] = {
	"D0 DB0 DATA0",
	"D1 DB1 DATA1",
	"D2 DB2 DATA2",
	"D3 DB3 DATA3",
	"D4 DB4 DATA4",
	"D5 DB5 DATA5",
	"D6 DB6 DATA6",
	"D7 DB7 DATA7",
	[LINE_RS] = "RS DC",
	[LINE_E] = "E EN ENABLE STROBE",
	[LINE_RW] = "RW RNW",
	[LINE_WR] = "WR NWR",
	[LINE_RD] = "RD NRD",
	[LINE_MOSI] = "MOSI COPI PICO SDI SI DIN SIN DATA",
	[LINE_SCK] = "SCK SCLK CLK CLOCK",
	[LINE_CS] = "CS NCS SS NSS CS0 CE0",
	[LINE_BUSY] = "BUSY MB",
	[LINE_RX] = "RX RXD TX TXD SIN",
};

/* These change, but carry nothing to the module. */
#define BYSTANDERS "MISO CIPO POCI SDO SO DOUT SOUT BUSY MB HB CTS RTS IRQ RES RST RESET"

struct assignment {
	int channel[LINE_COUNT];
	int rival[LINE_COUNT]; /* a later channel with another of the line's names, or NONE */
	uint32_t given, found; /* lines that --channel names; those and the ones found by name */
};

static bool is_among(const char *word, const char *words)
{
	for (size_t size; *words; words += size + strspn(words + size, " ")) {
		size = strcspn(words, " ");
		if (strlen(word) == size && strncasecmp(word, words, size) == 0)
			return true;
	}
	return false;
}

static int key_size(int line)
{
	return (int)strcspn(names[line], " ");
}

/* The marks of /WR, CS# and R/W do not count, and LCD_RS and WR_N have a word too many. */
static bool has_name(const char *name, const char *wanted)
{
	char words[WAVEFORM_NAME_MAX], *last = words;
	size_t size = 0;

	for (const char *c = name; *c; c++) {
		const bool ends_word = strchr("_.- ", *c);

		if (ends_word && strcasecmp(c + 1, "n") == 0)
			break;
		if (ends_word && isalpha((uint8_t)c[1]))
			last = words + size;
		if (isalnum((uint8_t)*c))
			words[size++] = *c;
	}
	words[size] = '\0';
	return is_among(words, wanted) || is_among(last, wanted);
}

bool line_is_named(const char *name, enum line line)
{
	return has_name(name, names[line]);
}

bool line_is_bystander(const char *name)
{
	return has_name(name, BYSTANDERS);
}

bool waveform_refuse(const struct waveform *wave, const char *cause, struct vfd_error *error)
{
	const bool has_lcd_bus = wave->device->model->family->bus == VFD_BUS_LCD;
	char list[200] = "";
	int count = 0;

	for (; count < wave->channel_count && strlen(list) < sizeof(list) - 70; count++)
		vfd_append(list, sizeof(list), "%s'%s'", count ? ", " : "",
			   wave->channel[count].name);
	return vfd_fail(
		error, VFD_BAD_INPUT,
		"%s. The channels are %s%s: assign them, by name or by number from 0, as in "
		"--channel rx=0, --channel sck=0,mosi=1,cs=2 or --channel %s",
		cause, count ? list : "none", count < wave->channel_count ? " and more" : "",
		has_lcd_bus ? "rs=0,e=1,data=2:3:4:5" : "e=8,data=0:1:2:3:4:5:6:7");
}

static int find_channel(const struct waveform *wave, const char *name)
{
	int number = NONE;

	for (int i = 0; i < wave->channel_count; i++)
		if (strcasecmp(wave->channel[i].name, name) == 0)
			return i;
	return vfd_parse_int("", name, 0, wave->channel_count - 1, &number, NULL) ? number : NONE;
}

static bool is_given(const struct assignment *lines, int channel)
{
	for (int line = 0; line < LINE_COUNT; line++)
		if (lines->given & LINE_BIT(line) && lines->channel[line] == channel)
			return true;
	return false;
}

static bool assign(struct waveform *wave, struct assignment *lines, int line, const char *name,
		   struct vfd_error *error)
{
	const int channel = find_channel(wave, name);
	char cause[100];

	if (lines->channel[line] != NONE)
		return vfd_fail(error, VFD_BAD_USAGE, "--channel: the line %.*s is given twice",
				key_size(line), names[line]);
	if (channel != NONE && is_given(lines, channel))
		return vfd_fail(error, VFD_BAD_USAGE, "--channel: '%s' is given for two lines",
				wave->channel[channel].name);
	lines->channel[line] = channel;
	lines->given |= LINE_BIT(line);
	if (channel != NONE)
		wave->channel[channel].is_chosen_by_number =
			strcasecmp(wave->channel[channel].name, name) != 0;
	if (channel != NONE || strcmp(name, "none") == 0)
		return true;
	snprintf(cause, sizeof(cause), "there is no channel '%.60s'", name);
	return waveform_refuse(wave, cause, error);
}

/* As in a device spec: D0 to D7, or D4 to D7. */
static bool assign_data(struct waveform *wave, struct assignment *lines, char *list,
			struct vfd_error *error)
{
	int count = 1;

	for (const char *c = list; *c; c++)
		count += *c == ':';
	if (count != 4 && count != 8)
		return vfd_fail(error, VFD_BAD_USAGE,
				"--channel: data= takes 4 or 8 channels, with colons between them");
	lines->given |= LINES_DATA;
	for (int line = 8 - count; line < 8; line++)
		if (!assign(wave, lines, line, strsep(&list, ":"), error))
			return false;
	return true;
}

static bool assign_key(struct waveform *wave, struct assignment *lines, char *item,
		       struct vfd_error *error)
{
	const char *key = strsep(&item, "=");

	if (item && strcasecmp(key, "data") == 0)
		return assign_data(wave, lines, item, error);
	for (int line = LINE_COUNT - 1; item && line >= 0; line--)
		if (is_among(key, names[line]))
			return assign(wave, lines, line, item, error);
	return vfd_fail(
		error, VFD_BAD_USAGE,
		"--channel: '%.40s' is not LINE=CHANNEL, with one of the lines rx, sck, mosi, "
		"cs, rs, e, rw, wr, rd, busy, d0 to d7 and data",
		key);
}

static bool take_choice(struct waveform *wave, struct assignment *lines, struct vfd_error *error)
{
	char text[1024];

	if (!wave->choice)
		return true;
	if (!strchr(wave->choice, '='))
		return assign(wave, lines, LINE_RX, wave->choice, error);
	snprintf(text, sizeof(text), "%s", wave->choice);
	for (char *rest = text; rest;)
		if (!assign_key(wave, lines, strsep(&rest, ","), error))
			return false;
	return true;
}

static void find_line(const struct waveform *wave, struct assignment *lines, int line)
{
	for (int i = 0; i < wave->channel_count; i++) {
		const char *name = wave->channel[i].name;

		if (is_given(lines, i) || !line_is_named(name, (enum line)line))
			continue;
		/* A simulator names a wire again in each scope that it enters. */
		if (lines->channel[line] == NONE)
			lines->channel[line] = i;
		else if (strcasecmp(name, wave->channel[lines->channel[line]].name) != 0)
			lines->rival[line] = i;
	}
}

static void find_by_name(const struct waveform *wave, struct assignment *lines)
{
	/* An analyser's own names are D0 and up, so they mean nothing beside a chosen D4 to D7. */
	if ((lines->given & LINES_DATA) == LINES_HIGH_NIBBLE)
		lines->given |= LINES_DATA;
	for (int line = 0; line < LINE_COUNT; line++) {
		if (!(lines->given & LINE_BIT(line)))
			find_line(wave, lines, line);
		if (lines->channel[line] != NONE)
			lines->found |= LINE_BIT(line);
	}
}

static bool refuse_rivals(const struct waveform *wave, const struct assignment *lines, int line,
			  struct vfd_error *error)
{
	char cause[200];

	snprintf(cause, sizeof(cause), "both '%s' and '%s' may be the line %.*s",
		 wave->channel[lines->channel[line]].name, wave->channel[lines->rival[line]].name,
		 key_size(line), names[line]);
	return waveform_refuse(wave, cause, error);
}

static bool follow(struct waveform *wave, const struct assignment *lines, uint32_t wanted,
		   struct vfd_error *error)
{
	wave->lines = lines->found & (wanted | LINE_BIT(LINE_BUSY));
	for (int line = 0; line < LINE_COUNT; line++) {
		if (!(wave->lines & LINE_BIT(line)))
			continue;
		if (lines->rival[line] != NONE)
			return refuse_rivals(wave, lines, line, error);
		wave->channel[lines->channel[line]].bit |= LINE_BIT(line);
	}
	return true;
}

/* Unless --channel has said which line it is, the decoder chooses among the first channels. */
static void choose_uart(struct waveform *wave, const struct assignment *lines)
{
	wave->decoder = DECODE_UART;
	if (lines->given & lines->found & LINE_BIT(LINE_RX)) {
		wave->lines = 1;
		wave->uart.line = 1;
		wave->channel[lines->channel[LINE_RX]].bit = 1;
		return;
	}
	for (int i = 0, count = 0; i < wave->channel_count && count < UART_CHANNELS; i++) {
		/* The last bit is kept for a channel that is named as a UART's. */
		if (count >= UART_CHANNELS - 1 && i < lines->channel[LINE_RX])
			continue;
		wave->channel[i].bit = LINE_BIT(count);
		wave->lines |= LINE_BIT(count);
		count++;
	}
}

static bool is_lacking(const struct assignment *lines, enum line line)
{
	return !((lines->found | lines->given) & LINE_BIT(line));
}

static bool choose_spi(struct waveform *wave, const struct assignment *lines,
		       struct vfd_error *error)
{
	if ((lines->found & SPI_LINES) != SPI_LINES)
		return waveform_refuse(wave, "SPI needs both SCK and MOSI", error);
	wave->decoder = DECODE_SPI;
	if (is_lacking(lines, LINE_CS))
		wave->lacking = "cs";
	return follow(wave, lines, SPI_LINES | LINE_BIT(LINE_CS), error);
}

static void move_line(struct assignment *lines, int from, int to)
{
	lines->channel[to] = lines->channel[from];
	lines->rival[to] = lines->rival[from];
	lines->found = (lines->found & ~LINE_BIT(from)) | LINE_BIT(to);
}

static bool choose_k610_bus(struct waveform *wave, struct assignment *lines,
			    struct vfd_error *error)
{
	if (lines->found & LINE_BIT(LINE_RS))
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"a bus with RS is a 7806's, and %s is a %s: name the module with -m",
			wave->device->model->name, wave->device->model->family->name);
	if ((lines->found & LINES_DATA) != LINES_DATA || !(lines->found & WRITE_STROBES))
		return waveform_refuse(wave, "a K610's parallel bus needs E and D0 to D7", error);
	if (!(lines->found & LINE_BIT(LINE_E)))
		move_line(lines, LINE_WR, LINE_E);
	wave->decoder = DECODE_K610_BUS;
	return follow(wave, lines, LINES_DATA | LINE_BIT(LINE_E), error);
}

static bool choose_lcd_bus(struct waveform *wave, struct assignment *lines, struct vfd_error *error)
{
	const bool has_e = lines->found & LINE_BIT(LINE_E);
	const bool is_i80 =
		!has_e || (lines->given & lines->found & WRITE_STROBES) == LINE_BIT(LINE_WR);
	uint32_t wanted = LINE_BIT(LINE_RS) | LINES_HIGH_NIBBLE;

	/* Some call the four lines of a 4-bit bus D0 to D3. */
	if ((lines->found & LINES_DATA) == LINES_LOW_NIBBLE)
		for (int line = LINE_D0; line < LINE_D4; line++)
			move_line(lines, line, line + LINE_D4);
	if (lines->found & LINES_LOW_NIBBLE)
		wanted |= LINES_LOW_NIBBLE;
	if ((lines->found & wanted) != wanted || !(lines->found & WRITE_STROBES))
		return waveform_refuse(
			wave, "a 7806's parallel bus needs RS, E or WR, and D0 to D7 or D4 to D7",
			error);
	/* R/W and /WR are one pin. */
	if (!is_i80 &&
	    (lines->found & (LINE_BIT(LINE_RW) | LINE_BIT(LINE_WR))) == LINE_BIT(LINE_WR))
		move_line(lines, LINE_WR, LINE_RW);
	if (is_i80)
		wanted |= LINE_BIT(LINE_WR) | LINE_BIT(LINE_RD);
	else
		wanted |= LINE_BIT(LINE_E) | LINE_BIT(LINE_RW);
	wave->decoder = DECODE_LCD_BUS;
	if (is_lacking(lines, is_i80 ? LINE_RD : LINE_RW))
		wave->lacking = is_i80 ? "rd" : "rw";
	return follow(wave, lines, wanted, error);
}

/* The lines that speak for one decoder: those that --channel gives, or else those with names. */
static uint32_t deciding_lines(const struct assignment *lines)
{
	const uint32_t found = lines->found, given = lines->given & found;
	const uint32_t all = BUS_LINES | SPI_LINES | LINE_BIT(LINE_RX);
	uint32_t whole = 0;

	if (given & all)
		return given & all;
	if (found & WRITE_STROBES && found & LINES_DATA)
		whole |= BUS_LINES;
	if ((found & SPI_LINES) == SPI_LINES)
		whole |= SPI_LINES;
	if (whole)
		return whole;
	if (found & LINE_BIT(LINE_RX))
		return LINE_BIT(LINE_RX);
	/* D0 may be any analyser's first channel, and Data may be a UART. */
	return found & (WRITE_STROBES | LINE_BIT(LINE_RS) | LINE_BIT(LINE_SCK));
}

bool waveform_find_lines(struct waveform *wave, struct vfd_error *error)
{
	struct assignment lines = { .given = 0 };
	bool ok = true;

	for (int line = 0; line < LINE_COUNT; line++) {
		lines.channel[line] = NONE;
		lines.rival[line] = NONE;
	}
	if (!take_choice(wave, &lines, error))
		return false;
	find_by_name(wave, &lines);

	const uint32_t deciding = deciding_lines(&lines);
	const bool is_bus = deciding & BUS_LINES, is_spi = deciding & SPI_LINES;

	if (is_bus + is_spi + !!(deciding & LINE_BIT(LINE_RX)) > 1)
		ok = waveform_refuse(wave, "there are lines of more than one link", error);
	else if (is_spi)
		ok = choose_spi(wave, &lines, error);
	else if (is_bus && wave->device->model->family->bus == VFD_BUS_LCD)
		ok = choose_lcd_bus(wave, &lines, error);
	else if (is_bus)
		ok = choose_k610_bus(wave, &lines, error);
	else
		choose_uart(wave, &lines);
	wave->now.unknown = wave->lines;
	return ok;
}
