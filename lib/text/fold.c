/* What stands in for a character that a font lacks: a twin, a capital, or a plainer form. */
#include "text/face.h"
#include "text/normal-form.h"

/* A letter may lose three marks and then change its form: Ǖ, Ü, U. */
enum { MAX_STEPS = 4, LONG_SOLIDUS_OVERLAY = 0x338 };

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
	U" --—'^µΩ°°·●▶◀✓ﾞﾞﾟﾟ/",
	U"\u3000\u2010\u2011\u2015\u02BC\u02C6\u03BC\u2126\u02DA\u2218\u22C5\u2B24\u25BA\u25C4"
	U"\u2714\u3099\u309B\u309A\u309C\u2044",
};

struct folder {
	struct vfd_text *folded;
	enum vfd_font font;
	struct vfd_face *face;
};

/* The character of to at the place where from has this one, or 0. */
static char32_t translate(const char32_t *from, const char32_t *to, char32_t character)
{
	for (size_t i = 0; from[i]; i++)
		if (from[i] == character)
			return to[i];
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

/* Puts the character itself, or one that reads the same. */
static bool put_same(const struct folder *folder, char32_t c)
{
	if (folder->face && folder->face->has(folder->face, c)) {
		vfd_text_put(folder->folded, c);
		return true;
	}

	const char32_t twin = translate(twins.marked, twins.plain, c);

	if (twin)
		c = twin;
	else if (c >= U'！' && c <= U'～')
		c -= U'！' - U'!';
	else if (c >= U'、' && folder->font != VFD_FONT_MINI && put_kana(folder->folded, c))
		return true;
	if (folder->font == VFD_FONT_MINI)
		c = capital(c);
	if (c >= ' ' && c != VFD_NO_BREAK_SPACE && !vfd_font_has(folder->font, c))
		return false;
	vfd_text_put(folder->folded, c);
	return true;
}

/* A letter's last mark comes apart from it, so that ệ is ẹ and a circumflex. */
static struct vfd_cluster plainer_form(char32_t c)
{
	struct vfd_cluster cluster = { 1, { c } };

	if (vfd_character_kind(c) == VFD_KIND_LETTER)
		vfd_normalize(&cluster, VFD_DECOMPOSED);

	const char32_t last = cluster.character[cluster.size - 1];

	if (cluster.size > 1 && vfd_character_kind(last) == VFD_KIND_MARK) {
		cluster.size--;
		vfd_normalize(&cluster, VFD_COMPOSED);
		cluster.character[cluster.size++] = last;
		return cluster;
	}
	cluster = (struct vfd_cluster){ 1, { c } };
	vfd_normalize(&cluster, VFD_COMPATIBLE);
	/* An accent that stands alone would turn into a space. */
	return cluster.character[0] == ' ' ? (struct vfd_cluster){ 1, { c } } : cluster;
}

/* Puts nothing if it fails. */
static bool put_respelt(const struct folder *folder, char32_t c, int steps)
{
	if (put_same(folder, c))
		return true;
	/* A letter can be read without its mark, but a sign that is struck out cannot. */
	if (vfd_character_kind(c) == VFD_KIND_MARK)
		return c != LONG_SOLIDUS_OVERLAY;

	const struct vfd_cluster cluster = plainer_form(c);
	const size_t before = folder->folded->size;
	bool ok = steps && cluster.character[0] != c;

	for (size_t i = 0; ok && i < cluster.size; i++)
		ok = put_respelt(folder, cluster.character[i], steps - 1);
	if (!ok)
		folder->folded->size = before;
	return ok;
}

/* In plain digits 10⁶ would read 106, and 1⅕ would read 11/5. */
static bool would_join_number(const struct vfd_text *text, size_t i)
{
	return i && vfd_character_kind(text->character[i]) == VFD_KIND_NUMBER &&
	       vfd_character_kind(text->character[i - 1]) == VFD_KIND_NUMBER;
}

static void put_tab(struct vfd_text *folded, size_t line_start, size_t stop)
{
	const size_t column = folded->size - line_start;

	for (size_t n = stop - column % stop; n; n--)
		vfd_text_put(folded, '\t');
}

void vfd_text_fold(struct vfd_text *folded, const struct vfd_text *text, enum vfd_font font,
		   struct vfd_face *face, int tab_stop)
{
	const struct folder folder = { folded, font, face };
	size_t line_start = 0;

	folded->size = 0;
	folded->overflowed = text->overflowed;
	for (size_t i = 0; i < text->size; i++) {
		const char32_t c = text->character[i];

		if (c == '\t')
			put_tab(folded, line_start, (size_t)tab_stop);
		else if (!put_same(&folder, c) &&
			 (would_join_number(text, i) || !put_respelt(&folder, c, MAX_STEPS)))
			vfd_text_put(folded, c);
		if (c == '\n')
			line_start = folded->size;
	}
}
