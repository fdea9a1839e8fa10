#include "link/node.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <string.h>
#include <sys/stat.h>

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
	if (errno == EACCES || errno == EPERM)
		explain_denial(path, error);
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

	if (fd < 0) {
		const int cause = errno;

		vfd_node_explain(path, error);
		errno = cause;
	}
	return fd;
}
