/* What only a K610 does: cursor keys, modes, the EEPROM and the checksum. */
#include <string.h>

#include "sim/parts.h"

void vfd_sim_time_macros(struct vfd_sim *sim)
{
	memset(sim->scanner.macro_us, 0, sizeof(sim->scanner.macro_us));
	/* Downwards, so that a macro knows those that it spills into. */
	for (int slot = VFD_MACRO_SLOTS - 1; slot >= 0; slot--)
		vfd_scanner_learn_macro(&sim->scanner, slot, sim->eeprom.macro[slot],
					sim->eeprom.macro_size[slot]);
}

void vfd_sim_store_macro(struct vfd_sim *sim, int slot, const uint8_t *body, size_t size)
{
	struct vfd_eeprom *eeprom = &sim->eeprom;
	size_t total = size;

	for (int other = 0; other < VFD_MACRO_SLOTS; other++)
		total += other == slot ? 0 : eeprom->macro_size[other];
	if (!eeprom->locked && total <= (size_t)vfd_model_macro_space(sim->model)) {
		memset(eeprom->macro[slot], 0, VFD_MACRO_MAX);
		memcpy(eeprom->macro[slot], body, size);
		eeprom->macro_size[slot] = (uint8_t)size;
		sim->eeprom_writes++;
	}
	vfd_sim_time_macros(sim);
}

bool vfd_sim_cursor_key(const struct vfd_model *model, enum vfd_font font, enum vfd_op op, int *x,
			int *y)
{
	const struct vfd_font_size size = vfd_font_size(font);
	const int step = size.width + 1;

	if (op == VFD_OP_BACKSPACE)
		*x -= *x >= step ? step : 0;
	else if (op == VFD_OP_TAB)
		*x += *x + step < model->width ? step : 0;
	else if (op == VFD_OP_LINE_FEED)
		*y += *y + size.line_pitch <= model->height ? size.line_pitch : 0;
	else if (op == VFD_OP_LINE_UP)
		*y -= *y - size.line_pitch >= size.height ? size.line_pitch : 0;
	else if (op == VFD_OP_RETURN || op == VFD_OP_HOME)
		*x = 0;
	else
		return false;
	if (op == VFD_OP_HOME)
		*y = size.height;
	return true;
}

static void set_write_mode(struct vfd_sim *sim, int mode)
{
	/* The link's scanner has not seen it if a macro holds it. */
	sim->scanner.write_mode = sim->write_mode = (uint8_t)mode;
	sim->scanner.cursor_on = mode & VFD_MODE_CURSOR;
}

static void reset(struct vfd_sim *sim)
{
	const struct vfd_power_up start = vfd_model_power_up(sim->model);

	vfd_bitmap_init(&sim->glass, sim->model->width, sim->model->height);
	set_write_mode(sim, start.write_mode);
	sim->font = start.font;
	sim->extended = false;
	sim->proportional = false;
	sim->spacing = start.spacing;
	memset(sim->window, 0, sizeof(sim->window));
	sim->chosen_window = 0;
	sim->brightness = 100;
	sim->powered = true;
	sim->x = start.x;
	sim->y = start.y;
}

static void write_eeprom(struct vfd_sim *sim, const struct vfd_command *command)
{
	struct vfd_eeprom *eeprom = &sim->eeprom;

	if (eeprom->locked && command->op != VFD_OP_UNLOCK)
		return;
	sim->eeprom_writes++;
	eeprom->locked = command->op == VFD_OP_LOCK;
	if (command->op == VFD_OP_MACRO_ERASE) {
		memset(eeprom->macro, 0, sizeof(eeprom->macro));
		memset(eeprom->macro_size, 0, sizeof(eeprom->macro_size));
		vfd_sim_time_macros(sim);
	} else if (command->op == vfd_model_comms_op(sim->model)) {
		eeprom->comms = (uint8_t)command->arg[0];
	} else if (command->op == VFD_OP_KEY_SCAN) {
		eeprom->key_scan = true;
	} else if (command->op == VFD_OP_PORT_DIRECTION) {
		sim->port.outputs = eeprom->inputs = (uint8_t)command->arg[0];
		eeprom->key_scan = false;
	}
}

bool vfd_sim_run_k610(struct vfd_sim *sim, const struct vfd_command *command)
{
	switch (command->op) {
	case VFD_OP_CLEAR_LINE:
		vfd_bitmap_paint(&sim->glass, VFD_PAINT_CLEAR,
				 (struct vfd_rect){ sim->x,
						    sim->y - vfd_font_size(sim->font).height,
						    sim->model->width - 1, sim->y - 1 });
		break;
	case VFD_OP_SELF_TEST:
		sim->self_test = true;
		sim->checksum = 0;
		break;
	case VFD_OP_RESET:
		reset(sim);
		break;
	case VFD_OP_WRITE_MODE:
		set_write_mode(sim, command->arg[0]);
		break;
	case VFD_OP_BRIGHTNESS:
		sim->brightness = command->arg[0] * 100 / 7;
		break;
	case VFD_OP_CHECKSUM:
		vfd_queue_put(&sim->replies, sim->checksum);
		sim->checksum = 0;
		break;
	case VFD_OP_POWER_ON:
	case VFD_OP_POWER_OFF:
		sim->powered = command->op == VFD_OP_POWER_ON;
		break;
	case VFD_OP_HEX_ON:
	case VFD_OP_HEX_OFF:
		sim->scanner.hex_mode = command->op == VFD_OP_HEX_ON;
		break;
	case VFD_OP_MACRO_ERASE:
	case VFD_OP_LOCK:
	case VFD_OP_UNLOCK:
	case VFD_OP_COMMS:
	case VFD_OP_COMMS_A8:
	case VFD_OP_KEY_SCAN:
	case VFD_OP_PORT_DIRECTION:
		write_eeprom(sim, command);
		break;
	default:
		return vfd_sim_cursor_key(sim->model, sim->font, command->op, &sim->x, &sim->y);
	}
	return true;
}
