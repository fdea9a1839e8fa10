#!/usr/bin/env bats
# The tty link, on ptys.
load helper

AWKWARD='10 0A 0D 11 11 13 13 0F 10 60 60 0F 18 06 0A 0D 11 13 0F 60 60'

@test "the main pipeline reaches every model" {
	for model in $(models); do
		use_model "$model"
		plug_in
		kiosk | vfd-send -d port
		unplug
		same "$(cat screen)" "$(kiosk | screen)"
		kiosk | ink_is 1,0,96,15
		same "$(kiosk | vfd-decode --check)" ''
	done
}

@test "awkward bytes arrive intact through a pty that starts cooked" {
	plug_in
	stty -F port sane ixon ixoff
	vfd-raw -d port "$AWKWARD"
	stty -F port sane 38400
	vfd-raw "$AWKWARD" >port
	same "$(stty -F port speed)" 38400
	unplug
	arrived_is "$AWKWARD $AWKWARD"
}

@test "and through a port with modem lines, by a symlink, with no flow control or hang-up left on" {
	plug_in
	stty -F port sane ixon ixoff hupcl crtscts
	on_board serial vfd-raw -d port,baud=9600 "$AWKWARD"
	has "$(stty -a -F port)" 'speed 9600' ' -hupcl' ' -crtscts' ' -ixon' ' -ixoff' '-opost'
	on_board serial vfd-raw -d port,busy=cts 0B
	has "$(stty -a -F port)" ' crtscts'
	unplug
	arrived_is "$AWKWARD 0B"
}

@test "a tty at a speed that no module has is refused" {
	plug_in
	stty -F port 115200
	refuses 3 'is at a speed that the module lacks' sh -c 'vfd-ctl clear >port'
}

@test "sending takes at least the link time, times slow=" {
	plug_in
	begin=$(date +%s%N)
	vfd-macro -d port,slow=3 erase
	(($(date +%s%N) - begin > 240000000))
}

@test "a second writer waits, so streams never interleave" {
	plug_in
	printf '%0300d' 1 >first
	printf '%0300d' 2 | tr 0 x >second
	start vfd-send -d port first
	vfd-send -d port second
	wait $!
	unplug
	cmp arrived <(cat first second) || cmp arrived <(cat second first)
}

@test "the wait for the lock has a deadline" {
	plug_in
	exec 7<port
	flock 7
	refuses 3 'another program has held its lock for 0.2 s' vfd-ctl -d port,timeout=200ms clear
}

@test "a sender on an idle pipe lets others in, and holds back half a command" {
	plug_in
	mkfifo feed
	start vfd-send -d port feed
	exec 7>feed
	printf 'A\x10\x01' >&7
	eventually arrived_is 41
	vfd-raw -d port 42
	printf '\x02' >&7
	eventually arrived_is 41 42 10 01 02
}

@test "SIGINT and SIGTERM finish the command in hand, and turn hex mode back on" {
	{ printf '\x1b\x42'; for _ in $(seq 40); do printf '\x18\xc8%200s' ''; done; } >long
	for signal in INT TERM; do
		plug_in
		start vfd-send -d port long
		eventually test -s arrived
		kill -$signal $!
		status=0
		wait $! || status=$?
		same "$(kill -l $status)" $signal
		unplug
		(($(wc -c <arrived) < 8000 && $(wc -c <arrived) % 202 == 4))
		tail -c 2 arrived | bytes_are 1B 48
	done
}

@test "a stream that ends early never leaves the module waiting" {
	plug_in
	printf 'AB\x18\x05\x01' >short
	refuses 1 "short: offset 2: truncated stream: ends inside the command 'graphic', 4 bytes short" vfd-send -d port /dev/null short
	refuses 1 'truncated stream' vfd-send -d port <short
	refuses 1 'truncated stream' vfd-raw -d port 41 18 05
	arrived_is ''
	refuses 1 'only what came before that was sent' vfd-send -d port <(cat short)
	unplug
	arrived_is 41 42
}

@test "a command larger than any screen is refused at once" {
	use_model 280x16
	refuses 1 'fits no screen' vfd-send -d - <(vfd-raw 0F F1 00 00 00 FF FF FF '"v"')
}

@test "a peer that stops reading, answering or existing gives its own message" {
	plug_in
	kill -STOP "$MODULE"
	refuses 3 'no reply from the module' vfd-ctl -d port,timeout=100ms checksum
	for _ in 1 2 3; do
		dd if=/dev/zero of=port bs=1 count=200000 oflag=nonblock 2>/dev/null || sleep 0.1
	done
	refuses 3 'timeout: it took no bytes for 0.1 s' timeout 20 vfd-ctl -d port,timeout=100ms clear
	kill -CONT "$MODULE"
	unplug

	plug_in
	printf '%9000s' '' >long
	start vfd-send -d port long 2>said
	eventually test -s arrived
	kill -KILL "$MODULE"
	status=0
	wait $! || status=$?
	same $status 3
	has "$(cat said)" 'the device has gone'
}

@test "a picture is not sent as commands, and a listing gets a hint" {
	refuses 1 'is a picture, not a stream' vfd-send -d - "$ROOT/examples/kiosk/logo.png"
	refuses 1 'is a picture, not a stream' vfd-macro pack 0="$ROOT/examples/kiosk/logo.png"
	has "$(vfd-send -d - "$ROOT/test/fixtures/7806.lst" 2>&1)" 'pass it through vfd-raw'
}

@test "a reply is never printed to the module" {
	plug_in
	vfd-ctl checksum >port
	refuses 2 'name it with -d' sh -c 'vfd-raw --read 1 checksum >port'
	unplug
	arrived_is 1B 43
}

@test "a missing device, and a file that is none" {
	refuses 3 'nowhere: no such device' vfd-ctl -d nowhere clear
	echo precious >notes
	refuses 3 'notes is not a serial port' vfd-ctl -d notes clear
	same "$(cat notes)" precious
	refuses 2 'no device: name one with -d' vfd-send /dev/null
}

@test "a permission error names the device and the group to join" {
	[ "$(id -u)" = 0 ] || skip 'it takes root to give a file away'
	touch node
	chown 1:dialout node
	chmod 660 node
	refuses 3 'node: permission denied: join the group dialout' \
		setpriv --bounding-set -all --inh-caps -all --clear-groups vfd-ctl -d node clear
}

@test "a device spec is strict, and its errors list the keys of that link" {
	refuses 2 "unknown key 'speed': a tty link takes baud, parity, busy, busy-level, reset, timeout, slow, macro-time" vfd-ctl -d port,speed=1 on
	refuses 2 'a SPI link takes speed, order, edge, busy' vfd-ctl -d spidev9.9,baud=9600 on
	refuses 2 'a K610 parallel link takes e, data, edge, busy' vfd-ctl -d gpiochip99,rs=1 on
	refuses 2 "baud '4800' is unknown: use 9600, 19200 or 38400" vfd-ctl -m 140x32 -d port,baud=4800 on
	refuses 2 'baud needs one value' vfd-ctl -d port,baud=9600,baud=9600 on
	refuses 2 "timeout '2' is not a time" vfd-ctl -d port,timeout=2 on
	refuses 2 'slow below 1 would overrun' vfd-ctl -d port,slow=0.5 on
	refuses 2 'busy=4 names no chip' vfd-ctl -d port,busy=4 on
	use_model 140x32
	refuses 2 'needs rs=, e= and data=' vfd-ctl -d gpiochip99,e=1,data=2:3:4:5 on
	refuses 2 'data has 3 lines' vfd-ctl -d gpiochip99,rs=0,e=1,data=2:3:4 on
	refuses 2 'line 1 is given twice' vfd-ctl -d gpiochip99,rs=0,e=1,data=0x1:3:4:5 on
	refuses 2 'wr= and rd= with bus=i80' vfd-ctl -d gpiochip99,rs=0,wr=1,data=2:3:4:5 on
}

@test "tools that start together never send at another's speed" {
	plug_in
	for _ in $(seq 10); do
		stty -F port 9600
		start on_board serial vfd-raw -d port 41 41 41 41 41 41 41 41
		on_board serial vfd-raw -d port 42
		wait $!
		same "$(stty -F port speed)" 19200
	done
}

@test "libserialport sets up a port with modem lines, in its turn and only if there is need" {
	export LIBSERIALPORT_DEBUG=1
	plug_in
	stty -F port sane 9600
	exec 7<port
	flock 7
	on_board serial refuses 3 'held its lock' vfd-ctl -d port,timeout=100ms on
	has "$(stty -a -F port)" 'speed 9600' ' icanon'
	exec 7<&-
	has "$(on_board serial vfd-ctl -d port on 2>&1)" 'sp_set_config returning SP_OK'
	has "$(stty -a -F port)" 'speed 19200' '-icanon' 'min = 1'
	same "$(on_board serial vfd-ctl -d port on 2>&1 | grep -c sp_open || true)" 0
}

@test "a port that drops a setting without an error is found out, and is left raw" {
	plug_in
	stty -F port sane
	on_board 'serial only-9600' refuses 3 'cannot set 19200 baud with no parity' vfd-ctl -d port on
	has "$(stty -a -F port)" -icanon ' -echo '
	arrived_is ''
	has "$(on_board 'serial only-9600' vfd-ctl -d port,baud=9600 probe 2>&1)" 'warning: port: cannot set 19200' port,baud=9600
}

@test "an A8 has more speeds than an A4, on a pty and on a port with modem lines" {
	refuses 2 'use 4800, 9600, 19200 or 38400' vfd-ctl -d port,baud=57600 on
	use_model 240x64
	for baud in 1200 76800; do
		plug_in --link baud=$baud
		vfd-raw -d port,baud=$baud 41
		printf B | vfd-send -d - >port
		eventually arrived_is 41 42
		stty -F port 300
		on_board serial vfd-raw -d port,baud=$baud 43
		unplug
		arrived_is 41 42 43
	done
}

@test "a second reader that takes the reply is named" {
	plug_in
	start cat port >/dev/null
	eventually refuses 3 "cat (process $!) has the port open too" vfd-ctl -d port,timeout=200ms checksum
}

@test "a program that keeps the port to itself is named" {
	needs_program socat setpriv
	plug_in
	as_user=()
	[ "$(id -u)" != 0 ] || as_user=(setpriv --bounding-set -all --inh-caps -all)
	# 0x540C is TIOCEXCL.
	start "${as_user[@]}" socat -u open:port,ioctl-void=0x540C /dev/null
	eventually refuses 3 "socat (process $!) keeps the port to itself" "${as_user[@]}" vfd-ctl -d port,timeout=50ms on
}

@test "a network address gets the socat command that serves it" {
	needs_program socat
	plug_in
	start socat -d -d tcp-listen:0,bind=127.0.0.1 open:port 2>server
	eventually grep 'listening on' server
	address=$(grep -o '127.0.0.1:[0-9]*$' server)
	for scheme in tcp: tcp:// socket://; do
		refuses 3 "tcp:$address," vfd-ctl -d "$scheme$address" on
	done
	eval "$(grep -o 'socat .*' refused.err)" 3>&-
	STARTED+=("$!")
	eventually test -e vfd
	vfd-raw -d ./vfd 41
	same "$(vfd-ctl -d ./vfd checksum)" 9F
	refuses 3 'tcp:HOST:PORT,' vfd-ctl -d 'tcp:a;b:1' on
}

@test "a signal ends the wait for a reply, a stalled port, a slow macro and a device" {
	plug_in
	kill -STOP "$MODULE"
	for command in 'vfd-ctl -d port,timeout=600s checksum' 'vfd-port -d port,timeout=600s keys' \
		'vfd-macro -d port,macro-time=600s run 1' 'vfd-ctl -d nowhere,reconnect=600s on' 'vfd-ctl -d port,busy=cts,timeout=600s on'; do
		# shellcheck disable=SC2086 # a command and its words
		run on_board 'serial cts-off' timeout --foreground --preserve-status -k 20 0.5 $command
		same "$command: $status" "$command: 143"
	done
}

@test "a port that has hung up is not taken for drained" {
	plug_in
	on_board 'serial hung-up' refuses 3 'the device has gone' vfd-ctl -d port on
}

@test "CTS that is stuck off is a timeout, and the port is let run empty" {
	plug_in
	on_board 'serial cts-off' refuses 3 'the busy line CTS is held off' vfd-ctl -d port,busy=cts,timeout=100ms on
	has "$(stty -a -F port)" ' -crtscts'
	arrived_is ''
}

@test "parity gets a warning where the model has none" {
	has "$(vfd-ctl -m 128x32d -d nowhere,parity=even on 2>&1)" 'lists no parity'
	same "$(vfd-ctl -m 140x32 -d nowhere,parity=even on 2>&1 | grep -c parity || true)" 0
}

@test "a 7806 on a serial port starts with its cursor on, until graphics or a brightness" {
	use_model 280x16
	ink_is 0,0,4,6 --link baud=9600 </dev/null
	vfd-area set 9,9 | ink_is 9,9,9,9 --link baud=9600
	{ vfd-area set 9,9; vfd-ctl brightness 50; } | ink_is 9,9,9,9 --link baud=9600
	plug_in
	unplug
	same "$(head -n 1 screen | cut -c 1-6)" '#####.'
}

@test "the device never takes the place of a closed standard stream" {
	plug_in
	vfd-raw -d port 31
	refuses 1 'standard input' timeout 20 sh -c 'exec vfd-send -d port <&-'
	vfd-raw 11 00 00 C8 00 | vfd-send -d port 2>&-
	status=0
	vfd-ctl -d port checksum >&- 2>said || status=$?
	same "$status $(grep -c 'cannot write standard output' said)" '3 1'
	vfd-raw -d port 32
	eventually arrived_is 31 11 00 00 C8 00 1B 43 32
}
