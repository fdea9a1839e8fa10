/* How kept frames are followed: as a screen does, but trusting where the LCD's cells lie. */
#ifndef VFD_FRAME_WALK_H
#define VFD_FRAME_WALK_H

#include "screen/screen.h"

enum vfd_frame_part {
	VFD_PART_NO_DRAWING, /* a setting or a question, which is never played again */
	VFD_PART_FOLLOWED,
	VFD_PART_LCD_SETUP, /* user glyphs, lines and shift, which a refresh sees to */
	VFD_PART_CELL,      /* a character that leaves its cell unknown */
	VFD_PART_ANYWHERE,  /* it may draw any dot */
	VFD_PART_UNKNOWN,   /* it may do anything */
};

/* Of the command or character that the scanner has just completed. */
enum vfd_frame_part vfd_frame_part(const struct vfd_screen *screen,
				   const struct vfd_scanner *scanner, uint8_t value);
/* Of a VFD_PART_CELL. */
struct vfd_rect vfd_frame_cell(const struct vfd_screen *screen, const struct vfd_model *model,
			       uint8_t code);
/* In place of vfd_screen_apply(). */
void vfd_frame_apply(struct vfd_screen *screen, const struct vfd_scanner *scanner,
		     struct vfd_step step);

#endif
