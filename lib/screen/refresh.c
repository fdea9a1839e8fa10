/* What a refresh sends besides dots: all else that a power cut may have undone. */
#include "draw/dot-set.h"
#include "plan/plan.h"
#include "screen/lcd-cells.h"
#include "screen/update.h"

void vfd_put_user_glyphs(struct vfd_stream *stream, struct vfd_screen *have,
			 const struct vfd_lcd_memory *want)
{
	const struct vfd_command text = { VFD_OP_TEXT, { 0 } };
	struct vfd_modes modes;

	vfd_modes_init(&modes, stream->model);
	modes.graphic = 0;
	modes.entry = VFD_ENTRY_INCREMENT;
	for (int row = 0; row < VFD_CG_SIZE; row++) {
		const uint8_t dots = (uint8_t)want->cg[row];

		if (want->cg[row] == VFD_UNSET)
			continue;
		modes.address = VFD_ADDRESS_CG | row;
		vfd_put_modes(stream, have, &modes);
		vfd_stream_put_command(stream, &text, &dots, 1);
		vfd_modes_write_character(&have->modes, dots);
		have->lcd.cg[row] = dots;
	}
}

/* An lcd-clear would blink. So the gaps are cleared, and the update writes every cell again. */
static void doubt_lcd_text(struct vfd_stream *stream, struct vfd_screen *have)
{
	struct vfd_bitmap gaps;
	struct vfd_bitmap dark;

	vfd_lcd_gaps(stream->model, &have->settings, &gaps);
	dark = gaps;
	vfd_bitmap_empty(&dark);
	vfd_stream_forget(stream);
	vfd_plan(stream, &(struct vfd_change){ .area = vfd_screen_area(have),
					       .want = &dark,
					       .have = &dark,
					       .writable = &gaps,
					       .unsure = &gaps });
	vfd_stream_put(stream, VFD_OP_LCD_HOME, 0); /* it undoes a shift */
	vfd_modes_init(&have->modes, stream->model);
	/* No space is ever kept with that flag, so every cell differs. */
	for (size_t i = 0; i < VFD_COUNT(have->lcd.dd); i++)
		have->lcd.dd[i] = VFD_LCD_EXTENDED | ' ';
}

void vfd_put_refresh(struct vfd_stream *stream, struct vfd_screen *have,
		     const struct vfd_screen *want)
{
	const size_t start = stream->size;

	if (vfd_model_has_hex_mode(stream->model))
		vfd_stream_put(stream, VFD_OP_HEX_ON, 0);
	vfd_put_settings(stream, &want->settings);
	vfd_screen_follow(have, stream, start);
	/* A glyph paints the cells that hold it, even where graphics have covered them since. */
	if (vfd_lcd_is_followed(&have->lcd))
		vfd_put_user_glyphs(stream, have, &want->lcd);
	else
		vfd_lcd_forget_glyphs(&have->lcd);
	if (have->lcd.state == VFD_DD_ALONE)
		doubt_lcd_text(stream, have);
	have->refresh_owed = false;
}
