#include "display/node-stamp.h"

#include <unistd.h>

/* The kernel's file times move in ticks of up to 10 ms. */
enum { TOUCH_TRIES = 20, TOUCH_PAUSE_US = 1000 };

struct vfd_node_stamp vfd_stamp_of(const struct stat *node)
{
	return (struct vfd_node_stamp){ .file_system = node->st_dev,
					.inode = node->st_ino,
					.seconds = node->st_ctim.tv_sec,
					.nanoseconds = node->st_ctim.tv_nsec };
}

bool vfd_stamp_touch(struct vfd_node_stamp *stamp, int fd)
{
	struct stat node;

	for (int tries = 0; tries < TOUCH_TRIES; tries++) {
		if (futimens(fd, NULL) < 0 || fstat(fd, &node) < 0)
			return false;

		const struct vfd_node_stamp now = vfd_stamp_of(&node);

		if (!vfd_stamps_are_equal(stamp, &now)) {
			*stamp = now;
			return true;
		}
		usleep(TOUCH_PAUSE_US);
	}
	return false;
}
