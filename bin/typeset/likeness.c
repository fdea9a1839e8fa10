#include "typeset/likeness.h"

#include <string.h>

static bool is_in_number(char32_t c)
{
	return c && c < 0x80 && strchr("0123456789.,: ", (int)c);
}

/* Each number, with the spaces that pad it, becomes one character. So does any run of spaces. */
static void blur_numbers(struct vfd_text *blurred, const struct vfd_text *text)
{
	blurred->size = 0;
	for (size_t i = 0; i < text->size; i++) {
		if (!is_in_number(text->character[i]))
			vfd_text_put(blurred, text->character[i]);
		else if (!i || !is_in_number(text->character[i - 1]))
			vfd_text_put(blurred, ' ');
	}
}

/* The Levenshtein distance: how many characters must be added, dropped or replaced. */
static size_t count_edits(const struct vfd_text *from, const struct vfd_text *to)
{
	uint16_t edits[VFD_TEXT_MAX + 1]; /* from what is read so far, to each start of the other */

	for (size_t j = 0; j <= to->size; j++)
		edits[j] = (uint16_t)j;
	for (size_t i = 0; i < from->size; i++) {
		int diagonal = edits[0];

		edits[0]++;
		for (size_t j = 0; j < to->size; j++) {
			const int replaced = diagonal + (from->character[i] != to->character[j]);
			const int added_or_dropped = VFD_MIN(edits[j], edits[j + 1]) + 1;

			diagonal = edits[j + 1];
			edits[j + 1] = (uint16_t)VFD_MIN(replaced, added_or_dropped);
		}
	}
	return edits[to->size];
}

bool is_little_changed(const struct vfd_text *old, const struct vfd_text *new)
{
	struct vfd_text from, to;

	blur_numbers(&from, old);
	blur_numbers(&to, new);
	return 4 * count_edits(&from, &to) <= VFD_MAX(from.size, to.size);
}
