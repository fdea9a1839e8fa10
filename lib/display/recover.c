#include "display/recover.h"

#include "display/batch.h"
#include "display/fillers.h"
#include "link/clock.h"
#include "screen/merge.h"
#include "screen/update.h"

enum { MOST_FILLERS = 1 << 16 };

#define LONGEST_BATCH (3 * VFD_SECOND)

static size_t fillers_to_send(uint32_t needed)
{
	if (!needed)
		return 0;

	const size_t with_margin = VFD_MIN((size_t)needed + 2, MOST_FILLERS);

	/* A 7806's are one byte and then pairs. */
	return with_margin | 1;
}

static bool send_fillers(struct vfd_display *display, uint32_t needed, bool in_eeprom_write,
			 struct vfd_error *error)
{
	const struct vfd_model *model = display->link.device.model;
	const uint32_t extra_us = model->family->scan_us + model->family->cursor_us;
	const uint32_t image_us = vfd_model_spec(model, model->family->image_op)->data_us;
	const size_t total = fillers_to_send(needed);
	const size_t header = VFD_MIN(total, VFD_HEADER_FILLERS);
	const size_t body = VFD_MIN(total, VFD_MACRO_FILLERS);
	uint32_t header_us = vfd_model_spec(model, VFD_OP_FILL)->busy_us;
	uint32_t body_us = image_us;

	/* On a 7806's parallel bus, any command ends the one before. */
	if (display->link.device.kind == VFD_LINK_LCD_BUS)
		return true;
	if (in_eeprom_write && vfd_model_has(model, VFD_OP_MACRO_DEFINE)) {
		header_us = vfd_model_spec(model, VFD_OP_PORT_DIRECTION)->busy_us;
		body_us = vfd_model_spec(model, VFD_OP_MACRO_DEFINE)->data_us;
	}
	if (!vfd_batch_send_fillers(display, 0, header, header_us + extra_us, error))
		return false;
	if (!vfd_batch_send_fillers(display, header, body, body_us + extra_us, error))
		return false;
	return vfd_batch_send_fillers(display, body, total, image_us + extra_us, error);
}

/* What the fillers may have changed, or have left unfinished. */
static void put_after_fillers(struct vfd_stream *stream, bool any_sent)
{
	/* Only a 00H ends a scrolling text, and after the fillers it can begin no macro. */
	if (any_sent && vfd_model_has(stream->model, VFD_OP_SCROLL_TEXT))
		vfd_stream_put_wire(stream, &(uint8_t){ 0 }, 1);
	if (!vfd_model_has_hex_mode(stream->model)) {
		vfd_stream_put(stream, VFD_OP_LCD_ENTRY, VFD_ENTRY_INCREMENT);
		return;
	}
	vfd_stream_put(stream, VFD_OP_HEX_ON, 0);
	/* Fillers may have ended a write-mode command, and so have switched the cursor on. */
	vfd_stream_put(stream, VFD_OP_WRITE_MODE, 0);
}

static void begin_stream(struct vfd_stream *stream, const struct vfd_display *display)
{
	vfd_stream_init(stream, display->link.device.model);
	stream->wire = vfd_device_wire(&display->link.device);
}

static bool end_stream(struct vfd_stream *stream, struct vfd_display *display,
		       struct vfd_error *error)
{
	const bool ok = vfd_batch_send_stream(display, stream, error);

	vfd_stream_release(stream);
	return ok;
}

bool vfd_recover_screen(struct vfd_display *display, struct vfd_error *error)
{
	struct vfd_screen *after = &display->scratch;
	struct vfd_stream stream;

	vfd_glass_claim_written(&display->record.glass);
	vfd_screen_copy(after, &display->record.glass.screen);
	begin_stream(&stream, display);
	vfd_screen_repaint(&stream, after);

	const bool ok = end_stream(&stream, display, error);

	/* A repaint is nobody's drawing, and leaves the rest to those who drew it. */
	vfd_bitmap_empty(&after->written);
	vfd_bitmap_paint(&after->stale, VFD_PAINT_FILL, vfd_screen_area(after));
	vfd_bitmap_remove(&after->stale, &after->known);
	/* The record follows the bytes by itself, but the screen they were made from knows more. */
	vfd_screen_copy(&display->record.glass.screen, after);
	display->turn.record_changed = true;
	display->was_repainted = true;
	return ok;
}

void vfd_recover_unplugged(struct vfd_display *display)
{
	const struct vfd_glass *before = &display->unplugged->glass;
	struct vfd_glass *glass = &display->record.glass;
	struct vfd_bitmap missing;
	struct vfd_bitmap drawn_since;

	vfd_glass_compare(before, glass, &missing, &drawn_since);
	if (vfd_bitmap_is_empty(&drawn_since)) {
		vfd_glass_copy(glass, before);
		return;
	}
	vfd_glass_take_times(glass, before, &missing);
	vfd_screen_merge(&display->scratch, &glass->screen, &before->screen, &missing);
	vfd_screen_copy(&glass->screen, &display->scratch);
	vfd_settings_inherit(&glass->screen.settings, &before->screen.settings);
}

bool vfd_recover_module(struct vfd_display *display, uint32_t fillers, bool in_eeprom_write,
			struct vfd_error *error)
{
	struct vfd_screen *screen = &display->record.glass.screen;
	const struct vfd_modes modes = screen->modes;
	const struct vfd_modes intended = screen->intended;
	struct vfd_stream stream;

	vfd_scanner_abandon(&display->scanner);
	display->scanner.luminance_next = false;
	vfd_batch_begin_writing(display);
	if (!send_fillers(display, fillers, in_eeprom_write, error))
		return false;
	begin_stream(&stream, display);
	put_after_fillers(&stream, fillers > 0);
	if (!end_stream(&stream, display, error))
		return false;
	/* A repaint takes no mode for granted, and puts a cursor that shows back where it was. */
	screen->modes = modes;
	screen->intended = intended;
	return vfd_recover_screen(display, error);
}

bool vfd_recover_garbled(struct vfd_display *display, bool in_eeprom_write, struct vfd_error *error)
{
	const uint32_t fillers = vfd_fillers_for_screen(display->link.device.model);

	if (!vfd_recover_module(display, fillers, in_eeprom_write, error))
		return false;
	display->record.head.may_be_garbled = false;
	return true;
}

static void report_risks(struct vfd_display *display, uint32_t risks)
{
	const char *path = display->link.device.path;

	if (risks & VFD_RISK_MACROS)
		vfd_display_notify(
			display,
			"warning: %s: a program ended while it was writing macros: the EEPROM must be flashed again",
			path);
	if (risks & VFD_RISK_SETTING)
		vfd_display_notify(
			display,
			"warning: %s: a program ended while it was changing a comms or port setting: set that again",
			path);
}

bool vfd_recover_unfinished(struct vfd_display *display, struct vfd_error *error)
{
	struct vfd_unfinished_note *note = &display->record.head.note;
	/* What that writer had written may still be on its way. */
	const int64_t arrived = VFD_MIN(note->ready_at, vfd_clock_now() + LONGEST_BATCH);

	report_risks(display, note->risks);
	if (note->risks & VFD_RISK_MACROS)
		vfd_macros_forget(&display->record.glass.screen.macros);
	if (!vfd_link_wait_until(&display->link, arrived, error))
		return false;
	note->risks &= VFD_RISK_EEPROM_NOW;
	return vfd_recover_module(display, note->fillers, note->risks != 0, error);
}

void vfd_keep_modes(struct vfd_display *display)
{
	struct vfd_kept_modes *kept = &display->kept;

	kept->owed = kept->any_set;
	kept->modes = display->record.glass.screen.modes;
	kept->hex_off = vfd_scanner_has_left_hex_mode(&display->scanner);
}

bool vfd_recover_modes(struct vfd_display *display, struct vfd_error *error)
{
	struct vfd_kept_modes *kept = &display->kept;
	struct vfd_stream stream;

	begin_stream(&stream, display);
	if (kept->owed) {
		vfd_screen_copy(&display->scratch, &display->record.glass.screen);
		vfd_put_modes(&stream, &display->scratch, &kept->modes);
	}
	if (kept->hex_off)
		vfd_stream_put(&stream, VFD_OP_HEX_OFF, 0);
	if (!end_stream(&stream, display, error))
		return false;
	kept->owed = false;
	kept->hex_off = false;
	return true;
}
