/* Writing a file so that readers see the old or the new, never part of either. */
#ifndef FILE_H
#define FILE_H

#include <limits.h>

#include "common/tool.h"

struct new_file {
	FILE *stream;
	const char *path;
	char target[PATH_MAX];
	char temporary[PATH_MAX +
		       8]; /* empty where path is no plain file, and is written directly */
};

/* "-" is standard output. Failures end the tool. */
void new_file_open(struct new_file *file, const char *path);
void new_file_commit(struct new_file *file);

#endif
