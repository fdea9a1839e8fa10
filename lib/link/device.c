#include "link/device.h"

struct vfd_wire vfd_device_wire(const struct vfd_device *device)
{
	if (device->kind == VFD_LINK_TTY)
		return vfd_wire_uart(device->baud, device->parity);
	if (device->kind == VFD_LINK_SPI)
		return (struct vfd_wire){ 8 * VFD_SECOND / device->speed, false };
	/* A few ioctls, and on 4 bits the pause between nibbles. */
	return (struct vfd_wire){ (device->data_count == 4 ? 50 : 5) * VFD_US, false };
}

bool vfd_device_check_reading(const struct vfd_device *device, struct vfd_error *error)
{
	if (device->kind == VFD_LINK_NONE)
		return vfd_fail(error, VFD_BAD_USAGE,
				"standard output cannot reply: name a device with -d");
	if (device->kind == VFD_LINK_K610_BUS)
		return vfd_fail(error, VFD_BAD_USAGE,
				"a K610's parallel link cannot read: use its serial or SPI link");
	if (device->kind != VFD_LINK_LCD_BUS)
		return true;
	if (!vfd_pin_is_wired(&device->read))
		return vfd_fail(
			error, VFD_BAD_USAGE,
			"this link cannot read without %s=: wire that line, through a level "
			"shifter if the host takes 3.3 V",
			device->i80 ? "rd" : "rw");
	if (device->data_count == 4 && !(device->model->features & VFD_HAS_NIBBLE_READ))
		return vfd_fail(error, VFD_BAD_USAGE,
				"%s cannot read on a 4-bit bus: wire all 8 lines",
				device->model->name);
	return true;
}

bool vfd_device_check_command(const struct vfd_device *device, enum vfd_op op,
			      struct vfd_error *error)
{
	const struct vfd_spec *spec = vfd_model_spec(device->model, op);

	if (!vfd_model_require(device->model, op, error))
		return false;
	if (device->kind == VFD_LINK_NONE)
		return true;
	if (spec->traits & VFD_USES_PORT && device->kind == VFD_LINK_K610_BUS)
		return vfd_fail(error, VFD_BAD_USAGE,
				"'%s' uses the port, whose lines are this parallel link: "
				"use the serial or SPI link",
				spec->name);
	if (spec->traits & VFD_USES_PORT && device->model->family->port_takes_serial &&
	    device->kind != VFD_LINK_LCD_BUS)
		return vfd_fail(error, VFD_BAD_USAGE,
				"'%s' takes over the serial connector, so it works only from the "
				"parallel bus: see vfd-wiring(7)",
				spec->name);
	return !(spec->traits & VFD_REPLIES) || vfd_device_check_reading(device, error);
}

void vfd_checker_init(struct vfd_checker *checker, const struct vfd_device *device)
{
	*checker = (struct vfd_checker){ .device = device };
	vfd_scanner_init(&checker->scanner, device->model);
}

static bool locate_error(const struct vfd_checker *checker, struct vfd_error *error)
{
	vfd_error_locate(error, "offset %llu", (unsigned long long)checker->whole);
	if (error)
		error->status = VFD_BAD_INPUT;
	return false;
}

bool vfd_checker_feed(struct vfd_checker *checker, const uint8_t *bytes, size_t size,
		      struct vfd_error *error)
{
	for (size_t i = 0; i < size; i++) {
		const struct vfd_step step = vfd_scanner_push(&checker->scanner, bytes[i]);

		if (step.role == VFD_ROLE_COMMAND &&
		    !vfd_device_check_command(checker->device, checker->scanner.command.op, error))
			return locate_error(checker, error);
		checker->offset++;
		if (vfd_scanner_at_rest(&checker->scanner))
			checker->whole = checker->offset;
	}
	return true;
}

bool vfd_checker_finish(const struct vfd_checker *checker, struct vfd_error *error)
{
	if (vfd_scanner_check_end(&checker->scanner, error))
		return true;
	vfd_error_locate(error, "truncated stream");
	return locate_error(checker, error);
}
