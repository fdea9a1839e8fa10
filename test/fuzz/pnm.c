/* Any bytes as PNM frames or an XBM, into dots. */
#include "fuzz.h"
#include "picture/picture.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct canvas canvas;
	struct vfd_bitmap dots;

	if (size < 2 || memchr(data, 0x89, size)) /* libpng has fuzzers of its own */
		return 0;

	const int choice = data[size - 1];
	struct input *input = fuzz_input(data, size - 1);

	canvas.room_width = 1 + choice % 41;
	canvas.room_height = 1 + choice % 13;
	canvas.fit = (enum picture_fit)(choice % 3);
	canvas.quarter_turns = choice / 4 % 4;
	canvas.align = choice / 16 % 3;
	canvas.valign = choice / 48 % 3;
	while (picture_read(input, false, &canvas, &failure) == PICTURE_READ) {
		canvas_to_dots(&canvas,
			       (struct tone){ -1, (enum picture_dither)(choice % 4), false },
			       &dots);
		assert(dots.width >= 1 && dots.width <= canvas.room_width &&
		       dots.height <= canvas.room_height);
	}
	return 0;
}
