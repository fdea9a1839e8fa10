/* The characters of an update: which to write, in what order, and what to write between them. */
#include <stdlib.h>
#include <string.h>

#include "screen/update.h"

enum { WIDEST_GLYPH = 20, LONGEST_BRIDGE = 8 };

struct write {
	struct vfd_rom_character character;
	int rank; /* lower ones go first */
};

struct writes {
	int count;
	struct write *write; /* with room for the characters of both screens */
};

static bool is_same_glyph(const struct vfd_rom_character *a, const struct vfd_rom_character *b)
{
	return a->x == b->x && a->y == b->y && a->code == b->code && a->font == b->font &&
	       a->extended == b->extended;
}

static bool is_same_line(const struct vfd_rom_character *a, const struct vfd_rom_character *b)
{
	return a->y == b->y && a->font == b->font && a->extended == b->extended &&
	       a->spacing == b->spacing;
}

static int end_of(const struct vfd_rom_character *character)
{
	return character->x + character->width + character->spacing;
}

/* Whether have shows that character of want in all the dots where want does. */
static bool is_shown(const struct vfd_screen *have, const struct vfd_screen *want, int index)
{
	const struct vfd_rom_character *character = &want->character[index];
	uint64_t needed[WIDEST_GLYPH], there[WIDEST_GLYPH], missing = 0;
	int twin = have->count - 1;

	while (twin >= 0 && !is_same_glyph(&have->character[twin], character))
		twin--;
	if (twin < 0)
		return false;
	vfd_screen_visible(want, index, needed);
	vfd_screen_visible(have, twin, there);
	for (int i = 0; i < character->width; i++)
		missing |= needed[i] & ~there[i];
	return !missing;
}

/* Whether writing the character gives every dot of its cell as the screen has it. */
static bool is_untouched(const struct vfd_screen *screen, int index)
{
	const struct vfd_rom_character *character = &screen->character[index];
	const struct vfd_rect cell =
		vfd_rect_clip(vfd_character_cell(character), vfd_screen_area(screen));
	const uint64_t rows = vfd_rows(cell.y1, cell.y2);
	uint64_t visible[WIDEST_GLYPH];

	vfd_screen_visible(screen, index, visible);
	for (int x = cell.x1; x <= cell.x2; x++) {
		const uint64_t right = x - cell.x1 < character->width ? visible[x - cell.x1]
								      : vfd_screen_plain(screen, x);

		if (rows & (~right | screen->lit.column[x]))
			return false;
	}
	return true;
}

/* Whether writing it is within what the update may touch. */
static bool is_own(const struct vfd_update *update, const struct vfd_rom_character *character)
{
	const struct vfd_rect cell =
		vfd_rect_clip(vfd_character_cell(character), vfd_screen_area(update->want));
	bool own = vfd_rect_holds(update->area, cell);

	for (int x = cell.x1; own && x <= cell.x2; x++)
		own = !(vfd_rows(cell.y1, cell.y2) & ~update->own->column[x]);
	return own;
}

/* The mini font's space is of doubtful width, and so is never written. */
static bool make_space(const struct vfd_update *update, struct vfd_rom_character *character)
{
	character->code = ' ';
	return character->font != VFD_FONT_MINI && is_own(update, character) &&
	       vfd_screen_is_dark(update->want, vfd_character_cell(character));
}

static bool may_erase(const struct vfd_update *update)
{
	return !update->keeps_write_mode && update->want->modes.font != VFD_UNSET;
}

bool vfd_has_characters_to_erase(const struct vfd_screen *have, const struct vfd_update *update)
{
	for (int i = 0; may_erase(update) && i < have->count; i++) {
		struct vfd_rom_character space = have->character[i];

		if (make_space(update, &space))
			return true;
	}
	return false;
}

/* Returns whether any two of them overlap, so that their order matters. */
static bool find_due(struct writes *writes, const struct vfd_screen *have,
		     const struct vfd_update *update)
{
	const struct vfd_screen *want = update->want;
	bool overlap = false;

	for (int i = 0; i < want->count; i++) {
		const struct vfd_rom_character *character = &want->character[i];
		const struct vfd_rect cell = vfd_character_cell(character);
		bool overwritten = false;

		if (!vfd_rects_meet(cell, update->area))
			continue;
		for (int j = 0; j < writes->count && !overwritten; j++)
			overwritten = vfd_rects_meet(
				cell, vfd_character_cell(&writes->write[j].character));
		overlap |= overwritten;
		/* One that must be inverted or covered goes late, to look wrong for less long. */
		if (overwritten || !is_shown(have, want, i))
			writes->write[writes->count++] =
				(struct write){ *character, is_untouched(want, i) ? 0 : 2 };
	}
	return overlap;
}

static int compare(const void *left, const void *right)
{
	const struct write *a = left, *b = right;
	const int steps[] = { a->rank - b->rank, a->character.font - b->character.font,
			      a->character.y - b->character.y, a->character.x - b->character.x };

	for (size_t i = 0; i < VFD_COUNT(steps); i++)
		if (steps[i])
			return steps[i];
	return memcmp(&a->character, &b->character, sizeof(a->character));
}

static int cursor_bytes(const struct vfd_model *model)
{
	return 3 + model->family->has_rs + vfd_model_has_wide_x(model);
}

static bool adjoins(const struct vfd_rom_character *left, const struct vfd_rom_character *right)
{
	return is_same_line(left, right) && end_of(left) == right->x;
}

/* A run of spaces costs a byte each, and a cursor move unless it adjoins a character that is due.
 */
static void add_spaces(struct writes *writes, const struct vfd_screen *have,
		       const struct vfd_update *update, int cursor, int limit)
{
	const int due = writes->count;
	struct write *spaces = writes->write + due;
	int count = 0;

	for (int i = 0; i < have->count; i++) {
		spaces[count] = (struct write){ have->character[i], 0 };
		count += make_space(update, &spaces[count].character);
	}
	qsort(spaces, (size_t)count, sizeof(spaces[0]), compare);
	for (int first = 0, last; first < count; first = last + 1) {
		bool joined = false;

		for (last = first; last + 1 < count &&
				   adjoins(&spaces[last].character, &spaces[last + 1].character);)
			last++;
		for (int i = 0; i < due; i++)
			joined |= adjoins(&writes->write[i].character, &spaces[first].character) ||
				  adjoins(&spaces[last].character, &writes->write[i].character);
		for (int i = first; i <= last && last - first + 1 + (joined ? 0 : cursor) <= limit;
		     i++)
			writes->write[writes->count++] = spaces[i];
	}
}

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
	for (int x = cell.x1; x <= cell.x2; x++)
		have->known.column[x] &= ~(below & have->lit.column[x] & vfd_screen_plain(have, x) &
					   vfd_screen_plain(update->want, x));
}

/* What can be written at that place of a line and change no dot twice: itself, or a space. */
static bool find_filler(const struct vfd_update *update, struct vfd_rom_character *filler)
{
	const struct vfd_screen *want = update->want;

	for (int i = want->count - 1; i >= 0; i--) {
		if (want->character[i].x == filler->x &&
		    is_same_line(&want->character[i], filler)) {
			*filler = want->character[i];
			return is_untouched(want, i) && is_own(update, filler);
		}
	}
	return make_space(update, filler);
}

/* Writes on from one character to the next, where that is cheaper than moving the cursor. */
static void bridge(struct vfd_stream *stream, struct vfd_screen *have,
		   const struct vfd_update *update, const struct vfd_rom_character *from,
		   const struct vfd_rom_character *to)
{
	struct vfd_rom_character fillers[LONGEST_BRIDGE];
	int count = 0, needless = 0, x = end_of(from);

	for (; is_same_line(from, to) && x < to->x && count < LONGEST_BRIDGE;
	     x = end_of(&fillers[count++])) {
		fillers[count] = *from;
		fillers[count].x = (int16_t)x;
		if (!find_filler(update, &fillers[count]))
			return;
		/* A space over what is not yet dark saves clearing that. */
		needless += fillers[count].code != ' ' ||
			    vfd_screen_is_dark(have, vfd_character_cell(&fillers[count]));
	}
	for (int i = 0; i < count && x == to->x && needless < cursor_bytes(stream->model); i++)
		put(stream, have, update, &fillers[i]);
}

void vfd_put_characters(struct vfd_stream *stream, struct vfd_screen *have,
			const struct vfd_update *update, int erase_limit)
{
	const size_t start = stream->size;
	const size_t most = (size_t)update->want->count + (size_t)have->count;
	struct writes writes = { .write = vfd_allocate(most * sizeof(struct write),
						       &stream->error) };

	if (!writes.write)
		return;
	if (!find_due(&writes, have, update)) {
		if (erase_limit && may_erase(update))
			add_spaces(&writes, have, update, cursor_bytes(stream->model), erase_limit);
		for (int i = 0; i < writes.count; i++)
			writes.write[i].rank += writes.write[i].character.font != have->modes.font;
		qsort(writes.write, (size_t)writes.count, sizeof(writes.write[0]), compare);
	}
	for (int i = 0; i < writes.count; i++) {
		if (i)
			bridge(stream, have, update, &writes.write[i - 1].character,
			       &writes.write[i].character);
		put(stream, have, update, &writes.write[i].character);
	}
	free(writes.write);
	vfd_screen_follow(have, stream, start);
}
