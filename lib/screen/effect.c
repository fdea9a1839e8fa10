#include "screen/effect.h"

#include "proto/power-up.h"
#include "sim/sim.h"

struct vfd_rom_character vfd_screen_next_character(const struct vfd_screen *screen, uint8_t code)
{
	const struct vfd_modes *modes = &screen->modes;

	if (modes->font == VFD_UNSET || modes->extended == VFD_UNSET ||
	    modes->spacing == VFD_UNSET || modes->proportional != 0 || modes->x == VFD_UNSET)
		return (struct vfd_rom_character){ .width = 0 };
	return (struct vfd_rom_character){
		.x = (int16_t)VFD_MIN(modes->x, VFD_MAX_WIDTH),
		.y = (uint8_t)VFD_MIN(modes->y, UINT8_MAX),
		.font = (uint8_t)modes->font,
		.extended = (uint8_t)modes->extended,
		.code = code,
		.width = (uint8_t)vfd_rom_width((enum vfd_font)modes->font, code),
		.spacing = (uint8_t)modes->spacing,
	};
}

static enum vfd_pen pen_of(const struct vfd_screen *screen)
{
	return (enum vfd_pen)(screen->modes.write_mode & VFD_MODE_PEN);
}

/* Backwards, the cursor can leave the screen to where no command could bring it again. */
static bool knows_place(const struct vfd_screen *screen)
{
	const struct vfd_modes *modes = &screen->modes;

	return modes->cursor_sure && modes->write_mode != VFD_UNSET &&
	       !(modes->write_mode & VFD_MODE_BACKWARDS);
}

static enum vfd_effect character_effect(const struct vfd_screen *screen, uint8_t code)
{
	const struct vfd_rom_character character = vfd_screen_next_character(screen, code);

	if (screen->own_glyphs)
		return knows_place(screen) && code >= 0x10 ? VFD_EFFECT_DRAWING
							   : VFD_EFFECT_IN_PLACE;
	if (!knows_place(screen) || !character.width || screen->count == VFD_SCREEN_CHARACTERS)
		return VFD_EFFECT_IN_PLACE;
	if (pen_of(screen) == VFD_PEN_SET || code == ' ' ||
	    vfd_screen_is_plain(screen, vfd_character_cell(&character)))
		return VFD_EFFECT_DRAWING;
	return VFD_EFFECT_OVERLAP;
}

/* Whether we know which dots a command of graphic mode writes. */
static bool knows_dots(const struct vfd_screen *screen, const struct vfd_scanner *scanner)
{
	const struct vfd_command *command = &scanner->command;

	switch (command->op) {
	case VFD_OP_GRAPHIC:
		return knows_place(screen);
	case VFD_OP_SET_DOT:
	case VFD_OP_CLEAR_DOT:
		return screen->modes.cursor_sure;
	case VFD_OP_CLEAR_LINE:
		return screen->modes.cursor_sure && screen->modes.font != VFD_UNSET;
	case VFD_OP_GRAPHIC_AREA:
		return screen->modes.write_mode == scanner->write_mode &&
		       !vfd_rect_is_empty(vfd_command_area(command));
	default:
		return !vfd_rect_is_empty(vfd_command_area(command));
	}
}

static bool knows_key(const struct vfd_modes *modes, enum vfd_op op)
{
	return (op == VFD_OP_RETURN || modes->font != VFD_UNSET) &&
	       (op == VFD_OP_HOME || modes->x != VFD_UNSET);
}

static bool is_lcd(const struct vfd_screen *screen, const struct vfd_model *model, enum vfd_op op)
{
	return vfd_model_spec(model, op)->traits & VFD_ENTERS_LCD || op == VFD_OP_READ_DATA ||
	       op == VFD_OP_READ_CURSOR || op == VFD_OP_LUMINANCE ||
	       (op == VFD_OP_TEXT && screen->modes.graphic != 1);
}

static bool is_setting(const struct vfd_scanner *scanner, uint8_t value)
{
	const enum vfd_op op = scanner->command.op;

	/* A K610 ignores 00H. */
	if (op == VFD_OP_UNKNOWN)
		return !value && !vfd_is_character(scanner->model, value);
	return vfd_op_has(op, VFD_WRITES_EEPROM | VFD_USES_PORT | VFD_SETS_LIGHT) ||
	       op == VFD_OP_CHECKSUM || op == VFD_OP_HEX_ON;
}

enum vfd_effect vfd_screen_effect(const struct vfd_screen *screen,
				  const struct vfd_scanner *scanner, uint8_t value)
{
	const enum vfd_op op = scanner->command.op;

	if (!vfd_model_has(scanner->model, op))
		return VFD_EFFECT_IN_PLACE;
	if (is_lcd(screen, scanner->model, op))
		return vfd_lcd_effect(screen, &scanner->command, value);
	if (vfd_op_has(op, VFD_SETS_MODE) ||
	    (vfd_op_has(op, VFD_CURSOR_KEY) && knows_key(&screen->modes, op)))
		return VFD_EFFECT_MODE;
	if (is_setting(scanner, value))
		return VFD_EFFECT_SETTING;
	/* Graphics go over LCD text, which must be there first. */
	if (screen->lcd.state == VFD_DD_ALONE)
		return VFD_EFFECT_IN_PLACE;
	if (op == VFD_OP_TEXT)
		return character_effect(screen, value);
	/* On A8 firmware a reset also ends windows and effects, which we don't follow. */
	if ((op == VFD_OP_RESET && !(scanner->model->features & VFD_HAS_A8)) ||
	    (vfd_op_has(op, VFD_DRAWS_DOTS) && knows_dots(screen, scanner)))
		return VFD_EFFECT_DRAWING;
	return VFD_EFFECT_IN_PLACE;
}

static void set_cursor(struct vfd_modes *modes, int x, int y, bool sure)
{
	const bool known = x >= 0 && y >= 0;

	modes->x = known ? VFD_MIN(x, UINT16_MAX) : VFD_UNSET;
	modes->y = known ? VFD_MIN(y, UINT16_MAX) : VFD_UNSET;
	modes->cursor_sure = known && sure;
}

static void advance(struct vfd_modes *modes, int across, int down)
{
	const int sign = modes->write_mode & VFD_MODE_BACKWARDS ? -1 : 1;

	if (!across || modes->write_mode == VFD_UNSET || modes->x == VFD_UNSET)
		set_cursor(modes, VFD_UNSET, VFD_UNSET, false);
	else if (modes->write_mode & VFD_MODE_DOWNWARDS)
		set_cursor(modes, modes->x, modes->y + sign * down, modes->cursor_sure);
	else
		set_cursor(modes, modes->x + sign * across, modes->y, modes->cursor_sure);
}

/* Returns how far it moves the cursor. */
static int draw_own_glyph(struct vfd_screen *screen, const struct vfd_model *model, uint8_t code)
{
	const struct vfd_modes *modes = &screen->modes;
	const enum vfd_font font = (enum vfd_font)modes->font;
	const int height = vfd_font_size(font).height, top = modes->y - height;
	struct vfd_glyph glyph;

	vfd_font_glyph(font,
		       vfd_charset_character(vfd_charset_of(model, font, modes->extended), code),
		       &glyph);
	if (modes->proportional)
		vfd_glyph_trim(&glyph);
	for (int i = 0; i < glyph.width + modes->spacing; i++)
		vfd_screen_draw(screen, modes->x + i,
				i < glyph.width ? vfd_move_down(glyph.column[i], top) : 0,
				vfd_move_down(vfd_rows(0, height - 1), top), pen_of(screen));
	return glyph.width + modes->spacing;
}

/* Its pen mixes it with glyphs or unknown dots, so every character that it touches is lost. */
static void mix_character(struct vfd_screen *screen, struct vfd_rect cell)
{
	vfd_screen_forget_area(screen, vfd_screen_widen(screen, cell));
	vfd_bitmap_paint(&screen->written, VFD_PAINT_FILL, cell);
}

static void write_character(struct vfd_screen *screen, const struct vfd_model *model, uint8_t code)
{
	const struct vfd_rom_character character = vfd_screen_next_character(screen, code);
	const enum vfd_effect effect = character_effect(screen, code);
	int across = character.width ? character.width + character.spacing : 0;

	if (effect == VFD_EFFECT_IN_PLACE)
		vfd_screen_draw_unknown(screen);
	else if (effect == VFD_EFFECT_OVERLAP)
		mix_character(screen, vfd_character_cell(&character));
	else if (screen->own_glyphs)
		across = draw_own_glyph(screen, model, code);
	else
		vfd_screen_add_character(screen, &character, pen_of(screen));
	advance(&screen->modes, across,
		across ? vfd_font_size((enum vfd_font)screen->modes.font).line_pitch : 0);
}

static void write_data(struct vfd_screen *screen, const struct vfd_scanner *scanner, uint8_t byte)
{
	struct vfd_modes *modes = &screen->modes;
	const bool at_cursor = scanner->command.op == VFD_OP_GRAPHIC;
	const struct vfd_rect cell =
		vfd_sim_data_cell(scanner, modes->write_mode, modes->x, modes->y);
	const struct vfd_rect seen =
		vfd_rect_clip(vfd_rect_clip(cell, vfd_screen_area(screen)),
			      at_cursor ? cell : vfd_command_area(&scanner->command));

	for (int x = seen.x1; x <= seen.x2 && knows_dots(screen, scanner); x++)
		for (int y = seen.y1; y <= seen.y2; y++)
			vfd_screen_draw(screen, x,
					byte << (x - cell.x1 + y - cell.y1) & 0x80 ? UINT64_MAX : 0,
					vfd_rows(y, y), pen_of(screen));
	if (at_cursor)
		advance(modes, vfd_rect_width(cell), vfd_rect_height(cell));
}

static void paint(struct vfd_screen *screen, enum vfd_paint how, struct vfd_rect area)
{
	const bool hollow = how == VFD_PAINT_OUTLINE || how == VFD_PAINT_UNOUTLINE;
	const uint64_t dots = how == VFD_PAINT_CLEAR || how == VFD_PAINT_UNOUTLINE ? 0 : UINT64_MAX;
	struct vfd_bitmap mask;

	vfd_bitmap_init(&mask, screen->lit.width, screen->lit.height);
	vfd_bitmap_paint(&mask, hollow ? VFD_PAINT_OUTLINE : VFD_PAINT_FILL, area);
	for (int x = area.x1; x <= VFD_MIN(area.x2, mask.width - 1); x++)
		vfd_screen_draw(screen, x, dots, mask.column[x],
				how == VFD_PAINT_INVERT ? VFD_PEN_XOR : VFD_PEN_SET);
}

static void draw_graphics(struct vfd_screen *screen, const struct vfd_scanner *scanner)
{
	const struct vfd_command *command = &scanner->command;
	struct vfd_modes *modes = &screen->modes;
	const enum vfd_op op = command->op;

	if (!knows_dots(screen, scanner))
		vfd_screen_draw_unknown(screen);
	else if (vfd_op_is_paint(op))
		paint(screen, vfd_op_paint(op), vfd_command_area(command));
	else if (op == VFD_OP_SET_DOT || op == VFD_OP_CLEAR_DOT)
		paint(screen, op == VFD_OP_SET_DOT ? VFD_PAINT_FILL : VFD_PAINT_CLEAR,
		      vfd_rect_at(modes->x, modes->y, 1, 1));
	else if (op == VFD_OP_CLEAR_LINE)
		paint(screen, VFD_PAINT_CLEAR,
		      (struct vfd_rect){
			      modes->x, modes->y - vfd_font_size((enum vfd_font)modes->font).height,
			      VFD_MAX_WIDTH, modes->y - 1 });
	if (vfd_op_is_paint(op))
		set_cursor(modes, command->arg[2], command->arg[3], false);
	else if (op != VFD_OP_GRAPHIC && op != VFD_OP_CLEAR_LINE)
		modes->cursor_sure = false;
}

static void press_cursor_key(struct vfd_modes *modes, const struct vfd_model *model, enum vfd_op op)
{
	int x = modes->x, y = modes->y;

	if (knows_key(modes, op))
		vfd_sim_cursor_key(model, (enum vfd_font)VFD_MAX(modes->font, 0), op, &x, &y);
	else
		x = VFD_UNSET;
	/* How far the other keys move is assumed. */
	set_cursor(modes, x, y, op == VFD_OP_HOME || (op == VFD_OP_RETURN && modes->cursor_sure));
}

static void set_mode(struct vfd_modes *modes, const struct vfd_command *command)
{
	const enum vfd_op op = command->op;

	if (op == VFD_OP_CURSOR) {
		set_cursor(modes, command->arg[0], command->arg[1], true);
	} else if (op == VFD_OP_WRITE_MODE) {
		modes->write_mode = command->arg[0];
	} else if (vfd_op_is_font(op)) {
		modes->font = (int)vfd_op_font(op);
		modes->extended = (command->arg[0] & VFD_FONT_EXTENDED) != 0;
	} else if (op == VFD_OP_PROPORTIONAL || op == VFD_OP_MONOSPACE) {
		modes->proportional = op == VFD_OP_PROPORTIONAL;
	} else if (op == VFD_OP_SPACING_1 || op == VFD_OP_SPACING_2) {
		modes->spacing = op == VFD_OP_SPACING_1 ? 1 : 2;
	}
}

static void change_setting(struct vfd_screen *screen, const struct vfd_scanner *scanner)
{
	const enum vfd_op op = scanner->command.op;

	if (op == VFD_OP_BRIGHTNESS)
		screen->settings.brightness = scanner->command.arg[0];
	else if (op == VFD_OP_POWER_ON || op == VFD_OP_POWER_OFF)
		screen->settings.power = op == VFD_OP_POWER_ON;
	else if (!scanner->payload_left)
		vfd_macros_apply(&screen->macros, scanner);
}

static void reset(struct vfd_screen *screen, const struct vfd_model *model)
{
	const struct vfd_power_up start = vfd_model_power_up(model);

	paint(screen, VFD_PAINT_CLEAR, vfd_screen_area(screen));
	vfd_modes_power_up(&screen->modes, model);
	screen->settings.brightness = start.brightness;
	screen->settings.power = true;
}

/* For a command that may have done anything. */
static void forget_all(struct vfd_screen *screen, const struct vfd_model *model)
{
	vfd_screen_init(screen, model);
	vfd_screen_draw_unknown(screen);
}

static void run_macro(struct vfd_screen *screen, const struct vfd_scanner *outer, int slot)
{
	struct vfd_scanner scanner;

	vfd_scanner_init_stored(&scanner, outer);
	for (size_t i = 0; i < screen->macros.size[slot]; i++)
		vfd_screen_apply(screen, &scanner,
				 vfd_scanner_push(&scanner, screen->macros.body[slot][i]));
}

static void run_command(struct vfd_screen *screen, const struct vfd_scanner *scanner, uint8_t value)
{
	const struct vfd_command *command = &scanner->command;
	const struct vfd_model *model = scanner->model;
	const enum vfd_op op = command->op;

	if (vfd_model_spec(model, op)->traits & VFD_ENTERS_GRAPHICS)
		screen->modes.graphic = 1;
	if (screen->lcd.state == VFD_DD_ALONE &&
	    (op == VFD_OP_TEXT || vfd_op_has(op, VFD_DRAWS_DOTS)))
		screen->lcd.state = VFD_DD_MIXED;
	if (op == VFD_OP_TEXT)
		write_character(screen, model, value);
	else if (vfd_op_has(op, VFD_DRAWS_DOTS))
		draw_graphics(screen, scanner);
	else if (vfd_op_has(op, VFD_SETS_MODE))
		set_mode(&screen->modes, command);
	else if (vfd_op_has(op, VFD_CURSOR_KEY))
		press_cursor_key(&screen->modes, model, op);
	else if (is_setting(scanner, value))
		change_setting(screen, scanner);
	else if (op == VFD_OP_RESET)
		reset(screen, model);
	else if (op == VFD_OP_MACRO_RUN &&
		 vfd_macro_is_plain(&screen->macros, scanner, command->arg[0]))
		run_macro(screen, scanner, command->arg[0]);
	else
		forget_all(screen, model);
}

void vfd_screen_apply(struct vfd_screen *screen, const struct vfd_scanner *scanner,
		      struct vfd_step step)
{
	const enum vfd_op op = scanner->command.op;

	if (step.role < VFD_ROLE_COMMAND)
		return;
	if (!vfd_model_has(scanner->model, op))
		forget_all(screen, scanner->model);
	else if (step.role == VFD_ROLE_DATA && vfd_op_has(op, VFD_DRAWS_DOTS))
		write_data(screen, scanner, step.value);
	else if (step.role == VFD_ROLE_DATA)
		change_setting(screen, scanner);
	else if (is_lcd(screen, scanner->model, op))
		vfd_lcd_apply(screen, &scanner->command, step.value);
	else
		run_command(screen, scanner, step.value);
}

void vfd_screen_follow(struct vfd_screen *screen, const struct vfd_stream *stream, size_t from)
{
	struct vfd_scanner scanner;

	if (from >= stream->size)
		return;
	vfd_scanner_init(&scanner, stream->model);
	for (size_t i = from; i < stream->size; i++)
		vfd_screen_apply(screen, &scanner, vfd_scanner_push(&scanner, stream->data[i]));
}
