/* Notices a file that was given where a stream belongs. It looks at the start, and takes nothing.
 */
#ifndef GUESS_H
#define GUESS_H

#include "common/input.h"

/* Warns of a listing or a dump in text. has_input_option says whether the tool could read it. */
void warn_if_text(struct input *input, bool has_input_option);
/* Ends the tool, since a picture's bytes are random commands, and some write the EEPROM. */
void refuse_picture(struct input *input);

#endif
