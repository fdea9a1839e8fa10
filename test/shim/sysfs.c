/* libserialport looks each port up in sysfs, where ptys are not. A board may also have its own. */
#undef _FILE_OFFSET_BITS
#undef _FORTIFY_SOURCE

#include <dlfcn.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "shim.h"

const char *shim_real_path(const char *path)
{
	if (board_has("own-sysfs") && strncmp(path, "/sys/", 5) == 0)
		return shim_in_folder(path + 1);
	return path;
}

static const char *link_for(const char *path)
{
	if (board_has("serial") && strncmp(path, "/sys/class/tty/pts/", 19) == 0)
		return "/proc/self";
	return shim_real_path(path);
}

int lstat(const char *path, struct stat *node)
{
	return fstatat(AT_FDCWD, link_for(path), node, AT_SYMLINK_NOFOLLOW);
}

ssize_t readlink(const char *path, char *target, size_t size)
{
	return readlinkat(AT_FDCWD, link_for(path), target, size);
}

#ifdef __GLIBC__
#define GLOB "glob64"
#else
#define GLOB "glob"
#endif

int find_paths(const char *pattern, int flags, void *on_error, void *found) __asm__(GLOB);

int find_paths(const char *pattern, int flags, void *on_error, void *found)
{
	void *const symbol = dlsym(RTLD_NEXT, GLOB);
	int (*next)(const char *, int, void *, void *);

	memcpy(&next, &symbol, sizeof(next));
	return next(shim_real_path(pattern), flags, on_error, found);
}

#ifdef __GLIBC__
int lstat64(const char *path, struct stat64 *node)
{
	return fstatat64(AT_FDCWD, link_for(path), node, AT_SYMLINK_NOFOLLOW);
}

/* What lstat() is in a library built before glibc 2.33. */
int old_lstat(int version, const char *path, struct stat *node) __asm__("__lxstat");

int old_lstat(int version, const char *path, struct stat *node)
{
	(void)version;
	return lstat(path, node);
}
#endif
