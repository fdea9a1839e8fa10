#!/usr/bin/env bats
# vfd-send --diff, the record and refreshing. The differ's properties are in unit/diff.c.
load helper

clock() {
	vfd-ctl clear
	vfd-text -f 10x14 --at 10,1 "$1"
	vfd-area bar 100,2,111,13 50
}

show_clock() {
	clock "$1" | vfd-send -d "${2:-port}" --diff
}

@test "a changed character goes as its code, and a vanished one as a space" {
	{ vfd-ctl clear; vfd-text 'Vol 100'; } >one
	{ vfd-ctl clear; vfd-text 'Vol 9'; } >two
	first=$(vfd-send -d - --diff one | wc -c)
	cat one two two | vfd-send -d - --diff | tail -c +$((first + 1)) | bytes_are 10 18 07 39 20 20
	same "$(vfd-send -d - --diff one two | hex)" "$(cat one two | vfd-send -d - --diff | hex)"
}

@test "a highlight that moves is one invert, whatever the text under it" {
	for row in 0 8; do
		{ vfd-ctl clear; vfd-text $'Tea\nCocoa'; vfd-area invert "0,$row,99,$((row + 7))"; } >"menu$row"
	done
	vfd-send -d - --diff menu0 menu8 | tail -c +$(($(vfd-send -d - --diff menu0 | wc -c) + 1)) | bytes_are 13 00 00 63 0F
}

@test "an unknown screen is not cleared first, and LCD text is diffed by address" {
	same "$(clock 1 | vfd-send -d - --diff | vfd-decode | grep -c '^clear x1=0 y1=0 x2=179 y2=31' || true)" 0
	use_model 128x32d
	for n in 1 2; do { vfd-ctl clear cursor off; vfd-text --lcd 1,0 "Track $n"; } >lcd$n; done
	vfd-send -d - --diff lcd1 lcd2 | tail -c +$(($(vfd-send -d - --diff lcd1 | wc -c) + 1)) | bytes_are 0F 0C 0F C6 32
}

@test "what draws nothing is never dropped, an unknown macro is run, and a checksum counts all" {
	{ vfd-ctl clear brightness 50; vfd-port -d - write 1; vfd-macro run 2; } >frame
	same "$(vfd-send -d - --diff frame frame | vfd-decode | grep -v ^clear | cut -d ' ' -f 1 | paste -sd ' ')" \
		'brightness port-write macro-run brightness port-write macro-run'
	{ clock 1; clock 2; vfd-ctl checksum; } >summed
	vfd-send -d - --diff summed | cmp - summed
}

@test "a run for each frame sends at most 10 bytes for a digit, on every model" {
	for model in $(models); do
		use_model "$model"
		plug_in
		show_clock 12:00:01
		sent=$(bytes_sent show_clock 12:00:02)
		[[ $sent == *32 ]]
		(($(wc -w <<<"$sent") <= 10))
		unplug
		same "$(cat screen)" "$(clock 12:00:02 | screen)"
	done
}

@test "a run follows on from whoever drew between, even with another record or none" {
	plug_in_watched
	for folder in "$VFD_STATE_DIR" elsewhere /dev/null; do
		show_clock 12:00:01
		VFD_STATE_DIR=$folder vfd-text -d port --at 12,3 'Over it'
		show_clock 12:00:02
		now_shows clock 12:00:02
	done
}

@test "a flashed macro is known, so a loop that runs it does not blink" {
	plug_in_watched
	vfd-area outline 0,0,179,31 >frame
	vfd-macro flash -d port --lock 1=frame
	framed() { vfd-ctl clear; vfd-macro run 1; vfd-text --at 6,8 "$1"; }
	send() { framed "$1" | vfd-send -d port --diff; }
	send A
	same "$(bytes_sent send B)" '10 06 0F 42'
}

@test "a record that is damaged, a link or full of commands leads to a full redraw and no more" {
	plug_in --eeprom eeprom
	whole=$(bytes_sent show_clock 1)
	record=$(echo records/*)
	echo precious >notes
	for damage in truncated random commands flipped symlink hard-link fifo; do
		rm "$record"
		show_clock 1
		case $damage in
		truncated) truncate -s 5000 "$record" ;;
		random) pgmnoise -randomseed 1 200 200 >"$record" ;;
		commands) printf '\x1bU\x1bM\x1b\x01\x01A%.0s' {1..3000} >"$record" ;;
		flipped) printf x | dd of="$record" bs=1 seek=400 conv=notrunc 2>/dev/null ;;
		symlink) ln -sf "$WORK/notes" "$record" ;;
		hard-link) ln -f notes "$record" ;;
		fifo) rm "$record" && mkfifo "$record" ;;
		esac
		same "$damage $(bytes_sent show_clock 1)" "$damage $whole"
	done
	same "$(cat notes)" precious
	test ! -e eeprom
}

@test "the record of an earlier device, or of another model, is not used" {
	plug_in
	whole=$(bytes_sent show_clock 1)
	unplug
	plug_in
	same "$(bytes_sent show_clock 1)" "$whole"
	refuses 1 'there is no record of what it shows' vfd-ctl -m 144x40 -d port screen
}

@test "--follow shows a frame once the pipe is silent; without it there is one hint" {
	plug_in_watched
	mkfifo feed
	start vfd-send -d port --diff --follow --settle 20ms feed
	exec 7>feed
	clock 1 >frame
	cat frame >&7
	now_shows clock 1
	{ clock 2; sleep 0.8; clock 3; sleep 0.8; } | vfd-send -d port --diff 2>said
	same "$(grep -c 'add --follow' said)" 1
	now_shows clock 3
	refuses 2 '--follow needs --diff' vfd-send -d - --follow
	refuses 2 '--settle needs --follow' vfd-send -d - --diff --settle 1s
	refuses 2 'does not go with --diff' vfd-send -d port --diff --verify
}

@test "of frames that come faster than the link the newest wins, but a file loses none" {
	for n in $(seq 30); do vfd-ctl clear brightness $((n + 50)); vfd-text "$((n * 7919))"; done >frames
	plug_in_watched
	vfd-send -d port --diff < <(cat frames)
	now_shows cat frames
	same "$(vfd-decode arrived | grep -c ^brightness)" 30
	(($(vfd-decode arrived | grep -c ^text) < 10))
	(($(bytes_sent vfd-send -d port --diff frames | vfd-raw | vfd-decode | grep -c ^text) >= 30))
}

@test "after a power cut, every idle feed gets its area and the brightness back" {
	feeds=('vfd-send --diff --follow' 'vfd-text --follow' vfd-img)
	inputs=('vfd-text 12:00' 'echo 12:00' 'pbmmake -gray 9 9')
	for i in 0 1 2; do
		plug_in_watched --png now.png
		vfd-ctl -d port brightness 30
		mkfifo feed$i
		start sh -c "exec ${feeds[i]} -d port,refresh=200ms <feed$i"
		exec 7>feed$i
		${inputs[i]} >&7
		{ vfd-ctl brightness 30; ${inputs[i]} | ${feeds[i]} -d -; } | vfd-sim -q --png wanted.png
		eventually cmp -s now.png wanted.png
		# The feed is stopped, so that the dark glass is surely seen.
		kill -STOP $!
		kill -USR1 "$MODULE"
		eventually sh -c '! cmp -s now.png wanted.png'
		kill -CONT $!
		eventually cmp -s now.png wanted.png
		exec 7>&-
		wait $!
		unplug
	done
}

@test "a refresh paints only its own area, and refresh=off paints nothing" {
	plug_in
	vfd-text -d port --at 100,0 Other
	mine() { vfd-text Mine | vfd-send -d "port,refresh=$1" --diff; }
	mine 30s
	same "$(bytes_sent mine off)" ''
	same "$(bytes_sent mine 1ms)" '1B 48 1A 00 1D 10 00 07 4D 69 6E 65'
}

@test "vfd-ctl repaint draws the record again, and screen writes it as a stream" {
	for model in 180x32 280x16; do
		use_model "$model"
		plug_in_watched
		refuses 1 'there is no record' vfd-ctl -d port repaint
		{ vfd-ctl cursor off; kiosk; vfd-area invert 38,0,60,8; } >home
		vfd-send -d port home
		same "$(VFD_DEVICE=port vfd-ctl screen | screen)" "$(screen home)"
		kill -USR1 "$MODULE"
		eventually sh -c "! vfd-sim --pbm - home | cmp -s now.pbm"
		vfd-ctl -d port repaint
		now_shows cat home
		unplug
	done
	refuses 2 'no device' vfd-ctl screen
}

@test "--rotate 180 turns the picture over, and refuses what it cannot turn" {
	for model in 180x32 280x16; do
		use_model "$model"
		kiosk | vfd-send -d - --rotate 180 | vfd-sim --pbm - | pamflip -r180 | cmp - <(kiosk | vfd-sim --pbm -)
	done
	refuses 1 "'text' cannot be rotated: it is in LCD mode" vfd-send -d - --rotate 180 <(vfd-text --lcd 0,0 A)
	use_model 180x32
	refuses 1 "'macro-run' cannot be rotated" vfd-send -d - --rotate 180 <(vfd-macro run 1)
}

@test "LCD text after a frame of graphics finds the other cells blank" {
	use_model 280x16
	plug_in_watched
	vfd-ctl clear cursor off | vfd-send -d port --diff
	vfd-text --lcd 0,0 '~' | vfd-send -d port --diff
	now_shows vfd-text --lcd 0,0 '~'
}

@test "modes are restored without moving an odd LCD address, or showing a cursor that has left" {
	use_model 128x32d
	printf '%s\n' 'dd-address 0x3F' 'font 5x7' 'bus-width bits=8' 'luminance percent=50' 'text "ab"' | vfd-raw >odd
	same "$(vfd-send -d - --diff odd | screen)" "$(screen odd)"
	use_model 256x32d-k610a8
	printf '%s\n' 'clear 0 0 255 31' 'write-mode cursor=on' 'font 5x7' 'cursor 250 7' 'text "i"' | vfd-raw >edge
	same "$(vfd-send -d - --diff edge | screen)" "$(screen edge)"
}

@test "a read finds DD RAM cleared, though the frame around it is left out" {
	use_model 128x32d
	{ vfd-ctl clear; printf '%s\n' 'cursor 6 11' 'text "!"' read-data lcd-clear | vfd-raw; } >frames
	has "$({ printf old; vfd-send -d - --diff frames; } | vfd-sim -q 2>&1)" 20
}
