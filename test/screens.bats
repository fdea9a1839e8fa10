#!/usr/bin/env bats
# What a difference costs and shows, for the commands that are hardest to follow.
load helper

listing() {
	printf '%s\n' "$@" | vfd-raw
}

# The bytes that the last file adds to the difference.
last_difference() {
	local before
	before=$(vfd-send -d - --diff "${@:1:$#-1}" | wc -c)
	vfd-send -d - --diff "$@" | tail -c +$((before + 1))
}

diff_shows_the_same() {
	same "$(vfd-send -d - --diff "$@" | screen 2>/dev/null)" "$(cat "$@" | screen 2>/dev/null)"
}

@test "LCD text that changes the number of lines on its way is still diffed by address" {
	use_model 128x32d-7806a
	for n in 1 2; do
		{ vfd-ctl clear; vfd-text --lcd 0,0 Time; vfd-text --lcd 3,0 "12:0$n"; } >"late$n"
		{ vfd-ctl clear lines 2; vfd-text --lcd 0,0 Time; vfd-text --lcd 3,0 "12:0$n"; } >"twice$n"
	done
	last_difference late1 late2 | bytes_are 0F D8 32
	last_difference twice1 twice2 | bytes_are 0F D8 32
	{ vfd-ctl clear lines 3; vfd-text --lcd 0,0 Time; } >three
	diff_shows_the_same late1 three
	diff_shows_the_same three twice2
}

@test "a repaint leaves a cursor that shows where it was" {
	for model in 280x16 180x32; do
		use_model "$model"
		if [ "$model" = 280x16 ]; then
			{ vfd-ctl clear; vfd-text --lcd 0,0 Name:; vfd-ctl goto 0,6 cursor on; } >form
		else
			{ vfd-ctl clear; vfd-text Name:; listing 'font 10x14' 'write-mode cursor=on' 'cursor 60 20'; } >form
		fi
		plug_in
		vfd-send -d port form
		vfd-ctl -d port repaint
		unplug
		same "$(cat screen)" "$(screen form)"
	done
}

@test "a cursor that has gone further than a command can name comes back where it should" {
	use_model 256x32d-k612a8
	listing 'clear 0 0 255 31' write-mode 'cursor 255 7' graphic 'data ff' 'text "a"' return 'text "X"' >right
	diff_shows_the_same right
	use_model 180x32
	listing 'clear 0 0 179 31' write-mode 'font 5x7' 'cursor 250 7' 'text "abc"' 'write-mode direction=backward' \
		'text "0123456789012345678901234567890123456789"' >back
	diff_shows_the_same back
	listing 'clear 0 0 179 31' 'write-mode move=vertical' 'font 10x14' 'cursor 9 250' 'text "ab"' \
		'write-mode move=vertical direction=backward' 'text "01234567890123456789"' >down
	diff_shows_the_same down
}

@test "rotated text that names no font has the one that the module starts with" {
	for model in 128x32d-7806a 140x32 180x32; do
		use_model "$model"
		listing 'cursor 0 7' 'text "Hi"' >plain
		vfd-send -d - --rotate 180 plain | vfd-sim --pbm - | pamflip -r180 | cmp - <(vfd-sim --pbm - plain)
	done
}

@test "A8 frames may begin with a reset, unless it has a window to close" {
	use_model 180x32d-k610a8
	for n in 1 2; do { listing reset; vfd-text "Gate $n"; } >"gate$n"; done
	last_difference gate1 gate2 | bytes_are 10 1E 07 32
	listing 'window-area 0 0 50 9' window-show >window
	diff_shows_the_same gate1 window gate2
}

@test "a known macro is run where that is cheaper, but not where it would blink" {
	{ vfd-text 'Departures to the north'; vfd-text --at 0,9 'and arrivals from there'; } >page
	{ vfd-ctl clear; cat page; } >cleared
	{ listing unlock macro-erase; vfd-macro pack 1=page 2=cleared; vfd-ctl clear; } >stored
	vfd-macro run 1 >one
	vfd-macro run 2 >two
	last_difference stored one | bytes_are 01
	{ vfd-ctl clear; vfd-area fill 0,0,179,31; } >lit
	[[ $(last_difference stored lit two | vfd-decode) != *macro-run* ]]
	diff_shows_the_same stored one lit two
}

link_time() {
	vfd-decode --stats | awk '$1 == "total" { print int($4) }'
}

@test "lines that move across a page of text cost little more than clearing and drawing it all" {
	for model in 140x32 180x32; do
		use_model "$model"
		for n in 1 2 3 4; do
			vfd-ctl clear
			vfd-text $'The quick brown fox jum\nps over the lazy dog an\nd packs my box with fiv\ne dozen liquor jugs now'
			for k in 0 1 2; do vfd-area line "0,$((n + k * 10)),125,$((30 - n - k * 9))"; done
		done >frames
		diff_shows_the_same frames
		(($(vfd-send -d - --diff frames | link_time) * 10 <= $(link_time <frames) * 13))
	done
}

@test "a space beside a changed character clears the dots that were there" {
	use_model 140x32
	{ vfd-ctl clear; vfd-text 1; vfd-area line 7,0,10,6; } >one
	{ vfd-ctl clear; vfd-text 2; } >two
	last_difference one two | bytes_are 0F F0 00 07 32 20
}

@test "a flashed macro is waited for only as long as it takes" {
	plug_in
	vfd-text 'Out of order' >page
	vfd-macro flash -d port 1=page
	{ vfd-macro run 1; vfd-text --at 0,9 Sorry; } >frame
	timeout 10 vfd-send -d port,macro-time=30s frame
	unplug
	same "$(cat screen)" "$({ cat page; vfd-text --at 0,9 Sorry; } | screen)"
}
