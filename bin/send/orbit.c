#include "send/orbit.h"

#include "base/rect.h"

enum { FURTHEST = 32 };

struct orbit option_orbit(const struct args *args, int reach, int period)
{
	const struct orbit orbit = {
		.reach = option_number(args, reach, 0, FURTHEST, 0),
		.period = option_time(args, period, 60 * VFD_SECOND),
	};

	if (!args->option[reach])
		refuse_options(args, BIT(period), "needs --orbit");
	if (orbit.period < VFD_MS)
		die(VFD_BAD_USAGE, "--orbit-time needs at least 1ms");
	return orbit;
}

/* 0 1 2 2 1 0: it rests at the ends, which would otherwise get half the time of the rest. */
static int to_and_fro(int64_t step, int size)
{
	const int phase = (int)(step % (2 * (int64_t)size));

	return phase < size ? phase : 2 * size - 1 - phase;
}

/*
 * Down and up the columns, and home along the top row. With an odd number of columns the last two
 * are climbed together. If the rows are odd too, no round of straight steps exists:
 *
 *     0 14 13 12 11
 *     1  4  5 10  9     10 to 11 is the one diagonal.
 *     2  3  6  7  8
 */
static struct point round_trip(int64_t step, int width, int height)
{
	const int places = width * height;
	const int rows = height - 1;
	const int single_columns = width % 2 ? width - 2 : width;
	const int phase = (int)((step + places - 1) % places);
	const int climbed = phase - single_columns * rows;

	if (phase >= width * rows)
		return (struct point){ places - 1 - phase, 0 };
	if (climbed < 0)
		return (struct point){ phase / rows, 1 + to_and_fro(phase, rows) };
	return (struct point){ single_columns + to_and_fro(climbed, 2), rows - climbed / 2 };
}

struct point orbit_place(struct vfd_rect room, int64_t step)
{
	const int width = vfd_rect_width(room);
	const int height = vfd_rect_height(room);
	struct point place = { to_and_fro(step, width), to_and_fro(step, height) };

	if (width > 1 && height > 1)
		place = round_trip(step, width, height);
	return (struct point){ room.x1 + place.x, room.y1 + place.y };
}
