/* The probe's own bytes, through a UART bit by bit, to modules at every setting. */
#include "ctl/probe.h"

#include "simulator/uart.h"
#include "unit.h"

static const struct {
	const char *name;
	int bauds[9];
} kinds[] = {
	{ "180x32d-k610a4", { 4800, 9600, 19200, 38400 } },
	{ "180x32d-k610a8", { 1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800 } },
	{ "gu140x32f-7806", { 9600, 19200, 38400 } },
};

/* Of the module's clock. At whole ratios a bit is read on an edge, so the sign matters. */
static const double skews[] = { -0.02, -0.011, -0.001, 0.001, 0.011, 0.02 };

struct module {
	const struct vfd_model *model;
	struct probe_setting setting;
	struct uart uart;
	bool hex_mode;
};

struct bench {
	struct module module;
	const struct vfd_model *named; /* what the user takes it for */
	struct vfd_sim sim;
	struct uart port;
	bool mute;             /* its TXD is not wired */
	bool bunches;          /* the gaps are lost on the way */
	int only_baud;         /* of the port, or 0 */
	int key_at, questions; /* a key's code comes with the replies to that question */
	int macros_run;
	char name[200];
};

static void module_takes(void *context, uint8_t byte)
{
	struct bench *bench = context;
	struct vfd_scanner ahead = bench->sim.scanner;

	if (vfd_scanner_push(&ahead, byte).role == VFD_ROLE_COMMAND) {
		const struct vfd_spec *spec = vfd_model_spec(ahead.model, ahead.command.op);

		CHECK(!(spec->traits & (VFD_WRITES_EEPROM | VFD_USES_PORT)),
		      "%s: it sees '%s' from %g baud", bench->name, spec->name, bench->port.baud);
		bench->macros_run += ahead.command.op == VFD_OP_MACRO_RUN;
	}
	vfd_sim_push(&bench->sim, byte);
}

static void port_takes(void *context, uint8_t byte)
{
	struct probe_replies *replies = context;

	if (replies->count < PROBE_MOST_REPLIES)
		replies->byte[replies->count++] = byte;
}

static bool set_port(void *context, struct probe_setting setting)
{
	struct bench *bench = context;

	bench->port = (struct uart){ .baud = setting.baud, .parity = setting.parity };
	return !bench->only_baud || setting.baud == bench->only_baud;
}

static struct probe_replies ask(void *context, const struct probe_question *question)
{
	struct bench *bench = context;
	const bool spaced = question->spaced && !bench->bunches;
	const struct uart_burst burst = { bench->port, (const uint8_t *)question->bytes,
					  strlen(question->bytes), spaced ? PROBE_GAP / 1e9 : 0 };
	struct probe_replies replies = { 0 };

	uart_receive(&bench->module.uart, &burst, module_takes, bench);
	/* After every question, since the user may interrupt. */
	CHECK(bench->bunches || vfd_scanner_at_rest(&bench->sim.scanner),
	      "%s: it is left inside a command from %g baud", bench->name, bench->port.baud);
	if (++bench->questions == bench->key_at)
		vfd_queue_put(&bench->sim.replies, 0x03);
	while (bench->sim.replies.count) {
		const uint8_t reply = (uint8_t)vfd_queue_take(&bench->sim.replies);

		if (!bench->mute)
			uart_receive(&bench->port,
				     &(struct uart_burst){ bench->module.uart, &reply, 1, 0 },
				     port_takes, &replies);
	}
	return replies;
}

static struct probe_result run_probe(struct bench *bench)
{
	const struct module *module = &bench->module;

	snprintf(bench->name, sizeof(bench->name),
		 "%s as %s at %g, parity %d, hex %d, drops %d, restarts %d", module->model->name,
		 bench->named->name, module->uart.baud, module->uart.parity, module->hex_mode,
		 module->uart.drops_faulty, module->uart.restarts_on_low);
	vfd_sim_init(&bench->sim, module->model);
	if (vfd_model_has_hex_mode(module->model) && !module->hex_mode)
		vfd_sim_feed(&bench->sim, (const uint8_t *)"\x1B\x42", 2);

	const struct probe_result result =
		probe_search(bench->named, &(struct probe_port){ set_port, ask, bench });

	CHECK(bench->sim.eeprom_writes == 0, "%s: the EEPROM was written", bench->name);
	CHECK(bench->sim.scanner.hex_mode == module->hex_mode, "%s: hex mode changed", bench->name);
	return result;
}

static void each_receiver(const struct vfd_model *model, int baud,
			  void (*check)(const struct module *module))
{
	enum { PARITY = 1, DROPS = 2, RESTARTS = 4, HEX_MODE = 8 };
	const int variants = vfd_model_has_hex_mode(model) ? 2 * HEX_MODE : HEX_MODE;

	for (size_t skew = 0; skew < VFD_COUNT(skews); skew++)
		for (int bits = 0; bits < variants; bits++)
			check(&(struct module){ model,
						{ baud, bits & PARITY },
						{ baud * (1 + skews[skew]), bits & PARITY,
						  bits & DROPS, bits & RESTARTS },
						bits & HEX_MODE });
}

static void each_module(void (*check)(const struct module *module))
{
	for (size_t kind = 0; kind < VFD_COUNT(kinds); kind++)
		for (const int *baud = kinds[kind].bauds; *baud; baud++)
			each_receiver(vfd_model_find(kinds[kind].name, NULL), *baud, check);
}

static void expect_found(struct bench *bench)
{
	const struct module *module = &bench->module;
	const struct probe_result result = run_probe(bench);

	CHECK(result.outcome == PROBE_FOUND && result.setting.baud == module->setting.baud &&
		      result.setting.parity == module->setting.parity &&
		      result.hex_mode == module->hex_mode,
	      "%s: outcome %d at %d, parity %d, hex %d", bench->name, result.outcome,
	      result.setting.baud, result.setting.parity, result.hex_mode);
	CHECK(bench->macros_run == 0, "%s: a macro ran", bench->name);
}

static void check_finding(const struct module *module)
{
	expect_found(&(struct bench){ .module = *module, .named = module->model });
}

TEST(the_probe_finds_every_setting_and_runs_no_macro)
{
	each_module(check_finding);
}

static void check_pairs(const struct module *module)
{
	for (size_t kind = 0; kind < VFD_COUNT(kinds); kind++)
		for (const int *baud = kinds[kind].bauds; *baud; baud++)
			run_probe(&(struct bench){ .module = *module,
						   .named = vfd_model_find(kinds[kind].name, NULL),
						   .only_baud = *baud });
}

TEST(the_probe_is_harmless_at_every_pair_of_settings)
{
	each_module(check_pairs);
}

static void check_all_tries(const struct module *module)
{
	for (size_t kind = 0; kind < VFD_COUNT(kinds); kind++) {
		struct bench bench = { .module = *module,
				       .named = vfd_model_find(kinds[kind].name, NULL),
				       .mute = true };

		EXPECT(run_probe(&bench).outcome == PROBE_SILENCE);
		CHECK(bench.macros_run == 0 || module->setting.baud > 38400, "%s: a macro ran",
		      bench.name);
	}
}

TEST(all_the_tries_are_harmless_to_a_mute_module_of_any_kind)
{
	each_module(check_all_tries);
}

static void check_bunched(const struct module *module)
{
	if (vfd_model_can(module->model, VFD_CAN_STORE_MACROS))
		run_probe(&(struct bench){
			.module = *module, .named = module->model, .mute = true, .bunches = true });
}

TEST(the_probe_writes_no_eeprom_even_if_its_gaps_are_lost)
{
	each_module(check_bunched);
}

TEST(a_key_that_is_pressed_does_not_mislead_the_probe)
{
	const struct vfd_model *model = vfd_model_find("180x32", NULL);

	for (int hex_mode = 0; hex_mode < 2; hex_mode++)
		for (int question = 1; question <= 6; question++)
			expect_found(&(struct bench){
				.module = { model, { 9600, false }, { .baud = 9601 }, hex_mode },
				.named = model,
				.key_at = question });
}

/* At twice the speed, each bit of 0 11011000 1 is read twice. */
TEST(a_uart_at_another_setting_hears_what_the_bits_say)
{
	static const struct {
		struct uart sender, receiver;
		const char *sent, *heard;
	} cases[] = {
		{ { .baud = 9600 }, { .baud = 9700 }, "\x1B\x43\xFF", "\x1B\x43\xFF" },
		{ { .baud = 9600 }, { .baud = 19201 }, "\x1B", "\x9E\xE0" },
		{ { .baud = 9600 }, { .baud = 19201 }, "\x43", "\x1E\xFE" },
		{ { .baud = 9600 }, { .baud = 19201, .drops_faulty = true }, "\x43", "\xFE" },
		{ { .baud = 9600 }, { .baud = 9601, .parity = true }, "\x1B\x43", "\x1B\xE8" },
		{ { .baud = 38400 }, { .baud = 4800 }, "\xFF", "" },
		{ { 9600, true, false, false }, { 9601, false, false, true }, "\x1B", "\x1B\xFF" },
	};

	for (size_t i = 0; i < VFD_COUNT(cases); i++) {
		const struct uart_burst burst = { cases[i].sender, (const uint8_t *)cases[i].sent,
						  strlen(cases[i].sent), 0 };
		struct probe_replies heard = { 0 };

		uart_receive(&cases[i].receiver, &burst, port_takes, &heard);
		CHECK(heard.count == strlen(cases[i].heard) &&
			      memcmp(heard.byte, cases[i].heard, heard.count) == 0,
		      "case %zu", i);
	}
}
