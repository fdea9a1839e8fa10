#include "proto/stream.h"

#include <stdlib.h>
#include <string.h>

void vfd_stream_init(struct vfd_stream *stream, const struct vfd_model *model)
{
	*stream = (struct vfd_stream){
		.model = model,
		.wire = vfd_wire_uart(model->family->default_baud, false),
	};
	vfd_stream_reset(stream);
}

void vfd_stream_release(struct vfd_stream *stream)
{
	free(stream->data);
	stream->data = NULL;
	stream->size = stream->capacity = stream->committed = 0;
}

struct vfd_stream *vfd_stream_new(const struct vfd_model *model, struct vfd_error *error)
{
	struct vfd_stream *stream = vfd_allocate(sizeof(*stream), error);

	if (stream)
		vfd_stream_init(stream, model);
	return stream;
}

void vfd_stream_free(struct vfd_stream *stream)
{
	if (stream)
		vfd_stream_release(stream);
	free(stream);
}

const uint8_t *vfd_stream_data(const struct vfd_stream *stream)
{
	return stream->data ? stream->data : (const uint8_t *)"";
}

size_t vfd_stream_size(const struct vfd_stream *stream)
{
	return stream->size;
}

void vfd_stream_drain(struct vfd_stream *stream)
{
	stream->size = stream->committed = 0;
}

void vfd_stream_forget(struct vfd_stream *stream)
{
	stream->modal = (struct vfd_modal){ VFD_UNSET, VFD_UNSET, VFD_UNSET,
					    VFD_UNSET, VFD_UNSET, VFD_UNSET };
}

void vfd_stream_reset(struct vfd_stream *stream)
{
	vfd_stream_drain(stream);
	vfd_stream_forget(stream);
	stream->hex_mode = vfd_model_has_hex_mode(stream->model);
}

bool vfd_stream_commit(struct vfd_stream *stream, struct vfd_error *error)
{
	if (stream->error.status == VFD_OK) {
		stream->committed = stream->size;
		return true;
	}
	if (error)
		*error = stream->error;
	stream->error.status = VFD_OK;
	stream->size = stream->committed;
	vfd_stream_forget(stream);
	return false;
}

static bool grow(struct vfd_stream *stream, size_t more)
{
	if (more > VFD_STREAM_MAX - stream->size)
		return vfd_fail(&stream->error, VFD_BAD_INPUT,
				"the stream is over the limit of %d MiB", VFD_STREAM_MAX >> 20);

	const size_t capacity = VFD_MIN((stream->size + more) * 2 + 1024, VFD_STREAM_MAX);
	uint8_t *data = realloc(stream->data, capacity);

	if (!data)
		return vfd_fail(&stream->error, VFD_BAD_INPUT, "out of memory for the stream");
	stream->data = data;
	stream->capacity = capacity;
	return true;
}

void vfd_stream_put_wire(struct vfd_stream *stream, const uint8_t *bytes, size_t size)
{
	if (!size || stream->error.status != VFD_OK)
		return;
	if (size > stream->capacity - stream->size && !grow(stream, size))
		return;
	memcpy(stream->data + stream->size, bytes, size);
	stream->size += size;
}

void vfd_stream_put_values(struct vfd_stream *stream, const uint8_t *values, size_t size)
{
	while (size) {
		const uint8_t *prefix =
			stream->hex_mode ? memchr(values, VFD_HEX_PREFIX, size) : NULL;
		const size_t run = prefix ? (size_t)(prefix - values) + 1 : size;

		vfd_stream_put_wire(stream, values, run);
		if (prefix)
			vfd_stream_put_wire(stream, prefix, 1);
		values += run;
		size -= run;
	}
}

void vfd_stream_put_hex(struct vfd_stream *stream, uint8_t value)
{
	static const uint8_t digits[] = "0123456789ABCDEF";
	const uint8_t form[] = { VFD_HEX_PREFIX, digits[value >> 4], digits[value & 15] };

	vfd_stream_put_wire(stream, form, sizeof(form));
}

static bool check_args(const struct vfd_model *model, const struct vfd_command *command,
		       size_t payload_size, struct vfd_error *error)
{
	const struct vfd_spec *spec = vfd_model_spec(model, command->op);

	for (const struct vfd_field *field = spec->fields; field->name; field++) {
		const char kind = spec->layout[field->arg];
		const int value = command->arg[field->arg];
		const int low = kind == 'c' ? spec->code & spec->code_mask : 0;
		int high = kind == 'x' && vfd_model_has_wide_x(model) ? 0xFFFF : 0xFF;

		if (kind == 'c')
			high = spec->last_code & spec->code_mask;
		if (value < low || value > high)
			return vfd_fail(error, VFD_BAD_USAGE,
					"%s %d does not fit '%s': use %d to %d", field->name, value,
					spec->name, low, high);
	}
	if (command->op == VFD_OP_LUMINANCE)
		return vfd_check_text(model, &(uint8_t){ (uint8_t)command->arg[0] }, 1, error);
	if (spec->payload == VFD_PAYLOAD_COUNTED && payload_size > 0xFF)
		return vfd_fail(error, VFD_BAD_INPUT, "'%s' holds at most 255 bytes, not %zu",
				spec->name, payload_size);
	return true;
}

size_t vfd_encode_header(const struct vfd_model *model, const struct vfd_command *command,
			 size_t payload_size, uint8_t header[VFD_HEADER_MAX],
			 struct vfd_error *error)
{
	const struct vfd_spec *spec = vfd_model_spec(model, command->op);
	size_t size = 0;

	if (!vfd_model_require(model, command->op, error) ||
	    !check_args(model, command, payload_size, error))
		return 0;
	if (command->op != VFD_OP_LUMINANCE) {
		if (model->family->has_rs || spec->escaped)
			header[size++] = spec->escaped ? VFD_ESCAPE : VFD_RS_PREFIX;
		header[size++] = spec->code & (uint8_t)~spec->code_mask;
	}
	for (int i = 0; spec->layout[i]; i++) {
		const int value = command->arg[i];

		if (spec->layout[i] == 'x' && vfd_model_has_wide_x(model))
			header[size++] = (uint8_t)(value >> 8);
		if (spec->layout[i] == 'c' && size)
			header[size - 1] |= (uint8_t)value;
		else
			header[size++] =
				(uint8_t)(spec->layout[i] == 's' ? value | spec->select : value);
	}
	if (spec->payload == VFD_PAYLOAD_COUNTED)
		header[size++] = (uint8_t)payload_size;
	return size;
}

bool vfd_check_text(const struct vfd_model *model, const uint8_t *text, size_t size,
		    struct vfd_error *error)
{
	for (size_t i = 0; i < size; i++) {
		if (vfd_is_character(model, text[i]))
			continue;
		if (model->family->has_rs)
			return vfd_fail(error, VFD_BAD_INPUT,
					"0FH would begin a command: send 07H for that glyph, "
					"or 8FH as CG RAM data");
		return vfd_fail(error, VFD_BAD_INPUT,
				"%02XH is a command, not a character: name it, or use raw",
				text[i]);
	}
	return true;
}

/* The part of the module's state that a command sets, and to what; NULL for other commands. */
static int *modal_slot(struct vfd_modal *modal, enum vfd_op op, int arg, int *value)
{
	*value = op == VFD_OP_WRITE_MODE ? arg : (int)op * 256 + arg;
	if (op == VFD_OP_WRITE_MODE)
		return &modal->write_mode;
	if (op == VFD_OP_SPACING_1 || op == VFD_OP_SPACING_2)
		return &modal->spacing;
	if (op == VFD_OP_PROPORTIONAL || op == VFD_OP_MONOSPACE)
		return &modal->pitch;
	return vfd_op_is_font(op) ? &modal->font : NULL;
}

static void remember(struct vfd_stream *stream, const struct vfd_command *command, size_t size)
{
	struct vfd_modal *modal = &stream->modal;
	const enum vfd_op op = command->op;
	const int form = modal->write_mode & ~VFD_MODE_PEN;
	int value;
	int *slot = modal_slot(modal, op, command->arg[0], &value);

	if (slot) {
		*slot = value;
	} else if (op == VFD_OP_CURSOR) {
		modal->x = command->arg[0];
		modal->y = command->arg[1];
	} else if (op == VFD_OP_GRAPHIC && form == VFD_MODE_VERTICAL && modal->x != VFD_UNSET) {
		modal->x += (int)size;
	} else if (op == VFD_OP_TEXT || vfd_op_is_paint(op) || op == VFD_OP_SET_DOT ||
		   op == VFD_OP_CLEAR_DOT || vfd_model_spec(stream->model, op)->payload) {
		modal->x = modal->y = VFD_UNSET;
	} else {
		vfd_stream_forget(stream);
	}
	if (op == VFD_OP_HEX_ON || op == VFD_OP_HEX_OFF)
		stream->hex_mode = op == VFD_OP_HEX_ON;
}

void vfd_stream_put_command(struct vfd_stream *stream, const struct vfd_command *command,
			    const uint8_t *payload, size_t size)
{
	uint8_t header[VFD_HEADER_MAX];

	if (stream->error.status != VFD_OK)
		return;
	if (command->op == VFD_OP_TEXT)
		vfd_check_text(stream->model, payload, size, &stream->error);
	else
		vfd_stream_put_values(
			stream, header,
			vfd_encode_header(stream->model, command, size, header, &stream->error));
	vfd_stream_put_values(stream, payload, size);
	remember(stream, command, size);
}

void vfd_stream_put(struct vfd_stream *stream, enum vfd_op op, int arg)
{
	vfd_stream_put_command(stream, &(struct vfd_command){ op, { arg } }, NULL, 0);
}

void vfd_stream_put_area(struct vfd_stream *stream, enum vfd_op op, struct vfd_rect area,
			 const uint8_t *payload, size_t size)
{
	const struct vfd_command command = { op, { area.x1, area.y1, area.x2, area.y2 } };

	vfd_stream_put_command(stream, &command, payload, size);
}

void vfd_stream_note(struct vfd_stream *stream, enum vfd_op op, int arg)
{
	remember(stream, &(struct vfd_command){ op, { arg } }, 0);
}

void vfd_stream_need(struct vfd_stream *stream, enum vfd_op op, int arg)
{
	int value;
	const int *slot = modal_slot(&stream->modal, op, arg, &value);

	if (!slot || *slot != value)
		vfd_stream_put(stream, op, arg);
}

void vfd_stream_need_cursor(struct vfd_stream *stream, int x, int y)
{
	if (stream->modal.x != x || stream->modal.y != y)
		vfd_stream_put_command(stream, &(struct vfd_command){ VFD_OP_CURSOR, { x, y } },
				       NULL, 0);
}
