/* PATH,KEY=VALUE,... into a struct vfd_device. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/value.h"
#include "link/device.h"

enum key {
	KEY_BAUD,
	KEY_PARITY,
	KEY_SPEED,
	KEY_ORDER,
	KEY_BUS,
	KEY_RS,
	KEY_E,
	KEY_RW,
	KEY_WR,
	KEY_RD,
	KEY_DATA,
	KEY_EDGE,
	KEY_BUSY,
	KEY_BUSY_LEVEL,
	KEY_RESET,
	KEY_TIMEOUT,
	KEY_SLOW,
	KEY_MACRO_TIME,
	KEY_REFRESH,
	KEY_RECONNECT,
	KEY_COUNT
};

enum {
	TTY = 1 << VFD_LINK_TTY,
	SPI = 1 << VFD_LINK_SPI,
	LCD = 1 << VFD_LINK_LCD_BUS,
	K610 = 1 << VFD_LINK_K610_BUS,
	ANY = TTY | SPI | LCD | K610,
};

static const struct {
	const char *name;
	unsigned links;
} keys[KEY_COUNT] = {
	{ "baud", TTY }, { "parity", TTY },     { "speed", SPI },       { "order", SPI },
	{ "bus", LCD },  { "rs", LCD },         { "e", LCD | K610 },    { "rw", LCD },
	{ "wr", LCD },   { "rd", LCD },         { "data", LCD | K610 }, { "edge", SPI | K610 },
	{ "busy", ANY }, { "busy-level", ANY }, { "reset", ANY },       { "timeout", ANY },
	{ "slow", ANY }, { "macro-time", ANY }, { "refresh", ANY },     { "reconnect", ANY },
};

static const char *const link_names[] = { "tty", "SPI", "7806 parallel", "K610 parallel" };

static bool is_parallel(const struct vfd_device *device)
{
	return device->kind == VFD_LINK_LCD_BUS || device->kind == VFD_LINK_K610_BUS;
}

static enum vfd_link_kind kind_of(const struct vfd_device *device, bool has_data)
{
	char *target = realpath(device->path, NULL); /* udev rules make links of any name */
	const char *name = target ? target : device->path;
	enum vfd_link_kind kind = VFD_LINK_TTY;

	name = strrchr(name, '/') ? strrchr(name, '/') + 1 : name;
	if (strncmp(name, "spidev", 6) == 0)
		kind = VFD_LINK_SPI;
	else if (strncmp(name, "gpiochip", 8) == 0 || (has_data && !strchr(device->path, '/')))
		kind = device->model->family->bus == VFD_BUS_LCD ? VFD_LINK_LCD_BUS
								 : VFD_LINK_K610_BUS;
	free(target);
	return kind;
}

/* A name may start with a digit too, as "7J1 Header Pin12" does. */
static bool is_number(const char *text)
{
	const char *digits = text + (*text == '-');
	const bool hex = digits[0] == '0' && (digits[1] | 0x20) == 'x';

	if (hex)
		digits += 2;
	return strspn(digits, hex ? "0123456789abcdefABCDEF" : "0123456789") == strlen(digits);
}

static bool parse_pin(const struct vfd_device *device, enum key key, const char *text,
		      struct vfd_pin *pin, struct vfd_error *error)
{
	const bool own_chip = key == KEY_BUSY || key == KEY_RESET;
	const char *colon = own_chip ? strrchr(text, ':') : NULL;
	const char *line = colon ? colon + 1 : text;
	int number;

	if (!*line || strlen(line) >= sizeof(pin->line) || strchr(line, ':') || colon == text ||
	    line - text > VFD_PATH_MAX)
		return vfd_fail(error, VFD_BAD_USAGE, "%s '%.60s' is not a GPIO line: use %s",
				keys[key].name, text,
				own_chip ? "CHIP:LINE, or a line's name"
					 : "a line's number or name");
	if (is_number(line)) {
		if (!vfd_parse_int(keys[key].name, line, 0, UINT16_MAX, &number, error))
			return false;
		if (!colon && !is_parallel(device))
			return vfd_fail(error, VFD_BAD_USAGE,
					"%s=%s names no chip: write %s=gpiochip0:%s",
					keys[key].name, line, keys[key].name, line);
		snprintf(pin->line, sizeof(pin->line), "%d", number);
	} else {
		snprintf(pin->line, sizeof(pin->line), "%s", line);
	}
	if (colon)
		snprintf(pin->chip, sizeof(pin->chip), "%.*s", (int)(colon - text), text);
	else if (is_parallel(device))
		memcpy(pin->chip, device->path, sizeof(pin->chip));
	return true;
}

static bool parse_data(struct vfd_device *device, char *text, struct vfd_error *error)
{
	const bool lcd = device->kind == VFD_LINK_LCD_BUS;
	int count = 0;

	for (; text; count++) {
		const char *line = strsep(&text, ":");

		if (count < 8 && !parse_pin(device, KEY_DATA, line, &device->data[count], error))
			return false;
	}
	device->data_count = count;
	if (count == 8 || (lcd && count == 4))
		return true;
	return vfd_fail(error, VFD_BAD_USAGE, "data has %d lines: give %s, lowest bit first", count,
			lcd ? "4 or 8" : "8");
}

static bool parse_flag(enum key key, const char *text, const char *const *words, bool *flag,
		       struct vfd_error *error)
{
	int index = 0;
	const bool ok = vfd_parse_word(keys[key].name, text, words, &index, error);

	*flag = index;
	return ok;
}

static bool parse_baud(struct vfd_device *device, const char *text, struct vfd_error *error)
{
	int index = 0;

	if (!vfd_parse_word("baud", text, vfd_model_bauds(device->model), &index, error))
		return false;
	device->baud = (int)strtol(text, NULL, 10);
	return true;
}

static bool parse_refresh(struct vfd_device *device, const char *text, struct vfd_error *error)
{
	device->refresh = 0;
	if (strcmp(text, "off") == 0)
		return true;
	if (!vfd_parse_time("refresh", text, &device->refresh, error)) {
		if (error)
			vfd_append(error->message, sizeof(error->message), ", or off");
		return false;
	}
	if (device->refresh >= VFD_MS)
		return true;
	return vfd_fail(error, VFD_BAD_USAGE,
			"refresh %.40s is too short: use at least 1ms, or off", text);
}

static bool parse_value(struct vfd_device *device, enum key key, char *text,
			struct vfd_error *error)
{
	switch (key) {
	case KEY_BAUD:
		return parse_baud(device, text, error);
	case KEY_PARITY:
		return parse_flag(key, text, VFD_WORDS("none", "even"), &device->parity, error);
	case KEY_SPEED:
		return vfd_parse_int("speed", text, 1000, 4000000, &device->speed, error);
	case KEY_ORDER:
		return parse_flag(key, text, VFD_WORDS("msb", "lsb"), &device->lsb_first, error);
	case KEY_EDGE:
		return parse_flag(key, text, VFD_WORDS("rising", "falling"), &device->falling_edge,
				  error);
	case KEY_BUS:
		return parse_flag(key, text, VFD_WORDS("m68", "i80"), &device->i80, error);
	case KEY_RS:
		return parse_pin(device, key, text, &device->rs, error);
	case KEY_E:
	case KEY_WR:
		return parse_pin(device, key, text, &device->strobe, error);
	case KEY_RW:
	case KEY_RD:
		return parse_pin(device, key, text, &device->read, error);
	case KEY_DATA:
		return parse_data(device, text, error);
	case KEY_BUSY:
		device->cts = strcmp(text, "cts") == 0;
		if (device->cts)
			return true;
		return parse_pin(device, key, text, &device->busy, error);
	case KEY_BUSY_LEVEL:
		return parse_flag(key, text, VFD_WORDS("high", "low"), &device->busy_low, error);
	case KEY_RESET:
		return parse_pin(device, key, text, &device->reset, error);
	case KEY_TIMEOUT:
		return vfd_parse_time("timeout", text, &device->timeout, error);
	case KEY_REFRESH:
		return parse_refresh(device, text, error);
	case KEY_RECONNECT:
		return vfd_parse_time("reconnect", text, &device->reconnect, error);
	case KEY_SLOW:
		return vfd_parse_decimal("slow", text, 0, 100, &device->slow, error);
	default:
		return vfd_parse_time("macro-time", text, &device->macro_time, error);
	}
}

static bool parse_setting(struct vfd_device *device, char *setting, unsigned *given,
			  struct vfd_error *error)
{
	const char *name = strsep(&setting, "=");
	char list[200] = "";

	for (int key = 0; key < KEY_COUNT; key++) {
		if (!(keys[key].links >> device->kind & 1))
			continue;
		vfd_append(list, sizeof(list), "%s%s", *list ? ", " : "", keys[key].name);
		if (strcmp(name, keys[key].name) != 0)
			continue;
		if (!setting || *given >> key & 1)
			return vfd_fail(error, VFD_BAD_USAGE, "%s needs one value, as %s=VALUE",
					name, name);
		*given |= 1U << key;
		return parse_value(device, (enum key)key, setting, error);
	}
	return vfd_fail(error, VFD_BAD_USAGE, "unknown key '%.40s': a %s link takes %s", name,
			link_names[device->kind], list);
}

static bool check_pins_differ(const struct vfd_device *device, struct vfd_error *error)
{
	const struct vfd_pin *pins[5 + 8] = { &device->rs, &device->strobe, &device->read,
					      &device->busy, &device->reset };
	const int count = 5 + device->data_count;

	for (int i = 5; i < count; i++)
		pins[i] = &device->data[i - 5];
	for (int i = 0; i < count; i++)
		for (int j = 0; j < i && vfd_pin_is_wired(pins[i]); j++)
			if (!strcmp(pins[i]->line, pins[j]->line) &&
			    !strcmp(pins[i]->chip, pins[j]->chip))
				return vfd_fail(error, VFD_BAD_USAGE,
						"line %s is given twice: each signal needs its own",
						pins[i]->line);
	return true;
}

static bool check_whole(const struct vfd_device *device, unsigned given, struct vfd_error *error)
{
	const unsigned m68 = 1 << KEY_E | 1 << KEY_RW;
	const unsigned i80 = 1 << KEY_WR | 1 << KEY_RD;
	const bool lcd = device->kind == VFD_LINK_LCD_BUS;
	const bool sees_busy = (vfd_pin_is_wired(&device->busy) && device->kind != VFD_LINK_TTY) ||
			       (lcd && vfd_device_check_reading(device, NULL));
	const bool has_its_lines = vfd_pin_is_wired(&device->strobe) && device->data_count &&
				   (!lcd || vfd_pin_is_wired(&device->rs));

	if (given & (device->i80 ? m68 : i80))
		return vfd_fail(error, VFD_BAD_USAGE,
				"e= and rw= go with bus=m68; wr= and rd= with bus=i80");
	if (is_parallel(device) && !has_its_lines)
		return vfd_fail(
			error, VFD_BAD_USAGE, "a %s link needs %s%s= and data=: see vfd-wiring(7)",
			link_names[device->kind], lcd ? "rs=, " : "", device->i80 ? "wr" : "e");
	if (device->cts && device->kind != VFD_LINK_TTY)
		return vfd_fail(error, VFD_BAD_USAGE, "busy=cts needs a tty: use busy=CHIP:LINE");
	if (given >> KEY_BUSY_LEVEL & 1 && !vfd_pin_is_wired(&device->busy))
		return vfd_fail(error, VFD_BAD_USAGE, "busy-level needs busy=CHIP:LINE");
	if (device->slow < 1 && !sees_busy)
		return vfd_fail(error, VFD_BAD_USAGE,
				"slow below 1 would overrun: it needs SPI or the parallel bus, "
				"with a busy line or the busy flag");
	if (device->timeout < VFD_MS)
		return vfd_fail(error, VFD_BAD_USAGE, "timeout must be at least 1ms");
	return check_pins_differ(device, error);
}

bool vfd_device_parse(struct vfd_device *device, const struct vfd_model *model, const char *spec,
		      struct vfd_error *error)
{
	const size_t path_size = strcspn(spec, ",");
	char copy[VFD_SPEC_MAX];
	char *rest = spec[path_size] ? copy + path_size + 1 : NULL;
	unsigned given = 0;

	*device = (struct vfd_device){
		.model = model,
		.baud = model->family->default_baud,
		.speed = 100000, /* users report failures above this */
		.timeout = VFD_SECOND,
		.lock_timeout = 30 * VFD_SECOND,
		.macro_time = VFD_UNKNOWN_MACRO_US * VFD_US,
		.refresh = VFD_DEFAULT_REFRESH,
		.slow = 1,
	};
	if (!path_size || path_size >= VFD_PATH_MAX || strlen(spec) >= VFD_SPEC_MAX)
		return vfd_fail(error, VFD_BAD_USAGE,
				"'%.40s' is not a device spec: write a path of under %d bytes and "
				"any settings, as in /dev/ttyUSB0,baud=38400",
				spec, VFD_PATH_MAX);
	memcpy(copy, spec, strlen(spec) + 1);
	memcpy(device->path, spec, path_size);
	device->kind = kind_of(device, strstr(spec, ",data=") != NULL);

	bool ok = true;

	while (ok && rest)
		ok = parse_setting(device, strsep(&rest, ","), &given, error);
	if (given >> KEY_TIMEOUT & 1)
		device->lock_timeout = device->timeout;
	if (ok && check_whole(device, given, error))
		return true;
	vfd_error_locate(error, "%s", device->path);
	return false;
}
