/* Cuts any K610 stream into steps that can be verified. */
#include "flash/verify.h"

enum { STEP_SIZE = 256 };

/* A command that a step cannot hold: it has a reply of its own, or it upsets the sum. */
static bool send_apart(struct vfd_verifier *verifier, enum vfd_op op, const uint8_t *values,
		       size_t size, struct vfd_error *error)
{
	/* Each step asks for the sum anyway, and goes in hex mode whatever the stream is in. */
	if (op == VFD_OP_CHECKSUM || op == VFD_OP_HEX_ON || op == VFD_OP_HEX_OFF)
		return true;
	verifier->started_in = 0;
	return vfd_display_write(verifier->display, values, size, error) &&
	       (op != VFD_OP_PORT_READ ||
		vfd_display_read(verifier->display, &(uint8_t){ 0 }, 1, error));
}

static bool send_step(struct vfd_verifier *verifier, const uint8_t *values, size_t size,
		      struct vfd_error *error)
{
	if (!size)
		return true;
	if (!vfd_display_acquire(verifier->display, error) ||
	    (verifier->started_in != vfd_display_turns(verifier->display) &&
	     vfd_verifier_start(verifier, error) != VFD_VERIFIED))
		return false;
	verifier->started_in = vfd_display_turns(verifier->display);

	const enum vfd_verdict verdict = vfd_verifier_step(verifier, values, size, error);

	/* Drawing cannot be tried again, but the module is not left inside a command. */
	if (verdict == VFD_GARBLED)
		vfd_verifier_start(verifier, NULL);
	return verdict == VFD_VERIFIED;
}

bool vfd_verifier_send(struct vfd_verifier *verifier, struct vfd_scanner *scanner, uint64_t offset,
		       const uint8_t *bytes, size_t size, struct vfd_error *error)
{
	uint8_t values[STEP_SIZE + VFD_HEADER_MAX + VFD_LONGEST_IMAGE];
	size_t count = 0, whole = 0, start = 0;

	for (size_t i = 0; i < size; i++) {
		const struct vfd_step step = vfd_scanner_push(scanner, bytes[i]);
		const enum vfd_op op = scanner->command.op;

		if (step.role != VFD_ROLE_PREFIX)
			values[count++] = step.value;
		if (!vfd_scanner_at_rest(scanner))
			continue;

		const bool apart = vfd_commands_k610[op].traits & VFD_REPLIES ||
				   op == VFD_OP_SELF_TEST || op == VFD_OP_HEX_ON ||
				   op == VFD_OP_HEX_OFF;

		/* A macro is a step of its own, as in a flash: only so does its number get its
		 * guard. */
		const bool macro = op == VFD_OP_MACRO_DEFINE;

		whole = apart || macro ? whole : count;
		if (!apart && !macro && count < STEP_SIZE && i + 1 < size)
			continue;
		if (!send_step(verifier, values, whole, error) ||
		    (macro && !send_step(verifier, values + whole, count - whole, error)) ||
		    (apart && !send_apart(verifier, op, values + whole, count - whole, error))) {
			vfd_error_locate(error, "bytes %llu to %llu may not have arrived",
					 (unsigned long long)offset + start,
					 (unsigned long long)offset + i);
			return false;
		}
		count = whole = 0;
		start = i + 1;
	}
	return true;
}
