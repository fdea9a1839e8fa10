/* Notices input that is not the stream that it should be. */
#ifndef GUESS_H
#define GUESS_H

#include "common/input.h"
#include "listing/lint.h"

/* These look at the start of the input, and take nothing. */

/* The --input that it seems to be for, or NULL. */
const char *capture_format(struct input *input);
/* Ends the tool if it is sigrok's own kind of file, with the command that converts that. */
void refuse_session(struct input *input);
/* Warns of a listing, a dump or packets. has_input_option says whether the tool could read it. */
void warn_if_capture(struct input *input, const struct vfd_model *model, bool has_input_option);
/* Ends the tool, since a picture's bytes are random commands, and some write the EEPROM. */
void refuse_picture(struct input *input);

/* Whether those bytes begin a PNG or a JPEG. */
bool is_picture(const uint8_t *bytes, size_t size);

enum { PACKET_FRAMING = 4 };

/* What is wrong with the packet at the start of those bytes, or NULL. */
const char *packet_fault(const uint8_t *bytes, size_t size);

/* Warns, once of each, if a stream seems to be for another model or draws off the screen. */
struct model_check {
	const char *name;
	struct vfd_parser parser;
	struct vfd_lint lint;
	unsigned said; /* a bit for each enum vfd_lint_topic */
};

void model_check_begin(struct model_check *check, const struct vfd_model *model, const char *name);
void model_check_feed(struct model_check *check, const uint8_t *bytes, size_t size);

#endif
