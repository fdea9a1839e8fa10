#include "baselines.h"

static const struct vfd_packing vertical = { .vertical = true };

static bool is_k610(const struct vfd_stream *stream)
{
	return vfd_model_has(stream->model, VFD_OP_GRAPHIC);
}

/* On a K610, a cursor move for each 8-row band, and writes of at most 128 bytes. */
static void send_box(struct vfd_stream *stream, const struct vfd_bitmap *want, struct vfd_rect box)
{
	uint8_t bytes[VFD_MAX_WIDTH * VFD_MAX_HEIGHT / 8];

	if (vfd_rect_is_empty(box))
		return;
	if (!is_k610(stream)) {
		vfd_put_packed(stream, &(struct vfd_change){ .area = box, .want = want }, vertical);
		return;
	}
	vfd_stream_need(stream, VFD_OP_WRITE_MODE, VFD_MODE_VERTICAL);
	for (int y = box.y1; y <= box.y2; y += 8) {
		const struct vfd_rect band = { box.x1, y, box.x2,
					       VFD_MIN(y + 7, want->height - 1) };
		const size_t size = vfd_bitmap_pack(want, band, vertical, bytes);

		vfd_stream_put_command(
			stream, &(struct vfd_command){ VFD_OP_CURSOR, { box.x1, y } }, NULL, 0);
		for (size_t done = 0; done < size; done += 128)
			vfd_stream_put_command(stream,
					       &(struct vfd_command){ VFD_OP_GRAPHIC, { 0 } },
					       bytes + done, VFD_MIN(size - done, 128));
	}
}

static struct vfd_rect changes_within(const struct vfd_change *change, struct vfd_rect part)
{
	struct vfd_rect box = { VFD_MAX_WIDTH, VFD_MAX_HEIGHT, -1, -1 };

	for (int x = part.x1; x <= part.x2; x++) {
		const uint64_t dots = (change->want->column[x] ^ change->have->column[x]) &
				      vfd_rows(part.y1, part.y2);

		if (dots)
			box = vfd_rect_join(box, (struct vfd_rect){ x, vfd_top_row(dots), x,
								    vfd_bottom_row(dots) });
	}
	return box;
}

void send_full(struct vfd_stream *stream, const struct vfd_change *change)
{
	send_box(stream, change->want, change->area);
}

/*
 * With its periodic full refresh off. K610: in each band, the columns from the first changed to
 * the last. 7806: one image over the bands that changed, and one more where there is room.
 */
void send_as_graphlcd(struct vfd_stream *stream, const struct vfd_change *change)
{
	const struct vfd_rect screen = change->area;
	const int step = is_k610(stream) ? 8 : vfd_rect_height(screen);

	if (!change->have)
		send_full(stream, change);
	for (int y = 0; change->have && y <= screen.y2; y += step) {
		struct vfd_rect box =
			changes_within(change, vfd_rect_at(0, y, screen.x2 + 1, step));

		box.y1 &= ~7;
		box.y2 = VFD_MIN((box.y2 | 7) + (is_k610(stream) ? 0 : 8), screen.y2);
		send_box(stream, change->want, box);
	}
}

/* luma.core's method: the tight box of the changes in each quarter of the screen. */
void send_quadrants(struct vfd_stream *stream, const struct vfd_change *change)
{
	const int width = vfd_rect_width(change->area) / 2,
		  height = vfd_rect_height(change->area) / 2;

	if (!change->have)
		send_full(stream, change);
	for (int i = 0; change->have && i < 4; i++)
		send_box(stream, change->want,
			 changes_within(change,
					vfd_rect_at(i % 2 * width, i / 2 * height, width, height)));
}
