/* Sends the drawing that the differ has held back. */
#include "screen/diff-run.h"
#include "screen/rotation.h"
#include "screen/update.h"

void vfd_diff_release_settings(struct vfd_diff_run *run)
{
	const size_t start = run->stream->size;

	vfd_stream_put_wire(run->stream, run->settings.data, run->settings.size);
	vfd_stream_drain(&run->settings);
	vfd_screen_follow(run->have, run->stream, start);
}

/* The wanted screen starts all stale, so what is not stale in it has been written by the input. */
static void claim_dots(struct vfd_differ *differ, const struct vfd_screen *want)
{
	for (int x = 0; x < differ->own.width; x++)
		vfd_bitmap_draw(&differ->own, x, ~want->stale.column[x], UINT64_MAX, VFD_PEN_OR);
}

/* So that the update writes them again. */
static void doubt_stale_dots(struct vfd_screen *have, const struct vfd_screen *want,
			     const struct vfd_bitmap *own)
{
	for (int x = 0; x < own->width; x++) {
		const uint64_t doubted =
			have->stale.column[x] & own->column[x] & want->known.column[x];

		have->known.column[x] &= ~doubted;
		have->in_glyph.column[x] &= ~doubted;
	}
}

static const struct vfd_screen *wanted_on_glass(struct vfd_diff_run *run)
{
	struct vfd_screen *turned = &run->differ->turned;

	if (!run->differ->rotates)
		return run->want;
	vfd_screen_copy(turned, run->want);
	vfd_screen_turn_over(turned);
	return turned;
}

static void update_glass(struct vfd_diff_run *run, struct vfd_rect area)
{
	struct vfd_differ *differ = run->differ;

	if (!run->out_of_date)
		return;
	vfd_screen_prune(run->want);

	const bool knows_write_mode = run->want->modes.write_mode != VFD_UNSET;
	const struct vfd_update update = {
		.want = wanted_on_glass(run),
		.area = area,
		.own = &differ->own,
		.keeps_write_mode = !knows_write_mode,
		.may_use_pens = differ->saw_pens && knows_write_mode,
	};

	claim_dots(differ, update.want);
	if (differ->refreshes)
		doubt_stale_dots(run->have, update.want, &differ->own);
	vfd_screen_update(run->stream, run->have, &update);
	run->out_of_date = !vfd_rect_holds(area, vfd_screen_area(run->want));
}

/*
 * An lcd-clear is left out for as long as can be, since it would make graphics blink. Before a
 * command that we cannot follow comes the last moment at which all that it wipes can be drawn
 * again, or need not be.
 */
static bool must_clear_lcd_now(const struct vfd_diff_run *run)
{
	if (run->want->lcd.state != VFD_DD_BLANK || !vfd_lcd_is_unknown(&run->have->lcd))
		return false;
	return run->superseded || vfd_screen_is_known(run->want, vfd_screen_area(run->want));
}

/* The two screens must know as much, to make the same of the command that follows. */
static void restore_modes(struct vfd_diff_run *run)
{
	const struct vfd_modes *wanted = &run->want->modes;

	vfd_put_modes(run->stream, run->have, wanted);
	run->have->modes = *wanted;
	if (wanted->graphic != 1 && !wanted->cursor_sure)
		vfd_modes_forget_cursor(&run->have->modes);
}

void vfd_diff_catch_up(struct vfd_diff_run *run, struct vfd_rect area)
{
	if (must_clear_lcd_now(run)) {
		const size_t start = run->stream->size;

		vfd_stream_put(run->stream, VFD_OP_LCD_CLEAR, 0);
		vfd_screen_follow(run->have, run->stream, start);
		run->out_of_date = true;
		area = vfd_screen_area(run->want);
	}
	update_glass(run, area);
	vfd_diff_release_settings(run);
	if (!run->differ->rotates)
		restore_modes(run);
	if (vfd_lcd_is_unknown(&run->have->lcd))
		run->want->lcd.state = VFD_DD_UNKNOWN;
}

void vfd_diff_finish(struct vfd_diff_run *run)
{
	const struct vfd_screen *want = run->want;
	const struct vfd_rect all = vfd_screen_area(want);
	const bool shows_block = vfd_may_show_block(run->stream->model, &want->settings) &&
				 want->settings.power != VFD_UNSET && want->modes.graphic == 0;

	/* Where the block stands depends on the shift, which only a true lcd-clear undoes. */
	if (shows_block)
		vfd_diff_catch_up(run, all);
	update_glass(run, all);
	vfd_diff_release_settings(run);
	if (run->differ->rotates)
		vfd_hide_block(run->stream, run->have, want);
	else if (run->ends_with_modes)
		vfd_put_modes(run->stream, run->have, &want->modes);
	else
		vfd_put_cursor_as_seen(run->stream, run->have, want);
	run->have->intended = want->modes;
}
