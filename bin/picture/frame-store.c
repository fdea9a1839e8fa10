#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "picture/frame-store.h"

static off_t place_of(size_t index)
{
	return (off_t)(index - FRAMES_IN_MEMORY) * (off_t)sizeof(struct vfd_bitmap);
}

void frame_store_add(struct frame_store *store, const struct vfd_bitmap *frame)
{
	const size_t index = store->count++;

	if (index < FRAMES_IN_MEMORY) {
		store->frame[index] = *frame;
		return;
	}
	if (!store->rest)
		store->rest = tmpfile();
	if (!store->rest)
		die_writing("frames to a temporary file");
	errno = ENOSPC; /* the cause of a short write */

	const ssize_t written = pwrite(fileno(store->rest), frame, sizeof(*frame), place_of(index));

	if (written != sizeof(*frame))
		die_writing("frames to a temporary file");
}

void frame_store_get(const struct frame_store *store, size_t index, struct vfd_bitmap *frame)
{
	if (index < FRAMES_IN_MEMORY)
		*frame = store->frame[index];
	else if (pread(fileno(store->rest), frame, sizeof(*frame), place_of(index)) !=
		 sizeof(*frame))
		die(VFD_BAD_INPUT, "cannot read frames back from a temporary file: %s",
		    strerror(errno));
}
