/* An update goes in four steps: LCD memory, characters, inversions, and then the planner. */
#include "screen/update.h"

#include <string.h>

#include "plan/candidates.h"
#include "proto/power-up.h"

static bool is_lcd_cell(int address)
{
	return (address & 0x3F) < 40;
}

static void put_lcd_byte(struct vfd_stream *stream, struct vfd_screen *have, int address, int value)
{
	const uint8_t code = (uint8_t)value;
	struct vfd_modes modes;

	vfd_modes_init(&modes, stream->model);
	modes.graphic = 0;
	modes.entry = VFD_ENTRY_INCREMENT;
	modes.address = address;
	if (!(address & VFD_ADDRESS_CG) && code >= 0x10 && code != ' ' &&
	    have->modes.extended != (value >= VFD_LCD_EXTENDED)) {
		modes.font = (int)vfd_model_power_up(stream->model).font;
		modes.extended = value >= VFD_LCD_EXTENDED;
	}
	vfd_put_modes(stream, have, &modes);

	const size_t start = stream->size;

	vfd_stream_put_command(stream, &(struct vfd_command){ VFD_OP_TEXT, { 0 } }, &code, 1);
	vfd_screen_follow(have, stream, start);
}

static bool lacks_user_glyphs(const struct vfd_lcd_memory *have, const struct vfd_lcd_memory *want)
{
	bool lacks = false;

	for (size_t i = 0; i < VFD_COUNT(want->cg); i++)
		lacks |= want->cg[i] != VFD_UNSET && want->cg[i] != have->cg[i];
	return lacks;
}

/* Over DD RAM that may well be blank, graphics do without: lcd-clear would make them blink. */
static bool needs_lcd_clear(const struct vfd_screen *have, const struct vfd_screen *want)
{
	const int state = have->lcd.state;

	if (want->lcd.state == VFD_DD_ALONE)
		return state != VFD_DD_ALONE &&
		       !(state == VFD_DD_BLANK && vfd_screen_is_dark(have, vfd_screen_area(have)));
	return state > VFD_DD_BLANK ||
	       (state < VFD_DD_BLANK && lacks_user_glyphs(&have->lcd, &want->lcd));
}

static void update_lcd(struct vfd_stream *stream, struct vfd_screen *have,
		       const struct vfd_screen *want)
{
	const size_t start = stream->size;

	if (want->lcd.state != VFD_DD_BLANK && want->lcd.state != VFD_DD_ALONE)
		return;
	if (needs_lcd_clear(have, want))
		vfd_stream_put(stream, VFD_OP_LCD_CLEAR, 0);
	vfd_screen_follow(have, stream, start);
	if (have->lcd.state == VFD_DD_UNKNOWN)
		have->lcd.state = VFD_DD_CLEAR_OWED;
	for (int i = 0; i < (int)VFD_COUNT(want->lcd.cg); i++)
		if (want->lcd.cg[i] != VFD_UNSET && want->lcd.cg[i] != have->lcd.cg[i])
			put_lcd_byte(stream, have, VFD_ADDRESS_CG | i, want->lcd.cg[i]);
	for (int i = 0; want->lcd.state == VFD_DD_ALONE && i < (int)VFD_COUNT(want->lcd.dd); i++)
		if (is_lcd_cell(i) && want->lcd.dd[i] != have->lcd.dd[i])
			put_lcd_byte(stream, have, i, want->lcd.dd[i]);
	/* Even if all are spaces, since the two must know the same to go on alike. */
	if (want->lcd.state == VFD_DD_ALONE) {
		have->lcd.state = VFD_DD_ALONE;
		vfd_screen_forget_area(have, vfd_screen_area(have));
	}
}

/* What is left to do once the characters are written. */
struct dots {
	struct vfd_bitmap flips;     /* of glyphs and unknown dots, which can only be inverted */
	struct vfd_bitmap flippable; /* those, and the plain dots that inverting would put right */
	struct vfd_bitmap needed;    /* plain dots that are wrong or unsure */
	struct vfd_bitmap unsure, writable;
};

static void find_dots(struct dots *dots, const struct vfd_screen *have,
		      const struct vfd_update *update)
{
	const struct vfd_screen *want = update->want;
	const struct vfd_rect area = update->area;

	vfd_bitmap_init(&dots->flips, want->lit.width, want->lit.height);
	dots->flippable = dots->needed = dots->unsure = dots->writable = dots->flips;
	for (int x = area.x1; x <= area.x2; x++) {
		const uint64_t rows = vfd_rows(area.y1, area.y2);
		const uint64_t differ = (want->lit.column[x] ^ have->lit.column[x]) & rows;
		const uint64_t plain = vfd_screen_plain(want, x) & rows,
			       sure = vfd_screen_plain(have, x);

		dots->flips.column[x] = differ & ~plain & ~sure;
		dots->flippable.column[x] = dots->flips.column[x] | (differ & plain & sure);
		dots->unsure.column[x] = plain & ~sure;
		dots->needed.column[x] = plain & (differ | ~sure);
		dots->writable.column[x] =
			dots->needed.column[x] | (plain & update->own->column[x]);
	}
}

/* From those rows of column x, first sideways and then up and down, as far as all is allowed. */
static struct vfd_rect grow(const struct vfd_bitmap *allowed, int x, uint64_t rows)
{
	struct vfd_rect box = { x, 0, x, 0 };
	uint64_t common = allowed->column[x];

	while (box.x1 > 0 && !(rows & ~allowed->column[box.x1 - 1]))
		common &= allowed->column[--box.x1];
	while (box.x2 + 1 < allowed->width && !(rows & ~allowed->column[box.x2 + 1]))
		common &= allowed->column[++box.x2];
	common = vfd_run_around(common, vfd_top_row(rows));
	box.y1 = vfd_top_row(common);
	box.y2 = vfd_bottom_row(common);
	return box;
}

static void put_inverts(struct vfd_stream *stream, struct dots *dots, struct vfd_bitmap *have_lit)
{
	for (int x = 0; x < dots->flips.width; x++) {
		while (dots->flips.column[x]) {
			const int y = vfd_top_row(dots->flips.column[x]);
			const struct vfd_rect tall = grow(
				&dots->flippable, x, vfd_run_around(dots->flippable.column[x], y));
			const struct vfd_rect wide = grow(&dots->flippable, x, vfd_rows(y, y));
			const struct vfd_rect box =
				vfd_rect_width(tall) * vfd_rect_height(tall) >=
						vfd_rect_width(wide) * vfd_rect_height(wide)
					? tall
					: wide;

			vfd_stream_put_area(stream, VFD_OP_INVERT, box, NULL, 0);
			vfd_bitmap_paint(have_lit, VFD_PAINT_INVERT, box);
			vfd_bitmap_paint(&dots->flips, VFD_PAINT_CLEAR, box);
			vfd_bitmap_paint(&dots->flippable, VFD_PAINT_CLEAR, box);
		}
	}
}

static void put_with_pens(struct vfd_stream *stream, const struct dots *dots,
			  const struct vfd_update *update)
{
	const uint64_t *lit = update->want->lit.column;
	struct vfd_bitmap stencil = dots->flips;
	struct vfd_change change = { .area = update->area, .want = &stencil, .pen = VFD_PEN_XOR };

	for (int x = 0; x < stencil.width; x++)
		stencil.column[x] |= dots->needed.column[x] & ~dots->unsure.column[x];
	vfd_plan(stream, &change);
	for (int x = 0; x < stencil.width; x++)
		stencil.column[x] = ~(dots->unsure.column[x] & ~lit[x]);
	change.pen = VFD_PEN_AND;
	vfd_plan(stream, &change);
	for (int x = 0; x < stencil.width; x++)
		stencil.column[x] = dots->unsure.column[x] & lit[x];
	change.pen = VFD_PEN_OR;
	vfd_plan(stream, &change);
}

/* Leaves have with the characters written, but with its dots as they were. */
static void put_glass(struct vfd_stream *stream, struct vfd_screen *have,
		      const struct vfd_update *update, int erase_limit)
{
	struct vfd_candidates candidates;
	struct dots dots;

	vfd_put_characters(stream, have, update, erase_limit);
	find_dots(&dots, have, update);
	vfd_candidates_begin(&candidates, stream);
	if (update->may_use_pens) {
		put_with_pens(stream, &dots, update);
		vfd_candidates_weigh(&candidates);
	}
	put_inverts(stream, &dots, &have->lit);
	vfd_plan(stream, &(struct vfd_change){ .area = vfd_bitmap_bounds(&dots.writable),
					       .want = &update->want->lit,
					       .have = &have->lit,
					       .writable = &dots.writable,
					       .unsure = &dots.unsure,
					       .keeps_write_mode = update->keeps_write_mode });
	vfd_candidates_weigh(&candidates);
	vfd_candidates_end(&candidates);
}

void vfd_screen_update(struct vfd_stream *stream, struct vfd_screen *have,
		       const struct vfd_update *update)
{
	/* In bytes: no spaces, a few, or as many as cost what clearing an area does. */
	static const int erase_limits[] = { 0, 3, 5, 8 };
	struct vfd_candidates candidates;

	update_lcd(stream, have, update->want);
	if (vfd_rect_is_empty(update->area))
		return;
	vfd_screen_prune(have);
	vfd_stream_assume(stream, &have->modes);
	vfd_candidates_begin(&candidates, stream);
	for (size_t i = 0;
	     i < (vfd_has_characters_to_erase(have, update) ? VFD_COUNT(erase_limits) : 1); i++) {
		struct vfd_screen trial;

		vfd_screen_copy(&trial, have);
		put_glass(stream, &trial, update, erase_limits[i]);
		vfd_candidates_weigh(&candidates);
	}
	vfd_candidates_end(&candidates);
	vfd_screen_follow(have, stream, candidates.start);
}

void vfd_screen_repaint(struct vfd_stream *stream, struct vfd_screen *screen)
{
	const size_t start = stream->size;
	struct vfd_screen want;

	vfd_screen_copy(&want, screen);
	vfd_screen_prune(&want);
	if (want.lcd.state == VFD_DD_CLEAR_OWED)
		want.lcd.state = VFD_DD_BLANK;
	if (want.lcd.state != VFD_DD_ALONE)
		want.settings.lcd_lines = VFD_UNSET;
	vfd_screen_init(screen, stream->model);
	screen->lit = want.lit; /* so that no unknown dot counts as one to invert */
	screen->written = want.written;
	screen->without_windows = want.without_windows;
	screen->intended = want.intended;
	screen->macros = want.macros;
	vfd_put_settings(stream, &want.settings);
	vfd_screen_follow(screen, stream, start);
	if (want.lcd.state == VFD_DD_BLANK) {
		screen->lcd.state = VFD_DD_UNKNOWN;
		memcpy(want.lcd.cg, screen->lcd.cg, sizeof(want.lcd.cg)); /* none shows */
	}
	vfd_screen_update(stream, screen,
			  &(struct vfd_update){ .want = &want,
						.area = vfd_screen_area(&want),
						.own = &want.known });
}
