#include "listing/lint.h"

#include <string.h>

#include "proto/power-up.h"

/* A stream that overruns does so all the time: name the first places, and count the rest. */
enum { OVERRUNS_NAMED = 5 };

#define find(lint, severity, ...) vfd_lint_find(lint, severity, VFD_TOPIC_OTHER, __VA_ARGS__)

static void warn_assumed(struct vfd_lint *lint, const struct vfd_record *record, const char *what)
{
	if (!lint->assumed_seen[record->command.op])
		find(lint, VFD_LINT_WARNING, record->offset,
		     "'%s'%s is an assumed form: see vfd-protocol(7) before relying on it",
		     vfd_record_name(record), what);
	lint->assumed_seen[record->command.op] = true;
}

static void check_port(struct vfd_lint *lint, const struct vfd_record *record)
{
	const enum vfd_op op = record->command.op;

	if (!(vfd_record_spec(record)->traits & VFD_USES_PORT) ||
	    !record->scanner->model->family->port_takes_serial ||
	    !vfd_model_has(record->scanner->model, op) || lint->on_bus || lint->for_bus ||
	    lint->assumed_seen[op])
		return;
	lint->assumed_seen[op] = true;
	find(lint, lint->for_serial ? VFD_LINT_ERROR : VFD_LINT_WARNING, record->offset,
	     "'%s' takes over the serial connector, so it does not work on a serial link: send it from the parallel bus",
	     vfd_record_spec(record)->name);
}

static void check_unknown(struct vfd_lint *lint, const struct vfd_record *record)
{
	const struct vfd_model *model = record->scanner->model;
	const uint8_t code = record->wire[record->wire_size - 1];

	if (vfd_model_has_lcd(model) && record->wire_size == 2 && code == 0) {
		if (!lint->assumed_seen[VFD_OP_UNKNOWN])
			find(lint, VFD_LINT_WARNING, record->offset,
			     "00H is no command, though LCD libraries send it as they start: that it is ignored is assumed");
		lint->assumed_seen[VFD_OP_UNKNOWN] = true;
		return;
	}
	for (int op = 0; op < VFD_OP_COUNT && record->wire[0] == VFD_ESCAPE; op++) {
		const struct vfd_spec *spec = vfd_model_spec(model, (enum vfd_op)op);

		if (spec->needs & VFD_HAS_A8 && code >= spec->code &&
		    code <= VFD_MAX(spec->code, spec->last_code)) {
			vfd_lint_find(
				lint, VFD_LINT_ERROR, VFD_TOPIC_FIRMWARE, record->offset,
				"1B %02X is '%s' of A8 firmware, and %s has A4, which takes its parameters for commands: name an A8 model",
				code, spec->name, model->name);
			return;
		}
	}
	find(lint, VFD_LINT_ERROR, record->offset,
	     "unknown command, ending in %02XH: check the model and the baud rate, and the lengths before it",
	     code);
}

static void check_assumed(struct vfd_lint *lint, const struct vfd_record *record)
{
	const enum vfd_op op = record->command.op;
	const int form = record->scanner->write_mode &
			 (VFD_MODE_VERTICAL | VFD_MODE_DOWNWARDS | VFD_MODE_BACKWARDS);

	if (op == VFD_OP_IMAGE_HORIZONTAL_COLUMNS &&
	    vfd_rect_width(vfd_command_area(&record->command)) <= 8)
		return; /* every reading of the sheets gives the same dots */
	if (vfd_record_spec(record)->traits & VFD_ASSUMED)
		warn_assumed(lint, record, "");
	else if (op == VFD_OP_GRAPHIC && form != VFD_MODE_VERTICAL && form != VFD_MODE_DOWNWARDS &&
		 !record->scanner->stored)
		warn_assumed(lint, record, " in this write mode");
	else if (op == VFD_OP_MACRO_RUN && record->scanner->stored)
		warn_assumed(lint, record, " inside a macro");
}

static void check_macro(struct vfd_lint *lint, const struct vfd_record *record)
{
	const int slot = record->command.arg[0];
	const size_t space = (size_t)vfd_model_macro_space(record->scanner->model);
	const struct vfd_modes outer = lint->modes;
	struct vfd_error error;
	size_t total = 0;

	lint->called = 0;
	if (slot == 0)
		vfd_modes_power_up(&lint->modes, record->scanner->model);
	else
		vfd_modes_init(&lint->modes, record->scanner->model);
	if (!vfd_record_parse_body(record, vfd_lint_record, lint, &error))
		find(lint, VFD_LINT_ERROR, record->offset,
		     "the length %u of macro %d splits a command: its body %s; count the body again",
		     record->payload_size, slot, error.message);
	lint->modes = outer;
	if (lint->called >> slot & 1)
		find(lint, VFD_LINT_ERROR, record->offset,
		     "macro %d runs itself, and would never end: is its length %u too large?", slot,
		     record->payload_size);
	if (memchr(record->data, VFD_HEX_PREFIX, record->data_size))
		warn_assumed(lint, record, " with a 60H in its body");
	lint->macro_size[slot] = record->payload_size;
	for (int i = 0; i < VFD_MACRO_SLOTS; i++)
		total += lint->macro_size[i];
	if (total > space)
		find(lint, VFD_LINT_ERROR, record->offset,
		     "the macros come to %zu bytes, %zu over the EEPROM's %zu: make them smaller",
		     total, total - space, space);
}

static void check_command(struct vfd_lint *lint, const struct vfd_record *record)
{
	const struct vfd_spec *spec = vfd_record_spec(record);
	const enum vfd_op op = record->command.op;
	const bool stored = record->scanner->stored;
	struct vfd_error error;

	if (!vfd_model_require(record->scanner->model, op, &error))
		find(lint, VFD_LINT_ERROR, record->offset, "%s", error.message);
	vfd_lint_drawing(lint, record);
	check_port(lint, record);
	check_assumed(lint, record);
	if (spec->traits & VFD_WRITES_EEPROM)
		find(lint, VFD_LINT_WARNING, record->offset,
		     "'%s' writes the EEPROM, which wears: %s", spec->name,
		     stored ? "take it out of the macro" : "keep it out of loops");
	if (op == VFD_OP_PORT_SEND && record->payload_size > VFD_PORT_SEND_MAX)
		find(lint, VFD_LINT_ERROR, record->offset,
		     "'port-send' has %u bytes and the module buffers %d: split it",
		     record->payload_size, VFD_PORT_SEND_MAX);
	if (op == VFD_OP_MACRO_DEFINE && !stored && !record->cut_short)
		check_macro(lint, record);
	if (op == VFD_OP_MACRO_RUN)
		lint->called |= 1U << record->command.arg[0];
	if (op == VFD_OP_MACRO_ERASE)
		memset(lint->macro_size, 0, sizeof(lint->macro_size));
	if ((op == VFD_OP_HEX_ON || op == VFD_OP_HEX_OFF) && !stored) {
		lint->hex_off = op == VFD_OP_HEX_OFF;
		lint->hex_off_offset = record->offset;
	}
}

static void check_end(struct vfd_lint *lint, const struct vfd_record *record)
{
	const uint64_t start = record->offset;
	struct vfd_error error;

	if (record->scanner->stored || vfd_scanner_check_end(record->scanner, &error))
		return; /* the macro's own record reports it */
	if (lint->on_bus && record->has_header) {
		find(lint, VFD_LINT_WARNING, start,
		     "'%s' is left %u bytes short, which only the parallel bus allows",
		     vfd_record_spec(record)->name, record->scanner->payload_left);
		return;
	}
	find(lint, VFD_LINT_ERROR, start,
	     "truncated: the input %s; the module would swallow what follows, so %s", error.message,
	     record->command.op == VFD_OP_MACRO_DEFINE ? "correct the macro's length"
						       : "complete the command or drop it");
}

static void check_overruns(struct vfd_lint *lint, const struct vfd_record *record)
{
	const struct vfd_overruns *overruns = &record->overruns;
	const long long early_us = (overruns->first_early + VFD_US - 1) / VFD_US;

	lint->overrun_offset = overruns->first_offset;
	lint->overruns++;
	if (lint->overruns > OVERRUNS_NAMED)
		return;
	if (lint->times_are_real)
		find(lint, VFD_LINT_ERROR, overruns->first_offset,
		     "overrun: this byte came %lld us before the module was ready: "
		     "pace the sender, or wire its busy line",
		     early_us);
	else
		find(lint, VFD_LINT_WARNING, overruns->first_offset,
		     "overrun if sent unpaced, as by cat: this byte would come %lld us too soon; "
		     "use vfd-send",
		     early_us);
}

/* A 7806's 0FH is a K610's self-test, and a K610's commands are a 7806's rarest characters. */
static void weigh_family(struct vfd_lint *lint, const struct vfd_record *record)
{
	const struct vfd_scanner *scanner = record->scanner;
	const enum vfd_op op = record->command.op;
	int signs = 0;

	if (vfd_model_has(scanner->model, VFD_OP_SELF_TEST)) {
		const int next = lint->last_op == VFD_OP_SELF_TEST && record->wire_size
					 ? record->wire[0]
					 : 0;

		/* Clear, display on, or text; but not what a K610 stream would go on with. */
		signs = (next == 0x01 || next == 0x0C || next >= ' ') +
			(next >= 0xF0 && next <= 0xF8);
	} else if (op == VFD_OP_TEXT && !scanner->in_cg_ram) {
		for (size_t i = 0; i < record->data_size; i++)
			signs += record->data[i] >= 0x10 && record->data[i] < ' ';
		signs += signs && record->offset == 0;
	} else if (vfd_record_spec(record)->traits & VFD_ENTERS_GRAPHICS) {
		lint->native_signs = VFD_MIN(lint->native_signs + 4, 1 << 20);
	}
	if (signs && !lint->foreign_signs)
		lint->foreign_offset = record->offset;
	lint->foreign_signs = VFD_MIN(lint->foreign_signs + signs, 1 << 20);
	lint->last_op = op;
}

/* As after power-up, but that a stream may well go on from wherever another left off. */
static void begin(struct vfd_lint *lint, const struct vfd_model *model)
{
	lint->begun = true;
	lint->lcd.lines = vfd_model_power_up(model).lcd_lines;
	vfd_modes_power_up(&lint->modes, model);
	vfd_modes_forget_cursor(&lint->modes);
}

void vfd_lint_record(const struct vfd_record *record, void *context)
{
	struct vfd_lint *lint = context;

	if (!lint->begun)
		begin(lint, record->scanner->model);
	weigh_family(lint, record);
	if (record->has_header && record->command.op == VFD_OP_UNKNOWN)
		check_unknown(lint, record);
	else if (record->has_header && !record->payload_index)
		check_command(lint, record);
	if (record->broken_hex)
		find(lint, VFD_LINT_ERROR, record->broken_offset,
		     "undoubled 60H: in hex mode it starts a hex form, so send it twice, in data too");
	if (record->cut_short)
		check_end(lint, record);
	if (record->overruns.count)
		check_overruns(lint, record);
}

void vfd_lint_check_family(struct vfd_lint *lint, const struct vfd_model *model)
{
	if (lint->said_family || lint->foreign_signs < 2 ||
	    lint->foreign_signs <= lint->native_signs)
		return;
	lint->said_family = true;
	vfd_lint_find(lint, VFD_LINT_ERROR, VFD_TOPIC_FAMILY, lint->foreign_offset,
		      "this looks like a stream for the %s family, and %s is a %s: check the model",
		      vfd_other_family(model)->name, model->name, model->family->name);
}

void vfd_lint_finish(struct vfd_lint *lint, const struct vfd_model *model)
{
	vfd_lint_lcd_finish(lint, model);
	if (lint->hex_off)
		find(lint, VFD_LINT_WARNING, lint->hex_off_offset,
		     "hex mode is left off, so the next stream's 60H would come out twice: "
		     "end with 'hex-mode on'");
	if (lint->overruns > OVERRUNS_NAMED)
		find(lint, VFD_LINT_WARNING, lint->overrun_offset,
		     "%llu more commands have overruns, the last one here",
		     (unsigned long long)(lint->overruns - OVERRUNS_NAMED));
	vfd_lint_check_family(lint, model);
}
