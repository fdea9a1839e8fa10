/* cc hello.c $(pkg-config --cflags --libs vfdproto) -o hello && ./hello 180x32 /dev/ttyUSB0 */
#include <stdio.h>
#include <vfdproto.h>

int main(int argc, char **argv)
{
	struct vfd_error error = { VFD_BAD_USAGE, "usage: hello MODEL DEVICE" };
	const struct vfd_model *model = argc == 3 ? vfd_model_find(argv[1], &error) : NULL;
	struct vfd_stream *stream = model ? vfd_stream_new(model, &error) : NULL;
	struct vfd_link *link = stream ? vfd_link_open(model, argv[2], &error) : NULL;
	bool ok = false;

	if (link) {
		const struct vfd_rect screen = { 0, 0, vfd_model_width(model) - 1,
						 vfd_model_height(model) - 1 };
		const unsigned flags = VFD_TEXT_CENTER | VFD_TEXT_MIDDLE | VFD_TEXT_BLANK;

		ok = vfd_draw_text(stream, screen, VFD_FONT_5X7, flags, "Grüße, 21°C", &error) &&
		     vfd_draw_area(stream, VFD_PAINT_OUTLINE, screen, &error) &&
		     vfd_link_send(link, vfd_stream_data(stream), vfd_stream_size(stream), &error);
	}
	if (!ok)
		fprintf(stderr, "hello: %s\n", error.message);
	vfd_link_close(link);
	vfd_stream_free(stream);
	return ok ? 0 : (int)error.status;
}
