/* Captures as people have them, read a line at a time in constant memory. */
#ifndef DUMP_H
#define DUMP_H

#include "common/input.h"
#include "dump/csv.h"
#include "dump/hex.h"
#include "waveform/vcd.h"

enum dump_format {
	DUMP_BINARY,
	DUMP_PACKETS,
	DUMP_BUS,
	DUMP_CSV,
	DUMP_VCD,
	DUMP_HEX,
	/* Each of these is hex, and says which of two readings is meant. */
	DUMP_PLAIN_HEX,
	DUMP_NUMBERED,
	DUMP_DECIMAL,
	DUMP_BIG_ENDIAN,
	DUMP_LITTLE_ENDIAN,
};

#define DUMP_FORMAT_WORDS                                                                   \
	VFD_WORDS("binary", "packets", "bus", "csv", "vcd", "hex", "plain-hex", "numbered", \
		  "decimal", "big-endian", "little-endian")

#define DUMP_UNTIMED INT64_MIN

struct dump_config {
	enum dump_format format;
	struct vfd_device device; /* the link that the capture is of */
	const char *channel;      /* or NULL */
	bool times_writes;        /* a trace's times of write() calls become times on the wire */
};

/* Times are good only for telling overruns. */
struct dump_sink {
	void (*bytes)(void *context, const uint8_t *bytes, size_t size);
	void (*timed)(void *context, uint8_t byte, int64_t time);
	void (*bus)(void *context, bool rs, uint8_t byte, int64_t time); /* or DUMP_UNTIMED */
	void *context;
};

enum { BUS_HELD = 64 };

struct bus_state {
	enum { BUS_UNKNOWN, BUS_BYTES, BUS_STROBES } style;
	struct nibbles nibbles;
	uint8_t unwired; /* the low bits of the command that switched to 4 bits */
	int count;
	struct bus_write {
		bool rs;
		uint8_t byte;
	} held[BUS_HELD];
};

struct byte_tally {
	uint64_t count, hash;
};

/* Starts zeroed but for the first five. */
struct dump {
	enum dump_format format;
	struct dump_sink sink;
	const struct vfd_device *device; /* how levels are read, and the wire of timed writes */
	const char *channel;             /* or NULL */
	bool times_writes;

	uint64_t repeat_limit; /* the most that a * may stand for, or 0 for the usual */
	unsigned long line;
	bool has_text;
	uint64_t line_errors, broken_bytes; /* a UART's faults; bytes that lack bits */
	const char *doubt;                  /* for the user, though the bytes may be right */

	/* A pause previews the first lines, which are read again later. No byte is shown twice. */
	struct byte_tally read;  /* in the present reading */
	struct byte_tally shown; /* to the sink, in any reading */
	bool shown_is_wrong;
	unsigned long paused_line;
	int idle_moments; /* that were previewed after their last byte had ended */

	const struct hex_layout *layouts; /* to choose among, or NULL for those of hex */
	struct hex_sample sample;
	struct hex_reading hex; /* its layout is unset until the sample has been read */
	struct bus_state bus;
	struct csv_state csv;
	struct waveform *wave; /* NULL until levels come */
	struct vcd *vcd;
};

/* dump.c: the formats of hex, for tools that need no others. Errors start with the line number. */
bool dump_line(struct dump *dump, const char *line, size_t size, struct vfd_error *error);
/* After hex_finish(): warns of what was amiss. Returns whether --strict lets it pass. */
bool dump_report(const struct dump *dump, const char *name);
/* All of an input, and its report. Failures end the tool. */
void dump_read_hex(struct dump_sink sink, struct input *input);

/* capture.c: the same for every format of text. The line is changed. */
bool capture_line(struct dump *dump, char *line, size_t size, struct vfd_error *error);
/* For a live input that has fallen silent: shows what is held back. */
bool capture_pause(struct dump *dump, struct vfd_error *error);
bool capture_finish(struct dump *dump, struct vfd_error *error);
void capture_release(struct dump *dump);
/* All of an input. Failures end the tool. Returns what dump_report() does. */
bool dump_read(const struct dump_config *config, struct dump_sink sink, struct input *input);
/* From the options that vfd-decode and vfd-sim share. */
void dump_configure(struct dump_config *config, const struct vfd_model *model, const char *format,
		    const char *link, const char *channel);

/* Between the readers. */
bool dump_count_line(struct dump *dump, const char *line, size_t size, struct vfd_error *error);
void packets_read(struct dump *dump, struct input *input);
bool bus_line(struct dump *dump, const char *line, struct vfd_error *error);
void bus_pause(struct dump *dump);
void bus_finish(struct dump *dump);
/* emit.c. The context is the dump. */
void dump_emit_timed(void *context, uint8_t byte, int64_t time);
void dump_emit_bus(void *context, bool rs, uint8_t byte, int64_t time);
bool dump_begin_waveform(struct dump *dump, struct vfd_error *error);

#endif
