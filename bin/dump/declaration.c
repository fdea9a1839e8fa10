/* What a program's source has around its arrays: declarations, casts, and single values. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "dump/dump.h"

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_" DIGITS

static bool begins_name(const char *text)
{
	return isalpha((uint8_t)*text) || *text == '_';
}

/* It has a keyword first, or else is a name with an = on the same line. */
static bool begins_declaration(const char *text)
{
	if (!begins_name(text))
		return false;
	return text[strspn(text, NAME_CHARACTERS "[]*. \t")] == '=' ||
	       is_one_of(text, strspn(text, NAME_CHARACTERS),
			 VFD_WORDS("static", "const", "constexpr", "extern", "unsigned", "signed",
				   "char", "uint8_t", "byte", "PROGMEM", "__attribute__", "alignas",
				   "std", "let", "pub", "final", "private", "public"));
}

/* Steps over the 5 of "int size = 5;". Beside an array, any single value is no data. */
static void skip_single_value(struct typed_state *typed, const char **at)
{
	const size_t decimal = strspn(*at, BLANKS DIGITS);
	const size_t word = strspn(*at, NAME_CHARACTERS);
	const char after_word = *after_blanks(*at + word);
	const size_t expression = strcspn(*at, ";{[\"'\\");
	size_t size = 0;

	if ((*at)[decimal] == ';') {
		*at += decimal;
		return;
	}
	if ((*at)[expression] == ';' && **at != '(')
		size = expression;
	else if (!after_word || after_word == '#')
		size = word;
	typed->survey.has_single_value |= size > 0;
	if (!typed->style.single_values)
		*at += size;
}

/* The 4 of a[4], and of array<uint8_t, 4>. */
static void note_size(struct typed_state *typed, const char *text)
{
	const bool opens = *text == '[' || (*text == ',' && typed->arguments);
	char *end;
	const uint64_t size = strtoull(text + 1, &end, 0);

	end += strspn(end, BLANKS "uU");
	if (opens && size && (*end == ']' || *end == '>'))
		typed->declared_size = VFD_MAX(typed->declared_size, 1) * size;
	else if (!typed->subscripts && !typed->arguments && (*text == ',' || *text == ';'))
		typed->declared_size = 0;
}

/* Takes a name or one character. A declaration may run over lines, and have comments in it. */
static void continue_declaration(struct typed_state *typed, const char **at)
{
	const char c = **at;
	const bool ends_before = c == '{' || (c == ';' && !typed->subscripts);

	note_size(typed, *at);
	typed->subscripts += (c == '[') - (c == ']');
	typed->arguments += (c == '(' || c == '<') - (c == ')' || c == '>');
	typed->of_pointers |= c == '*' && !typed->subscripts;
	typed->in_declaration = !ends_before && c != '=';
	if (!ends_before)
		*at += VFD_MAX(strspn(*at, NAME_CHARACTERS), 1);
	if (c != '=')
		return;
	*at += strspn(*at, BLANKS "&");
	if (!SKIP_ANY(at, "new byte[]", "[]byte"))
		skip_single_value(typed, at);
}

static bool skip_in_array(const struct typed_state *typed, const char **at)
{
	if (typed->of_pointers && begins_name(*at)) {
		*at += strspn(*at, NAME_CHARACTERS);
		return true;
	}
	return **at == '(' && SKIP_ANY(at, "(byte)", "(char)", "(uint8_t)", "(unsigned char)");
}

bool declaration_skip(struct typed_state *typed, const char **at, bool starts_statement)
{
	if (typed->depth)
		return skip_in_array(typed, at);
	if (typed->in_declaration) {
		continue_declaration(typed, at);
		return true;
	}
	if (typed->blocks && skip(at, "}")) {
		typed->blocks--;
		return true;
	}
	if (!starts_statement)
		return false;
	if (skip(at, "extern \"C\" {")) {
		typed->blocks++;
		return true;
	}
	if (!begins_declaration(*at))
		return false;
	typed->in_declaration = true;
	typed->of_pointers = false;
	typed->declared_size = 0;
	typed->subscripts = 0;
	typed->arguments = 0;
	return true;
}

bool declaration_check(const struct typed_state *typed, const char *text, struct vfd_error *error)
{
	const bool is_enclosed = typed->subscripts || typed->arguments;

	if (!typed->in_declaration || is_enclosed || !isdigit((uint8_t)*text))
		return true;
	return vfd_fail(error, VFD_BAD_INPUT,
			"this number stands inside a declaration: cut out the words before it");
}
