/* A writer that is killed after each byte, and the one that comes next. */
#include <fcntl.h>
#include <glob.h>
#include <setjmp.h>
#include <unistd.h>

#include "display/display.h"
#include "proto/control.h"
#include "unit.h"

static struct vfd_sim sim;
static char folder[32], node[64], notice[600];
static long bytes_left;
static jmp_buf killed;

static bool open_node(struct vfd_link *link, struct vfd_error *error)
{
	link->fd = open(node, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
	return link->fd >= 0 || vfd_fail(error, VFD_DEVICE_FAILED, "no node");
}

static bool send_until_killed(struct vfd_link *link, const struct vfd_paced_byte *batch,
			      size_t count, struct vfd_error *error)
{
	(void)link;
	(void)error;
	for (size_t i = 0; i < count; i++) {
		if (bytes_left-- == 0)
			longjmp(killed, 1);
		vfd_sim_push(&sim, batch[i].byte);
	}
	return true;
}

static void notify(const char *message)
{
	snprintf(notice, sizeof(notice), "%s", message);
}

/* Sends that many bytes at most, or with -1 all. */
static void write_stream(const struct vfd_stream *stream, long limit)
{
	static const struct vfd_driver driver = { .open = open_node, .send = send_until_killed };
	static struct vfd_link *link;
	struct vfd_device device;
	struct vfd_error error;

	EXPECT(vfd_device_parse(&device, stream->model, "fake", &error));
	link = vfd_display_link(vfd_display_open(
		&device, &driver, (struct vfd_display_hooks){ .notify = notify }, &error));
	bytes_left = limit;
	if (setjmp(killed))
		link->broken = true; /* so that closing it saves no more than the kernel would */
	else
		CHECK(vfd_link_send(link, stream->data, stream->size, &error), "%s", error.message);
	vfd_link_close(link);
}

static void with_folder(void (*test)(void))
{
	char pattern[100];
	glob_t found;

	snprintf(folder, sizeof(folder), "/tmp/vfd-unit-XXXXXX");
	EXPECT(mkdtemp(folder));
	snprintf(node, sizeof(node), "%s/node", folder);
	setenv("VFD_STATE_DIR", folder, true);
	test();
	setenv("VFD_STATE_DIR", "/dev/null", true);
	snprintf(pattern, sizeof(pattern), "%s/*", folder);
	EXPECT(glob(pattern, 0, NULL, &found) == 0);
	for (size_t i = 0; i < found.gl_pathc; i++)
		unlink(found.gl_pathv[i]);
	globfree(&found);
	EXPECT(rmdir(folder) == 0);
}

static void kill_after_each_byte(const char *name, const char *listing)
{
	const struct vfd_model *model = vfd_model_find(name, NULL);
	struct vfd_stream first, victim, next;
	struct vfd_sim expected;

	vfd_stream_init(&first, model);
	vfd_stream_init(&victim, model);
	vfd_stream_init(&next, model);
	vfd_put_reset(&first);
	vfd_put_brightness(&first, 50);
	EXPECT(vfd_draw_text(&first, vfd_model_screen(model), VFD_FONT_5X7, VFD_TEXT_INVERT,
			     "Before ~", NULL));
	EXPECT(vfd_stream_add_listing(&victim, listing, NULL));
	for (int i = 0; i < 4; i++)
		draw_without_pens(&victim);
	EXPECT(vfd_draw_text(&next, (struct vfd_rect){ 60, 8, 120, 15 }, VFD_FONT_5X7, 0, "`Next",
			     NULL));
	vfd_sim_init(&expected, model);
	vfd_sim_feed(&expected, first.data, first.size);
	vfd_sim_feed(&expected, next.data, next.size);
	vfd_sim_init(&sim, model);
	notice[0] = '\0';
	for (long at = 0; at < (long)victim.size; at++) {
		struct vfd_bitmap seen;

		write_stream(&first, -1);
		write_stream(&victim, at);
		write_stream(&next, -1);
		vfd_sim_view(&sim, &seen);
		CHECK(!memcmp(&seen, &expected.glass, sizeof(seen)) &&
			      sim.brightness == expected.brightness,
		      "%s: killed after %ld bytes", name, at);
		CHECK(!sim.eeprom_writes && !notice[0], "%s: killed after %ld bytes: %s", name, at,
		      notice);
	}
	vfd_stream_release(&first);
	vfd_stream_release(&victim);
	vfd_stream_release(&next);
}

static void kill_on_both_families(void)
{
	static const char lcd[] =
		"bus-width 8\nluminance 25\nlcd-display off on\ncg-address 0\ntext 1F 1F\ndd-address 2\ntext \"LCD\"\n"
		"lcd-shift\nimage vertical-rows 15 15 20 15\ndata 0F 0F 01 0F 0F F1\n";

	kill_after_each_byte(
		"180x32",
		"brightness 1\nwrite-mode cursor=on pen=xor\ncursor 96 7 hex=all\ntext \"``\"\nhex-mode off\n"
		"graphic\ndata 1B 4D 1B 49 60\nhex-mode on\ngraphic-area 0 0 15 1\ndata 1B 4C 1B 00\npower off\n");
	kill_after_each_byte("140x32", lcd);
	kill_after_each_byte("280x16", lcd);
}

TEST(after_a_writer_is_killed_at_any_byte_the_next_ones_screen_is_exact)
{
	with_folder(kill_on_both_families);
}

static void kill_inside_a_macro(void)
{
	struct vfd_stream stream;

	vfd_stream_init(&stream, vfd_model_at(0));
	vfd_sim_init(&sim, stream.model);
	EXPECT(vfd_stream_add_listing(&stream, "macro-define 1\ntext \"a long body\"\nend", NULL));
	write_stream(&stream, 6);
	vfd_stream_reset(&stream);
	EXPECT(vfd_draw_area(&stream, VFD_PAINT_FILL, vfd_rect_at(0, 0, 1, 1), NULL));
	write_stream(&stream, -1);
	CHECK(strstr(notice, "the EEPROM must be flashed again") && sim.glass.column[0] == 1, "%s",
	      notice);
	vfd_stream_release(&stream);
}

TEST(a_writer_that_was_killed_inside_a_macro_is_reported)
{
	with_folder(kill_inside_a_macro);
}
