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
	[VFD_OP_COMMS]        = { ESCAPE_BYTE("comms", 0x49), .busy_us = 10000,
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
};
/* clang-format on */
