#include "base/base.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void vfd_mask_controls(char *text)
{
	for (; *text; text++)
		if ((uint8_t)*text < ' ' || *text == 0x7F)
			*text = '?';
}

void vfd_error_set(struct vfd_error *error, enum vfd_status status, const char *format, ...)
{
	va_list args;

	if (!error)
		return;
	error->status = status;
	va_start(args, format);
	vsnprintf(error->message, sizeof(error->message), format, args);
	va_end(args);
	vfd_mask_controls(error->message);
}

void vfd_error_locate(struct vfd_error *error, const char *format, ...)
{
	char place[200];
	va_list args;

	if (!error)
		return;
	va_start(args, format);
	vsnprintf(place, sizeof(place), format, args);
	va_end(args);

	const struct vfd_error inner = *error;
	vfd_error_set(error, inner.status, "%s: %s", place, inner.message);
}

void *vfd_allocate(size_t size, struct vfd_error *error)
{
	void *memory = calloc(1, size ? size : 1);

	if (!memory)
		vfd_error_set(error, VFD_BAD_INPUT, "out of memory for %zu bytes", size);
	return memory;
}

void vfd_append(char *text, size_t size, const char *format, ...)
{
	const size_t used = strlen(text);
	va_list args;

	va_start(args, format);
	vsnprintf(text + used, size - used, format, args);
	va_end(args);
}
