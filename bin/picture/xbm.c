/* XBM, the C source that icons for small displays often come as. A set bit is lit. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "picture/readers.h"

enum { WORD_MAX = 200 };

static bool is_next(struct input *input, char character)
{
	return input_peek(input, 1) && *input->at == (uint8_t)character;
}

static bool is_in_word(int c)
{
	return c == '_' || isalnum(c);
}

/* After a slash. */
static void skip_comment(struct input *input)
{
	if (is_next(input, '/')) {
		while (input_peek(input, 1) && *input->at != '\n' && *input->at != '\r')
			input->at++;
	} else if (is_next(input, '*')) {
		int c;

		input->at++;
		do
			c = input_byte(input);
		while (c >= 0 && (c != '*' || !is_next(input, '/')));
		input_byte(input);
	}
}

/* The next name or number, or the brace that opens the bytes. False at the end. */
static bool next_word(struct input *input, char word[WORD_MAX])
{
	size_t size = 0;
	int c = input_byte(input);

	for (; c >= 0 && c != '{' && !is_in_word(c); c = input_byte(input))
		if (c == '/')
			skip_comment(input);
	if (c >= 0)
		word[size++] = (char)c;
	while (c != '{' && size < WORD_MAX - 1 && input_peek(input, 1) && is_in_word(*input->at))
		word[size++] = (char)*input->at++;
	word[size] = '\0';
	return size;
}

/* Or -1. */
static long next_number(struct input *input)
{
	char word[WORD_MAX], *end;
	const long value = next_word(input, word) ? strtol(word, &end, 0) : -1;

	return value < 0 || *end ? -1 : VFD_MIN(value, INT32_MAX);
}

static bool ends_with(const char *word, const char *end)
{
	return strlen(word) >= strlen(end) && strcmp(word + strlen(word) - strlen(end), end) == 0;
}

bool picture_read_xbm(struct input *input, struct canvas *canvas, struct vfd_error *error)
{
	long width = -1, height = -1, byte = 0;
	char word[WORD_MAX];

	while (next_word(input, word) && word[0] != '{' && strcmp(word, "short") != 0) {
		if (ends_with(word, "_width") && width < 0)
			width = next_number(input);
		else if (ends_with(word, "_height") && height < 0)
			height = next_number(input);
	}
	if (word[0] != '{' || width < 0 || height < 0)
		return vfd_fail(error, VFD_BAD_INPUT,
				"damaged XBM: it needs a width, a height and an array of char");
	if (!canvas_begin(canvas, (uint32_t)width, (uint32_t)height, error))
		return false;
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			byte = x % 8 ? byte >> 1 : next_number(input);
			if (byte < 0 || byte > 0xFF)
				return vfd_fail(error, VFD_BAD_INPUT,
						"damaged XBM: a byte of row %d is missing or bad",
						y + 1);

			const struct pixel pixel = grey_pixel(byte & 1 ? PIXEL_FULL : 0);

			canvas_add(canvas, y, x, 1, &pixel, 1);
		}
	}
	return !next_word(input, word) ||
	       vfd_fail(error, VFD_BAD_INPUT, "damaged XBM: '%.20s' follows its last byte", word);
}
