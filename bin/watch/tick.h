/* The multiples of an interval on the wall clock. */
#ifndef TICK_H
#define TICK_H

#include "base/base.h"

struct ticker {
	int64_t interval; /* with 0, a tick is always due */
	int64_t served;   /* the number of the last tick that needs no run */
};

/* How long until a tick is due, or 0 if one is. */
int64_t ticker_wait(const struct ticker *ticker);
/* No tick up to now needs a run. */
void ticker_serve(struct ticker *ticker);

#endif
