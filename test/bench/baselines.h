/* How other drivers would send a change. With no frame before, each sends the whole screen. */
#ifndef BASELINES_H
#define BASELINES_H

#include "plan/plan.h"

typedef void sender_fn(struct vfd_stream *stream, const struct vfd_change *change);

sender_fn send_full, send_as_graphlcd, send_quadrants;

#endif
