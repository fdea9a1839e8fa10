/* A display that loses its device, or is used on both sides of fork(). */
#include <sys/wait.h>
#include <unistd.h>

#include "fake-device.h"

static struct vfd_link *open_link(const char *keys)
{
	const struct vfd_display_hooks hooks = { .stop = NULL };
	struct vfd_device device;
	char spec[128];

	snprintf(spec, sizeof(spec), "%s,%s", fake.path, keys);
	EXPECT(vfd_device_parse(&device, fake.module.model, spec, NULL));
	return vfd_display_link(vfd_display_open(&device, &fake_driver, hooks, NULL));
}

/* Returns whether it ended well. The unplug loses all that it has sent so far. */
static bool send_through_unplug(const char *listing)
{
	struct vfd_stream stream;
	struct vfd_error error;

	fake_begin(vfd_model_find("180x32", NULL));

	struct vfd_link *link = open_link("reconnect=5s");

	vfd_stream_init(&stream, fake.module.model);
	EXPECT(vfd_stream_add_listing(&stream, listing, NULL));
	fake.mishap = UNPLUG;
	fake.bytes_to_mishap = (int)stream.size - 1;

	const bool ok = vfd_link_send(link, stream.data, stream.size, &error);

	CHECK(ok || strstr(error.message, "the device has gone"), "%s", error.message);
	vfd_stream_release(&stream);
	fake_close(vfd_link_display(link));
	fake_end();
	return ok;
}

TEST(a_repaint_makes_up_for_an_unplug_only_if_nothing_but_drawing_was_lost)
{
	EXPECT(send_through_unplug("fill 0 0 1 1"));
	EXPECT(fake.module.glass.column[1] == 3);
	EXPECT(!send_through_unplug("port-write 0x55\nfill 0 0 1 1"));
	EXPECT(!send_through_unplug("macro-erase\nfill 0 0 1 1"));
}

TEST(after_fork_parent_and_child_take_turns)
{
	int status = 0;

	fake_begin(vfd_model_find("180x32", NULL));
	fake_let_records_be_written(false); /* or its lock would part them */

	struct vfd_display *display = vfd_link_display(open_link("timeout=10ms"));
	int held[2];

	EXPECT(pipe(held) == 0);

	const pid_t child = fork();

	if (!child)
		_exit(read(held[0], &status, 1) == 1 && !vfd_display_acquire(display, NULL) ? 0
											    : 1);
	EXPECT(vfd_display_acquire(display, NULL));
	EXPECT(write(held[1], "", 1) == 1);
	EXPECT(waitpid(child, &status, 0) == child);
	close(held[0]);
	close(held[1]);
	fake_close(display);
	fake_end();
	EXPECT(status == 0);
}
