#!/usr/bin/env bats
# vfd-text with font files.
load helper

DEJAVU=/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf
BOLD=/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf
DROID=/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf
EMOJI=/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf
X11=/usr/share/fonts/X11/misc
CONSOLE=/usr/share/consolefonts

# looks FONT TEXT [OPTION...]: the screen. Warnings go to ./said.
looks() {
	vfd-text --font-file "$1" "${@:3}" -- "$2" 2>>said | screen
}

# The same, with the characters from left to right as they are given.
looks_in_order() {
	looks "$1" $'\xE2\x80\xAD'"$2" "${@:3}"
}

@test "--font-file draws a BDF dot for dot" {
	vfd-text --font-file "$ROOT/test/fixtures/tiny.bdf" '中中' | shows 0,0 '
		..#.....#...
		#####.#####.
		#.#.#.#.#.#.
		#####.#####.
		..#.....#...'
	refuses 2 'has no size 9: use 5' vfd-text --font-file "$ROOT/test/fixtures/tiny.bdf" --size 9 x
	refuses 1 'not a BDF, PCF, TTF or OTF font' vfd-text --font-file "$ROOT/COPYING" x
	refuses 2 '--size needs --font-file' vfd-text --size 9 x
}

@test "--font-file draws a clock face as high as the screen" {
	needs_file $BOLD
	IFS=, read -r x1 y1 x2 y2 < <(vfd-text --font-file $BOLD --size 40 --align center 09:41 | ink)
	((y2 - y1 >= 28 && x1 > 20 && x2 < 160))
}

@test "Hebrew is read from the right, with its numbers and brackets the right way round" {
	needs_file $DEJAVU $X11/unifont.pcf.gz
	for font in $DEJAVU $X11/unifont.pcf.gz; do
		same "$(looks "$font" 'אב (גד) 12')" "$(looks_in_order "$font" '12 (דג) בא')"
		same "$(looks "$font" 'ab אב cd')" "$(looks_in_order "$font" 'ab בא cd')"
	done
	# Alef, the first letter, is at the right, and the narrow vav at the left.
	vfd-text --font-file $X11/unifont.pcf.gz 'או' | shows 0,5 '
		..###....#....#.
		....#....#....#.'
	same "$(cat said)" ''
}

@test "Arabic is joined" {
	needs_file $DEJAVU $X11/unifont.pcf.gz
	# Initial, medial and final beh, and lam with alef, as Unicode's presentation forms spell them.
	for font in $DEJAVU $X11/unifont.pcf.gz; do
		same "$(looks "$font" 'ببب لا بلأ')" "$(looks "$font" 'ﺑﺒﺐ ﻻ ﺑﻸ')"
		[ "$(looks "$font" 'بب')" != "$(looks "$font" $'ب\xE2\x80\x8Cب')" ]
	done
}

@test "right-to-left text wraps from its start, and scrolls to the right" {
	needs_file $X11/unifont.pcf.gz
	font=$X11/unifont.pcf.gz
	same "$(looks $font 'אב גד 1 ה' --wrap --area 0,0,47,31)" "$(looks_in_order $font $'דג בא\n\xE2\x80\xADה 1')"
	vfd-text --font-file $font --scroll 'אב' >stream
	head -c 60 stream | { ink 2>/dev/null || true; } >early
	IFS=, read -r _ _ x2 _ <early
	((x2 < 20))
}

@test "pairs are kerned, and a mark stays over its letter" {
	needs_file $DEJAVU
	width() { vfd-text --font-file $DEJAVU --size 24 "$1" | ink | cut -d , -f 3; }
	(($(width AVAVAV) + 4 < $(width AAAVVV)))
	same "$(width $'q\xCC\x87q')" "$(width qq)"
	[ "$(looks $DEJAVU $'q\xCC\x87')" != "$(looks $DEJAVU q)" ]
}

@test "decomposed Hangul, kana and Vietnamese look as they do composed" {
	needs_file $X11/unifont.pcf.gz
	same "$(looks $X11/unifont.pcf.gz "$(xxd -r -p <<<e18492e185a1e186abe3818be3829965cca3cc82)")" \
		"$(looks $X11/unifont.pcf.gz '한がệ')"
	vfd-text --font-file $X11/unifont.pcf.gz '한がệ' | ink | cut -d , -f 3 | grep -qx '3[0-9]'
}

@test "each character comes from the first font that has it, and at last from ours" {
	vfd-text --font-file "$ROOT/test/fixtures/tiny.bdf" '中L' 2>said | shows 0,0 '
		......#....
		......#....
		..#...#....
		#####.#....
		#.#.#.#....
		#####.#....
		..#...#####'
	needs_file $DROID $DEJAVU
	both=$(looks $DROID '東京 Line 2' --font-file $DEJAVU)
	[ "$both" != "$(looks $DROID '東京 Line 2')" ]
	same "$(cut -c 1-24 <<<"$both" | grep '#')" "$(looks $DROID 東京 | cut -c 1-24 | grep '#')"
	same "$(looks $DROID Line --font-file $DEJAVU | grep '#')" "$(looks $DEJAVU Line | grep '#')"
	same "$(cat said)" ''
	looks $DEJAVU 東 >/dev/null
	has "$(cat said)" U+6771
}

@test "a font that is not Unicode is mapped by its registry" {
	needs_file $X11/6x13.pcf.gz $X11/k14.pcf.gz
	for pair in 'ISO8859-2 Łódź' 'ISO8859-5 Жук' 'KOI8-R Жук' 'ISO8859-7 αβ' 'ISO8859-15 €'; do
		same "$(looks "$X11/6x13-${pair% *}.pcf.gz" "${pair#* }")" "$(looks $X11/6x13.pcf.gz "${pair#* }")"
	done
	[ "$(looks $X11/6x13-ISO8859-2.pcf.gz '£è')" != "$(looks $X11/6x13.pcf.gz 'Łč')" ]
	same "$(looks $X11/k14.pcf.gz 一 | grep -c '#############')" 1
	same "$(cat said)" ''
	sed 's/^CHARSET_REGISTRY.*/CHARSET_REGISTRY "Nonesuch"/' "$ROOT/test/fixtures/tiny.bdf" >odd.bdf
	looks odd.bdf 中 >/dev/null
	has "$(cat said)" 'Nonesuch-1, which iconv does not know'
}

@test "console fonts are read, in both versions, packed or not" {
	printf '\x36\x04\x00\x02' >bare.psf
	{ head -c $((2 * 0x82)) /dev/zero; printf '\xA0\x40'; head -c $((2 * 125)) /dev/zero; } >>bare.psf
	vfd-text --font-file bare.psf 'é' | shows 0,0 '
		#.#.
		.#..'
	head -c 300 bare.psf >short.psf
	refuses 1 'short.psf is damaged' vfd-text --font-file short.psf x
	needs_file $CONSOLE/Lat15-Terminus16.psf.gz $CONSOLE/Uni2-Terminus24x12.psf.gz
	vfd-text --font-file $CONSOLE/Lat15-Terminus16.psf.gz 'H€' | ink_is 1,2,14,11
	vfd-text --font-file $CONSOLE/Uni2-Terminus24x12.psf.gz 'HЖ' | ink_is 1,4,21,18
	same "$(cat said 2>/dev/null)" ''
}

@test "a colour font is shrunk to the size" {
	needs_file $EMOJI
	IFS=, read -r _ y1 x2 y2 < <(vfd-text --font-file $EMOJI --size 24 '😀' | ink)
	((y2 - y1 > 18 && y2 < 26 && x2 < 28))
	}

@test "a letter whose glyph is blank comes from the next font" {
	printf '\x36\x04\x00\x07' | cat - <(head -c $((7 * 256)) /dev/zero) >blank.psf
	same "$(looks blank.psf 'Hé' | grep '#')" "$(vfd-text 'Hé' | screen | grep '#')"
}

@test "a library that is not installed is named" {
	needs_file $DEJAVU
	touch libharfbuzz.so.0
	LD_LIBRARY_PATH=. vfd-text --font-file $DEJAVU Hello | cmp - <(vfd-text --font-file $DEJAVU Hello)
	LD_LIBRARY_PATH=. refuses 2 'without HarfBuzz and FriBidi' vfd-text --font-file $DEJAVU 'אב'
	touch libfreetype.so.6
	LD_LIBRARY_PATH=. refuses 2 'needs FreeType' vfd-text --font-file $DEJAVU Hello
}

@test "a line of any height will do if the dots fit, and a glyph higher than any screen is refused" {
	sed 's/^FONT_ASCENT.*/FONT_ASCENT 90/' "$ROOT/test/fixtures/tiny.bdf" >airy.bdf
	vfd-text --font-file airy.bdf 中 | ink_is 0,0,4,4
	needs_file $DEJAVU
	refuses 2 'does not fit rows 0-63' vfd-text -m 126x64 --font-file $DEJAVU --size 64 '│'
}

@test "a WOFF is shaped as the font that it packs" {
	needs_file $DEJAVU
	needs_program sfnt2woff woff2_compress
	cp $DEJAVU font.ttf
	sfnt2woff font.ttf
	text=$'AVATAR To office q\xCC\x87 السلام'
	same "$(looks font.woff "$text")" "$(looks font.ttf "$text")"
	woff2_compress font.ttf >/dev/null
	same "$(looks font.woff2 "$text")" "$(looks font.ttf "$text")"
}
