/*
 * Turns at a device. The lock itself is flock(), which has no order. So those who wait also hold a
 * byte-range lock on the device, at an offset made from the time of their coming, and only the
 * lowest tries. That needs no file, and the kernel drops the place of a waiter who dies.
 */
#ifndef VFD_TURN_H
#define VFD_TURN_H

#include "display/state.h"

/* Waits for the lock, for as long as the device's spec allows. Urgent waiters go first. */
bool vfd_turn_take(struct vfd_display *display, bool urgent, struct vfd_error *error);
void vfd_turn_end(struct vfd_display *display);
/* Whether another of our writers is waiting. */
bool vfd_turn_is_awaited(const struct vfd_display *display, bool only_urgently);

#endif
