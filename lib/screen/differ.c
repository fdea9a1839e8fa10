#include "screen/differ.h"

#include <string.h>

#include "screen/look-ahead.h"
#include "screen/rotation.h"
#include "screen/update.h"

struct run {
	struct vfd_differ *differ;
	struct vfd_screen *have;
	struct vfd_screen want; /* when rotating, as the viewer sees it */
	struct vfd_stream *stream;
	struct vfd_stream settings; /* that follow the drawing so far, and wait for it */
	struct vfd_stream *sink;    /* of the command in hand, or NULL if want takes it alone */
	uint8_t header[VFD_HEADER_MAX];
	size_t header_size;
	bool superseded; /* a later frame will clear what is drawn now */
	bool last_frame_clears_lcd;
	bool ends_with_modes; /* which a later program may rely on */
	bool out_of_date;     /* the glass may lack something of want */
};

/* A stream or a macro's body, with the last answer on its cursor. */
struct source {
	struct vfd_scanner *scanner;
	const uint8_t *at, *end, *fate_until;
	enum vfd_cursor_fate fate;
};

void vfd_differ_init(struct vfd_differ *differ, const struct vfd_model *model)
{
	memset(differ, 0, offsetof(struct vfd_differ, last));
	vfd_scanner_init(&differ->scanner, model);
	vfd_bitmap_init(&differ->own, model->width, model->height);
	vfd_screen_init(&differ->last, model);
}

struct vfd_differ *vfd_differ_new(const struct vfd_model *model, struct vfd_error *error)
{
	struct vfd_differ *differ = vfd_allocate(sizeof(*differ), error);

	if (differ)
		vfd_differ_init(differ, model);
	return differ;
}

void vfd_differ_peek(struct vfd_differ *differ, const uint8_t *bytes, size_t size)
{
	differ->saw_checksum |=
		!differ->rotates && vfd_asks_for_checksum(&differ->scanner, bytes, size);
}

static void release_settings(struct run *run)
{
	const size_t start = run->stream->size;

	vfd_stream_put_wire(run->stream, run->settings.data, run->settings.size);
	vfd_stream_drain(&run->settings);
	vfd_screen_follow(run->have, run->stream, start);
}

/* Want starts all stale, so what is not stale in it has been written by the input. */
static void claim_dots(struct vfd_differ *differ, struct vfd_screen *have,
		       const struct vfd_screen *want)
{
	for (int x = 0; x < differ->own.width; x++) {
		vfd_bitmap_draw(&differ->own, x, ~want->stale.column[x], UINT64_MAX, VFD_PEN_OR);

		const uint64_t doubted = differ->refreshes
						 ? have->stale.column[x] & differ->own.column[x] &
							   want->known.column[x]
						 : 0;

		have->known.column[x] &= ~doubted;
		have->in_glyph.column[x] &= ~doubted;
	}
}

static void update_glass(struct run *run, struct vfd_rect area)
{
	struct vfd_differ *differ = run->differ;
	struct vfd_screen turned;
	const struct vfd_update update = {
		.want = differ->rotates ? &turned : &run->want,
		.area = area,
		.own = &differ->own,
		.keeps_write_mode = run->want.modes.write_mode == VFD_UNSET,
		.may_use_pens = differ->saw_pens && run->want.modes.write_mode != VFD_UNSET
	};

	if (run->out_of_date) {
		vfd_screen_prune(&run->want);
		if (differ->rotates) {
			vfd_screen_copy(&turned, &run->want);
			vfd_screen_turn_over(&turned);
		}
		claim_dots(differ, run->have, update.want);
		vfd_screen_update(run->stream, run->have, &update);
		run->out_of_date = !vfd_rect_holds(area, vfd_screen_area(&run->want));
	}
	release_settings(run);
}

static struct vfd_modes without_cursor(struct vfd_modes modes)
{
	modes.x = modes.y = VFD_UNSET;
	return modes;
}

/* Brings the module to where the stream as written would have it, as far as that area goes. */
static void catch_up(struct run *run, struct vfd_rect area)
{
	const struct vfd_rect all = vfd_screen_area(&run->want);
	const size_t start = run->stream->size;

	/* This is the last moment at which all that lcd-clear wipes can be drawn again, or need not
	 * be. */
	if (run->want.lcd.state == VFD_DD_BLANK && run->have->lcd.state < VFD_DD_BLANK &&
	    (run->superseded || vfd_screen_is_known(&run->want, all))) {
		vfd_stream_put(run->stream, VFD_OP_LCD_CLEAR, 0);
		vfd_screen_follow(run->have, run->stream, start);
		run->out_of_date = true;
		area = all;
	}
	update_glass(run, area);
	if (!run->differ->rotates)
		vfd_put_modes(run->stream, run->have, &run->want.modes);
	/* Both must know as much, to make the same of the command that follows. */
	if (!run->differ->rotates && run->want.modes.graphic != 1 && !run->want.modes.cursor_sure)
		run->have->modes = without_cursor(run->want.modes);
	else if (!run->differ->rotates)
		run->have->modes = run->want.modes;
	if (run->have->lcd.state < VFD_DD_BLANK)
		run->want.lcd.state = VFD_DD_UNKNOWN;
}

/*
 * Whether the stream goes on from a cursor that only the module knows. The command must then be
 * sent as it is: no other would leave the cursor in the same place.
 */
static bool leaves_cursor_in_use(const struct run *run, struct source *source)
{
	const enum vfd_op op = source->scanner->command.op;
	size_t distance;

	if (!vfd_op_has(op, VFD_LOSES_CURSOR) &&
	    (op != VFD_OP_LCD_CLEAR || run->want.modes.cursor_sure))
		return false;
	if (source->at >= source->fate_until) {
		source->fate = vfd_cursor_fate(source->scanner, &run->want.macros, source->at,
					       (size_t)(source->end - source->at), &distance);
		source->fate_until = source->at + distance;
	}
	return source->fate == VFD_CURSOR_USED;
}

/* Whether a later frame wipes out all that the command does, so that it can be left out. */
static bool is_superseded(const struct run *run, const struct vfd_scanner *scanner)
{
	const struct vfd_modes *modes = &run->want.modes;
	const enum vfd_op op = scanner->command.op;

	if (!run->superseded ||
	    (run->want.lcd.state == VFD_DD_ALONE && !run->last_frame_clears_lcd))
		return false;
	if (op == VFD_OP_TEXT && modes->graphic != 1)
		return run->last_frame_clears_lcd && modes->graphic == 0 &&
		       modes->entry == VFD_ENTRY_INCREMENT && !(modes->address & VFD_ADDRESS_CG);
	return op == VFD_OP_TEXT || vfd_op_is_paint(op) || op == VFD_OP_GRAPHIC ||
	       vfd_model_spec(scanner->model, op)->payload == VFD_PAYLOAD_AREA;
}

/* What we cannot express we cannot turn over either. Nothing of the stream is sent then. */
static void refuse_to_rotate(struct run *run, const struct vfd_scanner *scanner)
{
	const enum vfd_op op = scanner->command.op;
	const char *cause = "we don't know which dots it draws";

	if (op == VFD_OP_MACRO_RUN)
		cause = "we don't know the macro; send its file instead";
	else if (op == VFD_OP_TEXT && run->want.modes.graphic != 1)
		cause = "it is in LCD mode; use vfd-text without --lcd";
	else if (op != VFD_OP_TEXT && op != VFD_OP_GRAPHIC && !vfd_op_has(op, VFD_CANNOT_ROTATE))
		return;
	vfd_error_set(&run->stream->error, VFD_BAD_INPUT, "'%s' cannot be rotated: %s",
		      vfd_op_name(op), cause);
}

/* A reset that is held back still has to light a module that was dimmed or off. */
static void put_reset_settings(struct run *run)
{
	const struct vfd_settings *before = &run->want.settings;

	vfd_put_settings(&run->settings,
			 &(struct vfd_settings){ before->brightness == 7 ? VFD_UNSET : 7,
						 before->power == 1 ? VFD_UNSET : 1, VFD_UNSET });
}

/* Decides where the command that has just been completed goes, and readies the module for it. */
static struct vfd_stream *route(struct run *run, struct source *source, uint8_t value)
{
	const struct vfd_scanner *scanner = source->scanner;
	enum vfd_effect effect = vfd_screen_effect(&run->want, scanner, value);
	struct vfd_rect area = vfd_screen_area(&run->want);

	if (effect == VFD_EFFECT_SETTING)
		return &run->settings;
	if (!run->differ->rotates && effect <= VFD_EFFECT_DRAWING &&
	    leaves_cursor_in_use(run, source))
		effect = VFD_EFFECT_IN_PLACE;
	run->ends_with_modes = effect == VFD_EFFECT_MODE;
	if (effect == VFD_EFFECT_MODE)
		return NULL;
	if (effect == VFD_EFFECT_DRAWING || is_superseded(run, scanner)) {
		run->differ->saw_pens |= run->want.modes.write_mode != VFD_UNSET &&
					 run->want.modes.write_mode & VFD_MODE_PEN;
		run->out_of_date = true;
		if (scanner->command.op == VFD_OP_RESET)
			put_reset_settings(run);
		release_settings(run);
		return NULL;
	}
	if (effect == VFD_EFFECT_OVERLAP) {
		const struct vfd_rom_character character =
			vfd_screen_next_character(&run->want, value);

		vfd_screen_prune(&run->want);
		area = vfd_screen_widen(&run->want, vfd_character_cell(&character));
	}
	if (run->differ->rotates)
		refuse_to_rotate(run, scanner);
	catch_up(run, area);
	/* Have may forget more than want does, around characters that only it has. */
	run->out_of_date = effect == VFD_EFFECT_OVERLAP;
	return run->stream;
}

static void take_all(struct run *run, struct source *source, const uint8_t *superseded_until);

static void take_macro(struct run *run, const struct vfd_scanner *outer)
{
	const int slot = outer->command.arg[0];
	uint8_t body[VFD_MACRO_MAX];
	struct vfd_scanner scanner;
	struct source source = { &scanner, body, body + run->want.macros.size[slot], body,
				 VFD_CURSOR_IDLE };

	memcpy(body, run->want.macros.body[slot], sizeof(body));
	vfd_scanner_init_stored(&scanner, outer);
	run->header_size = 0;
	take_all(run, &source, run->superseded ? source.end : body);
}

static void take_step(struct run *run, struct source *source, struct vfd_step step)
{
	const struct vfd_scanner *scanner = source->scanner;

	if (step.role != VFD_ROLE_PREFIX || scanner->model->family->has_rs)
		run->header[run->header_size++] = step.value;
	if (step.role < VFD_ROLE_COMMAND)
		return;
	if (vfd_runs_plain_macro(&run->want.macros, scanner)) {
		take_macro(run, scanner);
		return;
	}
	if (run->differ->rotates)
		vfd_screen_use_own_glyphs(&run->want);
	if (step.role != VFD_ROLE_DATA)
		run->sink = route(run, source, step.value);
	if (run->sink)
		vfd_stream_put_values(run->sink, run->header, run->header_size);
	if (run->sink == run->stream)
		vfd_screen_apply(run->have, scanner, step);
	vfd_screen_apply(&run->want, scanner, step);
	run->header_size = 0;
}

static void take_all(struct run *run, struct source *source, const uint8_t *superseded_until)
{
	while (source->at < source->end && !run->stream->error.status) {
		run->superseded = source->at < superseded_until;
		take_step(run, source, vfd_scanner_push(source->scanner, *source->at++));
	}
}

/* With the record gone, what this input drew before is all that can be drawn again. */
static void recall_own_dots(struct run *run)
{
	const struct vfd_bitmap *own = &run->differ->own;
	struct vfd_screen *want = &run->want;

	vfd_screen_copy(want, &run->differ->last);
	want->macros = run->have->macros;
	for (int x = 0; x < own->width; x++) {
		want->known.column[x] &= own->column[x];
		want->in_glyph.column[x] &= own->column[x];
		vfd_bitmap_draw(&want->lit, x, run->have->lit.column[x], ~want->known.column[x],
				VFD_PEN_SET);
	}
	for (int i = want->count - 1; i >= 0; i = VFD_MIN(i, want->count) - 1) {
		const struct vfd_rect cell = vfd_character_cell(&want->character[i]);

		if (!vfd_screen_is_known(want, cell))
			vfd_screen_forget_area(want, vfd_screen_widen(want, cell));
	}
	run->have->refresh_owed = true;
}

static void refresh_settings(struct run *run)
{
	struct vfd_lcd_memory *lcd = &run->have->lcd;

	vfd_put_settings(&run->settings, &run->want.settings);
	release_settings(run);
	run->have->refresh_owed = false;
	if (lcd->state != VFD_DD_ALONE)
		return;
	/* No space is ever kept with that flag, so the update writes every cell again. */
	memset(lcd->cg, 0xFF, sizeof(lcd->cg));
	for (size_t i = 0; i < VFD_COUNT(lcd->dd); i++)
		lcd->dd[i] = VFD_LCD_EXTENDED | ' ';
}

static void begin(struct run *run)
{
	struct vfd_differ *differ = run->differ;
	struct vfd_screen *want = &run->want;

	vfd_screen_copy(want, run->have);
	if (vfd_screen_is_unknown(want) && !vfd_screen_is_unknown(&differ->last))
		recall_own_dots(run);
	if (differ->refreshes && run->have->refresh_owed)
		refresh_settings(run);
	if (want->lcd.state == VFD_DD_CLEAR_OWED)
		vfd_lcd_memory_blank(&want->lcd);
	/* A feed goes on in its own modes, whoever came between. */
	want->modes = differ->begun ? differ->last.intended : want->intended;
	differ->begun = true;
	vfd_bitmap_paint(&want->stale, VFD_PAINT_FILL, vfd_screen_area(want));
	if (differ->rotates) {
		vfd_screen_turn_over(want);
		vfd_screen_use_own_glyphs(want);
	}
	run->out_of_date = true;
}

/* The modes are left as they fall, unless a cursor may show them. */
static void end(struct run *run)
{
	const struct vfd_modes *want = &run->want.modes, *have = &run->have->modes;
	const bool block =
		run->stream->model->lcd_columns && run->want.settings.power & VFD_DISPLAY_CURSOR;

	/* Where the block stands depends on the shift, which an lcd-clear that was left out undoes.
	 */
	if (block && want->graphic == 0 && run->want.settings.power != VFD_UNSET)
		catch_up(run, vfd_screen_area(&run->want));
	update_glass(run, vfd_screen_area(&run->want));

	const bool underscore = want->write_mode != VFD_UNSET &&
				(want->write_mode | have->write_mode) & VFD_MODE_CURSOR;

	if (!run->differ->rotates &&
	    (run->ends_with_modes || underscore || (block && want->graphic == 0))) {
		vfd_put_modes(run->stream, run->have, want);
	} else if (block && want->graphic == 1) {
		struct vfd_modes hidden = *have;

		hidden.graphic = 1;
		vfd_put_modes(run->stream, run->have, &hidden);
	}
	run->have->intended = *want;
}

static void send_as_given(struct run *run, const uint8_t *bytes, size_t size)
{
	struct vfd_differ *differ = run->differ;

	if (!differ->sends_as_given) {
		begin(run);
		catch_up(run, vfd_screen_area(&run->want));
		if (!differ->scanner.hex_mode)
			vfd_stream_put(run->stream, VFD_OP_HEX_OFF, 0);
		differ->sends_as_given = true;
	}
	vfd_stream_put_wire(run->stream, bytes, size);
	for (size_t i = 0; i < size; i++)
		vfd_screen_apply(run->have, &differ->scanner,
				 vfd_scanner_push(&differ->scanner, bytes[i]));
	run->have->intended = run->have->modes;
}

/* What comes before the last frame need not be shown, unless that goes on from its cursor. */
static size_t superseded_size(const struct vfd_differ *differ, const struct vfd_screen *screen,
			      const uint8_t *bytes, size_t size)
{
	const size_t last = vfd_last_frame_end(&differ->scanner, bytes, size);

	return last && vfd_cursor_fate(&differ->scanner, &screen->macros, bytes + last, size - last,
				       &(size_t){ 0 }) != VFD_CURSOR_USED
		       ? last
		       : 0;
}

bool vfd_diff(struct vfd_differ *differ, struct vfd_screen *screen, const uint8_t *bytes,
	      size_t size, struct vfd_stream *stream, struct vfd_error *error)
{
	struct run run = { .differ = differ, .have = screen, .stream = stream };
	struct source source = { &differ->scanner, bytes, bytes + size, bytes, VFD_CURSOR_IDLE };

	vfd_stream_init(&run.settings, stream->model);
	vfd_differ_peek(differ, bytes, size);
	if (differ->saw_checksum) {
		send_as_given(&run, bytes, size);
	} else {
		const size_t last = superseded_size(differ, screen, bytes, size);

		run.last_frame_clears_lcd =
			last && stream->model->lcd_columns &&
			bytes[last + 1] == vfd_commands_7806[VFD_OP_LCD_CLEAR].code;
		begin(&run);
		take_all(&run, &source, bytes + last);
		end(&run);
	}
	vfd_stream_commit(&run.settings, &stream->error);
	vfd_stream_release(&run.settings);
	vfd_stream_forget(stream);

	const bool ok = vfd_stream_commit(stream, error);

	if (!ok)
		vfd_screen_init(screen, stream->model);
	vfd_screen_copy(&differ->last, screen);
	return ok;
}
