/* Decides for each command of the differ's input whether it is held back, or sent as it came. */
#include <string.h>

#include "proto/power-up.h"
#include "screen/diff-run.h"
#include "screen/look-ahead.h"
#include "screen/rotation.h"
#include "screen/update.h"

/* A stream, or a macro's body. */
struct source {
	struct vfd_scanner *scanner;
	const uint8_t *at, *end;
	const uint8_t *superseded_until;
	/* The last answer on its cursor, so that no byte is looked at twice. */
	const uint8_t *fate_until;
	enum vfd_cursor_fate fate;
	/* Of the command in hand: its bytes so far, and where they go. NULL holds it back. */
	uint8_t header[VFD_HEADER_MAX];
	size_t header_size;
	struct vfd_stream *sink;
};

/*
 * Whether the stream goes on from a cursor that only the module knows. The command must then be
 * sent as it is: no other would leave the cursor in the same place.
 */
static bool leaves_cursor_in_use(const struct vfd_diff_run *run, struct source *source)
{
	const enum vfd_op op = source->scanner->command.op;
	/* The difference may draw in place of an lcd-clear, and so move the cursor. */
	const bool clears_lcd = op == VFD_OP_LCD_CLEAR && !run->want->modes.cursor_sure;

	if (!vfd_op_has(op, VFD_LOSES_CURSOR) && !clears_lcd)
		return false;
	if (source->at >= source->fate_until) {
		size_t distance;

		source->fate = vfd_cursor_fate(source->scanner, &run->want->macros, source->at,
					       (size_t)(source->end - source->at), &distance);
		source->fate_until = source->at + distance;
	}
	return source->fate == VFD_CURSOR_USED;
}

/* Whether a later frame wipes out all that the command does, so that it can be left out. */
static bool is_superseded(const struct vfd_diff_run *run, const struct vfd_scanner *scanner)
{
	const struct vfd_modes *modes = &run->want->modes;
	const enum vfd_op op = scanner->command.op;

	if (!run->superseded)
		return false;
	if (run->want->lcd.state == VFD_DD_ALONE && !run->last_frame_clears_lcd)
		return false;
	if (op == VFD_OP_TEXT && modes->graphic != 1) {
		const bool in_dd_ram =
			modes->address != VFD_UNSET && !(modes->address & VFD_ADDRESS_CG);

		return run->last_frame_clears_lcd && modes->graphic == 0 && in_dd_ram &&
		       modes->entry == VFD_ENTRY_INCREMENT;
	}
	return op == VFD_OP_TEXT || vfd_op_is_paint(op) || op == VFD_OP_GRAPHIC ||
	       vfd_model_spec(scanner->model, op)->payload == VFD_PAYLOAD_AREA;
}

/* Of a command that we cannot follow. Returns NULL if it does no harm upside down. */
static const char *why_not_rotated(const struct vfd_modes *modes, enum vfd_op op)
{
	if (op == VFD_OP_MACRO_RUN)
		return "we don't know the macro; send its file instead";
	if (op == VFD_OP_TEXT && modes->graphic != 1)
		return "it is in LCD mode; write the text in graphic mode";
	if (op == VFD_OP_TEXT || op == VFD_OP_GRAPHIC || vfd_op_has(op, VFD_CANNOT_ROTATE))
		return "we don't know which dots it draws";
	return NULL;
}

/* A reset that is held back still has to light a module that was dimmed or off. */
static void put_reset_settings(struct vfd_diff_run *run)
{
	const int full = vfd_model_power_up(run->stream->model).brightness;
	const struct vfd_settings *before = &run->want->settings;
	const struct vfd_settings lacking = {
		.brightness = before->brightness == full ? VFD_UNSET : full,
		.power = before->power == 1 ? VFD_UNSET : 1,
		.lcd_lines = VFD_UNSET,
	};

	vfd_put_settings(&run->settings, &lacking);
}

static void hold_back(struct vfd_diff_run *run, enum vfd_op op)
{
	if (run->want->modes.write_mode != VFD_UNSET && vfd_screen_pen(run->want) != VFD_PEN_SET)
		run->differ->saw_pens = true;
	if (op == VFD_OP_RESET)
		put_reset_settings(run);
	run->out_of_date = true;
	vfd_diff_release_settings(run);
}

/* Only the characters that it mixes with need be up to date. */
static void make_way_for_overlap(struct vfd_diff_run *run, uint8_t code)
{
	const struct vfd_rom_character character = vfd_screen_next_character(run->want, code);

	vfd_screen_prune(run->want);
	vfd_diff_catch_up(run, vfd_screen_widen(run->want, vfd_character_cell(&character)));
	/* Old characters that it touches on the glass are forgotten too, and need an update. */
	run->out_of_date = true;
}

static void make_way_for_command(struct vfd_diff_run *run, enum vfd_op op)
{
	const char *cause = run->differ->rotates ? why_not_rotated(&run->want->modes, op) : NULL;

	if (cause)
		vfd_error_set(&run->stream->error, VFD_BAD_INPUT, "'%s' cannot be rotated: %s",
			      vfd_op_name(op), cause);
	vfd_diff_catch_up(run, vfd_screen_area(run->want));
}

/* Returns where the command that has just been completed goes, with the module ready for it. */
static struct vfd_stream *route(struct vfd_diff_run *run, struct source *source, uint8_t value)
{
	const struct vfd_scanner *scanner = source->scanner;
	enum vfd_effect effect = vfd_screen_effect(run->want, scanner, value);
	const bool followed = effect == VFD_EFFECT_MODE || effect == VFD_EFFECT_DRAWING;

	if (effect == VFD_EFFECT_SETTING)
		return &run->settings;
	if (followed && !run->differ->rotates && leaves_cursor_in_use(run, source))
		effect = VFD_EFFECT_IN_PLACE;
	run->ends_with_modes = effect == VFD_EFFECT_MODE;
	if (effect == VFD_EFFECT_MODE)
		return NULL;
	if (effect == VFD_EFFECT_DRAWING || is_superseded(run, scanner)) {
		hold_back(run, scanner->command.op);
		return NULL;
	}
	run->sent_in_place = true;
	if (effect == VFD_EFFECT_OVERLAP)
		make_way_for_overlap(run, value);
	else
		make_way_for_command(run, scanner->command.op);
	return run->stream;
}

static void take_step(struct vfd_diff_run *run, struct source *source, struct vfd_step step)
{
	const struct vfd_scanner *scanner = source->scanner;

	if (run->differ->rotates)
		vfd_screen_use_own_glyphs(run->want, scanner->model);
	if (step.role != VFD_ROLE_DATA)
		source->sink = route(run, source, step.value);
	if (source->sink)
		vfd_stream_put_values(source->sink, source->header, source->header_size);
	if (source->sink == run->stream)
		vfd_screen_apply(run->have, scanner, step);
	vfd_screen_apply(run->want, scanner, step);
}

static void take_all(struct vfd_diff_run *run, struct source *source);

static void take_macro(struct vfd_diff_run *run, const struct vfd_scanner *outer)
{
	const int slot = outer->command.arg[0];
	uint8_t body[VFD_MACRO_MAX];
	struct vfd_scanner scanner;
	struct source source = {
		.scanner = &scanner,
		.at = body,
		.end = body + run->want->macros.size[slot],
		.fate_until = body,
	};

	source.superseded_until = run->superseded ? source.end : body;
	memcpy(body, run->want->macros.body[slot], sizeof(body));
	vfd_scanner_init_stored(&scanner, outer);
	take_all(run, &source);
}

static void take_all(struct vfd_diff_run *run, struct source *source)
{
	struct vfd_scanner *scanner = source->scanner;

	while (source->at < source->end && run->stream->error.status == VFD_OK) {
		const struct vfd_step step = vfd_scanner_push(scanner, *source->at);
		/* Hex forms are spelt afresh, but an RS prefix is part of its command. */
		const bool in_hex_form = step.role == VFD_ROLE_PREFIX && scanner->hex_pending;

		run->superseded = source->at < source->superseded_until;
		source->at++;
		if (!in_hex_form)
			source->header[source->header_size++] = step.value;
		if (step.role == VFD_ROLE_PREFIX || step.role == VFD_ROLE_HEADER)
			continue;
		if (vfd_runs_plain_macro(&run->want->macros, scanner))
			take_macro(run, scanner);
		else
			take_step(run, source, step);
		source->header_size = 0;
	}
}

/* What comes before the last frame need not be shown, unless that goes on from its cursor. */
static size_t superseded_size(const struct vfd_diff_run *run, const uint8_t *bytes, size_t size)
{
	const struct vfd_scanner *scanner = &run->differ->scanner;
	const size_t last = vfd_last_frame_end(scanner, bytes, size);
	size_t distance;

	if (last == 0)
		return 0;

	const enum vfd_cursor_fate fate =
		vfd_cursor_fate(scanner, &run->want->macros, bytes + last, size - last, &distance);

	return fate == VFD_CURSOR_USED ? 0 : last;
}

void vfd_diff_take(struct vfd_diff_run *run, const uint8_t *bytes, size_t size)
{
	const size_t last = superseded_size(run, bytes, size);
	struct source source = {
		.scanner = &run->differ->scanner,
		.at = bytes,
		.end = bytes + size,
		.superseded_until = bytes + last,
		.fate_until = bytes,
	};

	if (last && vfd_model_has_lcd(run->stream->model))
		run->last_frame_clears_lcd =
			bytes[last + 1] == vfd_commands_7806[VFD_OP_LCD_CLEAR].code;
	take_all(run, &source);
}
