/* Gathers the scanner's bytes into records: a command each, or a run of text. */
#ifndef VFD_PARSER_H
#define VFD_PARSER_H

#include "proto/scanner.h"
#include "proto/stream.h"

enum {
	VFD_RECORD_DATA = 256, /* a longer payload goes on in further records */
	VFD_RECORD_TEXT = 64,
	VFD_RECORD_WIRE = 3 * (VFD_RECORD_DATA + VFD_HEADER_MAX),
};

struct vfd_record {
	/* For its model, write mode and the like: those after the record. */
	const struct vfd_scanner *scanner;
	struct vfd_command command;
	uint64_t offset;
	uint64_t busy_us;
	int64_t link_time;

	uint32_t payload_index; /* of data[0]; not 0 where a payload goes on */
	uint32_t payload_size;
	bool has_header; /* command is whole */
	bool cut_short;

	uint32_t values;    /* bytes, once hex forms are undone */
	uint32_t hex_forms; /* how many of those were spelt in hex */
	uint32_t last_hex;  /* which was the last, from 1 */
	bool odd_spelling;  /* lower-case hex, or a broken form */
	bool broken_hex;    /* a 60H that should have been doubled */
	uint64_t broken_offset;
	struct vfd_overruns overruns;

	size_t header_size; /* of wire */
	size_t wire_size, data_size;
	uint8_t wire[VFD_RECORD_WIRE];
	uint8_t data[VFD_RECORD_DATA];
};

struct vfd_parser {
	struct vfd_scanner scanner;
	struct vfd_wire wire; /* for the records' link time */
	vfd_record_fn *deliver;
	void *context;
	uint64_t offset;
	struct vfd_record record;
};

void vfd_parser_init(struct vfd_parser *parser, const struct vfd_model *model,
		     vfd_record_fn *deliver, void *context);
/* With the time at which the byte arrived, so that records report overruns. */
void vfd_parser_feed_at(struct vfd_parser *parser, uint8_t byte, int64_t arrival);
/* Delivers a run of text now, though more may follow. */
void vfd_parser_flush(struct vfd_parser *parser);
/* Delivers the records of the macro body that a record holds. Returns whether it ends whole. */
bool vfd_record_parse_body(const struct vfd_record *macro, vfd_record_fn *deliver, void *context,
			   struct vfd_error *error);

static inline const struct vfd_spec *vfd_record_spec(const struct vfd_record *record)
{
	return vfd_model_spec(record->scanner->model, record->command.op);
}

/* Whether the record ends its command, whole or not. */
static inline bool vfd_record_is_last(const struct vfd_record *record)
{
	return record->cut_short ||
	       record->payload_index + record->data_size >= record->payload_size;
}

#endif
