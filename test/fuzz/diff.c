/* Any bytes through the differ, and as a record. */
#include <sys/mman.h>
#include <unistd.h>

#include "base/sum.h"
#include "display/record.h"
#include "fuzz.h"
#include "screen/differ.h"
#include "screen/update.h"

static void expect_only_drawing(const struct vfd_stream *stream)
{
	struct vfd_scanner scanner;

	assert(stream->error.status == VFD_OK);
	vfd_scanner_init(&scanner, stream->model);
	for (size_t i = 0; i < stream->size; i++) {
		const bool ends =
			vfd_scanner_push(&scanner, stream->data[i]).role == VFD_ROLE_COMMAND;
		const enum vfd_op op = scanner.command.op;

		assert(!ends || (op != VFD_OP_UNKNOWN &&
				 !(vfd_model_spec(stream->model, op)->traits &
				   (VFD_WRITES_EEPROM | VFD_USES_PORT | VFD_REPLIES))));
	}
	assert(vfd_scanner_at_rest(&scanner));
}

static size_t whole_commands(const struct vfd_model *model, const uint8_t *data, size_t size)
{
	struct vfd_scanner scanner;
	size_t whole = 0;

	vfd_scanner_init(&scanner, model);
	for (size_t i = 0; i < size; i++) {
		vfd_scanner_push(&scanner, data[i]);
		whole = vfd_scanner_at_rest(&scanner) ? i + 1 : whole;
	}
	return whole;
}

/* Random bytes would fail at the sums, so they are patched into a true record, which is summed
 * again. */
static bool read_patched(struct vfd_screen_record *record, const struct vfd_model *model,
			 const uint8_t *data, size_t size)
{
	uint8_t *screen = (uint8_t *)&record->glass.screen;
	const struct vfd_draw_times *times = &record->glass.times;
	const size_t times_size = vfd_draw_times_size(model->width);
	const int fd = memfd_create("record", 0);
	const size_t screen_size = vfd_screen_size(&record->glass.screen);

	record->head =
		(struct vfd_record_head){ .format = VFD_RECORD_FORMAT, .screen_size = screen_size };
	snprintf(record->head.model, sizeof(record->head.model), "%s", model->name);
	for (size_t i = 0; i + 3 <= size && i < 24; i += 3)
		screen[screen_size - 1 - (size_t)(data[i] << 8 | data[i + 1]) % screen_size] =
			data[i + 2];
	record->head.glass_sum = vfd_sum(screen, screen_size) ^ vfd_sum(times, times_size);
	record->head.sum = vfd_sum(&record->head, offsetof(struct vfd_record_head, sum));

	const bool written = write(fd, &record->head, sizeof(record->head)) > 0 &&
			     write(fd, times, times_size) > 0 && write(fd, screen, screen_size) > 0;
	const bool read = vfd_record_read(record, model, fd);

	assert(written);
	close(fd);
	return read;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct vfd_screen_record record;
	static struct vfd_differ differ;
	struct vfd_stream stream;

	if (size-- < 2)
		return 0;

	const struct vfd_model *model = fuzz_model(*data++);

	vfd_stream_init(&stream, model);
	vfd_differ_init(&differ, model);
	vfd_screen_init(&record.glass.screen, model);
	differ.rotates = size % 4 == 0;

	const bool diffed = vfd_diff(&differ, &record.glass.screen, data,
				     whole_commands(model, data, size), &stream, NULL);

	assert((diffed || differ.rotates) && vfd_screen_is_valid(&record.glass.screen, model));
	if (read_patched(&record, model, data, size)) {
		static const uint8_t macro_runs[] = { 1, 2, 3, 4, 5, 6, 7 };

		vfd_stream_reset(&stream);
		vfd_differ_init(&differ, model);
		differ.refreshes = true;
		vfd_diff(&differ, &record.glass.screen, macro_runs,
			 vfd_model_has(model, VFD_OP_MACRO_RUN) ? sizeof(macro_runs) : 0, &stream,
			 &stream.error);
		vfd_screen_repaint(&stream, &record.glass.screen);
		expect_only_drawing(&stream);
	}
	vfd_stream_release(&stream);
	return 0;
}
