/* Sorts commands by how well a screen can follow them. */
#include "screen/effect.h"

struct vfd_rom_character vfd_screen_next_character(const struct vfd_screen *screen, uint8_t code)
{
	const struct vfd_modes *modes = &screen->modes;
	const int width = vfd_modes_glyph_width(modes, code);

	if (!width || modes->extended == VFD_UNSET || modes->x == VFD_UNSET)
		return (struct vfd_rom_character){ .width = 0 };
	return (struct vfd_rom_character){
		.x = (int16_t)VFD_MIN(modes->x, VFD_MAX_WIDTH),
		.y = (uint8_t)VFD_MIN(modes->y, UINT8_MAX),
		.font = (uint8_t)modes->font,
		.extended = (uint8_t)modes->extended,
		.code = code,
		.width = (uint8_t)width,
		.spacing = (uint8_t)modes->spacing,
	};
}

/* Backwards, the cursor can leave the screen to where no command could bring it again. */
static bool knows_place(const struct vfd_modes *modes)
{
	return modes->cursor_sure && modes->write_mode != VFD_UNSET &&
	       !(modes->write_mode & VFD_MODE_BACKWARDS);
}

enum vfd_effect vfd_character_effect(const struct vfd_screen *screen, uint8_t code)
{
	if (!knows_place(&screen->modes))
		return VFD_EFFECT_IN_PLACE;
	if (screen->own_glyphs)
		return code >= VFD_FIRST_ROM_CODE ? VFD_EFFECT_DRAWING : VFD_EFFECT_IN_PLACE;

	const struct vfd_rom_character character = vfd_screen_next_character(screen, code);

	if (!character.width || screen->count == VFD_SCREEN_CHARACTERS)
		return VFD_EFFECT_IN_PLACE;
	if (vfd_screen_pen(screen) == VFD_PEN_SET || code == ' ')
		return VFD_EFFECT_DRAWING;
	if (vfd_screen_is_plain(screen, vfd_character_cell(&character)))
		return VFD_EFFECT_DRAWING;
	return VFD_EFFECT_OVERLAP;
}

bool vfd_knows_dots(const struct vfd_modes *modes, const struct vfd_scanner *scanner)
{
	const struct vfd_command *command = &scanner->command;

	switch (command->op) {
	case VFD_OP_GRAPHIC:
		return knows_place(modes);
	case VFD_OP_SET_DOT:
	case VFD_OP_CLEAR_DOT:
		return modes->cursor_sure;
	case VFD_OP_CLEAR_LINE:
		return modes->cursor_sure && modes->font != VFD_UNSET;
	case VFD_OP_GRAPHIC_AREA:
		return modes->write_mode == scanner->write_mode &&
		       !vfd_rect_is_empty(vfd_command_area(command));
	default:
		return !vfd_rect_is_empty(vfd_command_area(command));
	}
}

bool vfd_is_for_lcd(const struct vfd_modes *modes, const struct vfd_model *model, enum vfd_op op)
{
	if (op == VFD_OP_TEXT)
		return modes->graphic != 1;
	if (op == VFD_OP_READ_DATA || op == VFD_OP_READ_CURSOR || op == VFD_OP_LUMINANCE)
		return true;
	return vfd_model_spec(model, op)->traits & VFD_ENTERS_LCD;
}

bool vfd_is_setting(const struct vfd_scanner *scanner, uint8_t value)
{
	const enum vfd_op op = scanner->command.op;

	/* A module that does not take 00H for a character ignores it. */
	if (op == VFD_OP_UNKNOWN)
		return value == 0 && !vfd_is_character(scanner->model, value);
	if (op == VFD_OP_CHECKSUM || op == VFD_OP_HEX_ON)
		return true;
	return vfd_op_has(op, VFD_WRITES_EEPROM | VFD_USES_PORT | VFD_SETS_LIGHT);
}

/* On A8 firmware a reset also ends windows and effects, which no other command of ours does. */
static bool reset_only_clears(const struct vfd_screen *screen, const struct vfd_model *model)
{
	return !vfd_model_has(model, VFD_OP_WINDOW_SHOW) || screen->without_windows;
}

enum vfd_effect vfd_screen_effect(const struct vfd_screen *screen,
				  const struct vfd_scanner *scanner, uint8_t value)
{
	const struct vfd_modes *modes = &screen->modes;
	const enum vfd_op op = scanner->command.op;

	if (!vfd_model_has(scanner->model, op))
		return VFD_EFFECT_IN_PLACE;
	if (vfd_is_for_lcd(modes, scanner->model, op))
		return vfd_lcd_effect(screen, &scanner->command, value);
	if (vfd_op_has(op, VFD_SETS_MODE))
		return VFD_EFFECT_MODE;
	if (vfd_op_has(op, VFD_CURSOR_KEY) && vfd_modes_know_key(modes, op))
		return VFD_EFFECT_MODE;
	if (vfd_is_setting(scanner, value))
		return VFD_EFFECT_SETTING;
	/* Graphics go over LCD text, which must be there first. */
	if (screen->lcd.state == VFD_DD_ALONE)
		return VFD_EFFECT_IN_PLACE;
	if (op == VFD_OP_TEXT)
		return vfd_character_effect(screen, value);
	if (op == VFD_OP_RESET && reset_only_clears(screen, scanner->model))
		return VFD_EFFECT_DRAWING;
	if (vfd_op_has(op, VFD_DRAWS_DOTS) && vfd_knows_dots(modes, scanner))
		return VFD_EFFECT_DRAWING;
	return VFD_EFFECT_IN_PLACE;
}
