/* Spaces that an update writes, since one byte clears a whole cell. */
#include "screen/writes.h"

/* The mini font's space is of doubtful width, and so is never written. */
static bool may_write_space(const struct vfd_update *update, const struct vfd_rom_character *space)
{
	return space->font != VFD_FONT_MINI && space->x >= 0 &&
	       space->x < update->want->lit.width && vfd_is_own_cell(update, space);
}

/* Whether that space gives every dot of its cell as it is wanted. */
static bool is_right_space(const struct vfd_update *update, const struct vfd_rom_character *space)
{
	return may_write_space(update, space) &&
	       vfd_screen_is_dark(update->want, vfd_character_cell(space));
}

bool vfd_is_harmless_space(const struct vfd_screen *have, const struct vfd_update *update,
			   const struct vfd_rom_character *space)
{
	const struct vfd_screen *want = update->want;
	const struct vfd_rect cell =
		vfd_rect_clip(vfd_character_cell(space), vfd_screen_area(want));

	if (!may_write_space(update, space) || !vfd_screen_is_plain(want, cell))
		return false;
	for (int x = cell.x1; x <= cell.x2; x++) {
		const uint64_t dark = vfd_screen_plain(have, x) & ~have->lit.column[x];

		if (vfd_rows(cell.y1, cell.y2) & want->lit.column[x] & ~dark)
			return false;
	}
	return true;
}

static bool may_erase(const struct vfd_update *update)
{
	return !update->keeps_write_mode && update->want->modes.font != VFD_UNSET;
}

bool vfd_has_characters_to_erase(const struct vfd_screen *have, const struct vfd_update *update)
{
	if (!may_erase(update))
		return false;
	for (int i = 0; i < have->count; i++) {
		const struct vfd_rom_character *old = &have->character[i];
		const struct vfd_rom_character space = vfd_space_at(*old, old->x);

		if (is_right_space(update, &space))
			return true;
	}
	return false;
}

static bool adjoins(const struct vfd_write *left, const struct vfd_write *right)
{
	return vfd_is_same_line(&left->character, &right->character) &&
	       vfd_character_end(&left->character) == right->character.x;
}

static bool adjoins_any(const struct vfd_writes *due, const struct vfd_write *first,
			const struct vfd_write *last)
{
	for (int i = 0; i < due->count; i++)
		if (adjoins(&due->write[i], first) || adjoins(last, &due->write[i]))
			return true;
	return false;
}

/* Over the old characters. Returns how many, in the order of writing. */
static int find_spaces(struct vfd_write *spaces, const struct vfd_screen *have,
		       const struct vfd_update *update)
{
	struct vfd_writes found = { .write = spaces };

	for (int i = 0; i < have->count; i++) {
		const struct vfd_rom_character *old = &have->character[i];
		const struct vfd_rom_character space = vfd_space_at(*old, old->x);

		if (is_right_space(update, &space))
			vfd_writes_add(&found, (struct vfd_write){ .character = space });
	}
	vfd_writes_sort(&found);
	return found.count;
}

/* A run of spaces costs a byte each, and a cursor move unless it adjoins a due character. */
static void add_erasing_spaces(struct vfd_writes *writes, const struct vfd_screen *have,
			       const struct vfd_update *update, int cursor_cost, int limit)
{
	const struct vfd_writes due = *writes;
	/* They are gathered behind the due ones, and those that stay only move forwards. */
	struct vfd_write *spaces = writes->write + writes->count;
	const int count = find_spaces(spaces, have, update);

	for (int first = 0; first < count;) {
		int end = first + 1;

		while (end < count && adjoins(&spaces[end - 1], &spaces[end]))
			end++;

		const bool joined = adjoins_any(&due, &spaces[first], &spaces[end - 1]);
		const int cost = end - first + (joined ? 0 : cursor_cost);

		if (cost <= limit)
			for (int i = first; i < end; i++)
				vfd_writes_add(writes, spaces[i]);
		first = end;
	}
}

static bool clears_something(const struct vfd_screen *have, const struct vfd_update *update,
			     const struct vfd_rom_character *space)
{
	return !vfd_screen_is_dark(have, vfd_character_cell(space)) &&
	       is_right_space(update, space);
}

static void find_neighbours(const struct vfd_rom_character *character,
			    struct vfd_rom_character spaces[2])
{
	spaces[0] = vfd_space_at(*character, character->x - character->width - character->spacing);
	spaces[1] = vfd_space_at(*character, vfd_character_end(character));
}

bool vfd_has_runs_to_pad(const struct vfd_screen *have, const struct vfd_update *update)
{
	for (int i = 0; i < update->want->count; i++) {
		struct vfd_rom_character spaces[2];

		find_neighbours(&update->want->character[i], spaces);

		const bool helps = clears_something(have, update, &spaces[0]) ||
				   clears_something(have, update, &spaces[1]);

		if (helps && !vfd_is_shown(have, update->want, i))
			return true;
	}
	return false;
}

/* A space at either end of a run costs one byte, and may spare the planner a whole cell. */
static void pad_runs(struct vfd_writes *writes, int due, const struct vfd_screen *have,
		     const struct vfd_update *update)
{
	for (int i = 0; i < due; i++) {
		struct vfd_write space = writes->write[i];
		struct vfd_rom_character spaces[2];

		find_neighbours(&space.character, spaces);
		for (size_t side = 0; side < VFD_COUNT(spaces); side++) {
			space.character = spaces[side];
			if (clears_something(have, update, &spaces[side]) &&
			    !vfd_writes_meet(writes, vfd_character_cell(&spaces[side])))
				vfd_writes_add(writes, space);
		}
	}
}

void vfd_add_spaces(struct vfd_writes *writes, const struct vfd_model *model,
		    const struct vfd_screen *have, const struct vfd_update *update,
		    struct vfd_spaces spaces)
{
	const int due = writes->count;

	if (spaces.erase_limit && may_erase(update))
		add_erasing_spaces(writes, have, update, vfd_cursor_bytes(model),
				   spaces.erase_limit);
	if (spaces.pads_runs)
		pad_runs(writes, due, have, update);
}
