// SPDX-License-Identifier: MIT OR GPL-2.0
/* The guest's board: spi-gpio on lines 0-3 of the gpio-sim bank labelled spisim, and spidev on it.
 */
#include <linux/gpio/machine.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>
#include <linux/spi/spi_gpio.h>

static struct gpiod_lookup_table lines = {
	.dev_id = "spi_gpio.0",
	.table = {
		GPIO_LOOKUP("spisim", 0, "sck", GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP("spisim", 1, "mosi", GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP("spisim", 2, "miso", GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP("spisim", 3, "cs", GPIO_ACTIVE_HIGH),
		{},
	},
};

static int __init board_init(void)
{
	static const struct spi_gpio_platform_data bus = { .num_chipselect = 1 };
	/* spidev binds only to the names of a few real chips. */
	struct spi_board_info chip = { .modalias = "dh2228fv", .max_speed_hz = 1000000 };
	struct platform_device *platform;
	struct device *controller;

	gpiod_add_lookup_table(&lines);
	platform = platform_device_register_data(NULL, "spi_gpio", 0, &bus, sizeof(bus));
	if (IS_ERR(platform))
		return PTR_ERR(platform);
	controller = device_find_child_by_name(&platform->dev, "spi0");
	if (!controller ||
	    !spi_new_device(container_of(controller, struct spi_controller, dev), &chip))
		return -ENODEV;
	return 0;
}

module_init(board_init);
MODULE_LICENSE("Dual MIT/GPL");
