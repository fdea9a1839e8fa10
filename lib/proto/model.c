#include "proto/model.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NAME = 40 };

static const struct vfd_family family_k610 = {
	.name = "K610",
	.commands = vfd_commands_k610,
	.has_packets = true,
	.bus = VFD_BUS_K610,
	.image_op = VFD_OP_GRAPHIC,
	.factory_links = "SPI",
	.default_baud = 19200,
	.busy_us = 50,
	.scan_us = 100,
	.cursor_us = 50,
	.onset_us = 10,
	.reset_us = 30000,
};

static const struct vfd_family family_7806 = {
	.name = "7806",
	.commands = vfd_commands_7806,
	.has_rs = true,
	.has_extended_set = true,
	.port_takes_serial = true,
	.bus = VFD_BUS_LCD,
	.image_op = VFD_OP_IMAGE_VERTICAL_ROWS,
	.factory_links = "parallel and SPI",
	.default_baud = 9600,
	.busy_us = 40,
	.cursor_us = 20,
	.onset_us = 20,
	.reset_us = 3000,
};

const struct vfd_family *vfd_other_family(const struct vfd_model *model)
{
	return model->family == &family_k610 ? &family_7806 : &family_k610;
}

#define REVISION_A (VFD_HAS_PORTS | VFD_HAS_NIBBLE_READ | VFD_HAS_ONLY_8N1)
#define FULL (REVISION_A | VFD_HAS_SIX_FONTS)

/* A board that we know only from programs for it. */
#define FROM_DRIVERS(name_, width_, height_, firmware)                                           \
	{                                                                                        \
		.name = (name_), .family = &family_k610, .width = (width_), .height = (height_), \
		.features = (firmware), .dot_um = { 290, 290 }, .pitch_um = { 440, 440 },        \
		.added_in = 1                                                                    \
	}

/* We have no dot sizes for those, the 126x64 and the 140x32: they borrow a sibling's. */
/* clang-format off */
static const struct vfd_model models[] = {
	{ .name = "gu180x32d-k610a4", .family = &family_k610, .width = 180, .height = 32,
	  .features = VFD_HAS_A4,
	  .dot_um = { 290, 290 }, .pitch_um = { 440, 440 } },
	{ .name = "gu144x40d-k610a4", .family = &family_k610, .width = 144, .height = 40,
	  .features = VFD_HAS_A4,
	  .dot_um = { 250, 250 }, .pitch_um = { 400, 400 } },
	{ .name = "gu126x64d-k610a4", .family = &family_k610, .width = 126, .height = 64,
	  .features = VFD_HAS_A4,
	  .dot_um = { 290, 290 }, .pitch_um = { 440, 440 } },
	{ .name = "gu128x32d-7806a", .family = &family_7806, .width = 128, .height = 32,
	  .features = FULL,
	  .lcd_columns = 16, .lcd_cell_width = 8, .lcd_clear_us = 150, .lcd_shift_us = 150,
	  .dot_um = { 330, 340 }, .pitch_um = { 430, 440 } },
	{ .name = "gu128x32f-7806a", .family = &family_7806, .width = 128, .height = 32,
	  .features = FULL,
	  .lcd_columns = 16, .lcd_cell_width = 8, .lcd_clear_us = 150, .lcd_shift_us = 150,
	  .dot_um = { 500, 500 }, .pitch_um = { 650, 650 } },
	{ .name = "gu128x32f-7806ac", .family = &family_7806, .width = 128, .height = 32,
	  .features = FULL | VFD_HAS_CYRILLIC,
	  .lcd_columns = 16, .lcd_cell_width = 8, .lcd_clear_us = 150, .lcd_shift_us = 150,
	  .dot_um = { 500, 500 }, .pitch_um = { 650, 650 } },
	{ .name = "gu280x16g-7806a", .family = &family_7806, .width = 280, .height = 16,
	  .features = REVISION_A,
	  .lcd_columns = 40, .lcd_cell_width = 7, .lcd_clear_us = 150, .lcd_shift_us = 300,
	  .dot_um = { 340, 500 }, .pitch_um = { 490, 700 } },
	{ .name = "gu140x32f-7806", .family = &family_7806, .width = 140, .height = 32,
	  .lcd_columns = 16, .lcd_cell_width = 8, .lcd_clear_us = 300, .lcd_shift_us = 300,
	  .dot_um = { 500, 500 }, .pitch_um = { 650, 650 } },
	FROM_DRIVERS("gu126x32f-k611a4", 126, 32, VFD_HAS_A4),
	FROM_DRIVERS("gu126x32f-k612a4", 126, 32, VFD_HAS_A4),
	FROM_DRIVERS("gu126x64f-k612a4", 126, 64, VFD_HAS_A4),
	FROM_DRIVERS("gu128x32d-k610a8", 128, 32, VFD_HAS_A8),
	FROM_DRIVERS("gu128x64d-k610a8", 128, 64, VFD_HAS_A8),
	FROM_DRIVERS("gu128x64d-k612a8", 128, 64, VFD_HAS_A8),
	FROM_DRIVERS("gu144x16d-k610a8", 144, 16, VFD_HAS_A8),
	FROM_DRIVERS("gu144x40d-k610a8", 144, 40, VFD_HAS_A8),
	FROM_DRIVERS("gu160x32d-k610a8", 160, 32, VFD_HAS_A8),
	FROM_DRIVERS("gu180x32d-k610a8", 180, 32, VFD_HAS_A8),
	FROM_DRIVERS("gu180x32d-k612a8", 180, 32, VFD_HAS_A8),
	FROM_DRIVERS("gu240x64d-k612a8", 240, 64, VFD_HAS_A8),
	FROM_DRIVERS("gu256x32d-k610a8", 256, 32, VFD_HAS_A8),
	FROM_DRIVERS("gu256x32d-k612a8", 256, 32, VFD_HAS_A8),
	/* Of these we have only a sheet's first page. The rest is as on the nearest sibling. */
	{ .name = "gu112x16g-7806a", .family = &family_7806, .width = 112, .height = 16,
	  .features = REVISION_A, .added_in = 2,
	  .lcd_columns = 16, .lcd_cell_width = 7, .lcd_clear_us = 150, .lcd_shift_us = 300,
	  .dot_um = { 340, 500 }, .pitch_um = { 490, 700 } },
	{ .name = "gu140x16j-7806ac", .family = &family_7806, .width = 140, .height = 16,
	  .features = REVISION_A | VFD_HAS_CYRILLIC, .added_in = 2,
	  .lcd_columns = 20, .lcd_cell_width = 7, .lcd_clear_us = 150, .lcd_shift_us = 300,
	  .dot_um = { 340, 500 }, .pitch_um = { 490, 700 } },
	{ .name = "gu140x32f-7806a", .family = &family_7806, .width = 140, .height = 32,
	  .features = REVISION_A, .added_in = 2,
	  .lcd_columns = 16, .lcd_cell_width = 8, .lcd_clear_us = 300, .lcd_shift_us = 300,
	  .dot_um = { 500, 500 }, .pitch_um = { 650, 650 } },
};
/* clang-format on */

const struct vfd_model *vfd_model_at(size_t index)
{
	return index < VFD_COUNT(models) ? &models[index] : NULL;
}

/* Adds a name to a list of no more than will be read. Returns the new count. */
static int list_model(char *list, size_t size, int count, const struct vfd_model *model)
{
	enum { LISTED = 8 };

	if (count < LISTED)
		vfd_append(list, size, "%s%s", count ? ", " : "", model->name);
	return count + 1;
}

/* The fewest letters to change, add or drop for name to become a part of the model's. */
static int distance_to(const struct vfd_model *model, const char *name)
{
	const size_t size = strlen(model->name);
	int cost[LONGEST_NAME + 1] = { 0 }; /* of a part that ends there */
	int least = INT_MAX;

	for (size_t i = 0; name[i] && i < LONGEST_NAME; i++) {
		int diagonal = cost[0]++;

		for (size_t end = 1; end <= size; end++) {
			const bool differs = strncasecmp(&name[i], &model->name[end - 1], 1) != 0;
			const int changed = diagonal + differs;

			diagonal = cost[end];
			cost[end] = VFD_MIN(changed, VFD_MIN(cost[end], cost[end - 1]) + 1);
		}
	}
	for (size_t end = 0; end <= size; end++)
		least = VFD_MIN(least, cost[end]);
	return least;
}

/* Noritake made each size of glass with many controllers, which the end of a name tells apart. */
static bool is_of_other_series(const char *name)
{
	const char *ending = strrchr(name, '-');

	return ending && !strstr(ending, "7806") && !strcasestr(ending, "a4") &&
	       !strcasestr(ending, "a8");
}

static void explain_name(const char *name, struct vfd_error *error)
{
	int least = INT_MAX, count = 0;
	char list[300] = "";

	for (size_t i = 0; i < VFD_COUNT(models); i++)
		least = VFD_MIN(least, distance_to(&models[i], name));

	const bool is_near = 2 * (size_t)least < strnlen(name, LONGEST_NAME);

	for (size_t i = 0; i < VFD_COUNT(models); i++)
		if (!is_near || distance_to(&models[i], name) == least)
			count = list_model(list, sizeof(list), count, &models[i]);
	if (!*name)
		vfd_error_set(error, VFD_BAD_USAGE, "no model is named: use one of %s", list);
	else if (least == 0)
		vfd_error_set(error, VFD_BAD_USAGE, "model '%.40s' is ambiguous: use one of %s",
			      name, list);
	else if (is_near && is_of_other_series(name))
		vfd_error_set(
			error, VFD_BAD_USAGE,
			"model '%.40s' is unknown, and only a 7806, or a K610 with A4 or A8 firmware, "
			"takes our commands. If yours is one, use %sthe nearest, %s",
			name, count == 1 ? "" : "one of ", list);
	else if (is_near)
		vfd_error_set(error, VFD_BAD_USAGE,
			      "model '%.40s' is unknown: use %sthe nearest, %s", name,
			      count == 1 ? "" : "one of ", list);
	else
		vfd_error_set(error, VFD_BAD_USAGE, "model '%.40s' is unknown: use one of %s", name,
			      list);
}

const struct vfd_model *vfd_model_find(const char *name, struct vfd_error *error)
{
	const struct vfd_model *found = NULL;
	bool ambiguous = false;

	if (!name)
		name = "";
	for (size_t i = 0; *name && i < VFD_COUNT(models); i++) {
		if (strcasecmp(models[i].name, name) == 0)
			return &models[i];
		if (!strcasestr(models[i].name, name))
			continue;
		/* A later release's model is no rival, so a name goes on choosing the same. */
		if (!found)
			found = &models[i];
		else if (found->added_in == models[i].added_in)
			ambiguous = true;
	}
	if (found && !ambiguous)
		return found;
	explain_name(name, error);
	return NULL;
}

const char *vfd_model_name(const struct vfd_model *model)
{
	return model->name;
}

int vfd_model_width(const struct vfd_model *model)
{
	return model->width;
}

int vfd_model_height(const struct vfd_model *model)
{
	return model->height;
}

const char *const *vfd_model_bauds(const struct vfd_model *model)
{
	static const char *const a4[] = { "4800", "9600", "19200", "38400", NULL };
	static const char *const a8[] = { "1200",  "2400",  "4800",  "9600", "19200",
					  "38400", "57600", "76800", NULL };
	static const char *const jumpered[] = { "9600", "19200", "38400", NULL };

	if (model->features & VFD_HAS_A8)
		return a8;
	return model->features & VFD_HAS_A4 ? a4 : jumpered;
}

bool vfd_model_has_baud(const struct vfd_model *model, int baud)
{
	for (const char *const *word = vfd_model_bauds(model); *word; word++)
		if (strtol(*word, NULL, 10) == baud)
			return true;
	return false;
}

const char *vfd_op_name(enum vfd_op op)
{
	const char *name = vfd_commands_k610[op].name;

	return name ? name : vfd_commands_7806[op].name;
}

bool vfd_model_require(const struct vfd_model *model, enum vfd_op op, struct vfd_error *error)
{
	const bool in_k610 = vfd_commands_k610[op].name;
	char list[300] = "";
	int count = 0;

	if (vfd_model_has(model, op))
		return true;
	if (vfd_commands_k610[op].needs & VFD_HAS_A8)
		return vfd_fail(
			error, VFD_BAD_USAGE,
			"%s has no '%s' command: only the K610 models with A8 firmware have it",
			model->name, vfd_op_name(op));
	if (in_k610 && !vfd_commands_7806[op].name)
		return vfd_fail(error, VFD_BAD_USAGE,
				"%s has no '%s' command: only the K610 family has it", model->name,
				vfd_op_name(op));
	for (size_t i = 0; i < VFD_COUNT(models); i++)
		if (models[i].family == &family_7806 && vfd_model_has(&models[i], op))
			count = list_model(list, sizeof(list), count, &models[i]);
	return vfd_fail(error, VFD_BAD_USAGE, "%s has no '%s' command; these do: %s%s", model->name,
			vfd_op_name(op), list, in_k610 ? ", and the K610 family" : "");
}

static bool check_axis(const struct vfd_model *model, char axis, int first, int last, int size,
		       struct vfd_error *error)
{
	const int stray = first < 0 || first >= size ? first : last;

	if (stray < 0 || stray >= size)
		return vfd_fail(error, VFD_BAD_USAGE, "%c %d is off the screen: %s has %s 0-%d",
				axis, stray, model->name, axis == 'x' ? "columns" : "rows",
				size - 1);
	if (last < first)
		return vfd_fail(error, VFD_BAD_USAGE,
				"%c2 %d is less than %c1 %d: give the top left corner first", axis,
				last, axis, first);
	return true;
}

bool vfd_model_check_area(const struct vfd_model *model, struct vfd_rect area,
			  struct vfd_error *error)
{
	return check_axis(model, 'x', area.x1, area.x2, model->width, error) &&
	       check_axis(model, 'y', area.y1, area.y2, model->height, error);
}

bool vfd_model_can(const struct vfd_model *model, enum vfd_capability capability)
{
	static const enum vfd_op ops[] = {
		[VFD_CAN_STORE_MACROS] = VFD_OP_MACRO_DEFINE,
		[VFD_CAN_READ_KEYS] = VFD_OP_PORT_READ,
		[VFD_CAN_SCAN_KEYS] = VFD_OP_KEY_SCAN,
		[VFD_CAN_USE_PENS] = VFD_OP_WRITE_MODE,
		[VFD_CAN_ACT_AS_LCD] = VFD_OP_LCD_CLEAR,
		[VFD_CAN_BRIDGE] = VFD_OP_PORT_SPI,
	};

	return (unsigned)capability < VFD_COUNT(ops) && vfd_model_has(model, ops[capability]);
}

bool vfd_model_has_font(const struct vfd_model *model, enum vfd_font font)
{
	return (unsigned)font <= VFD_FONT_20X28 && vfd_model_has(model, vfd_op_of_font(font));
}
