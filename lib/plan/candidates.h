/* Several ways to the same end, put into a stream one after the other. The cheapest stays. */
#ifndef VFD_CANDIDATES_H
#define VFD_CANDIDATES_H

#include "plan/plan.h"

struct vfd_candidates {
	struct vfd_stream *stream;
	size_t start, best_size;
	struct vfd_modal before, after_best;
	int64_t best_time;
};

void vfd_candidates_begin(struct vfd_candidates *candidates, struct vfd_stream *stream);
/* Takes what was put since the last call as one candidate. */
void vfd_candidates_weigh(struct vfd_candidates *candidates);
void vfd_candidates_end(const struct vfd_candidates *candidates);

#endif
