/*
 * What a glass shows, and when each dot was last drawn. The times tell "nobody knows" from "someone
 * else drew here", and they settle whose dot it is once a record has been lost.
 */
#ifndef VFD_GLASS_H
#define VFD_GLASS_H

#include "draw/dot-set.h"
#include "screen/screen.h"

enum { VFD_DRAW_TIMES = 256 };

/* Plain data, for files. A time of 0 is a dot that none of our writers is known to have drawn. */
struct vfd_draw_times {
	int64_t time[VFD_DRAW_TIMES];
	uint8_t entry[VFD_MAX_WIDTH][VFD_MAX_HEIGHT]; /* of that table */
};

struct vfd_glass {
	struct vfd_draw_times times;
	struct vfd_screen screen;
};

void vfd_glass_init(struct vfd_glass *glass, const struct vfd_model *model);
void vfd_glass_copy(struct vfd_glass *copy, const struct vfd_glass *glass);
/* How much of its times a screen of that width uses. */
size_t vfd_draw_times_size(int width);
/* Whether a time from a file can be reckoned with. */
bool vfd_time_is_valid(int64_t time);
bool vfd_draw_times_are_valid(const struct vfd_draw_times *times);

/* Notes that those dots have been drawn just now. */
void vfd_glass_claim(struct vfd_glass *glass, const struct vfd_bitmap *dots);
/* The same for the screen's written dots, which it then clears. */
void vfd_glass_claim_written(struct vfd_glass *glass);
/* Makes the screen's written dots nobody's, so that whoever drew them before takes them back. */
void vfd_glass_disown_written(struct vfd_glass *glass);
/* Finds the dots that were drawn later on one glass than on another, and those drawn earlier. */
void vfd_glass_compare(const struct vfd_glass *one, const struct vfd_glass *other,
		       struct vfd_bitmap *later, struct vfd_bitmap *earlier);
/* Finds the dots that have a time. */
void vfd_glass_find_drawn(const struct vfd_glass *glass, struct vfd_bitmap *drawn);
void vfd_glass_take_times(struct vfd_glass *glass, const struct vfd_glass *source,
			  const struct vfd_bitmap *dots);

#endif
