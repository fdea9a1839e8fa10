#include "common/pace.h"

#include "link/clock.h"

void sleep_until(int64_t time)
{
	for (int64_t now = vfd_clock_now(); now < time && !stop_signal; now = vfd_clock_now())
		vfd_clock_wait_until(VFD_MIN(time, now + 100 * VFD_MS));
}

int64_t pace_period(const char *fps, double fallback)
{
	if (fps)
		must(vfd_parse_decimal("--fps", fps, 0.001, 1000, &fallback, &failure));
	return fallback > 0 ? (int64_t)(1e9 / fallback) : 0;
}

bool pace_skips(struct pace *pace, const struct output *output)
{
	/* Into a file, every frame goes. */
	if (!output_is_watched(output))
		return false;
	if (pace->period)
		output_await_reader(output);
	if (!pace->period || !pace->due || vfd_clock_now() < pace->due + pace->period)
		return false;
	pace->due += pace->period;
	return true;
}

void pace_wait(struct pace *pace, struct output *output)
{
	if (!pace->period)
		return;
	output_yield(output);
	output_await_reader(output);
	if (!pace->due)
		pace->due = vfd_clock_now();
	while (vfd_clock_now() < pace->due && !stop_signal) {
		const int64_t patience = output_idle(output);

		sleep_until(VFD_MIN(pace->due, vfd_clock_now() + patience));
	}
	pace->due += pace->period;
}
