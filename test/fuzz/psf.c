/* Any bytes as a console font. */
#include "typeset/psf.h"

#include <stdlib.h>

#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	size_t bdf_size = 0;
	char *bdf = psf_to_bdf(data, size, &bdf_size);

	assert(!bdf || strcmp(bdf + bdf_size - strlen("ENDFONT\n"), "ENDFONT\n") == 0);
	free(bdf);
	return 0;
}
