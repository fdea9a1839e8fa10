#include "display/feed.h"

#include <stdlib.h>
#include <string.h>

#include "display/kept-frame.h"
#include "screen/merge.h"

/* Where the differ stood in its input. */
struct input_place {
	struct vfd_scanner scanner;
	struct vfd_modes modes;
	bool begun, sends_as_given;
};

struct vfd_feed {
	struct input_place place;     /* before the frame in hand */
	struct vfd_bitmap taken_back; /* by the frame in hand */
	struct vfd_kept_frames kept;
	struct vfd_differ differ;
	/* The glass as of our last turn, with the dots that we know and it has forgotten. */
	struct vfd_glass memory;
	struct vfd_screen after, merged;
};

struct vfd_feed *vfd_feed_new(const struct vfd_model *model, struct vfd_error *error)
{
	struct vfd_feed *feed = vfd_allocate(sizeof(*feed), error);

	if (!feed)
		return NULL;
	vfd_differ_init(&feed->differ, model);
	vfd_glass_init(&feed->memory, model);
	return feed;
}

void vfd_feed_free(struct vfd_feed *feed)
{
	if (feed)
		vfd_kept_frames_release(&feed->kept);
	free(feed);
}

struct vfd_differ *vfd_feed_differ(struct vfd_feed *feed)
{
	return &feed->differ;
}

static void inherit_lcd(struct vfd_screen *screen, const struct vfd_screen *remembered)
{
	if (screen->settings.lcd_lines == VFD_UNSET)
		screen->settings.lcd_lines = remembered->settings.lcd_lines;
	for (int row = 0; row < VFD_CG_SIZE; row++)
		if (screen->lcd.cg[row] == VFD_UNSET)
			screen->lcd.cg[row] = remembered->lcd.cg[row];
}

/* Makes the memory that screen, but for the dots that it keeps as it had them. */
static void remember(struct vfd_feed *feed, const struct vfd_screen *screen,
		     const struct vfd_bitmap *kept)
{
	vfd_screen_merge(&feed->merged, screen, &feed->memory.screen, kept);
	inherit_lcd(&feed->merged, &feed->memory.screen);
	vfd_screen_copy(&feed->memory.screen, &feed->merged);
}

/* Those of the allowed dots that are ours, with any character that they are part of. */
static struct vfd_bitmap ours_among(const struct vfd_feed *feed, const struct vfd_bitmap *allowed,
				    const struct vfd_bitmap *own)
{
	struct vfd_bitmap dots = *allowed;

	vfd_bitmap_keep(&dots, own);
	if (!vfd_bitmap_is_empty(&dots))
		vfd_screen_complete_cells(&feed->memory.screen, &dots, allowed);
	return dots;
}

/* Takes in what others have drawn. Returns the dots that we know better than the glass does. */
static struct vfd_bitmap catch_up(struct vfd_feed *feed, const struct vfd_glass *glass)
{
	struct vfd_bitmap better = feed->memory.screen.known;
	struct vfd_bitmap covered;

	vfd_glass_compare(&feed->memory, glass, &feed->taken_back, &covered);
	vfd_kept_frames_cover(&feed->kept, &covered);
	vfd_bitmap_remove(&better, &glass->screen.known);
	vfd_bitmap_remove(&better, &covered);
	vfd_bitmap_add(&better, &feed->taken_back);
	better = ours_among(feed, &better, &feed->differ.own);
	vfd_bitmap_keep(&feed->taken_back, &better);
	remember(feed, &glass->screen, &better);
	vfd_bitmap_keep(&better, &feed->memory.screen.known);
	return better;
}

/* Starts feed->after. Returns what the glass should show before the next frame. */
static const struct vfd_screen *recall(struct vfd_feed *feed, const struct vfd_glass *glass)
{
	const struct vfd_settings settings = feed->memory.screen.settings;
	const struct vfd_bitmap better = catch_up(feed, glass);
	struct vfd_bitmap due = feed->taken_back;
	struct vfd_screen *wanted = &feed->merged;
	struct vfd_bitmap for_replay = feed->taken_back;

	/* Whatever the glass has there is older than our drawing, which only a replay brings back.
	 */
	vfd_bitmap_remove(&for_replay, &feed->memory.screen.known);
	vfd_screen_merge(&feed->after, &glass->screen, &feed->memory.screen, &for_replay);
	/* LCD text alone has every dot unknown, and yet its refresh needs no help. */
	if (feed->differ.refreshes && glass->screen.lcd.state != VFD_DD_ALONE)
		vfd_bitmap_add(&due, &glass->screen.stale);
	due = ours_among(feed, &better, &due);
	vfd_screen_merge(wanted, &feed->after, &feed->memory.screen, &due);
	if (!vfd_bitmap_is_empty(&feed->taken_back)) {
		vfd_settings_inherit(&wanted->settings, &settings);
		feed->after.refresh_owed = true;
	}
	if (feed->after.refresh_owed && wanted->settings.lcd_lines == VFD_UNSET)
		wanted->settings.lcd_lines = feed->memory.screen.settings.lcd_lines;
	return wanted;
}

const struct vfd_screen *vfd_feed_plan(struct vfd_feed *feed, const struct vfd_glass *glass,
				       const uint8_t *bytes, size_t size, struct vfd_stream *stream,
				       struct vfd_error *error)
{
	struct vfd_differ *differ = &feed->differ;

	feed->place = (struct input_place){ differ->scanner, differ->modes, differ->begun,
					    differ->sends_as_given };
	differ->wanted_before = recall(feed, glass);
	if (vfd_diff(differ, &feed->after, bytes, size, stream, error))
		return &feed->after;
	vfd_feed_cancel(feed);
	return NULL;
}

void vfd_feed_cancel(struct vfd_feed *feed)
{
	struct vfd_differ *differ = &feed->differ;

	differ->scanner = feed->place.scanner;
	differ->modes = feed->place.modes;
	differ->begun = feed->place.begun;
	differ->sends_as_given = feed->place.sends_as_given;
}

/* Has the memory follow a frame that left dots unknown. */
static void follow_frame(struct vfd_feed *feed, const uint8_t *bytes, size_t size)
{
	struct vfd_screen *memory = &feed->memory.screen;

	memory->modes = feed->place.begun ? feed->place.modes : memory->intended;

	struct vfd_kept_frame *frame = vfd_follow_frame(
		memory, &feed->place.scanner, feed->after.settings.lcd_lines, bytes, size);

	if (!frame)
		return;
	vfd_bitmap_add(&feed->differ.own, &frame->dots);
	vfd_kept_frames_add(&feed->kept, frame);
}

void vfd_feed_commit(struct vfd_feed *feed, struct vfd_glass *glass, const uint8_t *bytes,
		     size_t size)
{
	struct vfd_differ *differ = &feed->differ;
	struct vfd_screen *screen = &glass->screen;
	struct vfd_bitmap unknown = differ->drawn;

	vfd_screen_copy(screen, &feed->after);
	vfd_bitmap_empty(&screen->written);
	vfd_glass_take_times(glass, &feed->memory, &feed->taken_back);
	/* Those that are still unknown are for a replay. */
	vfd_bitmap_remove(&feed->taken_back, &screen->known);
	vfd_bitmap_add(&screen->stale, &feed->taken_back);
	vfd_glass_claim(glass, &differ->drawn);
	vfd_bitmap_add(&differ->own, &differ->drawn);
	vfd_kept_frames_cover(&feed->kept, &differ->drawn);

	vfd_bitmap_remove(&unknown, &screen->known);

	const bool follows = !vfd_bitmap_is_empty(&unknown) && !differ->rotates;

	if (follows)
		follow_frame(feed, bytes, size);

	struct vfd_bitmap better = feed->memory.screen.known;

	vfd_bitmap_remove(&better, &screen->known);
	if (!follows)
		vfd_bitmap_remove(&better, &differ->drawn);
	remember(feed, screen, &better);
	memcpy(&feed->memory.times, &glass->times, vfd_draw_times_size(better.width));
}

static bool is_replay_due(const struct vfd_feed *feed, const struct vfd_screen *screen)
{
	if (feed->differ.sends_as_given || screen->lcd.state == VFD_DD_ALONE)
		return false;
	for (int i = 0; i < feed->kept.count; i++)
		if (vfd_bitmaps_meet(&feed->kept.frame[i]->dots, &screen->stale))
			return true;
	return false;
}

const struct vfd_screen *vfd_feed_replay(struct vfd_feed *feed, const struct vfd_glass *glass,
					 struct vfd_stream *stream)
{
	struct vfd_screen *after = &feed->after;
	struct vfd_bitmap foreign;

	if (!is_replay_due(feed, &glass->screen))
		return NULL;
	/* What others have drawn, and we could not put back. */
	vfd_glass_find_drawn(glass, &foreign);
	vfd_bitmap_remove(&foreign, &feed->memory.screen.known);
	for (int i = 0; i < feed->kept.count; i++)
		vfd_bitmap_remove(&foreign, &feed->kept.frame[i]->dots);
	vfd_screen_copy(after, &glass->screen);
	vfd_replay_frames(stream, after, &feed->kept, &feed->memory.screen, &foreign);
	vfd_bitmap_empty(&after->written);
	return after;
}
