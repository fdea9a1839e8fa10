#include "proto/control.h"

#include "proto/power-up.h"

void vfd_put_clear(struct vfd_stream *stream)
{
	/* DD RAM too, or a later shift would bring its text back. */
	if (vfd_model_has(stream->model, VFD_OP_LCD_CLEAR))
		vfd_stream_put(stream, VFD_OP_LCD_CLEAR, 0);
	vfd_stream_put_area(stream, VFD_OP_CLEAR, vfd_model_screen(stream->model), NULL, 0);
}

void vfd_put_reset(struct vfd_stream *stream)
{
	const struct vfd_power_up start = vfd_model_power_up(stream->model);

	if (vfd_model_has(stream->model, VFD_OP_RESET)) {
		vfd_stream_put(stream, VFD_OP_RESET, 0);
		vfd_stream_put(stream, VFD_OP_HEX_ON, 0); /* which a reset leaves as it is */
		return;
	}
	vfd_stream_put(stream, vfd_op_of_font(start.font), 0);
	vfd_stream_put(stream, VFD_OP_SPACING_1, 0);
	if (stream->model->features & VFD_HAS_SIX_FONTS) {
		vfd_stream_put(stream, VFD_OP_MONOSPACE, 0);
		vfd_stream_put(stream, vfd_op_of_lcd_lines(start.lcd_lines), 0);
	}
	vfd_put_clear(stream);
	vfd_stream_put(stream, VFD_OP_LCD_ENTRY, start.lcd_entry);
	vfd_put_brightness(stream, 100);
}

void vfd_put_power(struct vfd_stream *stream, bool on)
{
	if (vfd_model_has(stream->model, VFD_OP_POWER_ON))
		vfd_stream_put(stream, on ? VFD_OP_POWER_ON : VFD_OP_POWER_OFF, 0);
	else
		vfd_stream_put(stream, VFD_OP_LCD_DISPLAY, on ? VFD_DISPLAY_ON : 0);
}

void vfd_put_brightness(struct vfd_stream *stream, int percent)
{
	if (vfd_model_has(stream->model, VFD_OP_BRIGHTNESS)) {
		vfd_stream_put(stream, VFD_OP_BRIGHTNESS,
			       VFD_MAX((percent * 7 + 50) / 100, percent > 0));
	} else if (percent == 0) {
		vfd_put_power(stream, false);
	} else {
		vfd_stream_put(stream, VFD_OP_BUS_WIDTH, VFD_BUS_8_BITS);
		vfd_stream_put(stream, VFD_OP_LUMINANCE, 4 - VFD_MAX((percent + 12) / 25, 1));
		vfd_put_power(stream, true); /* since a brightness of 0 switched it off */
	}
}

void vfd_put_cursor_style(struct vfd_stream *stream, enum vfd_cursor style)
{
	static const int modes[] = { 0, VFD_MODE_CURSOR, VFD_MODE_CURSOR | VFD_MODE_FLASH };

	if (vfd_model_has(stream->model, VFD_OP_WRITE_MODE))
		vfd_stream_put(stream, VFD_OP_WRITE_MODE, modes[style]);
	else
		vfd_stream_put(stream, VFD_OP_LCD_DISPLAY,
			       VFD_DISPLAY_ON | (style ? VFD_DISPLAY_CURSOR : 0));
}

void vfd_put_dot(struct vfd_stream *stream, int x, int y, bool lit)
{
	if (vfd_model_has(stream->model, VFD_OP_SET_DOT)) {
		vfd_stream_need_cursor(stream, x, y);
		vfd_stream_put(stream, lit ? VFD_OP_SET_DOT : VFD_OP_CLEAR_DOT, 0);
	} else {
		vfd_stream_put_area(stream, lit ? VFD_OP_FILL : VFD_OP_CLEAR,
				    vfd_rect_at(x, y, 1, 1), NULL, 0);
	}
}

bool vfd_stream_add_clear(struct vfd_stream *stream, struct vfd_error *error)
{
	vfd_put_clear(stream);
	return vfd_stream_commit(stream, error);
}

bool vfd_stream_add_brightness(struct vfd_stream *stream, int percent, struct vfd_error *error)
{
	if (percent < 0 || percent > 100)
		return vfd_fail(error, VFD_BAD_USAGE, "a brightness is 0 to 100 percent, not %d",
				percent);
	vfd_put_brightness(stream, percent);
	return vfd_stream_commit(stream, error);
}

bool vfd_stream_add_power(struct vfd_stream *stream, bool on, struct vfd_error *error)
{
	vfd_put_power(stream, on);
	return vfd_stream_commit(stream, error);
}
