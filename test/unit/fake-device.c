#include "fake-device.h"

#include <fcntl.h>
#include <glob.h>
#include <unistd.h>

#include "display/node-stamp.h"

enum { MOST_LINKS = 8, ADAPTER_BUFFER = 16 };

struct fake_device fake;
static char folder[32], records[48];
static struct vfd_link *links[MOST_LINKS];
static int node_number;
static int64_t adapter_back_at;
static bool is_powered;
static struct vfd_queue in_adapter;

/* The kernel's file times move in ticks. So a node's size stands in for its ctime. */
struct vfd_node_stamp vfd_stamp_of(const struct stat *node)
{
	return (struct vfd_node_stamp){ .inode = node->st_ino, .seconds = node->st_size };
}

bool vfd_stamp_touch(struct vfd_node_stamp *stamp, int fd)
{
	struct stat node;

	if (fstat(fd, &node) < 0 || ftruncate(fd, ++node.st_size) < 0)
		return false;
	*stamp = vfd_stamp_of(&node);
	return true;
}

void fake_chmod(mode_t mode)
{
	const int fd = open(fake.path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
	struct vfd_node_stamp stamp;

	EXPECT(fchmod(fd, mode) == 0 && vfd_stamp_touch(&stamp, fd));
	close(fd);
}

static void each_file(const char *within, int (*act)(const char *path))
{
	char pattern[64];
	glob_t found = { 0 };

	snprintf(pattern, sizeof(pattern), "%s/*", within);
	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		EXPECT(act(found.gl_pathv[i]) == 0);
	globfree(&found);
}

void fake_remove_records(void)
{
	each_file(records, unlink);
}

static int damage(const char *path)
{
	const int fd = open(path, O_RDWR | O_CLOEXEC);
	const int place = random_between(0, random_between(0, 1) ? 300 : 20000);
	const bool ok =
		random_between(0, 1) ? pwrite(fd, "?", 1, place) == 1 : !ftruncate(fd, place);

	close(fd);
	return ok ? 0 : -1;
}

void fake_damage_records(void)
{
	each_file(records, damage);
}

/* Root can write anywhere, but not below a plain file. */
void fake_let_records_be_written(bool allowed)
{
	setenv("VFD_STATE_DIR", allowed ? records : fake.path, true);
}

void fake_begin(const struct vfd_model *model)
{
	snprintf(folder, sizeof(folder), "%s/vfd-unit-XXXXXX",
		 access("/dev/shm", W_OK) == 0 ? "/dev/shm" : "/tmp");
	EXPECT(mkdtemp(folder));
	snprintf(records, sizeof(records), "%s/records", folder);
	fake = (struct fake_device){ .logs = fake.logs };
	snprintf(fake.path, sizeof(fake.path), "%s/port", folder);
	vfd_sim_init(&fake.module, model);
	fake.module.reshape = reshape_at_random;
	adapter_back_at = 0;
	is_powered = true;
	in_adapter.count = 0;
	memset(links, 0, sizeof(links)); /* of a test that has failed */
	fake_chmod(0660);
	fake_let_records_be_written(true);
}

void fake_end(void)
{
	setenv("VFD_STATE_DIR", "/dev/null", true);
	fake_remove_records();
	each_file(folder, remove);
	EXPECT(rmdir(folder) == 0);
}

static void deliver(size_t left_in_adapter)
{
	while ((size_t)in_adapter.count > left_in_adapter) {
		const uint8_t byte = (uint8_t)vfd_queue_take(&in_adapter);

		if (is_powered)
			vfd_sim_push(&fake.module, byte);
		if (fake.logs)
			printf(" %02X", byte);
	}
}

static void unplug(void)
{
	char old_node[64];

	in_adapter.count = 0;
	fake.module.replies.count = 0;
	for (int i = 0; i < MOST_LINKS; i++)
		if (links[i])
			links[i]->gone = true;
	snprintf(old_node, sizeof(old_node), "%s/%d", folder, node_number++);
	if (fake.renumbers)
		EXPECT(rename(fake.path, old_node) == 0);
	fake_chmod(0660);
	adapter_back_at = fake_time + random_between(1, 300) * VFD_MS;
}

void fake_strike(enum mishap mishap)
{
	if (fake.logs)
		printf(" (strikes)");
	if (mishap == POWER_CUT || mishap == UNPLUG_WITH_POWER)
		vfd_sim_restart(&fake.module);
	if (mishap == UNPLUG || mishap == UNPLUG_WITH_POWER)
		unplug();
	if (mishap == STOP)
		fake_time += 45 * VFD_SECOND;
	if (mishap == INTERRUPT)
		fake.interrupted = SIGINT;
}

void fake_await_adapter(void)
{
	fake_time = VFD_MAX(fake_time, adapter_back_at);
}

static struct vfd_link **slot_of(const struct vfd_link *link)
{
	for (int i = 0; i < MOST_LINKS; i++)
		if (links[i] == link)
			return &links[i];
	return NULL;
}

static bool open_node(struct vfd_link *link, struct vfd_error *error)
{
	if (fake_time < adapter_back_at)
		return vfd_fail(error, VFD_DEVICE_FAILED, "no node");
	if (!slot_of(link))
		*slot_of(NULL) = link;
	link->fd = open(fake.path, O_RDWR | O_CLOEXEC);
	return true;
}

static void note(const char *message)
{
	vfd_append(fake.notices, sizeof(fake.notices), "%s\n", message);
}

struct vfd_link *fake_open(const char *keys)
{
	const struct vfd_display_hooks hooks = { .stop = &fake.interrupted, .notify = note };
	struct vfd_device device;
	char spec[128];

	snprintf(spec, sizeof(spec), "%s%s%s", fake.path, *keys ? "," : "", keys);
	EXPECT(vfd_device_parse(&device, fake.module.model, spec, NULL));
	fake_await_adapter();

	struct vfd_display *display = vfd_display_open(&device, &fake_driver, hooks, NULL);

	EXPECT(display);
	return vfd_display_link(display);
}

bool fake_put(struct vfd_link *link, link_call *call, const char *listing, struct vfd_error *error)
{
	struct vfd_stream stream;

	vfd_stream_init(&stream, fake.module.model);
	CHECK(vfd_stream_add_listing(&stream, listing, &stream.error), "%s", stream.error.message);

	const bool ok = call(link, stream.data, stream.size, error);

	vfd_stream_release(&stream);
	return ok;
}

bool fake_shows(const char *listing)
{
	static struct vfd_sim wanted;
	struct vfd_stream stream;

	vfd_sim_init(&wanted, fake.module.model);
	wanted.reshape = reshape_at_random;
	wanted.eeprom = fake.module.eeprom;
	vfd_stream_init(&stream, wanted.model);
	CHECK(vfd_stream_add_listing(&stream, listing, &stream.error), "%s", stream.error.message);
	for (size_t i = 0; i < stream.size; i++)
		vfd_sim_push(&wanted, stream.data[i]);
	vfd_stream_release(&stream);
	return memcmp(wanted.glass.column, fake.module.glass.column, sizeof(wanted.glass.column)) ==
	       0;
}

void fake_close(struct vfd_display *display)
{
	if (!display)
		return;
	*slot_of(vfd_display_link(display)) = NULL;
	vfd_display_close(display);
}

/* Returns whether the writer goes on. */
static bool count_down(void)
{
	const enum mishap mishap = fake.mishap;

	if (!mishap || fake.bytes_to_mishap-- > 0)
		return true;
	fake.mishap = NO_MISHAP;
	fake_strike(mishap);
	if (mishap == POWER_CUT)
		is_powered = false;
	return mishap != KILL && mishap != UNPLUG && mishap != UNPLUG_WITH_POWER;
}

static bool send_batch(struct vfd_link *link, const struct vfd_paced_byte *batch, size_t count,
		       struct vfd_error *error)
{
	/* What the module makes of another speed is the test's to say. */
	if (link->device.baud == WRONG_BAUD)
		return true;
	for (size_t i = 0; i < count; i++) {
		if (link->gone || !count_down())
			return vfd_fail(error, VFD_DEVICE_FAILED, "struck");
		vfd_queue_put(&in_adapter, batch[i].byte);
		deliver(ADAPTER_BUFFER);
		fake_time += VFD_MS / 2;
	}
	return true;
}

static bool drain(struct vfd_link *link, struct vfd_error *error)
{
	if (link->gone || (in_adapter.count && !count_down()))
		return vfd_fail(error, VFD_DEVICE_FAILED, "struck");
	deliver(0);
	return true;
}

static int receive(struct vfd_link *link, int64_t deadline, struct vfd_error *error)
{
	(void)link;
	(void)error;
	if (!fake.module.replies.count)
		fake_time = VFD_MAX(fake_time, deadline);
	return vfd_queue_take(&fake.module.replies);
}

/* The adapter sends on what a killed writer left in it. */
static void release(struct vfd_link *link)
{
	(void)link;
	deliver(0);
	is_powered = true;
}

const struct vfd_driver fake_driver = {
	.open = open_node,
	.send = send_batch,
	.drain = drain,
	.receive = receive,
	.release = release,
};
