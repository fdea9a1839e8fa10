#include "link/clock.h"

#include <time.h>

/* A sleep overshoots by about this much, so it ends that much early and we spin the rest. */
#define SPIN (50 * VFD_US)

int64_t vfd_clock_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * VFD_SECOND + now.tv_nsec;
}

void vfd_clock_wait_until(int64_t time)
{
	const int64_t wake = time - SPIN;
	const struct timespec until = { (time_t)(wake / VFD_SECOND), (long)(wake % VFD_SECOND) };

	for (int64_t now = vfd_clock_now(); now < time; now = vfd_clock_now())
		if (now < wake)
			clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}
