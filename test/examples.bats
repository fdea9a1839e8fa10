#!/usr/bin/env bats
# Everything that the manual, the README and examples/ tell users to run.
load helper

# Writes each literal block of a page's EXAMPLES to block-N, with our module's port for the real one.
extract() {
	rm -f block-*
	awk '/^\.Sh/ { on = $2 == "EXAMPLES" } /^\.Ed/ { out = "" } on && out { print >out }
		on && /^\.Bd/ { out = "block-" ++n }' "$1"
	sed -i -e 's/^\\&//' -e 's/\\e/\\/g' -e 's,/dev/ttyUSB0,module,g' block-*
}

shells() {
	command -v dash bash busybox || true
}

# use_shell PATH: from here on, that is what sh means.
use_shell() {
	mkdir -p shell
	ln -sf "$1" shell/sh
	PATH=$WORK/shell:$PATH
}

run_block() {
	local endless=0 status=0
	grep -qE 'while |vfd-watch ' "$1" && endless=1
	# shellcheck disable=SC2016 # for the inner shell
	timeout $((endless ? 2 : 60)) bash -eo pipefail -c "$(declare -f on_board)"'
		WORK=$PWD
		vfd-send() { on_board "" "$VFD_BUILD/bin/vfd-send" "$@"; }
		vfd-port() { on_board "$([[ $* == *module* ]] && echo serial)" "$VFD_BUILD/bin/vfd-port" "$@"; }
		. "./$0"' "$1" >shown 2>said </dev/null 3>&- || status=$?
	same "$status $(cat said)" "$((endless ? 124 : 0)) " || { cat "$1" && false; }
}

@test "the examples of every page run" {
	cp "$ROOT/examples/kiosk/logo.png" .
	start vfd-sim -q --listen module
	eventually test -e module
	for page in "$ROOT"/man/*.[15]; do
		extract "$page"
		for block in block-*; do
			rm -f state
			run_block "$block"
		done
	done
}

@test "the README's commands run" {
	ln -s "$ROOT/examples" .
	start vfd-sim -q --listen module
	eventually test -e module
	sed -n -e 's,/dev/ttyUSB0,module,g' -e 's/^    vfd-watch /&--count 2 /' -e '/^After /,/^With no /s/^    //p' "$ROOT/README" >block
	unset VFD_MODEL
	has "$(on_terminal 200 'NO_COLOR=1 bash -eo pipefail block')" '██' 'clear x1=0'
}

@test "the demo shows the README's picture" {
	for shell in $(shells); do
		use_shell "$shell"
		COLUMNS=80 sh "$ROOT/examples/demo.sh" >shown
		same "$(wc -l <shown)" 12
		has "$(cat "$ROOT/README")" "$(cat shown)"
	done
}

@test "the kiosk Makefile builds, lints, previews, shows, and flashes only a change" {
	cp -r "$ROOT/examples/kiosk/." .
	rm -rf out flashed*.vfd
	plug_in --eeprom eeprom
	unset MAKEFLAGS
	export VFD_DEVICE=port
	make -s
	test -s out/closed.png
	make -s flash
	touch screens/splash.txt
	make -s flash
	same "$(vfd-decode arrived | grep -c macro-erase)" 1
	ln -s port other
	make -s flash VFD_DEVICE=./other
	make -s flash VFD_DEVICE=port,timeout=2s
	same "$(vfd-decode arrived | grep -c macro-erase)" 2
	echo 'ONE MOMENT' >screens/splash.txt
	make -s flash show-welcome
	unplug
	same "$(cat screen)" "$(screen out/welcome.vfd)"
	same "$(screen --eeprom eeprom </dev/null)" "$(screen out/splash.vfd)"
	has "$(vfd-decode eeprom)" 'ONE MOMENT' lock
}

@test "the kiosk Makefile never blanks part of a wide logo, and stops at text that is cut" {
	cp -r "$ROOT/examples/kiosk/." .
	unset MAKEFLAGS
	# A frame round the whole screen. Its right side must survive.
	pbmmake -black 160 12 | pnmpad -white -left 10 -right 10 -top 10 -bottom 10 | pnmtopng >logo.png
	make -s out/splash.vfd
	shows 0,15 '##................................##.' <out/splash.vfd
	: >screens/splash.txt
	make -s out/splash.vfd
	same "$(screen out/splash.vfd)" "$(vfd-img logo.png | screen)"
	seq 99 >screens/splash.txt
	refuses 2 'is cut' make -s flash VFD_DEVICE=nowhere
	test ! -e out/splash.vfd
}

@test "on a terminal the demo plays several frames" {
	(($(on_terminal 80 "sh $ROOT/examples/demo.sh" | grep -c gu144x40d) > 5))
}

@test "splash.sh goes from a PNG to the screen after a restart" {
	has "$(sh "$ROOT/examples/splash.sh")" '████████████████████' '█▀▀▀▄ █     █▀▀▀▀'
}

@test "the clock moves, and clears the screen when it is stopped" {
	plug_in_watched
	for shell in $(shells); do
		use_shell "$shell"
		before=$(settled_size)
		VFD_DEVICE=port,reconnect=5s STAY=1 start sh "$ROOT/examples/status/vfd-clock.sh"
		has_moved() { (($(tail -c +$((before + 1)) arrived | vfd-decode | grep -c '^text "..:..:.."') > 1)); }
		eventually has_moved
		kill $!
		ends_with 143 $!
		now_shows true
	done
	cd "$ROOT/examples/status"
	has "$(cat vfd-clock.service)" vfd-clock.sh VFD_DEVICE=/dev/vfd
	same "$(grep -cE '^(DynamicUser|RemoveIPC)' vfd-clock.service || true)" 0
	has "$(cat 99-vfd.rules)" 'SYMLINK+="vfd"'
}

@test "the README's clock leaves no cursor on a 7806 that has just got power" {
	use_model 140x32
	plug_in_watched
	sed -n 's/^    vfd-watch \(.*\)date +%T/vfd-watch -d port --count 2 \1echo 12:00/p' "$ROOT/README" >clock
	sh clock
	now_shows sh -c 'vfd-ctl clear; vfd-text -f 10x14 --align center 12:00'
}

# menu_shows ROW ITEM...
menu_shows() {
	menu() { printf ' %s\n' "${@:2}" | vfd-text && vfd-area invert "0,$(($1 * 8)),-1,$(($1 * 8 + 7))"; }
	now_shows menu "$@"
}

@test "the menu follows the keys, scrolls, and prints the choice" {
	mkfifo inputs
	vfd-port -d - key-scan >eeprom
	use_model 144x16
	plug_in_watched --port-input inputs --eeprom eeprom
	polled() { (($(vfd-decode arrived | grep -c port-read) >= $1)); }
	press() {
		for code in "$1" 0; do
			echo "$code" >inputs
			eventually polled $(($(vfd-decode arrived | grep -c port-read) + 3))
		done
	}
	mkdir temporary
	VFD_DEVICE=port refuses 2 usage timeout 20 sh "$ROOT/examples/menu.sh"
	for shell in $(shells); do
		use_shell "$shell"
		TMPDIR=$WORK/temporary VFD_DEVICE=port start sh "$ROOT/examples/menu.sh" Tea Coffee Cocoa 'Hot milk' >choice 2>said
		menu_shows 0 Tea Coffee
		press 5
		menu_shows 1 Tea Coffee
		press 5
		menu_shows 1 Coffee Cocoa
		press 3
		menu_shows 0 Coffee Cocoa
		press 3
		menu_shows 0 Tea Coffee
		press 3
		menu_shows 1 Cocoa 'Hot milk'
		echo 9 >inputs
		ends_with 0 $!
		echo 0 >inputs
		same "$(cat choice said)" 'Hot milk'
		TMPDIR=$WORK/temporary VFD_DEVICE=port start sh "$ROOT/examples/menu.sh" Tea >choice
		menu_shows 0 Tea
		kill $!
		ends_with 1 $!
		same "$(ls temporary)$(cat choice)" ''
	done
}

@test "each bring-up listing says what to expect, is in the manual, and shows that" {
	cd "$ROOT/examples/bring-up"
	while read -r name expected; do
		use_model 128x32d
		[[ $name != k610* ]] || use_model 180x32
		has "$(cat "$name"-*.lst)" '# Assumed: ' '# Expect: '
		grep -qF "[$name]" "$ROOT/man/vfd-protocol.7"
		vfd-raw <"$(echo "$name"-*.lst)" | ink_is "$expected"
		count=$((${count:-0} + 1))
	done <<-END
		k610-01 1,0,22,6
		k610-02 0,0,30,15
		k610-03 176,0,179,0
		k610-04 0,0,2,11
		k610-05 0,0,9,7
		k610-06 0,0,28,6
		k610-07 0,0,10,6
		k610-08 0,0,20,14
		k610-09 0,0,9,10
		7806-01 0,4,15,15
		7806-02 0,4,14,10
		7806-03 0,0,32,8
		7806-04 0,0,21,7
		7806-05 0,0,14,14
		7806-06 0,4,126,26
		7806-07 0,0,35,15
		7806-08 0,0,43,27
	END
	same "$(find . -name '*.lst' | wc -l)" "$count"
	has "$(vfd-raw -m 180x32 <k610-07-replies.lst | vfd-sim -m 180x32 -q 2>&1)" '9F 24'
	has "$(vfd-raw -m 180x32 <k610-07-replies.lst | vfd-sim -m 180x32 -q --checksum decoded 2>&1)" '9F A0'
}
