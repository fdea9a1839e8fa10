#include "link/gpio.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "link/node.h"

enum { CHIPS_SEARCHED = 32 };

static bool is_number(const char *text)
{
	return *text && !text[strspn(text, "0123456789")];
}

static const char *kernel_hint(int cause)
{
	return cause == EINVAL || cause == ENOTTY ? " (it takes Linux 5.10)" : "";
}

static int fail_chip(const char *chip, struct vfd_error *error)
{
	const int cause = errno;

	if (cause == ENOTTY)
		vfd_error_set(error, VFD_DEVICE_FAILED, "%s is not a GPIO chip", chip);
	else
		vfd_error_set(error, VFD_DEVICE_FAILED, "%s: cannot look up its lines: %s%s", chip,
			      strerror(cause), kernel_hint(cause));
	errno = cause;
	return VFD_CHIP_FAILED;
}

static int find_line(int chip, const char *chip_name, const char *name, struct vfd_error *error)
{
	struct gpiochip_info info;

	if (ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, &info) < 0)
		return fail_chip(chip_name, error);
	if (is_number(name)) {
		const unsigned long number = strtoul(name, NULL, 10);

		return number < info.lines ? (int)number : VFD_NO_LINE;
	}
	for (uint32_t offset = 0; offset < info.lines; offset++) {
		struct gpio_v2_line_info line = { .offset = offset };

		if (ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, &line) < 0)
			return fail_chip(chip_name, error);
		if (strcmp(line.name, name) == 0)
			return (int)offset;
	}
	return VFD_NO_LINE;
}

int vfd_gpio_find_line(int chip, const struct vfd_pin *pin, struct vfd_error *error)
{
	return find_line(chip, *pin->chip ? pin->chip : "the GPIO chip", pin->line, error);
}

/* Returns as vfd_gpio_find_line() does, but 0 for a label that it has. */
static int match_chip(int chip, const char *path, const char *label, const struct vfd_pin *pin,
		      struct vfd_error *error)
{
	struct gpiochip_info info;

	if (!label)
		return find_line(chip, path, pin->line, error);
	if (ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, &info) < 0)
		return fail_chip(path, error);
	return strcmp(info.label, label) == 0 ? 0 : VFD_NO_LINE;
}

/* The first chip with that label, or else with a line of that pin's name. */
static int search_chips(const char *label, const struct vfd_pin *pin, struct vfd_error *error)
{
	bool denied = false;

	for (int number = 0; number < CHIPS_SEARCHED; number++) {
		char path[32];

		snprintf(path, sizeof(path), "/dev/gpiochip%d", number);

		const int chip = open(path, O_RDWR | O_CLOEXEC);

		if (chip < 0 && errno == EACCES && !denied) {
			vfd_node_explain(path, error);
			denied = true;
		}
		if (chip < 0)
			continue;

		const int match = match_chip(chip, path, label, pin, error);

		if (match >= 0)
			return chip;
		close(chip);
		/* Or a later chip's line of the same name would stand in for this one's. */
		if (match == VFD_CHIP_FAILED)
			return -1;
	}
	if (!denied)
		vfd_error_set(error, VFD_DEVICE_FAILED,
			      "no GPIO chip has %s '%s': gpioinfo lists them",
			      label ? "the label" : "a line named", label ? label : pin->line);
	return -1;
}

int vfd_gpio_open_chip(const char *chip, struct vfd_error *error)
{
	char path[VFD_PATH_MAX + 16];

	if (strchr(chip, '/'))
		return vfd_node_open(chip, error);
	if (!is_number(chip) && !(strncmp(chip, "gpiochip", 8) == 0 && is_number(chip + 8)))
		return search_chips(chip, NULL, error);
	snprintf(path, sizeof(path), "/dev/%s%s", is_number(chip) ? "gpiochip" : "", chip);
	return vfd_node_open(path, error);
}

static void configure(struct gpio_v2_line_config *config, int count, enum vfd_direction direction,
		      unsigned levels)
{
	config->flags =
		direction == VFD_OUTPUT ? GPIO_V2_LINE_FLAG_OUTPUT : GPIO_V2_LINE_FLAG_INPUT;
	if (direction == VFD_OUTPUT) {
		config->num_attrs = 1;
		config->attrs[0].mask = (1U << count) - 1;
		config->attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
		config->attrs[0].attr.values = levels;
	}
}

static bool explain_refusal(int chip, const struct vfd_pin *pins,
			    const struct gpio_v2_line_request *request, struct vfd_error *error)
{
	const int cause = errno;

	for (uint32_t i = 0; i < request->num_lines && cause == EBUSY; i++) {
		struct gpio_v2_line_info line = { .offset = request->offsets[i] };

		if (ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, &line) == 0 &&
		    line.flags & GPIO_V2_LINE_FLAG_USED)
			return vfd_fail(error, VFD_DEVICE_FAILED,
					"GPIO line %s is in use by '%s': free it or wire another",
					pins[i].line, line.consumer);
	}
	return vfd_fail(error, VFD_DEVICE_FAILED, "cannot request GPIO line %s: %s%s", pins[0].line,
			strerror(cause), kernel_hint(cause));
}

static bool request_on(int chip, struct vfd_lines *lines, const struct vfd_pin *pins,
		       struct gpio_v2_line_request *request, struct vfd_error *error)
{
	for (uint32_t i = 0; i < request->num_lines; i++) {
		const int offset = vfd_gpio_find_line(chip, &pins[i], error);

		if (offset == VFD_CHIP_FAILED)
			return false;
		if (offset == VFD_NO_LINE)
			return vfd_fail(error, VFD_DEVICE_FAILED,
					"%s has no GPIO line %s: gpioinfo lists them", pins[i].chip,
					pins[i].line);
		request->offsets[i] = (uint32_t)offset;
	}
	if (ioctl(chip, GPIO_V2_GET_LINE_IOCTL, request) < 0)
		return explain_refusal(chip, pins, request, error);
	*lines = (struct vfd_lines){ request->fd, (int)request->num_lines };
	return true;
}

bool vfd_lines_request(struct vfd_lines *lines, const struct vfd_pin *pins, int count,
		       enum vfd_direction direction, unsigned levels, struct vfd_error *error)
{
	struct gpio_v2_line_request request = { .consumer = "vfdtools",
						.num_lines = (uint32_t)count };
	const int chip = pins->chip[0] ? vfd_gpio_open_chip(pins->chip, error)
				       : search_chips(NULL, pins, error);

	if (chip < 0)
		return false;
	configure(&request.config, count, direction, levels);

	const bool ok = request_on(chip, lines, pins, &request, error);

	close(chip);
	return ok;
}

void vfd_lines_release(struct vfd_lines *lines)
{
	if (lines->fd >= 0)
		close(lines->fd);
	lines->fd = -1;
}

static bool control(const struct vfd_lines *lines, unsigned long request, void *argument,
		    struct vfd_error *error)
{
	if (ioctl(lines->fd, request, argument) < 0)
		return vfd_fail(error, VFD_DEVICE_FAILED, "a GPIO line failed: %s",
				strerror(errno));
	return true;
}

bool vfd_lines_turn(const struct vfd_lines *lines, enum vfd_direction direction,
		    struct vfd_error *error)
{
	struct gpio_v2_line_config config = { 0 };

	configure(&config, lines->count, direction, 0);
	return control(lines, GPIO_V2_LINE_SET_CONFIG_IOCTL, &config, error);
}

bool vfd_lines_set(const struct vfd_lines *lines, unsigned mask, unsigned levels,
		   struct vfd_error *error)
{
	struct gpio_v2_line_values values = { levels, mask & ((1U << lines->count) - 1) };

	return control(lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &values, error);
}

bool vfd_lines_get(const struct vfd_lines *lines, unsigned *levels, struct vfd_error *error)
{
	struct gpio_v2_line_values values = { 0, (1U << lines->count) - 1 };
	const bool ok = control(lines, GPIO_V2_LINE_GET_VALUES_IOCTL, &values, error);

	*levels = (unsigned)values.bits;
	return ok;
}
