/* Counts a finding, and hands it to the lint's owner. */
#include <stdarg.h>
#include <stdio.h>

#include "listing/lint.h"

void vfd_lint_find(struct vfd_lint *lint, enum vfd_severity severity, enum vfd_lint_topic topic,
		   uint64_t offset, const char *format, ...)
{
	char message[600];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	lint->count[severity]++;
	lint->report(&(struct vfd_finding){ severity, topic, offset, message }, lint->context);
}
