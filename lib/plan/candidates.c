#include "plan/candidates.h"

#include "proto/scanner.h"

void vfd_candidates_begin(struct vfd_candidates *candidates, struct vfd_stream *stream)
{
	*candidates = (struct vfd_candidates){ stream,        stream->size,  0,
					       stream->modal, stream->modal, INT64_MAX };
}

void vfd_candidates_weigh(struct vfd_candidates *candidates)
{
	struct vfd_stream *stream = candidates->stream;
	const size_t from = candidates->start + candidates->best_size;
	const int64_t time = vfd_stream_link_time(stream, from);

	if (time < candidates->best_time) {
		candidates->best_time = time;
		candidates->best_size = stream->size - from;
		candidates->after_best = stream->modal;
		for (size_t i = 0; i < candidates->best_size; i++)
			stream->data[candidates->start + i] = stream->data[from + i];
	}
	stream->size = candidates->start + candidates->best_size;
	stream->modal = candidates->before;
}

void vfd_candidates_end(const struct vfd_candidates *candidates)
{
	candidates->stream->modal = candidates->after_best;
}

int64_t vfd_stream_link_time(const struct vfd_stream *stream, size_t from)
{
	struct vfd_scanner scanner;
	int64_t time = 0;

	vfd_scanner_init(&scanner, stream->model);
	scanner.hex_mode = stream->hex_mode;
	for (size_t i = from; i < stream->size; i++)
		time += vfd_wire_cost(stream->wire,
				      vfd_scanner_push(&scanner, stream->data[i]).busy_us);
	return time;
}
