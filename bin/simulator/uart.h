/* An asynchronous serial line, bit by bit: what a receiver makes of a sender at any setting. */
#ifndef SIMULATOR_UART_H
#define SIMULATOR_UART_H

#include "base/base.h"

/* 8 data bits and 1 stop bit, with even parity or none. */
struct uart {
	double baud;
	bool parity;
	/* Receivers differ in what they do after a wrong parity or stop bit. */
	bool drops_faulty;
	bool restarts_on_low; /* a low stop bit is taken for a start bit, with no edge */
};

/* Bytes on a line that is idle before and after them. */
struct uart_burst {
	struct uart sender;
	const uint8_t *bytes;
	size_t count;
	double gap; /* after each byte, in seconds */
};

void uart_receive(const struct uart *receiver, const struct uart_burst *burst,
		  void (*take)(void *context, uint8_t byte), void *context);

#endif
