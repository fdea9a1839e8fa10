#include "meant.h"

#include "draw/dot-set.h"

static struct vfd_bitmap find_written(const struct vfd_sim *module, const uint8_t *bytes,
				      size_t size)
{
	static struct vfd_sim over_dark, over_lit;
	const struct vfd_rect screen = vfd_model_screen(module->model);

	over_dark = over_lit = *module;
	vfd_bitmap_paint(&over_dark.glass, VFD_PAINT_CLEAR, screen);
	vfd_bitmap_paint(&over_lit.glass, VFD_PAINT_FILL, screen);
	vfd_sim_feed(&over_dark, bytes, size);
	vfd_sim_feed(&over_lit, bytes, size);
	vfd_bitmap_paint(&over_lit.glass, VFD_PAINT_INVERT, screen);
	vfd_bitmap_add(&over_lit.glass, &over_dark.glass);
	return over_lit.glass;
}

/* Those dots, and the characters that hang together with them. */
static struct vfd_bitmap with_characters(const struct meant *meant, struct vfd_bitmap dots)
{
	for (bool grew = true; grew;) {
		grew = false;
		for (int x = 0; x < dots.width; x++) {
			uint64_t near = dots.column[x] << 1 | dots.column[x] >> 1;

			near |= dots.column[VFD_MAX(x - 1, 0)];
			near |= dots.column[VFD_MIN(x + 1, dots.width - 1)];
			near &= meant->characters.column[x] & ~dots.column[x];
			dots.column[x] |= near;
			grew |= near != 0;
		}
	}
	return dots;
}

void meant_begin(struct meant *meant, const struct vfd_sim *module)
{
	struct vfd_stream glyph;

	vfd_stream_init(&glyph, module->model);
	if (vfd_model_has_lcd(module->model))
		put_user_glyph(&glyph);
	*meant = (struct meant){ .ideal = *module, .macro_writer = ENDED };
	meant->glyph_cells = find_written(module, vfd_stream_data(&glyph), glyph.size);
	vfd_stream_release(&glyph);
	vfd_bitmap_init(&meant->cut, module->model->width, module->model->height);
	meant->characters = meant->cut;
	for (int writer = 0; writer <= ENDED; writer++)
		meant->dots[writer] = meant->cut;
}

static void cover_others(struct meant *meant, int writer, enum drawing_kind kind,
			 const struct vfd_bitmap *written)
{
	const struct vfd_bitmap near = with_characters(meant, *written);
	const bool is_opaque = kind >= OPAQUE_CHARACTERS;

	for (int other = 0; other <= ENDED; other++) {
		const bool hides_macro =
			is_opaque && other == meant->macro_writer && other != writer;
		struct vfd_bitmap cut = near;

		vfd_bitmap_remove(&meant->dots[other], written);
		vfd_bitmap_keep(&cut, &meant->dots[other]);
		if (other != writer)
			vfd_bitmap_add(&meant->cut, &cut);
		if (other != ENDED && (kind == MACRO || hides_macro))
			meant_forget(meant, other);
	}
	vfd_bitmap_remove(&meant->cut, written);
	meant->saw_opaque |= is_opaque;
}

/* Returns the dots that it writes. */
static struct vfd_bitmap take_drawing(struct meant *meant, int writer, enum drawing_kind kind,
				      const uint8_t *bytes, size_t size)
{
	struct vfd_bitmap written = find_written(&meant->ideal, bytes, size);

	vfd_sim_feed(&meant->ideal, bytes, size);
	cover_others(meant, writer, kind, &written);
	if (kind == MACRO)
		meant->macro_writer = writer;
	if (kind == CLEAR)
		vfd_bitmap_empty(&meant->characters);
	else if (kind != DOTS)
		vfd_bitmap_add(&meant->characters, &written);
	return written;
}

struct vfd_bitmap meant_take_frame(struct meant *meant, int writer, const struct frame *frame)
{
	struct vfd_bitmap dots = meant->characters;
	bool can_be_replayed = true;

	vfd_bitmap_empty(&dots);
	for (int i = 0; i < frame->count; i++) {
		const struct drawing *drawing = &frame->drawing[i];
		const struct vfd_bitmap written = take_drawing(meant, writer, drawing->kind,
							       frame->stream.data + drawing->start,
							       drawing->end - drawing->start);

		vfd_bitmap_add(&dots, &written);
		if (drawing->kind != USER_GLYPH && vfd_bitmaps_meet(&written, &meant->glyph_cells))
			vfd_bitmap_remove(&dots, &meant->glyph_cells);
		can_be_replayed &= drawing->kind != MACRO || frame->drawing[0].kind == CLEAR;
	}
	if (can_be_replayed || writer == ENDED)
		vfd_bitmap_add(&meant->dots[writer], &dots);
	return dots;
}

/* Such a character's dots are unknown, so the macro is not run again over them. */
static bool others_have_cut_characters(const struct meant *meant, int writer)
{
	struct vfd_bitmap cut = meant->cut;

	vfd_bitmap_remove(&cut, &meant->dots[writer]);
	return !vfd_bitmap_is_empty(&cut);
}

struct vfd_bitmap meant_promised(const struct meant *meant, int writer)
{
	struct vfd_bitmap dots = meant->dots[writer];

	if (meant->saw_opaque && writer != ENDED)
		vfd_bitmap_remove(&dots, &meant->cut);
	if (writer != ENDED && writer == meant->macro_writer &&
	    others_have_cut_characters(meant, writer))
		vfd_bitmap_empty(&dots);
	return dots;
}

void meant_forget(struct meant *meant, int writer)
{
	vfd_bitmap_empty(&meant->dots[writer]);
}

bool meant_find_wrong(const struct meant *meant, const struct vfd_bitmap *dots,
		      const struct vfd_bitmap *glass, int *x, int *y)
{
	for (*x = 0; *x < dots->width; ++*x) {
		const uint64_t wrong =
			(glass->column[*x] ^ meant->ideal.glass.column[*x]) & dots->column[*x];

		if (wrong) {
			*y = vfd_top_row(wrong);
			return true;
		}
	}
	return false;
}
