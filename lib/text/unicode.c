#include "text/unicode.h"

#include <string.h>

#include "base/value.h"
#include "text/code-page.h"
#include "text/normal-form.h"

enum { ESC = 0x1B, BEL = 0x07, CSI = 0x9B, FIRST_MARK = 0x300 };

char32_t vfd_utf8_read(const char **at, const char *end)
{
	static const char32_t least[] = { 0, 0x80, 0x800, 0x10000 };
	const uint8_t first = (uint8_t) * (*at)++;
	const int more = (first >= 0xC0) + (first >= 0xE0) + (first >= 0xF0);
	char32_t character = first & (0x3FU >> more);
	int seen = 0;

	while (seen < more && seen < end - *at && ((*at)[seen] & 0xC0) == 0x80)
		character = character << 6 | ((*at)[seen++] & 0x3F);
	if (more && seen == more && first < 0xF8 && character >= least[more] &&
	    character <= 0x10FFFF && character >> 11 != 0xD800 >> 11) {
		*at += more;
		return character;
	}
	return vfd_from_windows_1252(first);
}

/* Some Windows-1252 is UTF-8 by chance, as É” is: the majority decides. */
static bool is_mostly_utf8(const char *at, const char *end)
{
	ptrdiff_t balance = 0;

	while (at < end) {
		const char *start = at;

		if (vfd_utf8_read(&at, end) >= 0x80)
			balance += at - start > 1 ? 1 : -1;
	}
	return balance >= 0;
}

size_t vfd_utf8_write(char32_t character, char bytes[4])
{
	static const uint8_t lead[] = { 0x00, 0xC0, 0xE0, 0xF0 };
	const int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	for (int i = more; i > 0; i--, character >>= 6)
		bytes[i] = (char)(0x80 | (character & 0x3F));
	bytes[0] = (char)(lead[more] | character);
	return (size_t)more + 1;
}

static const char *skip_range(const char *at, const char *end, char low, char high)
{
	while (at < end && *at >= low && *at <= high)
		at++;
	return at;
}

/* These follow ECMA-48, but never swallow a newline. */
static const char *skip_control_sequence(const char *at, const char *end)
{
	at = skip_range(at, end, ' ', '?');
	return at + (at < end && *at >= '@' && *at <= '~');
}

static const char *skip_escape(const char *at, const char *end)
{
	if (at < end && *at == '[')
		return skip_control_sequence(at + 1, end);
	if (at < end && (*at == ']' || *at == 'P' || *at == '^' || *at == '_')) {
		/* The ESC \ that may end such a string is an escape of its own. */
		while (at < end && *at != BEL && *at != ESC && *at != '\n')
			at++;
		return at;
	}
	at = skip_range(at, end, ' ', '/');
	return at + (at < end && *at >= '0' && *at <= '~');
}

bool vfd_steers_shaping(char32_t c)
{
	return c == 0x61C || (c >= 0x200C && c <= 0x200F) || (c >= 0x202A && c <= 0x202E) ||
	       (c >= 0x2066 && c <= 0x2069) || (c >= 0xFE00 && c <= 0xFE0F) ||
	       (c >= 0xE0020 && c <= 0xE01EF);
}

bool vfd_is_blank(char32_t c)
{
	return c == ' ' || c == '\t';
}

char32_t vfd_drawn_as(char32_t c)
{
	return c == '\t' || c == VFD_NO_BREAK_SPACE ? ' ' : c;
}

static bool is_invisible(char32_t c)
{
	return c < ' ' || (c >= 0x7F && c < 0xA0) || c == 0xAD || c == 0x200B ||
	       (c >= 0x2060 && c <= 0x206F) || c == 0xFEFF || vfd_steers_shaping(c);
}

void vfd_text_put(struct vfd_text *text, char32_t character)
{
	if (text->size < VFD_TEXT_MAX)
		text->character[text->size++] = character;
	else
		text->overflowed = true;
}

size_t vfd_text_line_end(const struct vfd_text *text, size_t from)
{
	while (from < text->size && text->character[from] != '\n')
		from++;
	return from;
}

/* Composes a character with the last few. All before it is composed already. */
static void put_composed(struct vfd_text *text, char32_t character)
{
	struct vfd_cluster end = { .size = VFD_MIN(text->size, 4) };

	text->size -= end.size;
	memcpy(end.character, text->character + text->size, end.size * sizeof(end.character[0]));
	end.character[end.size++] = character;
	vfd_normalize(&end, VFD_COMPOSED);
	for (size_t i = 0; i < end.size; i++)
		vfd_text_put(text, end.character[i]);
}

static void add_character(struct vfd_text *text, char32_t c)
{
	const char32_t last = text->size ? text->character[text->size - 1] : '\n';

	if (c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029)
		vfd_text_put(text, '\n');
	else if (c == '\t')
		vfd_text_put(text, '\t');
	else if (c == '\b')
		text->size -= last != '\n'; /* overstriking, as man and col write bold */
	else if (c == 0x202F || c == 0x2007)
		vfd_text_put(text, VFD_NO_BREAK_SPACE);
	else if (c >= 0x2000 && c <= 0x200A)
		vfd_text_put(text, ' ');
	else if (is_invisible(c) && !(text->for_shaping && vfd_steers_shaping(c)))
		return;
	/* Our font has no marks, so most text is spared the loading of utf8proc. */
	else if (c < FIRST_MARK || vfd_font_has(VFD_FONT_5X7, c))
		vfd_text_put(text, c);
	else
		put_composed(text, c);
}

static bool is_one_of(const char *start, const char *end, const char *const *sequences)
{
	for (; *sequences; sequences++)
		if (strlen(*sequences) == (size_t)(end - start) &&
		    memcmp(start, *sequences, strlen(*sequences)) == 0)
			return true;
	return false;
}

/* Some terminals are cleared by a move to the top left, and then an erase of all below. */
static bool clears_screen(const char *start, const char *end, bool *at_home)
{
	const bool was_at_home = *at_home;

	*at_home = is_one_of(start, end, VFD_WORDS("\33[H", "\33[;H", "\33[1;1H", "\33[0;0H"));
	return is_one_of(start, end, VFD_WORDS("\f", "\33c", "\33[2J")) ||
	       (was_at_home && is_one_of(start, end, VFD_WORDS("\33[J", "\33[0J")));
}

void vfd_text_add(struct vfd_text *text, const char *bytes, size_t size)
{
	const bool utf8 = is_mostly_utf8(bytes, bytes + size);
	bool at_home = false;

	if (!utf8 && vfd_is_unlike_windows_1252(bytes, size))
		text->seems_misread = true;
	for (const char *end = bytes + size; bytes < end && !text->overflowed;) {
		const char *start = bytes;
		const char32_t c = utf8 ? vfd_utf8_read(&bytes, end)
					: vfd_from_windows_1252((uint8_t)*bytes++);

		if (c == ESC)
			bytes = skip_escape(bytes, end);
		else if (c == CSI)
			bytes = skip_control_sequence(bytes, end);
		else if (c != '\r' || (bytes < end && *bytes != '\n'))
			add_character(text, c);
		if (text->has_pages && clears_screen(start, bytes, &at_home)) {
			text->size = 0;
			text->turned_page = true;
		}
	}
}

void vfd_text_begin_line(struct vfd_text *text, bool for_shaping)
{
	text->size = 0;
	text->overflowed = text->turned_page = false;
	text->for_shaping = for_shaping;
	text->has_pages = true;
}
