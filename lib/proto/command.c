#include "proto/command.h"

#include <string.h>

#include "base/value.h"

const struct vfd_field vfd_no_fields[] = { { .name = NULL } };
const struct vfd_field vfd_point_fields[] = {
	VFD_NUMBER("x", 0, 0xFFFF),
	VFD_NUMBER("y", 1, 0xFF),
	{ .name = NULL },
};
const struct vfd_field vfd_area_fields[] = {
	VFD_NUMBER("x1", 0, 0xFFFF), VFD_NUMBER("y1", 1, 0xFF), VFD_NUMBER("x2", 2, 0xFFFF),
	VFD_NUMBER("y2", 3, 0xFF),   { .name = NULL },
};

static const enum vfd_op paint_ops[] = {
	[VFD_PAINT_FILL] = VFD_OP_FILL,           [VFD_PAINT_CLEAR] = VFD_OP_CLEAR,
	[VFD_PAINT_INVERT] = VFD_OP_INVERT,       [VFD_PAINT_OUTLINE] = VFD_OP_OUTLINE,
	[VFD_PAINT_UNOUTLINE] = VFD_OP_UNOUTLINE,
};

static const enum vfd_op font_ops[] = {
	[VFD_FONT_MINI] = VFD_OP_FONT_MINI,   [VFD_FONT_5X7] = VFD_OP_FONT_5X7,
	[VFD_FONT_7X7] = VFD_OP_FONT_7X7,     [VFD_FONT_7X15] = VFD_OP_FONT_7X15,
	[VFD_FONT_10X14] = VFD_OP_FONT_10X14, [VFD_FONT_20X28] = VFD_OP_FONT_20X28,
};

static const enum vfd_op lcd_lines_ops[] = {
	[2] = VFD_OP_LCD_LINES_2,
	[3] = VFD_OP_LCD_LINES_3,
	[4] = VFD_OP_LCD_LINES_4,
};

enum vfd_op vfd_op_of_paint(enum vfd_paint paint)
{
	return paint_ops[paint];
}

enum vfd_op vfd_op_of_font(enum vfd_font font)
{
	return font_ops[font];
}

enum vfd_op vfd_op_of_lcd_lines(int lines)
{
	return lcd_lines_ops[lines];
}

/* Returns 0 if it is not there. */
static int index_of(enum vfd_op op, const enum vfd_op *ops, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (ops[i] == op)
			return (int)i;
	return 0;
}

enum vfd_paint vfd_op_paint(enum vfd_op op)
{
	return (enum vfd_paint)index_of(op, paint_ops, VFD_COUNT(paint_ops));
}

enum vfd_font vfd_op_font(enum vfd_op op)
{
	return (enum vfd_font)index_of(op, font_ops, VFD_COUNT(font_ops));
}

int vfd_op_lcd_lines(enum vfd_op op)
{
	return index_of(op, lcd_lines_ops, VFD_COUNT(lcd_lines_ops));
}

const struct vfd_field *vfd_field_find(const struct vfd_spec *spec, const char *name)
{
	for (const struct vfd_field *field = spec->fields; field && field->name; field++)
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
