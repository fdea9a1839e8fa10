#include "dump/dump.h"

#include <math.h>
#include <string.h>

#include "common/guess.h"

void dump_configure(struct dump_config *config, const struct vfd_model *model, const char *format,
		    const char *link, const char *channel)
{
	char spec[2048];

	/* Settings alone will do: nothing is opened. */
	snprintf(spec, sizeof(spec), "%s%s",
		 link && strcspn(link, "=") < strcspn(link, ",") ? "tty," : "",
		 link ? link : "tty");
	must(vfd_device_parse(&config->device, model, spec, &failure));
	config->format =
		(enum dump_format)(format ? word_of("--input", format, DUMP_FORMAT_WORDS) : 0);
	config->channel = channel;
	if (channel && config->format != DUMP_CSV)
		die(VFD_BAD_USAGE, "--channel applies only to --input csv");
	if (config->format == DUMP_BUS && !model->family->has_rs)
		die(VFD_BAD_USAGE,
		    "--input bus is a trace of a 7806's parallel bus, and %s is a %s", model->name,
		    model->family->name);
}

static bool bus_line(struct dump *dump, const char *line, struct vfd_error *error)
{
	const char *kind = line + strspn(line, " \t");

	if (!*kind || *kind == '#')
		return true;

	const char *digits = kind + 1 + strspn(kind + 1, " \t");
	const int byte = vfd_hex_pair(digits);

	if (!strchr("CDcd", *kind) || digits == kind + 1 || byte < 0 ||
	    !strchr("#", digits[2 + strspn(digits + 2, " \t")]))
		return vfd_fail(error, VFD_BAD_INPUT,
				"'%.20s' is not a bus write: C xx has RS low, and D xx has RS high",
				kind);
	dump->sink.bus(dump->sink.context, *kind == 'D' || *kind == 'd', (uint8_t)byte);
	return true;
}

bool dump_line(struct dump *dump, char *line, size_t size, struct vfd_error *error)
{
	int column = 1;
	bool ok;

	dump->line++;
	if (strlen(line) != size)
		ok = vfd_fail(error, VFD_BAD_INPUT,
			      "a NUL byte: this is binary, not a dump in text");
	else if (dump->format == DUMP_HEX)
		ok = hex_line(dump, line, &column, error);
	else
		ok = dump->format == DUMP_BUS ? bus_line(dump, line, error)
					      : csv_line(dump, line, error);
	if (!ok)
		vfd_error_locate(error, "%lu:%d", dump->line, column);
	return ok;
}

bool dump_finish(struct dump *dump, struct vfd_error *error)
{
	if (dump->csv.layout == CSV_SAMPLES)
		uart_level(dump, HUGE_VAL, true);
	if (dump->hex.repeating)
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"%lu:1: no offset after the last * says how long it runs: dump with -v",
			dump->line);
	if (dump->hex.in_comment || dump->hex.depth)
		return vfd_fail(error, VFD_BAD_INPUT, "%lu:1: the input ends inside %s", dump->line,
				dump->hex.depth ? "an array" : "a comment");
	return true;
}

static void read_binary(const struct dump *dump, struct input *input)
{
	warn_if_text(input, true);
	while (input_peek(input, 1)) {
		dump->sink.bytes(dump->sink.context, input->at, (size_t)(input->end - input->at));
		input->at = input->end;
	}
}

void dump_read(const struct dump_config *config, struct dump_sink sink, struct input *input)
{
	struct dump state = { .format = config->format,
			      .sink = sink,
			      .device = &config->device,
			      .channel = config->channel };
	struct dump *dump = &state;
	size_t size;

	if (dump->format == DUMP_BINARY) {
		read_binary(dump, input);
		return;
	}
	for (char *line; (line = input_line(input, &size));)
		must_in(input->name, dump_line(dump, line, size, &failure));
	must_in(input->name, dump_finish(dump, &failure));
	if (dump->line_errors)
		warn("%s: %llu parity or framing error%s: is the baud rate right?", input->name,
		     (unsigned long long)dump->line_errors, vfd_plural(dump->line_errors));
}
