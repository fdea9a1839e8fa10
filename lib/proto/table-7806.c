/*
 * Every 7806 command. A code goes with RS low, all else with RS high. The spare bits of the LCD
 * commands are those that an HD44780 driver may set, as in 38H.
 */
#include "base/value.h"
#include "proto/command.h"

#define BARE(name_, code_) .name = (name_), .layout = "", .code = (code_), .fields = vfd_no_fields
#define LCD(name_, first, last, mask)                                                              \
	.name = (name_), .layout = "c", .code = (first), .last_code = (last), .code_mask = (mask), \
	.traits = VFD_ENTERS_LCD
#define SELECT(name_, layout_, code_, value, mask)                                \
	.name = (name_), .layout = (layout_), .code = (code_), .select = (value), \
	.select_mask = (mask)
#define AREA(name_, letter, traits_)                       \
	SELECT(name_, "xyxys", 0xF1, letter, 0xFF),        \
		.busy_us = 540, .fields = vfd_area_fields, \
		.traits = VFD_ENTERS_GRAPHICS | VFD_DRAWS_DOTS | VFD_LOSES_CURSOR | (traits_)
#define IMAGE(name_, letter, traits_) \
	AREA(name_, letter, traits_), .payload = VFD_PAYLOAD_AREA, .data_us = 250
#define FONT(name_, letter, traits_)            \
	SELECT(name_, "s", 0xF2, letter, 0xDF), \
		.fields = font_fields, .traits = VFD_SELECTS_FONT | VFD_SETS_MODE | (traits_)
#define STYLE(name_, letter, traits_) \
	SELECT(name_, "s", 0xF2, letter, 0xFF), .fields = vfd_no_fields, .traits = (traits_)
#define GRAPHIC_MODE (VFD_ENTERS_GRAPHICS | VFD_SETS_MODE)
#define PORT(traits_) .needs = VFD_HAS_PORTS, .traits = VFD_USES_PORT | (traits_)
#define SIX .needs = VFD_HAS_SIX_FONTS
#define LOW_HIGH VFD_WORDS("low", "high")
#define LEFT_RIGHT VFD_CHOICE("direction", VFD_LCD_RIGHTWARDS, VFD_WORDS("left", "right"))

static const struct vfd_field font_fields[] = {
	VFD_CHOICE("set", VFD_FONT_EXTENDED, VFD_WORDS("katakana", "extended")),
	{ .name = NULL },
};

/* clang-format off */
const struct vfd_spec vfd_commands_7806[VFD_OP_COUNT] = {
	[VFD_OP_UNKNOWN]     = { BARE("raw", 0), .traits = VFD_IS_RUN },
	[VFD_OP_TEXT]        = { BARE("text", 0), .traits = VFD_IS_RUN, .data_us = 250 },
	[VFD_OP_LCD_CLEAR]   = { BARE("lcd-clear", 0x01), .traits = VFD_ENTERS_LCD },
	[VFD_OP_LCD_HOME]    = { LCD("lcd-home", 0x02, 0x03, 1), .busy_us = 500,
				 VFD_FIELDS(VFD_SPARE(1)) },
	[VFD_OP_LCD_ENTRY]   = { LCD("lcd-entry", 0x04, 0x07, 3), VFD_FIELDS(
		VFD_CHOICE("move", VFD_ENTRY_INCREMENT, VFD_WORDS("left", "right")),
		VFD_CHOICE("shift", VFD_ENTRY_SHIFT, VFD_OFF_ON)) },
	[VFD_OP_LCD_DISPLAY] = { LCD("lcd-display", 0x08, 0x0F, 7), .busy_us = 50, VFD_FIELDS(
		VFD_CHOICE("power", VFD_DISPLAY_ON, VFD_OFF_ON),
		VFD_CHOICE("cursor", VFD_DISPLAY_CURSOR, VFD_OFF_ON),
		VFD_SPARE(2)) },
	[VFD_OP_LCD_MOVE]    = { LCD("lcd-move", 0x10, 0x17, 7),
				 VFD_FIELDS(LEFT_RIGHT, VFD_SPARE(3)) },
	[VFD_OP_LCD_SHIFT]   = { LCD("lcd-shift", 0x18, 0x1F, 7), .busy_us = 150,
				 VFD_FIELDS(LEFT_RIGHT, VFD_SPARE(3)) },
	[VFD_OP_BUS_WIDTH]   = { LCD("bus-width", 0x20, 0x3F, 0x1F), VFD_FIELDS(
		VFD_CHOICE("bits", VFD_BUS_8_BITS, VFD_WORDS("4", "8")),
		VFD_SPARE(0x0F)) },
	/* No code: it is the data byte that may follow bus-width. */
	[VFD_OP_LUMINANCE]   = { .name = "luminance", .layout = "b", VFD_FIELDS(
		VFD_CHOICE("percent", 3, VFD_WORDS("100", "75", "50", "25")),
		VFD_SPARE(0xFC)) },
	[VFD_OP_CG_ADDRESS]  = { LCD("cg-address", 0x40, 0x7F, 0x3F),
				 VFD_FIELDS(VFD_BITS("address", 0x3F)) },
	[VFD_OP_DD_ADDRESS]  = { LCD("dd-address", 0x80, 0xE7, 0x7F),
				 VFD_FIELDS(VFD_BITS("address", 0x7F)) },

	[VFD_OP_CURSOR]      = { .name = "cursor", .layout = "xy", .code = 0xF0,
				 .traits = GRAPHIC_MODE, .fields = vfd_point_fields },
	[VFD_OP_FILL]        = { AREA("fill", 'F', VFD_PAINTS) },
	[VFD_OP_CLEAR]       = { AREA("clear", 'C', VFD_PAINTS) },
	[VFD_OP_INVERT]      = { AREA("invert", 'I', VFD_PAINTS) },
	[VFD_OP_OUTLINE]     = { AREA("outline", 'O', VFD_PAINTS) },
	[VFD_OP_UNOUTLINE]   = { AREA("unoutline", 'o', VFD_PAINTS) },
	/* The sheets' tables swap v and V; their worked example and graphlcd agree with this. */
	[VFD_OP_IMAGE_VERTICAL_ROWS]      = { IMAGE("image vertical-rows", 'v', 0) },
	[VFD_OP_IMAGE_VERTICAL_COLUMNS]   = { IMAGE("image vertical-columns", 'V', VFD_ASSUMED) },
	[VFD_OP_IMAGE_HORIZONTAL_ROWS]    = { IMAGE("image horizontal-rows", 'H', VFD_ASSUMED) },
	[VFD_OP_IMAGE_HORIZONTAL_COLUMNS] = { IMAGE("image horizontal-columns", 'h', VFD_ASSUMED) },

	[VFD_OP_FONT_MINI]    = { FONT("font mini", 'A', VFD_ENTERS_GRAPHICS) },
	[VFD_OP_FONT_5X7]     = { FONT("font 5x7", 'B', VFD_ENTERS_GRAPHICS) },
	[VFD_OP_FONT_10X14]   = { FONT("font 10x14", 'C', VFD_ENTERS_GRAPHICS) },
	[VFD_OP_FONT_7X7]     = { FONT("font 7x7", 'D', 0), SIX },
	[VFD_OP_FONT_7X15]    = { FONT("font 7x15", 'E', VFD_ENTERS_GRAPHICS), SIX },
	[VFD_OP_FONT_20X28]   = { FONT("font 20x28", 'F', VFD_ENTERS_GRAPHICS), SIX },
	[VFD_OP_PROPORTIONAL] = { STYLE("pitch proportional", 'P',
					GRAPHIC_MODE | VFD_ASSUMED), SIX },
	[VFD_OP_MONOSPACE]    = { STYLE("pitch fixed", 'M', GRAPHIC_MODE), SIX },
	[VFD_OP_SPACING_1]    = { STYLE("spacing 1", '1', GRAPHIC_MODE) },
	[VFD_OP_SPACING_2]    = { STYLE("spacing 2", '2', GRAPHIC_MODE) },
	[VFD_OP_LCD_LINES_2]  = { STYLE("lcd-lines 2", 'L', VFD_ENTERS_LCD), SIX },
	[VFD_OP_LCD_LINES_3]  = { STYLE("lcd-lines 3", '3', VFD_ENTERS_LCD), SIX },
	[VFD_OP_LCD_LINES_4]  = { STYLE("lcd-lines 4", '4', VFD_ENTERS_LCD), SIX },

	[VFD_OP_PORT_GPIO]   = { SELECT("port-setup gpio", "s", 0xF4, 0x80, 0x80), PORT(0),
				 VFD_FIELDS(VFD_BITS("inputs", VFD_PORT_LINES_7806)) },
	[VFD_OP_PORT_SPI]    = { SELECT("port-setup spi", "s", 0xF4, 0x00, 0xC0), PORT(0), VFD_FIELDS(
		VFD_CHOICE("speed", 0x03, VFD_WORDS("4000000", "1000000", "250000", "125000")),
		VFD_CHOICE("edge", 0x04, VFD_WORDS("falling", "rising")),
		VFD_CHOICE("idle", 0x08, LOW_HIGH),
		VFD_CHOICE("handshake", VFD_PORT_HANDSHAKE, VFD_OFF_ON),
		VFD_CHOICE("txd", VFD_PORT_SELECT_HIGH, LOW_HIGH)) },
	[VFD_OP_PORT_UART]   = { SELECT("port-setup uart", "s", 0xF4, 0x40, 0xC0), PORT(0), VFD_FIELDS(
		VFD_CHOICE("baud", 0x03, VFD_BAUD_WORDS),
		VFD_CHOICE("parity", 0x0C, VFD_WORDS("none", "reserved", "even", "odd")),
		VFD_CHOICE("handshake", VFD_PORT_HANDSHAKE, VFD_OFF_ON),
		VFD_CHOICE("miso", VFD_PORT_SELECT_HIGH, LOW_HIGH)) },
	[VFD_OP_PORT_STATUS] = { BARE("port-status", 0xF5), PORT(VFD_REPLIES) },
	[VFD_OP_PORT_WRITE]  = { .name = "port-write", .layout = "b", .code = 0xF6, PORT(0),
				 VFD_FIELDS(VFD_BITS("value", 0xFF)) },
	[VFD_OP_PORT_READ]   = { BARE("port-read", 0xF7), PORT(VFD_REPLIES) },
	[VFD_OP_PORT_SEND]   = { BARE("port-send", 0xF8), PORT(0), .payload = VFD_PAYLOAD_COUNTED },
	[VFD_OP_READ_DATA]   = { BARE("read-data", 0xFE), .traits = VFD_REPLIES | VFD_ASSUMED },
	[VFD_OP_READ_CURSOR] = { BARE("read-cursor", 0xFF), .traits = VFD_REPLIES | VFD_ASSUMED },
};
/* clang-format on */
