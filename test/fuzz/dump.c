/* Any text as a hex dump, a bus trace or an analyser's table or VCD; and as a device spec. */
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

static void take_bus(void *context, bool rs, uint8_t byte, int64_t time)
{
	(void)rs;
	if (time != DUMP_UNTIMED)
		take_timed(context, byte, time);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct vfd_device device, other;
	size_t length;
	static const char *const channels[] = {
		NULL, NULL, NULL, "1", "sck=0,mosi=1,cs=2", "rs=0,wr=1,data=2:3:4:5"
	};

	vfd_device_parse(&device, fuzz_model((uint8_t)(size / 6)), "tty", NULL);
	if (size)
		packet_fault(data, size);
	for (int format = DUMP_BUS; format <= DUMP_LITTLE_ENDIAN; format++) {
		struct dump dump = { .format = (enum dump_format)format,
				     .sink = { take_bytes, take_timed, take_bus, NULL },
				     .device = &device,
				     .times_writes = true,
				     .channel = channels[size % VFD_COUNT(channels)] };
		struct input *input = fuzz_input(data, size);
		char *line = input_line(input, &length);

		if (line && format == DUMP_BUS)
			vfd_device_parse(&other, fuzz_model((uint8_t)size), line, &failure);
		dump.repeat_limit = 1 << 16; /* 256 MiB would be right but slow */
		while (line && capture_line(&dump, line, length, &failure))
			line = input_line(input, &length);
		if (!line)
			capture_finish(&dump, &failure);
		capture_release(&dump);
	}
	return 0;
}
