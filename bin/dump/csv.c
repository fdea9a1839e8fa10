/*
 * A logic analyser's export: decoded bytes from Saleae Logic 1 and 2, sigrok's annotations, or
 * the sampled levels of either.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "dump/dump.h"

enum { MAX_COLUMNS = 64, NONE = -1 };

/* Splits in place, and takes off quotes. Returns the count, or -1 if a quote stays open. */
static int split(char *line, char separator, char **field)
{
	char *out = line;
	bool quoted = false;
	int count = 1;

	field[0] = out;
	for (char *c = line; *c; c++) {
		const bool alone = out == field[count - 1] && (!c[1] || c[1] == separator) &&
				   !strchr(c + 1, '"');

		if (*c == '"' && quoted && c[1] == '"') {
			*out++ = *c++;
		} else if (*c == '"' && (quoted || !alone || !c[1])) {
			quoted = !quoted;
		} else if (*c == separator && !quoted && count < MAX_COLUMNS) {
			*out++ = '\0';
			field[count++] = out;
		} else {
			*out++ = *c;
		}
	}
	*out = '\0';
	return quoted ? -1 : count;
}

static int find_column(char **field, int count, const char *const *names)
{
	for (; *names; names++) {
		for (int i = 0; i < count; i++) {
			const char *name = field[i] + strspn(field[i], " ");
			const size_t size = strlen(*names);

			if (strncasecmp(name, *names, size) == 0 &&
			    !name[size + strspn(name + size, " ")])
				return i;
		}
	}
	return NONE;
}

static bool choose_samples(struct dump *dump, char **field, int count, struct vfd_error *error)
{
	struct csv_state *csv = &dump->csv;
	const int first = csv->time_column == 0;
	int number = 0;

	csv->layout = CSV_SAMPLES;
	csv->value_column =
		dump->channel ? find_column(field, count, VFD_WORDS(dump->channel)) : first;
	if (csv->value_column == NONE &&
	    vfd_parse_int("", dump->channel, 0, count - 1 - first, &number, NULL))
		csv->value_column = first + number;
	if (csv->value_column == NONE)
		return vfd_fail(error, VFD_BAD_INPUT, "there is no channel '%s'", dump->channel);
	if (csv->time_column == NONE && !(csv->sample_rate > 0))
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"this is no export that we know: it has no Value, data or MOSI column, "
			"and no times or sample rate for levels");
	/* sigrok's Time counts sample periods, each cut to whole ms, us or ns. */
	if (csv->sample_rate > 0) {
		int64_t unit = 1;

		while ((double)unit < csv->sample_rate)
			unit *= 1000;
		csv->time_unit = 1 / (floor((double)unit / csv->sample_rate) * csv->sample_rate);
	}
	return true;
}

static bool read_header(struct dump *dump, char *line, struct vfd_error *error)
{
	struct csv_state *csv = &dump->csv;
	char *field[MAX_COLUMNS];

	csv->separator = line[strcspn(line, ",;\t")];

	const int count = split(line, csv->separator, field);

	csv->layout = CSV_BYTES;
	csv->time_unit = 1;
	csv->time_column =
		find_column(field, count, VFD_WORDS("Time [s]", "Time[s]", "start_time", "Time"));
	csv->name_column = find_column(field, count, VFD_WORDS("name", "Analyzer Name"));
	csv->value_column = find_column(
		field, count, VFD_WORDS("Value", "data", "MOSI", "Decoded Protocol Result"));
	csv->error_columns[0] = find_column(field, count, VFD_WORDS("Parity Error", "error"));
	csv->error_columns[1] = find_column(field, count, VFD_WORDS("Framing Error"));
	return csv->value_column != NONE || choose_samples(dump, field, count, error);
}

/* Follows the analyser that --channel names, or else the first. */
static bool is_followed(struct dump *dump, const char *name)
{
	char *followed = dump->csv.name;

	if (dump->channel)
		return strcasestr(name, dump->channel) != NULL;
	if (!*followed)
		snprintf(followed, sizeof(dump->csv.name), "%s", name);
	return strncmp(name, followed, sizeof(dump->csv.name) - 1) == 0;
}

/* Logic writes what its display shows: 0x1B, 27, 0b00011011, or characters with '27' for the rest.
 */
static int read_value(struct csv_state *csv, const char *text)
{
	const char *hex = strstr(text, "0x"), *escape = text + 1;
	const size_t size = strlen(text), digits = strspn(text, "0123456789");
	char *end;

	if (hex)
		return (int)VFD_MIN(strtoul(hex, NULL, 16), 256);
	if (strncmp(text, "0b", 2) == 0 && size > 2)
		return (int)VFD_MIN(strtoul(text + 2, NULL, 2), 256);
	if (size == 2 && strspn(text, "0123456789ABCDEFabcdef") == 2 && csv->style != CSV_DECIMAL &&
	    (digits < 2 || text[0] == '0' || csv->style == CSV_BARE_HEX)) {
		csv->style = CSV_BARE_HEX;
		return (int)strtoul(text, NULL, 16);
	}
	if (digits == size && (size > 1 || csv->style == CSV_DECIMAL)) {
		csv->style = CSV_DECIMAL;
		return (int)VFD_MIN(strtoul(text, NULL, 10), 256);
	}
	if (csv->style != CSV_CHARACTERS && (digits || csv->style != CSV_UNKNOWN))
		return NONE;
	csv->style = CSV_CHARACTERS;
	if (size == 1 || strcmp(text, "' '") == 0)
		return (uint8_t)text[size / 2];
	if (text[0] == '\\')
		return vfd_parse_escape(&escape);
	if (text[0] != '\'')
		return strcmp(text, "COMMA") == 0 ? ',' : NONE;

	const unsigned long code = strtoul(text + 1, &end, 10);

	return *end == '\'' ? (int)VFD_MIN(code, 256) : NONE;
}

static bool read_time(char *text, double *seconds, struct vfd_error *error)
{
	char *end;

	/* A spreadsheet may have given it a decimal comma. */
	if (strchr(text, ','))
		*strchr(text, ',') = '.';
	*seconds = strtod(text, &end);
	return (end != text && !end[strspn(end, " ")] && fabs(*seconds) < 4e9) ||
	       vfd_fail(error, VFD_BAD_INPUT,
			"'%.30s' is not a time: it must be a plain number of seconds", text);
}

static bool read_row(struct dump *dump, char *line, struct vfd_error *error)
{
	struct csv_state *csv = &dump->csv;
	char *field[MAX_COLUMNS];
	const int count = split(line, csv->separator, field);
	double time = 0;

	if (count <= VFD_MAX(VFD_MAX(csv->value_column, csv->time_column), csv->name_column))
		return vfd_fail(error, VFD_BAD_INPUT,
				"the row is cut short: export with the radix set to hex");
	if (csv->time_column != NONE && !read_time(field[csv->time_column], &time, error))
		return false;

	const char *text = field[csv->value_column];

	text += strlen(text) > 1 ? strspn(text, " ") : 0;
	if (csv->layout == CSV_SAMPLES) {
		if (strlen(text) != 1 || !strchr("01X", *text))
			return vfd_fail(error, VFD_BAD_INPUT, "'%.20s' is not a logic level", text);
		time = csv->time_column == NONE ? (double)csv->row++ / csv->sample_rate
						: time * csv->time_unit;
		uart_level(dump, time, *text != '0');
		return true;
	}
	if (!*text || (csv->name_column != NONE && !is_followed(dump, field[csv->name_column])))
		return true;

	const int value = read_value(csv, text);

	if (value < 0 || value > 0xFF)
		return vfd_fail(error, VFD_BAD_INPUT,
				"'%.20s' is not clearly a byte: export with the radix set to hex",
				text);
	for (size_t i = 0; i < VFD_COUNT(csv->error_columns); i++)
		if (csv->error_columns[i] != NONE && csv->error_columns[i] < count)
			dump->line_errors += *field[csv->error_columns[i]] != '\0';
	if (csv->time_column == NONE)
		dump->sink.bytes(dump->sink.context, &(uint8_t){ (uint8_t)value }, 1);
	else
		dump->sink.timed(dump->sink.context, (uint8_t)value, llround(time * 1e9));
	return true;
}

/* "210-290 uart-1: 1B". The sample rate is not given, so neither are times. */
static void read_annotation(struct dump *dump, char *line)
{
	char *colon = strrchr(line, ':');

	if (!colon || strlen(colon) != 4 || vfd_hex_pair(colon + 2) < 0) {
		dump->line_errors += strstr(line, " error") != NULL;
		return;
	}
	*colon = '\0';
	if (is_followed(dump, line + strspn(line, "0123456789- ")))
		dump->sink.bytes(dump->sink.context,
				 &(uint8_t){ (uint8_t)strtoul(colon + 1, NULL, 16) }, 1);
}

static void read_comment(struct csv_state *csv, const char *line)
{
	const char *rate = strcasestr(line, "Samplerate:");
	char *unit;

	if (!rate)
		return;
	csv->sample_rate = strtod(rate + strlen("Samplerate:"), &unit);
	unit += strspn(unit, " ");
	for (const char *prefix = "kMG"; *unit && strchr(prefix, *unit); prefix++)
		csv->sample_rate *= 1000;
	if (!(csv->sample_rate >= 1 && csv->sample_rate <= 1e12))
		csv->sample_rate = 0;
}

bool csv_line(struct dump *dump, char *line, struct vfd_error *error)
{
	struct csv_state *csv = &dump->csv;

	if (csv->layout == CSV_START && (*line == ';' || strncmp(line, "META ", 5) == 0))
		read_comment(csv, line);
	else if (!line[strspn(line, " \t,;")] ||
		 (csv->layout == CSV_START && (*line == '#' || strncmp(line, "sep=", 4) == 0)))
		return true;
	else if (csv->layout == CSV_START && strstr(line, ": ") && !strchr(line, ','))
		csv->layout = CSV_ANNOTATIONS;
	else if (csv->layout != CSV_ANNOTATIONS)
		return csv->layout == CSV_START ? read_header(dump, line, error)
						: read_row(dump, line, error);
	if (csv->layout == CSV_ANNOTATIONS)
		read_annotation(dump, line);
	return true;
}
