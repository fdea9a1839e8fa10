/* Tells the kinds of picture apart. */
#include "picture/picture.h"

#include <string.h>

#include "picture/advice.h"
#include "picture/layout.h"
#include "picture/readers.h"

static bool starts_with_one_of(struct input *input, const char *characters)
{
	return input_peek(input, 1) && *input->at && strchr(characters, *input->at);
}

static bool may_be_xbm(const struct head *head)
{
	const char *text = head->text;
	struct byte_layout layout;

	return (*text == '#' || *text == '/') && strstr(text, "#define") &&
	       !byte_layout_find(text, &layout);
}

/* Firmware has arrays that look like an XBM but for their name, in any order of bits and bytes. */
static bool read_array(struct input *input, const struct head *head, struct canvas *canvas,
		       struct vfd_error *error)
{
	const bool is_read = picture_read_xbm(input, canvas, error);

	if (head_has_xbm_name(head) || !head_has_array(head))
		return is_read;
	if (!is_read)
		return advice_refuse_array(input, head, error);
	canvas->array_advice = advice_for_array(input, head);
	return true;
}

static bool read_other(struct input *input, struct canvas *canvas, struct vfd_error *error)
{
	static struct head head;

	/* A format that is text may start with a comment, and a pipe may bring that alone. */
	head_peek(&head, input, 4);
	if (head.is_text)
		head_peek(&head, input, HEAD_SIZE);
	if (may_be_xbm(&head))
		return read_array(input, &head, canvas, error);
	return advice_refuse(input, &head, error);
}

enum picture_result picture_read(struct input *input, bool first, struct canvas *canvas,
				 struct vfd_error *error)
{
	while (starts_with_one_of(input, " \t\r\n"))
		input->at++;

	size_t size = input_peek(input, 4);

	if (size >= 3 && memcmp(input->at, "\xEF\xBB\xBF", 3) == 0) {
		input->at += 3;
		size = input_peek(input, 4);
	}

	const uint8_t *c = input->at;
	const bool png = size >= 4 && memcmp(c, "\x89PNG", 4) == 0;
	bool ok;

	/* Some programs leave bytes of their own after a PNG. */
	if (!first && (!size || (canvas->from_png && !png && c[0] != 'P')))
		return PICTURE_END;
	canvas->from_png = png;
	canvas->array_advice = NULL;
	if (png)
		ok = picture_read_png(input, canvas, error);
	else if (size >= 2 && c[0] == 'P' && c[1] >= '1' && c[1] <= '6')
		ok = picture_read_pnm(input, canvas, error);
	else
		ok = read_other(input, canvas, error);
	if (ok)
		canvas_end(canvas);
	return ok ? PICTURE_READ : PICTURE_BAD;
}

bool picture_of_dots(const struct vfd_bitmap *dots, struct canvas *canvas, struct vfd_error *error)
{
	struct pixel row[VFD_MAX_WIDTH];

	if (!canvas_begin(canvas, (uint32_t)dots->width, (uint32_t)dots->height, error))
		return false;
	for (int y = 0; y < dots->height; y++) {
		for (int x = 0; x < dots->width; x++)
			row[x] = grey_pixel(vfd_bitmap_get(dots, x, y) ? PIXEL_FULL : 0);
		canvas_add(canvas, y, 0, 1, row, dots->width);
	}
	canvas_end(canvas);
	return true;
}
