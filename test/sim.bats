#!/usr/bin/env bats
load helper

@test "the cursor keys move by the font, and stop at the edges" {
	vfd-raw 09 09 0A 16 | ink_is 12,15,12,15
	vfd-raw 09 08 08 0C 16 | ink_is 0,7,0,7
	vfd-raw 10 B0 1F 09 0A 16 | ink_is 176,31,176,31
	vfd-raw 1E 10 20 1F 0B 16 | ink_is 0,14,0,14
	vfd-raw 10 20 1F 0C 0D 16 | ink_is 0,23,0,23
	vfd-raw 11 00 00 B3 06 10 0A 07 0E | ink_is 0,0,9,6
	vfd-raw 11 00 00 01 00 10 00 00 17 | ink_is 1,0,1,0
}

@test "each pen acts on image data" {
	for case in 80:#.#. 81:#... 82:###. 83:.##.; do
		vfd-raw 11 00 00 01 00 1A "${case%:*}" 10 00 00 18 04 80 00 80 00 | shows 0,0 "${case#*:}"
	done
}

@test "the other write modes, and bytes over the edge" {
	vfd-raw 1A 00 10 00 00 18 02 80 01 | shows 0,0 '#..............#.'
	vfd-raw 1A C0 10 00 00 18 02 80 01 | ink_is 0,0,0,15
	vfd-raw 1A A0 10 05 00 18 02 80 40 | shows 3,0 '..#.
		.#..'
	vfd-raw 1A 80 10 B3 1C 18 02 FF FF | ink_is 179,28,179,31
}

@test "1FH and the 7806's orders tile an area, and mask what is outside" {
	vfd-raw 1A 80 1F 00 00 01 08 80 00 00 FF | ink_is 0,0,1,8
	use_model 140x32
	vfd-raw 0F F1 00 00 01 08 '"v"' 00 80 00 00 | ink_is 1,0,1,0
	vfd-raw 0F F1 00 00 01 08 '"V"' 00 FF 00 00 | ink_is 0,8,0,8
	vfd-raw 0F F1 00 00 08 01 '"H"' 00 FF 00 00 | ink_is 8,0,8,0
	vfd-raw 0F F1 00 00 08 01 '"h"' 00 80 00 00 | ink_is 0,1,0,1
}

@test "power and brightness darken the glass and keep its contents" {
	vfd-raw 16 1B 46 | ink_is blank
	vfd-raw 16 1B F8 | ink_is blank
	vfd-raw 16 1B 46 1B F8 1B 50 1B F9 | ink_is 0,7,0,7
}

@test "a self-test lasts until the next byte, and clears the checksum" {
	vfd-raw 0F | ink_is 0,0,179,31
	has "$(vfd-raw 41 0F 1B 43 | vfd-sim -q 2>&1)" 'replied: 5E'
}

@test "binary mode takes 60H as it stands" {
	vfd-raw 1B 42 10 60 00 16 1B 48 10 60 60 01 16 | ink_is 96,0,96,1
}

@test "a locked or full EEPROM ignores writes, and macros that call each other end" {
	vfd-raw 1B 01 01 16 1B 4C 1B 4D 1B 01 01 17 01 | ink_is 0,7,0,7
	vfd-raw 1B 01 01 16 1B 4C 1B 55 1B 4D 01 | ink_is blank
	{ printf '\x1b\x01\xff%255s\x1b\x02\xff\x16%254s\x02' '' ''; } | ink_is blank
	vfd-raw 1B 01 09 16 01 01 01 01 01 01 01 01 01 | timeout 20 vfd-sim --ascii | grep -c '#' | grep -x 1
}

@test "7806 fonts have their sizes and spacings" {
	use_model 128x32d
	for case in A:0,26,6,30 B:0,24,10,30 C:0,17,20,30 D:0,24,14,30 E:0,16,14,30 F:0,3,40,30; do
		vfd-raw 0F F2 "'${case%:*}'" 0F F0 00 1F '"HH"' | ink_is "${case#*:}"
	done
	vfd-raw 0F F2 '"B"' 0F F2 '"2"' 0F F0 00 07 '"HH"' | ink_is 0,0,11,6
	vfd-raw 0F F2 '"B"' 0F F2 '"P"' 0F F0 00 07 '"!!"' | ink_is 0,0,2,6
}

@test "LCD mode has 2, 3 or 4 lines of cells" {
	use_model 128x32d
	vfd-raw '"H"' 0F CF '"H"' | ink_is 0,4,126,26
	vfd-raw 0F F2 '"3"' 0F 94 '"H"' | ink_is 0,22,6,28
	vfd-raw 0F F2 '"4"' 0F D5 '"H"' | ink_is 8,24,14,30
	use_model 280x16
	vfd-raw 0F E7 '"H"' | ink_is 273,8,277,14
}

@test "LCD entry mode, display shift and home" {
	use_model 280x16
	vfd-raw 0F 82 0F 04 '"HH"' | ink_is 7,0,18,6
	vfd-raw '"H"' 0F 1C 0F 1C | ink_is 14,0,18,6
	vfd-raw '"H"' 0F 18 | ink_is 273,0,277,6
	vfd-raw '"H"' 0F 1C 0F 02 | ink_is 0,0,4,6
	vfd-raw 0F 85 0F 07 '"HH"' | ink_is 21,0,32,6
	vfd-raw 0F 14 0F 14 0F 10 '"H"' | ink_is 7,0,11,6
	vfd-raw 0F A7 '" H"' | ink_is 0,8,4,14
	vfd-raw '"H"' 0F 01 | ink_is blank
	vfd-raw 0F 81 0F 0D | ink_is 7,0,11,6
}

@test "CG RAM redraws the cells that show it, and both RAMs read back" {
	use_model 280x16
	vfd-raw 09 0F 48 11 8F 00 00 00 00 00 04 | shows 0,0 '
		#...#
		.####
		.....'
	has "$(vfd-raw '"AB"' 0F FF 0F 80 0F FE 0F FE 0F 41 15 0F 41 0F FE | vfd-sim -q 2>&1)" 'replied: 02 41 42 15'
}

@test "graphic text stays out of DD RAM, and brightness leaves graphics alone" {
	use_model 140x32
	has "$(vfd-raw 0F F0 00 07 '"A"' 0F FE | vfd-sim -q 2>&1)" 'replied: 20'
	vfd-raw 0F F1 00 00 03 03 '"F"' 0F 30 02 | ink_is 0,0,3,3
}

@test "the screen fits 80 columns on every model, and loses no dot" {
	for model in $(models); do
		use_model "$model"
		vfd-area fill "0,0,$(screen </dev/null | awk 'END { print length - 1 "," NR - 1 }')" >full
		NO_COLOR=1 on_terminal 80 'vfd-sim full' >shown
		same "$(LC_ALL=C.UTF-8 grep -c '.\{81\}' shown || true)" 0
		same "$(($(grep -o '⣿' shown | wc -l) * 8))" "$(screen full | tr -cd '#' | wc -c)"
	done
}

@test "a tool shows the user's own terminal a picture, not binary" {
	has "$(on_terminal 200 'vfd-area fill 0,0,3,1')" '████ ' '└ preview only (add -d to send) ─'
}

@test "the PNG has blue-green dots at the module's pitch" {
	vfd-area set 0,0 | vfd-sim -q --png glass.png
	read -r red green blue < <(pngtopam glass.png | pamcut 19 19 1 1 | pamtopnm -plain | tail -n 1)
	((green > 240 && blue > 180 && blue < green && red < 120))
	has "$(vfd-sim -m 280x16 --png - </dev/null | pngtopam | pamfile)" '1716 by 198'
}

@test "--live shows a feed before it ends" {
	mkfifo feed
	start vfd-sim --live --ascii feed >shown
	exec 7>feed
	vfd-area set 0,0 >&7
	eventually grep '^#\.' shown
}

@test "overruns and truncation are reported, after the screen" {
	vfd-area fill 0,0,9,9 clear 0,0,1,1 >two
	refuses 1 '1 overrun: the first byte to come too soon, by 630 us, is at offset 5' vfd-sim -q --link baud=19200 two
	vfd-sim -q --link baud=4800 two
	head -c 7 two >short
	refuses 1 "ends inside the parameters of the command 'clear'" vfd-sim -q short
}

@test "an EEPROM file is a stream, and the stored one still opens" {
	vfd-raw 1B 00 01 16 1B 49 83 1B 44 0F 1B 4B 1B 4C | vfd-sim -q --eeprom eeprom
	bytes_are 1B 55 1B 4D 1B 00 01 16 1B 49 83 1B 44 0F 1B 4B 1B 4C <eeprom
	cmp eeprom "$ROOT/test/fixtures/k610.eeprom"
	ink_is 0,7,0,7 --eeprom eeprom </dev/null
}

@test "a file that is no EEPROM is left as it is" {
	echo precious >notes
	refuses 1 'not an EEPROM file' vfd-sim --eeprom notes /dev/null
	same "$(cat notes)" precious
	refuses 3 'cannot make the link notes' vfd-sim -q --listen notes
}

@test "a simulated module with a speed hears garbage at any other, and one without hears all" {
	plug_in --link baud=19200
	vfd-raw -d port 41 42
	eventually arrived_is 41 42
	vfd-raw -d port,baud=9600 43
	eventually arrived_is 41 42 1E FE
	refuses 3 'no reply' vfd-ctl -d port,baud=38400,timeout=200ms checksum
	unplug
	plug_in
	vfd-raw -d port,baud=4800 43
	unplug
	arrived_is 43
}

@test "what it sends is garbage at another speed too" {
	mkfifo keys
	vfd-raw 1B 4B 1B 49 82 >eeprom
	plug_in --link baud=9600 --eeprom eeprom --port-input keys
	stty -F port 19200
	echo 0x1B >keys
	timeout 20 head -c 2 port | bytes_are 9E E0
}

@test "--record - is standard output, with no screen in it" {
	start vfd-sim --listen port --record - >heard
	eventually test -e port
	vfd-raw -d port 41 42
	kill $!
	wait $!
	bytes_are 41 42 <heard
	test ! -e ./-
	refuses 2 'cannot share standard output' vfd-sim --listen port --record - --png -
	refuses 2 'takes only baud=N' vfd-sim --listen port --link spidev9.9
}

@test "reset turns hex mode on, which a power-up macro has turned off" {
	vfd-raw 1B 00 02 1B 42 >eeprom
	{ vfd-ctl reset; vfd-raw 10 60 60 01 16; } | ink_is 96,1,96,1 --eeprom eeprom
}
