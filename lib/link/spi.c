/* spidev: a transfer for each byte, so that the kernel keeps its busy time. */
#include <errno.h>
#include <linux/spi/spidev.h>
#include <string.h>
#include <sys/ioctl.h>

#include "link/clock.h"
#include "link/link.h"
#include "link/node.h"

enum {
	/* A message holds 4096 bytes, and arm64 counts each transfer as 128. */
	TRANSFERS = 32,
};

struct message {
	struct spi_ioc_transfer transfer[TRANSFERS];
	uint8_t out[TRANSFERS], in[TRANSFERS];
	unsigned count;
};

static bool open_node(struct vfd_link *link, struct vfd_error *error)
{
	link->fd = vfd_node_open(link->device.path, error);
	return link->fd >= 0;
}

static bool claim(struct vfd_link *link, struct vfd_error *error)
{
	const struct vfd_device *device = &link->device;
	/* A module takes data on the first edge, so for a falling one the clock idles high. */
	uint8_t mode = device->falling_edge ? SPI_MODE_2 : SPI_MODE_0;
	uint8_t bits = 8;
	uint32_t speed = (uint32_t)device->speed;

	if (ioctl(link->fd, SPI_IOC_WR_MODE, &mode) < 0 ||
	    ioctl(link->fd, SPI_IOC_WR_BITS_PER_WORD, &bits) < 0 ||
	    ioctl(link->fd, SPI_IOC_WR_MAX_SPEED_HZ, &speed) < 0)
		return vfd_fail(error, VFD_DEVICE_FAILED, "%s: cannot set SPI mode %d at %d Hz: %s",
				device->path, mode, device->speed, strerror(errno));
	return true;
}

/* By hand, as the Raspberry Pi refuses SPI_LSB_FIRST. */
static uint8_t in_order(const struct vfd_link *link, uint8_t byte)
{
	return link->device.lsb_first ? vfd_reverse_bits(byte) : byte;
}

static bool flush(struct vfd_link *link, struct message *message, struct vfd_error *error)
{
	const unsigned count = message->count;

	if (!count)
		return true;
	if (!vfd_link_await_module(link, error))
		return false;
	message->count = 0;
	message->transfer[count - 1].cs_change = 0; /* on the last it would keep CS asserted */

	const int sent = ioctl(
		link->fd, _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, count * sizeof(message->transfer[0])),
		message->transfer);

	if (sent != (int)count)
		return vfd_fail(
			error, VFD_DEVICE_FAILED, "%s: SPI transfer failed: %s", link->device.path,
			sent < 0 ? strerror(errno) : "the kernel sent less than it was given");
	for (unsigned i = 0; i < count; i++)
		if (message->transfer[i].rx_buf)
			vfd_queue_put(&link->replies, in_order(link, message->in[i]));
	return true;
}

static bool add(struct vfd_link *link, struct message *message, uint8_t byte, int64_t busy,
		bool is_reply, struct vfd_error *error)
{
	const int64_t delay_us =
		(busy + VFD_US - 1) / VFD_US + link->device.model->family->onset_us;
	const bool too_long = delay_us > UINT16_MAX;
	const unsigned i = message->count;

	message->count++;
	message->out[i] = in_order(link, byte);
	message->in[i] = 0;
	message->transfer[i] = (struct spi_ioc_transfer){
		.tx_buf = (uintptr_t)&message->out[i],
		.rx_buf = is_reply ? (uintptr_t)&message->in[i] : 0,
		.len = 1,
		.speed_hz = (uint32_t)link->device.speed,
		.delay_usecs = too_long ? 0 : (uint16_t)delay_us,
		.bits_per_word = 8,
		.cs_change = 1, /* keeps the module in step with the bytes */
	};

	const bool must_flush = too_long || message->count == TRANSFERS || link->busy_line.fd >= 0;

	if (must_flush && !flush(link, message, error))
		return false;
	if (too_long)
		link->ready = vfd_clock_now() + delay_us * VFD_US;
	return true;
}

static bool send_batch(struct vfd_link *link, const struct vfd_paced_byte *batch, size_t count,
		       struct vfd_error *error)
{
	struct message message;

	message.count = 0;
	for (const struct vfd_paced_byte *paced = batch; paced < batch + count; paced++) {
		if (!add(link, &message, paced->byte, paced->busy, false, error))
			return false;
		if (!(vfd_model_spec(link->device.model, paced->op)->traits & VFD_REPLIES))
			continue;
		/* A reply is clocked out with a 00H, which we assume that the module ignores. */
		if (!add(link, &message, 0, paced->busy, true, error))
			return false;
	}
	return flush(link, &message, error);
}

const struct vfd_driver vfd_driver_spi = { .open = open_node, .claim = claim, .send = send_batch };
