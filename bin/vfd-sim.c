/* vfd-sim: the virtual module, on a stream or on a pty. */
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
		[INPUT] = { "input", "FORMAT", "binary (default), hex, packets, bus, vcd and more", 0 },
		[CHANNEL] = { "channel", "NAME", "the descriptor, direction or analyser to follow", 0 },
		[LINK] = { "link", "SPEC", "report overruns on this link; --listen at its baud", 0 },
		[EEPROM] = { "eeprom", "FILE", "keep a K610's macros and settings here", 0 },
		[LISTEN] = { "listen", "LINK", "be a module on a pty, under this name", 0 },
		[RECORD] = { "record", "FILE", "keep the bytes that arrive there", 0 },
		[PORT_INPUT] = { "port-input", "FILE", "port levels or key codes for it, a line each", 0 },
		[CHECKSUM] = { "checksum", "WHAT", "a K610 sums bytes as sent (default) or decoded", 0 },
	},
};

struct config {
	const struct vfd_model *model;
	const char *png, *pbm, *eeprom, *file;
	const char *listen, *record, *port_input;
	bool ascii, quiet, live, unpaced, sums_decoded;
	int baud; /* of a module that listens, or 0 for any */
	struct vfd_rect crop;
	struct dump_config input;
};

struct module {
	const struct config *config;
	struct vfd_sim sim;
	struct preview preview;
	struct vfd_bitmap printed;
	struct model_check check;
};

static void load_eeprom(struct vfd_sim *sim, const char *path)
{
	struct input input;
	must(vfd_model_require(sim->model, VFD_OP_MACRO_DEFINE, &failure));
	if (strcmp(path, "-") == 0)
		die(VFD_BAD_USAGE, "--eeprom needs a file, since it is written as well as read");
	if (access(path, F_OK) < 0 && errno == ENOENT)
		return;
	input_open(&input, path);

	const size_t size = input_peek(&input, INPUT_BUFFER);

	if (size == INPUT_BUFFER)
		die(VFD_BAD_INPUT, "%s: not an EEPROM file: it is over %d KiB", path,
		    INPUT_BUFFER >> 10);
	must_in(path, vfd_sim_load_eeprom(sim, input.at, size, &failure));
	input_close(&input);
}

static void save_eeprom(void *context)
{
	struct module *module = context;
	struct vfd_sim *sim = &module->sim;
	struct vfd_stream stream;
	struct new_file file;

	if (!module->config->eeprom || !sim->eeprom_writes)
		return;
	sim->eeprom_writes = 0;
	vfd_stream_init(&stream, sim->model);
	vfd_eeprom_save(&sim->eeprom, &stream);
	must(vfd_stream_commit(&stream, &failure));
	new_file_open(&file, module->config->eeprom);
	fwrite(stream.data, 1, stream.size, file.stream);
	vfd_stream_release(&stream);
	new_file_commit(&file);
}

static bool is_stdout(const char *path)
{
	return path && (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0);
}

static int files_on_stdout(const struct config *config)
{
	return is_stdout(config->png) + is_stdout(config->pbm) + is_stdout(config->record);
}

static void show(struct module *module, bool final)
{
	const struct config *config = module->config;
	const bool prints = !config->quiet && files_on_stdout(config) == 0;
	const bool live = config->live || (config->listen && isatty(STDOUT_FILENO));
	struct vfd_bitmap view;

	vfd_sim_view(&module->sim, &view);
	if (config->pbm && (final || !is_stdout(config->pbm)))
		snapshot_write_pbm(config->pbm, &view, config->crop);
	if (config->png && (final || !is_stdout(config->png)))
		snapshot_write_png(config->png, &module->sim, &view, config->crop);
	if (prints && (final || live) && memcmp(&view, &module->printed, sizeof(view)) != 0) {
		preview_print(&module->preview, &view, config->crop);
		module->printed = view;
	}
}

static void show_so_far(void *module)
{
	save_eeprom(module);
	show(module, false);
}

static int64_t await_input(void *context, int64_t silence)
{
	struct module *module = context;

	if (!silence)
		(module->config->live ? show_so_far : save_eeprom)(module);
	return VFD_SECOND;
}

static void take_bytes(void *context, const uint8_t *bytes, size_t size)
{
	struct module *module = context;
	struct vfd_sim *sim = &module->sim;
	const struct vfd_wire wire = vfd_device_wire(&module->config->input.device);

	model_check_feed(&module->check, bytes, size);
	for (size_t i = 0; module->config->unpaced && i < size; i++)
		vfd_sim_push_at(sim, bytes[i], vfd_wire_unpaced(wire, sim->offset));
	if (!module->config->unpaced)
		vfd_sim_feed(sim, bytes, size);
}

static void take_timed(void *context, uint8_t byte, int64_t time)
{
	struct module *module = context;

	model_check_feed(&module->check, &byte, 1);
	vfd_sim_push_at(&module->sim, byte, time);
}

static void take_bus(void *context, bool rs, uint8_t byte, int64_t time)
{
	struct module *module = context;
	struct vfd_sim *sim = &module->sim;
	const uint32_t busy_us = vfd_sim_bus_write(sim, rs, byte);

	if (time != DUMP_UNTIMED)
		vfd_overruns_note(&sim->overruns, sim->offset - 1, time, busy_us);
}

static enum vfd_status report(const struct config *config, struct vfd_sim *sim)
{
	const struct vfd_overruns *overruns = &sim->overruns;
	const bool truncated =
		!sim->on_parallel_bus && !vfd_scanner_check_end(&sim->scanner, &failure);
	char replies[200] = "", effects[200] = "";

	for (int op = 0; op < VFD_OP_COUNT; op++)
		if (sim->not_shown[op])
			vfd_append(effects, sizeof(effects), "%s%s", *effects ? ", " : "",
				   vfd_op_name((enum vfd_op)op));
	if (*effects)
		warn("timed effects and patterns are not shown: %s", effects);

	for (int reply; (reply = vfd_queue_take(&sim->replies)) >= 0;)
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
	return (truncated && !config->listen) || overruns->count ? VFD_BAD_INPUT : VFD_OK;
}

static void run_input(struct module *module)
{
	const struct config *config = module->config;
	struct input input;

	/* Alone on a terminal, --eeprom shows the power-up screen and waits for nothing. */
	if (config->eeprom && !config->file && isatty(STDIN_FILENO))
		return;
	input_open(&input, config->file);
	input.on_wait = await_input;
	input.context = module;
	refuse_picture(&input);
	model_check_begin(&module->check, config->model, input.name);
	dump_read(&config->input, (struct dump_sink){ take_bytes, take_timed, take_bus, module },
		  &input);
	model_check_feed(&module->check, NULL, 0);
}

static int listening_baud(const struct vfd_device *link)
{
	if (link->kind != VFD_LINK_TTY)
		die(VFD_BAD_USAGE,
		    "--listen makes a serial port, so --link takes only baud=N there");
	if (link->parity)
		warn("warning: a pty carries no parity, so the module hears a port with either");
	return link->baud;
}

static void parse_config(struct config *config, int argc, char **argv)
{
	struct args args;

	tool_start(&tool, argc, argv, &args);

	const struct vfd_model *model = tool_model(&args);

	if (args.count > !args.option[LISTEN])
		die(VFD_BAD_USAGE,
		    "it reads one FILE, or with --listen none: join several with cat");
	if (args.option[LISTEN])
		refuse_options(&args, BIT(INPUT) | BIT(CHANNEL), "does not apply to --listen");
	else
		refuse_options(&args, BIT(RECORD) | BIT(PORT_INPUT), "needs --listen");
	if (args.option[CHECKSUM])
		must(vfd_model_require(model, VFD_OP_CHECKSUM, &failure));
	*config = (struct config){
		.model = model,
		.png = args.option[PNG],
		.pbm = args.option[PBM],
		.eeprom = args.option[EEPROM],
		.file = *args.operand,
		.listen = args.option[LISTEN],
		.record = args.option[RECORD],
		.port_input = args.option[PORT_INPUT],
		.ascii = args.option[ASCII],
		.quiet = args.option[QUIET],
		.live = args.option[LIVE],
		.unpaced = args.option[LINK],
		.sums_decoded = option_word(&args, CHECKSUM, VFD_WORDS("sent", "decoded"), 0),
		.crop = args.option[CROP] ? area_of("--crop", args.option[CROP], model)
					  : vfd_model_screen(model),
	};
	dump_configure(&config->input, model, args.option[INPUT], args.option[LINK],
		       args.option[CHANNEL]);
	if (config->listen && args.option[LINK])
		config->baud = listening_baud(&config->input.device);
	if (is_stdout(config->record) && files_on_stdout(config) > 1)
		die(VFD_BAD_USAGE, "--record and a picture cannot share standard output");
}

int main(int argc, char **argv)
{
	struct config config;
	struct module module = { .config = &config };

	parse_config(&config, argc, argv);
	vfd_sim_init(&module.sim, config.model);
	module.sim.sums_decoded = config.sums_decoded;
	module.sim.on_async_port =
		config.listen || (config.unpaced && config.input.device.kind == VFD_LINK_TTY);
	vfd_sim_restart(&module.sim);
	module.preview = (struct preview){ .caption = config.model->name, .ascii = config.ascii };
	if (config.eeprom)
		load_eeprom(&module.sim, config.eeprom);
	if (config.listen)
		listener_run(&(struct listener){ &module.sim, config.listen, config.port_input,
						 config.record, config.baud, save_eeprom,
						 show_so_far, &module });
	else
		run_input(&module);
	save_eeprom(&module);
	show(&module, true);
	return tool_finish(report(&config, &module.sim));
}
