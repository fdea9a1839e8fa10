/* One line of a listing, read but not yet placed in a stream. */
#ifndef VFD_STATEMENT_H
#define VFD_STATEMENT_H

#include "proto/stream.h"

enum vfd_statement_kind {
	VFD_STATEMENT_DATA,
	VFD_STATEMENT_END,
	VFD_STATEMENT_UNFINISHED,
	VFD_STATEMENT_COMMAND, /* raw and text too */
	VFD_STATEMENT_EMPTY,
};

enum { VFD_STATEMENT_BYTES = 4096, VFD_HEX_ALL = -1 };

struct vfd_statement {
	enum vfd_statement_kind kind;
	struct vfd_command command;
	int hex;    /* which byte goes in hex form, from 1; or 0, or VFD_HEX_ALL */
	int column; /* of the first word, or of what is wrong */
	size_t size;
	uint8_t bytes[VFD_STATEMENT_BYTES];
};

/* A line ends at a newline or NUL. */
bool vfd_statement_read(struct vfd_statement *statement, const struct vfd_model *model,
			const char *line, struct vfd_error *error);
/* Whether the text starts with a word that begins a statement in either family. */
bool vfd_statement_begins(const char *text);

#endif
