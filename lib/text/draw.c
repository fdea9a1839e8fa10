/* The public calls for text. They check what they are given, and add all or nothing. */
#include <stdlib.h>
#include <string.h>

#include "text/text.h"

bool vfd_draw_text(struct vfd_stream *stream, struct vfd_rect area, enum vfd_font font,
		   unsigned flags, const char *text, struct vfd_error *error)
{
	const struct vfd_style style = { .model = stream->model,
					 .area = area,
					 .flags = flags,
					 .font = font,
					 .spacing = 1,
					 .charset = VFD_UNSET };
	struct {
		struct vfd_text text;
		struct vfd_layout layout;
	} * work;

	if ((unsigned)font > VFD_FONT_20X28 || flags >= 2 * VFD_TEXT_BLANK)
		return vfd_fail(error, VFD_BAD_USAGE, "font %d or flags 0x%X are unknown",
				(int)font, flags);
	if (!vfd_style_check(&style, error) || !(work = vfd_allocate(sizeof(*work), error)))
		return false;
	vfd_text_add(&work->text, text, strlen(text));
	vfd_layout_text(&work->layout, &style, &work->text);
	vfd_put_layout(stream, &style, &work->layout, NULL);
	free(work);
	return vfd_stream_commit(stream, error);
}
