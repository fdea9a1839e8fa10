#!/usr/bin/env bats
# vfd-img on what kiosks show: logos, line drawings, QR codes, and where they go.
load helper

CASES=$BATS_TEST_DIRNAME/cases

ARROW='P2 3 2 1  1 1 1  1 0 0'

# lit_in CORNERS: how many dots the stream lights there.
lit_in() {
	screen --crop "$1" | tr -cd '#' | wc -c
}

# follow_advice FILE: runs the command that vfd-img suggests for it.
follow_advice() {
	vfd-img "$1" >/dev/null 2>said || true
	eval "$(sed -E 's/.*(convert it|use): //' said)" 2>/dev/null </dev/null
}

# scans_as TEXT: zbarimg reads that from the preview of the stream.
scans_as() {
	vfd-sim -q --png preview.png
	same "$(zbarimg -q --raw preview.png 2>/dev/null)" "$1"
}

@test "dark lettering on transparency is kept beside a bright disc" {
	vfd-img "$CASES/two-tone-logo.png" >stream
	(($(lit_in 0,0,31,31 <stream) > 550 && $(lit_in 34,0,119,31 <stream) > 400))
	(($(vfd-img --dither floyd "$CASES/two-tone-logo.png" | lit_in 34,0,119,31) > 400))
	vfd-img --threshold 50 "$CASES/two-tone-logo.png" | ink | grep -qE '^[0-9]+,[0-9]+,[23][0-9],'
}

@test "a colour as dark or as light as its ground is kept" {
	pbmmake -white 3 2 | pnmpad -black -left 1 -right 1 -top 1 -bottom 3 >block
	for colours in 'black white red' 'black white blue' 'navy white red'; do
		read -r ground first second <<<"$colours"
		pnmcat -lr <(pgmtoppm "$ground-$first" <block) <(pgmtoppm "$ground-$second" <block) | vfd-img | shows 0,0 '
			..........
			.###..###.
			.###..###.
			..........'
	done
	pnmcat -lr <(pgmtoppm white-black <block) <(pgmtoppm white-yellow <block) | vfd-img | shows 0,1 '#...##...#'
}

@test "a dark shape that carries a bright one is outlined, and a detail of a bright one stays dark" {
	ppmmake white 3 3 | pnmpaste - 4 4 <(ppmmake blue 11 11) | pnmpad -black -left 4 -right 4 -top 1 -bottom 4 |
		vfd-img | shows 3,4 '
		.#.........#.
		.#...###...#.'
	ppmmake red 3 3 | pnmpaste - 2 2 <(ppmmake white 7 7) | pnmpad -black -left 4 -right 4 -bottom 4 |
		vfd-img | shows 3,3 '.##...##.'
}

@test "thin lines survive shrinking, light on dark and dark on light" {
	vfd-img "$CASES/thin-lines.png" >stream
	shows 13,7 '..#...' <stream || shows 13,7 '...#..' <stream
	(($(lit_in 0,0,31,31 <stream) > 100 && $(lit_in 0,0,31,31 <stream) < 170 && $(lit_in 20,14,26,17 <stream) == 7))
	pngtopam "$CASES/thin-lines.png" | pnminvert | vfd-img --invert | screen | cmp - <(screen stream)
	(($(vfd-img --threshold 50 "$CASES/thin-lines.png" | lit_in 0,0,31,31) < 20))
}

@test "a picture with no plain ground is only cut" {
	pgmnoise -randomseed 2 20 8 | pamscale -filter triangle 16 | pgmtoppm red-cyan | pamarith -mean - <(pgmramp -lr 320 128 | ppmtoppm) >photo
	ppmtopgm photo | vfd-img | screen >grey
	(($(vfd-img photo | screen | cmp -l - grey | wc -l) < 8))
}

@test "a QR code gets one dot a module and keeps some margin" {
	vfd-img "$CASES/qr.png" 2>said | shows 0,3 '
		############
		####.......#
		####.#####.#
		####.#...#.#'
	same "$(cat said)" ''
}

@test "a default QR code scans on every model that is high enough, and gets a warning on the others" {
	needs_program qrencode zbarimg
	url=https://example.org/menu
	while read -r model _ size _; do
		use_model "$model"
		qrencode -o - $url | vfd-img 2>said >stream
		if ((${size#*x} >= 32)); then
			scans_as $url <stream
			same "$(cat said)" ''
		else
			has "$(cat said)" 'grid of 25x25 cells' 'will not scan'
		fi
	done < <(vfd-ctl models)
	use_model 180x32
	for options in '-s 1' '-s 7 -m 3' '-s 10 -m 9'; do
		# shellcheck disable=SC2086 # a list of words
		qrencode $options -o - $url | vfd-img --align center --rotate 90 | scans_as $url
	done
}

@test "pixel art is scaled by whole numbers, and its frames hold still" {
	pbmmake -gray 10 10 | pamenlarge 7 >art
	vfd-img art | screen | cmp - <(pbmmake -gray 10 10 | pamenlarge 3 | vfd-img | screen)
	pbmmake -gray 10 10 | pamenlarge 2 | vfd-img --fit scale | screen | cmp - <(vfd-img art | screen)
	pbmmake -white 70 70 | cat art - | vfd-img | ink_is 0,0,29,29
}

@test "--align and --valign place a picture, and choose what a crop keeps" {
	pbmmake -white 10 4 | vfd-img --align center --valign middle | ink_is 85,14,94,17
	pbmmake -white 10 4 | vfd-img --area 20,2,59,21 --align right --valign bottom | ink_is 50,18,59,21
	vfd-img --fit crop --area 0,0,0,1 --align right <<<"$ARROW" | ink_is 0,0,0,0
	vfd-img --fit crop --area 0,0,2,0 --valign bottom <<<"$ARROW" | ink_is 0,0,0,0
	refuses 2 'use left, center or right' vfd-img --align centre
}

@test "--rotate turns clockwise, before the picture is fitted" {
	vfd-img --rotate 90 <<<"$ARROW" | shows 0,0 '
		##.
		.#.
		.#.'
	pgmnoise -randomseed 1 200 50 >noise
	for turn in '90 -cw' '180 -r180' '270 -ccw'; do
		for options in '--fit shrink' '--fit crop --area 0,0,39,29' '--fit crop --area 0,0,39,29 --align right --valign middle'; do
			# shellcheck disable=SC2086 # a list of words
			cmp <(vfd-img --threshold 50 --rotate "${turn% *}" $options noise) <(pamflip "${turn#* }" noise | vfd-img --threshold 50 $options)
		done
	done
	refuses 2 'use 0, 90, 180 or 270' vfd-img --rotate 45
}

@test "a --previous file that does not exist yet is an unknown screen" {
	echo "$ARROW" >arrow
	vfd-img --previous missing arrow | cmp - <(vfd-img arrow)
	refuses 1 'cannot open missing' vfd-img --previous arrow missing
}

@test "a picture into an --area never changes a dot that is right already" {
	for model in 180x32 140x32; do
		use_model "$model"
		pbmmake -white 5 5 | pnmpad -black -left 20 -top 5 >picture
		vfd-img --area 0,0,99,23 picture >stream
		for size in $(seq "$(wc -c <stream)"); do
			same "$(head -c "$size" stream | cat stream - | ink 2>/dev/null)" 20,5,24,9
		done
	done
}

@test "an animated PNG gets a warning, with a command that gives its frames" {
	has "$(vfd-img "$CASES/animated.png" 2>&1 >/dev/null)" 'only its first frame' ffmpeg
	needs_program ffmpeg
	follow_advice "$CASES/animated.png" >stream
	[ "$(screen stream)" != "$(vfd-img "$CASES/animated.png" 2>/dev/null | screen)" ]
}

@test "an XBM is read, with the low bit at the left" {
	vfd-img "$CASES/icon.xbm" | shows 0,0 '
		####.....
		....####.'
	pgmnoise -randomseed 1 13 9 | pgmtopbm -threshold >noise
	{ echo '/* 7 by 5 { */' && sleep 0.2 && pbmtoxbm noise; } | vfd-img --invert | cmp - <(vfd-img noise)
	refuses 1 'row 2 is missing' vfd-img <(sed 's/, 0xf0//' "$CASES/icon.xbm")
	refuses 1 "'0xf0' follows its last byte" vfd-img <(sed 's/height 2/height 1/' "$CASES/icon.xbm")
}

@test "the suggested commands give whole frames, and the turn that a viewer shows" {
	needs_file /usr/bin/convert
	cp "$CASES/partial-frames.gif" 'a film.gif'
	follow_advice 'a film.gif' | shows 58,3 '
		..............
		..##########..'
	follow_advice "$CASES/rotated.jpg" | screen | cmp - <(jpegtopnm "$CASES/rotated.jpg" 2>/dev/null | vfd-img --rotate 180 | screen)
}

@test "a picture that is black and white until its last pixel keeps all its dots" {
	pgmnoise -randomseed 1 40 20 | pgmtopbm -threshold >plain
	pamdepth 255 plain 2>/dev/null | pnmpaste <(pgmmake 0.9 1 1) 39 19 >shaded
	pnmpaste <(pbmmake -white 1 1) 39 19 plain >wanted
	for options in '--fit shrink' '--fit crop --area 0,0,19,9 --align right --valign bottom'; do
		# shellcheck disable=SC2086 # a list of words
		vfd-img $options wanted | screen >dots
		for converter in cat pnmtopng 'pnmtopng -interlace'; do
			# shellcheck disable=SC2086
			$converter shaded | vfd-img $options | screen | cmp - dots
		done
	done
}
