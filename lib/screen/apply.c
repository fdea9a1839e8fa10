/* Has a screen follow commands. */
#include "proto/power-up.h"
#include "screen/effect.h"
#include "sim/sim.h"

static void write_own_glyph(struct vfd_screen *screen, const struct vfd_model *model, uint8_t code)
{
	struct vfd_modes *modes = &screen->modes;
	const enum vfd_font font = (enum vfd_font)modes->font;
	const enum vfd_charset charset = vfd_charset_of(model, font, modes->extended);
	const struct vfd_font_size size = vfd_font_size(font);
	const int top = modes->y - size.height;
	const uint64_t rows = vfd_move_down(vfd_rows(0, size.height - 1), top);
	struct vfd_glyph glyph;

	vfd_font_glyph(font, vfd_charset_character(charset, code), &glyph);
	if (modes->proportional)
		vfd_glyph_trim(&glyph);
	for (int i = 0; i < glyph.width + modes->spacing; i++) {
		const uint64_t dots = i < glyph.width ? vfd_move_down(glyph.column[i], top) : 0;

		vfd_screen_draw(screen, modes->x + i, dots, rows, vfd_screen_pen(screen));
	}
	vfd_modes_advance(modes, glyph.width + modes->spacing, size.line_pitch);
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
	const enum vfd_effect effect = vfd_character_effect(screen, code);

	vfd_lcd_cover(&screen->lcd);
	if (effect == VFD_EFFECT_DRAWING && screen->own_glyphs) {
		write_own_glyph(screen, model, code);
		return;
	}
	if (effect == VFD_EFFECT_DRAWING)
		vfd_screen_add_character(screen, &character, vfd_screen_pen(screen));
	else if (effect == VFD_EFFECT_OVERLAP)
		mix_character(screen, vfd_character_cell(&character));
	else
		vfd_screen_draw_unknown(screen);
	vfd_modes_write_character(&screen->modes, code);
}

/* The cell is the byte's 8 dots, from its top bit on. Those outside clip are left alone. */
static void draw_byte(struct vfd_screen *screen, struct vfd_rect cell, struct vfd_rect clip,
		      uint8_t byte)
{
	const struct vfd_rect seen =
		vfd_rect_clip(vfd_rect_clip(cell, clip), vfd_screen_area(screen));
	const enum vfd_pen pen = vfd_screen_pen(screen);

	if (vfd_rect_is_empty(seen))
		return;

	const uint64_t rows = vfd_rows(seen.y1, seen.y2);

	if (vfd_rect_width(cell) == 1) {
		vfd_screen_draw(screen, seen.x1, vfd_move_down(vfd_reverse_bits(byte), cell.y1),
				rows, pen);
		return;
	}
	for (int x = seen.x1; x <= seen.x2; x++) {
		const bool lit = byte & 0x80 >> (x - cell.x1);

		vfd_screen_draw(screen, x, lit ? rows : 0, rows, pen);
	}
}

static void write_data(struct vfd_screen *screen, const struct vfd_scanner *scanner, uint8_t byte)
{
	struct vfd_modes *modes = &screen->modes;
	const bool known = vfd_knows_dots(modes, scanner);

	if (scanner->command.op == VFD_OP_GRAPHIC) {
		const struct vfd_rect cell = vfd_modes_write_byte(modes);

		if (known)
			draw_byte(screen, cell, cell, byte);
	} else if (known) {
		const struct vfd_rect cell = vfd_sim_data_cell(scanner, modes->write_mode, 0, 0);

		draw_byte(screen, cell, vfd_command_area(&scanner->command), byte);
	}
}

static void paint(struct vfd_screen *screen, enum vfd_paint how, struct vfd_rect area)
{
	const bool hollow = how == VFD_PAINT_OUTLINE || how == VFD_PAINT_UNOUTLINE;
	const bool darkens = how == VFD_PAINT_CLEAR || how == VFD_PAINT_UNOUTLINE;
	const enum vfd_pen pen = how == VFD_PAINT_INVERT ? VFD_PEN_XOR : VFD_PEN_SET;
	struct vfd_bitmap mask;

	vfd_bitmap_init(&mask, screen->lit.width, screen->lit.height);
	vfd_bitmap_paint(&mask, hollow ? VFD_PAINT_OUTLINE : VFD_PAINT_FILL, area);
	for (int x = area.x1; x <= VFD_MIN(area.x2, mask.width - 1); x++)
		vfd_screen_draw(screen, x, darkens ? 0 : UINT64_MAX, mask.column[x], pen);
}

static struct vfd_rect rest_of_line(const struct vfd_modes *modes)
{
	const int height = vfd_font_size((enum vfd_font)modes->font).height;

	return (struct vfd_rect){ modes->x, modes->y - height, VFD_MAX_WIDTH, modes->y - 1 };
}

/* An image's dots come later, with its data. */
static void draw_graphics(struct vfd_screen *screen, const struct vfd_scanner *scanner)
{
	const struct vfd_modes *modes = &screen->modes;
	const struct vfd_rect dot = vfd_rect_at(modes->x, modes->y, 1, 1);
	const enum vfd_op op = scanner->command.op;

	vfd_lcd_cover(&screen->lcd);
	if (!vfd_knows_dots(modes, scanner))
		vfd_screen_draw_unknown(screen);
	else if (vfd_op_is_paint(op))
		paint(screen, vfd_op_paint(op), vfd_command_area(&scanner->command));
	else if (op == VFD_OP_SET_DOT)
		paint(screen, VFD_PAINT_FILL, dot);
	else if (op == VFD_OP_CLEAR_DOT)
		paint(screen, VFD_PAINT_CLEAR, dot);
	else if (op == VFD_OP_CLEAR_LINE)
		paint(screen, VFD_PAINT_CLEAR, rest_of_line(modes));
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
	paint(screen, VFD_PAINT_CLEAR, vfd_screen_area(screen));
	screen->settings.brightness = vfd_model_power_up(model).brightness;
	screen->settings.power = true;
	screen->without_windows = true;
}

static bool may_change_macros(const struct vfd_screen *screen, const struct vfd_scanner *scanner)
{
	const enum vfd_op op = scanner->command.op;

	if (op != VFD_OP_MACRO_RUN)
		return op == VFD_OP_UNKNOWN || op == VFD_OP_SELF_TEST;

	const struct vfd_macro_deeds deeds = vfd_macro_deeds(&screen->macros, scanner);

	return !deeds.are_all_known || deeds.traits & VFD_WRITES_EEPROM;
}

/* For a command that we cannot follow. What it does to the modes is for vfd_modes_apply(). */
static void forget_glass(struct vfd_screen *screen, const struct vfd_scanner *scanner)
{
	const struct vfd_modes modes = screen->modes;
	const struct vfd_known_macros macros = screen->macros;
	const bool keeps_macros = !may_change_macros(screen, scanner);

	vfd_screen_init(screen, scanner->model);
	vfd_screen_draw_unknown(screen);
	screen->modes = modes;
	if (keeps_macros)
		screen->macros = macros;
}

static void run_macro(struct vfd_screen *screen, const struct vfd_scanner *outer, int slot)
{
	struct vfd_scanner scanner;

	vfd_scanner_init_stored(&scanner, outer);
	for (size_t i = 0; i < screen->macros.size[slot]; i++) {
		const struct vfd_step step =
			vfd_scanner_push(&scanner, screen->macros.body[slot][i]);

		vfd_screen_apply(screen, &scanner, step);
	}
}

/* All but its effect on the modes. */
static void run_command(struct vfd_screen *screen, const struct vfd_scanner *scanner)
{
	const struct vfd_model *model = scanner->model;
	const enum vfd_op op = scanner->command.op;

	if (vfd_is_for_lcd(&screen->modes, model, op))
		vfd_lcd_apply(screen, &scanner->command);
	else if (vfd_op_has(op, VFD_DRAWS_DOTS))
		draw_graphics(screen, scanner);
	else if (op == VFD_OP_RESET)
		reset(screen, model);
	else if (!vfd_op_has(op, VFD_SETS_MODE | VFD_CURSOR_KEY))
		forget_glass(screen, scanner);
}

static void take_command(struct vfd_screen *screen, const struct vfd_scanner *scanner,
			 uint8_t value)
{
	if (vfd_is_setting(scanner, value)) {
		change_setting(screen, scanner);
	} else if (vfd_runs_plain_macro(&screen->macros, scanner)) {
		run_macro(screen, scanner, scanner->command.arg[0]);
	} else {
		run_command(screen, scanner);
		vfd_modes_apply(&screen->modes, scanner->model, &scanner->command);
	}
}

void vfd_screen_apply(struct vfd_screen *screen, const struct vfd_scanner *scanner,
		      struct vfd_step step)
{
	const struct vfd_model *model = scanner->model;
	const enum vfd_op op = scanner->command.op;

	if (step.role == VFD_ROLE_PREFIX || step.role == VFD_ROLE_HEADER)
		return;
	if (!vfd_model_has(model, op)) {
		vfd_screen_init(screen, model);
		vfd_screen_draw_unknown(screen);
	} else if (step.role == VFD_ROLE_COMMAND) {
		take_command(screen, scanner, step.value);
	} else if (step.role == VFD_ROLE_DATA && vfd_op_has(op, VFD_DRAWS_DOTS)) {
		write_data(screen, scanner, step.value);
	} else if (step.role == VFD_ROLE_DATA) {
		change_setting(screen, scanner);
	} else if (screen->modes.graphic == 1) {
		write_character(screen, model, step.value);
	} else {
		vfd_lcd_write_character(screen, model, step.value);
	}
}

void vfd_screen_follow(struct vfd_screen *screen, const struct vfd_stream *stream, size_t from)
{
	struct vfd_scanner scanner;

	if (from >= stream->size)
		return;
	vfd_scanner_init(&scanner, stream->model);
	for (size_t i = from; i < stream->size; i++) {
		const struct vfd_step step = vfd_scanner_push(&scanner, stream->data[i]);

		vfd_screen_apply(screen, &scanner, step);
	}
}
