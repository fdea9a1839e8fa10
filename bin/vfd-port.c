/* vfd-port: a module's I/O lines, keys, SPI and UART. */
#include <string.h>

#include "display/port-watch.h"
#include "port/port.h"

enum {
	INPUT,
	LINES,
	INTERVAL,
	COUNT,
	AUTO,
	NAMES,
	WRITE_ONLY,
	HANDSHAKE,
	SPEED,
	EDGE,
	IDLE,
	TXD,
	BAUD,
	PARITY,
	MISO,
	LINGER
};

static const struct tool tool = {
	.name = "vfd-port",
	.operands = "ACTION...",
	.about = "Use a module's I/O port: lines pa0-pa7, or hb mb txd miso mosi rxd sck.\n"
		 "  gpio, write BYTE|LINES, read, watch, keys    a K610's gpio writes the EEPROM\n"
		 "  K610: key-scan (writes the EEPROM)           7806: status, spi, uart\n",
	.example = "vfd-port -m 180x32 -d /dev/ttyUSB0 --input pa7 gpio write pa7 read",
	.device = TOOL_DEVICE_USUAL,
	.options = {
		[INPUT] = { "input", "LINES", "gpio: these are inputs, the others outputs", 0 },
		[LINES] = { "lines", "LINES", "read, watch: only these", 0 },
		[INTERVAL] = { "interval", "TIME", "watch, keys: between polls; default 20ms", 0 },
		[COUNT] = { "count", "N", "stop after N events, or N bytes from the uart", 0 },
		[AUTO] = { "auto", NULL, "watch, keys: never poll; the K610 sends by itself", 0 },
		[NAMES] = { "names", "LIST", "keys: as in 0x03=ok,0x05=up", 0 },
		[WRITE_ONLY] = { "write-only", NULL, "spi, uart: read nothing back, and go faster", 0 },
		[HANDSHAKE] = { "handshake", NULL, "spi, uart: send only while HB is low", 0 },
		[SPEED] = { "speed", "HZ", "spi: 125000 (default), 250000, 1000000, 4000000", 0 },
		[EDGE] = { "edge", "EDGE", "spi: rising or falling; --idle and --txd low or high", 0 },
		[IDLE] = { "idle", "LEVEL", NULL, 0 },
		[TXD] = { "txd", "LEVEL", NULL, 0 },
		[BAUD] = { "baud", "BAUD", "uart: 4800, 9600 (default), 19200 or 38400", 0 },
		[PARITY] = { "parity", "PARITY", "uart: none, even or odd; --miso low or high", 0 },
		[MISO] = { "miso", "LEVEL", NULL, 0 },
		[LINGER] = { "linger", "TIME", "uart: listen on for this (200ms), or forever", 0 },
	},
};

enum action { GPIO, WRITE, KEY_SCAN, READ, STATUS, WATCH, KEYS, SPI, UART };

#define ACTIONS \
	VFD_WORDS("gpio", "write", "key-scan", "read", "status", "watch", "keys", "spi", "uart")
#define WATCHING (BIT(INTERVAL) | BIT(COUNT) | BIT(AUTO))
#define BRIDGING (BIT(WRITE_ONLY) | BIT(HANDSHAKE))

static const struct {
	enum vfd_op op; /* which the model and the link must have */
	unsigned options;
} actions[] = {
	[GPIO] = { VFD_OP_PORT_WRITE, BIT(INPUT) },
	[WRITE] = { VFD_OP_PORT_WRITE, 0 },
	[KEY_SCAN] = { VFD_OP_KEY_SCAN, 0 },
	[READ] = { VFD_OP_PORT_READ, BIT(LINES) },
	[STATUS] = { VFD_OP_PORT_STATUS, 0 },
	[WATCH] = { VFD_OP_PORT_READ, BIT(LINES) | WATCHING },
	[KEYS] = { VFD_OP_PORT_READ, BIT(NAMES) | WATCHING },
	[SPI] = { VFD_OP_PORT_SPI, BRIDGING | BIT(SPEED) | BIT(EDGE) | BIT(IDLE) | BIT(TXD) },
	[UART] = { VFD_OP_PORT_UART,
		   BRIDGING | BIT(BAUD) | BIT(PARITY) | BIT(MISO) | BIT(LINGER) | BIT(COUNT) },
};

static const char *const names_k610[] = { "pa0", "pa1", "pa2", "pa3", "pa4",
					  "pa5", "pa6", "pa7", NULL };
static const char *const names_7806[] = { "sck", "rxd", "mosi", "miso", "txd", "mb", "hb", NULL };
static const char *const status_names[] = { "rx-error",   "rx-complete", "tx-complete",
					    "tx-pending", "hb",          NULL };

/* A number, names with commas between, all or none. */
static int lines_of(const struct port *port, const char *what, const char *text)
{
	const int all = port->names == names_k610 ? 0xFF : VFD_PORT_LINES_7806;
	int lines = 0;

	if (*text >= '0' && *text <= '9')
		return number_of(what, text, 0, all);
	if (strcmp(text, "all") == 0 || strcmp(text, "none") == 0)
		return *text == 'a' ? all : 0;
	for (;; text++) {
		char name[16];

		snprintf(name, sizeof(name), "%.*s", (int)strcspn(text, ","), text);
		lines |= 1 << word_of("line", name, port->names);
		text += strcspn(text, ",");
		if (!*text)
			return lines;
	}
}

static void print_bits(uint8_t value, const char *const *names, unsigned shown)
{
	printf("0x%02X", value);
	for (int bit = 7, count = 0; bit >= 0; bit--) {
		while (names[count])
			count++;
		if (bit < count && shown >> bit & 1)
			printf(" %s=%d", names[bit], value >> bit & 1);
	}
	putchar('\n');
	flush_stdout();
}

/* The options are named after the fields of the set-up command. */
static struct vfd_command parse_setup(const struct args *args, const struct vfd_model *model,
				      enum vfd_op op)
{
	static const char *const defaults[] = {
		[SPEED] = "125000", [EDGE] = "rising", [BAUD] = "9600", [MISO] = NULL
	};
	struct vfd_command setup = { op, { args->option[HANDSHAKE] ? VFD_PORT_HANDSHAKE : 0 } };

	option_word(args, PARITY, VFD_WORDS("none", "even", "odd"), 0);
	for (int option = SPEED; option <= MISO; option++) {
		const struct vfd_field *field =
			vfd_field_find(vfd_model_spec(model, op), tool.options[option].name);
		const char *value = args->option[option] ? args->option[option] : defaults[option];

		if (field && value)
			must(vfd_field_parse(field, value, &setup, &failure));
	}
	return setup;
}

static void check_action(const struct port *port, const struct args *args, enum action action)
{
	const struct vfd_device *device = &port->output->device;
	const bool bridges = action == SPI || action == UART;

	if (!vfd_device_check_command(device, actions[action].op, &failure))
		die(failure.status, "%s: %s", ACTIONS[action], failure.message);
	if (action >= READ &&
	    !(bridges && port->write_only &&
	      (!args->option[HANDSHAKE] || device->kind == VFD_LINK_NONE)) &&
	    !vfd_device_check_reading(device, &failure))
		die(failure.status, "%s: %s%s", ACTIONS[action], failure.message,
		    bridges ? "; or use --write-only, without --handshake" : "");
	if (action >= WATCH && args->count)
		die(VFD_BAD_USAGE, "%s runs on, so it must be the last action", ACTIONS[action]);
	if (port->listens && device->kind != VFD_LINK_TTY)
		die(VFD_BAD_USAGE,
		    "--auto needs a serial link: only there does a K610 send by itself");
	if (port->write_only)
		refuse_options(args, BIT(COUNT) | BIT(LINGER),
			       "does not apply where nothing is read back");
}

/* A dry pass finds every mistake before the first byte goes out. */
static bool run_action(const struct port *port, struct args *args, enum action action, bool dry)
{
	struct vfd_stream *stream = &port->output->stream;

	if (action == GPIO) {
		vfd_stream_put(stream,
			       vfd_model_has(stream->model, VFD_OP_PORT_GPIO)
				       ? VFD_OP_PORT_GPIO
				       : VFD_OP_PORT_DIRECTION,
			       lines_of(port, "--input",
					args->option[INPUT] ? args->option[INPUT] : "none"));
	} else if (action == WRITE) {
		vfd_stream_put(
			stream, VFD_OP_PORT_WRITE,
			lines_of(port, "write",
				 next_operand(args, "write", "a BYTE, or the lines to set high")));
	} else if (action == KEY_SCAN) {
		vfd_stream_put(stream, VFD_OP_KEY_SCAN, 0);
	} else if (action == SPI || action == UART) {
		const struct vfd_command setup =
			parse_setup(args, stream->model, actions[action].op);

		return dry || port_bridge(port, &setup);
	} else if (!dry && (action == READ || action == STATUS)) {
		print_bits(port_ask(port, actions[action].op),
			   action == READ ? port->names : status_names,
			   action == READ ? port->shown : 0xFF);
	} else if (!dry) {
		output_flush(port->output);
		port_watch(port, action == KEYS);
	}
	return true;
}

static bool run_actions(const struct port *port, struct args args, bool dry)
{
	unsigned options = 0;
	bool ok = true;

	do {
		const int action = word_of(
			"action", next_operand(&args, "it", "an action: see --help"), ACTIONS);

		check_action(port, &args, (enum action)action);
		options |= actions[action].options;
		ok &= run_action(port, &args, (enum action)action, dry);
	} while (args.count);
	refuse_options(&args, ~options, "does not apply to these actions");
	return ok;
}

static int64_t linger_of(const struct args *args)
{
	if (args->option[LINGER] && strcmp(args->option[LINGER], "forever") == 0)
		return INT64_MAX;
	return option_time(args, LINGER, 200 * VFD_MS);
}

int main(int argc, char **argv)
{
	struct args args;
	struct output output;
	struct port port;

	tool_start(&tool, argc, argv, &args);

	const struct vfd_model *model = tool_model(&args);

	output_require_device(args.device);
	output_begin(&output, model, args.device);
	port = (struct port){
		.output = &output,
		.spec = args.device,
		.names = vfd_model_has(model, VFD_OP_PORT_DIRECTION) ? names_k610 : names_7806,
		.interval = option_time(&args, INTERVAL, VFD_POLL_INTERVAL),
		.count = option_number(&args, COUNT, 1, INT32_MAX, 0),
		.listens = args.option[AUTO],
		.key_names = args.option[NAMES],
		.linger = linger_of(&args),
	};
	port.write_only = args.option[WRITE_ONLY] || output.device.kind == VFD_LINK_NONE;
	port.shown = (unsigned)lines_of(&port, "--lines",
					args.option[LINES] ? args.option[LINES] : "all");
	port_key_name(port.key_names, 0);
	run_actions(&port, args, true);
	vfd_stream_reset(&output.stream);
	return output_finish(&output, run_actions(&port, args, false) ? VFD_OK : VFD_DEVICE_FAILED);
}
