/* Captures as people have them, read a line at a time in constant memory. */
#ifndef DUMP_H
#define DUMP_H

#include "common/input.h"
#include "link/device.h"

enum dump_format { DUMP_BINARY, DUMP_HEX, DUMP_BUS, DUMP_CSV };

#define DUMP_FORMAT_WORDS VFD_WORDS("binary", "hex", "bus", "csv")

struct dump_config {
	enum dump_format format;
	struct vfd_device device; /* the link that the capture is of */
	const char *channel;      /* or NULL */
};

struct dump_sink {
	void (*bytes)(void *context, const uint8_t *bytes, size_t size);
	void (*timed)(void *context, uint8_t byte, int64_t time);
	void (*bus)(void *context, bool rs, uint8_t byte);
	void *context;
};

enum { HEX_REPEAT_MAX = 256 };

struct hex_state {
	bool in_comment;
	int depth; /* of C braces, in which numbers are C's */
	bool has_offsets, repeating;
	int radix;       /* of the offsets; 0 while any would do */
	uint64_t offset; /* of the next byte */
	size_t line_size;
	uint8_t line[HEX_REPEAT_MAX]; /* the bytes of the last line, which a * repeats */
};

struct csv_state {
	enum { CSV_START, CSV_BYTES, CSV_SAMPLES, CSV_ANNOTATIONS } layout;
	int time_column, value_column, name_column, error_columns[2];
	char separator;
	char name[64]; /* of the one analyser that we follow */
	enum { CSV_UNKNOWN, CSV_CHARACTERS, CSV_DECIMAL, CSV_BARE_HEX } style;
	double sample_rate, time_unit;
	uint64_t row;

	/* A UART that listens to sampled levels. */
	bool level, in_frame;
	double frame_start;
	int bit;
	unsigned frame;
};

/* Starts zeroed but for the first four. */
struct dump {
	enum dump_format format;
	struct dump_sink sink;
	const struct vfd_device *device; /* the baud rate and parity of sampled levels */
	const char *channel;             /* or NULL for the first */

	unsigned long line;
	uint64_t line_errors; /* of parity and framing */
	struct hex_state hex;
	struct csv_state csv;
};

/* Errors start with the line number. The line is changed. */
bool dump_line(struct dump *dump, char *line, size_t size, struct vfd_error *error);
bool dump_finish(struct dump *dump, struct vfd_error *error);
/* All of an input. Failures end the tool. */
void dump_read(const struct dump_config *config, struct dump_sink sink, struct input *input);
/* From the options that vfd-decode and vfd-sim share. */
void dump_configure(struct dump_config *config, const struct vfd_model *model, const char *format,
		    const char *link, const char *channel);

/* Between the readers. A failure in the first sets *column, from 1. */
bool hex_line(struct dump *dump, const char *line, int *column, struct vfd_error *error);
bool hex_tokens(struct dump *dump, const char *line, const char **at, struct vfd_error *error);
void hex_emit(struct dump *dump, uint8_t byte);
bool csv_line(struct dump *dump, char *line, struct vfd_error *error);
/* The line has had its level until that time, in seconds, and has this one from then on. */
void uart_level(struct dump *dump, double time, bool level);

#endif
