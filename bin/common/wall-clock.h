/* The time of day, by which separate runs agree. Unlike vfd_clock_now(), it may step either way. */
#ifndef WALL_CLOCK_H
#define WALL_CLOCK_H

#include <time.h>

#include "base/base.h"

static inline int64_t wall_clock_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	return (int64_t)now.tv_sec * VFD_SECOND + now.tv_nsec;
}

#endif
