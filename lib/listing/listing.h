/* Records as the lines of a listing, which the assembler turns back into the same bytes. */
#ifndef VFD_LISTING_H
#define VFD_LISTING_H

#include "proto/parser.h"

/* Room for any record, a macro of one-byte commands in colour included. */
enum { VFD_LISTING_MAX = 64 << 10 };

struct vfd_listing_style {
	bool colour;
	bool bare;         /* no comments, whose offsets would make every later line differ */
	bool without_data; /* no lines for an image's bytes */
	int depth;         /* of indentation: at most VFD_MACRO_SLOTS */
};

/* Writes whole lines at out, and returns their end. */
char *vfd_listing_write(const struct vfd_record *record, struct vfd_listing_style style, char *out);
/* The same record as one line of JSON. */
char *vfd_listing_write_json(const struct vfd_record *record, char *out);

#endif
