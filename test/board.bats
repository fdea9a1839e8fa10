#!/usr/bin/env bats
# SPI and the parallel buses, through test/shim.
load helper

CHIP=/dev/gpiochip0
EIGHT=data=8:9:10:11:12:13:14:15
FOUR=data=12:13:14:15
SPI=/dev/spidev0.0

no_faults() {
	same "$(grep '^!' log | sort | uniq -c || true)" ''
}

# arrives BOARD SPEC
arrives() {
	rm -f state log screen
	{ vfd-ctl brightness 50; kiosk; } >stream
	on_board "$1" vfd-send -d "$2" stream
	no_faults
	same "$(cat screen)" "$(screen stream)"
}

@test "the screen arrives over SPI, on both edges and in both bit orders" {
	for model in 180x32 128x32d; do
		use_model "$model"
		arrives '' $SPI
		arrives falling $SPI,edge=falling,speed=4000000
		arrives lsb $SPI,order=lsb
		arrives 'falling lsb' $SPI,order=lsb,edge=falling
	done
}

@test "the shim does notice a wrong edge and a sender that is too fast" {
	kiosk >stream
	on_board falling vfd-send -d $SPI stream
	on_board sluggish vfd-send -d $SPI stream
	has "$(cat log)" '! wrong clock edge' '! overrun'
}

@test "5,000 bytes cross SPI within arm64's limits, with waits too long for delay_usecs" {
	{ vfd-macro erase; printf '%04998d' 7; } >stream
	on_board '' vfd-send -d $SPI stream
	no_faults
	cut -c 3- log | vfd-raw | cmp - stream
}

@test "replies come back over SPI" {
	same "$(on_board lsb vfd-raw -d $SPI,order=lsb --read 3 1B 43 19 31 32 33 1B 43 1B 44 80 1B 52)" '5E 0D 80'
	rm state
	use_model 140x32
	same "$(on_board '' vfd-raw -d $SPI --read 3 '"AB"' 0F FF 0F 80 0F FE 0F FE)" '02 41 42'
	no_faults
}

@test "a flash verifies over SPI, and an unwired MISO is not taken for an answer" {
	vfd-area fill 0,0,9,9 >splash
	on_board no-miso refuses 3 'The EEPROM is untouched' vfd-macro flash -d $SPI 0=splash
	on_board '' vfd-macro flash -d $SPI --lock 0=splash
	on_board '' vfd-raw -d $SPI,reset=gpiochip0:4 0D
	no_faults
	same "$(cat screen)" "$(screen splash)"
}

@test "the screen arrives over the 7806's bus: M68 and i80, 8 and 4 bits, with and without reading" {
	for model in 128x32d 140x32 280x16; do
		use_model "$model"
		for data in $EIGHT $FOUR; do
			arrives '' "$CHIP,rs=0,e=1,$data"
			arrives '' "$CHIP,rs=0,e=1,rw=2,$data"
			arrives i80 "$CHIP,bus=i80,rs=0,wr=1,$data"
			arrives i80 "$CHIP,bus=i80,rs=0,wr=1,rd=2,$data"
		done
	done
}

@test "a 4-bit bus starts from any state, and brightness leaves it working" {
	use_model 128x32d
	for state in '' was-4-bit mid-byte; do
		arrives "$state" $CHIP,rs=0,e=1,$FOUR
		has "$(paste -sd ' ' log)" 'C 20 C 20 D 02 C 0C C 01'
	done
	rm state
	on_board '' vfd-raw -d $CHIP,rs=0,e=1,$FOUR '"Hi"'
	same "$(cat screen)" "$(printf Hi | screen)"
}

@test "the bus reads data and the cursor" {
	use_model 128x32d
	for case in ":e=1,rw=2,$EIGHT" ":e=1,rw=2,$FOUR" "i80:bus=i80,wr=1,rd=2,$FOUR"; do
		rm -f state
		on_board "${case%%:*}" vfd-text -d "$CHIP,rs=0,${case#*:}" --lcd 1,2 Hi
		same "$(on_board "${case%%:*}" vfd-ctl -d "$CHIP,rs=0,${case#*:}" goto 1,2 read-data 2 read-cursor)" $'48 69\n44'
	done
	no_faults
}

@test "the screen arrives over the K610's bus, on either edge" {
	arrives '' $CHIP,e=1,$EIGHT
	arrives falling $CHIP,e=1,edge=falling,$EIGHT
}

@test "the busy flag, or a busy line of either polarity, holds back for a sluggish module" {
	arrives sluggish $SPI,busy=gpiochip0:3
	arrives 'sluggish busy-low' $CHIP,e=1,$EIGHT,busy=3,busy-level=low,slow=0
	use_model 128x32d
	arrives sluggish $CHIP,rs=0,e=1,rw=2,$EIGHT,slow=0
	arrives sluggish $CHIP,rs=0,e=1,busy=3,$FOUR
}

@test "a stuck busy line or flag is a timeout that names the line, on any link" {
	on_board stuck refuses 3 'timeout: the busy line gpiochip0:3 has been high for 1 s' vfd-ctl -d $SPI,busy=gpiochip0:3 on
	plug_in
	on_board stuck refuses 3 'the busy line GPIO3 has been high' vfd-ctl -d port,busy=GPIO3 on
	use_model 128x32d
	on_board stuck refuses 3 'the busy flag on line 15 has been set' vfd-ctl -d $CHIP,rs=0,e=1,rw=2,$EIGHT on
}

@test "a reset line is pulsed once, and the module given its time" {
	arrives '' $SPI,reset=shim-chip:4
	same "$(grep -n reset log)" 1:reset
	use_model 140x32
	arrives '' $CHIP,rs=0,e=1,$FOUR,reset=4
}

@test "chips go by label and lines by name, and what is wrong with one is said" {
	use_model 140x32
	arrives '' shim-chip,rs=GPIO0,e=GPIO1,$EIGHT
	on_board '' refuses 3 "GPIO line 7 is in use by 'heartbeat'" vfd-ctl -d $CHIP,rs=7,e=1,$EIGHT on
	on_board '' refuses 3 'has no GPIO line 16' vfd-ctl -d $CHIP,rs=16,e=1,$EIGHT on
	on_board '' refuses 3 "no GPIO chip has the label 'other'" vfd-ctl -d other,rs=0,e=1,$EIGHT on
}

@test "two writers never interleave on SPI or a bus" {
	printf '%03000d' 0 >first
	tr 0 x <first >second
	for spec in $SPI $CHIP,e=1,$EIGHT; do
		rm -f log
		start on_board '' vfd-send -d "$spec" first
		on_board '' vfd-send -d "$spec" second
		wait $!
		same "$(uniq -c log | awk '{ print $1 }' | paste -sd ' ')" '3000 3000'
	done
}

@test "a line's name may start with a digit" {
	arrives 'header-names sluggish' "$SPI,busy=7J1 Header Pin3"
}

@test "a 7806's busy line is given its time to rise" {
	use_model 128x32d
	arrives '' $SPI,busy=gpiochip0:3,slow=0
	arrives '' $CHIP,rs=0,e=1,busy=3,$EIGHT,slow=0
}
