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
