/* Finds what is wrong or risky in a stream, record by record. */
#ifndef VFD_LINT_H
#define VFD_LINT_H

#include "proto/parser.h"
#include "screen/modes.h"

enum vfd_severity { VFD_LINT_WARNING, VFD_LINT_ERROR };

/* The findings that suggest a wrong model, which other tools than the lint mention too. */
enum vfd_lint_topic { VFD_TOPIC_OTHER, VFD_TOPIC_FAMILY, VFD_TOPIC_FIRMWARE, VFD_TOPIC_OFF_SCREEN };

struct vfd_finding {
	enum vfd_severity severity;
	enum vfd_lint_topic topic;
	uint64_t offset;
	const char *message;
};

typedef void vfd_finding_fn(const struct vfd_finding *finding, void *context);

/* Why LCD text does not show: where the stream had set the address before it. */
enum vfd_hidden_cause {
	VFD_HIDDEN_COLUMN,      /* anywhere else, so the text is past the end of a row */
	VFD_HIDDEN_LINE,        /* in a row that needs more lines */
	VFD_HIDDEN_ROW_OF_16X4, /* where a 16x4 LCD has a row, and a 7806 has none */
	VFD_HIDDEN_CAUSES
};

enum { VFD_DD_RINGS = 2 };

struct vfd_hidden_text {
	uint64_t cells; /* a bit for each of one ring that has not been in view */
	uint64_t offset;
	bool reported;
};

struct vfd_lint_lcd {
	int lines;
	int chosen_address;
	bool shifted; /* since the last clear, so that any cell may have been in view */
	struct vfd_hidden_text hidden[VFD_HIDDEN_CAUSES][VFD_DD_RINGS];
};

/* Starts zeroed but for the first six. */
struct vfd_lint {
	vfd_finding_fn *report;
	void *context;
	bool times_are_real;      /* overruns were captured, not worked out for an unpaced sender */
	bool on_bus;              /* a parallel trace, where a command may end an image early */
	bool for_bus, for_serial; /* which link the stream is meant for, if that is known */

	uint64_t count[2]; /* by severity */
	uint64_t overruns, overrun_offset;
	size_t macro_size[VFD_MACRO_SLOTS];
	unsigned called; /* a bit for each slot that the body in hand runs */
	bool hex_off;
	uint64_t hex_off_offset;
	bool assumed_seen[VFD_OP_COUNT];
	bool begun;
	struct vfd_modes modes;
	struct vfd_lint_lcd lcd;
	bool said_family;
	enum vfd_op last_op;
	int foreign_signs, native_signs;
	uint64_t foreign_offset;
};

/* A vfd_record_fn, whose context is the lint. */
void vfd_lint_record(const struct vfd_record *record, void *context);
/* Reports, once, if the stream so far looks like the other family's. Finishing does so too. */
void vfd_lint_check_family(struct vfd_lint *lint, const struct vfd_model *model);
void vfd_lint_finish(struct vfd_lint *lint, const struct vfd_model *model);

/* Between the lint's files. */
void vfd_lint_find(struct vfd_lint *lint, enum vfd_severity severity, enum vfd_lint_topic topic,
		   uint64_t offset, const char *format, ...) VFD_PRINTF(5);
/* lint-drawing.c: places, and characters that will not show as meant. */
void vfd_lint_drawing(struct vfd_lint *lint, const struct vfd_record *record);
/* lint-lcd.c: LCD text that never shows. A command has been applied to the modes already. */
void vfd_lint_lcd_command(struct vfd_lint *lint, const struct vfd_record *record);
void vfd_lint_lcd_text(struct vfd_lint *lint, const struct vfd_record *record);
void vfd_lint_lcd_finish(struct vfd_lint *lint, const struct vfd_model *model);

#endif
