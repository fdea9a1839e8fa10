/* Cuts any K610 stream into steps that can be verified. */
#include <stdlib.h>

#include "flash/verify.h"

enum { STEP_SIZE = 256 };

/* Whole commands with their hex forms undone, that have yet to be sent. */
struct pending {
	uint8_t *values;
	size_t size;
	size_t last_command; /* where it starts */
};

/* A command that a step cannot hold: it has a reply of its own, or it upsets the sum. */
static bool goes_apart(enum vfd_op op)
{
	return vfd_commands_k610[op].traits & VFD_REPLIES || op == VFD_OP_SELF_TEST ||
	       op == VFD_OP_HEX_ON || op == VFD_OP_HEX_OFF;
}

/* A macro is a step of its own, as in a flash: only so does its number get its guard. */
static bool goes_alone(enum vfd_op op)
{
	return goes_apart(op) || op == VFD_OP_MACRO_DEFINE;
}

static bool send_apart(struct vfd_verifier *verifier, enum vfd_op op, const uint8_t *values,
		       size_t size, struct vfd_error *error)
{
	uint8_t reply;

	/* Each step asks for the sum anyway, and goes in hex mode whatever the stream is in. */
	if (op == VFD_OP_CHECKSUM || op == VFD_OP_HEX_ON || op == VFD_OP_HEX_OFF)
		return true;
	verifier->started_in = 0;
	if (!vfd_display_write(verifier->display, values, size, error))
		return false;
	if (op != VFD_OP_PORT_READ)
		return true;
	return vfd_display_read(verifier->display, &reply, 1, error);
}

static bool start_once_a_turn(struct vfd_verifier *verifier, struct vfd_error *error)
{
	if (!vfd_display_acquire(verifier->display, error))
		return false;
	if (verifier->started_in == vfd_display_turns(verifier->display))
		return true;
	if (vfd_verifier_start(verifier, error) != VFD_VERIFIED)
		return false;
	verifier->started_in = vfd_display_turns(verifier->display);
	return true;
}

static bool send_step(struct vfd_verifier *verifier, const uint8_t *values, size_t size,
		      struct vfd_error *error)
{
	if (!size)
		return true;
	if (!start_once_a_turn(verifier, error))
		return false;

	const enum vfd_verdict verdict = vfd_verifier_step(verifier, values, size, error);

	/* Drawing cannot be tried again, but the module is not left inside a command. */
	if (verdict == VFD_GARBLED)
		vfd_verifier_start(verifier, NULL);
	return verdict == VFD_VERIFIED;
}

static bool send_pending(struct vfd_verifier *verifier, const struct pending *pending,
			 enum vfd_op last_op, struct vfd_error *error)
{
	const uint8_t *last = pending->values + pending->last_command;
	const size_t last_size = pending->size - pending->last_command;

	if (!goes_alone(last_op))
		return send_step(verifier, pending->values, pending->size, error);
	if (!send_step(verifier, pending->values, pending->last_command, error))
		return false;
	if (goes_apart(last_op))
		return send_apart(verifier, last_op, last, last_size, error);
	return send_step(verifier, last, last_size, error);
}

/* Adds one command. Returns how many bytes that took. */
static size_t take_command(struct pending *pending, struct vfd_scanner *scanner,
			   const uint8_t *bytes, size_t size)
{
	size_t taken = 0;

	pending->last_command = pending->size;
	do {
		const struct vfd_step step = vfd_scanner_push(scanner, bytes[taken]);

		if (step.role != VFD_ROLE_PREFIX) {
			pending->values[pending->size] = step.value;
			pending->size++;
		}
		taken++;
	} while (taken < size && !vfd_scanner_at_rest(scanner));
	return taken;
}

bool vfd_verifier_send(struct vfd_verifier *verifier, struct vfd_scanner *scanner, uint64_t offset,
		       const uint8_t *bytes, size_t size, struct vfd_error *error)
{
	if (!size)
		return true;

	/* One command may be all of it, since a scrolling text has any length. */
	struct pending pending = { .values = vfd_allocate(size, error) };
	bool ok = pending.values != NULL;

	for (size_t start = 0, end = 0; ok && end < size;) {
		end += take_command(&pending, scanner, bytes + end, size - end);
		if (!goes_alone(scanner->command.op) && pending.size < STEP_SIZE && end < size)
			continue;
		ok = send_pending(verifier, &pending, scanner->command.op, error);
		if (!ok)
			vfd_error_locate(error, "bytes %llu to %llu may not have arrived",
					 (unsigned long long)offset + start,
					 (unsigned long long)offset + end - 1);
		pending.size = 0;
		start = end;
	}
	free(pending.values);
	return ok;
}
