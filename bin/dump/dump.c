#include "dump/dump.h"

#include <string.h>

bool dump_line(struct dump *dump, const char *line, size_t size, struct vfd_error *error)
{
	return dump_count_line(dump, line, size, error) && hex_line(dump, line, error);
}

bool dump_count_line(struct dump *dump, const char *line, size_t size, struct vfd_error *error)
{
	dump->line++;
	dump->has_text |= !is_blank(line);
	return strlen(line) == size ||
	       vfd_fail(error, VFD_BAD_INPUT,
			"%lu:1: a NUL byte: this is binary, not a dump in text", dump->line);
}

/* These are about the command line and not the input, so --strict does not count them. */
static void report_choice(const struct dump *dump, const char *name)
{
	const struct hex_reading *hex = &dump->hex;
	const char *first = NULL;

	if (dump->csv.layout == CSV_BYTES && !hex->found_channel)
		warn("%s is an export of one analyser, so --channel chose nothing", name);
	for (int i = 0; i < hex->channel_count; i++) {
		if (!hex->channel[i].is_followed)
			continue;
		if (first) {
			warn("%s: --channel fits both '%s' and '%s', which were read as one", name,
			     first, hex->channel[i].name);
			return;
		}
		first = hex->channel[i].name;
	}
}

bool dump_report(const struct dump *dump, const char *name)
{
	const struct hex_reading *hex = &dump->hex;
	const bool is_void = dump->has_text && !dump->shown.count;
	const bool has_unread = hex->channel_count > 1 && !dump->channel;

	if (dump->doubt)
		warn("%s: %s", name, dump->doubt);
	if (dump->channel)
		report_choice(dump, name);
	if (has_unread)
		warn("%s: '%s' was read, and not '%s': choose with --channel", name,
		     hex->channel[0].name, hex->channel[1].name);
	if (dump->line_errors)
		warn("%s: %llu parity or framing error%s: is the baud rate right?%s", name,
		     (unsigned long long)dump->line_errors, vfd_plural(dump->line_errors),
		     dump->wave ? dump->wave->better_fit : "");
	if (dump->broken_bytes)
		warn("%s: %llu byte%s lacked some bits: does the capture start or end inside one, "
		     "or is it sampled too slowly?",
		     name, (unsigned long long)dump->broken_bytes, vfd_plural(dump->broken_bytes));
	if (is_void)
		warn("%s holds no byte", name);
	/* Line errors have passed --strict in every release. */
	return !dump->doubt && !has_unread && !dump->broken_bytes && !is_void;
}

void dump_read_hex(struct dump_sink sink, struct input *input)
{
	struct dump dump = { .format = DUMP_HEX, .sink = sink };
	size_t size;

	for (char *line = input_line(input, &size); line; line = input_line(input, &size))
		must_in(input->name, dump_line(&dump, line, size, &failure));
	must_in(input->name, hex_finish(&dump, &failure));
	dump_report(&dump, input->name);
}
