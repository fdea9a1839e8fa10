/* Shared libraries that are loaded only when a run needs them, so that other runs start fast. */
#ifndef VFD_LIBRARY_H
#define VFD_LIBRARY_H

#include "base/base.h"
#include "have-libraries.h" /* from make: VFD_STATIC, HAVE_FREETYPE2 and the like, each 0 or 1 */

/*
 * A user lists the functions once, as in "#define USED(X) X(FT_Init_FreeType) X(FT_New_Face)".
 * Then USED(VFD_FUNCTION_POINTER) declares a struct's members, with the types that the library's
 * header gives. VFD_LIBRARY_LOAD(&functions, USED, FILE...) fills in that struct from the first of
 * the files that loads, or is false. The library stays loaded, so loading it again is cheap.
 */
/* NOLINTNEXTLINE(bugprone-macro-parentheses): the second is a member's name */
#define VFD_FUNCTION_POINTER(name) __typeof__(name) *name;

#if VFD_STATIC

/* A static build has linked them in. */
#define VFD_FUNCTION_ADDRESS(name) name,
#define VFD_LIBRARY_LOAD(functions, used, ...) \
	(*(functions) = (__typeof__(*(functions))){ used(VFD_FUNCTION_ADDRESS) }, true)

#else

#define VFD_FUNCTION_NAME(name) #name,
#define VFD_LIBRARY_LOAD(functions, used, ...)                       \
	vfd_library_load((const char *const[]){ __VA_ARGS__, NULL }, \
			 (const char *const[]){ used(VFD_FUNCTION_NAME) NULL }, functions)

#endif

/* Both lists end in NULL. A static build lacks it. */
bool vfd_library_load(const char *const *files, const char *const *names, void *functions);

#endif
