/* Each call that needs the device, under each trouble that can keep it from its end. */
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/value.h"
#include "display/port-watch.h"
#include "fake-device.h"

/* Longer than an adapter's buffer. The clear lets a repaint remove what half a command drew. */
#define PICTURE \
	"clear 0 0 127 31\nfill 0 0 9 9\noutline 20 0 40 12\nfill 50 3 60 4\noutline 70 1 90 14"

enum { KEY = 0x04, BYTES_TRIED = 40 };

static bool is_k610(void)
{
	return !vfd_model_has_lcd(fake.module.model);
}

/* Each of these checks its result, if it has one. */

static bool sends(struct vfd_link *link, struct vfd_error *error)
{
	if (!fake_put(link, vfd_link_send, PICTURE, error))
		return false;
	EXPECT(fake_shows(PICTURE));
	return true;
}

static bool shows(struct vfd_link *link, struct vfd_error *error)
{
	if (!fake_put(link, vfd_link_show, PICTURE, error))
		return false;
	EXPECT(fake_shows(PICTURE));
	return true;
}

static bool shows_without_hex_mode(struct vfd_link *link, struct vfd_error *error)
{
	if (is_k610() && !fake_put(link, vfd_link_send, "hex-mode off", error))
		return false;
	return shows(link, error);
}

static bool asks(struct vfd_link *link, struct vfd_error *error)
{
	const char *question = is_k610() ? "\x19"
					   "123456789012345678\x1B\x52"
					 : "\x0F\x85\x0F\xFF";
	uint8_t reply = 0;

	if (!vfd_link_query(link, (const uint8_t *)question, strlen(question), &reply, 1, error))
		return false;
	EXPECT(reply == (is_k610() ? 0xFF : 5));
	return true;
}

static bool reads_key(struct vfd_link *link, struct vfd_error *error)
{
	int key = 0;

	/* The fake has a serial port's ways, but only a 7806's bus reaches its port. */
	if (!is_k610())
		link->device.kind = VFD_LINK_LCD_BUS;
	snprintf(link->device.read.line, sizeof(link->device.read.line), "2");
	fake.module.on_parallel_bus = !is_k610();
	vfd_sim_drive_port(&fake.module, 0xFF);
	if (!vfd_link_read_key(link, 50, &key, error))
		return false;
	EXPECT(key == VFD_NO_KEY);
	vfd_sim_drive_port(&fake.module, is_k610() ? KEY : (uint8_t)~KEY);
	if (!vfd_link_read_key(link, 5000, &key, error))
		return false;
	EXPECT(key == KEY);
	return true;
}

static bool repaints(struct vfd_link *link, struct vfd_error *error)
{
	struct vfd_display *display = vfd_link_display(link);

	if (!shows(link, error))
		return false;
	fake_strike(POWER_CUT);
	if (!vfd_display_end_call(display, vfd_display_repaint(display, error), error))
		return false;
	EXPECT(fake_shows(PICTURE));
	return true;
}

static bool resyncs(struct vfd_link *link, struct vfd_error *error)
{
	struct vfd_display *display = vfd_link_display(link);

	return vfd_display_end_call(display, vfd_display_resync(display, error), error);
}

static bool write_and_pause(struct vfd_link *link, const uint8_t *bytes, size_t size,
			    struct vfd_error *error)
{
	struct vfd_display *display = vfd_link_display(link);
	bool ok = vfd_display_write(display, bytes, size, error);

	if (ok)
		ok = vfd_display_pause(display, true, error);
	return vfd_display_end_call(display, ok, error);
}

static bool pauses(struct vfd_link *link, struct vfd_error *error)
{
	if (!fake_put(link, write_and_pause, is_k610() ? "hex-mode off\n" PICTURE : PICTURE, error))
		return false;
	EXPECT(fake_shows(PICTURE) && !vfd_scanner_has_left_hex_mode(&fake.module.scanner));
	return true;
}

typedef bool call(struct vfd_link *link, struct vfd_error *error);

static void for_each_call(void (*test)(call *run, const char *name))
{
	static const struct {
		call *run;
		const char *name;
	} calls[] = {
		{ sends, "send" },
		{ shows, "show" },
		{ shows_without_hex_mode, "hex-mode off" },
		{ asks, "query" },
		{ reads_key, "key" },
		{ repaints, "repaint" },
		{ resyncs, "resync" },
		{ pauses, "pause" },
	};

	for (const char *const *model = VFD_WORDS("180x32", "128x32d"); *model; model++) {
		for (size_t i = 0; i < VFD_COUNT(calls); i++) {
			fake_begin(vfd_model_find(*model, NULL));
			test(calls[i].run, calls[i].name);
			fake_end();
		}
	}
}

static void expect_failure(bool ok, const struct vfd_error *error, const char *name,
			   const char *cause)
{
	CHECK(!ok, "%s: it went well, and not: %s", name, cause);
	CHECK(error->status == VFD_DEVICE_FAILED && strstr(error->message, cause), "%s: %s", name,
	      error->message);
}

/* Returns whether the call was struck. */
static bool unplug_at(int place, const char *keys, call *run, const char *name)
{
	struct vfd_link *link = fake_open(keys);
	struct vfd_error error = { VFD_OK, "" };

	fake.mishap = UNPLUG;
	fake.bytes_to_mishap = place;

	const bool ok = run(link, &error);
	const bool struck = fake.mishap == NO_MISHAP;

	fake.mishap = NO_MISHAP;
	if (struck && !(ok && link->device.reconnect > VFD_MS))
		expect_failure(ok, &error, name, "the device has gone");
	else
		CHECK(ok, "%s: %s", name, error.message);
	EXPECT(!vfd_display_is_held(vfd_link_display(link)));
	fake_close(vfd_link_display(link));
	return struck;
}

static void unplug_at_each_byte(call *run, const char *name)
{
	const struct vfd_model *model = fake.module.model;

	for (const char *const *keys = VFD_WORDS("", "reconnect=5s"); *keys; keys++) {
		for (int place = 0; place < BYTES_TRIED; place++) {
			fake_end();
			fake_begin(model);
			if (!unplug_at(place, *keys, run, name))
				break;
		}
	}
}

TEST(an_unplug_at_any_byte_of_any_call_is_reported_or_made_up_for)
{
	for_each_call(unplug_at_each_byte);
}

static void stay_away(call *run, const char *name)
{
	struct vfd_link *link = fake_open("reconnect=1us");
	struct vfd_error error = { VFD_OK, "" };

	fake_strike(UNPLUG);
	fake_time -= VFD_SECOND / 2; /* so that it is not back in time */
	expect_failure(run(link, &error), &error, name, "has not come back");
	fake.interrupted = SIGINT;
	EXPECT(!sends(link, NULL));
	fake.interrupted = 0;
	fake_await_adapter();
	CHECK(run(link, &error), "%s: %s", name, error.message);
	fake_close(vfd_link_display(link));
}

TEST(a_link_whose_device_came_back_too_late_serves_the_next_call)
{
	for_each_call(stay_away);
}

static void keep_locked(call *run, const char *name)
{
	struct vfd_link *link = fake_open("timeout=1100ms");
	const int other = open(fake.path, O_RDWR | O_CLOEXEC);
	struct vfd_error error = { VFD_OK, "" };

	EXPECT(flock(other, LOCK_EX) == 0);
	expect_failure(run(link, &error), &error, name, "has held its lock for 1.1 s");
	EXPECT(strstr(fake.notices, "waiting for another program"));
	fake.interrupted = SIGINT;
	expect_failure(sends(link, &error), &error, name, "interrupted");
	fake.interrupted = 0;
	EXPECT(fake.module.offset == 0);
	close(other);
	CHECK(run(link, &error), "%s: %s", name, error.message);
	fake_close(vfd_link_display(link));
}

TEST(a_call_that_gets_no_turn_sends_nothing_and_can_be_made_again)
{
	for_each_call(keep_locked);
}

TEST(other_programs_locks_on_ranges_of_the_node_hold_nobody_up)
{
	static const off_t ranges[][2] = { { 0, 0 }, { 0, 1 }, { 5, 100 }, { 0, 1 << 20 } };

	fake_time = 100 * VFD_SECOND;
	for (size_t i = 0; i < VFD_COUNT(ranges); i++) {
		const struct flock range = { .l_type = F_WRLCK,
					     .l_start = ranges[i][0],
					     .l_len = ranges[i][1] };

		fake_begin(vfd_model_find("180x32", NULL));

		struct vfd_link *link = fake_open("timeout=10ms");
		const int other = open(fake.path, O_RDWR | O_CLOEXEC);

		EXPECT(fcntl(other, F_OFD_SETLK, &range) == 0);
		EXPECT(sends(link, NULL));
		close(other);
		fake_close(vfd_link_display(link));
		fake_end();
	}
}

static bool is_refusal(const struct vfd_error *error, enum vfd_status status, const char *cause)
{
	return error->status == status && strstr(error->message, cause);
}

TEST(a_call_that_is_refused_sends_nothing)
{
	static const uint8_t asks_port[] = { 0x1B, 0x52 }, cut_short[] = { 0x1B, 0x52, 0x11, 0 };
	uint8_t replies[VFD_QUEUE_SIZE + 1];
	struct vfd_error error;

	fake_begin(vfd_model_find("180x32", NULL));

	struct vfd_link *link = fake_open("");

	EXPECT(!vfd_link_send(link, cut_short, 4, NULL));
	EXPECT(!vfd_link_query(link, cut_short, 4, replies, 1, &error));
	EXPECT(is_refusal(&error, VFD_BAD_INPUT, "offset 2: truncated stream"));
	EXPECT(!vfd_link_query(link, asks_port, 2, replies, sizeof(replies), &error));
	EXPECT(is_refusal(&error, VFD_BAD_USAGE, "a query takes at most"));
	link->device.kind = VFD_LINK_K610_BUS;
	EXPECT(!vfd_link_query(link, asks_port, 2, replies, 1, &error));
	EXPECT(is_refusal(&error, VFD_BAD_USAGE, "parallel link cannot read"));
	EXPECT(!vfd_link_query(link, asks_port, 2, NULL, 0, &error));
	EXPECT(is_refusal(&error, VFD_BAD_INPUT, "'port-read' uses the port"));
	EXPECT(fake.module.offset == 0);
	fake_close(vfd_link_display(link));
	fake_end();
}

TEST(a_query_takes_no_earlier_byte_for_its_reply_and_says_how_many_came)
{
	static const uint8_t asks_twice[] = { 0x1B, 0x52, 0x1B, 0x52 };
	uint8_t replies[3];
	struct vfd_error error;

	fake_begin(vfd_model_find("180x32", NULL));

	struct vfd_link *link = fake_open("");

	/* Replies that nobody read, and then more keys than a record holds. */
	EXPECT(vfd_link_send(link, asks_twice, 4, NULL));
	for (uint8_t key = 1; key <= 40; key++)
		vfd_queue_put(&fake.module.replies, key);
	EXPECT(asks(link, NULL));
	for (int key = 1; key <= 32; key++)
		EXPECT(vfd_display_next_key(vfd_link_display(link), VFD_POLL_INTERVAL, fake_time,
					    NULL) == key);
	expect_failure(vfd_link_query(link, asks_twice, 4, replies, 3, &error), &error, "query",
		       "2 of 3 replies came");
	fake_close(vfd_link_display(link));
	fake_end();
}

TEST(differences_are_sent_again_after_a_frame_that_asked_for_a_checksum)
{
	fake_begin(vfd_model_find("180x32", NULL));

	struct vfd_link *link = fake_open("");

	EXPECT(fake_put(link, vfd_link_show, "checksum\n" PICTURE, NULL));
	EXPECT(shows(link, NULL));

	const uint64_t sent = fake.module.offset;

	EXPECT(shows(link, NULL) && fake.module.offset == sent);
	fake_close(vfd_link_display(link));
	fake_end();
}
