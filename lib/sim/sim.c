/* Bytes in, and each to the part that acts on it. */
#include <stdlib.h>

#include "sim/parts.h"

static void apply(struct vfd_sim *sim, const struct vfd_scanner *scanner, struct vfd_step step);

static void run_macro(struct vfd_sim *sim, int slot)
{
	struct vfd_scanner scanner;

	if (sim->macro_depth == VFD_SIM_MACRO_DEPTH)
		return;
	if (sim->macro_depth == 0)
		sim->macro_bytes_left = VFD_SIM_MACRO_BYTES;
	sim->macro_depth++;
	vfd_scanner_init_stored(&scanner, &sim->scanner);
	for (size_t i = 0; i < sim->eeprom.macro_size[slot] && sim->macro_bytes_left > 0; i++) {
		sim->macro_bytes_left--;
		scanner.write_mode = sim->write_mode;
		apply(sim, &scanner, vfd_scanner_push(&scanner, sim->eeprom.macro[slot][i]));
	}
	sim->macro_depth--;
}

void vfd_sim_init(struct vfd_sim *sim, const struct vfd_model *model)
{
	*sim = (struct vfd_sim){
		.model = model,
		.eeprom = { .comms = VFD_FACTORY_COMMS, .inputs = VFD_FACTORY_INPUTS },
		.port.outside = VFD_UNSET,
	};
	vfd_sim_restart(sim);
}

struct vfd_sim *vfd_sim_new(const struct vfd_model *model, struct vfd_error *error)
{
	struct vfd_sim *sim = vfd_allocate(sizeof(*sim), error);

	if (sim)
		vfd_sim_init(sim, model);
	return sim;
}

void vfd_sim_free(struct vfd_sim *sim)
{
	free(sim);
}

void vfd_sim_restart(struct vfd_sim *sim)
{
	const bool is_k610 = vfd_model_has(sim->model, VFD_OP_MACRO_RUN);

	vfd_scanner_init(&sim->scanner, sim->model);
	vfd_sim_run_k610(sim, &(struct vfd_command){ VFD_OP_RESET, { 0 } });
	vfd_sim_reset_lcd(sim);
	sim->scanner.cursor_on = sim->on_async_port && !is_k610;
	sim->self_test = false;
	sim->checksum = 0;
	sim->replies.count = sim->port.waiting.count = 0;
	sim->auto_send = sim->eeprom.comms & VFD_COMMS_AUTO_SEND;
	sim->port.outputs = is_k610 ? sim->eeprom.inputs : 0;
	sim->port.mode = VFD_OP_PORT_GPIO;
	sim->port.setup = VFD_PORT_LINES_7806;
	sim->port.status = 0;
	if (is_k610) {
		vfd_sim_time_macros(sim);
		run_macro(sim, 0);
	}
}

static void run_command(struct vfd_sim *sim, const struct vfd_scanner *scanner)
{
	const struct vfd_command *command = &scanner->command;

	if (!vfd_model_has(sim->model, command->op))
		return;
	if (command->op == VFD_OP_MACRO_RUN)
		run_macro(sim, command->arg[0]);
	else if (command->op == VFD_OP_MACRO_DEFINE && !scanner->payload_size && !scanner->stored)
		vfd_sim_store_macro(sim, command->arg[0], scanner->body, 0);
	else if (!vfd_sim_run_graphics(sim, command) && !vfd_sim_run_k610(sim, command) &&
		 !vfd_sim_run_a8(sim, command) && !vfd_sim_run_lcd(sim, command))
		vfd_sim_run_port(sim, command);
}

static void take_data(struct vfd_sim *sim, const struct vfd_scanner *scanner, uint8_t byte)
{
	if (scanner->command.op == VFD_OP_PORT_SEND)
		vfd_sim_port_send(sim, byte);
	else if (scanner->command.op == VFD_OP_GRAPHIC ||
		 vfd_model_spec(sim->model, scanner->command.op)->payload == VFD_PAYLOAD_AREA)
		vfd_sim_draw_data(sim, scanner, byte);
	else if (scanner->command.op == VFD_OP_MACRO_DEFINE && !scanner->payload_left &&
		 !scanner->stored)
		vfd_sim_store_macro(sim, scanner->command.arg[0], scanner->body,
				    scanner->payload_size);
}

/* Acts on a step, from the link's scanner or from a macro's. */
static void apply(struct vfd_sim *sim, const struct vfd_scanner *scanner, struct vfd_step step)
{
	if (step.role == VFD_ROLE_COMMAND)
		run_command(sim, scanner);
	else if (step.role == VFD_ROLE_DATA)
		take_data(sim, scanner, step.value);
	else if (step.role == VFD_ROLE_CHARACTER && sim->model->lcd_columns &&
		 !scanner->graphic_mode)
		vfd_sim_write_lcd(sim, step.value);
	else if (step.role == VFD_ROLE_CHARACTER)
		vfd_sim_draw_character(sim, step.value);
}

uint32_t vfd_sim_push(struct vfd_sim *sim, uint8_t byte)
{
	const struct vfd_step step = vfd_scanner_push(&sim->scanner, byte);

	sim->offset++;
	sim->self_test = false;
	if (!sim->sums_decoded)
		sim->checksum += byte;
	else if (step.role != VFD_ROLE_PREFIX)
		sim->checksum += step.value;
	apply(sim, &sim->scanner, step);
	return step.busy_us;
}

void vfd_sim_push_at(struct vfd_sim *sim, uint8_t byte, int64_t arrival)
{
	const uint64_t offset = sim->offset;

	vfd_overruns_note(&sim->overruns, offset, arrival, vfd_sim_push(sim, byte));
}

void vfd_sim_feed(struct vfd_sim *sim, const uint8_t *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++)
		vfd_sim_push(sim, bytes[i]);
}

uint32_t vfd_sim_bus_write(struct vfd_sim *sim, bool rs, uint8_t byte)
{
	sim->on_parallel_bus = true;
	if (rs)
		return vfd_sim_push(sim, vfd_scanner_stream_byte(&sim->scanner, byte));
	vfd_scanner_abandon(&sim->scanner);
	vfd_sim_push(sim, VFD_RS_PREFIX);
	return vfd_sim_push(sim, byte);
}

uint8_t vfd_sim_bus_read(struct vfd_sim *sim, bool rs)
{
	if (!rs)
		return (uint8_t)sim->lcd.address;
	return sim->replies.count ? (uint8_t)vfd_queue_take(&sim->replies) : vfd_sim_read_lcd(sim);
}

void vfd_sim_view(const struct vfd_sim *sim, struct vfd_bitmap *view)
{
	*view = sim->glass;
	vfd_sim_show_windows(sim, view);
	if (sim->write_mode & VFD_MODE_CURSOR)
		vfd_bitmap_paint(
			view, VFD_PAINT_FILL,
			vfd_rect_at(sim->x, sim->y - 1, vfd_font_size(sim->font).width, 1));
	if (sim->model->lcd_columns && sim->scanner.cursor_on && !sim->scanner.graphic_mode)
		vfd_bitmap_paint(view, VFD_PAINT_FILL, vfd_sim_lcd_cursor(sim));
	/* The sheet doesn't show its test screens: a chessboard stands for them. */
	for (int x = 0; sim->self_test && x < view->width; x++)
		vfd_bitmap_draw(view, x, UINT64_C(0x5555555555555555) << (x & 1), UINT64_MAX,
				VFD_PEN_SET);
	if (!sim->powered || !sim->brightness)
		vfd_bitmap_paint(view, VFD_PAINT_CLEAR, vfd_bitmap_area(view));
}

struct vfd_bitmap *vfd_sim_screen(const struct vfd_sim *sim, struct vfd_error *error)
{
	struct vfd_bitmap *view = vfd_bitmap_new(sim->model->width, sim->model->height, error);

	if (view)
		vfd_sim_view(sim, view);
	return view;
}
