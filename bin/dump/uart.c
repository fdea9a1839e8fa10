/* A UART receiver for sampled levels: it looks at the middle of each bit. */
#include <math.h>

#include "dump/dump.h"

static void end_frame(struct dump *dump)
{
	const struct csv_state *csv = &dump->csv;
	const bool parity_wrong = dump->device->parity && __builtin_parity(csv->frame >> 1 & 0x1FF);

	dump->line_errors += !csv->level || parity_wrong;
	dump->sink.timed(dump->sink.context, (uint8_t)(csv->frame >> 1),
			 llround(csv->frame_start * 1e9));
}

void uart_level(struct dump *dump, double time, bool level)
{
	struct csv_state *csv = &dump->csv;
	const int stop_bit = 9 + dump->device->parity;

	while (csv->in_frame && csv->frame_start + (csv->bit + 0.5) / dump->device->baud < time) {
		csv->frame |= (unsigned)csv->level << csv->bit;
		if (csv->bit == stop_bit)
			end_frame(dump);
		/* A start bit that does not last was a glitch. */
		csv->in_frame = csv->bit ? csv->bit != stop_bit : !csv->level;
		csv->bit++;
	}
	if (!csv->in_frame && csv->level && !level && fabs(time) < 4e9) {
		csv->in_frame = true;
		csv->frame_start = time;
		csv->frame = 0;
		csv->bit = 0;
	}
	csv->level = level;
}
