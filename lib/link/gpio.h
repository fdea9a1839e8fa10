/* GPIO lines, through version 2 of the kernel's character device. */
#ifndef VFD_GPIO_H
#define VFD_GPIO_H

#include "link/device.h"

enum vfd_direction { VFD_INPUT, VFD_OUTPUT };
enum { VFD_NO_LINE = -1, VFD_CHIP_FAILED = -2 };

/* Lines of one chip. Bit n of a set of levels is the nth pin requested. */
struct vfd_lines {
	int fd; /* -1 while not requested */
	int count;
};

/* By path, name, number or label. Returns a descriptor, or -1. */
int vfd_gpio_open_chip(const char *chip, struct vfd_error *error);
/* Returns its number, VFD_NO_LINE, or VFD_CHIP_FAILED with an error and errno. */
int vfd_gpio_find_line(int chip, const struct vfd_pin *pin, struct vfd_error *error);

bool vfd_lines_request(struct vfd_lines *lines, const struct vfd_pin *pins, int count,
		       enum vfd_direction direction, unsigned levels, struct vfd_error *error);
void vfd_lines_release(struct vfd_lines *lines);
bool vfd_lines_turn(const struct vfd_lines *lines, enum vfd_direction direction,
		    struct vfd_error *error);
bool vfd_lines_set(const struct vfd_lines *lines, unsigned mask, unsigned levels,
		   struct vfd_error *error);
bool vfd_lines_get(const struct vfd_lines *lines, unsigned *levels, struct vfd_error *error);

#endif
