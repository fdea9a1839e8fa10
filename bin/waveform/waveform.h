/*
 * The levels of a logic analyser's channels, as the bytes that a module would take from them.
 * Changes are held back in a window of fixed size, so that a decoder can check how it means to
 * read them before any byte goes out.
 */
#ifndef WAVEFORM_H
#define WAVEFORM_H

#include <stdio.h>

#include "link/device.h"

enum { WAVEFORM_CHANNELS = 1024, WAVEFORM_NAME_MAX = 64, WAVEFORM_WINDOW = 1024 };

/* What a line is for. Each has that bit of a moment. */
enum line {
	LINE_D0,
	LINE_D4 = 4,
	LINE_RS = 8,
	LINE_E,
	LINE_RW,
	LINE_WR,
	LINE_RD,
	LINE_MOSI,
	LINE_SCK,
	LINE_CS,
	LINE_BUSY,
	LINE_RX,
	LINE_COUNT
};

#define LINE_BIT(line) (UINT32_C(1) << (line))

enum { LINES_LOW_NIBBLE = 0x0F, LINES_HIGH_NIBBLE = 0xF0, LINES_DATA = 0xFF };
enum { LINES_STROBES = LINE_BIT(LINE_E) | LINE_BIT(LINE_WR) | LINE_BIT(LINE_RD) };

/* The levels from that time on. A line that is unknown, or was not captured, is not high. */
struct moment {
	int64_t time;
	uint32_t high, unknown;
};

struct waveform_sink {
	void (*timed)(void *context, uint8_t byte, int64_t time);
	void (*bus)(void *context, bool rs, uint8_t byte, int64_t time);
	void *context;
};

struct uart {
	uint32_t line; /* its bit in a moment */
	int baud;
	bool parity, odd, inverted;

	bool level, in_frame, off_grid, crowded;
	int64_t start;
	int bit, last_edge;
	unsigned frame;

	uint64_t frames, faults, edges;
	uint64_t
		errors; /* the faults of parity and framing, but for a stop bit that is only late */
	uint64_t gross; /* the faults that neither slow sampling nor drift explains */
	uint64_t hash;  /* of the bytes */
	double deviation; /* of all edges from where they belong, in bits */
};

/* Of SPI, and of a K610's parallel bus. */
struct clocked {
	bool falling, reply_due;
	int bits;
	uint8_t byte;
	struct vfd_scanner scanner;
};

/* A 7806's bus interface, which pairs the nibbles once it has been switched to 4 bits. */
struct nibbles {
	bool four_bits, holds_one;
	bool rs, is_read; /* of the one that it holds */
	uint8_t high;
	uint64_t mismatches; /* pairs that were not of one kind */
};

struct lcd_bus {
	struct nibbles nibbles;
	bool has_read_data;
};

struct waveform {
	const struct vfd_device *device;
	const char *choice; /* what --channel says, or NULL */
	struct waveform_sink sink;

	int channel_count;
	struct waveform_channel {
		char name[WAVEFORM_NAME_MAX];
		uint32_t bit; /* in a moment, or 0 if it is not followed */
		char level;
		bool is_chosen_by_number;
		uint64_t changes; /* a hash of its edges between known levels, or 0
				   */
	} channel[WAVEFORM_CHANNELS];
	uint32_t lines; /* those that some channel gives */
	const char
		*lacking; /* the key of a line that none gives, and that says which bytes count */
	enum { DECODE_UART, DECODE_SPI, DECODE_K610_BUS, DECODE_LCD_BUS } decoder;

	struct moment now;
	int held; /* the first of these is the last of the window before */
	struct moment window[WAVEFORM_WINDOW];
	uint64_t windows; /* that have been decoded */
	uint32_t lost;    /* the lines that have had a level, and then none */

	/* See waveform_begin_byte(). */
	int64_t shift, byte_begin;
	int busy_edges;

	struct uart uart;
	struct clocked clocked;
	struct lcd_bus lcd_bus;

	uint64_t broken_bytes;
	char better_fit[100]; /* other settings of a UART, which give the same bytes with no faults
			       */
	char doubt[600];      /* for the user, though the bytes may be right */
};

/* For a reader of files. A waveform starts zeroed but for its first three fields. */
bool waveform_add_channel(struct waveform *wave, const char *name, struct vfd_error *error);
/* Once all channels are added: finds the lines among them, and so the decoder. */
bool waveform_find_lines(struct waveform *wave, struct vfd_error *error);
/* The levels that are set hold from that time on. */
bool waveform_advance(struct waveform *wave, int64_t time, struct vfd_error *error);
/* Decodes what is held back. */
bool waveform_flush(struct waveform *wave, struct vfd_error *error);
/* Gives the sink the same bytes but goes on holding them, since a short window may mislead. */
bool waveform_preview(const struct waveform *wave, struct vfd_error *error);
bool waveform_finish(struct waveform *wave, struct vfd_error *error);
/* Fails with the likely reason why no byte came. */
bool waveform_refuse_empty(const struct waveform *wave, struct vfd_error *error);
/* Fails with that cause, the channels, and how to assign them. */
bool waveform_refuse(const struct waveform *wave, const char *cause, struct vfd_error *error);

/* Any level but '0' and '1' is unknown, except that a UART's line is pulled up. */
static inline void waveform_set(struct waveform *wave, int channel, char level)
{
	struct waveform_channel *own = &wave->channel[channel];
	const uint32_t bit = own->bit;

	if ((level == 'z' || level == 'Z') && wave->decoder == DECODE_UART)
		level = '1';
	if ((own->level == '0' && level == '1') || (own->level == '1' && level == '0'))
		own->changes =
			own->changes * 1099511628211U + (uint64_t)wave->now.time + (uint8_t)level;
	own->level = level;
	wave->now.high = (wave->now.high & ~bit) | (level == '1' ? bit : 0);
	wave->now.unknown = (wave->now.unknown & ~bit) | (level == '0' || level == '1' ? 0 : bit);
}

/* Whether the capture has gone on for long since the last change. */
static inline bool waveform_is_idle(const struct waveform *wave)
{
	return wave->held && wave->now.time - wave->window[wave->held - 1].time > VFD_SECOND / 2;
}

/* Whether the channel is known to be decoded. */
static inline bool waveform_needs(const struct waveform *wave, int channel)
{
	const uint32_t bit = wave->channel[channel].bit;

	if (wave->decoder != DECODE_UART)
		return bit;
	return wave->uart.line ? bit == wave->uart.line : !channel;
}

/*
 * Takes a strobe, with DB0-DB7 in *byte. Returns whether that ends a byte, which is then in *byte.
 */
bool nibbles_take(struct nibbles *nibbles, bool rs, bool is_read, uint8_t *byte);

/* Between the decoders. Each takes the window. */
bool uart_decode(struct waveform *wave, struct vfd_error *error);
void uart_finish(struct waveform *wave);
bool clocked_decode(struct waveform *wave, struct vfd_error *error);
bool lcd_bus_decode(struct waveform *wave, struct vfd_error *error);

/* lines.c */
bool line_is_named(const char *name, enum line line);
bool line_is_bystander(const char *name);

/* doubts.c */
/* At the end: doubts if a channel that was not read has changed, and may matter. */
void waveform_doubt_unread(struct waveform *wave);
/* Adds to the doubt, unless it says so already. */
void waveform_doubt(struct waveform *wave, const char *format, ...) VFD_PRINTF(2);

/* The lines that have changed from one known level to the other. It is not a window's first. */
static inline uint32_t moment_edges(const struct moment *moment)
{
	return (moment[-1].high ^ moment->high) & ~(moment[-1].unknown | moment->unknown);
}

/*
 * A byte must not begin while the module is busy, and makes it busy when it ends. A sink takes one
 * time for both, so its clock stands still from a byte's first edge to its last.
 */
static inline void waveform_begin_byte(struct waveform *wave, int64_t time)
{
	wave->byte_begin = time + wave->shift;
}

static inline int64_t waveform_end_byte(struct waveform *wave, int64_t time)
{
	wave->shift = wave->byte_begin - time;
	wave->busy_edges = 0;
	return wave->byte_begin;
}

/* The module has said that it is ready, so the next byte is no overrun, however soon it comes. */
static inline void waveform_note_ready(struct waveform *wave)
{
	wave->shift += VFD_SECOND;
}

/* The busy line says so by going to its other level and back, whichever that is. */
static inline void waveform_watch_busy(struct waveform *wave, const struct moment *moment)
{
	if (!(moment_edges(moment) & LINE_BIT(LINE_BUSY)))
		return;
	wave->busy_edges++;
	if (wave->busy_edges == 2)
		waveform_note_ready(wave);
}

static inline bool waveform_refuse_unknown(struct vfd_error *error)
{
	return vfd_fail(error, VFD_BAD_INPUT, "a line has no known level when it is written");
}

#endif
