/* PBM, PGM and PPM, plain and raw. It reads no byte past a raw frame, so a live one goes out at
 * once. */
#include <string.h>

#include "picture/readers.h"

enum { CHUNK = 512, ENDED = -1, MALFORMED = -2 };

struct pnm {
	struct input *input;
	bool plain, bits;
	int channels;
	long maximum;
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

/* Takes the one character after it too. Returns ENDED at the end, or MALFORMED. */
static long read_number(struct input *input, bool one_digit)
{
	long value = 0;
	int c;

	do
		c = skip_comment(input, input_byte(input));
	while (is_space(c));
	if (c < '0' || c > '9')
		return c < 0 ? ENDED : MALFORMED;
	if (one_digit)
		return c - '0';
	for (; c >= '0' && c <= '9'; c = input_byte(input))
		value = VFD_MIN(value, 99999999) * 10 + (c - '0');
	c = skip_comment(input, c);
	return c < 0 || is_space(c) ? value : MALFORMED;
}

/* In a PBM, 1 is black. */
static uint16_t level_of_bit(bool bit)
{
	return bit ? 0 : PIXEL_FULL;
}

static uint16_t level_of_sample(const struct pnm *pnm, uint32_t sample)
{
	return (uint16_t)(sample * PIXEL_FULL / (uint32_t)pnm->maximum);
}

/* Each of these returns 0, ENDED or MALFORMED. */

static int read_plain(const struct pnm *pnm, uint16_t *levels, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		const long sample = read_number(pnm->input, pnm->bits);

		if (sample < 0)
			return (int)sample;
		if (sample > pnm->maximum)
			return MALFORMED;
		levels[i] =
			pnm->bits ? level_of_bit(sample) : level_of_sample(pnm, (uint32_t)sample);
	}
	return 0;
}

static int read_raw_bits(const struct pnm *pnm, uint16_t *levels, size_t count)
{
	const size_t size = (count + 7) / 8;
	uint8_t bytes[CHUNK / 8];

	if (input_read(pnm->input, bytes, size) < size)
		return ENDED;
	for (size_t i = 0; i < size; i++)
		for (unsigned bit = 0; bit < 8; bit++)
			levels[8 * i + bit] = level_of_bit(bytes[i] << bit & 0x80);
	return 0;
}

static int read_raw(const struct pnm *pnm, uint16_t *levels, size_t count)
{
	const bool are_wide = pnm->maximum > UINT8_MAX;
	const size_t size = are_wide ? 2 * count : count;
	uint8_t bytes[2 * 3 * CHUNK];

	if (input_read(pnm->input, bytes, size) < size)
		return ENDED;
	levels_from_bytes(levels, bytes, count, are_wide);
	if (pnm->maximum == UINT8_MAX || pnm->maximum == UINT16_MAX)
		return 0;
	for (size_t i = 0; i < count; i++) {
		const uint16_t sample = are_wide ? levels[i] : bytes[i];

		if (sample > pnm->maximum)
			return MALFORMED;
		levels[i] = level_of_sample(pnm, sample);
	}
	return 0;
}

static int read_levels(const struct pnm *pnm, uint16_t *levels, size_t count)
{
	if (pnm->plain)
		return read_plain(pnm, levels, count);
	if (pnm->bits)
		return read_raw_bits(pnm, levels, count);
	return read_raw(pnm, levels, count);
}

static bool read_row(const struct pnm *pnm, struct canvas *canvas, int y, struct vfd_error *error)
{
	uint16_t levels[3 * CHUNK];
	struct pixel pixels[CHUNK];

	for (int x = 0; x < canvas->source_width; x += CHUNK) {
		const size_t count = (size_t)VFD_MIN(canvas->source_width - x, CHUNK);
		const int fault = read_levels(pnm, levels, count * (size_t)pnm->channels);

		if (fault)
			return vfd_fail(error, VFD_BAD_INPUT, "damaged picture: %s in row %d of %d",
					fault == ENDED ? "it ends early" : "a bad sample", y + 1,
					canvas->source_height);
		pixels_from_levels(pixels, levels, count, pnm->channels);
		canvas_add(canvas, y, x, 1, pixels, (int)count);
	}
	return true;
}

bool picture_read_pnm(struct input *input, struct canvas *canvas, struct vfd_error *error)
{
	const int kind = input->at[1] - '1';
	struct pnm pnm = { input, kind < 3, kind % 3 == 0, kind % 3 == 2 ? 3 : 1, 1 };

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
