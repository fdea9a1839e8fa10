#!/usr/bin/env bats
# Levels as VCD and CSV, sigrok's annotations, and traces of a 4-bit bus.
# shellcheck disable=SC2016 # the keywords of a VCD begin with $
load helper

CHIP=/dev/gpiochip0
EIGHT=data=8:9:10:11:12:13:14:15
FOUR=data=12:13:14:15

# levels LINK [SETTING...]: as forms/levels.awk describes, of the words on standard input.
levels() {
	local setting arguments=()
	for setting in "${@:2}"; do
		arguments+=(-v "$setting")
	done
	tr , '\n' | awk -v link="$1" -v gap=700 "${arguments[@]}" -f "$BATS_TEST_DIRNAME/forms/levels.awk"
}

decoded() {
	vfd-decode --input vcd "$@" | vfd-raw
}

noise() {
	awk -v seed="$1" -f "$BATS_TEST_DIRNAME/forms/bytes.awk"
}

# A VCD of single lines as a table with a row for each change.
as_table() {
	awk '$1 == "$var" { code[++count] = $4; header = header "," $5 }
		$1 == "$enddefinitions" { print "Time [s]" header }
		/^[01]/ { level[substr($0, 2)] = substr($0, 1, 1) }
		/^#/ { if (time != "") { row = time; for (i = 1; i <= count; i++) row = row "," level[code[i]]; print row }
			time = sprintf("%.6f", substr($0, 2) / 1e6) }'
}

@test "a VCD written out by hand, with vectors, aliases and unknown levels" {
	use_model 128x32d
	cat >bus.vcd <<-'END'
		$date today $end $timescale 100ns $end
		$scope module top $end
		$var wire 8 # lcd_db [7:0] $end $var reg 1 a LCD_RS $end $var wire 1 %% lcd_en $end
		$var wire 1 %% probe $end $var real 64 r volts $end $var integer 32 i count $end
		$upscope $end $enddefinitions $end
		$dumpvars bx # xa x%% r0 r b0 i $end
		#10 0a 0%% b1100 # #20 1%% #30 0%% b0 # r4.9 r
		$comment a byte of data $end
		#9000 1a 1%% b1001000
		#
		#9010 0%%
	END
	decoded bus.vcd | bytes_are 0F 0C 48
	sed 's/7:0/0:7/' bus.vcd | decoded | bytes_are 0F 30 12
	refuses 1 "11:1: '?' is the code of no \$var" vfd-decode --input vcd < <(sed '$s/%%/?/' bus.vcd)
	refuses 1 "'#5' goes back in time" vfd-decode --input vcd < <(sed 's/#9010/#5/' bus.vcd)
	refuses 1 "'oops' is neither a time nor a change" vfd-decode --input vcd < <(sed '$s/$/ oops/' bus.vcd)
	refuses 1 'no known level' vfd-decode --input vcd < <(sed 's/b1100 #//' bus.vcd)
	refuses 1 'there is no $timescale' vfd-decode --input vcd < <(sed 1d bus.vcd)
	refuses 1 'these levels hold no byte' vfd-decode --input vcd < <(head -n 6 bus.vcd)
}

@test "the 7806's bus: M68 and i80, 8 and 4 bits, with reads between the writes" {
	use_model 128x32d
	for seed in 0 1 8; do
		noise $seed | awk '$1 == "0f" { next } NR % 5 == 0 { print "S 80"; print "S 05" } NR % 7 == 0 { print "R", $1; print "C 8" NR % 10 } { print "D", $1 }' >writes
		for start in 'C 30' 'C 30,C 30,C 30,C 20,C 28'; do
			{ tr , '\n' <<<"$start"; echo C 0C; cat writes; } >trace
			grep '^[CD]' trace | vfd-decode --input bus | vfd-raw >want
			for link in m68 i80; do
				levels $link <trace >bus.vcd
				decoded bus.vcd 2>said | cmp - want
				as_table <bus.vcd | vfd-decode --input csv 2>>said | vfd-raw | cmp - want
				[ "$start" = 'C 30' ] || levels $link lines=4 <trace | decoded 2>>said | cmp - want
				same "$(cat said)" ''
			done
		done
	done
	has "$(levels m68 <<<'C 80,R 41,D 42' | vfd-decode --input vcd 2>&1)" 'reads of data are left out'
}

@test "a capture of four lines may start after the switch to 4 bits, or inside a byte" {
	use_model 128x32d
	levels m68 lines=4 four=1 <<<'C 02,D 48,D 69,C C0' | decoded | bytes_are 0F 02 48 69 0F C0
	levels m68 lines=4 four=1 <<<'D 48,D 69,C C0,D 21' | sed '0,/^1&$/{/^1&$/d}' >cut.vcd
	decoded cut.vcd | bytes_are 69 0F C0 21
	run vfd-decode --input vcd --strict cut.vcd
	has "$status $output" '1 ' '1 byte lacked some bits'
	noise 1 | sed 's/.*/C 80,D &/' | head | levels m68 four=1 | grep -v '^1[!"#$]' >eight.vcd
	has "$(vfd-decode --input vcd eight.vcd 2>&1)" '--channel data=D4:D5:D6:D7'
	has "$(vfd-decode --input vcd --channel data=D4:D5:D6:D7 eight.vcd 2>&1)" "# 0x00001B"
}

@test "lines are found by their names, or assigned, or else the channels are listed" {
	use_model 128x32d
	named() { levels "$1" lines=4 "names=$2" <<<'C 20,D 48' >bus.vcd; }
	named m68 'DB4 DB5 DB6 DB7 lcd.rs Enable R/W'
	decoded bus.vcd | bytes_are 0F 20 48
	named i80 'd0 d1 d2 d3 RS /WR RD_N'
	decoded bus.vcd | bytes_are 0F 20 48
	named m68 'D0 D1 D2 D3 D4 D5 D6'
	refuses 1 "The channels are 'D0', 'D1', 'D2', 'D3', 'D4', 'D5', 'D6': assign" vfd-decode --input vcd bus.vcd
	for choice in rs=4,e=5,data=0:1:2:3 RS=D4,E=D5,RW=D6,D4=D0,D5=D1,D6=D2,D7=D3; do
		decoded --channel $choice bus.vcd | bytes_are 0F 20 48
	done
	refuses 1 "there is no channel '7'" vfd-decode --input vcd --channel rs=7 bus.vcd
	refuses 2 "'foo' is not LINE=CHANNEL" vfd-decode --input vcd --channel foo=1 bus.vcd
	refuses 1 'more than one link' vfd-decode --input vcd --channel rs=1,sck=2 bus.vcd
	named m68 'D4 D5 D6 D7 - E RW'
	refuses 1 'needs RS, E or WR' vfd-decode --input vcd bus.vcd
	named m68 'D4 D5 D6 D7 RS E RW'
	refuses 1 "a bus with RS is a 7806's" vfd-decode -m 180x32 --input vcd bus.vcd
}

@test "a line has one channel, and a channel has one line" {
	levels spi 'names=MOSI SCK CS clk' <<<48,69 >spi.vcd
	refuses 1 "both 'SCK' and 'clk' may be the line SCK" vfd-decode --input vcd spi.vcd
	decoded --channel sck=SCK spi.vcd | bytes_are 48 69
	refuses 1 'may be the line CS' vfd-decode --input vcd < <(levels spi 'names=MOSI SCK VFD_CS SD_CS' <<<48)
	# A simulator names a wire again in each scope that it enters.
	levels spi <<<48,69 | sed '/SCK/p' | decoded | bytes_are 48 69
	levels spi <<<48,69 | sed '/MISO/s/MISO/MOSI/; /^0\$/d; /!$/{p;y/01!/10$/}' >twins.vcd
	refuses 1 "channel 0 was read as 'MOSI', but channel 3 has" vfd-decode --input vcd --strict twins.vcd
	vfd-decode --input vcd --strict --channel mosi=0 twins.vcd
	decoded --channel mosi=3 twins.vcd | bytes_are B7 96
	levels uart <<<48,69 | sed '/RX/p' | vfd-decode --input vcd --strict
	refuses 2 "'SCK' is given for two lines" vfd-decode --input vcd --channel sck=1,mosi=1 spi.vcd
	refuses 2 'the line SCK is given twice' vfd-decode --input vcd --channel sck=0,clk=1 spi.vcd
}

@test "other chips on the same lines do not decide how the module's bytes are read" {
	later() { awk '/^#/ { print "#" substr($0, 2) + 1000000 } /^[01]/'; }
	{ printf '55%.0s\n' {1..80} | levels spi | grep -vx '0#'; levels spi falling=1 <<<48,69 | later; } >spi.vcd
	decoded spi.vcd | bytes_are 48 69
	use_model 128x32d
	{
		printf 'D 55%.0s\n' {1..600} | levels m68 lines=4 | grep -vx '1&'
		levels m68 lines=4 four=1 <<<'C 80,D 48,D 69' | later
	} >bus.vcd
	decoded bus.vcd | bytes_are 0F 80 48 69
}

@test "a channel that changes and is not read is named, if it may say which bytes count" {
	strictly() { vfd-decode --input vcd --strict "$@"; }
	levels spi 'names=MOSI SCK GPIO8 MISO' <<<48,69 >spi.vcd
	refuses 1 '--channel cs=GPIO8 or cs=none' strictly spi.vcd
	strictly --channel cs=GPIO8 spi.vcd
	strictly --channel cs=none spi.vcd
	sed s/GPIO8/SOUT/ spi.vcd | strictly
	levels spi <<<48,69 | sed '/#$/y/01/10/' >high.vcd
	refuses 1 'add --channel cs=none' strictly high.vcd
	decoded --channel cs=none high.vcd | bytes_are 48 69
	# The second line starts after the first window.
	{ printf '55%.0s\n' {1..120} | levels uart; echo '0" #9000000 1"'; } >uart.vcd
	has "$(vfd-decode --input vcd uart.vcd 2>&1)" "'RX' was read as a UART, and 'TX' changes too"
	use_model 128x32d
	for link in m68:E:rw i80:WR:rd; do
		IFS=: read -r link strobe key <<<"$link"
		levels "$link" lines=4 "names=D4 D5 D6 D7 RS $strobe pin5" <<<'C 20,S 00,D 48' >bus.vcd
		has "$(vfd-decode --input vcd bus.vcd 2>&1)" "--channel $key=pin5 or $key=none"
		decoded --channel "$key=pin5" bus.vcd | bytes_are 0F 20 48
	done
}

@test "a UART's capture may start with a start bit, and may have a busy line, but SPI is no UART" {
	triggered() { levels uart gap="$1" | awk '/^#/ { $0 = "#" ($0 == "#0" ? 0 : substr($0, 2) - 100) } 1'; }
	for gap in 0 2000; do
		triggered $gap <<<48,69,21 | decoded 2>said | bytes_are 48 69 21
		has "$(cat said)" 'starts inside a byte'
	done
	levels uart 'names=D0 D1' <<<FF,00,FF | awk '/^#[1-9]/ { print "#" substr($0, 2) - 2, "0\" #" substr($0, 2) - 1, "1\"" } 1' |
		decoded 2>said | bytes_are FF 00 FF
	has "$(cat said)" "'D1' changes too"
	refuses 1 'several lines change' vfd-decode --input vcd < <(levels spi gap=30 'names=a b - -' <<<FF,00,FF,00,FF)
	run vfd-decode --input vcd --channel MOSI < <(noise 1 | levels spi gap=900 | sed s/1\ us/2\ us/)
	has "$status $output" '1 ' 'this is no UART'
}

@test "a level that is lost on the way is not passed over" {
	# unknown CHANGE N: makes the Nth such change one to x.
	unknown() { awk -v change="$1" -v n="$2" '$0 == change && ++seen == n { $0 = "x" substr($0, 2) } 1'; }
	said() { { vfd-decode --input vcd >/dev/null; } 2>&1; }
	has "$(levels uart <<<48,69,41,42 | unknown '0!' 2 | said)" "'RX' has no known level for a while"
	has "$(levels spi <<<48,69 | unknown '1"' 3 | said)" "'SCK' has no known level for a while"
	same "$(levels uart <<<48,69 | sed 's/^1!$/z!/' | said)" ''
	same "$({ levels uart <<<48,69; echo '$dumpoff x! x" $end'; } | said)" ''
	use_model 128x32d
	has "$(levels m68 <<<'C 01,D 41,D 42,D 43' | unknown '1*' 3 | said)" "'E' has no known level for a while"
	refuses 1 'no known level when it is written' vfd-decode --input vcd < <(levels m68 <<<'D 41' | unknown '1!' 1)
	levels m68 <<<'C 20,D 48' | sed 's/^[01]\([!"#$]\)$/z\1/' | decoded | bytes_are 0F 20 48
}

@test "a UART's line is found by its name or its number, also in sigrok's comment" {
	levels uart <<<48,69 | as_table | awk -F, 'NR > 1 { printf "%d,%s,%s\n", $1 * 1e6 + 1.5, $3, $2 }' >rows
	printf '%s\n' '; Channels (2/2): TX, RX' '; Samplerate: 1 MHz' microseconds,logic,logic | cat - rows >uart.csv
	for option in --channel={RX,1} -m180x32; do
		vfd-decode --input csv "$option" uart.csv | vfd-raw | bytes_are 48 69
	done
	refuses 1 'hold no byte' vfd-decode --input csv --channel TX uart.csv
	refuses 1 'looks like input for vfd-decode --input vcd' vfd-decode --input csv < <(levels uart <<<48)
	has "$(levels uart <<<48 | vfd-decode 2>&1)" 'try --input vcd'
	refuses 1 'sigrok-cli -i FILE -O vcd | vfd-decode --input vcd' vfd-decode < <(printf 'PK\3\4%026dversion2' 0)
}

@test "a UART at another speed is named, and line errors pass --strict with a warning" {
	for baud in 1200 4800 9600 38400 57600 115200; do
		refuses 1 "likely one at $baud baud with no parity" vfd-decode --input vcd < <(noise 1 | levels uart baud=$baud)
	done
	refuses 1 'likely one at 2' vfd-decode --input vcd < <(noise 1 | levels uart baud=23000)
	refuses 1 'inverted' vfd-decode --input vcd < <(noise 1 | levels uart | sed '/^[01]/y/01/10/')
	refuses 1 'likely one at 2' vfd-decode --input vcd < <(printf '0F%.0s\n' {1..20} | levels uart baud=21000)
	# The speed changes after the first windows.
	{ noise 8 | levels uart; noise 1 | levels uart baud=38400 | awk '/^#/ { print "#" substr($0, 2) + 2000000 } /^[01]/'; } >two.vcd
	run vfd-decode --input vcd --check two.vcd
	has "$status $output" '1 ' 'likely one at 38400 baud'
	# The parity bit of the first A is high.
	printf '41%.0s\n' {1..20} | levels uart parity=1 gap=900 | sed 's/^#620$/#568/' >damaged.vcd
	vfd-decode --input vcd --link parity=even damaged.vcd >/dev/null
	run vfd-decode --input vcd --link parity=even --strict damaged.vcd
	has "$status $output" '0 ' 'parity or framing error'
}

@test "a UART whose bytes are right is read, in spite of drift, slow sampling or another parity" {
	# sampled PERIOD: moves each change to the next sample.
	sampled() { awk -v period="$1" '/^#/ { $0 = "#" int((substr($0, 2) + period - 1) / period) * period } 1'; }
	noise 1 | xxd -r -p >bytes
	for case in 19200:25 18624:16 18624:10 18300:1; do
		for names in 'RX MB' 'D0 D1'; do
			noise 1 | levels uart "baud=${case%:*}" "names=$names" gap=37 | sampled "${case#*:}" | decoded | cmp - bytes
		done
	done
	levels uart baud=18624 gap=37 <<<00,00,00 | sampled 20 | decoded | bytes_are 00 00 00
	for parity in 1 2; do
		noise 1 | levels uart parity=$parity baud=18624 | sampled 10 | decoded | cmp - bytes
	done
	noise 1 | levels uart parity=2 | decoded --link parity=even 2>said | cmp - bytes
	has "$(cat said)" '150 parity or framing errors' 'with odd parity it gives the same bytes'
	# A start bit of 75 us is one bit at 19200 baud, or three at 38400.
	printf '%s\n' 'Time [us],RX' 0,1 100,0 175,1 1000,0 1050,1 >two.csv
	vfd-decode --input csv two.csv | vfd-raw | bytes_are FF FF
	refuses 1 'fits 38400 baud too' vfd-decode --input csv --strict two.csv
}

@test "SPI in either bit order, whose reads and broken bytes are no writes" {
	levels spi lsb=1 <<<48,69 | decoded --link order=lsb | bytes_are 48 69
	levels spi <<<1B,43,00,00,41 | decoded | bytes_are 1B 43 00 41
	has "$(levels spi falling=1 <<<48,69 | vfd-decode --input vcd --link edge=rising 2>&1)" 'try --link edge=falling'
	levels spi <<<41,42,43,44 | sed '0,/^1"$/{/^1"$/d}' >cut.vcd
	decoded cut.vcd 2>said | tail -c 2 | bytes_are 43 44
	has "$(cat said)" '1 byte lacked some bits'
}

@test "the times of levels show overruns, unless the module has said that it is ready" {
	for link in uart spi k610; do
		levels $link gap=2700 <<<0E,41 | vfd-decode --input vcd --strict
		run vfd-decode --input vcd --check < <(levels $link gap=1900 <<<0E,41)
		has "$status $output" '1 ' 'offset 1 (0x1): error: overrun'
	done
	# The sheet gives home 500 us, from the end of one byte to the start of the next.
	use_model 128x32d
	for four in four={0,1}; do
		levels m68 lines=$((8 - 4 * ${four#*=})) "$four" gap=494 <<<'C 02,D 41' | vfd-decode --input vcd --strict
		levels m68 lines=$((8 - 4 * ${four#*=})) "$four" gap=493 <<<'C 02,D 41' >soon.vcd
		has "$(vfd-decode --input vcd --check soon.vcd || true)" 'this byte came 1 us before'
		refuses 1 'at offset 2' vfd-sim -q --input vcd soon.vcd
	done
	levels m68 gap=50 <<<'C 02,S 80,S 00,D 41' | vfd-decode --input vcd --strict
	has "$(levels m68 gap=50 <<<'C 02,S 80,D 41' | vfd-decode --input vcd --check || true)" overrun
	levels k610 gap=90 <<<0E,41 | sed 's/^$enddef/$var wire 1 b MB $end &/; s/^#0$/& 0b/; s/^#104$/#103 1b &/; s/^#196$/#190 0b &/' |
		vfd-decode -m 180x32 --input vcd --strict
}

@test "live levels are shown when they fall silent" {
	mkfifo feed
	start vfd-decode --input vcd feed >listing
	exec 7>feed
	{ levels uart <<<48,69; echo '#99999'; } >&7
	eventually grep '^text "Hi"' listing
}

# traced BOARD SPEC [OPTION...]: the edges that our driver makes for ./stream, as a stream again.
traced() {
	rm -f state log trace.vcd
	on_board "$1" vfd-send -d "$2" stream
	vfd-decode --input vcd --check "${@:3}" trace.vcd >&2
	decoded "${@:3}" trace.vcd
}

@test "the edges of our SPI driver, and of a K610's bus, are the stream that was sent" {
	for model in 128x32d 180x32; do
		use_model $model
		{ vfd-ctl brightness 50; kiosk; } >stream
		traced trace-spi /dev/spidev0.0 | cmp - stream
		traced 'trace-spi falling lsb' /dev/spidev0.0,edge=falling,order=lsb --link edge=falling,order=lsb | cmp - stream
		traced 'trace-spi falling' /dev/spidev0.0,edge=falling,speed=4000000 | cmp - stream
	done
	traced trace-bus $CHIP,e=1,$EIGHT | cmp - stream
	traced 'trace-bus falling' $CHIP,e=1,edge=falling,$EIGHT | cmp - stream
	vfd-ctl checksum on >stream
	traced trace-spi /dev/spidev0.0 | cmp - stream
}

@test "the edges of our driver for the 7806's bus are the stream that was sent, after its start" {
	use_model 128x32d
	{ kiosk; vfd-text --lcd 1,2 Hi; } >stream
	for data in $EIGHT $FOUR; do
		for case in :e=1 :e=1,rw=2 i80:bus=i80,wr=1,rd=2; do
			traced "trace-bus ${case%%:*}" "$CHIP,rs=0,${case#*:},$data" >got
			tail -c "$(wc -c <stream)" got | cmp - stream
			vfd-decode --input bus log | vfd-raw | cmp - got
			same "$(screen --input vcd trace.vcd)" "$(cat screen)"
		done
	done
}

@test "a bus trace may have a line for each strobe after the switch to 4 bits, or for each byte" {
	use_model 128x32d
	bus() { tr , '\n' <<<"$1" | vfd-decode --input bus | vfd-raw; }
	bus 'C 30,C 20,C 20,C 80,C 00,C C0,D 40,D 80,D 60,D 90' | bytes_are 0F 30 0F 20 0F 28 0F 0C 48 69
	bus 'C 2F,C 0F,C CF,C 0F,C 1F,D 4F,D 8F,D 6F,D 9F' | bytes_are 0F 2F 0F 0C 0F 01 48 69
	has "$(bus 'C 20,D 40,D 80' 2>&1)" 'may be a strobe each'
	bus 'C 20,C 28,C 0C,D 48' | bytes_are 0F 20 0F 28 0F 0C 48
	bus 'C 20,C 80,D 30,C C0,D 40' | bytes_are 0F 20 0F 80 30 0F C0 40
	bus 'C 20,C 00,C C0,D 40,D 80,D 60,D 90,C 30,C 00,C 0C' | bytes_are 0F 20 0F 0C 48 69 0F 30 0F 0C
}

@test "no pause changes how a 4-bit bus is read, as a trace or as levels" {
	use_model 128x32d
	for seed in 0 1 8; do
		noise $seed | awk 'NR % 4 == 0 { print "C 8" NR % 10 } { print "D", $1 }' >writes
		levels m68 lines=4 four=1 <writes >bus.vcd
		"$VFD_BUILD/test/pauses" vcd bus.vcd
		{ echo C 20; head -n $((seed + 3)) writes | sed -E 's/(.) (.)(.)/\1 \20\n\1 \30/'; printf 'C %s\n' 30 00 0C; } >trace
		"$VFD_BUILD/test/pauses" bus trace
	done
}

@test "Arduino's LiquidCrystal, a strobe at a time" {
	needs_data captures/hd44780
	use_model gu128x32f-7806a
	cd "$VFD_TEST_DATA/captures/hd44780"
	same "$(vfd-decode --input bus arduino-4bit.bus)" "$(vfd-decode --input bus arduino-4bit.want.bus)"
}

@test "sigrok's annotations in each format, and what must not be taken for bytes" {
	rows() { tr , '\n' <<<"$2" | sed "s/^/$1: /"; }
	annotated() { rows "$@" | vfd-decode --input csv | vfd-raw; }
	for values in 1B,48,69 '1B 48 69' '1B,48 69' '1B,48,1B 48,69' 27,72,105 033,110,151 00011011,01001000,01101001 '[1B],H,i'; do
		annotated uart-1 "$values" | bytes_are 1B 48 69
	done
	annotated spi-1 '1,1,0,1,1,0,0,0,1B,1B,,0,0,0,1,0,0,1,0,48,48' | bytes_are 1B 48
	printf '%s\n' '1-9 UART: RX bits: 1' '1-9 UART: TX: 5E' '11-19 UART: RX: 1B' >pulseview
	vfd-decode --input csv --channel rx pulseview | vfd-raw | bytes_are 1B
	has "$(vfd-decode --input csv pulseview 2>&1)" "'UART: TX' was read, and not 'UART: RX'"
	has "$(annotated uart-1 72,69 2>&1)" 'none shows that they are not decimal'
	refused() { refuses 1 "$1" vfd-decode --input csv <<<"$(rows "${@:2}")"; }
	refused 'several of sigrok' uart-1 101,110
	refused 'not in the format of those above' uart-1 1B,48,Hello
	refused 'not what the bits above it spell' spi-1 1,1,0,1,1,0,0,0,1B,0,0,0,1,0,0,1,0,49
	refused 'here twice' spi-1 1B,1B,48,69,'48 69'
	refused 'has had its byte' uart-1 'Start bit,1B,1B'
	refused 'show one row' '12-44 spi-1' 00,1B
	refused '-O vcd' parallel-1 30,0c
	refused 'holds no byte' uart-1 'Start bit,Stop bit'
}

@test "input that gives no byte is never a silent success" {
	for case in 'hex:{ }' 'hex:# none' 'hex:0000000'; do
		has "$(vfd-decode --input "${case%%:*}" <<<"${case#*:}" 2>&1)" 'holds no byte'
		refuses 1 'holds no byte' vfd-decode --strict --input "${case%%:*}" <<<"${case#*:}"
	done
	has "$(vfd-raw '{ }' 2>&1)" 'holds no byte'
	refuses 1 'holds no byte' vfd-decode --input csv <<<'Time [s],Value'
	for format in hex csv vcd; do
		same "$(vfd-decode --strict --input $format </dev/null 2>&1)" ''
	done
}
