/* One number: its notation, which is found once, and then its bytes. */
#include <stdlib.h>
#include <string.h>

#include "dump/dump.h"

enum { QUOTED_MAX = 20 };

/* The value of the digits from c to end, or -1. One that is over a byte stays so. */
static long value_of(const char *c, const char *end, int radix)
{
	long value = c < end ? 0 : -1;

	for (; c < end; c++) {
		const int digit = vfd_hex_digit(*c);

		if (digit < 0 || digit >= radix)
			return -1;
		value = VFD_MIN(value * radix + digit, 0x100);
	}
	return value;
}

static bool has_prefix(const char *text, char letter)
{
	return text[0] == '0' && (text[1] | 0x20) == letter;
}

/* Where the digits end: before C's u or Rust's u8. */
static const char *before_type(const char *text, const char *end)
{
	for (const char *c = end - VFD_MIN(end - text - 1, 3); c < end; c++)
		if ((*c == '_' || (*c | 0x20) == 'u') &&
		    is_one_of(c, (size_t)(end - c), VFD_WORDS("_u8", "u8", "u", "U")))
			return c;
	return end;
}

static void parse_marked(struct number *number, const char *c, const char *end)
{
	const bool suffixed = (end[-1] | 0x20) == 'h';

	if (has_prefix(c, 'x'))
		number->notation = NOTATION_0X;
	else if (suffixed || *c == '$' || *c == '\\')
		number->notation = NOTATION_HEX;
	else
		number->notation = NOTATION_OTHER;

	if (number->notation != NOTATION_OTHER) {
		if (!SKIP_ANY(&c, "$", "\\x") && has_prefix(c, 'x'))
			c += 2;
		end -= suffixed;
		number->value = value_of(c, end, 16);
		/* 0F0H is how assemblers write a byte. */
		number->is_padded = end - c > (suffixed ? 3 : 2);
	} else if (has_prefix(c, 'o')) {
		number->value = value_of(c + 2, end, 8);
	} else if (*c == '-') {
		const long size = value_of(c + 1, end, 10);

		number->value = size > 0 && size <= 0x80 ? 0x100 - size : -1;
	} else if (!number->bits) {
		number->value = value_of(c, end, *c == '0' ? 8 : 10);
	}
	if (number->value < 0)
		number->notation = NOTATION_NONE;
}

struct number number_parse(const char *text, size_t size)
{
	struct number number = { .text = text, .size = size };
	const char *end = before_type(text, text + size);
	const char *bits = text + (has_prefix(text, 'b') ? 2 : *text == 'B');

	if (bits > text && value_of(bits, end, 2) >= 0) {
		number.bits = (int)(end - bits);
		number.value = value_of(bits, end, 2);
	}
	if (value_of(text, text + size, 16) < 0) {
		parse_marked(&number, text, end);
		return number;
	}
	number.notation = NOTATION_BARE;
	number.is_decimal = value_of(text, end, 10) >= 0;
	return number;
}

static bool refuse(const struct number *number, const char *why, struct vfd_error *error)
{
	return vfd_fail(error, VFD_BAD_INPUT, "'%.*s' is not %s",
			(int)VFD_MIN(number->size, QUOTED_MAX), number->text, why);
}

static bool take_c_number(struct dump *dump, const struct number *number, struct vfd_error *error)
{
	const bool is_octal = *number->text == '0' && dump->format != DUMP_DECIMAL;
	long value = number->value;

	if (number->notation == NOTATION_BARE && !number->bits)
		value = value_of(number->text, number->text + number->size, is_octal ? 8 : 10);
	if (value < 0 && number->notation == NOTATION_BARE && dump->hex.typed.depth)
		return refuse(number, "a byte as C writes one: for hex, take the brackets off",
			      error);
	if (value < 0 || value > 0xFF)
		return refuse(number, "a byte as C writes one", error);
	hex_emit(dump, (uint8_t)value);
	return true;
}

/* A dump pads its bytes to two digits or does not: a mix has lost a digit, or has a column more. */
static bool take_bare_hex(struct dump *dump, const struct number *number, struct vfd_error *error)
{
	struct typed_state *typed = &dump->hex.typed;
	const bool reversed = dump->format == DUMP_LITTLE_ENDIAN;
	const char *digits = number->text;
	const size_t size = number->size;

	typed->padded |= size > 2 || (size == 2 && *digits == '0');
	typed->unpadded |= size == 1;
	typed->has_letter |= !number->is_decimal;
	typed->has_two_digits |= size > 1;
	if (size == 3 && !typed->has_letter && *digits != '0')
		return refuse(
			number,
			"a byte in hex: put decimal numbers in { } or use vfd-decode --input decimal, "
			"and dump others with od -tx1",
			error);
	if (size > 1 && size % 2)
		return refuse(number, "a byte: write two hex digits for each, or dump with od -tx1",
			      error);
	if (typed->padded && typed->unpadded && dump->format != DUMP_PLAIN_HEX)
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"some bytes here have one digit and others a leading 0: give each two digits as od -tx1 does, "
			"or use vfd-decode --input plain-hex, or --input numbered for line numbers");
	if (size == 1)
		hex_emit(dump, (uint8_t)vfd_hex_digit(*digits));
	for (size_t i = 0; i + 1 < size; i += 2)
		hex_emit(dump, (uint8_t)vfd_hex_pair(digits + (reversed ? size - 2 - i : i)));
	return true;
}

bool number_take(struct dump *dump, const struct number *number, struct vfd_error *error)
{
	const struct typed_state *typed = &dump->hex.typed;
	const bool is_binary = typed->style.binary && number->bits && number->size > 2;

	if (typed->depth || typed->style.c_numbers || dump->format == DUMP_DECIMAL || is_binary)
		return take_c_number(dump, number, error);
	if (number->notation == NOTATION_BARE)
		return take_bare_hex(dump, number, error);
	if (*number->text == '-')
		return refuse(number,
			      "hex: put decimal numbers in { } or use vfd-decode --input decimal",
			      error);
	if (number->notation == NOTATION_NONE)
		return refuse(number,
			      "hex, a quoted string or a command of a listing: "
			      "dump with xxd, hexdump -C or od -tx1",
			      error);
	if (number->is_padded || number->value > 0xFF)
		return refuse(number, "a byte: write two hex digits for each", error);
	hex_emit(dump, (uint8_t)number->value);
	return true;
}

bool number_check_radix(const struct dump *dump, struct vfd_error *error)
{
	const struct typed_state *typed = &dump->hex.typed;

	if (!typed->unpadded || typed->has_letter || !typed->has_two_digits ||
	    dump->format == DUMP_PLAIN_HEX)
		return true;
	return vfd_fail(
		error, VFD_BAD_INPUT, "these numbers may be hex or decimal: %s",
		!dump->hex.layout.has_stamps
			? "put decimal ones in { }, or say which with vfd-decode --input plain-hex or decimal"
			: "give each two digits, or use vfd-decode --input decimal");
}
