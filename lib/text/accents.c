/* Which letter and mark make which accented letter. */
#include "text/accents.h"

#include "base/base.h"

/* A plain letter followed by the mark is the marked one at the same place. */
static const struct {
	char32_t mark;
	const char32_t *plain, *marked;
} accents[] = {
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

char32_t vfd_translate(const char32_t *from, const char32_t *to, char32_t character)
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
			return vfd_translate(accents[i].plain, accents[i].marked, base);
	return 0;
}

char32_t vfd_unaccented(char32_t character)
{
	char32_t plain = 0;

	for (size_t i = 0; i < VFD_COUNT(accents) && !plain; i++)
		plain = vfd_translate(accents[i].marked, accents[i].plain, character);
	return plain;
}
