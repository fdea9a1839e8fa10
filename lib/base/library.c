#include "base/library.h"

#if !VFD_STATIC

#include <dlfcn.h>
#include <string.h>

static bool look_up(void *library, const char *const *names, char *functions)
{
	for (size_t i = 0; names[i]; i++) {
		void *function = dlsym(library, names[i]);

		if (!function)
			return false;
		memcpy(functions + i * sizeof(function), &function, sizeof(function));
	}
	return true;
}

bool vfd_library_load(const char *const *files, const char *const *names, void *functions)
{
	void *library = NULL;

	for (; *files && !library; files++)
		library = dlopen(*files, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
	if (!library)
		return false;

	const bool found = look_up(library, names, functions);

	dlclose(library);
	return found;
}

#endif
