/* Tells the kinds of picture apart. */
#include "picture/picture.h"

#include <string.h>

#include "picture/readers.h"

enum { TEXT_HEAD = 4096 };

const char *picture_file_word(const struct input *input)
{
	static char quoted[200];
	const char *name = input->name;

	if (!input->fd || strchr(name, '\'') || strlen(name) + 3 > sizeof(quoted))
		return "FILE";
	snprintf(quoted, sizeof(quoted), strpbrk(name, " \t\"\\$`&|;<>()[]{}*?!#~") ? "'%s'" : "%s",
		 name);
	return quoted;
}

static bool refuse_kind(const struct input *input, struct vfd_error *error)
{
	/* netpbm's own readers ignore a JPEG's rotation, and where a GIF's partial frames lie. */
	static const struct {
		const char *signature, *kind, *before, *after;
		bool is_text; /* so its signature may come after a comment */
	} kinds[] = {
		{ "\xFF\xD8\xFF", "a JPEG", "convert", "-auto-orient pnm:- | vfd-img", false },
		{ "GIF8", "a GIF", "convert", "-coalesce png:- | vfd-img", false },
		{ "BM", "a BMP", "bmptopnm", "| vfd-img", false },
		{ "II*", "a TIFF", "tifftopnm", "| vfd-img", false },
		{ "MM", "a TIFF", "tifftopnm", "| vfd-img", false },
		{ "RIFF", "a WebP", "convert", "-auto-orient -coalesce png:- | vfd-img", false },
		{ "P7", "a PAM", "pamtopng", "| vfd-img", false },
		{ "<?xml", "an SVG", "rsvg-convert", "| vfd-img", true },
		{ "<svg", "an SVG", "rsvg-convert", "| vfd-img", true },
		{ "/* XPM */", "an XPM", "convert", "png:- | vfd-img", true },

	};
	const size_t size = (size_t)(input->end - input->at);
	const char *file = picture_file_word(input);

	for (size_t i = 0; i < VFD_COUNT(kinds); i++) {
		const size_t length = strlen(kinds[i].signature);
		const size_t reach = kinds[i].is_text ? TEXT_HEAD : length;

		if (memmem(input->at, VFD_MIN(size, reach), kinds[i].signature, length))
			return vfd_fail(error, VFD_BAD_INPUT, "this is %s; convert it: %s %s %s",
					kinds[i].kind, kinds[i].before, file, kinds[i].after);
	}
	if (!size)
		return vfd_fail(error, VFD_BAD_INPUT, "empty: there is no picture in it");
	return vfd_fail(
		error, VFD_BAD_INPUT,
		"not a PNG, PBM, PGM, PPM or XBM picture; ImageMagick may read it: convert %s png:- | vfd-img",
		file);
}

enum picture_result picture_read(struct input *input, bool first, struct canvas *canvas,
				 struct vfd_error *error)
{
	while (input_peek(input, 1) && *input->at && strchr(" \t\r\n", *input->at))
		input->at++;

	/* A format that is text may start with a comment, and a pipe may bring that alone. */
	const bool is_text = input_peek(input, 1) && *input->at && strchr("#/<", *input->at);
	const size_t size = input_peek(input, is_text ? TEXT_HEAD : 4);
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
	else if (is_text && *c != '<' && memmem(c, VFD_MIN(size, TEXT_HEAD), "#define", 7))
		ok = picture_read_xbm(input, canvas, error);
	else
		ok = refuse_kind(input, error);
	if (ok)
		canvas_end(canvas);
	return ok ? PICTURE_READ : PICTURE_BAD;
}
