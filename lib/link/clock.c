#include "link/clock.h"

#include <time.h>

/* A sleep overshoots by about this much, so a shorter wait spins. */
#define SPIN (50 * VFD_US)

int64_t vfd_clock_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * VFD_SECOND + now.tv_nsec;
}

void vfd_clock_wait_until(int64_t time)
{
	const struct timespec until = { (time_t)(time / VFD_SECOND), (long)(time % VFD_SECOND) };

	for (int64_t now = vfd_clock_now(); now < time; now = vfd_clock_now())
		if (time - now > SPIN)
			clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}
