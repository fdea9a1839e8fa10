#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "picture/picture.h"

static off_t place_of(size_t index)
{
	return (off_t)(index - REEL_IN_MEMORY) * (off_t)sizeof(struct vfd_bitmap);
}

void reel_add(struct reel *reel, const struct vfd_bitmap *frame)
{
	const size_t index = reel->count++;

	if (index < REEL_IN_MEMORY) {
		reel->frame[index] = *frame;
		return;
	}
	reel->rest = reel->rest ? reel->rest : tmpfile();
	errno = reel->rest ? ENOSPC : errno; /* the cause of a short write */
	if (!reel->rest ||
	    pwrite(fileno(reel->rest), frame, sizeof(*frame), place_of(index)) != sizeof(*frame))
		die_writing("frames to a temporary file");
}

void reel_get(const struct reel *reel, size_t index, struct vfd_bitmap *frame)
{
	if (index < REEL_IN_MEMORY)
		*frame = reel->frame[index];
	else if (pread(fileno(reel->rest), frame, sizeof(*frame), place_of(index)) !=
		 sizeof(*frame))
		die(VFD_BAD_INPUT, "cannot read frames back from a temporary file: %s",
		    strerror(errno));
}
