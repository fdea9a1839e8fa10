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
		return vfd_fail(error, VFD_BAD_INPUT,
				"offset %zu holds no %s command: vfd-decode --check says more",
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
		if (op == VFD_OP_HEX_ON || op == VFD_OP_HEX_OFF)
			macro->size -=
				2; /* they concern the link, and a stored body has left that */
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

/* Macro 0 calls each part in turn, so that calls go only one deep. */
static void spill_macro_0(struct vfd_macro_set *set)
{
	struct vfd_macro *head = &set->slot[0];
	int free_slot[VFD_MACRO_SLOTS], free_count = 0;
	size_t cut[VFD_MACRO_SLOTS];

	for (int slot = VFD_MACRO_SLOTS - 1; slot > 0; slot--)
		if (!set->slot[slot].size && !(set->called >> slot & 1))
			free_slot[free_count++] = slot;
	for (int parts = 1; parts <= free_count; parts++) {
		if (!find_cuts(set, parts, cut))
			continue;
		for (int i = 0; i < parts; i++) {
			struct vfd_macro *part = &set->slot[free_slot[i]];

			part->size = cut[i + 1] - cut[i];
			memcpy(part->body, head->body + cut[i], part->size);
			set->spilled |= 1U << free_slot[i];
		}
		head->size = cut[0];
		for (int i = 0; i < parts; i++)
			head->body[head->size++] = (uint8_t)free_slot[i];
		return;
	}
}

static bool check_sizes(const struct vfd_macro_set *set, bool spill, struct vfd_error *error)
{
	const size_t total = vfd_macro_total(set);
	const size_t space = (size_t)vfd_model_macro_space(set->model);
	const char *remedy = "make them smaller";
	bool fits = total <= space;
	char sizes[400] = "";

	for (int slot = 0; slot < VFD_MACRO_SLOTS; slot++) {
		const size_t size = set->slot[slot].size;

		if (size)
			vfd_append(sizes, sizeof(sizes), "%smacro %d is %zu bytes",
				   *sizes ? "; " : "", slot, size);
		if (size > VFD_MACRO_MAX)
			vfd_append(sizes, sizeof(sizes), ", %zu over the %d that one holds",
				   size - VFD_MACRO_MAX, VFD_MACRO_MAX);
		fits &= size <= VFD_MACRO_MAX;
	}
	if (total > space)
		vfd_append(sizes, sizeof(sizes),
			   "; the set is %zu bytes, %zu over the EEPROM's %zu", total,
			   total - space, space);
	else if (set->slot[0].size > VFD_MACRO_MAX)
		remedy = spill ? "no free slots take the rest, cut between commands"
			       : "--spill carries macro 0 on into free slots";
	return fits || vfd_fail(error, VFD_BAD_INPUT, "%s: %s", sizes, remedy);
}

bool vfd_macro_fit(struct vfd_macro_set *set, bool spill, struct vfd_error *error)
{
	if (check_sizes(set, spill, NULL))
		return true;
	for (int slot = 0; slot < VFD_MACRO_SLOTS; slot++)
		drop_idle_commands(set, slot);
	if (spill && set->slot[0].size > VFD_MACRO_MAX &&
	    vfd_macro_total(set) <= (size_t)vfd_model_macro_space(set->model))
		spill_macro_0(set);
	return check_sizes(set, spill, error);
}

void vfd_macro_put(struct vfd_stream *stream, const struct vfd_macro_set *set, int slot)
{
	if (set->slot[slot].size)
		vfd_stream_put_command(stream,
				       &(struct vfd_command){ VFD_OP_MACRO_DEFINE, { slot } },
				       set->slot[slot].body, set->slot[slot].size);
}
