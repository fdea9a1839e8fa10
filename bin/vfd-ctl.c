/* vfd-ctl: commands that set a module up, and lists of models and ports. */
#include <math.h>
#include <string.h>

#include "common/output.h"
#include "ctl/ctl.h"
#include "proto/control.h"
#include "screen/update.h"
#include "text/text.h"

static const struct tool tool = {
	.name = "vfd-ctl",
	.operands = "ACTION...",
	.about = "Control a module. Actions are carried out in order.\n"
		 "\n"
		 "  models, ports             list what is supported, and what is plugged in\n"
		 "  probe                     find the speed and parity that the module is set to\n"
		 "  clear, reset, on, off, brightness PERCENT, cursor on|off|flash, home\n"
		 "  repaint, resync, screen   draw the last screen again, or write it out\n"
		 "K610:\n"
		 "  self-test, checksum\n"
		 "  comms BAUD [parity=none|even] [auto-send=on|off]     writes the EEPROM\n"
		 "7806 LCD mode:\n"
		 "  lines 2|3|4, goto ROW,COL, shift left|right, move left|right\n"
		 "  entry left|right [shift=on|off]\n"
		 "  glyph 0-7 R,R,R,R,R,R,R,R                            8 rows of 5 dots\n"
		 "  read-data COUNT, read-cursor\n",
	.example = "vfd-ctl -m 180x32 -d /dev/ttyUSB0 clear brightness 50",
	.device = TOOL_DEVICE_OPTIONAL,
};

enum action {
	MODELS,
	PORTS,
	CLEAR,
	RESET,
	ON,
	OFF,
	BRIGHTNESS,
	CURSOR,
	SELF_TEST,
	CHECKSUM,
	COMMS,
	LINES,
	HOME,
	GOTO,
	SHIFT,
	MOVE,
	ENTRY,
	GLYPH,
	READ_DATA,
	READ_CURSOR,
	REPAINT,
	RESYNC,
	SCREEN,
	PROBE,
};

#define ACTIONS                                                                                \
	VFD_WORDS("models", "ports", "clear", "reset", "on", "off", "brightness", "cursor",    \
		  "self-test", "checksum", "comms", "lines", "home", "goto", "shift", "move",  \
		  "entry", "glyph", "read-data", "read-cursor", "repaint", "resync", "screen", \
		  "probe")

/* A command whose first parameter is the next operand, and whose others are NAME=VALUE. */
static void put_with_fields(struct vfd_stream *stream, struct args *args, const char *action,
			    enum vfd_op op, const char *form)
{
	const struct vfd_spec *spec = vfd_model_spec(stream->model, op);
	struct vfd_command command = { op, { 0 } };

	must(vfd_model_require(stream->model, op, &failure));
	for (bool first = true; first || (args->count && strchr(*args->operand, '='));
	     first = false) {
		const char *text = next_operand(args, action, form), *equals = strchr(text, '=');
		char name[32];

		snprintf(name, sizeof(name), "%.*s", (int)strcspn(text, "="), text);

		const struct vfd_field *field = equals ? vfd_field_find(spec, name) : spec->fields;

		if (!field || (first && field != spec->fields))
			die(VFD_BAD_USAGE, "%s does not take '%s' there: it needs %s", action, text,
			    form);
		must(vfd_field_parse(field, equals ? equals + 1 : text, &command, &failure));
	}
	vfd_stream_put_command(stream, &command, NULL, 0);
}

static void put_glyph(struct vfd_stream *stream, struct args *args)
{
	const int slot =
		number_of("glyph", next_operand(args, "glyph", "a slot, 0-7, and its rows"), 0, 7);
	uint8_t rows[8];
	int values[8] = { 0 };

	numbers_of("glyph", "R,R,R,R,R,R,R,R",
		   next_operand(args, "glyph", "8 rows, as R,R,R,R,R,R,R,R"), values);
	for (int y = 0; y < 8; y++) {
		if (values[y] < 0 || values[y] > 0x1F)
			die(VFD_BAD_USAGE, "glyph row %d is out of range: 5 dots make 0 to 0x1F",
			    values[y]);
		rows[y] = (uint8_t)values[y];
	}
	vfd_put_lcd_glyph(stream, slot, rows);
	vfd_stream_put(stream, VFD_OP_DD_ADDRESS, 0); /* or the next text would go into CG RAM */
}

static void put_goto(struct vfd_stream *stream, struct args *args)
{
	const struct point cell =
		cell_of("goto", next_operand(args, "goto", "ROW,COL"), stream->model, 0);

	vfd_stream_put(stream, VFD_OP_DD_ADDRESS, vfd_lcd_row_address(cell.y) + cell.x);
}

/* Returns how many replies it asks for. */
static int put_action(struct output *output, struct args *args, enum action action)
{
	static const enum vfd_op plain[] = { [SELF_TEST] = VFD_OP_SELF_TEST,
					     [CHECKSUM] = VFD_OP_CHECKSUM,
					     [HOME] = VFD_OP_LCD_HOME,
					     [READ_DATA] = VFD_OP_READ_DATA,
					     [READ_CURSOR] = VFD_OP_READ_CURSOR };
	struct vfd_stream *stream = &output->stream;
	const char *name = ACTIONS[action];
	int count = 1;

	switch (action) {
	case CLEAR:
		must(vfd_stream_add_clear(stream, &failure));
		return 0;
	case RESET:
		vfd_put_reset(stream);
		return 0;
	case ON:
	case OFF:
		must(vfd_stream_add_power(stream, action == ON, &failure));
		return 0;
	case BRIGHTNESS:
		must(vfd_stream_add_brightness(
			stream, (int)ceil(percent_of(name, next_operand(args, name, "a PERCENT"))),
			&failure));
		return 0;
	case CURSOR:
		vfd_put_cursor_style(
			stream,
			(enum vfd_cursor)word_of(name, next_operand(args, name, "on, off or flash"),
						 VFD_WORDS("off", "on", "flash")));
		return 0;
	case COMMS:
		put_with_fields(stream, args, name, vfd_model_comms_op(stream->model),
				"BAUD [parity=even] [auto-send=on]");
		return 0;
	case LINES:
		count = number_of(name, next_operand(args, name, "2, 3 or 4"), 2, 4);
		vfd_stream_put(stream, vfd_op_of_lcd_lines(count), 0);
		return 0;
	case GOTO:
		put_goto(stream, args);
		return 0;
	case SHIFT:
	case MOVE:
		put_with_fields(stream, args, name,
				action == SHIFT ? VFD_OP_LCD_SHIFT : VFD_OP_LCD_MOVE,
				"left or right");
		return 0;
	case ENTRY:
		put_with_fields(stream, args, name, VFD_OP_LCD_ENTRY, "left or right [shift=on]");
		return 0;
	case GLYPH:
		put_glyph(stream, args);
		return 0;
	case READ_DATA:
		count = number_of(name, next_operand(args, name, "a COUNT"), 1, 80);
		break;
	default:
		break;
	}

	const enum vfd_op op = action == HOME && vfd_model_has(stream->model, VFD_OP_HOME)
				       ? VFD_OP_HOME
				       : plain[action];

	must(vfd_device_check_command(&output->device, op, &failure));
	for (int i = 0; i < count; i++)
		vfd_stream_put(stream, op, 0);
	return vfd_model_spec(stream->model, op)->traits & VFD_REPLIES ? count : 0;
}

static noreturn void die_without_record(const struct vfd_device *device)
{
	die(VFD_BAD_INPUT,
	    "%s: there is no record of what it shows: none of these tools has drawn on it as a %s, or the record cannot be read; see vfdtools(7)",
	    device->path, device->model->name);
}

static void repaint(struct output *output, enum action action)
{
	struct vfd_display *display = output_display(output);

	output_flush(output);
	must(vfd_display_acquire(display, &failure));
	if (action == RESYNC)
		must(vfd_display_resync(display, &failure));
	else if (vfd_display_is_unknown(display))
		die_without_record(&output->device);
	else
		must(vfd_display_repaint(display, &failure));
	vfd_stream_forget(&output->stream);
}

static int write_screen(const struct vfd_model *model, const char *device)
{
	struct vfd_screen screen;
	struct output output;

	output_require_device(device && strcmp(device, "-") != 0 ? device : NULL);
	output_begin(&output, model, device);
	must(vfd_display_recall(output_display(&output), &screen, &failure));
	if (vfd_screen_is_unknown(&screen))
		die_without_record(&output.device);
	output_finish(&output, VFD_OK);
	if (screen.lcd.state != VFD_DD_ALONE &&
	    !vfd_screen_is_known(&screen, vfd_model_screen(model)))
		warn("warning: what is in part of the screen is not known, and is left out");
	output_begin(&output, model, NULL);
	vfd_screen_repaint(&output.stream, &screen);
	return output_finish(&output, VFD_OK);
}

/* The mask has a bit for each action. */
static bool has_any_action(const struct args *args, unsigned mask)
{
	for (int i = 0; i < args->count; i++)
		for (int action = 0; ACTIONS[action]; action++)
			if (mask & BIT(action) && strcmp(args->operand[i], ACTIONS[action]) == 0)
				return true;
	return false;
}

static const char *device_of(const struct args *args)
{
	/* These are pointless without a device, so VFD_DEVICE counts for them. */
	if (!args->device &&
	    has_any_action(args, BIT(REPAINT) | BIT(RESYNC) | BIT(SCREEN) | BIT(PROBE)))
		return device_from_environment();
	if (has_any_action(args, BIT(CHECKSUM) | BIT(READ_DATA) | BIT(READ_CURSOR)))
		return device_for_question(args->device);
	return args->device;
}

/* A dry pass finds every mistake before the first byte goes out. */
static void run_actions(struct output *output, struct args args, bool dry)
{
	do {
		const int action = word_of(
			"action", next_operand(&args, "it", "an action: see --help"), ACTIONS);
		uint8_t replies[80];

		if (action == MODELS || action == PORTS || action == SCREEN || action == PROBE)
			die(VFD_BAD_USAGE, "%s goes alone, without other actions", ACTIONS[action]);
		if (action == REPAINT || action == RESYNC) {
			output_require_device(
				output->device.kind == VFD_LINK_NONE ? NULL : output->device.path);
			if (!dry)
				repaint(output, (enum action)action);
			continue;
		}

		const int count = put_action(output, &args, (enum action)action);

		must(vfd_stream_commit(&output->stream, &failure));
		if (count && !dry && output_can_read(output)) {
			output_read(output, replies, (size_t)count);
			print_replies(replies, (size_t)count);
		}
	} while (args.count);
}

static bool is_alone(const struct args *args, enum action action)
{
	return args->count == 1 && strcmp(*args->operand, ACTIONS[action]) == 0;
}

int main(int argc, char **argv)
{
	struct args args;

	tool_start(&tool, argc, argv, &args);
	if (is_alone(&args, MODELS))
		return ctl_list_models();
	if (is_alone(&args, PORTS))
		return ctl_list_ports();
	if (is_alone(&args, SCREEN))
		return write_screen(tool_model(&args), device_of(&args));
	if (is_alone(&args, PROBE))
		return ctl_probe(tool_model(&args), device_of(&args));

	struct output output;

	output_begin(&output, tool_model(&args), device_of(&args));
	run_actions(&output, args, true);
	vfd_stream_reset(&output.stream);
	run_actions(&output, args, false);
	return output_finish(&output, VFD_OK);
}
