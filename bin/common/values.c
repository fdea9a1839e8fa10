/* The values of options and operands. */

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/tool.h"

int number_of(const char *what, const char *text, int low, int high)
{
	int value = 0;

	must(vfd_parse_int(what, text, low, high, &value, &failure));
	return value;
}

int word_of(const char *what, const char *text, const char *const *words)
{
	int index = 0;

	must(vfd_parse_word(what, text, words, &index, &failure));
	return index;
}

bool parse_measure(const char *what, const char *text, size_t size, double *value)
{
	char number[80], *end = number;

	snprintf(number, sizeof(number), "%.*s", (int)VFD_MIN(size, sizeof(number) - 1), text);
	/* The tools never set a locale, so the decimal sign is a point. */
	*value = strtod(number, &end);

	const char *rest = end + (*end == '%');
	const bool is_whole = size < sizeof(number) && !rest[strspn(rest, " \t\r\n")];

	if (end > number && is_whole && isfinite(*value))
		return true;
	return vfd_fail(&failure, VFD_BAD_USAGE, "%s '%.*s' is not a number", what,
			(int)VFD_MIN(size, 40), text);
}

double percent_of(const char *what, const char *text)
{
	double value = 0;

	if (!parse_measure(what, text, strlen(text), &value) || value < 0 || value > 100)
		die(VFD_BAD_USAGE, "%s '%.40s' is not a number from 0 to 100", what, text);
	return value;
}

int fields_of(const char *what, const char *form, const char *text, struct field *fields)
{
	const char *rest = text;
	int count = 0;

	for (const char *name = form;; name++, rest++) {
		const size_t size = strcspn(rest, ",");

		name += strcspn(name, ",");
		if (!size || size >= FIELD_SIZE || rest[size] != *name)
			die(VFD_BAD_USAGE, "%s '%.40s' is not %s", what, text, form);
		snprintf(fields[count].text, FIELD_SIZE, "%.*s", (int)size, rest);
		count++;
		rest += size;
		if (!*name)
			return count;
	}
}

void numbers_of(const char *what, const char *form, const char *text, int *values)
{
	struct field fields[FIELDS_MAX];
	const int count = fields_of(what, form, text, fields);

	for (int i = 0; i < count; i++)
		values[i] = number_of(what, fields[i].text, -FIELD_LIMIT, FIELD_LIMIT);
}

bool operands_are_stdin(const struct args *args)
{
	return !args->count || (args->count == 1 && strcmp(*args->operand, "-") == 0);
}

const char *next_operand(struct args *args, const char *action, const char *form)
{
	if (!args->count)
		die(VFD_BAD_USAGE, "%s needs %s", action, form);
	args->count--;
	return *args->operand++;
}

struct option_name {
	char text[32];
};

static struct option_name option_name(const struct args *args, int option)
{
	struct option_name name;

	snprintf(name.text, sizeof(name.text), "--%s", args->tool->options[option].name);
	return name;
}

int option_number(const struct args *args, int option, int low, int high, int fallback)
{
	const char *text = args->option[option];

	return text ? number_of(option_name(args, option).text, text, low, high) : fallback;
}

int option_word(const struct args *args, int option, const char *const *words, int fallback)
{
	const char *text = args->option[option];

	return text ? word_of(option_name(args, option).text, text, words) : fallback;
}

int64_t option_time(const struct args *args, int option, int64_t fallback)
{
	if (args->option[option])
		must(vfd_parse_time(option_name(args, option).text, args->option[option], &fallback,
				    &failure));
	return fallback;
}

enum vfd_pen option_pen(const struct args *args, int option, const struct vfd_model *model)
{
	const int pen = option_word(args, option, VFD_PEN_WORDS, VFD_PEN_SET);

	if (pen != VFD_PEN_SET && !vfd_model_has(model, VFD_OP_WRITE_MODE))
		die(VFD_BAD_USAGE, "%s has no pen '%s': only the K610 family has pens", model->name,
		    args->option[option]);
	return (enum vfd_pen)pen;
}

void refuse_options(const struct args *args, unsigned mask, const char *why)
{
	for (int option = 0; option < TOOL_MAX_OPTIONS; option++)
		if (mask & BIT(option) && args->option[option])
			die(VFD_BAD_USAGE, "%s %s", option_name(args, option).text, why);
}
