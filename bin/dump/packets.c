/* The packet mode of A8 firmware: 02H, a length, that many bytes of the stream, their sum, 03H. */
#include "common/guess.h"
#include "dump/dump.h"

void packets_read(struct dump *dump, struct input *input)
{
	for (unsigned long long offset = 0; input_peek(input, 2);) {
		const size_t size = input->end - input->at > 1
					    ? input->at[1] + (size_t)PACKET_FRAMING
					    : PACKET_FRAMING;
		const size_t available = input_peek(input, size);
		const char *fault = packet_fault(input->at, available);

		if (fault)
			die(VFD_BAD_INPUT, "%s: offset %llu: the packet %s", input->name, offset,
			    fault);
		dump->sink.bytes(dump->sink.context, input->at + 2, size - PACKET_FRAMING);
		input->at += size;
		offset += size;
	}
}
