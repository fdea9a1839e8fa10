/* Families and models. A new model is one row in model.c. */
#ifndef VFD_MODEL_H
#define VFD_MODEL_H

#include "proto/command.h"

enum vfd_screen_limit { VFD_MAX_WIDTH = 320, VFD_MAX_HEIGHT = 64 };

/* The parallel bus: like an HD44780's, or the K610's own. */
enum vfd_bus_kind { VFD_BUS_LCD, VFD_BUS_K610 };

struct vfd_family {
	const char *name;
	const struct vfd_spec *commands;
	bool has_rs;            /* commands are told from data by RS, not by their codes */
	bool has_packets;       /* its serial port can take commands in framed packets */
	bool has_extended_set;  /* its fonts have Katakana and a second set, and not just one */
	bool port_takes_serial; /* its port is the serial connector, and works only from the bus */
	enum vfd_bus_kind bus;
	enum vfd_op image_op;      /* the usual command for image bytes */
	const char *factory_links; /* what it listens to when it is new, for messages */
	int default_baud;
	uint32_t busy_us;   /* of a byte for which the table gives none */
	uint32_t scan_us;   /* added to every byte */
	uint32_t cursor_us; /* added while the cursor shows */
	uint32_t onset_us;  /* the busy line rises within this time */
	uint32_t reset_us;  /* after a pulse on the reset line */
};

struct vfd_model {
	const char *name;
	const struct vfd_family *family;
	int width, height;
	unsigned features; /* enum vfd_feature */
	int lcd_columns, lcd_cell_width;
	uint32_t lcd_clear_us;
	uint32_t lcd_shift_us; /* added to LCD data while entry shift is on */
	int dot_um[2], pitch_um[2];
	int added_in; /* the minor version. A part of a name chooses among the earliest that match.
		       */
};

static inline const struct vfd_spec *vfd_model_spec(const struct vfd_model *model, enum vfd_op op)
{
	return &model->family->commands[op];
}

static inline bool vfd_model_has(const struct vfd_model *model, enum vfd_op op)
{
	const struct vfd_spec *spec = vfd_model_spec(model, op);

	return spec->name && !(spec->needs & ~model->features);
}

static inline bool vfd_model_has_hex_mode(const struct vfd_model *model)
{
	return vfd_model_has(model, VFD_OP_HEX_ON);
}

static inline bool vfd_model_has_lcd(const struct vfd_model *model)
{
	return model->lcd_columns > 0;
}

static inline enum vfd_op vfd_model_comms_op(const struct vfd_model *model)
{
	return model->features & VFD_HAS_A8 ? VFD_OP_COMMS_A8 : VFD_OP_COMMS;
}

static inline int vfd_model_macro_space(const struct vfd_model *model)
{
	return model->features & VFD_HAS_A8 ? VFD_MACRO_SPACE_A8 : VFD_MACRO_SPACE;
}

static inline struct vfd_rect vfd_model_screen(const struct vfd_model *model)
{
	return vfd_rect_at(0, 0, model->width, model->height);
}

static inline bool vfd_model_has_wide_x(const struct vfd_model *model)
{
	return model->width > 256;
}

/* Whether a byte that comes between commands is text, and not the start of one. */
static inline bool vfd_is_character(const struct vfd_model *model, uint8_t byte)
{
	return model->family->has_rs ? byte != VFD_RS_PREFIX : byte >= ' ';
}

/* The family that the model is not of. */
const struct vfd_family *vfd_other_family(const struct vfd_model *model);

/* The speeds that its serial port can be set to, as words, the lowest first. */
const char *const *vfd_model_bauds(const struct vfd_model *model);
bool vfd_model_has_baud(const struct vfd_model *model, int baud);

/* A command's name, whichever family has it. */
const char *vfd_op_name(enum vfd_op op);

/* These fail with VFD_BAD_USAGE, and say what the model does have. */
bool vfd_model_require(const struct vfd_model *model, enum vfd_op op, struct vfd_error *error);
bool vfd_model_check_area(const struct vfd_model *model, struct vfd_rect area,
			  struct vfd_error *error);

#endif
