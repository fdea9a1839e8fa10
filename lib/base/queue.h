/* Replies that wait to be read. */
#ifndef VFD_QUEUE_H
#define VFD_QUEUE_H

#include "base/base.h"

enum { VFD_QUEUE_SIZE = 1024 };

struct vfd_queue {
	uint8_t byte[VFD_QUEUE_SIZE];
	size_t first, count;
};

/* A full queue drops its oldest byte. */
static inline void vfd_queue_put(struct vfd_queue *queue, uint8_t byte)
{
	queue->byte[(queue->first + queue->count) % VFD_QUEUE_SIZE] = byte;
	if (queue->count < VFD_QUEUE_SIZE)
		queue->count++;
	else
		queue->first++;
}

/* Returns -1 if it is empty. */
static inline int vfd_queue_take(struct vfd_queue *queue)
{
	if (!queue->count)
		return -1;
	queue->count--;
	return queue->byte[queue->first++ % VFD_QUEUE_SIZE];
}

#endif
