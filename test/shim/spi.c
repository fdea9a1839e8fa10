/* spidev, with the limits of a Raspberry Pi on arm64. */
#include <errno.h>
#include <linux/spi/spidev.h>
#include <string.h>
#include <sys/ioctl.h>

#include "shim.h"

static uint8_t mode;

/* As the module sees the bits that the wire carries MSB first. */
static uint8_t as_seen(int byte)
{
	int seen = 0;

	for (int bit = 0; bit < 8; bit++)
		seen = seen << 1 | (byte >> bit & 1);
	return (uint8_t)(board_has("lsb") ? seen : byte);
}

/* The controller's edges: MSB first, with the data half a bit before the clock's first edge. */
static void trace_byte(uint8_t out, int64_t byte_time)
{
	const unsigned idle = mode & SPI_CPOL ? TRACE_SCK : 0;

	for (int half = 0; half <= 16; half++) {
		const unsigned data = out << VFD_MIN(half / 2, 7) & 0x80 ? TRACE_MOSI : 0;

		trace_levels(data | (half % 2 ? idle ^ TRACE_SCK : idle),
			     shim_time + half * byte_time / 16);
	}
}

static uint8_t exchange(uint8_t out, int64_t byte_time)
{
	const int reply = vfd_queue_take(&module.sim.replies);

	if (reply >= 0 && shim_time < module.ready)
		pins_fault(&module, "read while busy");
	if (reply < 0)
		pins_take(&module, as_seen(out), shim_time, shim_time + byte_time);
	trace_byte(out, byte_time);
	shim_time += byte_time;
	return board_has("no-miso") ? 0xFF : as_seen(reply);
}

static uint8_t *buffer_at(uint64_t address)
{
	uint8_t *buffer;

	memcpy(&buffer, &(uintptr_t){ (uintptr_t)address }, sizeof(buffer));
	return buffer;
}

static int run_message(const struct spi_ioc_transfer *transfers, size_t count)
{
	size_t room = 0;
	int total = 0;

	for (size_t i = 0; i < count; i++)
		room += (size_t)(transfers[i].len + 127) / 128 * 128;
	if (room > 4096) {
		errno = EMSGSIZE;
		return -1;
	}
	/* Data is taken on the first edge, so for a falling one the clock has to idle high. */
	if ((mode & (SPI_CPOL | SPI_CPHA)) != (module.falling ? SPI_MODE_2 : SPI_MODE_0))
		pins_fault(&module, "wrong clock edge");
	if (count && transfers[count - 1].cs_change)
		pins_fault(&module, "CS is left asserted");
	for (const struct spi_ioc_transfer *transfer = transfers; transfer < transfers + count;
	     transfer++) {
		for (uint32_t i = 0; i < transfer->len; i++, total++) {
			const uint8_t in = exchange(buffer_at(transfer->tx_buf)[i],
						    8 * VFD_SECOND / transfer->speed_hz);

			if (transfer->rx_buf)
				buffer_at(transfer->rx_buf)[i] = in;
		}
		shim_time += transfer->delay_usecs * VFD_US;
	}
	trace_levels(TRACE_CS | (mode & SPI_CPOL ? TRACE_SCK : 0), shim_time);
	return total;
}

int shim_spi(unsigned long request, void *argument)
{
	if (request == SPI_IOC_WR_MODE)
		mode = *(uint8_t *)argument;
	if (mode & SPI_LSB_FIRST || request == SPI_IOC_WR_LSB_FIRST) {
		errno = EINVAL;
		return -1;
	}
	return _IOC_NR(request) ? 0
				: run_message(argument,
					      _IOC_SIZE(request) / sizeof(struct spi_ioc_transfer));
}
