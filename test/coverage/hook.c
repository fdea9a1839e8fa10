/*
 * gcov writes its counters only at exit(). This does so at _exit() too, and before a signal kills.
 * Each program and library has a copy, since gcov cannot merge another one's counters into a file.
 */
#include <signal.h>
#include <stddef.h>

#define OWN_COPY __attribute__((visibility("hidden")))

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-*,readability-identifier-naming,bugprone-signal-handler)
 */
void __gcov_exit(void); /* writes this copy's counters, unless it has done so */
_Noreturn void __real__exit(int status);
OWN_COPY _Noreturn void __wrap__exit(int status);
int __real_raise(int number);
OWN_COPY int __wrap_raise(int number);

/* One list for the process, which ends with NULL. */
void (*vfd_coverage_writers[8])(void);

/* A signal meanwhile would start a second writing inside the first, and timeout(1) sends two. */
__attribute__((destructor)) static void write_own_counters(void)
{
	sigset_t all, before;

	sigfillset(&all);
	sigprocmask(SIG_SETMASK, &all, &before);
	__gcov_exit();
	sigprocmask(SIG_SETMASK, &before, NULL);
}

static void write_counters(void)
{
	for (size_t i = 0; vfd_coverage_writers[i]; i++)
		vfd_coverage_writers[i]();
}

void __wrap__exit(int status)
{
	write_counters();
	__real__exit(status);
}

/* gcov writes them only once, so not for a signal that the process will live through. */
int __wrap_raise(int number)
{
	struct sigaction action;

	sigaction(number, NULL, &action);
	if (action.sa_handler == SIG_DFL && number != SIGSTOP && number != SIGTSTP)
		write_counters();
	return __real_raise(number);
}

static void die_of(int number)
{
	signal(number, SIG_DFL);
	__wrap_raise(number);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-*,readability-identifier-naming,bugprone-signal-handler)
 */

__attribute__((constructor)) static void set_up(void)
{
	static const int deadly[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGALRM, SIGTERM, SIGXCPU };
	size_t place = 0;

	while (vfd_coverage_writers[place])
		place++;
	vfd_coverage_writers[place] = write_own_counters;
	for (size_t i = 0; i < sizeof(deadly) / sizeof(deadly[0]); i++) {
		if (signal(deadly[i], die_of) == SIG_IGN)
			signal(deadly[i], SIG_IGN);
	}
}
