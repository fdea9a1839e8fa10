/* The real tty driver, on a pty, with a UART and the simulator at the far end. */
#include <fcntl.h>
#include <unistd.h>

#include "link/link.h"
#include "unit.h"

static struct vfd_sim sim;
static struct vfd_wire wire;
static int64_t wire_free;
static int master, writes;

static void receive(void)
{
	uint8_t bytes[4096];
	const ssize_t size = read(master, bytes, sizeof(bytes));

	writes += size > 0;
	for (ssize_t i = 0; i < size; i++) {
		wire_free = VFD_MAX(wire_free, fake_time) + wire.byte_time;
		vfd_sim_push_at(&sim, bytes[i], wire_free);
	}
}

static void send_paced(const struct vfd_stream *stream, int baud, bool parity)
{
	struct vfd_error error;
	char spec[100];

	master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
	EXPECT(master >= 0 && unlockpt(master) == 0);
	snprintf(spec, sizeof(spec), "%s,baud=%d,parity=%s", ptsname(master), baud,
		 parity ? "even" : "none");
	wire = vfd_wire_uart(baud, parity);
	wire_free = writes = 0;

	struct vfd_link *link = vfd_link_open(stream->model, spec, &error);

	CHECK(link, "%s", error.message);
	on_clock = receive;
	CHECK(vfd_link_send(link, stream->data, stream->size, &error), "%s", error.message);
	on_clock = NULL;
	vfd_link_close(link);
	close(master);
}

static void draw_everything(struct vfd_stream *stream)
{
	const char *slow =
		vfd_model_has(stream->model, VFD_OP_RESET)
			? "reset\nclear-line\nmacro-erase\nmacro-define 1\nfill 0 0 9 9\nend\nmacro-run 1\n"
			  "write-mode cursor=on\ntext \"abc\"\nlock\n"
			: "lcd-clear\nlcd-home\nlcd-entry right on\nlcd-display on on\ntext \"abc\"\nlcd-shift\n";
	struct vfd_bitmap dots;

	EXPECT(vfd_stream_add_listing(stream, slow, NULL));
	vfd_bitmap_init(&dots, stream->model->width, stream->model->height);
	for (int i = 0; i < 5; i++) {
		scribble(&dots);
		EXPECT(vfd_draw_bitmap(stream, 0, 0, &dots, NULL, NULL));
		EXPECT(vfd_draw_text(stream, vfd_model_screen(stream->model), VFD_FONT_5X7, 0,
				     "Hello `~`", NULL));
	}
}

TEST(no_overrun_at_any_baud_rate_where_the_same_stream_unpaced_has_some)
{
	const struct vfd_model *model;
	struct vfd_stream stream;
	struct vfd_sim unpaced;

	EACH_MODEL (model) {
		vfd_stream_init(&stream, model);
		draw_everything(&stream);
		for (const char *const *word = vfd_model_bauds(model); *word; word++) {
			const int baud = (int)strtol(*word, NULL, 10);

			for (int parity = 0; parity < 2; parity++) {
				vfd_sim_init(&sim, model);
				send_paced(&stream, baud, parity);
				CHECK(sim.offset == stream.size && !sim.overruns.count,
				      "%s at %d: overrun at %llu", model->name, baud,
				      (unsigned long long)sim.overruns.first_offset);
				CHECK(fake_time >= sim.overruns.ready,
				      "it returned before the module was ready");

				vfd_sim_init(&unpaced, model);
				for (size_t i = 0; i < stream.size; i++)
					vfd_sim_push_at(&unpaced, stream.data[i],
							(int64_t)i * wire.byte_time);
				/* At 9600 baud no 7806 command takes as long as a byte. */
				CHECK(unpaced.overruns.count ||
					      (vfd_model_has_lcd(model) && baud <= 19200),
				      "%s at %d", model->name, baud);
			}
		}
		vfd_stream_release(&stream);
	}
}

TEST(a_cursor_left_on_by_another_stream_causes_no_overrun)
{
	struct vfd_stream stream;

	vfd_stream_init(&stream, vfd_model_at(0));
	vfd_sim_init(&sim, stream.model);
	vfd_sim_feed(&sim, (const uint8_t *)"\x1A\x10", 2);
	EXPECT(vfd_stream_add_listing(&stream, "text \"Hello\"\nfill 0 0 9 9\ntext \"Hello\"",
				      NULL));
	send_paced(&stream, 19200, false);
	EXPECT(sim.overruns.count == 0);
	vfd_stream_release(&stream);
}

TEST(a_slow_wire_is_written_in_bursts_and_never_idles)
{
	struct vfd_stream stream;
	const uint8_t image[200] = { 0 };
	const int64_t start = fake_time;

	vfd_stream_init(&stream, vfd_model_at(0));
	vfd_sim_init(&sim, stream.model);
	for (int i = 0; i < 10; i++)
		vfd_stream_put_command(&stream, &(struct vfd_command){ VFD_OP_GRAPHIC, { 0 } },
				       image, sizeof(image));
	send_paced(&stream, 19200, false);
	CHECK(writes < 2020 / 50, "%d writes", writes);
	EXPECT(fake_time - start < 2020 * wire.byte_time * 101 / 100);
	vfd_stream_release(&stream);
}
