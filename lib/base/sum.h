/* A quick sum of bytes. It shows damage or a change, not who made it. */
#ifndef VFD_SUM_H
#define VFD_SUM_H

#include "base/base.h"

uint64_t vfd_sum(const void *bytes, size_t size);

#endif
