/* The start of an input, by which its kind is told. */
#ifndef HEAD_H
#define HEAD_H

#include "common/input.h"

enum { HEAD_SIZE = 16 << 10 };

struct head {
	char text[HEAD_SIZE + 1]; /* with blanks for control characters, and no BOM */
	bool is_text;             /* there was none of those, and much is ASCII */
};

/* Looks at that many bytes at most, and takes none. Of UTF-16 the text has the low bytes. */
void head_peek(struct head *head, struct input *input, size_t size);
/* Whether it has numbers with commas between them, or an array's opening. */
bool head_has_array(const struct head *head);
/* Whether an array is called NAME_bits. */
bool head_has_xbm_name(const struct head *head);

#endif
