#include "watch/tick.h"

#include "common/wall-clock.h"

/* The longest jiffy is 10 ms. */
#define LONGEST_LAG (20 * VFD_MS)
#define LAG_POLL (VFD_MS / 2)

/* time() is up to a jiffy behind, so with it a command would show the second before. */
static bool is_time_behind(int64_t now)
{
	return now % VFD_SECOND < LONGEST_LAG && time(NULL) == now / VFD_SECOND - 1;
}

int64_t ticker_wait(const struct ticker *ticker)
{
	const int64_t now = wall_clock_now();

	if (!ticker->interval)
		return 0;
	/* Any other tick will do, since the clock may have been set back. */
	if (now / ticker->interval == ticker->served)
		return ticker->interval - now % ticker->interval;
	return is_time_behind(now) ? LAG_POLL : 0;
}

void ticker_serve(struct ticker *ticker)
{
	const int64_t now = wall_clock_now();
	const int64_t seen = is_time_behind(now) ? now - now % VFD_SECOND - 1 : now;

	if (ticker->interval)
		ticker->served = seen / ticker->interval;
}
