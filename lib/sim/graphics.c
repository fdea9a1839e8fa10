/* What both families draw alike. The 7806 has no write mode, and acts as a K610 does in mode 0. */
#include "sim/parts.h"

/* Far enough off the screen never to come back by wrapping, near enough never to overflow. */
enum { CURSOR_REACH = 1 << 20 };

static enum vfd_pen pen_of(const struct vfd_sim *sim)
{
	return (enum vfd_pen)(sim->write_mode & VFD_MODE_PEN);
}

static void advance(struct vfd_sim *sim, int across, int down)
{
	int *place = sim->write_mode & VFD_MODE_DOWNWARDS ? &sim->y : &sim->x;
	const int step = sim->write_mode & VFD_MODE_DOWNWARDS ? down : across;

	*place += sim->write_mode & VFD_MODE_BACKWARDS ? -step : step;
	*place = VFD_MAX(VFD_MIN(*place, CURSOR_REACH), -CURSOR_REACH);
}

void vfd_sim_draw_character(struct vfd_sim *sim, uint8_t code)
{
	const struct vfd_font_size size = vfd_font_size(sim->font);
	/* No driver gives the codes of A8's Cyrillic fonts: we take them for the 7806's. */
	const enum vfd_charset charset =
		sim->extended && !sim->model->lcd_columns
			? VFD_CHARSET_CYRILLIC
			: vfd_charset_of(sim->model, sim->font, sim->extended);
	const int top = sim->y - size.height;
	struct vfd_glyph glyph;

	if (code < 0x10)
		return; /* user glyphs exist in LCD mode only */
	vfd_font_glyph(sim->font, vfd_charset_character(charset, code), &glyph);
	if (sim->reshape)
		sim->reshape(&glyph, sim->font, sim->extended, code);
	if (sim->proportional)
		vfd_glyph_trim(&glyph);
	for (int i = 0; i < glyph.width + sim->spacing; i++)
		vfd_bitmap_draw(&sim->glass, sim->x + i,
				i < glyph.width ? vfd_move_down(glyph.column[i], top) : 0,
				vfd_move_down(vfd_rows(0, size.height - 1), top), pen_of(sim));
	advance(sim, glyph.width + sim->spacing, size.line_pitch);
}

struct vfd_rect vfd_sim_data_cell(const struct vfd_scanner *scanner, int write_mode, int x, int y)
{
	const struct vfd_packing packing = vfd_op_packing(scanner->command.op, write_mode);
	const uint32_t index = write_mode & VFD_MODE_BACKWARDS
				       ? scanner->payload_left
				       : scanner->payload_size - scanner->payload_left - 1;

	if (scanner->command.op == VFD_OP_GRAPHIC)
		return vfd_rect_at(x, y, packing.vertical ? 1 : 8, packing.vertical ? 8 : 1);
	return vfd_packing_cell(packing, vfd_command_area(&scanner->command), index);
}

void vfd_sim_draw_data(struct vfd_sim *sim, const struct vfd_scanner *scanner, uint8_t byte)
{
	const bool at_cursor = scanner->command.op == VFD_OP_GRAPHIC;
	const struct vfd_rect cell = vfd_sim_data_cell(scanner, sim->write_mode, sim->x, sim->y);

	vfd_bitmap_draw_byte(&sim->glass, cell,
			     at_cursor ? cell : vfd_command_area(&scanner->command), byte,
			     pen_of(sim));
	if (at_cursor)
		advance(sim, vfd_rect_width(cell), vfd_rect_height(cell));
}

bool vfd_sim_run_graphics(struct vfd_sim *sim, const struct vfd_command *command)
{
	const enum vfd_op op = command->op;

	if (op == VFD_OP_CURSOR) {
		sim->x = command->arg[0];
		sim->y = command->arg[1];
	} else if (vfd_op_is_paint(op)) {
		vfd_bitmap_paint(&sim->glass, vfd_op_paint(op), vfd_command_area(command));
		/* The sheet says only that the cursor is affected. */
		sim->x = command->arg[2];
		sim->y = command->arg[3];
	} else if (op == VFD_OP_SET_DOT || op == VFD_OP_CLEAR_DOT) {
		vfd_bitmap_set(&sim->glass, sim->x, sim->y, op == VFD_OP_SET_DOT);
	} else if (vfd_op_is_font(op)) {
		sim->font = vfd_op_font(op);
		sim->extended = command->arg[0] & VFD_FONT_EXTENDED;
		/* We assume that these undo all of A8's font-select. */
		if (vfd_model_has(sim->model, VFD_OP_FONT_SELECT)) {
			sim->proportional = false;
			sim->spacing = 1;
		}
	} else if (op == VFD_OP_PROPORTIONAL || op == VFD_OP_MONOSPACE) {
		sim->proportional = op == VFD_OP_PROPORTIONAL;
	} else if (op == VFD_OP_SPACING_1 || op == VFD_OP_SPACING_2) {
		sim->spacing = op == VFD_OP_SPACING_1 ? 1 : 2;
	} else {
		return false;
	}
	return true;
}
