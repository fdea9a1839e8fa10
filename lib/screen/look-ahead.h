/* What lies further on in a stream. Each starts from a scanner, which it leaves as it is. */
#ifndef VFD_LOOK_AHEAD_H
#define VFD_LOOK_AHEAD_H

#include "screen/effect.h"

/*
 * A frame ends where a clear of the whole screen begins, if anything has been drawn since the last.
 * These give the offset at which the first or the last frame ends, or 0 if none does.
 */
size_t vfd_first_frame_end(const struct vfd_scanner *scanner, const uint8_t *bytes, size_t size);
size_t vfd_last_frame_end(const struct vfd_scanner *scanner, const uint8_t *bytes, size_t size);

bool vfd_clears_screen(const struct vfd_scanner *scanner, const uint8_t *bytes, size_t size);
bool vfd_asks_for_checksum(const struct vfd_scanner *scanner, const uint8_t *bytes, size_t size);

enum vfd_cursor_fate { VFD_CURSOR_IDLE, VFD_CURSOR_USED, VFD_CURSOR_SET };

/* What first happens to the cursor, and in *distance how many bytes further on. */
enum vfd_cursor_fate vfd_cursor_fate(const struct vfd_scanner *scanner,
				     const struct vfd_known_macros *macros, const uint8_t *bytes,
				     size_t size, size_t *distance);

#endif
