/* The logs of serial programs: socat -x, picocom, and any whose lines start with a time stamp. */
#include <stdlib.h>
#include <string.h>

#include "dump/dump.h"

/* Whether the text starts so, with 9 for any digit. */
static bool has_form(const char *text, const char *form)
{
	for (; *form; text++, form++)
		if (*form == '9' ? *text < '0' || *text > '9' : *text != *form)
			return false;
	return true;
}

/* "> 2026/12/21 08:48:33.000415926  length=48 from=0 to=47" */
static void take_socat_header(struct dump *dump, const char *line)
{
	struct log_state *state = &dump->hex.log;
	const char *clock = line + strlen("> 2026/12/21 ");

	state->owed = strtoull(strstr(line, " length=") + strlen(" length="), NULL, 10);
	state->followed = hex_follows(dump, *line == '>' ? ">" : "<", "", state->owed);
	dump->hex.proofs++;
	if (!state->followed || !has_form(clock, "99:99:99.999999"))
		return;

	const long seconds = (strtol(clock, NULL, 10) * 60 + strtol(clock + 3, NULL, 10)) * 60 +
			     strtol(clock + 6, NULL, 10);
	const long long fraction = strtoll(clock + 9, NULL, 10);

	/* Some versions write microseconds in nine digits, and no value of theirs reaches a
	 * million. */
	if (fraction < VFD_SECOND)
		hex_set_time(dump,
			     seconds * VFD_SECOND + fraction * (fraction < 1000000 ? VFD_US : 1));
}

bool socat_finish(struct dump *dump, struct vfd_error *error)
{
	return !dump->hex.log.owed ||
	       vfd_fail(error, VFD_BAD_INPUT,
			"socat's block above is %llu byte%s short of its length: log with -x",
			(unsigned long long)dump->hex.log.owed, vfd_plural(dump->hex.log.owed));
}

bool socat_read(struct dump *dump, const char **at, struct vfd_error *error)
{
	struct log_state *state = &dump->hex.log;
	const char *line = *at;

	if (strchr("<>", *line) && has_form(line + 1, " 9999/99/99 99:99:99") &&
	    strstr(line, " length=")) {
		if (!socat_finish(dump, error))
			return false;
		take_socat_header(dump, line);
		return true;
	}
	if (has_form(line, "9999/99/99 99:99:99") && strstr(line, " socat[")) {
		/* Those of -d -d -d -d fill the sample. */
		dump->hex.proofs++;
		return true;
	}
	if (!state->owed)
		return (dump->hex.proofs && strcmp(line, "--") == 0) ||
		       vfd_fail(error, VFD_BAD_INPUT,
				"this is no line of socat's, or more than its block holds");
	/* With -v too, a text column follows after a gap. */
	for (; state->owed && **at == ' ' && vfd_hex_pair(*at + 1) >= 0 && strchr(" ", (*at)[3]);
	     *at += 3, state->owed--)
		if (state->followed)
			hex_emit(dump, (uint8_t)vfd_hex_pair(*at + 1));
	return (*at > line && (!**at || strchr(" ", (*at)[1]))) ||
	       vfd_fail(error, VFD_BAD_INPUT,
			"this is not the hex of socat -x, or more than its block holds");
}

static bool is_picocom_byte(const char *c)
{
	return c[0] == '[' && vfd_hex_pair(c + 1) >= 0 && c[3] == ']';
}

bool picocom_read(struct dump *dump, const char **at, struct vfd_error *error)
{
	struct log_state *state = &dump->hex.log;

	if (state->in_banner || BEGINS(*at, "picocom v")) {
		state->in_banner = !BEGINS(*at, "Terminal ready");
		dump->hex.proofs++;
		return true;
	}
	if (dump->hex.size &&
	    BEGINS(*at, "Terminating...", "Thanks for using picocom", "Skipping tty reset"))
		return true;
	/* A lone [10] is Python's ten. */
	for (*at += strspn(*at, BLANKS); is_picocom_byte(*at); *at += 4 + strspn(*at + 4, BLANKS)) {
		dump->hex.proofs += dump->hex.size || strspn(*at + 1, DIGITS) < 2;
		hex_emit(dump, (uint8_t)vfd_hex_pair(*at + 1));
	}
	return !**at || vfd_fail(error, VFD_BAD_INPUT,
				 "text between picocom's [xx] may not be the bytes that were sent: "
				 "run it with --imap spchex,tabhex,crhex,lfhex,8bithex,nrmhex");
}

/* A time of day, with or without a date; or seconds with a fraction. Either may be in brackets. */
static bool take_stamp(const char **at)
{
	const char *c = after_blanks(*at);
	const bool bracketed = SKIP_ANY(&c, "[", "(");

	c += strspn(c, BLANKS);
	if (has_form(c, "9999-99-99") || has_form(c, "9999/99/99") || has_form(c, "99.99.9999") ||
	    has_form(c, "99/99/9999"))
		c += 10 + (c[10] == 'T' || c[10] == ' ');
	else if (strnlen(c, 7) == 7 && (has_form(c + 3, " 99 99:") || has_form(c + 3, "  9 99:")) &&
		 strchr("JFMASOND", *c) && c[1] >= 'a' && c[2] >= 'a')
		c += 7; /* the "Dec 21 " of ts and syslog */

	const bool is_clock = has_form(c, "99:99:99") || has_form(c, "9:99:99");

	c += is_clock ? strcspn(c, ":") + 6 : strspn(c, DIGITS);
	if (has_form(c, ".9") || (is_clock && (has_form(c, ",999") || has_form(c, ":999"))))
		c += 1 + strspn(c + 1, DIGITS);
	else if (!is_clock)
		return false;
	if (!skip(&c, "Z") && (has_form(c, "+99") || has_form(c, "-99")))
		c += 1 + strspn(c + 1, DIGITS ":");
	if (bracketed ? !SKIP_ANY(&c, "]", ")") : !strchr(BLANKS, c[*c == ':' || *c == '>']))
		return false;
	c += strspn(c, BLANKS ":");
	skip(&c, "->");
	*at = after_blanks(c);
	return true;
}

bool stamped_read(struct dump *dump, const char **at, struct vfd_error *error)
{
	bool followed = true;

	if (!take_stamp(at))
		return vfd_fail(error, VFD_BAD_INPUT,
				"this line has no time stamp, as those above have: cut it out");

	const char *direction =
		SKIP_ANY(at, "TX", "RX", "Tx", "Rx", "tx", "rx", ">>", "<<", ">", "<");

	if (direction) {
		followed = hex_follows(dump, direction, "", (strlen(*at) + 1) / 3);
		*at += strspn(*at, BLANKS ":");
	}
	/* 10:20:07 alone, or before more of its kind, is three bytes. */
	dump->hex.proofs += !strchr("#", **at) && !strchr(*at, ':');
	return !followed || typed_read(dump, at, error);
}
