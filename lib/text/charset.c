#include "text/charset.h"

/* Codes from first on. Without characters they are those of Unicode, from base on. */
struct span {
	unsigned sets;
	uint8_t first, last;
	bool sure;
	char32_t base;
	const char32_t *characters; /* a space where there is none to speak of */
};

enum {
	KANA = 1 << VFD_CHARSET_KATAKANA,
	INTL = 1 << VFD_CHARSET_INTERNATIONAL,
	CYRL = 1 << VFD_CHARSET_CYRILLIC,
	K610 = 1 << VFD_CHARSET_K610,
	MINI = 1 << VFD_CHARSET_MINI,
	LCD = KANA | INTL | CYRL,
};

/* The first span that speaks of a code decides it. */
/* clang-format off */
static const struct span spans[] = {
	{ MINI,        0x22, 0x27, false, 0, U"l b sg" },
	{ MINI,        0x5C, 0x5C, false, 0, U"£" },
	{ MINI,        0x20, 0x5F, true,  0x20, NULL },

	{ K610,        0x5E, 0x5F, true,  0, U"€█" },
	{ K610,        0x7E, 0x7F, true,  0, U"£¥" },
	{ LCD,         0x19, 0x1F, false, 0, U"♪℃℉▼▶◀▲" },
	{ LCD,         0x5C, 0x5C, true,  0, U"¥" },
	/* The sheets disagree on which arrow is which. */
	{ LCD,         0x7E, 0x7F, false, 0, U"→←" },
	{ K610 | LCD,  0x20, 0x7D, true,  0x20, NULL },

	{ K610 | INTL, 0x85, 0x92, true,  0, U"αγδεηθλπτφωΣΩ≡" },
	{ K610,        0x93, 0x9F, true,  0, U"     ≤≥≠√∂∫∞▒" },
	{ K610 | INTL, 0x80, 0x9F, false, 0, U"Ė‘ƒŀĿ              ×÷○ςΕ≤≥≠√∂∫∞▒" },
	{ K610,        0xA0, 0xBF, true,  0, U"°¡¢¤§µ¶´®©ª±¨ ¬¯º¹²³½¼ ◆←→●○« »¿" },
	{ K610,        0xAD, 0xBD, false, 0, U"˜        ⅓      ≈" },
	{ INTL,        0xB0, 0xBF, true,  0, U"°±²³ µ     »¼½ ¿" },
	{ INTL,        0xA0, 0xBF, false, 0, U" ¡¢£¤€¦§¨©ª«¬-®¯    ´ ¶·¸¹º   ¾ " },
	{ K610 | INTL, 0xC0, 0xFF, true,  0xC0, NULL },

	/* The semi-voiced mark is also the degree sign. */
	{ KANA,        0xDF, 0xDF, true,  0, U"°" },
	{ KANA,        0xA1, 0xDF, true,  0xFF61, NULL },
	{ KANA,        0xE0, 0xFF, true,  0, U"αäβεµσρ √   ¢ ñö  θ∞ΩüΣπ  千万円÷ █" },
	{ KANA,        0xE7, 0xF9, false, 0, U"g ¹j× £  pq      xy" },

	{ CYRL,        0x81, 0x91, true,  0, U"Ё               ё" },
	{ CYRL,        0xC0, 0xFF, true,  0x410, NULL },
};
/* clang-format on */

enum vfd_charset vfd_charset_of(const struct vfd_model *model, enum vfd_font font, bool extended)
{
	if (font == VFD_FONT_MINI)
		return VFD_CHARSET_MINI;
	if (!model->family->has_extended_set)
		return VFD_CHARSET_K610;
	if (!extended)
		return VFD_CHARSET_KATAKANA;
	return model->features & VFD_HAS_CYRILLIC ? VFD_CHARSET_CYRILLIC
						  : VFD_CHARSET_INTERNATIONAL;
}

static char32_t in_span(const struct span *span, enum vfd_charset charset, int code)
{
	if (!(span->sets >> charset & 1) || code < span->first || code > span->last)
		return 0;
	if (!span->characters)
		return span->base + (char32_t)(code - span->first);
	return span->characters[code - span->first] == ' ' ? 0
							   : span->characters[code - span->first];
}

char32_t vfd_charset_character(enum vfd_charset charset, uint8_t code)
{
	for (size_t i = 0; i < VFD_COUNT(spans); i++)
		if (in_span(&spans[i], charset, code))
			return in_span(&spans[i], charset, code);
	if (charset != VFD_CHARSET_MINI && (code == 0xA0 || code == 0xFE))
		return ' ';
	return VFD_REPLACEMENT;
}

int vfd_charset_code(enum vfd_charset charset, char32_t character)
{
	if (character == U'ﾟ')
		return charset == VFD_CHARSET_KATAKANA ? 0xDF : -1;
	for (const struct span *span = spans; span < spans + VFD_COUNT(spans); span++)
		for (int code = span->first; span->sure && code <= span->last; code++)
			if (in_span(span, charset, code) == character &&
			    vfd_charset_character(charset, (uint8_t)code) == character)
				return code;
	return -1;
}
