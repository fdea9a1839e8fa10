#include "base/sum.h"

#include <string.h>

static uint64_t mix(uint64_t sum, uint64_t word)
{
	sum = (sum ^ word) * UINT64_C(0x9E3779B97F4A7C15);
	return sum ^ sum >> 32;
}

uint64_t vfd_sum(const void *bytes, size_t size)
{
	const uint8_t *next = bytes;
	uint64_t sum = size;
	uint64_t word;

	for (; size >= sizeof(word); size -= sizeof(word)) {
		memcpy(&word, next, sizeof(word));
		sum = mix(sum, word);
		next += sizeof(word);
	}
	word = 0;
	memcpy(&word, next, size);
	return mix(sum, word);
}
