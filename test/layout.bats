#!/usr/bin/env bats
# vfd-text: tabs, tables, pages, and text that must fit.
load helper

DEJAVU=/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf
UNIFONT=/usr/share/fonts/X11/misc/unifont.pcf.gz

# The last lit column of the stream's screen, between those rows.
right_edge() {
	ink --crop "0,$2,239,$3" "$1" | cut -d , -f 3
}

# lines_up PITCH FIRST SECOND OPTION...: a 1 after either text ends in the same column.
lines_up() {
	printf '%b1\n' "$2" "$3" | vfd-text "${@:4}" >stream
	same "$(right_edge stream 0 $(($1 - 1)))" "$(right_edge stream "$1" $((2 * $1 - 1)))"
}

tabs_line_up() {
	use_model 240x64
	lines_up "$1" 'Tea\t' 'Muffin\t' "${@:2}"
	lines_up "$1" 'i\t' 'WWWWWWW\t' "${@:2}"
	lines_up "$1" 'illicitly\t' 'Tea\t\t' "${@:2}"
	lines_up "$1" 'WWWWWWW\ti\t' '\tMMMMMMM\t' "${@:2}"
	lines_up "$1" '㎞\t' 'km\t' "${@:2}"
}

@test "tabs that line up on a terminal line up in the ROM's fonts" {
	tabs_line_up 8
	tabs_line_up 8 --proportional
	tabs_line_up 6 -f mini
	tabs_line_up 16 -f 10x14 --proportional --spacing 2
	# A stop is 8 digits on, or a space after what is wider.
	vfd-text -f mini $'\tH' | ink_is 32,0,34,4
	vfd-text -f mini $'WWWWWWW\tH' | ink_is 0,0,47,4
}

@test "and in font files, also between words that are read from the right" {
	needs_file $DEJAVU $UNIFONT
	tabs_line_up 15 --font-file $DEJAVU
	tabs_line_up 16 --font-file $UNIFONT
	lines_up 15 'a\tאב\tגדה\t' 'b\tc\td\t' --font-file $DEJAVU
	vfd-text --font-file $UNIFONT $'a\tb' | cmp - <(vfd-text --font-file $UNIFONT 'a       b')
}

@test "a tab in LCD mode goes to every eighth cell" {
	use_model 280x16
	vfd-text --lcd 0,0 $'ガ\tb' | cmp - <(vfd-text --lcd 0,0 'ガ      b')
}
