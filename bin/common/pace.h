/* Holds frames to a rate. */
#ifndef PACE_H
#define PACE_H

#include "common/output.h"

/* Starts zeroed but for the period, which is 0 for no pacing. */
struct pace {
	int64_t period;
	int64_t due; /* of the next frame; 0 before the first */
};

/* Waits until that time, or until a signal asks us to stop. */
void sleep_until(int64_t time);
/* The period that an --fps option gives. */
int64_t pace_period(const char *fps, double fallback);
/* Whether the next frame is so late that the one after is due too. If so, it is passed over. */
bool pace_skips(struct pace *pace, const struct output *output);
/* Waits for the next frame's turn, and meanwhile lets other writers at the device. */
void pace_wait(struct pace *pace, struct output *output);

#endif
