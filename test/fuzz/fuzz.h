/* What the fuzzers share. */
#ifndef FUZZ_H
#define FUZZ_H

#include <assert.h>
#include <string.h>

#include "common/input.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline const struct vfd_model *fuzz_model(uint8_t choice)
{
	size_t count = 1;

	while (vfd_model_at(count))
		count++;
	return vfd_model_at(choice % count);
}

/* An input that holds those bytes, and then ends. */
static inline struct input *fuzz_input(const uint8_t *data, size_t size)
{
	static struct input input;

	size = VFD_MIN(size, INPUT_BUFFER);
	input_open(&input, NULL);
	input.ended = true;
	memcpy(input.buffer, data, size);
	input.end += size;
	return &input;
}

#endif
