#include "display/record-file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sysmacros.h>
#include <unistd.h>

/* A reboot clears it, and every user can write there. */
#define DEFAULT_FOLDER "/dev/shm"
#define NO_FOLDER "/dev/null"
#define PREFIX_FORMAT "vfdtools-%u-"

/* Not O_CREAT, which Linux refuses on another user's file in a sticky folder. */
enum { CAUTIOUSLY = O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC };
enum { FOR_OWNER = 0600, FOR_GROUP = 0060, FOR_OTHERS = 0006, PERMISSIONS = 0777, OPEN_TRIES = 3 };

static const char *folder(void)
{
	const char *chosen = secure_getenv("VFD_STATE_DIR");

	return chosen && *chosen ? chosen : DEFAULT_FOLDER;
}

static bool grants(const struct stat *node, mode_t access)
{
	return (node->st_mode & access) == access;
}

static bool group_has_device(const struct stat *file, const struct stat *node)
{
	return file->st_gid == node->st_gid && grants(node, FOR_GROUP);
}

/* The mode that lets in just those who can use the device. */
static mode_t fitting_mode(const struct stat *file, const struct stat *node)
{
	if (grants(node, FOR_OTHERS))
		return FOR_OWNER | FOR_GROUP | FOR_OTHERS;
	if (group_has_device(file, node))
		return FOR_OWNER | FOR_GROUP;
	return FOR_OWNER;
}

static bool owner_has_device(const struct stat *file, const struct stat *node)
{
	if (file->st_uid == geteuid() || file->st_uid == 0 || file->st_uid == node->st_uid)
		return true;
	return group_has_device(file, node) || grants(node, FOR_OTHERS);
}

/* Returns why not even its note can be believed, or NULL. */
static const char *fault_of_origin(int fd, const struct stat *node, struct stat *file)
{
	if (fstat(fd, file) < 0 || !S_ISREG(file->st_mode) || file->st_nlink > 1)
		return "it is no plain file";
	if (!owner_has_device(file, node))
		return "its owner may not use the device";
	return NULL;
}

/* Returns why the file cannot be believed, or NULL. */
static const char *fault_of(int fd, const struct stat *node)
{
	struct stat file;
	const char *fault = fault_of_origin(fd, node, &file);

	if (fault)
		return fault;
	if (file.st_mode & PERMISSIONS & ~fitting_mode(&file, node))
		return "it is more open than the device";
	return NULL;
}

/* The node may have got its group since the file was made. Only its owner or root can follow. */
static void widen_access(int fd, const struct stat *node)
{
	struct stat file;

	if (fstat(fd, &file) < 0)
		return;

	const uid_t owner = geteuid() == 0 ? node->st_uid : file.st_uid;

	if (file.st_uid != owner || file.st_gid != node->st_gid) {
		if (fchown(fd, owner, node->st_gid) == 0)
			file.st_gid = node->st_gid;
	}
	if ((file.st_mode & PERMISSIONS) != fitting_mode(&file, node))
		fchmod(fd, fitting_mode(&file, node));
}

static int create(const char *path)
{
	mkdir(folder(), PERMISSIONS);
	return open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, FOR_OWNER);
}

/* Returns whether another try may go better. */
static bool try_to_open(struct vfd_record_file *file, const struct stat *node)
{
	int fd = open(file->path, O_RDWR | CAUTIOUSLY);

	if (fd < 0 && errno == ENOENT)
		fd = create(file->path);
	if (fd < 0 && errno == EEXIST)
		return true;
	file->trouble = fd < 0 ? strerror(errno) : fault_of(fd, node);
	if (!file->trouble) {
		widen_access(fd, node);
		file->fd = fd;
		return false;
	}

	/* A new mode would not shut out those who have the file open, so it is made anew. */
	const bool removed = unlink(file->path) == 0;

	if (removed && file->replaced_fd < 0)
		file->replaced_fd = fd;
	else if (fd >= 0)
		close(fd);
	return removed;
}

/* Returns whether there can be a file. */
static bool find_path(struct vfd_record_file *file, const struct vfd_link *link,
		      const struct stat *node)
{
	const unsigned long long number =
		S_ISCHR(node->st_mode) ? minor(node->st_rdev) : node->st_ino;
	const int size = snprintf(file->path, sizeof(file->path), "%s/" PREFIX_FORMAT "%llu-%x",
				  folder(), major(node->st_rdev), number, link->unit);

	file->fd = -1;
	file->replaced_fd = -1;
	file->trouble = NULL;
	if (strcmp(folder(), NO_FOLDER) == 0)
		return false;
	if (size < (int)sizeof(file->path))
		return true;
	file->trouble = "its name is too long";
	return false;
}

void vfd_record_file_look(struct vfd_record_file *file, const struct vfd_link *link,
			  const struct stat *node)
{
	if (!find_path(file, link, node))
		return;
	file->fd = open(file->path, O_RDONLY | CAUTIOUSLY);
	if (fault_of(file->fd, node))
		vfd_record_file_close(file);
}

void vfd_record_file_open(struct vfd_record_file *file, const struct vfd_link *link,
			  const struct stat *node)
{
	if (!find_path(file, link, node))
		return;
	for (int tries = 0; tries < OPEN_TRIES; tries++)
		if (!try_to_open(file, node))
			return;
}

void vfd_record_file_close(struct vfd_record_file *file)
{
	if (file->fd >= 0)
		close(file->fd);
	if (file->replaced_fd >= 0)
		close(file->replaced_fd);
	file->fd = -1;
	file->replaced_fd = -1;
}

void vfd_record_file_each_other(const struct vfd_record_file *file, const struct stat *node,
				void (*visit)(int fd, void *context), void *context)
{
	DIR *names = opendir(folder());
	char prefix[32];

	if (!names)
		return;
	snprintf(prefix, sizeof(prefix), PREFIX_FORMAT, major(node->st_rdev));
	for (const struct dirent *entry = readdir(names); entry; entry = readdir(names)) {
		if (strncmp(entry->d_name, prefix, strlen(prefix)) != 0)
			continue;
		if (strcmp(entry->d_name, strrchr(file->path, '/') + 1) == 0)
			continue;

		const int fd = openat(dirfd(names), entry->d_name, O_RDONLY | CAUTIOUSLY);
		struct stat file_state;

		if (fd < 0)
			continue;
		/* It was made for another node, which may have been more open. */
		if (!fault_of_origin(fd, node, &file_state))
			visit(fd, context);
		close(fd);
	}
	closedir(names);
}
