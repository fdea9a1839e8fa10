/* What a byte costs on a link, and when one comes too soon. The scanner knows the busy times. */
#ifndef VFD_TIMING_H
#define VFD_TIMING_H

#include "base/base.h"

struct vfd_wire {
	int64_t byte_time;
	bool overlaps; /* on a UART the next byte may travel while the module is busy */
};

static inline struct vfd_wire vfd_wire_uart(int baud, bool parity)
{
	const int64_t bits = parity ? 11 : 10;

	return (struct vfd_wire){ (bits * VFD_SECOND + baud - 1) / baud, true };
}

/* The link time of one byte. */
static inline int64_t vfd_wire_cost(struct vfd_wire wire, uint32_t busy_us)
{
	const int64_t busy = busy_us * VFD_US;

	return wire.overlaps ? VFD_MAX(wire.byte_time, busy) : wire.byte_time + busy;
}

/* When byte number offset arrives from a sender that never waits. */
static inline int64_t vfd_wire_unpaced(struct vfd_wire wire, uint64_t offset)
{
	return wire.overlaps ? (int64_t)offset * wire.byte_time : 0;
}

/* Counts the bytes that arrive while the module is still busy. Starts zeroed. */
struct vfd_overruns {
	uint64_t count;
	uint64_t first_offset;
	int64_t first_early; /* by how much */
	int64_t ready;
	bool started;
};

static inline void vfd_overruns_note(struct vfd_overruns *overruns, uint64_t offset,
				     int64_t arrival, uint32_t busy_us)
{
	if (overruns->started && arrival < overruns->ready && overruns->count++ == 0) {
		overruns->first_offset = offset;
		overruns->first_early = overruns->ready - arrival;
	}
	overruns->ready = arrival + busy_us * VFD_US;
	overruns->started = true;
}

#endif
