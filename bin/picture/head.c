#include "picture/head.h"

#include <ctype.h>
#include <string.h>

static bool is_control(uint8_t byte)
{
	return byte < ' ' && !isspace(byte);
}

void head_peek(struct head *head, struct input *input, size_t size)
{
	const size_t wanted = VFD_MIN(size, HEAD_SIZE);
	const size_t available = input_peek(input, wanted);
	const size_t end = VFD_MIN(available, wanted);
	const uint8_t *bytes = input->at;
	const bool is_little = end >= 2 && bytes[0] == 0xFF && bytes[1] == 0xFE;
	const bool is_big = end >= 2 && bytes[0] == 0xFE && bytes[1] == 0xFF;
	const size_t step = is_little || is_big ? 2 : 1;
	const bool is_marked_utf8 = end >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0;
	size_t start = is_marked_utf8 ? 3 : 0;
	size_t length = 0, ascii = 0;
	bool has_control = false;

	if (is_little || is_big)
		start = 2;
	for (size_t i = start; i + step <= end; i += step) {
		const bool is_wide = step == 2 && bytes[i + is_little];
		const uint8_t byte = is_wide ? UINT8_MAX : bytes[i + is_big];

		has_control |= is_control(byte);
		ascii += byte < 0x7F;
		head->text[length++] = (char)(is_control(byte) ? ' ' : byte);
	}
	/* Comments may be in any language. */
	head->is_text = !has_control && 4 * ascii >= length;
	head->text[length] = '\0';
}

bool head_has_array(const struct head *head)
{
	int numbers = 0;

	if (!head->is_text)
		return false;
	for (const char *at = head->text; *at; at++) {
		if (*at != ',' && *at != '{')
			continue;

		const char *next = at + 1 + strspn(at + 1, " \t\r\n");
		const bool is_number = isdigit((unsigned char)*next) ||
				       (*next == 'B' && isdigit((unsigned char)next[1]));

		if (is_number && *at == '{')
			return true;
		numbers += is_number;
	}
	return numbers >= 3;
}

bool head_has_xbm_name(const struct head *head)
{
	for (const char *at = strstr(head->text, "_bits"); at; at = strstr(at + 1, "_bits")) {
		const char *end = at + strlen("_bits");

		if (end[strspn(end, " \t")] == '[')
			return true;
	}
	return false;
}
