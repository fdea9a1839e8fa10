#include "display/glass.h"

#include <string.h>

#include "link/clock.h"

/* Far beyond any uptime, and far from overflowing. */
#define LATEST_TIME (INT64_MAX / 2)

size_t vfd_draw_times_size(int width)
{
	return offsetof(struct vfd_draw_times, entry) + (size_t)width * VFD_MAX_HEIGHT;
}

void vfd_glass_init(struct vfd_glass *glass, const struct vfd_model *model)
{
	memset(&glass->times, 0, vfd_draw_times_size(model->width));
	vfd_screen_init(&glass->screen, model);
}

void vfd_glass_copy(struct vfd_glass *copy, const struct vfd_glass *glass)
{
	memcpy(&copy->times, &glass->times, vfd_draw_times_size(glass->screen.lit.width));
	vfd_screen_copy(&copy->screen, &glass->screen);
}

bool vfd_time_is_valid(int64_t time)
{
	return time >= 0 && time <= LATEST_TIME;
}

bool vfd_draw_times_are_valid(const struct vfd_draw_times *times)
{
	for (int i = 0; i < VFD_DRAW_TIMES; i++)
		if (!vfd_time_is_valid(times->time[i]))
			return false;
	return times->time[0] == 0;
}

static int64_t time_of(const struct vfd_glass *glass, int x, int y)
{
	return glass->times.time[glass->times.entry[x][y]];
}

/* Of those after the first, which stands for no time. Returns 0 if there is none. */
static uint8_t find_entry(const struct vfd_draw_times *times, int64_t time)
{
	for (int i = 1; i < VFD_DRAW_TIMES; i++)
		if (times->time[i] == time)
			return (uint8_t)i;
	return 0;
}

static void free_unused_entries(struct vfd_glass *glass)
{
	const struct vfd_rect area = vfd_screen_area(&glass->screen);
	bool used[VFD_DRAW_TIMES] = { false };

	for (int x = 0; x <= area.x2; x++)
		for (int y = 0; y <= area.y2; y++)
			used[glass->times.entry[x][y]] = true;
	for (int i = 1; i < VFD_DRAW_TIMES; i++)
		if (!used[i])
			glass->times.time[i] = 0;
}

static uint8_t oldest_entry_but(const struct vfd_draw_times *times, int excluded)
{
	int oldest = excluded == 1 ? 2 : 1;

	for (int i = 1; i < VFD_DRAW_TIMES; i++)
		if (i != excluded && times->time[i] < times->time[oldest])
			oldest = i;
	return (uint8_t)oldest;
}

/* Its dots become a little newer. That may keep a feed from them, but has it cover nobody's. */
static uint8_t free_oldest_entry(struct vfd_glass *glass)
{
	const struct vfd_rect area = vfd_screen_area(&glass->screen);
	const uint8_t oldest = oldest_entry_but(&glass->times, 0);
	const uint8_t next = oldest_entry_but(&glass->times, oldest);

	for (int x = 0; x <= area.x2; x++)
		for (int y = 0; y <= area.y2; y++)
			if (glass->times.entry[x][y] == oldest)
				glass->times.entry[x][y] = next;
	return oldest;
}

static uint8_t entry_for(struct vfd_glass *glass, int64_t time)
{
	uint8_t entry = find_entry(&glass->times, time);

	if (!time)
		return 0;
	if (!entry)
		entry = find_entry(&glass->times, 0);
	if (!entry) {
		free_unused_entries(glass);
		entry = find_entry(&glass->times, 0);
	}
	if (!entry)
		entry = free_oldest_entry(glass);
	glass->times.time[entry] = time;
	return entry;
}

static void set_times(struct vfd_glass *glass, const struct vfd_bitmap *dots, int64_t time)
{
	const uint8_t entry = entry_for(glass, time);

	for (int x = 0; x < dots->width; x++) {
		for (uint64_t rest = dots->column[x]; rest;) {
			const uint64_t run = vfd_top_run(rest);
			const int top = vfd_top_row(run);

			memset(&glass->times.entry[x][top], entry,
			       (size_t)(vfd_bottom_row(run) - top) + 1);
			rest ^= run;
		}
	}
}

void vfd_glass_claim(struct vfd_glass *glass, const struct vfd_bitmap *dots)
{
	struct vfd_screen *screen = &glass->screen;
	int64_t time = vfd_clock_now();

	if (vfd_bitmap_is_empty(dots))
		return;
	/* The clock may not have moved, or be another container's. */
	for (int i = 0; i < VFD_DRAW_TIMES; i++)
		time = VFD_MAX(time, glass->times.time[i] + 1);
	set_times(glass, dots, time);
	/* A screen sees to this only for the dots that it knows. */
	for (int x = 0; x < dots->width; x++)
		screen->stale.column[x] &= ~(dots->column[x] & ~screen->known.column[x]);
}

void vfd_glass_claim_written(struct vfd_glass *glass)
{
	vfd_glass_claim(glass, &glass->screen.written);
	vfd_bitmap_empty(&glass->screen.written);
}

void vfd_glass_disown_written(struct vfd_glass *glass)
{
	set_times(glass, &glass->screen.written, 0);
	vfd_bitmap_empty(&glass->screen.written);
}

void vfd_glass_compare(const struct vfd_glass *one, const struct vfd_glass *other,
		       struct vfd_bitmap *later, struct vfd_bitmap *earlier)
{
	const struct vfd_bitmap *size = &one->screen.lit;

	vfd_bitmap_init(later, size->width, size->height);
	vfd_bitmap_init(earlier, size->width, size->height);
	if (memcmp(&one->times, &other->times, vfd_draw_times_size(size->width)) == 0)
		return;
	for (int x = 0; x < size->width; x++) {
		for (int y = 0; y < size->height; y++) {
			const int64_t lead = time_of(one, x, y) - time_of(other, x, y);

			later->column[x] |= (uint64_t)(lead > 0) << y;
			earlier->column[x] |= (uint64_t)(lead < 0) << y;
		}
	}
}

void vfd_glass_find_drawn(const struct vfd_glass *glass, struct vfd_bitmap *drawn)
{
	vfd_bitmap_init(drawn, glass->screen.lit.width, glass->screen.lit.height);
	for (int x = 0; x < drawn->width; x++)
		for (int y = 0; y < drawn->height; y++)
			drawn->column[x] |= (uint64_t)(time_of(glass, x, y) > 0) << y;
}

void vfd_glass_take_times(struct vfd_glass *glass, const struct vfd_glass *source,
			  const struct vfd_bitmap *dots)
{
	int64_t time = 0;
	uint8_t entry = 0;

	for (int x = 0; x < dots->width; x++) {
		for (uint64_t rest = dots->column[x]; rest; rest &= rest - 1) {
			const int y = vfd_top_row(rest);

			if (time != time_of(source, x, y)) {
				time = time_of(source, x, y);
				entry = entry_for(glass, time);
			}
			glass->times.entry[x][y] = entry;
		}
	}
}
