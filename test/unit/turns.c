/* The queue for a device's lock, with waiters that the fake clock lets come at exact times. */
#include <fcntl.h>
#include <setjmp.h>
#include <sys/file.h>
#include <unistd.h>

#include "display/port-watch.h"
#include "display/turn.h"
#include "unit.h"

static char node[] = "/tmp/vfd-unit-XXXXXX";
static jmp_buf queued;
static int64_t leave_at;

static bool open_node(struct vfd_link *link, struct vfd_error *error)
{
	link->fd = open(node, O_RDWR | O_CLOEXEC);
	return link->fd >= 0 || vfd_fail(error, VFD_DEVICE_FAILED, "no node");
}

static struct vfd_display *open_display(void)
{
	static const struct vfd_driver driver = { .open = open_node };
	struct vfd_device device;

	EXPECT(vfd_device_parse(&device, vfd_model_at(0), "fake,timeout=10ms", NULL));
	return vfd_display_open(&device, &driver, (struct vfd_display_hooks){ NULL, NULL, NULL },
				NULL);
}

static void leave_when_due(void)
{
	if (fake_time >= leave_at)
		longjmp(queued, 1);
}

/* Leaves it standing in the queue, as a process would that is asleep between two tries. */
static void queue_for(struct vfd_display *display, bool reads_keys, int64_t duration)
{
	vfd_display_be_patient(display);
	leave_at = fake_time + duration;
	on_clock = leave_when_due;
	if (!setjmp(queued)) {
		if (reads_keys)
			vfd_display_next_reading(display, VFD_POLL_INTERVAL, INT64_MAX, NULL);
		else
			vfd_turn_take(display, display->link.fd, false, NULL);
	}
	on_clock = NULL;
}

/* Whether one who comes now gets a free lock at once, though a drawer has waited that long. */
static bool passes_drawer(bool urgent, int64_t waited)
{
	struct vfd_display *holder = open_display(), *drawer = open_display();
	struct vfd_display *comer = open_display();

	EXPECT(vfd_turn_take(holder, holder->link.fd, false, NULL));
	queue_for(drawer, false, waited);
	EXPECT(vfd_turn_is_awaited(holder, false) && !vfd_turn_is_awaited(holder, true));
	vfd_turn_end(holder->link.fd);

	const bool passed = urgent ? vfd_display_acquire_urgently(comer, NULL)
				   : vfd_display_acquire(comer, NULL);

	vfd_display_close(holder);
	vfd_display_close(drawer);
	vfd_display_close(comer);
	return passed;
}

TEST(a_key_reader_passes_a_drawer_that_has_just_come_but_starves_none)
{
	close(mkstemp(node));
	EXPECT(passes_drawer(true, 20 * VFD_MS));
	EXPECT(!passes_drawer(false, 20 * VFD_MS));
	EXPECT(!passes_drawer(true, 300 * VFD_MS));

	struct vfd_display *holder = open_display(), *reader = open_display();

	EXPECT(vfd_turn_take(holder, holder->link.fd, false, NULL));
	queue_for(reader, true, 2 * VFD_MS);
	EXPECT(vfd_turn_is_awaited(holder, true));
	vfd_display_close(holder);
	vfd_display_close(reader);
	unlink(node);
}
