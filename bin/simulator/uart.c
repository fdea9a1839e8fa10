#include "simulator/uart.h"

/* Times are counted in the sender's bits, from its first start bit. */

enum { DATA_BITS = 8 };

static int stop_bit(const struct uart *uart)
{
	return 1 + DATA_BITS + uart->parity;
}

static double period_of(const struct uart_burst *burst)
{
	return stop_bit(&burst->sender) + 1 + burst->gap * burst->sender.baud;
}

static bool level_of_bit(const struct uart *sender, uint8_t byte, int bit)
{
	if (bit == 0)
		return false;
	if (bit <= DATA_BITS)
		return byte >> (bit - 1) & 1;
	return bit >= stop_bit(sender) || __builtin_parity(byte);
}

static bool level_at(const struct uart_burst *burst, double time)
{
	const size_t index = (size_t)(time / period_of(burst));
	const int bit = (int)(time - (double)index * period_of(burst));

	return index >= burst->count || level_of_bit(&burst->sender, burst->bytes[index], bit);
}

/* The first at that time or later, or -1. */
static double falling_edge_from(const struct uart_burst *burst, double time)
{
	for (size_t index = (size_t)(time / period_of(burst)); index < burst->count; index++) {
		bool before = true;

		for (int bit = 0; bit < stop_bit(&burst->sender); bit++) {
			const bool level = level_of_bit(&burst->sender, burst->bytes[index], bit);
			const double edge = (double)index * period_of(burst) + bit;

			if (before && !level && edge >= time)
				return edge;
			before = level;
		}
	}
	return -1;
}

void uart_receive(const struct uart *receiver, const struct uart_burst *burst,
		  void (*take)(void *context, uint8_t byte), void *context)
{
	const double bit_time = burst->sender.baud / receiver->baud;
	const int stop = stop_bit(receiver);
	double start = falling_edge_from(burst, 0);

	while (start >= 0) {
		unsigned frame = 0;

		/* Each bit is read in its middle. A start bit that is over then is a glitch. */
		for (int bit = 0; bit <= stop; bit++)
			frame |= (unsigned)level_at(burst, start + (bit + 0.5) * bit_time) << bit;
		if (frame & 1) {
			start = falling_edge_from(burst, start + 0.5 * bit_time);
			continue;
		}

		const bool has_stop = frame >> stop & 1;
		const bool parity_wrong = receiver->parity && __builtin_parity(frame >> 1 & 0x1FF);

		if (!receiver->drops_faulty || (has_stop && !parity_wrong))
			take(context, (uint8_t)(frame >> 1));
		start += (stop + 0.5) * bit_time;
		if (has_stop || !receiver->restarts_on_low)
			start = falling_edge_from(burst, start);
	}
}
