/* Monotonic time. It has a file of its own so that tests can link a fake in its place. */
#ifndef VFD_CLOCK_H
#define VFD_CLOCK_H

#include "base/base.h"

int64_t vfd_clock_now(void);
/* Never returns early, signals or not. */
void vfd_clock_wait_until(int64_t time);

static inline void vfd_clock_wait(int64_t duration)
{
	vfd_clock_wait_until(vfd_clock_now() + duration);
}

/* What is left until a deadline, as poll() takes it. */
static inline int vfd_clock_ms_until(int64_t deadline)
{
	const int64_t left = deadline - vfd_clock_now();

	return left <= 0 ? 0 : (int)VFD_MIN((left + VFD_MS - 1) / VFD_MS, INT32_MAX);
}

#endif
