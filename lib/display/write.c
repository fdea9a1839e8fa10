/* Writing: bytes go to the driver in batches, each noted in the record before it goes. */
#include <string.h>

#include "display/recover.h"
#include "link/clock.h"
#include "screen/update.h"

/* A batch is short enough for an interrupt to take effect at once. */
#define BATCH_TIME (30 * VFD_MS)
/* A tty's driver writes this far ahead of the wire, at most. */
#define IN_FLIGHT (50 * VFD_MS)

/* A batch goes on past these sizes to the end of a header, which a kill then seldom cuts. */
enum { BATCH_SIZE = 64, SHARED_BATCH_SIZE = 24 };

struct batch {
	struct vfd_paced_byte byte[VFD_BATCH_MAX];
	size_t count;
	int64_t busy;
	uint32_t fillers, risks; /* the worst for any point at which the writer might end */
};

void vfd_link_begin_writing(struct vfd_link *link)
{
	if (link->record_changed && link->record.head.writing)
		return;
	link->record_changed = true;
	link->record.head.writing = true;
	vfd_record_save(&link->record);
}

static int64_t scaled(const struct vfd_link *link, uint32_t busy_us)
{
	return (int64_t)((double)(busy_us * VFD_US) * link->device.slow);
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

static void note_command(struct vfd_link *link)
{
	struct vfd_screen_record *record = &link->record;
	const enum vfd_op op = link->scanner.command.op;
	const struct vfd_spec *spec = vfd_model_spec(link->device.model, op);

	/* Asking for keys leaves the glass alone, and so the records of others too. */
	if (op != VFD_OP_PORT_READ)
		vfd_record_claim(record, &link->device, link->fd);
	link->cannot_repeat |=
		(spec->traits & (VFD_WRITES_EEPROM | VFD_REPLIES | VFD_USES_PORT)) != 0;
	if (spec->traits & VFD_REPLIES && link->driver->receive) {
		record->head.unread++;
		record->head.asked_at = vfd_clock_now();
	}
	if (spec->traits & VFD_WRITES_EEPROM && op != VFD_OP_LOCK && op != VFD_OP_UNLOCK &&
	    record->screen.macros.lock == VFD_LOCKED)
		vfd_link_notify(
			link,
			"warning: the EEPROM was locked, and so ignores '%s': run vfd-macro unlock first",
			spec->name);
}

static struct vfd_paced_byte follow_byte(struct vfd_link *link, uint8_t byte)
{
	const struct vfd_step step = vfd_scanner_push(&link->scanner, byte);

	if (step.role == VFD_ROLE_COMMAND || step.role == VFD_ROLE_CHARACTER)
		note_command(link);
	vfd_screen_apply(&link->record.screen, &link->scanner, step);
	return (struct vfd_paced_byte){
		.byte = byte,
		.is_prefix = step.role == VFD_ROLE_PREFIX,
		.rs_low = step.rs_low,
		.op = step.role == VFD_ROLE_COMMAND ? link->scanner.command.op : VFD_OP_UNKNOWN,
		.busy = scaled(link, step.busy_us),
	};
}

static bool is_between_commands(const struct vfd_link *link)
{
	return vfd_scanner_at_rest(&link->scanner) && !link->scanner.luminance_next;
}

static bool is_full(const struct vfd_link *link, const struct batch *batch, size_t size_at_rest)
{
	const struct vfd_scanner *scanner = &link->scanner;

	if (batch->count == VFD_BATCH_MAX ||
	    (is_between_commands(link) &&
	     (batch->count >= size_at_rest || vfd_link_is_stopped(link))))
		return true;
	return (batch->count >= BATCH_SIZE || batch->busy >= BATCH_TIME) && !scanner->hex_pending &&
	       (scanner->phase == VFD_PHASE_REST || scanner->phase == VFD_PHASE_PAYLOAD);
}

static void fill(struct vfd_link *link, struct batch *batch, const uint8_t *bytes, size_t size,
		 size_t size_at_rest)
{
	struct vfd_screen *screen = &link->record.screen;
	const struct vfd_modes before = screen->modes;

	batch->count = 0;
	batch->busy = 0;
	batch->fillers = vfd_fillers_needed(&link->scanner);
	batch->risks =
		link->record.head.risks & VFD_RISK_MACROS; /* a set is incomplete until the end */
	while (batch->count < size && !is_full(link, batch, size_at_rest)) {
		batch->byte[batch->count] = follow_byte(link, bytes[batch->count]);
		batch->busy += batch->byte[batch->count++].busy;

		const uint32_t fillers = vfd_fillers_needed(&link->scanner);

		batch->fillers = VFD_MAX(batch->fillers, fillers);
		batch->risks |= risks_of(&link->scanner);
	}
	if (memcmp(&before, &screen->modes, sizeof(before)) != 0) {
		screen->intended = screen->modes;
		link->sets_modes = true;
	}
}

static bool send_batch(struct vfd_link *link, const struct batch *batch, struct vfd_error *error)
{
	struct vfd_record_head *head = &link->record.head;
	const int64_t now = vfd_clock_now();

	head->fillers = batch->fillers;
	head->risks = batch->risks;
	head->ready_at = VFD_MAX(now, link->ready) + IN_FLIGHT + batch->busy +
			 (int64_t)batch->count * vfd_device_wire(&link->device).byte_time;
	vfd_record_save_head(&link->record);
	link->broken = !link->driver->send(link, batch->byte, batch->count, error);
	return !link->broken;
}

bool vfd_link_write_sharing(struct vfd_link *link, const uint8_t *bytes, size_t size,
			    bool (*should_give_way)(void *context), void *context,
			    struct vfd_error *error)
{
	for (size_t done = 0; done < size;) {
		bool gives_way = link->held && should_give_way && should_give_way(context);
		struct batch batch;

		if (gives_way && is_between_commands(link)) {
			if (!vfd_link_give_way(link, error))
				return false;
			gives_way = false;
		}
		if (!vfd_link_acquire(link, error))
			return false;
		vfd_link_begin_writing(link);
		fill(link, &batch, bytes + done, size - done,
		     gives_way         ? 1
		     : should_give_way ? SHARED_BATCH_SIZE
				       : BATCH_SIZE);
		if (!batch.count)
			return vfd_link_fail_stopped(error);
		done += batch.count;
		if (send_batch(link, &batch, error))
			continue;
		/* The command in hand goes into the record alone, and a repaint draws it. */
		while (done < size && !is_between_commands(link) && vfd_link_has_gone(link))
			follow_byte(link, bytes[done++]);
		if (!vfd_link_reconnect(link, error))
			return false;
	}
	return true;
}

bool vfd_link_write(struct vfd_link *link, const uint8_t *bytes, size_t size,
		    struct vfd_error *error)
{
	return vfd_link_write_sharing(link, bytes, size, NULL, NULL, error);
}

bool vfd_link_write_command(struct vfd_link *link, enum vfd_op op, int arg, struct vfd_error *error)
{
	uint8_t header[VFD_HEADER_MAX];
	const size_t size = vfd_encode_header(
		link->device.model, &(struct vfd_command){ op, { arg } }, 0, header, error);

	return size && vfd_link_write(link, header, size, error);
}

bool vfd_link_write_fillers(struct vfd_link *link, size_t first, size_t end, uint32_t busy_us,
			    struct vfd_error *error)
{
	struct vfd_paced_byte batch[BATCH_SIZE / 4];

	while (first < end) {
		size_t count = 0;

		if (vfd_link_is_stopped(link)) {
			link->broken = true;
			return vfd_link_fail_stopped(error);
		}
		for (; count < VFD_COUNT(batch) && first < end; first++)
			batch[count++] =
				(struct vfd_paced_byte){ .byte = vfd_filler(link->device.model,
									    first),
							 .busy = scaled(link, busy_us) };
		if (!vfd_link_acquire(link, error) ||
		    !link->driver->send(link, batch, count, error))
			return false;
	}
	return true;
}

void vfd_link_keep_modes(struct vfd_link *link)
{
	link->keeps_modes = link->sets_modes;
	link->kept_modes = link->record.screen.modes;
	link->kept_hex_off = vfd_scanner_has_left_hex_mode(&link->scanner);
}

bool vfd_link_give_way(struct vfd_link *link, struct vfd_error *error)
{
	if (!link->held)
		return true;
	/* First, so that a device that has gone is noticed while the modes are still in hand. */
	if (!vfd_link_settle(link, error))
		return false;
	vfd_link_keep_modes(link);
	return (!link->kept_hex_off || vfd_link_write_command(link, VFD_OP_HEX_ON, 0, error)) &&
	       vfd_link_yield(link, error);
}

bool vfd_link_restore_modes(struct vfd_link *link, struct vfd_error *error)
{
	struct vfd_stream stream;
	struct vfd_screen screen;

	vfd_stream_init(&stream, link->device.model);
	if (link->keeps_modes) {
		vfd_screen_copy(&screen, &link->record.screen);
		vfd_put_modes(&stream, &screen, &link->kept_modes);
	}
	if (link->kept_hex_off)
		vfd_stream_put(&stream, VFD_OP_HEX_OFF, 0);
	link->keeps_modes = link->kept_hex_off = false;

	const bool ok = vfd_stream_commit(&stream, error) &&
			vfd_link_write(link, stream.data, stream.size, error);

	vfd_stream_release(&stream);
	return ok;
}
