#include "listing/assembler.h"

#include <string.h>

void vfd_assembler_init(struct vfd_assembler *assembler, struct vfd_stream *stream)
{
	*assembler = (struct vfd_assembler){ .top.stream = stream };
	vfd_scanner_init(&assembler->top.scanner, stream->model);
	assembler->top.scanner.hex_mode = stream->hex_mode;
	vfd_stream_init(&assembler->body_stream, stream->model);
	vfd_stream_forget(stream);
}

void vfd_assembler_release(struct vfd_assembler *assembler)
{
	vfd_stream_release(&assembler->body_stream);
}

static void follow(struct vfd_level *level, size_t from)
{
	for (size_t i = from; i < level->stream->size; i++)
		vfd_scanner_push(&level->scanner, level->stream->data[i]);
	level->stream->hex_mode = level->scanner.hex_mode;
}

/* hex counts down to the value that goes in hex form. */
static void put_values(struct vfd_level *level, const uint8_t *values, size_t size, int *hex)
{
	const size_t from = level->stream->size;

	for (size_t i = 0; i < size; i++) {
		if (*hex == VFD_HEX_ALL || (*hex && --*hex == 0))
			vfd_stream_put_hex(level->stream, values[i]);
		else
			vfd_stream_put_values(level->stream, values + i, 1);
	}
	follow(level, from);
}

static bool put_command(struct vfd_level *level, const struct vfd_command *command, int hex,
			const uint8_t *payload, size_t size, struct vfd_error *error)
{
	const struct vfd_model *model = level->stream->model;
	uint8_t header[VFD_HEADER_MAX];
	size_t header_size = 0;

	if (hex && !level->scanner.hex_mode)
		return vfd_fail(error, VFD_BAD_INPUT,
				"hex= needs a K610 in hex mode, and cannot stand in a macro body");
	if (command->op == VFD_OP_TEXT
		    ? !vfd_check_text(model, payload, size, error)
		    : !(header_size = vfd_encode_header(model, command, size, header, error)))
		return false;
	put_values(level, header, header_size, &hex);
	put_values(level, payload, size, &hex);
	return true;
}

/* Ends the open command, as another statement or the end of the listing does. */
static bool close_open(struct vfd_assembler *assembler, struct vfd_level *level,
		       struct vfd_error *error)
{
	const struct vfd_command open = level->open;
	const struct vfd_spec *spec = vfd_model_spec(level->stream->model, open.op);
	const struct vfd_scanner *scanner = &level->scanner;
	bool ok = true;

	level->open.op = VFD_OP_UNKNOWN;
	if (spec->payload == VFD_PAYLOAD_COUNTED)
		ok = put_command(level, &open, level->open_hex, level->counted, level->counted_size,
				 error);
	else if (spec->payload == VFD_PAYLOAD_STRING && scanner->payload_left &&
		 !level->may_stay_short)
		put_values(level, &(uint8_t){ 0 }, 1, &(int){ 0 });
	else if (spec->payload >= VFD_PAYLOAD_AREA && scanner->payload_left &&
		 !level->may_stay_short)
		ok = vfd_fail(error, VFD_BAD_INPUT, "'%s' takes %u bytes%s, but has %u", spec->name,
			      scanner->payload_size,
			      spec->payload == VFD_PAYLOAD_AREA ? " for that area" : "",
			      scanner->payload_size - scanner->payload_left);
	if (!ok)
		assembler->place = level->open_place;
	return ok;
}

/* A string takes all up to its 00H. */
static size_t room_for_data(const struct vfd_level *level, const struct vfd_statement *statement)
{
	const struct vfd_scanner *scanner = &level->scanner;

	if (!scanner->payload_left ||
	    vfd_model_spec(scanner->model, scanner->command.op)->payload != VFD_PAYLOAD_STRING)
		return scanner->payload_left;
	return strnlen((const char *)statement->bytes, statement->size) + 1;
}

static bool add_data(struct vfd_level *level, const struct vfd_statement *statement,
		     struct vfd_error *error)
{
	const struct vfd_spec *spec = vfd_model_spec(level->stream->model, level->open.op);
	int hex = 0;

	if (spec->payload == VFD_PAYLOAD_COUNTED) {
		if (statement->size > sizeof(level->counted) - level->counted_size)
			return vfd_fail(error, VFD_BAD_INPUT, "'%s' holds at most 255 bytes",
					spec->name);
		memcpy(level->counted + level->counted_size, statement->bytes, statement->size);
		level->counted_size += statement->size;
		return true;
	}
	if (statement->size > room_for_data(level, statement))
		return vfd_fail(error, VFD_BAD_INPUT, "%s",
				spec->payload ? "this is more data than the command takes"
					      : "data follows no command that takes any");
	put_values(level, statement->bytes, statement->size, &hex);
	level->may_stay_short = false;
	return true;
}

static bool add_raw(struct vfd_assembler *assembler, struct vfd_level *level,
		    struct vfd_error *error)
{
	level->may_stay_short = true;
	if (!close_open(assembler, level, error))
		return false;

	const size_t from = level->stream->size;

	vfd_stream_put_wire(level->stream, assembler->statement.bytes, assembler->statement.size);
	follow(level, from);
	return true;
}

static void open_body(struct vfd_assembler *assembler)
{
	assembler->body = (struct vfd_level){ .stream = &assembler->body_stream };
	vfd_scanner_init_stored(&assembler->body.scanner, &assembler->top.scanner);
	vfd_stream_drain(&assembler->body_stream);
	assembler->body_stream.hex_mode = false;
}

static bool close_body(struct vfd_assembler *assembler, struct vfd_error *error)
{
	struct vfd_level *top = &assembler->top;
	const struct vfd_command macro = top->open;

	if (!close_open(assembler, &assembler->body, error) ||
	    !vfd_stream_commit(&assembler->body_stream, error))
		return false;
	top->open.op = VFD_OP_UNKNOWN;
	return put_command(top, &macro, top->open_hex, assembler->body_stream.data,
			   assembler->body_stream.size, error);
}

static bool add_command(struct vfd_assembler *assembler, struct vfd_level *level,
			struct vfd_error *error)
{
	const struct vfd_statement *statement = &assembler->statement;
	const enum vfd_op op = statement->command.op;
	const enum vfd_payload payload = vfd_model_spec(level->stream->model, op)->payload;

	if (!close_open(assembler, level, error))
		return false;
	/* Only a parallel bus can abandon an image: in a stream it has to be filled up. */
	while (level->to_pad && level->scanner.payload_left && !level->stream->error.status)
		put_values(level, &(uint8_t){ 0 }, 1, &(int){ 0 });
	level->may_stay_short = level->to_pad = false;
	if (op == VFD_OP_LUMINANCE && !level->scanner.luminance_next)
		return vfd_fail(error, VFD_BAD_INPUT, "luminance must directly follow bus-width");
	if (op == VFD_OP_TEXT && level->scanner.luminance_next)
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"text after bus-width would be taken as luminance: put a command between");
	if (op == VFD_OP_MACRO_DEFINE && level == &assembler->body)
		return vfd_fail(error, VFD_BAD_INPUT, "the macro above has no end");
	if (payload) {
		level->open = statement->command;
		level->open_place = assembler->place;
		level->open_hex = statement->hex;
		level->counted_size = 0;
	}
	if (op == VFD_OP_MACRO_DEFINE)
		open_body(assembler);
	return payload == VFD_PAYLOAD_COUNTED ||
	       put_command(level, &statement->command, statement->hex, statement->bytes,
			   statement->size, error);
}

static bool add_statement(struct vfd_assembler *assembler, struct vfd_error *error)
{
	const struct vfd_statement *statement = &assembler->statement;
	const bool in_body = assembler->top.open.op == VFD_OP_MACRO_DEFINE;
	struct vfd_level *level = in_body ? &assembler->body : &assembler->top;

	switch (statement->kind) {
	case VFD_STATEMENT_DATA:
		return add_data(level, statement, error);
	case VFD_STATEMENT_END:
		return in_body ? close_body(assembler, error)
			       : vfd_fail(error, VFD_BAD_INPUT, "end follows no macro-define");
	case VFD_STATEMENT_UNFINISHED:
		level->may_stay_short = level->to_pad = true;
		return level->scanner.payload_left ||
		       vfd_fail(error, VFD_BAD_INPUT,
				"unfinished follows no image that lacks data");
	case VFD_STATEMENT_COMMAND:
		return statement->command.op == VFD_OP_UNKNOWN
			       ? add_raw(assembler, level, error)
			       : add_command(assembler, level, error);
	default:
		return true;
	}
}

static bool locate_error(const struct vfd_assembler *assembler, struct vfd_error *error)
{
	vfd_error_locate(error, "%lu:%d", assembler->place.line, assembler->place.column);
	if (error)
		error->status = VFD_BAD_INPUT;
	return false;
}

bool vfd_assembler_line(struct vfd_assembler *assembler, const char *line, struct vfd_error *error)
{
	struct vfd_statement *statement = &assembler->statement;
	const bool read = vfd_statement_read(statement, assembler->top.stream->model, line, error);

	assembler->place = (struct vfd_place){ assembler->place.line + 1, statement->column };
	return (read && add_statement(assembler, error)) || locate_error(assembler, error);
}

bool vfd_assembler_finish(struct vfd_assembler *assembler, struct vfd_error *error)
{
	if (assembler->top.open.op == VFD_OP_MACRO_DEFINE) {
		assembler->place = assembler->top.open_place;
		vfd_error_set(error, VFD_BAD_INPUT, "macro-define has no end");
		return locate_error(assembler, error);
	}
	return close_open(assembler, &assembler->top, error) || locate_error(assembler, error);
}

bool vfd_stream_add_listing(struct vfd_stream *stream, const char *listing, struct vfd_error *error)
{
	const bool hex_mode = stream->hex_mode;
	struct vfd_assembler assembler;
	struct vfd_error failure;
	bool ok = true;

	vfd_assembler_init(&assembler, stream);
	while (ok && *listing) {
		ok = vfd_assembler_line(&assembler, listing, &failure);
		listing += strcspn(listing, "\n");
		listing += *listing == '\n';
	}
	if (!ok || !vfd_assembler_finish(&assembler, &failure)) {
		stream->error = failure;
		stream->hex_mode = hex_mode;
	}
	vfd_assembler_release(&assembler);
	return vfd_stream_commit(stream, error);
}
