#include "display/record.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/uio.h>
#include <unistd.h>

#include "link/clock.h"

/* A reboot clears it, and every user can write there. */
#define DEFAULT_FOLDER "/dev/shm"

uint64_t vfd_record_sum(const void *bytes, size_t size)
{
	uint64_t sum = size;

	for (size_t done = 0; done < size; done += sizeof(sum)) {
		uint64_t word = 0;

		memcpy(&word, (const char *)bytes + done,
		       size - done < sizeof(word) ? size - done : sizeof(word));
		sum = (sum ^ word) * UINT64_C(0x9E3779B97F4A7C15);
		sum ^= sum >> 32;
	}
	return sum;
}

static uint64_t sum_of_head(const struct vfd_record_head *head)
{
	return vfd_record_sum(head, offsetof(struct vfd_record_head, sum));
}

static struct vfd_node_stamp stamp_of(const struct stat *node)
{
	return (struct vfd_node_stamp){ node->st_dev, node->st_ino, node->st_ctim.tv_sec,
					node->st_ctim.tv_nsec };
}

static bool has_stamp(const struct vfd_record_head *head, const struct stat *node)
{
	const struct vfd_node_stamp stamp = stamp_of(node);

	return memcmp(&head->stamp, &stamp, sizeof(stamp)) == 0;
}

/* Whether its owner could have written to the device anyway, and it is no other file's twin. */
static bool is_trusted(const struct stat *file, const struct stat *node)
{
	const bool in_group = file->st_gid == node->st_gid && (node->st_mode & 060) == 060;

	return S_ISREG(file->st_mode) && file->st_nlink == 1 &&
	       (file->st_uid == geteuid() || file->st_uid == 0 || file->st_uid == node->st_uid ||
		in_group || (node->st_mode & 06) == 06);
}

/* Open to just those who can use the device. */
static int create_file(const char *path, const struct stat *node)
{
	const int fd = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	const bool in_group =
		fd >= 0 && fchown(fd, geteuid() ? (uid_t)-1 : node->st_uid, node->st_gid) == 0;

	if (fd >= 0)
		fchmod(fd, 0600U | (in_group && (node->st_mode & 060) == 060 ? 060 : 0) |
				   ((node->st_mode & 06) == 06 ? 066 : 0));
	return fd;
}

static int open_file(const struct vfd_device *device, const struct stat *node)
{
	const char *folder = secure_getenv("VFD_STATE_DIR");
	const bool is_device = S_ISCHR(node->st_mode);
	char path[PATH_MAX];
	struct stat file;

	folder = folder && *folder ? folder : DEFAULT_FOLDER;
	/* One GPIO chip may serve several modules, each with a strobe of its own. */
	if (snprintf(path, sizeof(path), "%s/vfdtools-%u-%llu-%x", folder, major(node->st_rdev),
		     is_device ? minor(node->st_rdev) : (unsigned long long)node->st_ino,
		     (unsigned)vfd_record_sum(device->strobe.line, strlen(device->strobe.line))) >=
	    (int)sizeof(path))
		return -1;

	/* Not with O_CREAT, which Linux refuses on another user's file in a sticky folder. */
	int fd = open(path, O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);

	if (fd < 0 && errno == ENOENT) {
		mkdir(folder, 0777);
		fd = create_file(path, node);
	}
	if (fd < 0 || (fstat(fd, &file) == 0 && is_trusted(&file, node)))
		return fd;
	close(fd);
	return -1;
}

bool vfd_record_read(struct vfd_screen_record *record, const struct vfd_model *model, int fd)
{
	struct vfd_record_head *head = &record->head;
	const struct iovec parts[] = { { head, sizeof(*head) },
				       { &record->screen, sizeof(record->screen) } };
	const ssize_t size = preadv(fd, parts, VFD_COUNT(parts), 0);

	return size >= (ssize_t)(sizeof(*head) + offsetof(struct vfd_screen, character)) &&
	       head->sum == sum_of_head(head) &&
	       strncmp(head->format, VFD_RECORD_FORMAT, sizeof(head->format)) == 0 &&
	       strncmp(head->model, model->name, sizeof(head->model)) == 0 &&
	       head->unasked_count <= VFD_UNASKED_MAX &&
	       head->screen_size <= (size_t)size - sizeof(*head) &&
	       head->screen_sum == vfd_record_sum(&record->screen, (size_t)head->screen_size) &&
	       vfd_screen_is_valid(&record->screen, model) &&
	       head->screen_size == vfd_screen_size(&record->screen);
}

void vfd_record_catch_up(struct vfd_screen_record *record, const struct vfd_device *device,
			 int node)
{
	struct vfd_screen_record newer;
	struct stat status;

	newer.fd = fstat(node, &status) == 0 ? open_file(device, &status) : -1;
	if (newer.fd >= 0 && vfd_record_read(&newer, device->model, newer.fd) &&
	    !memcmp(&newer.head.stamp, &record->head.stamp, sizeof(newer.head.stamp))) {
		record->head = newer.head;
		vfd_screen_copy(&record->screen, &newer.screen);
	}
	vfd_record_close(&newer);
}

void vfd_record_load(struct vfd_screen_record *record, const struct vfd_device *device, int node)
{
	const bool was_private = !record->stored && record->head.stamp_is_ours;
	struct stat status = { 0 };

	vfd_record_close(record);
	record->fd = fstat(node, &status) == 0 ? open_file(device, &status) : -1;
	record->stored = record->fd >= 0 && vfd_record_read(record, device->model, record->fd) &&
			 has_stamp(&record->head, &status);
	/* Without a file, our own memory holds until somebody else touches the node. */
	if (record->stored || (record->fd < 0 && was_private && has_stamp(&record->head, &status)))
		return;
	record->head = (struct vfd_record_head){ .format = VFD_RECORD_FORMAT,
						 .stamp = stamp_of(&status),
						 .expired_at = vfd_clock_now() };
	snprintf(record->head.model, sizeof(record->head.model), "%s", device->model->name);
	vfd_screen_init(&record->screen, device->model);
}

/* The kernel's file times move in ticks of up to 10 ms. Returns whether the stamp is new. */
static bool touch(struct vfd_record_head *head, int node)
{
	struct stat status;

	for (int tries = 0; tries < 20 && futimens(node, NULL) == 0 && fstat(node, &status) == 0;
	     tries++) {
		if (!has_stamp(head, &status)) {
			head->stamp = stamp_of(&status);
			return true;
		}
		usleep(1000);
	}
	return false;
}

void vfd_record_claim(struct vfd_screen_record *record, const struct vfd_device *device, int node)
{
	/* Modules that share a chip would undo each other's records for ever. */
	const bool shares_node = vfd_pin_is_wired(&device->strobe) && record->fd >= 0;

	if (!record->head.stamp_is_ours)
		record->head.stamp_is_ours =
			shares_node || touch(&record->head, node) || record->fd >= 0 || node < 0;
}

/* A file that we could not keep true must not look whole. */
static void write_parts(struct vfd_screen_record *record, int count)
{
	const struct iovec parts[] = { { &record->head, sizeof(record->head) },
				       { &record->screen, (size_t)record->head.screen_size } };

	if (record->fd < 0)
		return;
	record->head.sum = sum_of_head(&record->head);
	record->stored = pwritev(record->fd, parts, count, 0) ==
			 (ssize_t)(parts[0].iov_len + (count > 1 ? parts[1].iov_len : 0));
	if (!record->stored && ftruncate(record->fd, 0) == 0)
		vfd_record_close(record);
}

void vfd_record_save_head(struct vfd_screen_record *record)
{
	if (record->stored)
		write_parts(record, 1);
	else if (record->fd >= 0)
		vfd_record_save(record);
}

void vfd_record_save(struct vfd_screen_record *record)
{
	vfd_screen_prune(&record->screen);
	record->head.screen_size = vfd_screen_size(&record->screen);
	record->head.screen_sum = vfd_record_sum(&record->screen, (size_t)record->head.screen_size);
	write_parts(record, 2);
}

void vfd_record_close(struct vfd_screen_record *record)
{
	if (record->fd >= 0)
		close(record->fd);
	record->fd = -1;
}
