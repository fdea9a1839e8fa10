#include "display/batch.h"

#include <string.h>

#include "display/fillers.h"
#include "link/clock.h"
#include "screen/effect.h"

/* A batch is short enough for an interrupt to take effect at once. */
#define BATCH_TIME (30 * VFD_MS)
/* A tty's driver writes this far ahead of the wire, at most. */
#define IN_FLIGHT (50 * VFD_MS)

struct batch {
	struct vfd_paced_byte byte[VFD_BATCH_MAX];
	size_t count;
	int64_t busy;
	uint32_t fillers, risks; /* the worst for any point at which the writer might end */
};

void vfd_batch_begin_writing(struct vfd_display *display)
{
	if (display->turn.record_changed && display->record.head.note.writing)
		return;
	display->turn.record_changed = true;
	display->record.head.note.writing = true;
	vfd_record_save(&display->record);
}

bool vfd_batch_is_between_commands(const struct vfd_display *display)
{
	return vfd_scanner_at_rest(&display->scanner) && !display->scanner.luminance_next;
}

static int64_t scaled(const struct vfd_display *display, uint32_t busy_us)
{
	return (int64_t)((double)(busy_us * VFD_US) * display->link.device.slow);
}

static uint32_t risks_of(const struct vfd_scanner *scanner)
{
	const enum vfd_op op = scanner->command.op;
	const struct vfd_spec *spec = vfd_model_spec(scanner->model, op);

	if (op == VFD_OP_MACRO_DEFINE || op == VFD_OP_MACRO_ERASE)
		return VFD_RISK_MACROS | VFD_RISK_EEPROM_NOW;
	/* A filler would stand in for the parameter. */
	if (scanner->phase == VFD_PHASE_ARGS && spec->escaped &&
	    spec->traits & (VFD_WRITES_EEPROM | VFD_USES_PORT))
		return VFD_RISK_SETTING | VFD_RISK_EEPROM_NOW;
	return 0;
}

static void note_command(struct vfd_display *display)
{
	const struct vfd_link *link = &display->link;
	struct vfd_screen_record *record = &display->record;
	const enum vfd_op op = display->scanner.command.op;
	const struct vfd_spec *spec = vfd_model_spec(link->device.model, op);
	const bool stores =
		spec->traits & VFD_WRITES_EEPROM && op != VFD_OP_LOCK && op != VFD_OP_UNLOCK;

	/* Asking for keys leaves the glass alone, and so the records of others too. */
	if (op != VFD_OP_PORT_READ)
		vfd_display_claim_record(display);
	if (spec->traits & (VFD_WRITES_EEPROM | VFD_REPLIES | VFD_USES_PORT))
		display->turn.cannot_repeat = true;
	if (spec->traits & VFD_REPLIES && vfd_link_shares_input(link)) {
		record->head.unread++;
		record->head.asked_at = vfd_clock_now();
	}
	if (stores && record->glass.screen.macros.lock == VFD_LOCKED)
		vfd_display_notify(
			display,
			"warning: the EEPROM was locked, and so ignores '%s': run vfd-macro unlock first",
			spec->name);
	if (op == VFD_OP_MACRO_ERASE && record->glass.screen.macros.lock == VFD_LOCK_UNKNOWN)
		vfd_display_notify(
			display,
			"a locked EEPROM ignores '%s', and the lock cannot be read: to be sure, run vfd-macro unlock erase",
			spec->name);
}

static struct vfd_paced_byte follow_byte(struct vfd_display *display, uint8_t byte)
{
	const struct vfd_step step = vfd_scanner_push(&display->scanner, byte);

	if (vfd_step_completes(step))
		note_command(display);
	vfd_screen_apply(&display->record.glass.screen, &display->scanner, step);
	return (struct vfd_paced_byte){
		.byte = byte,
		.is_prefix = step.role == VFD_ROLE_PREFIX,
		.rs_low = step.rs_low,
		.op = step.role == VFD_ROLE_COMMAND ? display->scanner.command.op : VFD_OP_UNKNOWN,
		.busy = scaled(display, step.busy_us),
	};
}

static bool is_full(const struct vfd_display *display, const struct batch *batch,
		    size_t size_at_rest)
{
	const struct vfd_scanner *scanner = &display->scanner;
	const bool in_header = scanner->hex_pending || (scanner->phase != VFD_PHASE_REST &&
							scanner->phase != VFD_PHASE_PAYLOAD);

	if (batch->count == VFD_BATCH_MAX)
		return true;
	if (vfd_batch_is_between_commands(display) &&
	    (batch->count >= size_at_rest || vfd_display_is_stopped(display)))
		return true;
	return !in_header && (batch->count >= VFD_BATCH_SIZE || batch->busy >= BATCH_TIME);
}

static void fill(struct vfd_display *display, struct batch *batch, const uint8_t *bytes,
		 size_t size, size_t size_at_rest)
{
	struct vfd_screen *screen = &display->record.glass.screen;
	const struct vfd_modes before = screen->modes;

	batch->count = 0;
	batch->busy = 0;
	batch->fillers = vfd_fillers_needed(&display->scanner);
	/* A set of macros is incomplete until the end of the turn. */
	batch->risks = display->record.head.note.risks & VFD_RISK_MACROS;
	while (batch->count < size && !is_full(display, batch, size_at_rest)) {
		const struct vfd_paced_byte paced = follow_byte(display, bytes[batch->count]);
		const uint32_t fillers = vfd_fillers_needed(&display->scanner);

		batch->byte[batch->count] = paced;
		batch->count++;
		batch->busy += paced.busy;
		batch->fillers = VFD_MAX(batch->fillers, fillers);
		batch->risks |= risks_of(&display->scanner);
	}
	if (memcmp(&before, &screen->modes, sizeof(before)) != 0) {
		screen->intended = screen->modes;
		display->kept.any_set = true;
	}
}

static void leave_note(struct vfd_display *display, const struct batch *batch)
{
	const struct vfd_link *link = &display->link;
	struct vfd_unfinished_note *note = &display->record.head.note;
	const int64_t on_wire = (int64_t)batch->count * vfd_device_wire(&link->device).byte_time;
	const int64_t now = vfd_clock_now();

	/* An unplug also loses what earlier batches have left in the adapter. */
	note->fillers = VFD_MAX(note->fillers, batch->fillers);
	note->risks = batch->risks;
	note->ready_at = VFD_MAX(now, link->ready) + IN_FLIGHT + batch->busy + on_wire;
	vfd_record_save_head(&display->record);
}

bool vfd_batch_send(struct vfd_display *display, const uint8_t *bytes, size_t size,
		    size_t size_at_rest, size_t *taken, struct vfd_error *error)
{
	struct batch batch;

	vfd_batch_begin_writing(display);
	fill(display, &batch, bytes, size, size_at_rest);
	*taken = batch.count;
	if (!batch.count)
		return vfd_link_fail_stopped(error);
	leave_note(display, &batch);
	if (vfd_link_transmit(&display->link, batch.byte, batch.count, error))
		return true;
	if (!vfd_link_has_gone(&display->link))
		return false;
	/* The command in hand goes into the record alone, and a repaint draws it. */
	while (*taken < size && !vfd_batch_is_between_commands(display)) {
		follow_byte(display, bytes[*taken]);
		*taken += 1;
	}
	return false;
}

bool vfd_batch_send_stream(struct vfd_display *display, struct vfd_stream *stream,
			   struct vfd_error *error)
{
	bool ok = vfd_stream_commit(stream, error);

	for (size_t done = 0, taken = 0; ok && done < stream->size; done += taken)
		ok = vfd_batch_send(display, stream->data + done, stream->size - done,
				    VFD_BATCH_SIZE, &taken, error);
	return ok;
}

bool vfd_batch_send_fillers(struct vfd_display *display, size_t first, size_t end, uint32_t busy_us,
			    struct vfd_error *error)
{
	struct vfd_link *link = &display->link;
	struct vfd_paced_byte batch[VFD_BATCH_SIZE / 4];

	while (first < end) {
		const size_t count = VFD_MIN(end - first, VFD_COUNT(batch));

		if (vfd_link_is_stopped(link)) {
			link->broken = true;
			return vfd_link_fail_stopped(error);
		}
		for (size_t i = 0; i < count; i++)
			batch[i] = (struct vfd_paced_byte){
				.byte = vfd_filler(link->device.model, first + i),
				.busy = scaled(display, busy_us),
			};
		if (!vfd_link_transmit(link, batch, count, error))
			return false;
		first += count;
	}
	return true;
}
