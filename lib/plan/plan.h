/* The update planner: the cheapest commands that put the right dots on the glass. */
#ifndef VFD_PLAN_H
#define VFD_PLAN_H

#include "draw/bitmap.h"
#include "proto/stream.h"

/* Both bitmaps are in screen coordinates. No dot outside the area changes. */
struct vfd_change {
	struct vfd_rect area;
	const struct vfd_bitmap *want;
	/* What the area shows now, or NULL. Given it, no dot changes twice. */
	const struct vfd_bitmap *have;
	/* No dot changes twice even over unknown contents, so the area is not cleared first. */
	bool steady;
	enum vfd_pen pen; /* other than VFD_PEN_SET needs a K610, and ignores have */

	/*
	 * Or NULL. Given it, only these dots of the area are written, all others stay as they are,
	 * and no pen is used. It needs have, which is not believed of the dots in unsure.
	 */
	const struct vfd_bitmap *writable, *unsure;
	bool keeps_write_mode; /* with writable: a K610 gets no image data */
};

/* As with all that is put, a failure shows when the stream is committed. */
void vfd_plan(struct vfd_stream *stream, const struct vfd_change *change);

/* The area as one image in that packing, unplanned; on a K610 with 1FH. */
void vfd_put_packed(struct vfd_stream *stream, const struct vfd_change *change,
		    struct vfd_packing packing);

/* The same on a K610 with 18H, for which the area is cleared first unless bytes tile it. */
void vfd_put_packed_strips(struct vfd_stream *stream, const struct vfd_change *change,
			   struct vfd_packing packing);

/* The link time of the bytes from that offset on, which must start a command. */
int64_t vfd_stream_link_time(const struct vfd_stream *stream, size_t from);

#endif
