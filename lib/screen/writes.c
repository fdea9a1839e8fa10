#include "screen/writes.h"

#include <stdlib.h>
#include <string.h>

static bool is_same_glyph(const struct vfd_rom_character *a, const struct vfd_rom_character *b)
{
	return a->x == b->x && a->y == b->y && a->code == b->code && a->font == b->font &&
	       a->extended == b->extended;
}

bool vfd_is_shown(const struct vfd_screen *have, const struct vfd_screen *want, int index)
{
	const struct vfd_rom_character *character = &want->character[index];
	uint64_t needed[VFD_WIDEST_ROM_GLYPH];
	uint64_t there[VFD_WIDEST_ROM_GLYPH];
	int twin = have->count - 1;

	while (twin >= 0 && !is_same_glyph(&have->character[twin], character))
		twin--;
	if (twin < 0)
		return false;
	vfd_screen_visible(want, index, needed);
	vfd_screen_visible(have, twin, there);
	for (int i = 0; i < character->width; i++)
		if (needed[i] & ~there[i])
			return false;
	return true;
}

bool vfd_is_untouched(const struct vfd_screen *screen, int index)
{
	const struct vfd_rom_character *character = &screen->character[index];
	const struct vfd_rect cell =
		vfd_rect_clip(vfd_character_cell(character), vfd_screen_area(screen));
	const uint64_t rows = vfd_rows(cell.y1, cell.y2);
	uint64_t visible[VFD_WIDEST_ROM_GLYPH];

	vfd_screen_visible(screen, index, visible);
	for (int x = cell.x1; x <= cell.x2; x++) {
		const bool in_glyph = x - cell.x1 < character->width;
		const uint64_t right =
			in_glyph ? visible[x - cell.x1] : vfd_screen_plain(screen, x);

		if (rows & (~right | screen->lit.column[x]))
			return false;
	}
	return true;
}

bool vfd_is_own_cell(const struct vfd_update *update, const struct vfd_rom_character *character)
{
	const struct vfd_rect cell =
		vfd_rect_clip(vfd_character_cell(character), vfd_screen_area(update->want));

	if (!vfd_rect_holds(update->area, cell))
		return false;
	for (int x = cell.x1; x <= cell.x2; x++)
		if (vfd_rows(cell.y1, cell.y2) & ~update->own->column[x])
			return false;
	return true;
}

bool vfd_writes_meet(const struct vfd_writes *writes, struct vfd_rect cell)
{
	for (int i = 0; i < writes->count; i++)
		if (vfd_rects_meet(cell, vfd_character_cell(&writes->write[i].character)))
			return true;
	return false;
}

bool vfd_find_due(struct vfd_writes *writes, const struct vfd_screen *have,
		  const struct vfd_update *update)
{
	const struct vfd_screen *want = update->want;
	bool overlap = false;

	for (int i = 0; i < want->count; i++) {
		const struct vfd_rect cell = vfd_character_cell(&want->character[i]);

		if (!vfd_rects_meet(cell, update->area))
			continue;
		if (vfd_writes_meet(writes, cell))
			overlap = true;
		else if (vfd_is_shown(have, want, i))
			continue;
		vfd_writes_add(writes,
			       (struct vfd_write){ .character = want->character[i],
						   .is_touched = !vfd_is_untouched(want, i) });
	}
	return overlap;
}

static int compare(const void *left, const void *right)
{
	const struct vfd_write *a = left;
	const struct vfd_write *b = right;
	const int steps[] = {
		a->is_touched - b->is_touched,         a->changes_font - b->changes_font,
		a->character.font - b->character.font, a->character.y - b->character.y,
		a->character.x - b->character.x,
	};

	for (size_t i = 0; i < VFD_COUNT(steps); i++)
		if (steps[i])
			return steps[i];
	return memcmp(&a->character, &b->character, sizeof(a->character));
}

void vfd_writes_sort(struct vfd_writes *writes)
{
	qsort(writes->write, (size_t)writes->count, sizeof(writes->write[0]), compare);
}

int vfd_cursor_bytes(const struct vfd_model *model)
{
	const struct vfd_command cursor = { VFD_OP_CURSOR, { 0 } };
	uint8_t header[VFD_HEADER_MAX];

	return (int)vfd_encode_header(model, &cursor, 0, header, NULL);
}
