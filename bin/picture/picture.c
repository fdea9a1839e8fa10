/* Tells the kinds of picture apart. */
#include "picture/picture.h"

#include <string.h>

#include "picture/readers.h"

static bool refuse_kind(const struct input *input, struct vfd_error *error)
{
	static const struct {
		const char *signature, *kind, *converter;
	} kinds[] = {
		{ "\xFF\xD8\xFF", "a JPEG", "jpegtopnm" },
		{ "GIF8", "a GIF", "giftopnm --image=all" },
		{ "BM", "a BMP", "bmptopnm" },
		{ "II*", "a TIFF", "tifftopnm" },
		{ "MM", "a TIFF", "tifftopnm" },
		{ "RIFF", "a WebP", "dwebp -o -" },
		{ "P7", "a PAM", "pamtopng" },
		{ "<?xml", "an SVG", "rsvg-convert" },
		{ "<svg", "an SVG", "rsvg-convert" },
	};
	const size_t size = (size_t)(input->end - input->at);
	const char *file = input->fd ? input->name : "FILE";

	for (size_t i = 0; i < VFD_COUNT(kinds); i++) {
		const size_t length = strlen(kinds[i].signature);
		const size_t reach = kinds[i].signature[0] == '<' ? 1024 : length;

		if (memmem(input->at, VFD_MIN(size, reach), kinds[i].signature, length))
			return vfd_fail(error, VFD_BAD_INPUT,
					"this is %s; convert it: %s %s | vfd-img", kinds[i].kind,
					kinds[i].converter, file);
	}
	return vfd_fail(error, VFD_BAD_INPUT, "%s",
			size ? "not a PNG, PBM, PGM or PPM picture"
			     : "empty: there is no picture in it");
}

enum picture_result picture_read(struct input *input, bool first, struct canvas *canvas,
				 struct vfd_error *error)
{
	while (input_peek(input, 1) && *input->at && strchr(" \t\r\n", *input->at))
		input->at++;

	const size_t size = input_peek(input, 4);
	const uint8_t *c = input->at;
	const bool png = size >= 4 && memcmp(c, "\x89PNG", 4) == 0;
	bool ok;

	/* Some programs leave bytes of their own after a PNG. */
	if (!first && (!size || (canvas->from_png && !png && c[0] != 'P')))
		return PICTURE_END;
	canvas->from_png = png;
	if (png)
		ok = picture_read_png(input, canvas, error);
	else if (size >= 2 && c[0] == 'P' && c[1] >= '1' && c[1] <= '6')
		ok = picture_read_pnm(input, canvas, error);
	else
		ok = refuse_kind(input, error);
	return ok ? PICTURE_READ : PICTURE_BAD;
}
