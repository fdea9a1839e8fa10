/*
 * The record: what a device shows, in a file that all its writers keep true under its lock. It is a
 * cache, so nothing here fails. Whatever is wrong with the file, the screen is merely unknown.
 */
#ifndef VFD_RECORD_H
#define VFD_RECORD_H

#include "display/glass.h"
#include "display/node-stamp.h"
#include "display/record-file.h"

/* What may have gone wrong in the EEPROM, should the writer have ended where the note says. */
enum vfd_risk {
	VFD_RISK_MACROS = 1 << 0,
	VFD_RISK_SETTING = 1 << 1,
	VFD_RISK_EEPROM_NOW = 1 << 2, /* the bytes that are owed are slow ones */
};

/* It is about the module and not the node, so it outlives whatever voids the screen. */
struct vfd_unfinished_note {
	uint64_t writing; /* a writer has begun, and has not yet left the module at rest */
	uint32_t fillers; /* that would bring it to rest then */
	uint32_t risks;
	int64_t ready_at; /* when all that it wrote has been carried out */
};

/* A container gives one device another node. */
enum { VFD_RECORD_NODES = 4, VFD_UNASKED_MAX = 32 };

/* Raise the number with any change to the head or to what follows it. */
#define VFD_RECORD_FORMAT "vfd record 3"

/* All of one size on any host, and written apart from the screen. */
struct vfd_record_head {
	char format[16];
	char model[32];
	struct vfd_node_stamp stamp[VFD_RECORD_NODES]; /* the one last used is the first */
	uint64_t path_sum;                             /* of the name that it was used by */
	uint64_t link_settings;                        /* that it was last written with, or 0 */
	uint64_t may_be_garbled; /* by other settings, and so be in any command */
	struct vfd_unfinished_note note;
	int64_t saved_at;
	int64_t others_read_at; /* when the notes of other devices were last taken over */
	/* Replies that their asker did not wait for, and keys that an asker found in the way. */
	uint32_t unread, unasked_count;
	int64_t asked_at, unasked_at;
	uint8_t unasked[VFD_UNASKED_MAX];
	int64_t expired_at; /* when a refresh last fell due */
	uint64_t screen_size, glass_sum;
	uint64_t sum; /* of all the above */
};

struct vfd_screen_record {
	struct vfd_record_file file; /* open for the length of a turn */
	struct stat node;
	bool stored;     /* the file holds what we hold */
	bool is_private; /* there was no file in our last turn */
	struct vfd_record_head head;
	struct vfd_glass glass;
};

void vfd_record_init(struct vfd_screen_record *record, const struct vfd_model *model);
/* The caller locks the file, if there is one, between these two. */
void vfd_record_open(struct vfd_screen_record *record, const struct vfd_link *link);
void vfd_record_load(struct vfd_screen_record *record, const struct vfd_link *link);
void vfd_record_close(struct vfd_screen_record *record);
/* For a device that has gone: takes what others have written since our last turn. */
void vfd_record_catch_up(struct vfd_screen_record *record, const struct vfd_link *link);
/* From here on nobody knows what the glass shows. */
void vfd_record_void(struct vfd_screen_record *record, const struct vfd_model *model);
/* Before bytes that may change the glass. Returns false if other records cannot be told of it. */
bool vfd_record_claim(struct vfd_screen_record *record, const struct vfd_link *link);
void vfd_record_save_head(struct vfd_screen_record *record);
void vfd_record_save(struct vfd_screen_record *record);

/* Takes what a file holds, if that is a whole record of this model. */
bool vfd_record_read(struct vfd_screen_record *record, const struct vfd_model *model, int fd);

#endif
