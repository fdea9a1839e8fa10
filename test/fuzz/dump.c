/* Any text as a hex dump, a bus trace or an analyser's export; and as a device spec. */
#include "dump/dump.h"
#include "common/guess.h"
#include "fuzz.h"

static void take_bytes(void *context, const uint8_t *bytes, size_t size)
{
	assert(!context && bytes && size == 1);
}

static void take_timed(void *context, uint8_t byte, int64_t time)
{
	struct vfd_overruns overruns = { 0 };

	assert(!context);
	vfd_overruns_note(&overruns, 0, time, byte);
	vfd_overruns_note(&overruns, 1, -time, byte);
}

static void take_bus(void *context, bool rs, uint8_t byte)
{
	(void)rs;
	take_bytes(context, &byte, 1);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct vfd_device device, other;
	size_t length;

	vfd_device_parse(&device, fuzz_model(0), "tty", NULL);
	if (size)
		packet_fault(data, size);
	for (int format = DUMP_BUS; format <= DUMP_LITTLE_ENDIAN; format++) {
		struct dump dump = { .format = (enum dump_format)format,
				     .sink = { take_bytes, take_timed, take_bus, NULL },
				     .device = &device,
				     .times_writes = true,
				     .channel = size % 4 ? NULL : "1" };
		struct input *input = fuzz_input(data, size);
		char *line = input_line(input, &length);

		if (line && format == DUMP_BUS)
			vfd_device_parse(&other, fuzz_model((uint8_t)size), line, &failure);
		dump.repeat_limit = 1 << 16; /* 256 MiB would be right but slow */
		while (line && dump_line(&dump, line, length, &failure))
			line = input_line(input, &length);
		if (!line)
			dump_finish(&dump, &failure);
		hex_release(&dump);
	}
	return 0;
}
