/* replay MODEL WIRING: reads the guest's edges as "LINE LEVEL", and prints the screen they give. */
#include <stdlib.h>
#include <string.h>

#include "../shim/pins.h"

enum { SCK = 1 << 0, MOSI = 1 << 1, CS = 1 << 3 };

static struct pins pins;

static void clock_in(unsigned before, unsigned after)
{
	static unsigned shifted = 1; /* a marker, then the bits so far */

	if (after & CS)
		shifted = 1;
	else if ((pins.falling ? before & ~after : after & ~before) & SCK)
		shifted = shifted << 1 | !!(after & MOSI);
	if (shifted >> 8) {
		pins_take(&pins, (uint8_t)shifted, 0, 0);
		shifted = 1;
	}
}

int main(int argc, char **argv)
{
	const struct vfd_model *model = argc == 3 ? vfd_model_find(argv[1], NULL) : NULL;
	char line[32], *level;

	if (!model)
		return 2;

	const bool spi = strstr(argv[2], "spi");

	vfd_sim_init(&pins.sim, model);
	pins.log = stderr;
	pins.i80 = strstr(argv[2], "i80");
	pins.falling = strstr(argv[2], "falling");
	pins.levels = pins.i80 ? PIN_STROBE | PIN_READ : pins.falling * PIN_STROBE;
	for (unsigned levels = spi ? CS : pins.levels; fgets(line, sizeof(line), stdin);) {
		const unsigned bit = 1U << (strtoul(line, &level, 10) & 15), before = levels;

		levels = strtoul(level, NULL, 10) ? levels | bit : levels & ~bit;
		if (spi)
			clock_in(before, levels);
		else
			pins_change(&pins, levels, 0);
	}
	pins_print_screen(&pins, stdout);
	return 0;
}
