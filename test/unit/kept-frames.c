/* What a refresh does with frames that no screen can express. */
#include "base/value.h"
#include "display/kept-frame.h"
#include "fake-device.h"

/* LCD text has a known place only once the entry mode is known. */
#define BAR "lcd-clear\nlcd-entry move=right shift=off\nfill 0 28 96 31\n"

static void cut_power_and_refresh(struct vfd_link *link)
{
	fake_strike(POWER_CUT);
	fake_time += 2 * VFD_DEFAULT_REFRESH;
	EXPECT(vfd_link_show(link, NULL, 0, NULL));
}

static struct vfd_link *begin_with(const char *model, const char *frame)
{
	fake_begin(vfd_model_find(model, NULL));

	/* A macro that some other program has stored: fill 100 0 120 9. */
	memcpy(fake.module.eeprom.macro[1], "\x11\x64\x00\x78\x09", 5);
	fake.module.eeprom.macro_size[1] = 5;

	struct vfd_link *link = fake_open("");

	EXPECT(fake_put(link, vfd_link_show, frame, NULL));
	EXPECT(fake_shows(frame));
	return link;
}

static void end(struct vfd_link *link)
{
	fake_close(vfd_link_display(link));
	fake_end();
}

TEST(a_frame_comes_back_without_its_settings_and_questions)
{
	static const struct {
		const char *model, *frame;
	} cases[] = {
		{ "180x32", "reset\nmacro-run 1\nport-direction 0xF0\nkey-scan\nfill 0 0 96 3" },
		{ "180x32",
		  "reset\nport-read\nmacro-run 1\nhex-mode off\nfill 0 0 96 3\nhex-mode on" },
		{ "180x32", "reset\nmacro-run 1\nraw 60 31 31 00 00 60 30 39 03" },
		{ "128x32d",
		  "lcd-clear\ntext \"Hello\"\nlcd-shift right\nread-cursor\nfill 0 28 96 31" },
		{ "128x32d", BAR "dd-address 5\nlcd-move left\ntext \"ab\"\nlcd-home\ntext \"c\"" },
		{ "128x32d", BAR "dd-address 18\ntext \"over the edge\"" },
	};

	for (size_t i = 0; i < VFD_COUNT(cases); i++) {
		struct vfd_link *link = begin_with(cases[i].model, cases[i].frame);
		const uint64_t eeprom_writes = fake.module.eeprom_writes;

		fake.module.replies.count = 0;
		cut_power_and_refresh(link);
		CHECK(fake_shows(cases[i].frame), "case %zu", i);
		CHECK(fake.module.eeprom_writes == eeprom_writes, "case %zu", i);
		CHECK(!fake.module.replies.count, "case %zu", i);
		EXPECT(!vfd_scanner_has_left_hex_mode(&fake.module.scanner));
		end(link);
	}
}

TEST(a_frame_with_a_self_test_or_an_unknown_command_is_never_played_again)
{
	for (const char *const *frame =
		     VFD_WORDS("reset\nmacro-run 1\nself-test", "reset\nmacro-run 1\nraw 1B 7E");
	     *frame; frame++) {
		struct vfd_link *link = begin_with("180x32", *frame);

		cut_power_and_refresh(link);
		CHECK(fake_shows("") && !fake.module.self_test, "%s", *frame);
		end(link);
	}
}

TEST(of_too_many_kept_frames_the_newest_come_back)
{
	enum { FRAMES = VFD_MOST_KEPT_FRAMES + 3 };
	char newest[1000] = BAR;
	struct vfd_link *link = begin_with("128x32d", newest);

	for (int i = 0; i < FRAMES; i++) {
		char frame[40];

		snprintf(frame, sizeof(frame), "dd-address %d\ntext \"%c\"\n", i / 2 + i % 2 * 0x40,
			 'A' + i);
		EXPECT(fake_put(link, vfd_link_show, frame, NULL));
		if (i >= FRAMES - VFD_MOST_KEPT_FRAMES)
			vfd_append(newest, sizeof(newest), "%s", frame);
	}
	cut_power_and_refresh(link);
	EXPECT(fake_shows(newest));
	end(link);
}
