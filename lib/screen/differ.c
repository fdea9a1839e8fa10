#include "screen/differ.h"

#include <string.h>

#include "draw/dot-set.h"
#include "screen/diff-run.h"
#include "screen/look-ahead.h"
#include "screen/rotation.h"
#include "screen/update.h"

void vfd_differ_init(struct vfd_differ *differ, const struct vfd_model *model)
{
	memset(differ, 0, offsetof(struct vfd_differ, want));
	vfd_scanner_init(&differ->scanner, model);
	vfd_bitmap_init(&differ->own, model->width, model->height);
}

void vfd_differ_resume(struct vfd_differ *differ)
{
	vfd_scanner_init(&differ->scanner, differ->scanner.model);
	differ->saw_checksum = false;
	differ->sends_as_given = false;
}

void vfd_differ_peek(struct vfd_differ *differ, const uint8_t *bytes, size_t size)
{
	if (!differ->rotates && vfd_asks_for_checksum(&differ->scanner, bytes, size))
		differ->saw_checksum = true;
}

static void begin(struct vfd_diff_run *run)
{
	struct vfd_differ *differ = run->differ;
	struct vfd_screen *want = run->want;

	vfd_screen_copy(want, differ->wanted_before ? differ->wanted_before : run->have);
	if (differ->refreshes && run->have->refresh_owed)
		vfd_put_refresh(run->stream, run->have, want);
	if (want->lcd.state == VFD_DD_CLEAR_OWED)
		vfd_lcd_memory_blank(&want->lcd);
	/* A feed goes on in its own modes, whoever came between. */
	want->modes = differ->begun ? differ->modes : want->intended;
	differ->begun = true;
	vfd_bitmap_paint(&want->stale, VFD_PAINT_FILL, vfd_screen_area(want));
	if (differ->rotates) {
		vfd_screen_turn_over(want);
		vfd_screen_use_own_glyphs(want, run->stream->model);
	}
	vfd_bitmap_empty(&want->written);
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
	vfd_bitmap_empty(&run->have->written);
	for (size_t i = 0; i < size; i++) {
		const struct vfd_step step = vfd_scanner_push(&differ->scanner, bytes[i]);

		vfd_screen_apply(run->have, &differ->scanner, step);
	}
	run->have->intended = run->have->modes;
	differ->drawn = run->have->written;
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
		differ->drawn = run.want->written;
		if (differ->rotates)
			vfd_bitmap_turn_over(&differ->drawn);
	}
	vfd_stream_commit(&run.settings, &stream->error);
	vfd_stream_release(&run.settings);
	vfd_stream_forget(stream);

	const bool ok = vfd_stream_commit(stream, error);

	if (!ok)
		vfd_screen_init(screen, stream->model);
	differ->modes = screen->intended;
	return ok;
}
