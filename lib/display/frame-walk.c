#include "display/frame-walk.h"

#include "screen/effect.h"
#include "screen/lcd-cells.h"

static enum vfd_frame_part lcd_part(const struct vfd_modes *modes, enum vfd_op op)
{
	if (op == VFD_OP_LCD_SHIFT)
		return VFD_PART_ANYWHERE;
	if (op == VFD_OP_LCD_HOME || op == VFD_OP_LCD_MOVE || vfd_op_lcd_lines(op))
		return VFD_PART_LCD_SETUP;
	if (op != VFD_OP_TEXT)
		return VFD_PART_FOLLOWED;
	if (!vfd_modes_know_address(modes))
		return VFD_PART_ANYWHERE;
	return modes->address & VFD_ADDRESS_CG ? VFD_PART_LCD_SETUP : VFD_PART_CELL;
}

static bool runs_more_than_drawing(const struct vfd_screen *screen,
				   const struct vfd_scanner *scanner)
{
	if (scanner->command.op != VFD_OP_MACRO_RUN)
		return false;
	return vfd_macro_deeds(&screen->macros, scanner).traits &
	       (VFD_WRITES_EEPROM | VFD_USES_PORT | VFD_REPLIES);
}

enum vfd_frame_part vfd_frame_part(const struct vfd_screen *screen,
				   const struct vfd_scanner *scanner, uint8_t value)
{
	const enum vfd_op op = scanner->command.op;
	const enum vfd_effect effect = vfd_screen_effect(screen, scanner, value);

	if (effect == VFD_EFFECT_SETTING || op == VFD_OP_HEX_OFF || vfd_op_has(op, VFD_REPLIES))
		return VFD_PART_NO_DRAWING;
	if (op == VFD_OP_UNKNOWN || op == VFD_OP_SELF_TEST || !vfd_model_has(scanner->model, op))
		return VFD_PART_UNKNOWN;
	if (runs_more_than_drawing(screen, scanner))
		return VFD_PART_UNKNOWN;
	if (vfd_is_for_lcd(&screen->modes, scanner->model, op))
		return lcd_part(&screen->modes, op);
	if (effect == VFD_EFFECT_OVERLAP)
		return VFD_PART_CELL;
	if (effect != VFD_EFFECT_IN_PLACE || vfd_runs_plain_macro(&screen->macros, scanner))
		return VFD_PART_FOLLOWED;
	return VFD_PART_ANYWHERE;
}

struct vfd_rect vfd_frame_cell(const struct vfd_screen *screen, const struct vfd_model *model,
			       uint8_t code)
{
	if (screen->modes.graphic != 1)
		return vfd_lcd_cell(model, &screen->settings, screen->modes.address);

	const struct vfd_rom_character character = vfd_screen_next_character(screen, code);

	return vfd_rect_clip(vfd_character_cell(&character), vfd_screen_area(screen));
}

static void write_lcd(struct vfd_screen *screen, const struct vfd_model *model, uint8_t code)
{
	const int address = screen->modes.address;

	if (address & VFD_ADDRESS_CG) {
		screen->lcd.cg[address & ~VFD_ADDRESS_CG] = code;
	} else {
		const struct vfd_rect cell = vfd_frame_cell(screen, model, code);

		if (!vfd_rect_is_empty(cell))
			vfd_screen_forget_area(screen, vfd_screen_widen(screen, cell));
		vfd_bitmap_paint(&screen->written, VFD_PAINT_FILL, cell);
		screen->lcd.state = VFD_DD_MIXED;
	}
	vfd_modes_write_character(&screen->modes, code);
}

void vfd_frame_apply(struct vfd_screen *screen, const struct vfd_scanner *scanner,
		     struct vfd_step step)
{
	const enum vfd_op op = scanner->command.op;
	const bool for_lcd =
		vfd_step_completes(step) && vfd_is_for_lcd(&screen->modes, scanner->model, op);
	const enum vfd_frame_part part = for_lcd ? lcd_part(&screen->modes, op) : VFD_PART_FOLLOWED;

	/* So that what a character is lost with does not depend on hidden ones. */
	if (step.role == VFD_ROLE_CHARACTER)
		vfd_screen_prune(screen);
	if (part != VFD_PART_CELL && part != VFD_PART_LCD_SETUP)
		vfd_screen_apply(screen, scanner, step);
	else if (op == VFD_OP_TEXT)
		write_lcd(screen, scanner->model, step.value);
	else
		vfd_modes_apply(&screen->modes, scanner->model, &scanner->command);
}
