#include "text/text.h"
#include "unit.h"

static struct vfd_text text;
static struct vfd_layout layout;

static void random_text(void)
{
	static const char *const words[] = { "a",    "Wm", " ",  " ",  "\n",
					     "_~\\", "9%", "°",  "é",  "Ж",
					     "ガ",   "Łź", "€`", "漢", "\x0F\x10\x1B" };

	text.size = 0;
	text.overflowed = false;
	for (int n = random_between(0, 25); n; n--) {
		const char *word = words[random_between(0, VFD_COUNT(words) - 1)];

		vfd_text_add(&text, word, strlen(word));
	}
}

static struct vfd_style random_style(const struct vfd_model *model)
{
	struct vfd_style style = { .model = model, .charset = VFD_UNSET };

	do {
		style.area = random_area(model);
		style.font = (enum vfd_font)random_between(0, VFD_FONT_20X28);
		style.flags = (unsigned)random_between(0, VFD_TEXT_BLANK - 1) | VFD_TEXT_BLANK;
		style.spacing = 1 + !random_between(0, 3);
		style.proportional = !random_between(0, 5);
	} while (!vfd_style_check(&style, NULL));
	return style;
}

TEST(text_in_an_area_is_its_layout_and_never_blinks)
{
	const struct vfd_model *model;
	struct vfd_stream stream;
	struct vfd_sim sim;

	EACH_MODEL (model) {
		vfd_sim_init(&sim, model);
		vfd_stream_init(&stream, model);
		for (int round = 0; round < 60; round++) {
			const struct vfd_style style = random_style(model);

			scribble(&sim.glass);
			for (int line = 0; line < 4; line++) {
				random_text();
				vfd_layout_text(&layout, &style, &text);
				vfd_stream_reset(&stream);
				vfd_put_layout(&stream, &style, &layout);
				run_watched(&sim, &stream, style.area, true);
				expect_clean(&stream);
				for (int x = style.area.x1; x <= style.area.x2; x++) {
					const uint64_t ground =
						style.flags & VFD_TEXT_INVERT ? UINT64_MAX : 0;

					CHECK(!((sim.glass.column[x] ^ layout.dots.column[x] ^
						 ground) &
						vfd_rows(style.area.y1, style.area.y2)),
					      "%s: column %d of line %d is wrong", model->name, x,
					      line);
				}
			}
		}
		vfd_stream_release(&stream);
	}
}

TEST(every_rom_code_that_we_know_has_a_glyph)
{
	for (int set = 0; set <= VFD_CHARSET_MINI; set++) {
		for (int code = 0; code < 256; code++) {
			const char32_t c =
				vfd_charset_character((enum vfd_charset)set, (uint8_t)code);

			CHECK(vfd_font_has(set == VFD_CHARSET_MINI ? VFD_FONT_MINI : VFD_FONT_5X7,
					   c),
			      "set %d, code %02X", set, code);
		}
	}
	for (char32_t c = 0xA1; c < 0x180; c++)
		CHECK(c == 0xAD || vfd_font_has(VFD_FONT_5X7, c), "no U+%04X", (unsigned)c);
}

TEST(rom_codes_are_those_of_the_charts)
{
	static const struct {
		enum vfd_charset set;
		int code;
		const char32_t *characters;
	} rows[] = {
		{ VFD_CHARSET_K610, 0x5C, U"\\]€█`" },
		{ VFD_CHARSET_K610, 0x7D, U"}£¥" },
		{ VFD_CHARSET_K610, 0x98, U"≤≥≠√∂∫∞▒°¡¢¤§µ¶´®©ª±¨" },
		{ VFD_CHARSET_K610, 0xAE, U"¬¯º¹²³½¼" },
		{ VFD_CHARSET_K610, 0xBE, U"»¿ÀÁ" },
		{ VFD_CHARSET_INTERNATIONAL, 0x85, U"αγδεηθλπτφωΣΩ≡" },
		{ VFD_CHARSET_INTERNATIONAL, 0xBB, U"»¼½" },
		{ VFD_CHARSET_KATAKANA, 0x5B, U"[¥]^_" },
		{ VFD_CHARSET_KATAKANA, 0xDD, U"ﾝﾞ°αäβεµσρ" },
		{ VFD_CHARSET_KATAKANA, 0xF2, U"θ∞ΩüΣπ" },
		{ VFD_CHARSET_KATAKANA, 0xFA, U"千万円÷" },
		{ VFD_CHARSET_CYRILLIC, 0x81, U"Ё" },
		{ VFD_CHARSET_CYRILLIC, 0x91, U"ё" },
		{ VFD_CHARSET_CYRILLIC, 0xFE, U"юя" },
	};

	for (size_t i = 0; i < VFD_COUNT(rows); i++)
		for (int n = 0; rows[i].characters[n]; n++)
			CHECK(vfd_charset_code(rows[i].set, rows[i].characters[n]) ==
				      rows[i].code + n,
			      "row %zu, %02X", i, rows[i].code + n);
	for (const char *c = "^_~"; *c; c++)
		EXPECT(vfd_charset_code(VFD_CHARSET_K610, (char32_t)*c) < 0);
	for (const char *c = "\\~"; *c; c++)
		EXPECT(vfd_charset_code(VFD_CHARSET_INTERNATIONAL, (char32_t)*c) < 0);
	for (const char *c = "\"$&'\\a"; *c; c++)
		EXPECT(vfd_charset_code(VFD_CHARSET_MINI, (char32_t)*c) < 0);
	EXPECT(vfd_charset_code(VFD_CHARSET_INTERNATIONAL, U'€') < 0);
}

TEST(mini_glyphs_are_as_wide_as_the_roms)
{
	struct vfd_glyph glyph;

	for (int code = 0x20; code < 0x60; code++) {
		const int width = 3 - 2 * !!strchr("!.:", code) - !!strchr(" (),;[]\"&", code) +
				  !!strchr("GQ", code) + 2 * !!strchr("@MNW", code);

		vfd_font_glyph(VFD_FONT_MINI,
			       vfd_charset_character(VFD_CHARSET_MINI, (uint8_t)code), &glyph);
		CHECK(glyph.width == width, "%02X is %d wide, not %d", code, glyph.width, width);
	}
}
