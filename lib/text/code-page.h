/* Text that is not UTF-8. We read Windows-1252, and notice most text in other code pages. */
#ifndef VFD_CODE_PAGE_H
#define VFD_CODE_PAGE_H

#include <uchar.h>

#include "base/base.h"

char32_t vfd_from_windows_1252(uint8_t byte);
/* Whether, read as Windows-1252, the bytes spell what no Western language would. */
bool vfd_is_unlike_windows_1252(const char *bytes, size_t size);

#endif
