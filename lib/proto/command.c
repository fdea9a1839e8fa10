#include "proto/command.h"

#include <string.h>

#include "base/value.h"

const struct vfd_field *vfd_field_find(const struct vfd_spec *spec, const char *name)
{
	for (const struct vfd_field *field = spec->fields; field->name; field++)
		if (strcmp(field->name, name) == 0)
			return field;
	return NULL;
}

bool vfd_field_parse(const struct vfd_field *field, const char *text, struct vfd_command *command,
		     struct vfd_error *error)
{
	const int shift = vfd_field_shift(field);
	int value;

	if (field->words
		    ? !vfd_parse_word(field->name, text, field->words, &value, error)
		    : !vfd_parse_int(field->name, text, 0, field->mask >> shift, &value, error))
		return false;
	if (value << shift & ~field->mask)
		return vfd_fail(error, VFD_BAD_USAGE, "%s %s has bits outside 0x%02X", field->name,
				text, field->mask);
	command->arg[field->arg] = (command->arg[field->arg] & ~field->mask) | value << shift;
	return true;
}

struct vfd_packing vfd_op_packing(enum vfd_op op, int write_mode)
{
	if (op == VFD_OP_GRAPHIC || op == VFD_OP_GRAPHIC_AREA)
		return (struct vfd_packing){ write_mode & VFD_MODE_VERTICAL,
					     write_mode & VFD_MODE_DOWNWARDS };
	return (struct vfd_packing){
		op == VFD_OP_IMAGE_VERTICAL_ROWS || op == VFD_OP_IMAGE_VERTICAL_COLUMNS,
		op == VFD_OP_IMAGE_VERTICAL_COLUMNS || op == VFD_OP_IMAGE_HORIZONTAL_COLUMNS,
	};
}
