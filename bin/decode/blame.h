/* Finds the commands that change the dots of an area, by playing them on the simulator. */
#ifndef BLAME_H
#define BLAME_H

#include "proto/parser.h"
#include "sim/sim.h"

/* Gets a command's first record, and the number of macros that it runs within. */
typedef void blame_fn(const struct vfd_record *record, int depth, void *context);

/* A stream, or the body of a macro that it runs. */
struct blame_level {
	struct blame *blame;
	struct blame_level *caller; /* NULL for the stream */
	int depth;
	struct vfd_sim sim;
	struct vfd_record command; /* the first record of the one in hand */
	bool reported;
};

struct blame {
	struct vfd_rect area;
	blame_fn *report;
	void *context;
	uint64_t body_offset[VFD_MACRO_SLOTS]; /* in the stream */
	long macro_bytes_left;
	unsigned undefined; /* a bit for each empty macro that was run */
	bool found;
	struct blame_level stream;
};

/* From a point or an area. */
struct vfd_rect blame_area_of(const char *text, const struct vfd_model *model);
void blame_begin(struct blame *blame, const struct vfd_model *model, struct vfd_rect area,
		 blame_fn *report, void *context);
void blame_record(struct blame *blame, const struct vfd_record *record);
/* Warns of what may leave the answer empty or short. */
void blame_finish(const struct blame *blame);

#endif
