/* Reads pictures, and shows them in order and in time. */
#ifndef PLAYER_H
#define PLAYER_H

#include "picture/config.h"

/* Returns the exit status. Failures end the tool. */
int play_pictures(const struct img_config *config);

#endif
