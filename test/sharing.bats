#!/usr/bin/env bats
# Many programs on one module. Kills after every single byte are in unit/recover.c.
load helper

TITLE='A title that is much too long for the room that it has'

queued() {
	[ "$(grep -c "OFDLCK.*:$(stat -L -c %i port) " /proc/locks)" = "$1" ]
}

@test "writers are served in the order they came, and one that is stopped is passed over" {
	plug_in
	exec 7<port
	flock 7
	for n in 1 2 3 4; do
		start vfd-raw -d port 3$n 7<&-
		eventually queued $n
	done
	kill -STOP "${STARTED[2]}"
	exec 7<&-
	eventually arrived_is 31 33 34
	kill -CONT "${STARTED[2]}"
	eventually arrived_is 31 33 34 32
}

@test "a piped scroller gives way" {
	plug_in
	mkfifo pipe
	start sh -c "exec vfd-text --scroll --loop --fps 100 '$TITLE' >pipe"
	start vfd-send -d port pipe
	eventually sh -c 'vfd-decode arrived | grep graphic'
	vfd-text -d port,timeout=5s --at 0,20 Between
}

@test "a feed that was interleaved keeps its font, mode, cursor and hex mode" {
	for model in 180x32 140x32; do
		use_model "$model"
		plug_in_watched
		mkfifo "$model"
		start vfd-send -d port "$model"
		exec 7>"$model"
		{ vfd-text -f 10x14 --at 0,10 A; [ "$model" = 140x32 ] || vfd-raw write-mode pen=xor hex-mode off; } >begun
		cat begun >&7
		now_shows cat begun
		vfd-text -f mini --at 96,0 Other >other
		vfd-send -d port other
		printf 'B`' >&7
		now_shows sh -c "cat other begun; printf 'B\`'"
		exec 7>&-
		unplug
	done
}

@test "Ctrl-Z lets go of the device first, and the stream goes on where it was" {
	plug_in_watched
	for row in 7 15 23; do vfd-raw write-mode pen=xor font 5x7; for _ in $(seq 41); do vfd-raw cursor 0 $row 'text "a long line of text here"'; done; done >long
	set -m
	start vfd-send -d port long
	set +m
	eventually test -s arrived
	kill -TSTP $!
	vfd-text -d port,timeout=5s -f mini --at 0,25 Between
	(($(wc -c <arrived) < $(wc -c <long)))
	kill -CONT $!
	wait $!
	now_shows sh -c 'cat long; vfd-text -f mini --at 0,25 Between'
}

# A module that scans keys and sends them unasked. Their codes go into ./inputs.
plug_in_sending_keys() {
	mkfifo inputs
	vfd-raw 1B 4B 1B 49 82 >eeprom
	plug_in --port-input inputs --eeprom eeprom
}

@test "a writer discards no key, and a listener steals no reply" {
	plug_in_sending_keys
	echo 3 >inputs
	settled_size >/dev/null
	vfd-text -d port Hi
	start vfd-port -d port --auto keys >events
	eventually grep -x 0x03 events
	vfd-ctl -d port checksum >/dev/null
	for _ in $(seq 20); do
		same "$(vfd-ctl -d port checksum)" 5E
	done
	# The listener waits only 100 ms for a reply that nobody reads, and the simulator may be late.
	eventually flock -n port kill -STOP $!
	vfd-ctl checksum | vfd-send -d port
	settled_size >/dev/null
	kill -CONT $!
	echo 5 >inputs
	eventually grep -x 0x05 events
	same "$(paste -sd ' ' events)" '0x03 0x05'
}

@test "a key that an asker finds in its way is left for the listener" {
	plug_in_sending_keys
	echo 9 >inputs
	settled_size >/dev/null
	same "$(vfd-ctl -d port checksum)" 5E
	same "$(timeout 10 vfd-port -d port --auto --count 1 keys)" 0x09
}

@test "after a kill inside an image, the next writer repaints and is seen" {
	use_model 280x16
	plug_in_watched
	kiosk | vfd-send -d port
	pgmnoise -randomseed 1 280 16 | vfd-img >noise
	before=$(settled_size)
	start vfd-send -d port,slow=20 noise
	eventually sh -c "[ \$(wc -c <arrived) -gt $((before + 20)) ]"
	kill -KILL $!
	vfd-text -d port --at 200,0 Next
	kiosk >wanted
	now_shows sh -c 'cat wanted; vfd-text --at 200,0 Next'
}

@test "a kill on SPI and on a 4-bit bus is mended too" {
	use_model 128x32d
	for spec in /dev/spidev0.0 /dev/gpiochip0,rs=0,e=1,data=12:13:14:15; do
		rm -rf state records
		kiosk >wanted
		on_board '' vfd-send -d $spec wanted
		pgmnoise -randomseed 1 128 32 | vfd-img >noise
		run on_board killed-midway vfd-send -d $spec noise
		same "$status" 137
		vfd-text --at 0,20 Next | tee -a wanted | on_board '' vfd-send -d $spec
		same "$(cat screen)" "$(screen wanted)"
	done
}

@test "vfd-ctl resync ends what a foreign program left unfinished" {
	plug_in_watched --eeprom eeprom
	kiosk | vfd-send -d port,baud=38400
	printf '\x1f\x00\x00\xb3\x1f\xff' >port
	vfd-ctl -d port,baud=38400 resync
	now_shows kiosk
	test ! -e eeprom
	unplug
	use_model 280x16
	plug_in_watched
	kiosk | vfd-send -d port,baud=38400
	printf '\x0f\xf1\0\0\0\x01\x17\x0fv\xff' >port
	vfd-ctl -d port,baud=38400 resync
	now_shows kiosk
}

@test "eight writers on their own areas, some killed at random, end exact" {
	plug_in_watched
	vfd-ctl -d port clear
	# shellcheck disable=SC2017 # whole rows and columns are meant
	area() { echo "$(($1 % 2 * 90)),$(($1 / 2 * 8)),$(($1 % 2 * 90 + 89)),$(($1 / 2 * 8 + 7))"; }
	writer() {
		RANDOM=$1
		for round in 1 2 3; do
			pgmnoise -randomseed "$1$round" 90 8 | vfd-img --area "$(area "$1")" >"frame$1"
			timeout -s KILL "0.$((RANDOM % 5))$((RANDOM % 9 + 1))" vfd-send -d port --diff "frame$1" || true
		done
		vfd-text --area "$(area "$1")" "Writer $1" | tee "last$1" | vfd-send -d port --diff
	}
	for n in 0 1 2 3 4 5 6 7; do start writer $n 2>/dev/null; done
	wait "${STARTED[@]:1}"
	now_shows cat last?
}

@test "two users of the device's group share its record, and one who cannot still takes turns" {
	[ "$(id -u)" = 0 ] || skip 'it takes root to be other users'
	plug_in_watched
	cp -r "$VFD_BUILD"/{bin,lib} .
	mkdir -m 1777 records
	chmod 755 . && chgrp 4242 "$(readlink port)" && chmod 660 "$(readlink port)"
	as() { { vfd-ctl clear; vfd-text "$2"; } | setpriv --reuid "$1" --regid "$1" --groups 4242 bin/vfd-send -d port --diff; }
	as 5001 'Count 1'
	same "$(stat -c '%a %g' records/*)" '660 4242'
	same "$(bytes_sent as 5002 'Count 2')" '10 24 07 32'
	chmod 600 records/*
	as 5002 Unrecorded
	as 5001 'Count 2'
	now_shows vfd-text 'Count 2'
}

@test "a paced feed skips ahead into a slow pipe, and an unpaced one gets one hint" {
	xz -dc "$ROOT/test/bench/scenes/pages-180x32.pbm.xz" >frames
	plug_in_watched
	vfd-img --fps 100 frames | vfd-send -d port
	now_shows vfd-img frames
	(($(wc -c <arrived) < $(vfd-img frames | wc -c) / 2))
	vfd-img --fps 1000 frames >paced
	(($(wc -c <paced) >= $(vfd-img frames | wc -c)))
	vfd-img -d port,baud=38400 < <(cat frames) 2>said
	same "$(grep -c 'with --fps N, late ones are skipped' said)" 1
}

@test "--follow on a device skips lines that would be replaced, but not those of a file" {
	plug_in_watched
	seq 10000 | vfd-text -d port --follow
	now_shows vfd-text 10000
	(($(wc -c <arrived) < 2000))
	seq 20 >lines
	(($(bytes_sent vfd-text -d port --follow <lines | wc -w) >= 80))
}

@test "an unplug between two updates says that the device has gone" {
	plug_in
	mkfifo feed
	start sh -c 'exec vfd-text -d port --follow <feed 2>said'
	exec 7>feed
	echo one >&7
	eventually grep one arrived
	sleep 0.2
	kill "$MODULE"
	wait "$MODULE"
	echo two >&7
	ends_with 3 $!
	has "$(cat said)" 'port: the device has gone'
}

@test "reconnect= waits for the device at the start and after an unplug, and repaints" {
	mkfifo feed
	start sh -c 'exec vfd-text -d port,reconnect=20s --follow <feed 2>said'
	writer=$!
	exec 7>feed
	echo one >&7
	eventually grep 'waiting up to 20 s for port' said
	plug_in_watched 7>&-
	now_shows vfd-text one
	vfd-text -d port --at 0,20 Other
	unplug
	rm now.pbm
	plug_in_watched 7>&-
	now_shows sh -c 'vfd-text one; vfd-text --at 0,20 Other'
	echo two >&7
	now_shows sh -c 'vfd-text two; vfd-text --at 0,20 Other'
	exec 7>&-
	wait $writer
	unplug
	refuses 3 'no such device' vfd-ctl -d port,reconnect=100ms on
}

@test "a stream that is unplugged halfway goes on after the repaint" {
	plug_in_watched
	{ vfd-ctl clear; for seed in 1 2 3; do pgmnoise -randomseed $seed 180 24 | vfd-img; done; vfd-text --at 0,24 End; } >long
	start vfd-send -d port,reconnect=20s long 2>said
	writer=$!
	eventually test -s arrived
	unplug
	plug_in_watched
	wait $writer
	now_shows cat long
}
