/* A chip of 16 lines, labelled shim-chip, whose lines are named GPIO0 and so on. */
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>

#include "shim.h"

enum { LINES = 16, TAKEN_LINE = 7 };

static struct gpio_v2_line_request requests[1024];
static unsigned in_use = 1 << TAKEN_LINE, outputs;

static int refuse(int cause)
{
	errno = cause;
	return -1;
}

static unsigned spread(const struct gpio_v2_line_request *request, uint64_t bits)
{
	unsigned lines = 0;

	for (uint32_t i = 0; i < request->num_lines; i++)
		lines |= (unsigned)(bits >> i & 1) << request->offsets[i];
	return lines;
}

static unsigned sensed(void)
{
	const int64_t onset = (vfd_model_has_lcd(module.sim.model) ? 20 : 10) * VFD_US;
	const bool busy = (shim_time >= module.took + onset && shim_time < module.ready) ||
			  board_has("stuck");
	const unsigned data = board_has("stuck") ? 0xFF : (unsigned)module.driven & 0xFF;

	return data << 8 | (busy != board_has("busy-low") ? PIN_BUSY : 0);
}

static void drive(unsigned mask, unsigned levels)
{
	pins_change(&module, (module.levels & ~mask) | (levels & mask), shim_time);
	trace_levels(module.driven < 0
			     ? module.levels
			     : (module.levels & ~(unsigned)PIN_DATA) | (sensed() & PIN_DATA),
		     shim_time);
	if (module.driven >= 0 && outputs & PIN_DATA)
		pins_fault(&module, "both ends drive the data lines");
}

static unsigned configure(const struct gpio_v2_line_request *request,
			  const struct gpio_v2_line_config *config)
{
	const unsigned lines = spread(request, UINT64_MAX);

	outputs = config->flags & GPIO_V2_LINE_FLAG_OUTPUT ? outputs | lines : outputs & ~lines;
	return spread(request, config->num_attrs ? config->attrs[0].attr.values : 0);
}

static int request_lines(struct gpio_v2_line_request *request)
{
	const unsigned lines = spread(request, UINT64_MAX);

	if (lines & in_use)
		return refuse(EBUSY);
	in_use |= lines;
	request->fd = openat(AT_FDCWD, "/dev/null", O_RDWR);
	requests[request->fd] = *request;

	/* Pull resistors held them at these levels until now. */
	const unsigned levels = configure(request, &request->config);

	module.levels = (module.levels & ~lines) | levels;
	trace_levels(module.levels, shim_time);
	return 0;
}

int shim_gpio_chip(unsigned long request, void *argument)
{
	struct gpio_v2_line_info *line = argument;

	if (request == GPIO_GET_CHIPINFO_IOCTL) {
		*(struct gpiochip_info *)argument =
			(struct gpiochip_info){ "gpiochip0", "shim-chip", LINES };
		return 0;
	}
	if (board_has("old-kernel"))
		return refuse(EINVAL);
	if (request == GPIO_V2_GET_LINEINFO_IOCTL) {
		snprintf(line->name, sizeof(line->name),
			 board_has("header-names") ? "7J1 Header Pin%u" : "GPIO%u", line->offset);
		snprintf(line->consumer, sizeof(line->consumer), "heartbeat");
		line->flags = in_use >> line->offset & 1 ? GPIO_V2_LINE_FLAG_USED : 0;
		return 0;
	}
	return request == GPIO_V2_GET_LINE_IOCTL ? request_lines(argument) : refuse(ENOTTY);
}

int shim_gpio_lines(int fd, unsigned long request, void *argument)
{
	const struct gpio_v2_line_request *lines = &requests[fd];
	struct gpio_v2_line_values *values = argument;

	if (request == GPIO_V2_LINE_SET_CONFIG_IOCTL) {
		const unsigned levels = configure(lines, argument);

		drive(spread(lines, UINT64_MAX), levels);
	} else if (request == GPIO_V2_LINE_SET_VALUES_IOCTL) {
		if (!values->mask || spread(lines, values->mask) & ~outputs)
			return refuse(EPERM);
		drive(spread(lines, values->mask), spread(lines, values->bits));
	} else {
		values->bits = 0;
		for (uint32_t i = 0; i < lines->num_lines; i++)
			values->bits |= (uint64_t)(sensed() >> lines->offsets[i] & 1) << i;
	}
	return 0;
}

bool shim_is_lines(int fd)
{
	return fd >= 0 && fd < (int)VFD_COUNT(requests) && requests[fd].num_lines;
}

void shim_release_lines(int fd)
{
	if (shim_is_lines(fd)) {
		in_use &= ~spread(&requests[fd], UINT64_MAX);
		requests[fd].num_lines = 0;
	}
}
