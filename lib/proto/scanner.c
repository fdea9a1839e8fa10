#include "proto/scanner.h"

#include <string.h>

#include "base/value.h"

void vfd_scanner_init(struct vfd_scanner *scanner, const struct vfd_model *model)
{
	*scanner =
		(struct vfd_scanner){ .model = model, .hex_mode = vfd_model_has_hex_mode(model) };
	for (int op = VFD_OP_COUNT - 1; op >= 0; op--) {
		const struct vfd_spec *spec = vfd_model_spec(model, (enum vfd_op)op);

		if (!spec->name || spec->traits & VFD_IS_RUN || op == VFD_OP_LUMINANCE ||
		    spec->needs & ~model->features & (VFD_HAS_A4 | VFD_HAS_A8))
			continue;
		for (int code = spec->code; code <= VFD_MAX(spec->code, spec->last_code); code++)
			scanner->op_of_code[spec->escaped][code] = (uint8_t)op;
	}
	for (int slot = 0; slot < VFD_MACRO_SLOTS; slot++)
		scanner->macro_us[slot] = VFD_UNKNOWN_MACRO_US;
}

void vfd_scanner_init_stored(struct vfd_scanner *scanner, const struct vfd_scanner *outer)
{
	*scanner = *outer;
	vfd_scanner_abandon(scanner);
	scanner->stored = true;
	scanner->hex_mode = false;
}

void vfd_scanner_assume_slowest(struct vfd_scanner *scanner)
{
	scanner->cautious = scanner->cursor_on = true;
	scanner->mode_unknown = scanner->entry_shift = vfd_model_has_lcd(scanner->model);
	scanner->graphic_mode = false;
}

void vfd_scanner_abandon(struct vfd_scanner *scanner)
{
	scanner->phase = VFD_PHASE_REST;
	scanner->hex_pending = 0;
	scanner->payload_left = 0;
}

/* Undoes hex forms. Returns false while the byte stands for nothing yet. */
static bool unhex(struct vfd_scanner *scanner, struct vfd_step *step)
{
	const uint8_t byte = step->value;
	const int digit = vfd_hex_digit(byte);
	const int seen = scanner->hex_pending;

	if (seen == 0 || (seen == 1 && digit >= 0)) {
		scanner->hex_high = byte;
		scanner->hex_pending++;
		return false;
	}
	scanner->hex_pending = 0;
	if (digit >= 0) {
		step->value = (uint8_t)(vfd_hex_digit(scanner->hex_high) * 16 + digit);
		step->spelling = byte >= 'a' || scanner->hex_high >= 'a' ? VFD_SPELT_LOWER_HEX
									 : VFD_SPELT_HEX;
	} else if (seen == 2 || byte != VFD_HEX_PREFIX) {
		step->spelling = VFD_SPELT_BROKEN;
	}
	return true;
}

void vfd_scanner_learn_macro(struct vfd_scanner *scanner, int slot, const uint8_t *body,
			     size_t size)
{
	struct vfd_scanner inner;
	uint64_t total_us = 0;

	vfd_scanner_init_stored(&inner, scanner);
	for (size_t i = 0; i < size; i++)
		total_us += vfd_scanner_push(&inner, body[i]).busy_us;
	scanner->macro_us[slot] = (uint32_t)VFD_MIN(total_us, 60000000);
}

static void track_state(struct vfd_scanner *scanner, const struct vfd_spec *spec)
{
	const int arg = scanner->command.arg[0];

	if (spec->traits & (VFD_ENTERS_GRAPHICS | VFD_ENTERS_LCD)) {
		scanner->graphic_mode = spec->traits & VFD_ENTERS_GRAPHICS;
		scanner->mode_unknown = false;
	}
	switch (scanner->command.op) {
	case VFD_OP_RESET:
	case VFD_OP_WRITE_MODE:
		scanner->write_mode = (uint8_t)arg;
		scanner->cursor_on = arg & VFD_MODE_CURSOR;
		break;
	case VFD_OP_MACRO_RUN:
		scanner->cursor_on |= scanner->cautious;
		break;
	case VFD_OP_HEX_ON:
	case VFD_OP_HEX_OFF:
		scanner->hex_mode = scanner->command.op == VFD_OP_HEX_ON && !scanner->stored;
		break;
	case VFD_OP_LCD_ENTRY:
		scanner->entry_shift = arg & VFD_ENTRY_SHIFT;
		break;
	case VFD_OP_LCD_DISPLAY:
		scanner->cursor_on = arg & VFD_DISPLAY_CURSOR;
		break;
	case VFD_OP_BUS_WIDTH:
		scanner->luminance_next = true;
		break;
	case VFD_OP_CG_ADDRESS:
	case VFD_OP_DD_ADDRESS:
	case VFD_OP_LCD_CLEAR:
	case VFD_OP_LCD_HOME:
		scanner->in_cg_ram = scanner->command.op == VFD_OP_CG_ADDRESS;
		break;
	default:
		break;
	}
}

static void end_header(struct vfd_scanner *scanner, struct vfd_step *step, uint32_t payload_size)
{
	const struct vfd_command *command = &scanner->command;
	const struct vfd_spec *spec = vfd_model_spec(scanner->model, command->op);

	step->role = VFD_ROLE_COMMAND;
	/* Other values wait for an effect to end, which may take any time. */
	if (command->op == VFD_OP_DELAY)
		step->busy_us = command->arg[0] && command->arg[0] <= 0xF0
					? (uint32_t)command->arg[0] * 10000
					: VFD_UNKNOWN_MACRO_US;
	else if (spec->busy_us)
		step->busy_us = spec->busy_us;
	else if (command->op == VFD_OP_LCD_CLEAR)
		step->busy_us = scanner->model->lcd_clear_us;
	else if (command->op == VFD_OP_MACRO_RUN)
		step->busy_us = VFD_MAX(scanner->macro_us[command->arg[0]], step->busy_us);
	scanner->payload_size = scanner->payload_left = payload_size;
	scanner->phase = payload_size ? VFD_PHASE_PAYLOAD : VFD_PHASE_REST;
	track_state(scanner, spec);
}

/* Moves on after a code or a whole argument. */
static void next_part(struct vfd_scanner *scanner, struct vfd_step *step)
{
	const struct vfd_command *command = &scanner->command;
	const struct vfd_spec *spec = vfd_model_spec(scanner->model, command->op);

	if (spec->layout[scanner->arg_index])
		scanner->phase = VFD_PHASE_ARGS;
	else if (spec->payload == VFD_PAYLOAD_COUNTED)
		scanner->phase = VFD_PHASE_LENGTH;
	else if (spec->payload == VFD_PAYLOAD_AREA)
		end_header(scanner, step,
			   vfd_packing_size(vfd_op_packing(command->op, scanner->write_mode),
					    vfd_command_area(command)));
	else if (spec->payload == VFD_PAYLOAD_PATTERN)
		end_header(scanner, step, VFD_PATTERN_SIZE);
	else
		end_header(scanner, step, spec->payload == VFD_PAYLOAD_STRING);
}

static void take_code(struct vfd_scanner *scanner, struct vfd_step *step, bool escaped)
{
	const enum vfd_op op = (enum vfd_op)scanner->op_of_code[escaped][step->value];
	const struct vfd_spec *spec = vfd_model_spec(scanner->model, op);

	scanner->command = (struct vfd_command){ op, { step->value & spec->code_mask } };
	scanner->arg_index = spec->layout[0] == 'c';
	scanner->in_wide_x = false;
	next_part(scanner, step);
}

/* Among the rows that share a code, finds the one that the last argument selects. */
static void take_selector(struct vfd_scanner *scanner, struct vfd_step *step, uint8_t code)
{
	for (int op = 0; op < VFD_OP_COUNT; op++) {
		const struct vfd_spec *spec = vfd_model_spec(scanner->model, (enum vfd_op)op);

		if (spec->code == code && (step->value & spec->select_mask) == spec->select) {
			scanner->command.op = (enum vfd_op)op;
			scanner->command.arg[scanner->arg_index++] =
				step->value & ~spec->select_mask;
			next_part(scanner, step);
			return;
		}
	}
	scanner->command.op = VFD_OP_UNKNOWN;
	end_header(scanner, step, 0);
}

static void take_arg(struct vfd_scanner *scanner, struct vfd_step *step)
{
	const struct vfd_spec *spec = vfd_model_spec(scanner->model, scanner->command.op);
	const char kind = spec->layout[scanner->arg_index];
	int *arg = &scanner->command.arg[scanner->arg_index];

	if (kind == 's') {
		take_selector(scanner, step, spec->code);
		return;
	}
	*arg = *arg << 8 | step->value;
	scanner->in_wide_x =
		kind == 'x' && vfd_model_has_wide_x(scanner->model) && !scanner->in_wide_x;
	if (!scanner->in_wide_x) {
		scanner->arg_index++;
		next_part(scanner, step);
	}
}

static void take_data(struct vfd_scanner *scanner, struct vfd_step *step)
{
	const struct vfd_spec *spec = vfd_model_spec(scanner->model, scanner->command.op);

	step->role = VFD_ROLE_DATA;
	if (spec->data_us)
		step->busy_us = spec->data_us;
	/* A string always lacks just one byte, its end. */
	if (spec->payload != VFD_PAYLOAD_STRING || step->value == 0)
		scanner->payload_left--;
	else if (scanner->payload_size < UINT32_MAX)
		scanner->payload_size++;
	if (scanner->payload_left == 0)
		scanner->phase = VFD_PHASE_REST;
	if (scanner->command.op != VFD_OP_MACRO_DEFINE || scanner->stored)
		return;
	scanner->body[scanner->payload_size - scanner->payload_left - 1] = step->value;
	if (scanner->payload_left == 0)
		vfd_scanner_learn_macro(scanner, scanner->command.arg[0], scanner->body,
					scanner->payload_size);
}

static void take_character(struct vfd_scanner *scanner, struct vfd_step *step)
{
	const struct vfd_model *model = scanner->model;
	const bool lcd = vfd_model_has_lcd(model) && !scanner->graphic_mode;

	step->role = VFD_ROLE_CHARACTER;
	scanner->command.op = VFD_OP_TEXT;
	if (lcd && scanner->entry_shift)
		step->busy_us += model->lcd_shift_us;
	if (!lcd || scanner->mode_unknown)
		step->busy_us = VFD_MAX(step->busy_us, vfd_model_spec(model, VFD_OP_TEXT)->data_us);
}

static void take_first(struct vfd_scanner *scanner, struct vfd_step *step)
{
	const bool has_rs = scanner->model->family->has_rs;
	const bool luminance = scanner->luminance_next;

	scanner->luminance_next = false;
	if (step->value == (has_rs ? VFD_RS_PREFIX : VFD_ESCAPE)) {
		step->role = has_rs ? VFD_ROLE_PREFIX : VFD_ROLE_HEADER;
		scanner->command.op = VFD_OP_UNKNOWN;
		scanner->phase = VFD_PHASE_CODE;
	} else if (luminance) {
		scanner->command = (struct vfd_command){ VFD_OP_LUMINANCE, { step->value } };
		end_header(scanner, step, 0);
	} else if (vfd_is_character(scanner->model, step->value)) {
		take_character(scanner, step);
	} else {
		take_code(scanner, step, false);
	}
}

__attribute__((flatten)) struct vfd_step vfd_scanner_push(struct vfd_scanner *scanner, uint8_t byte)
{
	const struct vfd_family *family = scanner->model->family;
	const bool cursor_shows = scanner->cursor_on && !scanner->graphic_mode;
	struct vfd_step step = { .role = VFD_ROLE_HEADER,
				 .value = byte,
				 .busy_us = family->busy_us };

	if ((scanner->hex_pending || (byte == VFD_HEX_PREFIX && scanner->hex_mode)) &&
	    !unhex(scanner, &step)) {
		step.role = VFD_ROLE_PREFIX;
	} else if (scanner->phase == VFD_PHASE_PAYLOAD) {
		take_data(scanner, &step);
	} else if (scanner->phase == VFD_PHASE_REST) {
		take_first(scanner, &step);
	} else if (scanner->phase == VFD_PHASE_ARGS) {
		take_arg(scanner, &step);
	} else if (scanner->phase == VFD_PHASE_CODE) {
		step.rs_low = family->has_rs;
		take_code(scanner, &step, !family->has_rs);
	} else {
		end_header(scanner, &step, step.value);
	}
	step.busy_us += family->scan_us + (cursor_shows ? family->cursor_us : 0);
	return step;
}

size_t vfd_scanner_repeat(struct vfd_scanner *scanner, struct vfd_step step, const uint8_t *bytes,
			  size_t size)
{
	const int prefix = scanner->hex_mode ? VFD_HEX_PREFIX : -1;
	size_t count = 0;

	if (step.role == VFD_ROLE_CHARACTER) {
		while (count < size && bytes[count] != prefix &&
		       vfd_is_character(scanner->model, bytes[count]))
			count++;
	} else if (scanner->phase == VFD_PHASE_ARGS && !vfd_model_has_wide_x(scanner->model)) {
		const char *layout = vfd_model_spec(scanner->model, scanner->command.op)->layout;

		while (count < size && layout[scanner->arg_index + 1] && bytes[count] != prefix)
			scanner->command.arg[scanner->arg_index++] = bytes[count++];
	} else if (scanner->payload_left && scanner->command.op != VFD_OP_MACRO_DEFINE) {
		size = VFD_MIN(size, scanner->payload_left - 1);

		const uint8_t *end = prefix < 0 ? NULL : memchr(bytes, prefix, size);

		count = end ? (size_t)(end - bytes) : size;
		scanner->payload_left -= (uint32_t)count;
	}
	return count;
}

bool vfd_scanner_check_end(const struct vfd_scanner *scanner, struct vfd_error *error)
{
	const struct vfd_spec *spec = vfd_model_spec(scanner->model, scanner->command.op);

	if (vfd_scanner_at_rest(scanner))
		return true;
	if (scanner->phase == VFD_PHASE_PAYLOAD && spec->payload == VFD_PAYLOAD_STRING)
		return vfd_fail(error, VFD_BAD_INPUT,
				"ends inside the command '%s', before the 00H that ends its text",
				spec->name);
	if (scanner->phase == VFD_PHASE_PAYLOAD)
		return vfd_fail(error, VFD_BAD_INPUT,
				"ends inside the command '%s', %u byte%s short of its %u",
				spec->name, scanner->payload_left,
				vfd_plural(scanner->payload_left), scanner->payload_size);
	if (scanner->phase == VFD_PHASE_REST)
		return vfd_fail(error, VFD_BAD_INPUT,
				"ends inside a hex form: send 60H twice to mean itself");
	if (scanner->phase == VFD_PHASE_CODE)
		return vfd_fail(error, VFD_BAD_INPUT, "ends inside a command, before its code");
	if (spec->select_mask)
		return vfd_fail(error, VFD_BAD_INPUT, "ends inside the parameters of command %02XH",
				spec->code);
	return vfd_fail(error, VFD_BAD_INPUT, "ends inside the parameters of the command '%s'",
			spec->name);
}
