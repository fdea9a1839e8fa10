/* Shared libraries that are loaded only when a run needs them, so that other runs start fast. */
#ifndef VFD_LIBRARY_H
#define VFD_LIBRARY_H

#include "base/base.h"
#include "have-libraries.h" /* from make: HAVE_FREETYPE2 and the like, each 0 or 1 */

/*
 * A user lists the functions once, as in "#define USED(X) X(FT_Init_FreeType) X(FT_New_Face)".
 * Then USED(VFD_FUNCTION_POINTER) declares a struct's members, with the types that the library's
 * header gives, and USED(VFD_FUNCTION_NAME) spells their names.
 */
/* NOLINTNEXTLINE(bugprone-macro-parentheses): the second is a member's name */
#define VFD_FUNCTION_POINTER(name) __typeof__(name) *name;
#define VFD_FUNCTION_NAME(name) #name,

/*
 * Fills in such a struct from the first of the files that loads. Both lists end in NULL.
 * The library stays loaded, so loading it again is cheap.
 */
bool vfd_library_load(const char *const *files, const char *const *names, void *functions);

#endif
