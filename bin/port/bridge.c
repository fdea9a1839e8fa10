/* The 7806's SPI and UART, between standard input and output. */
#include <stdlib.h>

#include "common/input.h"
#include "link/clock.h"
#include "port/port.h"

/* Taking a turn can last longer than a byte, so a listener keeps each for a few polls. */
#define LISTENING_TURN (20 * VFD_MS)

struct bridge {
	const struct port *port;
	bool is_uart;
	int64_t byte_time;
	uint64_t received, errors;
	int64_t last_heard, last_yield;
};

static bool has_enough(const struct bridge *bridge)
{
	return bridge->port->count && bridge->received >= (uint64_t)bridge->port->count;
}

/* Reads the status, and passes on any byte that has come: the module holds only one. */
static uint8_t poll_status(struct bridge *bridge)
{
	const uint8_t status = port_ask(bridge->port, VFD_OP_PORT_STATUS);

	if (status & VFD_STATUS_RX_COMPLETE && !bridge->port->write_only) {
		const uint8_t byte = port_ask(bridge->port, VFD_OP_PORT_READ);

		if (!has_enough(bridge))
			putchar(byte);
		flush_stdout(); /* which ends the turn if the reader is behind */
		bridge->errors += bridge->is_uart && status & VFD_STATUS_RX_ERROR;
		bridge->received++;
		bridge->last_heard = vfd_clock_now();
	}
	return status;
}

static void await_sent(struct bridge *bridge, size_t size)
{
	struct output *output = bridge->port->output;
	const int64_t sending = (int64_t)size * bridge->byte_time;
	const int64_t deadline = vfd_clock_now() + sending + output->device.timeout;
	const unsigned wanted =
		VFD_STATUS_TX_COMPLETE |
		(bridge->is_uart || bridge->port->write_only ? 0 : VFD_STATUS_RX_COMPLETE);
	unsigned seen = 0; /* reading the status clears TXC */

	if (!vfd_device_check_reading(&output->device, NULL)) {
		vfd_clock_wait(output_display(output) ? sending + sending / 8 + VFD_MS : 0);
		return;
	}
	for (;;) {
		const uint8_t status = poll_status(bridge);

		seen |= status;
		if ((seen & wanted) == wanted && !(status & VFD_STATUS_TX_PENDING))
			return;
		if (vfd_clock_now() > deadline)
			die(VFD_DEVICE_FAILED, "timeout: the port did not finish sending%s",
			    status & VFD_STATUS_HB
				    ? ": its HB line is high, so the peripheral is busy or not wired"
				    : "");
	}
}

static void send_input(struct bridge *bridge, struct input *input)
{
	struct vfd_stream *stream = &bridge->port->output->stream;
	const size_t block = bridge->port->write_only ? VFD_PORT_SEND_MAX : 1;
	const size_t size = VFD_MIN((size_t)(input->end - input->at), block);

	if (size == 1)
		vfd_stream_put(stream, VFD_OP_PORT_WRITE, *input->at);
	else
		vfd_stream_put_command(stream, &(struct vfd_command){ VFD_OP_PORT_SEND, { 0 } },
				       input->at, size);
	input->at += size;
	output_flush(bridge->port->output);
	await_sent(bridge, size);
}

static void listen_once(struct bridge *bridge)
{
	struct output *output = bridge->port->output;

	output_keep_running(output);
	if (vfd_clock_now() - bridge->last_yield > LISTENING_TURN) {
		output_yield(output);
		bridge->last_yield = vfd_clock_now();
	}
	vfd_clock_wait(bridge->byte_time / 8);
	poll_status(bridge);
}

static void listen_on(struct bridge *bridge)
{
	const struct port *port = bridge->port;
	const int64_t patience =
		port->count ? VFD_MAX(port->linger, port->output->device.timeout) : port->linger;

	bridge->last_heard = vfd_clock_now();
	while (!has_enough(bridge) && vfd_clock_now() - bridge->last_heard < patience) {
		if (stop_signal)
			return;
		listen_once(bridge);
	}
	if (port->count && !has_enough(bridge))
		die(VFD_DEVICE_FAILED, "timeout: %llu of %d bytes came",
		    (unsigned long long)bridge->received, port->count);
}

bool port_bridge(const struct port *port, const struct vfd_command *setup)
{
	struct input input;
	const struct vfd_field *rate =
		vfd_model_spec(port->output->stream.model, setup->op)->fields;
	struct bridge bridge = { .port = port, .is_uart = setup->op == VFD_OP_PORT_UART };
	const bool listens = bridge.is_uart && !port->write_only;

	bridge.byte_time =
		11 * VFD_SECOND / strtol(rate->words[vfd_field_get(rate, setup)], NULL, 10);
	vfd_stream_put_command(&port->output->stream, setup, NULL, 0);
	output_flush(port->output);
	input_open(&input, NULL);
	input.on_wait = output_await_input;
	input.context = port->output;
	port->output->is_feed = input.live;
	while (!stop_signal) {
		output_share(port->output);
		if (listens && input.at == input.end && !input_is_ready(&input, 0)) {
			listen_once(&bridge);
		} else if (input_peek(&input, 1)) {
			send_input(&bridge, &input);
		} else {
			break;
		}
	}
	if (listens)
		listen_on(&bridge);
	if (bridge.errors)
		warn("RX ERR on %llu byte%s: a parity, framing or overrun error; check --baud and --parity",
		     (unsigned long long)bridge.errors, vfd_plural(bridge.errors));
	return !bridge.errors;
}
