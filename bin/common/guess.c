#include "common/guess.h"

#include <string.h>

#include "listing/statement.h"

enum { SAMPLE = 512 };

static bool has_any(const uint8_t *bytes, size_t size, const char *const *signs)
{
	for (; *signs; signs++)
		if (memmem(bytes, size, *signs, strlen(*signs)))
			return true;
	return false;
}

static const char *guess_format(const uint8_t *bytes, size_t size)
{
	size_t digits = 0;

	if (has_any(bytes, size, VFD_WORDS("$timescale", "$var ", "$version", "$date")))
		return "vcd";
	if (has_any(bytes, size,
		    VFD_WORDS("Time [s],", "Time[s],", "Time (s),", "Time(s),", "start_time",
			      "by libsigrok", "logic,logic", "uart-1:", "spi-1:", "parallel-1:")))
		return "csv";
	if (size >= 10 && strchr("CD", bytes[0]) && bytes[1] == ' ' && strchr("\r\n", bytes[4]))
		return "bus";
	if (has_any(bytes, size,
		    VFD_WORDS("0x", "\\x", "000000", "0000  ", "write(", "writev(", "execve(",
			      " length=", "][", "picocom v", "bytearray(", "bytes(", "fromhex(",
			      "', '")))
		return "hex";
	for (size_t i = 0; i < size; i++)
		digits += vfd_hex_digit(bytes[i]) >= 0;
	return digits >= 4 && digits * 5 >= size * 2 && (memchr(bytes, '\n', size) || size >= 24)
		       ? "hex"
		       : NULL;
}

const char *capture_format(struct input *input)
{
	const size_t available = input_peek(input, 1);

	return guess_format(input->at, VFD_MIN(available, SAMPLE));
}

void refuse_session(struct input *input)
{
	/* It is a zip file whose first member is called version. */
	enum { NAME_AT = 30 };

	if (input_peek(input, 1) >= NAME_AT + 7 && memcmp(input->at, "PK\3\4", 4) == 0 &&
	    memcmp(input->at + NAME_AT, "version", 7) == 0)
		die(VFD_BAD_INPUT,
		    "%s is a sigrok session: read it with sigrok-cli -i FILE -O vcd | vfd-decode --input vcd",
		    input->name);
}

/* A command with parameters at the start of any line. */
static bool is_listing(const char *text)
{
	for (const char *line = text; line; line = strchr(line + 1, '\n'))
		if (vfd_statement_begins(line + (*line == '\n')) && strpbrk(line, "=\""))
			return true;
	return false;
}

const char *packet_fault(const uint8_t *bytes, size_t size)
{
	uint8_t sum = 0;

	if (bytes[0] != 0x02)
		return "does not start with 02H";
	if (size < 2 || size < bytes[1] + (size_t)PACKET_FRAMING)
		return "is cut short";
	for (size_t i = 0; i < bytes[1]; i++)
		sum += bytes[2 + i];
	if (bytes[bytes[1] + 3] != 0x03)
		return "does not end with 03H where its length says";
	return bytes[bytes[1] + 2] == sum ? NULL : "has a wrong sum";
}

static void suggest(const struct input *input, const char *what, const char *format,
		    bool has_input_option)
{
	warn("%s looks like %s, not a stream: try %s--input %s%s", input->name, what,
	     has_input_option ? "" : "vfd-decode ", format, has_input_option ? "" : " | vfd-raw");
}

void warn_if_capture(struct input *input, const struct vfd_model *model, bool has_input_option)
{
	const size_t available = input_peek(input, 1), size = VFD_MIN(available, SAMPLE);
	char text[SAMPLE + 1] = "";

	refuse_session(input);
	if (size && model->family->has_packets && !packet_fault(input->at, size))
		suggest(input, "packets", "packets", has_input_option);

	for (size_t i = 0; i < size; i++)
		if (input->at[i] < ' ' && (!input->at[i] || !strchr("\t\r\n", input->at[i])))
			return;
	memcpy(text, input->at, size);

	const char *format = guess_format(input->at, size);

	if (is_listing(text))
		warn("%s looks like a listing, not a stream: pass it through vfd-raw", input->name);
	else if (format)
		suggest(input, "a dump in text", format, has_input_option);
}

bool is_picture(const uint8_t *bytes, size_t size)
{
	return (size >= 8 && memcmp(bytes, "\x89PNG\r\n\x1A\n", 8) == 0) ||
	       (size >= 10 && memcmp(bytes, "\xFF\xD8\xFF", 3) == 0 && bytes[4] == 0);
}

void refuse_picture(struct input *input)
{
	const size_t size = input_peek(input, 1);

	if (is_picture(input->at, size))
		die(VFD_BAD_INPUT, "%s is a picture, not a stream: pass it through vfd-img",
		    input->name);
}

static void take_finding(const struct vfd_finding *finding, void *context)
{
	struct model_check *check = context;

	if (finding->topic == VFD_TOPIC_OTHER || check->said >> finding->topic & 1)
		return;
	check->said |= 1U << finding->topic;
	warn("warning: %s: offset %llu: %s", check->name, (unsigned long long)finding->offset,
	     finding->message);
}

void model_check_begin(struct model_check *check, const struct vfd_model *model, const char *name)
{
	check->name = name;
	check->said = 0;
	check->lint = (struct vfd_lint){ .report = take_finding, .context = check };
	vfd_parser_init(&check->parser, model, vfd_lint_record, &check->lint);
}

void model_check_feed(struct model_check *check, const uint8_t *bytes, size_t size)
{
	vfd_parser_feed(&check->parser, bytes, size);
	/* A byte at a time is how dumps come, and a run of text is better seen whole. */
	if (size != 1)
		vfd_parser_flush(&check->parser);
	vfd_lint_check_family(&check->lint, check->parser.scanner.model);
}
