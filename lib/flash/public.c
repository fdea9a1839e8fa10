/* The public call that flashes. It checks every macro before a byte is sent. */
#include <stdlib.h>

#include "flash/verify.h"

static bool read_macros(struct vfd_macro_set *set, const struct vfd_macro_body *macros, bool spill,
			struct vfd_error *error)
{
	for (int slot = 0; slot < VFD_MACRO_SLOTS; slot++) {
		if (macros[slot].size &&
		    !vfd_macro_read(set, slot, macros[slot].bytes, macros[slot].size, error)) {
			vfd_error_locate(error, "macro %d", slot);
			return false;
		}
	}
	return vfd_macro_fit(set, spill, error);
}

bool vfd_link_flash(struct vfd_link *link, const struct vfd_macro_body macros[VFD_MACRO_SLOTS],
		    unsigned flags, struct vfd_error *error)
{
	struct vfd_display *display = vfd_link_display(link);
	const struct vfd_device *device = vfd_display_device(display);

	if (flags >= 2 * VFD_FLASH_SPILL)
		return vfd_fail(error, VFD_BAD_USAGE, "flags 0x%X are unknown", flags);
	if (!vfd_macro_check_model(device->model, error))
		return false;
	if (!vfd_device_check_reading(device, error))
		return false;

	struct vfd_macro_set *set = vfd_allocate(sizeof(*set), error);

	if (!set)
		return false;
	set->model = device->model;

	struct vfd_flash flash = { .macros = set, .lock = flags & VFD_FLASH_LOCK };
	bool ok = read_macros(set, macros, flags & VFD_FLASH_SPILL, error);

	if (ok) {
		ok = vfd_flash(display, &flash, error);
		ok = vfd_display_end_call(display, ok, error);
	}
	free(set);
	return ok;
}
