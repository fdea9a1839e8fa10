/* The probe on a real port, and what the user is told. */
#include <string.h>

#include "common/output.h"
#include "ctl/ctl.h"
#include "ctl/probe.h"
#include "link/clock.h"
#include "link/node.h"
#include "link/tty.h"

/* For a reply beyond those that were expected. A USB adapter holds one back for 16 ms. */
#define STRAGGLER_TIME (40 * VFD_MS)

struct prober {
	struct vfd_link *link;
	const struct vfd_device *device;
};

static bool set_port(void *context, struct probe_setting setting)
{
	const struct prober *prober = context;

	if (vfd_tty_change(prober->link, setting.baud, setting.parity, &failure))
		return true;
	must(!vfd_link_has_gone(prober->link));
	warn("warning: %s", failure.message);
	return false;
}

static struct probe_replies gather(const struct prober *prober, size_t expected, int64_t linger)
{
	const int64_t due = vfd_clock_now() + prober->device->timeout / 2;
	struct probe_replies replies = { .count = 0 };

	while (replies.count < PROBE_MOST_REPLIES) {
		const int64_t deadline = replies.count < expected ? due : vfd_clock_now() + linger;
		const int byte = vfd_link_receive(prober->link, deadline, &failure);

		must(byte != VFD_LINK_BROKE);
		if (byte == VFD_NO_REPLY)
			break;
		replies.byte[replies.count] = (uint8_t)byte;
		replies.count++;
	}
	return replies;
}

/* What has come so far is no reply to us. It may never end, so the work has a limit. */
static void discard_input(const struct prober *prober)
{
	for (int i = 0; i < 1024; i++)
		if (gather(prober, 0, 0).count == 0)
			return;
}

static struct probe_replies ask(void *context, const struct probe_question *question)
{
	const struct prober *prober = context;
	struct vfd_paced_byte batch[VFD_BATCH_MAX];
	const size_t count = strlen(question->bytes);

	if (stop_signal)
		must(vfd_link_fail_stopped(&failure));
	for (size_t i = 0; i < count; i++)
		batch[i] = (struct vfd_paced_byte){ .byte = (uint8_t)question->bytes[i],
						    .busy = question->spaced ? PROBE_PAUSE : 0 };
	discard_input(prober);
	must(vfd_link_transmit(prober->link, batch, count, &failure));
	must(vfd_link_drain(prober->link, &failure));
	return gather(prober, question->replies, STRAGGLER_TIME);
}

static noreturn void explain_failure(const struct vfd_device *device, enum probe_outcome outcome)
{
	const struct vfd_model *model = device->model;
	const bool is_a4 = model->features & VFD_HAS_A4;
	const bool is_a8 = model->features & VFD_HAS_A8;
	char reader[80];

	if (outcome == PROBE_ECHO)
		die(VFD_DEVICE_FAILED,
		    "%s sends back what it gets: its TXD and RXD are joined, or it leads to no module",
		    device->path);
	if (vfd_node_find_reader(device->path, reader, sizeof(reader)))
		warn("%s has the port open, and may be taking the replies", reader);
	warn("%s: %s at any setting of %s. Check that:", device->path,
	     outcome == PROBE_SILENCE ? "no reply" : "bytes came, but no right reply", model->name);
	fprintf(stderr,
		"  the module is set to its asynchronous port; from the factory it is on %s\n"
		"  its TXD leads to the port's RXD and its RXD to TXD, at TTL levels\n"
		"  its HB line is low, or joined to MB\n"
		"  it has just been switched on, so that it is inside no command\n"
		"  no getty or ModemManager reads the port\n",
		model->family->factory_links);
	if (is_a4)
		fputs("  its firmware is not A8, which has more speeds\n", stderr);
	if (is_a8)
		fputs("  it is not in packet mode\n", stderr);
	die(VFD_DEVICE_FAILED, "vfd-wiring(7) has the pins and the set-up");
}

/* The user's spec, with that setting in place of its own. */
static void compose_spec(char *found, size_t size, const char *spec, struct probe_setting setting)
{
	const char *key = spec + strcspn(spec, ",");

	snprintf(found, size, "%.*s,baud=%d%s", (int)(key - spec), spec, setting.baud,
		 setting.parity ? ",parity=even" : "");
	while (*key) {
		const int length = 1 + (int)strcspn(key + 1, ",");

		if (strncmp(key, ",baud=", 6) != 0 && strncmp(key, ",parity=", 8) != 0)
			vfd_append(found, size, "%.*s", length, key);
		key += length;
	}
}

static void advise(const struct vfd_model *model, const char *spec, bool hex_mode)
{
	char comms[32];

	if (!vfd_model_can(model, VFD_CAN_STORE_MACROS)) {
		warn("a 7806 stores nothing: its jumpers set the speed, as vfd-wiring(7) shows");
		return;
	}
	if (hex_mode) {
		warn("hex mode is on, as these tools need");
	} else {
		warn("hex mode is off, perhaps by macro 0; to turn it on until the next power-up:");
		suggest_command("vfd-ctl", model, spec, "reset");
	}
	warn("to erase its macros and have the factory's setting from its next power-up:");
	suggest_command("vfd-macro", model, spec, "unlock erase");
	snprintf(comms, sizeof(comms), "comms %d", model->family->default_baud);
	suggest_command("vfd-ctl", model, spec, comms);
}

int ctl_probe(const struct vfd_model *model, const char *spec)
{
	struct output output;
	struct prober prober = { .device = &output.device };
	char found[VFD_SPEC_MAX + sizeof(",baud=19200,parity=even")];

	output_require_device(spec);
	output_begin(&output, model, spec);
	if (output.device.kind != VFD_LINK_TTY)
		die(VFD_BAD_USAGE, "probe needs a serial port, as in -d /dev/ttyUSB0");
	must(vfd_display_acquire_bare(output_display(&output), &failure));
	prober.link = vfd_display_link(output.display);
	must(vfd_link_claim(prober.link, vfd_pin_is_wired(&output.device.reset), &failure));

	const struct probe_result result =
		probe_search(model, &(struct probe_port){ set_port, ask, &prober });

	if (result.outcome != PROBE_FOUND)
		vfd_tty_change(prober.link, output.device.baud, output.device.parity, NULL);
	must(vfd_display_yield(output.display, &failure));
	if (result.outcome != PROBE_FOUND)
		explain_failure(&output.device, result.outcome);
	compose_spec(found, sizeof(found), spec, result.setting);
	puts(found);
	flush_stdout();
	advise(model, found, result.hex_mode);
	return output_finish(&output, VFD_OK);
}
