#undef _FILE_OFFSET_BITS
#undef _FORTIFY_SOURCE

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "shim.h"

struct pins module;
int64_t shim_time = VFD_SECOND;

static enum { OTHER, CHIP, SPIDEV } kind_of[1024];
static bool awake;

bool board_has(const char *word)
{
	const char *words = getenv("SHIM");

	return words && strstr(words, word);
}

const char *shim_in_folder(const char *name)
{
	static char path[4096];

	snprintf(path, sizeof(path), "%s/%s", getenv("SHIM_DIR"), name);
	return path;
}

bool shim_call_fails(void)
{
	static long calls;
	const char *doomed = getenv("SHIM_FAIL");

	calls++;
	if (!doomed || calls != strtol(doomed, NULL, 10))
		return false;

	FILE *mark = fopen(shim_in_folder("failed"), "we");

	fputs("yes\n", mark);
	fclose(mark);
	errno = EIO;
	return true;
}

static int loop_back(uint8_t byte, void *context)
{
	(void)context;
	module.sim.port.status |= board_has("rx-error") && byte == '!' ? VFD_STATUS_RX_ERROR : 0;
	return byte;
}

static void wake(void)
{
	const struct vfd_model *model = vfd_model_find(getenv("VFD_MODEL"), NULL);
	const char *levels = getenv("SHIM_PORT");
	FILE *state = fopen(shim_in_folder("state"), "re");

	if (!state || fread(&module, sizeof(module), 1, state) != 1) {
		vfd_sim_init(&module.sim, model);
		module.sim.lcd.four_bits = board_has("was-4-bit") || board_has("mid-byte");
		module.second_nibble = board_has("mid-byte");
		module.levels = PIN_RESET;
	}
	if (state)
		fclose(state);
	module.sim.model = module.sim.scanner.model = model;
	module.sim.port.peripheral = board_has("loop-back") ? loop_back : NULL;
	module.i80 = board_has("i80");
	module.falling = board_has("falling");
	module.slowness = board_has("sluggish") ? 3 : 1;
	module.log = fopen(shim_in_folder("log"), "ae");
	module.ready = 0;
	module.driven = -1;
	if (levels)
		vfd_sim_drive_port(&module.sim, (uint8_t)strtoul(levels, NULL, 0));
	if (board_has("trace-"))
		trace_open(shim_in_folder("trace.vcd"));
	awake = true;
}

__attribute__((destructor)) static void rest(void)
{
	if (!awake)
		return;
	awake = false;
	if (shim_time < module.ready && !board_has("sluggish"))
		pins_fault(&module, "left while the module was busy");
	if (shim_tty_holds_bytes())
		pins_fault(&module, "left while the port held bytes");
	fclose(module.log);
	trace_close();

	FILE *file = fopen(shim_in_folder("state"), "we");

	fwrite(&module, sizeof(module), 1, file);
	fclose(file);
	file = fopen(shim_in_folder("screen"), "we");
	pins_print_screen(&module, file);
	fclose(file);
}

static int open_device(const char *path, int flags, va_list args)
{
	const bool chip = strncmp(path, "/dev/gpiochip", 13) == 0,
		   spi = strncmp(path, "/dev/spidev", 11) == 0;

	if (!chip && !spi)
		return openat(AT_FDCWD, shim_real_path(path), flags,
			      flags & O_CREAT ? va_arg(args, mode_t) : 0);
	errno = chip && board_has("denied") ? EACCES : ENOENT;
	if (errno == EACCES || strcmp(path, chip ? "/dev/gpiochip0" : "/dev/spidev0.0") != 0)
		return -1;

	const int fd = openat(AT_FDCWD, shim_in_folder(path + 5), O_RDWR | O_CREAT, 0600);

	if (fd >= 0)
		kind_of[fd] = chip ? CHIP : SPIDEV;
	return fd;
}

int open(const char *path, int flags, ...)
{
	va_list args;

	va_start(args, flags);

	const int fd = open_device(path, flags, args);

	va_end(args);
	return fd;
}

#ifdef __GLIBC__
int open64(const char *path, int flags, ...) __attribute__((alias("open")));
#endif

int close(int fd)
{
	if (fd >= 0 && fd < (int)VFD_COUNT(kind_of))
		kind_of[fd] = OTHER;
	shim_release_lines(fd);
	return (int)syscall(SYS_close, fd);
}

/* It really waits, since a tool's own deadline would pass at once on this clock. */
int flock(int fd, int operation)
{
	if (operation == LOCK_UN)
		rest();

	const int result =
		(int)syscall(SYS_flock, fd, kind_of[fd] ? operation & ~LOCK_NB : operation);

	if (operation != LOCK_UN && result == 0 && !awake && !board_has("serial"))
		wake();
	return result;
}

/* The C libraries disagree on this prototype. */
#ifdef __GLIBC__
typedef unsigned long ioctl_request;
#else
typedef int ioctl_request;
#endif

int ioctl(int fd, ioctl_request code, ...)
{
	const unsigned long request = (unsigned)code;
	va_list args;

	va_start(args, code);

	void *argument = va_arg(args, void *);

	va_end(args);
	shim_time += VFD_US;
	/* Inside an image, and on a 4-bit bus between its nibbles. */
	if (board_has("killed-midway") && module.sim.scanner.payload_left > 100 &&
	    module.second_nibble == module.sim.lcd.four_bits) {
		module.ready = 0;
		rest();
		raise(SIGKILL);
	}
	if (fd > STDERR_FILENO && shim_call_fails())
		return -1;
	if (kind_of[fd])
		return (kind_of[fd] == CHIP ? shim_gpio_chip : shim_spi)(request, argument);
	if (shim_is_lines(fd))
		return shim_gpio_lines(fd, request, argument);
	return shim_tty(fd, request, argument);
}

int clock_gettime(clockid_t clock, struct timespec *time)
{
	if (clock != CLOCK_MONOTONIC || board_has("serial"))
		return (int)syscall(SYS_clock_gettime, clock, time);
	shim_time += VFD_US;
	*time = (struct timespec){ shim_time / VFD_SECOND, shim_time % VFD_SECOND };
	return 0;
}

int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *left)
{
	if (flags != TIMER_ABSTIME || board_has("serial"))
		return (int)syscall(SYS_clock_nanosleep, clock, flags, time, left);
	shim_time = VFD_MAX(shim_time, time->tv_sec * VFD_SECOND + time->tv_nsec);
	return 0;
}
