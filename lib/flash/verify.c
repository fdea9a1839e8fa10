#include "flash/verify.h"

#include "display/fillers.h"
#include "link/clock.h"

enum {
	LONGEST_BODY = 1 + VFD_MACRO_MAX + 2,
	LONGEST_IMAGE = 4 + 256 * 32,
	ASKS = 3,
};

/* How long to wait once the module has shown that it is late, or has said something else. */
#define SHORT_WAIT (250 * VFD_MS)

static const uint8_t request[] = { VFD_ESCAPE, 0x43 };

/* What the module should have summed, by each reading: [0] as sent, [1] decoded. */
struct sums {
	uint8_t by[2];
};

static uint8_t add_up(const uint8_t *bytes, size_t size)
{
	uint8_t sum = 0;

	for (size_t i = 0; i < size; i++)
		sum += bytes[i];
	return sum;
}

void vfd_put_step(struct vfd_stream *stream, const uint8_t *values, size_t size)
{
	/*
	 * A sum cannot see a plain 00H that is lost or comes twice. Macro 0's length goes in hex
	 * too, so that a digit lost from the number before it spoils the sum, and not just that
	 * number. So 1B 00 01 41 goes as 1B `00 `01 41, where ` is 60H.
	 */
	for (size_t i = 0; i < size; i++) {
		if (values[i] && !(i == 2 && values[0] == VFD_ESCAPE && !values[1]))
			vfd_stream_put_values(stream, values + i, 1);
		else
			vfd_stream_put_hex(stream, values[i]);
	}
	/* Directly after, so that a command that is left short swallows it and no reply comes. */
	vfd_stream_put_wire(stream, request, sizeof(request));
}

/* Takes what has come unasked. Returns false if the link broke. */
static bool note_strays(struct vfd_verifier *verifier, struct vfd_error *error)
{
	if (!vfd_display_expect_replies(verifier->display, error))
		return false;
	for (int i = 0; i < VFD_QUEUE_SIZE; i++) {
		const int byte = vfd_display_receive(verifier->display, 0, error);

		if (byte < 0)
			return byte != VFD_LINK_BROKE;
		verifier->stray[byte] = true;
	}
	return true;
}

/* Returns one of the sums; or else the likeliest reply, VFD_NO_REPLY or VFD_LINK_BROKE. */
static int await_sum(struct vfd_verifier *verifier, const struct sums *sums, int64_t patience,
		     struct vfd_error *error)
{
	const struct vfd_device *device = vfd_display_device(verifier->display);
	const int64_t wait_for_more = sums ? SHORT_WAIT : SHORT_WAIT / 10;
	int64_t deadline = vfd_clock_now() + VFD_MIN(patience, device->timeout);
	int reply = VFD_NO_REPLY;

	for (;;) {
		const int byte = vfd_display_receive(verifier->display, deadline, error);

		if (byte == VFD_LINK_BROKE)
			return byte;
		if (byte == VFD_NO_REPLY)
			return reply;
		/* SPI always reads something. */
		if (device->kind == VFD_LINK_TTY)
			verifier->heard = true;
		if (sums && (byte == sums->by[0] || byte == sums->by[1])) {
			if (reply >= 0)
				verifier->stray[reply] = true;
			verifier->heard = true;
			return byte;
		}
		if (reply < 0 || !verifier->stray[byte])
			reply = byte;

		const int64_t now = vfd_clock_now();

		if (now > deadline)
			return reply;
		deadline = VFD_MIN(deadline, now + wait_for_more);
	}
}

/* Sends, and returns what await_sum() does. */
static int exchange(struct vfd_verifier *verifier, const uint8_t *bytes, size_t size,
		    const struct sums *sums, int64_t patience, struct vfd_error *error)
{
	if (!note_strays(verifier, error))
		return VFD_LINK_BROKE;
	if (!vfd_display_write(verifier->display, bytes, size, error))
		return VFD_LINK_BROKE;
	if (!vfd_display_settle(verifier->display, error))
		return VFD_LINK_BROKE;
	return await_sum(verifier, sums, patience, error);
}

static bool writes_setting(unsigned code, bool with_parameter)
{
	code &= 0xFF;
	if (!with_parameter)
		return code == vfd_commands_k610[VFD_OP_KEY_SCAN].code;
	return code == vfd_commands_k610[VFD_OP_COMMS].code ||
	       code == vfd_commands_k610[VFD_OP_PORT_DIRECTION].code;
}

static bool is_setting(unsigned code)
{
	return writes_setting(code, true) || writes_setting(code, false);
}

/*
 * One changed byte can turn an escape command into one that writes the comms or port settings,
 * which no second try repairs. The error in the sum gives the change, and the number of requests
 * that went unanswered says whether a parameter was taken.
 *
 * For example, let 1B 4D (erase) arrive as 1B 49 (comms). That takes the 1BH of the request after
 * it as its parameter, so one request goes unanswered. The next reply is 4 short of the sum of all
 * that was sent, and 4DH less 4 is the code of a setting that takes a parameter.
 */
static bool may_have_written_setting(const uint8_t *values, size_t size, bool sums_decoded,
				     uint8_t change, int unanswered)
{
	if (unanswered && writes_setting(request[1] + change, unanswered == 2))
		return true;
	if (size < 2 || values[0] != VFD_ESCAPE)
		return false;
	if (values[1] >= VFD_MACRO_SLOTS)
		return unanswered < 2 && writes_setting(values[1] + change, unanswered == 1);
	/* A body that was run, not stored, may hold one as data. */
	for (size_t i = 2; i + 1 < size; i++)
		if (values[i] == VFD_ESCAPE && is_setting(values[i + 1]))
			return true;
	if (values[1])
		return is_setting(values[1] + change);
	/* Macro 0's number is a hex form, and any of its three bytes may have become the code. */
	for (unsigned digits = 0; digits < 3; digits++) {
		const unsigned sent = digits == 2 ? VFD_HEX_PREFIX : '0';

		if (is_setting(sums_decoded ? change - digits * '0' : change + sent))
			return true;
	}
	return false;
}

/* Asks again after silence, and looks at what the wrong sum says. */
static enum vfd_verdict diagnose(struct vfd_verifier *verifier, const uint8_t *values, size_t size,
				 struct sums sums, int reply, struct vfd_error *error)
{
	const uint8_t alone = add_up(request, sizeof(request));
	int unanswered = 0;

	/* What the module made of garbled bytes, the record cannot know. */
	vfd_display_forget_screen(verifier->display);

	if (reply == VFD_NO_REPLY)
		vfd_error_set(error, VFD_DEVICE_FAILED, "%s: no reply to a checksum request",
			      vfd_display_device(verifier->display)->path);
	else
		vfd_error_set(error, VFD_DEVICE_FAILED,
			      "%s: checksum mismatch: expected %02XH, got %02XH",
			      vfd_display_device(verifier->display)->path, sums.by[0],
			      (unsigned)reply);
	while (reply == VFD_NO_REPLY && unanswered < ASKS - 1) {
		unanswered++;
		reply = exchange(verifier, request, sizeof(request), NULL, SHORT_WAIT, error);
	}
	if (reply == VFD_LINK_BROKE)
		return VFD_FAILED;
	if (reply == VFD_NO_REPLY || (unanswered && reply == alone))
		return VFD_GARBLED;
	for (size_t i = 0; i < VFD_COUNT(sums.by); i++) {
		const uint8_t change = (uint8_t)(reply - sums.by[i] - unanswered * alone);

		if (may_have_written_setting(values, size, verifier->sums_decoded, change,
					     unanswered))
			verifier->setting_in_doubt = true;
	}
	return VFD_GARBLED;
}

static enum vfd_verdict run_step(struct vfd_verifier *verifier, const uint8_t *values, size_t size,
				 bool learning, struct vfd_error *error)
{
	struct vfd_stream wire;
	struct sums sums = { { 0, 0 } };
	int reply = VFD_LINK_BROKE;

	/* Pads the step until its sum is none that could come by chance, as an idle MISO's does. */
	verifier->stray[0x00] = verifier->stray[0xFF] = verifier->stray[request[1]] = true;
	vfd_stream_init(&wire, vfd_display_device(verifier->display)->model);
	for (int pads = 0; pads < 8 && (!pads || verifier->stray[sums.by[0]]); pads++) {
		vfd_stream_drain(&wire);
		for (int i = 0; i < pads; i++)
			vfd_stream_put(&wire,
				       verifier->keeps_cursor ? VFD_OP_HEX_ON : VFD_OP_RETURN, 0);
		sums.by[1] = (uint8_t)(add_up(wire.data, wire.size) + add_up(values, size) +
				       add_up(request, sizeof(request)));
		if (learning)
			vfd_stream_put_hex(&wire, values[0]);
		vfd_put_step(&wire, values + learning, size - learning);
		sums.by[0] = add_up(wire.data, wire.size);
		if (!learning)
			sums.by[!verifier->sums_decoded] = sums.by[verifier->sums_decoded];
	}
	if (vfd_stream_commit(&wire, error))
		reply = exchange(verifier, wire.data, wire.size, &sums, INT64_MAX, error);
	vfd_stream_release(&wire);
	if (reply == VFD_LINK_BROKE)
		return VFD_FAILED;
	if (reply != sums.by[0] && reply != sums.by[1])
		return diagnose(verifier, values, size, sums, reply, error);
	if (learning)
		verifier->sums_decoded = reply == sums.by[1];
	return VFD_VERIFIED;
}

enum vfd_verdict vfd_verifier_step(struct vfd_verifier *verifier, const uint8_t *values,
				   size_t size, struct vfd_error *error)
{
	return run_step(verifier, values, size, false, error);
}

/* Clears the sum, turns hex mode on, and sends a hex form, whose sum tells the readings apart. */
static enum vfd_verdict probe(struct vfd_verifier *verifier, int64_t patience, bool *answered,
			      struct vfd_error *error)
{
	const uint8_t hex_on[] = { VFD_ESCAPE, vfd_commands_k610[VFD_OP_HEX_ON].code };
	const int reply = exchange(verifier, request, sizeof(request), NULL, patience, error);

	*answered = reply >= 0;
	if (reply < 0)
		return reply == VFD_LINK_BROKE ? VFD_FAILED : VFD_GARBLED;

	const enum vfd_verdict verdict = run_step(verifier, hex_on, sizeof(hex_on), false, error);

	if (verdict != VFD_VERIFIED)
		return verdict;
	if (verifier->keeps_cursor)
		return run_step(verifier, hex_on, sizeof(hex_on), true, error);
	return run_step(verifier, &vfd_commands_k610[VFD_OP_BACKSPACE].code, 1, true, error);
}

enum vfd_verdict vfd_verifier_start(struct vfd_verifier *verifier, struct vfd_error *error)
{
	struct vfd_display *display = verifier->display;
	const uint32_t scan_us = vfd_display_device(display)->model->family->scan_us;
	const size_t screenful = vfd_fillers_for_screen(vfd_display_device(display)->model);
	/*
	 * No sum is known for the very first request, so only its silence can show that it became a
	 * settings write. Fillers go before it, so that a command left short is no cause for
	 * silence.
	 */
	const bool is_first = !verifier->has_asked && !verifier->keeps_cursor;
	bool answered = false, first_answered = true;
	/* Ever more fillers, each at the pace of the command that so many could be part of. */
	const struct {
		size_t count;
		enum vfd_op op;
	} fills[] = { { is_first ? 5 : 0, VFD_OP_MACRO_DEFINE },
		      { 5, VFD_OP_MACRO_DEFINE },
		      { LONGEST_BODY, VFD_OP_MACRO_DEFINE },
		      { verifier->heard ? LONGEST_IMAGE : screenful, VFD_OP_GRAPHIC_AREA } };

	verifier->has_asked = true;
	for (size_t i = 0; i < VFD_COUNT(fills); i++) {
		if (!vfd_display_write_fillers(display, fills[i].count,
					       vfd_commands_k610[fills[i].op].data_us + scan_us,
					       error))
			return VFD_FAILED;

		const enum vfd_verdict verdict =
			probe(verifier, i ? SHORT_WAIT : INT64_MAX, &answered, error);

		if (i == 0)
			first_answered = answered;
		if (is_first && i == 1 && answered && !first_answered)
			verifier->setting_in_doubt = true;
		if (verdict != VFD_GARBLED)
			return verdict;
		verifier->faults++;
	}
	vfd_display_explain_silence(display, error);
	return VFD_FAILED;
}
