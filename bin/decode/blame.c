#include "decode/blame.h"

#include <string.h>

#include "common/tool.h"

/* Drawing counts while the power is off, and so does what only hides or covers a dot. */
struct dots {
	struct vfd_bitmap drawn, seen;
};

static void take_dots(const struct vfd_sim *sim, struct dots *dots)
{
	dots->drawn = sim->glass;
	vfd_sim_view(sim, &dots->seen);
}

static bool differ_within(const struct dots *a, const struct dots *b, struct vfd_rect area)
{
	uint64_t changed = 0;

	for (int x = area.x1; x <= area.x2; x++) {
		changed |= a->drawn.column[x] ^ b->drawn.column[x];
		changed |= a->seen.column[x] ^ b->seen.column[x];
	}
	return changed & vfd_rows(area.y1, area.y2);
}

/* Reports the command in hand once, after the commands that ran its macro. */
static void report(struct blame_level *level)
{
	struct blame *blame = level->blame;

	if (level->reported)
		return;
	if (level->caller)
		report(level->caller);
	level->reported = true;
	blame->found = true;
	blame->report(&level->command, level->depth, blame->context);
}

static void play(const struct vfd_record *record, void *context);

/* On a copy of the module, so that what the macro really does stays the simulator's to say. */
static void look_into_macro(struct blame_level *caller, int slot)
{
	struct blame *blame = caller->blame;
	const struct vfd_eeprom *eeprom = &caller->sim.eeprom;

	if (!eeprom->macro_size[slot])
		blame->undefined |= 1U << slot;
	if (!caller->caller)
		blame->macro_bytes_left = VFD_SIM_MACRO_BYTES;
	if (caller->depth == VFD_SIM_MACRO_DEPTH || blame->macro_bytes_left <= 0)
		return;
	blame->macro_bytes_left -= eeprom->macro_size[slot];

	struct blame_level body = {
		.blame = blame, .caller = caller, .depth = caller->depth + 1, .sim = caller->sim
	};
	struct vfd_parser parser;

	vfd_scanner_init_stored(&body.sim.scanner, &caller->sim.scanner);
	vfd_parser_init(&parser, caller->sim.model, play, &body);
	parser.scanner = body.sim.scanner;
	parser.offset = blame->body_offset[slot];
	parser.record.offset = parser.offset;
	vfd_parser_feed(&parser, eeprom->macro[slot], eeprom->macro_size[slot]);
	vfd_parser_finish(&parser, NULL);
}

static void play(const struct vfd_record *record, void *context)
{
	struct blame_level *level = context;
	struct vfd_sim *sim = &level->sim;
	const struct vfd_command *command = &record->command;
	const uint64_t eeprom_writes = sim->eeprom_writes;
	struct dots before, after;

	if (!record->payload_index) {
		level->command = *record;
		level->reported = false;
	}
	if (command->op == VFD_OP_MACRO_RUN)
		look_into_macro(level, command->arg[0]);
	take_dots(sim, &before);
	vfd_sim_feed(sim, record->wire, record->wire_size);
	if (record->cut_short)
		vfd_scanner_abandon(&sim->scanner);
	if (level->caller)
		sim->scanner.hex_mode = false; /* a body may turn it on, but only for the link */
	take_dots(sim, &after);
	if (differ_within(&before, &after, level->blame->area))
		report(level);
	if (command->op == VFD_OP_MACRO_DEFINE && sim->eeprom_writes != eeprom_writes)
		level->blame->body_offset[command->arg[0]] = record->offset + record->header_size;
}

void blame_begin(struct blame *blame, const struct vfd_model *model, struct vfd_rect area,
		 blame_fn *deliver, void *context)
{
	*blame = (struct blame){
		.area = area, .report = deliver, .context = context, .stream.blame = blame
	};
	vfd_sim_init(&blame->stream.sim, model);
}

struct vfd_rect blame_area_of(const char *text, const struct vfd_model *model)
{
	if (strchr(text, ',') != strrchr(text, ','))
		return area_of("--blame", text, model);

	const struct point point = point_of("--blame", text, model);

	return vfd_rect_at(point.x, point.y, 1, 1);
}

void blame_record(struct blame *blame, const struct vfd_record *record)
{
	play(record, &blame->stream);
}

void blame_finish(const struct blame *blame)
{
	for (int slot = 0; slot < VFD_MACRO_SLOTS; slot++)
		if (blame->undefined >> slot & 1)
			warn("warning: macro %d runs, but the input has not stored it: put its definition first",
			     slot);
	for (int op = 0; op < VFD_OP_COUNT; op++)
		if (blame->stream.sim.not_shown[op])
			warn("warning: '%s' is not simulated, so it is never blamed",
			     vfd_op_name((enum vfd_op)op));
	if (!blame->found)
		warn("no command changes those dots");
}
