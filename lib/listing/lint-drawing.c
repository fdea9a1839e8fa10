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
	/* Programs clear up to FFH,FFH to mean all of any screen, and lose nothing by it. */
	vfd_lint_find(lint, shows ? VFD_LINT_WARNING : VFD_LINT_ERROR,
		      shows && command->op == VFD_OP_CLEAR ? VFD_TOPIC_OTHER : VFD_TOPIC_OFF_SCREEN,
		      record->offset, "'%s': %s%s", vfd_record_name(record), error.message,
		      shows ? "; the module cuts it off there" : "");
}

/* The least that the cursor moves for each byte of the record, or 0 if that is not simply
 * rightwards. */
static int step_of(const struct vfd_lint *lint, const struct vfd_record *record)
{
	static const int advances[] = { 2, 6, 8, 8, 11, 21 }; /* in the order of enum vfd_font */
	const struct vfd_scanner *scanner = record->scanner;

	if (scanner->write_mode & (VFD_MODE_DOWNWARDS | VFD_MODE_BACKWARDS))
		return 0;
	if (record->command.op == VFD_OP_GRAPHIC)
		return scanner->write_mode & VFD_MODE_VERTICAL ? 1 : 8;
	return vfd_op_is_font(lint->text.font) ? advances[lint->text.font - VFD_OP_FONT_MINI] : 0;
}

static void check_run(struct vfd_lint *lint, const struct vfd_record *record)
{
	const struct vfd_model *model = record->scanner->model;
	struct vfd_lint_text *text = &lint->text;
	const int step = step_of(lint, record);
	const bool is_text = record->command.op == VFD_OP_TEXT;

	text->knows_x &= step > 0;
	for (size_t i = 0; text->knows_x && i < record->data_size; i++) {
		text->x += step;
		/* The gap after a glyph may lie outside, and so may what is blank. */
		if (text->x - is_text <= model->width || record->data[i] == (is_text ? ' ' : 0))
			continue;
		vfd_lint_find(lint, VFD_LINT_WARNING, VFD_TOPIC_OFF_SCREEN, record->offset,
			      "'%s' runs off the screen: %s has columns 0-%d, and nothing wraps",
			      vfd_record_spec(record)->name, model->name, model->width - 1);
		text->knows_x = false;
	}
	text->x = VFD_MIN(text->x, VFD_MAX_WIDTH);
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
		else if (code >= 'a' && code <= 'z' && lint->text.font == VFD_OP_FONT_MINI)
			vfd_lint_find(
				lint, VFD_LINT_WARNING, VFD_TOPIC_OTHER, record->offset + i,
				"'%c' is lower case, which the mini font lacks: send capitals",
				code);
		else
			continue;
		return;
	}
}

static void follow(struct vfd_lint_text *text, const struct vfd_record *record)
{
	const enum vfd_op op = record->command.op;

	if (op == VFD_OP_CURSOR) {
		text->x = record->command.arg[0];
		text->knows_x = text->x < record->scanner->model->width;
	} else if (vfd_op_is_font(op)) {
		text->font = op;
	} else if (op == VFD_OP_RESET) {
		*text = (struct vfd_lint_text){ VFD_OP_FONT_5X7, true, 0 };
	} else if (op == VFD_OP_MACRO_RUN || op == VFD_OP_FONT_SELECT ||
		   op == VFD_OP_PROPORTIONAL) {
		*text = (struct vfd_lint_text){ VFD_OP_UNKNOWN, false, 0 };
	} else if (op != VFD_OP_WRITE_MODE) {
		text->knows_x = false;
	}
}

void vfd_lint_drawing(struct vfd_lint *lint, const struct vfd_record *record)
{
	const struct vfd_scanner *scanner = record->scanner;
	const enum vfd_op op = record->command.op;

	if (op == VFD_OP_TEXT && (scanner->graphic_mode || !scanner->model->lcd_columns)) {
		check_characters(lint, record);
		check_run(lint, record);
	} else if (op == VFD_OP_GRAPHIC) {
		check_run(lint, record);
	} else {
		follow(&lint->text, record);
	}
	if (vfd_record_spec(record)->layout[0] == 'x')
		check_place(lint, record);
	if (op == VFD_OP_LUMINANCE && record->command.arg[0] >= ' ')
		vfd_lint_find(
			lint, VFD_LINT_ERROR, VFD_TOPIC_OTHER, record->offset,
			"the character %02XH follows 'bus-width', and so is taken as luminance and not shown: put a command between",
			(unsigned)record->command.arg[0]);
}
