/* What every tool shares: its options and help, its messages, and how it ends. */
#ifndef TOOL_H
#define TOOL_H

#include <signal.h>
#include <stdio.h>
#include <stdnoreturn.h>

#include "base/value.h"
#include "proto/model.h"

enum { TOOL_MAX_OPTIONS = 32, TOOL_MAX_REPEATS = 16 };

struct tool_option {
	const char *name;
	const char *argument; /* NULL for a flag */
	const char *help;     /* NULL if that of another mentions it */
	char letter;
};

enum tool_device {
	TOOL_DEVICE_NEVER,
	TOOL_DEVICE_OPTIONAL,
	TOOL_DEVICE_USUAL, /* VFD_DEVICE stands in for -d */
};

struct tool {
	const char *name;
	const char *operands;
	const char *about; /* whole lines */
	const char *example;
	enum tool_device device;
	bool takes_command;     /* options end at the first operand */
	const char *repeatable; /* the name of an option whose every value counts, or NULL */
	/*
	 * The minor version that added each option. An abbreviation chooses among the earliest that
	 * match, so a new option takes none from an old one.
	 */
	uint8_t added_in[TOOL_MAX_OPTIONS];
	struct tool_option options[TOOL_MAX_OPTIONS];
};

/* The command line. Options are numbered as in the tool's table. */
struct args {
	const struct tool *tool;
	const char *option[TOOL_MAX_OPTIONS];  /* NULL if not given; "" for a flag */
	const char *repeats[TOOL_MAX_REPEATS]; /* the values of the repeatable one */
	int repeat_count;
	const char *model;
	const char *device;
	char **operand;
	int count;
};

/* For library calls, so that must() can report them. */
extern struct vfd_error failure;
/* The signal that asked us to stop, once tool_catch_signals() has been called. */
extern volatile sig_atomic_t stop_signal;

/* Deals with --help, --version and bad options. */
void tool_start(const struct tool *tool, int argc, char **argv, struct args *args);
const struct vfd_model *tool_model(const struct args *args);
/* VFD_DEVICE, or NULL. */
const char *device_from_environment(void);
void tool_catch_signals(void);
/* Has that run once before any exit through die() or tool_finish(). */
void tool_on_exit(void (*cleanup)(void *context), void *context);
/* Checks standard output, and returns the status; or ends by the signal that stopped us. */
int tool_finish(enum vfd_status status);

/* Has that run before any wait for input or for a reader that may be long. */
void tool_on_wait(void (*let_go)(void *context), void *context);
void tool_prepare_to_wait(void);
/* Whether a write would have to wait for the reader. */
bool would_block(int fd);

/* Names the tool in messages, and lets signals end it even as process 1. */
void tool_introduce(const char *name);
void warn(const char *format, ...) VFD_PRINTF(1);
noreturn void die(enum vfd_status status, const char *format, ...) VFD_PRINTF(2);
/* For a command that a message suggests: adds a word to text, in quotes if a shell needs them. */
void append_shell_word(char *text, size_t size, const char *word);
/* Prints such a command on a line of its own. Without its -d it would only show a preview. */
void suggest_command(const char *tool, const struct vfd_model *model, const char *spec,
		     const char *actions);
/* A closed pipe is quiet. */
noreturn void die_writing(const char *name);
void flush_stdout(void);
/* Whether that is a terminal on which the user wants colour. */
bool wants_colour(int fd);

static inline void must(bool ok)
{
	if (!ok)
		die(failure.status, "%s", failure.message);
}

/* The same, with the name of the file that the error is in. */
static inline void must_in(const char *name, bool ok)
{
	/* An error that starts with a line number joins the name as compilers write it. */
	if (!ok)
		die(failure.status, "%s:%s%s", name,
		    failure.message[0] >= '0' && failure.message[0] <= '9' ? "" : " ",
		    failure.message);
}

/* A value as programs print it: with blanks, a sign, decimals, an exponent or a % sign. Fails into
 * failure.
 */
bool parse_measure(const char *what, const char *text, size_t size, double *value);

/* All of these die on a bad value. */
int number_of(const char *what, const char *text, int low, int high);
int word_of(const char *what, const char *text, const char *const *words);
/* From 0 to 100, with decimals and a % sign if the user likes. */
double percent_of(const char *what, const char *text);

enum { FIELDS_MAX = 8, FIELD_SIZE = 32, FIELD_LIMIT = 999999 };

struct field {
	char text[FIELD_SIZE];
};

/* Exactly as many fields, or numbers, as the form has, such as "X,Y". Returns how many. */
int fields_of(const char *what, const char *form, const char *text, struct field *fields);
void numbers_of(const char *what, const char *form, const char *text, int *values);

struct point {
	int x, y;
};

struct segment {
	struct point from, to;
};

struct circle {
	struct point centre;
	int radius;
};

/* Places on the screen. A coordinate may be negative, or a share: see vfdtools(7). */
struct point point_of(const char *what, const char *text, const struct vfd_model *model);
struct segment segment_of(const char *what, const char *text, const struct vfd_model *model);
struct circle circle_of(const char *what, const char *text, const struct vfd_model *model);
struct vfd_rect area_of(const char *what, const char *text, const struct vfd_model *model);
/* ROW,COL of an LCD with that many lines, or with 0 the most that the model has. */
struct point cell_of(const char *what, const char *text, const struct vfd_model *model, int lines);

/* Whether there is no operand, or "-" alone. */
bool operands_are_stdin(const struct args *args);
/* Takes the next operand, which an action needs. */
const char *next_operand(struct args *args, const char *action, const char *form);

int option_number(const struct args *args, int option, int low, int high, int fallback);
int option_word(const struct args *args, int option, const char *const *words, int fallback);
int64_t option_time(const struct args *args, int option, int64_t fallback);
/* From --at, which reaches to the screen's corner, or --area; with neither, the screen. */
struct vfd_rect option_place(const struct args *args, int at, int area,
			     const struct vfd_model *model);
enum vfd_pen option_pen(const struct args *args, int option, const struct vfd_model *model);
/* Refuses any option of a mask that was given. why reads on from "--option ". */
void refuse_options(const struct args *args, unsigned mask, const char *why);

#define BIT(option) (1U << (option))

#endif
