#include <setjmp.h>
#include <stdarg.h>

#include "link/clock.h"
#include "unit.h"

static struct {
	const char *name;
	void (*run)(void);
} tests[200];
static size_t count;
static jmp_buf escape;
static unsigned short seed[3];

int64_t fake_time;
void (*on_clock)(void);

int64_t vfd_clock_now(void)
{
	if (on_clock)
		on_clock();
	return fake_time;
}

void vfd_clock_wait_until(int64_t time)
{
	const int64_t now = vfd_clock_now();

	fake_time = VFD_MAX(now, time);
}

int random_between(int low, int high)
{
	return low + (int)(nrand48(seed) % (high - low + 1));
}

void random_restart(uint32_t from)
{
	seed[0] = 1;
	seed[1] = (unsigned short)from;
	seed[2] = (unsigned short)(from >> 16);
}

void unit_register(const char *name, void (*run)(void))
{
	if (count == VFD_COUNT(tests))
		abort();
	tests[count].name = name;
	tests[count++].run = run;
}

void unit_fail(const char *file, int line, const char *format, ...)
{
	va_list args;

	printf("# %s:%d: ", file, line);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');
	longjmp(escape, 1);
}

static bool passes(size_t index)
{
	const char *chosen = getenv("SEED");

	seed[0] = seed[1] = seed[2] = chosen ? (unsigned short)strtoul(chosen, NULL, 10) : 1;
	fake_time = VFD_SECOND;
	on_clock = NULL;
	if (setjmp(escape))
		return false;
	tests[index].run();
	return true;
}

int main(int argc, char **argv)
{
	int failed = 0;

	setenv("VFD_STATE_DIR", "/dev/null", true); /* no record, but where a test asks for one */

	for (size_t i = 0; i < count; i++) {
		if (argc > 1 && !strstr(tests[i].name, argv[1]))
			continue;

		const bool ok = passes(i);

		printf("%sok %zu %s\n", ok ? "" : "not ", i + 1, tests[i].name);
		fflush(stdout);
		failed += !ok;
	}
	return failed != 0;
}
