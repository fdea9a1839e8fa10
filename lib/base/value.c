#include "base/value.h"

#include <string.h>

bool vfd_parse_int(const char *what, const char *text, int low, int high, int *value,
		   struct vfd_error *error)
{
	const bool negative = text[0] == '-';
	const char *c = text + negative;
	const int base = c[0] == '0' && (c[1] == 'x' || c[1] == 'X') ? 16 : 10;
	int64_t sum = 0;

	c += base == 16 ? 2 : 0;
	do {
		const int digit = vfd_hex_digit(*c);

		if (digit < 0 || digit >= base)
			return vfd_fail(error, VFD_BAD_USAGE,
					"%s '%.40s' is not a whole number: use decimal or 0x hex",
					what, text);
		sum = VFD_MIN(sum * base + digit, INT64_C(1) << 40);
	} while (*++c);
	if (negative)
		sum = -sum;
	if (sum < low || sum > high)
		return vfd_fail(error, VFD_BAD_USAGE, "%s %.40s is out of range: use %d to %d",
				what, text, low, high);
	*value = (int)sum;
	return true;
}

/* Returns what follows the number, or NULL if there is no digit. */
static const char *read_decimal(const char *text, double *value)
{
	double digits = 0, scale = 1;
	bool point = false, any = false;

	for (;; text++) {
		if (*text == '.' && !point) {
			point = true;
		} else if (*text >= '0' && *text <= '9') {
			digits = digits * 10 + (*text - '0');
			scale *= point ? 10 : 1;
			any = true;
		} else {
			*value = digits / scale;
			return any ? text : NULL;
		}
	}
}

bool vfd_parse_decimal(const char *what, const char *text, double low, double high, double *value,
		       struct vfd_error *error)
{
	const char *rest = read_decimal(text, value);

	if (!rest || *rest || !(*value >= low && *value <= high))
		return vfd_fail(error, VFD_BAD_USAGE, "%s '%.40s' is not a number from %g to %g",
				what, text, low, high);
	return true;
}

bool vfd_parse_time(const char *what, const char *text, int64_t *time, struct vfd_error *error)
{
	static const double unit_ns[] = { 1e3, 1e6, 1e9 };
	double value;
	const char *rest = read_decimal(text, &value);
	int unit;

	if (!rest || !vfd_parse_word(what, rest, VFD_WORDS("us", "ms", "s"), &unit, NULL))
		return vfd_fail(error, VFD_BAD_USAGE,
				"%s '%.40s' is not a time: use us, ms or s, as in 250ms", what,
				text);
	if (!(value * unit_ns[unit] <= 3600e9))
		return vfd_fail(error, VFD_BAD_USAGE, "%s %.40s is too long: use at most 3600s",
				what, text);
	*time = (int64_t)(value * unit_ns[unit]);
	return true;
}

bool vfd_parse_word(const char *what, const char *text, const char *const *words, int *index,
		    struct vfd_error *error)
{
	char list[300] = "";

	for (int i = 0; words[i]; i++) {
		if (strcmp(text, words[i]) == 0) {
			*index = i;
			return true;
		}
	}
	for (int i = 0; words[i]; i++) {
		const char *joint = words[i + 1] ? ", " : " or ";

		vfd_append(list, sizeof(list), "%s%s", i ? joint : "", words[i]);
	}
	return vfd_fail(error, VFD_BAD_USAGE, "%s '%.40s' is unknown: use %s", what, text, list);
}

int vfd_parse_escape(const char **text)
{
	static const char letters[] = "abefnrtv\\\"'";
	static const char codes[] = "\a\b\033\f\n\r\t\v\\\"'";
	const char *c = *text;
	const char *letter = *c ? strchr(letters, *c) : NULL;
	const int base = *c == 'x' ? 16 : 8;
	int value = 0, digits = 0;

	if (letter) {
		*text = c + 1;
		return codes[letter - letters];
	}
	for (c += base == 16; digits < (base == 16 ? 2 : 3); c++, digits++) {
		const int digit = vfd_hex_digit(*c);

		if (digit < 0 || digit >= base)
			break;
		value = value * base + digit;
	}
	*text = c;
	return digits && value <= 0xFF ? value : -1;
}
