/*
 * Where a 7806's LCD cells lie. That is only assumed, so no difference relies on it. It decides who
 * drew a dot last, and what a refresh draws again.
 */
#ifndef VFD_LCD_CELLS_H
#define VFD_LCD_CELLS_H

#include "screen/screen.h"

/* The cell that shows an address of DD RAM. It is empty if none does. */
struct vfd_rect vfd_lcd_cell(const struct vfd_model *model, const struct vfd_settings *settings,
			     int address);
/* The dots that lie in no cell. */
void vfd_lcd_gaps(const struct vfd_model *model, const struct vfd_settings *settings,
		  struct vfd_bitmap *gaps);

#endif
