/*
 * The 7806's LCD mode. It shares the glass with graphics: a write paints its own cell, and only
 * clearing, shifting and a change of lines paint them all.
 */
#include <string.h>

#include "sim/parts.h"
#include "text/text.h"

/* DD RAM is two rings of 40 characters, at 00H and 40H. */
enum { RING = 40, SECOND_RING = 0x40, CELL_HEIGHT = 8 };

static int address_at(const struct vfd_sim *sim, int row, int column)
{
	const int start = vfd_lcd_row_address(row);

	return (start & SECOND_RING) | ((start & ~SECOND_RING) + column + sim->lcd.shift) % RING;
}

static struct vfd_rect cell_at(const struct vfd_sim *sim, int row, int column)
{
	const struct vfd_model *model = sim->model;
	const int left = (model->width - model->lcd_columns * model->lcd_cell_width) / 2;
	const int pitch = model->height / sim->lcd.lines;

	return vfd_rect_at(left + column * model->lcd_cell_width,
			   row * model->height / sim->lcd.lines + (pitch - CELL_HEIGHT) / 2,
			   model->lcd_cell_width, CELL_HEIGHT);
}

static enum vfd_font lcd_font(const struct vfd_sim *sim)
{
	return vfd_model_power_up(sim->model).font;
}

static void load_user_glyph(const struct vfd_sim *sim, uint8_t code, struct vfd_glyph *glyph)
{
	glyph->width = 5;
	glyph->left = (vfd_font_size(lcd_font(sim)).width - 5) / 2;
	for (int x = 0; x < 5; x++) {
		glyph->column[x] = 0;
		for (int y = 0; y < CELL_HEIGHT; y++)
			glyph->column[x] |= (uint64_t)(sim->lcd.cg[code % 8 * 8 + y] >> (4 - x) & 1)
					    << y;
	}
}

static void paint_cell(struct vfd_sim *sim, struct vfd_rect cell, uint8_t code)
{
	const enum vfd_charset charset = vfd_charset_of(sim->model, VFD_FONT_5X7, sim->extended);
	struct vfd_glyph glyph;

	if (code < 0x10)
		load_user_glyph(sim, code, &glyph);
	else
		vfd_font_glyph(lcd_font(sim), vfd_charset_character(charset, code), &glyph);
	if (code >= 0x10 && sim->reshape)
		sim->reshape(&glyph, lcd_font(sim), sim->extended, code);
	vfd_bitmap_paint(&sim->glass, VFD_PAINT_CLEAR, cell);
	for (int x = 0; x < glyph.width; x++)
		vfd_bitmap_draw(&sim->glass, cell.x1 + glyph.left + x, glyph.column[x] << cell.y1,
				UINT64_MAX, VFD_PEN_OR);
}

/* The cells at that address, those that show that user glyph, or with neither, all. */
static void paint(struct vfd_sim *sim, int address, int user_glyph)
{
	for (int row = 0; row < sim->lcd.lines; row++) {
		for (int column = 0; column < sim->model->lcd_columns; column++) {
			const int here = address_at(sim, row, column);
			const uint8_t code = sim->lcd.dd[here];

			if (address == here || (code < 0x10 && code % 8 == user_glyph) ||
			    (address == VFD_UNSET && user_glyph == VFD_UNSET))
				paint_cell(sim, cell_at(sim, row, column), code);
		}
	}
}

struct vfd_rect vfd_sim_lcd_cursor(const struct vfd_sim *sim)
{
	for (int row = 0; row < sim->lcd.lines && !sim->scanner.in_cg_ram; row++) {
		for (int column = 0; column < sim->model->lcd_columns; column++) {
			const struct vfd_rect cell = cell_at(sim, row, column);

			if (address_at(sim, row, column) == sim->lcd.address)
				return vfd_rect_at(cell.x1, cell.y1,
						   vfd_font_size(lcd_font(sim)).width, 7);
		}
	}
	return vfd_rect_at(0, 0, 0, 0);
}

static void step_address(struct vfd_sim *sim, bool forwards)
{
	int *address = &sim->lcd.address;

	if (sim->scanner.in_cg_ram)
		*address = (*address + (forwards ? 1 : -1)) & 0x3F;
	else if (forwards && (*address & ~SECOND_RING) >= RING - 1)
		*address = ~*address & SECOND_RING;
	else if (!forwards && (*address & ~SECOND_RING) == 0)
		*address = (~*address & SECOND_RING) + RING - 1;
	else
		*address += forwards ? 1 : -1;
}

static void shift_to(struct vfd_sim *sim, int shift)
{
	if (shift == sim->lcd.shift)
		return;
	sim->lcd.shift = (shift + RING) % RING;
	paint(sim, VFD_UNSET, VFD_UNSET);
}

static void end_access(struct vfd_sim *sim)
{
	step_address(sim, sim->lcd.increments);
	if (sim->scanner.entry_shift && !sim->scanner.in_cg_ram)
		shift_to(sim, sim->lcd.shift + (sim->lcd.increments ? 1 : -1));
}

void vfd_sim_write_lcd(struct vfd_sim *sim, uint8_t byte)
{
	struct vfd_lcd *lcd = &sim->lcd;

	if (sim->scanner.in_cg_ram) {
		lcd->cg[lcd->address] = byte;
		paint(sim, VFD_UNSET, lcd->address / 8);
	} else {
		lcd->dd[lcd->address] = byte;
		paint(sim, lcd->address, VFD_UNSET);
	}
	end_access(sim);
}

uint8_t vfd_sim_read_lcd(struct vfd_sim *sim)
{
	const uint8_t byte = (sim->scanner.in_cg_ram ? sim->lcd.cg : sim->lcd.dd)[sim->lcd.address];

	end_access(sim);
	return byte;
}

static void clear(struct vfd_sim *sim)
{
	memset(sim->lcd.dd, ' ', sizeof(sim->lcd.dd));
	sim->lcd.address = sim->lcd.shift = 0;
	sim->lcd.increments = true;
	vfd_bitmap_init(&sim->glass, sim->model->width, sim->model->height);
}

void vfd_sim_reset_lcd(struct vfd_sim *sim)
{
	sim->lcd = (struct vfd_lcd){ .lines = vfd_model_power_up(sim->model).lcd_lines };
	clear(sim);
}

static void set_lines(struct vfd_sim *sim, int lines)
{
	if (lines == sim->lcd.lines)
		return;
	sim->lcd.lines = lines;
	vfd_bitmap_init(&sim->glass, sim->model->width, sim->model->height);
	paint(sim, VFD_UNSET, VFD_UNSET);
}

bool vfd_sim_run_lcd(struct vfd_sim *sim, const struct vfd_command *command)
{
	const int arg = command->arg[0];

	switch (command->op) {
	case VFD_OP_LCD_CLEAR:
		clear(sim);
		break;
	case VFD_OP_LCD_HOME:
		sim->lcd.address = 0;
		shift_to(sim, 0);
		break;
	case VFD_OP_LCD_ENTRY:
		sim->lcd.increments = arg & VFD_ENTRY_INCREMENT;
		break;
	case VFD_OP_LCD_DISPLAY:
		sim->powered = arg & VFD_DISPLAY_ON;
		break;
	case VFD_OP_LCD_MOVE:
		step_address(sim, arg & VFD_LCD_RIGHTWARDS);
		break;
	case VFD_OP_LCD_SHIFT:
		shift_to(sim, sim->lcd.shift + (arg & VFD_LCD_RIGHTWARDS ? -1 : 1));
		break;
	case VFD_OP_BUS_WIDTH:
		sim->lcd.four_bits = !(arg & VFD_BUS_8_BITS);
		break;
	case VFD_OP_LUMINANCE:
		sim->brightness = 100 - 25 * (arg & 3);
		break;
	case VFD_OP_CG_ADDRESS:
	case VFD_OP_DD_ADDRESS:
		sim->lcd.address = arg;
		break;
	case VFD_OP_LCD_LINES_2:
	case VFD_OP_LCD_LINES_3:
	case VFD_OP_LCD_LINES_4:
		set_lines(sim, vfd_op_lcd_lines(command->op));
		break;
	case VFD_OP_READ_DATA:
	case VFD_OP_READ_CURSOR:
		if (!sim->on_parallel_bus)
			vfd_queue_put(&sim->replies, command->op == VFD_OP_READ_DATA
							     ? vfd_sim_read_lcd(sim)
							     : (uint8_t)sim->lcd.address);
		break;
	default:
		return false;
	}
	return true;
}
