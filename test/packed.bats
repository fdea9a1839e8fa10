#!/usr/bin/env bats
# vfd-img: pictures into packed bytes and C arrays, those back into pictures, and its advice.
# shellcheck disable=SC2086 # options are kept as lists of words
load helper

# Bytes C0 80 as a picture of 8x2, with the MSB at the left.
CORNER='
	##......
	#.......'

noise() {
	pgmnoise -randomseed "${3:-1}" "$1" "$2" | pgmtopbm -threshold
}

# advice: the command that the tool suggested in ./said.
advice() {
	sed -E 's/.*(convert it|use): //' said
}

# advised FILE: runs what is suggested for the file.
advised() {
	vfd-img -- "$1" >/dev/null 2>said || true
	eval "$(advice)" 2>said-next </dev/null
}

# advised_on_pipe FILE: the same if it comes through a pipe.
advised_on_pipe() {
	vfd-img >/dev/null 2>said < <(cat "$1") || true
	eval "$(advice)" 2>said-next < <(cat "$1")
}

@test "--lsb-first turns each byte round, in both directions" {
	echo 'P2 3 2 1  1 1 0  1 0 0' >picture
	vfd-img --data --lsb-first picture | bytes_are 03 01 00
	vfd-img --data --lsb-first --packing horizontal picture | bytes_are 03 01
	printf '\003\001' | vfd-img --unpack 8x2 --packing horizontal --lsb-first | shows 0,0 "$CORNER"
	printf '\300\200' | vfd-img --unpack 8x2 --packing horizontal | shows 0,0 "$CORNER"
	printf '\300\200\0\0\0\0\0\0' | vfd-img --unpack 8x2 | shows 0,0 "$CORNER"
	refuses 2 'a module takes the MSB first' vfd-img --lsb-first picture
}

@test "horizontal bytes agree with netpbm's PBM and XBM" {
	noise 29 11 >picture
	vfd-img --data --invert --packing horizontal picture | cmp - <(tail -c 44 picture)
	pbmtoxbm picture | vfd-img --invert --unpack 29x11 --packing horizontal --lsb-first |
		screen | cmp - <(vfd-img picture | screen)
}

@test "every packing, order and bit order goes to an array and back, at odd sizes" {
	for size in 1x1 13x21 31x7 177x31; do
		noise "${size%x*}" "${size#*x}" >picture
		vfd-img picture >wanted
		for options in '--packing '{vertical,horizontal}' --order '{rows,columns}{,' --lsb-first'}; do
			vfd-img $options --c-array logo picture >logo.h
			vfd-img $options --data picture >logo.bin
			vfd-img $options --unpack $size logo.h 2>&1 | cmp - wanted
			vfd-img $options --unpack $size logo.bin 2>&1 | cmp - wanted
			advised logo.h | cmp - wanted
		done
	done
}

@test "an array has its size beside it, in names that an older program has not taken" {
	noise 13 21 | vfd-img --c-array Logo >logo.h
	same "$(sed -n '1,2p; 7,$p' logo.h)" '/* 13x21 dots: vertical bytes by rows, the top dot in the MSB; 39 bytes a frame */
static const unsigned char Logo[] = {
};
#define LOGO_WIDTH_DOTS 13
#define LOGO_HEIGHT_DOTS 21'
	cat >use.c <<-'END'
		#include "logo.h"
		enum { LOGO_WIDTH, Logo_width };
		_Static_assert(sizeof(Logo) == LOGO_WIDTH_DOTS * ((LOGO_HEIGHT_DOTS + 7) / 8), "");
	END
	cc -fsyntax-only use.c
	noise 13 21 | vfd-img --c-array logo --area 0,0,19,23 | grep -c -e 'WIDTH_DOTS 20$' -e 'HEIGHT_DOTS 24$' | grep -qx 2
}

@test "packed bytes go by rows on every model, and only a K610's commands by columns" {
	echo 'P2 9 2 1  1 0 0 0 0 0 0 0 0  1 1 0 0 0 0 0 0 1' >picture
	for model in 180x32 140x32; do
		vfd-img -m $model --packing horizontal --data picture | bytes_are 80 00 C0 80
		printf '\200\0\300\200' | vfd-img -m $model --packing horizontal --unpack 9x2 |
			shows 0,1 '##......#' -m $model
	done
	has "$(vfd-img --packing horizontal picture | hex)" '18 02 80 C0' '18 02 00 80'
}

@test "a picture that is packed at another size gets a warning, and --fit none keeps its own" {
	noise 200 40 >picture
	for form in --data '--c-array logo'; do
		vfd-img $form picture >shrunk 2>said
		has "$(cat said)" 'is 200x40, but is packed as 160x32' '--fit shrink' '--fit none'
		vfd-img $form --fit shrink picture 2>&1 | cmp - shrunk
	done
	vfd-img --data --fit none --invert --packing horizontal picture 2>&1 | cmp - <(tail -c 1000 picture)
	has "$(noise 40 200 | vfd-img --c-array logo --fit none --rotate 90)" 'WIDTH_DOTS 200' 'HEIGHT_DOTS 40'
	refuses 1 'is 9x65, but at most 320x64' vfd-img --data --fit none <(noise 9 65)
	refuses 2 'use --fit crop' vfd-img --fit none picture
	has "$({ noise 8 8; noise 9 8; } | vfd-img --data 2>&1 >/dev/null)" 'a frame of 9x8 follows one of 8x8'
}

@test "--unpack reads arrays as firmware has them, and dumps" {
	while read -r source; do
		printf '%b\n' "$source" >logo.h
		vfd-img --unpack 8x2 --packing horizontal logo.h 2>&1 | shows 0,0 "$CORNER"
	done <<-'END'
		const uint8_t logo[] PROGMEM = { 0xC0, 0x80 };
		// 'logo', 8x2px\r\nconst unsigned char logo [] = {\r\n192, 128, // 2 rows\r\n};
		#define W 8\nstatic const char logo[2][1] = { { 0b11000000 }, { 0b10000000 } };
		\xEF\xBB\xBF/* Größe */ char logo[] = {0xc0,0x80};
		0xc0, 0x80
		C0 80
		c080
		\xEF\xBB\xBFC0 80
		# Größe\nC0 80
		char größe[] = { 192, 128 };
	END
	printf c080 | vfd-img --unpack 8x2 --packing horizontal | shows 0,0 "$CORNER"
	echo 'char logo[] = { 0xC0, 0x80 };' | iconv -t UTF-16 | vfd-img --unpack 8x2 --packing horizontal | shows 0,0 "$CORNER"
}

@test "packed bytes that look like text are still bytes" {
	for bytes in 'ffff' '0x0x' '1, 2' '\377\376\377\377'; do
		printf '%b' "$bytes" >logo.bin
		vfd-img --unpack 4x8 --data logo.bin | cmp - logo.bin
	done
	for seed in $(seq 20); do
		pgmnoise -randomseed "$seed" 6 1 | tail -c 6 >logo.bin
		vfd-img --unpack 2x8 --data logo.bin | cmp - logo.bin
	done
}

@test "an unpacked picture is placed, turned and fitted like any other" {
	noise 128 64 >picture
	vfd-img --fit none --c-array logo picture >logo.h
	for options in '' '--rotate 90 --invert' '--fit crop --area 3,3,50,20 --align right' '--pen xor'; do
		vfd-img --unpack 128x64 $options logo.h | cmp - <(vfd-img $options picture)
	done
}

@test "bytes that do not make whole frames are refused, and several frames are never a surprise" {
	noise 13 21 | vfd-img --c-array logo >logo.h
	refuses 1 '39 bytes, but a frame of 13x16 dots takes 26 vertical ones' vfd-img --unpack 13x16 <(cat logo.h)
	refuses 1 'they fit --packing vertical' vfd-img --unpack 13x21 --packing horizontal logo.h
	has "$(vfd-img --unpack 13x21 --lsb-first logo.h 2>&1 >/dev/null)" 'needs --unpack 13x21 --packing vertical'
	has "$(sed 1d logo.h | vfd-img --unpack 13x8 2>&1 >/dev/null)" 'holds 3 frames of 13x8'
	printf 'char a[] = { 0x10, 0x20, 0x30 };\0' >damaged.h
	refuses 1 'a NUL byte' vfd-img --unpack 1x8 damaged.h
	refuses 1 '0 bytes' vfd-img --unpack 8x8 /dev/null
	refuses 1 "'0x180'" vfd-img --unpack 2x8 <<<'short a[] = { 1, 0x180 };'
	for list in '192, 128' '-64, 0' '8, 24'; do
		refuses 1 'in { }' vfd-img --unpack 2x8 <<<"$list"
	done
	refuses 1 'leave --unpack out' vfd-img --unpack 5x8 <(noise 8 8)
	refuses 2 'write WxH' vfd-img --unpack 128,32 logo.h
	refuses 2 'the height of --unpack' vfd-img --unpack 8x65 logo.h
}

@test "options that contradict what others' source says of itself get a warning, with the right ones" {
	noise 32 16 >picture
	pnminvert picture | pbmtoxbm >logo.xbm
	for options in '32x16' '32x16 --packing horizontal' '16x32 --packing horizontal --lsb-first'; do
		has "$(vfd-img --unpack $options logo.xbm 2>&1 >/dev/null)" 'as an XBM, logo.xbm needs --unpack 32x16 --packing horizontal --lsb-first'
	done
	vfd-img --unpack 32x16 --packing horizontal --lsb-first logo.xbm 2>&1 | cmp - <(vfd-img picture)

	for heading in "// 'logo', 32x16px" $'#define LOGO_WIDTH 32\n#define LOGO_HEIGHT 16'; do
		{ echo "$heading"; vfd-img --c-array logo picture | sed '1d; /define/d'; } >logo.h
		has "$(vfd-img --unpack 16x32 logo.h 2>&1 >/dev/null)" 'the size that it names, logo.h needs --unpack 32x16 --packing vertical'
		vfd-img --unpack 32x16 logo.h 2>&1 | cmp - <(vfd-img picture)
	done
	sed -i 's/WIDTH 32/WIDTH 128/' logo.h
	vfd-img --unpack 32x16 logo.h 2>&1 | cmp - <(vfd-img picture)
}

@test "unpacked frames play, and those of a pipe at once" {
	for seed in 1 2 3; do noise 13 21 $seed; done >frames
	vfd-img --c-array film frames >film.h
	vfd-img --unpack 13x21 film.h 2>&1 | cmp - <(vfd-img frames)
	mkfifo feed
	start vfd-img --unpack 8x8 feed >stream
	exec 7>feed
	printf '\377\377\377\377\377\377\377\377' >&7
	eventually test -s stream
	ink_is 0,0,7,7 <stream
}

@test "frames that must be kept have a limit, and a feed of text is told that it waits" {
	refuses 1 'over 32768 frames of 1x8' timeout 20 vfd-img --unpack 1x8 < <(yes 00)
	head -c 32769 /dev/zero >zeros
	refuses 1 'over 32768 frames of 1x8' vfd-img --unpack 1x8 zeros
	vfd-img --unpack 1x8 --data < <(cat zeros) | cmp - zeros
	mkfifo feed
	exec 7<>feed
	start vfd-img --unpack 1x8 feed 2>said >stream
	printf '00\nFF\n' >&7
	eventually grep 'only when it ends' said
}

@test "a feed of packed bytes is not kept waiting because its first frame has no control character" {
	mkfifo feed
	start vfd-img --unpack 8x8 feed >stream
	exec 7>feed
	printf '\x3C\x42\xA5\x81\xA5\x99\x42\x3C' >&7
	eventually test -s stream
	ink_is 0,0,7,7 <stream
}

@test "an array that only looks like an XBM gets a warning, with the command for the other order" {
	for array in 'const uint8_t PROGMEM a_data[]' 'unsigned char a[2]' '/* a_bits */ char a []'; do
		printf '#define a_width 8\n#define a_height 2\n%s = {0xC0,0x80};\n' "$array" >logo.h
		vfd-img logo.h 2>/dev/null | ink_is 6,0,7,1
		advised logo.h | shows 0,0 "$CORNER"
		has "$(cat said)" 'is read as an XBM'
	done
	printf '\xEF\xBB\xBF// 2 rows\n#define a_width 8\n#define a_height 2\nchar a_bits [] U8X8_PROGMEM = {3, // top\n1};\n\x1A' |
		vfd-img 2>&1 | shows 0,0 "$CORNER"
}

@test "the advice on other programs' arrays has their size" {
	while read -r source; do
		printf '%b\n' "$source" >"it's a logo.h"
		advised "it's a logo.h" | shows 0,0 "$CORNER"
		advised_on_pipe "it's a logo.h" | shows 0,0 "$CORNER"
	done <<-'END'
		// 'logo', 8x2px\nconst unsigned char logo [] PROGMEM = {\n0xc0, 0x80\n};
		#define LOGO_HEIGHT 2\n#define LOGO_WIDTH 8\nconst char logo[] = { 0b11000000, 0b10000000 };
		#define a_width 8\n#define a_height 2\nconst char a[] = { 0b11000000, 0b10000000 };
		uint8_t logo_8x2[] = { 192, 128 };
	END
	refuses 1 'use: vfd-img --unpack WxH' vfd-img <<<'char a[] = { 0x10, 0x20 };'
}

@test "the advice on ffmpeg's default frames and on films shows them to the last" {
	needs_program ffmpeg
	{ pbmmake -white 16 16 | pnmpad -black -right 16; pbmmake -white 16 16 | pnmpad -black -left 16; } | pamdepth 255 >frames 2>/dev/null
	ffmpeg -v error -f pgm_pipe -i frames -f image2pipe default -pix_fmt yuv420p film.y4m film.avi film.mkv film.mp4
	advised_on_pipe default | ink_is 16,0,31,15
	for file in default film.*; do
		advised "$file" | ink_is 16,0,31,15
	done
}

@test "the advice on a pipe is a filter for that pipe" {
	needs_file /usr/bin/convert
	pbmmake -white 8 8 | pnmpad -black -left 8 | pamdepth 255 >picture 2>/dev/null
	for converter in pnmtojpeg pamtogif ppmtobmp pnmtotiff pamtopam ppmtoxpm; do
		$converter <picture >-other 2>/dev/null
		advised_on_pipe ./-other | ink_is 8,0,15,7
		advised -other | ink_is 8,0,15,7
	done
}

@test "the advice on several JPEGs shows the last" {
	for side in -right -left; do pbmmake -white 8 8 | pnmpad -black $side 8 | pnmtojpeg; done >frames
	advised frames | ink_is 8,0,15,7
	advised_on_pipe frames | ink_is 8,0,15,7
}
