/* Finds what is wrong or risky in a stream, record by record. */
#ifndef VFD_LINT_H
#define VFD_LINT_H

#include "proto/parser.h"

enum vfd_severity { VFD_LINT_WARNING, VFD_LINT_ERROR };

typedef void vfd_finding_fn(enum vfd_severity severity, uint64_t offset, const char *message,
			    void *context);

/* Starts zeroed but for the first four. */
struct vfd_lint {
	vfd_finding_fn *report;
	void *context;
	bool times_are_real; /* overruns were captured, not worked out for an unpaced sender */
	bool on_bus;         /* a parallel trace, where a command may end an image early */

	uint64_t count[2]; /* by severity */
	uint64_t overruns, overrun_offset;
	size_t macro_size[VFD_MACRO_SLOTS];
	unsigned called; /* a bit for each slot that the body in hand runs */
	bool hex_off;
	uint64_t hex_off_offset;
	bool assumed_seen[VFD_OP_COUNT];
	enum vfd_op last_op;
	int foreign_signs, native_signs;
	uint64_t foreign_offset;
};

/* A vfd_record_fn, whose context is the lint. */
void vfd_lint_record(const struct vfd_record *record, void *context);
void vfd_lint_finish(struct vfd_lint *lint, const struct vfd_model *model);

#endif
