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

/* An empty line is a pause too. No input is long enough to fill a window of levels. */
static bool take_line(struct dump *dump, char *line, size_t size)
{
	if (!size && !capture_pause(dump, &failure))
		return false;
	return capture_line(dump, line, size, &failure);
}

static void read_as(enum dump_format format, const struct vfd_model *model, const char *channel,
		    struct input *input)
{
	static struct vfd_device device;
	struct dump dump = { .format = format,
			     .sink = { take_bytes, take_timed, take_bus, NULL },
			     .device = &device,
			     .times_writes = true,
			     .channel = channel,
			     .repeat_limit = 1 << 16 /* 256 MiB would be right but slow */ };
	size_t size;
	char *line = input_line(input, &size);

	vfd_device_parse(&device, model, "tty", NULL);
	while (line && take_line(&dump, line, size))
		line = input_line(input, &size);
	if (!line)
		capture_finish(&dump, &failure);
	capture_release(&dump);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char *const channels[] = {
		NULL, NULL, NULL, "1", "sck=0,mosi=1,cs=2", "rs=0,wr=1,data=2:3:4:5"
	};
	static struct vfd_device device;
	const char *channel = channels[size % VFD_COUNT(channels)];
	size_t length;
	const char *spec = input_line(fuzz_input(data, size), &length);

	if (spec)
		vfd_device_parse(&device, fuzz_model((uint8_t)size), spec, &failure);
	if (size)
		packet_fault(data, size);
	for (int format = DUMP_BUS; format <= DUMP_LITTLE_ENDIAN; format++)
		read_as((enum dump_format)format, fuzz_model((uint8_t)(size / 6)), channel,
			fuzz_input(data, size));
	/* Whatever its size, a VCD reaches the decoder that its names ask for. */
	read_as(DUMP_VCD, vfd_model_find("180x32", NULL), NULL, fuzz_input(data, size));
	read_as(DUMP_VCD, vfd_model_find("128x32d", NULL), NULL, fuzz_input(data, size));
	return 0;
}
