/* A display's life: opening, the start and end of a turn, and waiting for an unplugged device. */
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "display/batch.h"
#include "display/recover.h"
#include "display/turn.h"
#include "link/clock.h"
#include "screen/effect.h"

/* One who polls without a pause would otherwise keep all others out. */
#define URGENT_AFTER (5 * VFD_MS)
#define RETRY_PERIOD (50 * VFD_MS)

/* Waits for the device as long as reconnect= allows. */
static bool connect_link(struct vfd_display *display, struct vfd_error *error)
{
	struct vfd_link *link = &display->link;
	const struct vfd_device *device = &link->device;
	const int64_t start = vfd_clock_now();
	bool waited = false;

	/* A new node may be root's for a moment, so any failure is waited out but the wrong kind.
	 */
	while (!vfd_link_connect(link, error)) {
		if (errno == ENOTTY || vfd_link_is_stopped(link))
			return false;
		if (vfd_clock_now() - start >= device->reconnect)
			return false;
		if (!waited)
			vfd_display_notify(display, "waiting up to %g s for %s",
					   (double)device->reconnect / 1e9, device->path);
		waited = true;
		vfd_clock_wait(RETRY_PERIOD);
	}
	display->was_claimed = false;
	if (!waited && !display->turns)
		return true;

	/* The module may have got its power at the same moment, and be running macro 0. */
	const int64_t start_up = device->model->family->reset_us * VFD_US + device->macro_time;

	return vfd_link_wait_until(link, vfd_clock_now() + start_up, error);
}

struct vfd_display *vfd_display_open(const struct vfd_device *device,
				     const struct vfd_driver *driver,
				     struct vfd_display_hooks hooks, struct vfd_error *error)
{
	struct vfd_display *display = vfd_allocate(sizeof(*display), error);

	if (!display)
		return NULL;
	display->hooks = hooks;
	display->process = getpid();
	vfd_scanner_init(&display->scanner, device->model);
	vfd_record_init(&display->record, device->model);

	bool ok = vfd_link_init(&display->link, device, driver, error);

	display->link.stop = hooks.stop;
	if (ok)
		ok = connect_link(display, error);
	if (ok)
		return display;
	vfd_display_close(display);
	return NULL;
}

void vfd_display_close(struct vfd_display *display)
{
	if (!display)
		return;
	vfd_display_release(display);
	vfd_link_destroy(&display->link);
	free(display->unplugged);
	vfd_feed_free(display->feed);
	free(display);
}

static void report_record_trouble(struct vfd_display *display)
{
	const struct vfd_record_file *file = &display->record.file;

	if (!file->trouble || display->said_record_trouble)
		return;
	vfd_display_notify(
		display,
		"warning: cannot use the record %s (%s), so we draw in full and may miss a writer's death: remove it, or set VFD_STATE_DIR",
		file->path, file->trouble);
	display->said_record_trouble = true;
}

static void unlock(struct vfd_display *display)
{
	vfd_turn_end(display->record.file.fd);
	vfd_record_close(&display->record);
	vfd_turn_end(display->link.fd);
}

void vfd_display_release(struct vfd_display *display)
{
	if (!display->turn.held)
		return;

	const bool finished = !display->link.broken && vfd_scanner_at_rest(&display->scanner) &&
			      !vfd_link_has_gone(&display->link);

	/* After a failure the file keeps the screen from before this turn, and says so. */
	if (display->turn.record_changed && finished) {
		display->record.head.note = (struct vfd_unfinished_note){ .writing = false };
		vfd_record_save(&display->record);
	}
	if (display->turn.claimed)
		vfd_link_unclaim(&display->link);
	unlock(display);
	display->turn = (struct vfd_turn){ .held = false };
	display->last_turn_ended = vfd_clock_now();
	if (display->hooks.on_turn)
		display->hooks.on_turn(false);
	vfd_display_deliver_notices(display);
	report_record_trouble(display);
}

/* After fork() both processes have one descriptor, whose lock would part neither from the other. */
static bool leave_parent(struct vfd_display *display, struct vfd_error *error)
{
	if (display->process == getpid())
		return true;
	display->process = getpid();
	display->record.is_private = false;
	vfd_link_disconnect(&display->link);
	return vfd_link_connect(&display->link, error);
}

static bool is_removed(int fd)
{
	struct stat file;

	return fd >= 0 && fstat(fd, &file) == 0 && !file.st_nlink;
}

/* The record is locked too, since a container has another node for the same device. */
static bool lock(struct vfd_display *display, bool urgent, struct vfd_error *error)
{
	struct vfd_screen_record *record = &display->record;

	if (!vfd_turn_take(display, display->link.fd, urgent, error))
		return false;
	do {
		vfd_record_open(record, &display->link);
		if (!vfd_turn_take(display, record->file.fd, urgent, error)) {
			unlock(display);
			return false;
		}
	} while (is_removed(record->file.fd));
	return true;
}

static bool lock_and_load(struct vfd_display *display, bool urgent, struct vfd_error *error)
{
	if (!lock(display, urgent, error))
		return false;
	display->turn = (struct vfd_turn){ .held = true, .began = vfd_clock_now() };
	if (display->hooks.on_turn)
		display->hooks.on_turn(true);
	vfd_record_load(&display->record, &display->link);
	return true;
}

/* If they differ, the module took the bytes of one of us for garbage. */
static void compare_link_settings(struct vfd_display *display)
{
	struct vfd_record_head *head = &display->record.head;
	const uint64_t ours = vfd_link_settings(&display->link);

	if (head->link_settings && head->link_settings != ours) {
		vfd_display_forget_screen(display);
		head->may_be_garbled = true;
	}
	head->link_settings = ours;
}

static bool claim_link(struct vfd_display *display, bool pulses_reset, struct vfd_error *error)
{
	struct vfd_link *link = &display->link;

	if (pulses_reset) {
		vfd_display_forget_screen(display);
		vfd_display_claim_record(display);
		vfd_batch_begin_writing(display);
	}
	link->out_of_step |= display->record.head.note.writing;
	display->turn.claimed = true;
	if (!vfd_link_claim(link, pulses_reset, error))
		return false;
	if (pulses_reset)
		display->record.head.note.fillers = 0;
	display->was_claimed = true;
	display->turns++;
	/* Others may have changed modes and macros during their turns. */
	vfd_scanner_assume_slowest(&display->scanner);
	for (int slot = 0; slot < VFD_MACRO_SLOTS; slot++)
		display->scanner.macro_us[slot] = (uint32_t)(link->device.macro_time / VFD_US);
	vfd_macros_teach(&display->record.glass.screen.macros, &display->scanner);
	return true;
}

static bool begin_turn(struct vfd_display *display, bool urgent, struct vfd_error *error)
{
	if (!leave_parent(display, error))
		return false;
	/* Before the record is read, which would be found void and take our memory with it. */
	if (vfd_link_has_gone(&display->link))
		return false;
	if (!lock_and_load(display, urgent, error))
		return false;
	compare_link_settings(display);

	const bool pulses_reset =
		vfd_pin_is_wired(&display->link.device.reset) && !display->was_claimed;
	const bool unfinished = display->record.head.note.writing;

	if (!claim_link(display, pulses_reset, error))
		return false;
	if (display->unplugged)
		vfd_recover_unplugged(display);
	if ((unfinished || display->unplugged) && !vfd_recover_unfinished(display, error))
		return false;
	free(display->unplugged);
	display->unplugged = NULL;
	return vfd_recover_modes(display, error);
}

static void abandon_turn(struct vfd_display *display)
{
	display->link.broken = true;
	vfd_display_release(display);
}

static bool remember_unplugged(struct vfd_display *display, struct vfd_error *error)
{
	if (display->unplugged)
		return true;
	display->unplugged = vfd_allocate(sizeof(*display->unplugged), error);
	if (!display->unplugged)
		return false;
	vfd_glass_claim_written(&display->record.glass);
	*display->unplugged = display->record;
	if (display->turn.record_changed)
		vfd_keep_modes(display);
	else
		vfd_record_catch_up(display->unplugged, &display->link);
	/* It may be another module that comes back. */
	vfd_macros_forget(&display->unplugged->glass.screen.macros);
	return true;
}

/* Whether a repaint would make up for all that this turn may have lost. */
static bool can_repeat(const struct vfd_display *display)
{
	const struct vfd_screen *screen = &display->record.glass.screen;
	struct vfd_bitmap lost = screen->written;

	if (display->turn.cannot_repeat)
		return false;
	vfd_bitmap_remove(&lost, &screen->known);
	/* A stream that keeps running will draw more, and had better go on. */
	return vfd_bitmap_is_empty(&lost) || screen->lcd.state == VFD_DD_ALONE || display->patient;
}

/* After a failure. It returns true, with no turn, if the device had gone and is back. */
static bool await_return(struct vfd_display *display, struct vfd_error *error)
{
	struct vfd_link *link = &display->link;
	const struct vfd_device *device = &link->device;

	if (!vfd_link_has_gone(link))
		return false;
	if (!device->reconnect || !can_repeat(display) || vfd_link_is_stopped(link))
		return vfd_fail(error, VFD_DEVICE_FAILED,
				"%s: the device has gone: was it unplugged?%s", device->path,
				device->reconnect ? ""
						  : " With reconnect=TIME we would wait for it");
	if (!remember_unplugged(display, error))
		return false;
	abandon_turn(display);
	vfd_link_disconnect(link);
	if (connect_link(display, error))
		return true;
	return vfd_fail(error, VFD_DEVICE_FAILED,
			"%s: the device has gone, and has not come back in %g s", device->path,
			(double)device->reconnect / 1e9);
}

static bool acquire(struct vfd_display *display, bool urgent, struct vfd_error *error)
{
	if (display->turn.held)
		return true;
	while (!begin_turn(display, urgent, error)) {
		if (!await_return(display, error)) {
			abandon_turn(display);
			return false;
		}
	}
	return true;
}

bool vfd_display_acquire(struct vfd_display *display, struct vfd_error *error)
{
	return acquire(display, false, error);
}

bool vfd_display_acquire_urgently(struct vfd_display *display, struct vfd_error *error)
{
	return acquire(display, vfd_clock_now() - display->last_turn_ended >= URGENT_AFTER, error);
}

bool vfd_display_acquire_bare(struct vfd_display *display, struct vfd_error *error)
{
	if (!lock_and_load(display, false, error))
		return false;
	vfd_display_forget_screen(display);
	vfd_display_claim_record(display);
	display->record.head.link_settings = 0;
	vfd_record_save(&display->record);
	display->turn.claimed = true;
	return true;
}

bool vfd_display_reconnect(struct vfd_display *display, struct vfd_error *error)
{
	if (!await_return(display, error))
		return false;
	return vfd_display_acquire(display, error);
}

bool vfd_display_keep_connected(struct vfd_display *display, struct vfd_error *error)
{
	const struct vfd_link *link = &display->link;

	if (!display->turns || !link->device.reconnect || !vfd_link_has_gone(link))
		return true;
	if (!vfd_display_reconnect(display, error))
		return false;
	return vfd_display_settle(display, error);
}

bool vfd_display_settle(struct vfd_display *display, struct vfd_error *error)
{
	while (display->turn.held && !vfd_link_drain(&display->link, error))
		if (!vfd_display_reconnect(display, error))
			return false;
	return true;
}

bool vfd_display_yield(struct vfd_display *display, struct vfd_error *error)
{
	if (!vfd_display_settle(display, error))
		return false;
	vfd_display_release(display);
	return true;
}

bool vfd_display_end_call(struct vfd_display *display, bool ok, struct vfd_error *error)
{
	if (ok)
		ok = vfd_display_yield(display, error);
	if (ok)
		return true;
	vfd_display_release(display);
	vfd_scanner_init(&display->scanner, display->link.device.model);
	return false;
}

bool vfd_display_recall(struct vfd_display *display, struct vfd_screen *screen,
			struct vfd_error *error)
{
	if (!lock_and_load(display, false, error))
		return false;
	vfd_screen_copy(screen, &display->record.glass.screen);
	vfd_display_release(display);
	return true;
}
