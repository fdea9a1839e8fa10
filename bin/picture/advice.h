/* Commands that we suggest, for input that cannot be shown as it is. */
#ifndef ADVICE_H
#define ADVICE_H

#include "picture/head.h"

/* The input's name as the shell would take it, or - for a pipe. It lasts one call. */
const char *advice_file_word(const struct input *input);
/* The command that reads a C array with that start. It lasts one call. */
const char *advice_for_array(const struct input *input, const struct head *head);
/* Fails, naming that command. */
bool advice_refuse_array(const struct input *input, const struct head *head,
			 struct vfd_error *error);
/* Fails, naming the input's kind and a command that shows it. */
bool advice_refuse(struct input *input, const struct head *head, struct vfd_error *error);

#endif
