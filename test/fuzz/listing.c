/* Any text as a listing. */
#include "fuzz.h"
#include "proto/stream.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static char text[INPUT_BUFFER];
	struct vfd_stream stream;

	if (size < 2 || size >= sizeof(text))
		return 0;
	snprintf(text, sizeof(text), "%.*s", (int)size - 1, (const char *)data);
	vfd_stream_init(&stream, fuzz_model(data[size - 1]));

	const bool ok = vfd_stream_add_listing(&stream, text, &failure);

	assert(ok || (stream.size == 0 && failure.status == VFD_BAD_INPUT));
	vfd_stream_release(&stream);
	return 0;
}
