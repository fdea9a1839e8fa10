/* gcov writes its counters only at exit(). This does so at _exit() too, and before a signal kills.
 */
#include <signal.h>
#include <stddef.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl*,readability-identifier-naming): gcc's and ld's
 */
void __gcov_dump(void);
_Noreturn void __real__exit(int status);
_Noreturn void __wrap__exit(int status);
int __real_raise(int number);
int __wrap_raise(int number);

void __wrap__exit(int status)
{
	__gcov_dump();
	__real__exit(status);
}

/* gcov writes them only once, so not for a signal that the process will live through. */
int __wrap_raise(int number)
{
	struct sigaction action;

	sigaction(number, NULL, &action);
	if (action.sa_handler == SIG_DFL && number != SIGSTOP && number != SIGTSTP)
		__gcov_dump(); /* NOLINT(bugprone-signal-handler,cert-sig30-c): it dies next */
	return __real_raise(number); /* NOLINT(bugprone-signal-handler,cert-sig30-c) */
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl*,readability-identifier-naming) */

static void die_of(int number)
{
	signal(number, SIG_DFL);
	__wrap_raise(number);
}

__attribute__((constructor)) static void catch_deadly_signals(void)
{
	static const int deadly[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGALRM, SIGTERM, SIGXCPU };

	for (size_t i = 0; i < sizeof(deadly) / sizeof(deadly[0]); i++) {
		if (signal(deadly[i], die_of) == SIG_IGN)
			signal(deadly[i], SIG_IGN);
	}
}
