/* Where the bytes of every layout go: to the sink, with their times, if their channel is wanted. */
#include <string.h>

#include "dump/dump.h"

/* Counts a byte that was read. Returns whether the sink has yet to get it. */
static bool take_if_new(struct dump *dump, unsigned value)
{
	dump->read.count++;
	dump->read.hash = dump->read.hash * 1099511628211U + value;
	if (dump->read.count == dump->shown.count && dump->read.hash != dump->shown.hash)
		dump->shown_is_wrong = true;
	if (dump->read.count <= dump->shown.count || dump->shown_is_wrong)
		return false;
	dump->shown = dump->read;
	return true;
}

void hex_emit(struct dump *dump, uint8_t byte)
{
	struct hex_reading *hex = &dump->hex;

	hex->size++;
	hex->hash = hex->hash * 1099511628211U + byte;
	if (hex->is_trial || hex->muted)
		return;
	if (hex->timed) {
		hex->wire_free += vfd_device_wire(dump->device).byte_time;
		dump_emit_timed(dump, byte, hex->wire_free);
		return;
	}

	const bool is_new = take_if_new(dump, byte);

	if (is_new)
		dump->sink.bytes(dump->sink.context, &byte, 1);
}

void hex_doubt(struct dump *dump, const char *text)
{
	if (!dump->hex.is_trial)
		dump->doubt = text;
}

void dump_emit_timed(void *context, uint8_t byte, int64_t time)
{
	struct dump *dump = context;
	const bool is_new = take_if_new(dump, byte);

	if (is_new)
		dump->sink.timed(dump->sink.context, byte, time);
}

void dump_emit_bus(void *context, bool rs, uint8_t byte, int64_t time)
{
	struct dump *dump = context;
	const bool is_new = take_if_new(dump, (unsigned)rs << 8 | byte);

	if (is_new)
		dump->sink.bus(dump->sink.context, rs, byte, time);
}

bool dump_begin_waveform(struct dump *dump, struct vfd_error *error)
{
	dump->wave = vfd_allocate(sizeof(*dump->wave), error);
	if (!dump->wave)
		return false;
	dump->wave->device = dump->device;
	dump->wave->choice = dump->channel;
	dump->wave->sink = (struct waveform_sink){ dump_emit_timed, dump_emit_bus, dump };
	return true;
}

void hex_set_time(struct dump *dump, int64_t time)
{
	struct hex_reading *hex = &dump->hex;

	if (!dump->times_writes || dump->device->kind != VFD_LINK_TTY)
		return;
	/* A time of day starts again at midnight. */
	while (time < hex->wire_free - 43200 * VFD_SECOND)
		time += 86400 * VFD_SECOND;
	hex->timed = true;
	hex->wire_free = VFD_MAX(hex->wire_free, time);
}

/* Returns its place among the channels. */
static int count_on_channel(struct hex_reading *hex, const char *name, uint64_t bytes)
{
	const size_t size = sizeof(hex->channel[0].name);
	int index = 0;

	while (index < hex->channel_count && strncmp(hex->channel[index].name, name, size - 1) != 0)
		index++;
	if (index == HEX_CHANNELS)
		return index;
	if (index == hex->channel_count) {
		snprintf(hex->channel[index].name, size, "%s", name);
		hex->channel_count++;
	}
	hex->channel[index].bytes += bytes;
	return index;
}

/* Logic calls a second analyser "SPI [1]", which must leave a way to choose "SPI". */
static bool is_part_of(const char *choice, const char *name)
{
	const char *part = strcasestr(name, choice);

	return part && (part != name || strncmp(name + strlen(choice), " [", 2) != 0);
}

bool hex_follows_analyser(struct dump *dump, const char *name)
{
	const int index = count_on_channel(&dump->hex, name, 1);
	const bool chosen = dump->channel ? is_part_of(dump->channel, name) : !index;

	if (index < HEX_CHANNELS)
		dump->hex.channel[index].is_followed = chosen;
	dump->hex.found_channel |= chosen;
	return chosen;
}

bool hex_follows(struct dump *dump, const char *name, const char *alias, uint64_t bytes)
{
	struct hex_reading *hex = &dump->hex;
	char full[sizeof(hex->channel[0].name)];

	snprintf(full, sizeof(full), *alias ? "%s = %s" : "%s", name, alias);
	count_on_channel(hex, full, bytes);
	if (!dump->channel)
		return hex->channel_count == 1;

	const bool chosen = strcasecmp(dump->channel, name) == 0 ||
			    (*alias && strcmp(dump->channel, alias) == 0);

	hex->found_channel |= chosen;
	return chosen;
}

bool hex_check_channels(const struct dump *dump, struct vfd_error *error)
{
	const struct hex_reading *hex = &dump->hex;
	char list[360] = "";

	if (hex->found_channel || (!dump->channel && hex->channel_count <= 1))
		return true;
	/* An export of one analyser does not name it. */
	if (!hex->channel_count && dump->format == DUMP_CSV)
		return true;
	if (!hex->channel_count)
		return vfd_fail(error, VFD_BAD_INPUT,
				"this layout has no channels: leave --channel out");
	for (int i = 0; i < hex->channel_count; i++)
		vfd_append(list, sizeof(list), "%s'%s' (%llu byte%s)", i ? ", " : "",
			   hex->channel[i].name, (unsigned long long)hex->channel[i].bytes,
			   vfd_plural(hex->channel[i].bytes));
	return vfd_fail(error, VFD_BAD_INPUT,
			"%s: choose one of %s with vfd-decode --input %s --channel",
			dump->channel ? "there is no such channel" : "there are several channels",
			list, DUMP_FORMAT_WORDS[dump->format]);
}
