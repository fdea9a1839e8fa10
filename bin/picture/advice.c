#include "picture/advice.h"

#include <string.h>

#include "picture/layout.h"

enum { WORD_MAX = 200, SIGNATURES_END = 64, ANYWHERE_IN_TEXT = -1 };

#define FILM "a film", "ffmpeg -i", "-f image2pipe -c:v pgm - | vfd-img"

/* netpbm's own readers ignore a JPEG's rotation, and where a GIF's partial frames lie. */
static const struct kind {
	const char *signature;
	int offset;
	const char *name, *before, *after;
} kinds[] = {
	{ "\xFF\xD8\xFF", 0, "a JPEG", "convert", "-auto-orient pnm:- | vfd-img" },
	{ "GIF8", 0, "a GIF", "convert", "-coalesce png:- | vfd-img" },
	{ "BM", 0, "a BMP", "bmptopnm", "| vfd-img" },
	{ "II*", 0, "a TIFF", "tifftopnm", "| vfd-img" },
	{ "MM", 0, "a TIFF", "tifftopnm", "| vfd-img" },
	{ "WEBP", 8, "a WebP", "convert", "-auto-orient -coalesce png:- | vfd-img" },
	{ "P7", 0, "a PAM", "pamtopng", "| vfd-img" },
	{ "AVI ", 8, FILM },
	{ "ftypiso", 4, FILM },
	{ "ftypmp4", 4, FILM },
	{ "ftypqt", 4, FILM },
	{ "\x1A\x45\xDF\xA3", 0, FILM },
	{ "YUV4MPEG", 0, FILM },
	{ "<?xml", ANYWHERE_IN_TEXT, "an SVG", "rsvg-convert", "| vfd-img" },
	{ "<svg", ANYWHERE_IN_TEXT, "an SVG", "rsvg-convert", "| vfd-img" },
	{ "/* XPM */", ANYWHERE_IN_TEXT, "an XPM", "convert", "png:- | vfd-img" },
};

const char *advice_file_word(const struct input *input)
{
	static char word[WORD_MAX];
	const char *name = input->name;

	if (!input->fd || input->live)
		return "-";
	snprintf(word, sizeof(word), "%s", *name == '-' ? "./" : "");
	append_shell_word(word, sizeof(word), name);
	return strlen(word) + 1 < sizeof(word) ? word : "FILE";
}

const char *advice_for_array(const struct input *input, const struct head *head)
{
	static char command[LAYOUT_TEXT_MAX + WORD_MAX + sizeof("vfd-img ")];
	char options[LAYOUT_TEXT_MAX];
	struct byte_layout layout;

	if (!byte_layout_find(head->text, &layout))
		layout = byte_layout_guess(head->text);
	byte_layout_options(layout, options);
	snprintf(command, sizeof(command), "vfd-img %s %s", options, advice_file_word(input));
	return command;
}

bool advice_refuse_array(const struct input *input, const struct head *head,
			 struct vfd_error *error)
{
	return vfd_fail(
		error, VFD_BAD_INPUT,
		"this is an array of packed bytes, which needs its size, --packing, --order and --lsb-first to be right; use: %s",
		advice_for_array(input, head));
}

static bool holds(const struct input *input, const char *bytes)
{
	return memmem(input->at, (size_t)(input->end - input->at), bytes, strlen(bytes));
}

static bool is_of_kind(const struct input *input, const struct head *head, const struct kind *kind)
{
	const size_t length = strlen(kind->signature);

	if (kind->offset == ANYWHERE_IN_TEXT)
		return strstr(head->text, kind->signature);
	return (size_t)(input->end - input->at) >= (size_t)kind->offset + length &&
	       memcmp(input->at + kind->offset, kind->signature, length) == 0;
}

/* Of those, ImageMagick would take the first alone. A camera's still has Exif data. */
static bool may_be_jpeg_frames(const struct input *input)
{
	if (input->end - input->at < 3 || memcmp(input->at, "\xFF\xD8\xFF", 3) != 0 ||
	    holds(input, "Exif"))
		return false;
	return input->live || holds(input, "Lavc") || holds(input, "\xFF\xD9\xFF\xD8");
}

bool advice_refuse(struct input *input, const struct head *head, struct vfd_error *error)
{
	const char *file = advice_file_word(input);

	if (!input_peek(input, SIGNATURES_END))
		return vfd_fail(error, VFD_BAD_INPUT, "empty: there is no picture in it");
	if (may_be_jpeg_frames(input))
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"this is a JPEG or several, as ffmpeg writes without -c:v pgm; convert it: jpegtopnm -multiple %s | vfd-img",
			file);
	for (size_t i = 0; i < VFD_COUNT(kinds); i++)
		if (is_of_kind(input, head, &kinds[i]))
			return vfd_fail(error, VFD_BAD_INPUT, "this is %s; convert it: %s %s %s",
					kinds[i].name, kinds[i].before, file, kinds[i].after);
	if (head_has_array(head))
		return advice_refuse_array(input, head, error);
	return vfd_fail(
		error, VFD_BAD_INPUT,
		"not a PNG, PBM, PGM, PPM or XBM picture; packed bytes need --unpack WxH, and ImageMagick may read it: convert %s png:- | vfd-img",
		file);
}
