/* Captures as people have them, read a line at a time in constant memory. */
#ifndef DUMP_H
#define DUMP_H

#include "common/input.h"
#include "dump/hex.h"
#include "link/device.h"

enum dump_format {
	DUMP_BINARY,
	DUMP_PACKETS,
	DUMP_BUS,
	DUMP_CSV,
	DUMP_HEX,
	/* Each of these is hex, and says which of two readings is meant. */
	DUMP_PLAIN_HEX,
	DUMP_NUMBERED,
	DUMP_DECIMAL,
	DUMP_BIG_ENDIAN,
	DUMP_LITTLE_ENDIAN,
};

#define DUMP_FORMAT_WORDS                                                                       \
	VFD_WORDS("binary", "packets", "bus", "csv", "hex", "plain-hex", "numbered", "decimal", \
		  "big-endian", "little-endian")

struct dump_config {
	enum dump_format format;
	struct vfd_device device; /* the link that the capture is of */
	const char *channel;      /* or NULL */
	bool times_writes;        /* a trace's times of write() calls become times on the wire */
};

struct dump_sink {
	void (*bytes)(void *context, const uint8_t *bytes, size_t size);
	void (*timed)(void *context, uint8_t byte, int64_t time);
	void (*bus)(void *context, bool rs, uint8_t byte);
	void *context;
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

/* Starts zeroed but for the first five. */
struct dump {
	enum dump_format format;
	struct dump_sink sink;
	const struct vfd_device *device; /* the baud rate and parity of sampled levels */
	const char *channel;             /* or NULL */
	bool times_writes;

	uint64_t repeat_limit; /* the most that a * may stand for, or 0 for the usual */
	unsigned long line;
	uint64_t line_errors; /* of parity and framing */
	struct hex_sample sample;
	struct hex_reading hex; /* its layout is unset until the sample has been read */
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

/* Between the readers. */
void packets_read(struct dump *dump, struct input *input);
bool csv_line(struct dump *dump, char *line, struct vfd_error *error);
/* The line has had its level until that time, in seconds, and has this one from then on. */
void uart_level(struct dump *dump, double time, bool level);

#endif
