#!/usr/bin/env bats
# vfd-img. The planner's properties are in unit/plan.c.
load helper

CROSS='
	.#..
	###.
	.#..
	....'

cross() {
	echo "P2 3 3 $1  $2 $3 $2  $3 $3 $3  $2 $3 $2"
}

scene() {
	xz -dc "$ROOT/test/bench/scenes/$1.pbm.xz"
}

@test "PBM, PGM and PPM, plain and raw, with comments: white is lit" {
	printf 'P1 # a comment\n3 3\n101000101' >cross.pbm
	cross 1000 0 1000 >cross.pgm
	ppmtoppm <cross.pgm | pamtopnm -plain >cross.ppm
	for file in cross.p?m; do
		vfd-img "$file" | shows 0,0 "$CROSS"
		pamtopnm "$file" | vfd-img | shows 0,0 "$CROSS"
		pnmtopng -interlace "$file" | vfd-img - | shows 0,0 "$CROSS"
	done
}

@test "every PNG of the suite agrees with netpbm on clearly dark and light dots" {
	needs_data pngsuite
	count=0
	for file in "$VFD_TEST_DATA"/pngsuite/*.png; do
		# netpbm overlooks tRNS in an RGB file. In the three of those, white is transparent.
		[[ $file == */tb?n2c* ]] && white=black || white=white
		pngtopam -mix -background black "$file" 2>/dev/null | ppmchange white "$white" | ppmtopgm | pamdepth 255 2>/dev/null | pamtopnm -plain >grey
		read -r width height < <(sed -n 2p grey)
		vfd-img -m 126x64 --threshold 50 "$file" | screen -m 126x64 --crop "0,0,$((width - 1)),$((height - 1))" >dots
		paste <(tail -n +4 grey | tr -s ' \n' '\n') <(grep -o . dots) | awk '
			($1 < 64 && $2 == "#") || ($1 > 191 && $2 != "#") { exit 1 }' || same "$file" agreeing
		vfd-img -m 126x64 "$file" >/dev/null
		count=$((count + 1))
	done
	same $count 161
}

@test "transparent is unlit, and a picture with a shape is never blank or solid" {
	cross 255 0 255 >mask.pgm
	for colour in white black navy; do
		ppmmake $colour 3 3 | pnmtopng -alpha mask.pgm | vfd-img | shows 0,0 "$CROSS"
	done
	pgmtoppm red <mask.pgm | vfd-img | shows 0,0 "$CROSS"
	cross 255 200 230 | vfd-img | shows 0,0 "$CROSS"
	cross 255 0 3 | vfd-img --dither atkinson | shows 0,0 "$CROSS"
	pgmtoppm white <mask.pgm | pnmtopng -transparent white | vfd-img --invert | shows 0,0 "$CROSS"
}

@test "an explicit threshold is taken as given" {
	cross 100 0 30 | vfd-img --threshold 50 | ink_is blank
	cross 100 0 30 | vfd-img --threshold 30 | shows 0,0 "$CROSS"
}

@test "a large picture is shrunk by averaging, in proportion, or scaled or cropped" {
	pbmmake -white 1000 500 | vfd-img | ink_is 0,0,63,31
	pbmmake -white 1000 10 | vfd-img --at 80,3 | ink_is 80,3,179,3
	pbmmake -white 1000 500 | vfd-img --fit crop --area 5,5,9,9 | ink_is 5,5,9,9
	pbmmake -white 2 1 | vfd-img --fit scale | ink_is 0,0,63,31
	pbmmake -gray 640 640 | vfd-img --threshold 45 | ink_is 0,0,31,31
	pbmmake -gray 640 640 | vfd-img --threshold 55 | ink_is blank
}

@test "neighbours are untouched, and --area blanks the rest of itself" {
	{ vfd-area fill 0,0,9,9; cross 1 0 1 | vfd-img --at 1,1; cross 1 0 1 | vfd-img --area 5,1,8,3; } | shows 0,0 '
		##########
		#.#.#.#..#
		########.#
		#.#.#.#..#
		##########'
}

@test "each dither keeps a grey's share, and Bayer keeps still" {
	for method in floyd bayer atkinson; do
		lit=$(pgmmake 0.4 64 32 | vfd-img --dither $method | screen | tr -cd '#' | wc -c)
		((lit > 700 && lit < 860))
	done
	pgmmake 0.4 64 32 >grey.pgm
	pgmmake 1 1 1 | pnmpaste - 0 0 grey.pgm >spot.pgm
	(($(vfd-img --dither bayer --previous grey.pgm spot.pgm | wc -c) <= 4))
}

# diffused DIVISOR 'DX DY WEIGHT...': the dots of a plain PGM, by the published method.
diffused() {
	awk -v divisor="$1" -v kernel="$2" '
		NR == 1 { width = $2; height = $3; top = $4; next }
		{ for (x = 0; x < NF; x++) level[x, NR - 2] = $(x + 1) / top }
		END {
			count = split(kernel, k)
			for (y = 0; y < height; y++) {
				for (x = 0; x < width; x++) {
					lit = level[x, y] >= 0.5
					printf "%s", lit ? "#" : "."
					for (i = 1; i < count; i += 3)
						level[x + k[i], y + k[i + 1]] += (level[x, y] - lit) * k[i + 2] / divisor
				}
				print ""
			}
		}'
}

@test "Floyd-Steinberg and Atkinson pass each neighbour its published share of the error" {
	awk 'BEGIN {
		print "P2 32 16 255"
		for (i = 0; i < 512; i++) printf "%d%s", (i * i * 7 + i * 31) % 251, i % 32 == 31 ? "\n" : " "
	}' >shades
	vfd-img --dither floyd shades | shows 0,0 "$(diffused 16 '1 0 7  -1 1 3  0 1 5  1 1 1' <shades)"
	vfd-img --dither atkinson shades | shows 0,0 "$(diffused 8 '1 0 1  2 0 1  -1 1 1  0 1 1  1 1 1  0 2 1' <shades)"
}

@test "one dot at 0,0 and a 13x13 picture in each packing" {
	for packing in vertical horizontal; do
		for order in rows columns; do
			pbmmake -white 1 1 | vfd-img --data --packing $packing --order $order | bytes_are 80
		done
	done
	# The top row, and the second dot of the left column.
	pbmmake -white 13 1 | pnmpad -black -bottom 12 | pnmpaste <(pbmmake -white 1 1) 0 1 >picture
	repeat() { for _ in $(seq "$1"); do printf ' %s' "$2"; done; }
	vfd-img --data picture | bytes_are "C0$(repeat 12 80)$(repeat 13 00)"
	vfd-img --data --order columns picture | bytes_are "C0 00$(repeat 12 '80 00')"
	vfd-img --data --packing horizontal picture | bytes_are "FF F8 80$(repeat 23 00)"
	vfd-img --data --packing horizontal --order columns picture | bytes_are "FF 80$(repeat 11 00) F8$(repeat 12 00)"
	vfd-img --c-array logo picture >logo.h
	has "$(cat logo.h)" '13x13' 'static const unsigned char logo[] = {'
	cc -fsyntax-only -x c logo.h
	vfd-raw <logo.h | cmp - <(vfd-img --data picture)
}

@test "packings reach the 7806's H, h and V, and the K610's 1FH" {
	pbmmake -white 1 1 >one.pbm
	vfd-img -m 140x32 --order columns one.pbm | bytes_are 0F F1 00 00 00 00 56 80
	vfd-img -m 140x32 --packing horizontal one.pbm | bytes_are 0F F1 00 00 00 00 48 80
	vfd-img -m 140x32 --packing horizontal --order columns one.pbm | bytes_are 0F F1 00 00 00 00 68 80
	vfd-img --graphic-area one.pbm | bytes_are 1A 80 1F 00 00 00 00 80
	pbmmake -white 8 2 | vfd-img --packing horizontal | bytes_are 1A 40 10 00 00 18 02 FF FF
	refuses 2 "has no 'graphic-area' command" vfd-img -m 140x32 --graphic-area one.pbm
	refuses 2 'is not a C name' vfd-img --c-array 'a;b' one.pbm
}

@test "other formats are named, with a command that converts them" {
	ppmmake red 8 8 >red.ppm
	pnmtojpeg red.ppm >a.jpg
	pamtogif red.ppm >a.gif 2>/dev/null
	ppmtobmp red.ppm >a.bmp 2>/dev/null
	echo '<!-- logo --><svg/>' >a.svg
	refuses 1 'this is a JPEG; convert it: convert a.jpg -auto-orient pnm:- | vfd-img' vfd-img a.jpg
	refuses 1 'this is a GIF; convert it: convert a.gif -coalesce' vfd-img a.gif
	refuses 1 'this is a BMP; convert it: bmptopnm' vfd-img a.bmp
	refuses 1 'this is an SVG; convert it: rsvg-convert' vfd-img a.svg
	jpegtopnm a.jpg 2>/dev/null | vfd-img --threshold 20 | ink_is 0,0,7,7
}

@test "a damaged or oversized file is refused, and earlier frames are not sent" {
	cross 1 0 1 >good
	pgmnoise -randomseed 1 99 99 | pnmtopng >noise.png
	head -c 999 noise.png >short.png
	refuses 1 'short.png: damaged PNG: it ends early' vfd-img good short.png
	refuses 1 'it ends early in row 2 of 3' vfd-img <(printf 'P5 3 3 255 abcd')
	refuses 1 '99999x99999 is past the limit' vfd-img <<<'P4 99999 99999'
	refuses 1 'a bad sample' vfd-img <<<'P2 1 1 9 10'
	refuses 1 'empty' vfd-img /dev/null
}

@test "24 megapixels fit in 30 MB of address space" {
	(ulimit -v 30000 && vfd-img -V) &>/dev/null || skip 'a sanitizer needs more'
	pgmramp -lr 6000 4000 | pnmtopng -compression 1 >photo.png
	(ulimit -v 30000 && vfd-img photo.png) | ink_is 24,0,47,31
}

@test "frames end on the last, from a file or a pipe, however many" {
	for model in 180x32 140x32; do
		use_model "$model"
		scene "sprite-$VFD_MODEL" >frames
		for _ in 1 2 3 4 5 6 7; do cat frames; done >many
		vfd-img many | vfd-sim --pbm last.pbm -q
		cmp last.pbm <(tail -c "$(wc -c <last.pbm)" frames)
		scene "sprite-$VFD_MODEL" | vfd-img | vfd-sim --pbm - | cmp - last.pbm
	done
	{ pbmmake -white 9 9; pbmmake -white 2 2; } | vfd-img | ink_is 0,0,1,1
}

@test "--previous sends only the difference" {
	cross 1 0 1 >before
	echo 'P2 3 3 1  0 1 0  1 1 1  0 1 1' >after
	vfd-img --previous before before | bytes_are ''
	vfd-img -m 140x32 --at 5,5 --previous before after | bytes_are 0F F1 07 07 07 07 46
}

@test "a frame from a live pipe goes out as soon as it is read" {
	mkfifo feed
	start vfd-img feed >stream
	exec 7>feed
	pbmmake -white 8 8 >&7
	eventually bytes_are_in_stream
}

bytes_are_in_stream() {
	bytes_are 11 00 00 07 07 <stream
}

@test "--fps holds the pace, and --loop repeats" {
	{ pbmmake -white 1 1; pbmmake -black 1 1; pbmmake -white 1 1; } >blink
	begin=$(date +%s%N)
	vfd-img --fps 10 blink >/dev/null
	(($(date +%s%N) - begin > 200000000))
	same "$({ vfd-img --fps 1000 --loop blink || true; } | head -c 500 | wc -c)" 500
}

@test "on a link that cannot keep up, frames are skipped but the last is shown" {
	scene pages-180x32 >frames
	plug_in
	vfd-img -d port --fps 200 frames
	unplug
	(($(wc -c <arrived) < $(vfd-img frames | wc -c) / 2))
	same "$(cat screen)" "$(vfd-img frames | screen)"
}

@test "frames of any size keep to their place, and need no 1FH" {
	for model in 180x32 140x32; do
		use_model "$model"
		for size in '139 31' '37 13' '90 5' '1 1'; do
			# shellcheck disable=SC2086 # a width and a height
			for seed in 1 2 3; do pgmnoise -randomseed $seed $size | tee last; done >frames
			vfd-img --at 1,1 --threshold 50 frames >stream
			[[ $(vfd-decode stream) != *graphic-area* ]]
			same "$(vfd-area fill 0,0,139,31 | cat - stream | screen)" \
				"$({ vfd-area fill 0,0,139,31; vfd-img --at 1,1 --threshold 50 last; } | screen)"
		done
	done
}
