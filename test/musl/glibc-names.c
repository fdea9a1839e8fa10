/*
 * Debian has no libserialport, libpng or zlib for musl. Its static ones serve, once they are given
 * the checking functions that glibc's headers made them call.
 */
#include <fcntl.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* NOLINTBEGIN: the names are glibc's, and so is what they do */
#pragma GCC diagnostic ignored "-Wmissing-prototypes"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wformat-nonliteral"

long __fdelt_chk(long fd)
{
	return fd / (long)(8 * sizeof(long));
}

int __open_2(const char *path, int flags)
{
	return open(path, flags);
}

void __longjmp_chk(jmp_buf place, int value)
{
	longjmp(place, value);
}

void *__memcpy_chk(void *to, const void *from, size_t size, size_t room)
{
	return memcpy(to, from, size);
}

char *__strcat_chk(char *to, const char *from, size_t room)
{
	return strcat(to, from);
}

int __vfprintf_chk(FILE *file, int flag, const char *format, va_list args)
{
	return vfprintf(file, format, args);
}

int __vsnprintf_chk(char *text, size_t size, int flag, size_t room, const char *format,
		    va_list args)
{
	return vsnprintf(text, size, format, args);
}

int __fprintf_chk(FILE *file, int flag, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	const int count = vfprintf(file, format, args);
	va_end(args);
	return count;
}

int __snprintf_chk(char *text, size_t size, int flag, size_t room, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	const int count = vsnprintf(text, size, format, args);
	va_end(args);
	return count;
}
/* NOLINTEND */
