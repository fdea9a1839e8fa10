/* Puts the characters of an update, and what is best written between them. */
#include <stdlib.h>

#include "screen/writes.h"

enum { LONGEST_BRIDGE = 8 };

static void put(struct vfd_stream *stream, struct vfd_screen *have, const struct vfd_update *update,
		const struct vfd_rom_character *character)
{
	const struct vfd_rect cell =
		vfd_rect_clip(vfd_character_cell(character), vfd_screen_area(have));
	const uint64_t below = vfd_move_down(1, character->y);

	/* Which way image bytes lie makes no difference to text. */
	if (vfd_model_has(stream->model, VFD_OP_WRITE_MODE) &&
	    stream->modal.write_mode != VFD_MODE_VERTICAL)
		vfd_stream_need(stream, VFD_OP_WRITE_MODE, 0);
	vfd_put_rom_character(stream, character);
	/* Whether a glyph clears the row under it is unknown, so what is lit there is lit again. */
	for (int x = cell.x1; x <= cell.x2; x++) {
		const uint64_t lit = have->lit.column[x] & vfd_screen_plain(have, x);

		have->known.column[x] &= ~(below & lit & vfd_screen_plain(update->want, x));
	}
}

/* What can be written at that place of a line and change no dot twice: what is there, or a space.
 */
static bool find_filler(const struct vfd_screen *have, const struct vfd_update *update,
			struct vfd_rom_character *filler)
{
	const struct vfd_screen *want = update->want;

	for (int i = want->count - 1; i >= 0; i--) {
		if (want->character[i].x == filler->x &&
		    vfd_is_same_line(&want->character[i], filler)) {
			*filler = want->character[i];
			return vfd_is_untouched(want, i) && vfd_is_own_cell(update, filler);
		}
	}
	return vfd_is_harmless_space(have, update, filler);
}

/* Writes on from one character to the next, where that is cheaper than moving the cursor. */
static void bridge(struct vfd_stream *stream, struct vfd_screen *have,
		   const struct vfd_update *update, const struct vfd_rom_character *from,
		   const struct vfd_rom_character *to)
{
	struct vfd_rom_character fillers[LONGEST_BRIDGE];
	int count = 0;
	int needless = 0;
	int x = vfd_character_end(from);

	if (!vfd_is_same_line(from, to))
		return;
	for (; x < to->x && count < LONGEST_BRIDGE; count++) {
		struct vfd_rom_character *filler = &fillers[count];

		*filler = vfd_space_at(*from, x);
		if (!find_filler(have, update, filler))
			return;
		/* A space over what is not yet dark saves clearing that. */
		if (filler->code != ' ' || vfd_screen_is_dark(have, vfd_character_cell(filler)))
			needless++;
		x = vfd_character_end(filler);
	}
	if (count == 0 || x != to->x || needless >= vfd_cursor_bytes(stream->model))
		return;
	for (int i = 0; i < count; i++)
		put(stream, have, update, &fillers[i]);
}

void vfd_put_characters(struct vfd_stream *stream, struct vfd_screen *have,
			const struct vfd_update *update, struct vfd_spaces spaces)
{
	const size_t start = stream->size;
	/* Each wanted character with a space on both sides, and a space for each old one. */
	const size_t most = 3 * (size_t)update->want->count + (size_t)have->count;
	struct vfd_writes writes = { .write = vfd_allocate(most * sizeof(struct vfd_write),
							   &stream->error) };

	if (!writes.write)
		return;

	const bool overlap = vfd_find_due(&writes, have, update);

	if (!overlap) {
		vfd_add_spaces(&writes, stream->model, have, update, spaces);
		for (int i = 0; i < writes.count; i++)
			writes.write[i].changes_font =
				writes.write[i].character.font != have->modes.font;
		vfd_writes_sort(&writes);
	}
	for (int i = 0; i < writes.count; i++) {
		const struct vfd_rom_character *character = &writes.write[i].character;

		if (i > 0)
			bridge(stream, have, update, &writes.write[i - 1].character, character);
		put(stream, have, update, character);
	}
	free(writes.write);
	vfd_screen_follow(have, stream, start);
}
