/* The lint's findings on places, and on characters that will not show as they were meant. */
#include "listing/lint.h"

static void check_place(struct vfd_lint *lint, const struct vfd_record *record)
{
	const struct vfd_model *model = record->scanner->model;
	const struct vfd_command *command = &record->command;
	const bool is_point = !vfd_record_spec(record)->layout[2];
	/* Text stands above the cursor, so the row below the screen has a use. */
	const int y = command->arg[1] -
		      (command->op == VFD_OP_CURSOR && command->arg[1] == model->height);
	const struct vfd_rect area =
		is_point ? vfd_rect_at(command->arg[0], y, 1, 1) : vfd_command_area(command);
	const bool shows =
		vfd_rects_meet(area, vfd_model_screen(model)) || command->op == VFD_OP_LINE_TO;
	struct vfd_error error;

	if (vfd_model_check_area(model, area, &error))
		return;
	vfd_modes_forget_cursor(&lint->modes); /* what is drawn from there needs no more findings */
	/* Programs clear up to FFH,FFH to mean all of any screen, and lose nothing by it. */
	vfd_lint_find(lint, shows ? VFD_LINT_WARNING : VFD_LINT_ERROR,
		      shows && command->op == VFD_OP_CLEAR ? VFD_TOPIC_OTHER : VFD_TOPIC_OFF_SCREEN,
		      record->offset, "'%s': %s%s", vfd_record_name(record), error.message,
		      shows ? "; the module cuts it off there" : "");
}

/* The part of an image byte's box from its first lit dot to its last. */
static struct vfd_rect lit_part(struct vfd_rect box, uint8_t byte)
{
	const int first = __builtin_clz(byte) - 24;
	const int last = 7 - __builtin_ctz(byte);

	if (box.x1 == box.x2)
		return (struct vfd_rect){ box.x1, box.y1 + first, box.x2, box.y1 + last };
	return (struct vfd_rect){ box.x1 + first, box.y1, box.x1 + last, box.y2 };
}

/* Moves the cursor past a character or an image byte. Returns where it may light dots. */
static struct vfd_rect write_value(struct vfd_modes *modes, enum vfd_op op, uint8_t value)
{
	const struct vfd_rect nowhere = vfd_rect_at(0, 0, 0, 0);

	if (op == VFD_OP_TEXT) {
		const struct vfd_rect box = vfd_modes_write_character(modes, value);

		return value == ' ' ? nowhere : box;
	}

	const struct vfd_rect box = vfd_modes_write_byte(modes);

	return value && !vfd_rect_is_empty(box) ? lit_part(box, value) : nowhere;
}

/* For speed: passes over image bytes at once, if the first and the last are on the screen. */
static bool pass_image(struct vfd_modes *modes, const struct vfd_model *model, int count)
{
	struct vfd_modes ahead = *modes;
	const struct vfd_rect first = vfd_modes_write_byte(&ahead);
	const int between = count - 2;

	if (between < 0)
		return false;
	vfd_modes_advance(&ahead, between * vfd_rect_width(first),
			  between * vfd_rect_height(first));

	const struct vfd_rect last = vfd_modes_write_byte(&ahead);

	if (vfd_rect_is_empty(last) ||
	    !vfd_rect_holds(vfd_model_screen(model), vfd_rect_join(first, last)))
		return false;
	*modes = ahead;
	return true;
}

static void check_run(struct vfd_lint *lint, const struct vfd_record *record)
{
	const struct vfd_model *model = record->scanner->model;

	if (record->command.op == VFD_OP_GRAPHIC &&
	    pass_image(&lint->modes, model, (int)record->data_size))
		return;
	for (size_t i = 0; i < record->data_size && lint->modes.x != VFD_UNSET; i++) {
		const struct vfd_rect dots =
			write_value(&lint->modes, record->command.op, record->data[i]);

		if (vfd_rect_is_empty(dots) || vfd_rect_holds(vfd_model_screen(model), dots))
			continue;

		const bool sideways = dots.x2 >= model->width;

		vfd_lint_find(lint, VFD_LINT_WARNING, VFD_TOPIC_OFF_SCREEN, record->offset,
			      "'%s' runs off the screen: %s has %s 0-%d, and nothing wraps",
			      vfd_record_spec(record)->name, model->name,
			      sideways ? "columns" : "rows",
			      (sideways ? model->width : model->height) - 1);
		vfd_modes_forget_cursor(&lint->modes); /* so that one run is one finding */
	}
}

static void check_characters(struct vfd_lint *lint, const struct vfd_record *record)
{
	for (size_t i = 0; i < record->data_size; i++) {
		const uint8_t code = record->data[i];

		if (code < 0x10)
			vfd_lint_find(
				lint, VFD_LINT_ERROR, VFD_TOPIC_OTHER, record->offset + i,
				"%02XH is a user glyph, which graphic mode cannot show: draw it as an image, or return to LCD mode",
				code);
		else if (code >= 'a' && code <= 'z' && lint->modes.font == VFD_FONT_MINI)
			vfd_lint_find(
				lint, VFD_LINT_WARNING, VFD_TOPIC_OTHER, record->offset + i,
				"'%c' is lower case, which the mini font lacks: send capitals",
				code);
		else
			continue;
		return;
	}
}

static void follow_command(struct vfd_lint *lint, const struct vfd_record *record)
{
	const unsigned traits = vfd_record_spec(record)->traits;

	vfd_modes_apply(&lint->modes, record->scanner->model, &record->command);
	/* How far a key moves the cursor is a fair guess, but where drawing leaves it is none. */
	if (traits & VFD_LOSES_CURSOR && !(traits & VFD_CURSOR_KEY))
		vfd_modes_forget_cursor(&lint->modes);
}

void vfd_lint_drawing(struct vfd_lint *lint, const struct vfd_record *record)
{
	const enum vfd_op op = record->command.op;

	/* Around a macro it is taken to be what the stream last chose, as the listing takes it. */
	if (lint->modes.write_mode == VFD_UNSET)
		lint->modes.write_mode = record->scanner->write_mode;
	if (op == VFD_OP_TEXT && lint->modes.graphic == 0) {
		vfd_lint_lcd_text(lint, record);
	} else if (op == VFD_OP_TEXT && lint->modes.graphic == 1) {
		check_characters(lint, record);
		check_run(lint, record);
	} else if (op == VFD_OP_GRAPHIC) {
		check_run(lint, record);
	} else if (op != VFD_OP_TEXT) {
		follow_command(lint, record);
		vfd_lint_lcd_command(lint, record);
	}
	if (vfd_record_spec(record)->layout[0] == 'x')
		check_place(lint, record);
	if (op == VFD_OP_LUMINANCE && record->command.arg[0] >= ' ')
		vfd_lint_find(
			lint, VFD_LINT_ERROR, VFD_TOPIC_OTHER, record->offset,
			"the character %02XH follows 'bus-width', and so is taken as luminance and not shown: put a command between",
			(unsigned)record->command.arg[0]);
}
