/* The I/O lines of both families, and the 7806's SPI and UART. A transfer takes no time. */
#include "sim/parts.h"

enum { LINE_HB = 0x40 };

static bool is_k610(const struct vfd_sim *sim)
{
	return vfd_model_has(sim->model, VFD_OP_KEY_SCAN);
}

/* An input that nothing drives follows its pull-up. With no key down we read 00H. */
static uint8_t read_lines(const struct vfd_sim *sim)
{
	const struct vfd_port *port = &sim->port;
	const uint8_t inputs = is_k610(sim) ? sim->eeprom.inputs : port->setup;

	if (sim->eeprom.key_scan)
		return port->outside == VFD_UNSET ? 0 : (uint8_t)port->outside;
	if (port->outside == VFD_UNSET)
		return port->outputs;
	return (uint8_t)((port->outside & inputs) | (port->outputs & ~inputs));
}

static bool hb_is_high(const struct vfd_port *port)
{
	return port->outside != VFD_UNSET && port->outside & LINE_HB;
}

static void transmit_waiting(struct vfd_port *port)
{
	while (port->waiting.count && !(port->setup & VFD_PORT_HANDSHAKE && hb_is_high(port))) {
		const uint8_t byte = (uint8_t)vfd_queue_take(&port->waiting);
		const int answer = port->peripheral ? port->peripheral(byte, port->context) : -1;

		port->status |= VFD_STATUS_TX_COMPLETE;
		if (answer < 0 && port->mode == VFD_OP_PORT_UART)
			continue;
		if (port->status & VFD_STATUS_RX_COMPLETE && port->mode == VFD_OP_PORT_UART)
			port->status |= VFD_STATUS_RX_ERROR;
		port->status |= VFD_STATUS_RX_COMPLETE;
		port->received = (uint8_t)answer;
	}
}

void vfd_sim_port_send(struct vfd_sim *sim, uint8_t byte)
{
	if (!sim->on_parallel_bus || sim->port.mode == VFD_OP_PORT_GPIO)
		return;
	vfd_queue_put(&sim->port.waiting, byte);
	transmit_waiting(&sim->port);
}

void vfd_sim_drive_port(struct vfd_sim *sim, uint8_t levels)
{
	const uint8_t before = read_lines(sim);

	sim->port.outside = levels;
	transmit_waiting(&sim->port);
	if (sim->auto_send && (sim->eeprom.key_scan ? levels != 0 : read_lines(sim) != before))
		vfd_queue_put(&sim->replies, read_lines(sim));
}

static uint8_t take_status(struct vfd_port *port)
{
	const int status = port->status | (hb_is_high(port) ? VFD_STATUS_HB : 0) |
			   (port->waiting.count ? VFD_STATUS_TX_PENDING : 0);

	port->status &= (uint8_t)~VFD_STATUS_TX_COMPLETE;
	return (uint8_t)status;
}

void vfd_sim_run_port(struct vfd_sim *sim, const struct vfd_command *command)
{
	struct vfd_port *port = &sim->port;
	const bool lines = port->mode == VFD_OP_PORT_GPIO;
	const enum vfd_op op = command->op;

	if (!is_k610(sim) && !sim->on_parallel_bus)
		return;
	if (op == VFD_OP_PORT_GPIO || op == VFD_OP_PORT_SPI || op == VFD_OP_PORT_UART) {
		port->mode = op;
		port->setup = (uint8_t)command->arg[0];
		port->outputs = port->status = 0;
		port->waiting.count = 0;
	} else if (op == VFD_OP_PORT_WRITE && lines) {
		port->outputs =
			(uint8_t)(command->arg[0] & (is_k610(sim) ? 0xFF : VFD_PORT_LINES_7806));
	} else if (op == VFD_OP_PORT_WRITE) {
		vfd_sim_port_send(sim, (uint8_t)command->arg[0]);
	} else if (op == VFD_OP_PORT_STATUS) {
		vfd_queue_put(&sim->replies, take_status(port));
	} else if (op == VFD_OP_PORT_READ) {
		vfd_queue_put(&sim->replies, lines ? read_lines(sim) : port->received);
		port->status &= (uint8_t) ~(VFD_STATUS_RX_COMPLETE | VFD_STATUS_RX_ERROR);
	}
}
