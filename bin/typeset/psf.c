#include "typeset/psf.h"

#include <string.h>

#include "text/unicode.h"

enum { SEQUENCE_FOLLOWS = -1, END_OF_GLYPH = -2, GLYPHS_MAX = 65535 };

struct psf {
	int version;
	uint32_t count, width, height, glyph_size;
	const uint8_t *glyphs;
	/* The table lists each glyph's characters. Without one, the font is in code page 437. */
	const uint8_t *table, *end;
};

static uint32_t word_at(const uint8_t *bytes)
{
	return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
	       (uint32_t)bytes[3] << 24;
}

static bool read_header(struct psf *psf, const uint8_t *bytes, size_t size)
{
	uint32_t header_size = 4;
	bool has_table;

	if (size >= 4 && memcmp(bytes, "\x36\x04", 2) == 0) {
		*psf = (struct psf){ .version = 1,
				     .count = bytes[2] & 1 ? 512 : 256,
				     .width = 8,
				     .height = bytes[3] };
		has_table = bytes[2] & 6;
	} else if (size >= 32 && memcmp(bytes, "\x72\xB5\x4A\x86", 4) == 0) {
		*psf = (struct psf){ .version = 2,
				     .count = word_at(bytes + 16),
				     .width = word_at(bytes + 28),
				     .height = word_at(bytes + 24) };
		header_size = word_at(bytes + 8);
		has_table = bytes[12] & 1;
	} else {
		return false;
	}
	psf->glyph_size = (psf->width + 7) / 8 * psf->height;
	if (psf->width - 1 >= VFD_GLYPH_WIDTH || psf->height - 1 >= VFD_MAX_HEIGHT ||
	    psf->count - 1 >= GLYPHS_MAX ||
	    header_size + (uint64_t)psf->count * psf->glyph_size > size)
		return false;
	psf->glyphs = bytes + header_size;
	psf->table = has_table ? psf->glyphs + (size_t)psf->count * psf->glyph_size : NULL;
	psf->end = bytes + size;
	return true;
}

/* A character, or one of the two marks. */
static int32_t next_entry(struct psf *psf)
{
	if (psf->end - psf->table < 3 - psf->version)
		return END_OF_GLYPH;
	if (psf->version == 1) {
		const int32_t entry = psf->table[0] | psf->table[1] << 8;

		psf->table += 2;
		return entry == 0xFFFF ? END_OF_GLYPH : entry == 0xFFFE ? SEQUENCE_FOLLOWS : entry;
	}
	if (*psf->table >= 0xFE)
		return *psf->table++ == 0xFF ? END_OF_GLYPH : SEQUENCE_FOLLOWS;

	const char *at = (const char *)psf->table;
	const char32_t character = vfd_utf8_read(&at, (const char *)psf->end);

	psf->table = (const uint8_t *)at;
	return (int32_t)character;
}

static void write_glyph(const struct psf *psf, uint32_t glyph, int32_t code, FILE *bdf)
{
	const uint8_t *bytes = psf->glyphs + (size_t)glyph * psf->glyph_size;
	const uint32_t row_size = psf->glyph_size / psf->height;

	/* A PSF has no baseline. Most have it a quarter of the way up. */
	fprintf(bdf,
		"STARTCHAR c\nENCODING %d\nSWIDTH 500 0\nDWIDTH %u 0\nBBX %u %u 0 -%u\nBITMAP\n",
		(int)code, psf->width, psf->width, psf->height, psf->height / 4);
	for (uint32_t i = 0; i < psf->glyph_size; i++)
		fprintf(bdf, "%02X%s", bytes[i], (i + 1) % row_size ? "" : "\n");
	fputs("ENDCHAR\n", bdf);
}

/* Writes a glyph for each character, unless bdf is NULL. Returns how many there are. */
static size_t write_characters(struct psf psf, FILE *bdf)
{
	size_t count = 0;

	for (uint32_t glyph = 0; glyph < psf.count; glyph++) {
		bool in_sequence = false;
		int32_t entry = psf.table ? next_entry(&psf) : (int32_t)glyph;

		for (; entry != END_OF_GLYPH; entry = psf.table ? next_entry(&psf) : END_OF_GLYPH) {
			in_sequence |= entry == SEQUENCE_FOLLOWS;
			if (in_sequence || count == GLYPHS_MAX)
				continue;
			count++;
			if (bdf)
				write_glyph(&psf, glyph, entry, bdf);
		}
	}
	return count;
}

char *psf_to_bdf(const uint8_t *bytes, size_t size, size_t *bdf_size)
{
	struct psf psf;
	char *text = NULL;
	FILE *bdf = read_header(&psf, bytes, size) ? open_memstream(&text, bdf_size) : NULL;

	if (!bdf)
		return NULL;
	fprintf(bdf,
		"STARTFONT 2.1\nFONT psf\nSIZE %u 72 72\nFONTBOUNDINGBOX %u %u 0 -%u\n"
		"STARTPROPERTIES 5\nPIXEL_SIZE %u\nFONT_ASCENT %u\nFONT_DESCENT %u\n"
		"CHARSET_REGISTRY \"%s\"\nCHARSET_ENCODING \"%s\"\nENDPROPERTIES\nCHARS %zu\n",
		psf.height, psf.width, psf.height, psf.height / 4, psf.height,
		psf.height - psf.height / 4, psf.height / 4, psf.table ? "ISO10646" : "IBM",
		psf.table ? "1" : "CP437", write_characters(psf, NULL));
	write_characters(psf, bdf);
	fputs("ENDFONT\n", bdf);
	return fclose(bdf) == 0 ? text : NULL;
}
