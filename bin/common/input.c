#include "common/input.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "link/clock.h"
#include "text/unicode.h"

#define ENDLESS_AFTER (2 * VFD_SECOND)

static bool is_stdin(const char *path)
{
	return !path || strcmp(path, "-") == 0;
}

const char *input_name(const char *path)
{
	return is_stdin(path) ? "standard input" : path;
}

bool input_is_live(const char *path)
{
	struct stat node;
	const int failed = is_stdin(path) ? fstat(STDIN_FILENO, &node) : stat(path, &node);

	return !failed && !S_ISREG(node.st_mode) && !S_ISDIR(node.st_mode);
}

void input_open(struct input *input, const char *path)
{
	memset(input, 0, offsetof(struct input, buffer));
	input->name = input_name(path);
	input->live = input_is_live(path);
	/* Opening a FIFO waits for its writer. */
	if (input->live && !is_stdin(path))
		tool_prepare_to_wait();
	input->fd = is_stdin(path) ? STDIN_FILENO : open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC);
	if (input->fd < 0)
		die(VFD_BAD_INPUT, "cannot open %s: %s", path, strerror(errno));
	input->at = input->buffer;
	input->end = input->buffer;
	input->encoding = INPUT_UNSNIFFED;
	input->after_cr = false;
	input->line_number = 0;
}

void input_close(struct input *input)
{
	if (input->fd != STDIN_FILENO)
		close(input->fd);
}

bool input_is_ready(const struct input *input, int64_t patience)
{
	struct pollfd file = { input->fd, POLLIN, 0 };
	const int milliseconds = (int)((patience + VFD_MS - 1) / VFD_MS);

	return !input->live || poll(&file, 1, milliseconds) > 0;
}

static void hint_if_endless(struct input *input)
{
	const bool has_begun = input->line_number >= 2 || input->at < input->end;

	if (!input->endless_hint || !has_begun || isatty(input->fd))
		return;
	if (!input->hint_due)
		input->hint_due = vfd_clock_now() + ENDLESS_AFTER;
	if (vfd_clock_now() >= input->hint_due) {
		warn("%s", input->endless_hint);
		input->endless_hint = NULL;
	}
}

static void await(struct input *input)
{
	if (input_is_ready(input, 0))
		return;

	const int64_t start = vfd_clock_now();

	if (!input->on_wait)
		tool_prepare_to_wait();
	for (int64_t silence = 0; !stop_signal; silence = vfd_clock_now() - start) {
		const int64_t patience =
			input->on_wait ? input->on_wait(input->context, silence) : VFD_SECOND;

		hint_if_endless(input);
		/* A signal that comes just before poll() is seen at its timeout. */
		if (!stop_signal &&
		    input_is_ready(input, VFD_MAX(VFD_MIN(patience, VFD_SECOND), 0)))
			return;
	}
}

bool input_fill(struct input *input)
{
	const size_t kept = (size_t)(input->end - input->at);

	memmove(input->buffer, input->at, kept);
	input->at = input->buffer;
	input->end = input->buffer + kept;
	while (!input->ended) {
		await(input);

		const ssize_t size =
			stop_signal ? 0 : read(input->fd, input->end, INPUT_BUFFER - kept);

		if (size > 0) {
			input->end += size;
			return true;
		}
		if (size < 0 && errno != EINTR && errno != EAGAIN)
			die(VFD_BAD_INPUT, "cannot read %s: %s", input->name, strerror(errno));
		input->ended = size == 0;
	}
	return false;
}

size_t input_peek(struct input *input, size_t size)
{
	bool may_have_more = true;

	while (may_have_more && (size_t)(input->end - input->at) < size)
		may_have_more = input_fill(input);
	return (size_t)(input->end - input->at);
}

size_t input_read(struct input *input, uint8_t *bytes, size_t size)
{
	size_t done = 0;

	while (done < size && input_peek(input, 1)) {
		const size_t part = VFD_MIN(size - done, (size_t)(input->end - input->at));

		memcpy(bytes + done, input->at, part);
		input->at += part;
		done += part;
	}
	return done;
}

static bool take_prefix(struct input *input, const char *prefix)
{
	const size_t size = strlen(prefix);

	if (!input_peek(input, 1) || input->at[0] != (uint8_t)prefix[0] ||
	    input_peek(input, size) < size || memcmp(input->at, prefix, size) != 0)
		return false;
	input->at += size;
	return true;
}

/* Without a BOM, UTF-16 shows by a zero in one half of each of its first two characters. */
static void sniff_unmarked(struct input *input)
{
	const uint8_t *c = input->at;

	if (input->end - c < 4)
		return;
	if (c[0] && !c[1] && c[2] && !c[3])
		input->encoding = INPUT_UTF16_LE;
	else if (!c[0] && c[1] && !c[2] && c[3])
		input->encoding = INPUT_UTF16_BE;
}

static void sniff(struct input *input)
{
	input->encoding = INPUT_BYTES;
	if (take_prefix(input, "\xFF\xFE"))
		input->encoding = INPUT_UTF16_LE;
	else if (take_prefix(input, "\xFE\xFF"))
		input->encoding = INPUT_UTF16_BE;
	else if (!take_prefix(input, "\xEF\xBB\xBF"))
		sniff_unmarked(input);
}

static int peek_unit(struct input *input)
{
	const int high = input->encoding == INPUT_UTF16_LE;

	if (input_peek(input, 2) < 2)
		return -1;
	return input->at[high] << 8 | input->at[!high];
}

static int take_utf16(struct input *input)
{
	const int unit = peek_unit(input);

	if (unit < 0)
		return -1;
	input->at += 2;
	if (unit < 0xD800 || unit > 0xDFFF)
		return unit;

	const int low = unit < 0xDC00 ? peek_unit(input) : 0;

	if (low < 0xDC00 || low > 0xDFFF)
		return VFD_REPLACEMENT;
	input->at += 2;
	return 0x10000 + ((unit & 0x3FF) << 10 | (low & 0x3FF));
}

bool input_holds_line(const struct input *input)
{
	for (const uint8_t *c = input->at; c < input->end; c++)
		if (*c == '\n' || *c == '\r')
			return true;
	return false;
}

char *input_line(struct input *input, size_t *size)
{
	static char line[INPUT_LINE_MAX + 8];
	int c;

	if (input->encoding == INPUT_UNSNIFFED)
		sniff(input);
	input->line_number++;
	for (*size = 0;;) {
		const bool after_cr = input->after_cr;

		c = input->encoding == INPUT_BYTES ? input_byte(input) : take_utf16(input);
		input->after_cr = c == '\r';
		if (c == '\n' && after_cr)
			continue;
		if (c < 0 || c == '\n' || c == '\r')
			break;
		if (*size >= INPUT_LINE_MAX)
			die(VFD_BAD_INPUT, "%s:%lu: the line is over the limit of %d MiB",
			    input->name, input->line_number, INPUT_LINE_MAX >> 20);
		if (input->encoding == INPUT_BYTES)
			line[(*size)++] = (char)c;
		else
			*size += vfd_utf8_write((char32_t)c, line + *size);
	}
	line[*size] = '\0';
	/* A last line needs no line end, unless it is a signal that has cut it short. */
	if (c < 0 && (!*size || stop_signal))
		return NULL;
	return line;
}
