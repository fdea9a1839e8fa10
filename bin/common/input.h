/* Reading a file or a live feed, as bytes or as lines of text. Failures end the tool. */
#ifndef INPUT_H
#define INPUT_H

#include "common/tool.h"

enum { INPUT_BUFFER = 64 << 10, INPUT_LINE_MAX = 1 << 20 };

/* A feed that has been quiet this long is idle. */
#define INPUT_IDLE (100 * VFD_MS)

struct input {
	const char *name;
	int fd;
	bool live; /* not a file: it can be read only once, and may make us wait */
	bool ended;
	/*
	 * If set, it is called before any wait for a feed, with how long the feed has been silent.
	 * It returns how much longer to wait before the next call.
	 */
	int64_t (*on_wait)(void *context, int64_t silence);
	void *context;
	/* If set, it is said once when a pipe has brought input, and then stays open for long. */
	const char *endless_hint;
	int64_t hint_due;

	uint8_t *at, *end; /* what has been read and not yet taken */
	uint8_t buffer[INPUT_BUFFER];

	/* Lines */
	enum { INPUT_UNSNIFFED, INPUT_BYTES, INPUT_UTF16_LE, INPUT_UTF16_BE } encoding;
	bool after_cr;
	unsigned long line_number;
};

/* NULL and "-" are standard input. */
void input_open(struct input *input, const char *path);
void input_close(struct input *input);
/* What messages call it. */
const char *input_name(const char *path);
bool input_is_live(const char *path);
/* Reads more, keeping what is not yet taken. Returns false at the end, or once told to stop. */
bool input_fill(struct input *input);
/* Whether a read would return within that time. */
bool input_is_ready(const struct input *input, int64_t patience);
/* Makes that many bytes available, unless the input ends first. Returns how many are. */
size_t input_peek(struct input *input, size_t size);
/* Returns how many bytes it got: fewer only at the end. */
size_t input_read(struct input *input, uint8_t *bytes, size_t size);

/* Whether the end of another line seems to have been read already. */
bool input_holds_line(const struct input *input);

/* Returns -1 at the end. */
static inline int input_byte(struct input *input)
{
	return input->at < input->end || input_fill(input) ? *input->at++ : -1;
}

/*
 * The next line, without a BOM or its LF, CRLF or CR, and in UTF-8 if the input is UTF-16.
 * NULL at the end. It may hold NULs, and lasts until the next call on any input.
 */
char *input_line(struct input *input, size_t *size);

#endif
