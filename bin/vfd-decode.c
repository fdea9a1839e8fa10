/* vfd-decode: a stream or a capture as a listing, as findings, or as counts. */
#include <string.h>
#include <unistd.h>

#include "decode/blame.h"
#include "draw/bitmap.h"
#include "dump/dump.h"
#include "listing/lint.h"
#include "listing/listing.h"

enum { INPUT, CHANNEL, CHECK, STRICT, STATS, JSON, DOTS, BARE, BLAME, LINK };

static const struct tool tool = {
	.name = "vfd-decode",
	.operands = "[FILE]",
	.about = "Show a stream or a capture as a listing, which vfd-raw turns back into bytes.\n",
	.example = "vfd-decode -m 180x32 --input hex --check dump.txt",
	.added_in = { [STRICT] = 1, [BARE] = 2, [BLAME] = 2 },
	.options = {
		[INPUT] = { "input", "FORMAT", "binary (default), hex, bus, csv, vcd and more", 0 },
		[CHANNEL] = { "channel", "NAME", "what to follow in a capture, or its lines: rs=0,e=1", 0 },
		[CHECK] = { "check", NULL, "list only what is wrong; exit 1 on errors", 0 },
		[STRICT] = { "strict", NULL, "check, and exit 1 on warnings too", 0 },
		[STATS] = { "stats", NULL, "count bytes, commands and link time", 0 },
		[JSON] = { "json", NULL, "print an object a line", 0 },
		[DOTS] = { "dots", NULL, "also draw image data, in comments", 0 },
		[BARE] = { "bare", NULL, "leave out the comments, as for diff(1)", 0 },
		[BLAME] = { "blame", "X,Y[,X2,Y2]", "list only what changes that dot or area", 0 },
		[LINK] = { "link", "SPEC", "time it on this link, and find overruns if unpaced", 0 },
	},
};

enum { OUTPUT_BUFFER = 64 << 10 };

struct tally {
	uint64_t commands, bytes;
	double seconds;
};

struct config {
	bool check, strict, stats, json, dots, blame, unpaced;
	struct vfd_listing_style style;
	struct vfd_rect blamed_area;
	const char *file;
	struct dump_config input;
};

struct decoder {
	struct config config;
	const char *name;
	struct vfd_parser parser;
	struct vfd_lint lint;
	struct blame blame;
	struct tally tally[VFD_OP_COUNT];
	struct vfd_bitmap image;
	size_t used;
	char text[OUTPUT_BUFFER + VFD_LISTING_MAX];
};

static void write_text(void *context)
{
	struct decoder *decoder = context;
	fwrite(decoder->text, 1, decoder->used, stdout);
	decoder->used = 0;
	flush_stdout();
}

static void show_dots(const struct vfd_record *record, void *context)
{
	const enum vfd_op op = record->command.op;
	const struct vfd_packing packing = vfd_op_packing(op, record->scanner->write_mode);
	const struct vfd_rect area = vfd_command_area(&record->command);
	const int count = (int)record->payload_size;
	struct vfd_rect box = vfd_rect_at(0, 0, vfd_rect_width(area), vfd_rect_height(area));
	struct decoder *decoder = context;
	struct vfd_bitmap *image = &decoder->image;

	if (op == VFD_OP_MACRO_DEFINE && !record->scanner->stored)
		vfd_record_parse_body(record, show_dots, context, NULL);
	if (op == VFD_OP_GRAPHIC)
		box = vfd_rect_at(0, 0,
				  (packing.vertical ? 1 : 8) * (packing.by_columns ? 1 : count),
				  (packing.vertical ? 8 : 1) * (packing.by_columns ? count : 1));
	else if (vfd_record_spec(record)->payload != VFD_PAYLOAD_AREA)
		return;
	if (!record->payload_index)
		vfd_bitmap_init(image, VFD_MAX_WIDTH, VFD_MAX_HEIGHT);
	for (uint32_t i = 0; i < record->data_size; i++)
		vfd_bitmap_draw_byte(image,
				     vfd_packing_cell(packing, box, record->payload_index + i), box,
				     record->data[i], VFD_PEN_SET);
	box = vfd_rect_clip(box, vfd_bitmap_area(image));
	write_text(decoder);
	for (int y = 0; count && y <= box.y2 && vfd_record_is_last(record); y++) {
		fputs("    # ", stdout);
		for (int x = 0; x <= box.x2; x++)
			putchar(vfd_bitmap_get(image, x, y) ? '#' : '.');
		putchar('\n');
	}
}

static void list_record(const struct vfd_record *record, int depth, void *context)
{
	struct decoder *decoder = context;
	struct vfd_listing_style style = decoder->config.style;
	char *out = decoder->text + decoder->used;

	style.depth = depth;
	out = decoder->config.json ? vfd_listing_write_json(record, out)
				   : vfd_listing_write(record, style, out);
	decoder->used = (size_t)(out - decoder->text);
	if (decoder->config.dots)
		show_dots(record, decoder);
	if (decoder->used >= OUTPUT_BUFFER)
		write_text(decoder);
}

static void take_record(const struct vfd_record *record, void *context)
{
	struct decoder *decoder = context;
	struct tally *tally = &decoder->tally[record->command.op];

	if (decoder->config.check)
		vfd_lint_record(record, &decoder->lint);
	if (decoder->config.stats) {
		tally->commands += !record->payload_index;
		tally->bytes += record->wire_size;
		tally->seconds += (double)record->link_time / 1e9;
	}
	if (decoder->config.blame)
		blame_record(&decoder->blame, record);
	else if (!decoder->config.check && !decoder->config.stats)
		list_record(record, 0, decoder);
}

static void print_finding(const struct vfd_finding *finding, void *context)
{
	const struct decoder *decoder = context;
	const char *message = finding->message;
	const bool is_error = finding->severity == VFD_LINT_ERROR;
	const char *word = is_error ? "error" : "warning",
		   *tint = is_error ? "\033[1;31m" : "\033[1;33m";
	const unsigned long long place = finding->offset;

	if (decoder->config.json) /* messages hold nothing that JSON would escape */
		printf("{\"offset\":%llu,\"severity\":\"%s\",\"message\":\"%s\"}\n", place, word,
		       message);
	else
		printf("%s: offset %llu (0x%llX): %s%s%s: %s\n", decoder->name, place, place,
		       decoder->config.style.colour ? tint : "", word,
		       decoder->config.style.colour ? "\033[m" : "", message);
}

static void print_stats(const struct decoder *decoder)
{
	const struct vfd_device *device = &decoder->config.input.device;
	struct tally total = { 0, 0, 0 };

	if (!decoder->config.json)
		printf("%-26s %10s %10s %12s\n", "command", "count", "bytes", "link ms");
	for (int op = 0; op <= VFD_OP_COUNT; op++) {
		const struct tally tally = op < VFD_OP_COUNT ? decoder->tally[op] : total;

		if (tally.bytes || op == VFD_OP_COUNT)
			printf(decoder->config.json
				       ? "{\"command\":\"%s\",\"count\":%llu,\"bytes\":%llu,\"link_ms\":%.3f}\n"
				       : "%-26s %10llu %10llu %12.1f\n",
			       op < VFD_OP_COUNT ? vfd_op_name((enum vfd_op)op) : "total",
			       (unsigned long long)tally.commands, (unsigned long long)tally.bytes,
			       tally.seconds * 1e3);
		total = (struct tally){ total.commands + tally.commands, total.bytes + tally.bytes,
					total.seconds + tally.seconds };
	}
	if (!decoder->config.json && device->kind == VFD_LINK_TTY)
		printf("link time is at %d baud, with %s parity\n", device->baud,
		       device->parity ? "even" : "no");
}

static void take_bytes(void *context, const uint8_t *bytes, size_t size)
{
	struct decoder *decoder = context;
	struct vfd_parser *parser = &decoder->parser;

	for (size_t i = 0; decoder->config.unpaced && i < size; i++)
		vfd_parser_feed_at(parser, bytes[i],
				   vfd_wire_unpaced(parser->wire, parser->offset));
	if (!decoder->config.unpaced)
		vfd_parser_feed(parser, bytes, size);
}

static void take_timed(void *context, uint8_t byte, int64_t time)
{
	struct decoder *decoder = context;
	decoder->lint.times_are_real = true;
	vfd_parser_feed_at(&decoder->parser, byte, time);
}

static void take_bus(void *context, bool rs, uint8_t byte, int64_t time)
{
	struct decoder *decoder = context;
	struct vfd_parser *parser = &decoder->parser;

	decoder->lint.on_bus = true;
	if (rs) {
		byte = vfd_scanner_stream_byte(&parser->scanner, byte);
	} else {
		vfd_parser_finish(parser, NULL);
		vfd_parser_feed(parser, &(uint8_t){ VFD_RS_PREFIX }, 1);
	}
	if (time == DUMP_UNTIMED)
		vfd_parser_feed(parser, &byte, 1);
	else
		take_timed(decoder, byte, time);
}

static int64_t show_so_far(void *context, int64_t silence)
{
	struct decoder *decoder = context;

	if (!silence) {
		vfd_parser_flush(&decoder->parser);
		write_text(decoder);
	}
	return VFD_SECOND;
}

static void parse_config(struct config *config, int argc, char **argv)
{
	struct args args;

	tool_start(&tool, argc, argv, &args);

	const struct vfd_model *model = tool_model(&args);

	if (args.count > 1)
		die(VFD_BAD_USAGE, "it reads one FILE: join several with cat");
	if (args.option[DOTS])
		refuse_options(&args, BIT(CHECK) | BIT(STRICT) | BIT(STATS) | BIT(JSON),
			       "prints no listing for --dots to go in");
	if (args.option[BARE])
		refuse_options(&args, BIT(CHECK) | BIT(STRICT) | BIT(STATS) | BIT(JSON),
			       "prints no listing for --bare to shorten");
	if (args.option[BLAME])
		refuse_options(&args, BIT(CHECK) | BIT(STRICT) | BIT(STATS) | BIT(DOTS),
			       "does not go with --blame: use one");
	*config = (struct config){
		.check = args.option[CHECK] || args.option[STRICT],
		.strict = args.option[STRICT],
		.stats = args.option[STATS],
		.json = args.option[JSON],
		.dots = args.option[DOTS],
		.blame = args.option[BLAME],
		.style = { .colour = wants_colour(STDOUT_FILENO),
			   .bare = args.option[BARE],
			   .without_data = args.option[BLAME] },
		.unpaced = args.option[LINK],
		.file = *args.operand,
	};
	if (config->blame)
		config->blamed_area = blame_area_of(args.option[BLAME], model);
	dump_configure(&config->input, model, args.option[INPUT], args.option[LINK],
		       args.option[CHANNEL]);
	config->input.times_writes |= config->check;
}

int main(int argc, char **argv)
{
	struct decoder decoder = { .lint = { .report = print_finding, .context = &decoder } };
	const struct config *config = &decoder.config;
	const struct dump_sink sink = { take_bytes, take_timed, take_bus, &decoder };
	struct input input;

	parse_config(&decoder.config, argc, argv);

	const struct vfd_model *model = config->input.device.model;

	vfd_parser_init(&decoder.parser, model, take_record, &decoder);
	decoder.parser.wire = vfd_device_wire(&config->input.device);
	decoder.lint.for_bus = config->input.device.kind == VFD_LINK_LCD_BUS;
	decoder.lint.for_serial = config->unpaced && !decoder.lint.for_bus;
	if (config->blame)
		blame_begin(&decoder.blame, model, config->blamed_area, list_record, &decoder);
	input_open(&input, config->file);
	input.on_wait = show_so_far;
	input.context = &decoder;
	decoder.name = input.name;
	tool_on_exit(write_text, &decoder); /* what came before a bad line is still worth seeing */
	/* A damaged capture has been warned of. */
	if (!dump_read(&config->input, sink, &input))
		decoder.lint.count[VFD_LINT_WARNING]++;
	vfd_parser_finish(&decoder.parser, NULL);
	if (config->check)
		vfd_lint_finish(&decoder.lint, model);
	if (config->blame)
		blame_finish(&decoder.blame);
	if (config->stats)
		print_stats(&decoder);
	return tool_finish(decoder.lint.count[VFD_LINT_ERROR] ||
					   (config->strict && decoder.lint.count[VFD_LINT_WARNING])
				   ? VFD_BAD_INPUT
				   : VFD_OK);
}
