#!/usr/bin/env bats
# The datasheets' worked examples, as their literal bytes, against the pictures beside them.
load helper

BICYCLE_TOP='00 00 00 00 07 04 C7 FE 72 73 32 3E 3F 1D 00 00 00 00 00 00'
BICYCLE_BOTTOM='00 3C 42 81 B9 C1 42 7C 20 D8 FC 3C FC CA 49 B1 89 42 3C 00'
BICYCLE='
	......##............
	......####..........
	.......######.......
	.......#######......
	.......#...###......
	....####...###......
	....#.#######.......
	....#.#..#..##......
	...###...##.##.##...
	..#..###.##.###..#..
	.#..#..##.###..#..#.
	.#..#..#.####..#..#.
	.#..#..#.######.#.#.
	.#.....#..###.....#.
	..#...#......#...#..
	...###........###...'
WALKER='
	...###..
	.#.###..
	.#..#...
	..#####.
	...###.#
	...###.#
	...#.#..
	..##.##.'

@test "K610: two characters from 0,7 fill rows 0 to 6, six columns apart" {
	vfd-raw 10 00 07 '"AB"' | shows 0,0 '
		.###..####..
		#...#.#...#.
		#...#.#...#.
		#####.####..
		#...#.#...#.
		#...#.#...#.
		#...#.####..
		............'
}

@test "K610: the text examples stand in the middle" {
	vfd-raw "1DH 10H 30H 0FH ‘NORITAKE ITRON’ 10H 39H 17H ‘VFD MODULES’" | ink_is 48,8,130,22
	vfd-raw "10H 39H 17H ‘VFD MODULES’" | ink_is 57,16,121,22
	vfd-raw "1EH 10H 39H 17H ‘180x32’" | ink_is 59,9,121,22
}

@test "K610: the cursor is an underscore after the prompt" {
	vfd-raw "1DH 10H 0DH 0EH ‘ENTER NAME: ’ 1AH 18H" | shows 83,11 '
		........
		........
		..#####.
		........'
}

@test "K610: horizontal data goes downwards" {
	vfd-raw 1A 40 10 3A 0C 18 08 1C 5C 48 3E 1D 1D 14 36 | shows 58,12 "$WALKER"
}

@test "K610: vertical data goes rightwards" {
	vfd-raw 1A 80 10 62 08 18 14 "$BICYCLE_TOP" 10 62 10 18 14 "$BICYCLE_BOTTOM" | shows 98,8 "$BICYCLE"
}

@test "K610: boxes, shadows, and an inverted choice" {
	vfd-raw >menu <<-'END'
		10H 21H 13H ‘SETUP’ 10H 4AH 13H ‘PRINT’ 10H 79H 13H ‘RUN’
		14H 1BH 0AH 41H 14H 14H 45H 0AH 6BH 14H 14H 6FH 0AH 95H 14H
		11H 1CH 15H 42H 15H 11H 42H 0BH 42H 15H 11H 46H 15H 6CH 15H 11H 6CH 0BH 6CH 15H
		11H 70H 15H 96H 15H 11H 96H 0BH 96H 15H
		13H 70H 0BH 94H 13H
	END
	ink_is 27,10,150,21 <menu
	shows 100,10 '
		########...#######################################.
		.......##..########################################
		###....##..##########....##.###.#.###.#############
		#......##..##########.###.#.###.#.###.#############
		#......##..##########.###.#.###.#..##.#############
		#......##..##########....##.###.#.#.#.#############
		#......##..##########.#.###.###.#.##..#############
		#......##..##########.##.##.###.#.###.#############
		#......##..##########.###.##...##.###.#############
		.......##..########################################
		#########..########################################
		#########...#######################################' <menu
}

@test "K610: XOR writes dark text on a full screen, and across a bar's edge" {
	vfd-raw "11H 00H 00H B3H 1FH 1AH 03H 10H 33H 13H ‘INVERETED TEXT’" | shows 50,11 '
		#############
		##...##.###.#
		###.###.###.#
		###.###..##.#'
	vfd-raw "10H 41H 0DH ‘PROGRESS’ 14H 00H 12H B3H 1CH 11H 00H 12H 58H 1CH 1AH 03H 10H 54H 1BH ‘50%’" | shows 83,18 '
		#############
		######.......
		#.......###..
		#.####.#...#.
		#....#.#..##.'
}

@test "K610: macro 0 is shown at power-up" {
	vfd-raw "1BH 00H 24H 10H 39H 0DH ‘PLEASE WAIT’ 10H 21H 19H ‘INITIALISING SYSTEM’" | vfd-sim -q --eeprom eeprom
	ink_is 34,6,145,24 --eeprom eeprom </dev/null
}

@test "K610: macro 1 is a user's character" {
	vfd-raw 1B 01 0C 1A 40 18 08 1C 5C 48 3E 1D 1D 14 36 10 0F 09 01 10 9B 08 01 10 3E 12 01 10 5F 18 01 >icons
	for place in 15,9 155,8 62,18 95,24; do
		shows $place "$WALKER" <icons
	done
}

@test "K610: macro 2 is a template, but the sheet's length is one too many" {
	body='19 14 02 02 B1 1D 11 00 00 04 04 11 00 1B 04 1F 11 AF 00 B3 04 11 AF 1B B3 1F'
	vfd-raw 1B 02 1A "$body" 02 10 37 13 '"SYSTEM READY"' | shows 0,0 '
		#####...
		#####...
		########
		#####...
		#####...
		..#.....'
	vfd-raw 1B 02 1B "$body" 02 10 37 13 '"SYSTEM READY"' | ink_is 55,12,125,18
	vfd-raw 1B 02 1B "$body" >example
	run vfd-decode --check example
	same "$status" 1
	has "$output" 'offset 0 ' "'macro-define', 1 byte short of its 27" "correct the macro's length"
	vfd-raw 1B 02 1B "$body" 02 10 37 13 '"SYSTEM READY"' >example
	run vfd-decode --check example
	same "$status" 1
	has "$output" 'macro 2 runs itself'
}

@test "K610: the checksums are 5EH and 0DH" {
	plug_in
	same "$(vfd-raw -d port --read 1 1B 43)" 5E
	same "$(vfd-raw -d port --read 1 19 31 32 33 1B 43)" 0D
}

@test "K610: hex forms move the cursor and reset" {
	printf '\x6010\x603F\x6001\x16' | ink_is 63,1,63,1
	printf 'A\x6019' | ink_is blank
}

@test "K610: the switch reads 80H open and 00H closed, and key 1 sends 03H" {
	mkfifo inputs
	plug_in --port-input inputs --eeprom eeprom
	same "$(vfd-raw -d port --read 1 1B 44 80 1B 4F 80 1B 52)" 80
	echo 0 >inputs
	eventually sh -c 'vfd-raw -d port --read 1 1B 52 | grep 00'
	vfd-raw -d port 1B 4B 1B 49 82
	unplug
	plug_in --port-input inputs --eeprom eeprom
	echo 3 >inputs
	timeout 10 head -c 1 port | bytes_are 03
}

@test "7806: the 280x16's image goes rightwards, then down" {
	use_model 280x16
	vfd-raw 0F F1 00 D8 00 00 EB 0F '"v"' "$BICYCLE_TOP $BICYCLE_BOTTOM" | shows 216,0 "$BICYCLE"
}

@test "7806: horizontal data, and the inverted choice" {
	use_model 128x32d
	vfd-raw 0F F1 28 0C 2F 13 '"h"' 1C 5C 48 3E 1D 1D 14 36 | shows 40,12 "$WALKER"
	vfd-raw "0FH F1H 50H 0BH 71H 13H ‘I’" | ink_is 80,11,113,19
}

@test "graphlcd's captures give their pictures" {
	needs_data captures
	cd "$VFD_TEST_DATA/captures"
	same "$(vfd-sim --pbm - graphlcd-k610-180x32-frame.bin | pamtopnm -plain)" \
		"$(pamtopnm -plain graphlcd-k610-180x32-frame.pbm)"
	use_model 140x32
	picture=$(pamtopnm -plain graphlcd-7806-140x32-frame.pbm)
	same "$(vfd-sim --pbm - --input bus graphlcd-7806-140x32-frame.bus | pamtopnm -plain)" "$picture"
	same "$({ vfd-decode --input bus graphlcd-7806-140x32-frame.bus; echo 'cursor 0 0'; } | vfd-raw | vfd-sim --pbm - | pamtopnm -plain)" "$picture"
}
