/* PBM, PGM and PPM, plain and raw. It reads no byte past a raw frame, so a live one goes out at
 * once. */
#include <string.h>

#include "picture/readers.h"

enum { CHUNK = 512, MALFORMED = -2 };

struct pnm {
	struct input *input;
	bool plain, bits;
	int channels;
	long maximum;
	int byte; /* of raw bits */
};

static bool is_space(int c)
{
	return c == ' ' || (c >= '\t' && c <= '\r');
}

static int skip_comment(struct input *input, int c)
{
	if (c == '#')
		while (c >= 0 && c != '\n' && c != '\r')
			c = input_byte(input);
	return c;
}

/* Takes the one character after it too. Returns -1 at the end, or MALFORMED. */
static long read_number(struct input *input, bool one_digit)
{
	long value = 0;
	int c;

	do
		c = skip_comment(input, input_byte(input));
	while (is_space(c));
	if (c < '0' || c > '9')
		return c < 0 ? -1 : MALFORMED;
	if (one_digit)
		return c - '0';
	for (; c >= '0' && c <= '9'; c = input_byte(input))
		value = VFD_MIN(value, 99999999) * 10 + (c - '0');
	c = skip_comment(input, c);
	return c < 0 || is_space(c) ? value : MALFORMED;
}

/* Scaled to 65535. */
static long read_sample(struct pnm *pnm, int x)
{
	long value;

	if (pnm->plain) {
		value = read_number(pnm->input, pnm->bits);
	} else if (pnm->bits) {
		pnm->byte = x % 8 ? pnm->byte : input_byte(pnm->input);
		value = pnm->byte < 0 ? -1 : pnm->byte >> (7 - x % 8) & 1;
	} else {
		value = input_byte(pnm->input);
		if (pnm->maximum > 0xFF && value >= 0) {
			const int low = input_byte(pnm->input);

			value = low < 0 ? -1 : value << 8 | low;
		}
	}
	if (value < 0 || value > pnm->maximum)
		return value == -1 ? -1 : MALFORMED;
	if (pnm->bits)
		return value ? 0 : 65535; /* in a PBM, 1 is black */
	return pnm->maximum == 0xFF ? value * 257
				    : (long)((uint32_t)value * 65535 / (uint32_t)pnm->maximum);
}

static bool read_row(struct pnm *pnm, struct canvas *canvas, int y, struct vfd_error *error)
{
	struct pixel pixels[CHUNK];

	for (int x = 0; x < canvas->source_width; x++) {
		uint32_t rgb[3] = { 0 };

		for (int i = 0; i < pnm->channels; i++) {
			const long sample = read_sample(pnm, x);

			if (sample < 0)
				return vfd_fail(error, VFD_BAD_INPUT,
						"damaged picture: %s in row %d of %d",
						sample == -1 ? "it ends early" : "a bad sample",
						y + 1, canvas->source_height);
			rgb[i] = (uint32_t)sample;
		}
		pixels[x % CHUNK] = pnm->channels == 1
					    ? grey_pixel((uint16_t)rgb[0])
					    : pixel_of(rgb[0], rgb[1], rgb[2], PIXEL_FULL);
		if (x % CHUNK == CHUNK - 1 || x == canvas->source_width - 1)
			canvas_add(canvas, y, x - x % CHUNK, 1, pixels, x % CHUNK + 1);
	}
	return true;
}

bool picture_read_pnm(struct input *input, struct canvas *canvas, struct vfd_error *error)
{
	const int kind = input->at[1] - '1';
	struct pnm pnm = { input, kind < 3, kind % 3 == 0, kind % 3 == 2 ? 3 : 1, 1, 0 };

	input->at += 2;

	const long width = read_number(input, false);
	const long height = width < 0 ? -1 : read_number(input, false);

	if (!pnm.bits && height >= 0)
		pnm.maximum = read_number(input, false);
	if (height < 0 || pnm.maximum < 1 || pnm.maximum > 65535)
		return vfd_fail(error, VFD_BAD_INPUT,
				"damaged picture: its header needs a width, a height%s",
				pnm.bits ? " and nothing else" : " and a maximum of 1 to 65535");
	if (!canvas_begin(canvas, (uint32_t)width, (uint32_t)height, error))
		return false;
	for (int y = 0; y < height; y++)
		if (!read_row(&pnm, canvas, y, error))
			return false;
	return true;
}
