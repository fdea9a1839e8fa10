/*
 * pauses FORMAT FILE: reads a capture whole, and then as a live feed that falls silent after one of
 * its first lines, or after all from there on. Fails if a pause changes the result, but for the
 * error that says so.
 */
#include <stdlib.h>

#include "dump/dump.h"

enum { NO_LINE = 0, LAST_PAUSE = 200 };

struct result {
	bool is_clean; /* with no error and no warning */
	bool blames_pause;
	uint64_t hash;
};

static void take_timed(void *context, uint8_t byte, int64_t time)
{
	struct result *result = context;

	(void)time;
	result->hash = result->hash * 1099511628211U + byte + 1;
}

static void take_bytes(void *context, const uint8_t *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++)
		take_timed(context, bytes[i], 0);
}

static void take_bus(void *context, bool rs, uint8_t byte, int64_t time)
{
	take_timed(context, rs, time);
	take_timed(context, byte, time);
}

static struct result read_with_pauses(const struct dump_config *config, const char *path,
				      unsigned long first, unsigned long last)
{
	static struct input input;
	struct result result = { .is_clean = true };
	struct dump dump = { .format = config->format,
			     .sink = { take_bytes, take_timed, take_bus, &result },
			     .device = &config->device };
	size_t size;

	input_open(&input, path);
	for (char *line = input_line(&input, &size); line && result.is_clean;
	     line = input_line(&input, &size)) {
		result.is_clean = capture_line(&dump, line, size, &failure);
		if (result.is_clean && dump.line >= first && dump.line <= last)
			result.is_clean = capture_pause(&dump, &failure);
	}
	result.is_clean = result.is_clean && capture_finish(&dump, &failure) &&
			  dump_report(&dump, path) && !dump.line_errors;
	result.blames_pause = dump.shown_is_wrong;
	capture_release(&dump);
	input_close(&input);
	return result;
}

static bool differs(struct result paused, struct result whole)
{
	if (paused.is_clean != whole.is_clean)
		return !paused.blames_pause;
	return paused.is_clean && paused.hash != whole.hash;
}

int main(int argc, char **argv)
{
	static struct dump_config config;

	if (argc != 3)
		return VFD_BAD_USAGE;
	dump_configure(&config, vfd_model_find(getenv("VFD_MODEL"), NULL), argv[1], NULL, NULL);

	const struct result whole = read_with_pauses(&config, argv[2], NO_LINE, NO_LINE);

	for (unsigned long line = 1; line <= LAST_PAUSE; line++) {
		if (differs(read_with_pauses(&config, argv[2], line, line), whole) ||
		    differs(read_with_pauses(&config, argv[2], line, LAST_PAUSE), whole)) {
			printf("a pause after line %lu changes the result\n", line);
			return 1;
		}
	}
	return 0;
}
