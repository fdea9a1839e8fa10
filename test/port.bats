#!/usr/bin/env bats
load helper

BUS=/dev/gpiochip0,rs=0,e=1,rw=2,data=8:9:10:11:12:13:14:15
NIBBLES=/dev/gpiochip0,rs=0,e=1,rw=2,data=12:13:14:15

log_is() {
	same "$(paste -sd ' ' log)" "$*"
	rm log
}

@test "the 7806 sheets' examples, byte for byte on the bus" {
	use_model 128x32d
	same "$(on_board '' vfd-port -d $BUS --input rxd gpio write rxd read)" '0x02 hb=0 mb=0 txd=0 miso=0 mosi=0 rxd=1 sck=0'
	log_is C F4 D 82 C F6 D 02 C F7 R 02
	printf U | on_board loop-back vfd-port -d $BUS --handshake --idle high --edge falling --speed 125000 spi | bytes_are 55
	log_is C F4 D 1B C F6 D 55 C F5 R 06 C F7 R 55
	printf '\x55\xAA' >two
	on_board '' vfd-port -d $BUS --handshake --baud 19200 --parity even --linger 0s uart <two
	log_is C F4 D 5A C F6 D 55 C F5 R 04 C F6 D AA C F5 R 04
	printf 'This is a test string.' >string
	vfd-port -d - --handshake --idle high --edge falling spi <string | bytes_are "0F F4 1B 0F F8 16 $(hex <string)"
}

@test "the K610 sheet's examples, byte for byte" {
	vfd-port -d - --input pa7 gpio write 0x80 | bytes_are 1B 44 80 1B 4F 80
	{ vfd-port -d - key-scan; vfd-ctl comms 19200 auto-send=on; } | bytes_are 1B 4B 1B 49 82
}

@test "the spare lines have options too" {
	use_model 128x32d
	vfd-port -d - --txd high --speed 4000000 spi </dev/null | bytes_are 0F F4 24
	vfd-port -d - --miso high --parity odd uart </dev/null | bytes_are 0F F4 6D
}

@test "10 kB cross each bridge to a loop-back and return" {
	use_model 280x16
	pgmnoise -randomseed 1 100 100 >data
	for bridge in spi uart; do
		for bus in $BUS $NIBBLES; do
			rm -f state
			on_board loop-back vfd-port -d "$bus" $bridge <data >returned
			cmp data returned
		done
	done
	same "$(grep '^!' log || true)" ''
}

@test "with nothing to read back, it goes in blocks of at most 128" {
	use_model 128x32d
	printf '%0300d' 0 >data
	on_board '' vfd-port -d $BUS --write-only spi <data
	same "$(grep -A 1 'C F8' log | grep D | paste -sd ' ')" 'D 80 D 80 D 2C'
}

@test "RX ERR, a peripheral that stays busy, and too few bytes are failures" {
	use_model 128x32d
	echo 'a!b' >data
	run on_board 'loop-back rx-error' vfd-port -d $BUS uart <data
	same "$status" 3
	has "$output" 'a!b' 'RX ERR on 1 byte'
	on_board '' refuses 3 'timeout: 0 of 2 bytes came' vfd-port -d $BUS,timeout=10ms --linger 0s --count 2 uart <data
	SHIM_PORT=0x40 on_board '' refuses 3 'its HB line is high' vfd-port -d $BUS,timeout=10ms --handshake spi <data
	same "$(on_board '' vfd-port -d $BUS status)" '0x18 hb=1 tx-pending=1 tx-complete=0 rx-complete=0 rx-error=0'
}

@test "watching a 7806 shows a line that changes" {
	use_model 128x32d
	on_board '' vfd-port -d $BUS --input all gpio
	start on_board '' timeout 20 vfd-port -d $BUS --count 1 --lines hb watch >events
	eventually grep 'C F7' log
	SHIM_PORT=0x41 on_board '' vfd-port -d $BUS read
	wait $!
	same "$(cat events)" 'hb 1'
}

@test "watching a K610 gives an event a line, lets others draw, and writes no EEPROM" {
	mkfifo inputs
	plug_in --port-input inputs --eeprom eeprom
	start vfd-port -d port watch >events
	eventually sh -c "vfd-decode arrived | grep -c port-read | grep -vx '[01]'"
	echo 0x7F >inputs
	eventually grep -x 'pa7 0' events
	vfd-text -d port Hi
	echo 0xFE >inputs
	eventually grep -x 'pa7 1' events
	same "$(paste -sd , events)" 'pa7 0,pa0 0,pa7 1'
	test ! -e eeprom
}

@test "keys are polled, and can be given names" {
	mkfifo inputs
	plug_in --port-input inputs
	start vfd-port -d port --names 3=ok,0x11=up --count 2 key-scan keys >events
	eventually sh -c 'vfd-decode arrived | grep port-read'
	echo 3 >inputs
	eventually grep -x ok events
	echo 0x21 >inputs
	wait $!
	same "$(paste -sd , events)" ok,0x21
}

@test "keys says when the module may not be scanning" {
	plug_in
	start vfd-port -d port keys 2>said
	eventually grep key-scan said
	has "$(cat said)" 'reads 0xFF at the start, so the module may not be scanning'
	kill $!
	sed -n 's/^  vfd-/vfd-/p' said | env -u VFD_MODEL sh -e
	run timeout 0.5 vfd-port -d port keys
	same "$status $output" '124 '
	on_terminal 80 'timeout --foreground 4 vfd-port -d port --auto keys' >shown || true
	has "$(cat shown)" 'no key has come yet' '-d port comms 19200 auto-send=on'
}

@test "the uart can listen without end, and others take turns meanwhile" {
	use_model 128x32d
	start on_board loop-back timeout 60 vfd-port -d $BUS --linger forever --count 1 uart </dev/null >heard
	eventually awk '/C F5/ { polls++ } END { exit polls < 20000 }' log
	printf x | on_board loop-back timeout 20 vfd-port -d $BUS --write-only uart
	wait $!
	same "$(cat heard)" x
}

@test "a bridge whose reader has stalled keeps nobody out" {
	use_model 128x32d
	mkfifo stalled
	exec 7<>stalled
	dd if=/dev/zero of=stalled bs=4096 count=1000 oflag=nonblock 2>/dev/null || true
	printf '%9000s' '' >data
	start on_board loop-back vfd-port -d $BUS spi <data >stalled 7>&-
	eventually grep 'C F7' log
	on_board '' timeout 20 vfd-ctl -d $BUS on
	exec 7>&-
}

@test "keys that a K610 sends by itself are taken without polling" {
	mkfifo inputs
	vfd-raw 1B 4B 1B 49 82 >eeprom
	plug_in --port-input inputs --eeprom eeprom
	start vfd-port -d port --auto --count 2 keys >events
	eventually sh -c 'echo 3 >inputs; grep -c 0x03 events | grep -x 2'
	wait $!
	arrived_is ''
}

@test "what a link or model cannot do is refused with the cause, before anything is opened" {
	refuses 2 'works only from the parallel bus' vfd-port -m 128x32d -d nowhere gpio
	refuses 2 'works only from the parallel bus' vfd-port -m 128x32d -d spidev9.9 uart
	refuses 1 'works only from the parallel bus' vfd-raw -m 128x32d -d nowhere 0F F4 82
	refuses 2 "gu140x32f-7806 has no 'port-write' command" vfd-port -m 140x32 -d - gpio
	refuses 2 'cannot read without rw=' vfd-port -m 128x32d -d gpiochip99,rs=0,e=1,data=2:3:4:5 gpio read
	refuses 2 'cannot read on a 4-bit bus' vfd-ctl -m 140x32 -d gpiochip99,rs=0,e=1,rw=6,data=2:3:4:5 read-cursor
	refuses 2 'whose lines are this parallel link' vfd-port -d gpiochip99,e=1,data=2:3:4:5:6:7:8:9 write 1
	refuses 2 'standard output cannot reply' vfd-port -d - write 1 read
	refuses 2 "line 'hb' is unknown: use pa0" vfd-port -d - write hb
	refuses 2 '--baud does not apply' vfd-port -m 128x32d -d - --baud 9600 spi
	refuses 2 'is not CODE=NAME' vfd-port -d nowhere --names ok keys
}
