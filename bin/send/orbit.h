/* The tour that a frame makes against burn-in. */
#ifndef ORBIT_H
#define ORBIT_H

#include "common/tool.h"

struct orbit {
	int reach; /* in dots each way; 0 for no orbit */
	int64_t period;
};

#define ORBIT_OPTION                                                             \
	{                                                                        \
		"orbit", "N", "against burn-in: wander up to N dots each way", 0 \
	}
#define ORBIT_TIME_OPTION                                                              \
	{                                                                              \
		"orbit-time", "TIME", "how long it stays in one place; default 60s", 0 \
	}

struct orbit option_orbit(const struct args *args, int reach, int period);
/* Each step leads to a neighbouring place of the room, and a round visits all equally often. */
struct point orbit_place(struct vfd_rect room, int64_t step);

#endif
