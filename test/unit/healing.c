/*
 * The rule of vfdtools(7), "The glass heals", on random histories of writers and trouble. Each
 * event has a seed of its own, so a history that fails can be shrunk by leaving events out.
 * HISTORIES=100000 runs more of them.
 */
#include "display/port-watch.h"
#include "draw/dot-set.h"
#include "fake-device.h"
#include "meant.h"

enum { EVENT_COUNT = 14, DEFAULT_HISTORIES = 600, KEY_READER = WRITER_COUNT - 1, C_CLIENT = 2 };

enum event_kind {
	FRAME,
	PLAIN_RUN,
	DIFF_RUN,
	IDLE,
	HEAL,
	MISHAP_AT_REST,
	FOREIGN_COMMANDS,
	RUN_AT_OTHER_SPEED,
	CHMOD,
	RECORD_REMOVED,
	RECORD_DAMAGED,
	RECORD_UNWRITABLE,
};

static const char *const event_names[] = {
	"frame",   "plain run",   "diff run", "idle",    "heal",    "at rest",
	"foreign", "other speed", "chmod",    "removed", "damaged", "unwritable",
};
static const char *const mishap_names[] = {
	"", "kill", "stop", "interrupt", "power cut", "unplug", "unplug with power",
};

struct event {
	enum event_kind kind;
	int writer;
	enum mishap mishap;
	uint32_t seed;
};

struct history {
	const struct vfd_model *model;
	bool macro_is_known;
	int count;
	struct event event[EVENT_COUNT];
};

struct writer {
	struct vfd_display *display; /* NULL unless it runs */
	struct vfd_feed *feed;
};

static struct {
	const struct vfd_model *model;
	struct writer writer[WRITER_COUNT];
	struct meant meant;
	bool has_unseen_trouble, is_garbled, has_record;
	bool saw_garbage;  /* which may have put a user glyph in any cell */
	char verdict[160]; /* empty while the rule holds */
} state;

static void expect_dots(const struct vfd_bitmap *dots, const char *whose)
{
	int x, y;

	if (!state.verdict[0] && meant_find_wrong(&state.meant, dots, &fake.module.glass, &x, &y))
		snprintf(state.verdict, sizeof(state.verdict), "%d,%d is not as %s meant", x, y,
			 whose);
}

/* Nobody mends the dots of a writer that has ended. */
static void note_trouble(bool can_be_seen)
{
	meant_forget(&state.meant, ENDED);
	state.has_unseen_trouble |= !can_be_seen;
}

static void start(struct writer *writer, const char *keys)
{
	const struct vfd_display_hooks hooks = { .stop = &fake.interrupted };
	struct vfd_device device;
	char spec[128];

	fake_await_adapter();
	snprintf(spec, sizeof(spec), "%s%s", fake.path, keys);
	EXPECT(vfd_device_parse(&device, state.model, spec, NULL));
	writer->display = vfd_display_open(&device, &fake_driver, hooks, NULL);
	writer->feed = vfd_feed_new(state.model, NULL);
	EXPECT(writer->display && writer->feed);
}

static void end(struct writer *writer)
{
	if (writer->display)
		vfd_display_wind_up(writer->display);
	fake_close(writer->display);
	vfd_feed_free(writer->feed);
	*writer = (struct writer){ NULL, NULL };
	fake.interrupted = 0;
}

static void end_unless(bool ok, int index)
{
	if (ok && !fake.interrupted)
		return;
	end(&state.writer[index]);
	meant_forget(&state.meant, index);
}

static bool show(const struct writer *writer, const uint8_t *bytes, size_t size)
{
	struct vfd_error error;

	if (writer == &state.writer[C_CLIENT])
		return vfd_link_show(vfd_display_link(writer->display), bytes, size, &error);
	return vfd_display_show(writer->display, writer->feed, bytes, size, &error) &&
	       vfd_display_yield(writer->display, &error);
}

/* What each does while it waits for input. */
static void idle(int index)
{
	const struct writer *writer = &state.writer[index];
	struct vfd_display *display = writer->display;
	struct vfd_error error;
	bool ok = true;

	if (!display)
		return;
	if (fake.logs)
		printf("\n#   writer %d:", index);
	if (index == KEY_READER) {
		ok = vfd_display_next_reading(display, VFD_MS, fake_time + VFD_MS, &error) !=
		     VFD_LINK_BROKE;
	} else if (index == C_CLIENT) {
		ok = show(writer, NULL, 0);
	} else {
		ok = vfd_display_keep_connected(display, &error);
		if (ok && fake_time >= vfd_display_refresh_time(display))
			ok = show(writer, (const uint8_t *)"", 0);
		ok = ok && vfd_display_yield(display, &error);
	}
	end_unless(ok, index);
}

static void arm(enum mishap mishap)
{
	/* With no record to hold the note, that is outside the rule. */
	if (!state.has_record && mishap != STOP && mishap != POWER_CUT)
		return;
	fake.mishap = mishap;
	fake.bytes_to_mishap = random_between(0, random_between(0, 3) ? 30 : 300);
	fake.renumbers = random_between(0, 1);
}

static void disarm(enum mishap mishap)
{
	if (mishap && !fake.mishap)
		note_trouble(mishap != POWER_CUT);
	fake.mishap = NO_MISHAP;
}

static void read_keys(const struct event *event)
{
	struct writer *reader = &state.writer[KEY_READER];

	if (!reader->display)
		start(reader, random_between(0, 3) ? ",reconnect=9s" : "");
	arm(event->mishap);
	idle(KEY_READER);
	disarm(event->mishap);
}

/* Returns whether it ends with status 0. */
static bool send_frame(const struct event *event, const struct writer *writer,
		       const struct vfd_stream *stream)
{
	struct vfd_error error;
	bool ok;

	arm(event->mishap);
	if (event->kind == PLAIN_RUN)
		ok = vfd_link_send(vfd_display_link(writer->display), stream->data, stream->size,
				   &error);
	else
		ok = show(writer, stream->data, stream->size);
	return ok && !fake.interrupted;
}

static void draw(const struct event *event)
{
	const int index = event->kind == FRAME ? event->writer : ENDED;
	struct writer one_shot = { NULL, NULL };
	struct writer *writer = index == ENDED ? &one_shot : &state.writer[index];
	const bool reconnects = random_between(0, index == ENDED ? 1 : 7);
	struct frame frame = random_frame(state.model, !state.saw_garbage);

	if (!writer->display)
		start(writer, reconnects ? ",reconnect=9s" : "");
	if (index < C_CLIENT)
		vfd_display_be_patient(writer->display);

	const bool ok = send_frame(event, writer, &frame.stream);
	const struct vfd_bitmap dots = meant_take_frame(&state.meant, index, &frame);

	disarm(event->mishap);
	vfd_stream_release(&frame.stream);
	if (ok && event->kind != PLAIN_RUN && state.has_record)
		state.is_garbled = false;

	const bool must_be_right = ok && !state.has_unseen_trouble && !state.is_garbled;

	if (must_be_right)
		expect_dots(&dots, "the run that ended well");
	if (index != ENDED) {
		end_unless(ok, index);
		return;
	}
	end(writer);
	if (!must_be_right || !state.has_record)
		meant_forget(&state.meant, ENDED);
}

static void heal(void)
{
	const int first = random_between(0, WRITER_COUNT - 1);
	bool any_feed = false;

	fake_let_records_be_written(true);
	state.has_record = true;
	for (int round = 0; round < 4; round++) {
		fake_time += VFD_DEFAULT_REFRESH / 2;
		for (int i = 0; i < WRITER_COUNT; i++)
			idle((first + i) % WRITER_COUNT);
	}
	for (int index = 0; index < KEY_READER; index++) {
		const struct vfd_bitmap dots = meant_promised(&state.meant, index);

		expect_dots(&dots, "its running writer");
		any_feed |= state.writer[index].display != NULL;
	}

	const struct vfd_bitmap ended = meant_promised(&state.meant, ENDED);

	expect_dots(&ended, "a later writer");
	if (any_feed)
		state.has_unseen_trouble = state.is_garbled = false;
}

/* A foreign program, or what the module makes of bytes at another speed. */
static void put_foreign_commands(bool are_whole)
{
	const char *const modes =
		vfd_model_has_lcd(state.model)
			? "lcd-entry move=left\ncg-address 0\ntext 1F 1F 1F"
			: "write-mode pen=xor direction=backward\nfont 10x14\nhex-mode off";
	struct vfd_stream stream = random_frame(state.model, !state.saw_garbage).stream;

	if (random_between(0, 1))
		EXPECT(vfd_stream_add_listing(&stream, modes, NULL));
	vfd_sim_feed(&fake.module, stream.data,
		     are_whole ? stream.size : (size_t)random_between(1, (int)stream.size));
	vfd_stream_release(&stream);
}

static void run_at_other_speed(void)
{
	struct writer writer;

	start(&writer, ",baud=38400");

	struct frame frame = random_frame(state.model, !state.saw_garbage);

	EXPECT(show(&writer, frame.stream.data, frame.stream.size));
	end(&writer);
	meant_take_frame(&state.meant, ENDED, &frame);
	vfd_stream_release(&frame.stream);
	put_foreign_commands(false);
	state.is_garbled = state.saw_garbage = true;
}

static void cause_trouble(const struct event *event)
{
	/* A note that is lost, and foreign bytes inside a command, are outside the rule. */
	const bool needs_note = !vfd_scanner_at_rest(&fake.module.scanner) || state.is_garbled;

	if (needs_note && event->kind != CHMOD && event->kind != MISHAP_AT_REST)
		return;
	switch (event->kind) {
	case MISHAP_AT_REST:
		fake.renumbers = random_between(0, 1);
		fake_strike(event->mishap);
		break;
	case FOREIGN_COMMANDS:
		put_foreign_commands(true);
		break;
	case RUN_AT_OTHER_SPEED:
		if (state.has_record)
			run_at_other_speed();
		break;
	case CHMOD:
		fake_chmod(random_between(0, 1) ? 0666 : 0600);
		break;
	case RECORD_REMOVED:
		fake_remove_records();
		break;
	case RECORD_DAMAGED:
		fake_damage_records();
		break;
	default:
		fake_let_records_be_written(false);
		state.has_record = false;
	}
	note_trouble(event->kind != FOREIGN_COMMANDS && event->mishap != POWER_CUT);
}

static void play(const struct event *event)
{
	random_restart(event->seed);
	fake_time += random_between(1, 2000) * VFD_MS;
	if (fake.logs)
		printf("\n# %s %d %s:", event_names[event->kind], event->writer,
		       mishap_names[event->mishap]);
	if (event->kind == FRAME && event->writer == KEY_READER) {
		read_keys(event);
	} else if (event->kind <= DIFF_RUN) {
		draw(event);
	} else if (event->kind == IDLE) {
		fake_time += random_between(0, 1) * VFD_DEFAULT_REFRESH;
		arm(event->mishap);
		idle(event->writer);
		disarm(event->mishap);
	} else if (event->kind == HEAL) {
		heal();
	} else {
		cause_trouble(event);
	}
}

static void store_macro(bool through_record)
{
	struct vfd_stream stream;
	struct writer writer;

	vfd_stream_init(&stream, state.model);
	put_test_macro(&stream);
	if (through_record) {
		start(&writer, "");
		EXPECT(vfd_link_send(vfd_display_link(writer.display), stream.data, stream.size,
				     NULL));
		end(&writer);
	} else {
		vfd_sim_feed(&fake.module, stream.data, stream.size);
	}
	vfd_stream_release(&stream);
}

static bool holds(const struct history *history)
{
	fake_time = VFD_SECOND;
	fake_begin(history->model);
	memset(&state, 0, sizeof(state));
	state.model = history->model;
	state.has_record = true;
	if (vfd_model_has(state.model, VFD_OP_MACRO_RUN))
		store_macro(history->macro_is_known);
	meant_begin(&state.meant, &fake.module);
	for (int i = 0; i < history->count && !state.verdict[0]; i++)
		play(&history->event[i]);
	if (!state.verdict[0])
		play(&(struct event){ .kind = HEAL });
	if (fake.module.eeprom_writes != state.meant.ideal.eeprom_writes)
		snprintf(state.verdict, sizeof(state.verdict), "the EEPROM was written");
	for (int i = 0; i < WRITER_COUNT; i++)
		end(&state.writer[i]);
	fake_end();
	return !state.verdict[0];
}

static void shrink(struct history *history)
{
	for (int i = 0; i < history->count; i++) {
		struct history shorter = *history;

		shorter.count--;
		memmove(&shorter.event[i], &shorter.event[i + 1],
			(size_t)(shorter.count - i) * sizeof(shorter.event[0]));
		if (!holds(&shorter)) {
			*history = shorter;
			i = -1;
		}
	}
}

static struct event random_event(const struct vfd_model *model)
{
	const bool has_keys = vfd_model_can(model, VFD_CAN_SCAN_KEYS);
	struct event event = { FRAME, 0, NO_MISHAP, 0 };

	event.seed = (uint32_t)random_between(0, INT32_MAX - 1);
	event.writer = random_between(0, has_keys ? KEY_READER : C_CLIENT);
	if (random_between(0, 2))
		event.kind = (enum event_kind)random_between(
			FRAME, random_between(0, 1) ? IDLE : RECORD_UNWRITABLE);
	if (event.kind == MISHAP_AT_REST)
		event.mishap = (enum mishap)random_between(POWER_CUT, UNPLUG_WITH_POWER);
	else if (event.kind <= IDLE && !random_between(0, 2))
		event.mishap = (enum mishap)random_between(KILL, MISHAP_COUNT - 1);
	return event;
}

static struct history random_history(uint32_t seed)
{
	struct history history = { .count = EVENT_COUNT };
	int models = 0;

	while (vfd_model_at((size_t)models))
		models++;
	random_restart(seed);
	history.model = vfd_model_at((size_t)random_between(0, models - 1));
	history.macro_is_known = random_between(0, 1);
	for (int i = 0; i < EVENT_COUNT; i++)
		history.event[i] = random_event(history.model);
	/* Often enough, the record is made void while it has the note of an unfinished command. */
	for (int i = 1; i < EVENT_COUNT; i++)
		if (history.event[i - 1].mishap == KILL && random_between(0, 1))
			history.event[i] = (struct event){ .kind = CHMOD, .seed = seed };
	return history;
}

TEST(the_glass_heals_after_any_history_of_writers_and_trouble)
{
	const char *wanted = getenv("HISTORIES");
	const long count = wanted ? strtol(wanted, NULL, 10) : DEFAULT_HISTORIES;
	const uint32_t first = (uint32_t)random_between(0, INT32_MAX - 1);

	for (long i = 0; i < count; i++) {
		struct history history = random_history(first + (uint32_t)i * 7919);

		if (holds(&history))
			continue;
		shrink(&history);
		fake.logs = true;
		holds(&history);
		fake.logs = false;
		putchar('\n');
		CHECK(false, "history %ld on %s: %s", i, history.model->name, state.verdict);
	}
}
