#include "macro/shrink.h"

#include <string.h>

#include "screen/effect.h"

/* A module part of the way through a body. */
struct player {
	struct vfd_scanner scanner;
	struct vfd_screen screen;
};

static void copy_player(struct player *copy, const struct player *player)
{
	copy->scanner = player->scanner;
	vfd_screen_copy(&copy->screen, &player->screen);
}

/* Plays the command or character at the start of the bytes, and returns its size. */
static size_t play_command(struct player *player, const uint8_t *bytes, enum vfd_effect *effect)
{
	size_t size = 0;

	*effect = VFD_EFFECT_IN_PLACE;
	do {
		const struct vfd_step step = vfd_scanner_push(&player->scanner, bytes[size++]);

		if (vfd_step_completes(step))
			*effect = vfd_screen_effect(&player->screen, &player->scanner, step.value);
		vfd_screen_apply(&player->screen, &player->scanner, step);
	} while (!vfd_scanner_at_rest(&player->scanner));
	return size;
}

/* Otherwise two screens may be alike only in what they do not know. */
static bool is_exact(enum vfd_effect effect)
{
	return effect != VFD_EFFECT_IN_PLACE && effect != VFD_EFFECT_OVERLAP;
}

static bool show_the_same(const struct vfd_screen *a, const struct vfd_screen *b)
{
	return a->count == b->count && memcmp(&a->lit, &b->lit, sizeof(a->lit)) == 0 &&
	       memcmp(&a->known, &b->known, sizeof(a->known)) == 0 &&
	       memcmp(&a->in_glyph, &b->in_glyph, sizeof(a->in_glyph)) == 0 &&
	       memcmp(&a->settings, &b->settings, sizeof(a->settings)) == 0 &&
	       memcmp(a->character, b->character, (size_t)a->count * sizeof(a->character[0])) == 0;
}

static bool have_same_modes(const struct player *a, const struct player *b)
{
	return memcmp(&a->screen.modes, &b->screen.modes, sizeof(a->screen.modes)) == 0;
}

/* Whether the rest of the body brings two modules to the same modes before those matter. */
static bool come_together(const struct player *first, const struct player *second,
			  const uint8_t *rest, size_t size)
{
	struct player a, b;
	size_t at = 0;

	copy_player(&a, first);
	copy_player(&b, second);
	while (at < size && !have_same_modes(&a, &b)) {
		enum vfd_effect effect_on_a, effect_on_b;

		play_command(&a, rest + at, &effect_on_a);
		at += play_command(&b, rest + at, &effect_on_b);
		if (!is_exact(effect_on_a) || !is_exact(effect_on_b) ||
		    !show_the_same(&a.screen, &b.screen))
			return false;
	}
	return have_same_modes(&a, &b);
}

static bool is_idle(const struct player *before, const struct player *after, enum vfd_effect effect,
		    const uint8_t *rest, size_t size)
{
	const bool cursor_sure = after->screen.modes.cursor_sure;

	/* A setting may act on what no screen holds, such as the port. */
	if (!is_exact(effect) || effect == VFD_EFFECT_SETTING ||
	    !show_the_same(&before->screen, &after->screen))
		return false;
	/* Where a cursor key comes to a stop is only assumed. */
	if (vfd_op_has(after->scanner.command.op, VFD_CURSOR_KEY) && !cursor_sure)
		return false;
	/* An area moves the cursor even if it changes no dot. */
	if (effect == VFD_EFFECT_DRAWING && !cursor_sure)
		return come_together(before, after, rest, size);
	return have_same_modes(before, after);
}

size_t vfd_shrink_body(const struct vfd_model *model, bool runs_at_power_up, uint8_t *body,
		       size_t size)
{
	struct player before, after;
	size_t kept = 0;

	vfd_scanner_init(&before.scanner, model);
	before.scanner.hex_mode = false;
	if (runs_at_power_up)
		vfd_screen_power_up(&before.screen, model);
	else
		vfd_screen_init(&before.screen, model);
	for (size_t at = 0; at < size;) {
		enum vfd_effect effect;

		copy_player(&after, &before);

		const size_t length = play_command(&after, body + at, &effect);
		const size_t next = at + length;

		if (!is_idle(&before, &after, effect, body + next, size - next)) {
			memmove(body + kept, body + at, length);
			kept += length;
			copy_player(&before, &after);
		}
		at = next;
	}
	return kept;
}
