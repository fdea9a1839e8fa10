/*
 * The command tables. Encoder, scanner, listing, assembler and pacing all read them, so a
 * command is described once.
 */
#ifndef VFD_COMMAND_H
#define VFD_COMMAND_H

#include "base/rect.h"

/* What a command does. A family's table has a row for each that it knows. No code depends on the
 * order. */
enum vfd_op {
	VFD_OP_UNKNOWN,
	VFD_OP_TEXT,
	VFD_OP_CURSOR,
	VFD_OP_FILL,
	VFD_OP_CLEAR,
	VFD_OP_INVERT,
	VFD_OP_OUTLINE,
	VFD_OP_UNOUTLINE,
	VFD_OP_FONT_MINI,
	VFD_OP_FONT_5X7,
	VFD_OP_FONT_7X7,
	VFD_OP_FONT_7X15,
	VFD_OP_FONT_10X14,
	VFD_OP_FONT_20X28,
	VFD_OP_PORT_WRITE,
	VFD_OP_PORT_READ,

	/* K610 */
	VFD_OP_MACRO_RUN,
	VFD_OP_BACKSPACE,
	VFD_OP_TAB,
	VFD_OP_LINE_FEED,
	VFD_OP_HOME,
	VFD_OP_LINE_UP,
	VFD_OP_RETURN,
	VFD_OP_CLEAR_LINE,
	VFD_OP_SELF_TEST,
	VFD_OP_SET_DOT,
	VFD_OP_CLEAR_DOT,
	VFD_OP_GRAPHIC,
	VFD_OP_RESET,
	VFD_OP_WRITE_MODE,
	VFD_OP_GRAPHIC_AREA,
	VFD_OP_MACRO_DEFINE,
	VFD_OP_BRIGHTNESS,
	VFD_OP_MACRO_ERASE,
	VFD_OP_LOCK,
	VFD_OP_UNLOCK,
	VFD_OP_CHECKSUM,
	VFD_OP_POWER_ON,
	VFD_OP_POWER_OFF,
	VFD_OP_HEX_ON,
	VFD_OP_HEX_OFF,
	VFD_OP_COMMS,
	VFD_OP_PORT_DIRECTION,
	VFD_OP_KEY_SCAN,

	/* A8 firmware */
	VFD_OP_COMMS_A8,
	VFD_OP_WINDOW_SELECT,
	VFD_OP_WINDOW_AREA,
	VFD_OP_WINDOW_MODE,
	VFD_OP_WINDOW_SHOW,
	VFD_OP_WINDOW_KILL,
	VFD_OP_FONT_SELECT,
	VFD_OP_LINE_TO,
	VFD_OP_WINDOW_FLASH,
	VFD_OP_FLASH_SPEED,
	VFD_OP_WINDOW_WIPE,
	VFD_OP_WIPE_SPEED,
	VFD_OP_PATTERN_SELECT,
	VFD_OP_PATTERN_DATA,
	VFD_OP_PATTERN_OPTIONS,
	VFD_OP_SCROLL_TEXT,
	VFD_OP_SCROLL_SPEED,
	VFD_OP_FADE,
	VFD_OP_DELAY,

	/* 7806 */
	VFD_OP_LCD_CLEAR,
	VFD_OP_LCD_HOME,
	VFD_OP_LCD_ENTRY,
	VFD_OP_LCD_DISPLAY,
	VFD_OP_LCD_MOVE,
	VFD_OP_LCD_SHIFT,
	VFD_OP_BUS_WIDTH,
	VFD_OP_LUMINANCE,
	VFD_OP_CG_ADDRESS,
	VFD_OP_DD_ADDRESS,
	VFD_OP_IMAGE_VERTICAL_ROWS,
	VFD_OP_IMAGE_VERTICAL_COLUMNS,
	VFD_OP_IMAGE_HORIZONTAL_ROWS,
	VFD_OP_IMAGE_HORIZONTAL_COLUMNS,
	VFD_OP_PROPORTIONAL,
	VFD_OP_MONOSPACE,
	VFD_OP_SPACING_1,
	VFD_OP_SPACING_2,
	VFD_OP_LCD_LINES_2,
	VFD_OP_LCD_LINES_3,
	VFD_OP_LCD_LINES_4,
	VFD_OP_PORT_GPIO,
	VFD_OP_PORT_SPI,
	VFD_OP_PORT_UART,
	VFD_OP_PORT_STATUS,
	VFD_OP_PORT_SEND,
	VFD_OP_READ_DATA,
	VFD_OP_READ_CURSOR,
	VFD_OP_COUNT
};

enum vfd_limit {
	VFD_MAX_ARGS = 5,
	VFD_MAX_FIELDS = 7,
	VFD_MACRO_MAX = 255,
	VFD_MACRO_SPACE = 480,
	VFD_MACRO_SPACE_A8 = 472,
	VFD_PATTERN_SIZE = 32,
	VFD_PORT_SEND_MAX = 128,
	VFD_PORT_LINES_7806 = 0x7F,
};

/* Bytes that frame commands. */
enum vfd_framing {
	VFD_RS_PREFIX = 0x0F,  /* 7806: the next byte has RS low */
	VFD_ESCAPE = 0x1B,     /* K610: a second code follows */
	VFD_HEX_PREFIX = 0x60, /* K610: two hex digits follow, or itself */
};

enum vfd_pen { VFD_PEN_SET, VFD_PEN_AND, VFD_PEN_OR, VFD_PEN_XOR };

/* The bits of parameters. */
enum vfd_bit {
	VFD_MODE_VERTICAL = 0x80,
	VFD_MODE_DOWNWARDS = 0x40,
	VFD_MODE_BACKWARDS = 0x20,
	VFD_MODE_CURSOR = 0x10,
	VFD_MODE_FLASH = 0x08,
	VFD_MODE_PEN = 0x03,

	VFD_COMMS_AUTO_SEND = 0x80,
	VFD_COMMS_EVEN = 0x04,
	VFD_COMMS_BAUD = 0x03,

	VFD_ENTRY_INCREMENT = 0x02,
	VFD_ENTRY_SHIFT = 0x01,
	VFD_DISPLAY_ON = 0x04,
	VFD_DISPLAY_CURSOR = 0x01,
	VFD_LCD_RIGHTWARDS = 0x04,
	VFD_BUS_8_BITS = 0x10,
	VFD_FONT_EXTENDED = 0x20, /* International or Cyrillic, not Katakana */

	VFD_PORT_SELECT_HIGH = 0x20,
	VFD_PORT_HANDSHAKE = 0x10,
	VFD_STATUS_HB = 0x10,
	VFD_STATUS_TX_PENDING = 0x08,
	VFD_STATUS_TX_COMPLETE = 0x04,
	VFD_STATUS_RX_COMPLETE = 0x02,
	VFD_STATUS_RX_ERROR = 0x01,
};

/* What only some models of a family have. */
enum vfd_feature {
	VFD_HAS_PORTS = 1 << 0,       /* F4-F8 */
	VFD_HAS_SIX_FONTS = 1 << 1,   /* with P and M spacing, and 3 or 4 LCD lines */
	VFD_HAS_CYRILLIC = 1 << 2,    /* in place of the International set */
	VFD_HAS_NIBBLE_READ = 1 << 3, /* reads on a 4-bit bus */
	VFD_HAS_ONLY_8N1 = 1 << 4,    /* its serial port has no parity */
	/* A K610's firmware. Each takes the codes of the other's commands for unknown ones. */
	VFD_HAS_A4 = 1 << 5,
	VFD_HAS_A8 = 1 << 6,
};

enum vfd_trait {
	VFD_WRITES_EEPROM = 1 << 0,
	VFD_REPLIES = 1 << 1,
	VFD_ASSUMED = 1 << 2, /* no worked example or known driver shows this form */
	VFD_ENTERS_GRAPHICS = 1 << 3,
	VFD_ENTERS_LCD = 1 << 4,
	VFD_USES_PORT = 1 << 5,
	VFD_IS_RUN = 1 << 6,         /* no command, but any number of characters or unknown bytes */
	VFD_PAINTS = 1 << 7,         /* see vfd_op_paint() */
	VFD_DRAWS_DOTS = 1 << 8,     /* its own bytes and the modes say which */
	VFD_SELECTS_FONT = 1 << 9,   /* see vfd_op_font() */
	VFD_SETS_MODE = 1 << 10,     /* it only changes where or how later graphics are drawn */
	VFD_SETS_LIGHT = 1 << 11,    /* a K610's brightness or power */
	VFD_CURSOR_KEY = 1 << 12,    /* it moves the cursor by the font's size, or to an edge */
	VFD_USES_CURSOR = 1 << 13,   /* what it does may depend on where the cursor is */
	VFD_LOSES_CURSOR = 1 << 14,  /* no sheet says where it leaves the cursor */
	VFD_ANIMATES = 1 << 15,      /* it starts or sets up an effect that the simulator lacks */
	VFD_CANNOT_ROTATE = 1 << 16, /* it acts on dots in a way that no screen follows */
};

enum vfd_payload {
	VFD_PAYLOAD_NONE,
	VFD_PAYLOAD_COUNTED, /* a length byte, then that many */
	VFD_PAYLOAD_AREA,    /* as many as tile the area */
	VFD_PAYLOAD_PATTERN, /* VFD_PATTERN_SIZE bytes */
	VFD_PAYLOAD_STRING,  /* up to and with a 00H */
};

enum vfd_field_style { VFD_FIELD_PLAIN, VFD_FIELD_HEX, VFD_FIELD_SPARE };

/* A named parameter of the listing: some bits of one argument. */
struct vfd_field {
	const char *name;
	const char *const *words; /* one for every value, or NULL for a number */
	char label[16];           /* " name=", in a size that is quick to copy */
	uint8_t label_size;
	uint8_t arg;
	uint16_t mask;
	enum vfd_field_style style;
};

struct vfd_spec {
	const char *name; /* NULL where the family has no such command */
	/*
	 * A letter an argument: c the low bits of the code itself, x and y coordinates, b a
	 * byte, s a byte whose select_mask bits tell apart the rows that share a code.
	 */
	const char *layout;
	bool escaped; /* the code follows VFD_ESCAPE */
	uint8_t code;
	uint8_t last_code; /* with layout c */
	uint8_t code_mask; /* with layout c */
	uint8_t select;
	uint8_t select_mask;
	enum vfd_payload payload;
	uint32_t busy_us; /* after the last byte before any payload; 0 for the family's usual */
	uint32_t data_us; /* after each byte of payload; likewise */
	unsigned needs;   /* enum vfd_feature */
	unsigned traits;  /* enum vfd_trait */
	const struct vfd_field *fields; /* at most VFD_MAX_FIELDS, and then one with no name */
};

struct vfd_command {
	enum vfd_op op;
	int arg[VFD_MAX_ARGS];
};

extern const struct vfd_field vfd_no_fields[], vfd_point_fields[], vfd_area_fields[];
extern const struct vfd_spec vfd_commands_k610[VFD_OP_COUNT];
extern const struct vfd_spec vfd_commands_7806[VFD_OP_COUNT];

/* What the two bits of a K610 comms byte and of a 7806 UART set-up stand for. */
#define VFD_BAUD_WORDS VFD_WORDS("4800", "9600", "19200", "38400")
#define VFD_BAUD_OF(bits) (4800 << (bits))
#define VFD_OFF_ON VFD_WORDS("off", "on")
#define VFD_PEN_WORDS VFD_WORDS("set", "and", "or", "xor")

#define VFD_FIELD(name_, arg_, mask_, ...)                                               \
	{                                                                                \
		.name = (name_), .arg = (arg_), .mask = (mask_), .label = " " name_ "=", \
		.label_size = sizeof(name_) + 1, __VA_ARGS__                             \
	}
#define VFD_NUMBER(name, arg, mask) VFD_FIELD(name, arg, mask, .style = VFD_FIELD_PLAIN)
#define VFD_BITS(name, mask) VFD_FIELD(name, 0, mask, .style = VFD_FIELD_HEX)
#define VFD_CHOICE(name, mask, words_) VFD_FIELD(name, 0, mask, .words = (words_))
#define VFD_SPARE(mask) VFD_FIELD("spare", 0, mask, .style = VFD_FIELD_SPARE)
#define VFD_FIELDS(...)                      \
	.fields = (const struct vfd_field[]) \
	{                                    \
		__VA_ARGS__,                 \
		{                            \
			.name = NULL         \
		}                            \
	}

/* Spare bits keep their place, so that a listing shows them as they stand in the byte. */
static inline int vfd_field_shift(const struct vfd_field *field)
{
	return field->style == VFD_FIELD_SPARE ? 0 : __builtin_ctz(field->mask);
}

static inline int vfd_field_get(const struct vfd_field *field, const struct vfd_command *command)
{
	return (command->arg[field->arg] & field->mask) >> vfd_field_shift(field);
}

static inline struct vfd_rect vfd_command_area(const struct vfd_command *command)
{
	const int *arg = command->arg;

	return (struct vfd_rect){ arg[0], arg[1], arg[2], arg[3] };
}

/* Whether the command has any of those traits, in either family. */
static inline bool vfd_op_has(enum vfd_op op, unsigned traits)
{
	return (vfd_commands_k610[op].traits | vfd_commands_7806[op].traits) & traits;
}

static inline bool vfd_op_is_paint(enum vfd_op op)
{
	return vfd_op_has(op, VFD_PAINTS);
}

static inline bool vfd_op_is_font(enum vfd_op op)
{
	return vfd_op_has(op, VFD_SELECTS_FONT);
}

enum vfd_op vfd_op_of_paint(enum vfd_paint paint);
enum vfd_op vfd_op_of_font(enum vfd_font font);
/* For 2, 3 or 4 lines. */
enum vfd_op vfd_op_of_lcd_lines(int lines);
/* The other way round, for a command of that kind. Any other sets 0 lines. */
enum vfd_paint vfd_op_paint(enum vfd_op op);
enum vfd_font vfd_op_font(enum vfd_op op);
int vfd_op_lcd_lines(enum vfd_op op);

/* The row's field of that name, or NULL. */
const struct vfd_field *vfd_field_find(const struct vfd_spec *spec, const char *name);
/* Reads a field's value as a listing spells it, and puts it into the command. */
bool vfd_field_parse(const struct vfd_field *field, const char *text, struct vfd_command *command,
		     struct vfd_error *error);
/* How an image command packs its payload; the K610's go by its write mode. */
struct vfd_packing vfd_op_packing(enum vfd_op op, int write_mode);

#endif
