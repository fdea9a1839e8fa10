#!/usr/bin/env bats
# What the lint lets pass, and what other tools say of a stream for the wrong model.
load helper

# grades SEVERITY MESSAGE HEX...
grades() {
	vfd-raw "${@:3}" >stream
	run vfd-decode --check stream
	has "$output" "$1: " "$2"
	same "$status" "$([ "$1" = error ] && echo 1 || echo 0)"
	run vfd-decode --strict stream
	same "$status" 1
}

@test "what working programs do is a warning, and what shows nothing is an error" {
	grades warning 'the module cuts it off there' 12 00 00 FF FF
	grades warning 'hex mode is left off' 1B 42
	grades warning "'text' runs off the screen" 1D 10 AA 07 41 42
	grades error 'x 180 is off the screen' 11 B4 00 FF FF
	grades error 'y 33 is off the screen' 10 00 21
	vfd-raw 10 00 20 41 | vfd-decode --strict
}

@test "characters that will not show as meant, and ports on a serial link" {
	grades warning "'i' is lower case" 1C '"Hi"'
	use_model 128x32d
	grades error 'the character 48H follows' 0F 30 48
	grades error '01H is a user glyph' 0F F0 00 07 01
	grades warning 'does not work on a serial link' 0F F4 82
	run vfd-decode --check --link baud=9600 stream
	has "$status $output" '1 ' 'error: '
	vfd-decode --check --link gpiochip9,rs=0,e=1,data=2:3:4:5 stream >findings
	same "$(grep -c 'serial link' findings || true)" 0
	vfd-raw 0F 30 02 01 0F F2 41 0F 80 '"lcd"' | vfd-decode --strict
}

@test "send, sim and macro warn of the other family's stream, and of drawing off the screen" {
	vfd-text -m 140x32 Hi >foreign
	vfd-area -m 240x64 fill 200,0,210,9 >wide
	for command in 'vfd-send -d -' 'vfd-sim -q' 'vfd-macro pack'; do
		prefix=$([[ $command != *pack ]] || echo 1=)
		has "$($command "${prefix}foreign" 2>&1 >/dev/null)" 'looks like a stream for the 7806 family'
		has "$($command "${prefix}wide" 2>&1 >/dev/null)" 'x 200 is off the screen'
	done
	same "$(vfd-raw 12 00 00 FF FF | vfd-send -d - 2>&1 >/dev/null)" ''
	has "$(vfd-text -m 180x32 Hi | vfd-send -m 140x32 -d - 2>&1 >/dev/null)" 'for the K610 family'
}

@test "other people's programs pass on their own models" {
	needs_data captures
	cd "$VFD_TEST_DATA/captures"
	for file in huebner-*.bin wurmsdobler-*.bin; do
		[ "$file" = wurmsdobler-text.bin ] || vfd-decode -m 240x64 --check "$file"
	done
	# This one does write its last line below the screen.
	same "$(vfd-decode -m 240x64 --check wurmsdobler-text.bin | grep -c error:)" 1
	vfd-decode -m 128x64d-k610a8 --check carradio-plain.bin
	vfd-decode -m 128x64d-k610a8 --input packets carradio-packet.bin | vfd-raw -m 128x64d-k610a8 | cmp - carradio-plain.bin
	vfd-decode -m 126x32f-k612 --check k61na4-live.bin
	vfd-decode -m 180x32 --check graphlcd-k610-180x32-frame.bin
	vfd-decode -m 140x32 --check --input bus graphlcd-7806-140x32-frame.bus
}

# passes WORD...
passes() {
	vfd-raw "$@" | vfd-decode --strict
}

ems() {
	printf "\"%$1s\"" '' | tr ' ' M
}

@test "text runs off the screen from wherever the cursor is known to be" {
	for start in '1D 0B' '0B' '1D 10 00 07' '19' '1D 10 50 07 0D' '1D 0B 0A' '1C 0B' '1D 0B 1B FC' '01 1D 0B'; do
		# shellcheck disable=SC2086 # a list of words
		passes $start "$(ems 30)" '"   "'
		# shellcheck disable=SC2086
		grades warning "'text' runs off the screen: gu180x32d-k610a4 has columns" $start "$(ems 31)"
	done
	grades warning 'has rows 0-31' 1D 0B 1A 40 "$(ems 5)"
	grades warning 'has rows 0-31' 1E 10 00 07 41
	grades warning "'text' runs off" 1B 00 1F "$(ems 31)"
	passes 1A 40 10 B0 00 18 01 F0
	grades warning "'graphic' runs off" 1A 40 10 B0 00 18 01 F8
	passes 1A 80 10 AE 00 18 03 FF FF FF 18 03 FF FF FF
	grades warning "'graphic' runs off" 1A 80 10 AF 00 18 03 FF FF FF 18 03 FF FF FF
	# Where an area or a macro leaves the cursor is not known.
	passes 1D 11 00 00 B0 09 "$(ems 31)" 0B 01 "$(ems 31)"
	use_model 128x32d
	passes 0F F2 '"B"' 0F F2 '"2"' 0F F0 00 07 "$(ems 18)"
	grades warning "'text' runs off" 0F F2 '"B"' 0F F2 '"2"' 0F F0 00 07 "$(ems 19)"
}

@test "LCD text in cells that never show is warned of, once" {
	use_model 128x32d
	passes "$(ems 16)" '"    "' 0F C0 "$(ems 16)" 0F 40 "$(ems 64)"
	grades warning 'from 90H on is in cells that are never shown: gu128x32d-7806a shows 16 columns' "$(ems 17)" 0F 01 "$(ems 17)"
	same "${#lines[@]} ${output%% (*}" '1 stream: offset 16'
	grades warning "has row 3 at D4H, and only after 'lcd-lines 4'" 0F D4 41
	grades warning 'a 16x4 LCD has its row 2 at 90H, but gu128x32d-7806a has row 2 at 94H' 0F F2 '"4"' 0F 90 41
	grades warning 'row 3 at D0H' 0F D0 20 41
	# More lines or a shift bring it into view, but not after a clear.
	passes 0F D4 41 0F F2 '"4"'
	passes "$(ems 30)" 0F 18
	passes 0F 90 0F 07 41
	grades warning 'never shown' "$(ems 30)" 0F 01 0F 18
	grades warning 'never shown' 0F 18 0F 01 "$(ems 30)"
	use_model 140x32
	grades warning 'has only 2 lines' 0F 94 41
	use_model 280x16
	passes "$(ems 80)"
}

@test "how an LCD library starts is no error" {
	use_model 128x32d
	grades warning '00H is no command' 0F 00 0F 30 0F 00 0F 30 0F 38 0F 0C 0F 01 41
	same "${#lines[@]}" 1
	needs_data captures/hd44780
	cd "$VFD_TEST_DATA/captures/hd44780"
	vfd-decode --input bus --check rplcd-init.bus
	vfd-decode --input bus --strict arduino-4bit.want.bus
	has "$(vfd-decode --input bus --check adafruit-20x4.bus)" '16 columns' 'row 2 at 94H' 'row 3 at D4H'
	has "$(vfd-decode --input bus --check arduino-16x4.bus)" 'row 2 at 90H' 'row 3 at D0H'
}
