/* Bytes as they are typed and pasted: lists of numbers and strings, and arrays of them. */
#ifndef TYPED_H
#define TYPED_H

#include "dump/scan.h"

#define SEPARATORS " \t,;:"

struct dump;

enum notation {
	NOTATION_NONE,
	NOTATION_BARE, /* hex digits alone: only the whole input can say what they mean */
	NOTATION_0X,
	NOTATION_HEX,   /* 1BH, $1B, \x1B */
	NOTATION_OTHER, /* 0o33, -5, 27u, and bits that cannot be hex */
};

struct number {
	const char *text;
	size_t size;
	enum notation notation;
	bool is_padded;  /* it has more hex digits than a byte, which C allows */
	bool is_decimal; /* it is bare and has no letter */
	int bits;        /* how many follow its 0b or B, if it may be binary */
	long value;      /* unless it is bare */
};

/* What the first lines hold. Of numbers, only those outside brackets count. */
struct survey {
	int lines, bare_decimal, with_0x, strings, hex_strings;
	int listed_escapes, printf_lines;
	bool has_array, has_single_value, has_commas, has_lettered_byte, has_decimal_over_7;
	bool has_escape_gap;
	int long_words, binary_words, bytes_of_bits, octal_words;
	bool is_surely_binary;

	/* The columns. */
	int numbers, in_line, most_in_a_line;
	size_t width; /* of all numbers, or 0 if they differ or some is not bare */
	int indented_lines, lines_indented_by_one;
	ptrdiff_t pitch;          /* where the first number ends */
	int aligned;              /* numbers that end at their multiple of that */
	int characters;           /* single digits that end a cell of od -c */
	bool unlike_od;           /* it has capitals or punctuation */
	int numbered, counted[2]; /* lines that begin with their number; with their offset */
	bool first_is_marked, first_is_unpadded;
	unsigned long first_number;
	uint64_t bytes; /* but for each line's first number */
};

/* What the survey has decided. */
struct typed_style {
	bool c_numbers, binary, hex_strings;
	bool single_values; /* the 1B of "x = 1B" is data */
};

struct typed_state {
	struct typed_style style;
	struct survey survey;
	bool in_comment, in_declaration, in_list;
	bool of_pointers;          /* the array holds names, and no bytes */
	int depth;                 /* of brackets, in which numbers are C's */
	int blocks;                /* open extern "C" */
	int subscripts, arguments; /* open [ in a declaration; open ( and < */
	uint64_t declared_size;    /* the product of those subscripts that are numbers, or 0 */
	uint64_t array_start;      /* how many bytes came before the array */
	uint64_t line_number;      /* the last that --input numbered left out */
	bool has_hash_byte;        /* a comment such as #1D */
	bool padded, unpadded;     /* of bare hex so far */
	bool has_letter, has_two_digits;
};

/* number.c */
struct number number_parse(const char *text, size_t size);
/* Emits its bytes. */
bool number_take(struct dump *dump, const struct number *number, struct vfd_error *error);
/* Fails if all the bare numbers, which were read as hex, look decimal. */
bool number_check_radix(const struct dump *dump, struct vfd_error *error);

/* declaration.c: steps over C or Python that stands around the data, and says if it did. */
bool declaration_skip(struct typed_state *typed, const char **at, bool starts_statement);
/* Fails at a number that it would step over, and that may be data. */
bool declaration_check(const struct typed_state *typed, const char *text, struct vfd_error *error);

/* survey.c */
void survey_number(struct survey *survey, const char *line, const struct number *number);
/* Both name a second reading, if there is one. That of a radix is always refused. */
struct second_reading {
	const char *text; /* or NULL */
	bool is_refused;
};
struct second_reading survey_columns(const struct survey *survey);
const char *survey_radix(const struct survey *survey);
struct typed_style survey_style(const struct survey *survey, bool guesses_radix);

#endif
