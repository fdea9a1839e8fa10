/* Unicode's normal forms and kinds of character, from utf8proc. */
#ifndef VFD_NORMAL_FORM_H
#define VFD_NORMAL_FORM_H

#include <uchar.h>

#include "base/base.h"

enum vfd_normal_form {
	VFD_COMPOSED,   /* NFC: e and an acute become é */
	VFD_DECOMPOSED, /* NFD: the other way */
	VFD_COMPATIBLE, /* NFKC: ℃ becomes °C */
};

enum vfd_character_kind { VFD_KIND_OTHER, VFD_KIND_LETTER, VFD_KIND_MARK, VFD_KIND_NUMBER };

enum { VFD_CLUSTER_MAX = 24 };

/* A few characters that belong together. */
struct vfd_cluster {
	size_t size;
	char32_t character[VFD_CLUSTER_MAX];
};

/* These load utf8proc. Without it nothing is respelt, and every kind is VFD_KIND_OTHER. */
bool vfd_can_normalize(void);
void vfd_normalize(struct vfd_cluster *cluster, enum vfd_normal_form form);
enum vfd_character_kind vfd_character_kind(char32_t character);

#endif
