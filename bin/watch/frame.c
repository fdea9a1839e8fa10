#include "watch/frame.h"

#include <string.h>

#include "common/guess.h"

/* With a terminal's colours too. No module has a command ESC [. */
static bool is_plain_text(const uint8_t *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		const bool is_blank = bytes[i] && strchr("\t\n\r", bytes[i]);
		const bool is_colour = bytes[i] == '\033' && i + 1 < size && bytes[i + 1] == '[';

		if (bytes[i] < ' ' && !is_blank && !is_colour)
			return false;
	}
	return size > 0;
}

/*
 * A frame comes again and again, and nobody reads replies. This also finds whether it has an image
 * whose length depends on a write mode that it has not set itself.
 */
static bool check_commands(const struct vfd_model *model, const uint8_t *bytes, size_t size,
			   bool *counts_on_write_mode, struct vfd_error *error)
{
	struct vfd_scanner scanner;
	bool has_set_write_mode = false;

	*counts_on_write_mode = false;
	vfd_scanner_init(&scanner, model);
	for (size_t i = 0; i < size; i++) {
		const struct vfd_step step = vfd_scanner_push(&scanner, bytes[i]);
		const enum vfd_op op = scanner.command.op;

		if (step.role != VFD_ROLE_COMMAND)
			continue;

		const unsigned traits = vfd_model_spec(model, op)->traits;

		if (traits & (VFD_WRITES_EEPROM | VFD_REPLIES))
			return vfd_fail(error, VFD_BAD_INPUT, "'%s' %s: send it apart, with -d",
					vfd_op_name(op),
					traits & VFD_REPLIES ? "asks for a reply"
							     : "would wear the EEPROM out");
		if (op == VFD_OP_WRITE_MODE || op == VFD_OP_RESET)
			has_set_write_mode = true;
		if (op == VFD_OP_GRAPHIC_AREA && !has_set_write_mode)
			*counts_on_write_mode = true;
	}
	return true;
}

bool frame_put_checked(struct vfd_stream *frame, const struct vfd_device *device,
		       const uint8_t *bytes, size_t size, struct vfd_error *error)
{
	struct vfd_checker checker;
	bool counts_on_write_mode;

	if (is_plain_text(bytes, size))
		return vfd_fail(error, VFD_BAD_INPUT,
				"the command wrote plain text, not a stream: pipe it to vfd-text");
	if (is_picture(bytes, size))
		return vfd_fail(error, VFD_BAD_INPUT,
				"the command wrote a picture, not a stream: pipe it to vfd-img");
	vfd_checker_init(&checker, device);
	if (!check_commands(device->model, bytes, size, &counts_on_write_mode, error) ||
	    !vfd_checker_feed(&checker, bytes, size, error) ||
	    !vfd_checker_finish(&checker, error)) {
		vfd_error_locate(error, "the command's output");
		return false;
	}
	/* In the last frame's mode, dots could become commands that no check has seen. */
	if (counts_on_write_mode)
		vfd_stream_put(frame, VFD_OP_WRITE_MODE, 0);
	vfd_stream_put_wire(frame, bytes, size);
	if (vfd_scanner_has_left_hex_mode(&checker.scanner))
		vfd_stream_put(frame, VFD_OP_HEX_ON, 0);
	return vfd_stream_commit(frame, error);
}
