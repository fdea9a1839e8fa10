/*
 * A stamp tells a device from an earlier one of its name. It also tells when someone has drawn who
 * has another record or none: such a writer touches the node first, which changes its ctime.
 * It has a file of its own so that tests can link a fake in its place.
 */
#ifndef VFD_NODE_STAMP_H
#define VFD_NODE_STAMP_H

#include <sys/stat.h>

#include "base/base.h"

struct vfd_node_stamp {
	uint64_t file_system, inode;
	int64_t seconds, nanoseconds;
	uint64_t touched; /* this record's writers gave the node that time */
};

struct vfd_node_stamp vfd_stamp_of(const struct stat *node);
/* Gives the node another time than the stamp's, and the stamp too. Returns whether it could. */
bool vfd_stamp_touch(struct vfd_node_stamp *stamp, int fd);

static inline bool vfd_stamps_are_of_one_node(const struct vfd_node_stamp *a,
					      const struct vfd_node_stamp *b)
{
	return a->file_system == b->file_system && a->inode == b->inode;
}

static inline bool vfd_stamps_are_equal(const struct vfd_node_stamp *a,
					const struct vfd_node_stamp *b)
{
	return vfd_stamps_are_of_one_node(a, b) && a->seconds == b->seconds &&
	       a->nanoseconds == b->nanoseconds;
}

#endif
