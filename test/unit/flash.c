/* Flashing over a link that goes wrong. FAULTS=all tries every changed value.
 */
#include "flash/verify.h"
#include "unit.h"

enum kind { NONE, DROP, REPEAT, CHANGE, LOSE_REPLY, CHANGE_REPLY, GO_SILENT, ALWAYS_GARBLE };

static struct fault {
	enum kind kind;
	int at;
	uint8_t mask;
	int key; /* a code that the module keeps sending unasked, or 0 */
} fault;

static struct vfd_sim sim;
static struct vfd_macro_set macros;
static struct vfd_error error;
static volatile sig_atomic_t stop;
static int sent, replied, stop_at;
static uint8_t hit; /* the byte that the fault fell on */

static bool open_nothing(struct vfd_link *link, struct vfd_error *failure)
{
	return link && failure;
}

static bool send_faulty(struct vfd_link *link, const struct vfd_paced_byte *batch, size_t count,
			struct vfd_error *failure)
{
	(void)link;
	(void)failure;
	for (size_t i = 0; i < count; i++, sent++) {
		const enum kind kind = sent == fault.at ? fault.kind : NONE;
		const bool garbled =
			kind == CHANGE || (fault.kind == ALWAYS_GARBLE && batch[i].byte == 'W');

		hit = kind ? batch[i].byte : hit;
		stop |= sent == stop_at;
		if (fault.key && sent % 7 == 0)
			vfd_queue_put(&sim.replies, (uint8_t)fault.key);
		if (kind != DROP && !(fault.kind == GO_SILENT && sent >= fault.at))
			vfd_sim_push(&sim, batch[i].byte ^ (garbled ? fault.mask : 0));
		if (kind == REPEAT)
			vfd_sim_push(&sim, batch[i].byte);
	}
	return true;
}

static int receive_faulty(struct vfd_link *link, int64_t deadline, struct vfd_error *failure)
{
	const int byte = vfd_queue_take(&sim.replies);

	if (byte < 0) {
		fake_time = VFD_MAX(fake_time, deadline);
		return VFD_NO_REPLY;
	}
	if (replied++ != fault.at)
		return byte;
	if (fault.kind == LOSE_REPLY)
		return receive_faulty(link, deadline, failure);
	return fault.kind == CHANGE_REPLY ? byte ^ fault.mask : byte;
}

static const uint8_t splash[] =
	"\x1A\x80\x10\x04\x00\x18\x0A\x00\x00\x60\x1B\x43\x00\xFF\x60\x60\x00"
	"\x1A\x00\x1D\x10\x28\x13PLEASE WAIT";
static const uint8_t frame[] = "\x14\x00\x00\xB3\x1F\x11\x00\x00\x04\x04";

/* A module with other macros in it. */
static void prepare(bool sums_decoded, const char *more)
{
	macros.model = vfd_model_at(0);
	memcpy(macros.slot[0].body, splash, macros.slot[0].size = sizeof(splash) - 1);
	memcpy(macros.slot[3].body, frame, macros.slot[3].size = sizeof(frame) - 1);
	vfd_sim_init(&sim, macros.model);
	sim.sums_decoded = sums_decoded;
	vfd_sim_feed(&sim, (const uint8_t *)"\x1B\x00\x03old\x1B\x05\x03old", 12);
	vfd_sim_feed(&sim, (const uint8_t *)more, strlen(more));
	sim.eeprom_writes = 0;
	stop_at = -1;
}

static bool flash(struct fault what)
{
	static const struct vfd_driver driver = { .open = open_nothing,
						  .send = send_faulty,
						  .receive = receive_faulty };
	struct vfd_device device;

	fault = what;
	sent = replied = stop = 0;
	EXPECT(vfd_device_parse(&device, macros.model, "faulty", &error));

	struct vfd_display *display = vfd_display_open(
		&device, &driver, (struct vfd_display_hooks){ .stop = &stop }, &error);

	const bool ok =
		vfd_flash(display, &(struct vfd_flash){ .macros = &macros, .lock = true }, &error);

	vfd_display_close(display);
	CHECK(ok || error.status == VFD_DEVICE_FAILED, "%s", error.message);
	return ok;
}

static bool is_right(void)
{
	struct vfd_eeprom right = { .comms = 0x02, .inputs = 0xFF, .locked = true };

	memcpy(right.macro[0], splash, right.macro_size[0] = sizeof(splash) - 1);
	memcpy(right.macro[3], frame, right.macro_size[3] = sizeof(frame) - 1);
	return memcmp(&sim.eeprom, &right, sizeof(right)) == 0;
}

static int clean_size, tried, recovered, invisible;

/* The one that no sum can show, which vfd-protocol(7) names. */
static bool is_invisible(void)
{
	if (fault.kind != CHANGE)
		return false;
	/* Several bits that break a hex form, so that its pieces add up to what it stood for. */
	return sim.sums_decoded && strchr("`02", hit) && fault.mask & (fault.mask - 1) &&
	       sent == clean_size;
}

static void try_fault(bool sums_decoded, struct fault what)
{
	prepare(sums_decoded, "");

	const bool ok = flash(what);

	CHECK(!ok || is_right() || is_invisible(),
	      "false success: reading %d, fault %d at %d on %02X, mask %02X", sums_decoded,
	      (int)what.kind, what.at, hit, what.mask);
	CHECK(ok || !strstr(error.message, "EEPROM is untouched") || !sim.eeprom_writes, "%s",
	      error.message);
	tried++;
	invisible += ok && !is_right();
	recovered += ok && is_right();
}

TEST(no_single_fault_passes_for_success_and_nearly_all_are_recovered)
{
	const bool all = getenv("FAULTS");

	tried = recovered = invisible = 0;
	for (int reading = 0; reading < 2; reading++) {
		prepare(reading, "");
		EXPECT(flash((struct fault){ .kind = NONE }) && is_right());

		const int bytes = clean_size = sent, replies = replied;

		for (int at = 0; at < bytes; at++) {
			try_fault(reading, (struct fault){ .kind = DROP, .at = at });
			try_fault(reading, (struct fault){ .kind = REPEAT, .at = at });
			if (at < replies)
				try_fault(reading, (struct fault){ .kind = LOSE_REPLY, .at = at });
			for (int mask = 1; mask < 256; mask++) {
				if (!all && mask & (mask - 1) && random_between(0, 31))
					continue;
				try_fault(reading, (struct fault){ CHANGE, at, (uint8_t)mask, 0 });
				if (at < replies)
					try_fault(reading, (struct fault){ CHANGE_REPLY, at,
									   (uint8_t)mask, 0 });
			}
		}
	}
	printf("# %d of %d single faults recovered, %d invisible\n", recovered, tried, invisible);
	EXPECT(recovered >= tried * 0.96 && invisible <= tried / 500);
}

TEST(a_first_request_that_became_a_settings_write_is_reported)
{
	static const uint8_t settings[] = { 0x44, 0x49, 0x4B };

	for (size_t i = 0; i < sizeof(settings); i++) {
		prepare(false, "");
		EXPECT(!flash((struct fault){ CHANGE, 6, 0x43 ^ settings[i], 0 }) && hit == 0x43);
		EXPECT(strstr(error.message, "may have changed the comms or port settings"));
	}
}

TEST(a_module_is_flashed_whatever_state_it_was_left_in)
{
	static const char *const states[] = {
		"\x1B\x4C", "\x1B\x42",     "\x1B",
		"`",        "`1",           "\x11\x01",
		"\x18\xFF", "\x1B\x02\xF0", "\x1F\x01\x01\xB3\x1F",
		"\x0F",
	};

	for (size_t i = 0; i < 2 * VFD_COUNT(states); i++) {
		prepare(i % 2, states[i / 2]);
		CHECK(flash((struct fault){ .kind = NONE }) && is_right(), "state %zu: %s", i / 2,
		      error.message);
	}
}

TEST(key_codes_that_come_unasked_are_not_taken_for_sums)
{
	for (int key = 1; key < 256; key++) {
		prepare(key % 2, "");
		CHECK(flash((struct fault){ .key = key }) && is_right(), "key %02X: %s", key,
		      error.message);
		prepare(key % 2, "");
		CHECK(!flash((struct fault){ DROP, 60, 0, key }) || is_right(),
		      "key %02X hid a fault", key);
	}
}

TEST(silence_says_what_state_the_eeprom_is_in)
{
	prepare(false, "");
	EXPECT(!flash((struct fault){ .kind = GO_SILENT, .at = 0 }));
	EXPECT(strstr(error.message, "baud") && strstr(error.message, "TXD") &&
	       strstr(error.message, "HB"));
	EXPECT(strstr(error.message, "SPI") && strstr(error.message, "EEPROM is untouched"));
	prepare(false, "");
	EXPECT(!flash((struct fault){ .kind = GO_SILENT, .at = 40 }));
	EXPECT(strstr(error.message, "must be flashed again"));
}

TEST(a_link_that_always_garbles_is_given_up_on)
{
	prepare(false, "");
	EXPECT(!flash((struct fault){ .kind = ALWAYS_GARBLE, .at = -1, .mask = 1 }));
	EXPECT(strstr(error.message, "gave up after 3 tries") &&
	       strstr(error.message, "must be flashed again"));
	EXPECT(!sim.eeprom.locked && vfd_scanner_at_rest(&sim.scanner));
}

TEST(an_interrupt_anywhere_leaves_the_module_at_rest_and_tells_the_truth)
{
	for (int at = 0; at < 90; at++) {
		prepare(false, "");
		stop_at = at;
		EXPECT(!flash((struct fault){ .kind = NONE }));
		EXPECT(vfd_scanner_at_rest(&sim.scanner));
		CHECK(strstr(error.message,
			     sim.eeprom.macro_size[5] ? "untouched" : "flashed again"),
		      "%d: %s", at, error.message);
	}
}
