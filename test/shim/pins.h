/* A module's parallel pins. It works the bytes out from levels, and shares no code with the link.
 */
#ifndef PINS_H
#define PINS_H

#include <stdio.h>

#include "sim/sim.h"

/* The test board: D0-D7 are lines 8-15, so a 4-bit bus has 12-15. */
enum {
	PIN_RS = 1 << 0,
	PIN_STROBE = 1 << 1,
	PIN_READ = 1 << 2,
	PIN_BUSY = 1 << 3,
	PIN_RESET = 1 << 4,
	PIN_DATA = 0xFF00
};

struct pins {
	struct vfd_sim sim;
	bool i80, falling;
	int slowness; /* how many times the sheets' busy times it takes */
	FILE *log;    /* gets C xx, D xx, R xx for a data read, and ! for each fault */
	unsigned levels;
	bool second_nibble;
	uint8_t held;
	int64_t took, ready; /* the last byte, and for the next */
	int driven;          /* what the module puts on the data lines, or -1 */
};

void pins_fault(struct pins *pins, const char *what);
/* A byte of a serial link, which takes from begin to end. */
void pins_take(struct pins *pins, uint8_t byte, int64_t begin, int64_t end);
void pins_change(struct pins *pins, unsigned levels, int64_t now);
void pins_print_screen(const struct pins *pins, FILE *file);

#endif
