/* The public calls for text. They check what they are given, and add all or nothing. */
#include <stdlib.h>
#include <string.h>

#include "text/text.h"

/* Too large for the stack of a small thread. */
struct laid_out {
	struct vfd_style style;
	struct vfd_text text;
	struct vfd_layout layout;
};

/* The caller frees it. */
static struct laid_out *lay_out(const struct vfd_model *model, struct vfd_rect area,
				enum vfd_font font, unsigned flags, const char *text,
				struct vfd_error *error)
{
	const struct vfd_style style = { .model = model,
					 .area = area,
					 .flags = flags,
					 .font = font,
					 .spacing = 1,
					 .charset = VFD_UNSET };
	struct laid_out *work;

	if ((unsigned)font > VFD_FONT_20X28 || flags >= 2 * VFD_TEXT_BLANK) {
		vfd_error_set(error, VFD_BAD_USAGE, "font %d or flags 0x%X are unknown", (int)font,
			      flags);
		return NULL;
	}
	if (!vfd_style_check(&style, error) || !(work = vfd_allocate(sizeof(*work), error)))
		return NULL;
	work->style = style;
	vfd_text_add(&work->text, text, strlen(text));
	vfd_layout_text(&work->layout, &style, &work->text);
	return work;
}

bool vfd_draw_text(struct vfd_stream *stream, struct vfd_rect area, enum vfd_font font,
		   unsigned flags, const char *text, struct vfd_error *error)
{
	struct laid_out *work = lay_out(stream->model, area, font, flags, text, error);

	if (!work)
		return false;
	vfd_put_layout(stream, &work->style, &work->layout);
	free(work);
	return vfd_stream_commit(stream, error);
}

bool vfd_measure_text(const struct vfd_model *model, struct vfd_rect area, enum vfd_font font,
		      unsigned flags, const char *text, struct vfd_text_size *size,
		      struct vfd_error *error)
{
	struct laid_out *work = lay_out(model, area, font, flags, text, error);

	if (!work)
		return false;
	*size = work->layout.size;
	free(work);
	return true;
}
