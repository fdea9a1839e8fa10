/*
 * The record: what a device shows, in a file that all its writers keep true under its lock. It is a
 * cache, so nothing here fails. Whatever is wrong with the file, the screen is merely unknown.
 */
#ifndef VFD_RECORD_FILE_H
#define VFD_RECORD_FILE_H

#include "link/device.h"
#include "screen/screen.h"

/*
 * Tells a device from an earlier one of its name. It also tells when someone has drawn who has
 * another record or none: such a writer touches the node first, which changes its ctime.
 */
struct vfd_node_stamp {
	uint64_t file_system, inode;
	int64_t seconds, nanoseconds;
};

/* What may have gone wrong in the EEPROM, should the writer have ended where the record says. */
enum vfd_risk {
	VFD_RISK_MACROS = 1 << 0,
	VFD_RISK_SETTING = 1 << 1,
	VFD_RISK_EEPROM_NOW = 1 << 2, /* the bytes that are owed are slow ones */
};

enum { VFD_UNASKED_MAX = 32 };

/* Raise the number with any change to the head or to struct vfd_screen. */
#define VFD_RECORD_FORMAT "vfd record 1"

/* All of one size on any host, and written apart from the screen. */
struct vfd_record_head {
	char format[16];
	char model[32];
	struct vfd_node_stamp stamp;
	uint32_t stamp_is_ours;
	uint32_t writing; /* a writer has begun, and has not yet left the module at rest */
	uint32_t fillers; /* that would bring it to rest then */
	uint32_t risks;
	int64_t ready_at; /* when all that it wrote has been carried out */
	/* Replies that their asker did not wait for, and keys that an asker found in the way. */
	uint32_t unread, unasked_count;
	int64_t asked_at, unasked_at;
	uint8_t unasked[VFD_UNASKED_MAX];
	int64_t expired_at; /* when a refresh last fell due */
	uint64_t screen_size, screen_sum;
	uint64_t sum; /* of all the above */
};

struct vfd_screen_record {
	int fd;      /* open for the length of a turn; -1 if there is no file that we can trust */
	bool stored; /* the file holds a record of this device */
	struct vfd_record_head head;
	struct vfd_screen screen;
};

/* These take the device's own descriptor. */
void vfd_record_load(struct vfd_screen_record *record, const struct vfd_device *device, int node);
/* For a device that has gone: takes what others have written since our last turn, if it is there.
 */
void vfd_record_catch_up(struct vfd_screen_record *record, const struct vfd_device *device,
			 int node);
/* Before bytes that may change the glass. */
void vfd_record_claim(struct vfd_screen_record *record, const struct vfd_device *device, int node);
void vfd_record_save_head(struct vfd_screen_record *record);
void vfd_record_save(struct vfd_screen_record *record);
void vfd_record_close(struct vfd_screen_record *record);

/* Takes what a file holds, if that is a whole record of this model. */
bool vfd_record_read(struct vfd_screen_record *record, const struct vfd_model *model, int fd);
/* The sum that guards each part. It shows damage, not who wrote it. */
uint64_t vfd_record_sum(const void *bytes, size_t size);

#endif
