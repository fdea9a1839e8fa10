/* Records as the lines of a listing, which the assembler turns back into the same bytes. */
#ifndef VFD_LISTING_H
#define VFD_LISTING_H

#include "proto/parser.h"

/* Room for any record, a macro of one-byte commands in colour included. */
enum { VFD_LISTING_MAX = 64 << 10 };

/* Writes whole lines at out, and returns their end. */
char *vfd_listing_write(const struct vfd_record *record, bool colour, char *out);
/* The same record as one line of JSON. */
char *vfd_listing_write_json(const struct vfd_record *record, char *out);

#endif
