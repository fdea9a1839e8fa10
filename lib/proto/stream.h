/*
 * The encoder: typed commands into a growing buffer. The first failure sticks, so that a run of
 * puts needs one check, by vfd_stream_commit().
 */
#ifndef VFD_STREAM_H
#define VFD_STREAM_H

#include "proto/model.h"
#include "proto/timing.h"

enum { VFD_STREAM_MAX = 256 << 20, VFD_UNSET = -1, VFD_HEADER_MAX = 10 };

/* What the commands so far have left the module with, each VFD_UNSET until known. */
struct vfd_modal {
	int write_mode;
	int font; /* its op * 256 + its argument */
	int spacing, pitch;
	int x, y;
};

struct vfd_stream {
	const struct vfd_model *model;
	struct vfd_wire wire; /* what drawing is priced by */
	uint8_t *data;
	size_t size, capacity;
	size_t committed;
	bool hex_mode;
	struct vfd_modal modal;
	struct vfd_error error;
};

void vfd_stream_init(struct vfd_stream *stream, const struct vfd_model *model);
void vfd_stream_release(struct vfd_stream *stream);
/* Drops the bytes, once they are sent, but remembers the module's state. */
void vfd_stream_drain(struct vfd_stream *stream);
/* For when another writer may have had the module. */
void vfd_stream_forget(struct vfd_stream *stream);
/* Keeps what was put since the last commit, or drops it all and reports why. */
bool vfd_stream_commit(struct vfd_stream *stream, struct vfd_error *error);

/* A command's bytes before any payload and with no hex forms. Returns how many; 0 on failure. */
size_t vfd_encode_header(const struct vfd_model *model, const struct vfd_command *command,
			 size_t payload_size, uint8_t header[VFD_HEADER_MAX],
			 struct vfd_error *error);

/* Bytes as they stand. */
void vfd_stream_put_wire(struct vfd_stream *stream, const uint8_t *bytes, size_t size);
/* Values, of which 60H is doubled in hex mode. */
void vfd_stream_put_values(struct vfd_stream *stream, const uint8_t *values, size_t size);
/* A value as 60H and two hex digits. */
void vfd_stream_put_hex(struct vfd_stream *stream, uint8_t value);

/* The payload of VFD_OP_TEXT is its characters, and none of them may be a command. */
void vfd_stream_put_command(struct vfd_stream *stream, const struct vfd_command *command,
			    const uint8_t *payload, size_t size);
void vfd_stream_put(struct vfd_stream *stream, enum vfd_op op, int arg);
void vfd_stream_put_area(struct vfd_stream *stream, enum vfd_op op, struct vfd_rect area,
			 const uint8_t *payload, size_t size);

/* Takes it that the module is as that command of font, spacing or pitch would leave it. */
void vfd_stream_note(struct vfd_stream *stream, enum vfd_op op, int arg);
/* These put nothing if the module is known to be so already. */
void vfd_stream_need(struct vfd_stream *stream, enum vfd_op op, int arg);
void vfd_stream_need_cursor(struct vfd_stream *stream, int x, int y);

bool vfd_check_text(const struct vfd_model *model, const uint8_t *text, size_t size,
		    struct vfd_error *error);

#endif
