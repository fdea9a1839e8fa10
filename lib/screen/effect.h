/* What each command does to a screen. */
#ifndef VFD_EFFECT_H
#define VFD_EFFECT_H

#include "screen/screen.h"

enum vfd_effect {
	VFD_EFFECT_MODE,     /* it only changes how later bytes draw */
	VFD_EFFECT_SETTING,  /* it draws nothing, and the glass and the modes don't matter to it */
	VFD_EFFECT_DRAWING,  /* the screen can say exactly what it draws */
	VFD_EFFECT_OVERLAP,  /* a character whose pen mixes it with shapes that we don't know */
	VFD_EFFECT_IN_PLACE, /* the screen cannot follow it, so it must be sent as it came */
};

/* effect.c */

/* Of the command or character that the scanner has just completed. value is its last byte. */
enum vfd_effect vfd_screen_effect(const struct vfd_screen *screen,
				  const struct vfd_scanner *scanner, uint8_t value);
/* Of a character in graphic mode. */
enum vfd_effect vfd_character_effect(const struct vfd_screen *screen, uint8_t code);
/* The character that a code would be, were it written now. Its width is 0 if that is unknown. */
struct vfd_rom_character vfd_screen_next_character(const struct vfd_screen *screen, uint8_t code);
/* Whether we know which dots the scanner's command writes, if it has VFD_DRAWS_DOTS. */
bool vfd_knows_dots(const struct vfd_modes *modes, const struct vfd_scanner *scanner);
/* Whether it is an LCD command, or text that is not known to be in graphic mode. */
bool vfd_is_for_lcd(const struct vfd_modes *modes, const struct vfd_model *model, enum vfd_op op);
/* Whether it has VFD_EFFECT_SETTING, and is no LCD command. */
bool vfd_is_setting(const struct vfd_scanner *scanner, uint8_t value);

/* apply.c */

/* Acts on any step. It never fails: what it cannot express, it forgets. */
void vfd_screen_apply(struct vfd_screen *screen, const struct vfd_scanner *scanner,
		      struct vfd_step step);
/* Acts on the whole commands of a stream in hex mode, from that offset on. */
void vfd_screen_follow(struct vfd_screen *screen, const struct vfd_stream *stream, size_t from);

/* macros.c */

/* What running a macro does, with those that it calls. */
struct vfd_macro_deeds {
	unsigned traits; /* of all its commands that we know */
	bool are_all_known;
};

/* Takes note of a whole command that writes the EEPROM. */
void vfd_macros_apply(struct vfd_known_macros *macros, const struct vfd_scanner *scanner);
/*
 * Whether the scanner's command runs a macro that we know, and that holds nothing but drawing,
 * modes, brightness and power.
 */
bool vfd_runs_plain_macro(const struct vfd_known_macros *macros, const struct vfd_scanner *scanner);
/* Of the macro-run that the scanner has just completed. */
struct vfd_macro_deeds vfd_macro_deeds(const struct vfd_known_macros *macros,
				       const struct vfd_scanner *scanner);
/* Tells the scanner how long the macros that we know take to run. */
void vfd_macros_teach(const struct vfd_known_macros *macros, struct vfd_scanner *scanner);

/* lcd.c: for what vfd_is_for_lcd() is true of. */

enum vfd_effect vfd_lcd_effect(const struct vfd_screen *screen, const struct vfd_command *command,
			       uint8_t value);
/* All but its effect on the modes. */
void vfd_lcd_apply(struct vfd_screen *screen, const struct vfd_command *command);
void vfd_lcd_write_character(struct vfd_screen *screen, const struct vfd_model *model,
			     uint8_t code);
/* Whether DD RAM is blank and the glass dark. */
bool vfd_lcd_is_blank(const struct vfd_screen *screen);
bool vfd_lcd_depends_on_set(uint8_t code);

#endif
