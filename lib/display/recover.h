/* Within a turn: bringing a module back to a known state, and to what the record says. */
#ifndef VFD_RECOVER_H
#define VFD_RECOVER_H

#include "display/state.h"

/* For a record that says that its last writer never finished. */
bool vfd_recover_unfinished(struct vfd_display *display, struct vfd_error *error);
/* Adds to the record what was shown before an unplug, where nobody has drawn since. */
void vfd_recover_unplugged(struct vfd_display *display);
/* Ends the command in hand with that many fillers, and repaints. */
bool vfd_recover_module(struct vfd_display *display, uint32_t fillers, bool in_eeprom_write,
			struct vfd_error *error);
/* The same for a module that may be in any command. */
bool vfd_recover_garbled(struct vfd_display *display, bool in_eeprom_write,
			 struct vfd_error *error);
bool vfd_recover_screen(struct vfd_display *display, struct vfd_error *error);
/* Notes the modes as they are, for vfd_recover_modes() to set again in the next turn. */
void vfd_keep_modes(struct vfd_display *display);
bool vfd_recover_modes(struct vfd_display *display, struct vfd_error *error);

#endif
