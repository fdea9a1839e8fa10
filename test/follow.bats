#!/usr/bin/env bats
# vfd-text --follow: pages, and titles that scroll.
load helper

LONG='A title that is far too long for its place'

@test "a form feed or a terminal's clear starts a new page" {
	for clear in '\f' '\f\n' '\e[H\e[2J\e[3J' '\e[2J\e[1;1H' '\e[H\e[J' '\ec'; do
		printf 'one\ntwo\nthree\n%bfour\nfive\n' "$clear" | vfd-text --follow --area 0,0,179,31 | screen >page
		same "$(cat page)" "$(vfd-text $'four\nfive' | screen)"
	done
	# An erase from the cursor down clears nothing that is above it.
	same "$(printf 'one\n\e[Jtwo\e[K\n' | vfd-text --follow --area 0,0,179,31 | screen)" "$(vfd-text $'one\ntwo' | screen)"
}

@test "a log shows its newest lines, however much tabs or respelling widen the old ones" {
	for filler in '\t%s' '㎯%.0s㎯'; do
		for ((n = 1; n <= 100; n++)); do
			# shellcheck disable=SC2059 # the filler is a format
			printf "$n$(printf "$filler" {1..30})\n"
		done >log
		same "$(vfd-text --follow --area 0,0,179,31 <log 2>said | screen)" "$(tail -n 4 log | vfd-text 2>said | screen)"
	done
}

@test "a page that is written line by line sends only what differs from the last page" {
	printf '\fCPU 10\nRAM 55\n' >first
	printf '\fCPU 11\nRAM 55\n' | cat first - >both
	vfd-text --follow --area 0,0,179,31 <both | tail -c +$(($(vfd-text --follow --area 0,0,179,31 <first | wc -c) + 1)) |
		bytes_are 10 1E 07 31
}

@test "a page from a pipe that stays open is shown" {
	plug_in_watched
	mkfifo feed
	start sh -c 'exec vfd-text -d port --follow --area 0,0,179,31 <feed'
	exec 7>feed
	printf 'old\n\fnew\npage\n' >&7
	now_shows vfd-text $'new\npage'
}

@test "a title that fits stands still, and one that does not goes round to its start" {
	printf '%s\n' "$LONG" Short | vfd-text --follow --scroll --align center --area 0,0,59,7 >stream 2>said
	same "$(screen stream)" "$(vfd-text --align center --area 0,0,59,7 Short | screen)"
	printf '%s\n' Short "$LONG" | vfd-text --follow --scroll --area 0,0,59,7 >stream 2>>said
	same "$(screen stream)" "$(vfd-text 'A title th' | screen)"
	# 252 dots of title and a gap of 21, each step a strip of up to 60 bytes.
	(($(wc -c <stream) > 273 * 20))
	same "$(cat said)" ''
}

@test "a long title pauses, moves on though it is repeated, and gives way to the next" {
	plug_in_watched
	mkfifo feed
	start sh -c 'exec vfd-text -d port --follow --scroll --area 0,0,59,7 <feed'
	scroller=$!
	exec 7>feed
	begin=$(date +%s%N)
	echo "$LONG" >&7
	now_shows vfd-text 'A title th'
	for _ in $(seq 100); do
		cmp -s now.pbm wanted.pbm || break
		echo "$LONG" >&7
		sleep 0.1
	done
	[ "$(hex <now.pbm)" != "$(hex <wanted.pbm)" ]
	(($(date +%s%N) - begin > 1400000000))
	vfd-text -d port --at 70,0 Beside
	echo Next >&7
	both() { vfd-text Next && vfd-text --at 70,0 Beside; }
	now_shows both
	exec 7>&-
	ends_with 0 "$scroller"
}

@test "at the end of a pipe the last title finishes its round" {
	echo 'Twelve chars' | vfd-text --follow --scroll --fps 50 --area 0,0,59,7 | tee stream | screen >last
	same "$(cat last)" "$(vfd-text 'Twelve cha' | screen)"
	(($(wc -c <stream) > 200))
}

@test "with a font file, a later line keeps its descenders" {
	font=/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf
	needs_file $font
	same "$(printf '12\ngypsy\n' | vfd-text --follow --font-file $font --size 30 | screen)" \
		"$(vfd-text --font-file $font --size 30 gypsy | screen)"
}

# A scroller on a watched module, which reads descriptor 7.
start_scroller() {
	plug_in_watched
	mkfifo feed
	start sh -c 'exec vfd-text -d port --follow --scroll "$@" <feed' - "$@"
	exec 7>feed
}

@test "a title whose clock and spinner change goes on to its end" {
	start_scroller --fps 100 --area 0,0,29,7
	spinner=('|' / -)
	for ((n = 0; n < 150; n++)); do
		echo "${spinner[n % 3]} 0:$n Now playing ████████████" >&7
		sleep 0.1
		(($(screen arrived 2>/dev/null | head -n 1 | tr -cd '#' | wc -c) < 25)) || return 0
	done
	false
}

# shellcheck disable=SC2016 # eval expands it
@test "what is in view stays there when a number before it grows, and a new title starts afresh" {
	# At a dot in 100 s, it takes one step after its pause, and then stands.
	start_scroller --fps 0.01 --area 0,0,59,7
	echo "9 $LONG" >&7
	stepped() { vfd-text '9 A title t' | vfd-sim --pbm - | pamcut -left 1 -width 60 -height 8 | vfd-img; }
	now_shows stepped
	same "$(bytes_sent eval 'echo "9 $LONG, too" >&7; sleep 0.3')" ''
	same "$(bytes_sent eval 'echo "109 $LONG, too" >&7; sleep 0.3')" ''
	echo "109 Another song by the same band, and as long" >&7
	now_shows vfd-text '109 Anothe'
}
