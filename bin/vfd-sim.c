#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "common/file.h"
#include "common/guess.h"
#include "common/preview.h"
#include "dump/dump.h"
#include "simulator/listen.h"
#include "simulator/snapshot.h"

enum {
	PNG,
	PBM,
	ASCII,
	CROP,
	QUIET,
	LIVE,
	INPUT,
	CHANNEL,
	LINK,
	EEPROM,
	LISTEN,
	RECORD,
	PORT_INPUT,
	CHECKSUM
};

static const struct tool tool = {
	.name = "vfd-sim",
	.operands = "[FILE]",
	.about = "A virtual module: run a stream, and show the screen that it leaves.\n",
	.example = "vfd-text -m 180x32 Hello | vfd-sim -m 180x32 --png hello.png",
	.options = {
		[PNG] = { "png", "FILE", "save a picture that looks like the glass", 0 },
		[PBM] = { "pbm", "FILE", "save the screen dot for dot, white lit", 0 },
		[ASCII] = { "ascii", NULL, "print a # or a . for each dot", 0 },
		[CROP] = { "crop", "X1,Y1,X2,Y2", "show only this part", 0 },
		[QUIET] = { "quiet", NULL, "print no screen", 'q' },
		[LIVE] = { "live", NULL, "redraw as the stream comes", 0 },
		[INPUT] = { "input", "FORMAT", "binary (default), hex, bus or csv", 0 },
		[CHANNEL] = { "channel", "NAME", "the channel or analyser to follow in a csv", 0 },
		[LINK] = { "link", "SPEC", "report overruns, were it sent unpaced on this link", 0 },
		[EEPROM] = { "eeprom", "FILE", "keep a K610's macros and settings here", 0 },
		[LISTEN] = { "listen", "LINK", "be a module on a pty, under this name", 0 },
		[RECORD] = { "record", "FILE", "keep the bytes that arrive there", 0 },
		[PORT_INPUT] = { "port-input", "FILE", "port levels or key codes for it, a line each", 0 },
		[CHECKSUM] = { "checksum", "WHAT", "a K610 sums bytes as sent (default) or decoded", 0 },
	},
};

static struct args args;
static struct vfd_sim sim;
static struct vfd_wire wire;
static struct preview screen;
static struct vfd_rect crop;
static struct input input;

static void load_eeprom(const char *path)
{
	must(vfd_model_require(sim.model, VFD_OP_MACRO_DEFINE, &failure));
	if (strcmp(path, "-") == 0)
		die(VFD_BAD_USAGE, "--eeprom needs a file, since it is written as well as read");
	if (access(path, F_OK) < 0 && errno == ENOENT)
		return;
	input_open(&input, path);

	const size_t size = input_peek(&input, INPUT_BUFFER);

	if (size == INPUT_BUFFER)
		die(VFD_BAD_INPUT, "%s: not an EEPROM file: it is over %d KiB", path,
		    INPUT_BUFFER >> 10);
	must_in(path, vfd_sim_load_eeprom(&sim, input.at, size, &failure));
	input_close(&input);
}

static void save_eeprom(void)
{
	struct vfd_stream stream;
	struct new_file file;

	if (!args.option[EEPROM] || !sim.eeprom_writes)
		return;
	sim.eeprom_writes = 0;
	vfd_stream_init(&stream, sim.model);
	vfd_eeprom_save(&sim.eeprom, &stream);
	must(vfd_stream_commit(&stream, &failure));
	new_file_open(&file, args.option[EEPROM]);
	fwrite(stream.data, 1, stream.size, file.stream);
	vfd_stream_release(&stream);
	new_file_commit(&file);
}

static bool is_stdout(int option)
{
	return args.option[option] && (strcmp(args.option[option], "-") == 0 ||
				       strcmp(args.option[option], "/dev/stdout") == 0);
}

static void show(bool final)
{
	static struct vfd_bitmap printed;
	const bool prints = !args.option[QUIET] && !is_stdout(PNG) && !is_stdout(PBM);
	const bool live = args.option[LIVE] || (args.option[LISTEN] && isatty(STDOUT_FILENO));
	struct vfd_bitmap view;

	vfd_sim_view(&sim, &view);
	if (args.option[PBM] && (final || !is_stdout(PBM)))
		snapshot_write_pbm(args.option[PBM], &view, crop);
	if (args.option[PNG] && (final || !is_stdout(PNG)))
		snapshot_write_png(args.option[PNG], &sim, &view, crop);
	if (prints && (final || live) && memcmp(&view, &printed, sizeof(view)) != 0) {
		preview_print(&screen, &view, crop);
		printed = view;
	}
}

static void show_so_far(void)
{
	save_eeprom();
	show(false);
}

static void take_bytes(const uint8_t *bytes, size_t size)
{
	for (size_t i = 0; args.option[LINK] && i < size; i++)
		vfd_sim_push_at(&sim, bytes[i], vfd_wire_unpaced(wire, sim.offset));
	if (!args.option[LINK])
		vfd_sim_feed(&sim, bytes, size);
}

static void take_timed(uint8_t byte, int64_t time)
{
	vfd_sim_push_at(&sim, byte, time);
}

static void take_bus(bool rs, uint8_t byte)
{
	vfd_sim_bus_write(&sim, rs, byte);
}

static enum vfd_status report(void)
{
	const struct vfd_overruns *overruns = &sim.overruns;
	const bool truncated =
		!sim.on_parallel_bus && !vfd_scanner_check_end(&sim.scanner, &failure);
	char replies[200] = "";

	for (int reply; (reply = vfd_queue_take(&sim.replies)) >= 0;)
		vfd_append(replies, sizeof(replies), " %02X", (unsigned)reply);
	if (*replies)
		warn("the module replied:%s", replies);
	if (truncated)
		warn("truncated stream: it %s", failure.message);
	if (overruns->count)
		warn("%llu overrun%s: the first byte to come too soon, by %lld us, is at offset %llu",
		     (unsigned long long)overruns->count, vfd_plural(overruns->count),
		     (long long)((overruns->first_early + VFD_US - 1) / VFD_US),
		     (unsigned long long)overruns->first_offset);
	return (truncated && !args.option[LISTEN]) || overruns->count ? VFD_BAD_INPUT : VFD_OK;
}

static void run_input(void)
{
	static struct dump dump = { .sink = { take_bytes, take_timed, take_bus } };
	static struct vfd_device device;

	dump_configure(&dump, &device, sim.model, args.option[INPUT], args.option[LINK],
		       args.option[CHANNEL]);
	wire = vfd_device_wire(&device);
	/* Alone on a terminal, --eeprom shows the power-up screen and waits for nothing. */
	if (args.option[EEPROM] && !args.count && isatty(STDIN_FILENO))
		return;
	input_open(&input, *args.operand);
	input.on_pause = args.option[LIVE] ? show_so_far : save_eeprom;
	refuse_picture(&input);
	dump_read(&dump, &input);
}

int main(int argc, char **argv)
{
	tool_start(&tool, argc, argv, &args);
	vfd_sim_init(&sim, tool_model(&args));
	if (args.count > !args.option[LISTEN])
		die(VFD_BAD_USAGE,
		    "it reads one FILE, or with --listen none: join several with cat");
	if (args.option[LISTEN])
		refuse_options(&args, BIT(INPUT) | BIT(CHANNEL) | BIT(LINK),
			       "does not apply to --listen");
	else
		refuse_options(&args, BIT(RECORD) | BIT(PORT_INPUT), "needs --listen");
	if (args.option[CHECKSUM])
		must(vfd_model_require(sim.model, VFD_OP_CHECKSUM, &failure));
	sim.sums_decoded = option_word(&args, CHECKSUM, VFD_WORDS("sent", "decoded"), 0);
	crop = args.option[CROP] ? area_of("--crop", args.option[CROP], sim.model)
				 : vfd_model_screen(sim.model);
	screen = (struct preview){ .caption = sim.model->name, .ascii = args.option[ASCII] };
	if (args.option[EEPROM])
		load_eeprom(args.option[EEPROM]);

	if (args.option[LISTEN])
		listener_run(&(struct listener){ &sim, args.option[LISTEN], args.option[PORT_INPUT],
						 args.option[RECORD], save_eeprom, show_so_far });
	else
		run_input();
	save_eeprom();
	show(true);
	return tool_finish(report());
}
