#include "display/record.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/uio.h>
#include <unistd.h>

#include "base/sum.h"
#include "link/clock.h"
#include "link/node.h"

static uint64_t sum_of_head(const struct vfd_record_head *head)
{
	return vfd_sum(head, offsetof(struct vfd_record_head, sum));
}

static bool has_valid_times(const struct vfd_record_head *head)
{
	const int64_t times[] = { head->note.ready_at, head->saved_at,   head->others_read_at,
				  head->asked_at,      head->unasked_at, head->expired_at };

	for (size_t i = 0; i < VFD_COUNT(times); i++)
		if (!vfd_time_is_valid(times[i]))
			return false;
	return true;
}

static bool read_head(struct vfd_record_head *head, int fd)
{
	if (fd < 0 || pread(fd, head, sizeof(*head), 0) != sizeof(*head))
		return false;
	return head->sum == sum_of_head(head) &&
	       strncmp(head->format, VFD_RECORD_FORMAT, sizeof(head->format)) == 0 &&
	       head->unasked_count <= VFD_UNASKED_MAX && has_valid_times(head);
}

static bool is_of_model(const struct vfd_record_head *head, const struct vfd_model *model)
{
	return strncmp(head->model, model->name, sizeof(head->model)) == 0;
}

static uint64_t sum_of_glass(const struct vfd_screen_record *record, size_t times_size)
{
	return vfd_sum(&record->glass.times, times_size) ^
	       vfd_sum(&record->glass.screen, (size_t)record->head.screen_size);
}

static bool read_glass(struct vfd_screen_record *record, const struct vfd_model *model, int fd)
{
	const struct vfd_record_head *head = &record->head;
	struct vfd_glass *glass = &record->glass;
	const size_t times_size = vfd_draw_times_size(model->width);
	const struct iovec parts[] = {
		{ &glass->times, times_size },
		{ &glass->screen, (size_t)head->screen_size },
	};

	if (!is_of_model(head, model) || head->screen_size > sizeof(glass->screen) ||
	    head->screen_size < offsetof(struct vfd_screen, character))
		return false;

	const ssize_t size = preadv(fd, parts, VFD_COUNT(parts), sizeof(*head));

	if (size != (ssize_t)(times_size + head->screen_size))
		return false;
	return head->glass_sum == sum_of_glass(record, times_size) &&
	       vfd_draw_times_are_valid(&glass->times) &&
	       vfd_screen_is_valid(&glass->screen, model) &&
	       head->screen_size == vfd_screen_size(&glass->screen);
}

bool vfd_record_read(struct vfd_screen_record *record, const struct vfd_model *model, int fd)
{
	if (!read_head(&record->head, fd))
		return false;
	return read_glass(record, model, fd);
}

/* Makes that node's stamp the first. Returns whether the head had it just so. */
static bool take_up_node(struct vfd_record_head *head, const struct stat *node)
{
	const struct vfd_node_stamp stamp = vfd_stamp_of(node);
	size_t place = 0;

	while (place < VFD_RECORD_NODES - 1 &&
	       !vfd_stamps_are_of_one_node(&head->stamp[place], &stamp))
		place++;

	const struct vfd_node_stamp known = head->stamp[place];
	const bool unchanged = vfd_stamps_are_equal(&known, &stamp);

	memmove(head->stamp + 1, head->stamp, place * sizeof(stamp));
	head->stamp[0] = unchanged ? known : stamp;
	return unchanged;
}

/* So that the same link, such as /dev/vfd, is known again when it leads to a new node. */
static uint64_t sum_of_path(const char *path)
{
	char folder[PATH_MAX];
	uint64_t sum = vfd_sum(path, strlen(path));

	if (path[0] != '/' && getcwd(folder, sizeof(folder)))
		sum ^= vfd_sum(folder, strlen(folder));
	return sum;
}

static void add_note(struct vfd_unfinished_note *note, const struct vfd_unfinished_note *other)
{
	if (!other->writing)
		return;
	note->writing = true;
	note->fillers = VFD_MAX(note->fillers, other->fillers);
	note->risks |= other->risks;
	note->ready_at = VFD_MAX(note->ready_at, other->ready_at);
}

/* Takes over what another record knows of the same module. */
static void add_module_state(struct vfd_record_head *head, const struct vfd_record_head *other)
{
	add_note(&head->note, &other->note);
	head->may_be_garbled |= other->may_be_garbled;
	if (!head->link_settings)
		head->link_settings = other->link_settings;
	else if (other->link_settings && other->link_settings != head->link_settings)
		head->may_be_garbled = true;
}

struct note_search {
	struct vfd_record_head *ours;
	const struct vfd_model *model;
	bool may_be_renamed;
};

static void take_over_note(int fd, void *context)
{
	const struct note_search *search = context;
	struct vfd_record_head other;

	if (!read_head(&other, fd) || !is_of_model(&other, search->model))
		return;
	if (other.saved_at <= search->ours->others_read_at)
		return;
	if (other.path_sum == search->ours->path_sum) {
		add_module_state(search->ours, &other);
	} else if (search->may_be_renamed) {
		/* If it is another module, fillers do no harm, but a warning would. */
		other.note.risks &= VFD_RISK_EEPROM_NOW;
		add_note(&search->ours->note, &other.note);
	}
}

/* An adapter that is plugged in again may get a new number, and so another record. */
static void take_over_notes(struct vfd_screen_record *record, const struct vfd_device *device)
{
	struct note_search search = {
		.ours = &record->head,
		.model = device->model,
		.may_be_renamed = !vfd_node_is_pty(record->node.st_rdev),
	};

	if (device->kind != VFD_LINK_TTY || record->file.fd < 0)
		return;
	vfd_record_file_each_other(&record->file, &record->node, take_over_note, &search);
	record->head.others_read_at = vfd_clock_now();
}

void vfd_record_void(struct vfd_screen_record *record, const struct vfd_model *model)
{
	struct vfd_record_head *head = &record->head;

	memset(head->model, 0, sizeof(head->model));
	snprintf(head->model, sizeof(head->model), "%s", model->name);
	head->expired_at = vfd_clock_now();
	vfd_glass_init(&record->glass, model);
	record->stored = false;
}

void vfd_record_init(struct vfd_screen_record *record, const struct vfd_model *model)
{
	record->file.fd = -1;
	record->file.replaced_fd = -1;
	record->head = (struct vfd_record_head){ .format = VFD_RECORD_FORMAT };
	vfd_record_void(record, model);
}

void vfd_record_open(struct vfd_screen_record *record, const struct vfd_link *link)
{
	vfd_record_close(record);
	if (fstat(link->fd, &record->node) == 0)
		vfd_record_file_open(&record->file, link, &record->node);
}

/* Returns whether the screen can be believed, if the node is as it was. */
static bool read_or_recall(struct vfd_screen_record *record, const struct vfd_model *model)
{
	struct vfd_record_head *head = &record->head;
	const bool was_private = record->is_private && head->stamp[0].touched;

	/* Without a file, our own memory holds until somebody else touches the node. */
	if (record->file.fd < 0 && was_private)
		return true;
	if (read_head(head, record->file.fd))
		return read_glass(record, model, record->file.fd);
	*head = (struct vfd_record_head){ .format = VFD_RECORD_FORMAT };
	return false;
}

void vfd_record_load(struct vfd_screen_record *record, const struct vfd_link *link)
{
	const struct vfd_device *device = &link->device;
	struct vfd_record_head *head = &record->head;
	/* Our last turn may have failed, on a node that has gone or with no file. */
	const struct vfd_unfinished_note own_note = head->note;
	const bool whole = read_or_recall(record, device->model);
	const bool same_node = take_up_node(head, &record->node);
	struct vfd_record_head replaced;

	record->is_private = record->file.fd < 0;
	record->stored = !record->is_private;
	head->path_sum = sum_of_path(device->path);
	if (!whole || !same_node)
		vfd_record_void(record, device->model);
	if (!same_node) {
		head->unread = 0;
		head->unasked_count = 0;
		take_over_notes(record, device);
	}
	add_note(&head->note, &own_note);
	if (read_head(&replaced, record->file.replaced_fd))
		add_module_state(head, &replaced);
}

void vfd_record_catch_up(struct vfd_screen_record *record, const struct vfd_link *link)
{
	struct vfd_screen_record *newer = malloc(sizeof(*newer));

	if (!newer)
		return;
	vfd_record_init(newer, link->device.model);
	vfd_record_file_look(&newer->file, link, &record->node);

	const bool whole = vfd_record_read(newer, link->device.model, newer->file.fd);

	if (whole && vfd_stamps_are_equal(&newer->head.stamp[0], &record->head.stamp[0]))
		vfd_glass_copy(&record->glass, &newer->glass);
	vfd_record_close(newer);
	free(newer);
}

bool vfd_record_claim(struct vfd_screen_record *record, const struct vfd_link *link)
{
	struct vfd_node_stamp *stamp = &record->head.stamp[0];
	const bool has_file = record->file.fd >= 0;
	/* Modules that share a GPIO chip would undo each other's records for ever. */
	const bool shares_node = has_file && vfd_pin_is_wired(&link->device.strobe);

	if (stamp->touched || shares_node || link->fd < 0) {
		stamp->touched = true;
		return true;
	}

	const bool told = vfd_stamp_touch(stamp, link->fd);

	stamp->touched = told || has_file;
	return told;
}

static size_t times_size_of(const struct vfd_screen_record *record)
{
	return vfd_draw_times_size(record->glass.screen.lit.width);
}

/* A file that we could not keep true must not look whole. */
static void write_parts(struct vfd_screen_record *record, bool with_glass)
{
	const struct iovec parts[] = {
		{ &record->head, sizeof(record->head) },
		{ &record->glass.times, with_glass ? times_size_of(record) : 0 },
		{ &record->glass.screen, with_glass ? (size_t)record->head.screen_size : 0 },
	};
	const size_t size = parts[0].iov_len + parts[1].iov_len + parts[2].iov_len;

	if (record->file.fd < 0)
		return;
	record->head.saved_at = vfd_clock_now();
	record->head.sum = sum_of_head(&record->head);
	errno = ENOSPC; /* the cause of a short write */
	record->stored = pwritev(record->file.fd, parts, VFD_COUNT(parts), 0) == (ssize_t)size;
	if (record->stored)
		return;
	record->file.trouble = strerror(errno);
	if (ftruncate(record->file.fd, 0) == 0)
		vfd_record_close(record);
}

void vfd_record_save_head(struct vfd_screen_record *record)
{
	if (record->stored)
		write_parts(record, false);
	else if (record->file.fd >= 0)
		vfd_record_save(record);
}

void vfd_record_save(struct vfd_screen_record *record)
{
	vfd_glass_claim_written(&record->glass);
	vfd_screen_prune(&record->glass.screen);
	record->head.screen_size = vfd_screen_size(&record->glass.screen);
	record->head.glass_sum = sum_of_glass(record, times_size_of(record));
	write_parts(record, true);
}

void vfd_record_close(struct vfd_screen_record *record)
{
	vfd_record_file_close(&record->file);
}
