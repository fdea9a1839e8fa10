/* One run of a command, in a process group of its own, and all that it writes. */
#ifndef RUN_H
#define RUN_H

#include <sys/types.h>

#include "common/tool.h"

enum { RUN_OUTPUT_MAX = 64 << 10 };

struct run {
	bool is_going;
	pid_t leader; /* 0 once it has ended */
	pid_t group;  /* 0 once all of it has */
	int pipe;     /* -1 once it is closed */
	int64_t began, timeout;
	struct vfd_error fault; /* why the run failed, if its status is set */
	size_t size;
	uint8_t output[RUN_OUTPUT_MAX + 1];
};

/* Once, before the first run. The caller must wake up on SIGCHLD. */
void run_init(struct run *run, int64_t timeout);
/* A command that cannot be started is a run that fails. */
void run_start(struct run *run, char *const *words);
/* Takes what has happened, with no wait. Returns whether only run_stop() is left to do. */
bool run_advance(struct run *run);
/* Ends the run, and what is left of its process group. */
void run_stop(struct run *run);

#endif
