/* Writing a set of macros. No sheet says that rewriting one frees its space, so all are erased. */
#include "flash/verify.h"

enum step { UNLOCK, ERASE, FIRST_MACRO, LOCK = FIRST_MACRO + VFD_MACRO_SLOTS, STEPS };

/* A step with no hex forms; nothing if the flash has no such step. */
static void spell_step(struct vfd_stream *values, const struct vfd_flash *flash, int step)
{
	vfd_stream_drain(values);
	values->hex_mode = false;
	if (step < FIRST_MACRO)
		vfd_stream_put(values, step == UNLOCK ? VFD_OP_UNLOCK : VFD_OP_MACRO_ERASE, 0);
	else if (step < LOCK)
		vfd_macro_put(values, flash->macros, step - FIRST_MACRO);
	else if (flash->lock)
		vfd_stream_put(values, VFD_OP_LOCK, 0);
}

void vfd_put_flash(struct vfd_stream *stream, const struct vfd_flash *flash, bool verified)
{
	struct vfd_stream values;

	vfd_stream_init(&values, stream->model);
	vfd_stream_put(stream, VFD_OP_HEX_ON, 0);
	for (int step = 0; step < STEPS; step++) {
		spell_step(&values, flash, step);
		if (!vfd_stream_commit(&values, &stream->error) || !values.size)
			continue;
		if (verified)
			vfd_put_step(stream, values.data, values.size);
		else
			vfd_stream_put_values(stream, values.data, values.size);
	}
	vfd_stream_release(&values);
}

/* *reached is the furthest step of which any byte was sent, in this try or an earlier. */
static enum vfd_verdict try_once(struct vfd_verifier *verifier, const struct vfd_flash *flash,
				 int tries, int *reached, struct vfd_error *error)
{
	const size_t total = vfd_macro_total(flash->macros);
	enum vfd_verdict verdict = vfd_verifier_start(verifier, error);
	struct vfd_stream values;
	size_t done = 0;

	vfd_stream_init(&values, flash->macros->model);
	for (int step = 0; step < STEPS && verdict == VFD_VERIFIED; step++) {
		spell_step(&values, flash, step);
		if (!values.size)
			continue;
		if (flash->progress)
			flash->progress(tries, done, total);
		if (!vfd_display_is_stopped(verifier->display))
			*reached = VFD_MAX(*reached, step);
		verdict = vfd_verifier_step(verifier, values.data, values.size, error);
		if (step >= FIRST_MACRO && step < LOCK)
			done += flash->macros->slot[step - FIRST_MACRO].size;
	}
	if (!vfd_stream_commit(&values, error))
		verdict = VFD_FAILED;
	vfd_stream_release(&values);
	return verdict;
}

static const char *state_after_failure(int reached, bool setting_in_doubt)
{
	if (reached == VFD_UNSET && !setting_in_doubt)
		return "The EEPROM is untouched";
	if (reached == UNLOCK)
		return "The macros are untouched, but the EEPROM may be unlocked";
	return "The macros are incomplete: the EEPROM must be flashed again";
}

bool vfd_flash(struct vfd_display *display, struct vfd_flash *flash, struct vfd_error *error)
{
	struct vfd_verifier verifier = { .display = display };
	enum vfd_verdict verdict = VFD_GARBLED;
	struct vfd_error cause = { VFD_OK, "" };
	int reached = VFD_UNSET, tries = 0;

	while (verdict == VFD_GARBLED && tries < VFD_FLASH_TRIES) {
		tries++;
		verdict = try_once(&verifier, flash, tries, &reached, &cause);
	}
	flash->faults_seen = tries > 1 || verifier.faults;
	if (verdict == VFD_GARBLED) {
		vfd_error_locate(&cause, "gave up after %d tries", tries);
		vfd_verifier_start(&verifier, NULL);
	}
	if (verdict != VFD_VERIFIED)
		return vfd_fail(error, VFD_DEVICE_FAILED, "%s. %s", cause.message,
				state_after_failure(reached, verifier.setting_in_doubt));
	if (verifier.setting_in_doubt)
		return vfd_fail(
			error, VFD_DEVICE_FAILED,
			"%s: the macros arrived, but a garbled byte may have changed the comms or port "
			"settings in the EEPROM. Before the power goes off, unlock it and set them with "
			"vfd-ctl comms and vfd-port; then it must be flashed again",
			vfd_display_device(display)->path);
	return true;
}
