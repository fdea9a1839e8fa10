/* What every file needs: errors, and a few one-liners. */
#ifndef VFD_BASE_H
#define VFD_BASE_H

#include "vfdproto.h"

#define VFD_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define VFD_MIN(a, b) ((a) < (b) ? (a) : (b))
#define VFD_MAX(a, b) ((a) > (b) ? (a) : (b))
#define VFD_PRINTF(at) __attribute__((format(printf, at, (at) + 1)))

/* Times are int64_t nanoseconds unless a name says otherwise. */
#define VFD_US INT64_C(1000)
#define VFD_MS INT64_C(1000000)
#define VFD_SECOND INT64_C(1000000000)

/* Turns control characters into '?', since messages quote what users wrote. */
void vfd_mask_controls(char *text);
void vfd_error_set(struct vfd_error *error, enum vfd_status status, const char *format, ...)
	VFD_PRINTF(3);
/* Puts a place, such as a file name, and ": " before the message. */
void vfd_error_locate(struct vfd_error *error, const char *format, ...) VFD_PRINTF(2);

#define vfd_fail(...) (vfd_error_set(__VA_ARGS__), false)

/* Zeroed memory, or NULL and an error. */
void *vfd_allocate(size_t size, struct vfd_error *error);
/* Adds to the string in a buffer of that size, as much as fits. */
void vfd_append(char *text, size_t size, const char *format, ...) VFD_PRINTF(3);

static inline uint8_t vfd_reverse_bits(uint8_t byte)
{
	unsigned reversed = 0;

	for (int bit = 0; bit < 8; bit++)
		reversed = reversed << 1 | ((unsigned)byte >> bit & 1);
	return (uint8_t)reversed;
}

static inline const char *vfd_plural(uint64_t count)
{
	return count == 1 ? "" : "s";
}

#endif
