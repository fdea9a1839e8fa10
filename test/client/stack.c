/*
 * stack MODEL DEVICE: makes the library's calls, each group in a thread, and prints the KiB of
 * stack that it took. The stack is filled beforehand, so what has changed in it shows the depth.
 */
#include <err.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vfdproto.h>

enum { STACK_SIZE = 4 << 20, FILL = 0xA5 };

static const char words[] = "Grüße, Привет, e\xcc\x81 ệ ℃ and enough words to wrap";
static const struct vfd_model *model;
static const char *device;
static struct vfd_rect whole;
static struct vfd_stream *stream;
static struct vfd_link *module;
static struct vfd_error error;

static void must(bool worked)
{
	if (!worked)
		errx(1, "%s", error.message);
}

static void draw_text(void)
{
	struct vfd_text_size size;

	must(vfd_stream_add_clear(stream, &error));
	must(vfd_measure_text(model, whole, VFD_FONT_5X7, VFD_TEXT_WRAP, words, &size, &error));
	must(vfd_draw_text(stream, whole, VFD_FONT_5X7, VFD_TEXT_WRAP | VFD_TEXT_BLANK, words,
			   &error));
	must(vfd_draw_text(stream, whole, VFD_FONT_5X7, VFD_TEXT_INVERT, "Plain", &error));
}

static void draw_picture(void)
{
	struct vfd_bitmap *pictures[2];

	for (int i = 0; i < 2; i++) {
		pictures[i] = vfd_bitmap_new(whole.x2 - 40, whole.y2, &error);
		must(pictures[i]);
		for (int dot = 0; dot < 150; dot++)
			vfd_bitmap_set(pictures[i], dot * (7 + i) % whole.x2, dot * 13 % whole.y2,
				       true);
	}
	must(vfd_draw_bitmap(stream, 40, 0, pictures[0], NULL, &error));
	must(vfd_draw_bitmap(stream, 40, 0, pictures[1], pictures[0], &error));
	vfd_bitmap_free(pictures[0]);
	vfd_bitmap_free(pictures[1]);
}

static void draw_shapes(void)
{
	const struct vfd_rect corner = { 0, 8, 30, 15 };

	must(vfd_draw_graph(stream, corner, (const double[]){ 1, 3, 2 }, 3, 4, &error));
	must(vfd_draw_bar(stream, corner, 62, &error));
	must(vfd_draw_vbar(stream, corner, 62, &error));
	must(vfd_draw_line(stream, 0, 0, 50, 15, &error));
	must(vfd_draw_circle(stream, 20, 8, 7, &error));
	must(vfd_draw_disc(stream, 30, 8, 5, &error));
	must(vfd_draw_area(stream, VFD_PAINT_INVERT, corner, &error));
}

static void ignore(const struct vfd_record *record, void *context)
{
	(void)record;
	(void)context;
}

static void assemble_and_parse(void)
{
	struct vfd_parser *parser = vfd_parser_new(model, ignore, NULL, &error);

	must(parser);
	must(vfd_stream_add_listing(stream, "text \"Listed\"\n", &error));
	must(vfd_stream_add_brightness(stream, 50, &error));
	vfd_parser_feed(parser, vfd_stream_data(stream), vfd_stream_size(stream));
	must(vfd_parser_finish(parser, &error));
	vfd_parser_free(parser);
}

static void simulate(void)
{
	struct vfd_sim *sim = vfd_sim_new(model, &error);

	must(sim);
	vfd_sim_feed(sim, vfd_stream_data(stream), vfd_stream_size(stream));
	vfd_sim_restart(sim);
	vfd_bitmap_free(vfd_sim_screen(sim, &error));
	vfd_sim_free(sim);
}

static void open_link(void)
{
	module = vfd_link_open(model, device, &error);
	must(module);
	vfd_link_tune(module, stream);
}

static void show_stream(void)
{
	must(vfd_link_show(module, vfd_stream_data(stream), vfd_stream_size(stream), &error));
}

static void show_change(void)
{
	must(vfd_draw_text(stream, whole, VFD_FONT_5X7, VFD_TEXT_BOTTOM, "Changed", &error));
	must(vfd_draw_disc(stream, 70, 8, 6, &error));
	show_stream();
}

static void send_stream(void)
{
	vfd_stream_reset(stream);
	must(vfd_draw_text(stream, whole, VFD_FONT_5X7, VFD_TEXT_BLANK, "Done", &error));
	must(vfd_link_send(module, vfd_stream_data(stream), vfd_stream_size(stream), &error));
}

/* Only a K610 can do all of these on a serial port. */
static void read_and_flash(void)
{
	const struct vfd_macro_body macros[VFD_MACRO_SLOTS] = { { vfd_stream_data(stream),
								  vfd_stream_size(stream) } };
	uint8_t checksum;
	int key;

	if (!vfd_model_can(model, VFD_CAN_STORE_MACROS))
		return;
	must(vfd_link_query(module, (const uint8_t[]){ 0x1B, 0x43 }, 2, &checksum, 1, &error));
	must(vfd_link_read_key(module, 10, &key, &error));
	must(vfd_link_flash(module, macros, VFD_FLASH_SPILL, &error));
}

static struct group {
	const char *name;
	void (*run)(void);
} groups[] = {
	{ "text", draw_text },           { "picture", draw_picture }, { "shapes", draw_shapes },
	{ "parse", assemble_and_parse }, { "simulate", simulate },    { "open", open_link },
	{ "show", show_stream },         { "change", show_change },   { "send", send_stream },
	{ "flash", read_and_flash },
};

static void *run_group(void *context)
{
	const struct group *group = context;

	group->run();
	return NULL;
}

static size_t depth_of(struct group *group)
{
	static _Alignas(4096) unsigned char stack[STACK_SIZE];
	pthread_attr_t attributes;
	pthread_t thread;
	size_t untouched = 0;

	memset(stack, FILL, sizeof(stack));
	pthread_attr_init(&attributes);
	pthread_attr_setstack(&attributes, stack, sizeof(stack));
	if (pthread_create(&thread, &attributes, run_group, group) != 0)
		errx(1, "there is no thread");
	pthread_join(thread, NULL);
	pthread_attr_destroy(&attributes);
	while (stack[untouched] == FILL)
		untouched++;
	return sizeof(stack) - untouched;
}

int main(int argc, char **argv)
{
	if (argc != 3)
		errx(2, "usage: stack MODEL DEVICE");
	model = vfd_model_find(argv[1], &error);
	must(model);
	device = argv[2];
	whole = (struct vfd_rect){ 0, 0, vfd_model_width(model) - 1, vfd_model_height(model) - 1 };
	stream = vfd_stream_new(model, &error);
	must(stream);
	for (size_t i = 0; i < sizeof(groups) / sizeof(groups[0]); i++)
		printf("%s %zu\n", groups[i].name, (depth_of(&groups[i]) + 1023) / 1024);
	vfd_link_close(module);
	vfd_stream_free(stream);
	return 0;
}
