/* Printing into a buffer known to be large enough, where printf would take most of the time. */
#ifndef VFD_PRINT_H
#define VFD_PRINT_H

#include <string.h>

#include "proto/base.h"

#define VFD_PRINT_LITERAL(out, text) ((char *)memcpy(out, text, sizeof(text)) + sizeof(text) - 1)

static inline char *vfd_print_string(char *out, const char *text)
{
	while (*text)
		*out++ = *text++;
	return out;
}

static inline char *vfd_print_hex(char *out, unsigned byte)
{
	out[0] = "0123456789ABCDEF"[byte >> 4 & 15];
	out[1] = "0123456789ABCDEF"[byte & 15];
	return out + 2;
}

/* Each byte after a space. */
static inline char *vfd_print_bytes(char *out, const uint8_t *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		*out++ = ' ';
		out = vfd_print_hex(out, bytes[i]);
	}
	return out;
}

static inline char *vfd_print_decimal(char *out, uint64_t value)
{
	char *end = out + 1;

	for (uint64_t rest = value; rest >= 10; rest /= 10)
		end++;
	for (char *digit = end; digit > out; value /= 10)
		*--digit = (char)('0' + value % 10);
	return end;
}

#endif
