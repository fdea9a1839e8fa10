/* The characters that an update writes. */
#ifndef VFD_WRITES_H
#define VFD_WRITES_H

#include "screen/update.h"

struct vfd_write {
	struct vfd_rom_character character;
	bool is_touched;   /* it must then be inverted or covered, so it goes late */
	bool changes_font; /* so it goes after those in the font that the module has */
};

struct vfd_writes {
	int count;
	struct vfd_write *write;
};

static inline bool vfd_is_same_line(const struct vfd_rom_character *a,
				    const struct vfd_rom_character *b)
{
	return a->y == b->y && a->font == b->font && a->extended == b->extended &&
	       a->spacing == b->spacing;
}

static inline int vfd_character_end(const struct vfd_rom_character *character)
{
	return character->x + character->width + character->spacing;
}

static inline struct vfd_rom_character vfd_space_at(struct vfd_rom_character like, int x)
{
	like.code = ' ';
	like.x = (int16_t)x;
	return like;
}

static inline void vfd_writes_add(struct vfd_writes *writes, struct vfd_write write)
{
	writes->write[writes->count++] = write;
}

/* writes.c */

/* Whether the module shows that wanted character already, in all the dots where it should. */
bool vfd_is_shown(const struct vfd_screen *have, const struct vfd_screen *want, int index);
/* Whether writing the character gives every dot of its cell as the screen has it. */
bool vfd_is_untouched(const struct vfd_screen *screen, int index);
/* Whether writing it is within what the update may touch. */
bool vfd_is_own_cell(const struct vfd_update *update, const struct vfd_rom_character *character);
/* Adds those that the module lacks. Returns whether any overlap, so that their order matters. */
bool vfd_find_due(struct vfd_writes *writes, const struct vfd_screen *have,
		  const struct vfd_update *update);
bool vfd_writes_meet(const struct vfd_writes *writes, struct vfd_rect cell);
void vfd_writes_sort(struct vfd_writes *writes);
int vfd_cursor_bytes(const struct vfd_model *model);

/* spaces.c */

/* It needs room for two more for each of the writes, and one for each old character. */
void vfd_add_spaces(struct vfd_writes *writes, const struct vfd_model *model,
		    const struct vfd_screen *have, const struct vfd_update *update,
		    struct vfd_spaces spaces);
/* Whether it darkens no dot that is wanted lit. It may leave some to be lit afterwards. */
bool vfd_is_harmless_space(const struct vfd_screen *have, const struct vfd_update *update,
			   const struct vfd_rom_character *space);

#endif
