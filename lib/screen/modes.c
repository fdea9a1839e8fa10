#include "screen/modes.h"

#include "proto/power-up.h"
#include "sim/sim.h"
#include "text/text.h"

void vfd_modes_init(struct vfd_modes *modes, const struct vfd_model *model)
{
	*modes = (struct vfd_modes){
		.write_mode = vfd_model_has(model, VFD_OP_WRITE_MODE) ? VFD_UNSET : 0,
		.font = VFD_UNSET,
		.extended = model->family->has_extended_set ? VFD_UNSET : 0,
		.spacing = vfd_model_has(model, VFD_OP_SPACING_2) ? VFD_UNSET : 1,
		.proportional = vfd_model_has(model, VFD_OP_PROPORTIONAL) ? VFD_UNSET : 0,
		.x = VFD_UNSET,
		.y = VFD_UNSET,
		.graphic = vfd_model_has_lcd(model) ? VFD_UNSET : 1,
		.entry = VFD_UNSET,
		.address = VFD_UNSET,
	};
}

void vfd_modes_power_up(struct vfd_modes *modes, const struct vfd_model *model)
{
	const struct vfd_power_up start = vfd_model_power_up(model);

	*modes = (struct vfd_modes){
		.write_mode = start.write_mode,
		.font = (int)start.font,
		.spacing = start.spacing,
		.x = start.x,
		.y = start.y,
		.cursor_sure = true,
		.graphic = start.graphic,
		.entry = vfd_model_has_lcd(model) ? start.lcd_entry : VFD_UNSET,
		.address = vfd_model_has_lcd(model) ? 0 : VFD_UNSET,
	};
}

void vfd_modes_forget_cursor(struct vfd_modes *modes)
{
	modes->x = VFD_UNSET;
	modes->y = VFD_UNSET;
	modes->cursor_sure = false;
}

static void set_cursor(struct vfd_modes *modes, int x, int y, bool sure)
{
	if (x < 0 || y < 0) {
		vfd_modes_forget_cursor(modes);
		return;
	}
	modes->x = VFD_MIN(x, UINT16_MAX);
	modes->y = VFD_MIN(y, UINT16_MAX);
	modes->cursor_sure = sure;
}

void vfd_modes_advance(struct vfd_modes *modes, int across, int down)
{
	const int sign = modes->write_mode & VFD_MODE_BACKWARDS ? -1 : 1;

	if (modes->write_mode == VFD_UNSET || modes->x == VFD_UNSET)
		vfd_modes_forget_cursor(modes);
	else if (modes->write_mode & VFD_MODE_DOWNWARDS)
		set_cursor(modes, modes->x, modes->y + sign * down, modes->cursor_sure);
	else
		set_cursor(modes, modes->x + sign * across, modes->y, modes->cursor_sure);
}

bool vfd_modes_know_key(const struct vfd_modes *modes, enum vfd_op op)
{
	const bool needs_font = op != VFD_OP_RETURN;
	const bool needs_cursor = op != VFD_OP_HOME;

	if (needs_font && modes->font == VFD_UNSET)
		return false;
	return !needs_cursor || modes->x != VFD_UNSET;
}

static void press_cursor_key(struct vfd_modes *modes, const struct vfd_model *model, enum vfd_op op)
{
	/* How far the other keys move is assumed. */
	const bool sure = op == VFD_OP_HOME || (op == VFD_OP_RETURN && modes->cursor_sure);
	int x = modes->x;
	int y = modes->y;

	if (!vfd_modes_know_key(modes, op)) {
		vfd_modes_forget_cursor(modes);
		return;
	}
	vfd_sim_cursor_key(model, (enum vfd_font)VFD_MAX(modes->font, 0), op, &x, &y);
	set_cursor(modes, x, y, sure);
}

bool vfd_modes_know_address(const struct vfd_modes *modes)
{
	if (modes->graphic != 0 || modes->entry != VFD_ENTRY_INCREMENT ||
	    modes->address == VFD_UNSET)
		return false;
	return modes->address & VFD_ADDRESS_CG || vfd_is_dd_cell(modes->address);
}

static void step_address(struct vfd_modes *modes)
{
	const int next = modes->address + 1;

	if (!vfd_modes_know_address(modes))
		modes->address = VFD_UNSET;
	else if (modes->address & VFD_ADDRESS_CG)
		modes->address = VFD_ADDRESS_CG | next % VFD_CG_SIZE;
	else if (vfd_is_dd_cell(next))
		modes->address = next;
	else
		modes->address = modes->address & VFD_DD_SECOND_RING ? 0 : VFD_DD_SECOND_RING;
}

/* Returns false for a command that is not of LCD mode. */
static bool apply_lcd_command(struct vfd_modes *modes, const struct vfd_command *command)
{
	switch (command->op) {
	case VFD_OP_LCD_CLEAR:
		modes->address = 0;
		if (modes->entry != VFD_UNSET)
			modes->entry |= VFD_ENTRY_INCREMENT;
		return true;
	case VFD_OP_LCD_HOME:
		modes->address = 0;
		return true;
	case VFD_OP_LCD_ENTRY:
		modes->entry = command->arg[0];
		return true;
	case VFD_OP_LCD_MOVE:
		modes->address = VFD_UNSET;
		return true;
	case VFD_OP_CG_ADDRESS:
		modes->address = VFD_ADDRESS_CG | command->arg[0];
		return true;
	case VFD_OP_DD_ADDRESS:
		modes->address = command->arg[0];
		return true;
	case VFD_OP_LUMINANCE:
		modes->graphic = 0;
		return true;
	case VFD_OP_READ_DATA:
		step_address(modes);
		return true;
	default:
		return false;
	}
}

static void apply_by_traits(struct vfd_modes *modes, const struct vfd_model *model,
			    const struct vfd_command *command)
{
	const enum vfd_op op = command->op;
	const unsigned traits = vfd_model_spec(model, op)->traits;

	if (traits & VFD_SELECTS_FONT) {
		modes->font = (int)vfd_op_font(op);
		modes->extended = (command->arg[0] & VFD_FONT_EXTENDED) != 0;
	} else if (traits & VFD_CURSOR_KEY) {
		press_cursor_key(modes, model, op);
	} else if (traits & VFD_PAINTS) {
		set_cursor(modes, command->arg[2], command->arg[3], false);
	} else if (traits & VFD_LOSES_CURSOR) {
		modes->cursor_sure = false;
	} else if (traits & VFD_CANNOT_ROTATE) {
		vfd_modes_forget_cursor(modes);
	}
}

void vfd_modes_apply(struct vfd_modes *modes, const struct vfd_model *model,
		     const struct vfd_command *command)
{
	const enum vfd_op op = vfd_model_has(model, command->op) ? command->op : VFD_OP_UNKNOWN;
	const unsigned traits = vfd_model_spec(model, op)->traits;

	if (traits & (VFD_ENTERS_GRAPHICS | VFD_ENTERS_LCD))
		modes->graphic = (traits & VFD_ENTERS_GRAPHICS) != 0;
	switch (op) {
	case VFD_OP_CURSOR:
		set_cursor(modes, command->arg[0], command->arg[1], true);
		break;
	case VFD_OP_WRITE_MODE:
		modes->write_mode = command->arg[0];
		break;
	case VFD_OP_PROPORTIONAL:
	case VFD_OP_MONOSPACE:
		modes->proportional = op == VFD_OP_PROPORTIONAL;
		break;
	case VFD_OP_SPACING_1:
	case VFD_OP_SPACING_2:
		modes->spacing = op == VFD_OP_SPACING_1 ? 1 : 2;
		break;
	case VFD_OP_FONT_SELECT:
		/* Its pitch and spacing go with it: the next plain font command undoes them. */
		modes->font = VFD_UNSET;
		break;
	case VFD_OP_RESET:
		vfd_modes_power_up(modes, model);
		break;
	case VFD_OP_UNKNOWN:
	case VFD_OP_MACRO_RUN:
	case VFD_OP_SELF_TEST:
		vfd_modes_init(modes, model);
		break;
	default:
		if (!apply_lcd_command(modes, command))
			apply_by_traits(modes, model, command);
	}
}

int vfd_rom_width(enum vfd_font font, uint8_t code)
{
	struct vfd_glyph glyph;

	/* Codes under 10H are a 7806's user glyphs, which no sheet shows in graphic mode. */
	if (font != VFD_FONT_MINI)
		return code < 0x10 ? 0 : vfd_font_size(font).width;
	if (code < 0x20 || code > 0x5F)
		return 0;
	vfd_font_glyph(font, vfd_charset_character(VFD_CHARSET_MINI, code), &glyph);
	return glyph.width;
}

int vfd_modes_glyph_width(const struct vfd_modes *modes, uint8_t code)
{
	if (modes->font == VFD_UNSET || modes->spacing == VFD_UNSET || modes->proportional != 0)
		return 0;
	return vfd_rom_width((enum vfd_font)modes->font, code);
}

struct vfd_rect vfd_modes_write_character(struct vfd_modes *modes, uint8_t code)
{
	const struct vfd_rect nowhere = vfd_rect_at(0, 0, 0, 0);

	if (modes->graphic != 1) {
		if (modes->graphic == VFD_UNSET)
			vfd_modes_forget_cursor(modes);
		step_address(modes);
		return nowhere;
	}

	const int width = vfd_modes_glyph_width(modes, code);

	if (!width || modes->x == VFD_UNSET) {
		vfd_modes_forget_cursor(modes);
		return nowhere;
	}

	const struct vfd_font_size size = vfd_font_size((enum vfd_font)modes->font);
	const struct vfd_rect box =
		vfd_rect_at(modes->x, modes->y - size.height, width, size.height);

	vfd_modes_advance(modes, width + modes->spacing, size.line_pitch);
	return box;
}

struct vfd_rect vfd_modes_write_byte(struct vfd_modes *modes)
{
	const bool known = modes->x != VFD_UNSET && modes->write_mode != VFD_UNSET;
	const int width = modes->write_mode & VFD_MODE_VERTICAL ? 1 : 8;
	const int height = 8 / width;
	const struct vfd_rect box = vfd_rect_at(modes->x, modes->y, width, height);

	vfd_modes_advance(modes, width, height);
	return known ? box : vfd_rect_at(0, 0, 0, 0);
}
