/*
 * Follows a stream a byte at a time, as the module does, and says what each byte is and how long
 * it keeps the module busy. A scanner is plain data: copy it to look ahead.
 */
#ifndef VFD_SCANNER_H
#define VFD_SCANNER_H

#include "proto/model.h"

enum vfd_role {
	VFD_ROLE_PREFIX,    /* stands for nothing yet: 0FH, or the start of a hex form */
	VFD_ROLE_HEADER,    /* a code or parameter, with more to come */
	VFD_ROLE_COMMAND,   /* completes scanner->command; a payload may follow */
	VFD_ROLE_DATA,      /* payload */
	VFD_ROLE_CHARACTER, /* text, or 7806 CG RAM data */
};

enum vfd_spelling {
	VFD_SPELT_PLAIN,
	VFD_SPELT_HEX,
	VFD_SPELT_LOWER_HEX,
	VFD_SPELT_BROKEN, /* follows a 60H that began no hex form, and that we take as lost */
};

struct vfd_step {
	uint8_t role;     /* enum vfd_role */
	uint8_t spelling; /* enum vfd_spelling */
	uint8_t value;    /* with any hex form undone */
	bool rs_low;
	uint32_t busy_us;
};

enum vfd_phase {
	VFD_PHASE_REST,
	VFD_PHASE_CODE,
	VFD_PHASE_ARGS,
	VFD_PHASE_LENGTH,
	VFD_PHASE_PAYLOAD,
};

enum { VFD_UNKNOWN_MACRO_US = 130000 };

struct vfd_scanner {
	const struct vfd_model *model;
	uint8_t op_of_code[2][256]; /* plain, and after VFD_ESCAPE */

	enum vfd_phase phase;
	struct vfd_command command;
	int arg_index;
	bool in_wide_x;
	uint32_t payload_size, payload_left;
	int hex_pending; /* bytes of a hex form seen so far */
	uint8_t hex_high;

	/* As much of the module's state as decides framing and busy times. */
	bool hex_mode;
	bool stored;   /* reading a macro body, which holds no hex forms */
	bool cautious; /* where the state is unknown, take the slowest */
	uint8_t write_mode;
	bool cursor_on, graphic_mode, mode_unknown, entry_shift, in_cg_ram, luminance_next;
	uint32_t macro_us[VFD_MACRO_SLOTS];
	uint8_t body[VFD_MACRO_MAX]; /* of the macro being defined */
};

/* For a module just powered up. */
void vfd_scanner_init(struct vfd_scanner *scanner, const struct vfd_model *model);
/* For a macro body that outer's module holds. */
void vfd_scanner_init_stored(struct vfd_scanner *scanner, const struct vfd_scanner *outer);
/* For a module that others may have left in any mode. */
void vfd_scanner_assume_slowest(struct vfd_scanner *scanner);

struct vfd_step vfd_scanner_push(struct vfd_scanner *scanner, uint8_t byte);
/*
 * For speed: passes over the bytes that would give just the same step again, which are text, and
 * coordinates and payload short of their last. Returns how many.
 */
size_t vfd_scanner_repeat(struct vfd_scanner *scanner, struct vfd_step step, const uint8_t *bytes,
			  size_t size);
/* Drops the command in hand, as an RS-low write does on the 7806's parallel bus. */
void vfd_scanner_abandon(struct vfd_scanner *scanner);
/* Takes note of what a macro holds, and so of how long it runs. */
void vfd_scanner_learn_macro(struct vfd_scanner *scanner, int slot, const uint8_t *body,
			     size_t size);
/* Fails, naming the command and what it lacks, unless the scanner is at rest. */
bool vfd_scanner_check_end(const struct vfd_scanner *scanner, struct vfd_error *error);

/* Streams expect a K610 in hex mode. A 7806 has no such mode. */
static inline bool vfd_scanner_has_left_hex_mode(const struct vfd_scanner *scanner)
{
	return vfd_model_has_hex_mode(scanner->model) && !scanner->hex_mode;
}

/* Whether the byte completes a command's header, or is a character. */
static inline bool vfd_step_completes(struct vfd_step step)
{
	return step.role == VFD_ROLE_COMMAND || step.role == VFD_ROLE_CHARACTER;
}

static inline bool vfd_scanner_at_rest(const struct vfd_scanner *scanner)
{
	return scanner->phase == VFD_PHASE_REST && !scanner->hex_pending;
}

/* The 7806 stream byte for a data byte that its parallel bus would carry as it stands. */
static inline uint8_t vfd_scanner_stream_byte(const struct vfd_scanner *scanner, uint8_t data)
{
	if (data != VFD_RS_PREFIX || !vfd_scanner_at_rest(scanner))
		return data;
	return scanner->in_cg_ram ? 0x8F : 0x07;
}

#endif
