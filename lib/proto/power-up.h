/* How a module stands after power-up. A K610's reset command brings back the same. */
#ifndef VFD_POWER_UP_H
#define VFD_POWER_UP_H

#include "proto/model.h"

/* The glass is dark, the display on, and the text of fixed pitch, from the first character set. */
struct vfd_power_up {
	enum vfd_font font; /* which is also the font of LCD mode */
	int spacing;
	int write_mode;
	int x, y;
	bool graphic; /* false in LCD mode, which starts at address 0 */
	int lcd_entry;
	int lcd_lines;
	int brightness; /* the argument of brightness or luminance that gives 100% */
};

static inline struct vfd_power_up vfd_model_power_up(const struct vfd_model *model)
{
	return (struct vfd_power_up){
		.font = vfd_model_has(model, VFD_OP_FONT_7X7) ? VFD_FONT_7X7 : VFD_FONT_5X7,
		.spacing = 1,
		.write_mode = 0,
		.x = 0,
		.y = 7,
		.graphic = !vfd_model_has_lcd(model),
		.lcd_entry = VFD_ENTRY_INCREMENT,
		.lcd_lines = 2,
		.brightness = vfd_model_has(model, VFD_OP_BRIGHTNESS) ? 7 : 0,
	};
}

#endif
