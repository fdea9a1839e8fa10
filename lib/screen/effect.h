/* What each command does to a screen. */
#ifndef VFD_EFFECT_H
#define VFD_EFFECT_H

#include "screen/screen.h"

enum vfd_effect {
	VFD_EFFECT_MODE,     /* it only changes how later bytes draw */
	VFD_EFFECT_SETTING,  /* it draws nothing, and the glass and the modes don't matter to it */
	VFD_EFFECT_DRAWING,  /* the screen can say exactly what it draws */
	VFD_EFFECT_OVERLAP,  /* a character whose pen mixes it with shapes that we don't know */
	VFD_EFFECT_IN_PLACE, /* it needs the module just as the stream left it, and may cost
				knowledge */
};

/* Of the command or character that the scanner has just completed. value is its last byte. */
enum vfd_effect vfd_screen_effect(const struct vfd_screen *screen,
				  const struct vfd_scanner *scanner, uint8_t value);
/* Acts on any step. It never fails: what it cannot express, it forgets. */
void vfd_screen_apply(struct vfd_screen *screen, const struct vfd_scanner *scanner,
		      struct vfd_step step);
/* Acts on the whole commands of a stream in hex mode, from that offset on. */
void vfd_screen_follow(struct vfd_screen *screen, const struct vfd_stream *stream, size_t from);
/* The character that a code would be, were it written now. Its width is 0 if that is unknown. */
struct vfd_rom_character vfd_screen_next_character(const struct vfd_screen *screen, uint8_t code);

/* macros.c */

/* Takes note of a whole command that writes the EEPROM. */
void vfd_macros_apply(struct vfd_known_macros *macros, const struct vfd_scanner *scanner);
/* Whether we know the macro, and it holds nothing but drawing, modes, brightness and power. */
bool vfd_macro_is_plain(const struct vfd_known_macros *macros, const struct vfd_scanner *scanner,
			int slot);

/* lcd.c: a 7806's LCD commands, and its characters while it is not known to be in graphic mode. */
enum vfd_effect vfd_lcd_effect(const struct vfd_screen *screen, const struct vfd_command *command,
			       uint8_t value);
void vfd_lcd_apply(struct vfd_screen *screen, const struct vfd_command *command, uint8_t value);

#endif
