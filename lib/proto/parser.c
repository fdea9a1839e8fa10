#include "proto/parser.h"

#include <stdlib.h>
#include <string.h>

void vfd_parser_init(struct vfd_parser *parser, const struct vfd_model *model,
		     vfd_record_fn *deliver, void *context)
{
	*parser = (struct vfd_parser){
		.wire = vfd_wire_uart(model->family->default_baud, false),
		.deliver = deliver,
		.context = context,
	};
	vfd_scanner_init(&parser->scanner, model);
}

struct vfd_parser *vfd_parser_new(const struct vfd_model *model, vfd_record_fn *deliver,
				  void *context, struct vfd_error *error)
{
	struct vfd_parser *parser = vfd_allocate(sizeof(*parser), error);

	if (parser)
		vfd_parser_init(parser, model, deliver, context);
	return parser;
}

void vfd_parser_free(struct vfd_parser *parser)
{
	free(parser);
}

static void deliver_record(struct vfd_parser *parser)
{
	struct vfd_record *record = &parser->record;

	record->scanner = &parser->scanner;
	parser->deliver(record, parser->context);
	record->offset = parser->offset;
	if (vfd_record_is_last(record)) {
		record->command.op = VFD_OP_UNKNOWN;
		record->has_header = false;
		record->payload_index = record->payload_size = 0;
	} else {
		record->payload_index += (uint32_t)record->data_size;
	}
	record->busy_us = record->overruns.count = 0;
	record->link_time = 0;
	record->values = record->hex_forms = 0;
	record->cut_short = record->odd_spelling = record->broken_hex = false;
	record->header_size = record->wire_size = record->data_size = 0;
}

/* Text and unknown K610 bytes gather in runs; anything else, a hex form too, ends one. */
static bool ends_run(const struct vfd_parser *parser, uint8_t byte)
{
	const struct vfd_scanner *scanner = &parser->scanner;

	if (parser->record.command.op == VFD_OP_UNKNOWN)
		return byte != 0;
	return !vfd_is_character(scanner->model, byte) ||
	       (byte == VFD_HEX_PREFIX && scanner->hex_mode);
}

static bool in_run(const struct vfd_parser *parser)
{
	return parser->record.has_header && vfd_op_has(parser->record.command.op, VFD_IS_RUN);
}

static void note_spelling(struct vfd_parser *parser, struct vfd_step step)
{
	struct vfd_record *record = &parser->record;

	record->hex_forms++;
	record->last_hex = record->values;
	record->odd_spelling |= step.spelling != VFD_SPELT_HEX;
	if (step.spelling == VFD_SPELT_BROKEN && !record->broken_hex) {
		const bool direct = record->wire[record->wire_size - 2] == VFD_HEX_PREFIX;

		record->broken_hex = true;
		record->broken_offset = parser->offset - (direct ? 2 : 3);
	}
}

/* Returns whether the step completes the record. */
static bool take_step(struct vfd_parser *parser, struct vfd_step step)
{
	struct vfd_record *record = &parser->record;
	const struct vfd_scanner *scanner = &parser->scanner;

	switch (step.role) {
	case VFD_ROLE_DATA:
		record->payload_size = scanner->payload_size; /* a string's grows */
		record->data[record->data_size++] = step.value;
		return scanner->payload_left == 0 || record->data_size == VFD_RECORD_DATA;
	case VFD_ROLE_CHARACTER:
		record->command.op = VFD_OP_TEXT;
		record->has_header = true;
		record->data[record->data_size++] = step.value;
		return record->data_size == VFD_RECORD_TEXT || step.spelling != VFD_SPELT_PLAIN;
	case VFD_ROLE_COMMAND:
		record->command = scanner->command;
		record->has_header = true;
		record->header_size = record->wire_size;
		record->payload_size = scanner->payload_size;
		if (record->command.op == VFD_OP_UNKNOWN && record->wire[0] == 0)
			return record->wire_size == VFD_RECORD_TEXT;
		return scanner->payload_size == 0;
	default:
		return false;
	}
}

static inline struct vfd_step push(struct vfd_parser *parser, uint8_t byte, const int64_t *arrival)
{
	struct vfd_record *record = &parser->record;

	if (in_run(parser) && ends_run(parser, byte))
		deliver_record(parser);

	const struct vfd_step step = vfd_scanner_push(&parser->scanner, byte);

	if (arrival)
		vfd_overruns_note(&record->overruns, parser->offset, *arrival, step.busy_us);
	parser->offset++;
	record->wire[record->wire_size++] = byte;
	record->busy_us += step.busy_us;
	record->link_time += vfd_wire_cost(parser->wire, step.busy_us);
	record->values += step.role != VFD_ROLE_PREFIX;
	if (step.spelling != VFD_SPELT_PLAIN)
		note_spelling(parser, step);
	if (take_step(parser, step))
		deliver_record(parser);
	return step;
}

/* Most bytes are like the one before: takes those at once, short of filling the record. */
static size_t take_repeats(struct vfd_parser *parser, struct vfd_step step, const uint8_t *bytes,
			   size_t size)
{
	struct vfd_record *record = &parser->record;
	const size_t room = step.role == VFD_ROLE_CHARACTER ? VFD_RECORD_TEXT : VFD_RECORD_DATA;
	const size_t count = vfd_scanner_repeat(&parser->scanner, step, bytes,
						VFD_MIN(size, room - 1 - record->data_size));

	if (step.role == VFD_ROLE_HEADER) {
		for (size_t i = 0; i < count; i++)
			record->wire[record->wire_size++] = bytes[i];
	} else {
		memcpy(record->wire + record->wire_size, bytes, count);
		memcpy(record->data + record->data_size, bytes, count);
		record->wire_size += count;
		record->data_size += count;
	}
	record->values += (uint32_t)count;
	record->busy_us += (uint64_t)count * step.busy_us;
	record->link_time += (int64_t)count * vfd_wire_cost(parser->wire, step.busy_us);
	parser->offset += count;
	return count;
}

__attribute__((flatten)) void vfd_parser_feed(struct vfd_parser *parser, const uint8_t *bytes,
					      size_t size)
{
	for (size_t i = 0; i < size;) {
		const struct vfd_step step = push(parser, bytes[i++], NULL);

		if (step.role >= VFD_ROLE_DATA ? parser->record.data_size > 0
					       : step.role == VFD_ROLE_HEADER)
			i += take_repeats(parser, step, bytes + i, size - i);
	}
}

void vfd_parser_feed_at(struct vfd_parser *parser, uint8_t byte, int64_t arrival)
{
	push(parser, byte, &arrival);
}

void vfd_parser_flush(struct vfd_parser *parser)
{
	if (in_run(parser))
		deliver_record(parser);
}

bool vfd_parser_finish(struct vfd_parser *parser, struct vfd_error *error)
{
	vfd_parser_flush(parser);
	if (vfd_scanner_check_end(&parser->scanner, error))
		return true;
	parser->record.cut_short = true;
	deliver_record(parser);
	vfd_scanner_abandon(&parser->scanner);
	return false;
}

bool vfd_record_parse_body(const struct vfd_record *macro, vfd_record_fn *deliver, void *context,
			   struct vfd_error *error)
{
	struct vfd_parser parser = { .deliver = deliver, .context = context };

	vfd_scanner_init_stored(&parser.scanner, macro->scanner);
	parser.offset = parser.record.offset = macro->offset + macro->header_size;
	vfd_parser_feed(&parser, macro->data, macro->data_size);
	return vfd_parser_finish(&parser, error);
}

const char *vfd_record_name(const struct vfd_record *record)
{
	return record->payload_index ? "data" : vfd_record_spec(record)->name;
}

uint64_t vfd_record_offset(const struct vfd_record *record)
{
	return record->offset;
}

int vfd_record_param(const struct vfd_record *record, const char *name)
{
	const struct vfd_field *field = vfd_field_find(vfd_record_spec(record), name);

	return field ? vfd_field_get(field, &record->command) : -1;
}

const uint8_t *vfd_record_data(const struct vfd_record *record, size_t *size)
{
	const bool raw = record->command.op == VFD_OP_UNKNOWN;

	*size = raw ? record->wire_size : record->data_size;
	return raw ? record->wire : record->data;
}
