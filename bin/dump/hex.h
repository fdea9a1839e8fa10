/*
 * Bytes as text, in any of many layouts. The first lines are held back and tried in every layout.
 * If just one reading comes out, all lines are held to that layout; otherwise it is refused.
 */
#ifndef HEX_H
#define HEX_H

#include "dump/typed.h"

enum { HEX_ROW_MAX = 256, HEX_SAMPLE_LINES = 64, HEX_CHANNELS = 16, HEX_NAME_MAX = 64 };

/* What stands after an offset. */
enum hex_cells {
	CELLS_BITS,
	CELLS_XXD,
	CELLS_XXD_REVERSED,
	CELLS_BYTES,
	CELLS_HEX_WORDS,
	CELLS_OCTAL_WORDS,
	CELLS_CHARACTERS
};

struct hex_layout {
	/* Moves *at to what is wrong. Counts a proof for each line that bears the layout out. */
	bool (*read)(struct dump *dump, const char **at, struct vfd_error *error);
	bool (*finish)(struct dump *dump, struct vfd_error *error); /* or NULL */
	enum hex_cells cells;
	int radix;     /* of offsets, or of sigrok's values, where 0 is ASCII */
	bool has_bits; /* sigrok shows each bit too */
	bool has_stamps;
	bool prevails; /* if it fits, no later layout is tried */
};

struct offset_state {
	bool begun, repeating, has_long_groups;
	bool not_decimal; /* some cell of characters could not be a decimal number */
	size_t indent;
	uint64_t offset; /* of the next byte */
	size_t row_size,
		held; /* the end of a last word may be padding, so it waits for the next offset */
	uint8_t row[HEX_ROW_MAX];
};

struct strace_state {
	uint64_t owed; /* of a write whose string was cut, which the lines of -e write= may give */
	unsigned long long needed_size;
	uint64_t followed,
		sent_files;          /* a bit for each descriptor that was read; had a sendfile() */
	char path[32][HEX_NAME_MAX]; /* of the first descriptors, where openat() shows it */
	struct unfinished_write {
		bool waits;
		long pid;
		size_t size;
		uint8_t bytes[4096];
	} unfinished[4];
};

struct log_state {
	uint64_t owed; /* of socat's block */
	bool followed, in_banner;
};

struct annotation_state {
	enum { PACKETS_UNSEEN, PACKETS_REPEAT, PACKETS_ARE_DATA } packets;
	enum { FRAME_UNSEEN, FRAME_BEGUN, FRAME_FULL } frame; /* since the last start bit */
	uint8_t bits;
	int bit_count;
	bool is_checked, shows_hex; /* some value agreed with its bits; could not be decimal */
	uint64_t first, middle;     /* samples of the last value */
	uint64_t singles;           /* values on lines of their own, since the last packet */
	uint8_t recent[256];
	bool is_spi;
	bool varies[2], pairs_differ; /* the values at even places, at odd ones; see note_pairs() */
};

struct hex_channel {
	char name[HEX_NAME_MAX + 16];
	uint64_t bytes;
	bool is_followed; /* of an analyser */
};

/* All that a layout's reader changes. Starts zeroed. */
struct hex_reading {
	struct hex_layout layout;
	int proofs;
	bool is_trial, muted;
	uint64_t size, hash; /* of all bytes so far */
	bool timed;
	int64_t wire_free;
	int channel_count;
	bool found_channel;
	struct hex_channel channel[HEX_CHANNELS];
	struct offset_state offsets;
	struct typed_state typed;
	struct log_state log;
	struct annotation_state annotations;
	struct strace_state strace;
};

struct hex_sample {
	int count;
	size_t size;
	char *line[HEX_SAMPLE_LINES];
	unsigned long number[HEX_SAMPLE_LINES];
};

/* recognise.c. Errors start with the line and column. */
bool hex_line(struct dump *dump, const char *line, struct vfd_error *error);
/* For a live input that has fallen silent: reads what is held back, but goes on holding it. */
bool hex_preview(struct dump *dump, struct vfd_error *error);
bool hex_finish(struct dump *dump, struct vfd_error *error);
void hex_release(struct dump *dump);

/* emit.c */
void hex_emit(struct dump *dump, uint8_t byte);
/* Leaves a warning for the end, unless this is a trial. */
void hex_doubt(struct dump *dump, const char *text);
/* The bytes that follow were handed to a serial port at that time. */
void hex_set_time(struct dump *dump, int64_t time);
/* Counts bytes on a channel, and says whether to emit them. The alias may be "". */
bool hex_follows(struct dump *dump, const char *name, const char *alias, uint64_t bytes);
/* Counts a byte of an analyser. --channel gives any part of a name, or else it is the first. */
bool hex_follows_analyser(struct dump *dump, const char *name);
bool hex_check_channels(const struct dump *dump, struct vfd_error *error);

/* The layouts' readers. */
bool offsets_read(struct dump *dump, const char **at, struct vfd_error *error);
bool offsets_finish(struct dump *dump, struct vfd_error *error);
bool strace_read(struct dump *dump, const char **at, struct vfd_error *error);
bool strace_finish(struct dump *dump, struct vfd_error *error);
bool socat_read(struct dump *dump, const char **at, struct vfd_error *error);
bool socat_finish(struct dump *dump, struct vfd_error *error);
bool picocom_read(struct dump *dump, const char **at, struct vfd_error *error);
bool stamped_read(struct dump *dump, const char **at, struct vfd_error *error);
bool typed_read(struct dump *dump, const char **at, struct vfd_error *error);
bool typed_finish(struct dump *dump, struct vfd_error *error);

/* annotations.c. The last layout has no reader. */
extern const struct hex_layout annotation_layouts[];
/* What follows the decoder's name, or NULL if the line is no annotation. */
const char *annotation_text(const char *line);

#endif
