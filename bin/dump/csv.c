/* A table's comments and header, and its rows where they are levels. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "dump/dump.h"

/* The headings of a column of times, and the seconds in its unit: 0 where that is a sample. */
static const struct {
	const char *const *names;
	double unit;
} time_headings[] = {
	{ VFD_WORDS("Time [s]", "Time[s]", "Time (s)", "Time(s)", "start_time", "Time"), 1 },
	{ VFD_WORDS("Time [ms]", "Time[ms]", "Time (ms)", "Time(ms)", "milliseconds"), 1e-3 },
	{ VFD_WORDS("Time [us]", "Time[us]", "Time (us)", "Time(us)", "microseconds"), 1e-6 },
	{ VFD_WORDS("Time [ns]", "Time[ns]", "Time (ns)", "Time(ns)", "nanoseconds"), 1e-9 },
	{ VFD_WORDS("picoseconds"), 1e-12 },
	{ VFD_WORDS("samples"), 0 },
};

static void read_sample_rate(struct csv_state *csv, const char *text)
{
	char *unit;

	csv->sample_rate = strtod(text, &unit);
	unit += strspn(unit, " ");
	for (const char *prefix = "kMG"; *unit && strchr(prefix, *unit); prefix++)
		csv->sample_rate *= 1000;
	if (!(csv->sample_rate >= 1 && csv->sample_rate <= 1e12))
		csv->sample_rate = 0;
}

/* "; Samplerate: 1 MHz" and "; Channels (2/2): RX, TX" */
static void read_comment(struct csv_state *csv, const char *line)
{
	const char *rate = strcasestr(line, "Samplerate:"), *names = strstr(line, "): ");

	if (rate)
		read_sample_rate(csv, rate + strlen("Samplerate:"));
	else if (names && strstr(line, "Channels ("))
		snprintf(csv->channel_names, sizeof(csv->channel_names), "%s", names + 3);
}

static void find_times(struct csv_state *csv, const struct csv_row *header)
{
	for (size_t i = 0; i < VFD_COUNT(time_headings); i++) {
		csv->time_column = csv_find_column(header, time_headings[i].names);
		if (csv->time_column != CSV_NONE) {
			csv->time_unit = time_headings[i].unit;
			return;
		}
	}
}

/* Whatever its heading says, sigrok counts sample periods, each cut to whole ms, us or ns. */
static double sigrok_time_unit(double sample_rate)
{
	double unit = 1;

	while (unit < sample_rate)
		unit *= 1000;
	return 1 / (floor(unit / sample_rate) * sample_rate);
}

static bool is_level(const char *text)
{
	return *text && strchr("01X", *text) && !text[1 + strspn(text + 1, " ")];
}

static bool is_name(const char *heading)
{
	return strcmp(heading, "logic") != 0 && !is_level(heading);
}

/* sigrok heads each column with "logic" or with nothing, and names them in a comment. */
static bool add_channels(struct dump *dump, const struct csv_row *header, struct vfd_error *error)
{
	struct csv_state *csv = &dump->csv;
	struct csv_row names = { .count = 0 };

	if (*csv->channel_names)
		csv_split(csv->channel_names, ',', &names);
	for (int column = 0; column < header->count; column++) {
		const int index = dump->wave->channel_count;
		char name[WAVEFORM_NAME_MAX];

		if (column == csv->time_column)
			continue;
		if (is_name(header->field[column]))
			snprintf(name, sizeof(name), "%s", header->field[column]);
		else if (index < names.count)
			snprintf(name, sizeof(name), "%s", names.field[index]);
		else
			snprintf(name, sizeof(name), "%d", index);
		for (size_t size = strlen(name); size && name[size - 1] == ' '; size--)
			name[size - 1] = '\0';
		if (!waveform_add_channel(dump->wave, name, error))
			return false;
	}
	return true;
}

static bool begin_levels(struct dump *dump, const struct csv_row *header, struct vfd_error *error)
{
	struct csv_state *csv = &dump->csv;

	csv->layout = CSV_LEVELS;
	if (csv->sample_rate > 0 && csv->time_column == CSV_NONE)
		csv->time_unit = 1 / csv->sample_rate;
	else if (csv->sample_rate > 0)
		csv->time_unit = sigrok_time_unit(csv->sample_rate);
	if (!(csv->time_unit > 0))
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"this is no export that we know: it has no Value, data or MOSI column, and no "
			"Time [s] or sample rate for levels; from sigrok-cli, use -O vcd and --input vcd");
	return dump_begin_waveform(dump, error) && add_channels(dump, header, error) &&
	       waveform_find_lines(dump->wave, error);
}

static bool read_time(char *text, double *seconds, struct vfd_error *error)
{
	char *end;

	/* A spreadsheet may have given it a decimal comma. */
	if (strchr(text, ','))
		*strchr(text, ',') = '.';
	*seconds = strtod(text, &end);
	return (end != text && !end[strspn(end, " ")] && isfinite(*seconds)) ||
	       vfd_fail(error, VFD_BAD_INPUT,
			"'%.30s' is not a time: it must be a plain number of seconds", text);
}

static bool read_levels(struct dump *dump, const struct csv_row *row, double time,
			struct vfd_error *error)
{
	struct csv_state *csv = &dump->csv;
	struct waveform *wave = dump->wave;

	for (int channel = 0; channel < wave->channel_count; channel++) {
		const int column =
			channel + (csv->time_column != CSV_NONE && channel >= csv->time_column);
		const char *text = column < row->count ? row->field[column] : "";

		/* Until a UART's line is chosen, the others may be analogue or missing. */
		if (is_level(text))
			waveform_set(wave, channel, *text);
		else if (waveform_needs(wave, channel))
			return vfd_fail(error, VFD_BAD_INPUT, "'%.20s' is not a logic level", text);
	}
	if (csv->time_column == CSV_NONE)
		time = (double)csv->rows;
	if (csv->sample_rate > 0 && csv->rows == 1 && !(time > csv->last_time))
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"the times do not advance: from sigrok-cli, use -O vcd and --input vcd");
	csv->rows++;
	csv->last_time = time;
	return waveform_advance(wave, llround(time * csv->time_unit * 1e9), error);
}

static bool read_row(struct dump *dump, const struct csv_row *row, struct vfd_error *error)
{
	const struct csv_state *csv = &dump->csv;
	double time = 0;

	if (csv->time_column >= row->count)
		return vfd_fail(error, VFD_BAD_INPUT, "the row is cut short");
	if (csv->time_column != CSV_NONE && !read_time(row->field[csv->time_column], &time, error))
		return false;
	if (!(fabs(time * csv->time_unit) < 4e9))
		return vfd_fail(error, VFD_BAD_INPUT, "the time is over the limit of 4e9 seconds");
	if (csv->layout == CSV_LEVELS)
		return read_levels(dump, row, time, error);
	return saleae_row(dump, row, time * csv->time_unit, error);
}

/* Only the first row shows whether a column of MOSI holds bytes or levels. */
static bool read_header(struct dump *dump, const struct csv_row *first, struct vfd_error *error)
{
	struct csv_state *csv = &dump->csv;
	struct csv_row header;

	csv_split(csv->header, csv->separator, &header);
	csv->layout = CSV_BYTES;
	find_times(csv, &header);
	return saleae_begin(dump, &header, first) || begin_levels(dump, &header, error);
}

/* Where sigrok has left the header out, this is the first sample, which can be spared. */
static void keep_header(struct csv_state *csv, const char *line)
{
	csv->separator = line[strcspn(line, ",;\t")];
	snprintf(csv->header, sizeof(csv->header), "%s", line);
	csv->layout = CSV_AFTER_HEADER;
}

bool csv_line(struct dump *dump, char *line, struct vfd_error *error)
{
	struct csv_state *csv = &dump->csv;
	struct csv_row row;

	if (!line[strspn(line, " \t,;")])
		return true;
	if (csv->layout == CSV_START) {
		if (*line == ';' || BEGINS(line, "META "))
			read_comment(csv, line);
		else if (*line != '#' && !BEGINS(line, "sep="))
			keep_header(csv, line);
		return true;
	}
	if (!csv_split(line, csv->separator, &row))
		return vfd_fail(error, VFD_BAD_INPUT,
				"the row is cut short: export with the radix set to hex");
	if (csv->layout == CSV_AFTER_HEADER && !read_header(dump, &row, error))
		return false;
	return read_row(dump, &row, error);
}
