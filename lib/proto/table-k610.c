/* Every K610 command. Busy times leave out the scan period, which the family adds to each byte. */
#include "base/value.h"
#include "proto/command.h"

#define BARE(name_, code_) .name = (name_), .layout = "", .code = (code_), .fields = vfd_no_fields
#define ESCAPE(name_, code_) BARE(name_, code_), .escaped = true
#define ESCAPE_BYTE(name_, code_) .name = (name_), .layout = "b", .escaped = true, .code = (code_)
#define RANGE(name_, first, last) \
	.name = (name_), .layout = "c", .code = (first), .last_code = (last), .code_mask = 7
#define AREA(name_, code_) \
	.name = (name_), .layout = "xyxy", .code = (code_), .fields = vfd_area_fields
#define PAINT(name_, code_)                  \
	AREA(name_, code_), .busy_us = 1050, \
			    .traits = VFD_PAINTS | VFD_DRAWS_DOTS | VFD_LOSES_CURSOR
#define KEY(name_, code_, traits_) BARE(name_, code_), .traits = VFD_CURSOR_KEY | (traits_)
#define AT_CURSOR(name_, code_, traits_) \
	BARE(name_, code_), .traits = VFD_DRAWS_DOTS | VFD_USES_CURSOR | (traits_)
#define FONT(name_, code_) BARE(name_, code_), .traits = VFD_SELECTS_FONT | VFD_SETS_MODE

/* A8's commands are known from two drivers, which give no busy times: each gets that of an area. */
#define A8(name_, code_, layout_)                                               \
	.name = (name_), .layout = (layout_), .escaped = true, .code = (code_), \
	.needs = VFD_HAS_A8, .busy_us = 1050
#define EFFECT(name_, code_, layout_) \
	A8(name_, code_, layout_), .traits = VFD_ANIMATES | VFD_CANNOT_ROTATE
#define PLACED(name_, code_, layout_) A8(name_, code_, layout_), .traits = VFD_CANNOT_ROTATE
#define WHOLE_BYTE(name_) VFD_FIELDS(VFD_NUMBER(name_, 0, 0xFF))

/* clang-format off */
const struct vfd_spec vfd_commands_k610[VFD_OP_COUNT] = {
	[VFD_OP_UNKNOWN]      = { BARE("raw", 0), .traits = VFD_IS_RUN },
	[VFD_OP_TEXT]         = { BARE("text", 0), .traits = VFD_IS_RUN, .data_us = 400 },
	[VFD_OP_MACRO_RUN]    = { RANGE("macro-run", 0x01, 0x07),
				  VFD_FIELDS(VFD_NUMBER("slot", 0, 7)) },
	[VFD_OP_BACKSPACE]    = { KEY("backspace", 0x08, VFD_USES_CURSOR | VFD_LOSES_CURSOR) },
	[VFD_OP_TAB]          = { KEY("tab", 0x09, VFD_USES_CURSOR | VFD_LOSES_CURSOR) },
	[VFD_OP_LINE_FEED]    = { KEY("line-feed", 0x0A, VFD_USES_CURSOR | VFD_LOSES_CURSOR) },
	[VFD_OP_HOME]         = { KEY("home", 0x0B, 0) },
	[VFD_OP_LINE_UP]      = { KEY("line-up", 0x0C, VFD_USES_CURSOR | VFD_LOSES_CURSOR) },
	[VFD_OP_RETURN]       = { KEY("return", 0x0D, VFD_USES_CURSOR) },
	[VFD_OP_CLEAR_LINE]   = { AT_CURSOR("clear-line", 0x0E, 0), .busy_us = 2500 },
	[VFD_OP_SELF_TEST]    = { BARE("self-test", 0x0F), .traits = VFD_USES_CURSOR },
	[VFD_OP_CURSOR]       = { .name = "cursor", .layout = "xy", .code = 0x10,
				  .traits = VFD_SETS_MODE, .fields = vfd_point_fields },
	[VFD_OP_FILL]         = { PAINT("fill", 0x11) },
	[VFD_OP_CLEAR]        = { PAINT("clear", 0x12) },
	[VFD_OP_INVERT]       = { PAINT("invert", 0x13) },
	[VFD_OP_OUTLINE]      = { PAINT("outline", 0x14) },
	[VFD_OP_UNOUTLINE]    = { PAINT("unoutline", 0x15) },
	[VFD_OP_SET_DOT]      = { AT_CURSOR("set-dot", 0x16, VFD_LOSES_CURSOR) },
	[VFD_OP_CLEAR_DOT]    = { AT_CURSOR("clear-dot", 0x17, VFD_LOSES_CURSOR) },
	[VFD_OP_GRAPHIC]      = { AT_CURSOR("graphic", 0x18, 0), .payload = VFD_PAYLOAD_COUNTED,
				  .data_us = 250 },
	[VFD_OP_RESET]        = { BARE("reset", 0x19), .busy_us = 500 },
	[VFD_OP_WRITE_MODE]   = { .name = "write-mode", .layout = "b", .code = 0x1A,
				  .traits = VFD_SETS_MODE, VFD_FIELDS(
		VFD_CHOICE("bytes", VFD_MODE_VERTICAL, VFD_WORDS("horizontal", "vertical")),
		VFD_CHOICE("move", VFD_MODE_DOWNWARDS, VFD_WORDS("horizontal", "vertical")),
		VFD_CHOICE("direction", VFD_MODE_BACKWARDS, VFD_WORDS("forward", "backward")),
		VFD_CHOICE("cursor", VFD_MODE_CURSOR, VFD_OFF_ON),
		VFD_CHOICE("flash", VFD_MODE_FLASH, VFD_OFF_ON),
		VFD_CHOICE("pen", VFD_MODE_PEN, VFD_PEN_WORDS),
		VFD_SPARE(0x04)) },
	[VFD_OP_FONT_MINI]    = { FONT("font mini", 0x1C) },
	[VFD_OP_FONT_5X7]     = { FONT("font 5x7", 0x1D) },
	[VFD_OP_FONT_10X14]   = { FONT("font 10x14", 0x1E) },
	[VFD_OP_GRAPHIC_AREA] = { AREA("graphic-area", 0x1F), .payload = VFD_PAYLOAD_AREA,
				  .data_us = 250,
				  .traits = VFD_DRAWS_DOTS | VFD_LOSES_CURSOR | VFD_ASSUMED },

	/* The sheet gives no time for a body: we allow an EEPROM write for each byte. */
	[VFD_OP_MACRO_DEFINE] = { RANGE("macro-define", 0x00, 0x07), .escaped = true,
				  .payload = VFD_PAYLOAD_COUNTED, .data_us = 10000,
				  .traits = VFD_WRITES_EEPROM,
				  VFD_FIELDS(VFD_NUMBER("slot", 0, 7)) },
	[VFD_OP_HEX_OFF]      = { ESCAPE("hex-mode off", 0x42), .traits = VFD_SETS_MODE },
	[VFD_OP_CHECKSUM]     = { ESCAPE("checksum", 0x43), .traits = VFD_REPLIES },
	[VFD_OP_PORT_DIRECTION] = { ESCAPE_BYTE("port-direction", 0x44), .busy_us = 20000,
				  .traits = VFD_WRITES_EEPROM | VFD_USES_PORT,
				  VFD_FIELDS(VFD_BITS("inputs", 0xFF)) },
	[VFD_OP_POWER_OFF]    = { ESCAPE("power off", 0x46), .traits = VFD_SETS_LIGHT },
	[VFD_OP_HEX_ON]       = { ESCAPE("hex-mode on", 0x48) },
	[VFD_OP_COMMS]        = { ESCAPE_BYTE("comms", 0x49), .busy_us = 10000, .needs = VFD_HAS_A4,
				  .traits = VFD_WRITES_EEPROM, VFD_FIELDS(
		VFD_CHOICE("baud", VFD_COMMS_BAUD, VFD_BAUD_WORDS),
		VFD_CHOICE("parity", VFD_COMMS_EVEN, VFD_WORDS("none", "even")),
		VFD_CHOICE("auto-send", VFD_COMMS_AUTO_SEND, VFD_OFF_ON),
		VFD_SPARE(0x78)) },
	[VFD_OP_KEY_SCAN]     = { ESCAPE("key-scan", 0x4B), .busy_us = 10000,
				  .traits = VFD_WRITES_EEPROM | VFD_USES_PORT },
	[VFD_OP_LOCK]         = { ESCAPE("lock", 0x4C), .busy_us = 10000,
				  .traits = VFD_WRITES_EEPROM },
	[VFD_OP_MACRO_ERASE]  = { ESCAPE("macro-erase", 0x4D), .busy_us = 80000,
				  .traits = VFD_WRITES_EEPROM },
	[VFD_OP_PORT_WRITE]   = { ESCAPE_BYTE("port-write", 0x4F), .traits = VFD_USES_PORT,
				  VFD_FIELDS(VFD_BITS("value", 0xFF)) },
	[VFD_OP_POWER_ON]     = { ESCAPE("power on", 0x50), .traits = VFD_SETS_LIGHT },
	[VFD_OP_PORT_READ]    = { ESCAPE("port-read", 0x52),
				  .traits = VFD_REPLIES | VFD_USES_PORT },
	[VFD_OP_UNLOCK]       = { ESCAPE("unlock", 0x55), .busy_us = 10000,
				  .traits = VFD_WRITES_EEPROM },
	[VFD_OP_BRIGHTNESS]   = { RANGE("brightness", 0xF8, 0xFF), .escaped = true,
				  .traits = VFD_SETS_LIGHT, VFD_FIELDS(VFD_NUMBER("level", 0, 7)) },

	/* The same code with other bits: A4's "19200, even" is 1200 baud here. */
	[VFD_OP_COMMS_A8]     = { ESCAPE_BYTE("comms", 0x49), .busy_us = 10000, .needs = VFD_HAS_A8,
				  .traits = VFD_WRITES_EEPROM, VFD_FIELDS(
		VFD_CHOICE("baud", 0x07, VFD_WORDS("4800", "9600", "19200", "38400", "57600",
						   "76800", "1200", "2400")),
		VFD_CHOICE("parity", 0x08, VFD_WORDS("none", "even")),
		VFD_CHOICE("auto-send", VFD_COMMS_AUTO_SEND, VFD_OFF_ON),
		VFD_CHOICE("buffer", 0x20, VFD_OFF_ON),
		VFD_CHOICE("packets", 0x40, VFD_OFF_ON),
		VFD_SPARE(0x10)) },
	[VFD_OP_WINDOW_SELECT]   = { PLACED("window-select", 0x80, "c"), .last_code = 0x81, .code_mask = 1,
				     VFD_FIELDS(VFD_CHOICE("window", 1, VFD_WORDS("1", "2"))) },
	[VFD_OP_WINDOW_AREA]     = { PLACED("window-area", 0x82, "xyxy"), .fields = vfd_area_fields },
	[VFD_OP_WINDOW_MODE]     = { PLACED("window-mode", 0x83, "b"), VFD_FIELDS(
		VFD_CHOICE("mode", 0x03, VFD_WORDS("invert", "clear", "fill", "pattern")),
		VFD_SPARE(0xFC)) },
	[VFD_OP_WINDOW_SHOW]     = { PLACED("window-show", 0x84, ""), .fields = vfd_no_fields },
	[VFD_OP_WINDOW_KILL]     = { PLACED("window-kill", 0x85, ""), .fields = vfd_no_fields },
	[VFD_OP_WINDOW_FLASH]    = { EFFECT("window-flash", 0x86, "b"), WHOLE_BYTE("count") },
	[VFD_OP_FLASH_SPEED]     = { EFFECT("flash-speed", 0x87, "b"), VFD_FIELDS(
		VFD_NUMBER("on", 0, 0xF0), VFD_NUMBER("off", 0, 0x0F)) },
	[VFD_OP_WINDOW_WIPE]     = { EFFECT("window-wipe", 0x88, "b"), WHOLE_BYTE("effect") },
	[VFD_OP_WIPE_SPEED]      = { EFFECT("wipe-speed", 0x89, "b"), WHOLE_BYTE("speed") },
	[VFD_OP_PATTERN_SELECT]  = { EFFECT("pattern-select", 0x8D, "b"), WHOLE_BYTE("pattern") },
	[VFD_OP_PATTERN_DATA]    = { EFFECT("pattern-data", 0x8E, ""), .payload = VFD_PAYLOAD_PATTERN,
				     .data_us = 250, .fields = vfd_no_fields },
	[VFD_OP_PATTERN_OPTIONS] = { EFFECT("pattern-options", 0x8F, "b"),
				     VFD_FIELDS(VFD_BITS("flags", 0xFF)) },
	[VFD_OP_SCROLL_TEXT]     = { EFFECT("scroll-text", 0x90, "bb"), .payload = VFD_PAYLOAD_STRING,
				     .data_us = 400, VFD_FIELDS(
		VFD_CHOICE("direction", 0x03, VFD_WORDS("up", "down", "left", "right")),
		VFD_NUMBER("count", 1, 0xFF),
		VFD_CHOICE("contents", 0x10, VFD_OFF_ON),
		VFD_CHOICE("pad", 0x20, VFD_OFF_ON),
		VFD_SPARE(0xCC)) },
	[VFD_OP_SCROLL_SPEED]    = { EFFECT("scroll-speed", 0x91, "b"), WHOLE_BYTE("speed") },
	[VFD_OP_FONT_SELECT]     = { PLACED("font-select", 0x98, "b"), VFD_FIELDS(
		VFD_CHOICE("font", 0x07, VFD_WORDS("mini", "5x7", "10x14", "7x15", "cyrillic-5x7",
						   "cyrillic-10x14", "6", "7")),
		VFD_CHOICE("pitch", 0x08, VFD_WORDS("fixed", "proportional")),
		VFD_CHOICE("spacing", 0x70, VFD_WORDS("1", "2", "3", "4", "5", "6", "7", "8")),
		VFD_SPARE(0x80)) },
	[VFD_OP_LINE_TO]         = { A8("line-to", 0x9A, "xy"), .fields = vfd_point_fields,
				     .traits = VFD_USES_CURSOR | VFD_CANNOT_ROTATE },
	[VFD_OP_FADE]            = { A8("display-fade", 0x9C, "b"), .traits = VFD_ANIMATES, VFD_FIELDS(
		VFD_NUMBER("level", 0, 0x07), VFD_NUMBER("speed", 0, 0x30), VFD_SPARE(0xC8)) },
	[VFD_OP_DELAY]           = { A8("delay", 0x9F, "b"), .traits = VFD_ANIMATES,
				     VFD_FIELDS(VFD_BITS("time", 0xFF)) },
};
/* clang-format on */
