#!/usr/bin/env bats
# Programs that use the shared library on a link. Its other calls are in unit/api.c.
load helper

BUS=/dev/gpiochip0,rs=0,e=1,rw=2,data=8:9:10:11:12:13:14:15

build() {
	# shellcheck disable=SC2086 # a list of words
	${CC:-cc} ${CFLAGS:-} -I"$ROOT/lib" "$ROOT/$1" "$VFD_BUILD/lib/libvfdproto.so.1" \
		-Wl,-rpath,"$VFD_BUILD/lib" -o program
}

dimmed_to() {
	vfd-text "Brightness $1%"
	vfd-area bar 0,9,-1,15 "$1"
}

@test "the dimmer is 40 lines, and runs unchanged on a K610 and on a 7806" {
	(($(wc -l <"$ROOT/examples/dimmer.c") <= 40))
	build examples/dimmer.c
	mkfifo inputs
	vfd-port -d - key-scan >eeprom
	plug_in_watched --port-input inputs --eeprom eeprom
	start ./program 180x32 port
	dimmer=$!
	now_shows dimmed_to 50
	echo 3 >inputs
	now_shows dimmed_to 75
	ends_with 0 "$dimmer"
	same "$(vfd-decode arrived | grep -o '^brightness [^ ]*' | tr -cd 0-9)" 45

	use_model 128x32d
	rm screen
	SHIM_PORT=0x7D on_board '' ./program 128x32d $BUS
	same "$(cat screen)" "$(dimmed_to 75 | screen)"
	same "$(grep -c '^!' log)" 0
}

@test "showing sends only the difference, whoever drew between, and refuses a broken stream" {
	build test/client/client.c
	for n in 1 2; do { vfd-ctl clear; vfd-text "Track $n \`"; } >frame$n; done
	plug_in_watched
	./program 180x32 port show frame1
	same "$(bytes_sent ./program 180x32 port show frame2 show frame2 show /dev/null)" '10 24 07 32'
	vfd-area -d port fill 0,0,50,20
	vfd-raw 1B 42 >hex-off
	./program 180x32 port send hex-off show frame1
	now_shows cat frame1
	head -c 3 frame2 >short
	same "$(bytes_sent refuses 1 truncated ./program 180x32 port show short)" ''
}

@test "keys come once each, and a timeout is no error" {
	build test/client/client.c
	use_model 128x32d
	same "$(SHIM_PORT=0x3E on_board '' ./program 128x32d $BUS key 0 key 0 key 50 | paste -sd ' ')" '1 64 -1'
	same "$(SHIM_PORT=0x7D on_board '' vfd-port -d $BUS --names 2=ok --count 1 keys)" ok
	use_model 180x32
	plug_in
	same "$(./program 180x32 port key 50)" -1
	refuses 2 'cannot read keys' ./program 128x32d port key 50
	refuses 2 'a timeout is 0 ms or more' ./program 180x32 port key -1
}

@test "a flash is verified, and one that cannot fit sends nothing" {
	build test/client/client.c
	vfd-text 'PLEASE WAIT' >splash
	pgmnoise -randomseed 1 180 32 | vfd-img >large
	plug_in --eeprom eeprom
	refuses 1 'over the EEPROM' ./program 180x32 port flash large
	refuses 2 'has no macros' ./program 128x32d port flash splash
	arrived_is ''
	./program 180x32 port flash splash
	unplug
	same "$(screen --eeprom eeprom </dev/null)" "$(screen splash)"
	has "$(vfd-decode eeprom)" lock
	has "$(vfd-decode arrived)" checksum
}

# A writer is killed inside a picture, so that the next one has to recover.
leave_unfinished() {
	pgmnoise -randomseed 1 120 16 | vfd-img >noise
	kiosk | vfd-send -d port --diff
	inside=$(($(settled_size) + 30))
	start vfd-send -d port,slow=20 noise
	eventually sh -c "[ \$(wc -c <arrived) -gt $inside ]"
	kill -KILL $!
	ends_with 137 $!
	refuses 1 truncated sh -c 'vfd-decode --check arrived >&2'
}

@test "every call fits a thread of 128 KiB, with room for its caller" {
	[[ ${CFLAGS:-} != *-fsanitize* ]] || skip 'a sanitizer makes frames larger'
	CFLAGS="${CFLAGS:-} -pthread" build test/client/stack.c
	for model in 180x32 140x32; do
		use_model $model
		plug_in
		leave_unfinished
		./program $model port >>depths
		unplug
		same "$(cat screen)" "$(vfd-text Done | screen)"
	done
	same "$(awk '$2 > 112' depths)" ''
	same "$(wc -l <depths)" 20
}
