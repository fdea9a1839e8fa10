/* vfd-raw: hex and listings into a stream. */
#include <string.h>

#include "common/output.h"
#include "dump/dump.h"
#include "listing/assembler.h"

enum { READ };

static const struct tool tool = {
	.name = "vfd-raw",
	.operands = "[BYTES...]",
	.about = "Turn hex in any usual spelling, or a listing, into a stream.\n"
		 "With no operands it reads standard input. vfd-stream(5) defines listings.\n",
	.example = "vfd-raw -m 180x32 -d /dev/ttyUSB0 --read 1 1B 43",
	.device = TOOL_DEVICE_OPTIONAL,
	.options = { [READ] = { "read", "N", "wait for N replies, and print them", 0 } },
};

struct config {
	const struct vfd_model *model;
	const char *device;
	size_t replies;
	char **words; /* NULL to read standard input */
	int word_count;
};

struct source {
	struct vfd_stream *stream;
	const char *name;
	enum { UNDECIDED, HEX, LISTING } language; /* the first statement decides */
	struct dump dump;
	struct vfd_assembler assembler;
};

static void put_bytes(void *stream, const uint8_t *bytes, size_t size)
{
	vfd_stream_put_wire(stream, bytes, size);
}

static void take_line(struct source *source, char *line, size_t size)
{
	const char *start = line + strspn(line, " \t");

	/* "data = [...]" is Python's or C's. */
	if (source->language == UNDECIDED && *start && *start != '#')
		source->language =
			vfd_statement_begins(start) && !strstr(start, " = ") ? LISTING : HEX;
	if (source->language != LISTING || strlen(line) != size) {
		source->dump.line = source->assembler.place.line++;
		must_in(source->name, dump_line(&source->dump, line, size, &failure));
	} else {
		must_in(source->name, vfd_assembler_line(&source->assembler, line, &failure));
	}
	must_in(source->name, vfd_stream_commit(source->stream, &failure));
}

/* Words are joined by spaces, but one that names a command starts a new line. */
static void take_operands(struct source *source, const struct config *config)
{
	static char text[INPUT_LINE_MAX];
	size_t size = 0;

	for (int i = 0; i < config->word_count; i++) {
		const char *word = config->words[i];
		const bool starts_line = vfd_statement_begins(word) || *word == '\\';

		if (size + strlen(word) + 2 > sizeof(text))
			die(VFD_BAD_USAGE, "the operands are over 1 MiB: use standard input");
		size += (size_t)sprintf(text + size, "%s%s",
					!i            ? ""
					: starts_line ? "\n"
						      : " ",
					word);
	}
	for (char *rest = text, *line; (line = strsep(&rest, "\n"));)
		take_line(source, line, strlen(line));
}

static void take_input(struct source *source)
{
	struct input input;
	size_t size;

	input_open(&input, NULL);
	source->name = input.name;
	for (char *line; (line = input_line(&input, &size));)
		take_line(source, line, size);
}

static struct config parse_config(int argc, char **argv)
{
	struct args args;

	tool_start(&tool, argc, argv, &args);
	return (struct config){
		.model = tool_model(&args),
		.device = args.option[READ] ? device_for_question(args.device) : args.device,
		.replies = (size_t)option_number(&args, READ, 1, VFD_QUEUE_SIZE, 0),
		.words = operands_are_stdin(&args) ? NULL : args.operand,
		.word_count = args.count,
	};
}

int main(int argc, char **argv)
{
	const struct config config = parse_config(argc, argv);
	const size_t count = config.replies;
	struct output output;
	struct source source = {
		.stream = &output.stream,
		.name = "operands",
		.dump = { .format = DUMP_HEX,
			  .sink = { .bytes = put_bytes, .context = &output.stream } },
	};
	uint8_t replies[VFD_QUEUE_SIZE];

	output_begin(&output, config.model, config.device);
	if (count)
		must(output_can_read(&output));
	vfd_assembler_init(&source.assembler, &output.stream);
	if (config.words)
		take_operands(&source, &config);
	else
		take_input(&source);
	if (source.language == LISTING) {
		must_in(source.name, vfd_assembler_finish(&source.assembler, &failure));
	} else {
		must_in(source.name, hex_finish(&source.dump, &failure));
		dump_report(&source.dump, source.name);
	}
	vfd_assembler_release(&source.assembler);
	if (count) {
		output_read(&output, replies, count);
		print_replies(replies, count);
	}
	return output_finish(&output, VFD_OK);
}
