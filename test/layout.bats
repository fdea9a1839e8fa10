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

@test "a line below the area is cut, even if none of it would fit across" {
	has "$(vfd-text --area 0,0,11,7 $'a\n  b' 2>&1 >/dev/null)" 'is cut'
}

@test "a tab in LCD mode goes to every eighth cell" {
	use_model 280x16
	vfd-text --lcd 0,0 $'ガ\tb' | cmp - <(vfd-text --lcd 0,0 'ガ      b')
}

# table_is COLUMNS ROWS X,Y=TEXT...: the table shows those texts at those places. Warnings go to ./said.
table_is() {
	local cell
	same "$(printf '%b' "$2" | vfd-text --columns "$1" 2>said | screen)" \
		"$(for cell in "${@:3}"; do vfd-text --at "${cell%%=*}" -- "${cell#*=}"; done | screen)"
}

@test "the widest left column takes the spare room" {
	table_is left,right 'Espresso\t2.50\nTea\t12.00\n' 0,0=Espresso 156,0=2.50 0,8=Tea 150,8=12.00
	table_is left,left,right '9:41\tBristol\t4\n10:02\tBath\t11' 0,0=9:41 36,0=Bristol 174,0=4 0,8=10:02 36,8=Bath 168,8=11
	table_is left,left,center 'Bristol\tA\tlate\nBath\tBC\ton' 0,0=Bristol 138,0=A 156,0=late 0,8=Bath 138,8=BC 162,8=on
	table_is left,left,right '09:41\tLeeds\t5' 0,0=09:41 36,0=Leeds 174,0=5
	table_is right,left '1\tone\n100\tmany' 12,0=1 24,0=one 0,8=100 24,8=many
	same "$(cat said)" ''
}

@test "with no left column, all share the spare room" {
	table_is center 'ab\nabcd' 84,0=ab 78,8=abcd
	table_is right,right 'a\tb' 81,0=a 174,0=b
}

@test "left columns are cut first, and right ones last" {
	table_is left,left,right '9:41\tLlanfairpwllgwyngyllgogerych\t12.50' 0,0=9:41 30,0=Llanfairpwllgwyngyl 150,0=12.50
	has "$(cat said)" 'is cut'
	table_is left,right 'Tea\t1234567890123456789012345678' 0,0=T 12,0=1234567890123456789012345678
	table_is left,right 'Tea\t12345678901234567890123456789' 6,0=12345678901234567890123456789
	table_is right,center '12345678901234567890\tabcdefghijklm' 0,0=12345678901234567890 126,0=abcdefghi
	has "$(cat said)" 'is cut'
	# The spacing after the last character needs no room.
	vfd-text --columns left,right --area 0,0,28,7 $'ab\tcd' 2>said | ink_is 0,0,28,6
	same "$(cat said)" ''
}

@test "headings, padding, empty cells and further fields" {
	table_is left,left 'A heading of some length\na\tbc' '0,0=A heading of some length' 0,8=a 12,8=bc
	table_is left,right 'Latte \t  3.10 \t\t\n  oat\t\n\t3.10' 0,0=Latte 156,0=3.10 12,8=oat 156,16=3.10
	table_is left,right 'Tea\t2\t4.00' 0,0=Tea 144,0=2 156,0=4.00
	table_is left,right '\t2.50' 156,0=2.50
	table_is left,right '"The ""Ritz"""\t"1,204"\n"a" "b"\t12"\n"a""\t""' '0,0=The "Ritz"' 150,0=1,204 '0,8="a" "b"' '162,8=12"' '0,16="a""'
	# A row that is not shown takes no room.
	table_is right,left '1\ta\n\n\n\n1000\tb' 0,0=1 12,0=a
	vfd-text --columns left,right --align center $'H\n\t' | ink_is 87,0,91,6
	table_is left,right 'Tea,2.50' 0,0=Tea,2.50
	has "$(cat said)" 'the text has none'
	has "$(printf '\t%.0s' {1..32} | sed s/$/x/ | vfd-text --columns left 2>&1 >/dev/null)" 'is cut'
	refuses 2 "--columns 'middle' is unknown" vfd-text --columns left,middle x
	refuses 2 "--columns '' is unknown" vfd-text --columns left, x
	refuses 2 '--wrap does not apply to --columns' vfd-text --columns left --wrap x
}

@test "a line without a tab is a heading also where one word serves for all columns" {
	table_is left 'A long heading\na\tbc' '0,0=A long heading' 0,8=a 12,8=bc
	table_is right 'Menu\na\tb' 0,0=Menu 81,8=a 174,8=b
}

@test "a quoted cell that a tab or a newline splits gets one warning" {
	for cell in '"Tea\tpot"' '"The ""Ritz""\nLondon"'; do
		printf '%b\t1\n' "$cell" "$cell" >table
		vfd-text --columns left,right <table 2>said >/dev/null
		vfd-text --columns left,right --follow <table 2>>said >/dev/null
		same "$(grep -c 'opens a quote' said)" 2
	done
	table_is left,right '"Low" live\t12"\n"\t"7"' '0,0="Low" live' '162,0=12"' '0,8="' 174,8=7
	same "$(cat said)" ''
}

@test "in any font, a price stands where --align right puts it" {
	needs_file $DEJAVU
	for font in '-f mini' '-f 10x14' --proportional "--font-file $DEJAVU"; do
		read -ra options <<<"$font"
		for name in Tea 'קפה'; do
			same "$(vfd-text "${options[@]}" --columns left,right -- "$name"$'\t-2.50' 2>said | screen)" \
				"$({ vfd-text "${options[@]}" "$name" && vfd-text "${options[@]}" --align right -- -2.50; } 2>said | screen)"
		done
	done
}

@test "a table that follows sends a changed cell as --at would" {
	# after_first FIRST SECOND OPTION...: the bytes that the second frame costs.
	after_first() {
		printf '%b' "$1" | vfd-text --follow "${@:3}" >first
		printf '%b' "$1$2" | vfd-text --follow "${@:3}" | tail -c +$(($(wc -c <first) + 1)) | hex
	}
	after_first '\fTea\t2.50\nSum\t9.50\n' '\fTea\t2.50\nSum\t9.80\n' --columns left,right --area 0,0,179,31 >cost
	same "$(cat cost)" '10 A8 0F 38'
	same "$(after_first '9.50\n' '9.80\n' --at 156,8)" "$(cat cost)"
	same "$(printf '%s\t1\n' 1000000 a b c d | vfd-text --follow --columns right,left --area 0,0,179,31 | screen)" \
		"$(printf '%s 1\n' a b c d | vfd-text | screen)"
}

# on_page N OF OPTION...: vfd-text's stream when the clock is at that page, counting from 0.
on_page() {
	local now time
	now=$(date +%s)
	for ((time = 3600; now / time % $2 != $1 || (now + 60) / time != now / time; time--)); do :; done
	vfd-text --page "${time}s" "${@:3}"
}

@test "--page shows the page that the clock chooses, and blanks the rest" {
	for page in 0 1 2; do
		{ vfd-area fill 0,0,179,31; printf '%s\n' {1..10} '' '' '' | on_page $page 3; } 2>>said | screen >shown
		same "$(cat shown)" "$(seq 10 | tail -n +$((4 * page + 1)) | vfd-text 2>/dev/null | screen)"
	done
	same "$(on_page 1 2 --wrap --area 0,0,41,15 'one two three four' 2>>said | screen)" "$(vfd-text four | screen)"
	same "$(on_page 1 2 Short | screen)" "$(vfd-text Short | screen)"
	same "$(cat said)" ''
	refuses 2 'a time over 0' vfd-text --page 0s x
	refuses 2 '--follow does not apply to --page' vfd-text --page 1s --follow
}

@test "the columns of a table stay put from page to page" {
	same "$(on_page 0 2 --columns right,left --area 0,0,179,7 $'1\ta\n100\tb' | screen)" "$(vfd-text '  1 a' | screen)"
}

# takes FONT OPTION...: -f auto gives that font's stream. A file gets every step of a scroll.
takes() {
	vfd-text -f auto "${@:2}" 2>said >chosen
	vfd-text -f "$@" 2>/dev/null >named
	cmp chosen named
}

@test "-f auto takes the largest font in which the text fits" {
	takes 10x14 --area 90,14,179,31 --align right '€345.50'
	takes 5x7 --area 90,14,179,31 --align right '€12,345.50'
	takes mini --area 130,14,179,31 --align right '€12,345.50'
	takes 5x7 $'1\n2\n3'
	takes 10x14 --columns left,right $'Espresso\t2.50'
	takes 5x7 --columns left,right $'Double espresso\t2.50'
	takes 5x7 --page 3600s $'1\n2\n3'
	takes 10x14 --scroll 'This would not fit in any font, if it stood still'
	use_model 128x32d
	takes 20x28 12345
	takes 10x14 1234567
	takes 7x15 123456789012
	takes 7x7 --area 0,0,127,7 123456789012
	same "$(cat said)" ''
	refuses 2 'the text is 5 dots high' vfd-text -f auto --area 0,0,99,3 x
	refuses 2 '20x28 or auto' vfd-text -f huge x
}

@test "-f auto breaks a word, or cuts, only where it must, and adds no box" {
	takes 10x14 --wrap 'Thank you for coming today'
	takes 5x7 --wrap --area 0,0,89,31 '€12,345.50'
	takes 5x7 --wrap "$(printf 'x%.0s' {1..60})"
	takes mini --area 0,0,20,7 'Far too long'
	has "$(cat said)" 'is cut'
	takes 5x7 --area 0,0,20,7 'καλημέρα'
	takes mini --area 0,0,20,7 'ab漢c'
}

@test "-f auto chooses afresh for each line of a log, and for each whole page" {
	follows_as() {
		same "$(printf '%b' "$1" | vfd-text --follow -f auto "${@:4}" | screen)" "$(printf '%b' "$3" | vfd-text -f "$2" "${@:4}" | screen)"
	}
	follows_as '9.50\n12,345,678,901,234.50\n' 5x7 12,345,678,901,234.50
	follows_as '12,345,678,901,234.50\n9.50\n' 10x14 9.50
	follows_as '1\n2\n3\n' 10x14 '2\n3' --area 0,0,179,31
	follows_as '\f1\n2\n3\n' 5x7 '1\n2\n3' --area 0,0,179,31
	follows_as 'one two three\n' 5x7 'one two three' --wrap --area 0,0,59,31
}

@test "--strict sends nothing where text would be cut, or a character would be a box" {
	vfd-text --strict 'Fits ' | cmp - <(vfd-text 'Fits ')
	refuses 1 'does not fit: try --scroll or -f auto' vfd-text --strict -f 10x14 --area 90,14,179,31 --align right '€12,345.50'
	refuses 1 'does not fit' vfd-text --strict $'1\n2\n3\n4\n5'
	refuses 1 'does not fit' vfd-text --strict -f auto --columns left,right --area 0,0,29,7 $'Espresso\t2.50'
	refuses 1 'no U+6F22' vfd-text --strict 漢
	refuses 1 'no U+6F22' vfd-text --strict --scroll 漢
	refuses 1 'no U+6F22' on_page 0 2 --strict --area 0,0,29,7 $'a\n漢'
	refuses 1 'does not fit' on_page 0 2 --strict --area 0,0,29,7 $'a\ntoo long'
	seq 3000 | refuses 1 'does not fit: at most 8192 characters' vfd-text --strict --page 1s
	refuses 1 'does not fit' vfd-text --strict -m 280x16 --lcd 0,0 --width 2 abc
	refuses 1 'too few are free' vfd-text --strict -m 280x16 --lcd 0,0 'ŁłźżŚśĆćĘ'
	plug_in
	refuses 1 'no U+6F22' vfd-text --strict -d port a漢
	same "$(settled_size)" 0
}

# advises 'REMEDY, ...' OPTION... <TEXT: the warning names just those, and with each the text is whole.
advises() {
	local remedy
	cat >text
	vfd-text "${@:2}" <text 2>said >/dev/null
	same "$(sed 's/ or /, /' said)" "vfd-text: warning: the text does not fit, and is cut${1:+: try $1}"
	while read -ra remedy -d ,; do
		vfd-text --strict "${@:2}" "${remedy[@]}" <text >/dev/null
	done < <(printf %s "${1:+$1,}")
}

@test "a text that is cut gets only advice that makes it whole" {
	local long='Thirty-five letters are in this one'
	advises '--wrap, --scroll, -f auto' <<<"$long"
	advises '--wrap, --scroll, -f auto' --follow <<<"$long"
	advises '--wrap, -f auto' --page 1s <<<"$long"
	advises --scroll --area 0,0,59,7 <<<"$long"
	seq 5 | advises '--page 5s, -f auto'
	seq 6 | advises '--page 5s' -f auto
	seq 6 | advises '' --pen xor
	seq -f "$long %g" 6 | advises '--wrap --page 5s'
	seq -f $'Tea\t%g' 6 | advises '--page 5s' --columns left,right
	seq -f "$long"$'\t%g' 6 | advises '-f auto' --columns left,right --page 1s
	advises '' --columns left,right <<<"$long $long"$'\t1'
}

@test "a feed's line that is too high is not told to wrap or scroll" {
	needs_file $DEJAVU
	has "$(vfd-text --follow --font-file $DEJAVU --size 18 --area 0,0,-1,15 <<<'Åg' 2>&1 >/dev/null)" 'is cut: try a smaller --size'
}

@test "--strict ends a feed at such a line" {
	for options in '' --wrap; do
		status=0
		printf '%s\n' ok 'too long' no | vfd-text --strict --follow --area 0,0,29,7 ${options:+"$options"} >stream 2>said || status=$?
		same "$status/$(screen stream)" "1/$(vfd-text ok | screen)"
	done
	printf '\f1\n2\n3\n' | refuses 1 'does not fit' vfd-text --strict --follow --area 0,0,29,15
	same "$(cat refused.err)" 'vfd-text: the text does not fit'
}
