/*
 * A UART receiver, which looks at the middle of each bit. Each window is tried first: where it has
 * faults, and another speed gives other bytes with far fewer, it is refused or doubted.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "waveform/waveform.h"

/* An edge may lie this far from its place, in bits: three samples a bit, and some drift. */
#define EDGE_TOLERANCE 0.4

/* A slow sender's stop bit may begin this late in a slow capture, and its data still be right. */
#define STOP_TOLERANCE 0.85

/* Limits of misfit(). */
#define EXACT_FIT 0.02
#define FAIR_FIT 0.1

/* So many faults refuse a speed that earlier windows have shown to be right. */
enum { FAULTS_AFTER_GOOD = 4, GOOD_FRAMES = 16 };

enum { NARROWEST_BUS = 5 }; /* lines */

static const int usual_bauds[] = { 300,    600,    1200,   2400,   4800,   9600,
				   14400,  19200,  28800,  38400,  57600,  76800,
				   115200, 230400, 250000, 460800, 500000, 1000000 };

static void end_frame(struct uart *uart, bool has_stop, const struct waveform_sink *sink)
{
	const bool parity_wrong =
		uart->parity && __builtin_parity(uart->frame >> 1 & 0x1FF) != uart->odd;
	const bool is_error = !has_stop || parity_wrong;

	uart->in_frame = false;
	uart->frames++;
	uart->errors += is_error;
	uart->gross += is_error || uart->crowded;
	uart->faults += is_error || uart->crowded || uart->off_grid || !uart->level;
	if (sink)
		sink->timed(sink->context, (uint8_t)(uart->frame >> 1), uart->start);
}

static double bits_since_start(const struct uart *uart, int64_t time)
{
	return ((double)time - (double)uart->start) * uart->baud / 1e9;
}

/* The line has kept its level until that time. */
static void sample_until(struct uart *uart, int64_t time, const struct waveform_sink *sink)
{
	const double bits = bits_since_start(uart, time);

	for (; uart->in_frame && uart->bit + 0.5 < bits; uart->bit++) {
		uart->frame |= (unsigned)uart->level << uart->bit;
		if (uart->bit >= 9 + uart->parity) {
			end_frame(uart, uart->level || bits < uart->bit + STOP_TOLERANCE, sink);
		} else if (!uart->bit && uart->level) {
			/* A start bit that does not last gives no byte. */
			uart->in_frame = false;
			uart->frames++;
			uart->faults++;
			uart->gross++;
		}
	}
}

static void hash_frame(struct uart *uart)
{
	uart->hash = uart->hash * 257 + (uint8_t)(uart->frame >> 1);
}

static void begin_frame(struct uart *uart, int64_t time)
{
	hash_frame(uart);
	uart->in_frame = true;
	uart->off_grid = false;
	uart->crowded = false;
	uart->start = time;
	uart->frame = 0;
	uart->bit = 0;
	uart->last_edge = 0;
}

static void take_edge(struct uart *uart, int64_t time)
{
	uart->level = !uart->level;
	uart->edges++;
	if (uart->in_frame) {
		const double deviation = fabs(bits_since_start(uart, time) - uart->bit);

		uart->off_grid |= deviation > EDGE_TOLERANCE;
		uart->crowded |= uart->bit == uart->last_edge;
		uart->deviation += deviation;
		uart->last_edge = uart->bit;
	} else if (!uart->level) {
		begin_frame(uart, time);
	}
}

static bool level_at(const struct uart *uart, const struct moment *moment)
{
	return ((moment->high | moment->unknown) & uart->line) ? !uart->inverted : uart->inverted;
}

static void receive(struct uart *uart, const struct waveform *wave,
		    const struct waveform_sink *sink)
{
	uart->level = level_at(uart, wave->window);
	for (int i = 1; i < wave->held; i++) {
		if (level_at(uart, &wave->window[i]) == uart->level)
			continue;
		sample_until(uart, wave->window[i].time, sink);
		take_edge(uart, wave->window[i].time);
	}
	sample_until(uart, wave->now.time, sink);
}

/* What that receiver makes of this window alone. */
static struct uart try_window(const struct waveform *wave, struct uart uart)
{
	uart.frames = uart.faults = uart.errors = uart.gross = uart.edges = 0;
	uart.deviation = 0;
	receive(&uart, wave, NULL);
	/* A list of changes ends with the last edge, and not with the last byte. */
	if (wave->held < WAVEFORM_WINDOW && uart.level) {
		sample_until(&uart, INT64_MAX, NULL);
		hash_frame(&uart);
	}
	return uart;
}

/* The same, but with another parity if that has fewer errors and changes no byte. */
static struct uart try_any_parity(const struct waveform *wave, struct uart uart)
{
	struct uart best = try_window(wave, uart);

	for (int i = 0; i < 3 && best.errors; i++) {
		uart.parity = i > 0;
		uart.odd = i > 1;

		const struct uart trial = try_window(wave, uart);

		if (trial.hash == best.hash && trial.errors < best.errors)
			best = trial;
	}
	return best;
}

static double fault_rate(const struct uart *trial)
{
	return trial->frames ? (double)trial->faults / (double)trial->frames : 1;
}

/* Twice the true speed has its edges in place too, but each lies twice as far off. */
static double misfit(const struct uart *trial)
{
	return fault_rate(trial) + trial->deviation / (double)(trial->edges + 1);
}

/* The speed at which the shortest pulse is a bit, or 0. */
static int measure_baud(const struct waveform *wave)
{
	double shortest = 1e9, last = -HUGE_VAL;

	for (int i = 1; i < wave->held; i++) {
		if (!(moment_edges(&wave->window[i]) & wave->uart.line))
			continue;
		shortest = fmin(shortest, (double)wave->window[i].time - last);
		last = (double)wave->window[i].time;
	}
	return shortest >= 1 && shortest < 1e9 ? (int)lround(1e9 / shortest) : 0;
}

static struct uart find_likely(const struct waveform *wave)
{
	struct uart other = { .line = wave->uart.line,
			      .baud = wave->uart.baud,
			      .parity = !wave->uart.parity };
	struct uart best = try_window(wave, other);

	/* A byte or two fit many settings, so each that is less usual must do clearly better. */
	for (size_t i = 0; i < 4 * VFD_COUNT(usual_bauds); i++) {
		other.baud = usual_bauds[i % VFD_COUNT(usual_bauds)];
		other.parity = i / VFD_COUNT(usual_bauds) & 1;
		other.inverted = i / VFD_COUNT(usual_bauds) & 2;

		const struct uart trial = try_window(wave, other);
		const bool is_as_usual = best.baud != wave->uart.baud &&
					 best.parity == trial.parity &&
					 best.inverted == trial.inverted;

		if (misfit(&trial) < misfit(&best) - (is_as_usual ? 0 : 0.05))
			best = trial;
	}

	const struct uart rare[] = {
		{ .line = other.line, .baud = wave->uart.baud, .parity = true, .odd = true },
		{ .line = other.line, .baud = measure_baud(wave) },
	};

	for (size_t i = 0; i < VFD_COUNT(rare); i++) {
		const struct uart trial = try_window(wave, rare[i]);

		if (fault_rate(&trial) < fault_rate(&best) / 4)
			best = trial;
	}
	return best;
}

static const char *parity_name(const struct uart *uart)
{
	if (!uart->parity)
		return "no";
	return uart->odd ? "odd" : "even";
}

static bool refuse_speed(const struct waveform *wave, const struct uart *likely,
			 struct vfd_error *error)
{
	const char *parity = likely->parity ? parity_name(likely) : "none";
	struct vfd_device device;
	char spec[64], advice[120], cause[240];

	snprintf(spec, sizeof(spec), "tty,baud=%d,parity=%s", likely->baud, parity);
	if (likely->inverted)
		snprintf(advice, sizeof(advice),
			 "an RS-232 pin is inverted, so capture the logic side");
	else if (vfd_device_parse(&device, wave->device->model, spec, NULL))
		snprintf(advice, sizeof(advice), "read it with --link %s", spec + strlen("tty,"));
	else
		snprintf(advice, sizeof(advice), "%s cannot be set to that, so mend the sender",
			 wave->device->model->name);
	snprintf(
		cause, sizeof(cause),
		"this is no UART at %d baud with %s parity, but likely %s at %d baud with %s parity: %s",
		wave->uart.baud, parity_name(&wave->uart),
		likely->inverted ? "an inverted one" : "one", likely->baud, parity_name(likely),
		advice);
	/* With so many channels, it may be no UART at all. */
	if (wave->channel_count > 2 && !wave->choice)
		return waveform_refuse(wave, cause, error);
	return vfd_fail(error, VFD_BAD_INPUT, "%s", cause);
}

static void doubt_speed(struct waveform *wave, const struct uart *other)
{
	if (!other->faults && misfit(other) < FAIR_FIT)
		waveform_doubt(
			wave, "it was read at %d baud, but fits %d baud too: say which with --link",
			wave->uart.baud, other->baud);
}

/* A few bytes at half the speed can pass for twice as many bytes. */
static void doubt_slower(struct waveform *wave, const struct uart *trial)
{
	const struct uart half = { .line = trial->line, .baud = trial->baud / 2 };
	const struct uart slower = try_window(wave, half);

	if (slower.frames > 1)
		doubt_speed(wave, &slower);
}

static bool weigh_likely(struct waveform *wave, const struct uart *trial, const struct uart *likely,
			 struct vfd_error *error)
{
	struct uart other = wave->uart;
	const bool is_near = 4 * abs(likely->baud - trial->baud) < trial->baud;
	/* Two samples a bit make any edge fit twice the speed roughly, but not one that is near. */
	const bool is_sure =
		misfit(likely) < EXACT_FIT || (is_near && likely->frames >= GOOD_FRAMES);
	const bool idles_wrongly = likely->inverted && level_at(trial, wave->window);

	other.baud = likely->baud;
	other.parity = likely->parity;
	if (!likely->inverted && try_window(wave, other).hash == trial->hash)
		snprintf(wave->better_fit, sizeof(wave->better_fit),
			 " At %d baud with %s parity it gives the same bytes", likely->baud,
			 parity_name(likely));
	else if (trial->gross || (is_sure && !idles_wrongly))
		return refuse_speed(wave, likely, error);
	else if (!likely->inverted)
		doubt_speed(wave, likely);
	return true;
}

static bool check_speed(struct waveform *wave, struct vfd_error *error)
{
	const struct uart trial = try_window(wave, wave->uart);
	const bool was_good = wave->uart.frames - wave->uart.faults >= GOOD_FRAMES;

	if (!trial.faults && !wave->windows)
		doubt_slower(wave, &trial);
	if (trial.faults < (was_good ? FAULTS_AFTER_GOOD : 1))
		return true;

	const struct uart likely = find_likely(wave);
	const struct uart lenient = try_any_parity(wave, wave->uart);
	const bool is_same = likely.baud == trial.baud && likely.parity == trial.parity &&
			     !likely.odd && !likely.inverted;

	if (fault_rate(&likely) < fault_rate(&trial) / 4 && !is_same)
		return weigh_likely(wave, &lenient, &likely, error);
	return lenient.errors < 2 || 2 * lenient.faults <= lenient.frames ||
	       waveform_refuse(wave, "this is no UART at any usual speed", error);
}

static struct uart try_channel(const struct waveform *wave, int channel)
{
	struct uart uart = wave->uart;

	uart.line = wave->channel[channel].bit;
	return try_any_parity(wave, uart);
}

/* Edges that are out of place do not count, since a slow capture has those too. */
static bool is_clean(const struct uart *trial)
{
	return 10 * trial->gross < trial->frames;
}

/* A clock or a strobe changes more often than its data. A busy line may too, but not by far. */
static bool is_bus(const struct uart *best, uint64_t most_other_edges, int moving)
{
	if (most_other_edges < best->edges)
		return false;
	return !is_clean(best) || moving >= NARROWEST_BUS || most_other_edges >= 3 * best->edges;
}

/* The first line that changes, unless one named RX or TX does better. */
static bool choose_line(struct waveform *wave, struct vfd_error *error)
{
	struct uart best = { .edges = 0 };
	uint64_t most_other_edges = 0; /* of the lines that are no UART */
	int moving = 0;
	bool is_named = false;

	for (int i = 0; i < wave->channel_count; i++) {
		if (!wave->channel[i].bit)
			continue;

		const struct uart trial = try_channel(wave, i);
		const bool has_name = line_is_named(wave->channel[i].name, LINE_RX);
		const bool is_better = trial.edges > best.edges || (!is_named && !is_clean(&best));

		moving += trial.edges > 0;
		if (!is_clean(&trial))
			most_other_edges = VFD_MAX(most_other_edges, trial.edges);
		if (has_name ? is_better : !is_named && !best.edges) {
			best = trial;
			is_named = has_name;
		}
	}
	if (!is_named && moving > 1 && is_bus(&best, most_other_edges, moving))
		return waveform_refuse(wave, "several lines change, and not as a UART's do", error);
	wave->uart.line = best.line;
	return true;
}

/* An analyser that is triggered by the line may keep nothing from before the first start bit. */
static void choose_start(struct waveform *wave)
{
	struct uart begun = wave->uart;
	int edges = 0;

	if (level_at(&begun, wave->window))
		return;
	begin_frame(&begun, wave->window[0].time);
	for (int i = 1; i < wave->held && bits_since_start(&begun, wave->window[i].time) < 9.5; i++)
		edges += (moment_edges(&wave->window[i]) & begun.line) != 0;
	if (edges)
		waveform_doubt(wave,
			       "the capture starts inside a byte, which may be wrong or missing");
	/* Otherwise the second of them would pass for a start bit. */
	if (edges > 1 && try_window(wave, begun).faults <= try_window(wave, wave->uart).faults)
		wave->uart = begun;
}

bool uart_decode(struct waveform *wave, struct vfd_error *error)
{
	struct uart *uart = &wave->uart;

	uart->baud = wave->device->baud;
	uart->parity = wave->device->parity;
	if (!uart->line && !choose_line(wave, error))
		return false;
	if (!wave->windows)
		choose_start(wave);
	if (!check_speed(wave, error))
		return false;
	receive(uart, wave, &wave->sink);
	return true;
}

void uart_finish(struct waveform *wave)
{
	struct uart *uart = &wave->uart;
	const bool has_end = wave->now.time > wave->window[0].time;

	/* Where the capture says when it ends, a byte that lacks data bits by then is cut short. */
	if (uart->in_frame && uart->bit <= 8 && (has_end || !uart->level))
		wave->broken_bytes++;
	else
		sample_until(uart, INT64_MAX, &wave->sink);
}
