#include "text/font.h"

#include <stdlib.h>
#include <string.h>

struct drawn {
	uint16_t character;
	uint8_t width;
	uint8_t column[5];
};

static const struct drawn drawn_mini[] = {
#include "font-mini.inc"
};

static const struct drawn drawn_5x7[] = {
#include "font-5x7.inc"
};

struct vfd_font_size vfd_font_size(enum vfd_font font)
{
	static const struct vfd_font_size sizes[] = {
		[VFD_FONT_MINI] = { 3, 5, 6 },     [VFD_FONT_5X7] = { 5, 7, 8 },
		[VFD_FONT_7X7] = { 7, 7, 8 },      [VFD_FONT_7X15] = { 7, 15, 16 },
		[VFD_FONT_10X14] = { 10, 14, 16 }, [VFD_FONT_20X28] = { 20, 28, 32 },
	};

	return sizes[font];
}

static int compare(const void *key, const void *entry)
{
	const char32_t wanted = *(const char32_t *)key;
	const char32_t found = ((const struct drawn *)entry)->character;

	return (wanted > found) - (wanted < found);
}

static const struct drawn *find(enum vfd_font font, char32_t character)
{
	const bool mini = font == VFD_FONT_MINI;

	return bsearch(&character, mini ? drawn_mini : drawn_5x7,
		       mini ? VFD_COUNT(drawn_mini) : VFD_COUNT(drawn_5x7), sizeof(struct drawn),
		       compare);
}

bool vfd_font_has(enum vfd_font font, char32_t character)
{
	return find(font, character) != NULL;
}

static bool is_lit(const struct drawn *drawn, int x, int y)
{
	return x >= 0 && x < drawn->width && y >= 0 && y < 7 && drawn->column[x] >> y & 1;
}

/* Whether the dot at x,y goes on to the next row's at x + dx, with no corner between them. */
static bool is_diagonal(const struct drawn *drawn, int x, int y, int dx)
{
	return is_lit(drawn, x + dx, y + 1) && !is_lit(drawn, x + dx, y) &&
	       !is_lit(drawn, x, y + 1);
}

/* Moves the dots apart and redraws the thin strokes between them. */
static void stretch(const struct drawn *drawn, const int *row_of, struct vfd_glyph *glyph)
{
	static const int column_of[] = { 0, 1, 3, 5, 6 };

	for (int x = 0; x < 5; x++) {
		for (int y = 0; y < 7; y++) {
			if (!is_lit(drawn, x, y))
				continue;

			const int left = column_of[x], top = row_of[y];
			const bool right = is_lit(drawn, x + 1, y), down = is_lit(drawn, x, y + 1);
			const bool solid = right && down && is_lit(drawn, x + 1, y + 1);

			glyph->column[left] |= vfd_rows(top, down ? row_of[y + 1] : top);
			if (right && column_of[x + 1] - left == 2)
				glyph->column[left + 1] |=
					vfd_rows(top, solid ? row_of[y + 1] : top);
			for (int dx = -1; dx <= 1; dx += 2) {
				if (!is_diagonal(drawn, x, y, dx))
					continue;

				/* Halfway; where that is no dot, the one further from the middle.
				 */
				const int across = (left + column_of[x + dx] + (left > 3)) / 2;
				const int bottom = row_of[y + 1];

				if (bottom - top > 1)
					glyph->column[across] |= vfd_rows(top + 1, bottom - 1);
				else if (abs(column_of[x + dx] - left) == 2)
					glyph->column[across] |= UINT64_C(1)
								 << (left == 3 ? bottom : top);
			}
		}
	}
}

/* Doubles the dots, and fills in the steps of diagonals. */
static void smooth_double(const struct drawn *drawn, struct vfd_glyph *glyph)
{
	for (int x = 0; x < 5; x++) {
		for (int y = 0; y < 7; y++) {
			if (!is_lit(drawn, x, y))
				continue;

			uint64_t *pair = glyph->column + (ptrdiff_t)2 * x;

			pair[0] |= UINT64_C(3) << 2 * y;
			pair[1] |= UINT64_C(3) << 2 * y;
			for (int dx = -1; dx <= 1; dx += 2) {
				if (is_diagonal(drawn, x, y, dx)) {
					pair[dx < 0 ? 0 : 1] |= UINT64_C(4) << 2 * y;
					pair[dx < 0 ? -1 : 2] |= UINT64_C(2) << 2 * y;
				}
			}
		}
	}
}

static void double_plainly(struct vfd_glyph *glyph)
{
	for (int x = glyph->width - 1; x >= 0; x--) {
		uint64_t doubled = 0;

		for (int y = 0; y < 14; y++)
			doubled |= (glyph->column[x / 2] >> y & 1) * 3 << 2 * y;
		glyph->column[x] = doubled;
	}
}

bool vfd_font_glyph(enum vfd_font font, char32_t character, struct vfd_glyph *glyph)
{
	const struct drawn *found = find(font, character);
	const struct drawn *drawn = found ? found : find(font, VFD_REPLACEMENT);

	glyph->left = 0;
	glyph->width = font == VFD_FONT_MINI ? drawn->width : vfd_font_size(font).width;
	glyph->advance = glyph->width;
	memset(glyph->column, 0, (size_t)glyph->width * sizeof(glyph->column[0]));
	if (font == VFD_FONT_7X7)
		stretch(drawn, (const int[]){ 0, 1, 2, 3, 4, 5, 6 }, glyph);
	else if (font == VFD_FONT_7X15)
		stretch(drawn, (const int[]){ 0, 2, 5, 7, 9, 12, 14 }, glyph);
	else if (font >= VFD_FONT_10X14)
		smooth_double(drawn, glyph);
	else
		for (int x = 0; x < glyph->width; x++)
			glyph->column[x] = drawn->column[x];
	if (font == VFD_FONT_20X28)
		double_plainly(glyph);
	return found;
}

void vfd_glyph_trim(struct vfd_glyph *glyph)
{
	int first = 0, last = glyph->width - 1;

	while (first <= last && !glyph->column[first])
		first++;
	while (first <= last && !glyph->column[last])
		last--;
	if (first > last) {
		first = 0;
		last = VFD_MAX(glyph->width / 2, 2) - 1;
	}
	glyph->advance = glyph->width = last - first + 1;
	memmove(glyph->column, glyph->column + first,
		(size_t)glyph->width * sizeof(glyph->column[0]));
}
