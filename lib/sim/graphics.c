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
	const enum vfd_charset charset = vfd_charset_of(sim->model, sim->font, sim->extended);
	const int top = sim->y - size.height;
	struct vfd_glyph glyph;

	if (code < 0x10)
		return; /* user glyphs exist in LCD mode only */
	vfd_font_glyph(sim->font, vfd_charset_character(charset, code), &glyph);
	if (sim->proportional)
		vfd_glyph_trim(&glyph);
	for (int i = 0; i < glyph.width + sim->spacing; i++)
		vfd_bitmap_draw(&sim->glass, sim->x + i,
				i < glyph.width ? vfd_move_down(glyph.column[i], top) : 0,
				vfd_move_down(vfd_rows(0, size.height - 1), top), pen_of(sim));
	advance(sim, glyph.width + sim->spacing, size.line_pitch);
}

void vfd_sim_draw_data(struct vfd_sim *sim, const struct vfd_scanner *scanner, uint8_t byte)
{
	const struct vfd_packing packing = vfd_op_packing(scanner->command.op, sim->write_mode);

	if (scanner->command.op == VFD_OP_GRAPHIC) {
		const int width = packing.vertical ? 1 : 8, height = packing.vertical ? 8 : 1;
		const struct vfd_rect cell = vfd_rect_at(sim->x, sim->y, width, height);

		vfd_bitmap_draw_byte(&sim->glass, cell, cell, byte, pen_of(sim));
		advance(sim, width, height);
		return;
	}

	const struct vfd_rect area = vfd_command_area(&scanner->command);
	const uint32_t index = sim->write_mode & VFD_MODE_BACKWARDS
				       ? scanner->payload_left
				       : scanner->payload_size - scanner->payload_left - 1;

	vfd_bitmap_draw_byte(&sim->glass, vfd_packing_cell(packing, area, index), area, byte,
			     pen_of(sim));
}

bool vfd_sim_run_graphics(struct vfd_sim *sim, const struct vfd_command *command)
{
	const enum vfd_op op = command->op;

	if (op == VFD_OP_CURSOR) {
		sim->x = command->arg[0];
		sim->y = command->arg[1];
	} else if (vfd_op_is_paint(op)) {
		vfd_bitmap_paint(&sim->glass, (enum vfd_paint)(op - VFD_OP_FILL),
				 vfd_command_area(command));
		/* The sheet says only that the cursor is affected. */
		sim->x = command->arg[2];
		sim->y = command->arg[3];
	} else if (op == VFD_OP_SET_DOT || op == VFD_OP_CLEAR_DOT) {
		vfd_bitmap_set(&sim->glass, sim->x, sim->y, op == VFD_OP_SET_DOT);
	} else if (vfd_op_is_font(op)) {
		sim->font = (enum vfd_font)(op - VFD_OP_FONT_MINI);
		sim->extended = command->arg[0] & VFD_FONT_EXTENDED;
	} else if (op == VFD_OP_PROPORTIONAL || op == VFD_OP_MONOSPACE) {
		sim->proportional = op == VFD_OP_PROPORTIONAL;
	} else if (op == VFD_OP_SPACING_1 || op == VFD_OP_SPACING_2) {
		sim->spacing = op == VFD_OP_SPACING_1 ? 1 : 2;
	} else {
		return false;
	}
	return true;
}
