/* Where a device's record lies, and who may use it: those who may use the device, and no others. */
#ifndef VFD_RECORD_FILE_H
#define VFD_RECORD_FILE_H

#include <sys/stat.h>

#include "link/link.h"

enum { VFD_RECORD_PATH_MAX = 1024 };

struct vfd_record_file {
	int fd; /* -1 if there is none that we can use */
	/* One that was unfit and that we have replaced, for the caller to read and close; or -1. */
	int replaced_fd;
	const char *trouble; /* why there is none; NULL if the user wants none */
	char path[VFD_RECORD_PATH_MAX];
};

/* Opens the file. It makes it, or mends it, if that is needed and allowed. */
void vfd_record_file_open(struct vfd_record_file *file, const struct vfd_link *link,
			  const struct stat *node);
/* Only to read it, if it can be believed. It makes and mends nothing. */
void vfd_record_file_look(struct vfd_record_file *file, const struct vfd_link *link,
			  const struct stat *node);
void vfd_record_file_close(struct vfd_record_file *file);
/* Calls back with the record of each other device of that kind. */
void vfd_record_file_each_other(const struct vfd_record_file *file, const struct stat *node,
				void (*visit)(int fd, void *context), void *context);

#endif
