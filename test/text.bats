#!/usr/bin/env bats
load helper

# Standard input gives the same stream as those words.
reads_as() {
	same "$(vfd-text | hex)" "$(vfd-text "$@" | hex)"
}

@test "it sets the mode, font and cursor that it needs" {
	vfd-text --at 40,0 Hi there | bytes_are 1A 00 1D 10 28 07 48 69 20 74 68 65 72 65
	vfd-text -f 10x14 --pen xor $'A\n`' | bytes_are 1A 03 1E 10 00 0E 41 10 00 1E 60 60
	vfd-text -m 140x32 --spacing 2 A | bytes_are 0F F2 42 0F F2 32 0F F0 00 07 41
	vfd-text -m 128x32d -f 20x28 A | bytes_are 0F F2 46 0F F2 31 0F F2 4D 0F F0 00 1C 41
	vfd-text -m 280x16 --at 270,1 A | bytes_are 0F F2 42 0F F2 31 0F F0 01 0E 08 41
}

@test "text as people bring it gives the same as clean text" {
	vfd-text 'é°€' | bytes_are 1A 00 1D 10 00 07 E9 A0 5E
	printf '\xEF\xBB\xBFé°€\r\nb\r\n' | reads_as $'é°€\nb'
	printf 'é°€\r\nb\r\n' | iconv -f UTF-8 -t UTF-16 | reads_as $'é°€\nb'
	printf 'é°€\rb' | iconv -f UTF-8 -t UTF-16BE | cat <(printf '\xFE\xFF') - | reads_as $'é°€\nb'
	printf '\xE9\xB0\x80 \x93a\x94' | reads_as 'é°€ “a”'
	printf 'e\xCC\x81 Z\xCC\x87 и\xCC\x86' | reads_as 'é Ż й'
	printf '\e[1;31ma\e(B\e[m\e]8;;http://x\e\\b\e]0;title\ac\bc' | reads_as abc
	printf 'a\tb\xC2\xA0c\xE2\x80\x8Bd' | reads_as 'a       b cd'
}

@test "another code page gets a warning that names iconv, and Windows-1252 gets none" {
	while read -r page text; do
		iconv -f UTF-8 -t "$page" <<<"$text" >legacy
		has "$page $(vfd-text <legacy 2>&1 >/dev/null)" 'iconv -f'
	done <<-END
		CP1251 Привет
		CP1251 Да 5
		KOI8-R Привет
		CP866 Итого
		CP1253 Καλημέρα
		CP1255 שלום
		CP1256 مرحبا
		CP874 สวัสดี
		SHIFT_JIS こんにちは
		GBK 你好
		EUC-KR 안녕
		CP1250 Łódź
		ISO-8859-2 Wrocław
		CP850 Grüße
		CP437 café
	END
	iconv -f UTF-8 -t CP1251 <<<$'Привет\nПривет' >legacy
	for options in --follow '--follow --scroll' --scroll; do
		# shellcheck disable=SC2086 # a list of words
		same "$(vfd-text $options <legacy 2>&1 >/dev/null | grep -c iconv)" 1
	done
	same "$(iconv -f CP1251 -t UTF-8 legacy | vfd-text 2>&1 >/dev/null)" ''
	# shellcheck disable=SC1112 # the quotes are the text
	for text in 'Größe: 3 m³, „süß“' '« Déjà créé à l’été… »' '¿Qué? ¡Señor! 1ª' 'Ações, ÁGUA' 'hääyö 21°C ±½' '£5 ©®'; do
		same "$(iconv -f UTF-8 -t CP1252 <<<"$text" | vfd-text --wrap 2>&1 >/dev/null)" ''
	done
}

@test "no control character reaches the module" {
	printf 'ab\0\x01\x0E\x0F\x10\x11\x18\x19\x1F\x7F\xC2\x81c' >hostile
	for model in 180x32 140x32; do
		use_model "$model"
		reads_as abc <hostile
	done
	vfd-text -m 180x32 '`19' | bytes_are 1A 00 1D 10 00 07 60 60 31 39
}

@test "the 7806's character set is switched within a line, and full-width Katakana is mapped" {
	use_model 140x32
	vfd-text 'éガ' | bytes_are 0F F2 62 0F F2 31 0F F0 00 07 E9 0F F2 42 0F F0 06 07 B6 DE
	vfd-text -m 7806ac 'Ёж' | bytes_are 0F F2 62 0F F2 31 0F F2 4D 0F F0 00 07 81 E6
	vfd-text --charset katakana '°' | tail -c 1 | bytes_are DF
	vfd-text --charset international '°' | tail -c 1 | bytes_are B0
	refuses 2 'has no cyrillic character set' vfd-text --charset cyrillic x
}

@test "the mini font folds to capitals, and is proportional" {
	vfd-text -f mini 'mi.é' | bytes_are 1A 00 1C 10 00 05 4D 49 2E 45
	vfd-text -f mini "it's" | shows 0,0 '
		###.###.#..##.
		.#...#..#.#...
		.#...#.....#..
		.#...#......#.
		###..#....##..'
}

@test "the last row and the K610's arrows are the ROM's, and a mini space is never sent" {
	vfd-text --at 0,25 '←→◆' | bytes_are 1A 00 1D 10 00 20 B8 B9 B7
	vfd-text -f mini 'A B' | bytes_are 1A 00 1C 10 00 05 41 10 07 05 42 12 04 00 06 04
}

@test "what the ROM lacks is drawn in line" {
	vfd-text 'a_b~' | shows 0,0 '
		............#...........
		............#...........
		.###........#.##...#....
		....#.......##..#.#.#.#.
		.####.......#...#....#..
		#...#.......#...#.......
		.####.#####.####........'
	vfd-text '21°C' | tail -c 4 | bytes_are 32 31 A0 43
	use_model 140x32
	vfd-text "C:\\" | shows 0,0 '
		.###..............
		#...#..##...#.....
		#......##....#....
		#.............#...
		#......##......#..
		#...#..##.......#.
		.###..............'
}

@test "Latin Extended-A and punctuation are there, on every model" {
	for model in $(models); do
		use_model "$model"
		vfd-text 'İşŁź€“–”' 2>said | shows 0,0 '
			..#....####..#.......#....###...#.#........#.#..
			......#......#......#....#.....#.#.........#.#..
			.###...###...#.#..#####.####...#.#........#.#...
			..#.......#..##......#...#..........####........
			..#...####..##......#...####....................
			..#.....#....#.....#.....#......................
			.###...##....####.#####...###...................'
		vfd-text 'Łódź 5 € “quotes”' 2>>said >/dev/null
		same "$(cat said)" ''
	done
}

@test "the signs of currencies are drawn, each its own, in the mini font too" {
	for font in 5x7 mini; do
		for sign in '$' ¢ £ ¥ ֏ ৳ ฿ ៛ ₡ ₤ ₦ ₩ ₪ ₫ € ₭ ₮ ₱ ₲ ₴ ₵ ₸ ₹ ₺ ₼ ₽ ₾ ₿; do
			vfd-text --strict -f $font "$sign" | screen | cksum
		done >sums
		same "$(sort -u sums | wc -l)" 28
	done
	vfd-text '₨￦' | cmp - <(vfd-text 'Rs₩')
	vfd-text ₹ | shows 0,0 '
		#####
		...#.
		#####
		...#.
		###..
		..#..
		...#.'
}

@test "a character that we lack too is a visible replacement, with one warning" {
	vfd-text '漢字' 2>said | ink_is 0,0,10,6
	same "$(grep -c 'U+6F22.*--font-file' said)/$(wc -l <said)" 1/1
}

@test "a letter that we lack falls back to its base or compatibility form" {
	vfd-text $'Tiếng Việt № 5 28℃ Ⅻ\nﬁ ǅ H₂O ㎞' 2>said | cmp - <(vfd-text $'Tiêng Viet № 5 28℃ XII\nfi Dž H2O km')
	vfd-text -f mini 'ǖ ș Ｈ' 2>>said | cmp - <(vfd-text -f mini 'Ü S H')
	vfd-text $'q\xCC\x87' 2>>said | cmp - <(vfd-text q)
	same "$(cat said)" ''
	printf 'e\xCC\x82\xCC\xA3 e\xCC\xA3\xCC\x82 \xE3\x82\xAB\xE3\x82\x99' | reads_as 'ệ ệ ガ'
}

@test "no plainer form changes the meaning" {
	for text in '10⁶' '1⅕' '∉' '˝'; do
		vfd-text "$text" 2>said >/dev/null
		has "$(cat said)" 'replacement'
	done
}

@test "the accented Greek vowels are drawn" {
	vfd-text 'Καλημέρα άήίόύώϊϋΐΰΆΈΉΊΌΎΏΪΫ' 2>said | shows 30,0 '
		...#.
		..#..
		.###.
		#....
		.##..
		#...#
		.###.'
	same "$(cat said)" ''
}

@test "ROM text loads no library, and one that is missing is named" {
	same "$(LD_DEBUG=files vfd-text 'Grüße, 21°C → Ж' 2>&1 >/dev/null | grep -c 'utf8proc\|freetype\|harfbuzz\|fribidi\|libpng')" 0
	touch libutf8proc.so.2 libutf8proc.so.3
	has "$(LD_LIBRARY_PATH=. vfd-text 'ệ' 2>&1 >/dev/null)" 'U+1EC7' 'utf8proc'
}

@test "alignment" {
	vfd-text --align center --valign middle 'NORITAKE ITRON' | ink_is 48,12,130,18
	vfd-text --align right --valign bottom H | ink_is 174,25,178,31
	vfd-text --area 10,10,39,29 --align right $'H\nHH' | ink_is 28,10,38,24
}

@test "centring leaves an odd dot to the right, and below" {
	vfd-text --area 0,0,10,9 --align center --valign middle H | ink_is 2,1,6,7
	vfd-text --area 0,0,11,10 --align center --valign middle H | ink_is 3,2,7,8
}

@test "word wrap, and a cut at a whole character" {
	same "$(vfd-text --area 0,0,34,31 --wrap 'one two  overlong' | screen)" "$(vfd-text $'one\ntwo\noverlo\nng' | screen)"
	vfd-text --at 165,0 HHH 2>said | ink_is 165,0,175,6
	has "$(cat said)" 'does not fit'
	seq 100000 | { vfd-text 2>said; cat >/dev/null; } | ink_is 0,0,4,30
	has "$(cat said)" 'does not fit'
	refuses 2 'the text is 14 dots high and does not fit rows 20-31' vfd-text -f 10x14 --at 0,20 x
	refuses 2 'has no 7x15 font: use one of mini, 5x7, 10x14' vfd-text -f 7x15 x
}

@test "the spacing after the last character stays in the area" {
	{ vfd-area fill 0,0,20,8; vfd-text --area 1,1,5,7 T; } | shows 0,0 '
		#######
		#######
		#..#..#'
}

@test "invert, pens, spacing and proportional" {
	for model in 180x32 140x32; do
		use_model "$model"
		vfd-text --invert 'T_' | shows 0,0 '
			.....#######.
			##.#########.'
		vfd-text --invert --area 0,0,7,8 T | shows 0,0 '
			.....###.
			##.#####.'
		vfd-text --spacing 2 HH | ink_is 0,0,11,6
		vfd-text --proportional '!!!' | ink_is 0,0,4,6
	done
	refuses 2 "has no pen 'xor'" vfd-text --pen xor x
	use_model 180x32
	vfd-area fill 0,0,179,31 >full
	{ cat full; vfd-text --pen xor 'T_'; } | shows 0,5 '
		##.##########
		##.###.....##'
	{ cat full; vfd-text --pen and T; } | shows 0,1 '..#...#'
	{ cat full; vfd-text --pen or T; } | shows 0,1 '#######'
}

@test "9% after 100% leaves nothing behind, and does not clear where it writes" {
	vfd-text --area 0,0,23,6 '9%' | bytes_are 1A 00 1D 10 00 07 39 25 12 0C 00 17 06
	same "$({ vfd-text --area 0,0,23,6 '100%'; vfd-text --area 0,0,23,6 '9%'; } | screen)" "$(vfd-text '9%' | screen)"
}

@test "--follow sends only what changed" {
	printf '%s\n' 09:59:58 09:59:59 09:59:59 9 >lines
	head -n 1 lines >first
	vfd-text --follow <lines >stream
	tail -c +$(($(vfd-text --follow <first | wc -c) + 1)) stream | bytes_are 10 2A 07 39 10 00 07 39 12 06 00 2E 06
}

@test "--follow scrolls like a log in an area of several rows, and shows a line at once" {
	same "$(seq 5000 | vfd-text --follow --area 0,8,179,31 | screen)" "$(seq 4998 5000 | vfd-text --at 0,8 | screen)"
	mkfifo feed
	start sh -c 'exec vfd-text --follow <feed >stream'
	exec 7>feed
	echo one >&7
	eventually grep one stream
}

@test "--scroll moves a dot a frame, in from the right and out at the left" {
	vfd-text --scroll --area 0,0,3,7 '!' >stream
	vfd-decode --json stream | jq -r 'select(.command != "cursor" and .command != "write-mode") | .offset + (.bytes | length / 2)' >ends
	while read -r end; do head -c "$end" stream | ink; done <ends | uniq >seen
	has "$(paste -sd ' ' seen)" '3,0,3,6' '2,0,2,6' '1,0,1,6' '0,0,0,6 blank'
}

@test "--lcd writes DD RAM, with user glyphs for what the ROM lacks" {
	use_model 280x16
	vfd-text --lcd 1,2 'a~' | bytes_are 0F F2 42 0F 06 0F 70 00 00 08 15 02 00 00 00 0F C2 61 06
	vfd-text --lcd 0,0 'ŁłźżŚśĆćĘ' 2>said | tail -c 1 | bytes_are 3F
	has "$(cat said)" '8 user glyphs'
	printf 'long\nH\n' | vfd-text --lcd 0,0 --follow | ink_is 0,0,4,6
	refuses 2 'has rows 0-1 and columns 0-39' vfd-text --lcd 2,0 x
	refuses 2 '--at does not apply to --lcd' vfd-text --lcd 0,0 --at 0,0 x
	refuses 2 'has no LCD mode' vfd-text -m 180x32 --lcd 0,0 x
	use_model 128x32d
	vfd-text --lcd 3,0 H | ink_is 0,24,6,30
}

@test "--lcd --width blanks the rest of a field, and nothing beyond" {
	use_model 280x16
	{ vfd-text --lcd 0,0 'Volume 100 dB'; vfd-text --lcd 0,0 --width 10 'Volume 9'; } | screen >field
	same "$(cat field)" "$(vfd-text --lcd 0,0 'Volume 9   dB' | screen)"
	printf 'abcd\nx\n' | vfd-text --lcd 0,1 --width 3 --follow 2>said | tail -c 5 | bytes_are 0F 81 78 20 20
	has "$(cat said)" 'is cut'
	refuses 2 'from column 35 on, a row has 5' vfd-text --lcd 0,35 --width 6 x
	refuses 2 '--width needs --lcd' vfd-text --width 6 x
}

@test "--lcd --glyphs shows the user's own glyphs, and leaves them alone" {
	use_model 280x16
	vfd-text --lcd 0,0 --glyphs '@♥' 'a♥@' | tail -c 3 | bytes_are 61 01 00
	{ vfd-ctl glyph 0 31,0,31,0,0,0,0,0; vfd-text --lcd 0,0 --glyphs @ '@Łódź'; } | shows 0,0 '
		#####
		.....
		#####'
	refuses 2 'at most 8 characters' vfd-text --lcd 0,0 --glyphs 123456789 x
}

@test "two LCD rows keep their own user glyphs, and other sharing gets a warning" {
	use_model 280x16
	{ vfd-text --lcd 0,0 Łódź; vfd-text --lcd 1,0 Жук; } 2>said | screen >rows
	same "$(cat rows)" "$(vfd-text --lcd 0,0 $'Łódź\nЖук' 2>>said | screen)"
	{ vfd-text --lcd 0,0 --slots 0,2 Łódź; vfd-text --lcd 0,5 --slots 3,7 Жук; } 2>>said | screen >fields
	same "$(cat fields)" "$(vfd-text --lcd 0,0 --slots 0,7 'Łódź Жук' | screen)"
	same "$(cat said)" ''
	has "$(vfd-text --lcd 0,5 Жук 2>&1 >/dev/null)" --slots
	has "$(vfd-text --lcd 0,0 Жуковский 2>&1 >/dev/null)" --slots
	refuses 2 'no range of the user glyphs' vfd-text --lcd 0,0 --slots 4,8 x
}

@test "a word that starts with a dash is named, with the way to write it" {
	refuses 2 "'- item' is no option" vfd-text '- item'
	has "$(cat refused.err)" 'put -- before it'
}
