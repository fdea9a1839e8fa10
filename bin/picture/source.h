/* An input's pictures as dots that fit their place, with a word on whatever is lost. */
#ifndef SOURCE_H
#define SOURCE_H

#include "common/input.h"
#include "picture/config.h"

typedef void frame_fn(void *context, const struct vfd_bitmap *frame, const struct input *input);

/* Starts zeroed. */
struct source {
	const struct img_config *config;
	struct canvas canvas;
	bool said_animated, said_grid, said_shrunk;

	/* Of the input in hand */
	const struct input *input;
	frame_fn *take;
	void *context;
};

void source_begin(struct source *source, const struct img_config *config);
/* Failures end the tool. */
void source_read(struct source *source, struct input *input, frame_fn *take, void *context);

#endif
