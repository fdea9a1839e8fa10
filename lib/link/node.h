/* Opening device nodes, with errors that say what to do. */
#ifndef VFD_NODE_H
#define VFD_NODE_H

#include <sys/types.h>

#include "base/base.h"

/* For reading and writing, without blocking. Returns a descriptor, or -1. */
int vfd_node_open(const char *path, struct vfd_error *error);
/* Turns errno, after a failed open, into an error. */
void vfd_node_explain(const char *path, struct vfd_error *error);
/* Names another program that has the node open for reading, if we may see one. */
bool vfd_node_find_reader(const char *path, char *reader, size_t size);
bool vfd_node_is_pty(dev_t number);

#endif
