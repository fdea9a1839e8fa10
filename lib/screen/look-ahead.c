#include "screen/look-ahead.h"

static bool clears_all(const struct vfd_scanner *scanner)
{
	const struct vfd_command *command = &scanner->command;

	if (command->op == VFD_OP_CLEAR)
		return vfd_rect_holds(vfd_command_area(command), vfd_model_screen(scanner->model));
	return command->op == VFD_OP_RESET || command->op == VFD_OP_LCD_CLEAR;
}

static bool may_draw(const struct vfd_scanner *scanner, struct vfd_step step)
{
	const enum vfd_op op = scanner->command.op;

	if (step.role == VFD_ROLE_COMMAND)
		return vfd_op_is_paint(op) || op == VFD_OP_SET_DOT || op == VFD_OP_MACRO_RUN;
	return step.role == VFD_ROLE_DATA || step.role == VFD_ROLE_CHARACTER;
}

static size_t find_frame_end(struct vfd_scanner scanner, const uint8_t *bytes, size_t size,
			     bool last)
{
	size_t command_start = 0;
	size_t end = 0;
	bool drawn = false;

	for (size_t i = 0; i < size && (last || !end); i++) {
		if (vfd_scanner_at_rest(&scanner))
			command_start = i;

		const struct vfd_step step = vfd_scanner_push(&scanner, bytes[i]);

		if (step.role == VFD_ROLE_COMMAND && clears_all(&scanner)) {
			if (drawn)
				end = command_start;
			drawn = false;
		} else if (may_draw(&scanner, step)) {
			drawn = true;
		}
	}
	return end;
}

size_t vfd_first_frame_end(const struct vfd_scanner *scanner, const uint8_t *bytes, size_t size)
{
	return find_frame_end(*scanner, bytes, size, false);
}

size_t vfd_last_frame_end(const struct vfd_scanner *scanner, const uint8_t *bytes, size_t size)
{
	return find_frame_end(*scanner, bytes, size, true);
}

static bool holds_command(struct vfd_scanner scanner, const uint8_t *bytes, size_t size,
			  bool (*is_wanted)(const struct vfd_scanner *))
{
	for (size_t i = 0; i < size; i++) {
		const struct vfd_step step = vfd_scanner_push(&scanner, bytes[i]);

		if (step.role == VFD_ROLE_COMMAND && is_wanted(&scanner))
			return true;
	}
	return false;
}

bool vfd_clears_screen(const struct vfd_scanner *scanner, const uint8_t *bytes, size_t size)
{
	return holds_command(*scanner, bytes, size, clears_all);
}

static bool is_checksum(const struct vfd_scanner *scanner)
{
	return scanner->command.op == VFD_OP_CHECKSUM;
}

bool vfd_asks_for_checksum(const struct vfd_scanner *scanner, const uint8_t *bytes, size_t size)
{
	return vfd_model_has(scanner->model, VFD_OP_CHECKSUM) &&
	       holds_command(*scanner, bytes, size, is_checksum);
}

static enum vfd_cursor_fate fate_in_macro(const struct vfd_scanner *scanner,
					  const struct vfd_known_macros *macros)
{
	const int slot = scanner->command.arg[0];
	struct vfd_scanner inner;
	size_t distance;

	if (!vfd_runs_plain_macro(macros, scanner))
		return VFD_CURSOR_USED;
	vfd_scanner_init_stored(&inner, scanner);
	return vfd_cursor_fate(&inner, macros, macros->body[slot], macros->size[slot], &distance);
}

static enum vfd_cursor_fate fate_in_command(const struct vfd_scanner *scanner,
					    const struct vfd_known_macros *macros)
{
	const enum vfd_op op = scanner->command.op;

	if (op == VFD_OP_CURSOR || op == VFD_OP_HOME || op == VFD_OP_RESET)
		return VFD_CURSOR_SET;
	if (op == VFD_OP_MACRO_RUN)
		return fate_in_macro(scanner, macros);
	if (op == VFD_OP_TEXT) {
		const bool in_lcd_mode =
			vfd_model_has_lcd(scanner->model) && !scanner->graphic_mode;

		return in_lcd_mode ? VFD_CURSOR_IDLE : VFD_CURSOR_USED;
	}
	return vfd_op_has(op, VFD_USES_CURSOR) ? VFD_CURSOR_USED : VFD_CURSOR_IDLE;
}

enum vfd_cursor_fate vfd_cursor_fate(const struct vfd_scanner *scanner,
				     const struct vfd_known_macros *macros, const uint8_t *bytes,
				     size_t size, size_t *distance)
{
	struct vfd_scanner ahead = *scanner;
	enum vfd_cursor_fate fate = VFD_CURSOR_IDLE;

	for (*distance = 0; *distance < size && fate == VFD_CURSOR_IDLE; ++*distance) {
		const struct vfd_step step = vfd_scanner_push(&ahead, bytes[*distance]);

		if (vfd_step_completes(step))
			fate = fate_in_command(&ahead, macros);
	}
	return fate;
}
