/* To preload: adds to the wall clock as many seconds as the file ./step says. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

static long step(void)
{
	FILE *file = fopen("step", "re");
	char text[32] = "";

	if (!file)
		return 0;
	if (!fgets(text, sizeof(text), file))
		text[0] = '\0';
	fclose(file);
	return strtol(text, NULL, 10);
}

int clock_gettime(clockid_t clock, struct timespec *now)
{
	const int result = (int)syscall(SYS_clock_gettime, clock, now);

	if (clock == CLOCK_REALTIME)
		now->tv_sec += step();
	return result;
}

/* The kernel's lags by up to a jiffy. This always does, and by a little more. */
time_t time(time_t *result)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	now.tv_sec -= now.tv_nsec < 15000000;
	if (result)
		*result = now.tv_sec;
	return now.tv_sec;
}
