/*
 * Shows the brightness, and steps it with each key. It ends when no key comes for 3 seconds.
 * cc dimmer.c $(pkg-config --cflags --libs vfdproto) -o dimmer && ./dimmer 180x32 /dev/ttyUSB0
 */
#include <stdio.h>
#include <vfdproto.h>

static bool draw(struct vfd_stream *stream, int right, int percent, struct vfd_error *error)
{
	const struct vfd_rect label = { 0, 0, right, 6 }, bar = { 0, 9, right, 15 };
	char text[32];

	snprintf(text, sizeof(text), "Brightness %d%%", percent);
	vfd_stream_reset(stream);
	return vfd_stream_add_clear(stream, error) &&
	       vfd_stream_add_brightness(stream, percent, error) &&
	       vfd_draw_text(stream, label, VFD_FONT_5X7, 0, text, error) &&
	       vfd_draw_bar(stream, bar, percent, error);
}

int main(int argc, char **argv)
{
	struct vfd_error error = { VFD_BAD_USAGE, "usage: dimmer MODEL DEVICE" };
	const struct vfd_model *model = argc == 3 ? vfd_model_find(argv[1], &error) : NULL;
	struct vfd_stream *stream = model ? vfd_stream_new(model, &error) : NULL;
	struct vfd_link *link = stream ? vfd_link_open(model, argv[2], &error) : NULL;
	bool ok = link != NULL;

	for (int percent = 50, key = 0; ok && key != VFD_NO_KEY; percent = percent % 100 + 25)
		ok = draw(stream, vfd_model_width(model) - 1, percent, &error) &&
		     vfd_link_show(link, vfd_stream_data(stream), vfd_stream_size(stream),
				   &error) &&
		     vfd_link_read_key(link, 3000, &key, &error);
	if (!ok)
		fprintf(stderr, "dimmer: %s\n", error.message);
	vfd_link_close(link);
	vfd_stream_free(stream);
	return ok ? 0 : (int)error.status;
}
