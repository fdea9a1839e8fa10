/* Which characters stand for which: accents, Katakana widths, capitals and twins. */
#include "text/accents.h"
#include "text/unicode.h"

/* A plain character followed by the mark is the marked one at the same place. */
struct pairing {
	char32_t mark;
	const char32_t *plain, *marked;
};

/* Half-width Katakana, and the full-width characters that they spell. */
static const struct pairing kana[] = {
	{ 0, U"｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝ",
	  U"。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン" },
	{ 0xFF9E, U"ｦｳｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾊﾋﾌﾍﾎﾜ", U"ヺヴガギグゲゴザジズゼゾダヂヅデドバビブベボヷ" },
	{ 0xFF9F, U"ﾊﾋﾌﾍﾎ", U"パピプペポ" },
};

/* Different code points for the same shape, which our font has once. */
static const struct pairing twins = {
	0,
	U" --—'^µΩ°°·●▶◀✓ﾞﾞﾟﾟ",
	U"\u3000\u2010\u2011\u2015\u02BC\u02C6\u03BC\u2126\u02DA\u2218\u22C5\u2B24\u25BA\u25C4"
	U"\u2714\u3099\u309B\u309A\u309C",
};

static char32_t capital(char32_t c)
{
	if ((c >= 'a' && c <= 'z') || (c >= U'à' && c <= U'þ' && c != U'÷') ||
	    (c >= U'а' && c <= U'я'))
		return c - 0x20;
	if (c >= U'ѐ' && c <= U'џ')
		return c - 0x50;

	const char32_t odd_one = vfd_translate(U"ıłœđω", U"IŁŒĐΩ", c);

	return odd_one ? odd_one : c;
}

/* Five rows leave room for few accents: the other letters go without. */
static char32_t fold_for_mini(char32_t c)
{
	if (!vfd_font_has(VFD_FONT_MINI, capital(c)) && vfd_unaccented(c))
		c = vfd_unaccented(c);
	return vfd_font_has(VFD_FONT_MINI, capital(c)) ? capital(c) : c;
}

static bool put_kana(struct vfd_text *folded, char32_t c)
{
	for (size_t i = 0; i < VFD_COUNT(kana); i++) {
		const char32_t half = vfd_translate(kana[i].marked, kana[i].plain, c);

		if (half) {
			vfd_text_put(folded, half);
			if (kana[i].mark)
				vfd_text_put(folded, kana[i].mark);
			return true;
		}
	}
	return false;
}

void vfd_text_fold(struct vfd_text *folded, const struct vfd_text *text, enum vfd_font font)
{
	folded->size = 0;
	folded->overflowed = text->overflowed;
	for (size_t i = 0; i < text->size; i++) {
		char32_t c = text->character[i];
		const char32_t twin = vfd_translate(twins.marked, twins.plain, c);

		if (twin)
			c = twin;
		else if (c >= U'！' && c <= U'～')
			c -= U'！' - U'!';
		else if (c >= U'、' && put_kana(folded, c))
			continue;
		vfd_text_put(folded, font == VFD_FONT_MINI ? fold_for_mini(c) : c);
	}
}
