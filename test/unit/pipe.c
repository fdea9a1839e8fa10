/* A feed into a pipe, on the fake clock. */
#include <sys/wait.h>
#include <unistd.h>

#include "common/output.h"
#include "unit.h"

/* It marks the end of the frame, and of half a refresh period, with FFH. */
static void feed_standard_output(void)
{
	static struct output output;

	output_begin(&output, vfd_model_find("180x32", NULL), NULL);
	vfd_draw_area(&output.stream, VFD_PAINT_FILL, vfd_rect_at(1, 2, 30, 20), NULL);
	output_flush_frame(&output);
	for (int half = 0; half < 2; half++) {
		output_write(&output, (const uint8_t *)"\xFF", 1);
		fake_time += VFD_DEFAULT_REFRESH / 2;
		output_idle(&output);
	}
}

TEST(a_feed_into_a_pipe_is_refreshed_when_that_is_due)
{
	static const uint8_t fill[] = { 0x11, 1, 2, 30, 21 };
	uint8_t bytes[64];
	int ends[2];

	EXPECT(pipe(ends) == 0);

	const pid_t child = fork();

	if (!child) {
		dup2(ends[1], STDOUT_FILENO);
		feed_standard_output();
		_exit(0);
	}
	close(ends[1]);
	EXPECT(waitpid(child, NULL, 0) == child);

	const ssize_t size = read(ends[0], bytes, sizeof(bytes));
	const uint8_t *marks = memmem(bytes, (size_t)VFD_MAX(size, 0), "\xFF\xFF", 2);

	close(ends[0]);
	EXPECT(marks && memmem(bytes, (size_t)(marks - bytes), fill, sizeof(fill)));
	EXPECT(marks && memmem(marks, (size_t)(bytes + size - marks), fill, sizeof(fill)));
}
