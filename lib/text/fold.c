/* Which characters stand for which: accents, Katakana widths, capitals and twins. */
#include "text/unicode.h"

/* A plain character followed by the mark is the marked one at the same place. */
struct pairing {
	char32_t mark;
	const char32_t *plain, *marked;
};

static const struct pairing accents[] = {
	{ 0x0300, U"AEIOUaeiou", U"ÀÈÌÒÙàèìòù" },
	{ 0x0301, U"AEIOUYaeiouyCcLlNnRrSsZz", U"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź" },
	{ 0x0302, U"AEIOUaeiouCcGgHhJjSsWwYy", U"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ" },
	{ 0x0303, U"ANOanoIiUu", U"ÃÑÕãñõĨĩŨũ" },
	{ 0x0304, U"AaEeIiOoUu", U"ĀāĒēĪīŌōŪū" },
	{ 0x0306, U"AaEeGgIiOoUuУИиу", U"ĂăĔĕĞğĬĭŎŏŬŭЎЙйў" },
	{ 0x0307, U"CcEeGgIZz", U"ĊċĖėĠġİŻż" },
	{ 0x0308, U"AEIOUaeiouyYЕІеі", U"ÄËÏÖÜäëïöüÿŸЁЇёї" },
	{ 0x030A, U"AaUu", U"ÅåŮů" },
	{ 0x030B, U"OoUu", U"ŐőŰű" },
	{ 0x030C, U"CcDdEeLlNnRrSsTtZz", U"ČčĎďĚěĽľŇňŘřŠšŤťŽž" },
	{ 0x0326, U"SsTt", U"ȘșȚț" },
	{ 0x0327, U"CcGgKkLlNnRrSsTt", U"ÇçĢģĶķĻļŅņŖŗŞşŢţ" },
	{ 0x0328, U"AaEeIiUu", U"ĄąĘęĮįŲų" },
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

static char32_t translate(const char32_t *from, const char32_t *to, char32_t character)
{
	for (size_t i = 0; from[i]; i++)
		if (from[i] == character)
			return to[i];
	return 0;
}

char32_t vfd_compose(char32_t base, char32_t mark)
{
	for (size_t i = 0; i < VFD_COUNT(accents); i++)
		if (accents[i].mark == mark)
			return translate(accents[i].plain, accents[i].marked, base);
	return 0;
}

static char32_t capital(char32_t c)
{
	if ((c >= 'a' && c <= 'z') || (c >= U'à' && c <= U'þ' && c != U'÷') ||
	    (c >= U'а' && c <= U'я'))
		return c - 0x20;
	if (c >= U'ѐ' && c <= U'џ')
		return c - 0x50;

	const char32_t odd_one = translate(U"ıłœđω", U"IŁŒĐΩ", c);

	return odd_one ? odd_one : c;
}

/* Five rows leave room for few accents: the other letters go without. */
static char32_t fold_for_mini(char32_t c)
{
	for (size_t i = 0; i < VFD_COUNT(accents) && !vfd_font_has(VFD_FONT_MINI, capital(c));
	     i++) {
		const char32_t plain = translate(accents[i].marked, accents[i].plain, c);

		c = plain ? plain : c;
	}
	return vfd_font_has(VFD_FONT_MINI, capital(c)) ? capital(c) : c;
}

static bool put_kana(struct vfd_text *folded, char32_t c)
{
	for (size_t i = 0; i < VFD_COUNT(kana); i++) {
		const char32_t half = translate(kana[i].marked, kana[i].plain, c);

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
		const char32_t twin = translate(twins.marked, twins.plain, c);

		if (twin)
			c = twin;
		else if (c >= U'！' && c <= U'～')
			c -= U'！' - U'!';
		else if (c >= U'、' && put_kana(folded, c))
			continue;
		vfd_text_put(folded, font == VFD_FONT_MINI ? fold_for_mini(c) : c);
	}
}
