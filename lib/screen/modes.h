/* What decides how and where the next bytes draw. Following it needs no screen, and is quick. */
#ifndef VFD_MODES_H
#define VFD_MODES_H

#include "proto/stream.h"

/* DD RAM is two rings of 40 characters, at 00H and 40H. */
enum {
	VFD_DD_RING_SIZE = 40,
	VFD_DD_SECOND_RING = 0x40,
	VFD_CG_SIZE = 64,
	VFD_ADDRESS_CG = 0x80,
};

/* Each is VFD_UNSET until it is known. */
struct vfd_modes {
	int write_mode;
	int font, extended, spacing, proportional;
	int x, y;
	int cursor_sure; /* 0 where x and y are only the simulator's guess, as after an area */
	int graphic;     /* 0 while a 7806 is in LCD mode */
	int entry;
	int address; /* in DD RAM, or with VFD_ADDRESS_CG in CG RAM */
};

/* Nothing is known but what the model cannot change. */
void vfd_modes_init(struct vfd_modes *modes, const struct vfd_model *model);
void vfd_modes_power_up(struct vfd_modes *modes, const struct vfd_model *model);

/* Acts on any command but text, at the end of its header. A macro leaves nothing known. */
void vfd_modes_apply(struct vfd_modes *modes, const struct vfd_model *model,
		     const struct vfd_command *command);
/*
 * These move the cursor past a character, or a byte of the graphic command. They return the box of
 * its dots, which is empty in LCD mode and where it is unknown.
 */
struct vfd_rect vfd_modes_write_character(struct vfd_modes *modes, uint8_t code);
struct vfd_rect vfd_modes_write_byte(struct vfd_modes *modes);
/* Moves the cursor past something of that size, whichever way the write mode goes. */
void vfd_modes_advance(struct vfd_modes *modes, int across, int down);
void vfd_modes_forget_cursor(struct vfd_modes *modes);

/* Whether we know where that cursor key leads. */
bool vfd_modes_know_key(const struct vfd_modes *modes, enum vfd_op op);
/* Whether the next byte goes to a known LCD address, and the one after it to the next. */
bool vfd_modes_know_address(const struct vfd_modes *modes);
/* How wide the next character's glyph is, or 0 if we don't know that or how far it moves. */
int vfd_modes_glyph_width(const struct vfd_modes *modes, uint8_t code);
/* How wide the ROM's glyph for that code is, or 0 if we don't know. */
int vfd_rom_width(enum vfd_font font, uint8_t code);

static inline bool vfd_is_dd_cell(int address)
{
	return (address & ~VFD_DD_SECOND_RING) < VFD_DD_RING_SIZE;
}

#endif
