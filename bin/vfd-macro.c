/* vfd-macro: streams into a K610's EEPROM. */
#include <string.h>
#include <unistd.h>

#include "common/guess.h"
#include "common/output.h"
#include "flash/verify.h"
#include "plan/plan.h"

enum { OPT_LOCK, SPILL, DRY_RUN, NO_VERIFY };

static const struct tool tool = {
	.name = "vfd-macro",
	.operands = "ACTION...",
	.about = "Store streams in a K610's EEPROM. Macro 0 runs at power-up.\n"
		 "\n"
		 "  flash N=FILE...    write and verify. It replaces all eight macros, and\n"
		 "                     leaves the EEPROM unlocked unless --lock is given\n"
		 "  pack N=FILE...     emit the definitions alone\n"
		 "  run N              emit the command that runs macro 1-7\n"
		 "  erase, lock, unlock\n"
		 "\n"
		 "The last four may be chained, as in: unlock erase lock\n",
	.example = "vfd-macro flash -m 180x32 -d /dev/ttyUSB0 --lock 0=splash.vfd",
	.device = TOOL_DEVICE_OPTIONAL,
	.options = {
		[OPT_LOCK] = { "lock", NULL, "lock the EEPROM after flashing", 0 },
		[SPILL] = { "spill", NULL, "carry a long macro 0 on into free slots", 0 },
		[DRY_RUN] = { "dry-run", NULL, "print slots, bytes, free space and time", 0 },
		[NO_VERIFY] = { "no-verify", NULL, "flash blind, on a link that cannot read", 0 },
	},
};

enum action { FLASH, PACK, RUN, ERASE, LOCK, UNLOCK };

#define ACTIONS VFD_WORDS("flash", "pack", "run", "erase", "lock", "unlock")

struct config {
	const struct vfd_model *model;
	const char *device;
	enum action action; /* the first */
	bool lock, spill, dry_run, verify;
	struct args chain; /* the operands from the first action on */
	const char *files[VFD_MACRO_SLOTS];
};

static void parse_file(struct config *config, const char *operand)
{
	const int slot = operand[0] - '0';

	if (slot < 0 || slot >= VFD_MACRO_SLOTS || operand[1] != '=' || !operand[2])
		die(VFD_BAD_USAGE, "'%s' is not N=FILE, with a macro number N of 0 to 7", operand);
	if (config->files[slot])
		die(VFD_BAD_USAGE, "macro %d is given twice", slot);
	config->files[slot] = operand + 2;
}

static enum action next_action(struct args *args)
{
	return (enum action)word_of("action", next_operand(args, "it", "an action: see --help"),
				    ACTIONS);
}

static bool takes_files(enum action action)
{
	return action == FLASH || action == PACK;
}

static struct config parse_config(int argc, char **argv)
{
	struct args args;

	tool_start(&tool, argc, argv, &args);

	struct config config = { .model = tool_model(&args),
				 .device = args.device,
				 .lock = args.option[OPT_LOCK],
				 .spill = args.option[SPILL],
				 .dry_run = args.option[DRY_RUN],
				 .verify = !args.option[NO_VERIFY],
				 .chain = args };

	must(vfd_macro_check_model(config.model, &failure));
	config.action = next_action(&args);
	if (config.action != FLASH)
		refuse_options(&args, config.action == PACK ? ~BIT(SPILL) : ~0U,
			       "does not apply to this action");
	else if (!config.device)
		config.device = device_from_environment();
	if (!takes_files(config.action))
		return config;
	do
		parse_file(&config,
			   next_operand(&args, ACTIONS[config.action], "at least one N=FILE"));
	while (args.count);
	return config;
}

static int slot_to_run(struct args *args)
{
	const char *number = next_operand(args, "run", "a macro number");

	if (strcmp(number, "0") == 0)
		die(VFD_BAD_USAGE, "macro 0 runs only at power-up: run takes 1 to 7");
	return number_of("macro", number, 1, 7);
}

/* The stream goes out only afterwards, so a mistake anywhere in the chain sends nothing. */
static void put_chain(struct vfd_stream *stream, struct args args)
{
	static const enum vfd_op ops[] = { [RUN] = VFD_OP_MACRO_RUN,
					   [ERASE] = VFD_OP_MACRO_ERASE,
					   [LOCK] = VFD_OP_LOCK,
					   [UNLOCK] = VFD_OP_UNLOCK };

	while (args.count) {
		const enum action action = next_action(&args);

		if (takes_files(action))
			die(VFD_BAD_USAGE, "%s goes alone, without other actions", ACTIONS[action]);
		vfd_stream_put(stream, ops[action], action == RUN ? slot_to_run(&args) : 0);
	}
}

static void read_macro(struct vfd_macro_set *macros, int slot, const char *path)
{
	struct model_check check;
	struct input input;

	input_open(&input, path);
	refuse_picture(&input);

	const size_t size = input_peek(&input, INPUT_BUFFER);

	if (size == INPUT_BUFFER)
		die(VFD_BAD_INPUT, "%s: over %d KiB, and a macro holds %d bytes", input.name,
		    INPUT_BUFFER >> 10, VFD_MACRO_MAX);
	warn_if_capture(&input, macros->model, false);
	model_check_begin(&check, macros->model, input.name);
	model_check_feed(&check, input.at, size);
	must_in(input.name, vfd_macro_read(macros, slot, input.at, size, &failure));
	input_close(&input);
}

/* The kinds of command in a macro, the largest first. */
static void explain_size(const struct vfd_macro_set *macros, int slot)
{
	struct vfd_macro_share shares[VFD_OP_COUNT] = { { 0, 0 } };
	char list[400] = "";

	vfd_macro_tally(macros, slot, shares);
	for (;;) {
		enum vfd_op largest = VFD_OP_UNKNOWN;

		for (enum vfd_op op = 0; op < VFD_OP_COUNT; op++)
			largest = shares[op].bytes > shares[largest].bytes ? op : largest;

		const struct vfd_macro_share share = shares[largest];

		if (!share.bytes)
			break;
		vfd_append(list, sizeof(list), "%s%zu in %zu %s %s%s", *list ? ", " : "",
			   share.bytes, share.commands, vfd_op_name(largest),
			   largest == VFD_OP_TEXT ? "character" : "command",
			   vfd_plural(share.commands));
		shares[largest].bytes = 0;
	}
	warn("macro %d's bytes are %s", slot, list);
}

static noreturn void refuse_sizes(const struct vfd_macro_set *macros)
{
	warn("%s%s", failure.message,
	     macros->could_spill ? ": --spill carries macro 0 on into free slots" : "");
	for (int slot = 0; slot < VFD_MACRO_SLOTS; slot++)
		if (macros->slot[slot].size)
			explain_size(macros, slot);
	die(failure.status,
	    "a picture takes a byte for 8 dots, and ROM text one for a character: vfd-cookbook(7) says what to try");
}

static void read_macros(const struct config *config, struct vfd_macro_set *macros)
{
	for (int slot = 0; slot < VFD_MACRO_SLOTS; slot++)
		if (config->files[slot])
			read_macro(macros, slot, config->files[slot]);
	if (!vfd_macro_fit(macros, config->spill, &failure))
		refuse_sizes(macros);
	if (macros->spilled || macros->called)
		warn("warning: %sthat a macro can call a macro is assumed, not confirmed",
		     macros->spilled ? "macro 0 spills into free slots; " : "");
	for (int slot = 0; slot < VFD_MACRO_SLOTS; slot++)
		if (memchr(macros->slot[slot].body, VFD_HEX_PREFIX, macros->slot[slot].size))
			warn("warning: macro %d holds a 60H; that it plays back as data is assumed, not confirmed",
			     slot);
}

static void print_plan(const struct config *config, struct vfd_stream *stream,
		       const struct vfd_flash *flash)
{
	const struct vfd_macro_set *macros = flash->macros;
	const size_t total = vfd_macro_total(macros);
	const size_t space = (size_t)vfd_model_macro_space(macros->model);

	for (int slot = 0; slot < VFD_MACRO_SLOTS; slot++)
		if (macros->slot[slot].size)
			printf("macro %d: %3zu bytes, %s\n", slot, macros->slot[slot].size,
			       config->files[slot] ? input_name(config->files[slot])
						   : "the rest of macro 0");
	if (macros->dropped)
		printf("dropped: %3zu bytes of commands that change nothing\n", macros->dropped);
	printf("total:   %3zu bytes of %zu, %zu free\n", total, space, space - total);
	vfd_put_flash(stream, flash, config->verify);
	must(vfd_stream_commit(stream, &failure));
	printf("time:    about %.1f s; all other macros are erased, and the EEPROM is left %s\n",
	       (double)vfd_stream_link_time(stream, 0) / 1e9, flash->lock ? "locked" : "unlocked");
	vfd_stream_drain(stream);
}

static void show_progress(int tries, size_t done, size_t total)
{
	enum { WIDTH = 30 };
	const int filled = (int)(WIDTH * done / VFD_MAX(total, 1));

	fprintf(stderr, "\r[%.*s%*s] %zu of %zu bytes", filled, "##############################",
		WIDTH - filled, "", done, total);
	if (tries > 1)
		fprintf(stderr, ", try %d of %d", tries, VFD_FLASH_TRIES);
	fputs("\033[K", stderr);
}

static bool flash_blind(struct output *output, const struct vfd_flash *flash)
{
	struct vfd_stream *stream = &output->stream;
	vfd_put_flash(stream, flash, false);
	must(vfd_stream_commit(stream, &failure));

	const bool sent =
		vfd_display_write(output_display(output), stream->data, stream->size, &failure) &&
		vfd_display_settle(output_display(output), &failure);

	vfd_stream_drain(stream);
	if (!sent)
		vfd_append(failure.message, sizeof(failure.message), ". The EEPROM %s",
			   vfd_display_turns(output_display(output)) ? "must be flashed again"
								     : "is untouched");
	return sent;
}

static void flash_macros(const struct config *config, struct output *output,
			 struct vfd_macro_set *macros)
{
	const bool verified = config->verify;
	struct vfd_flash flash = { .macros = macros, .lock = config->lock };

	if (!config->dry_run)
		output_require_device(config->device);
	if (!config->dry_run && verified && !vfd_device_check_reading(&output->device, &failure))
		die(VFD_BAD_USAGE, "%s; or flash blind with --no-verify", failure.message);
	read_macros(config, macros);
	if (config->dry_run) {
		print_plan(config, &output->stream, &flash);
		return;
	}
	if (!output_display(output)) {
		vfd_put_flash(&output->stream, &flash, false);
		return;
	}
	flash.progress = isatty(STDERR_FILENO) ? show_progress : NULL;

	const bool ok = verified ? vfd_flash(output_display(output), &flash, &failure)
				 : flash_blind(output, &flash);

	stop_signal = 0; /* an interrupt is a failed flash, with its message and status */
	if (flash.progress)
		fputs("\r\033[K", stderr);
	must(ok);
	if (flash.faults_seen)
		warn("warning: the link lost or garbled bytes before all arrived: check the wiring and the baud rate");
	if (flash.progress)
		warn("%zu bytes %s; the EEPROM is %s", vfd_macro_total(macros),
		     verified ? "arrived" : "sent, not verified",
		     flash.lock ? "locked" : "unlocked");
}

int main(int argc, char **argv)
{
	const struct config config = parse_config(argc, argv);
	struct vfd_macro_set macros = { .model = config.model };
	struct output output;

	output_begin(&output, config.model, config.device);
	if (config.action == FLASH) {
		flash_macros(&config, &output, &macros);
	} else if (config.action == PACK) {
		read_macros(&config, &macros);
		for (int slot = 0; slot < VFD_MACRO_SLOTS; slot++)
			vfd_macro_put(&output.stream, &macros, slot);
	} else {
		put_chain(&output.stream, config.chain);
	}
	return output_finish(&output, VFD_OK);
}
