#include "screen/differ.h"

#include <string.h>

#include "screen/diff-run.h"
#include "screen/look-ahead.h"
#include "screen/rotation.h"
#include "screen/update.h"

void vfd_differ_init(struct vfd_differ *differ, const struct vfd_model *model)
{
	memset(differ, 0, offsetof(struct vfd_differ, last));
	vfd_scanner_init(&differ->scanner, model);
	vfd_bitmap_init(&differ->own, model->width, model->height);
	vfd_screen_init(&differ->last, model);
}

struct vfd_differ *vfd_differ_new(const struct vfd_model *model, struct vfd_error *error)
{
	struct vfd_differ *differ = vfd_allocate(sizeof(*differ), error);

	if (differ)
		vfd_differ_init(differ, model);
	return differ;
}

void vfd_differ_peek(struct vfd_differ *differ, const uint8_t *bytes, size_t size)
{
	if (!differ->rotates && vfd_asks_for_checksum(&differ->scanner, bytes, size))
		differ->saw_checksum = true;
}

/* With the record gone, what this input drew before is all that can be drawn again. */
static void recall_own_dots(struct vfd_diff_run *run)
{
	const struct vfd_bitmap *own = &run->differ->own;
	struct vfd_screen *want = run->want;

	vfd_screen_copy(want, &run->differ->last);
	want->macros = run->have->macros;
	for (int x = 0; x < own->width; x++) {
		want->known.column[x] &= own->column[x];
		want->in_glyph.column[x] &= own->column[x];
		vfd_bitmap_draw(&want->lit, x, run->have->lit.column[x], ~want->known.column[x],
				VFD_PEN_SET);
	}
	for (int i = want->count - 1; i >= 0; i = VFD_MIN(i, want->count) - 1) {
		const struct vfd_rect cell = vfd_character_cell(&want->character[i]);

		if (!vfd_screen_is_known(want, cell))
			vfd_screen_forget_area(want, vfd_screen_widen(want, cell));
	}
	run->have->refresh_owed = true;
}

static void refresh_settings(struct vfd_diff_run *run)
{
	struct vfd_lcd_memory *lcd = &run->have->lcd;

	vfd_put_settings(&run->settings, &run->want->settings);
	vfd_diff_release_settings(run);
	run->have->refresh_owed = false;
	if (lcd->state != VFD_DD_ALONE)
		return;
	/* No space is ever kept with that flag, so the update writes every cell again. */
	vfd_lcd_forget_glyphs(lcd);
	for (size_t i = 0; i < VFD_COUNT(lcd->dd); i++)
		lcd->dd[i] = VFD_LCD_EXTENDED | ' ';
}

static void begin(struct vfd_diff_run *run)
{
	struct vfd_differ *differ = run->differ;
	struct vfd_screen *want = run->want;

	vfd_screen_copy(want, run->have);
	if (vfd_screen_is_unknown(want) && !vfd_screen_is_unknown(&differ->last))
		recall_own_dots(run);
	if (differ->refreshes && run->have->refresh_owed)
		refresh_settings(run);
	if (want->lcd.state == VFD_DD_CLEAR_OWED)
		vfd_lcd_memory_blank(&want->lcd);
	/* A feed goes on in its own modes, whoever came between. */
	want->modes = differ->begun ? differ->last.intended : want->intended;
	differ->begun = true;
	vfd_bitmap_paint(&want->stale, VFD_PAINT_FILL, vfd_screen_area(want));
	if (differ->rotates) {
		vfd_screen_turn_over(want);
		vfd_screen_use_own_glyphs(want, run->stream->model);
	}
	run->out_of_date = true;
}

static void send_as_given(struct vfd_diff_run *run, const uint8_t *bytes, size_t size)
{
	struct vfd_differ *differ = run->differ;

	if (!differ->sends_as_given) {
		begin(run);
		vfd_diff_catch_up(run, vfd_screen_area(run->want));
		if (!differ->scanner.hex_mode)
			vfd_stream_put(run->stream, VFD_OP_HEX_OFF, 0);
		differ->sends_as_given = true;
	}
	vfd_stream_put_wire(run->stream, bytes, size);
	for (size_t i = 0; i < size; i++) {
		const struct vfd_step step = vfd_scanner_push(&differ->scanner, bytes[i]);

		vfd_screen_apply(run->have, &differ->scanner, step);
	}
	run->have->intended = run->have->modes;
}

bool vfd_diff(struct vfd_differ *differ, struct vfd_screen *screen, const uint8_t *bytes,
	      size_t size, struct vfd_stream *stream, struct vfd_error *error)
{
	struct vfd_diff_run run = {
		.differ = differ,
		.have = screen,
		.want = &differ->want,
		.stream = stream,
	};

	vfd_stream_init(&run.settings, stream->model);
	vfd_differ_peek(differ, bytes, size);
	if (differ->saw_checksum) {
		send_as_given(&run, bytes, size);
	} else {
		begin(&run);
		vfd_diff_note_start(&run);
		vfd_diff_take(&run, bytes, size);
		vfd_diff_finish(&run);
		vfd_diff_prefer_input(&run, bytes, size);
	}
	vfd_stream_commit(&run.settings, &stream->error);
	vfd_stream_release(&run.settings);
	vfd_stream_forget(stream);

	const bool ok = vfd_stream_commit(stream, error);

	if (!ok)
		vfd_screen_init(screen, stream->model);
	vfd_screen_copy(&differ->last, screen);
	return ok;
}
