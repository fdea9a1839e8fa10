/* The command line and the help, both from a tool's one table. */
#include <ctype.h>
#include <getopt.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "common/tool.h"

enum { MODEL, DEVICE, HELP, VERSION, COMMON, FIRST_CODE = 256, HELP_COLUMN = 27 };

enum { ALL_OPTIONS = TOOL_MAX_OPTIONS + COMMON };

enum { OPERAND = 1 }; /* from getopt_long(), since its list of letters starts with a dash */

static const struct tool_option common[COMMON] = {
	[MODEL] = { "model", "NAME", "any unique part of its name; default $VFD_MODEL", 'm' },
	[DEVICE] = { "device", "SPEC", "send to it, as in /dev/ttyUSB0,baud=38400", 'd' },
	[HELP] = { "help", NULL, "show this help", 'h' },
	[VERSION] = { "version", NULL, "show the version", 'V' },
};

/* The tool's own options, then the common ones. NULL for one that it lacks. */
static const struct tool_option *option_at(const struct tool *tool, int index)
{
	if (index < TOOL_MAX_OPTIONS)
		return tool->options[index].name ? &tool->options[index] : NULL;
	if (index - TOOL_MAX_OPTIONS == DEVICE && tool->device == TOOL_DEVICE_NEVER)
		return NULL;
	return &common[index - TOOL_MAX_OPTIONS];
}

static noreturn void show_help(const struct tool *tool)
{
	printf("Usage: %s [OPTION...] %s\n%s\n", tool->name, tool->operands, tool->about);
	for (int i = 0; i < ALL_OPTIONS; i++) {
		const struct tool_option *option = option_at(tool, i);
		int used;

		if (!option || !option->help)
			continue;
		used = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
		used += printf("--%s %s", option->name, option->argument ? option->argument : "");
		printf("%*s%s\n", VFD_MAX(HELP_COLUMN - used, 1), "",
		       option == &common[DEVICE] && tool->device == TOOL_DEVICE_USUAL
			       ? "default $VFD_DEVICE; - is standard output"
			       : option->help);
	}
	printf("\nExample: %s\n", tool->example);
	exit(tool_finish(VFD_OK));
}

static int index_of(const struct tool *tool, int code)
{
	for (int i = 0; code < FIRST_CODE; i++)
		if (option_at(tool, i) && option_at(tool, i)->letter == code)
			return i;
	return code - FIRST_CODE;
}

static noreturn void refuse_option(const struct tool *tool, int code, const char *word)
{
	if (code == ':')
		die(VFD_BAD_USAGE, "%s needs a value: see %s --help", word, tool->name);
	if (word[1] != '-')
		die(VFD_BAD_USAGE,
		    "'%.40s' is no option: see %s --help; if it is an operand, put -- before it",
		    word, tool->name);
	die(VFD_BAD_USAGE, "%s '%s': see %s --help",
	    optopt >= FIRST_CODE ? "no value goes with the option" : "unknown or ambiguous option",
	    word, tool->name);
}

/* No option starts with a digit, so -5 and -.5 are values. */
static bool is_negative_number(const char *word)
{
	return word[0] == '-' && isdigit((unsigned char)word[1 + (word[1] == '.')]);
}

static int release_of(const struct tool *tool, int index)
{
	return index < TOOL_MAX_OPTIONS ? tool->added_in[index] : 0;
}

/* The earliest release with a long option that the word names, or else one that it abbreviates. */
static int release_meant(const struct tool *tool, const char *word)
{
	const char *name = strncmp(word, "--", 2) == 0 ? word + 2 : "";
	const size_t size = strcspn(name, "=");
	int earliest = INT_MAX;

	for (int i = 0; i < ALL_OPTIONS; i++) {
		const struct tool_option *option = option_at(tool, i);

		if (!option || strncmp(option->name, name, size) != 0)
			continue;
		if (!option->name[size])
			return release_of(tool, i);
		earliest = VFD_MIN(earliest, release_of(tool, i));
	}
	return earliest;
}

/* Calls getopt_long(), which sees no long option that is later than the word means. */
static int read_option(const struct tool *tool, int argc, char **argv)
{
	const int release = release_meant(tool, argv[optind]);
	struct option longs[ALL_OPTIONS + 1] = { { 0 } };
	char shorts[2 * VFD_COUNT(longs) + 1] = "-:";
	size_t long_count = 0, short_size = strlen(shorts);

	for (int i = 0; i < ALL_OPTIONS; i++) {
		const struct tool_option *option = option_at(tool, i);

		if (!option)
			continue;
		if (release_of(tool, i) <= release)
			longs[long_count++] =
				(struct option){ option->name, option->argument != NULL, NULL,
						 FIRST_CODE + i };
		if (option->letter)
			shorts[short_size++] = option->letter;
		if (option->letter && option->argument)
			shorts[short_size++] = ':';
	}
	return getopt_long(argc, argv, shorts, longs, NULL);
}

/* Returns the next option's code, or -1. Operands are collected, over words that have been read. */
static int next_option(int argc, char **argv, struct args *args)
{
	while (optind < argc) {
		/* After an error the C libraries leave optind in different states. */
		char *word = argv[optind];
		int code = OPERAND;

		if (is_negative_number(word))
			optind++;
		else
			code = read_option(args->tool, argc, argv);
		if (code == '?' || code == ':')
			refuse_option(args->tool, code, word);
		if (code != OPERAND)
			return code;
		args->operand[args->count++] = word;
		if (args->tool->takes_command)
			break;
	}
	return -1;
}

static void take_option(struct args *args, int index, const char *value)
{
	const char *name = args->tool->options[index].name;

	args->option[index] = value;
	if (!args->tool->repeatable || strcmp(name, args->tool->repeatable) != 0)
		return;
	if (args->repeat_count == TOOL_MAX_REPEATS)
		die(VFD_BAD_USAGE, "--%s can be given at most %d times", name, TOOL_MAX_REPEATS);
	args->repeats[args->repeat_count++] = value;
}

static void take_common_option(struct args *args, int which, const char *value)
{
	if (which == HELP)
		show_help(args->tool);
	if (which == VERSION) {
		printf("%s (vfdtools) %s\n", args->tool->name, VFDPROTO_VERSION);
		exit(tool_finish(VFD_OK));
	}
	if (which == MODEL)
		args->model = value;
	else
		args->device = value;
}

const char *device_from_environment(void)
{
	const char *spec = getenv("VFD_DEVICE");

	return spec && *spec ? spec : NULL;
}

void tool_start(const struct tool *tool, int argc, char **argv, struct args *args)
{
	tool_introduce(tool->name);
	*args = (struct args){ .tool = tool, .model = getenv("VFD_MODEL"), .operand = argv + 1 };
	for (;;) {
		const int code = next_option(argc, argv, args);

		if (code == -1)
			break;

		const int index = index_of(tool, code);

		if (index < TOOL_MAX_OPTIONS)
			take_option(args, index, optarg ? optarg : "");
		else
			take_common_option(args, index - TOOL_MAX_OPTIONS, optarg);
	}
	if (!args->device && tool->device == TOOL_DEVICE_USUAL)
		args->device = device_from_environment();
	while (optind < argc)
		args->operand[args->count++] = argv[optind++];
	args->operand[args->count] = NULL;
}

const struct vfd_model *tool_model(const struct args *args)
{
	const struct vfd_model *model = vfd_model_find(args->model, &failure);

	if (!model)
		die(VFD_BAD_USAGE, "%s, with -m NAME or VFD_MODEL; 'vfd-ctl models' lists all",
		    failure.message);
	return model;
}
