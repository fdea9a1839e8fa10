#!/usr/bin/env bats
# What all tools have in common, and vfd-area and vfd-ctl.
load helper

@test "every option of every --help is in its man page, and the help fits a screen" {
	for tool in "$VFD_BUILD"/bin/*; do
		"$tool" --help >help
		(($(wc -l <help) <= 24 && $(wc -L <help) <= 80))
		grep -q '^Example: ' help
		page=$(sed 's/\\-/-/g' "$ROOT/man/${tool##*/}.1"; sed -n '/^\.Ss Common options/,/^\.El/p' "$ROOT/man/vfdtools.7")
		while read -r option; do
			grep -qE -e "Fl -$option( |\$)" <<<"$page" || same "${tool##*/}" "a page with --$option"
		done < <(grep -oE -e '--[a-z][a-z-]*' help | cut -c 3-)
		has "$page" '.Sh EXIT STATUS' '.Xr vfdtools 7' '.Sh EXAMPLES'
		has "$("$tool" -V)" "${tool##*/} (vfdtools) 1."
		refuses 2 "unknown or ambiguous option '--nonsense'" "$tool" --nonsense
	done
}

@test "a model is any unique part of a name, and there is no default" {
	vfd-ctl -m GU180X32D reset | bytes_are 19 1B 48
	vfd-ctl -m gu128x32f-7806a on | bytes_are 0F 0C
	refuses 2 'is ambiguous: use one of gu128x32d-7806a, gu128x32f-7806a,' vfd-ctl -m 128x32 on
	refuses 2 "'lcd' is unknown: use one of gu180x32d-k610a4" vfd-ctl -m lcd on
	unset VFD_MODEL
	refuses 2 'gu140x32f-7806, with -m NAME or VFD_MODEL' vfd-ctl on
	same "$(vfd-ctl models | head -n 1)" 'gu180x32d-k610a4  K610 180x32 mini,5x7,10x14'
}

@test "VFD_DEVICE never hijacks a pipe" {
	VFD_DEVICE=/nonexistent vfd-ctl reset | bytes_are 19 1B 48
	VFD_DEVICE=/nonexistent vfd-macro lock | bytes_are 1B 4C
	vfd-ctl reset | VFD_DEVICE=/nonexistent vfd-send -d - | bytes_are 19 1B 48
	VFD_DEVICE=/nonexistent refuses 3 '/nonexistent: no such device' vfd-send /dev/null
}

@test "a full disk is an error, and a closed pipe is quiet" {
	for command in 'vfd-ctl clear' 'vfd-ctl models' 'vfd-sim /dev/null' 'vfd-text -h' 'vfd-ctl clear | vfd-decode'; do
		refuses 3 'cannot write standard output: No space left on device' sh -c "$command >/dev/full"
	done
	refuses 3 'cannot write /dev/full: No space' vfd-sim -q --png /dev/full /dev/null
	head -c 1000000 /dev/zero >zeros
	same "$(sh -c 'trap "" PIPE; vfd-decode zeros | true' 2>&1)" ''
}

@test "a message never passes on a control character" {
	refuses 2 "operation '?[2J' is unknown" vfd-area $'\e[2J'
}

@test "areas in each family's bytes" {
	vfd-area fill 1,2,3,4 clear 08,0x10,96,31 invert 0,0,0,0 outline 0,0,9,9 unoutline 0,0,9,9 set 5,6 unset 7,8 |
		bytes_are 11 01 02 03 04 12 08 10 60 60 1F 13 00 00 00 00 14 00 00 09 09 15 00 00 09 09 10 05 06 16 10 07 08 17
	vfd-area -m 140x32 invert 80,11,113,19 unset 15,15 | bytes_are 0F F1 50 0B 71 13 49 0F F1 0F 0F 0F 0F 43
	vfd-area -m 280x16 outline 1,0,279,15 | bytes_are 0F F1 00 01 00 01 17 0F 4F
}

@test "a bar replaces the one before" {
	vfd-area bar 0,0,11,3 100 bar 0,0,11,3 30% | shows 0,0 '
		############.
		####.......#.
		####.......#.
		############.'
	vfd-area bar 0,0,9,0 99.9 bar 0,1,9,1 0 | ink_is 0,0,9,0
}

@test "one bad operation sends none" {
	refuses 2 'vfd-area: x 200 is off the screen: gu180x32d-k610a4 has columns 0-179' vfd-area fill 0,0,1,1 set 200,0
	refuses 2 'y2 1 is less than y1 5' vfd-area fill 0,5,1,1
	refuses 2 "'0,0,1' is not X1,Y1,X2,Y2" vfd-area fill 0,0,1
	refuses 2 "'1x' is not a whole number" vfd-area set 1x,0
	refuses 2 "'many' is not a number" vfd-area bar 0,0,9,9 many
	refuses 2 'needs an operation' vfd-area
}

@test "controls in each family's bytes" {
	vfd-ctl clear off on brightness 100 brightness 50 brightness 1 brightness 0 cursor flash home self-test checksum |
		bytes_are 12 00 00 B3 1F 1B 46 1B 50 1B FF 1B FC 1B F9 1B F8 1A 18 0B 0F 1B 43
	vfd-ctl comms 19200 auto-send=on comms baud=38400 parity=even | bytes_are 1B 49 82 1B 49 07
	use_model 128x32d
	vfd-ctl clear off on brightness 50 brightness 5 cursor on |
		bytes_are 0F 01 0F F1 00 00 7F 1F 43 0F 08 0F 0C 0F 30 02 0F 0C 0F 30 03 0F 0C 0F 0D
	vfd-ctl lines 4 home goto 3,2 shift left move right entry right shift=on read-cursor |
		bytes_are 0F F2 34 0F 02 0F D6 0F 18 0F 14 0F 07 0F FF
	vfd-ctl glyph 1 0,1,2,15,4,5,6,0x1F | bytes_are 0F 48 00 01 02 8F 04 05 06 1F 0F 80
}

@test "a brightness over 0 lights a 7806 that a brightness of 0 has darkened" {
	use_model 140x32
	{ vfd-area set 0,0; vfd-ctl brightness 0; vfd-ctl brightness 100; } | ink_is 0,0,0,0
}

@test "a word that starts with a dash is named, with the way to pass it" {
	refuses 2 "'- item' is no option: see vfd-text --help; if it is an operand, put -- before it" vfd-text '- item'
	refuses 2 '--at needs a value' vfd-text Hi --at
	refuses 2 "no value goes with the option '--wrap=1'" vfd-text --wrap=1
	vfd-text -- '- item' | tail -c 6 | bytes_are 2D 20 69 74 65 6D
}

@test "reset undoes what a 7806 was set to" {
	use_model 128x32d
	same "$({ vfd-text -f 10x14 --charset international x; vfd-ctl lines 4 entry left shift=on shift left off reset; printf 'A\xb1'; } | screen)" \
		"$(printf 'A\xb1' | screen)"
}

@test "a command that the model lacks is refused by name" {
	refuses 2 "gu140x32f-7806 has no 'self-test' command" vfd-ctl -m 140x32 clear self-test
	refuses 2 "gu280x16g-7806a has no 'lcd-lines 3' command" vfd-ctl -m 280x16 lines 3
	refuses 2 "has no 'lcd-shift' command" vfd-ctl shift left
	refuses 2 'use 4800, 9600, 19200 or 38400' vfd-ctl comms 115200
	refuses 2 'it needs BAUD' vfd-ctl comms parity=even
}

@test "replies are printed, and a later mistake sends nothing" {
	use_model 128x32d
	plug_in
	refuses 2 "'nonsense' is unknown" vfd-ctl -d port read-cursor nonsense
	arrived_is ''
	vfd-text -d port --lcd 1,2 Hi
	same "$(vfd-ctl -d port read-cursor goto 1,2 read-data 2)" $'44\n48 69'
}

@test "the usual mistakes of a first script are forgiven, or get a way forward" {
	vfd-area bar 0,0,99,9 ' 62% ' graph 0,10,9,19 "$(seq 5)" | cmp - <(vfd-area bar 0,0,99,9 62 graph 0,10,9,19 1,2,3,4,5)
	seq 5 >loads
	refuses 2 'write - <FILE' vfd-area graph 0,0,9,9 loads
	refuses 2 'use --font-file' vfd-text --font Sans.ttf Hello
	{ echo 1; sleep 3.5; } | tee >(vfd-text --scroll 2>text.said >/dev/null) | vfd-area graph 0,0,9,9 - 2>graph.said >/dev/null
	same "$(grep -c 'add --follow' text.said)/$(grep -c 'when its input ends' graph.said)" 1/1
}
