#include "link/node.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <grp.h>
#include <linux/major.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

/* Whether that link in /proc is of a descriptor that can read the node. */
static bool reads_node(const char *descriptor, const char *node)
{
	char target[256] = "";
	struct stat link;

	if (readlink(descriptor, target, sizeof(target) - 1) < 0 || strcmp(target, node) != 0)
		return false;
	return lstat(descriptor, &link) == 0 && link.st_mode & S_IRUSR;
}

static bool read_program_name(long process, char *name, int size)
{
	char path[64];

	snprintf(path, sizeof(path), "/proc/%ld/comm", process);

	FILE *file = fopen(path, "re");

	if (!file)
		return false;

	const bool ok = fgets(name, size, file) != NULL;

	fclose(file);
	if (ok)
		name[strcspn(name, "\n")] = '\0';
	return ok;
}

bool vfd_node_find_reader(const char *path, char *reader, size_t size)
{
	char *node = realpath(path, NULL);
	glob_t descriptors = { 0 };
	bool found = false;

	if (node)
		glob("/proc/[0-9]*/fd/*", GLOB_NOSORT, NULL, &descriptors);
	for (size_t i = 0; !found && i < descriptors.gl_pathc; i++) {
		const char *descriptor = descriptors.gl_pathv[i];
		const long process = strtol(descriptor + strlen("/proc/"), NULL, 10);
		char name[32];

		if (process == getpid() || !reads_node(descriptor, node))
			continue;
		/* Our own tools read only in their turns. */
		found = read_program_name(process, name, sizeof(name)) &&
			strncmp(name, "vfd-", 4) != 0;
		if (found)
			snprintf(reader, size, "%s (process %ld)", name, process);
	}
	globfree(&descriptors);
	free(node);
	return found;
}

static void explain_exclusion(const char *path, struct vfd_error *error)
{
	char holder[80] = "another program, such as a getty or ModemManager,";

	vfd_node_find_reader(path, holder, sizeof(holder));
	vfd_error_set(error, VFD_DEVICE_FAILED,
		      "%s: %s keeps the port to itself: end it, or keep it off this port", path,
		      holder);
}

/* The HOST:PORT of a spec that other programs take for a serial server, or NULL. */
static const char *network_address(const char *path)
{
	static const char *const schemes[] = { "tcp://", "tcp:", "socket://" };
	static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
				    "0123456789.-_:[]";

	for (size_t i = 0; i < VFD_COUNT(schemes); i++) {
		if (strncasecmp(path, schemes[i], strlen(schemes[i])) != 0)
			continue;

		const char *address = path + strlen(schemes[i]);

		/* The user will paste it into a shell. */
		return strchr(address, ':') && !address[strspn(address, plain)] ? address
										: "HOST:PORT";
	}
	return NULL;
}

static void explain_denial(const char *path, struct vfd_error *error)
{
	struct group entry, *group = NULL;
	struct stat node;
	char names[4096];

	if (stat(path, &node) == 0)
		getgrgid_r(node.st_gid, &entry, names, sizeof(names), &group);
	if (group && node.st_gid != 0 && (node.st_mode & 060) == 060)
		vfd_error_set(
			error, VFD_DEVICE_FAILED,
			"%s: permission denied: join the group %s (sudo usermod -aG %s $USER) "
			"and log in again",
			path, group->gr_name, group->gr_name);
	else
		vfd_error_set(
			error, VFD_DEVICE_FAILED,
			"%s: permission denied, and joining its group %s would not help: give it "
			"to a group such as dialout with a udev rule, as vfd-wiring(7) shows",
			path, group ? group->gr_name : "(unknown)");
}

void vfd_node_explain(const char *path, struct vfd_error *error)
{
	const char *address = network_address(path);

	if (errno == EACCES || errno == EPERM)
		explain_denial(path, error);
	else if (errno == EBUSY)
		explain_exclusion(path, error);
	else if (errno == ENOENT && address)
		vfd_error_set(error, VFD_DEVICE_FAILED,
			      "%.80s is no device. Give that server a pty, and use ./vfd as the "
			      "device: socat pty,link=vfd,rawer tcp:%s,nodelay &",
			      path, address);
	else if (errno == ENOENT)
		vfd_error_set(error, VFD_DEVICE_FAILED,
			      "%s: no such device: is it plugged in and enabled? "
			      "'vfd-ctl ports' lists what there is",
			      path);
	else
		vfd_error_set(error, VFD_DEVICE_FAILED, "%s: cannot open: %s", path,
			      strerror(errno));
}

int vfd_node_open(const char *path, struct vfd_error *error)
{
	const int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	if (fd < 0 && error) {
		const int cause = errno;

		vfd_node_explain(path, error);
		errno = cause;
	}
	return fd;
}

bool vfd_node_is_pty(dev_t number)
{
	const unsigned kind = major(number);

	return kind >= UNIX98_PTY_SLAVE_MAJOR &&
	       kind < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}
