/*
 * scenes MODEL BAUD FILE...
 * For each file of frames, the link time in ms of the baselines and of the planner, and the time
 * taken to plan a frame as a share of a whole frame's link time. A file named noise-N is made up:
 * N percent of its dots change in every frame.
 */
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "baselines.h"
#include "picture/picture.h"

enum { FRAMES = 40, REPEATS = 3 };

static struct vfd_bitmap frames[FRAMES];
static struct vfd_stream stream;

static void load(const char *path, const struct vfd_model *model)
{
	static struct canvas canvas;
	static struct input input;

	canvas.room_width = model->width;
	canvas.room_height = model->height;
	input_open(&input, path);
	for (int i = 0; i < FRAMES; i++) {
		must_in(path, picture_read(&input, true, &canvas, &failure) == PICTURE_READ);
		canvas_to_dots(&canvas, (struct tone){ .threshold = 0.5 }, &frames[i]);
	}
	input_close(&input);
}

static void make_noise(int percent, const struct vfd_model *model)
{
	unsigned short seed[3] = { 1, 2, 3 };

	vfd_bitmap_init(&frames[0], model->width, model->height);
	for (int i = 0; i < FRAMES; i++) {
		frames[i] = frames[VFD_MAX(i - 1, 0)];
		for (int dot = 0; dot < model->width * model->height; dot++)
			if (nrand48(seed) % 100 < percent)
				frames[i].column[dot / model->height] ^= UINT64_C(1)
									 << dot % model->height;
	}
}

static double cpu_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
	return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

/* Returns the link time, and lowers each frame's entry in took to what it took now. */
static double run(sender_fn *send, double *took)
{
	vfd_stream_reset(&stream);
	for (int i = 0; i < FRAMES; i++) {
		const struct vfd_change change = { .area = vfd_model_screen(stream.model),
						   .want = &frames[i],
						   .have = i ? &frames[i - 1] : NULL };
		const double start = cpu_ms();

		send(&stream, &change);

		const double time = cpu_ms() - start;

		if (took && (took[i] == 0 || time < took[i]))
			took[i] = time;
	}
	must(vfd_stream_commit(&stream, &failure));
	return (double)vfd_stream_link_time(&stream, 0) / 1e6;
}

static int compare(const void *a, const void *b)
{
	return (*(const double *)a > *(const double *)b) -
	       (*(const double *)a < *(const double *)b);
}

int main(int argc, char **argv)
{
	const struct vfd_model *model = argc > 3 ? vfd_model_find(argv[1], &failure) : NULL;

	if (!model)
		die(VFD_BAD_USAGE, "usage: scenes MODEL BAUD FILE...");
	vfd_stream_init(&stream, model);
	stream.wire = vfd_wire_uart(number_of("baud", argv[2], 4800, 38400), false);
	for (int i = 3; i < argc; i++) {
		double took[FRAMES] = { 0 }, ours = 0;

		if (strncmp(argv[i], "noise-", 6) == 0)
			make_noise(number_of("noise", argv[i] + 6, 0, 100), model);
		else
			load(argv[i], model);
		for (int repeat = 0; repeat < REPEATS; repeat++)
			ours = run(vfd_plan, took);
		qsort(took, FRAMES, sizeof(took[0]), compare);

		const double full = run(send_full, NULL), graphlcd = run(send_as_graphlcd, NULL);

		printf("%s %.0f %.0f %.0f %.0f %.3f %.3f\n", argv[i], full, graphlcd,
		       run(send_quadrants, NULL), ours, 100 * took[FRAMES / 2] * FRAMES / full,
		       100 * took[FRAMES - 1] * FRAMES / full);
	}
	vfd_stream_release(&stream);
	return tool_finish(VFD_OK);
}
