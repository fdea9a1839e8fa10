/* Every K610 command. Busy times leave out the scan period, which the family adds to each byte. */
#include "base/value.h"
#include "proto/command.h"

#define BARE(name_, code_) .name = (name_), .layout = "", .code = (code_)
#define ESCAPE(name_, code_) BARE(name_, code_), .escaped = true
#define ESCAPE_BYTE(name_, code_) .name = (name_), .layout = "b", .escaped = true, .code = (code_)
#define RANGE(name_, first, last) \
	.name = (name_), .layout = "c", .code = (first), .last_code = (last), .code_mask = 7
#define AREA(name_, code_) \
	.name = (name_), .layout = "xyxy", .code = (code_), .fields = { VFD_AREA_FIELDS }

/* A8's commands are known from two drivers, which give no busy times: each gets that of an area. */
#define A8(name_, code_, layout_)                                               \
	.name = (name_), .layout = (layout_), .escaped = true, .code = (code_), \
	.needs = VFD_HAS_A8, .busy_us = 1050
#define WHOLE_BYTE(name_) .fields = { VFD_NUMBER(name_, 0, 0xFF) }

/* clang-format off */
const struct vfd_spec vfd_commands_k610[VFD_OP_COUNT] = {
	[VFD_OP_UNKNOWN]      = { BARE("raw", 0) },
	[VFD_OP_TEXT]         = { BARE("text", 0), .data_us = 400 },
	[VFD_OP_MACRO_RUN]    = { RANGE("macro-run", 0x01, 0x07),
				  .fields = { VFD_NUMBER("slot", 0, 7) } },
	[VFD_OP_BACKSPACE]    = { BARE("backspace", 0x08) },
	[VFD_OP_TAB]          = { BARE("tab", 0x09) },
	[VFD_OP_LINE_FEED]    = { BARE("line-feed", 0x0A) },
	[VFD_OP_HOME]         = { BARE("home", 0x0B) },
	[VFD_OP_LINE_UP]      = { BARE("line-up", 0x0C) },
	[VFD_OP_RETURN]       = { BARE("return", 0x0D) },
	[VFD_OP_CLEAR_LINE]   = { BARE("clear-line", 0x0E), .busy_us = 2500 },
	[VFD_OP_SELF_TEST]    = { BARE("self-test", 0x0F) },
	[VFD_OP_CURSOR]       = { .name = "cursor", .layout = "xy", .code = 0x10,
				  .fields = { VFD_POINT_FIELDS } },
	[VFD_OP_FILL]         = { AREA("fill", 0x11), .busy_us = 1050 },
	[VFD_OP_CLEAR]        = { AREA("clear", 0x12), .busy_us = 1050 },
	[VFD_OP_INVERT]       = { AREA("invert", 0x13), .busy_us = 1050 },
	[VFD_OP_OUTLINE]      = { AREA("outline", 0x14), .busy_us = 1050 },
	[VFD_OP_UNOUTLINE]    = { AREA("unoutline", 0x15), .busy_us = 1050 },
	[VFD_OP_SET_DOT]      = { BARE("set-dot", 0x16) },
	[VFD_OP_CLEAR_DOT]    = { BARE("clear-dot", 0x17) },
	[VFD_OP_GRAPHIC]      = { BARE("graphic", 0x18), .payload = VFD_PAYLOAD_COUNTED,
				  .data_us = 250 },
	[VFD_OP_RESET]        = { BARE("reset", 0x19), .busy_us = 500 },
	[VFD_OP_WRITE_MODE]   = { .name = "write-mode", .layout = "b", .code = 0x1A, .fields = {
		VFD_CHOICE("bytes", VFD_MODE_VERTICAL, VFD_WORDS("horizontal", "vertical")),
		VFD_CHOICE("move", VFD_MODE_DOWNWARDS, VFD_WORDS("horizontal", "vertical")),
		VFD_CHOICE("direction", VFD_MODE_BACKWARDS, VFD_WORDS("forward", "backward")),
		VFD_CHOICE("cursor", VFD_MODE_CURSOR, VFD_OFF_ON),
		VFD_CHOICE("flash", VFD_MODE_FLASH, VFD_OFF_ON),
		VFD_CHOICE("pen", VFD_MODE_PEN, VFD_PEN_WORDS),
		VFD_SPARE(0x04) } },
	[VFD_OP_FONT_MINI]    = { BARE("font mini", 0x1C) },
	[VFD_OP_FONT_5X7]     = { BARE("font 5x7", 0x1D) },
	[VFD_OP_FONT_10X14]   = { BARE("font 10x14", 0x1E) },
	[VFD_OP_GRAPHIC_AREA] = { AREA("graphic-area", 0x1F), .payload = VFD_PAYLOAD_AREA,
				  .data_us = 250, .traits = VFD_ASSUMED },

	/* The sheet gives no time for a body: we allow an EEPROM write for each byte. */
	[VFD_OP_MACRO_DEFINE] = { RANGE("macro-define", 0x00, 0x07), .escaped = true,
				  .payload = VFD_PAYLOAD_COUNTED, .data_us = 10000,
				  .traits = VFD_WRITES_EEPROM,
				  .fields = { VFD_NUMBER("slot", 0, 7) } },
	[VFD_OP_HEX_OFF]      = { ESCAPE("hex-mode off", 0x42) },
	[VFD_OP_CHECKSUM]     = { ESCAPE("checksum", 0x43), .traits = VFD_REPLIES },
	[VFD_OP_PORT_DIRECTION] = { ESCAPE_BYTE("port-direction", 0x44), .busy_us = 20000,
				  .traits = VFD_WRITES_EEPROM | VFD_USES_PORT,
				  .fields = { VFD_BITS("inputs", 0xFF) } },
	[VFD_OP_POWER_OFF]    = { ESCAPE("power off", 0x46) },
	[VFD_OP_HEX_ON]       = { ESCAPE("hex-mode on", 0x48) },
	[VFD_OP_COMMS]        = { ESCAPE_BYTE("comms", 0x49), .busy_us = 10000, .needs = VFD_HAS_A4,
				  .traits = VFD_WRITES_EEPROM, .fields = {
		VFD_CHOICE("baud", VFD_COMMS_BAUD, VFD_BAUD_WORDS),
		VFD_CHOICE("parity", VFD_COMMS_EVEN, VFD_WORDS("none", "even")),
		VFD_CHOICE("auto-send", VFD_COMMS_AUTO_SEND, VFD_OFF_ON),
		VFD_SPARE(0x78) } },
	[VFD_OP_KEY_SCAN]     = { ESCAPE("key-scan", 0x4B), .busy_us = 10000,
				  .traits = VFD_WRITES_EEPROM | VFD_USES_PORT },
	[VFD_OP_LOCK]         = { ESCAPE("lock", 0x4C), .busy_us = 10000,
				  .traits = VFD_WRITES_EEPROM },
	[VFD_OP_MACRO_ERASE]  = { ESCAPE("macro-erase", 0x4D), .busy_us = 80000,
				  .traits = VFD_WRITES_EEPROM },
	[VFD_OP_PORT_WRITE]   = { ESCAPE_BYTE("port-write", 0x4F), .traits = VFD_USES_PORT,
				  .fields = { VFD_BITS("value", 0xFF) } },
	[VFD_OP_POWER_ON]     = { ESCAPE("power on", 0x50) },
	[VFD_OP_PORT_READ]    = { ESCAPE("port-read", 0x52),
				  .traits = VFD_REPLIES | VFD_USES_PORT },
	[VFD_OP_UNLOCK]       = { ESCAPE("unlock", 0x55), .busy_us = 10000,
				  .traits = VFD_WRITES_EEPROM },
	[VFD_OP_BRIGHTNESS]   = { RANGE("brightness", 0xF8, 0xFF), .escaped = true,
				  .fields = { VFD_NUMBER("level", 0, 7) } },

	/* The same code with other bits: A4's "19200, even" is 1200 baud here. */
	[VFD_OP_COMMS_A8]     = { ESCAPE_BYTE("comms", 0x49), .busy_us = 10000, .needs = VFD_HAS_A8,
				  .traits = VFD_WRITES_EEPROM, .fields = {
		VFD_CHOICE("baud", 0x07, VFD_WORDS("4800", "9600", "19200", "38400", "57600",
						   "76800", "1200", "2400")),
		VFD_CHOICE("parity", 0x08, VFD_WORDS("none", "even")),
		VFD_CHOICE("auto-send", VFD_COMMS_AUTO_SEND, VFD_OFF_ON),
		VFD_CHOICE("buffer", 0x20, VFD_OFF_ON),
		VFD_CHOICE("packets", 0x40, VFD_OFF_ON),
		VFD_SPARE(0x10) } },
	[VFD_OP_WINDOW_SELECT]   = { A8("window-select", 0x80, "c"), .last_code = 0x81, .code_mask = 1,
				     .fields = { VFD_CHOICE("window", 1, VFD_WORDS("1", "2")) } },
	[VFD_OP_WINDOW_AREA]     = { A8("window-area", 0x82, "xyxy"), .fields = { VFD_AREA_FIELDS } },
	[VFD_OP_WINDOW_MODE]     = { A8("window-mode", 0x83, "b"), .fields = {
		VFD_CHOICE("mode", 0x03, VFD_WORDS("invert", "clear", "fill", "pattern")),
		VFD_SPARE(0xFC) } },
	[VFD_OP_WINDOW_SHOW]     = { A8("window-show", 0x84, "") },
	[VFD_OP_WINDOW_KILL]     = { A8("window-kill", 0x85, "") },
	[VFD_OP_WINDOW_FLASH]    = { A8("window-flash", 0x86, "b"), WHOLE_BYTE("count") },
	[VFD_OP_FLASH_SPEED]     = { A8("flash-speed", 0x87, "b"), .fields = {
		VFD_NUMBER("on", 0, 0xF0), VFD_NUMBER("off", 0, 0x0F) } },
	[VFD_OP_WINDOW_WIPE]     = { A8("window-wipe", 0x88, "b"), WHOLE_BYTE("effect") },
	[VFD_OP_WIPE_SPEED]      = { A8("wipe-speed", 0x89, "b"), WHOLE_BYTE("speed") },
	[VFD_OP_PATTERN_SELECT]  = { A8("pattern-select", 0x8D, "b"), WHOLE_BYTE("pattern") },
	[VFD_OP_PATTERN_DATA]    = { A8("pattern-data", 0x8E, ""), .payload = VFD_PAYLOAD_PATTERN,
				     .data_us = 250 },
	[VFD_OP_PATTERN_OPTIONS] = { A8("pattern-options", 0x8F, "b"),
				     .fields = { VFD_BITS("flags", 0xFF) } },
	[VFD_OP_SCROLL_TEXT]     = { A8("scroll-text", 0x90, "bb"), .payload = VFD_PAYLOAD_STRING,
				     .data_us = 400, .fields = {
		VFD_CHOICE("direction", 0x03, VFD_WORDS("up", "down", "left", "right")),
		VFD_NUMBER("count", 1, 0xFF),
		VFD_CHOICE("contents", 0x10, VFD_OFF_ON),
		VFD_CHOICE("pad", 0x20, VFD_OFF_ON),
		VFD_SPARE(0xCC) } },
	[VFD_OP_SCROLL_SPEED]    = { A8("scroll-speed", 0x91, "b"), WHOLE_BYTE("speed") },
	[VFD_OP_FONT_SELECT]     = { A8("font-select", 0x98, "b"), .fields = {
		VFD_CHOICE("font", 0x07, VFD_WORDS("mini", "5x7", "10x14", "7x15", "cyrillic-5x7",
						   "cyrillic-10x14", "6", "7")),
		VFD_CHOICE("pitch", 0x08, VFD_WORDS("fixed", "proportional")),
		VFD_CHOICE("spacing", 0x70, VFD_WORDS("1", "2", "3", "4", "5", "6", "7", "8")),
		VFD_SPARE(0x80) } },
	[VFD_OP_LINE_TO]         = { A8("line-to", 0x9A, "xy"), .fields = { VFD_POINT_FIELDS } },
	[VFD_OP_FADE]            = { A8("display-fade", 0x9C, "b"), .fields = {
		VFD_NUMBER("level", 0, 0x07), VFD_NUMBER("speed", 0, 0x30), VFD_SPARE(0xC8) } },
	[VFD_OP_DELAY]           = { A8("delay", 0x9F, "b"), .fields = { VFD_BITS("time", 0xFF) } },
};
/* clang-format on */
