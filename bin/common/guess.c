#include "common/guess.h"

#include <string.h>

#include "listing/statement.h"

enum { SAMPLE = 512 };

static const char *guess_format(const uint8_t *bytes, size_t size)
{
	size_t digits = 0;

	for (size_t i = 0; i < size; i++)
		digits += vfd_hex_digit(bytes[i]) >= 0;
	if (memmem(bytes, size, "Time [s],", 9) || memmem(bytes, size, "start_time", 10) ||
	    memmem(bytes, size, "libsigrok", 9) || memmem(bytes, size, "uart-1:", 7))
		return "csv";
	if (size >= 10 && strchr("CD", bytes[0]) && bytes[1] == ' ' && strchr("\r\n", bytes[4]))
		return "bus";
	if (memmem(bytes, size, "0x", 2) || memmem(bytes, size, "\\x", 2) ||
	    memmem(bytes, size, "000000", 6))
		return "hex";
	return digits >= 4 && digits * 2 >= size && memchr(bytes, '\n', size) ? "hex" : NULL;
}

/* A command with parameters at the start of any line. */
static bool is_listing(const char *text)
{
	for (const char *line = text; line; line = strchr(line + 1, '\n'))
		if (vfd_statement_begins(line + (*line == '\n')) && strpbrk(line, "=\""))
			return true;
	return false;
}

void warn_if_text(struct input *input, bool has_input_option)
{
	const size_t available = input_peek(input, 1), size = VFD_MIN(available, SAMPLE);
	char text[SAMPLE + 1] = "";

	for (size_t i = 0; i < size; i++)
		if (input->at[i] < ' ' && (!input->at[i] || !strchr("\t\r\n", input->at[i])))
			return;
	memcpy(text, input->at, size);

	const char *format = guess_format(input->at, size);

	if (is_listing(text))
		warn("%s looks like a listing, not a stream: pass it through vfd-raw", input->name);
	else if (format)
		warn("%s looks like a dump in text, not a stream: try %s--input %s%s", input->name,
		     has_input_option ? "" : "vfd-decode ", format,
		     has_input_option ? "" : " | vfd-raw");
}

void refuse_picture(struct input *input)
{
	const size_t size = input_peek(input, 1);

	if ((size >= 8 && memcmp(input->at, "\x89PNG\r\n\x1A\n", 8) == 0) ||
	    (size >= 10 && memcmp(input->at, "\xFF\xD8\xFF", 3) == 0 && input->at[4] == 0))
		die(VFD_BAD_INPUT, "%s is a picture, not a stream: pass it through vfd-img",
		    input->name);
}
