#include "common/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void new_file_open(struct new_file *file, const char *path)
{
	struct stat node;
	const bool exists = stat(path, &node) == 0;
	const mode_t mask = umask(0);

	umask(mask);
	file->path = path;
	file->temporary[0] = '\0';
	if (strcmp(path, "-") == 0) {
		file->stream = stdout;
	} else if ((exists && !S_ISREG(node.st_mode)) || strcmp(path, "/dev/stdout") == 0) {
		file->stream = fopen(path, "we");
	} else {
		/* Through a symlink, it is the file that is replaced. */
		if (!realpath(path, file->target))
			snprintf(file->target, sizeof(file->target), "%s", path);
		snprintf(file->temporary, sizeof(file->temporary), "%s.XXXXXX", file->target);

		const int fd = mkstemp(file->temporary);

		file->stream = fd < 0 ? NULL : fdopen(fd, "w");
		if (file->stream)
			fchmod(fd, exists ? node.st_mode & 0777 : 0666 & ~mask);
	}
	if (!file->stream)
		die_writing(path);
}

/* Leaves the cause of a failure in errno. */
static bool close_and_rename(struct new_file *file, bool replaces)
{
	if (fflush(file->stream) != 0 || ferror(file->stream))
		return false;
	if (replaces && fsync(fileno(file->stream)) != 0)
		return false;
	if (fclose(file->stream) != 0)
		return false;
	return !replaces || rename(file->temporary, file->target) == 0;
}

void new_file_commit(struct new_file *file)
{
	const bool replaces = file->temporary[0];

	if (file->stream == stdout) {
		flush_stdout();
		return;
	}
	if (close_and_rename(file, replaces))
		return;

	const int cause = errno;

	if (replaces)
		unlink(file->temporary);
	errno = cause;
	die_writing(file->path);
}
