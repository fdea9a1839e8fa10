/*
 * libvfdproto: Noritake 7806 and K610 graphic VFD modules. See vfdproto(3).
 *
 * A function that can fail returns false or NULL and fills in *error, unless error is NULL.
 * What a _new or _open function returns is the caller's; its _free or _close accepts NULL.
 * The library prints nothing, and handles share no state.
 */
#ifndef VFDPROTO_H
#define VFDPROTO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define VFDPROTO_VERSION "1.2.0"

/* The values are the tools' exit statuses. */
enum vfd_status { VFD_OK, VFD_BAD_INPUT, VFD_BAD_USAGE, VFD_DEVICE_FAILED };

struct vfd_error {
	enum vfd_status status;
	char message[508];
};

/* Inclusive corners, counted from 0 at the top left. */
struct vfd_rect {
	int x1, y1, x2, y2;
};

/* Models are static data. A name is any unique part of the full one, in any letter case. */
struct vfd_model;

const struct vfd_model *vfd_model_find(const char *name, struct vfd_error *error);
const struct vfd_model *vfd_model_at(size_t index); /* NULL past the last */
const char *vfd_model_name(const struct vfd_model *model);
int vfd_model_width(const struct vfd_model *model);
int vfd_model_height(const struct vfd_model *model);

enum vfd_capability {
	VFD_CAN_STORE_MACROS,
	VFD_CAN_READ_KEYS,
	VFD_CAN_SCAN_KEYS, /* a matrix of them; without it, each key has a line of its own */
	VFD_CAN_USE_PENS,
	VFD_CAN_ACT_AS_LCD,
	VFD_CAN_BRIDGE, /* its port can be an SPI master or a UART */
};

enum vfd_font {
	VFD_FONT_MINI,
	VFD_FONT_5X7,
	VFD_FONT_7X7,
	VFD_FONT_7X15,
	VFD_FONT_10X14,
	VFD_FONT_20X28,
};

/* Both are false for a value that this version does not know. */
bool vfd_model_can(const struct vfd_model *model, enum vfd_capability capability);
bool vfd_model_has_font(const struct vfd_model *model, enum vfd_font font);

/* A stream collects the bytes that a module takes. A call that fails adds none. */
struct vfd_stream;

struct vfd_stream *vfd_stream_new(const struct vfd_model *model, struct vfd_error *error);
void vfd_stream_free(struct vfd_stream *stream);
const uint8_t *vfd_stream_data(const struct vfd_stream *stream); /* valid until it changes */
size_t vfd_stream_size(const struct vfd_stream *stream);
/* Empties the stream. What is added next sets its own font, mode and cursor. */
void vfd_stream_reset(struct vfd_stream *stream);
/* Adds any commands, written in the language of vfd-stream(5). */
bool vfd_stream_add_listing(struct vfd_stream *stream, const char *listing,
			    struct vfd_error *error);

/* These do the same on every model. The brightness is its nearest step, and only 0 is dark. */
bool vfd_stream_add_clear(struct vfd_stream *stream, struct vfd_error *error);
bool vfd_stream_add_brightness(struct vfd_stream *stream, int percent, struct vfd_error *error);
bool vfd_stream_add_power(struct vfd_stream *stream, bool on, struct vfd_error *error);

/* A bitmap starts unlit. Dots outside it read as unlit and ignore writes. */
struct vfd_bitmap;

struct vfd_bitmap *vfd_bitmap_new(int width, int height, struct vfd_error *error);
void vfd_bitmap_free(struct vfd_bitmap *bitmap);
void vfd_bitmap_set(struct vfd_bitmap *bitmap, int x, int y, bool lit);
bool vfd_bitmap_get(const struct vfd_bitmap *bitmap, int x, int y);

/* Flags for vfd_bitmap_from_bytes(). 0 is rows of bytes, each with its left dot in the top bit. */
enum vfd_bytes_flag {
	VFD_BYTES_VERTICAL = 1 << 0,   /* a byte is 8 dots of a column, with the top one first */
	VFD_BYTES_BY_COLUMNS = 1 << 1, /* bytes go down and then right */
	VFD_BYTES_LSB_FIRST = 1 << 2,  /* the first dot is in the lowest bit */
};

/* A set bit is lit. The size must be exactly what those dots take. */
struct vfd_bitmap *vfd_bitmap_from_bytes(int width, int height, unsigned flags,
					 const uint8_t *bytes, size_t size,
					 struct vfd_error *error);

enum vfd_paint {
	VFD_PAINT_FILL,
	VFD_PAINT_CLEAR,
	VFD_PAINT_INVERT,
	VFD_PAINT_OUTLINE,
	VFD_PAINT_UNOUTLINE,
};

/* Flags for vfd_draw_text(); 0 is top left. */
enum vfd_text_flag {
	VFD_TEXT_CENTER = 1 << 0,
	VFD_TEXT_RIGHT = 1 << 1,
	VFD_TEXT_MIDDLE = 1 << 2,
	VFD_TEXT_BOTTOM = 1 << 3,
	VFD_TEXT_WRAP = 1 << 4,
	VFD_TEXT_INVERT = 1 << 5,
	VFD_TEXT_BLANK = 1 << 6, /* also blank the rest of the area */
};

bool vfd_draw_area(struct vfd_stream *stream, enum vfd_paint paint, struct vfd_rect area,
		   struct vfd_error *error);
/* Text is UTF-8. What does not fit the area is cut at a whole character. */
bool vfd_draw_text(struct vfd_stream *stream, struct vfd_rect area, enum vfd_font font,
		   unsigned flags, const char *text, struct vfd_error *error);

struct vfd_text_size {
	int width, height; /* of the least area that holds all its lines, in dots */
	int lines;
	bool cut;         /* the given area does not hold it */
	uint32_t missing; /* the first character that is drawn as a box, or 0 */
};

/* Says what vfd_draw_text() would make of the same arguments. */
bool vfd_measure_text(const struct vfd_model *model, struct vfd_rect area, enum vfd_font font,
		      unsigned flags, const char *text, struct vfd_text_size *size,
		      struct vfd_error *error);

/* Plans the cheapest commands. previous is what that place shows now, or NULL if unknown. */
bool vfd_draw_bitmap(struct vfd_stream *stream, int x, int y, const struct vfd_bitmap *bitmap,
		     const struct vfd_bitmap *previous, struct vfd_error *error);

/* These light their own dots and no others. A circle or disc may reach off the screen. */
bool vfd_draw_line(struct vfd_stream *stream, int x1, int y1, int x2, int y2,
		   struct vfd_error *error);
bool vfd_draw_circle(struct vfd_stream *stream, int x, int y, int radius, struct vfd_error *error);
bool vfd_draw_disc(struct vfd_stream *stream, int x, int y, int radius, struct vfd_error *error);
/*
 * These replace what the area shows. A value past the range is drawn at the limit. A bar fills from
 * the left and a vbar from the bottom. A graph has a column for each value, the last at the right.
 */
bool vfd_draw_bar(struct vfd_stream *stream, struct vfd_rect area, double percent,
		  struct vfd_error *error);
bool vfd_draw_vbar(struct vfd_stream *stream, struct vfd_rect area, double percent,
		   struct vfd_error *error);
bool vfd_draw_graph(struct vfd_stream *stream, struct vfd_rect area, const double *values,
		    size_t count, double maximum, struct vfd_error *error);
/* Likewise, with solid bars that share the width. It takes no more values than it has columns. */
bool vfd_draw_chart(struct vfd_stream *stream, struct vfd_rect area, const double *values,
		    size_t count, double maximum, struct vfd_error *error);

/* A parser takes any bytes in any pieces. A record is valid during the call that delivers it. */
struct vfd_parser;
struct vfd_record;
typedef void vfd_record_fn(const struct vfd_record *record, void *context);

struct vfd_parser *vfd_parser_new(const struct vfd_model *model, vfd_record_fn *deliver,
				  void *context, struct vfd_error *error);
void vfd_parser_free(struct vfd_parser *parser);
void vfd_parser_feed(struct vfd_parser *parser, const uint8_t *bytes, size_t size);
/* Delivers what is left. Fails if the stream ends inside a command. */
bool vfd_parser_finish(struct vfd_parser *parser, struct vfd_error *error);

const char *vfd_record_name(const struct vfd_record *record); /* as in a listing */
uint64_t vfd_record_offset(const struct vfd_record *record);
int vfd_record_param(const struct vfd_record *record, const char *name); /* -1 if it has none */
const uint8_t *vfd_record_data(const struct vfd_record *record, size_t *size);

/* A link is a module behind a device spec such as "/dev/ttyUSB0,baud=38400". */
struct vfd_link;

struct vfd_link *vfd_link_open(const struct vfd_model *model, const char *spec,
			       struct vfd_error *error);
void vfd_link_close(struct vfd_link *link);
/*
 * Both take the device's lock, send whole commands at the module's pace, and let go when it is
 * ready for more. A stream that the link cannot carry, or that ends early, sends nothing.
 */
bool vfd_link_send(struct vfd_link *link, const uint8_t *bytes, size_t size,
		   struct vfd_error *error);
bool vfd_link_query(struct vfd_link *link, const uint8_t *bytes, size_t size, uint8_t *replies,
		    size_t count, struct vfd_error *error);
/*
 * Leaves the same screen as vfd_link_send(), but sends only what differs from what the module
 * shows. So a frame may clear the screen and draw it all again, and nothing flickers.
 */
bool vfd_link_show(struct vfd_link *link, const uint8_t *bytes, size_t size,
		   struct vfd_error *error);
/* Has later drawing into the stream priced for this link, not the family's usual serial one. */
void vfd_link_tune(const struct vfd_link *link, struct vfd_stream *stream);

enum { VFD_NO_KEY = -1 };

/* Waits for a key to go down, and gives its code, or VFD_NO_KEY once the time is up. */
bool vfd_link_read_key(struct vfd_link *link, int timeout_ms, int *key, struct vfd_error *error);

enum { VFD_MACRO_SLOTS = 8 };

/* The bytes of a stream. A size of 0 leaves that macro empty. */
struct vfd_macro_body {
	const uint8_t *bytes;
	size_t size;
};

enum vfd_flash_flag {
	VFD_FLASH_LOCK = 1 << 0,  /* lock the EEPROM afterwards */
	VFD_FLASH_SPILL = 1 << 1, /* carry a long macro 0 on into empty ones */
};

/* Replaces all of a K610's macros, and checks that each byte arrived. This wears the EEPROM. */
bool vfd_link_flash(struct vfd_link *link, const struct vfd_macro_body macros[VFD_MACRO_SLOTS],
		    unsigned flags, struct vfd_error *error);

/* A simulator is a module in memory, to test programs with. It starts as from the factory. */
struct vfd_sim;

struct vfd_sim *vfd_sim_new(const struct vfd_model *model, struct vfd_error *error);
void vfd_sim_free(struct vfd_sim *sim);
void vfd_sim_feed(struct vfd_sim *sim, const uint8_t *bytes, size_t size);
/* As after a power cut: it keeps the EEPROM, and runs macro 0. */
void vfd_sim_restart(struct vfd_sim *sim);
/* A new bitmap of what is lit, which the caller frees. */
struct vfd_bitmap *vfd_sim_screen(const struct vfd_sim *sim, struct vfd_error *error);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
