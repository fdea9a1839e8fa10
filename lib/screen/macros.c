/* Which of a K610's macros we know. */
#include <string.h>

#include "screen/effect.h"

static void define(struct vfd_known_macros *macros, const struct vfd_scanner *scanner)
{
	const int slot = scanner->command.arg[0];
	const int size = (int)scanner->payload_size;

	/* No sheet says that rewriting a macro frees its space, so each write counts. */
	if (macros->lock != VFD_UNLOCKED || macros->used == VFD_UNSET ||
	    macros->used + size > vfd_model_macro_space(scanner->model)) {
		macros->used = VFD_UNSET;
		macros->known &= ~(1U << slot);
		return;
	}
	macros->used += size;
	macros->known |= 1U << slot;
	macros->size[slot] = (uint8_t)size;
	memcpy(macros->body[slot], scanner->body, (size_t)size);
}

static void erase(struct vfd_known_macros *macros)
{
	const bool takes_effect = macros->lock == VFD_UNLOCKED;

	macros->used = takes_effect ? 0 : VFD_UNSET;
	macros->known = takes_effect ? (1U << VFD_MACRO_SLOTS) - 1 : 0;
	memset(macros->size, 0, sizeof(macros->size));
}

void vfd_macros_apply(struct vfd_known_macros *macros, const struct vfd_scanner *scanner)
{
	const enum vfd_op op = scanner->command.op;

	if (op == VFD_OP_LOCK || op == VFD_OP_UNLOCK) {
		macros->lock = op == VFD_OP_UNLOCK ? VFD_UNLOCKED : VFD_LOCKED;
	} else if (op == VFD_OP_MACRO_ERASE) {
		erase(macros);
	} else if (op == VFD_OP_MACRO_DEFINE) {
		define(macros, scanner);
	}
}

void vfd_macros_teach(const struct vfd_known_macros *macros, struct vfd_scanner *scanner)
{
	/* Downwards, so that a macro knows those that it spills into. */
	for (int slot = VFD_MACRO_SLOTS - 1; slot >= 0; slot--)
		if (macros->known & 1U << slot)
			vfd_scanner_learn_macro(scanner, slot, macros->body[slot],
						macros->size[slot]);
}

static bool is_plain(enum vfd_op op)
{
	/* These two change how the bytes after them are framed, or depend on it. */
	if (op == VFD_OP_HEX_OFF || op == VFD_OP_GRAPHIC_AREA)
		return false;
	return op == VFD_OP_RESET ||
	       vfd_op_has(op, VFD_DRAWS_DOTS | VFD_SETS_MODE | VFD_CURSOR_KEY | VFD_SETS_LIGHT);
}

bool vfd_runs_plain_macro(const struct vfd_known_macros *macros, const struct vfd_scanner *scanner)
{
	const int slot = scanner->command.arg[0];
	struct vfd_scanner inner;

	if (scanner->command.op != VFD_OP_MACRO_RUN || !(macros->known & 1U << slot))
		return false;
	vfd_scanner_init_stored(&inner, scanner);
	for (size_t i = 0; i < macros->size[slot]; i++) {
		const struct vfd_step step = vfd_scanner_push(&inner, macros->body[slot][i]);

		if (step.role == VFD_ROLE_COMMAND && !is_plain(inner.command.op))
			return false;
	}
	return vfd_scanner_at_rest(&inner);
}

struct survey {
	const struct vfd_known_macros *macros;
	unsigned visited; /* a bit for each slot, since macros may call each other in a circle */
	struct vfd_macro_deeds deeds;
};

static void survey_macro(struct survey *survey, const struct vfd_scanner *caller)
{
	const struct vfd_known_macros *macros = survey->macros;
	const int slot = caller->command.arg[0];
	struct vfd_scanner inner;

	if (survey->visited & 1U << slot)
		return;
	survey->visited |= 1U << slot;
	if (!(macros->known & 1U << slot)) {
		survey->deeds.are_all_known = false;
		return;
	}
	vfd_scanner_init_stored(&inner, caller);
	for (size_t i = 0; i < macros->size[slot]; i++) {
		const struct vfd_step step = vfd_scanner_push(&inner, macros->body[slot][i]);
		const enum vfd_op op = inner.command.op;

		if (step.role != VFD_ROLE_COMMAND)
			continue;
		survey->deeds.traits |= vfd_model_spec(inner.model, op)->traits;
		if (op == VFD_OP_UNKNOWN)
			survey->deeds.are_all_known = false;
		if (op == VFD_OP_MACRO_RUN)
			survey_macro(survey, &inner);
	}
	if (!vfd_scanner_at_rest(&inner))
		survey->deeds.are_all_known = false;
}

struct vfd_macro_deeds vfd_macro_deeds(const struct vfd_known_macros *macros,
				       const struct vfd_scanner *scanner)
{
	struct survey survey = { .macros = macros, .deeds.are_all_known = true };

	survey_macro(&survey, scanner);
	return survey.deeds;
}
