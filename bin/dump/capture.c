/* Any input of vfd-decode and vfd-sim: hands its lines to the reader of its format. */
#include <stdlib.h>
#include <string.h>

#include "common/guess.h"
#include "dump/dump.h"

/* Settings alone will do, since nothing is opened: they say which kind of link is meant. */
static void parse_link(struct vfd_device *device, const struct vfd_model *model, const char *link)
{
	const char *path = "";
	char spec[2048];

	if (strcspn(link, "=") < strcspn(link, ","))
		path = strstr(link, "edge=") || strstr(link, "order=") ? "/dev/spidev0.0," : "tty,";
	snprintf(spec, sizeof(spec), "%s%s", path, link);
	must(vfd_device_parse(device, model, spec, &failure));
}

void dump_configure(struct dump_config *config, const struct vfd_model *model, const char *format,
		    const char *link, const char *channel)
{
	parse_link(&config->device, model, link ? link : "tty");
	config->format =
		(enum dump_format)(format ? word_of("--input", format, DUMP_FORMAT_WORDS) : 0);
	config->channel = channel;
	config->times_writes = link;
	if (channel && config->format < DUMP_CSV)
		die(VFD_BAD_USAGE, "--channel applies only to --input hex, csv and vcd");
	if (config->format == DUMP_PACKETS && !model->family->has_packets)
		die(VFD_BAD_USAGE,
		    "--input packets is a framing of the K610 family, and %s is a 7806",
		    model->name);
	if (config->format == DUMP_BUS && model->family->bus != VFD_BUS_LCD)
		die(VFD_BAD_USAGE,
		    "--input bus is a trace of a 7806's parallel bus, and %s is a %s", model->name,
		    model->family->name);
}

static bool reads_hex(const struct dump *dump)
{
	return dump->format >= DUMP_HEX || dump->layouts;
}

static bool take_vcd_line(struct dump *dump, const char *line, struct vfd_error *error)
{
	if (!dump->vcd) {
		dump->vcd = vfd_allocate(sizeof(*dump->vcd), error);
		if (!dump->vcd || !dump_begin_waveform(dump, error))
			return false;
	}
	return vcd_line(dump->vcd, dump->wave, line, error);
}

static bool starts_annotations(const struct dump *dump, const char *line)
{
	return dump->format == DUMP_CSV && dump->csv.layout == CSV_START && !dump->layouts &&
	       annotation_text(line) && !BEGINS(line, "META ") &&
	       strcspn(line, ":") < strcspn(line, ",;");
}

static bool check_shown(const struct dump *dump, struct vfd_error *error)
{
	return !dump->shown_is_wrong ||
	       vfd_fail(error, VFD_BAD_INPUT,
			"the first lines were read when the feed paused, and later ones show that "
			"they were read wrongly: save the feed to a file, and read that");
}

static bool take_line(struct dump *dump, char *line, size_t size, struct vfd_error *error)
{
	bool ok;

	if (!dump_count_line(dump, line, size, error))
		return false;
	if (starts_annotations(dump, line))
		dump->layouts = annotation_layouts;
	if (reads_hex(dump))
		return hex_line(dump, line, error);
	if (dump->format == DUMP_BUS)
		ok = bus_line(dump, line, error);
	else if (dump->format == DUMP_VCD)
		ok = !dump->has_text || take_vcd_line(dump, line, error);
	else
		ok = csv_line(dump, line, error);
	if (!ok)
		vfd_error_locate(error, "%lu:1", dump->line);
	return ok;
}

bool capture_line(struct dump *dump, char *line, size_t size, struct vfd_error *error)
{
	return take_line(dump, line, size, error) && check_shown(dump, error);
}

static bool finish_levels(struct dump *dump, struct vfd_error *error)
{
	struct waveform *wave = dump->wave;

	if (dump->vcd && !vcd_finish(dump->vcd, wave, error))
		return false;
	if (!waveform_finish(wave, error))
		return false;
	dump->line_errors += wave->uart.faults;
	dump->broken_bytes += wave->broken_bytes;
	if (*wave->doubt)
		dump->doubt = wave->doubt;
	return dump->shown.count || waveform_refuse_empty(wave, error);
}

static bool finish_format(struct dump *dump, struct vfd_error *error)
{
	if (dump->format == DUMP_BUS) {
		bus_finish(dump);
		return true;
	}
	if (dump->wave)
		return finish_levels(dump, error);
	if (reads_hex(dump) && !hex_finish(dump, error))
		return false;
	if (dump->csv.layout == CSV_BYTES && !hex_check_channels(dump, error))
		return false;
	/* Hex can say that it is empty, as with {}. An analyser's export cannot. */
	return dump->format != DUMP_CSV || !dump->has_text || dump->shown.count ||
	       vfd_fail(error, VFD_BAD_INPUT,
			"this export holds no byte: export an analyser's data, or the levels");
}

bool capture_finish(struct dump *dump, struct vfd_error *error)
{
	if (!finish_format(dump, error))
		return false;
	dump->shown_is_wrong |= dump->read.count < dump->shown.count;
	return check_shown(dump, error);
}

void capture_release(struct dump *dump)
{
	hex_release(dump);
	free(dump->wave);
	free(dump->vcd);
}

/* Whether some of what is held back has come since the last pause. */
static bool holds_news(const struct dump *dump)
{
	if (dump->line == dump->paused_line)
		return false;
	if (dump->wave && !dump->wave->windows)
		return dump->wave->held > VFD_MAX(dump->idle_moments, 1);
	if (dump->wave)
		return dump->wave->held > 1 || dump->wave->uart.in_frame;
	return dump->sample.count || dump->bus.count;
}

/* The first lines or levels stay held, so that in the end as many decide as in a file. */
static bool preview(struct dump *dump, struct vfd_error *error)
{
	const bool ok = dump->wave ? waveform_preview(dump->wave, error) : hex_preview(dump, error);

	if (dump->wave && waveform_is_idle(dump->wave))
		dump->idle_moments = dump->wave->held;
	/* The next reading starts at the first byte again. */
	dump->read = (struct byte_tally){ 0, 0 };
	return ok && check_shown(dump, error);
}

bool capture_pause(struct dump *dump, struct vfd_error *error)
{
	dump->paused_line = dump->line;
	if (dump->wave && dump->wave->windows)
		return waveform_flush(dump->wave, error);
	if (dump->wave || dump->sample.count)
		return preview(dump, error);
	bus_pause(dump);
	return true;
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
	struct dump *dump = waiter->dump;
	const uint64_t shown = dump->shown.count;
	/* Once a dump is being shown, its next lines do not wait for silence. */
	const bool is_showing = dump->sample.count && shown;
	/* An analyser that prints every sample never falls silent, though its lines do. */
	const bool is_idle = silence >= INPUT_IDLE || (dump->wave && waveform_is_idle(dump->wave));
	int64_t patience = VFD_SECOND;

	if (holds_news(dump) && (is_idle || is_showing))
		must_in(waiter->name, capture_pause(dump, &failure));
	if (waiter->on_wait)
		patience =
			waiter->on_wait(waiter->context, dump->shown.count > shown ? 0 : silence);
	return holds_news(dump) ? INPUT_IDLE - silence : patience;
}

/* Any table of numbers looks like hex, so that guess yields to a reader that knows better. */
static bool is_worth_naming(const struct dump *dump, const char *likely)
{
	const char *given = DUMP_FORMAT_WORDS[VFD_MIN(dump->format, DUMP_HEX)];

	if (!likely || dump->shown.count || strcmp(likely, given) == 0)
		return false;
	if (strcmp(likely, "hex") != 0)
		return true;
	return !(dump->wave && dump->wave->held) && !strstr(failure.message, "--input");
}

/* Ends the tool, and names the format that the input looks like, if that is another. */
static void must_read(const struct dump *dump, const char *name, const char *likely, bool ok)
{
	if (!ok && is_worth_naming(dump, likely))
		vfd_append(failure.message, sizeof(failure.message),
			   "; it looks like input for vfd-decode --input %s", likely);
	must_in(name, ok);
}

static void read_lines(struct dump *dump, struct input *input)
{
	struct waiter waiter = { dump, input->name, input->on_wait, input->context };
	size_t size;

	refuse_session(input);

	const char *likely = capture_format(input);

	input->on_wait = await_line;
	input->context = &waiter;
	for (char *line = input_line(input, &size); line; line = input_line(input, &size))
		must_read(dump, input->name, likely, capture_line(dump, line, size, &failure));
	input->on_wait = waiter.on_wait;
	input->context = waiter.context;
	must_read(dump, input->name, likely, capture_finish(dump, &failure));
}

static void read_binary(const struct dump *dump, struct input *input)
{
	warn_if_capture(input, dump->device->model, true);
	while (input_peek(input, 1)) {
		dump->sink.bytes(dump->sink.context, input->at, (size_t)(input->end - input->at));
		input->at = input->end;
	}
}

bool dump_read(const struct dump_config *config, struct dump_sink sink, struct input *input)
{
	struct dump dump = { .format = config->format,
			     .sink = sink,
			     .device = &config->device,
			     .channel = config->channel,
			     .times_writes = config->times_writes };

	if (dump.format == DUMP_BINARY)
		read_binary(&dump, input);
	else if (dump.format == DUMP_PACKETS)
		packets_read(&dump, input);
	else
		read_lines(&dump, input);

	const bool is_clean = dump_report(&dump, input->name);

	capture_release(&dump);
	return is_clean;
}
