/* Commands that give a module back its modes and settings. */
#include "proto/control.h"
#include "screen/update.h"

void vfd_stream_assume(struct vfd_stream *stream, const struct vfd_modes *modes)
{
	/* Setting the cursor is what brings a 7806 back into graphic mode. */
	const bool placed = modes->cursor_sure && modes->graphic == 1;

	vfd_stream_forget(stream);
	stream->modal.write_mode = modes->write_mode;
	stream->modal.x = placed ? modes->x : VFD_UNSET;
	stream->modal.y = placed ? modes->y : VFD_UNSET;
	if (modes->font != VFD_UNSET && modes->extended != VFD_UNSET)
		vfd_stream_note(stream, vfd_op_of_font((enum vfd_font)modes->font),
				modes->extended ? VFD_FONT_EXTENDED : 0);
	if (modes->spacing != VFD_UNSET)
		vfd_stream_note(stream, modes->spacing == 1 ? VFD_OP_SPACING_1 : VFD_OP_SPACING_2,
				0);
	if (modes->proportional != VFD_UNSET)
		vfd_stream_note(stream,
				modes->proportional ? VFD_OP_PROPORTIONAL : VFD_OP_MONOSPACE, 0);
}

static bool lacks(int have, int want)
{
	return want != VFD_UNSET && have != want;
}

static void put_font(struct vfd_stream *stream, const struct vfd_modes *want)
{
	vfd_stream_put(stream, vfd_op_of_font((enum vfd_font)want->font),
		       want->extended == 1 ? VFD_FONT_EXTENDED : 0);
}

static void put_spacing(struct vfd_stream *stream, const struct vfd_modes *want)
{
	vfd_stream_put(stream, want->spacing == 1 ? VFD_OP_SPACING_1 : VFD_OP_SPACING_2, 0);
}

static void put_pitch(struct vfd_stream *stream, const struct vfd_modes *want)
{
	vfd_stream_put(stream, want->proportional ? VFD_OP_PROPORTIONAL : VFD_OP_MONOSPACE, 0);
}

/* Moves a K610's cursor on by writing bytes that change no dot. It spoils the write mode. */
static void walk(struct vfd_stream *stream, int direction, int pen, int distance)
{
	static const uint8_t zeros[UINT8_MAX];
	/* Bytes that lie along the way move it 8 dots, and those that lie across it 1. */
	const int along = direction == VFD_MODE_DOWNWARDS ? VFD_MODE_VERTICAL : 0;

	while (distance > 0) {
		const int stride = distance >= 8 ? 8 : 1;
		const int lie = stride == 8 ? along : along ^ VFD_MODE_VERTICAL;
		const int count = VFD_MIN(distance / stride, (int)sizeof(zeros));

		vfd_stream_put(stream, VFD_OP_WRITE_MODE, direction | lie | pen);
		vfd_stream_put_command(stream, &(struct vfd_command){ VFD_OP_GRAPHIC, { 0 } },
				       zeros, (size_t)count);
		distance -= count * stride;
	}
}

/*
 * Text and images can push the cursor further than a command can name. A K610's keys can bring it
 * back from there, so it has to go all the way. On a 7806 it is out of sight for good.
 */
static void put_cursor(struct vfd_stream *stream, const struct vfd_modes *want)
{
	const int x_limit = vfd_model_has_wide_x(stream->model) ? UINT16_MAX : UINT8_MAX;
	const int x = VFD_MAX(VFD_MIN(want->x, x_limit), 0);
	const int y = VFD_MAX(VFD_MIN(want->y, UINT8_MAX), 0);
	const bool is_further = want->x > x || want->y > y;

	vfd_stream_put_command(stream, &(struct vfd_command){ VFD_OP_CURSOR, { x, y } }, NULL, 0);
	if (!is_further || !vfd_model_has(stream->model, VFD_OP_GRAPHIC) ||
	    want->write_mode == VFD_UNSET)
		return;

	const bool in_sight = x < stream->model->width && y < stream->model->height;
	const int pen = in_sight ? VFD_PEN_OR : VFD_PEN_SET;

	walk(stream, 0, pen, want->x - x);
	walk(stream, VFD_MODE_DOWNWARDS, pen, want->y - y);
	vfd_stream_put(stream, VFD_OP_WRITE_MODE, want->write_mode);
}

static void put_address(struct vfd_stream *stream, const struct vfd_modes *want)
{
	vfd_stream_put(stream,
		       want->address & VFD_ADDRESS_CG ? VFD_OP_CG_ADDRESS : VFD_OP_DD_ADDRESS,
		       want->address & ~VFD_ADDRESS_CG);
}

static bool needs_cursor(const struct vfd_modes *have, const struct vfd_modes *want,
			 bool after_other_modes)
{
	const bool elsewhere = lacks(have->x, want->x) || lacks(have->y, want->y);

	if (!want->cursor_sure)
		return elsewhere && want->graphic == 1;
	/* No sheet promises that a change of font or mode leaves it where it is. */
	return elsewhere || !have->cursor_sure || after_other_modes;
}

static void put_graphic_modes(struct vfd_stream *stream, struct vfd_screen *screen,
			      const struct vfd_modes *want)
{
	const struct vfd_modes *have = &screen->modes;
	const bool same_font = have->font == want->font && have->extended == want->extended;
	const size_t start = stream->size;

	if (lacks(have->write_mode, want->write_mode))
		vfd_stream_put(stream, VFD_OP_WRITE_MODE, want->write_mode);
	if (want->font != VFD_UNSET && !same_font)
		put_font(stream, want);
	if (lacks(have->spacing, want->spacing))
		put_spacing(stream, want);
	if (lacks(have->proportional, want->proportional))
		put_pitch(stream, want);
	if (needs_cursor(have, want, stream->size != start))
		put_cursor(stream, want);
	vfd_screen_follow(screen, stream, start);
}

static void put_lcd_modes(struct vfd_stream *stream, struct vfd_screen *screen,
			  const struct vfd_modes *want)
{
	const size_t start = stream->size;

	if (lacks(screen->modes.entry, want->entry))
		vfd_stream_put(stream, VFD_OP_LCD_ENTRY, want->entry);
	if (lacks(screen->modes.address, want->address))
		put_address(stream, want);
	vfd_screen_follow(screen, stream, start);
}

/* A 7806 has no command just for this, so one that is known to change nothing else is repeated. */
static void enter_graphic_mode(struct vfd_stream *stream, const struct vfd_modes *want)
{
	const bool has_pitch = vfd_model_has(stream->model, VFD_OP_MONOSPACE);

	if (want->spacing != VFD_UNSET) {
		put_spacing(stream, want);
	} else if (want->font != VFD_UNSET && want->font != VFD_FONT_7X7) {
		put_font(stream, want);
	} else if (want->proportional != VFD_UNSET && has_pitch) {
		put_pitch(stream, want);
	} else if (want->font == VFD_FONT_7X7 && want->x == VFD_UNSET) {
		/* That font leaves the mode alone, and an unknown cursor must not be moved. */
		vfd_stream_put(stream, VFD_OP_FONT_5X7, 0);
		put_font(stream, want);
	} else {
		put_cursor(stream, want);
	}
}

static void enter_lcd_mode(struct vfd_stream *stream, const struct vfd_modes *want)
{
	if (want->entry != VFD_UNSET) {
		vfd_stream_put(stream, VFD_OP_LCD_ENTRY, want->entry);
	} else if (want->address != VFD_UNSET) {
		put_address(stream, want);
	} else {
		vfd_stream_put(stream, VFD_OP_LCD_MOVE, VFD_LCD_RIGHTWARDS);
		vfd_stream_put(stream, VFD_OP_LCD_MOVE, 0);
	}
}

void vfd_put_modes(struct vfd_stream *stream, struct vfd_screen *have, const struct vfd_modes *want)
{
	/* Each kind of command puts a 7806 into its own mode, so the wanted kind goes last. */
	if (want->graphic == 1)
		put_lcd_modes(stream, have, want);
	put_graphic_modes(stream, have, want);
	put_lcd_modes(stream, have, want);
	if (!lacks(have->modes.graphic, want->graphic))
		return;

	const size_t start = stream->size;
	const int address = have->modes.address;

	if (want->graphic)
		enter_graphic_mode(stream, want);
	else
		enter_lcd_mode(stream, want);
	vfd_screen_follow(have, stream, start);
	have->modes.address = address;
}

bool vfd_may_show_block(const struct vfd_model *model, const struct vfd_settings *settings)
{
	if (!vfd_model_has_lcd(model))
		return false;
	return settings->power == VFD_UNSET || settings->power & VFD_DISPLAY_CURSOR;
}

void vfd_hide_block(struct vfd_stream *stream, struct vfd_screen *have,
		    const struct vfd_screen *want)
{
	struct vfd_modes hidden = have->modes;

	hidden.graphic = 1;
	if (want->modes.graphic == 1 && vfd_may_show_block(stream->model, &want->settings))
		vfd_put_modes(stream, have, &hidden);
}

/* A K610's underscore, which want does not have. */
static void hide_underscore(struct vfd_stream *stream, struct vfd_screen *have, int wanted_mode)
{
	const int mode = have->modes.write_mode;
	const size_t start = stream->size;

	if (mode == VFD_UNSET || mode & VFD_MODE_CURSOR)
		vfd_stream_put(stream, VFD_OP_WRITE_MODE, wanted_mode & ~VFD_MODE_PEN);
	vfd_screen_follow(have, stream, start);
}

static bool may_show_cursor(const struct vfd_model *model, const struct vfd_screen *screen)
{
	const struct vfd_modes *modes = &screen->modes;

	if (vfd_model_has_lcd(model))
		return modes->graphic == 0 && vfd_may_show_block(model, &screen->settings);
	return modes->write_mode != VFD_UNSET && modes->write_mode & VFD_MODE_CURSOR;
}

void vfd_put_cursor_as_seen(struct vfd_stream *stream, struct vfd_screen *have,
			    const struct vfd_screen *want)
{
	if (may_show_cursor(stream->model, want))
		vfd_put_modes(stream, have, &want->modes);
	else if (vfd_model_has_lcd(stream->model))
		vfd_hide_block(stream, have, want);
	else if (want->modes.write_mode != VFD_UNSET)
		hide_underscore(stream, have, want->modes.write_mode);
}

void vfd_put_settings(struct vfd_stream *stream, const struct vfd_settings *settings)
{
	const bool has_levels = vfd_model_has(stream->model, VFD_OP_BRIGHTNESS);

	if (settings->brightness != VFD_UNSET) {
		if (!has_levels)
			vfd_stream_put(stream, VFD_OP_BUS_WIDTH, VFD_BUS_8_BITS);
		vfd_stream_put(stream, has_levels ? VFD_OP_BRIGHTNESS : VFD_OP_LUMINANCE,
			       settings->brightness);
	}
	if (settings->power != VFD_UNSET && has_levels)
		vfd_put_power(stream, settings->power);
	else if (settings->power != VFD_UNSET)
		vfd_stream_put(stream, VFD_OP_LCD_DISPLAY, settings->power);
	if (settings->lcd_lines != VFD_UNSET)
		vfd_stream_put(stream, vfd_op_of_lcd_lines(settings->lcd_lines), 0);
}
