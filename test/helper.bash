# Shared by the bats files. Each test runs in a folder of its own, with a K610 as the model.

setup() {
	set -o pipefail
	ROOT=$(cd "$BATS_TEST_DIRNAME/.." && pwd)
	export ROOT PATH="$VFD_BUILD/bin:$PATH" VFD_MODEL=180x32 LC_ALL=C
	unset VFD_DEVICE COLUMNS NO_COLOR
	WORK=$(mktemp -d)
	export VFD_STATE_DIR=$WORK/records
	STARTED=()
	cd "$WORK" || return
	has_netpbm_11 || ! uses_netpbm "$BATS_TEST_NAME" || skip 'it needs netpbm 11'
}

has_netpbm_11() {
	[[ $(pbmmake -version 2>&1) =~ Netpbm\ ([0-9]+) ]] && ((BASH_REMATCH[1] >= 11))
}

# uses_netpbm FUNCTION: whether it names one of netpbm's programs, or calls a function that does.
uses_netpbm() {
	local pending=("$1") seen=" $1 " word
	while ((${#pending[@]})); do
		for word in $(declare -f "${pending[0]}" | grep -oE '[.a-z0-9_-]+' | sort -u); do
			[[ ! $word =~ ^(p[abgnp]m[a-z]+|[a-z]+top[abgnp]m)$ ]] || return 0
			if [[ $seen != *" $word "* && $word != bats_* ]] && declare -F -- "$word" >/dev/null; then
				pending+=("$word")
				seen+="$word "
			fi
		done
		pending=("${pending[@]:1}")
	done
	return 1
}

teardown() {
	# What is killed outright leaves no counts for "make coverage".
	if [ -n "${VFD_COVERAGE:-}" ] && kill -XCPU -- "${STARTED[@]}" 2>/dev/null; then
		kill -CONT -- "${STARTED[@]}" 2>/dev/null || true
		for _ in {1..40}; do
			kill -0 -- "${STARTED[@]}" 2>/dev/null || break
			sleep 0.05
		done
	fi
	kill -KILL -- "${STARTED[@]}" 2>/dev/null || true
	wait 2>/dev/null
	rm -rf "$WORK"
}

# same ACTUAL EXPECTED
same() {
	[ "$1" = "$2" ] || {
		printf 'got:\n%s\nexpected:\n%s\n' "$1" "$2"
		return 1
	}
}

# has TEXT PART...
has() {
	local text=$1 part
	shift
	for part; do
		[[ $text == *"$part"* ]] || same "$text" "... $part ..." || return
	done
}

hex() {
	xxd -p -u -c1 | paste -sd ' '
}

bytes_are() {
	same "$(hex)" "$*"
}

# shows X,Y PICTURE [OPTION...]: the stream on standard input leaves that picture at that place.
shows() {
	local x=${1%,*} y=${1#*,} picture row
	picture=$(tr -d ' \t' <<<"$2" | grep .)
	row=${picture%%$'\n'*}
	shift 2
	same "$(vfd-sim --ascii --crop "$x,$y,$((x + ${#row} - 1)),$((y + $(wc -l <<<"$picture") - 1))" "$@")" "$picture"
}

screen() {
	vfd-sim --ascii "$@"
}

# The corners of all that is lit, or "blank".
ink() {
	screen "$@" | awk '/#/ {
		if (!n++) { y1 = NR - 1; x1 = 999 }
		y2 = NR - 1
		if (index($0, "#") <= x1) x1 = index($0, "#") - 1
		if (match($0, /#\.*$/) > x2) x2 = RSTART - 1
	} END { print n ? x1 "," y1 "," x2 + 0 "," y2 : "blank" }'
}

# ink_is CORNERS [OPTION...]
ink_is() {
	same "$(ink "${@:2}")" "$1"
}

# refuses STATUS MESSAGE COMMAND...: it fails so, and writes nothing.
refuses() {
	local expected=$1 message=$2 status=0
	shift 2
	"$@" >refused.out 2>refused.err || status=$?
	has "$(cat refused.err)" "$message" && same "$status" "$expected" && same "$(hex <refused.out)" ''
}

# eventually COMMAND...
eventually() {
	for _ in $(seq 400); do
		"$@" &>/dev/null && return
		sleep 0.05
	done
	"$@"
}

# start COMMAND...: in the background, with our standard input; $! is its id.
start() {
	"$@" <&0 3>&- &
	STARTED+=("$!")
}

# A module at ./port. What reaches it is in ./arrived; after unplug, its screen is in ./screen.
plug_in() {
	start vfd-sim --ascii --listen port --record arrived "$@" >screen 2>module.err
	MODULE=$!
	eventually test -e port
}

unplug() {
	kill "$MODULE"
	wait "$MODULE"
}

arrived_is() {
	bytes_are "$@" <arrived
}

# on_terminal COLUMNS COMMAND: what the user's own terminal would get.
on_terminal() {
	TERM=xterm SHELL=/bin/sh script -qec "stty cols $1; $2" /dev/null </dev/null | tr -d '\r'
}

# on_board WORDS COMMAND...: with GPIO lines and spidev, as test/shim/shim.h describes.
on_board() {
	SHIM=$1 SHIM_DIR=$WORK LD_PRELOAD=$VFD_BUILD/test/shim.so \
		ASAN_OPTIONS=verify_asan_link_order=0 "${@:2}"
}

needs_data() {
	[ -d "${VFD_TEST_DATA:-}/$1" ] || skip "VFD_TEST_DATA has no $1"
}

needs_file() {
	local file
	for file; do
		[ -e "$file" ] || skip "there is no $file"
	done
}

needs_program() {
	local program
	for program; do
		command -v "$program" >/dev/null || skip "there is no $program"
	done
}

use_model() {
	export VFD_MODEL=$1
}

models() {
	vfd-ctl models | cut -d ' ' -f 1
}

# A screen with a bit of everything, for any model.
kiosk() {
	vfd-ctl clear
	pbmmake -gray 13 13 | vfd-img --at 1,1
	vfd-text --at 40,0 'Grüße `~'
	vfd-area bar 40,9,96,15 62
}

# The same module, with its screen kept up to date in ./now.pbm.
plug_in_watched() {
	plug_in --pbm now.pbm "$@"
}

# now_shows COMMAND...: a watched module shows what that command's stream would.
now_shows() {
	"$@" | vfd-sim --pbm wanted.pbm
	eventually cmp -s now.pbm wanted.pbm
}

# bytes_sent COMMAND...: what reaches the module from it, in hex.
bytes_sent() {
	local before
	before=$(settled_size)
	"$@"
	settled_size >/dev/null
	tail -c +$((before + 1)) arrived | hex
}

# Of ./arrived, once the module is waiting for more. On a busy machine it may just be late.
settled_size() {
	local size=-1
	for _ in {1..200}; do
		if [[ $(ps -o state= -p "$MODULE") == S && $size == "$(wc -c <arrived)" ]]; then
			echo "$size"
			return
		fi
		size=$(wc -c <arrived)
		sleep 0.1
	done
	return 1
}

# ends_with STATUS ID: a process that we started ends so.
ends_with() {
	local status=0
	wait "$2" || status=$?
	same $status "$1"
}

# cut_power: the watched module is seen to lose its picture, before any writer can mend it.
cut_power() {
	local lock
	exec {lock}<port
	flock -w 20 "$lock"
	settled_size >/dev/null
	cp now.pbm before-cut.pbm
	kill -USR1 "$MODULE"
	eventually sh -c '! cmp now.pbm before-cut.pbm'
	exec {lock}<&-
}

# Lets ./step set the wall clock of what is run with "${STEPPED[@]}" on by so many seconds.
build_clock() {
	${CC:-cc} -D_GNU_SOURCE -shared -fPIC "$ROOT/test/client/wall-clock.c" -o clock.so
	# shellcheck disable=SC2034 # for the tests
	STEPPED=(env "LD_PRELOAD=$WORK/clock.so" ASAN_OPTIONS=verify_asan_link_order=0)
}

# go_to_hour N: to its first minute.
go_to_hour() {
	echo $((3600 * $1 + 10 - $(printf '%(%s)T'))) >next-step
	mv next-step step
}
