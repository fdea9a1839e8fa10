#!/usr/bin/env bats
# Each recipe of vfd-cookbook(7), as the page has it, on a simulated module.
load helper

# recipe TITLE [N]: writes that recipe's Nth block to ./recipe.
recipe() {
	awk -v title=".Ss $1" -v wanted="${2:-1}" '
		/^\.S[hs]/ { on = $0 == title } /^\.Ed/ { inside = 0 }
		on && inside && n == wanted { print } on && /^\.Bd/ { n++; inside = 1 }' "$ROOT/man/vfd-cookbook.7" |
		sed -e 's/^\\&//' -e 's/\\e/\\/g' -e 's,/dev/ttyUSB0,port,g' -e 's,/dev/vfd,port,g' >recipe
	test -s recipe
}

cook() {
	recipe "$@"
	VFD_DEVICE=port bash -eo pipefail recipe
}

# The same for one that never ends. It gets a process group, which the test's end kills.
simmer() {
	recipe "$@"
	VFD_DEVICE=port start setsid bash -e recipe 2>said </dev/null
	STARTED+=("-$!")
}

# fake NAME BODY: a program that the recipes find first.
fake() {
	mkdir -p fakes
	printf '#!/bin/sh\n%s\n' "$2" >"fakes/$1"
	chmod +x "fakes/$1"
	PATH=$WORK/fakes:$PATH
}

@test "every recipe of the page has a test here" {
	while read -r _ title; do
		grep -qE "(cook|simmer|recipe) '$title'" "$BATS_TEST_FILENAME" || same "$title" tested
	done < <(grep '^\.Ss' "$ROOT/man/vfd-cookbook.7")
}

@test "first light" {
	plug_in_watched
	cook 'First light on a real module'
	first() { vfd-area outline 0,0,179,31 && vfd-text --at 75,12 Hello; }
	now_shows first
	[[ $(cook 'First light on a real module' 2) == [0-9A-F][0-9A-F] ]]
}

@test "a status screen" {
	fake date 'echo 09:41:00'
	fake df 'printf "Use%%\n 62%%\n"'
	plug_in_watched
	simmer 'A status screen'
	status() { vfd-text -f 10x14 09:41:00 && vfd-text --at 0,25 Disk && vfd-area bar 30,25,179,31 62; }
	now_shows status
	# Once it is up, frames that are the same cost nothing.
	same "$(bytes_sent sleep 2.5)" ''
	same "$(cat said)" ''
}

@test "now playing" {
	# shellcheck disable=SC2016 # for the fake
	fake playerctl 'case $* in --follow*) echo "Band - Song"; sleep 60 ;; *volume*) echo 40.0 ;; *) echo "$1" >>pressed ;; esac'
	fake date 'echo 09:41'
	mkfifo inputs
	plug_in_watched --port-input inputs
	cook 'A now-playing screen with keys'
	simmer 'A now-playing screen with keys' 2
	playing() { vfd-text 'Band - Song' && vfd-text --at 0,25 09:41 && vfd-area bar 40,25,179,31 40; }
	now_shows playing
	echo 5 >inputs
	eventually grep -qx next pressed
	same "$(cat said)" ''
}

@test "a QR code" {
	needs_program qrencode zbarimg
	plug_in --png preview.png
	cook 'A QR code'
	unplug
	same "$(zbarimg -q --raw preview.png 2>/dev/null)" https://example.org/menu
}

@test "a till" {
	plug_in_watched
	cook 'A till'
	now_shows vfd-text "$(printf '%s%22s\n%s%15s€12,345.50' Espresso 2.50 Total '')"
}

@test "a departures board turns its pages" {
	printf '9:4%s\tBristol\t1\n' 1 2 3 4 >departures.tsv
	printf '10:05\tYork\t12\n' >>departures.tsv
	plug_in_watched
	simmer 'A departures board'
	now_shows vfd-text "$(printf '10:05 York%20s' 12)"
	now_shows vfd-text "$(printf '9:4%s  Bristol                1\n' 1 2 3 4)"
	same "$(cat said)" ''
}

@test "a graph" {
	fake cut 'echo 2.00'
	plug_in_watched
	simmer 'A graph'
	PATH=${PATH#*:}
	now_shows vfd-area graph 0,0,179,31 100,100
	same "$(cat said)" ''
}

@test "a loop ends with its sender, also where SIGPIPE is ignored, as under systemd" {
	grep -h '^while ' "$ROOT"/man/* | sed -e 's/\\e/\\/g' -e 's/$/ true/' >loops
	(($(wc -l <loops) >= 2))
	timeout 30 sh -c 'trap "" PIPE; . ./loops' 2>said
}

@test "cava" {
	needs_program cava
	export HOME=$WORK XDG_CONFIG_HOME=$WORK
	mkfifo sound
	printf '[input]\nmethod=fifo\nsource=sound\n' >bars.conf
	plug_in_watched
	simmer 'A spectrum from cava'
	# At the pace of real sound, since a flood can leave cava's bars at 0 for good.
	start sh -c 'trap "" PIPE; while sleep 0.02; do head -c 3528 /dev/urandom; done >sound 2>/dev/null'
	has_30_bars() { [[ $(vfd-img now.pbm | screen | tail -n 1) =~ ^(#+\.){29}#+$ ]]; }
	eventually has_30_bars
	same "$(cat said)" ''
}

@test "LCDd" {
	needs_program LCDd
	# On port 0 it meets no other server and no client, and so shows its own greeting.
	printf '%s\n' '[server]' "DriverPath=$(dirname "$(find /usr/lib* -path '*/lcdproc/text.so' -print -quit)")/" \
		Driver=text Bind=127.0.0.1 Port=0 Heartbeat=off 'Hello="+--+ one"' 'Hello="|two|"' 'Hello=""' 'Hello="four"' >LCDd.conf
	plug_in_watched
	simmer 'Screens from LCDd'
	now_shows vfd-text $'+--+ one\n|two|\n\nfour'
}

@test "lcd4linux" {
	needs_program lcd4linux
	# Its plugins look for a bus, and are to find none.
	export DBUS_SESSION_BUS_ADDRESS=unix:path=$WORK/none DBUS_SYSTEM_BUS_ADDRESS=unix:path=$WORK/none
	recipe 'Screens from lcd4linux'
	printf '%s\n' 'Widget Word {' "class 'Text'" "expression 'HI'" 'width 2' '}' \
		'Layout Page {' 'Row1 {' "Col1 'Word'" '}' '}' "Display 'VFD'" "Layout 'Page'" | cat recipe - >lcd4linux.conf
	chmod 600 lcd4linux.conf
	plug_in_watched
	simmer 'Screens from lcd4linux' 2
	shows_word() { vfd-img now.pbm | ink_is 1,0,10,6; }
	eventually shows_word
	now_shows vfd-img lcd.ppm
}

@test "a splash that does not fit" {
	pgmnoise -randomseed 1 180 32 | pnmtopng >logo.png
	recipe 'A splash that does not fit'
	refuses 1 'graphic commands' bash -e recipe
	plug_in --eeprom eeprom
	cook 'A splash that does not fit' 2 2>said
	unplug
	same "$(screen --eeprom eeprom </dev/null)" "$(screen splash.vfd)"
}

@test "capturing" {
	# shellcheck disable=SC2016 # for the fake
	fake their-program 'vfd-text -d "$1" Hello'
	has "$(cook 'Capturing the bytes of another program')" 'text "Hello"'
	test -s seen.png
	needs_program strace
	strace -o /dev/null true || skip 'strace cannot trace here'
	# shellcheck disable=SC2016 # for the fake
	fake their-program 'echo starting; exec 3>"$1"; exec printf "\035Hello" >&3'
	rm -f port && touch port
	same "$(cook 'Capturing the bytes of another program' 2 | tail -n +2)" "$(vfd-decode port)"
}

@test "watching a program live" {
	needs_program strace
	strace -o /dev/null true || skip 'strace cannot trace here'
	# shellcheck disable=SC2016 # for the fake
	fake their-program 'echo starting >&2; exec >"$1"; printf "\035Hello"; exec sleep 60'
	touch port
	simmer 'Watching a program live' >watched
	eventually grep -qF "$(vfd-text Hello | vfd-sim | sed -n 3p)" watched
}

@test "stepping through a capture" {
	needs_program jq
	fake less cat
	vfd-area fill 0,0,9,9 fill 40,12,50,20 >seen.vfd
	same "$(cook 'Stepping through a capture')" "$(
		vfd-sim /dev/null
		echo 'next: fill at 0'
		vfd-area fill 0,0,9,9 | vfd-sim
		echo 'next: fill at 5'
		vfd-decode seen.vfd | tail -n 1
	)"
}

@test "comparing two captures" {
	vfd-text Hello >good.vfd
	{ vfd-raw 11 64 00 65 00; cat good.vfd; } >bad.vfd
	recipe 'Comparing two captures'
	run bash recipe
	same "${lines[*]:0:3}" '0a1 > fill x1=100 y1=0 x2=101 y2=0 1c1'
}

@test "golden pictures" {
	recipe 'Golden pictures in a Makefile'
	unset MAKEFLAGS
	mkdir screens
	echo 'vfd-text Hello' >screens/hello.sh
	make -sf recipe golden
	same "$(cat screens/hello.txt)" "$(vfd-text Hello | screen)"
	make -sf recipe check
	echo 'vfd-area set 100,0' >>screens/hello.sh
	run make -sf recipe check
	has "$status $output" '2 1c1'
	printf '%s\n' 'vfd-text Hello' false >screens/hello.sh
	run make -sf recipe check
	same "$status" 2
}

@test "upside down" {
	plug_in_watched
	cook 'A module upside down'
	upright() { vfd-text 'This way up' | vfd-sim --pbm - | pamflip -r180 | vfd-img; }
	now_shows upright
}

@test "under systemd, through an unplug and a power cut" {
	recipe 'Running under systemd'
	has "$(sed 's,/dev/vfd,port,' "$ROOT/examples/status/vfd-clock.service")" "$(grep Environment recipe)"
	fake date 'echo 09:41:00'
	# At the first place of its orbit.
	clock() { vfd-text -f 10x14 --at 38,1 09:41:00; }
	build_clock
	go_to_hour 0
	# The unit's own settings, but for a refresh that a test can wait for.
	read -ra settings < <(sed -n -e 's/refresh=10s/refresh=1s/' -e 's/^Environment=//p' recipe)
	start setsid "${STEPPED[@]}" STAY=3600 "${settings[@]}" sh "$ROOT/examples/status/vfd-clock.sh" 2>said </dev/null
	STARTED+=("-$!")
	eventually grep -q waiting said
	for _ in 1 2; do
		rm -f now.pbm
		plug_in_watched
		now_shows clock
		before=$(wc -c <arrived)
		kill -USR1 "$MODULE"
		eventually sh -c "[ \$(wc -c <arrived) -gt $((before + 20)) ]"
		now_shows clock
		unplug
	done
}
