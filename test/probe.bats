#!/usr/bin/env bats
# A module at an unknown speed. test/unit/probe.c has the parities, which a pty does not carry.
load helper

@test "the probe finds every speed of an A4, an A8 and a 7806, and reports silence within 20 s" {
	probe_at() {
		mkdir "$1-$2" && cd "$1-$2" || return
		use_model "$1"
		plug_in --link "baud=$2"
		vfd-ctl -d port,slow=2 probe >found 2>said || true
		unplug
	}
	cases=(180x32:{4800,9600,19200,38400} 240x64:{1200,2400,4800,9600,19200,38400,57600,76800} 140x32:{9600,19200,38400})
	for case in "${cases[@]}"; do
		start probe_at "${case%:*}" "${case#*:}"
	done
	probes=("${STARTED[@]}")

	# Meanwhile, since all this is waiting. An A8 has the most settings.
	plug_in
	kill -STOP "$MODULE"
	refuses 3 'no reply at any' timeout 20 vfd-ctl -m 240x64 -d port probe
	has "$(cat refused.err)" TXD HB SPI packet
	same "$(stty -F port speed)" 19200

	wait "${probes[@]}"
	for case in "${cases[@]}"; do
		same "$case $(cat "${case/:/-}/found")" "$case port,baud=${case#*:},slow=2"
	done
}

@test "it tells whether hex mode is on, however the module sums, and draws nothing at the right speed" {
	for sums in sent decoded; do
		plug_in --link baud=19200 --checksum $sums
		has "$(VFD_DEVICE=port,parity=even,baud=4800 vfd-ctl probe 2>&1)" 'hex mode is on' 'port,baud=19200'
		printf '\x1b\x42' >port
		has "$(vfd-ctl -d port probe 2>&1)" 'hex mode is off'
		unplug
		same "$(grep -c '#' screen || true)" 0
	done
}

@test "the commands that it prints return a used module to the factory's settings" {
	vfd-raw 1B 00 03 1B 42 16 1B 4C >eeprom
	plug_in --link baud=9600 --eeprom eeprom
	ln -s port "Al's #1"
	env -u VFD_MODEL vfd-ctl -m 180x32 -d "Al's #1" probe 2>said
	grep '^  vfd-.* reset$' said | env -u VFD_MODEL sh -e
	has "$(vfd-ctl -d port probe 2>&1)" 'hex mode is on'
	sed -n 's/^  vfd-/vfd-/p' said | env -u VFD_MODEL sh -e
	vfd-raw 1B 55 1B 4D >factory
	eventually cmp eeprom factory
	kill -USR1 "$MODULE"
	has "$(vfd-ctl -d port probe 2>&1)" 'hex mode is on' 'port,baud=19200'
}

@test "what a killed writer left is not mended at a speed that may be wrong, and a probe's scribbles are" {
	plug_in_watched --link baud=9600
	vfd-text Hello | vfd-send -d port,baud=9600 --diff
	vfd-ctl -d port probe
	{ vfd-ctl clear; vfd-text Hello; } | vfd-send -d port,baud=9600 --diff
	now_shows vfd-text Hello

	printf '\x18\xc8%200s' '' >long
	before=$(settled_size)
	start vfd-send -d port,baud=9600,slow=100 long
	eventually sh -c "[ \$(wc -c <arrived) -gt $((before + 3)) ]"
	kill -KILL $!
	run bytes_sent vfd-ctl -d port,timeout=40ms probe
	(($(wc -w <<<"${lines[-1]}") < 60))
}

@test "until a module answers, each byte goes alone, and an interrupt ends the search" {
	needs_program strace
	plug_in
	kill -STOP "$MODULE"
	ASAN_OPTIONS=detect_leaks=0 run strace -r -y -e trace=write -o trace vfd-ctl -d port,timeout=2ms probe
	grep -E 'write\([0-9]+</dev/pts/' trace >writes
	same "$(grep -cE '"(\\33|C)", 1\)' writes) of $(wc -l <writes)" '16 of 16'
	same "$(awk '/"C"/ && $1 < 0.015' writes)" ''
	run timeout --preserve-status -k 20 0.3 vfd-ctl -d port,timeout=600s probe
	same "$status" 143
}

@test "an echo is no module" {
	needs_program socat
	start socat pty,link=port,rawer pipe
	eventually test -e port
	refuses 3 'sends back what it gets' vfd-ctl -d port probe
}

@test "the probe goes alone, and needs a serial port" {
	refuses 2 'probe goes alone' vfd-ctl -d port probe clear
	refuses 2 'no device' vfd-ctl probe
	refuses 2 'needs a serial port' vfd-ctl -d spidev9.9 probe
}
