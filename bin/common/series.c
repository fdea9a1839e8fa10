#include "common/series.h"

#include <string.h>

#include "common/input.h"

#define BLANKS " \t\r\n"

static bool add_value(struct series *series, const char *text, size_t size)
{
	const size_t quote = size > 1 && text[0] == '"' && text[size - 1] == '"';

	if (series->count == VFD_COUNT(series->value)) {
		series->count /= 2;
		memcpy(series->value, series->value + series->count, sizeof(series->value) / 2);
	}
	return parse_measure("graph value", text + quote, size - 2 * quote,
			     &series->value[series->count++]);
}

int series_add(struct series *series, const char *text)
{
	/* Beside semicolons a comma is a decimal sign, and so its value is refused. */
	const char *ends = strchr(text, ';') ? ";" BLANKS : "," BLANKS;
	int count = 0;

	for (text += strspn(text, BLANKS); *text; text += strspn(text, BLANKS), count++) {
		const size_t size = strcspn(text, ends);

		if (!add_value(series, text, size))
			return -1;
		text += size + strspn(text + size, BLANKS);
		text += *text == *ends;
	}
	return count;
}

/* A comment, or what a spreadsheet writes for its separator or for an empty row. */
static bool holds_no_values(const char *line)
{
	return line[strspn(line, BLANKS)] == '#' || strncmp(line, "sep=", 4) == 0 ||
	       !line[strspn(line, ",;" BLANKS)];
}

void series_read(struct series *series)
{
	unsigned long lines = 0, first_pair = 0;
	int most = 0;
	struct input input;
	size_t size;

	input_open(&input, NULL);
	input.endless_hint =
		"a graph is drawn only when its input ends; vfd-cookbook(7) shows how to keep one moving";
	for (const char *line; (line = input_line(&input, &size));) {
		if (strlen(line) != size)
			die(VFD_BAD_INPUT, "%s:%lu: a NUL byte is not a value", input.name,
			    input.line_number);
		if (holds_no_values(line))
			continue;

		const int count = series_add(series, line);
		const char *comma = strchr(line, ',');

		if (count < 0)
			die(VFD_BAD_INPUT, "%s:%lu: %s", input.name, input.line_number,
			    failure.message);
		if (count == 2 && comma && comma[1] >= '0' && comma[1] <= '9' && !first_pair)
			first_pair = input.line_number;
		most = VFD_MAX(most, count);
		lines++;
	}
	/* Lines such as 20,5 are as likely to be decimals, thousands, or a time and a value. */
	if (first_pair && most == 2 && lines > 1)
		die(VFD_BAD_INPUT,
		    "%s:%lu: the comma may be a decimal sign or part two columns: give one value a line, with a decimal point",
		    input.name, first_pair);
}
