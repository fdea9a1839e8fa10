/* The lines of xxd, hexdump -C and od -tx1: offsets, text columns and the * that repeats. */
#include <stdlib.h>
#include <string.h>

#include "dump/dump.h"

#define BLANKS " \t"
#define DIGITS "0123456789abcdefABCDEF"

/* A * may stand for this much, so that a wrong offset is an error and not an endless run. */
enum { REPEAT_LIMIT = 256 << 20 };

/* Returns how many digits it has, if the line starts with one. */
static size_t offset_size(const struct hex_state *hex, const char *line)
{
	const size_t size = strspn(line, DIGITS);
	const char *next = line + size + strspn(line + size, BLANKS);
	const size_t next_size = strspn(next, DIGITS);

	if (hex->in_comment || hex->depth || size > 16)
		return 0;
	if (line[size] == ':')
		return size >= 4 ? size : 0;
	if (size < 6 || !strchr(BLANKS, line[size]))
		return 0;
	if (!*next)
		return hex->has_offsets || (size == 7 && strspn(line, "0") == 7) ? size : 0;
	return next_size == 2 || (size == 7 && next_size) ? size : 0;
}

/* Whether the offset, read in that radix, is where the bytes so far and any * lead. */
static bool offset_fits(const struct hex_state *hex, const char *line, size_t size, int radix,
			uint64_t *offset)
{
	char *end;

	*offset = strtoull(line, &end, radix);
	if (end != line + size)
		return false;
	if (!hex->repeating)
		return *offset == hex->offset;
	return *offset >= hex->offset && *offset - hex->offset <= REPEAT_LIMIT &&
	       (*offset - hex->offset) % hex->line_size == 0;
}

static bool take_offset(struct dump *dump, const char *line, size_t size, struct vfd_error *error)
{
	struct hex_state *hex = &dump->hex;
	/* od writes 7 digits in octal, and all else is hex; either may be asked for decimal. */
	const int radixes[] = { size == 7 ? 8 : 16, 10 };
	uint64_t offset = 0;
	size_t i = 0;

	/* An excerpt may start anywhere, and one dump may follow another. */
	if (!hex->has_offsets || (!hex->repeating && strspn(line, "0") == size)) {
		hex->offset = strtoull(line, NULL, radixes[0]);
		hex->has_offsets = true;
		hex->radix = 0;
		return true;
	}
	while (i < VFD_COUNT(radixes) &&
	       !offset_fits(hex, line, size, hex->radix ? hex->radix : radixes[i], &offset))
		i++;
	if (i == VFD_COUNT(radixes))
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"offset %.*s does not follow from the line above: bytes are missing or "
			"added; mend the offsets, or cut them off",
			(int)size, line);
	if (!hex->radix && offset >= 10)
		hex->radix = radixes[i];
	for (; hex->offset < offset; hex->offset += hex->line_size)
		dump->sink.bytes(dump->sink.context, hex->line, hex->line_size);
	hex->repeating = false;
	return true;
}

static bool take_columns(struct dump *dump, const char **at, bool is_xxd, struct vfd_error *error)
{
	const char *c = *at + strspn(*at, BLANKS);

	while (*c && *c != '|' && *c != '>') {
		const size_t size = strspn(c, DIGITS);

		*at = c;
		if (!is_xxd && size > 2)
			return vfd_fail(error, VFD_BAD_INPUT,
					"these are words, whose bytes may be swapped: "
					"dump with xxd, hexdump -C or od -tx1");
		if (!size || size % 2 || !strchr(BLANKS, c[size]))
			return vfd_fail(error, VFD_BAD_INPUT, "'%.*s' is not whole bytes in hex",
					(int)VFD_MIN(strcspn(c, BLANKS), 20), c);
		for (const char *end = c + size; c < end; c += 2)
			hex_emit(dump, (uint8_t)vfd_hex_pair(c));
		if (is_xxd && strspn(c, BLANKS) >= 2)
			break; /* its text column */
		c += strspn(c, BLANKS);
	}
	return true;
}

bool hex_line(struct dump *dump, const char *line, int *column, struct vfd_error *error)
{
	struct hex_state *hex = &dump->hex;
	const char *at = line + strspn(line, BLANKS);
	const size_t size = offset_size(hex, at);
	bool ok;

	if (!*at)
		return true;
	if (!hex->in_comment && at[0] == '*' && !at[1 + strspn(at + 1, BLANKS)]) {
		hex->repeating = true;
		return (hex->has_offsets && hex->line_size && hex->line_size <= HEX_REPEAT_MAX) ||
		       vfd_fail(
			       error, VFD_BAD_INPUT,
			       "without offsets, a * does not say how many lines it stands for: dump with -v");
	}
	if (size) {
		const bool is_xxd = at[size] == ':';

		ok = take_offset(dump, at, size, error);
		hex->line_size = 0;
		at += ok ? size + is_xxd : 0;
		ok = ok && take_columns(dump, &at, is_xxd, error);
	} else {
		ok = hex_tokens(dump, line, &at, error);
	}
	/* Columns count characters, as an editor does, and curly quotes take three bytes. */
	for (*column = 1; line < at; line++)
		*column += (*line & 0xC0) != 0x80;
	return ok;
}
