/*
 * Turns at a file: the device's node, or its record. The lock itself is flock(), which has no
 * order. So those who wait also hold a byte-range lock, at an offset made from the time of their
 * coming, and only the lowest tries. The kernel drops the place of a waiter who dies.
 */
#ifndef VFD_TURN_H
#define VFD_TURN_H

#include "display/state.h"

/*
 * Waits for the lock, for as long as the device's spec allows, or if the display is patient, for
 * ever. An urgent waiter passes those who have not waited long.
 */
bool vfd_turn_take(struct vfd_display *display, int fd, bool urgent, struct vfd_error *error);
void vfd_turn_end(int fd);
/* Whether another of our writers waits for the display's turn to end. */
bool vfd_turn_is_awaited(const struct vfd_display *display, bool only_urgently);

#endif
