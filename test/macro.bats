#!/usr/bin/env bats
# Faults at every position of a flash are in unit/flash.c.
load helper

text_of() {
	printf "%$1s" '' | tr ' ' x
}

@test "a PNG is flashed, and shown when the simulator starts again" {
	pbmmake -gray 24 16 | pnmtopng >logo.png
	{ vfd-img logo.png; vfd-text --at 40,12 'PLEASE WAIT'; } >splash
	vfd-area outline 0,0,179,31 >frame
	for reading in sent decoded; do
		vfd-raw 1B 05 01 16 1B 4C >eeprom
		plug_in --eeprom eeprom --checksum $reading
		vfd-raw -d port 1B 42
		vfd-macro flash -d port --lock 0=splash 1=frame
		unplug
		cmp eeprom <(vfd-macro unlock; vfd-macro erase; vfd-macro pack 0=splash 1=frame; vfd-macro lock)
		same "$(vfd-macro run 1 | screen --eeprom eeprom)" "$(cat splash frame | screen)"
	done
}

@test "without --lock it is left unlocked, and 00H, 60H and 1B 43 are data" {
	vfd-raw 1A 80 10 00 00 18 05 00 60 60 1B 43 00 >body
	plug_in --eeprom eeprom
	has "$(VFD_DEVICE=port vfd-macro flash 2=body 2>&1)" 'macro 2 holds a 60H'
	bytes_are 1B 55 1B 4D 1B 02 0C 1A 80 10 00 00 18 05 00 60 60 1B 43 00 <eeprom
}

@test "the other actions emit streams" {
	{ printf A | vfd-macro pack 7=-; vfd-macro run 7; vfd-macro erase; vfd-macro lock; vfd-macro unlock; } |
		bytes_are 1B 07 01 41 07 1B 4D 1B 4C 1B 55
	printf A | vfd-macro flash -d - --no-verify --lock 0=- | bytes_are 1B 48 1B 55 1B 4D 1B 00 01 41 1B 4C
	refuses 2 'use 1 to 7' vfd-macro run 8
	refuses 2 'macro 0 runs only at power-up' vfd-macro run 0
	refuses 2 'gu140x32f-7806 has no macros' vfd-macro -m 140x32 erase
}

@test "bodies are checked before the device is opened" {
	printf '\x18\x05' >short
	vfd-macro lock >locks
	text_of 256 >long
	text_of 241 >half
	refuses 1 "short: ends inside the command 'graphic'" vfd-macro flash -d nowhere 0=short
	refuses 1 "'lock' at offset 0 writes the EEPROM" vfd-macro flash -d nowhere 0=locks
	refuses 1 'macro 0 is 256 bytes, 1 over the 255 that one holds: --spill' vfd-macro flash -d nowhere 0=long
	refuses 1 'macro 1 is 241 bytes; macro 2 is 241 bytes; the set is 482 bytes, 2 over' vfd-macro flash -d nowhere 1=half 2=half
	refuses 1 'holds no commands' vfd-macro flash -d nowhere 0=/dev/null
	refuses 1 'macro 1 runs itself' vfd-macro pack 1=<(vfd-macro run 1)
	refuses 2 'macro 1 is given twice' vfd-macro pack 1=half 1=half
	refuses 2 'flash blind with --no-verify' vfd-macro flash -d gpiochip99,e=1,data=2:3:4:5:6:7:8:9 1=half
}

@test "commands that change nothing are dropped, but only to make a body fit" {
	vfd-raw 1D 1D 41 | vfd-macro pack 1=- | bytes_are 1B 01 03 1D 1D 41
	for x in $(seq 0 4 170); do vfd-text --at "$x,$((x % 24))" A; done >body
	same "$(wc -c <body)" 302
	vfd-macro pack 1=body >packed
	same "$(vfd-decode packed | grep -c font)" 1
	same "$({ cat packed; vfd-macro run 1; } | screen)" "$(screen body)"
}

@test "--spill cuts macro 0 between commands, around the slots in use" {
	pgmnoise -randomseed 1 100 24 | vfd-img >splash
	printf A >other
	vfd-macro pack --spill 0=splash 7=other >packed 2>said
	has "$(cat said)" 'a macro can call a macro is assumed'
	has "$(vfd-decode packed)" '    macro-run slot=6'
	vfd-decode --check packed
	same "$(screen --eeprom packed </dev/null)" "$(screen splash)"
}

@test "--dry-run prints slots, bytes, free space and time, and opens nothing" {
	text_of 200 >body
	has "$(vfd-macro flash -d nowhere --dry-run 3=body)" 'macro 3: 200 bytes, body' '280 free' 'about 2.1 s' 'left unlocked'
}

@test "silence gets its likely causes" {
	plug_in
	kill -STOP "$MODULE"
	printf A >body
	refuses 3 'The EEPROM is untouched' vfd-macro flash -d port,timeout=50ms 0=body
	has "$(cat refused.err)" '19200 baud' TXD HB SPI
}

@test "an interrupt exits 3, and says what must be done" {
	text_of 100 >body
	plug_in
	start vfd-macro flash -d port --lock 0=body 1=body 2>said
	eventually grep xxx arrived
	kill -INT $!
	status=0
	wait $! || status=$?
	same $status 3
	has "$(cat said)" interrupted 'must be flashed again'
}

@test "progress shows on a terminal" {
	printf A >body
	plug_in
	has "$(on_terminal 80 'vfd-macro flash -d port 0=body')" '] 0 of 1 bytes' 'arrived; the EEPROM is unlocked'
}

@test "vfd-send --verify checks any K610 stream" {
	{ kiosk; vfd-raw 1B 43 1B 52 1B 42 10 60 1F 16 1B 48 0F; pgmnoise -randomseed 1 150 16 | vfd-img --at 0,16; } >stream
	for reading in sent decoded; do
		plug_in --checksum $reading
		vfd-send --verify -d port stream
		unplug
		same "$(cat screen)" "$(screen stream)"
	done
	refuses 2 "has no 'checksum' command" vfd-send -m 140x32 --verify -d port stream
}

@test "vfd-send --verify guards macro 0 wherever it stands in a stream" {
	plug_in --eeprom eeprom
	vfd-raw 1B 55 1B 4D 1B 00 01 41 >stream
	vfd-send --verify -d port stream
	unplug
	has "$(hex <arrived)" '1B 4D 1B 43' '1B 60 30 30 60 30 31 41 1B 43'
	cmp eeprom stream
}

@test "vfd-send --verify takes a command that is longer than any image" {
	use_model 256x32d-k612a8
	plug_in
	{ printf '\x1b\x90\x02\x01'; head -c 9000 /dev/zero | tr '\0' a; printf '\0'; } >stream
	vfd-send --verify -d port,baud=76800 stream
	same "$(tr -cd a <arrived | wc -c)" 9000
}

@test "vfd-send --verify says which bytes are in doubt" {
	plug_in
	printf '%09000d' 0 >stream
	start vfd-send --verify -d port stream 2>said
	eventually grep 000 arrived
	printf '!' >port
	status=0
	wait $! || status=$?
	same $status 3
	has "$(cat said)" 'may not have arrived'
}

@test "what a locked EEPROM would ignore is said" {
	plug_in
	has "$(vfd-macro -d port erase 2>&1)" 'the lock cannot be read'
	vfd-macro -d port lock
	has "$(vfd-ctl -d port comms 9600 2>&1)" "the EEPROM was locked, and so ignores 'comms'"
}

@test "a splash that is too large is told apart by its commands" {
	{ pgmnoise -randomseed 1 100 32 | vfd-img --packing vertical; vfd-text --at 110,0 Hello; } >splash
	refuses 1 "macro 0's bytes are 408 in 4 graphic commands, 15 in 5 cursor commands, 5 in 5 text characters" \
		vfd-macro flash --dry-run 0=splash
}

@test "--spill takes no slot that a macro runs" {
	{ vfd-macro run 7; vfd-text Hi; for x in $(seq 20 2 150); do vfd-area fill "$x,0,$x,9"; done; } >splash
	vfd-macro pack --spill 0=splash >packed 2>said
	same "$(vfd-decode packed | grep -o 'macro-define slot=.' | paste -sd ' ')" 'macro-define slot=0 macro-define slot=6'
	same "$(screen --eeprom packed </dev/null)" "$(screen splash)"
}

@test "a font that undoes a font-select is not dropped" {
	use_model 180x32d-k610a8
	{ vfd-raw 1D 1B 98 02 1D 10 00 14 '"Hi"'; text_of 260 | tr x '\035'; } >body
	vfd-macro pack 1=body | bytes_are 1B 01 0A 1D 1B 98 02 1D 10 00 14 48 69
}

@test "a clear of the dark glass goes only if the cursor that it leaves is not used" {
	text_of 260 | tr x '\035' >fonts
	{ vfd-raw 12 00 00 32 14 '"Hi"'; cat fonts; } | vfd-macro pack 0=- | bytes_are 1B 00 07 12 00 00 32 14 48 69
	{ vfd-ctl clear; cat fonts; vfd-raw 10 09 09 '"Hi"'; } | vfd-macro pack 0=- | bytes_are 1B 00 05 10 09 09 48 69
	{ vfd-ctl clear; vfd-area fill 0,0,9,9; cat fonts; } | vfd-macro pack 0=- | bytes_are 1B 00 05 11 00 00 09 09
}

@test "actions are chained, and a mistake in any sends nothing" {
	vfd-macro unlock erase lock run 1 run 7 | bytes_are 1B 55 1B 4D 1B 4C 01 07
	refuses 2 "action 'lok' is unknown" vfd-macro unlock erase lok
	refuses 2 'flash goes alone' vfd-macro unlock flash 0=x
	refuses 2 'run needs a macro number' vfd-macro -d nowhere erase run
}

@test "no advice to unlock follows an unlock" {
	plug_in
	same "$(VFD_STATE_DIR=/dev/null vfd-macro -d port unlock erase 2>&1 | grep -c unlock || true)" 0
	vfd-macro -d port unlock
	same "$(vfd-macro -d port erase lock 2>&1)" ''
	same "$(vfd-macro -d port erase 2>&1 | grep -c 'unlock first')" 1
}

@test "a spill that lacks a free slot says that first, and is not advised" {
	text_of 300 >long
	printf A >short
	vfd-raw 18 FF "\"$(text_of 255)\"" >whole
	refuses 1 'macro 0 is 300 bytes, 45 over the 255 that one holds; macro 1 is 1 byte;' vfd-macro pack --spill 0=long {1..7}=short
	has "$(grep -v warning refused.err | head -n 1)" 'vfd-macro: no slot is free for the rest of macro 0'
	refuses 1 'make them smaller' vfd-macro pack 0=long {1..7}=short
	same "$(grep -c -e --spill refused.err || true)" 0
	refuses 1 'vfd-macro: no free slots take the rest' vfd-macro pack --spill 0=whole
}

@test "a time that is too long is said to be so" {
	refuses 2 'refresh 3601s is too long: use at most 3600s, or off' vfd-macro -d port,refresh=3601s run 1
	refuses 2 'refresh 0s is too short' vfd-macro -d port,refresh=0s run 1
	refuses 2 'macro-time 3601s is too long: use at most 3600s' vfd-macro -d port,macro-time=3601s run 1
}
