/* measure RUNS COMMAND...: prints the wall and CPU seconds of the fastest run, and the peak KiB. */
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/tool.h"
#include "link/clock.h"

static int64_t nanoseconds(struct timeval time)
{
	return time.tv_sec * VFD_SECOND + time.tv_usec * VFD_US;
}

int main(int argc, char **argv)
{
	int64_t wall = INT64_MAX, cpu = INT64_MAX;
	long peak = 0;

	if (argc < 3)
		die(VFD_BAD_USAGE, "usage: measure RUNS COMMAND...");

	const size_t runs = (size_t)number_of("runs", argv[1], 1, 10000);

	for (size_t i = 0; i < runs; i++) {
		const int64_t start = vfd_clock_now();
		const pid_t child = fork();
		struct rusage usage;
		int status;

		if (child == 0) {
			dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDOUT_FILENO);
			execvp(argv[2], argv + 2);
			_exit(127);
		}
		if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0)
			die(VFD_BAD_INPUT, "%s failed", argv[2]);

		const int64_t took = vfd_clock_now() - start;

		wall = VFD_MIN(wall, took);
		cpu = VFD_MIN(cpu, nanoseconds(usage.ru_utime) + nanoseconds(usage.ru_stime));
		peak = VFD_MAX(peak, usage.ru_maxrss);
	}
	printf("%.6f %.6f %ld\n", (double)wall / 1e9, (double)cpu / 1e9, peak);
	return tool_finish(VFD_OK);
}
