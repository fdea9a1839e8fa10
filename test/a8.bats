#!/usr/bin/env bats
# A8 firmware, against the bytes that two drivers for real modules send.
load helper

@test "the stored listing and stream of every A8 command still mean the same" {
	use_model 240x64
	cd "$ROOT/test/release/1.1.0"
	vfd-raw <a8.lst | cmp - a8.vfd
	same "$(vfd-decode a8.vfd | grep -c ^raw || true)" 0
	vfd-decode a8.vfd | vfd-raw | cmp - a8.vfd
}

@test "commands in their bytes, and a scrolling text gets its 00H" {
	use_model 240x64
	vfd-raw window-select 2 window-area 95 10 136 22 window-mode mode=fill window-show | bytes_are 1B 81 1B 82 5F 0A 88 16 1B 83 02 1B 84
	vfd-raw font-select 7x15 proportional scroll-text left 1 'data "Hi"' line-to 3 4 | bytes_are 1B 98 0B 1B 90 02 01 48 69 00 1B 9A 03 04
	refuses 1 "'pattern-data' takes 32 bytes, but has 1" vfd-raw pattern-data data 00
	refuses 1 'before the 00H that ends its text' vfd-send -d - <(printf '\x1b\x90\x02\x01Hi')
}

@test "comms goes by the firmware" {
	vfd-ctl -m 180x32 comms 19200 parity=even | bytes_are 1B 49 06
	vfd-ctl -m 180x32d-k610a8 comms 19200 parity=even comms 1200 packets=on | bytes_are 1B 49 0A 1B 49 46
	has "$(printf '\x1bI\x06' | vfd-decode -m 240x64)" 'comms baud=1200 parity=none'
}

@test "on an A4 model, A8 commands get an error that names A8" {
	refuses 1 'only the K610 models with A8 firmware have it' vfd-raw line-to 3 4
	run vfd-decode --check <(printf '\x1b\x9a\x41\x41')
	has "$status $output" '1 ' "1B 9A is 'line-to' of A8 firmware"
	has "$(printf '\x1b\x84' | vfd-send -d - 2>&1)" 'name an A8 model'
}

@test "fonts, lines and still windows are simulated, and timed effects are said not to be" {
	use_model 240x64
	vfd-raw font-select 7x15 spacing=3 cursor 0 15 'text "HH"' | ink_is 0,0,16,14
	vfd-raw font-select 5x7 proportional cursor 0 7 'text "!!"' font 5x7 'text "!"' | ink_is 0,0,6,6
	vfd-raw cursor 0 0 line-to 3 1 line-to 3 2 | shows 0,0 '
		##..
		..##
		...#'
	vfd-raw fill 0 0 1 0 window-area 1 0 2 0 window-mode mode=invert window-show | shows 0,0 '#.#.'
	vfd-raw fill 0 0 1 0 window-area 0 0 2 0 window-mode mode=clear window-show window-kill | shows 0,0 '##..'
	has "$(vfd-raw window-flash 255 scroll-text left 1 | vfd-sim -q 2>&1)" 'not shown: window-flash, scroll-text'
}

@test "its macros have 472 bytes, and a new model takes no name from an old one" {
	printf '%0237d' 0 >half
	refuses 1 "2 over the EEPROM's 472" vfd-macro -m 240x64 pack 1=half 2=half
	refuses 2 'is ambiguous: use one of gu256x32d-k610a8, gu256x32d-k612a8' vfd-ctl -m 256x32 on
	same "$(vfd-ctl models | wc -l)" 25
}
