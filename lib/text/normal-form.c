#include "text/normal-form.h"

#include "base/library.h"
#include "base/value.h"

#if HAVE_LIBUTF8PROC

#include <utf8proc.h>

#define USED(X)                     \
	X(utf8proc_encode_char)     \
	X(utf8proc_decompose)       \
	X(utf8proc_normalize_utf32) \
	X(utf8proc_category)

struct utf8proc {
	USED(VFD_FUNCTION_POINTER)
};

/* Or NULL. Each thread looks the functions up for itself, so that none needs a lock. */
static const struct utf8proc *load(void)
{
	static _Thread_local struct utf8proc functions;
	static _Thread_local bool tried, loaded;

	if (!tried)
		loaded = VFD_LIBRARY_LOAD(&functions, USED, "libutf8proc.so.3", "libutf8proc.so.2");
	tried = true;
	return loaded ? &functions : NULL;
}

bool vfd_can_normalize(void)
{
	return load() != NULL;
}

void vfd_normalize(struct vfd_cluster *cluster, enum vfd_normal_form form)
{
	static const utf8proc_option_t options[] = {
		[VFD_COMPOSED] = UTF8PROC_STABLE | UTF8PROC_COMPOSE,
		[VFD_DECOMPOSED] = UTF8PROC_STABLE | UTF8PROC_DECOMPOSE,
		[VFD_COMPATIBLE] = UTF8PROC_STABLE | UTF8PROC_COMPOSE | UTF8PROC_COMPAT,
	};
	const struct utf8proc *library = load();
	utf8proc_uint8_t bytes[4 * VFD_CLUSTER_MAX] = { 0 };
	utf8proc_int32_t result[VFD_CLUSTER_MAX];
	utf8proc_ssize_t size = 0;

	if (!library)
		return;
	for (size_t i = 0; i < cluster->size; i++)
		size += library->utf8proc_encode_char((utf8proc_int32_t)cluster->character[i],
						      bytes + size);
	size = library->utf8proc_decompose(bytes, size, result, VFD_CLUSTER_MAX, options[form]);
	if (size <= 0 || size > VFD_CLUSTER_MAX)
		return;
	size = library->utf8proc_normalize_utf32(result, size, options[form]);
	for (cluster->size = 0; (utf8proc_ssize_t)cluster->size < size; cluster->size++)
		cluster->character[cluster->size] = (char32_t)result[cluster->size];
}

enum vfd_character_kind vfd_character_kind(char32_t character)
{
	const struct utf8proc *library = load();
	const utf8proc_category_t category =
		library ? library->utf8proc_category((utf8proc_int32_t)character)
			: UTF8PROC_CATEGORY_CN;

	if (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO)
		return VFD_KIND_LETTER;
	/* Not a spacing mark, which is a vowel in its own right. */
	if (category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_ME)
		return VFD_KIND_MARK;
	return category == UTF8PROC_CATEGORY_ND || category == UTF8PROC_CATEGORY_NO
		       ? VFD_KIND_NUMBER
		       : VFD_KIND_OTHER;
}

#else

bool vfd_can_normalize(void)
{
	return false;
}

void vfd_normalize(struct vfd_cluster *cluster, enum vfd_normal_form form)
{
	(void)cluster;
	(void)form;
}

enum vfd_character_kind vfd_character_kind(char32_t character)
{
	(void)character;
	return VFD_KIND_OTHER;
}

#endif
