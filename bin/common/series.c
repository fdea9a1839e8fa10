#include "common/series.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

#define BLANKS " \t\r\n"

static const char *const value_names[] = {
	[SERIES_BAR] = "percent",
	[SERIES_GRAPH] = "graph value",
	[SERIES_CHART] = "chart value",
};

/* The ways in which two values can be parted, a bit for each. */
enum { BY_BLANKS = 1, BY_SIGN = 2, BY_SIGN_AND_BLANKS = 4, BY_TAB = 8 };

static bool add_value(struct series *series, const char *text, size_t size)
{
	const size_t quote = size > 1 && text[0] == '"' && text[size - 1] == '"';

	if (series->count == VFD_COUNT(series->value)) {
		series->count /= 2;
		memcpy(series->value, series->value + series->count, sizeof(series->value) / 2);
	}
	series->count++;
	return parse_measure(value_names[series->kind], text + quote, size - 2 * quote,
			     &series->value[series->count - 1]);
}

/* Returns what follows the separator, and adds to ways unless that is the end. */
static const char *skip_separator(const char *text, char sign, unsigned *ways)
{
	const char *next = text + strspn(text, BLANKS);
	unsigned way = memchr(text, '\t', (size_t)(next - text)) ? BY_TAB : BY_BLANKS;

	if (*next == sign) {
		next += 1 + strspn(next + 1, BLANKS);
		/* No number has a semicolon in it, so blanks beside one tell nothing. */
		way = next == text + 1 || sign == ';' ? BY_SIGN : BY_SIGN_AND_BLANKS;
	}
	if (*next)
		*ways |= way;
	return next;
}

static int tabs_before_last_value(const char *text)
{
	int tabs = 0, before_value = 0;

	for (const char *at = text; *at; at++) {
		if (*at == '\t')
			tabs++;
		else if (!strchr(BLANKS, *at))
			before_value = tabs;
	}
	return before_value;
}

/* A bar is known by its place, so a value that is split or missing would mislabel all after it. */
static bool check_chart(const struct series *series, const char *text, int count, unsigned ways)
{
	if (series->count > (size_t)series->columns || count > series->columns)
		return vfd_fail(&failure, VFD_BAD_USAGE,
				"the chart has more values than its area has columns, which is %d",
				series->columns);
	/* As in "20,5 30,5" and "1 200;1 300", which are two values each. */
	if (__builtin_popcount(ways) > 1)
		return vfd_fail(
			&failure, VFD_BAD_USAGE,
			"the values are parted in more than one way, so some may be halves of a number: use one separator, a decimal point, and no sign for thousands");
	if (ways == BY_TAB && tabs_before_last_value(text) >= count)
		return vfd_fail(&failure, VFD_BAD_USAGE,
				"a cell between tabs is empty: give each bar a value, such as 0");
	return true;
}

/* Values stand between commas, semicolons or blanks. Says how many, or fails into failure. */
static bool add_values(struct series *series, const char *text, int *count)
{
	/* Beside semicolons a comma is a decimal sign, and so its value is refused. */
	const char *ends = strchr(text, ';') ? ";" BLANKS : "," BLANKS;
	const char *rest = text + strspn(text, BLANKS);
	unsigned ways = 0;

	*count = 0;
	while (*rest) {
		const size_t size = strcspn(rest, ends);

		if (!add_value(series, rest, size))
			return false;
		*count += 1;
		rest = skip_separator(rest + size, ends[0], &ways);
	}
	return series->kind != SERIES_CHART || check_chart(series, text, *count, ways);
}

void series_from_operand(struct series *series, const char *text)
{
	int count = 0;

	if (series->kind == SERIES_BAR) {
		series->count = 1;
		must(parse_measure("percent", text, strlen(text), series->value));
		return;
	}
	if (!add_values(series, text, &count))
		die(failure.status, "%s%s", failure.message,
		    access(text, R_OK) ? "" : ": to read a file, write - <FILE");
	if (!count)
		die(VFD_BAD_USAGE, "there are no values to draw");
}

/* A cell that a spreadsheet could not work out looks like a comment, but is a missing value. */
static bool is_comment(const char *line)
{
	static const char *const errors[] = { "#DIV/0!", "#N/A",  "#NAME?", "#NULL!",
					      "#NUM!",   "#REF!", "#VALUE!" };
	const char *start = line + strspn(line, BLANKS);

	for (size_t i = 0; i < VFD_COUNT(errors); i++)
		if (strncmp(start, errors[i], strlen(errors[i])) == 0)
			return false;
	return *start == '#';
}

/* A comment, or what a spreadsheet writes for its separator or for an empty row. */
static bool holds_no_values(const char *line)
{
	return is_comment(line) || strncmp(line, "sep=", 4) == 0 ||
	       !line[strspn(line, ",;" BLANKS)];
}

static noreturn void refuse_line(const struct input *input, const char *why)
{
	die(VFD_BAD_INPUT, "%s:%lu: %s", input->name, input->line_number, why);
}

/* The next line that has values, or NULL. */
static const char *next_line(struct input *input)
{
	for (;;) {
		size_t size;
		const char *line = input_line(input, &size);

		if (line && strlen(line) != size)
			refuse_line(input, "a NUL byte is not a value");
		if (!line || !holds_no_values(line))
			return line;
	}
}

/* Returns how many values it has. */
static int add_line(struct series *series, const struct input *input, const char *line)
{
	int count = 0;

	if (!add_values(series, line, &count))
		refuse_line(input, failure.message);
	return count;
}

static bool has_digit_after_comma(const char *line)
{
	const char *comma = strchr(line, ',');

	return comma && comma[1] >= '0' && comma[1] <= '9';
}

void series_read(struct series *series)
{
	unsigned long lines = 0, first_pair = 0;
	int most = 0;
	struct input input;

	input_open(&input, NULL);
	input.endless_hint =
		"this is drawn only when its input ends; to draw each line, add --follow";
	for (const char *line = next_line(&input); line; line = next_line(&input)) {
		const int count = add_line(series, &input, line);

		if (count == 2 && has_digit_after_comma(line) && !first_pair)
			first_pair = input.line_number;
		most = VFD_MAX(most, count);
		lines++;
		if (series->kind == SERIES_BAR && series->count > 1)
			refuse_line(
				&input,
				"a bar takes one value, with a decimal point; for one on each line, add --follow");
		if (series->kind == SERIES_CHART && lines > 1 && most > 1)
			refuse_line(
				&input,
				"a chart takes one line of values, or one value a line, with a decimal point; for a frame on each line, add --follow");
	}
	if (!lines)
		die(VFD_BAD_INPUT, "%s has no values", input.name);
	/* Lines such as 20,5 are as likely to be decimals, thousands, or a time and a value. */
	if (first_pair && most == 2 && lines > 1)
		die(VFD_BAD_INPUT,
		    "%s:%lu: the comma may be a decimal sign or part two columns: give one value a line, with a decimal point",
		    input.name, first_pair);
}

bool series_follow(struct series *series, struct input *input)
{
	const char *line = next_line(input);

	if (!line)
		return false;
	if (series->kind != SERIES_GRAPH)
		series->count = 0;

	const int count = add_line(series, input, line);

	if (count > 1 && series->kind != SERIES_CHART)
		refuse_line(
			input,
			"give one value a line, with a decimal point; only a chart follows several");
	return true;
}

const double *series_shown(const struct series *series, size_t *count)
{
	*count = VFD_MIN(series->count, (size_t)series->columns);
	return series->value + series->count - *count;
}

struct range series_fit(const struct series *series, struct range range)
{
	size_t count;
	const double *values = series_shown(series, &count);

	for (size_t i = 0; i < count; i++) {
		if (range.low_is_auto && (i == 0 || values[i] < range.low))
			range.low = values[i];
		if (range.high_is_auto && (i == 0 || values[i] > range.high))
			range.high = values[i];
	}
	if (range.high > range.low)
		return range;

	/* Equal values lie at the fixed end. With none, midway, but zeros at the bottom. */
	const double margin = 1 + VFD_MAX(fabs(range.low), fabs(range.high)) / 1024;

	if (!range.low_is_auto || (range.high_is_auto && range.low == 0)) {
		range.high = range.low + margin;
	} else if (!range.high_is_auto) {
		range.low = range.high - margin;
	} else {
		range.low -= margin;
		range.high += margin;
	}
	return range;
}
