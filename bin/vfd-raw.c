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

struct source {
	const char *name;
	enum { UNDECIDED, HEX, LISTING } language; /* the first statement decides */
	struct dump dump;
	struct vfd_assembler assembler;
};

static struct vfd_stream *stream;

static void put_bytes(const uint8_t *bytes, size_t size)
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
	must_in(source->name, vfd_stream_commit(stream, &failure));
}

/* Words are joined by spaces, but one that names a command starts a new line. */
static void take_operands(struct source *source, const struct args *args)
{
	static char text[INPUT_LINE_MAX];
	size_t size = 0;

	for (int i = 0; i < args->count; i++) {
		const char *word = args->operand[i];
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
	static struct input input;
	size_t size;

	input_open(&input, NULL);
	source->name = input.name;
	for (char *line; (line = input_line(&input, &size));)
		take_line(source, line, size);
}

int main(int argc, char **argv)
{
	static struct source source = { .name = "operands",
					.dump = { .format = DUMP_HEX, .sink.bytes = put_bytes } };
	uint8_t replies[VFD_QUEUE_SIZE];
	struct args args;

	tool_start(&tool, argc, argv, &args);
	stream = output_begin(tool_model(&args), args.device);

	const size_t count = (size_t)option_number(&args, READ, 1, VFD_QUEUE_SIZE, 0);

	if (count)
		must(output_can_read());
	vfd_assembler_init(&source.assembler, stream);
	if (!args.count || (args.count == 1 && strcmp(*args.operand, "-") == 0))
		take_input(&source);
	else
		take_operands(&source, &args);
	must_in(source.name, dump_finish(&source.dump, &failure) &&
				     vfd_assembler_finish(&source.assembler, &failure));
	vfd_assembler_release(&source.assembler);
	if (count) {
		output_read(replies, count);
		print_replies(replies, count);
	}
	return output_finish(VFD_OK);
}
