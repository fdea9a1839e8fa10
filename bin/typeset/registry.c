#include "typeset/registry.h"

#include <string.h>
#include <strings.h>

#include "text/unicode.h"

/* These sets have no name of their own in iconv, but are parts of one that has. */
static const struct {
	const char *prefix, *charset;
	int size;
	bool is_euc;
} parts[] = {
	{ "JISX0201", "SHIFT_JIS", 1, false }, { "JISX0208", "EUC-JP", 2, true },
	{ "JISX0212", "EUC-JP", 3, true },     { "KSC5601", "EUC-KR", 2, true },
	{ "KSX1001", "EUC-KR", 2, true },      { "GB2312", "GB2312", 2, true },
	{ "BIG5", "BIG5", 0, false },          { "GBK", "GBK", 0, false },
	{ "TIS620", "TIS-620", 1, false },
};

static bool try_charset(struct registry *registry, const char *charset)
{
	/* An empty name would be the locale's. */
	if (!*charset)
		return false;
	registry->converter = iconv_open(charset, "UTF-8");
	registry->converts = (intptr_t)registry->converter != -1;
	return registry->converts;
}

void registry_open(struct registry *registry, const char *path, const char *name,
		   const char *encoding)
{
	char whole[80];

	snprintf(whole, sizeof(whole), "%s-%s", name, encoding);
	/* A font of icons follows no standard. */
	if (strcasestr(whole, "FontSpecific") || strcasestr(whole, "Symbol") ||
	    strcasestr(whole, "Unicode"))
		return;
	for (size_t i = 0; i < VFD_COUNT(parts); i++) {
		if (strncasecmp(name, parts[i].prefix, strlen(parts[i].prefix)) == 0 &&
		    try_charset(registry, parts[i].charset)) {
			registry->size = parts[i].size;
			registry->seven_bit = parts[i].is_euc && strcmp(encoding, "1") != 0;
			return;
		}
	}
	/* ISO8859-2 and KOI8-R are named whole, and Microsoft-CP1251 by its second half. */
	if (!try_charset(registry, whole) &&
	    (!encoding[strspn(encoding, "0123456789")] || !try_charset(registry, encoding)))
		warn("warning: %s has the character set %s, which iconv does not know, so letters may be wrong",
		     path, whole);
}

bool registry_encode(const struct registry *registry, char32_t character, uint32_t *code)
{
	char utf8[4], bytes[4], *from = utf8, *to = bytes;
	size_t from_size = vfd_utf8_write(character, utf8), room = sizeof(bytes);

	*code = character;
	if (!registry->converts)
		return true;
	/* Above 0, it has put some other character in this one's place. */
	if (iconv(registry->converter, &from, &from_size, &to, &room) != 0 || to == bytes ||
	    (registry->size && to - bytes != registry->size))
		return false;
	*code = 0;
	for (const char *byte = bytes; byte < to; byte++)
		*code = *code << 8 | (uint8_t)*byte;
	if (registry->seven_bit)
		*code &= 0x7F7F;
	return true;
}
