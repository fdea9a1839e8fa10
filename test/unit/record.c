/* A record whose sums are right, but whose head no writer of ours would leave. */
#include "display/state.h"
#include "fake-device.h"

static struct vfd_display *open_display(void)
{
	const struct vfd_display_hooks hooks = { .stop = &fake.interrupted };
	struct vfd_device device;

	EXPECT(vfd_device_parse(&device, fake.module.model, fake.path, NULL));
	return vfd_display_open(&device, &fake_driver, hooks, NULL);
}

static int64_t give_up_at;

static void interrupt_when_late(void)
{
	if (fake_time >= give_up_at)
		fake.interrupted = SIGINT;
}

static void leave_record_with(size_t offset, int64_t time)
{
	struct vfd_display *display = open_display();
	struct vfd_record_head *head = &display->record.head;

	EXPECT(vfd_display_acquire(display, NULL));
	head->note.writing = true;
	head->unread = 1;
	memcpy((char *)head + offset, &time, sizeof(time));
	vfd_record_save(&display->record);
	fake_close(display);
}

TEST(no_time_in_a_record_holds_a_writer_up)
{
	static const size_t offsets[] = {
		offsetof(struct vfd_record_head, note.ready_at),
		offsetof(struct vfd_record_head, asked_at),
		offsetof(struct vfd_record_head, expired_at),
	};
	static const int64_t times[] = { INT64_MIN, -1, INT64_MAX / 2, INT64_MAX };

	for (size_t i = 0; i < VFD_COUNT(offsets) * VFD_COUNT(times); i++) {
		fake_begin(vfd_model_find("180x32", NULL));
		leave_record_with(offsets[i / VFD_COUNT(times)], times[i % VFD_COUNT(times)]);
		give_up_at = fake_time + 10 * VFD_SECOND;
		on_clock = interrupt_when_late;

		struct vfd_display *display = open_display();
		const bool ok = vfd_display_expect_replies(display, NULL);
		const int64_t refresh_time = vfd_display_refresh_time(display);

		fake_close(display);
		fake_end();
		CHECK(ok && refresh_time >= 0 && fake_time < give_up_at, "case %zu", i);
	}
}
