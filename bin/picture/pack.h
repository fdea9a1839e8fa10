/* Writes frames as packed bytes, alone or as a C array. Failures end the tool. */
#ifndef PACK_H
#define PACK_H

#include "picture/config.h"

/* Starts zeroed but for the config. */
struct packer {
	const struct img_config *config;
	struct byte_layout first; /* of the first frame; its width is 0 until then */
	bool said_sizes_differ;
};

void pack_frame(struct packer *packer, const struct vfd_bitmap *picture);
void pack_finish(const struct packer *packer);

#endif
