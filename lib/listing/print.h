/* Printing into a buffer known to be large enough, where printf would take most of the time. */
#ifndef VFD_PRINT_H
#define VFD_PRINT_H

#include <string.h>

#include "base/base.h"

#define VFD_PRINT_LITERAL(out, text) ((char *)memcpy(out, text, sizeof(text)) + sizeof(text) - 1)

static inline char *vfd_print_string(char *out, const char *text)
{
	while (*text)
		*out++ = *text++;
	return out;
}

#define VFD_HEX_ROW(h)                                                                            \
	" " h "0 " h "1 " h "2 " h "3 " h "4 " h "5 " h "6 " h "7 " h "8 " h "9 " h "A " h "B " h \
	"C " h "D " h "E " h "F"
#define VFD_HEX_ROWS(a, b, c, d) VFD_HEX_ROW(a) VFD_HEX_ROW(b) VFD_HEX_ROW(c) VFD_HEX_ROW(d)

/* A space and two digits, with at least one more character after them. */
static inline const char *vfd_spaced_hex(unsigned byte)
{
	static const char all[] = VFD_HEX_ROWS("0", "1", "2", "3") VFD_HEX_ROWS("4", "5", "6", "7")
		VFD_HEX_ROWS("8", "9", "A", "B") VFD_HEX_ROWS("C", "D", "E", "F");

	return all + (size_t)3 * (byte & 0xFF);
}

static inline char *vfd_print_hex(char *out, unsigned byte)
{
	memcpy(out, vfd_spaced_hex(byte) + 1, 2);
	return out + 2;
}

/* Each byte after a space. */
static inline char *vfd_print_bytes(char *out, const uint8_t *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++, out += 3)
		memcpy(out, vfd_spaced_hex(bytes[i]), 4);
	return out;
}

static inline char *vfd_print_decimal(char *out, uint64_t value)
{
	if (value < 10000) {
		const unsigned small = (unsigned)value;

		*out = (char)('0' + small / 1000);
		out += small >= 1000;
		*out = (char)('0' + small / 100 % 10);
		out += small >= 100;
		*out = (char)('0' + small / 10 % 10);
		out += small >= 10;
		*out = (char)('0' + small % 10);
		return out + 1;
	}

	char digits[20], *first = digits + 20;

	do
		*--first = (char)('0' + value % 10);
	while (value /= 10);
	for (; first < digits + 20; first++)
		*out++ = *first;
	return out;
}

#endif
