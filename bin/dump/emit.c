/* Where the bytes of every hex layout go: to the sink, with their times, if their channel is
 * wanted. */
#include <string.h>

#include "dump/dump.h"

void hex_emit(struct dump *dump, uint8_t byte)
{
	struct hex_reading *hex = &dump->hex;

	hex->size++;
	hex->hash = hex->hash * 1099511628211U + byte;
	if (hex->is_trial || hex->muted)
		return;
	if (!hex->timed) {
		dump->sink.bytes(dump->sink.context, &byte, 1);
		return;
	}
	hex->wire_free += vfd_device_wire(dump->device).byte_time;
	dump->sink.timed(dump->sink.context, byte, hex->wire_free);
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

bool hex_follows(struct dump *dump, const char *name, const char *alias, uint64_t bytes)
{
	struct hex_reading *hex = &dump->hex;
	char full[sizeof(hex->channel[0].name)];
	int index = 0;

	snprintf(full, sizeof(full), *alias ? "%s = %s" : "%s", name, alias);
	while (index < hex->channel_count && strcmp(hex->channel[index].name, full) != 0)
		index++;
	if (index == hex->channel_count && index < HEX_CHANNELS)
		memcpy(hex->channel[hex->channel_count++].name, full, sizeof(full));
	if (index < HEX_CHANNELS)
		hex->channel[index].bytes += bytes;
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

	if (dump->channel ? hex->found_channel : hex->channel_count <= 1)
		return true;
	if (!hex->channel_count)
		return vfd_fail(error, VFD_BAD_INPUT,
				"this layout has no channels: leave --channel out");
	for (int i = 0; i < hex->channel_count; i++)
		vfd_append(list, sizeof(list), "%s'%s' (%llu byte%s)", i ? ", " : "",
			   hex->channel[i].name, (unsigned long long)hex->channel[i].bytes,
			   vfd_plural(hex->channel[i].bytes));
	return vfd_fail(
		error, VFD_BAD_INPUT, "%s: choose one of %s with vfd-decode --input hex --channel",
		dump->channel ? "there is no such channel" : "there are several channels", list);
}
