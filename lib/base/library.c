#include "base/library.h"

#include <dlfcn.h>
#include <string.h>

bool vfd_library_load(const char *const *files, const char *const *names, void *functions)
{
	void *library = NULL;
	size_t count = 0;

	for (; *files && !library; files++)
		library = dlopen(*files, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
	if (!library)
		return false;
	for (void *function; names[count] && (function = dlsym(library, names[count])); count++)
		memcpy((char *)functions + count * sizeof(function), &function, sizeof(function));
	dlclose(library);
	return !names[count];
}
