#!/usr/bin/env bats
# vfd-watch, and the orbit that it shares with vfd-send.
# shellcheck disable=SC2016 # for the commands that it runs
load helper

# watch ARGUMENT...: on ./port, in the background, and only when asked to. Its id is $WATCH.
watch() {
	start vfd-watch -d port -n 3600 "$@" 2>said
	WATCH=$!
}

lines_in() {
	same "$(wc -l <"$1")" "$2"
}

is_gone() {
	! kill -0 "$1" 2>/dev/null
}

@test "a run's output replaces the screen, and a pipe gets only what changes" {
	echo 10 >n
	vfd-watch -n 0 --count 3 'read -r n <n; echo $((n + 1)) >n; vfd-text $n' >stream
	same "$(cat n)" 13
	tail -c 8 stream | bytes_are 10 06 07 31 10 06 07 32
	for model in 180x32 140x32 280x16; do
		use_model $model
		same "$({ vfd-area fill 0,0,-1,-1; vfd-watch --count 1 vfd-text Hi; } | screen)" "$(vfd-text Hi | screen)"
		{ vfd-area fill 0,0,-1,-1; vfd-watch --count 1 true; } | ink_is blank
	done
}

@test "a pause in the middle of a frame sends nothing" {
	vfd-watch -n 0 --count 1 'vfd-text A; vfd-text --at 20,0 B' >once
	vfd-watch -n 0 --count 3 'vfd-text A; sleep 0.2; vfd-text --at 20,0 B' | cmp - once
}

@test "options end at the command, whose words meet no shell" {
	unset VFD_MODEL
	vfd-watch -m 140x32 --count 1 vfd-text --at 9,9 '$HOME; *' >stream
	same "$(screen -m 140x32 stream)" "$(vfd-text -m 140x32 --at 9,9 '$HOME; *' | screen -m 140x32)"
	echo typed | VFD_KEY=1 vfd-watch -m 140x32 --count 1 -- 'echo "$VFD_MODEL ${VFD_KEY-none} $(cat)" >seen' >stream
	same "$(cat seen)" 'gu140x32f-7806 none '
}

@test "a wrong command line runs nothing" {
	refuses 2 'needs a command' vfd-watch -n 1
	refuses 2 "'1m' is not a time" vfd-watch -n 1m touch ran
	refuses 2 "'1.2.3' is not a number" vfd-watch -n 1.2.3 touch ran
	refuses 2 '--timeout needs a time over 0' vfd-watch --timeout 0s touch ran
	refuses 2 '--orbit-time needs --orbit' vfd-watch --orbit-time 1s touch ran
	refuses 2 'needs at least 1ms' vfd-watch --orbit 1 --orbit-time 0s touch ran
	refuses 2 'no device' vfd-watch --keys touch ran
	refuses 2 'cannot reply' vfd-watch -d - --keys touch ran
	refuses 3 'no such device' vfd-watch -d ./none touch ran
	test ! -e ran
}

@test "a first run that fails ends it with the cause, and sends nothing" {
	refuses 1 'failed with status 7' vfd-watch --on-exit clear 'vfd-text Hi; exit 7'
	refuses 1 'by signal 9' vfd-watch 'kill -9 $$'
	refuses 1 'cannot run ./none: No such file' vfd-watch ./none x
	refuses 1 'plain text, not a stream: pipe it to vfd-text' vfd-watch date
	refuses 1 'plain text' vfd-watch printf '\033[1mGrüße\033[m\n'
	refuses 1 'pipe it to vfd-img' vfd-watch cat "$ROOT/examples/kiosk/logo.png"
	refuses 1 'truncated stream' vfd-watch 'vfd-area fill 0,0,9,9 | head -c 4'
	refuses 1 "'lock' would wear the EEPROM out" vfd-watch vfd-macro lock
	refuses 1 "'checksum' asks for a reply" vfd-watch vfd-ctl checksum
	refuses 1 'over 64 KiB' vfd-watch yes
	refuses 1 'over 64 KiB' vfd-watch head -c 65537 /dev/zero
	vfd-watch --count 1 head -c 65536 /dev/zero >stream
	refuses 1 'still held its output open' vfd-watch --timeout 200ms 'sleep 60 &'
}

@test "a command that sends by itself is told why the screen stays blank" {
	plug_in
	vfd-watch -d port -n 0 --count 2 'vfd-text -d port Hi' 2>said
	same "$(grep -c 'wrote nothing.*no -d' said)/$(wc -l <said)" 1/1
}

@test "a later failure leaves the last screen, with one warning until it works again" {
	plug_in_watched
	echo 'vfd-text One' >script
	watch '. ./script'
	now_shows vfd-text One
	runs=0
	for script in 'vfd-text Bad; exit 1' 'echo text' 'vfd-text Two' 'printf "\021"' 'exit 2'; do
		echo "echo >>runs; $script" >script
		kill -USR1 "$WATCH"
		runs=$((runs + 1))
		eventually lines_in runs $runs
	done
	eventually lines_in said 2
	now_shows vfd-text Two
	has "$(cat said)" 'status 1; the last screen stays' truncated
	same "$(vfd-decode arrived | grep -c Bad || true)" 0
	vfd-watch -n 0 --count 3 'vfd-text Hi; test ! -e once && touch once' >stream 2>said
	lines_in said 1
	run vfd-watch -n 0 --errexit 'test ! -e twice && touch twice'
	same "$status" 1
}

@test "a run's whole process group ends with it, at the timeout and on a signal" {
	stubborn='trap "" TERM; sleep 60 >/dev/null & echo $! >child'
	refuses 1 'still running after the --timeout of 1 s' vfd-watch --timeout 1s "$stubborn; wait"
	is_gone "$(cat child)"
	vfd-watch --count 1 "$stubborn" >stream
	is_gone "$(cat child)"
	for signal in TERM INT HUP USR2; do
		rm child
		start vfd-watch "$stubborn; wait" >stream
		eventually test -s child
		kill -$signal $!
		ends_with $((128 + $(kill -l $signal))) $!
		is_gone "$(cat child)"
	done
}

@test "what a run starts with setsid outlives it" {
	vfd-watch -n 0 --count 20 'exec setsid -f sh -c "sleep 0.3; echo >>left" >/dev/null' >stream
	eventually lines_in left 20
}

@test "as process 1 it takes signals, and leaves no zombie" {
	unshare -Upfr --kill-child true || skip 'there are no user namespaces'
	start unshare -Upfr --kill-child vfd-watch -n 3600 'setsid -f true; echo >>runs' >stream
	eventually lines_in runs 1
	read -r first <"/proc/$!/task/$!/children" || true
	kill -USR1 "$first"
	eventually lines_in runs 2
	eventually sh -c "! grep -q . /proc/$first/task/$first/children"
	kill "$first"
	ends_with 143 $!
}

@test "it ends when its reader has gone, though nothing changes" {
	run bash -c 'timeout 20 vfd-watch -n 3600 vfd-text Hi | head -c 1 >first; echo "${PIPESTATUS[0]}"'
	same "$output" 141
}

@test "a signal ends it while its reader is stalled" {
	mkfifo stalled
	exec 7<>stalled
	head -c 65536 /dev/zero >&7
	start vfd-watch --on-exit clear 'vfd-text Hi; touch ran' >stalled
	eventually test -e ran
	eventually grep -q pipe_write /proc/$!/wchan || true
	kill $!
	eventually is_gone $!
}

@test "each second gets a run, once time() has reached it too" {
	build_clock
	"${STEPPED[@]}" vfd-watch --count 4 'date "+%s %N" >>times' >stream
	same "$(tail -n 3 times | awk '$2 >= 15000000 { print $1 }' | uniq | wc -l)" 3
}

@test "the wall clock sets the ticks, and may be stepped either way" {
	build_clock
	go_to_hour 1000
	start "${STEPPED[@]}" vfd-watch -n 3600 'echo >>runs' >stream
	runs=1
	for hour in 1001 5 900000; do
		eventually lines_in runs $runs
		go_to_hour $hour
		runs=$((runs + 1))
	done
	eventually lines_in runs 4
	sleep 0.5
	lines_in runs 4
}

@test "runs never overlap, and what comes during one brings one more" {
	build_clock
	go_to_hour 1
	mkfifo gate
	exec 7<>gate
	start "${STEPPED[@]}" vfd-watch -n 3600 'echo >>runs; read -r _ <gate' >stream
	eventually lines_in runs 1
	for _ in 1 2 3; do kill -USR1 $! && sleep 0.1; done
	lines_in runs 1
	echo >&7
	eventually lines_in runs 2
	go_to_hour 2
	echo >&7
	eventually lines_in runs 3
	echo >&7
	sleep 0.5
	lines_in runs 3
}

@test "a run that outlasts the interval is followed only at the next tick" {
	# It ends just after a tick, so the next is almost a second away. A tick counts only once
	# time() shows it, which may take a jiffy.
	vfd-watch --count 2 'date +%s >>seconds; sleep 1; now=$(date +%s); while [ "$(date +%s)" = "$now" ]; do sleep 0.02; done
		sleep 0.05; date +%s >>seconds' >stream
	(($(sed -n 3p seconds) > $(sed -n 2p seconds)))
}

@test "while the command runs, others draw, and a power cut and an unplug are mended" {
	plug_in_watched
	start vfd-watch -d port,refresh=300ms,reconnect=20s -n 0 --area 0,0,89,7 \
		'test ! -e once || sleep 60; touch once; vfd-text Left' 2>said
	now_shows vfd-text Left
	vfd-text -d port,timeout=5s --at 90,0 Right
	both() { vfd-text Left && vfd-text --at 90,0 Right; }
	now_shows both
	kill -USR1 "$MODULE"
	now_shows vfd-text Left
	unplug
	rm now.pbm
	plug_in_watched
	left_is_back() { same "$(vfd-img now.pbm | screen --crop 0,0,89,7)" "$(vfd-text Left | screen --crop 0,0,89,7)"; }
	eventually left_is_back
}

@test "--area keeps a frame from all other dots" {
	for model in 180x32 140x32; do
		use_model $model
		{
			vfd-area fill 0,0,-1,-1
			vfd-watch --count 1 --area 1,0,8,7 'vfd-ctl clear; vfd-text --at 1,0 HH' 2>said
		} | shows 0,0 '
			##...#.#.#
			##...#.#.#
			##...#.#.#
			######.###
			##...#.#.#
			##...#.#.#
			##...#.#.#
			#........#
			##########'
		has "$(cat said)" 'cut to --area'
		has "$(vfd-watch --count 1 --area 0,0,50%,7 'vfd-ctl clear; vfd-text Hi' 2>said | vfd-decode)" 'text "Hi"'
		same "$(cat said)" ''
	done
}

@test "a frame that cannot be cut to --area may not wipe what lies beside it" {
	echo 'macro-run 1' | vfd-raw >macro
	for frame in 'vfd-ctl clear; cat macro' 'cat macro; vfd-ctl clear' 'cat macro; vfd-area fill 0,0,10,9' 'vfd-ctl reset; cat macro'; do
		refuses 1 'outside --area' vfd-watch --on-exit clear --count 1 --area 0,0,9,9 "$frame"
	done
	has "$(vfd-watch --count 1 --area 0,0,9,9 'vfd-area fill 0,0,9,9; cat macro' 2>said | vfd-decode)" macro-run
	has "$(cat said)" 'cannot be moved or kept'
	vfd-watch -n 0 --count 3 --area 0,0,9,9 'echo >>runs; [ $(wc -l <runs) != 2 ] || { vfd-ctl clear; cat macro; }; vfd-text $(wc -l <runs)' >stream 2>said
	same "$(screen stream)" "$(vfd-text 3 | screen)"
	same "$(vfd-decode stream | grep -c macro-run)/$(grep -c 'outside --area.*the last screen stays' said)" 0/1
	use_model 140x32
	refuses 1 'outside --area' vfd-watch --count 1 --area 0,0,-1,15 'vfd-ctl clear; vfd-text --lcd 0,0 Hi'
	vfd-watch -m 128x32d --count 1 --area 0,24,-1,-1 vfd-text --lcd 3,0 Hi >stream 2>said
	has "$(cat said)" 'cannot be moved or kept'
}

@test "--on-exit clear clears its own area, however it ends" {
	plug_in_watched
	vfd-area -d port fill 0,0,9,9
	watch --on-exit clear --rotate 180 --area 0,0,9,9 vfd-area set 0,0
	now_shows vfd-area fill 0,0,9,9 set 179,31
	kill "$WATCH"
	ends_with 143 "$WATCH"
	now_shows vfd-area fill 0,0,9,9
	vfd-watch -d port --count 1 vfd-text Kept
	now_shows vfd-text Kept
	run vfd-watch -d port -n 0 -e --on-exit clear 'vfd-text Hi; test ! -e once && touch once'
	same "$status" 1
	now_shows true
	vfd-watch --count 1 --on-exit clear vfd-text Hi | ink_is blank
}

@test "--on-exit clear works in the middle of a picture, and does not wait for a missing device" {
	pgmnoise -randomseed 1 180 32 | vfd-img >noise
	plug_in_watched
	start vfd-watch -d port,baud=4800 --on-exit clear cat noise
	eventually sh -c '[ $(wc -c <arrived) -gt 50 ]'
	kill $!
	ends_with 143 $!
	eventually sh -c 'vfd-decode arrived | tail -n 1 | grep "^clear x1=0 y1=0 x2=179 y2=31"'
	now_shows true
	start vfd-watch -d port,reconnect=3600s --on-exit clear vfd-text Hi 2>said
	now_shows vfd-text Hi
	unplug
	eventually grep -q waiting said
	kill $!
	eventually is_gone $!
	has "$(cat said)" 'the screen is not cleared'
}

@test "--keys gives each press a run of its own, also one that comes during a run" {
	mkfifo inputs gate
	exec 7<>gate
	vfd-port -d - key-scan >eeprom
	plug_in --port-input inputs --eeprom eeprom
	watch --keys 'vfd-text Hi; echo "${VFD_KEY-none}" >>runs; [ "$VFD_KEY" != 0x03 ] || read -r _ <gate'
	eventually lines_in runs 1
	polls() { (($(vfd-decode arrived | grep -c port-read) >= $1)); }
	for key in 3 0 17 0 17 0; do
		echo $key >inputs
		eventually polls $(($(vfd-decode arrived | grep -c port-read) + 3))
	done
	echo >&7
	eventually lines_in runs 4
	kill -USR1 "$WATCH"
	eventually lines_in runs 5
	same "$(paste -sd ' ' runs)/$(cat said)" 'none 0x03 0x11 0x11 none/'
}

@test "--keys outlasts a module that falls silent, but needs one that answers at first" {
	mkfifo inputs
	vfd-port -d - key-scan >eeprom
	plug_in_watched --port-input inputs --eeprom eeprom
	start vfd-watch -d port,timeout=3s,refresh=1s -n 3600 --keys 'echo "${VFD_KEY-none}" | tee -a runs | vfd-text' 2>said
	WATCH=$!
	now_shows vfd-text none
	kill -STOP "$MODULE"
	eventually grep -q 'stopped answering' said
	for _ in {1..14}; do
		sleep 0.25
		vfd-ctl -d port,timeout=1500ms on
	done
	refuses 3 'no reply' vfd-raw -d port,timeout=1500ms --read 1 1B 43 41 1B 43
	kill -CONT "$MODULE"
	echo 3 >inputs
	now_shows vfd-text 0x03
	same "$(paste -sd ' ' runs)" 'none 0x03'
	same "$(grep -c warning said)" 1
	cut_power
	now_shows vfd-text 0x03
	kill "$WATCH"
	ends_with 143 "$WATCH"
	kill -STOP "$MODULE"
	refuses 3 'no reply from the module' timeout 20 vfd-watch -d port,timeout=300ms --keys vfd-text Hi
}

@test "--keys says if a K610 does not scan them" {
	plug_in
	vfd-watch -d port --keys --count 1 true 2>said
	has "$(cat said)" '-d port key-scan'
}

@test "a terminal gets the preview, and VFD_DEVICE the frames" {
	has "$(on_terminal 200 'vfd-watch --count 1 vfd-area fill 0,0,19,1')" '████████████████████ ' preview
	plug_in_watched
	VFD_DEVICE=port vfd-watch --count 1 vfd-text Hi | bytes_are
	now_shows vfd-text Hi
}

@test "a frame that leaves hex mode off does not spoil the next" {
	echo 'vfd-raw hex-mode off' >script
	vfd-watch -n 0 --count 2 '. ./script; echo "vfd-area fill 96,0,96,0" >script' | ink_is 96,0,96,0
}

@test "a frame's image is read as it was checked, whatever write mode the last frame left" {
	# In vertical bytes the image is one byte long, and then 1B 4D erases the macros.
	{ vfd-raw 1F 00 00 00 07 80 1B 4D 80 80 80 80 80; vfd-raw write-mode bytes=vertical; } >frame
	vfd-watch -n 0 --count 2 cat frame >stream
	same "$(vfd-decode stream | grep -c macro-erase || true)" 0
	same "$(screen stream)" "$(screen frame)"
}

@test "both tools take a frame round the same orbit, with its ROM text" {
	build_clock
	{ vfd-ctl clear brightness 50; vfd-text --at 0,9 Hi; vfd-area set 0,30; } >frame
	for hour in $(seq 12); do
		go_to_hour "$hour"
		"${STEPPED[@]}" vfd-watch --count 1 --orbit 2 --orbit-time 3600s cat frame >watched
		"${STEPPED[@]}" vfd-send -d - --orbit 2 --orbit-time 3600s frame | cmp - watched
		has "$(vfd-decode watched)" 'text "Hi"' brightness
		ink watched | cut -d , -f 1,4
	done >places
	same "$(sort places | paste -sd ' ')" "$(echo {0,1,2},{28,29,30,31})"
}

@test "an idle frame moves on, and stays in its area" {
	build_clock
	go_to_hour 4
	plug_in_watched
	vfd-area -d port fill 0,0,179,31
	start "${STEPPED[@]}" vfd-watch -d port -n 3600 --area 9,9,10,10 --orbit 5 --orbit-time 3600s \
		'[ -e macro ] && vfd-ctl clear && cat macro || vfd-area set 9,9' 2>said
	now_shows vfd-area fill 0,0,179,31 clear 9,9,10,10 set 9,9
	echo 'macro-run 1' | vfd-raw >macro
	kill -USR1 $!
	eventually grep -q 'outside --area' said
	hour=4
	for dot in 9,9 9,10 10,10 10,9 9,9; do
		go_to_hour $hour
		now_shows vfd-area fill 0,0,179,31 clear 9,9,10,10 set $dot
		hour=$((hour + 1))
	done
	kill $!
	mkfifo feed
	go_to_hour 9
	start "${STEPPED[@]}" vfd-send -d port --diff --follow --orbit 1 --orbit-time 3600s feed
	exec 7>feed
	{ vfd-ctl clear; vfd-area set 9,9; } >&7
	now_shows vfd-area set 8,8
	go_to_hour 10
	now_shows vfd-area set 8,9
}

@test "a frame that cannot orbit is shown as it is, with one warning" {
	vfd-watch -n 0 --count 3 --orbit 2 vfd-area outline 0,0,-1,-1 2>said | ink_is 0,0,179,31
	same "$(grep -c 'no room to orbit' said)/$(wc -l <said)" 1/1
	use_model 140x32
	same "$(vfd-watch -n 0 --count 3 --orbit 2 vfd-text --lcd 0,0 Hi 2>said | screen)" "$(vfd-text --lcd 0,0 Hi | screen)"
	same "$(grep -c 'cannot be moved' said)/$(wc -l <said)" 1/1
}

@test "a macro that we have flashed orbits too" {
	build_clock
	go_to_hour 9
	plug_in_watched
	vfd-area fill 9,9,20,20 >box
	vfd-macro flash -d port 1=box
	"${STEPPED[@]}" vfd-watch -d port --count 1 --orbit 1 --orbit-time 3600s vfd-macro run 1
	now_shows vfd-area fill 8,8,19,19
}

@test "vfd-send advises --follow for a loop, and not for a slow command" {
	{ vfd-ctl clear; sleep 0.8; vfd-text A; sleep 0.8; vfd-text --at 0,8 B; sleep 0.8; } |
		vfd-send -d - --diff >stream 2>said
	same "$(cat said)" ''
	{ vfd-text Title; sleep 0.8; for n in 1 22 333; do vfd-text --area 0,8,50,15 $n && sleep 0.8; done; } |
		vfd-send -d - --diff >stream 2>said
	same "$(grep -c 'add --follow' said)" 1
}

@test "--keys reads a 7806's lines, on its parallel bus alone" {
	use_model 128x32d
	refuses 2 'only from the parallel bus' vfd-watch -d port --keys true
	# A line that is low from the start is no press.
	SHIM_PORT=0x7D on_board '' vfd-watch -d /dev/gpiochip0,rs=0,e=1,rw=2,data=8:9:10:11:12:13:14:15 \
		--keys -n 0.1 --count 3 'vfd-text "Key ${VFD_KEY-none}"; echo "${VFD_KEY-none}" >>runs'
	same "$(paste -sd ' ' runs)" 'none none none'
	same "$(cat screen)" "$(vfd-text Key none | screen)"
	same "$(grep -c '^!' log)" 0
}
