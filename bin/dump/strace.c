/* What strace shows of write() and writev(). The channel is the descriptor. */
#include <stdlib.h>
#include <string.h>

#include "dump/dump.h"

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyz_" DIGITS
#define UNFINISHED "<unfinished ...>"

struct call {
	long pid;
	int64_t time;       /* or -1 */
	const char *result; /* after the =, or NULL */
};

/* Only times to the microsecond are of use. Those of -r count from the call before, and are not. */
static void take_time(const char **at, struct call *call)
{
	const size_t size = strspn(*at, DIGITS ":.");
	const char *point = memchr(*at, '.', size);
	const bool is_clock = memchr(*at, ':', size);
	double seconds = 0;

	for (const char *part = *at; part < *at + size; part += strcspn(part, ": ") + 1)
		seconds = seconds * 60 + strtod(part, NULL);
	if (point && *at + size - point > 6 && (is_clock || seconds > 1e8) && seconds < 4e9)
		call->time = (int64_t)(seconds * 1e6 + 0.5) * VFD_US;
	else if (!point && !is_clock && !call->pid)
		call->pid = strtol(*at, NULL, 10);
	*at += size;
}

static void skip_past(const char **at, char end)
{
	*at = strchrnul(*at, end);
	*at += **at != '\0';
}

static void take_prefix(const char **at, struct call *call)
{
	for (;; *at += strspn(*at, BLANKS)) {
		const char *start = *at;
		const bool is_number = *start >= '0' && *start <= '9';
		const char after_number = start[strspn(start, DIGITS ":.")];

		if (is_number && after_number == ' ') {
			take_time(at, call);
		} else if (is_number && after_number == '<') {
			/* -Y names the process. */
			call->pid = strtol(start, NULL, 10);
			skip_past(at, '>');
		} else if (skip(at, "[pid")) {
			call->pid = strtol(*at, NULL, 10);
			skip_past(at, ']');
		} else if (*start == '[') {
			skip_past(at, ']');
		} else if (skip(at, "(+")) {
			skip_past(at, ')');
		} else if (*start != ' ') {
			return;
		}
	}
}

static const char *find_result(const char *line)
{
	const char *result = NULL;

	for (const char *equals = line; (equals = strstr(equals, " = ")); equals++) {
		const char *before = equals;

		while (before > line && *before == ' ')
			before--;
		result = *before == ')' && !strchr(equals, '"') ? equals + 3 : result;
	}
	return result;
}

/* Decodes the strings among the arguments, up to the first that is cut. Returns how many bytes. */
static uint64_t take_strings(struct dump *dump, const char *c, uint64_t limit, uint8_t *copy,
			     bool emits)
{
	uint64_t count = 0;

	while ((c = strchr(c, '"'))) {
		for (c++; *c != '"'; count++) {
			int byte = (uint8_t)*c++;

			if (!byte || count == limit ||
			    (byte == '\\' && (byte = vfd_parse_escape(&c)) < 0))
				return count;
			if (copy)
				copy[count] = (uint8_t)byte;
			if (emits)
				hex_emit(dump, (uint8_t)byte);
		}
		if (strncmp(++c, "...", 3) == 0)
			break;
	}
	return count;
}

/* Up to one of the ends. -xx escapes every character of a path too. */
static void copy_path(char path[HEX_NAME_MAX], const char *text, const char *ends)
{
	size_t size = 0;

	for (; !strchr(ends, *text) && size < HEX_NAME_MAX - 1; size++) {
		int byte = (uint8_t)*text;

		text++;
		if (byte == '\\')
			byte = vfd_parse_escape(&text);
		path[size] = (char)(byte < ' ' ? '?' : byte);
	}
	path[size] = '\0';
}

static uint64_t descriptor_bit(const char *text)
{
	const unsigned long fd = strtoul(text, NULL, 10);

	return fd < 64 ? UINT64_C(1) << fd : 0;
}

/* Takes "3, " or with -y "3</dev/ttyUSB0>, ", and says whether that descriptor is wanted. */
static bool take_descriptor(struct dump *dump, const char **at, uint64_t bytes)
{
	const struct strace_state *state = &dump->hex.strace;
	const unsigned long fd = strtoul(*at, NULL, 10);
	char name[24], path[HEX_NAME_MAX];

	snprintf(name, sizeof(name), "%lu", fd);
	snprintf(path, sizeof(path), "%s", fd < VFD_COUNT(state->path) ? state->path[fd] : "");
	*at += strspn(*at, DIGITS);
	if (skip(at, "<") && strstr(*at, ">, ")) {
		copy_path(path, *at, "<>");
		*at = strstr(*at, ">, ");
	}
	return hex_follows(dump, name, path, bytes);
}

static bool read_result(const struct call *call, uint64_t *written, struct vfd_error *error)
{
	*written = call->result[0] >= '0' && call->result[0] <= '9'
			   ? strtoull(call->result, NULL, 0)
			   : 0;
	return call->result[0] != '?' || strstr(call->result, "ERESTART") ||
	       vfd_fail(error, VFD_BAD_INPUT,
			"strace does not know how much this call wrote: cut the line out");
}

static void owe(struct strace_state *state, uint64_t written)
{
	state->owed = written;
	state->needed_size = written;
}

static bool hold_write(struct dump *dump, const char *arguments, const struct call *call,
		       struct vfd_error *error)
{
	struct strace_state *state = &dump->hex.strace;

	for (struct unfinished_write *slot = state->unfinished;
	     slot < state->unfinished + VFD_COUNT(state->unfinished); slot++) {
		if (slot->waits)
			continue;
		slot->waits = true;
		slot->pid = call->pid;
		slot->size = (size_t)take_strings(dump, arguments, sizeof(slot->bytes), slot->bytes,
						  false);
		return true;
	}
	return vfd_fail(error, VFD_BAD_INPUT,
			"over %zu writes are unfinished at once: trace with -ff",
			VFD_COUNT(state->unfinished));
}

static bool take_write(struct dump *dump, const char *arguments, const struct call *call,
		       struct vfd_error *error)
{
	const uint64_t descriptor = descriptor_bit(arguments);
	uint64_t written = 0;
	const bool known = !call->result || read_result(call, &written, error);

	if ((call->result && known && !written) || !take_descriptor(dump, &arguments, written))
		return true;
	dump->hex.strace.followed |= descriptor;
	if (call->time >= 0)
		hex_set_time(dump, call->time);
	if (!call->result)
		return hold_write(dump, arguments, call, error);
	if (take_strings(dump, arguments, written, NULL, false) < written)
		owe(&dump->hex.strace, written);
	else
		take_strings(dump, arguments, written, NULL, true);
	return known;
}

static bool take_resumed(struct dump *dump, const struct call *call, struct vfd_error *error)
{
	struct strace_state *state = &dump->hex.strace;
	uint64_t written;

	for (struct unfinished_write *slot = state->unfinished;
	     slot < state->unfinished + VFD_COUNT(state->unfinished); slot++) {
		/* strace names no process while there is only one. */
		if (!slot->waits || (slot->pid != call->pid && slot->pid && call->pid))
			continue;
		slot->waits = false;
		if (!read_result(call, &written, error))
			return false;
		if (written > slot->size)
			owe(state, written);
		for (size_t i = 0; i < written && !state->owed; i++)
			hex_emit(dump, slot->bytes[i]);
		break;
	}
	return true;
}

static void note_open(struct strace_state *state, const char *arguments, const char *result)
{
	const char *path = strchr(arguments, '"');
	const unsigned long fd = strtoul(result, NULL, 10);

	if (path && *result != '-' && fd < VFD_COUNT(state->path))
		copy_path(state->path[fd], path + 1, "\"");
}

/* " | 00000  12 00 00 b3 1f 10 0a 0a  16 11 64 09 8c 14 1a 00  ..........d..... |" */
static void take_dump_line(struct dump *dump, const char *c)
{
	c += strspn(c, HEX_DIGITS);
	for (int i = 0; i < 16 && dump->hex.strace.owed && strspn(c, " ") == 1U + (i % 8 == 0);
	     i++, c += 2) {
		c += strspn(c, " ");
		if (vfd_hex_pair(c) < 0)
			return;
		hex_emit(dump, (uint8_t)vfd_hex_pair(c));
		dump->hex.strace.owed--;
	}
}

static bool check_paid(const struct strace_state *state, struct vfd_error *error)
{
	return !state->owed ||
	       vfd_fail(
		       error, VFD_BAD_INPUT,
		       "strace has cut a write of %llu bytes short with '...': trace again with -s %llu",
		       state->needed_size, VFD_MAX(state->needed_size, 65536));
}

/* The table of -C: its heading, its rules, and rows that begin with a percentage. */
static bool is_summary(const char *line)
{
	const char *point = line + strspn(line, " " DIGITS);

	if (BEGINS(line, "% time ", "------ "))
		return true;
	return point == line + 3 && *point == '.' && strspn(point + 1, DIGITS) == 2 &&
	       !strchr(line, '(');
}

bool strace_read(struct dump *dump, const char **at, struct vfd_error *error)
{
	struct strace_state *state = &dump->hex.strace;
	struct call call = { .time = -1 };

	if (dump->hex.proofs && skip(at, " | ")) {
		take_dump_line(dump, *at);
		return true;
	}
	if (dump->hex.proofs && SKIP_ANY(at, " * ", " > "))
		return true;
	if (!check_paid(state, error))
		return false;
	if (dump->hex.proofs && is_summary(*at))
		return true;
	take_prefix(at, &call);
	call.result = find_result(*at);

	const size_t name = strspn(*at, NAME_CHARACTERS);
	const bool is_call =
		name && (*at)[name] == '(' &&
		(call.result || strstr(*at, UNFINISHED) || strstr(*at, "<detached ...>"));

	if (!is_call && !SKIP_ANY(at, "+++ ", "--- SIG", "--- stopped", "strace: ") &&
	    !BEGINS(*at, "<... "))
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"this is no line of strace's: keep other output apart from the trace with -o FILE");
	dump->hex.proofs++;
	if (SKIP_ANY(at, "write(", "writev("))
		return take_write(dump, *at, &call, error);
	if (call.result && SKIP_ANY(at, "<... write resumed>", "<... writev resumed>"))
		return take_resumed(dump, &call, error);
	if (call.result && SKIP_ANY(at, "sendfile(", "sendfile64("))
		state->sent_files |= strtoll(call.result, NULL, 0) > 0 ? descriptor_bit(*at) : 0;
	else if (call.result && SKIP_ANY(at, "open(", "openat("))
		note_open(state, *at, call.result);
	else if (skip(at, "close(") && strtoul(*at, NULL, 10) < VFD_COUNT(state->path) && !call.pid)
		state->path[strtoul(*at, NULL, 10)][0] = '\0';
	return true;
}

bool strace_finish(struct dump *dump, struct vfd_error *error)
{
	const struct strace_state *state = &dump->hex.strace;

	for (size_t i = 0; i < VFD_COUNT(state->unfinished); i++)
		if (state->unfinished[i].waits)
			return vfd_fail(
				error, VFD_BAD_INPUT,
				"the trace ends inside a write, so how much it wrote is unknown: cut its line out");
	/* BusyBox's cat sends a file so. */
	if (state->sent_files & state->followed || (state->sent_files && !dump->hex.channel_count))
		return vfd_fail(
			error, VFD_BAD_INPUT,
			"a trace does not show what sendfile sends: record with vfd-sim --listen");
	return check_paid(state, error) &&
	       (dump->hex.channel_count ||
		vfd_fail(error, VFD_BAD_INPUT,
			 "the trace has no write or writev that wrote anything: did it need -f?"));
}
