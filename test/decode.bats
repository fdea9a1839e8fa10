#!/usr/bin/env bats
# vfd-decode and vfd-raw. The round trip of random streams is in unit/listing.c.
load helper

# finds MESSAGE HEX...: --check fails on those bytes with that message.
finds() {
	vfd-raw "${@:2}" >stream
	run vfd-decode --check stream
	has "$output" "$1"
	same "$status" 1
}

warns() {
	vfd-raw "${@:2}" | vfd-decode --check >found
	has "$(cat found)" "$1"
}

@test "the stored listings and streams still mean the same" {
	cd "$ROOT/test/fixtures"
	for case in k610:180x32 7806:128x32d; do
		use_model "${case#*:}"
		vfd-raw <"${case%:*}.lst" | cmp - "${case%:*}.vfd"
		vfd-decode "${case%:*}.vfd" | vfd-raw | cmp - "${case%:*}.vfd"
	done
}

@test "noise goes round on every model" {
	pgmnoise -randomseed 2 300 300 >noise
	for model in $(models); do
		use_model "$model"
		vfd-decode noise | vfd-raw | cmp - noise
		vfd-decode --dots noise | vfd-raw | cmp - noise
		vfd-decode --json noise | jq -j .bytes | vfd-raw | cmp - noise
	done
}

@test "a line has the name, the parameters, and offset, bytes and busy time" {
	same "$(vfd-raw 10 30 0F '"A\x9B\""' 1B 01 02 1A 43 1B 49 86 | vfd-decode)" "$(
		cat <<-'END'
			cursor x=48 y=15                        # 0x000000  10 30 0F  450 us
			text "A\x9B\""                          # 0x000003  41 9B 22  1500 us
			macro-define slot=1                     # 0x000006  1B 01 02 1A 43  20650 us
			    write-mode bytes=horizontal move=vertical direction=forward cursor=off flash=off pen=xor  # 0x000009  1A 43  300 us
			end
			comms baud=19200 parity=even auto-send=on  # 0x00000B  1B 49 86  10400 us
		END
	)"
}

@test "--dots draws image data" {
	has "$(vfd-raw 1A 40 18 02 81 3C | vfd-decode --dots)" $'    # #......#\n    # ..####..'
}

@test "--json and --stats" {
	vfd-raw 10 01 02 '"Hi"' 11 00 00 01 01 1B 01 01 16 >stream
	same "$(vfd-decode --json stream | head -n 1)" '{"offset":0,"command":"cursor","params":{"x":1,"y":2},"bytes":"100102","busy_us":450}'
	same "$(vfd-decode --json stream | jq -r '.text // .body[0].command // empty' | paste -sd ' ')" 'Hi set-dot'
	has "$(vfd-decode --stats stream | tr -s ' ')" 'fill 1 5 3.2' 'total 4 14 17.5'
	same "$(vfd-decode --stats --json --link baud=4800 stream | jq -s 'last.link_ms')" 37.183
}

@test "it follows a live pipe, and has colour only on a terminal that wants it" {
	mkfifo feed
	start vfd-decode feed >listing
	exec 7>feed
	printf Hi >&7
	eventually grep '^text "Hi"' listing
	has "$(on_terminal 80 'vfd-ctl reset | vfd-decode')" $'\e[1;36mreset'
	same "$(NO_COLOR=1 on_terminal 80 'vfd-ctl reset | vfd-decode' | tr -cd '\033')" ''
}

@test "every usual dump reads back, with repeats, a BOM, UTF-16 and CRLF" {
	{ printf '12 cafe|>\x1b\x43 '; head -c 100 /dev/zero; printf 'ab  cd 0x1B'; } >bytes
	for dump in xxd 'xxd -g1' 'xxd -a' 'xxd -u -c8' 'xxd -p' 'xxd -i' 'hexdump -C' 'od -tx1' 'od -Ax -tx1z' 'od -Ad -tx1' 'od -An -v -tx1'; do
		$dump bytes >dump.txt
		vfd-raw <dump.txt | cmp - bytes
		{ printf '\xEF\xBB\xBF'; sed 's/$/\r/' dump.txt; } | vfd-raw | cmp - bytes
		for encoding in UTF-16 UTF-16BE; do
			iconv -t $encoding dump.txt | vfd-decode --input hex | vfd-raw | cmp - bytes
		done
	done
}

@test "hex as it is typed and pasted" {
	while read -r spelling; do
		vfd-raw <<<"$spelling" | bytes_are 1B 43 4F 4B
	done <<-'END'
		1b434f4b
		1B:43:4F:4B  # a comment
		0x1B, 0x43, 0x4f, 0x4b
		1BH 43H 'OK'
		1BH + 43H + ‘OK’
		1Bh 043h “OK”
		\x1bCOK
		"\033\x43" "OK"
		b'\x1bCOK'
		static const uint8_t a[4] = { 27, /* 1 */ 0103, 'O', 0b1001011 }; // 2
		data = [0x1b, 67, 79, 75]
	END
}

@test "a bad dump gives line and column, and nothing is written" {
	refuses 1 "standard input:2:4: 'zz' is not hex" vfd-raw <<<$'1B\n43 zz'
	refuses 1 "operands:1:4: '123' is not a byte" vfd-raw 1B 123
	refuses 1 '2:1: offset 00000020 does not follow' vfd-raw < <(seq 30 | xxd | sed 2d)
	refuses 1 'dump with -v' vfd-raw < <(head -c 99 /dev/zero | od -An -tx1)
	refuses 1 "'256' is not a byte" vfd-raw '{ 256 }'
	refuses 1 'ends inside an array' vfd-raw '{ 1,'
}

@test "a bad listing gives line and column, and nothing is written" {
	refuses 1 ":2:1: 'curser' is not a command" vfd-raw <<<$'reset\ncurser 1 2'
	refuses 1 ":1:12: 'cursor' does not take 'z': it takes x= y=" vfd-raw <<<'cursor x=1 z=2'
	refuses 1 "'cursor' needs y=" vfd-raw cursor x=1
	refuses 1 "x 256 does not fit 'cursor'" vfd-raw cursor 256 0
	refuses 1 "'comms' needs parity=" vfd-raw comms baud=9600
	refuses 1 '1BH is a command, not a character' vfd-raw 'text "\x1b"'
	refuses 1 ':1:7: a string holds ASCII' vfd-raw 'text "é"'
	refuses 1 ':1:1: macro-define has no end' vfd-raw macro-define 1 reset
	refuses 1 "has no 'font 20x28' command" vfd-raw font 20x28
	use_model 140x32
	refuses 1 ":1:1: 'image vertical-rows' takes 2 bytes for that area, but has 1" vfd-raw image vertical-rows 0 0 1 1 data 00 lcd-clear
	refuses 1 '0FH would begin a command' vfd-raw 'text 0F'
	refuses 1 'would be taken as luminance' vfd-raw bus-width 8 'text "A"'
	refuses 1 '0FH would begin a command' vfd-raw bus-width 8 luminance 25 spare=12
}

@test "Saleae's layouts, in each radix" {
	printf '%s\r\n' 'Time [s],Value,Parity Error,Framing Error' -0.1,0x1B,, 0.2,0x43,,Error >logic1.csv
	printf '%s\n' 'name,type,start_time,duration,"data"' '"TX","data",1.0,0.0005,0x1B' '"RX","data",1.1,0.0005,0x5E' \
		'"TX","data",1.2,0.0005,"C"' >logic2.csv
	printf '%s\n' 'Time [s],Packet ID,MOSI,MISO' "5.2e-006,0,'27','0'" "0.1,0,C,'0'" >spi.csv
	printf '%s\n' 'Time [s],Value,Parity Error,Framing Error' 0,27,, 1,67,, >decimal.csv
	printf '%s\n' 'sep=;' ' Time [s] ; Value ' '0,5;0x1B' ';' '1,5;0x43' >spreadsheet.csv
	# 1BH and 43H as changes of level, a bit taking 52 us.
	awk 'BEGIN { print "Time [s],Channel 0"; bits = "10110110001011000010111"
		for (i = 1; i <= length(bits); i++) printf "%.6f,%s\n", i * 52e-6, substr(bits, i, 1) }' | uniq -s 8 >digital.csv
	for file in *.csv; do
		vfd-decode --input csv "$file" 2>>said | vfd-raw | bytes_are 1B 43
	done
	has "$(cat said)" 'logic1.csv: 1 parity or framing error'
	vfd-decode --input csv --channel RX logic2.csv | vfd-raw | bytes_are 5E
	refuses 1 "2:1: '#N/A' is not a time" vfd-decode --input csv <<<$'Time [s],Value\n#N/A,0x41'
	refuses 1 'export with the radix set to hex' vfd-decode --input csv <<<$'Time [s],Value\n0,5'
}

@test "all of a Saleae value is read, and --channel chooses one thing or says that it has not" {
	for value in '0x41 0x42' x0x41 '\nabc' "'27'x" "''"; do
		refuses 1 'not clearly a byte' vfd-decode --input csv <<<$'Time [s],Value\n0,'"$value"
	done
	printf '%s\n' 'Time [s],Value' '0,A (0x41)' '1,0x42 (framing error)' >errors.csv
	vfd-decode --input csv errors.csv 2>said | vfd-raw | bytes_are 41 42
	has "$(cat said)" '1 parity or framing error'
	printf '%s\n' 'Time [s],Packet ID,MOSI,MISO' 0,0,0x41,0x42 >spi.csv
	vfd-decode --input csv --channel miso spi.csv | vfd-raw | bytes_are 42
	has "$(vfd-decode --input csv --channel RX spi.csv 2>&1)" '--channel chose nothing'
	printf '%s\n' name,start_time,data 'Async Serial,0,0x41' 'Async Serial [1],1,0x42' >two.csv
	vfd-decode --input csv --channel 'Async Serial' two.csv | vfd-raw | bytes_are 41
	vfd-decode --input csv --channel '[1]' two.csv | vfd-raw | bytes_are 42
	has "$(vfd-decode --input csv --channel async two.csv 2>&1)" "fits both 'Async Serial' and 'Async Serial [1]'"
}

@test "a number in source code is not lost in a declaration, or taken for what it counts" {
	for text in $'byte 43 44;\n45' $'private notes\n41 42\n{0x43}'; do
		refuses 1 'inside a declaration' vfd-decode --input hex <<<"$text"
	done
	refuses 1 'a repeat is not worked out' vfd-decode --input hex <<<'let a = [0x41; 3];'
	for text in 'std::array<uint8_t, 2> a2 = {65, 66};' 'alignas(4) char a[1 + 1] = {65, 66};' 'let a: [u8; 2] = [65, 66];'; do
		vfd-decode --input hex <<<"$text" | vfd-raw | bytes_are 41 42
	done
}

@test "sigrok's samples, changes and annotations" {
	for file in "$ROOT"/test/fixtures/sigrok-*; do
		vfd-decode --input csv "$file" | vfd-raw | bytes_are 1B 43 11 41
	done
}

@test "a capture's times find its overruns" {
	printf '%s\n' 'Time [s],Value' 0.0000,0x0E 0.0026,0x0E 0.0031,0x41 >capture.csv
	run vfd-decode --input csv --check capture.csv
	same "$status" 1
	has "$output" 'offset 2 (0x2): error: overrun: this byte came 2100 us before'
	refuses 1 'at offset 2' vfd-sim -q --input csv capture.csv
}

@test "a bus trace may abandon an image, and has 0FH as data" {
	use_model 140x32
	printf '%s\n' 'C F1' 'D 00' 'D 00' 'D 01' 'D 07' 'D 76' 'D 0F' 'C 40' 'D 0F' 'C 80' 'D 0F' >trace
	vfd-decode --input bus trace | vfd-raw | bytes_are 0F F1 00 00 01 07 76 0F 00 0F 40 8F 0F 80 07
	has "$(vfd-decode --input bus --check trace)" 'warning' 'only the parallel bus allows'
	refuses 1 ":1:1: 'X 00' is not a bus write" vfd-decode --input bus <<<'X 00'
}

@test "binary input that looks like a dump gets a hint, and a stream does not" {
	has "$(kiosk | xxd | vfd-decode 2>&1)" 'try --input hex'
	has "$(echo 1B 43 | vfd-sim -q 2>&1)" 'try --input hex'
	same "$({ kiosk; echo 12345678; } | vfd-sim -q 2>&1)" ''
}

@test "--check finds each kind of error, with its offset and remedy" {
	finds 'offset 1 (0x1): error: truncated' 41 11 00
	finds 'unknown command, ending in 99H' 1B 99
	finds 'x 180 is off the screen' 10 B4 00
	finds 'offset 2 (0x2): error: undoubled 60H' 18 01 60 FF
	finds 'the length 2 of macro 1 splits a command' 1B 01 02 10 00 07
	finds '30 over the EEPROM' "1B 01 FF $(printf '41%.0s' {1..255}) 1B 02 FF $(printf '41%.0s' {1..255})"
	finds 'looks like a stream for the 7806 family' "$(vfd-text -m 140x32 Hi | hex)"
	use_model 140x32
	finds "has no 'port-read' command" 0F F7
	finds 'looks like a stream for the K610 family' "$(VFD_MODEL=180x32 kiosk | hex)"
}

@test "--check warns of EEPROM writes, assumed forms and an unpaced cat" {
	warns "'lock' writes the EEPROM" 1B 4C
	warns "'graphic-area' is an assumed form" 1F 00 00 00 00 00
	warns 'in this write mode is an assumed form' 18 01 00
	has "$(vfd-raw 0E 41 | vfd-decode --check --link /dev/ttyUSB0,baud=9600)" 'offset 1 (0x1): warning: overrun if sent unpaced'
}

@test "--check passes what the tools emit, on every model" {
	vfd-ctl self-test clear self-test reset | vfd-decode --check
	for model in $(models); do
		use_model "$model"
		{
			vfd-ctl reset brightness 30 cursor on off on home
			pgmnoise -randomseed 3 400 99 | vfd-img --dither floyd
			vfd-text -f 10x14 --valign bottom --align right --invert 'é_°' 2>/dev/null
			vfd-text --scroll --area 90,0,110,7 '`Ж'
			kiosk
		} >stream
		same "$(vfd-decode --check stream)" ''
	done
}
