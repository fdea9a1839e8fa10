/*
 * A module at another speed turns adjacent bytes into almost anything. Of a byte that comes alone
 * it makes only characters and commands without parameters, if the byte is 1BH, 43H, 0FH or FFH.
 * So nothing else is sent, and nothing closer together, until the speed is known to be right.
 * test/unit/probe.c holds us to that.
 */
#include "ctl/probe.h"

#include <string.h>

enum { ATTEMPTS = 2, EMPTY_CHECKSUM = 0x5E, SUM_WITHOUT_HEX_MODE = 0x9C };

/*
 * The likeliest first, after the family's own. But a module at 57600 or 76800 baud reads 43H from
 * the next lower speed as "run macro 7", so it must be found before that speed is tried.
 */
static const int bauds[] = { 19200, 9600, 76800, 57600, 38400, 4800, 2400, 1200 };

static struct probe_replies ask(const struct probe_port *port, const char *bytes, bool spaced,
				size_t replies)
{
	return port->ask(port->context, &(struct probe_question){ bytes, spaced, replies });
}

static bool are_all(struct probe_replies replies, size_t count, uint8_t byte)
{
	for (size_t i = 0; i < replies.count; i++)
		if (replies.byte[i] != byte)
			return false;
	return replies.count == count;
}

/*
 * In hex mode 60 60 is one parameter, so this is a cursor command, two questions and home.
 * Otherwise it is two cursor commands, one question and home. Neither draws.
 */
static bool learn_hex_mode(const struct probe_port *port, bool *hex_mode)
{
	const struct probe_replies replies =
		ask(port, "\x10\x60\x60\x10\x1B\x43\x1B\x43\x0B", true, 2);

	*hex_mode = replies.count == 2 && replies.byte[1] == EMPTY_CHECKSUM;
	return *hex_mode || are_all(replies, 1, SUM_WITHOUT_HEX_MODE);
}

/* A K610 is asked for its checksum, and a 7806 for its cursor's address. */
static enum probe_outcome try_setting(const struct vfd_model *model, const struct probe_port *port,
				      bool *hex_mode)
{
	const bool sums = vfd_model_has(model, VFD_OP_CHECKSUM);
	const char *twice = sums ? "\x1B\x43\x1B\x43" : "\x0F\xFF\x0F\xFF";
	const char *once = twice + 2;
	const struct probe_replies first = ask(port, once, true, 1);

	if (first.count == 0)
		return PROBE_SILENCE;
	if (first.count == 2 && memcmp(first.byte, once, 2) == 0)
		return PROBE_ECHO;

	const uint8_t expected = sums ? EMPTY_CHECKSUM : first.byte[0];

	if (!are_all(ask(port, once, true, 1), 1, expected))
		return PROBE_NOISE;
	/* A module that ignores parity errors shows a wrong parity only with adjacent bytes. */
	if (!are_all(ask(port, twice, false, 2), 2, expected))
		return PROBE_NOISE;
	if (vfd_model_has_hex_mode(model) && !learn_hex_mode(port, hex_mode))
		return PROBE_NOISE;
	return PROBE_FOUND;
}

static void try_baud(const struct vfd_model *model, const struct probe_port *port, int baud,
		     struct probe_result *result)
{
	for (int parity = 0; parity < 2 && result->outcome != PROBE_FOUND; parity++) {
		enum probe_outcome outcome = PROBE_NOISE;

		result->setting = (struct probe_setting){ baud, parity };
		if (!port->set(port->context, result->setting))
			continue;
		/* A key that is pressed meanwhile can spoil an attempt. */
		for (int i = 0; i < ATTEMPTS && outcome == PROBE_NOISE; i++) {
			outcome = try_setting(model, port, &result->hex_mode);
			result->outcome = VFD_MAX(result->outcome, outcome);
		}
	}
}

struct probe_result probe_search(const struct vfd_model *model, const struct probe_port *port)
{
	struct probe_result result = { .outcome = PROBE_SILENCE };

	try_baud(model, port, model->family->default_baud, &result);
	for (size_t i = 0; i < VFD_COUNT(bauds); i++)
		if (bauds[i] != model->family->default_baud && vfd_model_has_baud(model, bauds[i]))
			try_baud(model, port, bauds[i], &result);
	return result;
}
