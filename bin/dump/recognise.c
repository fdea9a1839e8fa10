/* Finds the layout of a hex dump from its first lines, and holds every line to it. */
#include <stdlib.h>
#include <string.h>

#include "dump/dump.h"

enum {
	SAMPLE_BYTES = 256 << 10,
	LOG_LAYOUTS = 4,
	RADIXES = 3,
	HEX_LAYOUTS = LOG_LAYOUTS + (CELLS_CHARACTERS + 1) * RADIXES,
};

/* How one layout fares on the sample. */
struct trial {
	struct hex_layout layout;
	bool fits, has_long_groups, has_channels;
	int proofs;
	uint64_t size, hash;
	struct vfd_error error;
};

/* In the order of preference, where that decides. */
static struct hex_layout hex_layout_at(int index)
{
	static const struct hex_layout logs[LOG_LAYOUTS] = {
		{ .read = strace_read, .finish = strace_finish, .prevails = true },
		{ .read = socat_read, .finish = socat_finish, .prevails = true },
		{ .read = picocom_read, .prevails = true },
		{ .read = stamped_read,
		  .finish = typed_finish,
		  .has_stamps = true,
		  .prevails = true },
	};
	static const int radixes[RADIXES] = { 8, 16, 10 };

	if (index < LOG_LAYOUTS)
		return logs[index];
	index -= LOG_LAYOUTS;
	return (struct hex_layout){ .read = offsets_read,
				    .finish = offsets_finish,
				    .cells = (enum hex_cells)(index / RADIXES),
				    .radix = radixes[index % RADIXES] };
}

static bool read_line(struct dump *dump, const char *line, unsigned long number,
		      struct vfd_error *error)
{
	const char *at = line, *first = after_blanks(line);
	int column = 1;

	/* Typed bytes have comments of several kinds, which their reader knows. */
	if (!*first || (*first == '#' && dump->hex.layout.read != typed_read))
		return true;
	if (dump->hex.layout.read(dump, &at, error))
		return true;
	/* Columns count characters, as an editor does, and curly quotes take three bytes. */
	for (; line < at; line++)
		column += (*line & 0xC0) != 0x80;
	vfd_error_locate(error, "%lu:%d", number, column);
	return false;
}

static bool read_sample(struct dump *dump, struct vfd_error *error)
{
	for (int i = 0; i < dump->sample.count; i++)
		if (!read_line(dump, dump->sample.line[i], dump->sample.number[i], error))
			return false;
	return true;
}

static bool finish_layout(struct dump *dump, struct vfd_error *error)
{
	if (!dump->hex.layout.finish || dump->hex.layout.finish(dump, error))
		return true;
	vfd_error_locate(error, "%lu:1", dump->line);
	return false;
}

static void start_reading(struct dump *dump, struct hex_layout layout, bool is_trial)
{
	/* The state of strace is most of it, and dozens of layouts are tried. */
	memset(&dump->hex, 0, offsetof(struct hex_reading, strace));
	if (layout.read == strace_read)
		memset(&dump->hex.strace, 0, sizeof(dump->hex.strace));
	dump->hex.layout = layout;
	dump->hex.is_trial = is_trial;
}

static void run_trial(struct dump *dump, struct hex_layout layout, bool complete,
		      struct trial *trial)
{
	const struct hex_reading *hex = &dump->hex;

	start_reading(dump, layout, true);
	trial->fits = read_sample(dump, &trial->error) &&
		      (!complete || finish_layout(dump, &trial->error));
	trial->layout = layout;
	trial->has_long_groups = hex->offsets.has_long_groups;
	trial->has_channels = hex->channel_count > 1;
	trial->proofs = hex->proofs;
	trial->size = hex->size;
	trial->hash = hex->hash;
	dump->hex.layout.read = NULL;
}

static bool gives_same_bytes(const struct trial *one, const struct trial *other)
{
	return one->size == other->size && one->hash == other->hash;
}

/* Of two layouts that both fit and give different bytes, the first is right only in these cases. */
static bool check_rival(const struct trial *best, const struct trial *rival,
			struct vfd_error *error)
{
	const enum hex_cells cells = best->layout.cells;

	if (gives_same_bytes(best, rival))
		return true;
	if (best->layout.read != offsets_read)
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"these values fit several of sigrok's formats: show one row, as with "
			"-A uart=rx-data or -A spi=mosi-data, in format=hex");
	if (cells == CELLS_BITS || cells == CELLS_BYTES)
		return true;
	if (cells == rival->layout.cells)
		return cells <= CELLS_XXD_REVERSED ||
		       vfd_fail(
			       error, VFD_BAD_INPUT,
			       "the offsets may be octal or hex, so it is unclear how far a * runs: dump with -v");
	return !best->has_long_groups ||
	       vfd_fail(error, VFD_BAD_INPUT,
			"these groups may be bytes in order, or words as xxd -e writes them: "
			"say which with vfd-decode --input big-endian or little-endian");
}

/* Typed bytes, with or without time stamps, are read in the style that their survey finds. */
static bool start_typed(struct dump *dump, struct hex_layout layout, bool may_wait,
			struct vfd_error *error)
{
	const bool guesses = dump->format == DUMP_HEX;
	struct trial trial;

	run_trial(dump, layout, false, &trial);

	const struct survey survey = dump->hex.typed.survey;
	struct second_reading second = { guesses && trial.fits ? survey_radix(&survey) : NULL,
					 true };

	if (!second.text && guesses && !layout.has_stamps)
		second = survey_columns(&survey);
	if (second.text && second.is_refused)
		return may_wait || vfd_fail(error, VFD_BAD_INPUT, "%s", second.text);
	dump->doubt = second.text;
	start_reading(dump, layout, false);
	dump->hex.typed.style = survey_style(&survey, guesses);
	return true;
}

static bool is_allowed(enum dump_format format, struct hex_layout layout)
{
	if (format == DUMP_DECIMAL)
		return layout.has_stamps;
	return format != DUMP_PLAIN_HEX && format != DUMP_NUMBERED;
}

/* If it may wait, it leaves the layout unset while the lines have two readings. */
static bool choose_layout(struct dump *dump, bool complete, bool may_wait, struct vfd_error *error)
{
	struct trial best = { .layout = { .read = typed_read, .finish = typed_finish } }, trial;
	const struct hex_layout *given = dump->layouts;

	for (int i = 0; given ? given[i].read != NULL : i < HEX_LAYOUTS; i++) {
		const struct hex_layout layout = given ? given[i] : hex_layout_at(i);

		if (!is_allowed(dump->format, layout))
			continue;
		run_trial(dump, layout, complete, &trial);
		if (!trial.proofs)
			continue;
		if (trial.fits && best.fits && may_wait && !gives_same_bytes(&best, &trial))
			return true;
		if (trial.fits && best.fits && !check_rival(&best, &trial, error))
			return false;
		if (!best.fits && (trial.fits || trial.proofs > best.proofs))
			best = trial;
		if (best.fits && best.layout.prevails)
			break;
	}
	if (best.proofs && !best.fits) {
		*error = best.error;
		return false;
	}
	if (best.layout.finish != typed_finish)
		start_reading(dump, best.layout, false);
	else if (!start_typed(dump, best.layout, may_wait, error))
		return false;
	/* With several channels and no choice, it is read on only to list them all. */
	dump->hex.muted = best.has_channels && !dump->channel && !given;
	return true;
}

static bool end_sample(struct dump *dump, bool complete, struct vfd_error *error)
{
	const bool ok = choose_layout(dump, complete, false, error) && read_sample(dump, error);

	hex_release(dump);
	return ok;
}

bool hex_line(struct dump *dump, const char *line, struct vfd_error *error)
{
	struct hex_sample *sample = &dump->sample;
	const size_t size = strlen(line) + 1;

	if (dump->hex.layout.read)
		return read_line(dump, line, dump->line, error);
	/* A long preamble would leave no room for what shows the layout. */
	if (is_blank(line) || (!sample->count && BEGINS(line, "# ")))
		return true;

	char *copy = vfd_allocate(size, error);

	if (!copy)
		return false;
	memcpy(copy, line, size);
	sample->line[sample->count] = copy;
	sample->number[sample->count] = dump->line;
	sample->count++;
	sample->size += size;
	return (sample->count < HEX_SAMPLE_LINES && sample->size < SAMPLE_BYTES) ||
	       end_sample(dump, false, error);
}

bool hex_preview(struct dump *dump, struct vfd_error *error)
{
	const bool ok = choose_layout(dump, false, true, error) &&
			(!dump->hex.layout.read || read_sample(dump, error));

	/* The final reading finds all these again. */
	dump->hex.layout.read = NULL;
	dump->doubt = NULL;
	dump->line_errors = 0;
	return ok;
}

bool hex_finish(struct dump *dump, struct vfd_error *error)
{
	return (dump->hex.layout.read || end_sample(dump, true, error)) &&
	       hex_check_channels(dump, error) && finish_layout(dump, error);
}

void hex_release(struct dump *dump)
{
	for (int i = 0; i < dump->sample.count; i++)
		free(dump->sample.line[i]);
	dump->sample.count = 0;
}
