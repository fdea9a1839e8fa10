/*
 * The parallel buses, on GPIO lines. Each edge of a strobe is an ioctl of its own, which takes
 * longer than any set-up, pulse or hold time in the sheets.
 */
#include "base/sum.h"
#include "link/clock.h"
#include "link/link.h"

struct bus {
	struct vfd_lines control, data;
	bool luminance_next; /* our own start-up ended in a bus-width command */
};

/* Bits of the control lines. */
enum { STROBE = 1 << 0, RS = 1 << 1, READ = 1 << 2, BUSY_FLAG = 0x80 };

/* Between nibbles, and after a change of bus width, the busy flag must not be read. */
#define BLIND_TIME (40 * VFD_US)

/* A line that the chip lacks is reported once it is requested. */
static bool number_line(const struct vfd_link *link, const struct vfd_pin *pin, int *number,
			struct vfd_error *error)
{
	*number = vfd_pin_is_wired(pin) ? vfd_gpio_find_line(link->fd, pin, error) : 0;
	return *number != VFD_CHIP_FAILED;
}

static bool number_lines(struct vfd_link *link, struct vfd_error *error)
{
	const struct vfd_device *device = &link->device;
	int numbers[VFD_COUNT(device->data) + 1] = { 0 };
	int strobe;

	if (!number_line(link, &device->strobe, &strobe, error))
		return false;
	if (!number_line(link, &device->rs, &numbers[0], error))
		return false;
	for (int i = 0; i < device->data_count; i++)
		if (!number_line(link, &device->data[i], &numbers[i + 1], error))
			return false;
	link->unit = (unsigned)strobe;
	link->wiring = vfd_sum(numbers, sizeof(numbers));
	return true;
}

static bool open_chip(struct vfd_link *link, struct vfd_error *error)
{
	struct bus *bus = link->state;

	bus->control.fd = -1;
	bus->data.fd = -1;
	link->fd = vfd_gpio_open_chip(link->device.path, error);
	if (link->fd < 0)
		return false;
	return number_lines(link, error);
}

static void release_lines(struct vfd_link *link)
{
	struct bus *bus = link->state;

	vfd_lines_release(&bus->control);
	vfd_lines_release(&bus->data);
}

static unsigned idle_levels(const struct vfd_device *device)
{
	if (device->kind == VFD_LINK_K610_BUS)
		return device->falling_edge ? STROBE : 0;
	return device->i80 ? STROBE | READ : 0;
}

static bool request_lines(struct vfd_link *link, struct vfd_error *error)
{
	const struct vfd_device *device = &link->device;
	struct bus *bus = link->state;
	const struct vfd_pin pins[] = { device->strobe, device->rs, device->read };
	const int count = 1 + vfd_pin_is_wired(&device->rs) + vfd_pin_is_wired(&device->read);

	if (!vfd_lines_request(&bus->control, pins, count, VFD_OUTPUT, idle_levels(device), error))
		return false;
	return vfd_lines_request(&bus->data, device->data, device->data_count, VFD_OUTPUT, 0,
				 error);
}

static bool write_lines(struct vfd_link *link, unsigned levels, int64_t busy,
			struct vfd_error *error)
{
	const struct bus *bus = link->state;
	const unsigned idle = idle_levels(&link->device);

	if (!vfd_lines_set(&bus->data, 0xFF, levels, error))
		return false;
	if (!vfd_lines_set(&bus->control, STROBE, ~idle, error))
		return false;
	if (!vfd_lines_set(&bus->control, STROBE, idle, error))
		return false;
	link->ready =
		vfd_clock_now() + VFD_MAX(busy, link->device.model->family->onset_us * VFD_US);
	return true;
}

static bool send_k610(struct vfd_link *link, const struct vfd_paced_byte *batch, size_t count,
		      struct vfd_error *error)
{
	for (size_t i = 0; i < count; i++) {
		if (!vfd_link_await_module(link, error))
			return false;
		if (!write_lines(link, batch[i].byte, batch[i].busy, error))
			return false;
	}
	return true;
}

/* Our lines stop driving before the module's start, and start again only after they stop. */
static bool read_bus(struct vfd_link *link, bool rs, uint8_t *byte, struct vfd_error *error)
{
	const struct vfd_device *device = &link->device;
	const struct bus *bus = link->state;
	const unsigned idle = idle_levels(device);
	const unsigned strobe = device->i80 ? READ : STROBE;
	unsigned value = 0;

	if (!vfd_lines_turn(&bus->data, VFD_INPUT, error))
		return false;
	if (!vfd_lines_set(&bus->control, RS | READ, READ | (rs ? RS : 0), error))
		return false;
	for (int bits = 0; bits < 8; bits += device->data_count) {
		unsigned levels;

		if (!vfd_lines_set(&bus->control, strobe, ~idle, error))
			return false;
		if (!vfd_lines_get(&bus->data, &levels, error))
			return false;
		if (!vfd_lines_set(&bus->control, strobe, idle, error))
			return false;
		value = value << 4 | levels;
	}
	*byte = (uint8_t)value;
	if (!vfd_lines_set(&bus->control, READ, idle, error))
		return false;
	return vfd_lines_turn(&bus->data, VFD_OUTPUT, error);
}

static bool await_lcd(struct vfd_link *link, struct vfd_error *error)
{
	const struct vfd_device *device = &link->device;
	uint8_t status;

	if (!vfd_link_await_module(link, error))
		return false;
	if (link->busy_line.fd >= 0 || !vfd_device_check_reading(device, NULL))
		return true;

	const int64_t start = vfd_clock_now();

	for (;;) {
		if (!read_bus(link, false, &status, error))
			return false;

		const int64_t waited = vfd_clock_now() - start;

		if (!(status & BUSY_FLAG))
			return true;
		if (vfd_link_is_overdue(link, start))
			return vfd_fail(
				error, VFD_DEVICE_FAILED,
				"%s: timeout: the busy flag on line %s has been set for %g s: "
				"check the wiring and the module's power",
				device->path, device->data[device->data_count - 1].line,
				(double)device->timeout / 1e9);
		vfd_clock_wait(VFD_MIN(waited / 4, VFD_MS));
	}
}

static bool write_bus(struct vfd_link *link, bool rs, uint8_t byte, int64_t busy,
		      struct vfd_error *error)
{
	struct bus *bus = link->state;

	if (!await_lcd(link, error))
		return false;
	if (!vfd_lines_set(&bus->control, RS, rs ? RS : 0, error))
		return false;
	bus->luminance_next = false;
	if (link->device.data_count == 4) {
		if (!write_lines(link, byte >> 4, BLIND_TIME, error))
			return false;
		vfd_clock_wait_until(link->ready);
	}
	return write_lines(link, byte, busy, error);
}

/*
 * From 8 bits, from 4, or from between two nibbles: three times 3 is 30H in each case, and then 2
 * is 20H. The first may complete any command, so each gets the time of the slowest.
 */
static bool claim_lcd(struct vfd_link *link, struct vfd_error *error)
{
	static const uint8_t nibbles[] = { 3, 3, 3, 2 };
	struct bus *bus = link->state;

	if (!request_lines(link, error))
		return false;
	if (link->device.data_count != 4 || !link->out_of_step)
		return true;
	for (size_t i = 0; i < sizeof(nibbles); i++) {
		vfd_clock_wait_until(link->ready);
		if (!write_lines(link, nibbles[i], VFD_MS, error))
			return false;
		bus->luminance_next = true;
	}
	return true;
}

static bool fetch_reply(struct vfd_link *link, bool rs, int64_t busy, struct vfd_error *error)
{
	uint8_t byte;

	if (!await_lcd(link, error))
		return false;
	if (!read_bus(link, rs, &byte, error))
		return false;
	vfd_queue_put(&link->replies, rs ? byte : byte % BUSY_FLAG);
	link->ready = vfd_clock_now() + busy;
	return true;
}

static bool step_right_and_back(struct vfd_link *link, struct vfd_error *error)
{
	if (!write_bus(link, false, 0x14, 100 * VFD_US, error))
		return false;
	return write_bus(link, false, 0x10, 100 * VFD_US, error);
}

static bool send_lcd_byte(struct vfd_link *link, struct vfd_paced_byte paced,
			  struct vfd_error *error)
{
	const struct bus *bus = link->state;

	/* What the serial link does with FEH and FFH, the bus does by reading. */
	if (paced.op == VFD_OP_READ_DATA || paced.op == VFD_OP_READ_CURSOR)
		return fetch_reply(link, paced.op == VFD_OP_READ_DATA, paced.busy, error);
	/* After our own start-up, text would be taken as luminance. */
	if (bus->luminance_next && !paced.rs_low && !step_right_and_back(link, error))
		return false;
	/* The stream only means to set the brightness: the width is that of the wiring. */
	if (paced.op == VFD_OP_BUS_WIDTH) {
		paced.byte &= (uint8_t)~VFD_BUS_8_BITS;
		if (link->device.data_count == 8)
			paced.byte |= VFD_BUS_8_BITS;
		paced.busy = VFD_MAX(paced.busy, BLIND_TIME);
	}
	if (!write_bus(link, !paced.rs_low, paced.byte, paced.busy, error))
		return false;
	if (vfd_model_spec(link->device.model, paced.op)->traits & VFD_REPLIES)
		return fetch_reply(link, true, paced.busy, error);
	return true;
}

static bool send_lcd(struct vfd_link *link, const struct vfd_paced_byte *batch, size_t count,
		     struct vfd_error *error)
{
	for (size_t i = 0; i < count; i++)
		if (!batch[i].is_prefix && !send_lcd_byte(link, batch[i], error))
			return false;
	return true;
}

const struct vfd_driver vfd_driver_k610_bus = {
	.state_size = sizeof(struct bus),
	.open = open_chip,
	.claim = request_lines,
	.release = release_lines,
	.send = send_k610,
};

const struct vfd_driver vfd_driver_lcd_bus = {
	.state_size = sizeof(struct bus),
	.open = open_chip,
	.claim = claim_lcd,
	.release = release_lines,
	.send = send_lcd,
	.drain = await_lcd,
};
