/* The Linux console's fonts, PSF 1 and 2. */
#ifndef PSF_H
#define PSF_H

#include "common/tool.h"

enum { PSF_SIZE_MAX = 4 << 20 };

/* The same font as the text of a BDF, which the caller frees. NULL if it is no whole PSF. */
char *psf_to_bdf(const uint8_t *bytes, size_t size, size_t *bdf_size);

#endif
