/* What A8 firmware adds: fonts, lines and windows. All of it is known from drivers alone. */
#include "draw/shapes.h"
#include "sim/parts.h"

enum { WINDOW_PATTERN = 3 };

static void select_font(struct vfd_sim *sim, int arg)
{
	static const enum vfd_font fonts[] = { VFD_FONT_MINI, VFD_FONT_5X7, VFD_FONT_10X14,
					       VFD_FONT_7X15, VFD_FONT_5X7, VFD_FONT_10X14,
					       VFD_FONT_5X7,  VFD_FONT_5X7 };

	sim->font = fonts[arg & 7];
	sim->extended = arg & 4;
	sim->proportional = arg & 8;
	sim->spacing = 1 + (arg >> 4 & 7);
}

bool vfd_sim_run_a8(struct vfd_sim *sim, const struct vfd_command *command)
{
	struct vfd_window *window = &sim->window[sim->chosen_window];
	const enum vfd_op op = command->op;
	const int *arg = command->arg;

	if (op == VFD_OP_WINDOW_SELECT) {
		sim->chosen_window = arg[0];
	} else if (op == VFD_OP_WINDOW_AREA) {
		window->area = vfd_command_area(command);
	} else if (op == VFD_OP_WINDOW_MODE) {
		window->mode = arg[0] & 3;
		sim->not_shown[VFD_OP_PATTERN_SELECT] |= window->mode == WINDOW_PATTERN;
	} else if (op == VFD_OP_WINDOW_SHOW || op == VFD_OP_WINDOW_KILL) {
		window->shown = op == VFD_OP_WINDOW_SHOW;
	} else if (op == VFD_OP_FONT_SELECT) {
		select_font(sim, arg[0]);
	} else if (op == VFD_OP_LINE_TO) {
		vfd_bitmap_line(&sim->glass, VFD_MAX(VFD_MIN(sim->x, 0xFF), 0),
				VFD_MAX(VFD_MIN(sim->y, 0xFF), 0), arg[0], arg[1]);
		sim->x = arg[0];
		sim->y = arg[1];
	} else if (vfd_op_has(op, VFD_ANIMATES)) {
		sim->not_shown[op] = true;
	} else {
		return false;
	}
	return true;
}

void vfd_sim_show_windows(const struct vfd_sim *sim, struct vfd_bitmap *view)
{
	static const enum vfd_paint paints[] = { VFD_PAINT_INVERT, VFD_PAINT_CLEAR,
						 VFD_PAINT_FILL };

	for (const struct vfd_window *window = sim->window;
	     window < sim->window + VFD_COUNT(sim->window); window++)
		if (window->shown && window->mode != WINDOW_PATTERN)
			vfd_bitmap_paint(view, paints[window->mode], window->area);
}
