#include "text/code-page.h"

char32_t vfd_from_windows_1252(uint8_t byte)
{
	static const char32_t windows_1252[] = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

	return byte >= 0x80 && byte < 0xA0 ? windows_1252[byte - 0x80] : byte;
}

static bool is_one_of(char32_t c, const char32_t *list)
{
	for (; *list; list++)
		if (*list == c)
			return true;
	return false;
}

static bool is_small(char32_t c)
{
	return (c >= 'a' && c <= 'z') || (c >= U'ß' && c <= U'ÿ' && c != U'÷') ||
	       is_one_of(c, U"šœž");
}

static bool is_capital(char32_t c)
{
	return (c >= 'A' && c <= 'Z') || (c >= U'À' && c <= U'Þ' && c != U'×') ||
	       is_one_of(c, U"ŠŒŽŸ");
}

static bool is_letter(char32_t c)
{
	return is_small(c) || is_capital(c);
}

/* Other Latin code pages have letters where this one has signs, or has letters of another case. */
static bool is_out_of_place(char32_t before, char32_t c, char32_t after)
{
	if (c < 0xA0)
		return c >= 0x80; /* no character has that code */
	if (is_capital(c))
		return is_small(before);
	if (is_one_of(c, U"‚ƒ„ˆ˜¡¤¦¨¬¯¶¸¿"))
		return is_letter(before);
	return is_one_of(c, U"†‡‰‹›¢£¥§©±³¹¼½¾÷") && is_letter(before) && is_letter(after);
}

/* Another script fills its words with codes over 7FH. A Western word has few in a row. */
static bool is_foreign_run(char32_t before, int count, int letters, char32_t after)
{
	const bool is_whole_word = !is_letter(before) && !is_letter(after);

	return letters >= 4 || (letters >= 2 && is_whole_word) || count >= 5;
}

static char32_t character_at(const char *bytes, size_t size, size_t i)
{
	return i < size ? vfd_from_windows_1252((uint8_t)bytes[i]) : ' ';
}

bool vfd_is_unlike_windows_1252(const char *bytes, size_t size)
{
	char32_t before = ' ', before_run = ' ';
	int count = 0, letters = 0; /* in the run of codes over 7FH, less common punctuation */

	for (size_t i = 0; i <= size; i++) {
		const char32_t c = character_at(bytes, size, i);

		if (is_out_of_place(before, c, character_at(bytes, size, i + 1)))
			return true;
		if (c >= 0x80) {
			count += !is_one_of(c, U"\u00A0«»‘’“”„…–—•·€");
			letters += is_letter(c);
		} else {
			if (is_foreign_run(before_run, count, letters, c))
				return true;
			count = letters = 0;
			before_run = c;
		}
		before = c;
	}
	return false;
}
