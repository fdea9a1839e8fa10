/* What a real serial port has and a pty lacks: modem lines, a queue, and calls that fall short. */
#undef _FORTIFY_SOURCE

#include <asm/ioctls.h>
#include <asm/termbits.h>
#include <errno.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "shim.h"

enum { CTS_DELAY = 5 };

/* Each look at the queue lets one byte leave, and each look at CTS brings its return nearer. */
static int queued, looks_to_cts;

bool shim_tty_holds_bytes(void)
{
	return queued > 0 || looks_to_cts > 0;
}

/* Those of a USB adapter take a millisecond to read or set. */
static int modem_lines(unsigned long request, int *lines)
{
	usleep(1000);
	if (request != TIOCMGET)
		return 0;
	looks_to_cts = VFD_MAX(looks_to_cts - 1, 0);
	*lines = board_has("cts-off") || looks_to_cts ? 0 : TIOCM_CTS;
	return 0;
}

int shim_tty(int fd, unsigned long request, void *argument)
{
	if (request == TIOCMGET || request == TIOCMBIS || request == TIOCMBIC)
		return modem_lines(request, argument);
	if (request == TIOCOUTQ && board_has("hung-up")) {
		errno = EIO;
		return -1;
	}
	if (request == TIOCOUTQ && queued) {
		queued -= !board_has("blocked");
		*(int *)argument = queued;
		return 0;
	}

	const int result = (int)syscall(SYS_ioctl, fd, request, argument);

#ifdef TCGETS2
	struct termios2 *settings = argument;

	if (request == (unsigned)TCGETS2 && board_has("only-9600"))
		settings->c_ospeed = settings->c_ispeed = 9600;
#endif
	return result;
}

static bool is_port(int fd)
{
	return fd > STDERR_FILENO && isatty(fd);
}

/* On a choppy port, a call is interrupted, the next would block, and the third moves one byte. */
static bool falls_short(size_t *size)
{
	static int calls;

	if (!board_has("choppy"))
		return false;
	calls++;
	*size = 1;
	errno = calls % 3 == 1 ? EINTR : EAGAIN;
	return calls % 3 != 0;
}

ssize_t read(int fd, void *bytes, size_t size)
{
	if (is_port(fd) && (shim_call_fails() || falls_short(&size)))
		return -1;
	return syscall(SYS_read, fd, bytes, size);
}

ssize_t write(int fd, const void *bytes, size_t size)
{
	if (!is_port(fd))
		return syscall(SYS_write, fd, bytes, size);
	if (shim_call_fails() || falls_short(&size))
		return -1;
	if (board_has("queue"))
		queued += (int)size;
	if (board_has("cts-late"))
		looks_to_cts = CTS_DELAY;
	return syscall(SYS_write, fd, bytes, size);
}
