/* Records that are wrong behind a right sum, that cannot be written, or that run out of times. */
#include <errno.h>
#include <sys/resource.h>

#include "display/state.h"
#include "fake-device.h"

#define FRAME "clear 0 0 179 31\nfill 2 2 30 9"

static int64_t give_up_at;

static void interrupt_when_late(void)
{
	if (fake_time >= give_up_at)
		fake.interrupted = SIGINT;
}

static void leave_record_with(size_t offset, int64_t time)
{
	struct vfd_display *display = vfd_link_display(fake_open(""));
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

		struct vfd_display *display = vfd_link_display(fake_open(""));
		const bool ok = vfd_display_expect_replies(display, NULL);
		const int64_t refresh_time = vfd_display_refresh_time(display);

		fake_close(display);
		fake_end();
		CHECK(ok && refresh_time >= 0 && fake_time < give_up_at, "case %zu", i);
	}
}

static void show_once(const char *listing)
{
	struct vfd_link *link = fake_open("");

	EXPECT(fake_put(link, vfd_link_show, listing, NULL));
	fake_close(vfd_link_display(link));
}

enum damage {
	NO_DAMAGE,
	OTHER_FORMAT,
	TOO_MANY_KEYS,
	REFRESH_TO_COME,
	HUGE_SCREEN,
	TINY_SCREEN,
	NEGATIVE_TIME,
	HUGE_TIME,
	TIME_FOR_NO_TIME,
	UNKNOWN_FONT,
	DAMAGE_COUNT,
};

/* By the library's own writing, so that the sums are right. */
static void save_damaged(struct vfd_screen_record *record, enum damage damage)
{
	int64_t *times = record->glass.times.time;

	if (damage == OTHER_FORMAT)
		record->head.format[0] = 'V';
	if (damage == TOO_MANY_KEYS)
		record->head.unasked_count = VFD_UNASKED_MAX + 1;
	if (damage == REFRESH_TO_COME)
		record->head.expired_at = INT64_MAX;
	if (damage == NEGATIVE_TIME || damage == HUGE_TIME)
		times[VFD_DRAW_TIMES - 1] = damage == HUGE_TIME ? INT64_MAX : -1;
	if (damage == TIME_FOR_NO_TIME)
		times[0] = 1;
	if (damage == UNKNOWN_FONT)
		record->glass.screen.modes.font = 99;
	vfd_record_save(record);
	if (damage == HUGE_SCREEN || damage == TINY_SCREEN)
		record->head.screen_size = damage == HUGE_SCREEN ? UINT32_MAX : 1;
	vfd_record_save_head(record);
}

TEST(a_record_with_right_sums_is_not_believed_if_a_value_is_out_of_range)
{
	for (enum damage damage = NO_DAMAGE; damage < DAMAGE_COUNT; damage++) {
		fake_begin(vfd_model_find("180x32", NULL));
		show_once(FRAME);

		struct vfd_display *display = vfd_link_display(fake_open(""));

		EXPECT(vfd_display_acquire(display, NULL));
		save_damaged(&display->record, damage);
		fake_close(display);
		fake_strike(POWER_CUT); /* so that only a frame in full shows */
		show_once(FRAME);
		CHECK(fake_shows(damage ? FRAME : ""), "damage %d", damage);
		fake_end();
	}
}

static int count_of(const char *part, const char *text)
{
	int count = 0;

	for (text = strstr(text, part); text; text = strstr(text + 1, part))
		count++;
	return count;
}

/* No check may fail in here, since its report could not be written. */
static bool show_with_room_for(rlim_t room, struct vfd_link *link, const char *listing)
{
	struct rlimit usual;

	getrlimit(RLIMIT_FSIZE, &usual);
	signal(SIGXFSZ, SIG_IGN);
	setrlimit(RLIMIT_FSIZE, &(struct rlimit){ room, usual.rlim_max });

	const bool ok = fake_put(link, vfd_link_show, listing, NULL);

	setrlimit(RLIMIT_FSIZE, &usual);
	signal(SIGXFSZ, SIG_DFL);
	return ok;
}

TEST(a_full_state_folder_is_reported_once_and_misleads_no_later_writer)
{
	for (rlim_t room = 100; room <= 10000; room *= 10) {
		fake_begin(vfd_model_find("180x32", NULL));
		show_once(FRAME);

		struct vfd_link *link = fake_open("");

		EXPECT(show_with_room_for(room, link, "clear 0 0 179 31\nfill 50 0 60 5"));
		EXPECT(show_with_room_for(room, link, "clear 0 0 179 31\nfill 70 0 80 5"));
		EXPECT(fake_shows("fill 70 0 80 5"));
		CHECK(count_of(strerror(ENOSPC), fake.notices) == 1, "%s", fake.notices);
		fake_close(vfd_link_display(link));
		show_once(FRAME);
		EXPECT(fake_shows(FRAME));
		fake_end();
	}
}

TEST(a_state_folder_whose_name_is_too_long_is_reported_and_done_without)
{
	static char name[5000];

	fake_begin(vfd_model_find("180x32", NULL));
	memset(name, 'x', sizeof(name) - 1);
	setenv("VFD_STATE_DIR", name, true);

	struct vfd_link *link = fake_open("reconnect=5s");

	EXPECT(fake_put(link, vfd_link_show, FRAME, NULL));
	CHECK(count_of("cannot use the record", fake.notices) == 1, "%s", fake.notices);
	fake_strike(UNPLUG_WITH_POWER);
	EXPECT(fake_put(link, vfd_link_show, "", NULL));
	EXPECT(fake_shows(FRAME));
	fake_close(vfd_link_display(link));
	fake_end();
}

static int64_t time_of_dot(const struct vfd_glass *glass, int dot)
{
	return glass->times.time[glass->times.entry[dot / 32][dot % 32]];
}

/* Were a dot to grow older, a feed would take it back from one who drew there later. */
TEST(with_more_drawings_than_times_the_oldest_grow_newer_and_keep_their_order)
{
	enum { DOTS = 2 * VFD_DRAW_TIMES + 50 };
	static struct vfd_glass glass;
	int64_t drawn_at[DOTS];

	vfd_glass_init(&glass, vfd_model_find("180x32", NULL));
	for (int dot = 0; dot < DOTS; dot++) {
		fake_time += VFD_MS;
		drawn_at[dot] = fake_time;
		vfd_bitmap_paint(&glass.screen.written, VFD_PAINT_FILL,
				 vfd_rect_at(dot / 32, dot % 32, 1, 1));
		vfd_glass_claim_written(&glass);
	}
	for (int dot = 0; dot < DOTS; dot++)
		EXPECT(time_of_dot(&glass, dot) == drawn_at[VFD_MAX(dot, DOTS - 255)]);
	EXPECT(time_of_dot(&glass, DOTS) == 0);
}
