/* Sends the differ's input as it came, where that is cheaper than the difference and as steady. */
#include "plan/plan.h"
#include "screen/diff-run.h"
#include "screen/update.h"

/* Follows commands on a screen, and watches for a dot that may change twice. */
struct watch {
	struct vfd_screen *screen;
	struct vfd_bitmap dark, lit; /* the plain dots, before the command in hand */
	struct vfd_bitmap changed, written;
	bool blinks;
};

static void note_plain_dots(struct watch *watch)
{
	const struct vfd_screen *screen = watch->screen;

	for (int x = 0; x < screen->lit.width; x++) {
		watch->lit.column[x] = vfd_screen_plain(screen, x) & screen->lit.column[x];
		watch->dark.column[x] = vfd_screen_plain(screen, x) & ~screen->lit.column[x];
	}
}

static void end_command(struct watch *watch)
{
	struct vfd_screen *screen = watch->screen;

	for (int x = 0; x < screen->lit.width; x++) {
		const uint64_t lit = screen->lit.column[x];
		const uint64_t as_before =
			(watch->lit.column[x] & lit) | (watch->dark.column[x] & ~lit);
		const uint64_t kept = vfd_screen_plain(screen, x) & as_before;
		const uint64_t changed = screen->written.column[x] & ~kept;

		if (changed & watch->changed.column[x])
			watch->blinks = true;
		watch->changed.column[x] |= changed;
		watch->written.column[x] |= screen->written.column[x];
		screen->written.column[x] = 0;
	}
	note_plain_dots(watch);
}

static void watch_bytes(struct watch *watch, struct vfd_scanner *scanner, const uint8_t *bytes,
			size_t size)
{
	const struct vfd_known_macros *macros = &watch->screen->macros;

	for (size_t i = 0; i < size && !watch->blinks; i++) {
		const struct vfd_step step = vfd_scanner_push(scanner, bytes[i]);

		if (step.role == VFD_ROLE_COMMAND && vfd_runs_plain_macro(macros, scanner)) {
			const int slot = scanner->command.arg[0];
			struct vfd_scanner inner;

			vfd_scanner_init_stored(&inner, scanner);
			watch_bytes(watch, &inner, macros->body[slot], macros->size[slot]);
			continue;
		}
		vfd_screen_apply(watch->screen, scanner, step);
		if (vfd_scanner_at_rest(scanner))
			end_command(watch);
	}
}

/* Has the screen follow the input. Returns false, having spoilt it, if a dot may change twice. */
static bool follow_steadily(struct vfd_screen *screen, const struct vfd_diff_start *start,
			    const uint8_t *bytes, size_t size)
{
	struct vfd_scanner scanner = start->scanner;
	struct watch watch = { .screen = screen, .written = screen->written };

	vfd_bitmap_init(&screen->written, screen->lit.width, screen->lit.height);
	note_plain_dots(&watch);
	watch_bytes(&watch, &scanner, bytes, size);
	screen->written = watch.written;
	return !watch.blinks;
}

/* A difference is all in hex mode, and in forms that we are sure of. */
static bool is_avoided(const struct vfd_scanner *scanner)
{
	const enum vfd_op op = scanner->command.op;

	return op == VFD_OP_HEX_OFF || vfd_model_spec(scanner->model, op)->traits & VFD_ASSUMED;
}

/* Returns limit if the input takes that long or longer, or cannot go as it came. */
static int64_t time_as_given(const struct vfd_diff_start *start, struct vfd_wire wire,
			     const uint8_t *bytes, size_t size, int64_t limit)
{
	struct vfd_scanner scanner = start->scanner;
	int64_t time = 0;

	if (vfd_scanner_has_left_hex_mode(&scanner))
		return limit;
	vfd_macros_teach(&start->have.macros, &scanner);
	for (size_t i = 0; i < size; i++) {
		const struct vfd_step step = vfd_scanner_push(&scanner, bytes[i]);

		time += vfd_wire_cost(wire, step.busy_us);
		if (time >= limit || (step.role == VFD_ROLE_COMMAND && is_avoided(&scanner)))
			return limit;
	}
	return time;
}

void vfd_diff_note_start(struct vfd_diff_run *run)
{
	struct vfd_diff_start *start = &run->differ->start;

	start->offset = run->stream->size;
	start->scanner = run->differ->scanner;
	start->modes = run->want->modes;
	vfd_screen_copy(&start->have, run->have);
}

/* The input, between the modes that it counts on and whatever else is due, such as a refresh. */
static void try_as_given(struct vfd_diff_run *run, struct vfd_stream *other, const uint8_t *bytes,
			 size_t size, int64_t time_to_spare)
{
	struct vfd_diff_start *start = &run->differ->start;
	struct vfd_diff_run rest = *run;

	vfd_put_modes(other, &start->have, &start->modes);
	if (!follow_steadily(&start->have, start, bytes, size))
		return;

	const size_t modes_size = other->size;

	rest.have = &start->have;
	rest.stream = other;
	rest.out_of_date = true;
	vfd_diff_finish(&rest);
	if (!vfd_stream_commit(other, NULL) || vfd_stream_link_time(other, 0) >= time_to_spare)
		return;
	run->stream->size = start->offset;
	vfd_stream_put_wire(run->stream, vfd_stream_data(other), modes_size);
	vfd_stream_put_wire(run->stream, bytes, size);
	vfd_stream_put_wire(run->stream, vfd_stream_data(other) + modes_size,
			    other->size - modes_size);
	vfd_screen_copy(run->have, &start->have);
}

void vfd_diff_prefer_input(struct vfd_diff_run *run, const uint8_t *bytes, size_t size)
{
	const struct vfd_diff_start *start = &run->differ->start;
	struct vfd_stream other;

	if (run->differ->rotates || run->sent_in_place || run->stream->error.status != VFD_OK)
		return;

	const int64_t difference = vfd_stream_link_time(run->stream, start->offset);
	const int64_t given = time_as_given(start, run->stream->wire, bytes, size, difference);

	if (given == difference)
		return;
	vfd_stream_init(&other, run->stream->model);
	other.wire = run->stream->wire;
	try_as_given(run, &other, bytes, size, difference - given);
	vfd_stream_release(&other);
}
