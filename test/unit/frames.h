/* Small random frames, as a few runs of the tools would write them. */
#ifndef FRAMES_H
#define FRAMES_H

#include "unit.h"

enum drawing_kind {
	CLEAR,
	DOTS,
	CHARACTERS,
	OPAQUE_CHARACTERS, /* which no screen can express: LCD text, or XOR text over text */
	USER_GLYPH,        /* likewise, and always in one cell */
	MACRO,
};

struct frame {
	struct vfd_stream stream; /* the caller releases it */
	int count;
	struct drawing {
		enum drawing_kind kind;
		size_t start, end;
	} drawing[3];
};

struct frame random_frame(const struct vfd_model *model, bool may_define_glyph);
void put_user_glyph(struct vfd_stream *stream);
/* Stores the macro that frames run. */
void put_test_macro(struct vfd_stream *stream);

#endif
