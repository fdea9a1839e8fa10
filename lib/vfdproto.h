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

#define VFDPROTO_VERSION "1.0.0"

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

/* A bitmap starts unlit. Dots outside it read as unlit and ignore writes. */
struct vfd_bitmap;

struct vfd_bitmap *vfd_bitmap_new(int width, int height, struct vfd_error *error);
void vfd_bitmap_free(struct vfd_bitmap *bitmap);
void vfd_bitmap_set(struct vfd_bitmap *bitmap, int x, int y, bool lit);
bool vfd_bitmap_get(const struct vfd_bitmap *bitmap, int x, int y);

enum vfd_paint {
	VFD_PAINT_FILL,
	VFD_PAINT_CLEAR,
	VFD_PAINT_INVERT,
	VFD_PAINT_OUTLINE,
	VFD_PAINT_UNOUTLINE,
};

enum vfd_font {
	VFD_FONT_MINI,
	VFD_FONT_5X7,
	VFD_FONT_7X7,
	VFD_FONT_7X15,
	VFD_FONT_10X14,
	VFD_FONT_20X28,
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
/* Has later drawing into the stream priced for this link, not the family's usual serial one. */
void vfd_link_tune(const struct vfd_link *link, struct vfd_stream *stream);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
