/*
 * The lint's findings on LCD text in cells that never show. A shift or more lines may yet bring
 * such text into view, so it is reported only once it is cleared, or the stream ends.
 */
#include "listing/lint.h"
#include "text/text.h"

/* An address as programs for an HD44780 write it is the dd-address command's whole code. */
enum { ADDRESS_CODE = 0x80, MOST_LINES = 4, COLUMNS_OF_16X4 = 16 };

/* The row that shows the address while nothing is shifted, or VFD_UNSET. */
static int row_of(const struct vfd_model *model, int lines, int address)
{
	for (int row = 0; row < lines; row++) {
		const int column = address - vfd_lcd_row_address(row);

		if (column >= 0 && column < model->lcd_columns)
			return row;
	}
	return VFD_UNSET;
}

static int ring_of(int address)
{
	return address / VFD_DD_SECOND_RING;
}

static uint64_t bit_of(int address)
{
	return UINT64_C(1) << address % VFD_DD_SECOND_RING;
}

static enum vfd_hidden_cause cause_of(const struct vfd_lint_lcd *lcd, const struct vfd_model *model)
{
	const int start = lcd->chosen_address % VFD_DD_SECOND_RING;

	if (model->lcd_columns == COLUMNS_OF_16X4 && start >= COLUMNS_OF_16X4 &&
	    start < vfd_lcd_row_address(2))
		return VFD_HIDDEN_ROW_OF_16X4;
	if (row_of(model, MOST_LINES, lcd->chosen_address) >= lcd->lines)
		return VFD_HIDDEN_LINE;
	return VFD_HIDDEN_COLUMN;
}

static void explain(char *text, size_t size, const struct vfd_model *model,
		    enum vfd_hidden_cause cause, int ring, int lines)
{
	const int row = 2 + ring;
	const bool can_have_row = vfd_model_has(model, vfd_op_of_lcd_lines(row + 1));

	if (cause == VFD_HIDDEN_COLUMN) {
		vfd_append(text, size, "%s shows %d columns, and nothing wraps", model->name,
			   model->lcd_columns);
		return;
	}
	if (cause == VFD_HIDDEN_ROW_OF_16X4)
		vfd_append(text, size, "a 16x4 LCD has its row %d at %02XH, but ", row,
			   ADDRESS_CODE + ring * VFD_DD_SECOND_RING + COLUMNS_OF_16X4);
	if (!can_have_row) {
		vfd_append(text, size, "%s has only %d lines", model->name, lines);
		return;
	}
	vfd_append(text, size, "%s has row %d at %02XH", model->name, row,
		   ADDRESS_CODE + vfd_lcd_row_address(row));
	if (row >= lines)
		vfd_append(text, size, ", and only after 'lcd-lines %d'", MOST_LINES);
}

static void report(struct vfd_lint *lint, const struct vfd_model *model,
		   enum vfd_hidden_cause cause, int ring)
{
	struct vfd_hidden_text *hidden = &lint->lcd.hidden[cause][ring];
	char why[200] = "";

	if (!hidden->cells || hidden->reported)
		return;
	hidden->reported = true;
	explain(why, sizeof(why), model, cause, ring, lint->lcd.lines);
	vfd_lint_find(lint, VFD_LINT_WARNING, VFD_TOPIC_OTHER, hidden->offset,
		      "LCD text from %02XH on is in cells that are never shown: %s",
		      ADDRESS_CODE + ring * VFD_DD_SECOND_RING + __builtin_ctzll(hidden->cells),
		      why);
}

void vfd_lint_lcd_finish(struct vfd_lint *lint, const struct vfd_model *model)
{
	struct vfd_lint_lcd *lcd = &lint->lcd;

	for (enum vfd_hidden_cause cause = 0; cause < VFD_HIDDEN_CAUSES; cause++) {
		for (int ring = 0; ring < VFD_DD_RINGS; ring++) {
			if (!lcd->shifted)
				report(lint, model, cause, ring);
			lcd->hidden[cause][ring].cells = 0;
		}
	}
	lcd->shifted = false;
}

static void set_lines(struct vfd_lint_lcd *lcd, const struct vfd_model *model, int lines)
{
	lcd->lines = lines;
	for (int address = 0; address < VFD_DD_RINGS * VFD_DD_SECOND_RING; address++) {
		if (row_of(model, lines, address) == VFD_UNSET)
			continue;
		for (int cause = 0; cause < VFD_HIDDEN_CAUSES; cause++)
			lcd->hidden[cause][ring_of(address)].cells &= ~bit_of(address);
	}
}

void vfd_lint_lcd_command(struct vfd_lint *lint, const struct vfd_record *record)
{
	const struct vfd_model *model = record->scanner->model;
	const enum vfd_op op = record->command.op;

	if (op == VFD_OP_LCD_CLEAR)
		vfd_lint_lcd_finish(lint, model);
	if (op == VFD_OP_LCD_CLEAR || op == VFD_OP_LCD_HOME || op == VFD_OP_DD_ADDRESS)
		lint->lcd.chosen_address = lint->modes.address;
	if (op == VFD_OP_LCD_SHIFT)
		lint->lcd.shifted = true;
	if (vfd_op_lcd_lines(op) && vfd_model_has(model, op))
		set_lines(&lint->lcd, model, vfd_op_lcd_lines(op));
}

static void note_hidden(struct vfd_lint_lcd *lcd, const struct vfd_model *model, int address,
			uint64_t offset)
{
	struct vfd_hidden_text *hidden = &lcd->hidden[cause_of(lcd, model)][ring_of(address)];

	if (!hidden->cells)
		hidden->offset = offset;
	hidden->cells |= bit_of(address);
}

void vfd_lint_lcd_text(struct vfd_lint *lint, const struct vfd_record *record)
{
	const struct vfd_model *model = record->scanner->model;

	lint->lcd.shifted |= record->scanner->entry_shift && !record->scanner->in_cg_ram;
	for (size_t i = 0; i < record->data_size; i++) {
		const int address = lint->modes.address;

		vfd_modes_write_character(&lint->modes, record->data[i]);
		if (address == VFD_UNSET || address & VFD_ADDRESS_CG || record->data[i] == ' ')
			continue;
		if (row_of(model, lint->lcd.lines, address) == VFD_UNSET)
			note_hidden(&lint->lcd, model, address, record->offset + i);
	}
}
