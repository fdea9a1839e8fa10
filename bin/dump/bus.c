/*
 * A 7806's parallel bus as text. After a switch to 4 bits, a trace may have a line for each byte
 * or one for each strobe, so the lines are held back until they show which.
 */
#include <string.h>

#include "dump/dump.h"

/* Fewer strobes than this may be bytes by chance. */
enum { SURE_STROBES = 8 };

static void take_write(struct dump *dump, struct bus_write write)
{
	struct bus_state *bus = &dump->bus;

	if (bus->style == BUS_BYTES || nibbles_take(&bus->nibbles, write.rs, false, &write.byte))
		dump_emit_bus(dump, write.rs, write.byte, DUMP_UNTIMED);
}

static void settle(struct dump *dump, bool has_strobes)
{
	struct bus_state *bus = &dump->bus;

	bus->style = has_strobes ? BUS_STROBES : BUS_BYTES;
	for (int i = 0; i < bus->count; i++)
		take_write(dump, bus->held[i]);
	bus->count = 0;
}

/* The lines that are not wired stay low, or stay high. */
static bool is_nibble(const struct bus_state *bus, uint8_t byte)
{
	return (byte & 0x0F) == bus->unwired && (bus->unwired == 0 || bus->unwired == 0x0F);
}

/* Bytes show themselves by their low bits, or by two nibbles that differ in RS. */
static void hold(struct dump *dump, struct bus_write write)
{
	struct bus_state *bus = &dump->bus;
	struct nibbles nibbles = bus->nibbles;

	bus->held[bus->count] = write;
	bus->count++;
	for (int i = 0; i < bus->count; i++) {
		uint8_t byte = bus->held[i].byte;

		nibbles_take(&nibbles, bus->held[i].rs, false, &byte);
	}

	/* Once strobes have switched back to 8 bits, the lines that follow show nothing more. */
	const bool has_ended = bus->count >= SURE_STROBES && !nibbles.four_bits;

	if (!is_nibble(bus, write.byte) || nibbles.mismatches)
		settle(dump, false);
	else if (bus->count == BUS_HELD || has_ended)
		settle(dump, true);
}

bool bus_line(struct dump *dump, const char *line, struct vfd_error *error)
{
	struct bus_state *bus = &dump->bus;
	const char *kind = after_blanks(line);

	if (!*kind || *kind == '#')
		return true;

	const char *digits = after_blanks(kind + 1);
	const int byte = vfd_hex_pair(digits);
	const struct bus_write write = { *kind == 'D' || *kind == 'd', (uint8_t)byte };

	if (!strchr("CDcd", *kind) || digits == kind + 1 || byte < 0 ||
	    !strchr("#", *after_blanks(digits + 2)))
		return vfd_fail(error, VFD_BAD_INPUT,
				"'%.20s' is not a bus write: C xx has RS low, and D xx has RS high",
				kind);
	if (bus->style == BUS_STROBES && bus->nibbles.four_bits && !is_nibble(bus, write.byte))
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"'%.4s' has 8 bits, but the lines above were strobes of a 4-bit bus", kind);
	if (bus->style == BUS_UNKNOWN && bus->nibbles.four_bits) {
		hold(dump, write);
		return true;
	}
	if (!bus->nibbles.four_bits)
		bus->unwired = write.byte & 0x0F;
	take_write(dump, write);
	return true;
}

void bus_pause(struct dump *dump)
{
	if (dump->bus.count >= SURE_STROBES)
		settle(dump, true);
}

void bus_finish(struct dump *dump)
{
	struct bus_state *bus = &dump->bus;

	bus_pause(dump);
	if (bus->count > 1)
		dump->doubt = "the few lines after the switch to 4 bits were read as bytes, "
			      "but may be a strobe each: if so, pair them";
	if (bus->count)
		settle(dump, false);
	if (bus->style == BUS_STROBES)
		dump->broken_bytes += bus->nibbles.mismatches + bus->nibbles.holds_one;
}
