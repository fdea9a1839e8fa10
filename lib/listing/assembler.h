/* A listing, a line at a time, into a stream. */
#ifndef VFD_ASSEMBLER_H
#define VFD_ASSEMBLER_H

#include "listing/statement.h"
#include "proto/scanner.h"

struct vfd_place {
	unsigned long line;
	int column;
};

/* The stream itself, or a macro body within it. */
struct vfd_level {
	struct vfd_stream *stream;
	struct vfd_scanner scanner; /* follows what was put, to know hex mode and what is owed */
	/* The command whose data lines or body are being read; VFD_OP_UNKNOWN if none. */
	struct vfd_command open;
	struct vfd_place open_place;
	int open_hex;
	uint8_t counted[VFD_MACRO_MAX];
	size_t counted_size;
	bool may_stay_short; /* raw or unfinished came last, so the command in hand may stay short
			      */
	bool to_pad;
};

struct vfd_assembler {
	struct vfd_level top, body;
	struct vfd_stream body_stream;
	struct vfd_place place;
	struct vfd_statement statement;
};

void vfd_assembler_init(struct vfd_assembler *assembler, struct vfd_stream *stream);
void vfd_assembler_release(struct vfd_assembler *assembler);
/* Errors start with LINE:COLUMN. Committing the stream is left to the caller. */
bool vfd_assembler_line(struct vfd_assembler *assembler, const char *line, struct vfd_error *error);
bool vfd_assembler_finish(struct vfd_assembler *assembler, struct vfd_error *error);

#endif
