/* What the user is told after decoding: why no byte came, and which channels may matter too. */
#include <stdarg.h>
#include <string.h>

#include "waveform/waveform.h"

void waveform_doubt(struct waveform *wave, const char *format, ...)
{
	char text[sizeof(wave->doubt)];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	if (!strstr(wave->doubt, text))
		vfd_append(wave->doubt, sizeof(wave->doubt), "%s%s", *wave->doubt ? "; " : "",
			   text);
}

/* The first that has one of those bits, or NULL. */
static const struct waveform_channel *channel_of(const struct waveform *wave, uint32_t bits)
{
	for (int i = 0; i < wave->channel_count; i++)
		if (wave->channel[i].bit & bits)
			return &wave->channel[i];
	return NULL;
}

bool waveform_refuse_empty(const struct waveform *wave, struct vfd_error *error)
{
	const bool has_cs = wave->decoder == DECODE_SPI && wave->lines & LINE_BIT(LINE_CS);

	if (has_cs && channel_of(wave, LINE_BIT(LINE_SCK))->changes)
		return vfd_fail(error, VFD_BAD_INPUT,
				"these levels hold no byte while CS is low, and only then does a "
				"module listen: to read them all the same, add --channel cs=none");
	return waveform_refuse(wave, "these levels hold no byte", error);
}

/* The channel with one of those bits and the same name as this one, or NULL. */
static const struct waveform_channel *
namesake_of(const struct waveform *wave, const struct waveform_channel *channel, uint32_t bits)
{
	for (int i = 0; i < wave->channel_count; i++)
		if (wave->channel[i].bit & bits &&
		    strcasecmp(wave->channel[i].name, channel->name) == 0)
			return &wave->channel[i];
	return NULL;
}

/* A simulator names a wire again in each scope that it enters, but two wires may share a name. */
static void doubt_namesakes(struct waveform *wave, uint32_t read)
{
	for (int i = 0; i < wave->channel_count; i++) {
		const struct waveform_channel *other = &wave->channel[i];
		const struct waveform_channel *own = namesake_of(wave, other, read);

		if (!own || own->is_chosen_by_number || !other->changes ||
		    other->changes == own->changes)
			continue;
		waveform_doubt(
			wave,
			"channel %td was read as '%s', but channel %d has that name too, and other levels: choose by number with --channel",
			own - wave->channel, own->name, i);
		return;
	}
}

/* The first channel that changes, has none of those bits, and may carry something. Or NULL. */
static const char *find_unread(const struct waveform *wave, uint32_t read)
{
	for (int i = 0; i < wave->channel_count; i++) {
		const struct waveform_channel *channel = &wave->channel[i];

		if (channel->changes && !(channel->bit & read) &&
		    !namesake_of(wave, channel, read) && !line_is_bystander(channel->name))
			return channel->name;
	}
	return NULL;
}

void waveform_doubt_unread(struct waveform *wave)
{
	const bool is_uart = wave->decoder == DECODE_UART;
	const uint32_t read = is_uart ? wave->uart.line : wave->lines;
	const char *unread = find_unread(wave, read);

	doubt_namesakes(wave, read);
	if (!unread || !read)
		return;
	if (is_uart && !wave->choice)
		waveform_doubt(
			wave,
			"'%s' was read as a UART, and '%s' changes too: choose with --channel",
			channel_of(wave, read)->name, unread);
	else if (wave->lacking)
		waveform_doubt(wave,
			       "'%s' changes too, and was not read: say what it is with "
			       "--channel %s=%s or %s=none",
			       unread, wave->lacking, unread, wave->lacking);
}
