#include "macro/macro.h"

#include <string.h>

#include "macro/shrink.h"
#include "proto/scanner.h"

bool vfd_macro_check_model(const struct vfd_model *model, struct vfd_error *error)
{
	return vfd_model_can(model, VFD_CAN_STORE_MACROS) ||
	       vfd_fail(error, VFD_BAD_USAGE,
			"%s has no macros: only the K610 family has an EEPROM", model->name);
}

static bool check_command(const struct vfd_scanner *scanner, size_t offset, struct vfd_error *error)
{
	const struct vfd_spec *spec = vfd_model_spec(scanner->model, scanner->command.op);

	if (scanner->command.op == VFD_OP_UNKNOWN)
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"offset %zu holds no %s command: check the model, and the lengths before it",
			offset, scanner->model->family->name);
	if (spec->traits & VFD_WRITES_EEPROM)
		return vfd_fail(error, VFD_BAD_INPUT,
				"'%s' at offset %zu writes the EEPROM, which a macro must not do",
				spec->name, offset);
	return true;
}

bool vfd_macro_read(struct vfd_macro_set *set, int slot, const uint8_t *bytes, size_t size,
		    struct vfd_error *error)
{
	struct vfd_macro *macro = &set->slot[slot];
	struct vfd_scanner scanner;
	size_t start = 0;

	vfd_scanner_init(&scanner, set->model);
	for (size_t i = 0; i < size; i++) {
		start = vfd_scanner_at_rest(&scanner) ? i : start;

		const struct vfd_step step = vfd_scanner_push(&scanner, bytes[i]);
		const enum vfd_op op = scanner.command.op;

		if (step.spelling == VFD_SPELT_BROKEN)
			return vfd_fail(error, VFD_BAD_INPUT,
					"a 60H before offset %zu is not doubled: send it twice", i);
		if (macro->size == VFD_MACRO_DRAFT)
			return vfd_fail(error, VFD_BAD_INPUT, "over %d bytes, and a macro holds %d",
					VFD_MACRO_DRAFT, VFD_MACRO_MAX);
		if (step.role != VFD_ROLE_PREFIX)
			macro->body[macro->size++] = step.value;
		if (step.role != VFD_ROLE_COMMAND)
			continue;
		if (!check_command(&scanner, start, error))
			return false;
		if (op == VFD_OP_MACRO_RUN && scanner.command.arg[0] == slot)
			return vfd_fail(error, VFD_BAD_INPUT,
					"macro %d runs itself, and would never end", slot);
		if (op == VFD_OP_MACRO_RUN)
			set->called |= 1U << scanner.command.arg[0];
		/* These concern the link, and a stored body has left that. */
		if (op == VFD_OP_HEX_ON || op == VFD_OP_HEX_OFF)
			macro->size -= 2;
	}
	if (!vfd_scanner_check_end(&scanner, error))
		return false;
	return macro->size || vfd_fail(error, VFD_BAD_INPUT, "holds no commands");
}

size_t vfd_macro_total(const struct vfd_macro_set *set)
{
	size_t total = 0;

	for (int slot = 0; slot < VFD_MACRO_SLOTS; slot++)
		total += set->slot[slot].size;
	return total;
}

static void begin_body(struct vfd_scanner *scanner, const struct vfd_model *model)
{
	vfd_scanner_init(scanner, model);
	scanner->hex_mode = false;
}

/* Steps over the command or character at that place, and returns its size. */
static size_t next_command(struct vfd_scanner *scanner, const uint8_t *body)
{
	size_t size = 0;

	do
		vfd_scanner_push(scanner, body[size++]);
	while (!vfd_scanner_at_rest(scanner));
	return size;
}

void vfd_macro_tally(const struct vfd_macro_set *set, int slot, struct vfd_macro_share *shares)
{
	const struct vfd_macro *macro = &set->slot[slot];
	struct vfd_scanner scanner;

	begin_body(&scanner, set->model);
	for (size_t at = 0, size; at < macro->size; at += size) {
		size = next_command(&scanner, macro->body + at);
		shares[scanner.command.op].commands++;
		shares[scanner.command.op].bytes += size;
	}
}

static void drop_idle_commands(struct vfd_macro_set *set, int slot)
{
	struct vfd_macro *macro = &set->slot[slot];
	const size_t kept = vfd_shrink_body(set->model, slot == 0, macro->body, macro->size);

	set->dropped += macro->size - kept;
	macro->size = kept;
}

/* Cuts macro 0 between commands into a head and that many parts. Returns whether they hold it. */
static bool find_cuts(const struct vfd_macro_set *set, int parts, size_t *cut)
{
	const struct vfd_macro *macro = &set->slot[0];
	size_t limit = (size_t)(VFD_MACRO_MAX - parts);
	struct vfd_scanner scanner;
	int part = 0;

	begin_body(&scanner, set->model);
	for (size_t at = 0, size; at < macro->size; at += size) {
		size = next_command(&scanner, macro->body + at);
		if (at + size > limit) {
			if (part == parts || size > VFD_MACRO_MAX)
				return false;
			cut[part++] = at;
			limit = at + VFD_MACRO_MAX;
		}
	}
	cut[part] = macro->size;
	return part == parts;
}

/* How macro 0 could go on in free slots. */
struct spill {
	int free_slot[VFD_MACRO_SLOTS], free_count;
	int parts; /* 0 if those slots cannot take it */
	size_t cut[VFD_MACRO_SLOTS];
};

static struct spill plan_spill(const struct vfd_macro_set *set)
{
	struct spill spill = { .parts = 0 };

	for (int slot = VFD_MACRO_SLOTS - 1; slot > 0; slot--)
		if (!set->slot[slot].size && !(set->called >> slot & 1))
			spill.free_slot[spill.free_count++] = slot;
	for (int parts = 1; parts <= spill.free_count && !spill.parts; parts++)
		if (find_cuts(set, parts, spill.cut))
			spill.parts = parts;
	return spill;
}

/* Macro 0 calls each part in turn, so that calls go only one deep. */
static void spill_macro_0(struct vfd_macro_set *set, const struct spill *spill)
{
	struct vfd_macro *head = &set->slot[0];

	for (int i = 0; i < spill->parts; i++) {
		struct vfd_macro *part = &set->slot[spill->free_slot[i]];

		part->size = spill->cut[i + 1] - spill->cut[i];
		memcpy(part->body, head->body + spill->cut[i], part->size);
		set->spilled |= 1U << spill->free_slot[i];
	}
	head->size = spill->cut[0];
	for (int i = 0; i < spill->parts; i++)
		head->body[head->size++] = (uint8_t)spill->free_slot[i];
}

static bool fits(const struct vfd_macro_set *set)
{
	for (int slot = 0; slot < VFD_MACRO_SLOTS; slot++)
		if (set->slot[slot].size > VFD_MACRO_MAX)
			return false;
	return vfd_macro_total(set) <= (size_t)vfd_model_macro_space(set->model);
}

/* Fails, with the size of each macro between the cause and the remedy. */
static bool refuse_sizes(const struct vfd_macro_set *set, const char *cause, const char *remedy,
			 struct vfd_error *error)
{
	const size_t total = vfd_macro_total(set);
	const size_t space = (size_t)vfd_model_macro_space(set->model);
	char sizes[400] = "";

	for (int slot = 0; slot < VFD_MACRO_SLOTS; slot++) {
		const size_t size = set->slot[slot].size;

		if (size)
			vfd_append(sizes, sizeof(sizes), "%smacro %d is %zu byte%s",
				   *sizes ? "; " : "", slot, size, vfd_plural(size));
		if (size > VFD_MACRO_MAX)
			vfd_append(sizes, sizeof(sizes), ", %zu over the %d that one holds",
				   size - VFD_MACRO_MAX, VFD_MACRO_MAX);
	}
	if (total > space)
		vfd_append(sizes, sizeof(sizes),
			   "; the set is %zu bytes, %zu over the EEPROM's %zu", total,
			   total - space, space);
	return vfd_fail(error, VFD_BAD_INPUT, "%s%s%s", cause, sizes, remedy);
}

bool vfd_macro_fit(struct vfd_macro_set *set, bool may_spill, struct vfd_error *error)
{
	const size_t space = (size_t)vfd_model_macro_space(set->model);
	const char *const make_smaller = ": make them smaller";

	if (fits(set))
		return true;
	for (int slot = 0; slot < VFD_MACRO_SLOTS; slot++)
		drop_idle_commands(set, slot);
	if (set->slot[0].size <= VFD_MACRO_MAX)
		return fits(set) || refuse_sizes(set, "", make_smaller, error);

	const struct spill spill = plan_spill(set);
	const bool has_space = vfd_macro_total(set) + (size_t)spill.parts <= space;

	set->could_spill = spill.parts && has_space && !may_spill;
	if (set->could_spill)
		return refuse_sizes(set, "", "", error);
	if (!may_spill)
		return refuse_sizes(set, "", make_smaller, error);
	if (!spill.free_count)
		return refuse_sizes(set, "no slot is free for the rest of macro 0: ",
				    ": leave out a macro, and any command that runs it", error);
	if (!spill.parts && has_space)
		return refuse_sizes(set, "no free slots take the rest, cut between commands: ",
				    ": free another slot, or use shorter commands", error);
	if (spill.parts && vfd_macro_total(set) <= space)
		spill_macro_0(set, &spill);
	return fits(set) || refuse_sizes(set, "", make_smaller, error);
}

void vfd_macro_put(struct vfd_stream *stream, const struct vfd_macro_set *set, int slot)
{
	if (set->slot[slot].size)
		vfd_stream_put_command(stream,
				       &(struct vfd_command){ VFD_OP_MACRO_DEFINE, { slot } },
				       set->slot[slot].body, set->slot[slot].size);
}
