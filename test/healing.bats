#!/usr/bin/env bats
# The glass heals, with real processes on ptys. unit/healing.c has the rule under every mix of trouble.
# shellcheck disable=SC2016 # for the commands that it runs
load helper

# adapter NAME: a pty in front of ./port. Ending it is an unplug, after which the module has power.
adapter() {
	needs_program socat
	start socat "PTY,link=$1,rawer" OPEN:port,rawer,noctty 7>&- 8>&-
	ADAPTER=$!
	eventually test -e "$1"
}

pull_adapter() {
	kill "$ADAPTER"
	wait "$ADAPTER" || true
}

# begin_picture SPEC: a writer is some way into a picture of the whole screen. $! is its id.
begin_picture() {
	local before
	pgmnoise -randomseed 1 180 32 | vfd-img --packing vertical >noise
	before=$(settled_size)
	start vfd-send -d "$1" noise 2>/dev/null
	eventually sh -c "[ \$(wc -c <arrived) -gt $((before + 20)) ]"
}

page() {
	vfd-ctl clear
	vfd-text "$@"
}

# as USER COMMAND...: a member of group 4242, with a copy of the tools that it may run.
as() {
	[ -d tools ] || { mkdir tools && cp -r "$VFD_BUILD/bin" "$VFD_BUILD/lib" tools && chmod -R a+rX . ; }
	setpriv --reuid "$1" --regid "$1" --groups 4242 env PATH="$WORK/tools/bin:$PATH" "${@:2}"
}

needs_root() {
	[ "$(id -u)" = 0 ] || skip 'it takes root to be other users'
}

@test "after an unplug inside a picture the next run ends it, also on a node of another number" {
	plug_in_watched
	adapter usb
	first=$(readlink usb)
	begin_picture usb,baud=4800
	exec 8<usb # keeps its number from being given out again
	pull_adapter
	adapter usb
	[ "$(readlink usb)" != "$first" ]
	page Back | vfd-send -d usb,baud=4800 --diff
	now_shows page Back
}

@test "the note of a killed writer outlives a change of the node's mode, and a damaged screen" {
	plug_in_watched
	for trouble in 'chmod 666 port' 'chmod 600 port' 'truncate -s 2000 records/*'; do
		begin_picture port,slow=20
		kill -KILL $!
		wait $! || true
		eval "$trouble"
		page "$trouble" | vfd-send -d port --diff
		now_shows page "$trouble"
	done
}

@test "other link settings void the screen, and end whatever the garbage began" {
	plug_in_watched
	page One | vfd-send -d port,baud=38400 --diff
	printf '\x1f\x00\x00\x40\x1f' >port
	page One | vfd-send -d port --diff
	now_shows page One
	same "$(page One | bytes_sent vfd-send -d port --diff)" ''
}

@test "a line's number and its name lead to one record" {
	use_model 128x32d
	for strobe in 1 GPIO1; do
		on_board '' vfd-text -d /dev/gpiochip0,rs=0,e=$strobe,data=12:13:14:15 Hi
	done
	same "$(find records -type f | wc -l)" 1
}

@test "the record follows the node's access, and whoever cannot mend it warns once" {
	needs_root
	plug_in_watched
	mkdir -m 1777 records
	node=$(readlink port)
	chmod 600 "$node"
	vfd-text -d port Root
	chgrp 4242 "$node" && chmod 660 "$node"
	seq 3 >lines
	as 5001 vfd-text -d port --follow <lines 2>said
	same "$(grep -c 'cannot use the record .*Permission denied' said)" 1
	vfd-text -d port Root
	same "$(stat -c '%a %g' records/*)" '660 4242'
	same "$(as 5001 vfd-text -d port Member 2>&1)" ''
	chmod 666 "$node"
	vfd-text -d port All
	same "$(stat -c %a records/*)" 666
	exec 7<>"$(echo records/*)"
	chmod 600 "$node"
	vfd-text -d port Private
	same "$(stat -c %a records/*) $(stat -L -c %h /dev/fd/7)" '600 0'
}

@test "a record that a stranger made first is reported, and root replaces it" {
	needs_root
	plug_in_watched
	mkdir -m 1777 records
	chgrp 4242 "$(readlink port)" && chmod 660 "$(readlink port)"
	vfd-text -d port Root
	chown 5009:5009 records/* && chmod 666 records/*
	has "$(as 5001 vfd-text -d port Member 2>&1)" 'its owner may not use the device'
	same "$(vfd-text -d port Root 2>&1)" ''
	same "$(stat -c '%a %u %g' records/*)" '660 0 4242'
}

@test "a writer waits for the record's lock too, which another node of the device would hold" {
	plug_in
	vfd-raw -d port 31
	exec 7<"$(echo records/*)"
	flock 7
	refuses 3 'has held its lock' vfd-raw -d port,timeout=200ms 32
	exec 7<&-
	vfd-raw -d port 33
	eventually arrived_is 31 33
}

@test "vfd-ctl screen touches no setting of the port" {
	plug_in
	vfd-text -d port,baud=38400 Hi
	same "$(vfd-ctl -d port screen 2>/dev/null | screen)" "$(vfd-text Hi | screen)"
	same "$(stty -F port speed)" 38400
}

@test "no turn spans a wait for a FIFO's writer, a silent pipe or a stalled reader" {
	plug_in
	vfd-raw 31 >one
	mkfifo nobody silent stalled
	start vfd-send -d port one nobody
	eventually arrived_is 31
	eventually flock -n port true
	start vfd-send -d port silent
	exec 7>silent 8<>stalled
	printf 2 >&7
	eventually arrived_is 31 32
	eventually flock -n port true
	dd if=/dev/zero of=stalled oflag=nonblock 2>/dev/null || true
	start sh -c 'exec vfd-ctl -d port checksum >stalled'
	eventually arrived_is 31 32 1B 43
	eventually flock -n port true
}

@test "a bus-width is held back until its luminance comes, so that no turn waits for that" {
	use_model 128x32d
	plug_in
	mkfifo feed
	start vfd-send -d port feed
	exec 7>feed
	printf 'A\x0f\x30' >&7
	eventually arrived_is 41
	vfd-raw -d port 42
	printf '\x02\x0f\x30' >&7
	exec 7>&-
	eventually arrived_is 41 42 0F 30 02 0F 30
}

@test "a feed outlasts a writer that holds the lock for too long, and says so" {
	plug_in_watched
	exec 7<port
	flock 7
	echo Late >line
	start sh -c 'exec vfd-text -d port,timeout=100ms --follow <line 2>said' 7<&-
	eventually grep 'has held its lock for 0.1 s, and we wait on' said
	exec 7<&-
	wait $!
	now_shows vfd-text Late
}

@test "as process 1 a feed ends on SIGTERM before any input" {
	needs_program pgrep
	unshare -pf true 2>/dev/null || skip 'it takes a PID namespace'
	plug_in
	mkfifo feed
	exec 7<>feed
	for tool in 'vfd-text --follow' vfd-img; do
		start sh -c "exec unshare -pf --kill-child $tool -d port <feed"
		eventually sh -c "ls -l /proc/\$(pgrep -P $! vfd-)/fd/0"
		sleep 0.2
		kill "$(pgrep -P $! vfd-)"
		ends_with 143 $!
	done
}

# feed NAME COMMAND...: it follows the FIFO of that name, which stays open.
feed() {
	mkfifo "$1"
	start sh -c "exec sleep 99 >$1"
	start sh -c 'name=$1; shift; exec "$@" <"$name"' feed "$@"
}

both() {
	vfd-text --at 0,0 "$1"
	vfd-text --at 0,16 "$2"
}

@test "after a replug a feed's text is back, though a one-shot drew elsewhere first" {
	needs_program /bin/kill
	plug_in_watched -q
	adapter usb
	feed lines vfd-text -d usb,reconnect=20s,refresh=300ms --follow --area 0,0,-1,7
	follower=$!
	echo Feed >lines
	now_shows vfd-text Feed
	eventually flock -n usb kill -STOP $follower
	pull_adapter
	cut_power
	adapter usb
	vfd-text -d usb --at 0,16 Shot
	kill -CONT $follower
	now_shows both Feed Shot
}

@test "two feeds both come back from a power cut after the record was removed" {
	plug_in_watched -q
	feed upper vfd-text -d port,refresh=300ms --follow --area 0,0,-1,7
	feed lower vfd-text -d port,refresh=300ms --follow --area 0,16,-1,23
	echo One >upper
	echo Two >lower
	now_shows both One Two
	rm records/*
	eventually sh -c 'ls records/*'
	cut_power
	now_shows both One Two
}

# covers_feed COMMAND...: what that draws over a feed's text stays through refreshes.
covers_feed() {
	feed lines vfd-text -d port,refresh=100ms --follow --area 0,4,40,11
	echo Old >lines
	now_shows vfd-text --at 0,4 Old
	"$@" >later
	vfd-send -d port later
	sleep 0.5
	{ vfd-text --at 0,4 Old; cat later; } | vfd-sim --pbm wanted.pbm "${EEPROM[@]}"
	eventually flock port cmp now.pbm wanted.pbm
}

@test "a feed leaves LCD text that a later writer has put over it" {
	use_model 128x32d-7806a
	plug_in_watched -q
	covers_feed vfd-text --lcd 0,0 ALARM
}

@test "a feed leaves what an unknown macro has put over it" {
	EEPROM=(--eeprom eeprom)
	{ echo macro-define 1; echo fill 0 0 30 9; echo end; } | vfd-raw | vfd-sim -q "${EEPROM[@]}"
	plug_in_watched "${EEPROM[@]}"
	covers_feed vfd-raw macro-run 1
}

# comes_back COMMAND...: an idle feed brings that frame back after a power cut.
comes_back() {
	plug_in_watched -q
	feed frames vfd-send -d port,refresh=300ms --diff --follow
	{ vfd-ctl clear; "$@"; } >frame
	cat frame >frames
	now_shows cat frame
	cut_power
	now_shows cat frame
}

@test "LCD text with a user glyph comes back from a power cut" {
	use_model 128x32d-7806a
	comes_back vfd-text --lcd 0,0 1€
}

@test "LCD text with a user glyph comes back beside a bar too" {
	use_model 128x32d-7806a
	comes_back eval 'vfd-text --lcd 0,0 1€; vfd-area bar 0,-5,-1,-1 62'
}

@test "XOR text over text comes back from a power cut" {
	comes_back eval 'vfd-text Hello; vfd-text --pen xor --at 3,2 there'
}

@test "a refresh plays a known macro again only if that does nothing but draw" {
	plug_in
	vfd-macro run 2 >outer
	{ vfd-raw port-write 0x55; vfd-area fill 0,0,9,9; } >inner
	vfd-macro run 4 >harmless
	vfd-area fill 0,0,9,9 >box
	vfd-macro flash -d port 1=outer 2=inner 3=harmless 4=box
	count() { vfd-decode arrived | grep -c "^$1"; }
	has_more() { (($(count "$1") > $2)); }
	feed frames vfd-send -d port,refresh=100ms --diff --follow
	for turn in 0 1; do
		{ vfd-ctl clear; vfd-macro run 1; } >frames
		eventually has_more 'macro-run slot=1' $turn
		eventually has_more 'hex-mode on' $(($(count 'hex-mode on') + 2))
	done
	same "$(count 'macro-run slot=1')" 2
	{ vfd-ctl clear; vfd-macro run 3; } >frames
	eventually has_more 'macro-run slot=3' 1
}

@test "a replayed image keeps its length, whatever write mode another writer has left" {
	plug_in_watched -q
	feed frames vfd-send -d port,refresh=300ms --diff --follow
	# In vertical bytes the image is one byte long, and then 1B 4D erases the macros.
	{ vfd-ctl clear; vfd-raw 1F 00 00 00 07 80 1B 4D 80 80 80 80 80; } >frame
	cat frame >frames
	now_shows cat frame
	vfd-raw -d port write-mode bytes=vertical
	eventually sh -c 'vfd-decode arrived | sed -n "/bytes=vertical/,\$p" | grep ^graphic-area'
	now_shows cat frame
	same "$(vfd-decode arrived | grep -c macro-erase || true)" 0
}
