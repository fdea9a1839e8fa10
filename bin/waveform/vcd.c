#include "waveform/vcd.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A wider vector is no module's bus. */
enum { WIDTH_MAX = 8 };

#define LEVELS "01xXzZuUwWhHlL-"

struct word {
	const char *text;
	size_t size;
};

static bool is_word(struct word word, const char *text)
{
	return word.size == strlen(text) && memcmp(word.text, text, word.size) == 0;
}

static bool refuse(struct word word, const char *why, struct vfd_error *error)
{
	return vfd_fail(error, VFD_BAD_INPUT, "'%.*s' %s", (int)VFD_MIN(word.size, 30), word.text,
			why);
}

/* 0 if it is too long. */
static uint64_t pack_code(struct word word)
{
	uint64_t code = 0;

	for (size_t i = 0; i < word.size; i++)
		code = code << 8 | (uint8_t)word.text[i];
	return word.size <= VCD_CODE_MAX ? code : 0;
}

/* "10 us", with or without its space. */
static bool take_timescale(struct vcd *vcd, struct vfd_error *error)
{
	static const char *const units[] = { "fs ", "ps ", "ns ", "us ", "ms ", "s " };
	char *unit;
	double tick = strtod(vcd->text, &unit) * 1e-6;

	unit += strspn(unit, " ");
	for (size_t i = 0; i < VFD_COUNT(units); i++) {
		if (strcmp(unit, units[i]) == 0 && tick > 0 && tick < 1e12) {
			vcd->tick = tick;
			return true;
		}
		tick *= 1000;
	}
	return vfd_fail(error, VFD_BAD_INPUT, "'%.30s' is not a timescale, such as 1 us",
			vcd->text);
}

/* A vector has a channel for each bit: "data [7:4]" gives data4 to data7, and "d [3]" gives d3. */
static bool add_channels(struct waveform *wave, struct vcd_variable *variable, char *name,
			 struct vfd_error *error)
{
	char *range = strrchr(name, '['), *end = name + strlen(name), full[WAVEFORM_NAME_MAX];
	long left = variable->width - 1, right = 0;
	const bool is_numbered = range || variable->width > 1;

	if (range) {
		left = strtol(range + 1, &end, 10);
		right = *end == ':' ? strtol(end + 1, NULL, 10) : left;
		end = range;
	}
	while (end > name && end[-1] == ' ')
		end--;
	*end = '\0';
	variable->ascends = left < right;
	for (int bit = 0; bit < variable->width; bit++) {
		snprintf(full, sizeof(full), is_numbered ? "%.50s%u" : "%.60s", name,
			 (unsigned)VFD_MIN(left, right) + (unsigned)bit);
		if (!waveform_add_channel(wave, full, error))
			return false;
	}
	return true;
}

/* "wire 1 ! RX" */
static bool take_variable(struct vcd *vcd, struct waveform *wave, struct vfd_error *error)
{
	char *rest = vcd->text;
	const char *type = strsep(&rest, " "), *size = strsep(&rest, " "),
		   *code = strsep(&rest, " ");
	const long width = size ? strtol(size, NULL, 10) : 0;
	const bool is_logic = strncmp(type, "real", 4) != 0 && strcmp(type, "string") != 0;
	struct vcd_variable *variable = &vcd->variable[vcd->count];

	if (!rest || !*rest || strlen(code) > VCD_CODE_MAX || (is_logic && width < 1))
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"a $var has a type, a size, a code of up to %d characters and a name",
			VCD_CODE_MAX);
	if (vcd->count == VCD_VARIABLES)
		return vfd_fail(error, VFD_BAD_INPUT,
				"there are over %d variables: export only the module's lines",
				VCD_VARIABLES);
	vcd->count++;
	variable->code = pack_code((struct word){ code, strlen(code) });
	variable->channel = (int16_t)wave->channel_count;
	variable->width = (int16_t)(is_logic && width <= WIDTH_MAX ? width : 0);
	return add_channels(wave, variable, rest, error);
}

static int compare_codes(const void *a, const void *b)
{
	const struct vcd_variable *first = a, *second = b;

	return (first->code > second->code) - (first->code < second->code);
}

static bool end_definitions(struct vcd *vcd, struct waveform *wave, struct vfd_error *error)
{
	if (!(vcd->tick > 0))
		return vfd_fail(error, VFD_BAD_INPUT,
				"there is no $timescale: add a line such as $timescale 1 us $end");
	qsort(vcd->variable, (size_t)vcd->count, sizeof(*vcd->variable), compare_codes);
	vcd->is_defined = true;
	return waveform_find_lines(wave, error);
}

static bool continue_section(struct vcd *vcd, struct waveform *wave, struct word word,
			     struct vfd_error *error)
{
	bool ok = true;

	if (!is_word(word, "$end")) {
		vfd_append(vcd->text, sizeof(vcd->text), "%.*s ", (int)word.size, word.text);
		return true;
	}
	if (vcd->section == VCD_TIMESCALE)
		ok = take_timescale(vcd, error);
	else if (vcd->section == VCD_VAR)
		ok = take_variable(vcd, wave, error);
	else if (vcd->section == VCD_END_DEFINITIONS)
		ok = end_definitions(vcd, wave, error);
	vcd->section = VCD_OUTSIDE;
	return ok;
}

static bool is_one_of(struct word word, const char *const *words, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (is_word(word, words[i]))
			return true;
	return false;
}

static bool take_keyword(struct vcd *vcd, struct word word, struct vfd_error *error)
{
	static const char *const notes[] = { "$comment", "$date",     "$version",   "$scope",
					     "$upscope", "$timezero", "$attrbegin", "$attrend" };
	/* What stands between these and their $end are changes like any other. */
	static const char *const dumps[] = { "$dumpvars", "$dumpall", "$dumpon", "$dumpoff",
					     "$end" };

	vcd->text[0] = '\0';
	if (is_one_of(word, notes, VFD_COUNT(notes)))
		vcd->section = VCD_NOTE;
	else if (vcd->is_defined)
		return is_one_of(word, dumps, VFD_COUNT(dumps)) ||
		       refuse(word, "cannot stand after $enddefinitions", error);
	else if (is_word(word, "$timescale"))
		vcd->section = VCD_TIMESCALE;
	else if (is_word(word, "$var"))
		vcd->section = VCD_VAR;
	else if (is_word(word, "$enddefinitions"))
		vcd->section = VCD_END_DEFINITIONS;
	else
		return refuse(word, "is no definition of a VCD", error);
	return true;
}

static bool take_time(struct vcd *vcd, struct waveform *wave, struct word word,
		      struct vfd_error *error)
{
	char *end;
	const double ticks = (double)strtoull(word.text + 1, &end, 10);

	if (word.size == 1 || end != word.text + word.size || ticks * vcd->tick >= 4e18)
		return refuse(word, "is not a time", error);

	const int64_t before = vcd->time;

	vcd->time = llround(ticks * vcd->tick);
	if (vcd->time < before)
		return refuse(word, "goes back in time: give one capture at a time", error);
	/* The changes of one time take effect together, however they are listed. */
	return vcd->time == before || waveform_advance(wave, before, error);
}

/* A value that is too short is filled on its left: with 0, or with its own x. */
static void set_variable(struct waveform *wave, const struct vcd_variable *variable,
			 struct word bits)
{
	for (size_t bit = 0; bit < (size_t)variable->width; bit++) {
		const size_t place = variable->ascends ? (size_t)variable->width - 1 - bit : bit;
		char level = bits.text[bit < bits.size ? bits.size - 1 - bit : 0];

		/* VHDL's weak levels. */
		if ((level | 0x20) == 'h')
			level = '1';
		if ((level | 0x20) == 'l' || (bit >= bits.size && level == '1'))
			level = '0';
		waveform_set(wave, variable->channel + (int)place, level);
	}
}

/* Variables that are one wire under several names have one code. */
static bool take_value(const struct vcd *vcd, struct waveform *wave, struct word bits,
		       struct word name, struct vfd_error *error)
{
	const uint64_t code = pack_code(name);
	int low = 0;

	for (int high = vcd->count; low < high;) {
		const int middle = (low + high) / 2;

		if (vcd->variable[middle].code < code)
			low = middle + 1;
		else
			high = middle;
	}
	if (low == vcd->count || vcd->variable[low].code != code)
		return refuse(name, "is the code of no $var", error);
	for (; low < vcd->count && vcd->variable[low].code == code; low++)
		set_variable(wave, &vcd->variable[low], bits);
	return true;
}

/* Real numbers and strings are no levels. */
static bool hold_vector(struct vcd *vcd, struct word word, struct vfd_error *error)
{
	const size_t size = VFD_MIN(word.size - 1, WIDTH_MAX);

	vcd->has_vector = true;
	if ((*word.text | 0x20) != 'b') {
		snprintf(vcd->vector, sizeof(vcd->vector), "x");
		return true;
	}
	memcpy(vcd->vector, word.text + word.size - size, size);
	vcd->vector[size] = '\0';
	return (size && strspn(word.text + 1, LEVELS) == word.size - 1) ||
	       refuse(word, "is not a vector of bits", error);
}

static bool take_word(struct vcd *vcd, struct waveform *wave, struct word word,
		      struct vfd_error *error)
{
	const char first = *word.text;

	if (vcd->section != VCD_OUTSIDE)
		return continue_section(vcd, wave, word, error);
	if (vcd->has_vector) {
		vcd->has_vector = false;
		return take_value(vcd, wave, (struct word){ vcd->vector, strlen(vcd->vector) },
				  word, error);
	}
	if (first == '$' || !vcd->is_defined)
		return take_keyword(vcd, word, error);
	if (first == '#')
		return take_time(vcd, wave, word, error);
	if (word.size > 1 && strchr(LEVELS, first))
		return take_value(vcd, wave, (struct word){ word.text, 1 },
				  (struct word){ word.text + 1, word.size - 1 }, error);
	if (strchr("bBrRsS", first))
		return hold_vector(vcd, word, error);
	return refuse(word, "is neither a time nor a change of value", error);
}

bool vcd_line(struct vcd *vcd, struct waveform *wave, const char *line, struct vfd_error *error)
{
	/* sigrok-cli prints this before a VCD that it has converted. */
	if (!vcd->is_defined && strncmp(line, "META samplerate:", 16) == 0)
		return true;
	for (line += strspn(line, " \t"); *line; line += strspn(line, " \t")) {
		const struct word word = { line, strcspn(line, " \t") };

		if (!take_word(vcd, wave, word, error))
			return false;
		line += word.size;
	}
	return true;
}

bool vcd_finish(struct vcd *vcd, struct waveform *wave, struct vfd_error *error)
{
	if (!vcd->is_defined)
		return vfd_fail(error, VFD_BAD_INPUT, "the input ends before $enddefinitions");
	if (vcd->section != VCD_OUTSIDE || vcd->has_vector)
		return vfd_fail(error, VFD_BAD_INPUT, "the input ends before %s",
				vcd->has_vector ? "the code of a vector" : "an $end");
	return waveform_advance(wave, vcd->time, error);
}
