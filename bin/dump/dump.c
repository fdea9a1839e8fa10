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
	config->times_writes = link;
	if (channel && config->format < DUMP_CSV)
		die(VFD_BAD_USAGE, "--channel applies only to --input hex and csv");
	if (config->format == DUMP_PACKETS && model->family->has_rs)
		die(VFD_BAD_USAGE,
		    "--input packets is a framing of the K610 family, and %s is a 7806",
		    model->name);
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
	bool ok;

	dump->line++;
	if (strlen(line) != size)
		ok = vfd_fail(error, VFD_BAD_INPUT,
			      "a NUL byte: this is binary, not a dump in text");
	else if (dump->format >= DUMP_HEX)
		return hex_line(dump, line, error);
	else
		ok = dump->format == DUMP_BUS ? bus_line(dump, line, error)
					      : csv_line(dump, line, error);
	if (!ok)
		vfd_error_locate(error, "%lu:1", dump->line);
	return ok;
}

bool dump_finish(struct dump *dump, struct vfd_error *error)
{
	if (dump->csv.layout == CSV_SAMPLES)
		uart_level(dump, HUGE_VAL, true);
	const bool ok = dump->format < DUMP_HEX || hex_finish(dump, error);

	hex_release(dump);
	return ok;
}

/* Stands between an input and its owner's on_wait. */
struct waiter {
	struct dump *dump;
	const char *name;
	int64_t (*on_wait)(void *context, int64_t silence);
	void *context;
};

static int64_t await_line(void *context, int64_t silence)
{
	const struct waiter *waiter = context;
	const int held = waiter->dump->sample.count;

	if (held && silence >= INPUT_IDLE)
		must_in(waiter->name, hex_pause(waiter->dump, &failure));

	const int64_t patience =
		waiter->on_wait(waiter->context, held == waiter->dump->sample.count ? silence : 0);

	return held && silence < INPUT_IDLE ? INPUT_IDLE - silence : patience;
}

static void read_lines(struct dump *dump, struct input *input)
{
	struct waiter waiter = { dump, input->name, input->on_wait, input->context };
	size_t size;

	input->on_wait = await_line;
	input->context = &waiter;
	for (char *line; (line = input_line(input, &size));)
		must_in(input->name, dump_line(dump, line, size, &failure));
	input->on_wait = waiter.on_wait;
	input->context = waiter.context;
	must_in(input->name, dump_finish(dump, &failure));
}

static void read_binary(const struct dump *dump, struct input *input)
{
	warn_if_capture(input, dump->device->model, true);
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
			      .channel = config->channel,
			      .times_writes = config->times_writes };
	struct dump *dump = &state;

	if (dump->format == DUMP_BINARY)
		read_binary(dump, input);
	else if (dump->format == DUMP_PACKETS)
		packets_read(dump, input);
	else
		read_lines(dump, input);
	if (dump->line_errors)
		warn("%s: %llu parity or framing error%s: is the baud rate right?", input->name,
		     (unsigned long long)dump->line_errors, vfd_plural(dump->line_errors));
}
