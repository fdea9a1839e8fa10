/* The virtual module. It is plain data, and does no I/O. */
#ifndef VFD_SIM_H
#define VFD_SIM_H

#include "base/queue.h"
#include "proto/scanner.h"
#include "proto/stream.h"
#include "text/charset.h"

/* Macros that call each other must come to an end, however they are written. */
enum { VFD_SIM_MACRO_DEPTH = VFD_MACRO_SLOTS, VFD_SIM_MACRO_BYTES = 4096 };

enum { VFD_FACTORY_COMMS = 0x02, VFD_FACTORY_INPUTS = 0xFF };

/* What a K610 keeps without power. */
struct vfd_eeprom {
	uint8_t macro_size[VFD_MACRO_SLOTS];
	uint8_t macro[VFD_MACRO_SLOTS][VFD_MACRO_MAX]; /* zeros after each body */
	uint8_t comms;
	uint8_t inputs;
	bool key_scan;
	bool locked;
};

/* The 7806's HD44780 side. */
struct vfd_lcd {
	uint8_t dd[128], cg[64];
	int address, shift, lines;
	bool increments;
	bool four_bits;
};

struct vfd_port {
	uint8_t outputs; /* or pull-ups */
	int outside;     /* the levels or key code from outside, or VFD_UNSET if nothing drives */
	/* 7806 */
	enum vfd_op mode;
	uint8_t setup, status, received;
	struct vfd_queue waiting; /* to be sent once HB is low */
	/* What is plugged in: takes a byte, and returns its answer or -1. */
	int (*peripheral)(uint8_t byte, void *context);
	void *context;
};

/* Of A8 firmware. It lies over the glass, and leaves that as it is. */
struct vfd_window {
	struct vfd_rect area;
	int mode; /* the argument of window-mode */
	bool shown;
};

struct vfd_sim {
	const struct vfd_model *model;
	struct vfd_scanner scanner;
	struct vfd_bitmap glass;
	uint64_t offset;
	struct vfd_queue replies;
	struct vfd_overruns overruns;

	int x, y;
	enum vfd_font font;
	bool extended, proportional;
	int spacing;
	uint8_t write_mode;
	int brightness; /* percent */
	bool powered, self_test;

	struct vfd_window window[2];
	int chosen_window;
	bool not_shown[VFD_OP_COUNT]; /* the commands that came and that we cannot show */

	struct vfd_eeprom eeprom;
	uint64_t eeprom_writes;
	uint8_t checksum;
	bool sums_decoded; /* the other reading of the checksum: after hex forms are undone */
	bool auto_send;
	int macro_depth;
	long macro_bytes_left;

	bool on_async_port;   /* where a 7806 starts with its cursor on; it counts from the next
				 restart */
	bool on_parallel_bus; /* where the 7806's ports work, and FEH and FFH don't */
	struct vfd_lcd lcd;
	struct vfd_port port;

	/* Or NULL. Tests change the shape of each ROM glyph with it, since ours are only
	 * look-alikes. */
	void (*reshape)(struct vfd_glyph *glyph, enum vfd_font font, bool extended, uint8_t code);
};

/* A module from the factory, powered up. */
void vfd_sim_init(struct vfd_sim *sim, const struct vfd_model *model);

/* Returns the busy time of the byte, in microseconds. */
uint32_t vfd_sim_push(struct vfd_sim *sim, uint8_t byte);
/* Also counts overruns. */
void vfd_sim_push_at(struct vfd_sim *sim, uint8_t byte, int64_t arrival);

/* A write on the 7806's parallel bus. Returns the busy time, in microseconds. */
uint32_t vfd_sim_bus_write(struct vfd_sim *sim, bool rs, uint8_t byte);
uint8_t vfd_sim_bus_read(struct vfd_sim *sim, bool rs);
/* Changes the levels on the port from outside; while a K610 scans keys, gives a key's code. */
void vfd_sim_drive_port(struct vfd_sim *sim, uint8_t levels);

/* What is lit, with the cursor in its visible phase. */
void vfd_sim_view(const struct vfd_sim *sim, struct vfd_bitmap *view);

/* The 8 dots of the image byte that the scanner has just taken, with the cursor at x,y. */
struct vfd_rect vfd_sim_data_cell(const struct vfd_scanner *scanner, int write_mode, int x, int y);
/* Moves a K610's cursor as that command does. Returns false if it is no cursor key. */
bool vfd_sim_cursor_key(const struct vfd_model *model, enum vfd_font font, enum vfd_op op, int *x,
			int *y);

/* The EEPROM is stored as a stream that would give any K610 the same contents. */
void vfd_eeprom_save(const struct vfd_eeprom *eeprom, struct vfd_stream *stream);
bool vfd_sim_load_eeprom(struct vfd_sim *sim, const uint8_t *bytes, size_t size,
			 struct vfd_error *error);

#endif
