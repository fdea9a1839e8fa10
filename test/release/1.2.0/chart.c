/* Writes a chart of three values to standard output. */
#include <stdio.h>
#include <vfdproto.h>

int main(void)
{
	static const double values[] = { 25, 100, 50 };
	const struct vfd_rect area = { 0, 0, 29, 15 };
	struct vfd_stream *stream = vfd_stream_new(vfd_model_find("180x32", NULL), NULL);
	const bool ok = stream && vfd_draw_chart(stream, area, values, 3, 100, NULL);

	if (ok)
		fwrite(vfd_stream_data(stream), 1, vfd_stream_size(stream), stdout);
	vfd_stream_free(stream);
	return !ok;
}
